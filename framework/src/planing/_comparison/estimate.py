"""The estimate: a mean of the methods weighted by their records. See docs/estimate.md."""

import functools

import attrs
import numpy as np

from .._model.plain import document
from .._model.prism import volume_froude
from .._model.quantities import RESULTS, result_column
from .._model.state import State
from .._model.values import Array, Document, Number, Text, Value, read_only
from .._solver.balance import gross_load
from .._solver.inputs import inputs_of
from .._solver.prediction import Prediction
from .by_quantity import ByQuantity, ResultsAsAttributes
from .nearness import LEAST_FROUDE, distance, headroom, nearness
from .record import Record, hump_share
from .votes import families_of, shared_out

_NINE_IN_TEN = 1.645  # standard deviations each way
# What each unit of distance from the ranges adds to the standard deviation.
_PER_DISTANCE = 0.04
TOO_SLOW = (
    f"Below a volume Froude number of {LEAST_FROUDE:g} the hull floats more than it planes, "
    "and no method applies."
)


NO_DRAG = "No method gives a drag here."


@attrs.frozen(eq=False)
class _Votes:
    """What the methods say of one quantity. Each array has a row for each method."""

    values: Array
    weights: Array
    # The mean and variance of each method's recorded errors, and how far it is out of its range.
    biases: Array
    variances: Array
    distances: Array

    def mean(self, of: Array) -> Array:
        """Weighted, and NaN where no method has a vote."""
        counted = np.where(self.weights > 0, self.weights * of, 0)
        return np.where(self.weights.any(axis=0), counted.sum(axis=0), np.nan)


@attrs.frozen(eq=False)
class _Blend:
    """The estimate of one quantity. `weights` has a row for each method."""

    value: Array
    weights: Array
    low: Array
    high: Array


@attrs.frozen(eq=False, repr=False, slots=False)
class Estimate(ResultsAsAttributes, Value):
    """The best single answer, as `estimate.drag` or `estimate["drag"]` for any result.

    `low` and `high` bound a band meant to hold nine measurements in ten. It rests on models in
    towing tanks: nothing is validated at full size.
    """

    state: State
    _predictions: dict[str, Prediction]
    _records: dict[str, Record]
    _least_froude: float = LEAST_FROUDE

    def __getitem__(self, quantity: str) -> Number:
        return self._blend(quantity).value[()]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *RESULTS]

    @property
    def low(self) -> ByQuantity:
        """The low end of each result's band, as in `low.drag`."""
        return ByQuantity(lambda quantity: self._blend(quantity).low)

    @property
    def high(self) -> ByQuantity:
        """The high end of each result's band."""
        return ByQuantity(lambda quantity: self._blend(quantity).high)

    def weights(self, quantity: str = "drag") -> dict[str, Number]:
        """Each method's share of the estimate. They sum to 1 wherever there is one."""
        return dict(zip(self._predictions, self._blend(quantity).weights, strict=True))

    @property
    def independent(self) -> Number:
        """How many methods give a drag in range, counting those that share a basis as one."""
        inside = [
            each.in_range & np.isfinite(each.drag) & ~each.simulated
            for each in self._predictions.values()
        ]
        count = np.zeros(self.state.shape, int)
        for family in self._families:
            count[np.any([inside[place] for place in family], axis=0)] += 1
        return np.where(np.isnan(self.drag), 0, count)[()]

    @property
    def in_range(self) -> Number:
        """Where a method gives a drag in range. Elsewhere the nearest carry on."""
        return self.independent > 0

    @property
    def reason(self) -> Text:
        """Why a point has no estimate of drag. Empty where it has."""
        missing = np.isnan(self.drag)
        reasons = np.full(self.state.shape, "", object)
        reasons[missing] = NO_DRAG
        reasons[missing & self._too_slow] = TOO_SLOW
        for label, prediction in self._worth_quoting():
            own = np.asarray(prediction.reason, object)
            explains = (reasons == NO_DRAG) & (own != "")
            reasons[explains] = f"By {label}: " + own[explains]
        return reasons[()]

    def _worth_quoting(self) -> list[tuple[str, Prediction]]:
        """The methods that answer most craft have the reasons worth giving, so tables come last."""
        every = list(self._predictions.items())
        if len(every) == 1:
            return every
        general = [(label, each) for label, each in every if each.method.kind == "force"]
        return sorted(general, key=lambda item: item[1].method.description.runs is not None)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        weights = {quantity: self.weights(quantity) for quantity in ("drag", "trim_deg")}
        standing = {name: getattr(self, name) for name in ("in_range", "independent", "reason")}
        own = {quantity: self[quantity] for quantity in RESULTS} | standing | {"weights": weights}
        return document(own) | {"low": self.low.to_dict(), "high": self.high.to_dict()}

    def __repr__(self) -> str:
        if self.state.shape:
            return self._summary(f"shape {self.state.shape}", f"{self.in_range.sum()} in range")
        band = f"drag {self.drag:.4g} N ({self.low.drag:.4g} to {self.high.drag:.4g})"
        return self._summary(self.reason or f"{band}, trim {self.trim_deg:.3g}°")

    @functools.cached_property
    def _families(self) -> list[list[int]]:
        return families_of([each.method for each in self._predictions.values()])

    @functools.cached_property
    def _headrooms(self) -> list[Array]:
        with np.errstate(all="ignore"):
            return [
                np.where(each.simulated, 0, headroom(each)) for each in self._predictions.values()
            ]

    def _froude(self, load: Number) -> Number:
        with np.errstate(all="ignore"):
            return volume_froude(self.state.speed, load, self.state.water.density)

    @functools.cached_property
    def _given_load(self) -> Number:
        """On each hull. A captive one has none, and each method's lift stands in."""
        return None if self.state.load is None else gross_load(inputs_of(self.state))

    @functools.cached_property
    def _hump_shares(self) -> list[Number]:
        def share(load: Number) -> Number:
            return hump_share(np.nan_to_num(self._froude(load)))

        if self._given_load is None:
            return [share(each.lift) for each in self._predictions.values()]
        return [share(self._given_load)] * len(self._predictions)

    @functools.cached_property
    def _too_slow(self) -> Number:
        lifts = (each.lift for each in self._predictions.values())
        load = self._given_load
        froude = self._froude(functools.reduce(np.fmin, lifts, np.nan) if load is None else load)
        return np.broadcast_to(
            (froude >= 0) & (froude < self._least_froude * (1 - 1e-9)), self.state.shape
        )

    @functools.cached_property
    def _blends(self) -> dict[str, _Blend]:
        return {}

    def _blend(self, quantity: str) -> _Blend:
        result_column(quantity)
        if quantity not in self._blends:
            with np.errstate(all="ignore"):
                self._blends[quantity] = self._blended(quantity)
        return self._blends[quantity]

    def _blended(self, quantity: str) -> _Blend:
        votes = self._votes(quantity)
        value = votes.mean(votes.values)
        if _is_given(self.state, quantity):
            low = high = value
        else:
            low, high = _band(votes, value)
        return _Blend(*(read_only(np.asarray(each)) for each in (value, votes.weights, low, high)))

    def _votes(self, quantity: str) -> _Votes:
        scored_as = RESULTS[quantity].scored_as
        shape = (len(self._predictions), *self.state.shape)
        values, weights, biases, variances, distances = np.zeros((5, *shape))
        for row, (label, prediction) in enumerate(self._predictions.items()):
            record, hump = self._records[label], self._hump_shares[row]
            values[row] = getattr(prediction, quantity)
            distances[row] = distance(prediction, quantity)
            biases[row], variances[row] = record.scatter(scored_as, hump)
            weight = record.vote(scored_as, hump) * nearness(distances[row]) * self._headrooms[row]
            weights[row] = np.where(np.isfinite(values[row]) & ~self._too_slow, weight, 0)
        return _Votes(values, shared_out(weights, self._families), biases, variances, distances)


def _is_given(state: State, quantity: str) -> bool:
    """Whether an input fixes the result, at once or by statics, so that it needs no band."""
    fixed_by = {"lift": "load", "moment": "lcg", "center_of_pressure": "lcg"}
    return getattr(state, fixed_by.get(quantity, quantity), None) is not None


def _band(votes: _Votes, value: Array) -> tuple[Array, Array]:
    """The low and high ends. Everything but those is in logarithms."""
    recorded = votes.mean(votes.variances)
    # Half the methods' variance about the estimate is that of a mean of two of them.
    disagreement = np.minimum(votes.mean((votes.values - value) ** 2) / (value**2 + 1e-300), 1) / 2
    extrapolation = (_PER_DISTANCE * votes.mean(votes.distances)) ** 2
    reach = _NINE_IN_TEN * np.sqrt(recorded + disagreement + extrapolation)

    # Methods that have run low put more of the band above the estimate.
    bias = votes.mean(votes.biases)
    below, above = np.minimum(-bias - reach, -reach / 4), np.maximum(reach - bias, reach / 4)
    return value + abs(value) * np.expm1(below), value + abs(value) * np.expm1(above)
