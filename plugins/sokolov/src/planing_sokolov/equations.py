"""The plate theory of Sokolov (NACA TM 1246), in SI. `trim` is in radians.

His b is `length`, the wetted length; b₀ is `still_length`, the part below still water; l is
`beam`. `retardation` is ε, the mean fractional slowing of the flow. Coefficients are on the
dynamic pressure and the wetted area.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import G

TRANSITION_REYNOLDS = 5e5
WAVE_RISE = 1.15
"""χ = b/b₀, which he recommends for trims of 3° to 4°."""


def still_water_length(draft: Array, trim: Array) -> Array:
    """b₀, the length of plate below still water, in m."""
    length: Array = draft / np.sin(trim)
    return length


def hydrostatic_force(
    density: Array, beam: Array, length: Array, still_length: Array, trim: Array
) -> Array:
    """The hydrostatic force normal to the plate, in N. Its lift and drag are eq. 33 and 31."""
    return 0.5 * density * G * np.sin(trim) * (2 * still_length - length) * length * beam


def hydrostatic_moment(
    density: Array, beam: Array, length: Array, still_length: Array, trim: Array
) -> Array:
    """Its moment about the step, in N m (eq. 37)."""
    return density * G * beam * length**2 * np.sin(trim) * (3 * still_length - 2 * length) / 6


def lift_coefficient(retardation: Array, trim: Array) -> Array:
    """C_y, the hydrodynamic lift of circulation and form together (eq. 34).

    >>> round(float(lift_coefficient(0.03, np.radians(4))), 4)
    0.059
    """
    return retardation * (2 - retardation) * np.cos(trim)


def circulation_coefficient(retardation: Array, trim: Array) -> Array:
    """The part of C_y that is due to circulation (eq. 33). The rest is due to form."""
    return 2 * (np.cos(trim) + retardation - 1)


def form_drag_coefficient(retardation: Array, trim: Array) -> Array:
    """C_x (eq. 34)."""
    return retardation * (2 - retardation) * np.sin(trim)


def friction_drag_coefficient(friction: Array | float, retardation: Array, trim: Array) -> Array:
    """C_R, for the skin-friction coefficient `friction` (eq. 34)."""
    return friction * (1 - retardation) ** 2 * np.cos(trim)


def moment_coefficient(retardation: Array) -> Array:
    """C_M, on dynamic pressure, beam and length squared (eq. 39 and 42)."""
    return 1.58 * retardation


def load_coefficient(retardation: Array, trim: Array, aspect_ratio: Array) -> Array:
    """C_B, the hydrodynamic lift on dynamic pressure and beam squared (eq. 43)."""
    return lift_coefficient(retardation, trim) / aspect_ratio


def drag_over_lift(friction: Array | float, retardation: Array, trim: Array) -> Array:
    """μ in pure planing (eq. 45, with the square that the print omits).

    >>> round(float(drag_over_lift(0.003, 0.021, np.radians(4))), 3)
    0.139
    """
    return np.tan(trim) + friction * (1 - retardation) ** 2 / (retardation * (2 - retardation))


def infinite_span_retardation(trim: Array) -> Array:
    """ε at infinite span, by the approximation that Table 1 follows (eq. 36)."""
    return 2 * np.tan(trim / 2)


def reynolds_number(speed: Array, length: Array, viscosity: Array) -> Array:
    """V b / ν, kept above zero so that C_f is finite at rest, where it multiplies zero."""
    return speed * length / viscosity + 1e-30


def laminar_friction(reynolds: Array) -> Array:
    """C_f by eq. 25."""
    return 1.327 / np.sqrt(reynolds)


def transitional_friction(reynolds: Array) -> Array:
    """C_f by Prandtl's eq. 26, and by eq. 25 below a Reynolds number of 5·10⁵."""
    prandtl = 0.074 / reynolds**0.2 - 1700 / reynolds
    return np.where(reynolds < TRANSITION_REYNOLDS, laminar_friction(reynolds), prandtl)


def turbulent_friction(reynolds: Array) -> Array:
    """C_f by eq. 27."""
    return 0.072 / reynolds**0.2


def retardation_from_run(
    *,
    load: Array,
    speed: Array,
    trim: Array,
    beam: Array,
    length: Array,
    still_length: Array,
    density: Array,
) -> Array:
    """ε from a measured run, as he reduced Sottorf's (section 3). NaN if no ε carries the load."""
    buoyancy = hydrostatic_force(density, beam, length, still_length, trim)
    pressure = (load / np.cos(trim) - buoyancy) / (0.5 * density * speed**2 * beam * length)
    return 1 - np.sqrt(np.where(pressure <= 1, 1 - pressure, np.nan))
