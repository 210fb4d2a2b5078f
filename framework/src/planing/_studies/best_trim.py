"""The trim of least drag."""

import attrs
import numpy as np

from .._model.errors import InputError
from .._model.progress import track
from .._model.state import State
from .._model.values import ACUTE, Number, checked
from .._plugins.method import Method
from .._solver.evaluate import evaluate
from .._solver.prediction import Prediction

TRIM_RANGE_DEG = (2.0, 12.0)
_GRID, _HALVINGS = 11, 8


def checked_trim_range(trims: tuple[float, float]) -> tuple[float, float]:
    bounds = checked("trim_range", trims, ACUTE)
    if np.shape(bounds) != (2,) or not 0 < bounds[0] < bounds[1]:
        raise InputError(f"trim_range is {trims}. Give a lowest and a highest trim, above zero.")
    return float(bounds[0]), float(bounds[1])


def at_best_trim(method: Method, state: State, trims: tuple[float, float]) -> Prediction:
    """The prediction at the trim of least drag within `trims`, for the state's speed and load."""

    def at(trim_deg: Number) -> Prediction:
        return evaluate(method, attrs.evolve(state, trim_deg=trim_deg, lcg=None, vcg=None))

    best: Number = trims[0]
    least: Number = np.inf

    def consider(trim_deg: Number) -> None:
        nonlocal best, least
        drag = at(trim_deg).drag
        best, least = np.where(drag < least, trim_deg, best), np.fmin(drag, least)

    # A grid first, because the wetting of the chines can give the drag two minima.
    step = (trims[1] - trims[0]) / (_GRID - 1)
    for count in track(range(_GRID + _HALVINGS)):
        if count < _GRID:
            consider(trims[0] + count * step)
            continue
        center, reach = best, step / 2 ** (count - _GRID + 1)
        consider(np.clip(center - reach, *trims))
        consider(np.clip(center + reach, *trims))
    return at(best)
