"""Physics that several methods share. Units are SI and angles are radians."""

import math

import numpy as np

from ._model.constants import G
from ._model.prism import keel_length_from_mean, wedge_displacement, wetted_planform
from ._model.values import Array, at_least, at_most

__all__ = [
    "G",
    "at_least",
    "at_most",
    "ittc_1957",
    "keel_length_from_mean",
    "schoenherr",
    "wedge_displacement",
    "wetted_planform",
]

_SCHOENHERR_SLOPE = 2 / (0.242 * math.log(10))


def schoenherr(reynolds: Array) -> Array:
    """Schoenherr's turbulent friction coefficient: 0.242 / √C_f = log₁₀(Re C_f).

    The root is Lambert's W of √Re over a constant. One step of Fritsch's iteration keeps
    it smooth, and good to 10⁻⁸ at any Reynolds number.

    >>> round(1000 * float(schoenherr(1e7)), 4)
    2.9343
    """
    argument = (reynolds + 1e-30) ** 0.5 / _SCHOENHERR_SLOPE
    start = np.log1p(argument)
    root = start * (1 - np.log1p(start) / (2 + start))
    miss, next_up = np.log(argument / root) - root, 1.0 + root
    bend = next_up * (next_up + miss * (2 / 3))
    root = root + root * miss / next_up * (bend - 0.5 * miss) / (bend - miss)
    coefficient: Array = _SCHOENHERR_SLOPE**-2 / (root * root)
    return coefficient


def ittc_1957(reynolds: Array) -> Array:
    """The ITTC-57 correlation line, 0.075 / (log₁₀Re − 2)², for Re well above 100.

    >>> round(1000 * float(ittc_1957(1e7)), 4)
    3.0
    """
    coefficient: Array = 0.075 / (np.log10(reynolds) - 2) ** 2
    return coefficient
