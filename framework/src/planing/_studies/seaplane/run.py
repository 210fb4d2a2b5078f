"""The time and distance of a take-off, from the forces at each speed."""

from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._model.values import Array, Mask, Number, Value, read_only
from ..._solver.prediction import Prediction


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
        prediction: the `Prediction`, or the estimate, for one float at the speeds that are not
            bridged, short of get-away.

    For a list of craft, each number has the list's shape, with the histories' axis after it, and
    `prediction` is a tuple.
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
        if np.ndim(self.time):
            return self._summary(f"shape {np.shape(self.time)}")
        if self.reason:
            return self._summary(self.reason)
        if np.isnan(self.time):
            return self._summary(f"stuck at {self.stuck_speed:.3g} m/s")
        return self._summary(f"{self.time:.3g} s, {self.distance:.4g} m")


class TrimLimits(NamedTuple):
    """In degrees at each speed of a take-off, and NaN where there is none.

    `wanted` is the trim that the pilot would hold, if the elevator could. Where the hull `dives`,
    its own balance is flatter than the trim that is taken.
    """

    porpoising: Array
    sternpost: Array
    wanted: Array
    dives: Mask


@attrs.frozen(eq=False, kw_only=True)
class Passage:
    """One craft from rest to get-away: the thrust forward and the air drag at each `speed`.

    The `estimate` and the `predictions` are for one float. They leave out the last speed, where it
    flies, and the first `bridged` ones. `failure` says why the wing does not lift it, if so.
    """

    speed: Array
    thrust: Array
    air_drag: Array
    bridged: int
    estimate: Estimate
    predictions: dict[str, Prediction]
    estimator: Estimator
    limits: TrimLimits
    failure: str = ""

    @property
    def planing_speed(self) -> float:
        return float(self.speed[self.bridged])

    def at_every_speed(self, values: Number) -> Number:
        """Values at the speeds that were solved, held below them and at get-away."""
        return np.pad(values, (self.bridged, 1), mode="edge")

    @np.errstate(all="ignore")
    def run(
        self,
        prediction: Prediction | Estimate,
        water_drag: Array,
        floats: int,
        mass: float,
        lost_thrust: Number = 0.0,
    ) -> TakeoffRun:
        """`water_drag` is one float's."""
        speed = self.speed
        bridged = np.arange(len(speed)) < self.bridged
        drag = floats * self.at_every_speed(water_drag)
        drag[bridged] *= (speed[bridged] / self.planing_speed) ** 2
        if np.isfinite(drag[-1]) and not self.failure:
            drag[-1] = 0  # at get-away the hull leaves the water
        net_thrust = self.thrust - lost_thrust - self.air_drag - drag
        reached = np.logical_and.accumulate(net_thrust > 0)
        seconds_per_speed = np.where(reached, mass / net_thrust, np.nan)
        times = _integral(seconds_per_speed, speed)
        distances = _integral(seconds_per_speed * speed, speed)

        stuck, reason = np.nan, ""
        if reached[-1]:
            reason = self.failure
        elif np.isnan(net_thrust[stop := int(reached.argmin())]):
            cause = self.at_every_speed(prediction.reason)[stop] or "The method gives no drag."
            reason = f"No drag at {max(speed[stop], self.planing_speed):.3g} m/s: {cause}"
        elif stop == 0:
            stuck = 0.0
        else:
            stuck = float(np.interp(0, net_thrust[[stop, stop - 1]], speed[[stop, stop - 1]]))

        steps = np.diff(distances) if reached[-1] else np.diff(np.minimum(speed, stuck))
        in_range = self.at_every_speed(prediction.in_range)
        return TakeoffRun(
            time=np.nan if reason else float(times[-1]),
            distance=np.nan if reason else float(distances[-1]),
            stuck_speed=stuck,
            reason=reason,
            share_out_of_range=float(steps[~in_range[:-1]].sum() / steps.sum()),
            share_bridged=float(steps[bridged[:-1]].sum() / steps.sum()),
            water_drag=read_only(drag),
            trim_deg=read_only(np.where(bridged, np.nan, self.at_every_speed(prediction.trim_deg))),
            in_range=read_only(in_range),
            times=read_only(times),
            distances=read_only(distances),
            prediction=prediction,
        )


def _integral(rate: Array, speed: Array) -> Array:
    return np.append(0.0, np.cumsum((rate[1:] + rate[:-1]) / 2 * np.diff(speed)))
