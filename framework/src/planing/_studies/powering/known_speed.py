"""Matching a boat's thrust to a top speed that it has really made."""

import functools
from collections.abc import Iterator

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.errors import Field, InputError
from ..._model.hull import hull_count
from ..._model.notice import Notice, assumption, suspect, warning
from ..._model.prism import volume_froude
from ..._model.rules_of_thumb import (
    FARTHEST_FROM_A_SLOW_KNOWN_SPEED,
    LEAST_POSSIBLE_SLIP,
    OVER_THE_HUMP_FROUDE,
    POSSIBLE_EFFICIENCIES,
)
from ..._model.state import State
from ..._model.values import Array, Indices, Number, Value, arguments, at_places
from ..._plugins.registry import drive as find_drive
from ...hooks import MatchedRun, Propulsion
from .calm_water import in_calm_water
from .powered_craft import PoweredCraft, as_described
from .powering import Engine, KnownSpeed, Powering, powering_of

_ON_THE_LIMIT = (
    "At the known speed the engine would be held at its greatest rpm, so that speed says little "
    "of the drag, and the range for any change is wide. Give the known rpm too."
)


@attrs.frozen(eq=False, slots=False)
class _KnownRuns(Value):
    """The boats that made the known speeds, as they were then, in calm water.

    One speed was made by one boat, the first. Fitted to each of several, it would hide their
    differences.
    """

    all_boats: PoweredCraft
    known: KnownSpeed

    @classmethod
    def of(
        cls, state: State, engine: Engine, known: KnownSpeed, estimator: Estimator
    ) -> "_KnownRuns":
        if (then := engine.known_boat) is not None:
            state = then.state
            engine = attrs.evolve(engine, power=then.engine.power, drive=then.engine.drive)
        if known.load is not None:
            state = attrs.evolve(state, load=known.load)
        if known.power is not None:
            engine = attrs.evolve(engine, power=known.power)
        return cls(as_described(in_calm_water(state), engine, estimator), known)

    @property
    def is_one_run(self) -> bool:
        return all(np.size(each) == 1 for each in arguments(self.known).values())

    @property
    def places(self) -> Indices:
        count = len(self.all_boats.unit_speed)
        return np.arange(min(count, 1) if self.is_one_run else count)

    @functools.cached_property
    def boats(self) -> PoweredCraft:
        return self.all_boats.some(self.places)

    @property
    def speed(self) -> Array:
        return self.flat(self.known.speed)

    def flat(self, values: Number) -> Array:
        return np.asarray(at_places(values, self.all_boats.state.shape, self.places))

    def shaped(self, values: Number) -> Number:
        """Values for each run, so that they broadcast with any list of boats."""
        each = np.broadcast_to(values, self.places.shape)
        if self.is_one_run and each.size:
            return each[0]
        return each.reshape(self.all_boats.state.shape)


def with_known_speed(
    state: State, engine: Engine, known: KnownSpeed, estimator: Estimator
) -> PoweredCraft:
    """With its drive as the run shows it, and the factor on its thrust that gives that speed."""
    runs = _KnownRuns.of(state, engine, known, estimator)
    drag = runs.boats.drag(np.arange(len(runs.places)), runs.speed)
    if np.isnan(drag).any():
        raise InputError(
            "No method gives a drag at the known speed.",
            field="known_speed",
            remedy="Check it, and the known weight.",
        )
    matched = _matched_run(runs, drag)
    if matched.parameters:
        given = {name: runs.shaped(values) for name, values in matched.parameters.items()}
        engine = _with_what_was_learned(engine, runs.all_boats.powering, given, state)
        runs = _KnownRuns.of(state, engine, known, estimator)
    running = _at_full_throttle(runs.boats.powering, runs.speed)
    if np.any((running.thrust <= 0) | (running.slip < LEAST_POSSIBLE_SLIP)):
        raise InputError(
            "The propeller cannot reach the known speed at the engine's rpm.",
            field="known_speed",
            remedy="Check its pitch, the gear ratio and the rated rpm.",
        )
    factor = drag / running.thrust
    then = runs.boats.with_factor(factor)
    comes_back = np.isclose(then.search(then.drag).top_speed, runs.speed, rtol=1e-3)

    powered = as_described(state, engine, estimator)
    powered = powered.with_factor(runs.shaped(np.where(comes_back, factor, np.nan)))
    on_the_limit = runs.shaped(matched.on_the_rpm_limit)
    drag_is_in_doubt = on_the_limit
    if np.any(on_the_limit):
        drag_is_in_doubt = on_the_limit & ~_is_the_known_boat(powered, runs, drag, running)
    held_back = running.shaft_power < 0.99 * then.powering.power
    notices = [
        *(n for n in powered.powering.notices if n.kind not in ("calibration", "efficiency")),
        *_implausible(runs.shaped(drag * runs.speed / running.shaft_power), runs.shaped(held_back)),
        warning("known_speed_on_the_limit", _ON_THE_LIMIT, on_the_limit),
        *_assumed_of(runs, state),
        *_of_a_changed_boat(engine, runs.all_boats.powering, powered.powering),
    ]
    load, power = runs.shaped(then.state.load), runs.shaped(then.powering.power)
    has_planed = _froude(known.speed, load, state) > OVER_THE_HUMP_FROUDE
    planes_still = has_planed & (powered.powering.power >= power) & (state.load <= load)
    planes_still &= engine.known_boat is None
    powering = attrs.evolve(
        powered.powering,
        known=known,
        is_no_top_speed=runs.shaped(~comes_back),
        drag_is_in_doubt=drag_is_in_doubt,
        least_hump_margin=np.where(planes_still, -np.inf, powered.powering.least_hump_margin),
        notices=tuple(notices),
    )
    return attrs.evolve(powered, powering=powering)


def _with_what_was_learned(
    engine: Engine, then: Powering, parameters: dict[str, Number], state: State
) -> Engine:
    """With the drive's parameters as the run shows them. They pass to a later one of its kind."""
    assert then.drive is not None
    if engine.known_boat is None:
        return attrs.evolve(engine, drive=find_drive(engine.drive or then.drive, **parameters))
    matched = attrs.evolve(engine.known_boat.engine, drive=find_drive(then.drive, **parameters))
    engine = attrs.evolve(engine, known_boat=engine.known_boat._replace(engine=matched))
    now = powering_of(attrs.evolve(state, speed=1.0), engine)
    if now.drive is None or (now.drive.name, now.parts_given) != (
        then.drive.name,
        then.parts_given,
    ):
        return engine
    # What the user has since changed stays as they gave it.
    unchanged = {
        name: value
        for name, value in parameters.items()
        if np.array_equal(now.drive.options[name], then.drive.options[name])
    }
    return attrs.evolve(engine, drive=find_drive(now.drive, **unchanged))


def _matched_run(runs: _KnownRuns, drag: Array) -> MatchedRun:
    powering, rpm = runs.boats.powering, runs.known.rpm
    if powering.drive is None or not powering.drive.method.implements("matched_to_run"):
        if rpm is not None:
            raise InputError(
                "This craft has no drive that can use a known rpm.",
                field="known_rpm",
                remedy=("Leave it out, or give another ", Field("drive"), "."),
            )
        return MatchedRun()
    assert powering.propulsor is not None
    return powering.propulsor.matched_to(runs.speed, None if rpm is None else runs.flat(rpm), drag)


def _at_full_throttle(powering: Powering, speed: Number) -> Propulsion:
    """Before any factor or efficiency."""
    if powering.efficiency is not None:
        return Propulsion(thrust=powering.power / speed, shaft_power=powering.power)
    assert powering.propulsor is not None
    return powering.propulsor.full_throttle(speed, speed)


def _drag_and_thrust(boats: PoweredCraft, speed: Number) -> tuple[Number, Number]:
    speed = np.broadcast_to(speed, boats.state.shape)
    drag = boats.estimate(boats.all_at(speed.ravel())).total_drag
    return drag, _at_full_throttle(boats.powering, speed).thrust


def _is_the_known_boat(
    powered: PoweredCraft, runs: _KnownRuns, drag: Array, running: Propulsion
) -> Number:
    """Whether it has the same drag and thrust at the known speed as the boat that made it."""
    own_drag, own_thrust = _drag_and_thrust(powered, runs.known.speed)
    same_drag = np.isclose(own_drag, runs.shaped(drag))
    return same_drag & np.isclose(own_thrust, runs.shaped(running.thrust))


def _assumed_of(runs: _KnownRuns, state: State) -> Iterator[Notice]:
    boats = runs.all_boats
    if runs.is_one_run and len(boats.unit_speed) > 1:
        drag, thrust = _drag_and_thrust(boats, runs.known.speed)
        if np.ptp(drag) or np.ptp(thrust):
            yield assumption("known_boat", "The known speed is that of the first boat listed.")
    if in_calm_water(state) is not state:
        yield assumption("known_boat", "The known speed was made in calm water and still air.")
    if runs.known.rpm is not None and not boats.powering.parts_given:
        text = (
            "The engine gives its whole power at the known rpm. To learn what another pitch would "
            "do, describe the propeller."
        )
        yield assumption("engine", text)


def _of_a_changed_boat(engine: Engine, then: Powering, now: Powering) -> Iterator[Notice]:
    if engine.known_boat is None:
        return
    yield assumption("known_boat", "The known speed is that of the boat as it was then.")
    if then.drive is not None and now.drive is not None and then.drive.name != now.drive.name:
        yield warning(
            "known_speed_of_another_drive",
            "The known speed was made with another kind of drive, so it says little of this one, "
            "and the likely range is too narrow. Leave it out to see the difference.",
        )


def carried_too_far(powering: Powering, top_speed: Number) -> Iterator[Notice]:
    if (known := powering.known) is None:
        return
    load = powering.state.load if known.load is None else known.load
    off_the_plane = _froude(known.speed, load, powering.state) < OVER_THE_HUMP_FROUDE
    yield warning(
        "known_speed_too_slow",
        "The known speed is below planing, and says little of this one. Leave it out.",
        off_the_plane & (top_speed > FARTHEST_FROM_A_SLOW_KNOWN_SPEED * known.speed),
    )


def _froude(speed: Number, load: Number, state: State) -> Number:
    return volume_froude(speed, load / hull_count(state.hull), state.water.density)


def _implausible(efficiency: Number, held_back: Number) -> Iterator[Notice]:
    """An engine is `held_back` where its propeller does not take all its power."""
    least, most = POSSIBLE_EFFICIENCIES
    if np.any(high := efficiency > most):
        question = "Is it in other units, or was the boat lighter?"
        if np.any(high & held_back):
            question = "Are the pitch, the gear ratio and the rated rpm right?"
        text = (
            f"Check the known speed: it implies an efficiency of {np.max(efficiency):.2f}, which "
            f"is impossible. {question}"
        )
        yield suspect("known_speed", text, high)
    if np.any(low := efficiency < least):
        text = (
            f"Check the known speed: it implies an efficiency of only {np.min(efficiency):.2f}. "
            "Was the throttle open, the bottom clean and the propeller right?"
        )
        yield suspect("known_speed", text, low)
