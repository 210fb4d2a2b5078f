"""The take-off run of a seaplane."""

from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, TypeAlias

import attrs
import numpy as np

from .._comparison.comparison import estimate_of
from .._comparison.estimate import Estimate
from .._model.errors import InputError, shown
from .._model.hull import Hull
from .._model.loads import AirDrag, Wing, force_at
from .._model.plain import plain
from .._model.propeller import Propeller
from .._model.state import State, require_type
from .._model.values import (
    ACUTE,
    FINITE,
    POSITIVE,
    Array,
    Mask,
    Number,
    Value,
    checked,
    read_only,
    single,
)
from .._model.water import Water
from .._plugins.citation import versions
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each
from .._solver.evaluate import evaluate
from .._solver.prediction import Prediction
from ..physics import G
from .best_trim import TRIM_RANGE_DEG, at_best_trim, checked_trim_range

PLANING_SPEED_COEFFICIENT = 1.5  # where Gott found planing to begin
_BRIDGED_POINTS, _PLANING_POINTS = 60, 540
_FASTEST = 400.0  # m/s; a wing that has not lifted the weight by then never will
Trim: TypeAlias = float | Sequence[tuple[float, float]] | Callable[[Array], Array] | None


@attrs.frozen(eq=False, repr=False)
class TakeoffRun(Value):
    """One method's take-off. The histories go with `Takeoff.speed`, and are NaN where not reached.

    Attributes:
        time, distance: to get-away, in s and m; NaN if the seaplane does not get away.
        stuck_speed: the speed that the thrust cannot pass; otherwise NaN.
        reason: why there is neither a time nor a stuck speed.
        water_drag: of all floats together.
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
    prediction: Any

    def __repr__(self) -> str:
        return self._summary(
            self.reason
            or (
                f"stuck at {self.stuck_speed:.3g} m/s"
                if np.isnan(self.time)
                else f"{self.time:.3g} s, {self.distance:.4g} m"
            ),
        )


@attrs.frozen(eq=False, repr=False)
class Takeoff(Value):
    """Thrust and air drag against the speed over the water, and each method's run.

    `estimate` is the `TakeoffRun` with the estimated drag. `low` and `high` are those with the
    drag at the ends of its band.
    """

    speed: Array
    thrust: Array
    air_drag: Array
    planing_speed: float
    _inputs: dict[str, Any]
    _runs: dict[str, TakeoffRun]
    _faults: dict[str, str]
    estimate: Any = None
    low: Any = None
    high: Any = None

    @property
    def runs(self) -> Mapping[str, TakeoffRun]:
        return MappingProxyType(self._runs)

    @property
    def faults(self) -> Mapping[str, str]:
        return MappingProxyType(self._faults)

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI."""
        runs = {
            label: _histories(run) | {"notes": run.prediction.notes()}
            for label, run in self._runs.items()
        }
        own = {name: _histories(getattr(self, name)) for name in ("estimate", "low", "high")}
        own["runs"] = runs
        used = versions(run.prediction.method for run in self._runs.values())
        return dict(plain({"estimate": None, "versions": used} | self._arguments() | own))

    def __repr__(self) -> str:
        return self._summary(f"to {self.speed[-1]:.3g} m/s", *self._runs)


def _histories(run: TakeoffRun) -> dict[str, Any]:
    return {name: value for name, value in run._arguments().items() if name != "prediction"}


def checked_floats(floats: object) -> int:
    if isinstance(floats, bool) or floats not in (1, 2):
        raise InputError(f"floats is {shown(floats)}. Give 1 for a hull, or 2 for twin floats.")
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
    """
    require_type("hull", hull, Hull)
    weight, count = single("weight", weight, POSITIVE), checked_floats(floats)
    wind, trims = single("head_wind", head_wind, FINITE), checked_trim_range(trim_range)
    if (getaway_speed is None) == (wing is None):
        raise InputError("Give either a getaway_speed or a wing.")
    wing = wing or Wing(getaway_speed=single("getaway_speed", getaway_speed, POSITIVE))
    require_type("wing", wing, Wing)
    require_one_hull(hull)
    held, schedule = _schedule(trim_deg, trims[1])
    last = _getaway(wing, weight, wind, schedule)
    if planing_speed is None:
        planing_speed = usual_planing_speed(hull, last)
    first = single("planing_speed", planing_speed, POSITIVE)
    if first >= last:
        raise InputError(f"planing_speed is {first:g} m/s. Give one below get-away, {last:g} m/s.")
    # Each float carries its share of the weight, less its share of the wing's lift.
    own_wing = wing if wing.area is None else attrs.evolve(wing, area=wing.area / count)
    on_water = State(
        hull=hull, water=water, speed=first, trim_deg=trims[0], load=weight / count,
        wing=own_wing, air_drag=air_drag, head_wind=wind,
    )  # fmt: skip
    if on_water.shape:
        raise InputError("A take-off takes single values, not arrays. Loop over the cases.")

    planing = np.linspace(first, last, _PLANING_POINTS + 1)
    speed = read_only(np.append(np.linspace(0, first, _BRIDGED_POINTS, endpoint=False), planing))
    push = force_at("thrust", thrust, np.maximum(speed + wind, 0))
    if np.shape(push) not in ((), speed.shape):
        raise InputError("thrust is an array. Give a number, a SpeedCurve or a function of speed.")
    push = read_only(push + 0 * speed)
    air = read_only(air_drag.force(speed + wind) if air_drag else 0 * speed)
    on_water = attrs.evolve(
        on_water, speed=planing[:-1], trim_deg=trims[0] if held is None else schedule(planing[:-1])
    )

    def work(_: str, method: Method) -> Prediction:
        return at_best_trim(method, on_water, trims) if held is None else evaluate(method, on_water)

    def run(running: Prediction | Estimate, drag: Array) -> TakeoffRun:
        with np.errstate(all="ignore"):
            return _run(running, drag, speed, push - air, count, weight / G)

    predictions, faults = run_each(methods, work)
    runs = {label: run(each, each.drag) for label, each in predictions.items()}
    # The bridge, not the estimate's own least speed, says where the methods take over.
    estimate = estimate_of(on_water, predictions, least_froude=0)
    band = (run(estimate, each.drag) for each in (estimate, estimate.low, estimate.high))
    inputs = {
        "hull": hull, "water": water, "weight": weight, "floats": count, "head_wind": wind,
        "getaway_speed": last + wind, "air_drag": air_drag, "trim_deg": held,
        "trim_range": trims, "wing": None if wing.area is None else wing,
        "propeller": thrust if isinstance(thrust, Propeller) else None,
    }  # fmt: skip
    return Takeoff(speed, push, air, first, inputs, runs, faults, *band)


def usual_planing_speed(hull: Hull, fastest: float) -> float:
    """Where the methods take over from the bridge, in a run that reaches `fastest`."""
    begins = PLANING_SPEED_COEFFICIENT * (G * single("beam", hull.beam, POSITIVE)) ** 0.5
    return float(min(begins, fastest / 2))


def require_one_hull(hull: Hull) -> None:
    if np.any(hull._count != 1):
        raise InputError(
            "A seaplane's hull is one float. For twin floats, give floats = 2, not hulls."
        )


def _schedule(trim: Trim, steepest: float) -> tuple[Any, Callable[[Array], Number]]:
    """The trim as results record it, and as a function. At the best trim, it lifts off steepest."""
    if trim is None:
        return None, lambda speed: steepest
    if callable(trim):
        return trim, lambda speed: checked("trim_deg", force_at("trim_deg", trim, speed), ACUTE)
    given = checked("trim_deg", trim, FINITE)
    if np.ndim(given) == 0:
        return single("trim_deg", given, ACUTE), lambda speed: given
    if given.shape[1:] != (2,) or (np.diff(given[:, 0]) <= 0).any():
        raise InputError("trim_deg is no schedule. Give (speed, trim) pairs, from slow to fast.")
    angles = checked("trim_deg", given[:, 1], ACUTE)
    return given, lambda speed: np.interp(speed, given[:, 0], angles)


def _getaway(wing: Wing, weight: float, wind: float, schedule: Callable[[Array], Number]) -> float:
    """The least speed over the water at which the wing carries the weight."""
    if wing.area is None:
        found = single("getaway_speed", wing.getaway_speed, POSITIVE) - wind
    else:
        slow, found = 0.0, _FASTEST
        for _ in range(5):
            speeds = np.linspace(slow, found, 401)
            flying = wing.lift(speeds + wind, schedule(speeds), weight) >= weight
            if not flying.any():
                raise InputError(
                    "The wing never lifts the weight. Check its area and incidence, and the trim."
                )
            slow, found = speeds[max(flying.argmax() - 1, 0)], float(speeds[flying.argmax()])
    if found <= 0:
        raise InputError(f"head_wind is {wind:g} m/s. Give one below the get-away speed.")
    return found


def _run(
    prediction: Prediction | Estimate,
    water_drag: Array,
    speed: Array,
    spare: Array,
    floats: int,
    mass: float,
) -> TakeoffRun:
    def extended(values: Any) -> Any:
        return np.pad(values, (_BRIDGED_POINTS, 1), mode="edge")

    bridged = np.arange(len(speed)) < _BRIDGED_POINTS
    drag = floats * extended(water_drag) * np.minimum(speed / speed[_BRIDGED_POINTS], 1) ** 2
    drag[-1] *= 0  # at get-away the hull leaves the water
    in_range, net = extended(prediction.in_range), spare - drag
    reached = np.logical_and.accumulate(net > 0)
    slowness = np.where(reached, mass / net, np.nan)
    times, distances = (_integral(rate, speed) for rate in (slowness, slowness * speed))

    stuck, reason, stop = np.nan, "", int(reached.argmin())
    if not reached[-1] and np.isnan(net[stop]):
        cause = extended(prediction.reason)[stop] or "The method gives no drag."
        reason = f"No drag at {max(speed[stop], speed[_BRIDGED_POINTS]):.3g} m/s: {cause}"
    elif not reached[-1]:
        stuck = float(np.interp(0, net[[stop, stop - 1]], speed[[stop, stop - 1]])) if stop else 0.0
    steps = np.diff(distances) if reached[-1] else np.diff(np.minimum(speed, stuck))
    histories = (
        drag,
        np.where(bridged, np.nan, extended(prediction.trim_deg)),
        in_range,
        times,
        distances,
    )
    return TakeoffRun(
        float(times[-1]),
        float(distances[-1]),
        stuck,
        reason,
        float(steps @ ~in_range[:-1] / steps.sum()),
        float(steps @ bridged[:-1] / steps.sum()),
        *map(read_only, histories),
        prediction=prediction,  # type: ignore[misc]
    )


def _integral(rate: Array, speed: Array) -> Array:
    return np.append(0.0, np.cumsum((rate[1:] + rate[:-1]) / 2 * np.diff(speed)))
