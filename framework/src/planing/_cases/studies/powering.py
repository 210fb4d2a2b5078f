"""A case's top speed, and its cruise."""

import attrs
import numpy as np

from ..._model.state import State
from ..._studies.powering.cruise import Cruise, cruise_by
from ..._studies.powering.powered_craft import powered_craft
from ..._studies.powering.top_speed import top_speed_of
from ..._studies.powering.top_speed_result import TopSpeed, craft_behind
from ..data import CaseData
from ..engine import engine_of
from ..preparation import without_an_idle_wind


def bare_boat(case: CaseData) -> State:
    """As it was given, before its drive is installed. Its speed is the answer, and no input."""
    return case.with_values("state", {"speed": 1.0}).state()


def top_speed_case(case: CaseData) -> TopSpeed:
    case.section("engine", "power")
    boat = bare_boat(case)
    powered = powered_craft(boat, engine_of(case, boat), case.estimator())
    if "speed" in case.given("state"):
        case = case.with_unused("state.speed")
    context = without_an_idle_wind(case, powered.state).context()
    return attrs.evolve(top_speed_of(powered), context=context)


def cruise_case(case: CaseData) -> Cruise:
    case.section("engine", "power")
    boat, speeds = bare_boat(case), case.given("state").get("speed")
    # A case's lone speed is for `compare`.
    if not isinstance(speeds, np.ndarray | None):
        case, speeds = case.with_unused("state.speed"), None
    table = cruise_by(case.estimator(), boat, engine_of(case, boat), speeds)
    context = without_an_idle_wind(case, craft_behind(table.top).state).context()
    return attrs.evolve(table, context=context)
