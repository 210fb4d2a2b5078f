"""The names of units.

A unit is read as names with small whole powers and nothing else, so that no text is ever
evaluated. Everyday names come from a table, which spares pint's half second of start-up and
lets the core read tank tables without it; pint is asked about any other name.
"""

import functools
import math
import re
from collections.abc import Callable
from typing import Any, TypeAlias

from ..._model.constants import FOOT, GALLON, HORSEPOWER, KNOT, POUND, G
from ..._model.errors import InputError, PlaningError, near_miss, optional_import, shown
from ..._model.values import Number

# Powers of length, mass, time and angle.
Dimension: TypeAlias = tuple[int, ...]

_LENGTH, _MASS, _TIME, _ANGLE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
_SPEED, _FORCE, _MOMENT, _VISCOSITY = (1, 0, -1, 0), (1, 1, -2, 0), (2, 1, -2, 0), (2, 0, -1, 0)
_NONE, _VOLUME, _POWER = (0, 0, 0, 0), (3, 0, 0, 0), (2, 1, -3, 0)

_FLOW, _ACCELERATION = (3, 0, -1, 0), (1, 0, -2, 0)

# The first name of each is the one that results are shown in.
_TABLE = [
    ("m meter meters metre metres", 1.0, _LENGTH),
    ("mm", 1e-3, _LENGTH),
    ("cm", 1e-2, _LENGTH),
    ("dm", 0.1, _LENGTH),
    ("µm um micron microns", 1e-6, _LENGTH),
    ("km", 1e3, _LENGTH),
    ("in inch inches", 0.0254, _LENGTH),
    ("ft foot feet", FOOT, _LENGTH),
    ("yd", 3 * FOOT, _LENGTH),
    ("nmi nautical_mile nautical_miles", 1852.0, _LENGTH),
    ("mi mile miles", 5280 * FOOT, _LENGTH),
    ("L liter liters litre litres", 1e-3, _VOLUME),
    ("US_gal", GALLON, _VOLUME),
    ("imp_gal", 4.54609e-3, _VOLUME),
    ("gph", GALLON / 3600, _FLOW),
    ("lph", 1e-3 / 3600, _FLOW),
    ("kWh", 3.6e6, _MOMENT),
    ("Wh", 3600.0, _MOMENT),
    ("s sec second seconds", 1.0, _TIME),
    ("min minute", 60.0, _TIME),
    ("h hr hour", 3600.0, _TIME),
    ("kn kt kts knot knots", KNOT, _SPEED),
    ("mph", 5280 * FOOT / 3600, _SPEED),
    ("fps", FOOT, _SPEED),
    ("fpm", FOOT / 60, _SPEED),
    ("kph kmh kmph", 1 / 3.6, _SPEED),
    ("g gram grams", 1e-3, _MASS),
    ("kg kgs kilo kilos", 1.0, _MASS),
    ("t tonne tonnes metric_ton", 1e3, _MASS),
    ("oz ounce ounces", POUND / 16, _MASS),
    ("lb lbs lbm pound pounds", POUND, _MASS),
    ("long_ton", 2240 * POUND, _MASS),
    ("short_ton", 2000 * POUND, _MASS),
    ("slug slugs", POUND * G / FOOT, _MASS),
    ("N newton newtons", 1.0, _FORCE),
    ("kN", 1e3, _FORCE),
    ("kgf kp", G, _FORCE),
    ("lbf", POUND * G, _FORCE),
    ("Nm", 1.0, _MOMENT),
    ("kNm", 1e3, _MOMENT),
    ("W watt watts", 1.0, _POWER),
    ("kW", 1e3, _POWER),
    ("hp bhp shp horsepower", HORSEPOWER, _POWER),
    ("PS mhp metric_horsepower", 75 * G, _POWER),
    ("cSt", 1e-6, _VISCOSITY),
    ("deg degs degree degrees ° º", 1.0, _ANGLE),
    ("rad radian radians", 180 / math.pi, _ANGLE),
    ("% percent", 0.01, _NONE),
]
NAMES: dict[str, tuple[float, Dimension]] = {
    name: (size, dimension) for names, size, dimension in _TABLE for name in names.split()
}
_FOLDED = {name.lower(): name for name in NAMES if name != "kN"}

# The dimensions that each kind accepts, with a factor: a mass stands for its weight.
_KINDS: dict[str, tuple[str, dict[Dimension, float]]] = {
    "length": ("m, mm, in or ft", {_LENGTH: 1}),
    "area": ("m^2 or ft^2", {(2, 0, 0, 0): 1}),
    "volume": ("m^3, L or ft^3", {_VOLUME: 1}),
    "speed": ("m/s, kn, km/h or ft/s", {_SPEED: 1}),
    "force": ("N, kN, lbf, kg, lb or t", {_FORCE: 1, _MASS: G}),
    "moment": ("N m or lbf ft", {_MOMENT: 1, (1, 1, 0, 0): G}),
    "power": ("W, kW or hp", {_POWER: 1}),
    "density": ("kg/m^3, lb/ft^3 or slug/ft^3", {(-3, 1, 0, 0): 1, (-2, 1, -2, 0): 1 / G}),
    "viscosity": ("m^2/s or ft^2/s (it is kinematic)", {_VISCOSITY: 1}),
    "angle": ("deg or rad", {_ANGLE: 1}),
    "fuel": ("L, US gal or imp gal", {_VOLUME: 1}),
    "flow": ("L/h or US gal/h", {_FLOW: 1}),
    "energy": ("kWh or Wh, which is volts times amp-hours", {_MOMENT: 1}),
    "range": ("nmi, mi or km", {_LENGTH: 1}),
    "acceleration": ("g or m/s^2", {_ACCELERATION: 1 / G}),
    "": ("none", {_NONE: 1}),
}
# Names that pint reads in one way, while people as often mean another.
_AMBIGUOUS = {
    name: remedy
    for names, remedy in [
        (
            "ton ton_force force_ton mt mton lt st dwt grt cwt hundredweight",
            "t (1000 kg), long tons or short tons",
        ),
        ("gr gm dr", "g for grams"),
        ("grad", "deg for degrees, or gon"),
        ("dhp ehp ihp", "hp for the engines' power"),
        ("nm", "m, mm or nmi"),
        ("mil", "mm, or thou"),
        ("gal gallon barrel bbl pt", "L or ft^3"),
    ]
    for name in names.split()
}
# pint would put any prefix on any unit, and read "mtons" as thousandths of a ton.
_METRIC_PREFIXES = ("micro", "milli", "centi", "deci", "deca", "hecto", "kilo", "mega")
_TAKE_PREFIXES = (
    "meter", "liter", "gram", "force_gram", "second", "radian", "newton", "dyne", "pascal", "joule",
    "watt", "watt_hour", "stokes", "poise",
)  # fmt: skip
_OTHER_PREFIXED = {
    ("kilo", "pound"), ("kilo", "force_pound"), ("kilo", "foot"), ("kilo", "metric_ton"),
    ("micro", "inch"),
}  # fmt: skip
_PHRASES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\s*(\*\*|\^)\s*", "^"),
    (r"\b(long|short|metric)[ _-]?ton(?:ne)?s?\b", lambda match: f"{match[1].lower()}_ton"),
    (r"\b(?:square\s+|sq\.?\s*)([a-z]+)", r"\1^2"),
    (r"\b(?:cubic\s+|cu\.?\s*(?=ft|in|m\b))([a-z]+)", r"\1^3"),
    (r"\s+per\s+", "/"),
    (r"\bnautical\s+miles?\b", "nmi"),
    (r"\bu\.?s\.?[ _-]?gal(?:lon)?s?\b", "US_gal"),
    (r"\b(?:imp(?:erial)?\.?|uk)[ _-]?gal(?:lon)?s?\b", "imp_gal"),
]
_TERM = re.compile(r"([A-Za-z_°ºµ%]+)(?:\^?(-?[1-4]))?")
_SUPERSCRIPTS = str.maketrans("⁻¹²³⁴μ", "-1234µ")
_LONGEST = 40


@functools.lru_cache(maxsize=500)
def unit_size(text: str, kind: str) -> float:
    """One `text` in SI (degrees for an angle), provided that it measures `kind`."""
    examples, accepted = _KINDS[kind]
    remedy = f"Use {examples}." if kind else "Give a plain number."
    spelled = text[: _LONGEST + 1].translate(_SUPERSCRIPTS)
    for pattern, replacement in _PHRASES:
        spelled = re.sub(pattern, replacement, spelled, flags=re.IGNORECASE)
    size = 1.0
    powers: Dimension = _NONE
    for place, side in enumerate(spelled.split("/")):
        for term in re.split(r"[\s*·⋅.]+|-(?!\d)", side.strip(" .")):
            match = _TERM.fullmatch(term)
            if match is None or len(text) > _LONGEST:
                raise InputError(f"{shown(text)} is not a unit.", remedy=remedy)
            one, dimension = _named(match[1], kind, remedy)
            power = int(match[2] or 1) * (-1 if place else 1)
            size *= one**power
            powers = tuple(a + power * b for a, b in zip(powers, dimension, strict=True))
    if powers not in accepted:
        knots = " kn is a knot, and kN a force." if text.strip().lower() == "kn" else ""
        raise InputError(f"{text!r} is not a unit of {kind or 'this field'}.{knots}", remedy=remedy)
    return size * accepted[powers]


def measures(text: str, kind: str) -> bool:
    try:
        in_si(1.0, text, kind)
    except PlaningError:
        return False
    return True


@functools.lru_cache(maxsize=500)
def symbol(text: str) -> str:
    """The usual way to write a unit that was typed."""
    found = NAMES.get(text) or NAMES.get(_FOLDED.get(text.lower(), ""))
    usual = next((names.split()[0] for names, *unit in _TABLE if tuple(unit) == found), text)
    return {"kph": "km/h", "fps": "ft/s", "fpm": "ft/min"}.get(usual, usual).replace("_", " ")


def _named(name: str, kind: str, remedy: str) -> tuple[float, Dimension]:
    lower = name.lower()
    if kind == "acceleration" and lower == "g":
        return G, _ACCELERATION
    if kind == "range" and lower == "nm":
        return NAMES["nmi"]
    if name in NAMES:
        return NAMES[name]
    if lower == "kn":
        return NAMES["kn" if kind == "speed" else "kN"]
    # Brochures give fuel in US gallons, and the answer says which were read.
    if kind in ("fuel", "flow") and lower.removesuffix("s") in ("gal", "gallon"):
        return NAMES["US_gal"]
    if lower in _FOLDED and (lower != "nm" or kind == "moment"):
        return NAMES[_FOLDED[lower]]
    if advice := _AMBIGUOUS.get(lower) or _AMBIGUOUS.get(lower.removesuffix("s")):
        raise InputError(f"{name!r} is ambiguous.", remedy=f"Use {advice}.")
    # Spelled out, a name means the same in any case; a symbol does not (mN, MN).
    for spelling in dict.fromkeys([name, lower if len(name) > 3 else name]):
        if found := _from_pint(spelling):
            return found
    fitting = [each for each, (_, dimension) in NAMES.items() if dimension in _KINDS[kind][1]]
    raise InputError(f"{name!r} is not a known unit.", remedy=near_miss(name, fitting) or remedy)


def _from_pint(name: str) -> tuple[float, Dimension] | None:
    try:
        prefix, root, _ = _registry().parse_unit_name(name)[0]
        base = _registry().Quantity(1.0, _registry().get_name(name)).to_base_units()
        powers = dict(base.unit_items())
    except (AttributeError, IndexError, ValueError, TypeError, ArithmeticError):
        return None
    dimension = tuple(powers.pop(each, 0) for each in ("meter", "kilogram", "second", "radian"))
    is_metric = prefix in _METRIC_PREFIXES and root in _TAKE_PREFIXES
    if prefix and not is_metric and (prefix, root) not in _OTHER_PREFIXED:
        return None
    if powers or not 1e-12 < base.magnitude < 1e12:
        return None
    return float(base.magnitude) * (180 / math.pi) ** dimension[3], dimension


@functools.cache
def _registry() -> Any:  # pint is optional, so its types cannot be named
    return optional_import("pint", "This unit").UnitRegistry()


def _celsius(value: Number, unit: str) -> Number:
    scale = re.sub(r"degrees?|deg|[°º_\s]", "", unit.lower())
    if scale in ("", "c", "celsius"):
        return value
    if scale in ("f", "fahrenheit"):
        return (value - 32) / 1.8
    if scale in ("k", "kelvin"):
        return value - 273.15
    raise InputError(f"{shown(unit)} is not a unit of temperature.", remedy="Use degC or degF.")


def in_si(number: Number, unit: str, kind: str) -> Number:
    if kind == "temperature":
        return _celsius(number, unit)
    return number * unit_size(unit, kind) if unit else number
