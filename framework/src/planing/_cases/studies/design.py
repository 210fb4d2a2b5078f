"""A case's design: a boat's from its [requirements], or a seaplane's from its [aircraft]."""

from collections.abc import Iterator

import attrs
import numpy as np

from ..._model.display import listed
from ..._model.errors import Field, InputError, MissingError, in_section, placed
from ..._model.notice import Notice, assumption, warning
from ..._model.state import require_no_step
from ..._model.values import POSITIVE, Document, single
from ..._plugins.method import Method
from ..._studies.design.brief import OF_A_LOADING, ONLY_LOADING, Requirements, require_few_loadings
from ..._studies.design.design import ANY_POWER, RESIZED, brief_of, design_of
from ..._studies.design.result import Design
from ..._studies.design.seaplane import seaplane_design
from ..._studies.seaplane.takeoff_result import Takeoff
from ..addons import criterion_from
from ..data import CaseData
from ..engine import bare_boat, drive_in
from ..preparation import with_a_usual_boat
from ..schema import Relative, is_a_list
from .seaplane import takeoff_case, with_a_usual_seaplane

# They tell of the boat as it was, with the engine that it had.
OF_A_KNOWN_SPEED = ("known_speed", "known_power", "known_weight", "known_rpm")


def is_a_seaplane(case: CaseData) -> bool:
    return "aircraft" in case.sections


def with_a_craft_to_design(case: CaseData) -> CaseData:
    require_few_loadings(case.loadings)
    _require_single_values(case)
    if is_a_seaplane(case):
        return with_a_usual_seaplane(_with_a_weight(case, "aircraft", "weight"))
    if "overall_beam" in case.given("hull") and case.given("vary").keys() & {"beam", "length"}:
        text = "The beam and length that vary are those of the bottom, between the chines."
        case = case.with_notices(assumption("brochure", text))
    if (typed := case.typed_units.get("requirements.range")) and case.units.by_name:
        by_kind = {**case.units.by_kind, "range": typed}
        case = attrs.evolve(case, units=attrs.evolve(case.units, by_kind=by_kind))
    # The other commands' speed is no slip, beside the one that is required.
    case = attrs.evolve(case, unused=tuple(each for each in case.unused if each != "state.speed"))
    return with_a_usual_boat(_with_a_weight(case, "state", "load"))


def _require_single_values(case: CaseData) -> None:
    for section, given in case.sections.items():
        for key, value in given.items():
            is_read = section in case.reads or f"{section}.{key}" in case.reads
            if is_read and is_a_list(value) and f"{section}.{key}" != "engine.power":
                raise InputError(
                    Field(f"{section}.{key}"),
                    " is a list, and a design is of one craft.",
                    remedy="Give one value. Weights go under [loadings.NAME], and spans under "
                    "[vary].",
                )


def _with_a_weight(case: CaseData, section: str, weight: str) -> CaseData:
    """Where the craft's own section lacks what every loading has, the first loading's serves."""
    for key in OF_A_LOADING:
        own = weight if key == "load" else key
        lacking = [label for label, given in case.loadings.items() if key not in given]
        if own in case.given(section) or len(lacking) == len(case.loadings):
            continue
        if lacking:
            raise MissingError(
                f"The loading “{lacking[0]}” has no {key}, and others have.",
                field=f"loadings.{lacking[0]}.{key}",
                remedy=(
                    "Give it one, or give ",
                    Field(f"{section}.{own}"),
                    " for all that lack it.",
                ),
            )
        case = case.with_values(section, {own: next(iter(case.loadings.values()))[key]})
    return case


def design_case(case: CaseData) -> Design:
    return _of_a_seaplane(case) if is_a_seaplane(case) else _of_a_boat(case)


def _criteria(case: CaseData) -> list[Method]:
    return [criterion_from(name, given) for name, given in case.criteria.items()]


def _of_a_boat(case: CaseData) -> Design:
    required = case.section("requirements")
    if "speed" not in required:
        raise MissingError(
            "The case requires no speed, and a design starts from one.",
            field="requirements.speed",
            remedy=("Give ", Field("requirements.speed"), ', such as "35 kn".'),
        )
    waive = required.pop("waive", ())
    with in_section("requirements"):
        requirements = Requirements(**required)

    state = {key: v for key, v in case.given("state").items() if key not in ("trim_deg", "draft")}
    boat = bare_boat(_free_running(case.with_section("state", state)))
    require_no_step(boat)
    engine = case.section("engine")
    efficiency = engine.get("efficiency")
    left_out = {*OF_A_KNOWN_SPEED, *RESIZED, "efficiency"} - {"fuel_capacity"}
    parts = {key: value for key, value in engine.items() if key not in left_out}
    with in_section("engine", otherwise="drive"):
        drive = drive_in(parts | {"power": ANY_POWER}, boat)

    brief = brief_of(
        boat,
        requirements,
        {label: case.loading(label) for label in case.loadings},
        case.section("vary"),
        drive,
        efficiency,
        case.estimator(),
        _criteria(case),
        waive,
    )
    centers = [case.given("state"), *case.loadings.values()]
    follows = all(isinstance(each["lcg"], Relative) for each in centers if "lcg" in each)
    found = design_of(attrs.evolve(brief, lcg_follows_length=follows))
    notes = [n for n in case.notes if n.kind != "lcg" or "lcg" not in brief.vary]
    context = attrs.evolve(case, notes=tuple(notes)).context(*_engine_notices(engine, requirements))
    return attrs.evolve(found, context=context)


def _free_running(case: CaseData) -> CaseData:
    """Without the sections that a design does not read."""
    sections = {n: given for n, given in case.sections.items() if n not in ("wing", "towline")}
    return attrs.evolve(case, sections=sections)


def _engine_notices(engine: Document, requirements: Requirements) -> Iterator[Notice]:
    resized = ["power", "pitch", "fuel_flow"]
    if requirements.range is not None:
        resized += ["fuel_capacity", "battery"]
    if given := [key.replace("_", " ") for key in resized if key in engine]:
        yield assumption("resized", f"Sized afresh, in place of the case's own: {listed(given)}.")
    if "known_speed" in engine:
        text = "The known speed is not used: it was made with another engine and propeller."
        yield warning("no_effect", text)


def _of_a_seaplane(case: CaseData) -> Design:
    if case.given("vary"):
        raise InputError(
            "A seaplane is checked, and nothing of it is sized or varied.",
            field="vary",
            remedy="Remove [vary]. To compare hulls, give its take-off a list of beams.",
        )
    aircraft = case.section("aircraft", "weight", "stall_speed")
    weight = single("weight", aircraft["weight"], POSITIVE)
    stall_speed = single("stall_speed", aircraft["stall_speed"], POSITIVE)
    loadings = {label: case.loading(label) for label in case.loadings} or {ONLY_LOADING: {}}
    takeoffs, factors = {}, []
    for label, given in loadings.items():
        with in_section(f"loadings.{label}"):
            own = {key: single(key, value, OF_A_LOADING[key]) for key, value in given.items()}
        own["weight"] = own.pop("load", weight)
        # The wing is the same, so each speed at which it just carries the weight goes as its root.
        factors.append((own["weight"] / weight) ** 0.5)
        if "getaway_speed" in aircraft:
            own["getaway_speed"] = factors[-1] * aircraft["getaway_speed"]
        takeoffs[label] = _takeoff(case.with_values("aircraft", own))

    waive = case.given("requirements").get("waive", ())
    found = seaplane_design(takeoffs, stall_speed * np.array(factors), _criteria(case), waive)
    notices = [
        assumption(
            "scaled_speeds",
            "The stall and get-away speeds go as the root of each loading's weight.",
            any(factor != 1 for factor in factors),
        ),
        warning(
            "no_effect",
            "The requirements are for boats. A seaplane's take-off and loads are only checked.",
            bool(case.given("requirements").keys() - {"waive"}),
        ),
    ]
    return attrs.evolve(found, context=case.context(*notices))


def _takeoff(case: CaseData) -> Takeoff:
    reads = tuple(place for place in case.reads if place != "aircraft.stall_speed")
    try:
        return takeoff_case(attrs.evolve(case, reads=reads))
    except InputError as error:
        raise placed(error, lambda n: f"aircraft.{n}" if n in ("lcg", "vcg") else n) from None
