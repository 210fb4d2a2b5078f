"""The fast iterations: a secant in the level, and Newton's method in level and trim together.

Each step is written once and looped twice: plainly for a lone state, where numpy's cost per
call would swamp the arithmetic, and over a shrinking set of points for arrays. A point that does
not settle on a stable balance comes back as NaN.
"""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from .._model.values import Number
from .balance import HIGHEST_TRIM_DEG, LOWEST_TRIM_DEG, Balance
from .inputs import FEW_POINTS, Inputs, take

Error: TypeAlias = Callable[[Inputs, Number], Number]
Iterate: TypeAlias = tuple[Number, ...]
# From the inputs and an iterate: the next iterate, whether it has settled, whether to go on.
Step: TypeAlias = Callable[[Inputs, Iterate], tuple[Iterate, Number, Number]]

_TOLERANCE = 1e-10
_CLOSE = 1e-3**2
_MOST_STEPS = 20
_DIFFERENCE = 1e-7
_LOG_TRIMS = math.log(LOWEST_TRIM_DEG), math.log(HIGHEST_TRIM_DEG)


def secant(error: Error, inputs: Inputs, start: Number) -> Number:
    """The root of a rising `error` near `start`."""

    def step(inputs: Inputs, iterate: Iterate) -> tuple[Iterate, Number, Number]:
        level, last_level, last_error = iterate
        value = error(inputs, level)
        slope = (value - last_error) / (level - last_level)
        settled = (abs(value) < 1e-12) & (slope > 0)
        change = value / slope
        damped = change / (1 + 0.25 * change * change) ** 0.5
        return (level - damped, level, value), settled, slope > 0

    first = error(inputs, start)
    # The small offset keeps the two starting points apart when the first is already the root.
    second = start - first / (1 + first * first) ** 0.5 + 1e-3
    return _iterated(step, inputs, (second, start, first))[1]


def newton(balance: Balance, inputs: Inputs, start: Iterate) -> Iterate:
    """The logarithms of level and trim at which the hull balances, stable in heave and pitch.

    An iterate holds those two, then the inverse Jacobian. Close to the root, that is reused: a
    step then costs one evaluation instead of three, and tests the balance itself.
    """

    def approach(inputs: Inputs, iterate: Iterate) -> tuple[Iterate, Number, Number]:
        level, trim = iterate[:2]
        (lift, moment), (lift_deeper, moment_deeper), (lift_steeper, moment_steeper) = _errors_at(
            balance,
            inputs,
            levels=(level, level + _DIFFERENCE, level),
            trims=(trim, trim, trim + _DIFFERENCE),
        )
        lift_level, moment_level = lift_deeper - lift, moment_deeper - moment
        lift_trim, moment_trim = lift_steeper - lift, moment_steeper - moment
        scale = _DIFFERENCE / (lift_level * moment_trim - lift_trim * moment_level)
        inverse = moment_trim * scale, -lift_trim * scale, -moment_level * scale, lift_level * scale
        level, trim, squared = _corrected(level, trim, lift, moment, inverse)
        inside = (trim > _LOG_TRIMS[0]) & (trim < _LOG_TRIMS[1])
        stable = (lift_level > 0) & (scale < 0)
        return (
            (level, trim, *inverse),
            (squared < _CLOSE) & stable & inside,
            (squared >= _CLOSE) & inside,
        )

    def finish(inputs: Inputs, iterate: Iterate) -> tuple[Iterate, Number, Number]:
        level, trim, *inverse = iterate
        lift, moment = balance.errors(inputs, level, trim)
        level, trim, squared = _corrected(level, trim, lift, moment, inverse)
        return (
            (level, trim, *inverse),
            lift * lift + moment * moment < _TOLERANCE**2,
            squared < _CLOSE,
        )

    close = _iterated(approach, inputs, start)
    level = close[0]
    if isinstance(level, float):
        return close if math.isnan(level) else _iterated(finish, inputs, close)
    # A method is never asked about a point that has already been given up.
    kept = np.flatnonzero(~np.isnan(level))
    if kept.size:
        finished = _iterated(finish, take(inputs, kept), tuple(each[kept] for each in close))
        close[0][kept], close[1][kept] = finished[:2]
    return close


def _errors_at(
    balance: Balance, inputs: Inputs, levels: Iterate, trims: Iterate
) -> list[tuple[Number, Number]]:
    """The errors in lift and moment at several attitudes. A few points are asked in one call."""
    if isinstance(inputs.speed, float) or len(inputs.speed) > FEW_POINTS:
        return [balance.errors(inputs, *attitude) for attitude in zip(levels, trims, strict=True)]
    copies = take(inputs, np.tile(np.arange(len(inputs.speed)), len(levels)))
    lift, moment = balance.errors(copies, np.concatenate(levels), np.concatenate(trims))
    return list(zip(lift.reshape(len(levels), -1), moment.reshape(len(levels), -1), strict=True))


def _corrected(
    level: Number, trim: Number, lift: Number, moment: Number, inverse: Sequence[Number]
) -> Iterate:
    """The level and trim after a damped step, and the undamped step's length squared."""
    sink, pitch = inverse[0] * lift + inverse[1] * moment, inverse[2] * lift + inverse[3] * moment
    squared = sink * sink + pitch * pitch
    damping = 1 / (1 + squared) ** 0.5
    return level - damping * sink, trim - damping * pitch, squared


def _iterated(step: Step, inputs: Inputs, iterate: Iterate) -> Iterate:
    if isinstance(inputs.speed, float):
        for _ in range(_MOST_STEPS):
            iterate, settled, hopeful = step(inputs, iterate)
            if settled:
                return iterate
            if not hopeful:
                break
        return (math.nan,) * len(iterate)

    answers: Iterate = ()
    active = np.arange(len(inputs.speed))
    for _ in range(_MOST_STEPS):
        iterate, settled, hopeful = step(inputs, iterate)
        answers = answers or tuple(np.full((len(iterate), len(active)), np.nan))
        unsettled = np.flatnonzero(hopeful & ~settled)
        if len(unsettled) == len(active):
            continue
        done = np.flatnonzero(settled)
        for answer, values in zip(answers, iterate, strict=True):
            answer[active[done]] = values[done]
        if not unsettled.size:
            break
        active, inputs = active[unsettled], take(inputs, unsettled)
        iterate = tuple(values[unsettled] for values in iterate)
    return answers
