"""Laying the command line's flags over a case."""

from collections.abc import Iterator
from typing import TypeAlias

import attrs
import numpy as np

from .._model.display import listed
from .._model.errors import InputError, shown, suggestion
from .._model.notice import assumption
from .._model.state import CONDITIONS
from .._model.values import Document
from .data import CaseData
from .schema import (
    SECTIONS,
    converted_loading,
    converted_section,
    loading_units,
    readings_in,
    typed_units,
)

_CONDITION_KEYS = {key for keys in CONDITIONS.values() for key in keys}
# Giving one of these, by a flag or on the page, replaces the case's values for its rivals.
RIVALS = {
    "hull.file": tuple(
        f"hull.{key}"
        for key in (
            "length",
            "beam",
            "overall_beam",
            "deadrise_deg",
            "transom_deadrise_deg",
            "bottom_area",
        )
    ),
    "hull.roughness_height": ("hull.roughness_allowance",),
    "hull.roughness_allowance": ("hull.roughness_height",),
    "hull.beam": ("hull.overall_beam",),
    "hull.overall_beam": ("hull.beam",),
    "engine.drive": ("engine.efficiency",),
    "engine.known_speed": ("engine.efficiency",),
    "engine.efficiency": (
        "engine.known_speed",
        "engine.known_power",
        "engine.known_weight",
        "engine.known_rpm",
    ),
    "landing.sink_speed": ("landing.flight_path_deg",),
    "landing.flight_path_deg": ("landing.sink_speed",),
    "waves.significant_height": ("waves.height", "waves.wavelength"),
    "waves.height": ("waves.significant_height",),
    "waves.wavelength": ("waves.significant_height",),
    "aircraft.power": ("takeoff.thrust",),
    "aircraft.wing_area": ("aircraft.getaway_speed",),
    "aircraft.altitude": ("aircraft.air_density",),
    "aircraft.air_temperature": ("aircraft.air_density",),
    "aircraft.air_density": ("aircraft.altitude", "aircraft.air_temperature"),
}
# The properties of the water that follow from each of these.
FOLLOWS = {"kind": ("density", "viscosity"), "temperature": ("viscosity",)}

Sections: TypeAlias = dict[str, Document]


def with_flags(case: CaseData, flags: Document) -> CaseData:
    """`flags` maps "section.key" to what was typed."""
    typed = _by_section(flags)
    changes = {name: converted_section(name, given) for name, given in typed.items()}
    case = case.remembering(changes)
    retyped = {f"{name}.{key}" for name, given in changes.items() for key in given}
    sections = {name: dict(given) for name, given in case.sections.items()}
    addons = _addons_with(case, flags)
    if "hull.deadrise_deg" in retyped and "file" in case.given("hull") | changes["hull"]:
        raise InputError(
            "The hull's lines set its dead rise.",
            field="hull.deadrise_deg",
            remedy="Give no other, or give no hull file.",
        )

    notes = [*_drop_other_water(sections, changes), *_drop_other_condition(sections, changes)]
    for rival in {each for place in retyped for each in RIVALS.get(place, ())} - retyped:
        section, _, key = rival.partition(".")
        sections.get(section, {}).pop(key, None)

    changed = _changed_names(sections, changes)
    if addons != case.addons:
        changed.append("add-ons")
    if changed and case.sections:
        note = f"Modified in {listed(changed)}. {case.note}".strip()
        case = attrs.evolve(case, title=f"{case.title} (modified)", note=note)
        if sections.pop("measured", None) is not None:
            notes.append("The flags change the case, so its measurements no longer apply.")

    units = {place: unit for place, unit in case.typed_units.items() if place not in retyped}
    for name, given in typed.items():
        sections[name] = sections.get(name, {}) | changes[name]
        units |= typed_units(name, given)
        case = case.with_notices(*readings_in(name, given))
    case = attrs.evolve(case, sections=sections, addons=addons, typed_units=units)
    case = _with_loadings_and_criteria(case, flags)
    return case.with_notices(*(assumption("overridden", note) for note in notes))


def _by_section(flags: Document) -> Sections:
    typed: Sections = {}
    for place, value in flags.items():
        section, _, key = place.partition(".")
        if section in SECTIONS:
            typed.setdefault(section, {})[key] = value
        elif section not in ("addons", "loadings", "criteria"):
            raise InputError(
                f"{shown(place)} is not a section.key.", remedy=suggestion(section, SECTIONS)
            )
    return typed


def _addons_with(case: CaseData, flags: Document) -> Sections:
    addons = {label: dict(given) for label, given in case.addons.items()}
    for place, value in flags.items():
        section, _, rest = place.partition(".")
        if section == "addons":
            label, _, key = rest.partition(".")
            own = addons.setdefault(label, {})
            for spelling in (key.removesuffix("_deg"), f"{key}_deg"):
                own.pop(spelling, None)
            if key:
                own[key] = value
    return addons


def _with_loadings_and_criteria(case: CaseData, flags: Document) -> CaseData:
    loadings, criteria, units = dict(case.loadings), dict(case.criteria), dict(case.typed_units)
    for place, value in flags.items():
        section, _, rest = place.partition(".")
        if section not in ("loadings", "criteria"):
            continue
        label, _, key = rest.rpartition(".")
        if not label:
            raise InputError(
                f"{shown(place)} lacks a name.",
                remedy=f"Write it as {section}.NAME.{key or 'key'}.",
            )
        if section == "criteria":
            criteria[label] = criteria.get(label, {}) | {key: value}
        else:
            loadings[label] = loadings.get(label, {}) | converted_loading(label, {key: value})
            units |= loading_units(label, {key: value})
    return attrs.evolve(case, loadings=loadings, criteria=criteria, typed_units=units)


def _drop_other_water(sections: Sections, changes: Sections) -> Iterator[str]:
    flags = changes.get("water", {})
    for key in dict.fromkeys(key for flag in flags for key in FOLLOWS.get(flag, ())):
        if key not in flags and sections.get("water", {}).pop(key, None) is not None:
            yield f"The flags choose another water, so the case's {key} went unused."


def _drop_other_condition(sections: Sections, changes: Sections) -> Iterator[str]:
    """Drop the file's keys of another condition than the flags choose, and any sweep of those."""
    in_file = sections.get("state", {}).keys() & _CONDITION_KEYS
    in_flags = changes.get("state", {}).keys() & _CONDITION_KEYS
    displaced = []
    if not in_flags <= in_file:
        fitting = [set(keys) for keys in CONDITIONS.values() if in_flags <= set(keys)]
        chosen = min(fitting, key=lambda keys: len(keys - in_file - in_flags), default=in_file)
        displaced = sorted(in_file - chosen)
    for key in displaced:
        del sections["state"][key]
    for key in [*displaced, *changes.get("state", {}), *changes.get("hull", {})]:
        sections.get("sweep", {}).pop(key, None)
    if displaced:
        yield f"The flags set another condition, so the case's {listed(displaced)} went unused."


def _changed_names(sections: Sections, changes: Sections) -> list[str]:
    return [
        "water" if key == "kind" else key.removesuffix("_deg").replace("_", " ")
        for name, given in changes.items()
        for key, value in given.items()
        if name != "measured" and not _same(sections.get(name, {}).get(key), value)
    ]


def _same(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return bool(np.isclose(old, new, rtol=1e-12, atol=0))
    return False
