"""How fast a craft goes on its engine's power, and whether it gets over the hump."""

import functools
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .._comparison.comparison import Comparison, estimate_of
from .._comparison.nearness import LEAST_FROUDE
from .._model.errors import InputError
from .._model.plain import plain
from .._model.prism import volume_froude
from .._model.progress import track
from .._model.state import State, at_points, require_type
from .._model.tank_table import TankTable
from .._model.values import (
    POSITIVE,
    Array,
    Domain,
    Indices,
    Number,
    Value,
    checked,
    common_shape,
    read_only,
)
from .._plugins.citation import versions
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each
from .._solver.evaluate import evaluate

EFFICIENCY = Domain(
    'a fraction above 0 and at most 1, such as 0.55 or "55%"', lambda x: (x > 0) & (x <= 1)
)
USUAL_EFFICIENCY, _USUAL_SPREAD = 0.5, (0.4, 0.6)
# The volume Froude numbers at which every craft is tried. It planes beyond the hump's.
_FROUDES = np.array(
    [LEAST_FROUDE * 1.0001, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.49, 4.2, 5, 6.3, 8, 10, 13, 17, 25]
)
_PLANING, _HALVINGS = 2.0, 4
_CALL = 2000  # points that cost about as much as asking every method once more
_ENDS = ("estimate", "low", "high")
# From the points of a flattened state and their speeds, the power needed over that available.
Demand = Callable[[Indices, Array], Array]


@attrs.frozen(eq=False, repr=False)
class TopSpeed(Value):
    """Speeds in m/s at which the effective power needed is `power` × `efficiency`.

    Attributes:
        estimate, low, high: by the estimate of the drag, and the ends of its band. NaN if the
            power cannot reach a volume Froude number of 1; `reason` says so.
        over_hump: whether the thrust exceeds the drag all the way from rest to a planing speed.
        hump_margin: the least of thrust / drag − 1 on the way through the hump, at `hump_speed`.
        stuck_speed: where the craft stops gaining speed if it is not over the hump; else NaN.
        comparison: every method at the estimated top speed.
    """

    power: Number
    efficiency: Number
    efficiency_assumed: bool
    estimate: Number
    low: Number
    high: Number
    over_hump: Number
    hump_margin: Number
    hump_speed: Number
    stuck_speed: Number
    reason: Any
    comparison: Comparison
    _speeds: dict[str, Number]
    _in_range: dict[str, Number]

    @property
    def speeds(self) -> Mapping[str, Number]:
        """The top speed by each method; NaN where it has none."""
        return MappingProxyType(self._speeds)

    @property
    def in_range(self) -> Mapping[str, Number]:
        """Whether each method is in range at its own top speed."""
        return MappingProxyType(self._in_range)

    @property
    def faults(self) -> Mapping[str, str]:
        return self.comparison.faults

    def available_power(self, speed: Number) -> Number:
        """The effective power that the propeller is taken to give at a speed."""
        return self.power * self.efficiency * _share_delivered(speed, self.estimate)

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI."""
        used = versions(each.method for each in self.comparison.predictions.values())
        own = self._arguments() | {"comparison": self.comparison.to_dict()}
        return dict(plain({"versions": used} | own))

    def __repr__(self) -> str:
        if np.ndim(self.estimate):
            return self._summary(
                f"shape {self.estimate.shape}", f"{self.over_hump.sum()} over the hump"
            )
        band = f"{self.estimate:.3g} m/s ({self.low:.3g} to {self.high:.3g})"
        return self._summary(self.reason or band, "not over the hump" * (not self.over_hump))


def _share_delivered(speed: Number, top: Number) -> Number:
    """For a propeller chosen for the top speed: thrust falls in a line from twice that at rest."""
    along = np.fmin(speed / top, 1)
    return along * (2 - along)


def top_speed(
    state: State,
    *,
    power: ArrayLike,
    efficiency: ArrayLike | None = None,
    methods: Selection = None,
    runs: TankTable | None = None,
) -> TopSpeed:
    """The top speed on an engine's shaft `power`, in W. The state's own speed is not used.

    `efficiency` is the overall propulsive one at top speed: effective power over shaft power.
    Without it, 0.5 is assumed, and the band is widened for 0.4 to 0.6. Both broadcast with the
    state. `methods` and `runs` are as in `compare`.
    """
    require_type("state", state, State)
    if state.condition == "captive":
        raise InputError("A captive hull has no top speed. Give a load, lcg and vcg.")
    power, assumed = checked("power", power, POSITIVE), efficiency is None
    efficiency = (
        USUAL_EFFICIENCY if efficiency is None else checked("efficiency", efficiency, EFFICIENCY)
    )
    resting = attrs.evolve(state, speed=1.0)
    sizes = {"the state": np.empty(resting.shape), "power": power, "efficiency": efficiency}
    shape = common_shape({name: np.asarray(each) for name, each in sizes.items()})
    available = np.multiply(power, efficiency)
    race = _Race(attrs.evolve(resting, speed=np.ones(shape)), available, methods, runs, assumed)
    with np.errstate(all="ignore"):
        grid = race.tried()
        # The ends are sought side by side, since each trial of one asks every method.
        side_by_side = np.hstack([grid[end,] for end in _ENDS])
        ends = _crossing(race.of_the_ends, np.tile(race.speeds, len(_ENDS)), side_by_side)
        top, low, high = ends.reshape(len(_ENDS), -1)
        hump = _hump(race.of_the_ends, race.speeds, grid[_ENDS[0],], top)
        speeds = {
            n: _crossing(race.of(m), race.speeds, grid[n]) for n, m in track(race.methods.items())
        }

    def shaped(values: Any) -> Any:
        return read_only(values.reshape(shape)[()])

    def at(speed: Array) -> State:
        return attrs.evolve(
            resting, speed=np.where(np.isnan(speed), race.speeds[0], speed).reshape(shape)
        )

    in_range = {
        n: shaped(np.ravel(evaluate(m, at(speeds[n])).in_range) & np.isfinite(speeds[n]))
        for n, m in race.methods.items()
    }
    predictions = {label: evaluate(method, at(top)) for label, method in race.methods.items()}
    comparison = Comparison(at(top), predictions, race.faults, {}, runs)
    return TopSpeed(
        power,
        efficiency,
        assumed,
        *map(shaped, (top, low, high, *hump)),
        shaped(_reasons(top, grid[_ENDS[0],], comparison)),
        comparison,
        {label: shaped(each) for label, each in speeds.items()},
        in_range,
    )  # type: ignore[call-arg]


class _Race:
    """The power that the craft need. A key is a method's label, or (one of `_ENDS`,)."""

    def __init__(
        self,
        state: State,
        available: Number,
        methods: Selection,
        runs: TankTable | None,
        assumed: bool,
    ) -> None:
        self.state, self.runs, self.assumed = state, runs, assumed
        self.available = np.broadcast_to(available, state.shape).ravel()
        per_speed = volume_froude(state.speed, state.load / state.hull._count, state.water.density)
        self.speeds = _FROUDES[:, None] / np.ravel(per_speed)

        def tried(_: str, method: Method) -> Method:
            evaluate(method, self._at(np.arange(len(self.available))[:1], self.speeds[5, :1]))
            return method

        self.methods, self.faults = run_each(methods, tried)

    def _at(self, points: Indices, speed: Array) -> State:
        return attrs.evolve(at_points(self.state, points), speed=speed)

    def _demands(self, points: Indices, speed: Array) -> dict[Any, Array]:
        state = self._at(points, speed)
        predictions = {label: evaluate(method, state) for label, method in self.methods.items()}
        estimate = estimate_of(state, predictions, self.runs, least_froude=0)
        needed: dict[Any, Array] = {
            label: each.effective_power for label, each in predictions.items()
        }
        middle = needed[_ENDS[0],] = estimate.effective_power
        # The slow end of the band has the most drag and the poorest propeller.
        for end, band, efficiency in zip(
            _ENDS[1:], (estimate.high, estimate.low), _USUAL_SPREAD, strict=True
        ):
            doubt = np.log(USUAL_EFFICIENCY / efficiency)
            reach = np.hypot(np.log(band.effective_power / middle), doubt * self.assumed)
            needed[end,] = middle * np.exp(np.sign(doubt) * reach)
        return {key: each / self.available[points] for key, each in needed.items()}

    def of_the_ends(self, places: Indices, speed: Array) -> Array:
        """`places` runs through the craft once for each of `_ENDS`."""
        end, points = np.divmod(places, max(len(self.available), 1))
        found = self._demands(points, speed)
        return np.asarray(np.choose(end, [found[each,] for each in _ENDS]))

    def of(self, method: Method) -> Demand:
        return lambda points, speed: (
            evaluate(method, self._at(points, speed)).effective_power / self.available[points]
        )

    def tried(self) -> dict[Any, Array]:
        """The demand at each of the speeds, until the hump is passed and no power is to spare."""
        keys = [*((end,) for end in _ENDS), *self.methods]
        grid = {key: np.full(self.speeds.shape, np.nan) for key in keys}
        going = np.arange(self.speeds.shape[1])
        together = max(_CALL // max(len(going), 1), 1)
        for first in track(range(0, len(_FROUDES), together)):
            if not going.size:
                break
            rows = slice(first, first + together)
            speeds = self.speeds[rows, going]
            found = self._demands(np.tile(going, len(speeds)), speeds.ravel())
            for key, values in found.items():
                grid[key][rows, going] = values.reshape(speeds.shape)
            if _FROUDES[rows][-1] >= _PLANING:
                going = going[functools.reduce(np.fmin, found.values())[-len(going) :] < 1]
        return grid


def _crossing(demand: Demand, speeds: Array, grid: Array) -> Array:
    """The first speed at which the demand rises through 1, by the Illinois rule in logarithms."""
    rising = (grid[:-1] < 1) & ~(grid[1:] < 1)
    # A true bracket comes first. Failing that, the root may lie just before the answers end.
    rising &= np.isfinite(grid[1:]) | ~(rising & np.isfinite(grid[1:])).any(axis=0)
    points = np.flatnonzero(rising.any(axis=0))
    cells = rising.argmax(axis=0)[points]
    far, near, far_value, near_value = (
        np.log(each[cells + step, points])
        for each in (speeds, np.maximum(grid, 1e-9))
        for step in (0, 1)
    )
    for _ in range(_HALVINGS):
        if (blank := np.flatnonzero(np.isnan(near_value))).size:
            middle = (far + near)[blank] / 2
            value = np.log(demand(points[blank], np.exp(middle)))
            below, beyond = blank[value < 0], blank[~(value < 0)]
            far[below], far_value[below] = middle[value < 0], value[value < 0]
            near[beyond], near_value[beyond] = middle[~(value < 0)], value[~(value < 0)]
    for _ in range(20):
        if not (open_ := np.flatnonzero((abs(near_value) > 1e-7) & (abs(near - far) > 1e-7))).size:
            break
        last = near_value[open_]
        trial = near[open_] + last / (last - far_value[open_]) * (far - near)[open_]
        value = np.log(demand(points[open_], np.exp(trial)))
        crossed = (value > 0) != (last > 0)
        far[open_] = np.where(crossed, near[open_], far[open_])
        far_value[open_] = np.where(
            crossed, last, far_value[open_] * np.where(value / last < 1, 1 - value / last, 0.5)
        )
        near[open_], near_value[open_] = trial, value
    found = np.full(grid.shape[1], np.nan)
    found[points] = np.where(np.isnan(near_value), np.nan, np.exp(near))
    return found


def _hump(demand: Demand, speeds: Array, grid: Array, top: Array) -> tuple[Any, ...]:
    """Whether it is over the hump, the margin, the speed of that margin, and where it sticks."""
    wanting = grid / _share_delivered(speeds, top)
    # A heavy craft's hump may come later, as a peak on the way to its top speed.
    peaks = np.pad((wanting[1:-1] > wanting[:-2]) & (wanting[1:-1] > wanting[2:]), ((1, 1), (0, 0)))
    counted = (_FROUDES[:, None] <= _PLANING) | (peaks & (speeds < top))
    worst = (
        np.where(counted & np.isfinite(wanting), wanting, -np.inf).argmax(axis=0),
        np.arange(len(top)),
    )
    margin = np.where(np.isnan(top) & ~(grid[0] >= 1), np.nan, 1 / wanting[worst] - 1)
    stuck = _crossing(
        lambda points, speed: demand(points, speed) / _share_delivered(speed, top[points]),
        speeds,
        np.where(margin <= 0, wanting, np.nan),
    )
    stuck = np.where(wanting[0] >= 1, speeds[0], stuck) + 0 * top
    return margin > 0, margin, speeds[worst] + 0 * margin, stuck


def _reasons(top: Array, demand: Array, comparison: Comparison) -> Any:
    reasons = np.full(len(top), "", object)
    if np.isnan(top).any():
        unsolved = np.ravel(comparison.estimate.reason)
        reasons[:] = np.where(
            unsolved == "",
            "No method gives a drag at the speed that this power would reach.",
            unsolved,
        )
        reasons[demand[0] >= 1] = (
            "This power never planes: it cannot reach a volume Froude number of 1, below which "
            "no method applies."
        )
        reasons[demand[-1] < 1] = (
            "This power would take it far beyond every method. Check its unit."
        )
    return np.where(np.isnan(top), reasons, "")
