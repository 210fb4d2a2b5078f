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
_FEWEST_PARTS, _MOST_PARTS = 12, 60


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
    checking it. If a call costs no more for `at_once` trials than for one, the last few brackets
    are cut into many parts.

    This is Anderson and Björck's rule: a secant that keeps the root bracketed, and does not stall.

    >>> ends = End(np.zeros(1), np.array([-2.0])), End(np.full(1, 2.0), np.array([2.0]))
    >>> find_roots(lambda _, x: x**2 - 2, *ends, tolerance=1e-9).at.round(6)
    array([1.414214])
    """
    kept = End(first.at.copy(), first.residual.copy())
    latest = End(second.at.copy(), second.residual.copy())

    _close_open_brackets(residual, kept, latest)

    previous = np.zeros(len(kept.at))
    for step in range(_MOST_STEPS):
        width = kept.at - latest.at
        active = np.flatnonzero((abs(latest.residual) > tolerance) & (abs(width) > tolerance))
        if not active.size:
            break
        if active.size * _FEWEST_PARTS <= at_once:
            _subdivide(
                residual, kept, latest, active, min(at_once // active.size, _MOST_PARTS), tolerance
            )
            continue
        before, opposite = latest.residual[active], kept.residual[active]
        share = before / (before - opposite)
        if step >= _SECANT_STEPS and step % 2 == 0:
            share = np.full_like(share, 0.5)
        trial = latest.at[active] + share * width[active]
        if smooth and step:
            # The secant's error is about the product of the last two residuals.
            close = abs(before * previous[active]) < tolerance
            latest.at[active[close]], latest.residual[active[close]] = trial[close], 0
            active, trial = active[~close], trial[~close]
            before, opposite = before[~close], opposite[~close]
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


def _subdivide(
    residual: Residual, first: End, second: End, active: Indices, parts: int, tolerance: float
) -> None:
    """Narrow some brackets, in place, to the part in which the residual leaves its sign."""
    nodes = np.linspace(first.at[active], second.at[active], parts + 1)
    inner = residual(np.tile(active, parts - 1), nodes[1:-1].ravel()).reshape(-1, len(active))
    values = np.vstack([first.residual[active], inner, second.residual[active]])
    beyond, each = (np.sign(values) != np.sign(values[0])).argmax(axis=0), np.arange(len(active))
    for end, row in ((first, beyond - 1), (second, beyond)):
        end.at[active], end.residual[active] = nodes[row, each], values[row, each]

    # Where two parabolas through the neighbors agree on the root, it needs no checking. The ends
    # are not used, since the first one's residual may have been given less weight.
    rows = np.clip(beyond - 2, 1, parts - 4) + np.arange(4)[:, None]
    x, y = nodes[rows, each], values[rows, each]
    one, other = _root_of_parabola(x[:3], y[:3]), _root_of_parabola(x[1:], y[1:])
    inside = (one - first.at[active]) * (one - second.at[active]) <= 0
    sure = inside & (abs(one - other) < tolerance)
    second.at[active[sure]], second.residual[active[sure]] = (one + other)[sure] / 2, 0


@np.errstate(all="ignore")
def _root_of_parabola(x: Array, y: Array) -> Array:
    """Of x against y, through three rows of points."""
    ahead, behind = np.roll(y, 1, axis=0), np.roll(y, 2, axis=0)
    return np.asarray((x * ahead * behind / ((y - ahead) * (y - behind))).sum(axis=0))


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
