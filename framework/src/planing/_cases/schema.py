"""The sections and keys of a case file, and their conversion to SI."""

import re
from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from .._files.units.amounts import engines_in, quantity
from .._files.units.names import measures
from .._files.units.ranges import unit_typed, values
from .._files.units.typed import ECHOED_KINDS, named_unit
from .._model.display import Unit
from .._model.errors import Field, InputError, about, near_miss, prefixed, shown, suggestion
from .._model.hull import Hull
from .._model.loads import SpeedCurve, Wing
from .._model.notice import Notice, assumption, suspect
from .._model.quantities import RESULTS, declared
from .._model.state import APPLIED, PARTS, State
from .._model.values import Document, Number
from .._model.water import Water
from .._plugins.method import declared_options
from .._plugins.registry import drives
from .._studies.design.brief import OF_A_LOADING, VARIABLE, Requirements
from .._studies.sweep import AXES

FORMAT = 1


@attrs.frozen
class Key:
    """`kind` is that of its unit, or one that `_converted` treats apart. A flag shows `help`."""

    kind: str
    help: str = ""


def _fields(cls: type) -> dict[str, Key]:
    return {name: Key(each.kind, each.help) for name, each in declared(cls).items()}


# The keys under [aircraft] for the fields of its wing and its propeller.
WING_KEYS = {
    "area": "wing_area",
    "lift_slope": "lift_slope",
    "incidence_deg": "incidence_deg",
    "greatest_lift_coefficient": "greatest_lift_coefficient",
}
PROPELLER_KEYS = {
    "power": "power",
    "diameter": "propeller_diameter",
    "count": "propellers",
    "efficiency": "propeller_efficiency",
}
SECTIONS: dict[str, dict[str, Key]] = {
    "hull": _fields(Hull),
    "water": {
        "kind": Key("as given", "fresh or sea."),
        "temperature": Key("temperature", "Of the water, in °C."),
        **_fields(Water),
    },
    "state": _fields(State),
    **{name: _fields(cls) for name, cls in PARTS.items()},
    "engine": {
        "power": Key("power", 'Of all the engines, such as "140 hp" or "2 x 150 hp".'),
        "drive": Key("as given", "outboard, sterndrive, shaft, pod or waterjet."),
        "engines": Key("", "How many share the power."),
        "efficiency": Key("", "Effective power over shaft power, in place of the drive's own."),
        "known_speed": Key("speed", "A top speed that the boat has really made."),
        "known_power": Key("power", "The power that it then had, if it was another."),
        "known_weight": Key("force", "Its weight then, if it was another."),
        "known_rpm": Key("rpm", "The rpm that the engine then turned."),
        "diameter": Key("length", "Of the propeller."),
        "pitch": Key("length", "Of the propeller. Leave it out to find the one that suits."),
        "blades": Key("", "Of the propeller."),
        "gear_ratio": Key("gear ratio", "Such as 2.08 or 2.08:1."),
        "rated_rpm": Key("rpm", "At which the engine gives its power."),
        "nozzle_diameter": Key("length", "Of a waterjet."),
        "fuel": Key("as given", "petrol or diesel. By default, the usual one for the drive."),
        "fuel_capacity": Key("fuel", 'For the range, such as "200 L" or "60 gal" (US).'),
        "fuel_flow": Key("flow", 'Of all the engines at full throttle, such as "55 L/h".'),
        "battery": Key("energy", 'The usable charge of an electric boat, such as "27 kWh".'),
    },
    "cruise": {
        "at_rpm": Key("rpm", 'Give the rows at these rpm, such as "1000:6000:500".'),
    },
    "waves": {
        "height": Key("length", "Of regular waves, from crest to trough."),
        "wavelength": Key("length", "Of regular waves. By default, one to six hull lengths."),
        "significant_height": Key("length", "Of an irregular sea."),
        "seed": Key("whole", "Draws the irregular sea."),
        "encounters": Key("whole", "How many waves of the irregular sea to meet."),
    },
    "estimate": {"correction": Key("switch"), "votes": Key("names")},
    "measured": {name: Key(column.kind) for name, column in RESULTS.items()},
    "sweep": {name: (_fields(State) | _fields(Hull))[name] for name in AXES}
    | {"trim_range": Key("angles")},
    "aircraft": {
        "weight": Key("force", "Of the whole seaplane."),
        "floats": Key("as given"),
        "lcg": Key("length", "Center of gravity, forward of the step."),
        "vcg": Key("length", "Center of gravity, above the keel at the step."),
        "getaway_speed": Key("speed"),
        "stall_speed": Key("speed"),
        "air_drag_area": Key("area"),
        **{WING_KEYS[name]: key for name, key in _fields(Wing).items() if name in WING_KEYS},
        "wing_span": Key("length", "With it, the wing's induced drag is added."),
        "tail_area": Key("area", "Of the horizontal tail, with its elevator."),
        "tail_arm": Key("length", "From the center of gravity to the tail."),
        "power": Key("power", "Of all the engines, in place of a thrust."),
        "propeller_diameter": Key("length", "By default, a usual one for the power."),
        "propellers": Key(""),
        "propeller_efficiency": Key(""),
        "altitude": Key("length", "Of the water, above sea level."),
        "air_temperature": Key("temperature", "In °C. By default, the standard for the altitude."),
        "air_density": Key("density"),
    },
    "takeoff": {
        "thrust": Key("curve", "A constant thrust, in place of the case's curve."),
        "trim_deg": Key("trim or best", 'In degrees, "best", or with an afterbody "free".'),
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
        "taxi_speed": Key("speed"),
    },
    "export": {
        "speed": Key("speed", 'The table\'s speeds, as "0:40:2 kn". By default, to suit.'),
        "trim_deg": Key("angle", 'Its trims, as "-4:12:1".'),
        "draft": Key("length", 'Its drafts at the step, as "-0.2:0.8:0.02 m".'),
    },
    "requirements": _fields(Requirements) | {"waive": Key("names")},
    "vary": {name: Key(f"{column.kind} span") for name, column in VARIABLE.items()},
}
SECTIONS["towline"]["down_pull"] = Key("curve")
SECTIONS["hull"] |= {
    "overall_beam": Key(
        "length", "From a brochure, in place of the beam. The length is then the overall one too."
    ),
    "file": Key("as given", "Offsets, a mesh or a CAD file, in place of the beam and dead rise."),
    "unit": Key("as given", "Of the hull file, such as mm."),
    "forward": Key("as given", "The mesh's axis toward the bow, such as -x, if it is in doubt."),
    "up": Key("as given", "Its upward axis, such as +y."),
    "forebody": Key("switch", "Take only the hull forward of its step."),
}
TOP_LEVEL = (
    "format", "title", "note", "methods", "leave_out", "options", "tank", "addons", "known_boat",
    "loadings", "criteria", *SECTIONS,
)  # fmt: skip
# The sections that describe a boat, and so may stand under [known_boat] too.
OF_A_BOAT = ("hull", "water", "state", *APPLIED, "engine", "addons")
_LISTS = (
    "hull",
    "engine",
    "cruise",
    "waves",
    "state",
    "sweep",
    "measured",
    "aircraft",
    "export",
    *PARTS,
)
# The air is one for a whole list of seaplanes, and so is what only a landing reads.
_NEVER_LISTS = ("altitude", "air_temperature", "air_density", "stall_speed")
TRIM_WORDS = {"best": None, "free": "free"}
_ALIASES = {
    "aircraft.density": "air_density",
    "aircraft.span": "wing_span",
    "engine.known_load": "known_weight",
    "engine.rpm": "rated_rpm",
}
AIR_KEYS = ("altitude", "air_temperature", "air_density")


# Plain numbers, and what people write after them.
_WORDED = {"gear ratio": r"\s*(?::|to)\s*1(?:\.0+)?\s*$", "rpm": r"\s*rpm\b"}
# As makers print them: the span of rpm at full throttle, and a reduction that is turned around.
_NUMBER = r"(\d[\d,]{0,6}(?:\.\d{1,4})?)"
_AS_PRINTED = {
    "rated_rpm": re.compile(rf"\s*{_NUMBER}\s*(?:-|–|to)\s*{_NUMBER}\s*(?:rpm)?\s*", re.I),
    "gear_ratio": re.compile(rf"\s*(1(?:\.0+)?)\s*(?::|to)\s*(?!1(?:\.0+)?\s*$){_NUMBER}\s*"),
}

# Keys that may be given as a multiple of something else: the kind then typed, and of what.
_RELATIVE = {
    "load": ("volume", "water"),
    "weight": ("volume", "water"),
    "lcg": ("", "length"),
    "gyradius": ("", "length"),
}


@attrs.frozen
class Relative:
    """A volume of the case's "water", or a fraction of the hull's "length"."""

    amount: Number
    of: str


def is_a_list(value: object) -> bool:
    """Of a value in SI."""
    return isinstance(value.amount if isinstance(value, Relative) else value, np.ndarray)


def keys_of(section: str) -> dict[str, Key]:
    """[engine] also takes the parameters of every drive that is installed."""
    if section != "engine":
        return SECTIONS[section]
    declared = {
        name: Key("as given" if option.kind is None else option.kind)
        for each in drives().values()
        for name, option in declared_options(each.plugin).items()
    }
    return declared | SECTIONS[section]


def typed_units(section: str, given: Document) -> dict[str, Unit]:
    """The unit of each section.key that was typed with one, for answering in kind."""
    found = {}
    for key, value in given.items():
        name, unit = canonical(section, key), unit_typed(value)
        kind = keys_of(section)[name].kind
        if unit and kind in (*ECHOED_KINDS, "range") and measures(unit, kind):
            found[f"{section}.{name}"] = named_unit(unit, kind)
    return found


def misplaced(key: str) -> str:
    """The remedy for a key that belongs in some section; empty if it belongs in none."""
    homes = [name for name, keys in SECTIONS.items() if key in keys or f"{key}_deg" in keys]
    return f"It belongs under [{homes[0]}]." if homes else ""


def key_for(section: str, name: str) -> str | None:
    """The key's full name. An angle's `_deg` may be left off, since its value may carry a unit."""
    spellings = (name, f"{name}_deg", _ALIASES.get(f"{section}.{name}", ""))
    keys = keys_of(section)
    return next((each for each in spellings if each in keys), None)


def canonical(section: str, key: str) -> str:
    if (name := key_for(section, key)) is not None:
        return name
    keys = keys_of(section)
    names = [name.removesuffix("_deg") for name in keys]
    hint = near_miss(key, names) or misplaced(key) or suggestion(key, names)
    raise InputError(f"[{section}] has the unknown key {shown(key)}.", remedy=hint)


def table(name: str, given: object) -> Document:
    if not isinstance(given, dict):
        raise InputError(
            Field(name), f" is {shown(given)}.", remedy=f"Write it as a section, under [{name}]."
        )
    return given


def _as_printed(name: str, value: object) -> re.Match[str] | None:
    if name in _AS_PRINTED and isinstance(value, str):
        return _AS_PRINTED[name].fullmatch(value)
    return None


def readings_in(section: str, given: Document) -> Iterator[Notice]:
    """How those of its values were read that could mean two things."""
    for key, value in given.items():
        name = canonical(section, key)
        if (printed := _as_printed(name, value)) is None:
            continue
        if name == "rated_rpm":
            yield assumption("engine", f"The rated rpm is the top of its span, {printed[2]}.")
        else:
            yield suspect(
                "gear_ratio",
                f"Is the gear ratio {value.strip()} a reduction of {printed[2]}:1? It is taken so. "
                "Give the engine's turns to one of the propeller's.",
            )


def converted_section(section: str, given: Document) -> Document:
    converted = {}
    for key, value in given.items():
        with about(f"{section}.{key}"):
            name = canonical(section, key)
            if name in converted:
                raise InputError(f"[{section}] gives {name} twice.", remedy="Remove one.")
            if printed := _as_printed(name, value):
                value = printed[2]
            lists = section in _LISTS and name not in _NEVER_LISTS
            converted[name] = _converted(key, value, keys_of(section)[name].kind, lists)
    count = engines_in(given.get("power")) if section == "engine" else None
    if count and np.any(converted.setdefault("engines", float(count)) != count):
        raise InputError(
            f"The power is that of {count} engines, and engines is not.",
            field="engine.engines",
            remedy="Remove one.",
        )
    return converted


def converted_loading(label: str, given: Document) -> Document:
    """Its keys are those of [state], and may carry the same units."""
    converted = {}
    for key, value in given.items():
        name = loading_key(key)
        with about(f"loadings.{label}.{key}"):
            if name not in OF_A_LOADING:
                raise InputError(
                    f"[loadings.{label}] has the unknown key {shown(key)}.",
                    remedy=suggestion(key, OF_A_LOADING),
                )
            if name in converted:
                raise InputError(f"[loadings.{label}] gives {name} twice.", remedy="Remove one.")
            converted[name] = _converted(name, value, SECTIONS["state"][name].kind, lists=False)
    return converted


def loading_key(key: str) -> str:
    return "load" if key == "weight" else key


def loading_units(label: str, given: Document) -> dict[str, Unit]:
    """As `typed_units`, by "loadings.NAME.key"."""
    as_of_a_state = typed_units("state", {loading_key(key): v for key, v in given.items()})
    return {
        f"loadings.{label}{place.removeprefix('state')}": v for place, v in as_of_a_state.items()
    }


def _span(name: str, value: object, kind: str) -> tuple[object, object]:
    """From two values, or from a text such as "2.8 to 3.4 m"."""
    if isinstance(value, str):
        value = re.sub(r"\s+to\s+", ", ", value)
    elif isinstance(value, list) and len(value) == 2:
        return _converted(name, value[0], kind, False), _converted(name, value[1], kind, False)
    ends = _converted(name, value, kind, lists=True)
    numbers = ends.amount if isinstance(ends, Relative) else ends
    if not isinstance(numbers, np.ndarray) or numbers.shape != (2,):
        example = '["14 deg", "22 deg"]' if kind == "angle" else '["2.8 m", "3.4 m"]'
        raise InputError(
            Field(name), " is no span.", remedy=f"Give its least and its most, such as {example}."
        )
    least, most = numbers.tolist()
    if isinstance(ends, Relative):
        return Relative(least, ends.of), Relative(most, ends.of)
    return least, most


def _converted(name: str, value: object, kind: str, lists: bool) -> object:
    if kind == "as given":
        return value
    if kind.endswith(" span"):
        return _span(name, value, kind.removesuffix(" span"))
    if kind == "whole":
        if isinstance(value, bool) or not re.fullmatch(r"\d{1,18}", str(value).strip()):
            raise InputError(Field(name), f" is {shown(value)}.", remedy="Give a whole number.")
        return int(str(value))
    if kind == "switch":
        if not isinstance(value, bool):
            raise InputError(Field(name), f" is {shown(value)}.", remedy="Give true or false.")
        return value
    if kind == "names":
        if not isinstance(value, list) or not all(isinstance(each, str) for each in value):
            raise InputError(
                Field(name),
                f" is {shown(value)}.",
                remedy='Give a list of names, such as ["my-method"].',
            )
        return value
    if kind == "angles":
        if not isinstance(value, list) or len(value) != 2:
            raise InputError(
                Field(name), f" is {shown(value)}.", remedy="Give two trims, such as [2, 12]."
            )
        return tuple(quantity(name, each, "angle") for each in value)
    if kind == "trim or best":
        if isinstance(value, list):
            return _against_speed(name, value, "angle", "a trim")
        if (word := str(value).strip().lower()) in TRIM_WORDS:
            return TRIM_WORDS[word]
        return quantity(name, value, "angle")
    if kind == "curve":
        return _curve(name, value)
    read = values if lists else quantity
    if kind in _WORDED:
        plain = re.sub(_WORDED[kind], "", value, flags=re.I) if isinstance(value, str) else value
        return read(name, plain, "")
    if name in _RELATIVE and (unit := unit_typed(value)) and not measures(unit, kind):
        measure, of = _RELATIVE[name]
        if measures(unit, measure):
            return Relative(read(name, value, measure), of)
    return read(name, value, kind)


def _curve(name: str, value: object) -> float | SpeedCurve:
    if not isinstance(value, list):
        return quantity(name, value, "force")
    pairs = _against_speed(name, value, "force", "a force")
    try:
        return SpeedCurve([speed for speed, _ in pairs], [force for _, force in pairs])
    except InputError as error:
        raise prefixed(error, Field(name), ": ") from None


def _against_speed(name: str, pairs: list[Any], kind: str, one: str) -> list[tuple[float, float]]:
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        example = "3 kN" if kind == "force" else "6 deg"
        raise InputError(
            Field(name),
            f" is {shown(pairs)}.",
            remedy=f'Give {one}, or pairs such as [["0 kn", "{example}"], ...].',
        )
    return [
        (quantity(f"{name}: a speed", v, "speed"), quantity(f"{name}: {one}", each, kind))
        for v, each in pairs
    ]
