"""Solving the drives' small equations, each of which rises steadily between known bounds."""

from collections.abc import Callable

import numpy as np

from planing.hooks import Array

_HALVINGS = 11


def rising_root(excess: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where `excess` rises through zero; or the nearer bound, if it does not between them."""
    below, above = excess(low), excess(high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        found = excess(middle)
        over = found > 0
        low, below = np.where(over, low, middle), np.where(over, below, found)
        high, above = np.where(over, middle, high), np.where(over, found, above)
    # So short a stretch is straight to seven digits.
    share = np.clip(below / np.where(below == above, -1e-300, below - above), 0, 1)
    return np.asarray(low + share * (high - low))
