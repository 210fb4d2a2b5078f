"""What a result says of the methods behind it."""

from collections.abc import Iterable

import numpy as np

from .._model.plain import plain
from .._model.values import Document
from .._version import __version__
from .method import Method


def versions(methods: Iterable[Method]) -> dict[str, str]:
    return {"planing": __version__, "numpy": np.__version__} | {m.name: m.version for m in methods}


def method_document(method: Method) -> Document:
    return {
        "method": method.name,
        "version": method.version,
        "citation": method.description.citation,
        "options": plain(method.options),
    }
