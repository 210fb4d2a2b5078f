"""The equations of Savitsky (1964), in SI. Angles are radians unless their names end in _deg.

`aspect` is his λ, the mean wetted length over the beam. The lift equations are multiplied
through by the dynamic pressure, so that they hold at zero speed. Equations take the
sines and tangents of angles, so that an evaluation computes each only once.
"""

import numpy as np

from planing import physics
from planing.hooks import Array
from planing.physics import G, at_least, at_most

# Day and Haag's porpoising chart (his fig. 18): third-party fits, as x², x and constant terms.
_PORPOISING = {
    0: (78.502, 15.232, -2.3669),
    10: (76.916, 8.8667, 0.1276),
    20: (68.500, 12.662, 0.5128),
}
# Added to a divisor that is zero when nothing is wet.
_TINY = 1e-300


def wetted_keel_length(draft: Array, sin_trim: Array) -> Array:
    """L_K, the length of keel below still water, in m (eq. 4)."""
    return draft / sin_trim


def chine_lag(beam: Array, tan_trim: Array, tan_deadrise: Array) -> Array:
    """How much shorter the wetted chine is than the wetted keel, in m (eq. 3)."""
    return beam * tan_deadrise / (np.pi * tan_trim)


def flat_plate_wave_rise(still_aspect: Array) -> Array:
    """What the wave rise adds to a flat plate's length below still water, in beams (eq. 1)."""
    return physics.flat_plate_wave_rise(still_aspect)


def lift_trim_factor(trim_deg: Array) -> Array:
    """τ^1.1, the `trim_factor` that both terms of eq. 15 share."""
    return trim_deg**1.1


def dynamic_lift_coefficient(trim_factor: Array, aspect: Array) -> Array:
    """The first term of eq. 15, 0.0120 τ^1.1 λ^0.5.

    >>> round(float(dynamic_lift_coefficient(lift_trim_factor(4.0), 4.0)), 4)
    0.1103
    """
    return 0.0120 * trim_factor * aspect**0.5


def buoyant_pressure(trim_factor: Array, aspect: Array, beam: Array, density: Array) -> Array:
    """The second term of eq. 15, 0.0055 τ^1.1 λ^2.5 / C_V², times the dynamic pressure, in Pa."""
    return (0.0055 * 0.5 * G) * trim_factor * aspect * aspect * aspect**0.5 * density * beam


def with_deadrise(flat: Array, deadrise_deg: Array, pressure: Array | float = 1.0) -> Array:
    """A V bottom's lift coefficient from a flat plate's (eq. 16), both times `pressure`.

    >>> round(float(with_deadrise(0.085, 10)), 3)
    0.07
    """
    return flat - 0.0065 * deadrise_deg * flat**0.6 * pressure**0.4


def hydrostatic_lift(lift: Array, buoyant: Array, flat: Array) -> Array:
    """The part of `lift` in the ratio of eq. 15's second term to its whole, in N. Derived."""
    return lift * buoyant / (flat + _TINY)


def center_of_pressure(wetted_length: Array, aspect: Array, speed: Array, beam: Array) -> Array:
    """The distance of the pressure's resultant forward of the transom, in m (eq. 28).

    At rest it is a third of the wetted length, and at high speed three quarters.

    >>> [round(float(center_of_pressure(1.0, 1.0, speed, 1.0)), 2) for speed in (0.0, 100.0)]
    [0.33, 0.75]
    """
    buoyant = G * beam * aspect * aspect + _TINY
    return wetted_length * (0.75 - buoyant / (5.21 * speed * speed + 2.39 * buoyant))


def bottom_speed_squared(
    dynamic_coefficient: Array, deadrise_deg: Array, aspect: Array, cos_trim: Array
) -> Array:
    """(V₁/V)², for the mean speed V₁ over the bottom. Negative at very short wetted lengths."""
    return 1 - with_deadrise(dynamic_coefficient, deadrise_deg) / (aspect * cos_trim + _TINY)


def share_of_two_dimensional_lift(slowing: Array, tan_trim: Array) -> Array:
    """His dynamic lift over that of an infinitely wide plate, π sin τ per unit of area and ½ρV².

    `slowing` is (V₁/V)². His lift goes as √λ, so the share passes 1 on a very short bottom.
    """
    return (1 - slowing) / (np.pi * tan_trim)


def friction_force(coefficient: Array, bottom_pressure: Array, area: Array) -> Array:
    """D_f, along the keel, in N (eq. 19): C_f + ΔC_f, times ½ρV₁², times λ b² / cos β."""
    return coefficient * bottom_pressure * area


def friction_height(beam: Array, tan_deadrise: Array) -> Array:
    """How far above the keel friction acts, (b/4) tan β, in m."""
    return 0.25 * beam * tan_deadrise


def drag(lift: Array, friction: Array, tan_trim: Array, cos_trim: Array) -> Array:
    """D, the horizontal force, in N (eq. 18)."""
    return lift * tan_trim + friction / cos_trim


def normal_force(lift: Array, friction: Array, tan_trim: Array, cos_trim: Array) -> Array:
    """The pressure's resultant, in N. It carries the lift and the downward part of friction."""
    return lift / cos_trim + friction * tan_trim


def porpoising_trim_deg(lift_coefficient: Array, deadrise_deg: Array) -> Array:
    """The trim above which a hull porpoises: straight between the chart's three dead rises.

    >>> round(float(porpoising_trim_deg(2 * 0.186**2, 10.0)), 1)
    4.4
    """
    x = np.sqrt(lift_coefficient / 2)
    flat, ten, twenty = (np.polyval(terms, x) for terms in _PORPOISING.values())
    steps = deadrise_deg / 10 - 1
    trim: Array = ten + at_most(steps, 0.0) * (ten - flat) + at_least(steps, 0.0) * (twenty - ten)
    return trim
