"""Readying a case for one study: the usual values it lacks, what goes unused, and its units."""

from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from ..._model.display import Units, amount
from ..._model.errors import InputError
from ..units.names import symbol, unit_size
from ..units.typed import as_typed
from .case import Case
from .schema import PROPELLER_KEYS, READS, SECTIONS, Relative

_USUAL_VCG = 0.25  # beams above the keel, for a boat
_USUAL_LCG = 0.36  # of the length, from the transom


def ready_for(study: str, case: Case) -> Case:
    """With what the study needs assumed, and a note of each part that it does not read."""
    unused = _unused_note(study, case)
    if study in ("compare", "sweep") and set(case._sections.get("engine", {})) == {"power"}:
        case = _noting(case, "Shaft power assumes a propulsive efficiency of 0.5.")
    if study in ("top_speed", "hydrostatics"):
        case = _with_an_lcg(case)
    if study not in ("takeoff", "landing"):
        case = with_a_vcg(case)
    return _noting(case, unused) if unused else case


def with_a_vcg(case: Case) -> Case:
    """With a usual vcg, if a free craft has none."""
    given = {key for name in ("state", "sweep") for key in case._sections.get(name, {})}
    if "lcg" not in given or given & {"vcg", "trim_deg", "draft"}:
        return case
    if (beam := case._particular("beam")) is None:
        return case
    vcg = _USUAL_VCG * float(np.mean(beam))
    height = amount(vcg, "length", units_of(case))
    note = f"No vcg is given, so a boat's usual quarter of the beam is assumed ({height})."
    return _noting(case, note, vcg=vcg)


def units_of(case: Case, system: str | None = None, study: str = "compare") -> Units:
    """The system asked for, or else the units in which the case was typed."""
    if system is not None:
        return Units(system)
    sections = [place.partition(".")[0] for place in READS[study]]
    typed = sorted(
        (sections.index(section), key, SECTIONS[section][key].kind, unit)
        for place, unit in case._typed_units.items()
        for section, _, key in [place.partition(".")]
        if section in sections
    )
    named = [each[1:] for each in typed]
    if own := getattr(case._particular("lines"), "file_unit", ""):
        if study != "hydrostatics":  # a drawing is in mm or inches, but a wave is not
            own = "ft" if symbol(own) in ("in", "ft") else "m"
        named.append(("beam", "length", (symbol(own), unit_size(own, "length"))))
    return as_typed(named)


def _with_an_lcg(case: Case) -> Case:
    """With a usual lcg, which no brochure gives."""
    given = set(case._sections.get("state", {}))
    if "load" not in given or given & {"lcg", "trim_deg", "draft"}:
        return case
    if case._particular("length") is None:
        raise InputError(
            "The case has no lcg. Give --lcg, or --length to have a usual one assumed."
        )
    note = f"No lcg is given, so a usual {_USUAL_LCG:.0%} of the length is assumed; it matters."
    return _noting(case, note, lcg=Relative(_USUAL_LCG, "length"))


def _noting(case: Case, note: str, **assumed: Any) -> Case:
    state = {"state": {**case._sections["state"], **assumed}} if assumed else {}
    return attrs.evolve(case, sections={**case._sections, **state}, notes=(*case._notes, note))


def _unused_note(study: str, case: Case) -> str:
    if not (unused := list(_unused(study, case))):
        return ""
    note, sections = f"Not used here: {', '.join(unused)}.", case._sections
    wingless = "wing" in READS[study] and "wing" not in sections
    if wingless and "getaway_speed" in sections.get("aircraft", {}):
        note += " So no wing lifts: for that, give [wing] a getaway_speed."
    return note


def _unused(study: str, case: Case) -> Iterator[str]:
    reads, sections = READS[study], case._sections
    for name, given in sections.items():
        idle = [f"{name}.{key}" for key in given if not {name, f"{name}.{key}"} & {*reads}]
        yield from [f"[{name}]"] if idle and len(idle) == len(given) else idle
    state = sections.get("state", {})
    if "state" in reads and "head_wind" in state and not {"wing", "air_drag"} & {*sections}:
        yield "head_wind, with no [wing] or [air_drag]"
    yield from (f"[options.{n}]" for n in case._options if case._methods and n not in case._methods)
    if case._addons and "addons" not in reads:
        yield "[addons]"
    if study == "top_speed" and "speed" in state:
        yield "state.speed"
    if study == "takeoff" and "thrust" in sections.get("takeoff", {}):
        aircraft = sections.get("aircraft", {})
        yield from (f"aircraft.{key}" for key in PROPELLER_KEYS.values() if key in aircraft)
