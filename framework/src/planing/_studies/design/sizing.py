"""The least power, and one set of parts, with which each hull makes its speed in every loading.

A larger engine has a larger propeller and more appendage drag, so the power is found by going
round: size the parts for a power, find the drag with them on, and scale the power to it.
"""

import functools
from collections.abc import Mapping
from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.estimate import Estimate
from ..._estimate.scatter import NINE_IN_TEN
from ..._model.errors import InputError
from ..._model.hull import hull_count
from ..._model.prism import volume_froude
from ..._model.rules_of_thumb import HOPELESS_DRAG_RATIO, OVER_THE_HUMP_FROUDE, USUAL_EFFICIENCY
from ..._model.state import State
from ..._model.values import Array, Mask, Number, Value
from ..._plugins.drive import Drive
from ..._plugins.method import with_options
from ...hooks import Propulsion
from ..powering.matching import powered_craft
from ..powering.power_balance import TRIAL_FROUDES
from ..powering.powering import Engine, Powering, powering_of
from ..powering.propulsor import Propulsor, calibration_of, on_demand
from ..powering.top_speed import top_speed_of
from ..powering.top_speed_result import TopSpeed
from .brief import HUMP, Brief
from .candidates import Candidates

_FIRST_DRAG_RATIO = 0.17
_MOST_ROUNDS = 30
# The thrust is aimed this share above the drag, and settles within half as much of that. A saved
# design thus meets its requirement although its numbers are rounded.
EXACT, ROUGH, _FOR_A_BAND = 1e-4, 3e-4, 2e-3
# The thrust goes about as this power of the engine's, and no slower than the least.
_THRUST_BY_POWER, _LEAST_THRUST_BY_POWER = 0.85, 0.3


class Guess(NamedTuple):
    """Where sizing starts: a power in W, and any `Propulsion.suitable_parts`."""

    power: Number
    parts: Mapping[str, Number]


class Passage(NamedTuple):
    """For each boat, its least thrust / drag on the way to the required speed, and where that is.

    It is NaN for a boat that is too slow to meet any hump.
    """

    thrust_over_drag: Array
    speed: Array


@attrs.frozen(eq=False, slots=False)
class Sized(Value):
    """Candidates with a drive on. Every number has an element for each boat.

    Attributes:
        speed: that which it is sized for.
        top_speed: where a drive whose parts cannot be given is geared for, as `top_speed` has it.
        drag_is_high: it is sized against the high end of the drag's band, at the hump.
        settled: false for a hull that no power takes to its speed.
    """

    brief: Brief
    candidates: Candidates
    guess: Guess
    powering: Powering
    speed: float
    top_speed: Number
    drag_is_high: bool = False
    settled: Mask | bool = True

    @property
    def power(self) -> Array:
        return np.asarray(self.guess.power)

    def estimate_at(self, speed: Number) -> Estimate:
        return self.brief.estimator.estimate(attrs.evolve(self.powering.state, speed=speed))

    @functools.cached_property
    def at_speed(self) -> Estimate:
        return self.estimate_at(self.speed)

    @functools.cached_property
    def at_service_speed(self) -> Estimate:
        speed = self.brief.requirements.service_speed
        return self.at_speed if speed == self.speed else self.estimate_at(speed)

    @functools.cached_property
    def unit_speed(self) -> Array:
        """At a volume Froude number of 1."""
        state = self.candidates.state
        on_one_hull = state.load / hull_count(state.hull)
        return 1 / volume_froude(np.ones(()), on_one_hull, state.water.density)

    @functools.cached_property
    def drag_over_thrust(self) -> Array:
        """At full throttle, at its speed."""
        drags = self.at_speed
        # With an efficiency, no boat tests stand behind the top speed, so the drag's band does.
        is_high = self.drag_is_high and self.powering.scatter is None
        drag = drags.high.total_drag if is_high else drags.total_drag
        return np.asarray(drag / np.maximum(self.powering.thrust(self.speed, self.speed), 1e-9))

    @functools.cached_property
    def hump(self) -> Passage:
        """At the speeds at which `top_speed` looks for it."""
        froudes = TRIAL_FROUDES[TRIAL_FROUDES * self.unit_speed.min() < self.speed]
        if not froudes.size:
            return Passage(*np.full((2, len(self.unit_speed)), np.nan))
        speeds = np.minimum(np.outer(froudes, self.unit_speed), self.speed)
        estimate = self.estimate_at(speeds)
        drag = estimate.high.total_drag if self.drag_is_high else estimate.total_drag
        ratios = np.where(
            speeds < self.speed, self.powering.thrust(speeds, self.top_speed) / drag, np.nan
        )
        # Beyond the hump's end only a hollow counts, since the margin falls toward top speed.
        at_its_speed = 1 / self.drag_over_thrust
        following = np.vstack([ratios[1:], at_its_speed])
        is_rising = np.where(np.isnan(following), at_its_speed, following) > ratios
        counts = np.isfinite(ratios) & ((froudes <= OVER_THE_HUMP_FROUDE)[:, None] | is_rising)
        least = np.where(counts, ratios, np.inf).argmin(axis=0)
        boats = np.arange(len(least))
        found = (np.where(counts.any(axis=0), v[least, boats], np.nan) for v in (ratios, speeds))
        return Passage(*found)

    @property
    def least_at_the_hump(self) -> Number:
        """Thrust / drag. Boats whose lcg is not known are seen to plane with less than 1."""
        return 1 + np.minimum(self.powering.least_hump_margin, 0)

    def against(self, estimate: Estimate) -> Propulsion:
        """The drive at the throttle that holds this speed."""
        propulsor = self.powering.geared_for(self.top_speed)
        assert propulsor is not None
        drag = np.nan_to_num(estimate.total_drag)
        return propulsor.against(drag, estimate.state.speed, self.top_speed)

    def at_full_throttle(self) -> TopSpeed:
        """Each boat's top speed, as `top_speed` finds it."""
        engine = Engine(drive=self.powering.drive, efficiency=self.brief.efficiency)
        return top_speed_of(powered_craft(self.candidates.state, engine, self.brief.estimator))

    def requiring(self, **changes: float) -> "Sized":
        """Of anything but its speed, so that what is known at that speed still holds."""
        changed = attrs.evolve(self, brief=self.brief.requiring(**changes))
        vars(changed).update(at_speed=self.at_speed, hump=self.hump)
        return changed


def first_guess(candidates: Candidates) -> Guess:
    state = candidates.state
    effective_power = _FIRST_DRAG_RATIO * candidates.greatest(state.load) * state.speed
    return Guess(effective_power / USUAL_EFFICIENCY, {})


def with_a_drive(
    brief: Brief, candidates: Candidates, guess: Guess, speed: float, *, fix_parts: bool = True
) -> Sized:
    """With this power, and the parts that take all of it at this speed."""
    drive = Drive(with_options(brief.drive, {"power": guess.power, **guess.parts}))
    if fix_parts and brief.efficiency is None:
        drive = _with_its_parts(drive, candidates.state, speed)
    powering = powering_of(candidates.state, Engine(drive=drive, efficiency=brief.efficiency))
    return Sized(brief, candidates, guess, powering, speed, top_speed=speed)


def _with_its_parts(drive: Drive, state: State, speed: float) -> Drive:
    """Those that it would size to suit, as if they had been given."""
    sizes = Propulsor.of(drive, state, 1.0).full_throttle(speed, speed).sizes
    options = drive.options
    parts = {name: size for name, size in sizes.items() if options.get(name, 0) is None}
    try:
        return Drive(with_options(drive.method, parts))
    except InputError:  # such parts are not made, and the drive goes on sizing its own
        return drive


@np.errstate(all="ignore")
def sized(
    brief: Brief, candidates: Candidates, guess: Guess | None = None, precision: float = EXACT
) -> Sized:
    start = with_a_drive(
        brief, candidates, guess or first_guess(candidates), brief.requirements.speed
    )
    for_speed = _go_round(start, precision, fix_parts=True, with_the_hump=False)
    return _over_the_hump(for_speed, precision, fix_parts=True)


@np.errstate(all="ignore")
def unlucky_power(likely: Sized) -> Array:
    """That with which the low end of the top speed's band is still the required speed.

    It also passes the hump against the high end of the drag's band. The parts that were sized are
    not a real propeller's, so they do not narrow the band.
    """
    brief, candidates, speed = likely.brief, likely.candidates, likely.speed
    if brief.efficiency is None:
        unfitted = Drive(with_options(brief.drive, {"power": likely.power}))
        speed *= np.exp(NINE_IN_TEN * np.max(calibration_of(unfitted, candidates.state).scatter))

    def unlucky(power: Number, speed: float) -> Sized:
        guess = Guess(power, likely.guess.parts)
        trial = with_a_drive(brief, candidates, guess, speed, fix_parts=False)
        return attrs.evolve(trial, drag_is_high=True)

    start = unlucky(likely.power * (speed / likely.speed) ** 2.5, speed)
    for_speed = _go_round(start, _FOR_A_BAND, fix_parts=False, with_the_hump=False)
    # An unlucky boat is no faster than is required, and would be geared for that.
    found = _over_the_hump(unlucky(for_speed.power, likely.speed), _FOR_A_BAND, fix_parts=False)
    return np.where(
        for_speed.settled & found.settled, np.maximum(found.power, likely.power), np.nan
    )


def _over_the_hump(trial: Sized, precision: float, *, fix_parts: bool) -> Sized:
    """The hump is costly to look at and seldom sets the power, so it is looked at last."""
    if HUMP in trial.brief.waived:
        return trial
    if np.any(trial.settled & (lack_at_the_hump(trial) > -precision / 2)):
        return _go_round(trial, precision, fix_parts=fix_parts, with_the_hump=True)
    return trial


def lack_at_the_hump(trial: Sized) -> Array:
    return np.asarray(np.log(trial.least_at_the_hump / trial.hump.thrust_over_drag))


def _go_round(trial: Sized, precision: float, *, fix_parts: bool, with_the_hump: bool) -> Sized:
    """By the secant rule, on the logarithms of the power and of drag / thrust."""
    brief, candidates = trial.brief, trial.candidates
    most_power = first_guess(candidates).power * HOPELESS_DRAG_RATIO / _FIRST_DRAG_RATIO
    before: tuple[Array, Array] | None = None
    for rounds_left in range(_MOST_ROUNDS, -1, -1):
        lack = np.log(trial.drag_over_thrust)
        if with_the_hump:
            lack = np.where(np.isnan(lack), np.nan, np.fmax(lack, lack_at_the_hump(trial)))
        lack = candidates.greatest(lack) + precision
        parts = _suitable_parts(trial) if fix_parts else trial.guess.parts
        settled = (abs(lack) < precision / 2) & _have_settled(parts, trial.guess.parts)
        hopeless = np.isnan(lack) | ((trial.power >= most_power) & (lack > 0))
        if np.all(settled | hopeless) or not rounds_left:
            break

        slope: Number = _THRUST_BY_POWER
        if before is not None:
            secant = (before[1] - lack) / np.log(trial.power / before[0])
            is_likely = (secant > _LEAST_THRUST_BY_POWER) & (secant < 1.2)
            slope = np.where(is_likely, secant, _THRUST_BY_POWER)
        before = trial.power, lack
        step = np.where(settled | hopeless, 0, np.clip(lack / slope, -1, 1))
        guess = Guess(np.minimum(trial.power * np.exp(step), most_power), parts)
        following = with_a_drive(brief, candidates, guess, trial.speed, fix_parts=fix_parts)
        trial = attrs.evolve(following, drag_is_high=trial.drag_is_high)
    found = attrs.evolve(trial, settled=abs(lack) < 10 * precision)
    vars(found).update(at_speed=trial.at_speed)
    return found


def _suitable_parts(trial: Sized) -> dict[str, Number]:
    """Those that the user has left to be chosen."""
    propulsor, given = trial.powering.propulsor, trial.brief.drive.options
    assert propulsor is not None
    suitable = on_demand(propulsor.full_throttle(trial.speed, trial.speed).suitable_parts)
    return {name: value for name, value in suitable.items() if given.get(name, 0) is None}


def _have_settled(parts: Mapping[str, Number], before: Mapping[str, Number]) -> Number:
    settled: Number = True
    for name, value in parts.items():
        settled = settled & (abs(value / before.get(name, np.nan) - 1) < 1e-3)
    return settled
