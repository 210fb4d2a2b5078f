"""A method's weight is its validity over its mean squared error. Arrays have a row for each."""

import numpy as np

from .._model.values import Array, Mask, Texts
from .._records.record import RunErrors
from .._records.validity import validity

# The validity that a method which carries on keeps, however far out of range.
_CARRYING_ON = 0.25
# Where none carries on, a validity this small beside the greatest is dropped, so that no wild
# value leaks into the mean.
_NEGLIGIBLE = 0.005
# Runs of one model in one tank share its errors, so a series is worth this many runs at most.
_MOST_RUNS = 4


def mean_square_error(runs: RunErrors, fair: Mask, series: Texts, cautious: float) -> float:
    """A run counts by the method's validity there. Every record starts with one cautious run."""
    counts = np.where(fair & np.isfinite(runs.error), validity(runs.distance), 0)
    squares = np.nan_to_num(runs.error) ** 2
    total, worth = cautious**2, 1.0
    for name in dict.fromkeys(series):
        own = series == name
        count = counts[own].sum()
        discount = 1 / (1 + count / _MOST_RUNS)
        total += discount * (counts[own] * squares[own]).sum()
        worth += discount * count
    return float(total / worth)


def validities(distances: Array, applicabilities: Array, carries_on: Mask) -> Array:
    if carries_on.any():
        least = np.where(carries_on, _CARRYING_ON, 0)[:, None]
        return np.asarray(applicabilities * (least + (1 - least) * validity(distances)))
    # With none that is fit to, the nearest carry on.
    nearness = applicabilities / (1 + distances**2) ** 2
    return np.asarray(np.maximum(nearness - _NEGLIGIBLE * nearness.max(axis=0, initial=0), 0))


def shares_of(weights: Array) -> Array:
    """They sum to 1, except where no method has any weight."""
    total = weights.sum(axis=0)
    return np.asarray(weights / np.where(total > 0, total, 1))


def weighted_mean(shares: Array, values: Array) -> Array:
    """NaN where no method has a share. A value that has none may be anything."""
    counted = np.where(shares > 0, shares * values, 0)
    return np.where(shares.any(axis=0), counted.sum(axis=0), np.nan)
