"""The estimate: a mean of the methods weighted by their records. See docs/estimate.md."""

import functools
from typing import Any

import attrs
import numpy as np

from .._model.plain import plain
from .._model.prism import volume_froude
from .._model.quantities import RESULTS, result_column
from .._model.shipped_runs import series_of
from .._model.state import State
from .._model.values import Array, Number, Value, read_only
from .._plugins.method import Method
from .._solver.balance import gross_load
from .._solver.inputs import inputs_of
from .._solver.prediction import Prediction
from .by_quantity import ByQuantity, ResultsAsAttributes
from .nearness import LEAST_FROUDE, distance, headroom, nearness
from .record import Record, hump_share

_NINE_IN_TEN = 1.645  # standard deviations each way
# What each unit of distance from the ranges adds to the standard deviation.
_PER_DISTANCE = 0.04
_NEGLIGIBLE = 0.005
TOO_SLOW = (
    f"Below a volume Froude number of {LEAST_FROUDE:g} the hull floats more than it planes, "
    "and no method applies."
)


@attrs.frozen(eq=False)
class _Blend:
    """One quantity. `weights` has a row for each method."""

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
        return ByQuantity(lambda quantity: self._blend(quantity).low)

    @property
    def high(self) -> ByQuantity:
        return ByQuantity(lambda quantity: self._blend(quantity).high)

    def weights(self, quantity: str = "drag") -> dict[str, Number]:
        """Each method's share of the estimate. They sum to 1 wherever there is one."""
        return dict(zip(self._predictions, self._blend(quantity).weights, strict=True))

    @property
    def independent(self) -> Number:
        """How many methods give a drag in range, counting those that share a basis as one."""
        drags = self._blend("drag")
        inside = [
            each.in_range & np.isfinite(each.drag) & ~each.simulated & np.isfinite(drags.value)
            for each in self._predictions.values()
        ]
        counts = (np.any([inside[row] for row in rows], axis=0) for rows in self._families)
        return sum(counts, np.zeros(self.state.shape, int))[()]

    @property
    def in_range(self) -> Number:
        """Where a method gives a drag in range. Elsewhere the nearest carry on."""
        return self.independent > 0

    @property
    def reason(self) -> Any:
        """Why a point has no estimate of drag. Empty where it has."""
        reasons = np.array(["", "No method gives a drag here.", TOO_SLOW], object)
        found = np.array(reasons[np.isnan(self.drag) * (1 + self._too_slow)], object)
        # A method that answers most craft has the reason that is worth giving, so tables come last.
        ordered = sorted(
            self._predictions.items(), key=lambda n: bool(n[1].method.description.runs)
        )
        for label, own in ordered:
            unexplained = found == reasons[1]
            if unexplained.any() and (own.method.kind == "force" or len(ordered) == 1):
                found = np.where(
                    unexplained & (own.reason != ""), f"By {label}: " + own.reason, found
                )
        return found[()]

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI."""
        weights = {quantity: self.weights(quantity) for quantity in ("drag", "trim_deg")}
        standing = {name: getattr(self, name) for name in ("in_range", "independent", "reason")}
        own = {quantity: self[quantity] for quantity in RESULTS} | standing | {"weights": weights}
        return dict(plain(own)) | {"low": self.low.to_dict(), "high": self.high.to_dict()}

    def __repr__(self) -> str:
        if self.state.shape:
            return self._summary(f"shape {self.state.shape}", f"{self.in_range.sum()} in range")
        band = f"drag {self.drag:.4g} N ({self.low.drag:.4g} to {self.high.drag:.4g})"
        return self._summary(self.reason or f"{band}, trim {self.trim_deg:.3g}°")

    @functools.cached_property
    def _families(self) -> list[list[int]]:
        return _families([each.method for each in self._predictions.values()])

    @functools.cached_property
    def _headrooms(self) -> list[Array]:
        with np.errstate(all="ignore"):
            return [headroom(each) * ~each.simulated for each in self._predictions.values()]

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
        scored_as = RESULTS[quantity].scored_as
        shape = (len(self._predictions), *self.state.shape)
        values, weights, biases, variances, distances = np.zeros((5, *shape))
        for row, (label, each) in enumerate(self._predictions.items()):
            value, hump = getattr(each, quantity), self._hump_shares[row]
            record = self._records[label]
            biases[row], variances[row] = record.scatter(scored_as, hump)
            distances[row], known = distance(each, quantity), np.isfinite(value) & ~self._too_slow
            weights[row] = known * self._headrooms[row] * nearness(distances[row])
            weights[row] *= record.vote(scored_as, hump)
            values[row] = np.where(known, value, 0)
        weights = _shared_out(weights, self._families)

        def mean(of: Array) -> Array:
            return np.asarray((weights * of).sum(axis=0))

        value = np.where(weights.sum(axis=0) > 0, mean(values), np.nan)
        size = abs(self._uncertain_part(quantity, value))
        disagreement = mean(np.where(weights > 0, values - value, 0) ** 2) / (size * size + 1e-300)
        bias, far = mean(biases), _PER_DISTANCE * mean(distances)
        # Half the methods' variance about the estimate is that of a mean of two of them.
        reach = _NINE_IN_TEN * np.sqrt(mean(variances) + np.minimum(disagreement, 1) / 2 + far**2)
        # Methods that have run low put more of the band above the estimate.
        below, above = np.minimum(-bias - reach, -reach / 4), np.maximum(reach - bias, reach / 4)
        low, high = value + size * np.expm1(below), value + size * np.expm1(above)
        return _Blend(*(read_only(np.asarray(each)) for each in (value, weights, low, high)))

    def _uncertain_part(self, quantity: str, value: Array) -> Number:
        """What the band is a fraction of: nothing where an input or statics fixes the result."""
        state = self.state
        fixed = {"lift": state.load, "moment": state.lcg, "center_of_pressure": state.lcg}
        given = fixed.get(quantity, getattr(state, quantity, None))
        return value if given is None else 0 * value


def _families(methods: list[Method]) -> list[list[int]]:
    """The places of the methods that share a basis: one builds on another, or both on some runs."""
    families: list[tuple[set[str], list[int]]] = []
    for place, method in enumerate(methods):
        description = method.description
        sources = () if description.runs is None else series_of(description.runs)
        bases = {description.name, description.builds_on, *(f"runs of {s}" for s in sources)} - {""}
        kin = [family for family in families if family[0] & bases]
        families = [family for family in families if not family[0] & bases]
        families.append(
            (bases.union(*(f[0] for f in kin)), [p for f in kin for p in f[1]] + [place])
        )
    return [places for _, places in families]


def _shared_out(weights: Array, families: list[list[int]]) -> Array:
    """Weights that sum to 1. A family has the vote of its best member, and slivers are dropped."""
    for rows in (rows for rows in families if rows[1:]):
        weights[rows] *= weights[rows].max(axis=0) / (weights[rows].sum(axis=0) + 1e-300)
    kept = np.maximum(weights - _NEGLIGIBLE * weights.max(axis=0, initial=0), 0)
    shares: Array = kept / np.where(kept.any(axis=0), kept.sum(axis=0), 1)
    return shares
