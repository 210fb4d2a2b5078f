"""How a quantity is declared, once, for checks, case files, flags, tables and exports.

An input is a field of its own class, with `within` as its metadata. A result is a row of `RESULTS`.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import attrs
import numpy as np

from .errors import Field, InputError, suggestion
from .values import Array, Domain, Number, checked


@attrs.frozen
class Column:
    """A heading or an axis. `kind` ("force", "length", "speed", ...) chooses its unit."""

    name: str
    kind: str = ""


class Axis(NamedTuple):
    """An input that differs from point to point."""

    column: Column
    values: Array


Axes: TypeAlias = dict[str, Axis]


def in_the_shape(axes: Axes, shape: tuple[int, ...]) -> Axes:
    return {name: Axis(column, np.broadcast_to(v, shape)) for name, (column, v) in axes.items()}


@attrs.frozen
class Input:
    """A numeric field. With a `help`, it has a flag of its own."""

    domain: Domain
    kind: str
    label: str
    help: str
    # For messages, if the field's own name is unclear.
    called: str

    @property
    def column(self) -> Column:
        return Column(self.label, self.kind)


def within(
    domain: Domain, kind: str = "", label: str = "", *, help: str = "", called: str = ""
) -> dict[str, Input]:
    """The metadata of a numeric field. By default, its label is its name."""
    return {"input": Input(domain, kind, label, help, called)}


def declared(cls: type) -> dict[str, Input]:
    """The numeric fields of a class."""
    found = {f.name: f.metadata["input"] for f in attrs.fields(cls) if "input" in f.metadata}
    return {
        name: attrs.evolve(each, label=each.label or name.removesuffix("_deg").replace("_", " "))
        for name, each in found.items()
    }


def checking(_: type, fields: list["attrs.Attribute[object]"]) -> list["attrs.Attribute[object]"]:
    """An attrs field transformer that checks each field declared `within` a domain."""
    return [
        field.evolve(converter=_converter(field)) if "input" in field.metadata else field
        for field in fields
    ]


def _converter(field: "attrs.Attribute[object]") -> Callable[[object], Number]:
    declaration: Input = field.metadata["input"]
    name = Field(field.name, declaration.called)
    domain, optional = declaration.domain, field.default is None

    def converted(value: object) -> Number:
        if value is None and optional:
            return None
        return checked(name, value, domain)

    return converted


@attrs.frozen
class Result(Column):
    """`rests_on` names the quantities of a method's provenance that cover it, the best first.

    `scored_as` is the measured quantity whose record weighs the methods for it.
    """

    rests_on: tuple[str, ...] = ()
    scored_as: str = ""


RESULTS = {
    "lift": Result("lift", "force", ("lift",), "draft"),
    "drag": Result("drag", "force", ("drag",), "drag"),
    "drag_over_lift": Result("drag/lift", "", ("drag",), "drag"),
    "trim_deg": Result("trim", "angle", ("trim_deg", "moment"), "trim_deg"),
    "draft": Result("draft", "length", ("draft", "lift"), "draft"),
    "wetted_length": Result("wetted length", "length", ("wetted_length",), "wetted_length"),
    "keel_length": Result(
        "keel length", "length", ("wetted_length", "draft", "lift"), "wetted_length"
    ),
    "moment": Result("moment", "moment", ("moment",), "center_of_pressure"),
    "center_of_pressure": Result("center of pressure", "length", ("moment",), "center_of_pressure"),
    "total_drag": Result("total drag", "force", ("drag",), "drag"),
    "effective_power": Result("effective power", "power", ("drag",), "drag"),
}
# What each condition finds besides the drag and moment, the most telling first.
FOUND = {"captive": ["lift"], "fixed trim": ["draft"], "free to trim": ["trim_deg", "draft"]}


def result_column(quantity: str) -> Column:
    """The column of a result that a user names, or an error with the nearest name."""
    if quantity not in RESULTS:
        raise InputError(
            f"No quantity is named {quantity!r}.", remedy=suggestion(quantity, RESULTS)
        )
    return RESULTS[quantity]
