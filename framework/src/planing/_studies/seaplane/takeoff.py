"""The take-off run of a seaplane."""

import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TypeAlias, cast

import attrs
import numpy as np

from ..._comparison.estimate_notices import estimate_notices
from ..._comparison.notices import SteadyRun, input_notices
from ..._comparison.porpoising import stabilities
from ..._estimate.assumed_trim import evaluate
from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._model.display import Units, amount
from ..._model.errors import Amount, Field, InputError, shown
from ..._model.hull import Hull, hull_count
from ..._model.loads import AirDrag, Wing, force_at, wing_lift_coefficient
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, fault_notices, warning
from ..._model.plain import document, fields_of
from ..._model.propeller import Propeller
from ..._model.rules_of_thumb import PLANING_SPEED_COEFFICIENT, USUAL_STALL
from ..._model.state import State, require_type
from ..._model.tank_table import TankTable
from ..._model.values import (
    ACUTE,
    FINITE,
    POSITIVE,
    Array,
    Document,
    Mask,
    Number,
    Value,
    arguments,
    checked,
    read_only,
    single,
)
from ..._model.water import Water
from ..._plugins.citation import versions
from ..._plugins.method import Method
from ..._plugins.registry import Selection
from ..._solver.bracketing import End, find_roots
from ..._solver.prediction import Prediction
from ...physics import G
from ..best_trim import TRIM_RANGE_DEG, at_best_trim, checked_trim_range

_TAXIING_POINTS, _PLANING_POINTS = 60, 540
_FASTEST = 400.0  # m/s; a wing that has not lifted the weight by then never will

Trim: TypeAlias = float | Sequence[tuple[float, float]] | Callable[[Array], Array] | None


@attrs.frozen(eq=False, repr=False)
class TakeoffRun(Value):
    """One method's take-off. The histories go with `Takeoff.speed`, and are NaN where not reached.

    Attributes:
        time, distance: to get-away, in s and m; NaN if the seaplane does not get away.
        stuck_speed: the speed that the thrust cannot pass; otherwise NaN.
        reason: why there is neither a time nor a stuck speed.
        water_drag: of all floats together, in N.
        in_range: at each speed. A bridged speed has the flag of the first planing one.
        share_out_of_range, share_bridged: fractions of the distance, or of the speeds reached
            if the seaplane is stuck.
        prediction: the `Prediction`, or the estimate, for one float at the planing speeds.
    """

    time: float
    distance: float
    stuck_speed: float
    reason: str
    share_out_of_range: float
    share_bridged: float
    water_drag: Array
    trim_deg: Array
    in_range: Mask
    times: Array
    distances: Array
    prediction: Prediction | Estimate

    def __repr__(self) -> str:
        if self.reason:
            return self._summary(self.reason)
        if np.isnan(self.time):
            return self._summary(f"stuck at {self.stuck_speed:.3g} m/s")
        return self._summary(f"{self.time:.3g} s, {self.distance:.4g} m")


@attrs.frozen(eq=False, repr=False)
class Takeoff(Value):
    """Thrust and air drag in N against the speed over the water in m/s, and each method's run.

    `estimate` is the `TakeoffRun` with the estimated drag. `low` and `high` are those with the
    drag at the ends of its band. `inputs` has the arguments, in SI.
    """

    speed: Array
    thrust: Array
    air_drag: Array
    planing_speed: float
    inputs: Document
    _runs: dict[str, TakeoffRun]
    _faults: dict[str, str]
    # The first release had no estimate, and its programs may build a result without one.
    estimate: TakeoffRun = None  # type: ignore[assignment]
    low: TakeoffRun = None  # type: ignore[assignment]
    high: TakeoffRun = None  # type: ignore[assignment]
    _context: Context = NO_CONTEXT
    _estimator: Estimator | None = None

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result. `where` goes with `speed`."""
        methods = {label: each.method for label, each in predictions_of(self).items()}
        found = _notices(self, self._estimator or Estimator(methods), self._context.units)
        return self._context.gathered(found, self.speed.shape)

    @property
    def runs(self) -> Mapping[str, TakeoffRun]:
        """Each method's own run, by its label."""
        return MappingProxyType(self._runs)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        predictions = predictions_of(self)
        runs = {
            label: _histories(run) | {"notes": predictions[label].notes()}
            for label, run in self._runs.items()
        }
        own = {name: _histories(getattr(self, name)) for name in ("estimate", "low", "high")}
        used = versions(each.method for each in predictions.values())
        return document(
            {"estimate": None, "versions": used},
            fields_of(self) | own | {"runs": runs, "notices": self.notices},
        )

    def __repr__(self) -> str:
        return self._summary(f"to {self.speed[-1]:.3g} m/s", *self._runs)


def predictions_of(result: Takeoff) -> dict[str, Prediction]:
    """Each method's, for one float at the planing speeds."""
    return {label: cast(Prediction, run.prediction) for label, run in result.runs.items()}


def estimate_behind(result: Takeoff) -> Estimate:
    return cast(Estimate, result.estimate.prediction)


def _histories(run: TakeoffRun) -> Document:
    return {name: value for name, value in arguments(run).items() if name != "prediction"}


def checked_floats(floats: object) -> int:
    if isinstance(floats, bool) or floats not in (1, 2):
        raise InputError(
            Field("floats"),
            f" is {shown(floats)}.",
            remedy="Give 1 for a hull, or 2 for twin floats.",
        )
    return 1 if floats == 1 else 2


def takeoff(
    *,
    hull: Hull,
    water: Water,
    weight: float,
    thrust: float | Callable[[Array], Array],
    getaway_speed: float | None = None,
    wing: Wing | None = None,
    air_drag: AirDrag | None = None,
    head_wind: float = 0.0,
    floats: int = 1,
    trim_deg: Trim = None,
    trim_range: tuple[float, float] = TRIM_RANGE_DEG,
    planing_speed: float | None = None,
    methods: Selection = None,
    correction: bool = True,
    runs: TankTable | None = None,
) -> Takeoff:
    """The time and distance from rest to get-away, in SI.

    Args:
        hull: one float. Twin floats share the weight and do not disturb each other.
        thrust: horizontal, as a constant, a `SpeedCurve`, a `Propeller` or a function of airspeed.
        getaway_speed: the airspeed at which the wing carries the whole weight.
        wing: in place of `getaway_speed`, a `Wing` whose lift follows the trim.
        trim_deg: the trim held throughout, or a schedule against the speed over the water: a
            function, or (speed, trim) pairs that are held beyond their ends. By default, the
            best in `trim_range` at each speed.
        planing_speed: below it no method is used, and the water drag grows as speed² from rest
            to the method's value there. By default, the speed at which C_V is 1.5.
        methods, runs, correction: as in `compare`.
    """
    require_type("hull", hull, Hull)
    weight, count = single("weight", weight, POSITIVE), checked_floats(floats)
    wind, trims = single("head_wind", head_wind, FINITE), checked_trim_range(trim_range)
    if (getaway_speed is None) == (wing is None):
        raise InputError(
            "The wing must be given in one way.",
            field="getaway_speed",
            remedy="Give either a getaway_speed or a wing.",
        )
    wing = wing or Wing(getaway_speed=single("getaway_speed", getaway_speed, POSITIVE))
    require_type("wing", wing, Wing)
    require_one_hull(hull)
    held, schedule = _schedule(trim_deg, trims[1])
    last = _getaway(wing, weight, wind, schedule)
    if planing_speed is None:
        planing_speed = usual_planing_speed(hull, last)
    first = single("planing_speed", planing_speed, POSITIVE)
    if first >= last:
        raise InputError(
            Field("planing_speed"),
            " is ",
            Amount(first, "planing_speed", "speed"),
            ".",
            remedy=("Give one below get-away, ", Amount(last, kind="speed"), "."),
        )
    # Each float carries its share of the weight, less its share of the wing's lift.
    own_wing = wing if wing.area is None else attrs.evolve(wing, area=wing.area / count)
    on_water = State(
        hull=hull, water=water, speed=first, trim_deg=trims[0], load=weight / count,
        wing=own_wing, air_drag=air_drag, head_wind=wind,
    )  # fmt: skip
    if on_water.shape:
        raise InputError(
            "A take-off takes single values, not arrays.", remedy="Loop over the cases."
        )

    planing = np.linspace(first, last, _PLANING_POINTS + 1)
    speed = read_only(np.append(np.linspace(0, first, _TAXIING_POINTS, endpoint=False), planing))
    push = force_at("thrust", thrust, np.maximum(speed + wind, 0))
    if np.shape(push) not in ((), speed.shape):
        raise InputError(
            Field("thrust"),
            " is an array.",
            remedy="Give a number, a SpeedCurve or a function of speed.",
        )
    push = read_only(np.full(speed.shape, push))
    air = read_only(air_drag.force(speed + wind) if air_drag else np.zeros_like(speed))
    on_water = attrs.evolve(
        on_water, speed=planing[:-1], trim_deg=trims[0] if held is None else schedule(planing[:-1])
    )

    def work(_: str, method: Method) -> Prediction:
        if held is None:
            return at_best_trim(method, on_water, trims, prefer_in_range=False)
        return evaluate(method, on_water)

    def run(running: Prediction | Estimate, drag: Array) -> TakeoffRun:
        with np.errstate(all="ignore"):
            return _run(running, drag, speed, push - air, count, weight / G)

    predictions, estimator = Estimator.of(methods, runs, correction).run_each(work)
    by_method = {label: run(each, each.drag) for label, each in predictions.items()}
    # `planing_speed`, and not the estimate's own least speed, says where the methods take over.
    estimate = estimator.combined(on_water, predictions, at_any_speed=True)
    likely, low, high = (run(estimate, end.drag) for end in (estimate, estimate.low, estimate.high))
    inputs = {
        "hull": hull, "water": water, "weight": weight, "floats": count, "head_wind": wind,
        "getaway_speed": last + wind, "air_drag": air_drag, "trim_deg": held,
        "trim_range": trims, "wing": None if wing.area is None else wing,
        "propeller": thrust if isinstance(thrust, Propeller) else None,
    }  # fmt: skip
    return Takeoff(
        speed,
        push,
        air,
        first,
        inputs,
        by_method,
        estimator.faults,
        likely,
        low,
        high,
        estimator=estimator,
    )


def usual_planing_speed(hull: Hull, fastest: float) -> float:
    """Where the methods take over, in a run that reaches `fastest`."""
    begins = PLANING_SPEED_COEFFICIENT * (G * single("beam", hull.beam, POSITIVE)) ** 0.5
    return float(min(begins, fastest / 2))


def require_one_hull(hull: Hull) -> None:
    if np.any(hull_count(hull) != 1):
        raise InputError(
            "A seaplane's hull is one float.",
            field="hulls",
            remedy="For twin floats, give floats = 2, not hulls.",
        )


def _schedule(trim: Trim, steepest: float) -> tuple[Trim | Array, Callable[[Array], Number]]:
    """The trim as results record it, and as a function. At the best trim, it lifts off steepest."""
    if trim is None:
        return None, lambda speed: steepest
    if callable(trim):
        return trim, lambda speed: checked("trim_deg", force_at("trim_deg", trim, speed), ACUTE)
    given = checked("trim_deg", trim, FINITE)
    if np.ndim(given) == 0:
        return single("trim_deg", given, ACUTE), lambda speed: given
    if given.shape[1:] != (2,) or (np.diff(given[:, 0]) <= 0).any():
        raise InputError(
            Field("trim_deg"),
            " is no schedule.",
            remedy="Give (speed, trim) pairs, from slow to fast.",
        )
    angles = checked("trim_deg", given[:, 1], ACUTE)
    return given, lambda speed: np.interp(speed, given[:, 0], angles)


def _getaway(wing: Wing, weight: float, wind: float, schedule: Callable[[Array], Number]) -> float:
    """The least speed over the water at which the wing carries the weight."""
    if wing.area is None:
        found = single("getaway_speed", wing.getaway_speed, POSITIVE) - wind
    else:
        found = _speed_of_full_lift(
            lambda speed: wing.lift(speed + wind, schedule(speed), weight) / weight - 1
        )
    if found <= 0:
        given = Amount(wind, "head_wind", "speed")
        raise InputError(
            Field("head_wind"), " is ", given, ".", remedy="Give one below the get-away speed."
        )
    return found


def _speed_of_full_lift(excess_lift: Callable[[Array], Array]) -> float:
    speeds = np.linspace(0, _FASTEST, 401)
    excess = excess_lift(speeds)
    if not (excess >= 0).any():
        raise InputError(
            "The wing never lifts the weight.",
            field="wing_area",
            remedy="Check its area and incidence, and the trim.",
        )
    flying = int(np.argmax(excess >= 0))
    if flying == 0:
        return 0.0
    slower, faster = (End(speeds[[place]], excess[[place]]) for place in (flying - 1, flying))
    return float(
        find_roots(lambda _, speed: excess_lift(speed), slower, faster, tolerance=1e-12).at[0]
    )


def _at_every_speed(values: Number) -> Number:
    """Values at the planing speeds, held below them and at get-away."""
    return np.pad(values, (_TAXIING_POINTS, 1), mode="edge")


def _run(
    prediction: Prediction | Estimate,
    water_drag: Array,
    speed: Array,
    spare_thrust: Array,
    floats: int,
    mass: float,
) -> TakeoffRun:
    """`spare_thrust` is what the air leaves, and `water_drag` is one float's."""
    bridged = np.arange(len(speed)) < _TAXIING_POINTS
    planing_speed = speed[_TAXIING_POINTS]
    drag = floats * _at_every_speed(water_drag) * np.minimum(speed / planing_speed, 1) ** 2
    if np.isfinite(drag[-1]):
        drag[-1] = 0  # at get-away the hull leaves the water
    net_thrust = spare_thrust - drag
    reached = np.logical_and.accumulate(net_thrust > 0)
    seconds_per_speed = np.where(reached, mass / net_thrust, np.nan)
    times = _integral(seconds_per_speed, speed)
    distances = _integral(seconds_per_speed * speed, speed)

    stuck, reason = np.nan, ""
    if not reached[-1]:
        stop = int(reached.argmin())
        if np.isnan(net_thrust[stop]):
            cause = _at_every_speed(prediction.reason)[stop] or "The method gives no drag."
            reason = f"No drag at {max(speed[stop], planing_speed):.3g} m/s: {cause}"
        elif stop == 0:
            stuck = 0.0
        else:
            stuck = float(np.interp(0, net_thrust[[stop, stop - 1]], speed[[stop, stop - 1]]))

    steps = np.diff(distances) if reached[-1] else np.diff(np.minimum(speed, stuck))
    in_range = _at_every_speed(prediction.in_range)
    return TakeoffRun(
        time=float(times[-1]),
        distance=float(distances[-1]),
        stuck_speed=stuck,
        reason=reason,
        share_out_of_range=float(steps[~in_range[:-1]].sum() / steps.sum()),
        share_bridged=float(steps[bridged[:-1]].sum() / steps.sum()),
        water_drag=read_only(drag),
        trim_deg=read_only(np.where(bridged, np.nan, _at_every_speed(prediction.trim_deg))),
        in_range=read_only(in_range),
        times=read_only(times),
        distances=read_only(distances),
        prediction=prediction,
    )


def _integral(rate: Array, speed: Array) -> Array:
    return np.append(0.0, np.cumsum((rate[1:] + rate[:-1]) / 2 * np.diff(speed)))


def _notices(result: Takeoff, estimator: Estimator, units: Units) -> Iterator[Notice]:
    estimate, predictions = estimate_behind(result), predictions_of(result)
    yield from input_notices(estimate.state, estimator.methods.values(), units)
    yield from _stuck_notices(result, units)

    wing, propeller = result.inputs["wing"], result.inputs["propeller"]
    if wing is not None and wing.greatest_lift_coefficient is None:
        coefficient = wing_lift_coefficient(wing, np.fmax.reduce(estimate.trim_deg))
        if coefficient > USUAL_STALL:
            text = f"The wing reaches a lift coefficient of {coefficient:.1f}, and may stall."
            yield warning("stall", f"{text} Give its greatest_lift_coefficient.")

    faults = dict(result.faults)
    # A stuck speed of NaN is passed by no speed.
    unreached = estimate.state.speed > np.maximum(result.estimate.stuck_speed, result.planing_speed)
    run = SteadyRun.of(estimate, predictions, stabilities(predictions, faults), faults, ~unreached)
    for notice in run.notices():
        yield attrs.evolve(notice, where=np.pad(notice.where, (_TAXIING_POINTS, 1)))
    yield from fault_notices(faults.values())
    for notice in estimate_notices(estimate, estimator):
        yield attrs.evolve(notice, where=np.any(notice.where))

    if propeller is not None:
        share = f"{propeller.efficiency:.0%} of the power"
        yield assumption("thrust", f"Thrust by momentum theory, with {share} in the slipstream.")


def _stuck_notices(result: Takeoff, units: Units) -> Iterator[Notice]:
    run = result.estimate
    if run.reason:
        yield warning("no_estimate", f"There is no estimate of the take-off. {run.reason}")
    elif np.isfinite(run.stuck_speed):
        speed = amount(run.stuck_speed, "speed", units)
        text = f"The thrust cannot pass the hump: the seaplane is stuck at {speed}."
        if run.stuck_speed < result.planing_speed:
            text += " That is below planing speed, where no method applies and the drag is bridged."
        if np.isfinite(result.low.time):
            text += " If the drag is at the low end of its range, it gets away."
        yield warning("stuck_at_hump", text)
    elif np.isfinite(result.high.stuck_speed):
        speed = amount(result.high.stuck_speed, "speed", units)
        text = f"If the drag is at the high end of its range, it is stuck at {speed}."
        yield warning("thin_hump_margin", text)
