"""Peaks and amplitudes, one for each cycle of a record."""

import math

import numpy as np

from planing.hooks import Array


def down_crossings(signal: Array) -> Array:
    """The steps at which a signal has just fallen through zero.

    >>> down_crossings(np.array([1, -1, -1, 2, -3]))
    array([1, 4])
    """
    steps: Array = np.flatnonzero((signal[:-1] > 0) & (signal[1:] <= 0)) + 1
    return steps


def crests(signal: Array, cuts: Array) -> Array:
    """The greatest value between each cut and the next.

    >>> crests(np.array([9, 1, 3, 2, 5, 4, 9]), np.array([1, 4, 6]))
    array([3, 5])
    """
    return np.maximum.reduceat(signal, cuts.astype(np.intp))[:-1]


def amplitudes(signal: Array, cuts: Array) -> Array:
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
