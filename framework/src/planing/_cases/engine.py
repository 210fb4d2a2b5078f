"""The drive that a case's [engine] describes."""

from typing import NamedTuple

import numpy as np

from .._estimate.estimator import Estimator
from .._estimate.shaft_power import EFFICIENCY, Efficiency, EfficiencySource, EngineOfEfficiency
from .._model.errors import Field, InputError, in_section, shown
from .._model.notice import Notice, assumption
from .._model.state import State, require_no_step
from .._model.values import Document, Number, checked, common_shape
from .._plugins.drive import Drive
from .._plugins.method import declared_options
from .._plugins.registry import drive, drive_method, drives
from .._studies.powering.drive_efficiency import DriveEfficiency, engine_to_suit
from .._studies.powering.powering import USUAL_EFFICIENCY_NOTICE, Engine, KnownBoat
from .._studies.powering.propulsor import assumed_drive, installed
from .data import CaseData, of_the_known_boat
from .preparation import with_a_usual_boat
from .schema import is_a_list

# The keys that are not the drive's own, with their names as arguments of `top_speed`.
_ARGUMENTS = {
    "efficiency": "efficiency",
    "known_speed": "known_speed",
    "known_power": "known_power",
    "known_weight": "known_load",
    "known_rpm": "known_rpm",
}
_OF_ANY_ENGINE = {"power", "engines"}


def engine_of(case: CaseData, boat: State) -> Engine:
    given = case.section("engine", "power")
    arguments = {name: given.pop(key) for key, name in _ARGUMENTS.items() if key in given}
    if case.known_boat is not None and "known_speed" in arguments:
        arguments["known_boat"] = _known_boat(case.known_boat)
    with in_section("engine", otherwise="drive"):
        return Engine(power=given["power"], drive=drive_in(given, boat), **arguments)


def bare_boat(case: CaseData) -> State:
    """As it was given, before its drive is installed. Its speed is the answer, and no input."""
    return case.with_values("state", {"speed": 1.0}).state()


def _known_boat(then: CaseData) -> KnownBoat:
    with of_the_known_boat():
        if any(is_a_list(value) for given in then.sections.values() for value in given.values()):
            raise InputError("there is a list.", remedy="It is one boat, so give single values.")
        boat = bare_boat(with_a_usual_boat(then))
        return KnownBoat(boat, engine_of(then, boat))


class Driven(NamedTuple):
    """A craft with whatever its drive brings, what that assumed, and its shaft's efficiency."""

    state: State
    notices: tuple[Notice, ...] = ()
    efficiency: EfficiencySource | None = None


def with_its_drive(case: CaseData, boat: State, estimator: Estimator) -> Driven:
    """At the boat's own speeds, with the drive that its top speed would be found by."""
    given = case.section("engine")
    if not given:
        return Driven(boat)
    require_no_step(boat)
    if "efficiency" in given:
        value = checked("efficiency", given["efficiency"], EFFICIENCY)
        common_shape({"the state": np.empty(boat.shape), "efficiency": np.asarray(value)})
        return Driven(boat, (), _of_any_engine(given, Efficiency(value, assumed=False)))
    if boat.load is not None and "drive" in given and not given.keys() & {"power", *_ARGUMENTS}:
        return _with_an_engine_to_suit(given, boat, estimator)
    engine = None if boat.load is None or given.keys() == {"engines"} else engine_of(case, boat)
    if engine is None or (engine.drive is None and engine.known_speed is None):
        return Driven(boat, (USUAL_EFFICIENCY_NOTICE,), _of_any_engine(given, Efficiency()))
    efficiency = DriveEfficiency(boat, engine, estimator)
    if engine.drive is None:
        return Driven(boat, (), efficiency)
    return Driven(*installed(boat, engine.drive), efficiency)


def _of_any_engine(given: Document, efficiency: Efficiency) -> EfficiencySource:
    return EngineOfEfficiency(given["power"], efficiency) if "power" in given else efficiency


def _with_an_engine_to_suit(given: Document, boat: State, estimator: Estimator) -> Driven:
    def with_power(power: Number) -> Drive:
        named = drive_in(given | {"power": power}, boat)
        assert named is not None
        return named

    with in_section("engine", otherwise="drive"):
        suited = engine_to_suit(boat, with_power, estimator)
    fitted, notices = installed(boat, suited.drive)
    note = assumption("engine", "An engine that just makes this speed at full throttle.")
    return Driven(fitted, (note, *notices), suited.efficiency)


def drive_in(engine: Document, state: State) -> Drive | None:
    parameters = dict(engine)
    name = parameters.pop("drive", None)
    if name is None:
        stand_in = assumed_drive(state, parameters["power"])
        known = _OF_ANY_ENGINE if stand_in is None else stand_in.options.keys()
        if strange := [key for key in parameters if key not in known]:
            named = [name for name, each in drives().items() if not each.description.stands_in]
            raise InputError(
                f"The {_spoken(strange[0])} belongs to a drive, and the case names none.",
                field=strange[0],
                remedy=("Give ", Field("drive"), f", as one of: {', '.join(named)}."),
            )
        return stand_in and drive(stand_in, **parameters)
    if not isinstance(name, str):
        raise InputError(
            Field("drive"), f" is {shown(name)}.", remedy='Give one name, such as "outboard".'
        )
    plugin = drive_method(name)
    if strange := [key for key in parameters if key not in declared_options(plugin.plugin)]:
        raise InputError(
            f"The drive {plugin.name!r} has no {_spoken(strange[0])}.",
            field=strange[0],
            remedy="Remove it, or name another.",
        )
    return drive(plugin, **parameters)


def _spoken(key: str) -> str:
    return key.replace("_", " ")
