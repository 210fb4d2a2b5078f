"""Resolving a case for one study: the usual values it lacks, what goes unused, and its units.

Whatever is assumed is assumed here, so that every command and Python assume the same.
"""

from collections.abc import Iterator

import numpy as np

from ..._model.constants import FOOT, POUND, G
from ..._model.display import Units, amount
from ..._model.notice import Notice, assumption, remark, warning
from ..._model.state import APPLIED
from ..._model.values import Document
from ..._model.water import extrapolation_note
from ..units.names import symbol
from ..units.typed import ECHOED_KINDS, TypedInput, as_typed, named_unit
from .data import USUAL_CELSIUS, CaseData
from .schema import PROPELLER_KEYS, READS, SECTIONS, Relative

_USUAL_VCG = 0.25  # beams above the keel, for a boat
_USUAL_LCG = 0.36  # of the length, from the transom
# A rule of thumb for two blades: 22 inches times the fourth root of the horsepower.
_USUAL_PROPELLER, _HORSEPOWER = 22 * FOOT / 12, 550 * POUND * G * FOOT


def resolved(study: str, case: CaseData) -> CaseData:
    """With what the study needs assumed, and a notice of that and of what it does not read."""
    unused = list(_unused_notices(study, case))
    return with_usual_values(study, case).with_notices(*unused)


def with_usual_values(study: str, case: CaseData) -> CaseData:
    units = units_of(case, study)
    if study in ("compare", "sweep") and set(case.given("engine")) == {"power"}:
        text = "A propulsive efficiency of 0.5 (0.4 to 0.6 in the range)."
        case = case.with_notices(assumption("efficiency", text))
    if study == "takeoff":
        case = _with_a_propeller(case, units)
    elif study != "landing":
        swept = case.given("sweep") if study == "sweep" else {}
        case = _with_a_vcg(_with_an_lcg(case, swept), swept, units)
    return case.with_notices(*water_notices(case))


def _with_an_lcg(case: CaseData, swept: Document) -> CaseData:
    """No brochure gives one."""
    given = {*case.given("state"), *swept}
    if "load" not in given or given & {"lcg", "trim_deg", "draft"}:
        return case
    if case.particular("length") is None and "length" not in swept:
        return case
    text = f"An lcg of {_USUAL_LCG:.0%} of the length. It matters: give yours if you can."
    return case.with_values(
        "state",
        {"lcg": Relative(_USUAL_LCG, "length"), "lcg_assumed": True},
        assumption("lcg", text),
    )


def _with_a_vcg(case: CaseData, swept: Document, units: Units) -> CaseData:
    given = {*case.given("state"), *swept}
    if "lcg" not in given or given & {"vcg", "trim_deg", "draft"}:
        return case
    if (beam := case.particular("beam")) is None:
        return case
    vcg = _USUAL_VCG * float(np.mean(beam))
    text = f"A vcg of a quarter of the beam ({amount(vcg, 'length', units)})."
    return case.with_values("state", {"vcg": vcg}, assumption("vcg", text))


def _with_a_propeller(case: CaseData, units: Units) -> CaseData:
    aircraft = case.given("aircraft")
    if "power" not in aircraft or "propeller_diameter" in aircraft:
        return case
    count = aircraft.get("propellers", 1)
    if "thrust" in case.given("takeoff") or not (aircraft["power"] > 0 and count > 0):
        return case
    diameter = _USUAL_PROPELLER * (aircraft["power"] / count / _HORSEPOWER) ** 0.25
    text = f"A propeller of {amount(diameter, 'length', units)}, a usual size for the power."
    return case.with_values(
        "aircraft", {"propeller_diameter": diameter}, assumption("propeller", text)
    )


def water_notices(case: CaseData) -> Iterator[Notice]:
    water = case.given("water")
    missing = [key for key in ("density", "viscosity") if key not in water]
    if not missing:
        return
    celsius = water.get("temperature", USUAL_CELSIUS)
    if not ("kind" in water and "temperature" in water):
        standard = f"{case.water_kind()} water at {celsius:.3g} °C"
        text = (
            f"The {missing[0]} of {standard}."
            if len(missing) == 1
            else f"{standard[0].upper()}{standard[1:]}."
        )
        yield assumption("water", text)
    for note in extrapolation_note(celsius):
        yield assumption("water", note)


def units_of(case: CaseData, study: str) -> Units:
    """Those in which the parts that the study reads were typed."""
    inputs = []
    for section in sections_read(study):
        for key, value in sorted(case.given(section).items()):
            if not isinstance(value, float | np.ndarray):
                continue
            if (kind := SECTIONS[section][key].kind) in ECHOED_KINDS:
                typed = case.typed_units.get(f"{section}.{key}")
                name = f"{section}_{key}" if section in APPLIED else key
                inputs.append(TypedInput(name, kind, float(np.max(np.abs(value))), typed))
    if file_unit := getattr(case.particular("lines"), "file_unit", ""):
        if study != "hydrostatics":  # a drawing is in mm or inches, but a wave is not
            file_unit = "ft" if symbol(file_unit) in ("in", "ft") else "m"
        beam = case.particular("beam")
        inputs.append(TypedInput("beam", "length", beam, named_unit(file_unit, "length")))
    return as_typed(inputs)


def sections_read(study: str) -> list[str]:
    return list(dict.fromkeys(place.partition(".")[0] for place in READS[study]))


def _unused_notices(study: str, case: CaseData) -> Iterator[Notice]:
    if unused := list(_unused(study, case)):
        yield remark("unused", f"Not used here: {', '.join(unused)}.")
    wingless = "wing" in READS[study] and "wing" not in case.sections
    if wingless and "getaway_speed" in case.given("aircraft"):
        text = "No wing lifts here, since [aircraft] is for take-offs. Give [wing] a getaway_speed."
        yield warning("no_wing", text)


def _unused(study: str, case: CaseData) -> Iterator[str]:
    reads = READS[study]
    for name, given in case.sections.items():
        idle = [
            f"{name}.{key}" for key in given if name not in reads and f"{name}.{key}" not in reads
        ]
        if idle and len(idle) == len(given):
            yield f"[{name}]"
        else:
            yield from idle
    state = case.given("state")
    if (
        "state" in reads
        and "head_wind" in state
        and not case.sections.keys() & {"wing", "air_drag"}
    ):
        yield "head_wind, with no [wing] or [air_drag]"
    if case.methods:
        yield from (f"[options.{name}]" for name in case.options if name not in case.methods)
    if case.addons and "addons" not in reads:
        yield "[addons]"
    if study == "top_speed" and "speed" in state:
        yield "state.speed"
    if study == "takeoff" and "thrust" in case.given("takeoff"):
        aircraft = case.given("aircraft")
        yield from (f"aircraft.{key}" for key in PROPELLER_KEYS.values() if key in aircraft)
