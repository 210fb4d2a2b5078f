"""The sections and keys of a case file, and their conversion to SI."""

from collections.abc import Mapping
from typing import Any

import attrs

from ..._model.display import Unit
from ..._model.errors import InputError, shown, suggestion
from ..._model.hull import Hull
from ..._model.loads import SpeedCurve
from ..._model.quantities import RESULTS, declared
from ..._model.state import APPLIED, State
from ..._model.values import Number
from ..._model.water import Water
from ..._studies.sweep import AXES
from ..units.amounts import quantity
from ..units.names import measures, symbol, unit_size
from ..units.ranges import unit_typed, values

FORMAT = 1


@attrs.frozen
class Key:
    """`kind` is that of its unit, or one that `_converted` treats apart. A flag shows `help`."""

    kind: str
    help: str = ""


def _fields(cls: type) -> dict[str, Key]:
    return {name: Key(each.kind, each.help) for name, each in declared(cls).items()}


SECTIONS: dict[str, dict[str, Key]] = {
    "hull": _fields(Hull),
    "water": {
        "kind": Key("as given", "fresh or sea."),
        "temperature": Key("temperature", "Of the water, in °C."),
        **_fields(Water),
    },
    "state": _fields(State),
    **{name: _fields(cls) for name, cls in APPLIED.items()},
    "measured": {name: Key(column.kind) for name, column in RESULTS.items()},
    "sweep": {name: (_fields(State) | _fields(Hull))[name] for name in AXES}
    | {"trim_range": Key("angles")},
    "aircraft": {
        "weight": Key("force", "Of the whole seaplane."),
        "floats": Key("as given"),
        "getaway_speed": Key("speed"),
        "stall_speed": Key("speed"),
        "air_drag_area": Key("area"),
    },
    "takeoff": {
        "thrust": Key("curve", "A constant thrust, in place of the case's curve."),
        "trim_deg": Key("trim or best", 'In degrees, or "best".'),
        "trim_range": Key("angles"),
        "head_wind": _fields(State)["head_wind"],
        "planing_speed": Key("speed"),
    },
    "landing": {
        "speed": Key("speed", "Along the flight path."),
        "trim_deg": _fields(State)["trim_deg"],
        "flight_path_deg": Key("angle"),
        "sink_speed": Key("speed", "At first contact."),
        "wing_lift": Key(""),
        "inertia_only": Key("switch"),
    },
}
SECTIONS["towline"]["down_pull"] = Key("curve")
TOP_LEVEL = ("format", "title", "note", "methods", "options", "tank", *SECTIONS)
_LISTS = ("hull", "state", "sweep", "measured")


# Keys that may be given as a multiple of something else: the kind then typed, and of what.
_RELATIVE = {"load": ("volume", "water"), "weight": ("volume", "water"), "lcg": ("", "length")}


@attrs.frozen
class Relative:
    """A volume of the case's "water", or a fraction of the hull's "length"."""

    amount: Number
    of: str


def typed_units(section: str, given: Mapping[str, Any]) -> dict[str, Unit]:
    """The unit of each section.key that was typed with one, for answering in kind."""
    found = {}
    for key, value in given.items():
        name, unit = canonical(section, key), unit_typed(value)
        kind = SECTIONS[section][name].kind
        if unit and kind in ("length", "speed", "force", "power") and measures(unit, kind):
            size = unit_size(unit, kind)
            found[f"{section}.{name}"] = (
                "kN" if (kind, size) == ("force", 1e3) else symbol(unit),
                size,
            )
    return found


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
        converted[name] = _converted(key, value, SECTIONS[section][name].kind, section in _LISTS)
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
        return None if str(value).lower() == "best" else quantity(name, value, "angle")
    if kind == "curve":
        return _curve(name, value)
    read = values if lists else quantity
    if name in _RELATIVE and (unit := unit_typed(value)) and not measures(unit, kind):
        measure, of = _RELATIVE[name]
        if measures(unit, measure):
            return Relative(read(name, value, measure), of)
    return read(name, value, kind)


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
