"""A case's [aircraft] as the arguments of a take-off or a landing."""

from collections.abc import Iterator

from ..._model.air import AIR_TEMPERATURES, ALTITUDES, air_density
from ..._model.constants import AIR_DENSITY
from ..._model.errors import InputError
from ..._model.loads import AirDrag, Wing
from ..._model.notice import Notice, assumption, warning
from ..._model.propeller import Propeller
from ..._model.values import Document, Domain, single
from ..._studies.landing import Landing, landing
from ..._studies.takeoff import Takeoff, takeoff
from .data import CaseData
from .schema import AIR_KEYS, PROPELLER_KEYS, WING_KEYS

_AIR_DENSITIES = Domain("an air density from 0.5 to 1.6 kg/m³", lambda x: (x >= 0.5) & (x <= 1.6))
# In thinner air than this share of the standard, an engine's loss of power is worth a warning.
_THIN_AIR = 0.95


def takeoff_of(case: CaseData) -> Takeoff:
    aircraft, own, density = _aircraft(case, "takeoff"), case.section("takeoff"), _air_density(case)
    wing, propeller = (
        {field: aircraft.pop(key) for field, key in keys.items() if key in aircraft}
        for keys in (WING_KEYS, PROPELLER_KEYS)
    )
    air = {} if density is None else {"density": density}
    if wing:
        case.section("aircraft", "wing_area", "lift_slope", "incidence_deg")
        aircraft["wing"] = Wing(**wing, **air)
    else:
        case.section("aircraft", "getaway_speed")
    if "getaway_speed" in aircraft and density is not None:
        # It is an indicated airspeed: the wing needs the same dynamic pressure in any air.
        aircraft["getaway_speed"] *= (AIR_DENSITY / density) ** 0.5
    if propeller and "thrust" not in own:
        case.section("aircraft", "power", "propeller_diameter")
        own["thrust"] = Propeller(**propeller, **air)
    else:
        case.section("takeoff", "thrust")
    return takeoff(hull=case.hull(), water=case.water(), **aircraft, **own, **case.choices())


def landing_of(case: CaseData) -> Landing:
    aircraft, own = _aircraft(case, "landing"), case.section("landing", "speed", "trim_deg")
    return landing(hull=case.hull(), water=case.water(), **aircraft, **own, **case.choices())


def _aircraft(case: CaseData, study: str) -> Document:
    given = case.section("aircraft", "weight", read_by=study)
    aircraft = {key: value for key, value in given.items() if key not in AIR_KEYS}
    if "air_drag_area" in aircraft:
        density = _air_density(case) or AIR_DENSITY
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
                remedy="Remove one.",
            )
        return single("air_density", air["air_density"], _AIR_DENSITIES)
    celsius = air.get("air_temperature")
    if celsius is not None:
        celsius = single("air_temperature", celsius, AIR_TEMPERATURES)
    return air_density(single("altitude", air.get("altitude", 0.0), ALTITUDES), celsius)


def air_notices(case: CaseData, study: str) -> Iterator[Notice]:
    if study not in ("takeoff", "landing") or (density := _air_density(case)) is None:
        return
    share = density / AIR_DENSITY
    text = f"Air of {density:.3f} kg/m³, {share:.0%} of the standard."
    if study == "landing":
        yield assumption("air", f"{text} The landing speed is over the water, as given.")
        return
    if "getaway_speed" in case.given("aircraft"):
        text += " The get-away speed given is the indicated one."
    yield assumption("air", text)
    if share < _THIN_AIR:
        yield warning(
            "thin_air",
            f"The power or thrust is taken as given. Without a supercharger an engine keeps under "
            f"{share:.0%} of its power in this air, so give what it has here.",
        )
