"""The unit of each field, and its value as the page shows it.

Choosing units changes what is shown, and never the case, so no digit is lost by it.
"""

import json
import math
from typing import TypeGuard

from ..._cases.data import CaseData
from ..._cases.preparation import units_of
from ..._files.units.amounts import engines_in, quantity
from ..._files.units.names import in_si, measures, symbol, unit_size
from ..._files.units.ranges import unit_typed
from ..._files.units.typed import POUNDS, as_asked, named_unit
from ..._model.display import Units, in_unit
from ..._model.errors import PlaningError
from ..._model.state import PARTS, parameter_name
from ..._study_table.rows import AnyStudy
from .fields import field_at
from .places import Values, key_of, section_of
from .work import Work

UNIT_CHOICES = {
    "": "As typed",
    "si, kn": "Metric, kn",
    "si, km/h": "Metric, km/h",
    "si, m/s": "Metric, m/s",
    "us": "US, kn",
    "us, mph": "US, mph",
    "us, ft/s": "US, ft/s",
}
# Metric, then US. These are by kind, but for things that people measure in units of their own.
_USUAL = {
    "length": ("m", "ft"),
    "altitude": ("m", "ft"),
    "part": ("mm", "in"),
    "propeller": ("in", "in"),
    "roughness": ("µm", "µm"),
    "area": ("m²", "ft²"),
    "speed": ("kn", "kn"),
    "sink speed": ("m/s", "ft/s"),
    "weight": ("kg", "lb"),
    "force": ("N", "lbf"),
    "moment": ("N m", "lbf ft"),
    "power": ("kW", "hp"),
    "fuel": ("L", "US gal"),
    "flow": ("L/h", "US gal/h"),
    "energy": ("kWh", "kWh"),
    "density": ("kg/m³", "lb/ft³"),
    "viscosity": ("m²/s", "ft²/s"),
    "temperature": ("°C", "°F"),
    "angle": ("deg", "deg"),
    "rpm": ("rpm", "rpm"),
    "percent": ("%", "%"),
    "share": ("%", "%"),
    "range": ("nmi", "nmi"),
    "acceleration": ("g", "g"),
    "volume": ("m³", "ft³"),
}
_MEASURED_AS = {
    "altitude": "altitude",
    "engine.diameter": "propeller",
    "engine.pitch": "propeller",
    "nozzle_diameter": "part",
    "roughness_height": "roughness",
    "sink_speed": "sink speed",
    "load": "weight",
    "weight": "weight",
    "known_weight": "weight",
    "percent": "percent",
    "reserve": "share",
}
# An empty field takes its unit from the first of these that has one.
_LEADERS = {
    "length": ("hull.beam", "hull.overall_beam", "hull.length", "tank.beam"),
    "weight": ("state.load", "aircraft.weight", "tank.load"),
    "speed": (
        "state.speed",
        "requirements.speed",
        "engine.known_speed",
        "aircraft.getaway_speed",
        "landing.speed",
    ),
    "power": ("engine.power", "aircraft.power"),
}
_AGAINST_SPEED = {"curve": "force", "trim or best": "angle"}
_US_UNITS = ("ft", "in", *POUNDS)


def kind_of(place: str) -> str:
    """That of its unit."""
    kind = field_at(place).kind
    return _AGAINST_SPEED.get(kind, kind.removesuffix(" span"))


def _measured_as(place: str) -> str:
    key, kind = key_of(place), kind_of(place)
    if section_of(place) == "addons" and kind == "length":
        return "length" if key in ("forward", "up", "significant_height") else "part"
    return _MEASURED_AS.get(place) or _MEASURED_AS.get(key, kind)


def _own_unit(value: object) -> str:
    if _is_a_curve(value):
        return unit_typed(value[0][1])
    return unit_typed(value)


def _is_a_curve(value: object) -> TypeGuard[list[list[object]]]:
    if not isinstance(value, list) or not value:
        return False
    return all(isinstance(pair, list) and len(pair) == 2 for pair in value)


def system_of(values: Values) -> str | None:
    for place in (*_LEADERS["weight"], *_LEADERS["length"]):
        own = _own_unit(values.get(place))
        if own and measures(own, kind_of(place)):
            return "us" if symbol(own) in _US_UNITS else "si"
    return None


def usual_unit(place: str, work: Work) -> str:
    """Nothing, for a plain number or a text."""
    measure = _measured_as(place)
    if measure not in _USUAL:
        return ""
    system, _, speed = work.units.partition(", ")
    if measure == "speed" and speed:
        return speed
    for leader in () if system else _LEADERS.get(measure, ()):
        own = _own_unit(work.values.get(leader))
        if own and measures(own, kind_of(place)):
            return symbol(own)
    if not system and measure == "length" and (of_the_file := work.values.get("hull.unit")):
        return "ft" if symbol(str(of_the_file)) in _US_UNITS else "m"
    metric, us = _USUAL[measure]
    return us if (system or work.system) == "us" else metric


def unit_at(place: str, work: Work) -> str:
    """The one that its field shows, and in which a bare number is meant."""
    usual, own = usual_unit(place, work), _own_unit(work.values.get(place))
    if not own or not _is_convertible(place):
        return usual
    is_relative = not measures(own, kind_of(place))  # as a percentage of the length is
    if is_relative or not work.units or place in work.as_typed:
        return symbol(own)
    return usual


def size_at(place: str, work: Work) -> float | None:
    """In SI; None if its field is empty, or holds no one number."""
    try:
        return quantity(place, work.values.get(place), kind_of(place))
    except PlaningError:
        return None


def _is_convertible(place: str) -> bool:
    return _measured_as(place) in _USUAL.keys() - {"rpm", "percent"}


def text_at(place: str, value: object, work: Work) -> str:
    """Any value for this place, such as a pinned design's, as its field would show it."""
    unit = unit_at(place, work)
    if _is_a_curve(value) and field_at(place).kind in _AGAINST_SPEED:
        chosen = work.units and place not in work.as_typed
        speeds = usual_unit("state.speed", work) if chosen else unit_typed(value[0][0]) or "m/s"
        return "; ".join(
            f"{_converted(each, kind_of(place), unit)} at {_converted(speed, 'speed', speeds)}"
            for speed, each in value
        )
    if isinstance(value, list):
        between = " to " if field_at(place).kind.endswith(("angles", " span")) else ", "
        return between.join(text_at(place, each, work) for each in value)
    if isinstance(value, bool | dict):
        return json.dumps(value, ensure_ascii=False)
    if _is_convertible(place):
        return _converted(value, kind_of(place), unit)
    return f"{value} {unit}" if unit and isinstance(value, int | float) else str(value)


def _converted(value: object, kind: str, unit: str) -> str:
    """A value that is in this unit already, or cannot be put in it, stays as it was typed."""
    own = unit_typed(value)
    try:
        if own and math.isclose(in_si(1.0, own, kind), in_si(1.0, unit, kind)):
            return str(value)
        size = quantity("", value, kind)
        if count := engines_in(value):
            return f"{count} x {written(size / count, kind, unit)}"
        return written(size, kind, unit) if math.isfinite(size) else str(value)
    except PlaningError:
        return str(value)


def written(value: float, kind: str, unit: str, digits: int = 4) -> str:
    """A value in SI, as it would be typed in this unit."""
    if kind == "temperature":
        zero, one = (quantity("", f"{each} {unit}", kind) for each in (0, 1))
        number = (value - zero) / (one - zero)
    elif unit and kind != "rpm":
        number = value / unit_size(unit, kind)
    else:
        number = value
    return f"{in_unit(number, ('', 1.0), digits)} {unit}".strip()


def units_for_results(work: Work, case: CaseData, study: AnyStudy) -> Units:
    """Those chosen or typed, with each input in the unit of its field."""
    if work.units:
        units = as_asked(work.units, Units())
    else:
        with study.naming_its_fields(case):
            units = units_of(case, study.reads, of_a_drawing=study.of_a_drawing)
        # A bare number in a case is in m/s, but its field does not show it so.
        units = as_asked(usual_unit("state.speed", work), units)
    by_name = dict(units.by_name)
    for place in ("engine.pitch", *work.values):
        section, key, kind = section_of(place), key_of(place), kind_of(place)
        if section == "vary" or section not in study.sections or not _is_convertible(place):
            continue
        if kind == "temperature":  # it has no one size in °F
            by_name[key] = ("°C", 1.0)
        elif measures(unit := unit_at(place, work), kind):
            chosen = named_unit(unit, kind)
            if section == "addons":
                by_name[parameter_name(place.split(".")[1], key)] = chosen
                by_name.setdefault(key, chosen)
            elif section in ("loadings", "criteria"):
                by_name.setdefault(key, chosen)
            else:
                by_name[f"{section}_{key}" if section in PARTS else key] = chosen
    return Units(units.system, units.by_kind, by_name)
