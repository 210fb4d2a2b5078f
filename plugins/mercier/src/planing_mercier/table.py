"""The coefficients of eq. 17: a column for each of eleven speeds."""

import functools
from pathlib import Path

import numpy as np

from planing.hooks import Array

FROUDES = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0)


@functools.cache
def coefficients() -> Array:
    """Indexed by speed and term. A6 at F = 2 is negative, though the 1976 table prints a plus."""
    lines = Path(__file__).with_name("coefficients.csv").read_text("utf-8").splitlines()
    table = np.array([line.split(",")[2:] for line in lines[1:]], float).T.copy()
    table.flags.writeable = False
    return table


def standard_drag_over_load(terms: Array, froude: Array) -> Array:
    """(R/Δ)₀, linear between columns. `terms` has a row for each term, an entry for each point."""
    place = np.interp(froude, FROUDES, range(len(FROUDES)))
    slower, points = np.minimum(place.astype(int), len(FROUDES) - 2), np.arange(len(place))
    every, share = coefficients() @ terms, place - slower
    ratio: Array = (1 - share) * every[slower, points] + share * every[slower + 1, points]
    return ratio
