"""A case's craft as a table of forces, for a program that is not Python."""

from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.constants import G
from ..._model.display import amount
from ..._model.errors import Field, InputError, in_section
from ..._model.hull import Hull, hull_count
from ..._model.hydrostatics import hydrostatics
from ..._model.notice import Notice, assumption, fault_notices, warning
from ..._model.proportions import usual_center_notice, usual_lcg, usual_vcg
from ..._model.rules_of_thumb import USUAL_LCG, USUAL_VCG
from ..._model.state import State, numbers
from ..._model.values import FINITE, POSITIVE, Document, checked, single
from ..._model.water import Water
from ..._plugins.method import Method
from ..._studies.dynamics.dynamics import dynamics_by, plugins_of, steady_methods, with_a_length
from ..._studies.dynamics.grid import checked_grid, grid_to_suit
from ..._studies.dynamics.steady import can_give_steady_forces, require_steady_forces
from ..._studies.dynamics.table import ForceTable, force_table
from ..._studies.seaplane.aircraft import checked_floats
from ..data import CaseData
from ..preparation import afterbody_notices, from_a_brochure, water_notices

# The table runs on to this multiple of the case's fastest speed, and at least to this C_V.
_SPEED_MARGIN, _LEAST_TOP_SPEED_COEFFICIENT = 1.3, 6.0
# With no speed in the case, or a wing that sets it. Few seaplanes get away faster.
_SEAPLANE_TOP_SPEED_COEFFICIENT = 14.0
_USUAL_LOAD_COEFFICIENT = 0.4
_LIFT_OVER_DRAG, _EFFICIENCY = 5.0, 0.6
_SPEEDS = ("state.speed", "sweep.speed", "aircraft.getaway_speed", "landing.speed")


class Weight(NamedTuple):
    """Of the whole craft, in N and m."""

    load: float
    lcg: float
    vcg: float


@attrs.frozen(eq=False)
class Export:
    """A table, with the craft that it is for. `steady` names what gave its steady forces."""

    table: ForceTable
    hull: Hull
    water: Water
    weight: Weight
    is_a_seaplane: bool
    rest_trim_deg: float
    rest_draft: float
    steady: str
    plugins: list[Method]
    notices: tuple[Notice, ...]


def with_a_usual_craft(case: CaseData) -> CaseData:
    case = from_a_brochure(case)
    return case.with_notices(*water_notices(case), *afterbody_notices(case))


def export_case(case: CaseData) -> Export:
    is_a_seaplane = case.has_an_afterbody or "weight" in case.given("aircraft")
    hull, water = case.hull(), case.water()
    _require_one_craft(hull, water)
    if "weight" in case.given("aircraft"):
        floats = checked_floats(case.given("aircraft").get("floats", 1))
        hull = attrs.evolve(hull, hulls=max(floats, hull_count(hull)))
    hull, assumed = with_a_length(hull)
    weight, notices = _weight(case, hull, water)
    rest = hydrostatics(hull, water=water, **weight._asdict())
    trim_deg, draft = float(rest.trim_deg), float(rest.draft)

    if np.isfinite(trim_deg) and draft > 0:
        to_suit = grid_to_suit(hull, _fastest(case, hull, is_a_seaplane), trim_deg, draft)
    else:
        to_suit = grid_to_suit(hull, _fastest(case, hull, is_a_seaplane), 0.0, 0.3 * hull.beam)
    with in_section("export"):
        grid = checked_grid(to_suit._replace(**case.section("export")))

    estimator = case.estimator()
    steady = _steady_source(estimator)
    body = dynamics_by(hull, water, None, steady)
    table = force_table(body, grid, hull.beam, weight.load)
    voters = [each for each in estimator.methods.values() if can_give_steady_forces(each)]
    notices += [*assumed, *body.notices, *fault_notices(estimator.faults.values())]
    notices += _doubts(case, hull, table, is_a_seaplane, np.isfinite(trim_deg))
    return Export(
        table,
        hull,
        water,
        weight,
        is_a_seaplane,
        trim_deg,
        draft,
        steady.name if isinstance(steady, Method) else "the estimate",
        list({each.name: each for each in (*voters, *plugins_of(body))}.values()),
        case.context().gathered(notices),
    )


def _require_one_craft(hull: Hull, water: Water) -> None:
    for name, value in numbers(State(hull=hull, water=water, speed=0, trim_deg=0, draft=0)):
        if np.ndim(value):
            raise InputError(
                Field(name), " is a list, and a table is for one craft.", remedy="Give one value."
            )


def _steady_source(estimator: Estimator) -> Method | Estimator:
    """One method that is named gives its own forces, and several give their estimate."""
    first, *others = estimator.methods.values()
    if not others or not any(map(can_give_steady_forces, estimator.methods.values())):
        require_steady_forces(first, steady_methods(), "methods")
        return first
    return estimator


def _weight(case: CaseData, hull: Hull, water: Water) -> tuple[Weight, list[Notice]]:
    """It only sets the table's ranges, and where a JSBSim aircraft has its hull."""
    given: Document = {}
    places = {"state.load": "load", "state.lcg": "lcg", "state.vcg": "vcg"}
    places |= {"aircraft.weight": "load", "aircraft.lcg": "lcg", "aircraft.vcg": "vcg"}
    for place, name in places.items():
        section, _, key = place.partition(".")
        if key in case.given(section):
            with in_section(section):
                value = case.keys_read(section)[key]
                given[name] = single(key, value, POSITIVE if name == "load" else FINITE)

    hulls, notices = int(hull_count(hull)), []
    usual = {"load": _USUAL_LOAD_COEFFICIENT * hulls * water.density * G * hull.beam**3}
    if hull.afterbody is not None:
        usual["vcg"] = usual_vcg(hull, hulls)
        usual["lcg"] = usual_lcg(given.get("vcg", usual["vcg"]))
        notices = [usual_center_notice(name, hulls) for name in ("lcg", "vcg") if name not in given]
        named = ["load"]
    else:
        usual |= {"lcg": USUAL_LCG * hull.length, "vcg": USUAL_VCG * hull.beam}
        named = list(usual)
    for name in named:
        if name not in given:
            size = amount(usual[name], "force" if name == "load" else "length", case.units)
            notices.append(assumption(name, f"A usual {name}, {size}. No force depends on it."))
    return Weight(**usual | given), notices


def _fastest(case: CaseData, hull: Hull, is_a_seaplane: bool) -> float:
    speeds = []
    for place in _SPEEDS:
        section, _, key = place.partition(".")
        if key in case.given(section):
            with in_section(section):
                speeds.append(np.max(checked(key, case.given(section)[key], FINITE)))
    least = _LEAST_TOP_SPEED_COEFFICIENT
    gets_away_unsaid = is_a_seaplane and "getaway_speed" not in case.given("aircraft")
    if gets_away_unsaid:
        least = _SEAPLANE_TOP_SPEED_COEFFICIENT
    elif "power" in case.given("engine"):
        speeds.append(_top_speed(case))
    return float(np.nanmax([least * (G * hull.beam) ** 0.5, *(_SPEED_MARGIN * np.array(speeds))]))


def _top_speed(case: CaseData) -> float:
    """That of an efficient boat of this power and weight. It need only be high enough."""
    if "load" not in case.given("state"):
        return np.nan
    power = np.max(case.given("engine")["power"])
    return float(power / case.keys_read("state")["load"] * _LIFT_OVER_DRAG * _EFFICIENCY)


def _doubts(
    case: CaseData, hull: Hull, table: ForceTable, is_a_seaplane: bool, floats: bool
) -> Iterator[Notice]:
    if not floats:
        yield warning(
            "no_balance", "At rest it finds no upright balance. Check its weight and lcg."
        )
    if is_a_seaplane and hull.afterbody is None:
        yield warning(
            "no_afterbody",
            "With no afterbody the hull ends at its step, so a seaplane whose center of gravity "
            "is near there will sit on its tail. Give [afterbody].",
        )
    if "draft" in case.given("export") and table.steady[0, :, :, 0].any():
        yield warning(
            "never_clear",
            "At its least draft the hull is still in the water, so a program that holds a "
            "table's last value will feel it in the air. Start the drafts further below zero.",
        )
