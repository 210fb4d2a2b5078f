"""Mercier and Savitsky's (1973) regression, numbered as in Savitsky and Brown (1976).

All measures are at rest. `froude` is the volume Froude number, and `slenderness` is L/∇^⅓.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import schoenherr

# Of the 100,000 lb boat in sea water at 59 °F, over F L/∇^⅓. The paper works in feet and pounds.
_STANDARD_REYNOLDS = (32.2 * 100_000 / 64) ** 0.5 / 1.2817e-5


def variables(
    slenderness: Array, load_coefficient: Array, entrance_angle_deg: Array, transom_ratio: Array
) -> tuple[Array, Array, Array, Array]:
    """X = ∇^⅓/L, Z = ∇/B³, U = √(2 i_e) and W = A_T/A_X."""
    return 1 / slenderness, load_coefficient, np.sqrt(2 * entrance_angle_deg), transom_ratio


def terms(x: Array, z: Array, u: Array, w: Array) -> Array:
    """The 14 terms of eq. 17, along a new first axis."""
    return np.array(
        [
            *(np.ones_like(x), x, u, w),  # A1, A2, A4, A5
            *(x * z, x * u, x * w, z * u, z * w),  # A6 to A10
            *(w * w, x * w * w, z * x * x, u * w * w, w * u * u),  # A15, A18, A19, A24, A27
        ]
    )


def standard_reynolds(slenderness: Array, froude: Array) -> Array:
    """Re₀, of the standard boat at the same Froude number.

    >>> f"{standard_reynolds(1.0, 1.0):.5e}"
    '1.75005e+07'
    """
    return _STANDARD_REYNOLDS * froude * slenderness


def friction_correction(
    reynolds: Array, standard: Array, allowance: Array, wetted_area_ratio: Array, froude: Array
) -> Array:
    """R/Δ − (R/Δ)₀ on Schoenherr's line, from the real and `standard` Reynolds number (eq. 18)."""
    extra = schoenherr(reynolds) + allowance - schoenherr(standard)
    return extra * 0.5 * wetted_area_ratio * froude**2


def wetted_area_ratio(slenderness: Array, beam_over_draft: Array) -> Array:
    """S/∇^⅔ (eq. 19).

    >>> round(float(wetted_area_ratio(4.0, 10.0)), 3)
    7.903
    """
    shape = 1 + 0.046 * beam_over_draft + 0.00287 * beam_over_draft**2
    return 2.262 * np.sqrt(slenderness) * shape
