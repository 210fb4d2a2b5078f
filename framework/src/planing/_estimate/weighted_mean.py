"""The methods' weighted mean at the points of a flattened state, and what is added to its drag.

A craft with add-ons or a thrust line is averaged twice. The bare hull's mean sets the level, and
the methods that can feel the change say by what ratio it moves. So the weights stay put.
"""

import functools
import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import attrs
import numpy as np

from .._model.hull import hull_count
from .._model.prism import volume_froude
from .._model.quantities import RESULTS
from .._model.state import State
from .._model.values import Array, Number
from .._solver.balance import gross_load
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .changes import is_changed, without_changes
from .ensemble import Ensemble
from .members import Member, Members
from .own_runs import Particulars, Place
from .scatter import remoteness_at
from .weights import shares_of, weighted_mean

_JUDGED_AS_RATIOS = (
    "drag", "drag_over_lift", "total_drag", "effective_power",
    "trim_deg", "draft", "wetted_length", "keel_length",
)  # fmt: skip


class _Weights(NamedTuple):
    shares: Array
    distances: Array


@attrs.frozen(eq=False, slots=False)
class WeightedMean:
    """Arrays have a row for each of the ensemble's voters, and a column for each point."""

    ensemble: Ensemble
    members: Members
    # That of the same craft without its changes, if it has any.
    bare: "WeightedMean | None" = None

    @property
    def state(self) -> State:
        return self.members.state

    @functools.cached_property
    def voting(self) -> dict[str, Member]:
        """The voters that apply to this kind of state, and can feel any change."""
        voters = self.ensemble.voters
        if self.bare is not None:
            voters = {label: each for label, each in voters.items() if each.kind == "force"}
        return self.members.that_apply(voters)

    def rows(self, of: Callable[[Member], Number], fill: float = np.nan) -> Array:
        table = np.full((len(self.ensemble.voters), math.prod(self.state.shape)), fill)
        for row, label in enumerate(self.ensemble.voters):
            if label in self.voting:
                table[row] = of(self.voting[label])
        return table

    def values(self, quantity: str) -> Array:
        return self.rows(lambda member: member.value(quantity))

    @functools.cached_property
    def _particulars(self) -> Particulars:
        state, inputs = self.state, flat_inputs(self.state)
        load = gross_load(inputs)
        if state.load is None:  # a captive hull has only its lift
            lifts = self.values("lift")
            if self.ensemble.carries_on.any():
                lifts = lifts[self.ensemble.carries_on]
            least = np.fmin.reduce(lifts, initial=np.nan)
            load = least / np.broadcast_to(hull_count(state.hull), state.shape).ravel()
        lcg = inputs.blank if state.lcg_assumed else inputs.lcg
        hull = inputs.beam, inputs.deadrise_deg, inputs.length
        return Particulars(*hull, inputs.density, inputs.speed, load, lcg, inputs.trim_deg)

    @functools.cached_property
    def froude(self) -> Array:
        """The volume Froude number of each hull."""
        craft = self._particulars
        return np.asarray(volume_froude(craft.speed, craft.load, craft.density))

    @functools.cached_property
    def place(self) -> Place:
        """Among the user's runs, which are of the bare hull."""
        return Place.of(self._particulars) if self.bare is None else self.bare.place

    @functools.cached_property
    def nearness(self) -> Array | float:
        """To the user's runs: 1 among them, and 0 far from them or without any."""
        own_runs = self.ensemble.own_runs
        return 0.0 if own_runs is None else own_runs.nearness(self.place)

    def mean(self, quantity: str) -> Array:
        """Of the methods' own results."""
        return self.mean_of(quantity, self.values(quantity) * self.scales(quantity))

    def mean_of(self, quantity: str, values: Array) -> Array:
        """Of any values, by the methods' shares in this quantity."""
        return weighted_mean(self._weights(quantity).shares, values)

    def scales(self, quantity: str) -> Number:
        """What turns each method's result into the bare estimate times its own ratio."""
        if self.bare is None or quantity not in _JUDGED_AS_RATIOS:
            return 1.0
        scales = self.bare.mean(quantity) / self.bare.values(quantity)
        return np.where(np.isfinite(scales) & (scales > 0), scales, 1)

    def weights(self, quantity: str) -> Array:
        """Those that set the level: the bare hull's, wherever it has an estimate too."""
        own = self._weights(quantity).shares
        if self.bare is None or quantity not in _JUDGED_AS_RATIOS:
            return own
        level = self.bare.weights(quantity)
        return np.where(level.any(axis=0) & own.any(axis=0), level, own)

    @functools.cached_property
    def allowances(self) -> dict[str, Array]:
        """By name, as fractions of the mean drag."""
        return {
            name: (self._shares_of_the_drag * shares).sum(axis=0)
            for name, shares in self._allowances_by_voter.items()
        }

    @functools.cached_property
    def _allowances_by_voter(self) -> dict[str, Array]:
        """Each is taken at the attitude that any change brings, since a flap may bury the bow."""
        names = dict.fromkeys(name for each in self.voting.values() for name in each.allowances)

        def of_each(name: str) -> Array:
            return self.rows(lambda member: member.allowances.get(name, 0), 0.0)

        return {name: of_each(name) for name in names}

    @functools.cached_property
    def _shares_of_the_drag(self) -> Array:
        """The part of the mean drag that each voter brings."""
        drags = self.values("drag")
        if self.bare is not None:
            has_a_level = np.isfinite(self.bare.mean("drag"))
            drags = np.where(has_a_level, self.bare.values("drag"), drags)
        weights = self.weights("drag")
        return shares_of(np.where(weights > 0, weights * abs(drags), 0))

    @functools.cached_property
    def correction(self) -> Array | float:
        """The fraction by which measurements have exceeded the drag with its allowances."""
        ensemble = self.ensemble
        scatter = ensemble.scatter("drag")
        if ensemble.own_runs is None:
            return scatter.correction
        # Each method is brought to the level of the runs by itself, so that it makes no step when
        # it gains or loses its vote. One that is drawn through them lacks the others' bias.
        own = ensemble.own_errors("drag")
        usual = np.where(ensemble.is_built_from_own_runs, 0, scatter.bias)[:, None]
        offsets = ensemble.own_runs.local_means(own.by_voter, self.place) - usual
        biases = usual + self.nearness * own.trust * np.where(np.isfinite(offsets), offsets, 0)
        allowed = 1 + sum(self._allowances_by_voter.values())
        shares = shares_of(self._shares_of_the_drag * allowed)
        return np.where(
            shares.any(axis=0), (shares * np.expm1(-biases)).sum(axis=0), scatter.correction
        )

    def remoteness(self, quantity: str) -> Array:
        """How far the voters are out of range, on the whole."""
        shares, distances = self._weights(quantity)
        if self.bare is None:
            return weighted_mean(shares, remoteness_at(distances))
        # That of the level, and whatever the change adds to that of the methods that feel it.
        added = remoteness_at(distances) - remoteness_at(self.bare.distances(quantity))
        level = np.nan_to_num(self.bare.remoteness(quantity))
        return np.asarray(level + weighted_mean(shares, np.maximum(added, 0)))

    def distances(self, quantity: str) -> Array:
        return self._weights(quantity).distances

    def _weights(self, quantity: str) -> _Weights:
        # Results that rest on the same things, as all the drags do, have the same weights.
        key = RESULTS[quantity].rests_on
        if key not in self._weighed:
            self._weighed[key] = self._weigh(quantity)
        return self._weighed[key]

    @functools.cached_property
    def _weighed(self) -> dict[tuple[str, ...], _Weights]:
        return {}

    def _weigh(self, quantity: str) -> _Weights:
        distances = self.rows(lambda member: member.distance(quantity), 0.0)
        has_an_answer = np.isfinite(self.values(quantity))
        applicabilities = np.where(has_an_answer, self.rows(lambda member: member.applicability), 0)
        judged = distances
        if self.bare is not None:
            # A ratio is as good as the poorer of its two ends.
            judged = np.maximum(distances, self.bare.distances(quantity))
        scored_as = RESULTS[quantity].scored_as
        return _Weights(
            self.ensemble.shares(scored_as, judged, applicabilities, self.nearness), distances
        )


def weighted_mean_of(
    state: State, ensemble: Ensemble, solved: Mapping[str, Prediction]
) -> WeightedMean:
    """The predictions already `solved` are for this state."""
    bare = None
    if is_changed(state) and ensemble.feels_moments.any():
        bare = WeightedMean(ensemble, Members(without_changes(state), {}))
    return WeightedMean(ensemble, Members(state, solved), bare)
