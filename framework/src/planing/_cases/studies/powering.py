"""A case's top speed, and its cruise."""

import attrs
import numpy as np

from ..._model.errors import InputError
from ..._model.notice import Notice, assumption, warning
from ..._model.values import Number
from ..._studies.powering.cruise import Cruise, cruise_by
from ..._studies.powering.matching import powered_craft
from ..._studies.powering.top_speed import top_speed_of
from ..._studies.powering.top_speed_result import TopSpeed, craft_behind
from ..data import CaseData
from ..engine import bare_boat, engine_of
from ..preparation import without_an_idle_wind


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
    rpm = case.given("cruise").get("at_rpm")
    if rpm is not None and speeds is not None:
        raise InputError(
            "The rows are asked for both by speed and by rpm.",
            field="cruise.at_rpm",
            remedy="Give one or the other.",
        )
    table = cruise_by(case.estimator(), boat, engine_of(case, boat), speeds)
    if rpm is not None:
        table = table.at_rpm(rpm)
    elif "rated_rpm" in case.given("engine"):
        case = case.with_notices(_about_the_rated_rpm(case.given("engine")["rated_rpm"]))
    context = without_an_idle_wind(case, craft_behind(table.top).state).context()
    return attrs.evolve(table, context=context)


def _about_the_rated_rpm(rpm: Number) -> Notice:
    """Its short name, rpm, is easily taken for that of a row."""
    offer = "For rows at rpm of your choice, give --at-rpm."
    if np.size(rpm) > 1:
        return warning("rated_rpm", f"Each rpm is the rated one of another engine. {offer}")
    return assumption("rated_rpm", f"The engine is rated at {np.ravel(rpm)[0]:.0f} rpm. {offer}")
