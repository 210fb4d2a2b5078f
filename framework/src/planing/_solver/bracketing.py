"""The one bracketing root finder, for many equations at once."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from .._model.values import Array, Indices

# From the places of some of the equations, and a trial value for each, their residuals.
Residual: TypeAlias = Callable[[Indices, Array], Array]

_MOST_STEPS = 150
# How often a bracket is halved in search of residuals, if it has none at its second end.
_HALVINGS = 4
# An equation that is still open after this many steps may have a jump, where secants crawl.
_SECANT_STEPS = 8
_FEWEST_PARTS = 6


class End(NamedTuple):
    """One end of each bracket, and the residual there."""

    at: Array
    residual: Array


def find_roots(
    residual: Residual,
    first: End,
    second: End,
    *,
    tolerance: float,
    smooth: bool = False,
    at_once: int = 0,
) -> End:
    """The root of each equation, between two ends at which its residual has opposite signs.

    It stops when the residual or the bracket is smaller than `tolerance`. A large residual then
    means that the equation jumps across zero. The residual at `second` may be NaN, as where a
    method stops answering. The root is NaN if the answers end before it is reached.

    Two things save calls of a costly residual. If it is `smooth`, the last step is taken without
    checking it. If a call costs no more for `at_once` trials than for one, a few brackets are first
    cut into many parts.

    This is Anderson and Björck's rule: a secant that keeps the root bracketed, and does not stall.

    >>> ends = End(np.zeros(1), np.array([-2.0])), End(np.full(1, 2.0), np.array([2.0]))
    >>> find_roots(lambda _, x: x**2 - 2, *ends, tolerance=1e-9).at.round(6)
    array([1.414214])
    """
    kept = End(first.at.copy(), first.residual.copy())
    latest = End(second.at.copy(), second.residual.copy())
    if 0 < len(kept.at) <= at_once // _FEWEST_PARTS:
        kept, latest = _subdivided(residual, kept, latest, at_once // len(kept.at))
    _close_open_brackets(residual, kept, latest)

    previous = np.zeros(len(kept.at))
    for step in range(_MOST_STEPS):
        width = kept.at - latest.at
        active = np.flatnonzero((abs(latest.residual) > tolerance) & (abs(width) > tolerance))
        if not active.size:
            break
        before, opposite = latest.residual[active], kept.residual[active]
        share = before / (before - opposite)
        if step >= _SECANT_STEPS and step % 2 == 0:
            share = np.full_like(share, 0.5)
        trial = latest.at[active] + share * width[active]
        if smooth and step:
            # The secant's error is about the product of the last two residuals.
            close = abs(before * previous[active]) < tolerance
            latest.at[active[close]], latest.residual[active[close]] = trial[close], 0
            active, trial, before, opposite = (v[~close] for v in (active, trial, before, opposite))
            if not active.size:
                break
        found = residual(active, trial)
        previous[active] = before

        # If the trial stays on the same side, the end that is kept is given less weight.
        crossed = (found > 0) != (before > 0)
        weight = np.where(found / before < 1, 1 - found / before, 0.5)
        kept.at[active] = np.where(crossed, latest.at[active], kept.at[active])
        kept.residual[active] = np.where(crossed, before, weight * opposite)
        latest.at[active], latest.residual[active] = trial, found

    return End(np.where(np.isnan(latest.residual), np.nan, latest.at), latest.residual)


def _subdivided(residual: Residual, first: End, second: End, parts: int) -> tuple[End, End]:
    """The ends of the first part of each bracket in which the residual leaves its sign."""
    count = len(first.at)
    nodes = np.linspace(first.at, second.at, parts + 1)
    inner = residual(np.tile(np.arange(count), parts - 1), nodes[1:-1].ravel()).reshape(-1, count)
    values = np.vstack([first.residual, inner, second.residual])
    beyond, each = (np.sign(values) != np.sign(first.residual)).argmax(axis=0), np.arange(count)
    return End(nodes[beyond - 1, each], values[beyond - 1, each]), End(
        nodes[beyond, each], values[beyond, each]
    )


def _close_open_brackets(residual: Residual, first: End, second: End) -> None:
    """Halve, in place, the brackets whose second end has no residual."""
    for _ in range(_HALVINGS):
        active = np.flatnonzero(np.isnan(second.residual))
        if not active.size:
            return
        middle = (first.at[active] + second.at[active]) / 2
        found = residual(active, middle)
        short = np.sign(found) == np.sign(first.residual[active])
        for end, moved in ((first, short), (second, ~short)):
            end.at[active[moved]], end.residual[active[moved]] = middle[moved], found[moved]
