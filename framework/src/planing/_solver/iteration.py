"""The fast iterations: a secant in the level, and Newton's method in level and trim together.

Each step is written once and looped twice: plainly for a lone state, where numpy's cost per
call would swamp the arithmetic, and over a shrinking set of points for arrays. A point that does
not settle on a stable balance comes back as NaN.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from .._values import Number
from .balance import HIGHEST_TRIM_DEG, LOWEST_TRIM_DEG, Balance
from .inputs import Inputs, take

Error: TypeAlias = Callable[[Inputs, Number], Number]
Iterate: TypeAlias = tuple[Number, ...]
# From the inputs and an iterate: the next iterate, whether it has settled, whether to go on.
Step: TypeAlias = Callable[[Inputs, Iterate], tuple[Iterate, Number, Number]]

TOLERANCE = 1e-10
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


def newton(balance: Balance, inputs: Inputs, start: Iterate) -> tuple[Number, Number]:
    """The logarithms of level and trim at which the hull balances, stable in heave and pitch."""

    def step(inputs: Inputs, iterate: Iterate) -> tuple[Iterate, Number, Number]:
        level, trim = iterate
        lift, moment = balance.errors(inputs, level, trim)
        lift_deeper, moment_deeper = balance.errors(inputs, level + _DIFFERENCE, trim)
        lift_steeper, moment_steeper = balance.errors(inputs, level, trim + _DIFFERENCE)
        lift_level, moment_level = lift_deeper - lift, moment_deeper - moment
        lift_trim, moment_trim = lift_steeper - lift, moment_steeper - moment
        determinant = (lift_level * moment_trim - lift_trim * moment_level) / _DIFFERENCE
        sink = (lift_trim * moment - moment_trim * lift) / determinant
        pitch = (moment_level * lift - lift_level * moment) / determinant
        squared = sink * sink + pitch * pitch
        damping = (1 + squared) ** -0.5
        level, trim = level + damping * sink, trim + damping * pitch
        inside = (trim > _LOG_TRIMS[0]) & (trim < _LOG_TRIMS[1])
        stable = (lift_level > 0) & (determinant < 0)
        return (level, trim), (squared < 4e-12) & stable & inside, (squared >= 4e-12) & inside

    level, trim = _iterated(step, inputs, start)
    # A kink or a jump can fool the test on the step, so the balance itself has the last word.
    if isinstance(level, float):
        balanced = level == level and max(map(abs, balance.errors(inputs, level, trim))) < TOLERANCE
        return (level, trim) if balanced else (math.nan, math.nan)
    settled = np.flatnonzero(level == level)
    if settled.size:
        lift, moment = balance.errors(take(inputs, settled), level[settled], trim[settled])
        fooled = settled[~((abs(lift) < TOLERANCE) & (abs(moment) < TOLERANCE))]
        level[fooled] = trim[fooled] = np.nan
    return level, trim


def _iterated(step: Step, inputs: Inputs, iterate: Iterate) -> Iterate:
    if isinstance(inputs.speed, float):
        for _ in range(_MOST_STEPS):
            iterate, settled, hopeful = step(inputs, iterate)
            if settled:
                return iterate
            if not hopeful:
                break
        return (math.nan,) * len(iterate)

    answers = tuple(np.full(len(inputs.speed), np.nan) for _ in iterate)
    active = np.arange(len(inputs.speed))
    for _ in range(_MOST_STEPS):
        iterate, settled, hopeful = step(inputs, iterate)
        going = np.flatnonzero(hopeful & ~settled)
        if len(going) == len(active):
            continue
        done = np.flatnonzero(settled)
        for answer, values in zip(answers, iterate, strict=True):
            answer[active[done]] = values[done]
        if not going.size:
            break
        active, inputs = active[going], take(inputs, going)
        iterate = tuple(values[going] for values in iterate)
    return answers
