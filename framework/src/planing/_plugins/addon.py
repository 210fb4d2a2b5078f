"""An add-on with its parameters set, as a state carries it."""

from typing import Any, cast

import attrs
import numpy as np

from .._model.errors import InputError
from .._model.hull import Hull
from .._model.loads import Attachment
from .._model.plain import plain
from .._model.quantities import Column
from .._model.state import State, labeled
from .._model.values import NOT_NEGATIVE, Document, Number, checked
from .citation import method_document
from .method import (
    Method,
    call_hook,
    declared_numbers,
    require_parameters,
    with_options,
)


@attrs.frozen(eq=False, repr=False)
class Addon(Attachment):
    """A further force on the hull, from `planing.addon`. Its parameters may be arrays.

    With `drag_only`, as for a drive's own appendages, its lift and moment are left out.
    """

    method: Method
    drag_only: bool = False

    def __attrs_post_init__(self) -> None:
        require_parameters(self.method)

    @property
    def name(self) -> str:
        """The name under which it is installed."""
        return self.method.name

    @property
    def options(self) -> dict[str, Any]:
        """The present value of each parameter and option."""
        return self.method.options

    @property
    def parameters(self) -> dict[str, Number]:
        """Its numbers that have a value, in SI."""
        options = self.method.options
        return {name: options[name] for name in self.columns}

    @property
    def columns(self) -> dict[str, Column]:
        """The label and the kind of unit of each of `parameters`."""
        return declared_numbers(self.method.plugin)

    def with_parameters(self, **parameters: Number) -> "Addon":
        """The same add-on with other values, in SI."""
        return Addon(with_options(self.method, parameters), self.drag_only)

    def extension(self, hull: Hull) -> Number:
        """How far it lengthens the bottom aft, in m. Raises `InputError` if it does not fit."""
        for name in self.method.description.needs:
            if getattr(hull, name) is None:
                raise InputError(
                    f"The add-on {self.name!r} needs the hull's {name}.", remedy="Give it."
                )
        if not self.method.implements("fit"):
            return 0.0
        extension = call_hook(self.method, "fit", float | np.ndarray, hull)
        return checked("extension", extension, NOT_NEGATIVE)

    def __repr__(self) -> str:
        return repr(self.method).replace("planing.method(", "planing.addon(", 1)


@plain.register
def _as_json(addon: Addon) -> Document:
    return method_document(addon.method)


def gives_the_afterbody(method: Method) -> bool:
    return method.kind == "add-on" and "afterbody" in method.description.needs


def addons_of(state: State) -> dict[str, Addon]:
    """A state's add-ons, by label."""
    return cast(dict[str, Addon], labeled(state.addons))
