"""The units and number formats in which results are shown."""

import math

from .constants import FOOT, KNOT, POUND, G
from .errors import InputError, suggestion

# For each kind of quantity: the unit's symbol, and its size in SI.
_SYSTEMS = {
    "si": {
        "length": ("m", 1.0),
        "area": ("m²", 1.0),
        "speed": ("m/s", 1.0),
        "speed squared": ("m²/s²", 1.0),
        "force": ("N", 1.0),
        "moment": ("N m", 1.0),
        "power": ("W", 1.0),
        "density": ("kg/m³", 1.0),
        "viscosity": ("m²/s", 1.0),
    },
    "us": {
        "length": ("ft", FOOT),
        "area": ("ft²", FOOT**2),
        "speed": ("kn", KNOT),
        "speed squared": ("ft²/s²", FOOT**2),
        "force": ("lbf", POUND * G),
        "moment": ("lbf ft", POUND * G * FOOT),
        "power": ("hp", 550 * POUND * G * FOOT),
        "density": ("lb/ft³", POUND / FOOT**3),
        "viscosity": ("ft²/s", FOOT**2),
    },
}
_EVERYWHERE = {"angle": ("deg", 1.0), "time": ("s", 1.0), "percent": ("%", 0.01)}


def unit(kind: str, system: str = "si") -> tuple[str, float]:
    if system not in _SYSTEMS:
        raise InputError(f"units is {system!r}. {suggestion(system, _SYSTEMS)}")
    return _SYSTEMS[system].get(kind) or _EVERYWHERE.get(kind, ("", 1.0))


def heading(name: str, kind: str, system: str = "si") -> str:
    symbol, _ = unit(kind, system)
    return f"{name} [{symbol}]" if symbol else name


def figures(value: float, digits: int = 4) -> str:
    """A number to so many significant figures, without an exponent at everyday sizes."""
    if not math.isfinite(value):
        return "–"
    if value == 0:
        return "0"
    power = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    if not -4 <= power < 9:
        return f"{value:.{digits - 1}e}"
    return f"{value:.{max(digits - 1 - power, 0)}f}"


def amount(value: float, kind: str, system: str = "si") -> str:
    """A value with its unit, for a sentence."""
    symbol, size = unit(kind, system)
    text = figures(value / size)
    if "." in text and "e" not in text:
        text = text.rstrip("0").rstrip(".")
    return text + {"deg": "°", "%": "%"}.get(symbol, f" {symbol}").rstrip()


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
