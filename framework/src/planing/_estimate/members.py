"""Each method's answers at the points of a flattened state, asked for only when they are needed."""

import functools
import math
from collections.abc import Mapping

import attrs
import numpy as np

from .._model.state import State
from .._model.values import Array, Mask
from .._plugins.method import Method
from .._records.validity import applicability, distance
from .._solver.allowances import allowances_of
from .._solver.batch import refusal_of_condition
from .._solver.prediction import Prediction
from .assumed_trim import evaluate


@attrs.frozen(eq=False, slots=False)
class Member:
    """One method's."""

    prediction: Prediction

    def value(self, quantity: str) -> Array:
        return np.ravel(getattr(self.prediction, quantity))

    def distance(self, quantity: str) -> Array:
        return np.ravel(distance(self.prediction, quantity))

    @functools.cached_property
    def applicability(self) -> Array:
        return applicability(self.prediction).ravel()

    @functools.cached_property
    def allowances(self) -> dict[str, Array]:
        return allowances_of(self.prediction)

    @functools.cached_property
    def in_range(self) -> Mask:
        """Where it gives a drag that counts as a cross-check."""
        own = self.prediction
        return np.ravel(own.in_range & np.isfinite(own.drag) & ~own.simulated)

    @functools.cached_property
    def broken_limit_count(self) -> Array:
        none = np.zeros(math.prod(self.prediction.state.shape))
        return sum((np.ravel(each.where) for each in self.prediction.broken_limits), none)


@attrs.frozen(eq=False)
class Members:
    """The predictions already `solved` are for this state, and are not asked for again."""

    state: State
    solved: Mapping[str, Prediction]
    _asked: dict[str, Member] = attrs.field(factory=dict, init=False)

    def member(self, label: str, method: Method) -> Member:
        if label not in self._asked:
            self._asked[label] = Member(self.solved.get(label) or evaluate(method, self.state))
        return self._asked[label]

    def that_apply(self, methods: Mapping[str, Method]) -> dict[str, Member]:
        return {
            label: self.member(label, method)
            for label, method in methods.items()
            if not refusal_of_condition(method, self.state)
        }
