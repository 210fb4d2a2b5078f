"""The trim of least drag."""

import math
from collections.abc import Callable

import attrs
import numpy as np

from .._estimate.assumed_trim import evaluate
from .._model.errors import Field, InputError
from .._model.progress import track
from .._model.state import State
from .._model.values import ACUTE, Array, Number, checked
from .._plugins.method import Method
from .._solver.prediction import Prediction

TRIM_RANGE_DEG = (2.0, 12.0)
_GRID, _FINER_GRID, _HALVINGS, _CALL = 11, 41, 8, 10_000
# So high that no saving of drag makes up for it.
_COST_OF_A_BURIED_BOW = 100


def checked_trim_range(trims: tuple[float, float]) -> tuple[float, float]:
    bounds = checked("trim_range", trims, ACUTE)
    if np.shape(bounds) != (2,) or not 0 < bounds[0] < bounds[1]:
        raise InputError(
            Field("trim_range"),
            f" is {trims}.",
            remedy="Give a lowest and a highest trim, above zero.",
        )
    return float(bounds[0]), float(bounds[1])


def at_best_trim(method: Method, state: State, trims: tuple[float, float]) -> Prediction:
    """The prediction at the trim of least drag within `trims`, in the method's range if any is."""
    best = _best_trim(method, state, trims, lambda found: found.drag, prefer_in_range=True)
    return evaluate(method, attrs.evolve(state, trim_deg=best, lcg=None, vcg=None))


def best_trim_with_the_bow_clear(method: Method, state: State, trims: tuple[float, float]) -> Array:
    """A pilot knows no method's range, but will not bury the bow, as an endless prism may."""

    def cost(found: Prediction) -> Array:
        if state.hull.length is None:
            return found.drag
        buried = np.fmax(found.keel_length / state.hull.length - 1, 0)
        return np.asarray(found.drag * (1 + _COST_OF_A_BURIED_BOW * buried))

    return _best_trim(method, state, trims, cost, prefer_in_range=False)


def _best_trim(
    method: Method,
    state: State,
    trims: tuple[float, float],
    cost: Callable[[Prediction], Array],
    *,
    prefer_in_range: bool,
) -> Array:
    state = attrs.evolve(state, trim_deg=trims[0], lcg=None, vcg=None)

    def at(trim_deg: Number) -> Prediction:
        return evaluate(method, attrs.evolve(state, trim_deg=trim_deg))

    # The trims are tried together along a new first axis, as many as keep the array small.
    together = max(_CALL // max(math.prod(state.shape), 1), 1)
    best, least = np.full(state.shape, trims[0]), np.full(state.shape, np.inf)

    in_range = np.zeros(state.shape, bool)

    def consider(candidates: Array) -> None:
        nonlocal best, least, in_range
        for some in np.array_split(candidates, math.ceil(len(candidates) / together)):
            found = at(some)
            preferred = found.in_range & prefer_in_range
            for trim_deg, drag, inside in zip(some, cost(found), preferred, strict=True):
                better = np.where(inside == in_range, drag < least, inside & np.isfinite(drag))
                best, least = np.where(better, trim_deg, best), np.where(better, drag, least)
                in_range = np.where(better, inside, in_range)

    # A grid first, because the wetting of the chines can give the drag two minima.
    grid, step = np.linspace(*trims, _GRID, retstep=True)
    consider(np.add.outer(grid, np.zeros(state.shape)))
    if prefer_in_range and not in_range.all():
        # A method's range may be narrower than the grid's step.
        finer = np.linspace(*trims, _FINER_GRID)
        consider(np.add.outer(finer, np.zeros(state.shape)))
    for halving in track(range(1, _HALVINGS + 1)):
        consider(np.clip(np.add.outer(np.array([-step, step]) / 2**halving, best), *trims))
    return best
