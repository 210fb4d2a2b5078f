"""The sections and keys of a case file, and their conversion to SI."""

from collections.abc import Mapping
from typing import Any

from .._errors import InputError, shown, suggestion
from .._loads import SpeedCurve
from .._quantities import RESULTS
from .ranges import values
from .units import quantity

FORMAT = 1
_POINT = {"forward": "length", "up": "length"}
_STATE = {
    "speed": "speed",
    "trim_deg": "angle",
    "draft": "length",
    "load": "force",
    "lcg": "length",
    "vcg": "length",
}
# A key's kind is that of its unit, or one of those that `_converted` treats apart.
SECTIONS: dict[str, dict[str, str]] = {
    "hull": {
        "beam": "length",
        "deadrise_deg": "angle",
        "length": "length",
        "roughness_allowance": "",
    },
    "water": {
        "kind": "as given",
        "temperature": "temperature",
        "density": "density",
        "viscosity": "viscosity",
    },
    "state": _STATE | {"head_wind": "speed"},
    "thrust": {"angle_deg": "angle", **_POINT},
    "towline": {"angle_deg": "angle", "down_pull": "curve", **_POINT},
    "wing": {"getaway_speed": "speed"},
    "air_drag": {"area": "area", "density": "density", **_POINT},
    "measured": {name: column.kind for name, column in RESULTS.items()},
    "sweep": _STATE | {"trim_range": "angles"},
    "aircraft": {
        "weight": "force",
        "floats": "as given",
        "getaway_speed": "speed",
        "stall_speed": "speed",
        "air_drag_area": "area",
    },
    "takeoff": {
        "thrust": "curve",
        "trim_deg": "trim or best",
        "trim_range": "angles",
        "head_wind": "speed",
        "planing_speed": "speed",
    },
    "landing": {
        "speed": "speed",
        "trim_deg": "angle",
        "flight_path_deg": "angle",
        "sink_speed": "speed",
        "wing_lift": "",
        "inertia_only": "switch",
    },
}
TOP_LEVEL = ("format", "title", "note", "methods", "options", "tank", *SECTIONS)
_LISTS = ("state", "sweep", "measured")


def misplaced(key: str) -> str:
    """The remedy for a key that belongs in some section; empty if it belongs in none."""
    homes = [name for name, keys in SECTIONS.items() if key in keys or f"{key}_deg" in keys]
    return f"It belongs under [{homes[0]}]." if homes else ""


def canonical(section: str, key: str) -> str:
    """The key's full name. An angle's `_deg` may be left off, since its value may carry a unit."""
    keys = SECTIONS[section]
    for name in (key, f"{key}_deg"):
        if name in keys:
            return name
    hint = suggestion(key, [name.removesuffix("_deg") for name in keys])
    if not hint.startswith("Did"):
        hint = misplaced(key) or hint
    raise InputError(f"[{section}] has the unknown key {shown(key)}. {hint}")


def table(name: str, given: object) -> dict[str, Any]:
    if not isinstance(given, dict):
        raise InputError(f"{name} is {shown(given)}. Write it as a section, under [{name}].")
    return given


def converted_section(section: str, given: Mapping[str, Any]) -> dict[str, Any]:
    converted = {}
    for key, value in given.items():
        name = canonical(section, key)
        if name in converted:
            raise InputError(f"[{section}] gives {name} twice. Remove one.")
        converted[name] = _converted(key, value, SECTIONS[section][name], section in _LISTS)
    return converted


def _converted(name: str, value: Any, kind: str, lists: bool) -> Any:
    if kind == "as given":
        return value
    if kind == "switch":
        if not isinstance(value, bool):
            raise InputError(f"{name} is {shown(value)}. Give true or false.")
        return value
    if kind == "angles":
        if not isinstance(value, list) or len(value) != 2:
            raise InputError(f"{name} is {shown(value)}. Give two trims, such as [2, 12].")
        return tuple(quantity(name, each, "angle") for each in value)
    if kind == "trim or best":
        return None if value == "best" else quantity(name, value, "angle")
    if kind == "curve":
        return _curve(name, value)
    return values(name, value, kind) if lists else quantity(name, value, kind)


def _curve(name: str, value: Any) -> float | SpeedCurve:
    if not isinstance(value, list):
        return quantity(name, value, "force")
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in value):
        raise InputError(
            f'{name} is {shown(value)}. Give a force, or pairs such as [["0 kn", "3 kN"], ...].'
        )
    try:
        return SpeedCurve(
            [quantity("a speed", speed, "speed") for speed, _ in value],
            [quantity("a force", force, "force") for _, force in value],
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
