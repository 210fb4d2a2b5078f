"""The wake, and the force on one section in it. The README gives the standing of each equation.

Units are SI, and angles are radians unless their names say otherwise. X runs aft from the step.
Heights are above the forebody's keel line, carried on aft. The force on unit length is

    f = ρ g A r + W² (∂m/∂h + ρ c)

where W is the section's speed into the water: V α, and any speed at which it sinks.
"""

import functools
import math

import numpy as np

from planing.hooks import Array
from planing.physics import G

LONGEST_WETTED_BEAMS = 3.0
"""The wake's fit ends at this λ."""
_CREST = 20.5  # of the fit, in u. Beyond it the wake is held level.
_STEP_WET, _STEP_DRY = 1.5, 3.5  # in V / √(g d)
_LEAST_DRAFT = 0.02  # in beams, for a whole wake
# Faltinsen's table 8.3 ends at 40°. An upright wall, which piles nothing up, is our last entry.
_PILE_UP_AT = np.radians([0, 4, 7.5, 10, 15, 20, 25, 30, 40, 90])
_PILE_UP = np.array([np.pi / 2, 1.5695, 1.5623, 1.5556, 1.5361, 1.5087, 1.4709, 1.4243, 1.2866, 1])
# A flat section would wet all at once, and an upright one never.
FLATTEST, STEEPEST = math.radians(0.5), math.radians(89.5)


def still_water(aft: Array, draft: Array, trim: Array) -> Array:
    """w₀ = d / cos τ + X tan τ."""
    height: Array = draft / np.cos(trim) + aft * np.tan(trim)
    return height


def wake(aft_beams: Array, trim_deg: Array, speed_coefficient: Array, wetted_beams: Array) -> Array:
    """H / b, on the center line (Savitsky 1988, from Faltinsen's eq. 9.19 to 9.22).

    >>> round(float(wake(2.0, 10.0, 4.0, 2.0)), 3)
    0.324
    """
    u = np.minimum(trim_deg**0.7 * speed_coefficient**-0.6 * aft_beams, _CREST)
    rise = 0.0108 * np.minimum(wetted_beams, LONGEST_WETTED_BEAMS) * trim_deg**0.34
    height: Array = 0.02064 * u * u - 0.00448 * u**2.44 + rise * aft_beams
    return height


def ventilation(speed: Array, draft: Array) -> Array:
    """v: 0 while the step is wet, rising smoothly to 1 when it runs dry."""
    along = np.clip((speed / np.sqrt(G * draft) - _STEP_WET) / (_STEP_DRY - _STEP_WET), 0, 1)
    share: Array = along * along * (3 - 2 * along)
    return share


def surface(still: Array, wake: Array, ventilation: Array) -> Array:
    """w = (1 − v) w₀ + v min(H, w₀)."""
    height: Array = still + ventilation * np.minimum(wake - still, 0)
    return height


def pile_up(deadrise: Array) -> Array:
    """p: the wetted half-beam over that at the undisturbed surface (Faltinsen, table 8.3)."""
    factor: Array = np.interp(deadrise, _PILE_UP_AT, _PILE_UP)
    return factor


def added_mass_coefficient(deadrise: Array) -> Array:
    """k: a wedge's added mass over a flat plate's (Faltinsen, eq. 9.71).

    >>> round(float(added_mass_coefficient(np.radians(20))), 4)
    0.8794
    """
    return np.interp(deadrise, *_added_mass_table())


@functools.cache
def _added_mass_table() -> tuple[Array, Array]:
    """A table, because numpy has no gamma function and scipy is slow to import."""

    def k(deadrise: float) -> float:
        share, gamma = deadrise / math.pi, math.gamma
        gammas = gamma(1.5 - share) / (gamma(1 - share) ** 2 * gamma(0.5 + share))
        return 2 * math.tan(deadrise) / math.pi * (math.pi * gammas / math.sin(deadrise) - 1)

    angles = np.linspace(FLATTEST, STEEPEST, 179)
    return angles, np.array([k(each) for each in angles])


def immersed_area(depth: Array, half_beam: Array, tan_deadrise: Array) -> Array:
    """A, of a straight V with upright sides, for an immersion h that is not negative."""
    width = np.minimum(depth / tan_deadrise, half_beam)
    area: Array = width * (2 * depth - width * tan_deadrise)
    return area


def stern_relief(to_the_stern: Array, beam: Array, speed_coefficient: Array) -> Array:
    """r = tanh(2.5 (L_a − X) / (0.34 b C_V)): Garme's loss of pressure toward a dry stern."""
    relief: Array = np.tanh(2.5 * to_the_stern / (0.34 * beam * speed_coefficient))
    return relief


def mass_by_depth(deadrise: Array) -> Array:
    """∂m/∂h over ρ c, which is k π p / tan β while the chine is dry."""
    growth: Array = added_mass_coefficient(deadrise) * np.pi * pile_up(deadrise) / np.tan(deadrise)
    return growth


def added_mass(wetted_half_beam: Array, deadrise: Array) -> Array:
    """m over ρ, which is k (π/2) c² (Faltinsen, eq. 9.63)."""
    mass: Array = added_mass_coefficient(deadrise) * (np.pi / 2) * wetted_half_beam**2
    return mass


def wake_share(draft: Array, beam: Array) -> Array:
    """A step that is leaving the water cuts less and less of a wake. This is our choice."""
    along = np.clip(draft / (_LEAST_DRAFT * beam), 0, 1)
    share: Array = along * along * (3 - 2 * along)
    return share


def pressure_drag(normal_force: Array, trim: Array, keel_angle: Array) -> Array:
    """∫f (τ − φ). It is a push where the afterbody's keel still rises aft."""
    return normal_force * (trim - keel_angle)
