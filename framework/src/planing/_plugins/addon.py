"""An add-on with its parameters set, as a state carries it."""

import copy
from collections.abc import Mapping
from typing import Any

import attrs
import numpy as np

from .._model.errors import InputError
from .._model.hull import Hull
from .._model.loads import Attachment
from .._model.quantities import Column
from .._model.values import NOT_NEGATIVE, Number, checked
from .citation import method_document
from .method import Method, call_hook, declared_options, with_options


@attrs.frozen(eq=False, repr=False)
class Addon(Attachment):
    """A further force on the hull, from `planing.addon`. Its parameters may be arrays."""

    method: Method

    def __attrs_post_init__(self) -> None:
        declared, given = declared_options(self.method.plugin), self.method.options
        missing = [name for name, each in declared.items() if each.required and given[name] is None]
        if missing:
            wanted = "; ".join(
                f"{n.removesuffix('_deg')}: {declared[n].help.rstrip('.')}" for n in missing
            )
            raise InputError(f"The add-on {self.name!r} needs more parameters ({wanted}).")

    @property
    def name(self) -> str:
        return self.method.name

    @property
    def options(self) -> dict[str, Any]:
        return self.method.options

    def _numbers(self) -> dict[str, tuple[Column, Number]]:
        values = self.method.options
        return {
            name: (Column(name.removesuffix("_deg").replace("_", " "), each.kind), values[name])
            for name, each in declared_options(self.method.plugin).items()
            if each.kind is not None and values[name] is not None
        }

    def _with(self, numbers: Mapping[str, Number]) -> "Addon":
        return Addon(with_options(self.method, numbers))

    def _plugin_with(self, numbers: Mapping[str, Number]) -> Any:
        """The plugin with some of its own numbers, which need no second check."""
        plugin = copy.copy(self.method.plugin)
        for name, value in numbers.items():
            object.__setattr__(plugin, name, value)
        return plugin

    def _extension(self, hull: Hull) -> Number:
        for name in self.method.description.needs:
            if getattr(hull, name) is None:
                raise InputError(f"The add-on {self.name!r} needs the hull's {name}. Give it.")
        if not self.method.implements("fit"):
            return 0.0
        return checked(
            "extension", call_hook(self.method, "fit", float | np.ndarray, hull), NOT_NEGATIVE
        )

    def _document(self) -> dict[str, Any]:
        return method_document(self.method)

    def __repr__(self) -> str:
        return repr(self.method).replace("planing.method(", "planing.addon(", 1)
