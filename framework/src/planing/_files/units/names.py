"""Units in files and flags.

A unit is read as names with small whole powers and nothing else, so that no text is ever
evaluated. Everyday names come from a table, which spares pint's half second of start-up and
lets the core read tank tables without it; pint is asked about any other name.
"""

import functools
import math
import re
from typing import Any, TypeAlias

from ..._model.constants import FOOT, KNOT, POUND
from ..._model.errors import InputError, optional_import, shown, suggestion
from ...physics import G

# Powers of length, mass, time and angle.
Dimension: TypeAlias = tuple[int, ...]

_LENGTH, _MASS, _TIME, _ANGLE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
_SPEED, _FORCE, _MOMENT, _VISCOSITY = (1, 0, -1, 0), (1, 1, -2, 0), (2, 1, -2, 0), (2, 0, -1, 0)
_NONE = (0, 0, 0, 0)

NAMES: dict[str, tuple[float, Dimension]] = {
    name: (size, dimension)
    for names, size, dimension in [
        ("m meter meters metre metres", 1.0, _LENGTH),
        ("mm", 1e-3, _LENGTH),
        ("cm", 1e-2, _LENGTH),
        ("km", 1e3, _LENGTH),
        ("in inch inches", 0.0254, _LENGTH),
        ("ft foot feet", FOOT, _LENGTH),
        ("s sec second seconds", 1.0, _TIME),
        ("h hr hour", 3600.0, _TIME),
        ("kn kt kts knot knots", KNOT, _SPEED),
        ("mph", 5280 * FOOT / 3600, _SPEED),
        ("fps", FOOT, _SPEED),
        ("kph", 1 / 3.6, _SPEED),
        ("kg", 1.0, _MASS),
        ("t tonne tonnes", 1e3, _MASS),
        ("lb lbs pound pounds", POUND, _MASS),
        ("slug slugs", POUND * G / FOOT, _MASS),
        ("N newton newtons", 1.0, _FORCE),
        ("kN", 1e3, _FORCE),
        ("kgf kp", G, _FORCE),
        ("lbf", POUND * G, _FORCE),
        ("Nm", 1.0, _MOMENT),
        ("kNm", 1e3, _MOMENT),
        ("cSt", 1e-6, _VISCOSITY),
        ("deg degree degrees ° º", 1.0, _ANGLE),
        ("rad radian radians", 180 / math.pi, _ANGLE),
        ("% percent", 0.01, _NONE),
    ]
    for name in names.split()
}
_FOLDED = {name.lower(): name for name in NAMES if name != "kN"}

# The dimensions that each kind accepts, with a factor: a mass stands for its weight.
_KINDS: dict[str, tuple[str, dict[Dimension, float]]] = {
    "length": ("m, mm, in or ft", {_LENGTH: 1}),
    "area": ("m^2 or ft^2", {(2, 0, 0, 0): 1}),
    "speed": ("m/s, kn, km/h or ft/s", {_SPEED: 1}),
    "force": ("N, kN, lbf, kg, lb or t", {_FORCE: 1, _MASS: G}),
    "moment": ("N m or lbf ft", {_MOMENT: 1, (1, 1, 0, 0): G}),
    "power": ("W, kW or hp", {(2, 1, -3, 0): 1}),
    "density": ("kg/m^3, lb/ft^3 or slug/ft^3", {(-3, 1, 0, 0): 1, (-2, 1, -2, 0): 1 / G}),
    "viscosity": ("m^2/s or ft^2/s (it is kinematic)", {_VISCOSITY: 1}),
    "angle": ("deg or rad", {_ANGLE: 1}),
    "": ("none", {_NONE: 1}),
}
_TERM = re.compile(r"([A-Za-z_°ºµ%]+)(?:\^?(-?[1-4]))?")
_SUPERSCRIPTS = str.maketrans("⁻¹²³⁴", "-1234")
_LONGEST = 40

NUMBER = r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(
    rf"({NUMBER}|[-+]?(?:nan|inf(?:inity)?)\b)\s*(.*)", re.IGNORECASE | re.DOTALL
)


def unit_size(text: str, kind: str, *, any_case: bool = False) -> float:
    """One `text` in SI (degrees for an angle), provided that it measures `kind`."""
    examples, accepted = _KINDS[kind]
    remedy = f"Use {examples}." if kind else "Give a plain number."
    spelled = re.sub(r"\s*(\*\*|\^)\s*", "^", text[: _LONGEST + 1].translate(_SUPERSCRIPTS))
    size = 1.0
    powers: Dimension = _NONE
    for place, side in enumerate(spelled.split("/")):
        for term in re.split(r"[\s*·⋅.]+|-(?!\d)", side.strip(" .")):
            match = _TERM.fullmatch(term)
            if match is None or len(text) > _LONGEST:
                raise InputError(f"{shown(text)} is not a unit. {remedy}")
            name = _unfolded(match[1], kind) if any_case else match[1]
            one, dimension = _named(name, remedy)
            power = int(match[2] or 1) * (-1 if place else 1)
            size *= one**power
            powers = tuple(a + power * b for a, b in zip(powers, dimension, strict=True))
    if powers not in accepted:
        knots = " kn is a knot, and kN a force." if text.strip().lower() == "kn" else ""
        raise InputError(f"{text!r} is not a unit of {kind or 'this field'}.{knots} {remedy}")
    return size * accepted[powers]


def _unfolded(name: str, kind: str) -> str:
    if name in ("KN", "Kn"):
        return "kn" if kind == "speed" else "kN"
    return name if name in NAMES else _FOLDED.get(name.lower(), name)


def _named(name: str, remedy: str) -> tuple[float, Dimension]:
    if name in NAMES:
        return NAMES[name]
    if name.lower() in ("ton", "tons", "ton_force", "force_ton", "mt", "lt", "st"):
        raise InputError(f"{name!r} is ambiguous. Use t (1000 kg), long_ton or short_ton.")
    try:
        base = _registry().Quantity(1.0, _registry().get_name(name)).to_base_units()
        powers = dict(base.unit_items())
    except (AttributeError, ValueError, TypeError, ArithmeticError):
        hint = suggestion(name, NAMES)
        raise InputError(
            f"{name!r} is not a known unit. {hint if hint.startswith('Did') else remedy}"
        ) from None
    dimension = tuple(powers.pop(each, 0) for each in ("meter", "kilogram", "second", "radian"))
    if powers or not 1e-12 < base.magnitude < 1e12:
        raise InputError(f"{name!r} is not a unit that fits here. {remedy}")
    return float(base.magnitude) * (180 / math.pi) ** dimension[3], dimension


@functools.cache
def _registry() -> Any:
    return optional_import("pint", "This unit").UnitRegistry()


def celsius(value: Any, unit: str) -> Any:
    scale = re.sub(r"degrees?|deg|[°º_\s]", "", unit.lower())
    if scale in ("", "c", "celsius"):
        return value
    if scale in ("f", "fahrenheit"):
        return (value - 32) / 1.8
    if scale in ("k", "kelvin"):
        return value - 273.15
    raise InputError(f"{shown(unit)} is not a unit of temperature. Use degC or degF.")


def split_quantity(text: str) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(text.strip())
    if match is None:
        raise InputError('it does not start with a number. Write it like "16 in" or 0.4.')
    if re.match(r"[,\d]", match[2]):
        raise InputError("write one number, with a decimal point and no thousands separator.")
    return float(match[1].replace("−", "-")), match[2]


def in_si(number: Any, unit: str, kind: str, *, any_case: bool = False) -> Any:
    if kind == "temperature":
        return celsius(number, unit)
    return number * unit_size(unit, kind, any_case=any_case) if unit else number


def scale_ratio(text: str) -> float:
    """A ratio of sizes, written as "6", "1/6" or "1:6"."""
    new, *old = (quantity("scale", part, "") for part in re.split("[/:]", text, maxsplit=1))
    if not all(1e-6 < each < 1e6 for each in (new, *old)):
        raise InputError(f"scale is {shown(text)}. Give new size over old, such as 6 or 1/6.")
    return new / (old[0] if old else 1)


def quantity(name: str, value: object, kind: str) -> float:
    """A number, or a text such as "16 in", in SI."""
    try:
        if isinstance(value, str):
            return float(in_si(*split_quantity(value), kind))
        if isinstance(value, bool) or not hasattr(value, "__float__") or hasattr(value, "units"):
            raise InputError('give a number, or a text with a unit such as "16 in".')
        return float(value)
    except (InputError, OverflowError, TypeError) as error:
        raise InputError(f"{name} is {shown(value)}: {error}") from None
