"""The statistics of a planing boat's impacts, after Savitsky and Brown (1976)."""

import math

import numpy as np

from planing.hooks import Array


def mean_of_the_highest(mean: Array, one_in: float) -> Array:
    """Of one peak in so many. The peaks follow an exponential law.

    >>> round(float(mean_of_the_highest(0.84, 3)), 3)
    1.763
    """
    return np.asarray(mean * (1 + math.log(one_in)))


def speed_allowed(speeds: Array, accelerations: Array, limit: float) -> Array:
    """Where a boat that gathers speed first reaches the limit. The speeds rise along axis 0.

    It is the last speed if it never does, and NaN if the first known acceleration is beyond it.

    >>> speeds = np.array([[5.0], [10], [15]])
    >>> speed_allowed(speeds, np.array([[np.nan], [1], [3]]), 1.5)
    array([11.25])
    """
    beyond = accelerations > limit
    first = beyond.argmax(axis=0)[None]
    before = np.maximum(first - 1, 0)
    slow, fast = (np.take_along_axis(speeds, row, axis=0)[0] for row in (before, first))
    low, high = (np.take_along_axis(accelerations, row, axis=0)[0] for row in (before, first))
    with np.errstate(all="ignore"):
        crossing = np.where(
            first[0] > 0, slow + (fast - slow) * (limit - low) / (high - low), np.nan
        )
    never = np.where(np.isnan(accelerations[-1]), np.nan, speeds[-1])
    return np.where(beyond.any(axis=0), crossing, never)
