"""A drive with its parameters set."""

from typing import Any

import attrs

from .._model.errors import PluginError, shown
from .._model.plain import plain
from .._model.values import POSITIVE, Document, Number, Value, checked
from .citation import method_document
from .method import Method, require_parameters


@attrs.frozen(eq=False, repr=False)
class Drive(Value):
    """What turns an engine's power into thrust, from `planing.drive`. Its numbers may be arrays."""

    method: Method

    def __attrs_post_init__(self) -> None:
        if "power" not in self.method.options:
            raise PluginError(f"The drive {self.name!r} has no parameter named power. Declare one.")
        require_parameters(self.method)
        checked("power", self.power, POSITIVE)

    @property
    def name(self) -> str:
        """The name under which it is installed."""
        return self.method.name

    @property
    def power(self) -> Number:
        """That of all its engines, in W."""
        return self.method.plugin.power

    @property
    def options(self) -> dict[str, Any]:
        """The present value of each parameter and option, in SI."""
        return self.method.options

    def __repr__(self) -> str:
        given = "".join(f", {n}={shown(v)}" for n, v in self.options.items() if v is not None)
        return f"planing.drive({self.name!r}{given})"


@plain.register
def _as_json(drive: Drive) -> Document:
    return method_document(drive.method)
