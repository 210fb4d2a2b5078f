"""Resolving a case for one study: the usual values it lacks, what goes unused, and its units.

Whatever is assumed is assumed here, so that every command and Python assume the same.
"""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from .._files.units.names import symbol
from .._files.units.typed import ECHOED_KINDS, TypedInput, as_typed, named_unit
from .._model.display import Units, amount, listed, with_note
from .._model.errors import Field, InputError
from .._model.notice import Notice, assumption, remark, warning
from .._model.proportions import usual_center_notice, usual_lcg, usual_vcg
from .._model.rules_of_thumb import (
    BOTTOM_OVER_OVERALL_LENGTH,
    CHINE_OVER_OVERALL_BEAM,
    USUAL_CELSIUS,
    USUAL_DEADRISE_DEG,
    USUAL_LCG,
    USUAL_TRIMS_DEG,
    USUAL_VCG,
)
from .._model.state import PARTS, State
from .._model.values import POSITIVE, Document, checked
from .._model.water import extrapolation_note
from .._studies.seaplane.aircraft import checked_floats
from .data import CaseData
from .schema import Relative, keys_of


def with_a_usual_boat(case: CaseData) -> CaseData:
    """With its bottom, lcg, vcg and water, where it lacks them."""
    case = from_a_brochure(case)
    if case.has_an_afterbody:
        case = _with_a_seaplanes_weight(case)
    case = _with_a_vcg(_with_an_lcg(case))
    return case.with_notices(*water_notices(case), *afterbody_notices(case))


def with_borrowed(case: CaseData, section: str, lender: str, values: Document) -> CaseData:
    """With those of the `values` that the `section` lacks. They are from another section."""
    lacking = {key: value for key, value in values.items() if key not in case.given(section)}
    if not lacking:
        return case
    case = attrs.evolve(case, unused=tuple(each for each in case.unused if each != f"[{lender}]"))
    note = assumption("borrowed", f"The {listed(list(lacking))} of [{lender}].")
    return case.with_values(section, lacking, note)


def _with_a_seaplanes_weight(case: CaseData) -> CaseData:
    """One float's share of the aircraft's, with its center of gravity or else a usual one."""
    aircraft, given = case.section("aircraft"), case.given("state")
    if "draft" in given:
        return case
    floats = checked_floats(aircraft.get("floats", 1))
    values: Document = {key: aircraft[key] for key in ("lcg", "vcg") if key in aircraft}
    if "trim_deg" in given:
        values = {}
    if "weight" in aircraft:
        values["load"] = aircraft["weight"] / floats * case.given("hull").get("hulls", 1)
    case = with_borrowed(case, "state", "aircraft", values)
    if "trim_deg" in given or "load" not in case.given("state"):
        return case
    if "vcg" not in case.given("state"):
        vcg = usual_vcg(case.hull(), floats)
        case = case.with_assumed("state", {"vcg": vcg}, usual_center_notice("vcg", floats))
    if "lcg" not in case.given("state"):
        lcg = usual_lcg(case.given("state")["vcg"])
        case = case.with_assumed("state", {"lcg": lcg}, usual_center_notice("lcg", floats))
    return case


def afterbody_notices(case: CaseData) -> Iterator[Notice]:
    if not (given := case.given("afterbody")):
        return
    if case.particular("afterbody") is not None:
        names = [key.removesuffix("_deg").replace("_", " ") for key in given]
        text = f"The afterbody has the {listed(names)} that you gave, in place of its file's."
        yield assumption("overridden", text)
    elif "stern_beam" not in given:
        text = "A pointed stern. With any beam there, the hull rears up less at the hump."
        yield assumption("stern_beam", text)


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
            "An overall beam goes with the overall length.",
            field="hull.length",
            remedy=("Give ", Field("hull.length"), " too."),
        )

    hull["beam"] = CHINE_OVER_OVERALL_BEAM * checked("overall_beam", overall_beam, POSITIVE)
    hull["length"] = BOTTOM_OVER_OVERALL_LENGTH * checked("length", hull["length"], POSITIVE)
    if np.any(hull.get("hulls", 1) != 1):
        raise InputError(
            "An overall beam is for a single hull.",
            field="hull.overall_beam",
            remedy=("Give ", Field("hull.beam"), ", at one hull's chines."),
        )
    text = (
        f"A chine beam of {CHINE_OVER_OVERALL_BEAM:.0%} of the overall beam, and a bottom "
        f"of {BOTTOM_OVER_OVERALL_LENGTH:.0%} of the length."
    )
    notices = [assumption("brochure", text)]
    if "deadrise_deg" not in hull:
        hull["deadrise_deg"] = USUAL_DEADRISE_DEG
        notices.append(assumption("deadrise", f"A dead rise of {USUAL_DEADRISE_DEG:g}°."))
    return _swept_as_a_bottom(case).with_section("hull", hull).with_notices(*notices)


def _swept_as_a_bottom(case: CaseData) -> CaseData:
    before = dict(case.before_the_sweep)
    if "hull.length" in before:
        before["hull.length"] *= BOTTOM_OVER_OVERALL_LENGTH
    if "hull.overall_beam" in before:
        before["hull.beam"] = CHINE_OVER_OVERALL_BEAM * before.pop("hull.overall_beam")
    if (lengths := case.given("sweep").get("length")) is not None:
        case = case.with_values("sweep", {"length": BOTTOM_OVER_OVERALL_LENGTH * lengths})
    return attrs.evolve(case, before_the_sweep=before)


def _with_an_lcg(case: CaseData) -> CaseData:
    """No brochure gives one."""
    given = case.given("state").keys()
    if "load" not in given or given & {"lcg", "trim_deg", "draft"}:
        return case
    if case.particular("length") is None:
        return case
    text = (
        f"An lcg of {USUAL_LCG:.0%} of the length, and at speed a trim near its porpoising limit, "
        f"from about {USUAL_TRIMS_DEG[0]:g}° to {USUAL_TRIMS_DEG[1]:g}°."
    )
    return case.with_assumed(
        "state",
        {"lcg": Relative(USUAL_LCG, "length"), "lcg_assumed": True},
        assumption("lcg", text),
    )


def _with_a_vcg(case: CaseData) -> CaseData:
    given = case.given("state").keys()
    if "lcg" not in given or given & {"vcg", "trim_deg", "draft"}:
        return case
    if (beam := case.particular("beam")) is None:
        return case
    vcg = USUAL_VCG * beam
    size = "" if np.ndim(vcg) else amount(vcg, "length", case.units)
    text = with_note("A vcg of a quarter of the beam", size)
    return case.with_assumed("state", {"vcg": vcg}, assumption("vcg", f"{text}."))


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


def units_of(case: CaseData, reads: Sequence[str], *, of_a_drawing: bool = False) -> Units:
    """Those in which the parts that a study reads were typed."""
    inputs = []
    for section in sections_in(reads):
        for key, value in sorted(case.given(section).items()):
            if not isinstance(value, float | np.ndarray):
                continue
            if (kind := keys_of(section)[key].kind) in ECHOED_KINDS:
                typed = case.typed_units.get(f"{section}.{key}")
                name = f"{section}_{key}" if section in PARTS else key
                inputs.append(TypedInput(name, kind, float(np.max(np.abs(value))), typed))
    for label, given in case.loadings.items() if "loadings" in reads else ():
        for key, value in given.items():
            if isinstance(value, float):
                typed = case.typed_units.get(f"loadings.{label}.{key}")
                inputs.append(TypedInput(key, keys_of("state")[key].kind, abs(value), typed))
    if file_unit := getattr(case.particular("lines"), "file_unit", ""):
        if not of_a_drawing:  # a drawing is in mm or inches, but a wave is not
            file_unit = "ft" if symbol(file_unit) in ("in", "ft") else "m"
        beam = case.particular("beam")
        inputs.append(TypedInput("beam", "length", beam, named_unit(file_unit, "length")))
    return as_typed(inputs)


def sections_in(reads: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(place.partition(".")[0] for place in reads))


def with_what_goes_unread(case: CaseData) -> CaseData:
    wingless = "wing" in case.reads and "wing" not in case.sections
    if wingless and "getaway_speed" in case.given("aircraft"):
        text = "No wing lifts here, since [aircraft] is for take-offs. Give [wing] a getaway_speed."
        case = case.with_notices(warning("no_wing", text))
    return case.with_unused(*_unread(case))


def _unread(case: CaseData) -> Iterator[str]:
    reads = case.reads
    for name, given in case.sections.items():
        idle = [
            f"{name}.{key}" for key in given if name not in reads and f"{name}.{key}" not in reads
        ]
        if idle and len(idle) == len(given):
            yield f"[{name}]"
        else:
            yield from idle
    if case.methods:
        yield from (f"[options.{name}]" for name in case.options if name not in case.methods)
    if case.known_boat and not ("engine" in reads and "known_speed" in case.given("engine")):
        yield "[known_boat]"
    for name in ("addons", "loadings", "criteria"):
        if getattr(case, name) and name not in reads:
            yield f"[{name}]"


def without_an_idle_wind(case: CaseData, state: State) -> CaseData:
    """`state` is the craft as it is solved, with any air drag that its drive brought."""
    if "head_wind" in case.given("state") and state.wing is None and state.air_drag is None:
        return case.with_unused("head_wind, with no [wing] or [air_drag]")
    return case
