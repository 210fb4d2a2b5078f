"""Radojcic's (1985) regression, as Molland, Turnock and Hudson (2011, §10.3.3.1) restate it.

`froude` is the volume Froude number. Ratios of areas are to the volume to the power ⅔.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import ittc_1957

BEAM_OVER_MEAN_BEAM = 1.21
"""The greatest chine beam over the mean. Series 62 spans 1.18 to 1.22."""
# The 100,000 lb boat for which the regression gives the resistance, in m³ and m²/s.
STANDARD_VOLUME, STANDARD_VISCOSITY = 44.2, 1.19e-6


def bottom_area(length: Array, beam: Array) -> Array:
    """A_P of a usual planform, in m², from the chine's length and its greatest beam."""
    return length * beam / BEAM_OVER_MEAN_BEAM


def variables(
    area_ratio: Array, lcg_over_length: Array, length_over_mean_beam: Array, deadrise_deg: Array
) -> tuple[Array, Array, Array, Array]:
    """X1 to X4. Each runs from −1 to 1 over the stated range."""
    return (
        (area_ratio - 6.875) / 2.625,
        (100 * lcg_over_length - 37.4) / 7.4,
        (length_over_mean_beam - 4.545) / 2.185,
        (deadrise_deg - 25.2) / 12.2,
    )


def terms(x1: Array, x2: Array, x3: Array, x4: Array) -> Array:
    """The 27 terms of eq. 10.40, in the book's order, along a new first axis."""
    s1, s2, s3, s4 = x1 * x1, x2 * x2, x3 * x3, x4 * x4
    return np.array(
        [
            *(np.ones_like(x1), x1, x2, x3, x4),
            *(x1 * x2, x1 * x3, x1 * x4, x2 * x3, x2 * x4, x3 * x4),
            *(s1, s2, s3, s4),
            *(x1 * s2, x1 * s3, x1 * s4),
            *(x2 * s1, x2 * s3, x2 * s4),
            *(x3 * s1, x3 * s2, x3 * s4),
            *(x4 * s1, x4 * s2, x4 * s3),
        ]
    )


def standard_reynolds(reynolds: Array, viscosity: Array, volume: Array) -> Array:
    """Re₀, of the standard boat at the same Froude number.

    The book scales only the length, and so runs that boat at the real one's speed.
    """
    return reynolds * (viscosity / STANDARD_VISCOSITY) * np.sqrt(STANDARD_VOLUME / volume)


def friction_correction(
    reynolds: Array, standard: Array, allowance: Array, wetted_area_ratio: Array, froude: Array
) -> Array:
    """R/Δ − (R/Δ)₀ on the ITTC-57 line, from the real and the `standard` Reynolds number."""
    extra = ittc_1957(reynolds) + allowance - ittc_1957(standard)
    return extra * 0.5 * wetted_area_ratio * froude**2
