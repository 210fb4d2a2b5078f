"""Options of a method, declared as fields of its attrs class."""

import math
import numbers
from typing import Any, TypeAlias

import attrs
import numpy as np

from .._model.errors import InputError, near_miss, shown
from .._model.tank_table import TankTable
from .._model.values import Domain, Number, checked

METADATA_KEY = "planing.option"
# An attrs field. It stands where a plugin's class declares a value, so it passes for any type.
Field: TypeAlias = Any


@attrs.frozen
class Option:
    help: str
    default: object = None
    choices: tuple[str, ...] = ()
    between: tuple[float, float] | None = None
    function: bool = False
    table: bool = False
    # For an add-on's parameter: the kind of its unit, and a value for a 6 m boat of 2 m beam.
    kind: str | None = None
    example: float | None = None
    required: bool = False

    @property
    def allowed(self) -> str:
        if self.table:
            return "a tank table"
        if isinstance(self.default, bool):
            return "true or false"
        ways = list(self.choices)
        if self.between:
            ways.append(f"a number from {self.between[0]:g} to {self.between[1]:g}")
        if self.function:
            ways.append("a function")
        return " or ".join(filter(None, [", ".join(ways[:-1]), *ways[-1:]]))

    def accepts(self, value: object) -> bool:
        if self.table:
            return value is None or isinstance(value, TankTable)
        if isinstance(self.default, bool):
            return isinstance(value, bool)
        if not self.allowed or (value is None and self.default is None):
            return True
        if isinstance(value, str):
            return value in self.choices
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and self.between:
            return self.between[0] <= value <= self.between[1]  # type: ignore[operator]
        return self.function and callable(value)

    def validate(self, _: object, field: "attrs.Attribute[object]", value: object) -> None:
        if self.accepts(value):
            return
        remedy = f"Give {self.allowed}."
        if self.table:
            remedy = f"Give {self.allowed}, from planing.read_tank."
        if isinstance(value, str) and (hint := near_miss(value, self.choices)):
            remedy += f" {hint}"
        raise InputError(f"Option {field.name} is {shown(value)}.", field=field.name, remedy=remedy)

    def as_chosen(self, value: object) -> object:
        """The value as the method takes it."""
        if self.table and isinstance(value, TankTable) and value.with_flaps.any():
            return value[~value.with_flaps]  # a method is built from the bare hull's runs
        if type(value) is int and str(value) in self.choices:
            return str(value)  # flags and case files read "1976" as a number
        return value

    def field(self) -> Field:
        return attrs.field(
            default=self.default,
            converter=self.as_chosen,
            validator=self.validate,
            metadata={METADATA_KEY: self},
        )


def option(
    default: object,
    help: str,
    *,
    choices: tuple[str, ...] = (),
    between: tuple[float, float] | None = None,
    function: bool = False,
) -> Field:
    """A field that users set with `planing.method(name, ...)`, `--option` or a case file.

    It accepts any of `choices`, a number `between` two bounds, and a `function` if that is set.
    """
    return Option(help, default, choices, between, function).field()


def parameter(
    help: str,
    kind: str = "",
    *,
    example: float,
    default: float | None = None,
    between: tuple[float, float] = (0, math.inf),
    required: bool | None = None,
) -> Field:
    """A number of an add-on, a drive or a criterion, in SI. Users may give it in any unit.

    `kind` is "length", "area", "volume", "angle", "force", "speed", "power", "fuel" (a volume),
    "flow", "energy", "acceleration" (in g) or "". `example` suits a 6 m boat of 2 m beam, for the
    checks. Without a `default` the user must give it, unless `required` is False.
    """
    low, high = between
    wanted = (
        f"a number from {low:g} to {high:g}" if high < math.inf else f"a number from {low:g} up"
    )
    domain = Domain(
        wanted.replace(" from -inf up", ""),
        lambda x: (x >= low) & (x <= high) & (abs(x) < math.inf),
    )
    needed = default is None if required is None else required

    def converted(value: object, field: "attrs.Attribute[object]") -> Number:
        return None if value is None and default is None else checked(field.name, value, domain)

    return attrs.field(
        default=default,
        converter=attrs.Converter(converted, takes_field=True),
        eq=attrs.cmp_using(np.array_equal, require_same_type=False),
        metadata={METADATA_KEY: Option(help, default, kind=kind, example=example, required=needed)},
    )


def tank_option() -> Field:
    """The field `tank`, which receives the user's runs. None means the shipped ones."""
    return Option("Tank runs to use in place of the shipped ones.", table=True).field()
