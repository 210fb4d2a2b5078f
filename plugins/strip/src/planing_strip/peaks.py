"""Peaks and amplitudes, one for each cycle of a record."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array

Steps: TypeAlias = NDArray[np.intp]


def down_crossings(signal: Array) -> Steps:
    """The steps at which a signal has just fallen through zero.

    >>> down_crossings(np.array([1, -1, -1, 2, -3]))
    array([1, 4])
    """
    return np.flatnonzero((signal[:-1] > 0) & (signal[1:] <= 0)) + 1


def crests(signal: Array, cuts: Steps) -> Array:
    """The greatest value between each cut and the next.

    >>> crests(np.array([9, 1, 3, 2, 5, 4, 9]), np.array([1, 4, 6]))
    array([3, 5])
    """
    return np.maximum.reduceat(signal, cuts)[:-1]


def with_corners(signal: Array) -> Array:
    """The signal, with each peak raised to where the slopes on its two sides meet.

    A slam stops growing as the chines wet, so its peak is a corner that falls between two steps.

    >>> with_corners(np.array([0.0, 2, 4, 4, 2, 0]))
    array([0., 2., 5., 4., 2., 0.])
    """
    change = np.diff(signal)
    rise, across, fall = change[:-2], change[1:-1], change[2:]
    at = np.flatnonzero((rise > 0) & (fall < 0) & (across < rise) & (across > fall))
    raised = signal.copy()
    raised[at + 1] += rise[at] * (across[at] - fall[at]) / (rise[at] - fall[at])
    return raised


def amplitudes(signal: Array, cuts: Steps) -> Array:
    """Half the height from crest to trough, between each cut and the next."""
    return (crests(signal, cuts) + crests(-signal, cuts)) / 2


def mean(values: Array) -> float:
    return float(values.mean(dtype=float)) if values.size else math.nan


def highest_tenth(values: Array) -> float:
    """The mean of the highest tenth.

    >>> highest_tenth(np.arange(20.0))
    18.5
    """
    return mean(np.sort(values)[-max(round(len(values) / 10), 1) :])
