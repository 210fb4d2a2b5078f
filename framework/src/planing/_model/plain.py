"""Values as plain data that is strict JSON."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from .tank_table import TankTable
from .values import Document, Value, arguments

_UNLISTED = ("context", "estimator", "calm", "culprit", "flights")


@functools.singledispatch
def plain(value: object) -> Any:
    """Strict JSON data: lists for arrays, and None for whatever is not finite.

    A class that needs a form of its own registers one, with `plain.register`.
    """
    if isinstance(value, float | np.generic | np.ndarray):
        array = np.asarray(value)
        if array.dtype.kind == "f":
            array = np.where(np.isfinite(array), array.astype(object), None)  # type: ignore[call-overload]
        return array.tolist()
    if isinstance(value, TankTable):
        return value.title
    if isinstance(value, Value):
        return {name: plain(item) for name, item in fields_of(value).items() if item is not None}
    if isinstance(value, Mapping):
        return {str(name): plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if value is None or isinstance(value, str | int):
        return value
    return repr(value)


def fields_of(value: Value) -> Document:
    """The fields that belong in a value's JSON. The others show only in its notices."""
    return {name: item for name, item in arguments(value).items() if name not in _UNLISTED}


def document(*parts: Mapping[str, object]) -> Document:
    """The parts, merged, as one JSON object."""
    return {name: plain(item) for part in parts for name, item in part.items()}
