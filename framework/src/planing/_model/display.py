"""The units and number formats in which results are shown."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import attrs
import numpy as np

from .constants import FOOT, GALLON, HORSEPOWER, KNOT, POUND, G
from .errors import Amount, Field, InputError, Part, reworded, suggestion
from .values import Number

# A unit's symbol, and its size in SI.
Unit: TypeAlias = tuple[str, float]

_SYSTEMS: dict[str, dict[str, Unit]] = {
    "si": {
        "length": ("m", 1.0),
        "area": ("m²", 1.0),
        "volume": ("m³", 1.0),
        "speed": ("m/s", 1.0),
        "speed squared": ("m²/s²", 1.0),
        "force": ("N", 1.0),
        "moment": ("N m", 1.0),
        "power": ("W", 1.0),
        "density": ("kg/m³", 1.0),
        "viscosity": ("m²/s", 1.0),
        "fuel": ("L", 1e-3),
        "pressure": ("kPa", 1e3),
    },
    "us": {
        "length": ("ft", FOOT),
        "area": ("ft²", FOOT**2),
        "volume": ("ft³", FOOT**3),
        "speed": ("kn", KNOT),
        "speed squared": ("ft²/s²", FOOT**2),
        "force": ("lbf", POUND * G),
        "moment": ("lbf ft", POUND * G * FOOT),
        "power": ("hp", HORSEPOWER),
        "fuel": ("US gal", GALLON),
        "pressure": ("psi", POUND * G / (FOOT / 12) ** 2),
        "density": ("lb/ft³", POUND / FOOT**3),
        "viscosity": ("ft²/s", FOOT**2),
    },
}
_EVERYWHERE = {
    "angle": ("deg", 1.0),
    "time": ("s", 1.0),
    "percent": ("%", 0.01),
    "acceleration": ("g", 1.0),
    "energy": ("kWh", 3.6e6),
    "endurance": ("h", 3600.0),
}
# How far a boat goes, in the unit that goes with that of its speed.
_RANGES = {"kn": ("nmi", 1852.0), "mph": ("mi", 5280 * FOOT)}
_OF_A_PROPULSOR = ("pitch", "diameter", "nozzle_diameter")
_PREFIXED = ("N", "N m", "W")


@attrs.frozen
class Units:
    """A system, with the units that take the place of its own.

    `by_kind` serves results, and `by_name` the inputs that the user typed in a unit of their own.
    """

    system: str = "si"
    by_kind: Mapping[str, Unit] = attrs.field(factory=dict)
    by_name: Mapping[str, Unit] = attrs.field(factory=dict)

    def scaled(self, **typical: Number) -> "Units":
        """With kN or kW, say, for each kind whose `typical` values are in the thousands."""
        chosen = dict(self.by_kind)
        for kind, values in typical.items():
            symbol, size = unit(kind, self)
            top = np.fmax.reduce(np.abs(values), axis=None, initial=0)
            if symbol in _PREFIXED and top >= 1e7:
                chosen[kind] = f"M{symbol}", 1e6
            elif symbol in _PREFIXED and top >= 1e3:
                chosen[kind] = f"k{symbol}", 1e3 * size
        return attrs.evolve(self, by_kind=chosen)


def unit(kind: str, units: "str | Units" = "si") -> Unit:
    if isinstance(units, Units) and kind in units.by_kind:
        return units.by_kind[kind]
    if kind == "range":
        return _RANGES.get(unit("speed", units)[0], ("km", 1e3))
    if kind == "flow":
        symbol, size = unit("fuel", units)
        return f"{symbol}/h", size / 3600
    if isinstance(units, Units):
        return unit(kind, units.system)
    if units not in _SYSTEMS:
        raise InputError(Field("units"), f" is {units!r}.", remedy=suggestion(units, _SYSTEMS))
    # A run along the water, which a hull measured in inches or millimeters would overflow.
    kind = "length" if kind == "distance" else kind
    return _SYSTEMS[units].get(kind) or _EVERYWHERE.get(kind, ("", 1.0))


def propeller_unit(units: "str | Units") -> Unit:
    """For a pitch or a diameter: as one was typed, or else inches wherever hulls are in feet."""
    if isinstance(units, Units) and (
        typed := units.by_name.get("pitch") or units.by_name.get("diameter")
    ):
        return typed
    return ("in", FOOT / 12) if unit("length", units)[0] == "ft" else unit("length", units)


def weight_unit(units: Units) -> Unit:
    """As a craft's weight was typed, or else kilograms or pounds."""
    typed = units.by_name.get("load") or units.by_name.get("weight")
    if typed is not None and typed[0] != "N":
        return typed
    return ("kg", G) if units.system == "si" else ("lb", POUND * G)


def input_unit(name: str, kind: str, units: "str | Units") -> Unit:
    """The unit in which an input was typed, or else that of its kind."""
    if isinstance(units, Units) and name in units.by_name:
        return units.by_name[name]
    if name in _OF_A_PROPULSOR:
        return propeller_unit(units)
    return unit(kind, units)


def as_typed_error(error: InputError, units: Units) -> InputError:
    """The error with its numbers in the user's units."""

    def as_typed(part: Part) -> Part:
        if isinstance(part, Amount) and math.isfinite(part.value):
            return in_unit(part.value, input_unit(part.name, part.kind, units), 5)
        return part

    return reworded(error, as_typed)


def heading(name: str, kind: str, units: "str | Units" = "si") -> str:
    symbol, _ = unit(kind, units)
    return f"{name} [{symbol}]" if symbol else name


def figures(value: float, digits: int = 4) -> str:
    """A number to so many significant figures, without an exponent at everyday sizes."""
    if not math.isfinite(value):
        return "–"
    if value == 0:
        return "0"
    rounded = float(f"{value:.{digits}g}")
    power = math.floor(math.log10(abs(rounded))) if math.isfinite(rounded) else 9
    if not -4 <= power < 9:
        return f"{value:.{digits - 1}e}"
    return f"{rounded:.{max(digits - 1 - power, 0)}f}"


def in_unit(value: float, chosen: Unit, digits: int = 4) -> str:
    symbol, size = chosen
    text = figures(value / size, digits)
    if "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return with_symbol(text, symbol)


def with_symbol(number: str, symbol: str) -> str:
    return number + {"deg": "°", "%": "%"}.get(symbol, f" {symbol}").rstrip()


def amount(value: float, kind: str, units: "str | Units" = "si", digits: int = 3) -> str:
    """A value with its unit, for a sentence."""
    return in_unit(value, unit(kind, units), digits)


def listed(items: Sequence[str]) -> str:
    """As in "a, b and c"."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} and {items[-1]}"


def with_note(text: str, note: str) -> str:
    """The text, with the note in brackets if there is one."""
    return f"{text} ({note})" if note else text


def at_so_many(count: int, size: int) -> str:
    """As in " at 3 of 8 points"; nothing for a lone point."""
    return f" at {count} of {size} points" if size > 1 else ""
