"""The units in which to answer someone: those that they typed, or those that they ask for."""

import re
from collections.abc import Sequence

import attrs

from ..._model.constants import GALLON
from ..._model.display import Unit, Units, unit
from ..._model.errors import Field, InputError, shown
from .names import measures, symbol, unit_size

ECHOED_KINDS = ("length", "speed", "force", "power", "fuel")
POUNDS = ("lb", "lbf", "oz", "long ton", "short ton")
# The inputs that speak best for their kinds.
_LEADING = ("beam", "overall_beam", "speed", "getaway_speed", "load", "weight", "drag")
# Another input sets its kind's unit only if it is at least this share of the largest of the kind.
_COMPARABLE = 0.1


@attrs.frozen
class TypedInput:
    """An input of one of `ECHOED_KINDS`. Its `size` is in SI; a bare number has no `unit`."""

    name: str
    kind: str
    size: float
    unit: Unit | None


def as_typed(inputs: Sequence[TypedInput]) -> Units:
    """Each input in its own unit, and each result in that of the leading input of its kind."""
    chosen = {kind: found for kind in ECHOED_KINDS if (found := _unit_for(kind, inputs))}
    weight = chosen["force"][0] if "force" in chosen else ""
    length = chosen["length"][0] if "length" in chosen else ""
    in_feet = length in ("ft", "in")
    system = "us" if weight in POUNDS or (in_feet and not weight) else "si"
    system_of_lengths = system
    if length:
        system_of_lengths = "us" if in_feet else "si"

    by_kind = {k: unit(k, system_of_lengths) for k in ("length", "distance", "area", "volume")}
    # Someone who gives an engine's power and no speed expects knots.
    by_kind["speed"] = unit("speed", "us" if "power" in chosen else "si")
    by_kind |= chosen
    # A weight in tonnes or pounds is a mass; the drag that answers it is a force.
    if weight != "kgf":
        by_kind["force"] = unit("force", system)
    by_name = {each.name: each.unit or unit(each.kind) for each in reversed(inputs)}
    return Units(system, by_kind, by_name)


def _unit_for(kind: str, inputs: Sequence[TypedInput]) -> Unit | None:
    of_the_kind = [each for each in inputs if each.kind == kind]
    for name in _LEADING:
        for each in of_the_kind:
            if each.name == name and each.unit:
                return each.unit
    largest = max((each.size for each in of_the_kind), default=0.0)
    comparable = (each for each in of_the_kind if each.size >= _COMPARABLE * largest)
    return next((each.unit for each in comparable if each.unit), None)


def named_unit(text: str, kind: str) -> Unit:
    """A unit that was typed, as results show it."""
    size = unit_size(text, kind)
    if kind == "fuel" and size == GALLON:
        return unit("fuel", "us")
    if (kind, size) == ("range", 1852):  # as "NM" is
        return "nmi", size
    return "kN" if (kind, size) == ("force", 1e3) else symbol(text), size


def as_asked(asked: str | None, otherwise: Units) -> Units:
    """What `--units` asks for: a system, single units such as "mph", or both as in "us, mph"."""
    words = re.split(r"[,\s]+", asked.strip()) if asked else []
    units = otherwise
    for system in (word.lower() for word in words if word.lower() in ("si", "us")):
        units = Units(system)
    for word in (word for word in words if word.lower() not in ("si", "us")):
        kind = next((kind for kind in ECHOED_KINDS if word and measures(word, kind)), None)
        if kind is None:
            raise InputError(
                Field("units"),
                f" has {shown(word)}.",
                remedy="Give si or us, or a unit of speed, length, force, power or fuel, "
                "such as mph or km/h.",
            )
        units = attrs.evolve(units, by_kind={**units.by_kind, kind: named_unit(word, kind)})
    return units
