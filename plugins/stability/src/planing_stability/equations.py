"""Blount and Codega's screen for dynamic transverse instability, as Faltinsen (2005) reports it."""

import numpy as np

from planing.hooks import Array

# The boats that lost stability had both a bottom loading and a lead of no more than these.
BOTTOM_LOADING, LEAD = 5.8, 0.03


def bottom_loading(bottom_area: Array, volume: Array) -> Array:
    """A_p / ∇^⅔. It is the smaller, the heavier the boat is for its bottom.

    >>> round(float(bottom_loading(24, 9)), 3)
    5.547
    """
    return np.asarray(bottom_area / np.cbrt(volume) ** 2)


def lead(centroid: Array, lcg: Array, length: Array) -> Array:
    """(CA_p − lcg) / L_p: how far the bottom's centroid is ahead of the center of gravity."""
    return np.asarray((centroid - lcg) / length)


def tapered_centroid(length: Array, fullness: Array) -> Array:
    """Of a bottom with parallel chines that run straight in to a point at the bow.

    `fullness` is its area over length × beam, from a half for a triangle to 1 for a rectangle.

    >>> float(tapered_centroid(9, 0.5)), float(tapered_centroid(9, 1))
    (3.0, 4.5)
    """
    taper = 2 * (1 - fullness)
    parallel = 1 - taper
    moment = parallel**2 / 2 + taper / 2 * (parallel + taper / 3)
    return np.asarray(length * moment / fullness)
