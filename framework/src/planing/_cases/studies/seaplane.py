"""A case's [aircraft] as the arguments of a take-off or a landing."""

import contextlib
from collections.abc import Iterator, Mapping

import attrs
import numpy as np

from ..._model.air import AIR_TEMPERATURES, ALTITUDES, air_density
from ..._model.constants import AIR_DENSITY
from ..._model.display import amount
from ..._model.errors import InputError, about, in_section, placed
from ..._model.loads import AirDrag, Thrust, Wing
from ..._model.notice import Notice, assumption, warning
from ..._model.propeller import Propeller, usual_diameter
from ..._model.rules_of_thumb import THIN_AIR
from ..._model.values import Document, Domain, common_shape, single
from ..._studies.seaplane.landing import Landing, landing
from ..._studies.seaplane.takeoff import takeoff
from ..._studies.seaplane.takeoff_result import Takeoff, lists_of
from ..data import CaseData
from ..preparation import afterbody_notices, from_a_brochure, water_notices, with_borrowed
from ..schema import AIR_KEYS, PROPELLER_KEYS, WING_KEYS, is_a_list

_AIR_DENSITIES = Domain("an air density from 0.5 to 1.6 kg/m³", lambda x: (x >= 0.5) & (x <= 1.6))


def with_a_usual_seaplane(case: CaseData) -> CaseData:
    case = from_a_brochure(case)
    if "aircraft.power" in case.reads:
        case = _with_a_propeller(case)
    if "aircraft.lcg" in case.reads and case.has_an_afterbody:
        state = {k: v for k, v in case.given("state").items() if k in ("lcg", "vcg")}
        single_values = {key: value for key, value in state.items() if not is_a_list(value)}
        case = with_borrowed(case, "aircraft", "state", single_values)
    return case.with_notices(*water_notices(case), *afterbody_notices(case))


def _with_a_propeller(case: CaseData) -> CaseData:
    aircraft = case.given("aircraft")
    if "thrust" in case.given("takeoff"):
        return case.with_unused(
            *(f"aircraft.{k}" for k in PROPELLER_KEYS.values() if k in aircraft)
        )
    if "power" not in aircraft or "propeller_diameter" in aircraft:
        return case
    count = aircraft.get("propellers", 1)
    if not (np.all(aircraft["power"] > 0) and np.all(count > 0)):
        return case
    common_shape({"power": np.asarray(aircraft["power"]), "propellers": np.asarray(count)})
    diameter = usual_diameter(aircraft["power"] / count)
    text = "A propeller of a usual size for each power."
    if not np.ndim(diameter):
        size = amount(diameter, "length", case.units)
        text = f"A propeller of {size}, a usual size for the power."
    return case.with_assumed(
        "aircraft", {"propeller_diameter": diameter}, assumption("propeller", text)
    )


@contextlib.contextmanager
def _under_aircraft(keys: Mapping[str, str]) -> Iterator[None]:
    """A fault in a field of the wing or the propeller is that of its key in the case."""
    try:
        yield
    except InputError as error:
        raise placed(error, lambda name: f"aircraft.{keys.get(name, name)}") from None


def takeoff_case(case: CaseData) -> Takeoff:
    aircraft, own, density = _aircraft(case), case.section("takeoff"), _air_density(case)
    wing, propeller = (
        {field: aircraft.pop(key) for field, key in keys.items() if key in aircraft}
        for keys in (WING_KEYS, PROPELLER_KEYS)
    )
    air = {} if density is None else {"density": density}
    if wing:
        case.section("aircraft", "wing_area", "lift_slope", "incidence_deg")
        with _under_aircraft(WING_KEYS):
            aircraft["wing"] = Wing(**wing, **air)
    else:
        case.section("aircraft", "getaway_speed")
    if "getaway_speed" in aircraft and density is not None:
        # It is an indicated airspeed: the wing needs the same dynamic pressure in any air.
        aircraft["getaway_speed"] = aircraft["getaway_speed"] * (AIR_DENSITY / density) ** 0.5
    if propeller and "thrust" not in own:
        case.section("aircraft", "power", "propeller_diameter")
        with _under_aircraft(PROPELLER_KEYS):
            own["thrust"] = Propeller(**propeller, **air)
    else:
        case.section("takeoff", "thrust")
    if case.has_an_afterbody and case.given("thrust"):
        with in_section("thrust"):
            own["thrust_line"] = Thrust(**case.section("thrust"))
    elif case.given("thrust"):
        case = case.with_unused("[thrust]")
    run = takeoff(hull=case.hull(), water=case.water(), **aircraft, **own, **case.choices())
    return attrs.evolve(run, context=case.context(*_air_for_a_takeoff(case), axes=lists_of(run)))


def landing_case(case: CaseData) -> Landing:
    aircraft, own = _aircraft(case), case.section("landing", "speed", "trim_deg")
    landed = landing(hull=case.hull(), water=case.water(), **aircraft, **own, **case.choices())
    return attrs.evolve(landed, context=case.context(*_air_for_a_landing(case)))


def _aircraft(case: CaseData) -> Document:
    given = case.keys_read("aircraft", "weight")
    aircraft = {key: value for key, value in given.items() if key not in AIR_KEYS}
    if "air_drag_area" in aircraft:
        density = _air_density(case) or AIR_DENSITY
        with about("aircraft.air_drag_area"):
            aircraft["air_drag"] = AirDrag(area=aircraft.pop("air_drag_area"), density=density)
    return aircraft


def _air_density(case: CaseData) -> float | None:
    """None if the case says nothing of the air."""
    air = {key: value for key, value in case.given("aircraft").items() if key in AIR_KEYS}
    if not air:
        return None
    if "air_density" in air:
        if len(air) > 1:
            raise InputError(
                "[aircraft] has an air_density beside an altitude or air_temperature.",
                field="aircraft.air_density",
                remedy="Remove one.",
            )
        return single("air_density", air["air_density"], _AIR_DENSITIES)
    celsius = air.get("air_temperature")
    if celsius is not None:
        celsius = single("air_temperature", celsius, AIR_TEMPERATURES)
    return air_density(single("altitude", air.get("altitude", 0.0), ALTITUDES), celsius)


def _air_in_words(density: float) -> str:
    return f"Air of {density:.3f} kg/m³, {density / AIR_DENSITY:.0%} of the standard."


def _air_for_a_landing(case: CaseData) -> Iterator[Notice]:
    if (density := _air_density(case)) is not None:
        text = f"{_air_in_words(density)} The landing speed is over the water, as given."
        yield assumption("air", text)


def _air_for_a_takeoff(case: CaseData) -> Iterator[Notice]:
    if (density := _air_density(case)) is None:
        return
    share, text = density / AIR_DENSITY, _air_in_words(density)
    if "getaway_speed" in case.given("aircraft"):
        text += " The get-away speed given is the indicated one."
    yield assumption("air", text)
    if share < THIN_AIR:
        yield warning(
            "thin_air",
            f"The power or thrust is taken as given. Without a supercharger an engine keeps under "
            f"{share:.0%} of its power in this air, so give what it has here.",
        )
