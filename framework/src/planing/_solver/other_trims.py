"""The other trims at which a free hull balances."""

import math

import numpy as np

from .._model.values import Array, Indices, read_only
from .balance import Balance
from .inputs import flat_inputs, take
from .prediction import Prediction
from .search import BLOCK, balanced_trims


def other_trims(prediction: Prediction, points: Indices) -> Array:
    """A row of trims in degrees for each point, padded with NaN."""
    found: dict[int, list[float]] = {}
    trims, inputs = np.ravel(prediction.trim_deg)[points], flat_inputs(prediction.state)
    solved = np.flatnonzero(np.isfinite(trims))
    for start in range(0, len(solved), BLOCK):
        some = solved[start : start + BLOCK]
        with np.errstate(all="ignore"):
            rows, roots, *_ = balanced_trims(Balance(prediction.method), take(inputs, points[some]))
        for row, trim in zip(some[rows], np.exp(roots), strict=True):
            if not math.isclose(trim, trims[row], rel_tol=1e-5):
                found.setdefault(row, []).append(trim)
    others = np.full((len(points), max(map(len, found.values()), default=0)), np.nan)
    for row, extra in found.items():
        others[row, : len(extra)] = extra
    return read_only(others)
