"""The head-sea equations of Savitsky and Brown (1976). Their fits take angles in degrees.

`height` is h, the significant height over the beam; `length` is L/b; `load` is C_Δ = Δ/(w b³);
and `speed` is s, in knots over the root of the length in feet. Resistances are over w b³.
"""

import math

import numpy as np

from planing.hooks import Array

_KNOT, _FOOT = 1852 / 3600, 0.3048


def speed_length_ratio(speed: Array, length: Array) -> Array:
    """s, from a speed in m/s and a length in meters."""
    ratio: Array = speed / _KNOT / np.sqrt(length / _FOOT)
    return ratio


def resistance_at_2(height: Array, length: Array, load: Array, trim_deg: Array) -> Array:
    """66·10⁻⁶ (h + 0.5) (L/b)³ / C_Δ + 0.0043 (τ − 4) (eq. 22). Both terms are over w b³."""
    return 66e-6 * (height + 0.5) * length**3 / load + 0.0043 * (trim_deg - 4)


def resistance_at_4(height: Array, load: Array, trim_deg: Array, deadrise_deg: Array) -> Array:
    """C_Δ · 0.3 h / (1 + 2h) · (1.76 − τ/6 − 2 tan³β) (eq. 23, which is printed over Δ)."""
    shape: Array = 1.76 - trim_deg / 6 - 2 * np.tan(np.radians(deadrise_deg)) ** 3
    return load * 0.3 * height / (1 + 2 * height) * shape


def denominator(height: Array, length: Array, load: Array, deadrise_deg: Array) -> Array:
    """1 + h [0.12 β − 21 C_Δ (5.6 − L/b) + 7.5 (6 − L/b)], of eq. 24. Heavy hulls take it to zero.

    >>> round(denominator(0.272, 4.5, 0.75, 20), 3)
    0.0
    """
    return 1 + height * (0.12 * deadrise_deg - 21 * load * (5.6 - length) + 7.5 * (6 - length))


def resistance_at_6(height: Array, denominator: Array) -> Array:
    """0.158 h over its `denominator` (eq. 24)."""
    return 0.158 * height / denominator


def resistance(speed: Array, at_2: Array, at_4: Array, at_6: Array) -> Array:
    """Linear in s between the three speeds, as in the paper's example.

    Ours: the end values hold beyond them, and a fit that has turned negative counts as zero.
    """
    slow, fast = np.clip((4 - speed) / 2, 0, 1), np.clip((speed - 4) / 2, 0, 1)
    shares = (slow, at_2), (1 - slow - fast, at_4), (fast, at_6)
    return np.asarray(sum(share * np.maximum(value, 0) for share, value in shares))


def cg_acceleration(
    height: Array, length: Array, load: Array, trim_deg: Array, deadrise_deg: Array, speed: Array
) -> Array:
    """0.0104 (h + 0.084) (τ/4) (5/3 − β/30) s² (L/b) / C_Δ: the mean upward peak, in g (eq. 25)."""
    hull = trim_deg / 4 * (5 / 3 - deadrise_deg / 30) * length / load
    return 0.0104 * (height + 0.084) * hull * speed**2


def bow_acceleration(at_cg: Array, length: Array, speed: Array) -> Array:
    """n_CG (1 + 3.8 (L/b − 2.25) / s), a tenth of the length aft of the stem (eq. 26)."""
    # n_CG goes as s², so the product vanishes at rest.
    return at_cg * (1 + 3.8 * (length - 2.25) / (speed + 1e-30))


def highest(mean: Array, one_in: float) -> Array:
    """The mean of the highest 1/N of the peaks, n (1 + ln N) (eq. 27).

    >>> round(highest(1.0, 3), 1), round(highest(1.0, 10), 1)
    (2.1, 3.3)
    """
    return mean * (1 + math.log(one_in))
