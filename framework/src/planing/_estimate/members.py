"""Asking each method of an ensemble, but only at the points where it could have a vote.

The methods that carry on are solved everywhere. Each other one is first tried once at their
attitude, which costs a tenth of a solution. Where that leaves it far out of range, it is not asked.
"""

import contextlib
import functools
import math
from collections.abc import Mapping, Sequence

import attrs
import numpy as np

from .._model.hull import hull_count
from .._model.state import State, at_points, extension_of
from .._model.values import Array, Indices, Mask, Number, smooth_step
from .._plugins.method import Method, wiring_of
from .._records.validity import applicability, distance, distance_beyond
from .._solver.balance import Balance
from .._solver.batch import refusal_of_condition
from .._solver.held_trim import without_the_moment
from .._solver.inputs import Inputs, flat_inputs, take
from .._solver.prediction import Prediction
from .._solver.search import BLOCK
from .._solver.solved_point import decides, given_point
from ..hooks import Forces
from ..hooks._limit import Measured, gauge, needs_no_solving, outside
from .assumed_trim import evaluate, trim_rule
from .ensemble import Ensemble
from .weights import FARTHEST_DISTANCE

# A method's own attitude is not the lead's, so it is given the benefit of this much distance.
_BENEFIT = 1.5


@attrs.frozen(eq=False)
class Member:
    """One method's answers, among the points of a flattened state.

    `prediction` is for those `points` alone. `admitted` is from 0 to 1 at every point.
    """

    prediction: Prediction
    points: Indices | slice
    admitted: Array

    def spread(self, values: Number, fill: float | bool = np.nan) -> Number:
        """Some values of the prediction, at every point."""
        whole = np.full(len(self.admitted), fill)
        whole[self.points] = np.ravel(values)
        return whole

    def value(self, quantity: str) -> Number:
        return self.spread(getattr(self.prediction, quantity))

    def distance(self, quantity: str) -> Number:
        return self.spread(distance(self.prediction, quantity), 0.0)

    @functools.cached_property
    def applicability(self) -> Array:
        room = np.where(self.prediction.simulated, 0, applicability(self.prediction))
        return np.asarray(self.spread(room, 0.0) * self.admitted)

    @functools.cached_property
    def in_range(self) -> Mask:
        """Where it gives a drag that counts as a cross-check."""
        own = self.prediction
        inside = self.spread(own.in_range & np.isfinite(own.drag) & ~own.simulated, False)
        return np.asarray(inside & (self.admitted > 0))


def members_of(
    state: State, ensemble: Ensemble, solved: Mapping[str, Prediction]
) -> dict[str, Member]:
    """By label. A method that is admitted nowhere has none. Those `solved` are not asked again."""
    everywhere, members = np.ones(math.prod(state.shape)), {}
    for (label, method), carries_on in zip(
        ensemble.methods.items(), ensemble.carries_on, strict=True
    ):
        if carries_on:
            members[label] = Member(
                solved.get(label) or evaluate(method, state), slice(None), everywhere
            )
    if len(members) == len(ensemble.methods):
        return members

    lead = next(iter(members.values())).prediction
    trial = _Trial.at(lead)
    for label, method in ensemble.methods.items():
        if label not in members:
            members |= member_at(label, method, state, trial.admission(method), solved)
    return members


def member_at(
    label: str, method: Method, state: State, admitted: Array, solved: Mapping[str, Prediction]
) -> dict[str, Member]:
    points = np.flatnonzero(admitted)
    if not points.size:
        return {}
    if label in solved or len(points) == len(admitted):
        return {label: Member(solved.get(label) or evaluate(method, state), slice(None), admitted)}
    return {label: Member(evaluate(method, at_points(state, points)), points, admitted)}


@attrs.frozen(eq=False)
class _Trial:
    """The lead's attitude, with the draft and lift of one hull."""

    state: State
    inputs: Inputs
    trim_deg: Array
    draft: Array
    lift: Array

    @classmethod
    def at(cls, lead: Prediction) -> "_Trial":
        state = lead.state
        draft = lead.draft + extension_of(state) * np.sin(np.radians(lead.trim_deg))
        lift = lead.lift / hull_count(state.hull)
        return cls(state, flat_inputs(state), *map(np.ravel, (lead.trim_deg, draft, lift)))

    def admission(self, method: Method) -> Array:
        """1 where the method may be near its range, falling smoothly to 0 where it is far."""
        size = len(self.trim_deg)
        if refusal_of_condition(method, self.state):
            return np.zeros(size)
        given = [gauge(limit) for limit in method.limits if needs_no_solving(limit)]
        point = given_point(self.inputs)
        far = _distance(
            [each(point, Forces(point.load)) for each in given], method, self.state, size
        )
        # These limits do not depend on the attitude, so this far out it surely has no vote.
        hopeless = far >= FARTHEST_DISTANCE
        if method.kind == "force":
            has_an_attitude = np.isfinite(self.trim_deg) & np.isfinite(self.draft)
            worth_trying = np.flatnonzero(has_an_attitude & ~hopeless)
            for start in range(0, len(worth_trying), BLOCK):
                points = worth_trying[start : start + BLOCK]
                # If it fails here, it is admitted, and its own solution will tell of the fault.
                with contextlib.suppress(Exception):
                    far[points] = self._distance_at(method, points)
        return np.where(hopeless, 0, smooth_step(FARTHEST_DISTANCE + _BENEFIT - far))

    def _distance_at(self, method: Method, points: Indices) -> Array:
        balance, inputs = Balance(method), take(self.inputs, points)
        level = self.lift if balance.by_load else self.draft
        point, forces = balance.forces(inputs, level[points], self.trim_deg[points])
        # In its own balance it would carry the same load.
        forces = attrs.evolve(forces, lift=self.lift[points])
        point = attrs.evolve(point, draft=self.draft[points])
        limits = [each(point, forces) for each in wiring_of(method).gauges]
        if (rule := trim_rule(method, self.state)) is not None:
            limits = without_the_moment(limits, inputs, rule)
        return _distance(limits, method, self.state, len(points))


def _distance(limits: Sequence[Measured], method: Method, state: State, size: int) -> Array:
    total = np.zeros(size)
    for limit, *measured in limits:
        if decides(limit, method, state.condition):
            value, low, high = (np.broadcast_to(each, size) for each in measured)
            beyond = np.flatnonzero(np.broadcast_to(outside(*measured), size))
            value, low, high = value[beyond], low[beyond], high[beyond]
            total[beyond] += distance_beyond(limit, value, np.where(value < low, low, high))
    return total
