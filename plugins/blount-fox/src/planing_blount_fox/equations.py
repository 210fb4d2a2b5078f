"""Blount and Fox's (1976) factor on the bare hull's resistance. All of it is dimensionless."""

import numpy as np

from planing.hooks import Array


def hump_factor(lcg_over_beam: Array, froude: Array) -> Array:
    """M, for a volume Froude number of 1 or more. Below that it soon turns negative.

    >>> round(float(hump_factor(1.5, 2.0)), 4)
    1.1981
    """
    r, beyond = lcg_over_beam, froude - 0.85
    factor: Array = 0.98 + 2 * r**1.45 * np.exp(-2 * beyond) - 3 * r * np.exp(-3 * beyond)
    return factor


def softened(factor: Array, k: float) -> Array:
    """M′, which keeps the share K of M's departure from 1.

    >>> softened(1.5, 0.5)
    1.25
    """
    return 1 + k * (factor - 1)
