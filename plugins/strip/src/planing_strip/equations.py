"""The equations of one section, and of the hull's motion. The README gives the standing of each.

Here and in the modules that build on this one, ρ, g and the greatest beam b are 1. A length is
in beams, a speed in √(g b), a time in √(b/g) and a force in ρ g b³. Angles are radians.

The force on unit length of keel, normal to its straight part, is

    f = m DW/Dt + W Dm/Dt + c cos β W|W| + r A
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from planing.hooks import Array
from planing.physics import at_least, at_most, schoenherr

TINY = 1e-100
"""Added to a divisor that vanishes with its dividend, as when nothing is wet."""

# Faltinsen's table 8.3 ends at 40°. An upright wall, which piles nothing up, is our last entry.
_PILE_UP_AT = np.radians([0, 4, 7.5, 10, 15, 20, 25, 30, 40, 90])
_PILE_UP = np.array([np.pi / 2, 1.5695, 1.5623, 1.5556, 1.5361, 1.5087, 1.4709, 1.4243, 1.2866, 1])
# A flat section would wet all at once, and an upright one never.
_FLATTEST, _STEEPEST = math.radians(0.5), math.radians(89.5)


def pile_up(deadrise: Array) -> Array:
    """p: the wetted half-beam over that at the undisturbed surface (Faltinsen, table 8.3)."""
    factor: Array = np.interp(deadrise, _PILE_UP_AT, _PILE_UP)
    return factor


def added_mass_coefficient(deadrise: Array) -> Array:
    """k: a wedge's added mass over a flat plate's (Faltinsen, eq. 9.71).

    >>> round(float(added_mass_coefficient(np.radians(20))), 5)
    0.87942
    """
    return np.interp(deadrise, *_added_mass_table())


@functools.cache
def _added_mass_table() -> tuple[Array, Array]:
    """A table, because numpy has no gamma function and scipy is slow to import."""

    def k(deadrise: float) -> float:
        share, gamma = deadrise / math.pi, math.gamma
        gammas = gamma(1.5 - share) / (gamma(1 - share) ** 2 * gamma(0.5 + share))
        return 2 * math.tan(deadrise) / math.pi * (math.pi * gammas / math.sin(deadrise) - 1)

    angles = np.linspace(_FLATTEST, _STEEPEST, 179)
    return angles, np.array([k(each) for each in angles])


class Section(NamedTuple):
    """A straight V with upright sides. `tan` and `cos` are of its dead rise β."""

    half_beam: Array
    tan: Array
    cos: Array
    spread: Array
    """p / tan β: the wetted half-beam for unit immersion, until the chine wets."""
    inertia: Array
    """k π/2: the added mass m over c²."""


def section(half_beam: Array, deadrise: Array) -> Section:
    """The section of a half-beam in beams and a dead rise in radians, held within 0.5° to 89.5°."""
    deadrise = at_most(at_least(deadrise, _FLATTEST), _STEEPEST)
    tan, inertia = np.tan(deadrise), np.pi / 2 * added_mass_coefficient(deadrise)
    return Section(half_beam, tan, (1 + tan * tan) ** -0.5, pile_up(deadrise) / tan, inertia)


def wetted_half_beam(depth: Array, of: Section) -> Array:
    """c = min(p h / tan β, y), for an immersion h that is not negative (Faltinsen, eq. 9.64)."""
    return np.minimum(of.spread * depth, of.half_beam)


def added_mass(depth: Array, of: Section) -> Array:
    """m = k (π/2) c², for an immersion that is not negative (Faltinsen, eq. 9.63)."""
    return of.inertia * wetted_half_beam(depth, of) ** 2


def immersed_area(depth: Array, of: Section) -> Array:
    """A, below the undisturbed surface, for an immersion that is not negative."""
    width = np.minimum(depth / of.tan, of.half_beam)
    return width * (2 * depth - width * of.tan)


def transom_relief(x: Array, speed: Array) -> Array:
    """r = tanh(2.5 x / (0.34 C_V)): Garme's loss of pressure toward a dry transom."""
    return np.tanh(x / relief_length(speed))


def relief_length(speed: Array) -> Array:
    """0.34 C_V / 2.5, in beams: the scale of x in `transom_relief`. `speed` is C_V."""
    return 0.34 / 2.5 * speed + TINY


def flow(
    speed: Array, sin: Array, cos: Array, rising: Array, swinging: Array
) -> tuple[Array, Array]:
    """U, aft along the keel, and W₀, into the bottom (Sun, eq. 7.43).

    `sin` and `cos` are of the trim. `rising` is Ż − w, and `swinging` is ξ τ̇.
    """
    return speed * cos + rising * sin, speed * sin - rising * cos - swinging


def mass_growth(
    by_depth: Array, by_station: Array, along: Array, into: Array, slope: Array, entry: Array
) -> Array:
    """Dm/Dt = (∂m/∂h)(W₀ + U z′) − U ∂m/∂x. Water that the hull leaves gives no momentum back.

    `along` is U, `into` is W₀, `slope` is the keel's z′, and `entry` is W.
    """
    growth = by_depth * (into + along * slope) - along * by_station
    return np.where(entry > 0, np.maximum(growth, 0.0), 0.0)


def cross_flow(half_beam: Array, entry: Array, of: Section) -> Array:
    """c cos β W|W|: the drag of the flow across the section."""
    return half_beam * of.cos * entry * abs(entry)


def friction(speed: Array, area: Array, reynolds: Array, roughness: Array) -> Array:
    """D_f = ½ V² S (C_f + ΔC_f), along the keel, with Schoenherr's C_f."""
    return 0.5 * speed * speed * area * (schoenherr(reynolds) + roughness)


def accelerations(
    mass: Array, inertia: Array, added: Array, cos: Array, heave: Array, pitch: Array
) -> tuple[Array, Array]:
    """Z̈ and τ̈, from the force and moment without them. `added` holds Aₙ = ∫m ξⁿ.

    (M + A₀ cos²τ) Z̈ + A₁ cos τ τ̈ = heave
    A₁ cos τ Z̈ + (M k_y² + A₂) τ̈ = pitch
    """
    heaving, coupling, pitching = mass + added[0] * cos * cos, added[1] * cos, inertia + added[2]
    determinant = heaving * pitching - coupling * coupling
    return (
        (pitching * heave - coupling * pitch) / determinant,
        (heaving * pitch - coupling * heave) / determinant,
    )
