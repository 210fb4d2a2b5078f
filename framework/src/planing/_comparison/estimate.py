"""The estimate: the methods' weighted mean, corrected, with its band. See docs/estimate.md."""

import functools
import math
from collections.abc import Callable

import attrs
import numpy as np

from .._model.errors import PluginError
from .._model.plain import document
from .._model.prism import volume_froude
from .._model.progress import track
from .._model.quantities import RESULTS, result_column
from .._model.state import State, at_points, require_type
from .._model.tank_table import TankTable
from .._model.values import (
    Array,
    Document,
    Indices,
    Number,
    Text,
    Texts,
    Value,
    in_shape,
    read_only,
    smooth_step,
)
from .._plugins.addon import addons_of
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each, select
from .._solver.balance import gross_load
from .._solver.evaluate import evaluate
from .._solver.inputs import inputs_of
from .._solver.prediction import Prediction
from .._solver.search import BLOCK
from .bridge import LEAST_REACH, bridged_drag, can_be_bridged
from .by_quantity import ByQuantity, ResultsAsAttributes
from .nearness import LEAST_FROUDE
from .panel import Panel, panel_of
from .poll import Poll, poll_of
from .record import error_scale
from .scatter import NINE_IN_TEN
from .usual_lcg import with_usual_trim

# What each unit of distance from the ranges, beyond that of the tank runs themselves, adds to the
# standard deviation.
_PER_DISTANCE = 0.04
# The rms change by Savitsky on the benchmark's boats, for an lcg of 36% ± 3% of the length.
_DOUBT_OF_AN_ASSUMED_LCG = {
    "drag": 0.044,
    "trim_deg": 0.33,
    "draft": 0.019,
    "wetted_length": 0.10,
    "center_of_pressure": 0.0,
}
TOO_SLOW = (
    f"Below a volume Froude number of {LEAST_FROUDE:g} the hull floats more than it planes, "
    "and no method applies."
)
NO_DRAG = "No method gives a drag here."


@attrs.frozen(eq=False, repr=False, slots=False)
class Estimate(ResultsAsAttributes, Value):
    """The best single answer in SI, as `estimate.drag` or `estimate["drag"]` for any result.

    `low` and `high` bound a band meant to hold nine measurements in ten, on a hull that no tank
    has tested. The drags include the `correction`. Where it is `bridged`, only they are given.
    """

    state: State
    # Those that are solved already. The rest are solved only where they may have a vote.
    _predictions: dict[str, Prediction]
    _records: Panel
    _least_froude: float = LEAST_FROUDE
    _corrected: bool = True

    def __getitem__(self, quantity: str) -> Number:
        result_column(quantity)
        if quantity not in self._found:
            planing = self._once(f"planing {quantity}", lambda poll: self._value(poll, quantity))
            self._found[quantity] = self._with_bridge(
                planing, lambda bridge: bridge.value(quantity)
            )
        return self._found[quantity]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *RESULTS]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Estimate):
            return NotImplemented
        return Value.__eq__(attrs.evolve(self, predictions={}), attrs.evolve(other, predictions={}))

    __hash__ = Value.__hash__

    @property
    def correction(self) -> float:
        """The fraction added to the water's drag, for what the methods have missed in tanks."""
        return math.expm1(-self._records.evidence("drag").scatter.bias) if self._corrected else 0.0

    @property
    def low(self) -> ByQuantity:
        """The low end of each result's band, as in `low.drag`."""
        return ByQuantity(lambda quantity: self._end_of_band(quantity, -NINE_IN_TEN))

    @property
    def high(self) -> ByQuantity:
        """The high end of each result's band."""
        return ByQuantity(lambda quantity: self._end_of_band(quantity, NINE_IN_TEN))

    def weights(self, quantity: str = "drag") -> dict[str, Number]:
        """Each method's share of the estimate. They sum to 1 wherever there is one."""
        result_column(quantity)
        shares = self._once(f"weights in {quantity}", lambda poll: poll.weights(quantity), fill=0)
        none = read_only(np.zeros(self.state.shape))[()]
        return dict.fromkeys(self._records.labels, none) | dict(
            zip(self._records.methods, shares, strict=True)
        )

    @property
    def drag_parts(self) -> dict[str, Number]:
        """`total_drag` in N by its parts: "bare hull", "correction", any "air", and each add-on."""
        hull = self.drag / (1 + self.correction)
        parts = {"bare hull": hull, "correction": self.drag - hull}
        if self.state.air_drag is not None:
            parts["air"] = np.where(np.isnan(hull), np.nan, _air_drag(self.state))[()]
        for label in addons_of(self.state):
            planing = self._once(
                f"drag of {label}", functools.partial(self._addon_drag, label=label)
            )
            parts[label] = self._with_bridge(
                planing, functools.partial(_Bridge.addon_drag, label=label)
            )
        return parts

    @property
    def bridged(self) -> Number:
        """Where the boat is too slow for any method, and its drag is derived from that at F = 1."""
        return self._with_bridge(
            np.zeros(self.state.shape, bool)[()], lambda b: np.isfinite(b.drag)
        )

    @property
    def independent(self) -> Number:
        """How many methods give a drag in range, counting those that share a basis as one."""

        def count(poll: Poll) -> Array:
            inside = [poll.in_range[family].any(axis=0) for family in poll.panel.families]
            return np.where(poll.weights("drag").any(axis=0), np.count_nonzero(inside, axis=0), 0)

        return self._once("independent", count, fill=0)

    @property
    def in_range(self) -> Number:
        """Where a method gives a drag in range. Elsewhere those fit to do so carry on."""
        return self.independent > 0

    @property
    def reason(self) -> Text:
        """Why a point has no estimate of drag. Empty where it has."""
        planing = self._once("reason", _reasons, fill=TOO_SLOW)
        reasons: Text = self._with_bridge(planing, _Bridge.reasons)
        return reasons

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        names = (
            *RESULTS,
            "in_range",
            "independent",
            "reason",
            "correction",
            "drag_parts",
            "bridged",
        )
        weights = {quantity: self.weights(quantity) for quantity in ("drag", "trim_deg")}
        band = {"low": self.low.to_dict(), "high": self.high.to_dict()}
        return document({name: getattr(self, name) for name in names}, {"weights": weights}) | band

    def __repr__(self) -> str:
        if self.state.shape:
            return self._summary(f"shape {self.state.shape}", f"{self.in_range.sum()} in range")
        band = f"drag {self.drag:.4g} N ({self.low.drag:.4g} to {self.high.drag:.4g})"
        return self._summary(self.reason or f"{band}, trim {self.trim_deg:.3g}°")

    def _value(self, poll: Poll, quantity: str) -> Array:
        if quantity in ("drag", "drag_over_lift"):
            return poll.mean(quantity) * (1 + self.correction)
        if quantity == "total_drag":
            addons = sum(self._addon_drag(poll, label) for label in addons_of(poll.state))
            return self._value(poll, "drag") + _flat(_air_drag(poll.state), poll) + addons
        if quantity == "effective_power":
            return self._value(poll, "total_drag") * _flat(poll.state.speed, poll)
        return poll.mean(quantity)

    def _addon_drag(self, poll: Poll, label: str) -> Array:
        drags = poll.rows(lambda ballot: ballot.spread(ballot.prediction.addons[label].drag))
        # A flap is part of the bottom, and its drag takes the place of some of the hull's.
        if np.any(addons_of(poll.state)[label].extension(poll.state.hull) > 0):
            drags = drags * poll.scales("drag") * (1 + self.correction)
        return poll.mean_of("drag", drags)

    def _end_of_band(self, quantity: str, deviations: float) -> Number:
        value = self[quantity]
        if _is_given(self.state, quantity):
            return value
        end = self._end_when_planing(quantity, deviations)
        return self._with_bridge(end, lambda bridge: bridge.end_of_band(quantity, deviations))

    def _end_when_planing(self, quantity: str, deviations: float) -> Number:
        value = self[quantity]
        scored_as = RESULTS[quantity].scored_as
        scatter = self._records.evidence(scored_as).scatter
        distance = self._once(f"distance in {quantity}", lambda poll: poll.distance(quantity))
        extrapolation = (
            _PER_DISTANCE * error_scale(scored_as) * np.maximum(distance - scatter.distance, 0)
        )
        variance = scatter.variance + extrapolation**2
        if self.state.lcg_assumed:
            variance = variance + _DOUBT_OF_AN_ASSUMED_LCG[scored_as] ** 2
        reach = deviations * np.sqrt(variance)
        if scored_as == "trim_deg":
            return value + reach
        if not self._corrected:
            # The measurements still lie where they did, so the band stays with them.
            shifted = reach - scatter.bias
            reach = np.maximum(shifted, 0) if deviations > 0 else np.minimum(shifted, 0)
        return value + abs(value) * np.expm1(reach)

    def _with_bridge(self, planing: Number, slow: Callable[["_Bridge"], Number]) -> Number:
        if self._bridge is None:
            return planing
        whole = np.array(planing, object if isinstance(planing, str) else None)
        whole.flat[self._bridge.points] = slow(self._bridge)
        return read_only(whole[()])

    @functools.cached_property
    def _bridge(self) -> "_Bridge | None":
        state = self.state
        if not (self._least_froude and can_be_bridged(state)):
            return None
        points = np.flatnonzero(np.concatenate([self._too_slow(poll) for poll in self._polls]))
        if not points.size:
            return None
        slow = at_points(state, points)
        slow = attrs.evolve(slow, speed=np.broadcast_to(slow.speed, points.shape))
        with np.errstate(all="ignore"):
            per_speed = volume_froude(
                np.ones(len(points)), gross_load(inputs_of(slow)), slow.water.density
            )
            planing = attrs.evolve(slow, speed=self._least_froude / per_speed)
            anchor = Estimate(planing, {}, self._records, least_froude=0, corrected=self._corrected)
            return _Bridge(points, slow, anchor, bridged_drag(slow, planing.speed, anchor.drag))

    def _too_slow(self, poll: Poll) -> Number:
        return (poll.froude >= 0) & (poll.froude < self._least_froude * (1 - 1e-9))

    def _once(
        self, name: str, work: Callable[[Poll], Number], fill: float | str = np.nan
    ) -> Number:
        """The work of every poll, in the state's shape. Points that are too slow get `fill`."""

        @np.errstate(all="ignore")
        def of_one(poll: Poll) -> Number:
            return np.where(self._too_slow(poll), fill, work(poll))

        if name not in self._found:
            whole = np.concatenate([of_one(poll) for poll in self._polls], axis=-1)
            self._found[name] = in_shape(whole, (*whole.shape[:-1], *self.state.shape))
        return self._found[name]

    @functools.cached_property
    def _found(self) -> dict[str, Number]:
        return {}

    @functools.cached_property
    def _polls(self) -> list[Poll]:
        """One for each block of points, so that the memory for the work stays small."""
        state, size = self.state, math.prod(self.state.shape)

        @np.errstate(all="ignore")
        def polled(part: State) -> Poll:
            return poll_of(part, self._records, self._predictions)

        if self._predictions or size <= BLOCK:
            return [polled(state)]
        blocks = np.array_split(np.arange(size), math.ceil(size / BLOCK))
        return [polled(at_points(state, points)) for points in track(blocks)]


@attrs.frozen(eq=False)
class _Bridge:
    """The slow `points` of an estimate, their `state`, and the `anchor` where they plane."""

    points: Indices
    state: State
    anchor: Estimate
    drag: Array

    @property
    def _share_of_speed(self) -> Array:
        return np.asarray(self.state.speed / self.anchor.state.speed)

    def addon_drag(self, label: str) -> Array:
        return np.asarray(self.anchor.drag_parts[label] * self._share_of_speed**2)

    def value(self, quantity: str) -> Number:
        total = self.drag + _air_drag(self.state) + sum(map(self.addon_drag, addons_of(self.state)))
        known = {
            "drag": self.drag,
            "drag_over_lift": self.drag / self.state.load,
            "total_drag": total,
            "effective_power": total * self.state.speed,
        }
        return known.get(quantity, np.nan)

    def end_of_band(self, quantity: str, deviations: float) -> Number:
        """The anchor's relative reach, widening to `LEAST_REACH` by nine tenths of its speed."""
        end = self.anchor.high if deviations > 0 else self.anchor.low
        reach = abs(end.drag / self.anchor.drag - 1)
        reach = reach + np.maximum(LEAST_REACH - reach, 0) * smooth_step(
            10 * (1 - self._share_of_speed)
        )
        return self.value(quantity) * (1 + math.copysign(1, deviations) * reach)

    def reasons(self) -> Texts:
        afloat = np.where(np.isnan(self.drag), "It finds no upright balance at rest.", "")
        return np.where(self.anchor.reason == "", afloat, self.anchor.reason).astype(object)


def prediction_by(label: str, method: Method, estimate: Estimate) -> Prediction:
    """A method's own answer for the estimate's state. If it was asked already, it is not again."""
    first, *others = estimate._polls  # noqa: SLF001 (this module's own)
    ballot = None if others else first.ballots.get(label)
    if ballot is not None and ballot.prediction.state is estimate.state:
        return ballot.prediction
    return evaluate(method, estimate.state)


def _air_drag(state: State) -> Number:
    return state.air_drag.force(state.speed + state.head_wind) if state.air_drag else 0.0


def _flat(values: Number, poll: Poll) -> Array:
    return np.broadcast_to(values, poll.state.shape).ravel()


def _is_given(state: State, quantity: str) -> bool:
    """Whether an input fixes the result, at once or by statics, so that it needs no band."""
    fixed_by = {"lift": "load", "moment": "lcg", "center_of_pressure": "lcg"}
    return getattr(state, fixed_by.get(quantity, quantity), None) is not None


def _reasons(poll: Poll) -> Texts:
    """The methods that answer most craft have the reasons worth giving, so tables come last."""
    reasons = np.where(poll.weights("drag").any(axis=0), "", NO_DRAG).astype(object)
    predictions = {
        label: poll.ballots[label].prediction
        for label, carries_on in zip(poll.panel.methods, poll.panel.carries_on, strict=True)
        if carries_on and label in poll.ballots
    }

    def rank(label: str) -> tuple[bool, bool]:
        method = predictions[label].method
        return method.kind != "force", method.description.runs is not None

    for label in sorted(predictions, key=rank):
        own = np.ravel(np.asarray(predictions[label].reason, object))
        explains = (reasons == NO_DRAG) & (own != "")
        reasons[explains] = f"By {label}: " + own[explains]
    return reasons


def estimate(
    state: State,
    methods: Selection = None,
    *,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Estimate:
    """The numbers of `compare(state).estimate`, several times sooner.

    No method is solved where it can have no vote. The arguments are those of `compare`, which
    also gives the notices and each method's own answer.
    """
    require_type("state", state, State)
    if runs is not None:
        require_type("runs", runs, TankTable)
    state = with_usual_trim(state)
    found = Estimate(state, {}, panel_of(select(methods)[0], runs), corrected=correction)
    try:
        found["drag"]
    except PluginError:
        # As in a comparison, a broken method is left out, unless it is the only one.
        sound, _ = run_each(methods, lambda _, method: evaluate(method, state).method)
        found = Estimate(state, {}, panel_of(sound, runs), corrected=correction)
    return found
