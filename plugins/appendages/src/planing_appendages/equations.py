"""Hoerner's and Holtrop's appendage drags, in SI.

The numbers of the equations are those of Molland, Turnock and Hudson (2011). `pressure` is
q = ½ρV², `skin` is a friction coefficient, and a wetted `area` counts both sides.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import at_least, at_most

# Keeps a ratio finite for a part of no size, or a boat at rest.
_TINY = 1e-30


def foil_drag(pressure: Array, area: Array, skin: Array, thickness: Array, chord: Array) -> Array:
    """q S C_f (1 + 2 t/c + 60 (t/c)⁴): a rudder, strut or fin (eq. 3.42)."""
    ratio = thickness / (chord + _TINY)
    return pressure * area * skin * (1 + 2 * ratio + 60 * (ratio**2) ** 2)


def junction_drag(pressure: Array, thickness: Array, chord: Array) -> Array:
    """q t² (0.75 t/c − 0.0003 / (t/c)²), where a foil meets the hull (eq. 3.45).

    It is negative below t/c = 0.074, and is then taken as zero.

    >>> round(float(junction_drag(51_250, 0.02, 0.2)), 4)
    0.9225
    """
    area = 0.75 * thickness**2 * thickness / (chord + _TINY) - 0.0003 * chord**2
    drag: Array = pressure * at_least(area, 0.0)
    return drag


def spray_drag(pressure: Array, thickness: Array) -> Array:
    """0.24 q t², where a foil pierces the surface (eq. 3.43)."""
    return 0.24 * pressure * thickness**2


def shaft_drag(pressure: Array, length: Array, diameter: Array, sin: Array, skin: Array) -> Array:
    """q l d (1.1 sin³α + π C_f), for V d/ν below 5·10⁵ (eq. 3.46). One source only."""
    drag: Array = pressure * length * diameter * (1.1 * sin * sin * sin + np.pi * skin)
    return drag


def shaft_lift(pressure: Array, length: Array, diameter: Array, sin: Array, cos: Array) -> Array:
    """1.1 q l d sin²α cos α. Derived from the cross flow of eq. 3.46."""
    return 1.1 * pressure * length * diameter * sin * sin * cos


def boundary_layer(run: Array, reynolds: Array) -> Array:
    """δ = 0.370 x Re^−0.2, at a distance `run` aft of where the wetting starts (eq. 3.37)."""
    return 0.370 * run / (reynolds + _TINY) ** 0.2


def palm_drag(pressure: Array, height: Array, width: Array, layer: Array) -> Array:
    """0.75 · 0.65 (h/δ)^⅓ w h q, for a rectangle with rounded edges (eq. 3.44). One source only.

    Ours: 0.75 (h/δ)^⅓ is the share of q that reaches the palm, so it stops at 1.
    """
    share: Array = at_most(0.75 * np.cbrt(height / (layer + _TINY)), 1.0)
    return share * 0.65 * width * height * pressure


def pod_drag(pressure: Array, length: Array, diameter: Array, skin: Array) -> Array:
    """q S C_f (1 + 1.5 (d/l)^1.5 + 7 (d/l)³) (eq. 16.13 and 16.14).

    S is π d l, as in the book's example.
    """
    ratio = diameter / (length + _TINY)
    power = ratio * np.sqrt(ratio)
    drag: Array = pressure * np.pi * diameter * length * skin * (1 + 1.5 * power + 7 * power**2)
    return drag


def drag_by_area(pressure: Array, area: Array, hull_skin: Array, form_factor: Array) -> Array:
    """q S C_f (1 + k₂), with the hull's friction coefficient (eq. 3.48)."""
    return pressure * area * hull_skin * form_factor
