"""How far a running trim lies from porpoising."""

from collections.abc import Iterable
from typing import Any

import attrs
import numpy as np

from .._model.values import Number, Value, read_only
from .._plugins.method import Method, call_hook
from .._plugins.registry import methods as installed
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.running_craft import running_craft
from .._solver.solved_point import given_point
from ..hooks import Porpoising, Stability

_BLOCK = 4000


@attrs.frozen(eq=False, repr=False)
class PorpoisingMargin(Value):
    """The critical trim, and how far a method's trim lies below it. Negative means porpoising.

    `in_range` is that of the porpoising rule; the trim has the flags of its own prediction.
    """

    critical_trim_deg: Number
    margin_deg: Number
    in_range: Number
    range: str
    source: str

    def __repr__(self) -> str:
        least = np.fmin.reduce(self.margin_deg, axis=None, initial=np.nan)
        inside = f"the rule in range at {np.sum(self.in_range)} of {np.size(self.in_range)} points"
        return self._summary(f"least {least:.2f}°", inside)


def porpoising_rule(methods: Iterable[Method]) -> Method | None:
    """The first of these, or else of those installed, that offers a porpoising limit."""
    offering = (each for each in methods if each.implements("porpoising"))
    return next(offering, None) or next(
        (each for each in installed().values() if each.implements("porpoising")), None
    )


def margin(rule: Method, running: Any) -> PorpoisingMargin:
    """`running` is a prediction or an estimate."""
    shape = running.state.shape
    solved = flat_inputs(running.state)._replace(
        trim_deg=np.ravel(running.trim_deg),
        draft=np.ravel(running.draft),
        load=np.ravel(running.lift / running.state.hull._count),
    )
    with np.errstate(all="ignore"):
        limit = call_hook(rule, "porpoising", Porpoising, given_point(solved))
        critical = np.where(np.isfinite(limit.trim_deg), limit.trim_deg, np.nan).reshape(shape)[()]
    in_range = np.reshape(limit.in_range & np.isfinite(limit.trim_deg), shape)[()]
    arrays = critical, critical - running.trim_deg, in_range
    return PorpoisingMargin(*map(read_only, arrays), range=limit.range, source=limit.source)  # type: ignore[misc]


def stability_of(prediction: Prediction) -> Stability:
    """By the method's `stability` hook, at each point that it has solved."""
    shape, solved = prediction.state.shape, np.flatnonzero(prediction.solved)
    frequency, damping = np.full((2, np.size(prediction.solved)), np.nan)
    in_range = np.zeros(len(damping), bool)
    for start in range(0, len(solved), _BLOCK):
        points = solved[start : start + _BLOCK]
        with np.errstate(all="ignore"):
            found = call_hook(
                prediction.method, "stability", Stability, running_craft(prediction, points)
            )
        frequency[points], damping[points], in_range[points] = (
            found.frequency,
            found.damping,
            found.in_range,
        )
    frequency, damping, in_range = (
        read_only(each.reshape(shape)[()]) for each in (frequency, damping, in_range)
    )
    return Stability(frequency=frequency, damping=damping, in_range=in_range & np.isfinite(damping))
