"""Resolving a case for one study: the usual values it lacks, what goes unused, and its units.

Whatever is assumed is assumed here, so that every command and Python assume the same.
"""

from collections.abc import Iterator

import numpy as np

from ..._model import brochure
from ..._model.constants import FOOT, HORSEPOWER
from ..._model.display import Units, amount
from ..._model.errors import InputError
from ..._model.notice import Notice, assumption, remark, warning
from ..._model.state import APPLIED
from ..._model.values import POSITIVE, Document, checked
from ..._model.water import extrapolation_note
from ..._solver.usual_trim import USUAL_TRIMS_DEG
from ..units.names import symbol
from ..units.typed import ECHOED_KINDS, TypedInput, as_typed, named_unit
from .data import USUAL_CELSIUS, CaseData
from .engine import brings_air_drag, has_a_drive
from .schema import PROPELLER_KEYS, READS, Relative, keys_of

# A rule of thumb for two blades: 22 inches times the fourth root of the horsepower.
_USUAL_PROPELLER = 22 * FOOT / 12


def resolved(study: str, case: CaseData) -> CaseData:
    """With what the study needs assumed, and a notice of that and of what it does not read."""
    unused = list(_unused_notices(study, case))
    return with_usual_values(study, case).with_notices(*unused)


def with_usual_values(study: str, case: CaseData) -> CaseData:
    units = units_of(case, study)
    case = from_a_brochure(case)
    engine = case.given("engine")
    if (
        study in ("compare", "sweep")
        and engine
        and "efficiency" not in engine
        and not has_a_drive(case)
    ):
        text = "A propulsive efficiency of 0.5 (0.4 to 0.6 in the range). A --drive has its own."
        case = case.with_notices(assumption("efficiency", text))
    if study == "takeoff":
        case = _with_a_propeller(case, units)
    elif study != "landing":
        swept = case.given("sweep") if study == "sweep" else {}
        case = _with_a_vcg(_with_an_lcg(case, swept), swept, units)
    return case.with_notices(*water_notices(case))


def from_a_brochure(case: CaseData) -> CaseData:
    """With the planing bottom in place of the overall length and beam, if those were given."""
    hull = case.given("hull")
    if "transom_deadrise_deg" in hull and not hull.keys() & {"deadrise_deg", "file"}:
        hull["deadrise_deg"] = hull.pop("transom_deadrise_deg")
        note = assumption("deadrise", "The transom's dead rise, over the whole bottom.")
        case = case.with_section("hull", dict(hull)).with_notices(note)
    overall_beam = hull.pop("overall_beam", None)
    if overall_beam is None:
        return case
    if "beam" in hull or "file" in hull:
        text = "Not used here: the overall beam, since the chine beam is known."
        return case.with_section("hull", hull).with_notices(remark("unused", text))
    if "length" not in hull:
        raise InputError(
            "An overall beam goes with the overall length.", remedy="Give --length too."
        )

    hull["beam"] = brochure.CHINE_OVER_OVERALL_BEAM * checked(
        "overall_beam", overall_beam, POSITIVE
    )
    hull["length"] = brochure.BOTTOM_OVER_OVERALL_LENGTH * checked(
        "length", hull["length"], POSITIVE
    )
    if np.any(hull.get("hulls", 1) != 1):
        raise InputError(
            "An overall beam is for a single hull.", remedy="Give --beam, at one hull's chines."
        )
    text = (
        f"A chine beam of {brochure.CHINE_OVER_OVERALL_BEAM:.0%} of the overall beam, and a bottom "
        f"of {brochure.BOTTOM_OVER_OVERALL_LENGTH:.0%} of the length."
    )
    notices = [assumption("brochure", text)]
    if "deadrise_deg" not in hull:
        hull["deadrise_deg"] = brochure.USUAL_DEADRISE_DEG
        notices.append(assumption("deadrise", f"A dead rise of {brochure.USUAL_DEADRISE_DEG:g}°."))
    if (lengths := case.given("sweep").get("length")) is not None:
        case = case.with_values("sweep", {"length": brochure.BOTTOM_OVER_OVERALL_LENGTH * lengths})
    return case.with_section("hull", hull).with_notices(*notices)


def _with_an_lcg(case: CaseData, swept: Document) -> CaseData:
    """No brochure gives one."""
    given = {*case.given("state"), *swept}
    if "load" not in given or given & {"lcg", "trim_deg", "draft"}:
        return case
    if case.particular("length") is None and "length" not in swept:
        return case
    text = (
        f"An lcg of {brochure.USUAL_LCG:.0%} of the length, and once it planes a trim of about "
        f"{USUAL_TRIMS_DEG[0]:g}° to {USUAL_TRIMS_DEG[1]:g}°."
    )
    return case.with_values(
        "state",
        {"lcg": Relative(brochure.USUAL_LCG, "length"), "lcg_assumed": True},
        assumption("lcg", text),
    )


def _with_a_vcg(case: CaseData, swept: Document, units: Units) -> CaseData:
    given = {*case.given("state"), *swept}
    if "lcg" not in given or given & {"vcg", "trim_deg", "draft"}:
        return case
    if (beam := case.particular("beam")) is None:
        return case
    vcg = brochure.USUAL_VCG * float(np.mean(beam))
    text = f"A vcg of a quarter of the beam ({amount(vcg, 'length', units)})."
    return case.with_values("state", {"vcg": vcg}, assumption("vcg", text))


def _with_a_propeller(case: CaseData, units: Units) -> CaseData:
    aircraft = case.given("aircraft")
    if "power" not in aircraft or "propeller_diameter" in aircraft:
        return case
    count = aircraft.get("propellers", 1)
    if "thrust" in case.given("takeoff") or not (aircraft["power"] > 0 and count > 0):
        return case
    diameter = _USUAL_PROPELLER * (aircraft["power"] / count / HORSEPOWER) ** 0.25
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
            if (kind := keys_of(section)[key].kind) in ECHOED_KINDS:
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
        and not brings_air_drag(case, study)
    ):
        yield "head_wind, with no [wing] or [air_drag]"
    if case.methods:
        yield from (f"[options.{name}]" for name in case.options if name not in case.methods)
    if case.addons and "addons" not in reads:
        yield "[addons]"
    lone_speed = isinstance(state.get("speed"), float)
    if (study == "top_speed" and "speed" in state) or (study == "cruise" and lone_speed):
        yield "state.speed"
    if study == "takeoff" and "thrust" in case.given("takeoff"):
        aircraft = case.given("aircraft")
        yield from (f"aircraft.{key}" for key in PROPELLER_KEYS.values() if key in aircraft)
