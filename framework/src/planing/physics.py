"""Physics that several methods share. Units are SI and angles are radians."""

import math

import numpy as np

from ._values import Array, Number

__all__ = [
    "G",
    "at_least",
    "at_most",
    "ittc_1957",
    "keel_length_from_mean",
    "schoenherr",
    "wetted_planform",
]

G = 9.80665
"""Standard gravity in m/s²."""

_ONE = np.float64(1)
_SCHOENHERR_SLOPE = 2 / (0.242 * math.log(10))


def at_least(value: Number, floor: Number) -> Number:
    """`np.maximum`, several times faster on a lone state."""
    if isinstance(value, float) and isinstance(floor, float):
        return _ONE * floor if value < floor else value
    return np.maximum(value, floor)


def at_most(value: Number, ceiling: Number) -> Number:
    """`np.minimum`, several times faster on a lone state."""
    if isinstance(value, float) and isinstance(ceiling, float):
        return _ONE * ceiling if value > ceiling else value
    return np.minimum(value, ceiling)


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


def wetted_planform(
    keel_length: Array, beam: Array, trim: Array, deadrise: Array
) -> tuple[Array, Array]:
    """Mean wetted length and wetted beam of a prism, with Wagner's wave rise.

    The chine is shorter than the keel by b tan β / (π tan τ) (Savitsky 1964, eq. 3). While the
    chines are dry, the planform is a triangle narrower than the hull.
    """
    lag = _chine_lag(beam, trim, deadrise) + 1e-300
    wetted_lag = at_most(lag, keel_length)
    return keel_length - 0.5 * wetted_lag, beam * (wetted_lag / lag)


def keel_length_from_mean(mean_length: Array, beam: Array, trim: Array, deadrise: Array) -> Array:
    """The inverse of `wetted_planform`: the wetted keel length that gives a mean wetted length."""
    keel_length: Array = mean_length + at_most(0.5 * _chine_lag(beam, trim, deadrise), mean_length)
    return keel_length


def _chine_lag(beam: Array, trim: Array, deadrise: Array) -> Array:
    return beam * np.tan(deadrise) / (math.pi * np.tan(trim))
