"""The methods' weighted mean at the points of a flattened state, before any correction.

A craft with add-ons or a thrust line is averaged twice. The bare hull's mean sets the level, and
the methods that can feel the change say by what ratio it moves. So the weights stay put.
"""

import functools
import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import attrs
import numpy as np

from .._model.prism import volume_froude
from .._model.quantities import RESULTS
from .._model.state import State
from .._model.values import Array, Mask, Number
from .._solver.balance import gross_load
from .._solver.inputs import inputs_of
from .._solver.prediction import Prediction
from .changes import is_changed, without_changes
from .ensemble import Ensemble
from .members import Member, member_at, members_of
from .weights import FARTHEST_DISTANCE, hump_share, validity, weighted_mean


@attrs.frozen(eq=False)
class WeightedMean:
    """Arrays have a row for each of the ensemble's methods, and a column for each point."""

    state: State
    ensemble: Ensemble
    members: dict[str, Member]
    # That of the same craft without its changes, if it has any.
    bare: "WeightedMean | None" = None

    def rows(self, of: Callable[[Member], Number], fill: float | bool = np.nan) -> Number:
        table = np.full((len(self.ensemble.methods), math.prod(self.state.shape)), fill)
        for row, label in enumerate(self.ensemble.methods):
            if label in self.members:
                table[row] = of(self.members[label])
        return table

    @functools.cached_property
    def froude(self) -> Array:
        """The volume Froude number of each hull. A captive one has no load, so a lift stands in."""
        state = self.state
        if state.load is None:
            lifts = self.rows(lambda member: member.value("lift"))[self.ensemble.carries_on]
            load = np.fmin.reduce(lifts, initial=np.nan).reshape(state.shape)
        else:
            load = gross_load(inputs_of(state))
        return np.broadcast_to(
            volume_froude(state.speed, load, state.water.density), state.shape
        ).ravel()

    def mean(self, quantity: str) -> Array:
        return self.mean_of(
            quantity, self.rows(lambda member: member.value(quantity)) * self.scales(quantity)
        )

    def mean_of(self, quantity: str, values: Array) -> Array:
        """Of any values, by the methods' shares in this quantity."""
        return weighted_mean(self._weights(quantity).shares, values)

    def scales(self, quantity: str) -> Number:
        """What turns each method's result into the bare estimate times its own ratio."""
        if self.bare is None or quantity not in _JUDGED_AS_RATIOS:
            return 1.0
        scales = self.bare.mean(quantity) / self.bare.rows(lambda member: member.value(quantity))
        return np.where(np.isfinite(scales) & (scales > 0), scales, 1)

    def weights(self, quantity: str) -> Array:
        """Those that set the level: the bare hull's, wherever it has an estimate too."""
        own = self._weights(quantity).shares
        if self.bare is None or quantity not in _JUDGED_AS_RATIOS:
            return own
        level = self.bare.weights(quantity)
        return np.where(level.any(axis=0) & own.any(axis=0), level, own)

    def distance(self, quantity: str) -> Array:
        """How far the voters are out of range, on the whole."""
        own = self._weights(quantity)
        if self.bare is None:
            return weighted_mean(own.shares, own.distances)
        # That of the level, and whatever the change adds to that of the methods that feel it.
        added = np.maximum(own.distances - self.bare.rows(lambda b: b.distance(quantity), 0.0), 0)
        level = np.nan_to_num(self.bare.distance(quantity))
        return np.asarray(level + weighted_mean(own.shares, added))

    @functools.cached_property
    def in_range(self) -> Mask:
        """Where each method is in range. One that cannot feel a change keeps its bare validity,
        unless the change takes those that can out of theirs."""
        inside: Mask = self.rows(lambda member: member.in_range, False)
        if self.bare is not None:
            newly_broken = self.rows(_broken_limit_count, 0) > self.bare.rows(
                _broken_limit_count, 0
            )
            out_by_the_change = self.mean_of("drag", newly_broken) > 0.5
            ignores_moments = ~self.ensemble.feels_moments
            inside[ignores_moments] = self.bare.in_range[ignores_moments] & ~out_by_the_change
        return inside

    def _weights(self, quantity: str) -> "_Weights":
        # Results that rest on the same things, as all the drags do, have the same votes.
        key = RESULTS[quantity].rests_on
        if key not in self._counted:
            self._counted[key] = self._count(quantity)
        return self._counted[key]

    @functools.cached_property
    def _counted(self) -> dict[tuple[str, ...], "_Weights"]:
        return {}

    def _count(self, quantity: str) -> "_Weights":
        ensemble = self.ensemble
        distances = self.rows(lambda member: member.distance(quantity), 0.0)
        applicabilities = self.rows(
            lambda b: np.where(np.isfinite(b.value(quantity)), b.applicability, 0), 0.0
        )
        judged = distances
        if self.bare is not None:
            # A ratio is as good as the poorer of its two ends.
            judged = np.maximum(distances, self.bare.rows(lambda b: b.distance(quantity), 0.0))
        validities = validity(judged, applicabilities, ensemble.carries_on)
        hump = hump_share(np.nan_to_num(self.froude))
        return _Weights(ensemble.shares(RESULTS[quantity].scored_as, validities, hump), distances)


_JUDGED_AS_RATIOS = (
    "drag", "drag_over_lift", "total_drag", "effective_power",
    "trim_deg", "draft", "wetted_length", "keel_length",
)  # fmt: skip


class _Weights(NamedTuple):
    shares: Array
    distances: Array


def _broken_limit_count(member: Member) -> Number:
    broken = [each.where for each in member.prediction.broken_limits]
    return member.spread(np.sum(broken, axis=0), 0)


def weighted_mean_of(
    state: State, ensemble: Ensemble, solved: Mapping[str, Prediction]
) -> WeightedMean:
    """The predictions already `solved` are for this state, and are not asked for again."""
    if not (is_changed(state) and ensemble.feels_moments.any()):
        return WeightedMean(state, ensemble, members_of(state, ensemble, solved))
    bare_state = without_changes(state)
    bare = WeightedMean(bare_state, ensemble, members_of(bare_state, ensemble, {}))

    members: dict[str, Member] = {}
    for (label, method), carries_on in zip(
        ensemble.methods.items(), ensemble.carries_on, strict=True
    ):
        if method.kind != "force" or label not in bare.members:
            continue
        before = bare.members[label]
        admitted = before.admitted
        if not carries_on:
            admitted = np.where(
                before.distance("drag") < FARTHEST_DISTANCE, before.applicability, 0
            )
        members |= member_at(label, method, state, admitted, solved)
    return WeightedMean(state, ensemble, members, bare)
