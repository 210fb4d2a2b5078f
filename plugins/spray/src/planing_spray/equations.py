"""The whisker spray of Savitsky, DeLorme and Datla (2007), in SI. Angles are radians.

Only one page of the paper was seen; the README says what confirms each equation.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import at_least


def stagnation_angle(trim: Array, deadrise: Array) -> Array:
    """α, from the keel to the stagnation line in plan: tan α = π tan τ / (2 tan β) (eq. 5).

    >>> round(float(np.degrees(stagnation_angle(*np.radians([4, 20])))), 3)
    16.793
    """
    angle: Array = np.arctan2(np.pi * np.tan(trim), 2 * np.tan(deadrise))
    return angle


def direction(stagnation: Array, deadrise: Array) -> Array:
    """Θ = 2α / cos β, from the keel to the spray's path in the plane of the bottom."""
    angle: Array = 2 * stagnation / np.cos(deadrise)
    return angle


def area_ratio(stagnation: Array, deadrise: Array) -> Array:
    """A / b² = 1 / (4 sin 2α cos β), for both sides (eq. 7). It is also L_s / b."""
    ratio: Array = 1 / (4 * np.sin(2 * stagnation) * np.cos(deadrise))
    return ratio


def added_length_ratio(area_ratio: Array, direction: Array) -> Array:
    """Δλ = cos Θ · A / b²; zero from Θ = 90° on, where the spray no longer runs aft (derived)."""
    return np.where(direction < np.pi / 2, np.cos(direction) * area_ratio, 0.0)


def friction_coefficient(reynolds: Array) -> Array:
    """1.328 / √Re while laminar, then 0.074 / Re^0.2 − 4800 / Re.

    The source changes line at 1.5·10⁶, with a step of 2% that could leave a solver with no root.
    Taking the greater changes line where the two cross, 1% sooner.
    """
    reynolds = at_least(reynolds, 1.0)
    coefficient: Array = np.maximum(1.328 / reynolds**0.5, 0.074 / reynolds**0.2 - 4800 / reynolds)
    return coefficient


def drag(pressure: Array, beam: Array, added_length_ratio: Array, skin: Array) -> Array:
    """R_s = q b² Δλ C_f."""
    return pressure * beam * beam * added_length_ratio * skin


def chine_length_ratio(aspect: Array, trim: Array, deadrise: Array) -> Array:
    """λ − tan β / (2π tan τ), the wetted chine in beams (Savitsky 1964). Negative when dry."""
    ratio: Array = aspect - np.tan(deadrise) / (2 * np.pi * np.tan(trim))
    return ratio
