"""The estimate: the methods' weighted mean, corrected, with its band. See docs/estimate.md."""

import functools
import math
from collections.abc import Callable

import attrs
import numpy as np

from .._model.plain import document
from .._model.prism import volume_froude
from .._model.progress import track
from .._model.quantities import RESULTS, result_column
from .._model.rules_of_thumb import LEAST_FROUDE, LOW_SPEED_HALF_WIDTH
from .._model.state import State, at_points, is_free_running_boat
from .._model.values import (
    Array,
    Document,
    Indices,
    Mask,
    Number,
    Text,
    Texts,
    Value,
    in_shape,
    read_only,
    smooth_step,
)
from .._plugins.method import Method
from .._solver.balance import gross_load
from .._solver.fittings import further_addons
from .._solver.inputs import inputs_of
from .._solver.prediction import Prediction
from .._solver.search import BLOCK
from ..hooks import Allowance
from .assumed_trim import evaluate
from .band import shortfall_of, variance_of
from .by_quantity import ByQuantity, ResultsAsAttributes
from .cross_check import independent_in_range
from .ensemble import Ensemble
from .low_speed import low_speed_drag
from .scatter import NINE_IN_TEN
from .weighted_mean import WeightedMean, weighted_mean_of

TOO_SLOW = (
    f"Below a volume Froude number of {LEAST_FROUDE:g} the hull floats more than it planes, "
    "and no method applies."
)
NO_DRAG = "No method gives a drag here."


@attrs.frozen(eq=False, repr=False, slots=False)
class Estimate(ResultsAsAttributes, Value):
    """The best single answer in SI, as `estimate.drag` or `estimate["drag"]` for any result.

    `low` and `high` bound a band meant to hold nine measurements in ten, on a hull that no tank
    has tested. The drags include the methods' allowances and the `correction`. Where it is
    `bridged`, only they are given.
    """

    state: State
    # Those that are solved already. The rest are solved only if they are needed.
    _predictions: dict[str, Prediction]
    _ensemble: Ensemble = attrs.field(alias="records")  # as released
    _least_froude: float = LEAST_FROUDE
    _corrected: bool = True

    def __getitem__(self, quantity: str) -> Array:
        result_column(quantity)
        if quantity not in self._found:
            planing = self._once(f"planing {quantity}", lambda block: self._value(block, quantity))
            self._found[quantity] = self._with_low_speed(planing, lambda slow: slow.value(quantity))
        values: Array = self._found[quantity]
        return values

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Estimate):
            return NotImplemented
        return Value.__eq__(attrs.evolve(self, predictions={}), attrs.evolve(other, predictions={}))

    __hash__ = Value.__hash__

    @property
    def correction(self) -> float:
        """The fraction added to the water's drag, for what the methods have missed in tanks.

        With your own runs it differs from point to point, and this is its mean.
        """
        if self._ensemble.own_runs is None:
            return self._ensemble.scatter("drag").correction if self._corrected else 0.0
        each = np.extract(np.isfinite(self.drag), self._corrections)
        return float(each.mean()) if each.size else 0.0

    @property
    def low(self) -> ByQuantity:
        """The low end of each result's band, as in `low.drag`."""
        return ByQuantity(lambda quantity: self._end_of_band(quantity, -NINE_IN_TEN))

    @property
    def high(self) -> ByQuantity:
        """The high end of each result's band."""
        return ByQuantity(lambda quantity: self._end_of_band(quantity, NINE_IN_TEN))

    def weights(self, quantity: str = "drag") -> dict[str, Array]:
        """Each method's share of the estimate. They sum to 1 wherever there is one."""
        result_column(quantity)
        shares = self._once(f"weights in {quantity}", lambda block: block.weights(quantity), fill=0)
        none = read_only(np.zeros(self.state.shape))[()]
        return dict.fromkeys(self._ensemble.asked, none) | dict(
            zip(self._ensemble.voters, shares, strict=True)
        )

    @property
    def drag_parts(self) -> dict[str, Array]:
        """`total_drag` in N by its parts.

        They are "bare hull", any allowance such as "wet bow", "correction", any "air", and each
        add-on.
        """
        uncorrected = self.drag / (1 + self._corrections)
        hull = uncorrected / (1 + sum(self._allowances.values()))
        parts = {"bare hull": hull}
        parts |= {name: hull * share for name, share in self._allowances.items()}
        parts["correction"] = self.drag - uncorrected
        if self.state.air_drag is not None:
            parts["air"] = np.where(np.isnan(hull), np.nan, _air_drag(self.state))[()]
        for label in further_addons(self.state):
            planing = self._once(
                f"drag of {label}", functools.partial(self._addon_drag, label=label)
            )
            parts[label] = self._with_low_speed(
                planing, functools.partial(_LowSpeed.addon_drag, label=label)
            )
        return parts

    @property
    def bridged(self) -> Mask:
        """Where the boat is too slow for any method, and its drag is derived from that at F = 1."""
        nowhere = np.zeros(self.state.shape, bool)[()]
        where: Mask = self._with_low_speed(nowhere, lambda slow: np.isfinite(slow.drag))
        return where

    @property
    def independent(self) -> Indices:
        """How many methods give a drag in range, counting those that share a basis as one."""
        counted: Indices = self._once("independent", independent_in_range, fill=0)
        return counted

    @property
    def in_range(self) -> Mask:
        """Where a method gives a drag in range. Elsewhere those fit to do so carry on."""
        return self._independent_up_to(1) > 0

    @property
    def reason(self) -> Text:
        """Why a point has no estimate of drag. Empty where it has."""
        planing = self._once("reason", _reasons, fill=TOO_SLOW)
        reasons: Text = self._with_low_speed(planing, _LowSpeed.reasons)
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

    @functools.cached_property
    def _corrections(self) -> Number:
        """At each point."""
        if self._ensemble.own_runs is None:
            return self.correction
        planing = self._once("correction", self._correction_in)
        return self._with_low_speed(planing, lambda slow: corrections_of(slow.anchor))

    @functools.cached_property
    def _allowances(self) -> dict[str, Number]:
        """As fractions of the hull's drag. A hull of no length has no bow, and so has none."""

        def at_each_point(name: str) -> Number:
            planing = self._once(f"share of {name}", lambda block: block.allowances.get(name, 0.0))
            return self._with_low_speed(planing, lambda slow: slow.allowance(name))

        shares = {each.name: at_each_point(each.name) for each in allowances_in(self)}
        if self.state.hull.length is None:
            return {name: share for name, share in shares.items() if np.any(share > 0)}
        return shares

    def _independent_up_to(self, enough: int) -> Indices:
        count = functools.partial(independent_in_range, enough=enough)
        counted: Indices = self._once(f"independent up to {enough}", count, fill=0)
        return counted

    def _correction_in(self, block: WeightedMean) -> Number:
        return block.correction if self._corrected else 0.0

    def _drag_factor(self, block: WeightedMean) -> Number:
        return (1 + sum(block.allowances.values())) * (1 + self._correction_in(block))

    def _value(self, block: WeightedMean, quantity: str) -> Array:
        if quantity in ("drag", "drag_over_lift"):
            return np.asarray(block.mean(quantity) * self._drag_factor(block))
        if quantity == "total_drag":
            addons = sum(self._addon_drag(block, label) for label in further_addons(block.state))
            return self._value(block, "drag") + _flat(_air_drag(block.state), block) + addons
        if quantity == "effective_power":
            return self._value(block, "total_drag") * _flat(block.state.speed, block)
        return block.mean(quantity)

    def _addon_drag(self, block: WeightedMean, label: str) -> Array:
        drags = block.rows(lambda member: np.ravel(member.prediction.addons[label].drag))
        # A flap is part of the bottom, and its drag takes the place of some of the hull's.
        if np.any(further_addons(block.state)[label].extension(block.state.hull) > 0):
            drags = drags * block.scales("drag") * self._drag_factor(block)
        return block.mean_of("drag", drags)

    def _end_of_band(self, quantity: str, deviations: float) -> Number:
        value = self[quantity]
        if _is_given(self.state, quantity):
            return value
        end = self._end_when_planing(quantity, deviations)
        return self._with_low_speed(end, lambda slow: slow.end_of_band(quantity, deviations))

    def _end_when_planing(self, quantity: str, deviations: float) -> Number:
        value = self[quantity]
        variance = self._once(f"variance in {quantity}", lambda block: variance_of(block, quantity))
        half_width = deviations * np.sqrt(variance)
        if RESULTS[quantity].scored_as == "trim_deg":
            return value + half_width
        if RESULTS[quantity].scored_as == "drag" and not self._corrected:
            # The measurements still lie where they did, so the band stays with them.
            left_out = self._once("correction left out", lambda block: block.correction)
            shifted = half_width + np.log1p(left_out)
            half_width = np.maximum(shifted, 0) if deviations > 0 else np.minimum(shifted, 0)
        if RESULTS[quantity].scored_as == "drag" and deviations > 0 and self.state.hull.afterbody:
            half_width = half_width + self._once("shortfall", shortfall_of)
        return value + abs(value) * np.expm1(half_width)

    def _with_low_speed(self, planing: Number, slow: Callable[["_LowSpeed"], Number]) -> Number:
        if self._low_speed is None:
            return planing
        whole = np.array(planing, object if isinstance(planing, str) else None)
        whole.flat[self._low_speed.points] = slow(self._low_speed)
        return read_only(whole[()])

    @functools.cached_property
    def _low_speed(self) -> "_LowSpeed | None":
        state = self.state
        if not (self._least_froude and is_free_running_boat(state)):
            return None
        points = np.flatnonzero(np.concatenate([self._too_slow(block) for block in self._blocks]))
        if not points.size:
            return None
        slow = at_points(state, points)
        slow = attrs.evolve(slow, speed=np.broadcast_to(slow.speed, points.shape))
        with np.errstate(all="ignore"):
            per_speed = volume_froude(
                np.ones(len(points)), gross_load(inputs_of(slow)), slow.water.density
            )
            planing = attrs.evolve(slow, speed=self._least_froude / per_speed)
            anchor = attrs.evolve(self, state=planing, predictions={}, least_froude=0)
            return _LowSpeed(points, slow, anchor, low_speed_drag(slow, planing.speed, anchor.drag))

    def _too_slow(self, block: WeightedMean) -> Number:
        return (block.froude >= 0) & (block.froude < self._least_froude * (1 - 1e-9))

    def _once(
        self, name: str, work: Callable[[WeightedMean], Number], fill: float | str = np.nan
    ) -> Number:
        """The work of every block, in the state's shape. Points that are too slow get `fill`."""

        @np.errstate(all="ignore")
        def of_one(block: WeightedMean) -> Number:
            return np.where(self._too_slow(block), fill, work(block))

        if name not in self._found:
            whole = np.concatenate([of_one(block) for block in self._blocks], axis=-1)
            self._found[name] = in_shape(whole, (*whole.shape[:-1], *self.state.shape))
        return self._found[name]

    @functools.cached_property
    def _found(self) -> dict[str, Number]:
        return {}

    @functools.cached_property
    def _blocks(self) -> list[WeightedMean]:
        """One for each block of points, so that the memory for the work stays small."""
        state, size = self.state, math.prod(self.state.shape)

        @np.errstate(all="ignore")
        def averaged(part: State) -> WeightedMean:
            return weighted_mean_of(part, self._ensemble, self._predictions)

        if self._predictions or size <= BLOCK:
            return [averaged(state)]
        blocks = np.array_split(np.arange(size), math.ceil(size / BLOCK))
        return [averaged(at_points(state, points)) for points in track(blocks)]


@attrs.frozen(eq=False)
class _LowSpeed:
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

    def allowance(self, name: str) -> Number:
        return self.anchor._allowances.get(name, 0.0)  # noqa: SLF001 (this module's own)

    def value(self, quantity: str) -> Number:
        total = (
            self.drag
            + _air_drag(self.state)
            + sum(map(self.addon_drag, further_addons(self.state)))
        )
        known = {
            "drag": self.drag,
            "drag_over_lift": self.drag / self.state.load,
            "total_drag": total,
            "effective_power": total * self.state.speed,
        }
        return known.get(quantity, np.nan)

    def end_of_band(self, quantity: str, deviations: float) -> Number:
        """As wide as the anchor's, and widening to the low speeds' by nine tenths of its speed."""
        end = self.anchor.high if deviations > 0 else self.anchor.low
        half_width = abs(end.drag / self.anchor.drag - 1)
        half_width = half_width + np.maximum(LOW_SPEED_HALF_WIDTH - half_width, 0) * smooth_step(
            10 * (1 - self._share_of_speed)
        )
        return self.value(quantity) * (1 + math.copysign(1, deviations) * half_width)

    def reasons(self) -> Texts:
        afloat = np.where(np.isnan(self.drag), "It finds no upright balance at rest.", "")
        return np.where(self.anchor.reason == "", afloat, self.anchor.reason).astype(object)


def prediction_by(label: str, method: Method, estimate: Estimate) -> Prediction:
    """A method's own answer for the estimate's state. If it was asked already, it is not again."""
    first, *others = estimate._blocks  # noqa: SLF001 (this module's own)
    if others:
        return evaluate(method, estimate.state)
    return first.members.member(label, method).prediction


def has_no_cross_check(estimate: Estimate) -> Mask:
    """Where just one independent method is in range."""
    return np.equal(estimate._independent_up_to(2), 1)  # noqa: SLF001 (this module's own)


def corrections_of(estimate: Estimate) -> Number:
    """The correction at each point."""
    return estimate._corrections  # noqa: SLF001 (this module's own)


def allowances_in(estimate: Estimate) -> list[Allowance]:
    """Those that its voters ask for, one of each name."""
    voters = estimate._ensemble.voters.values()  # noqa: SLF001 (this module's own)
    return list({a.name: a for each in voters for a in each.description.allowances}.values())


def nearness_to_own_runs(estimate: Estimate) -> tuple[Number, Number]:
    """From 0 to 1 at each point: how like their hull the craft's is, and how much they count."""
    own_runs, once = estimate._ensemble.own_runs, estimate._once  # noqa: SLF001 (this module's own)
    assert own_runs is not None
    return (
        once("likeness", lambda block: own_runs.likeness_of_hull(block.place)),
        once("nearness", lambda block: block.nearness),
    )


def _air_drag(state: State) -> Number:
    return state.air_drag.force(state.speed + state.head_wind) if state.air_drag else 0.0


def _flat(values: Number, block: WeightedMean) -> Array:
    return np.broadcast_to(values, block.state.shape).ravel()


def _is_given(state: State, quantity: str) -> bool:
    """Whether an input fixes the result, at once or by statics, so that it needs no band."""
    fixed_by = {"lift": "load", "moment": "lcg", "center_of_pressure": "lcg"}
    return getattr(state, fixed_by.get(quantity, quantity), None) is not None


def _reasons(block: WeightedMean) -> Texts:
    """The methods that answer most craft have the reasons worth giving, so tables come last."""
    has_a_drag, ensemble = block.weights("drag").any(axis=0), block.ensemble
    reasons = np.where(has_a_drag, "", NO_DRAG).astype(object)
    if has_a_drag.all():
        return reasons
    predictions = {
        label: block.members.member(label, method).prediction
        for (label, method), carries_on in zip(
            ensemble.voters.items(), ensemble.carries_on, strict=True
        )
        if carries_on or not ensemble.carries_on.any()
    }

    def rank(label: str) -> tuple[bool, bool]:
        method = predictions[label].method
        return method.kind != "force", method.description.runs is not None

    for label in sorted(predictions, key=rank):
        own = np.ravel(np.asarray(predictions[label].reason, object))
        explains = (reasons == NO_DRAG) & (own != "")
        reasons[explains] = f"By {label}: " + own[explains]
    return reasons
