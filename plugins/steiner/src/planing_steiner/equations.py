"""The V-bottom equations of Steiner (NACA TN 1694), in SI. Angles are radians.

`depth` is her Z, the height of the chine above the keel. The chines wet at a draft of Z cos τ.
Lifts are vertical and in N; lengths are in m, and arms are along the keel from the step.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import G

GRAVITY_SLOPE = 3.1
"""k in the reconstructed gravity correction. `python -m planing_steiner.fit` refits it."""
LEAST_GRAVITY_CORRECTION = 0.4

# Table I, between Bobyleff's exact ends: 2π / (π + 4) for a flat plate and 0 for a knife edge.
_BOBYLEFF_DEG = (0, 10, 15, 20, 22.5, 24, 30, 40, 90)
_BOBYLEFF = (2 * np.pi / (np.pi + 4), 0.844, 0.823, 0.800, 0.790, 0.771, 0.750, 0.667, 0)
# Added to a divisor that is zero when nothing is wet, and to a speed that is zero at rest.
_TINY, _CREEP = 1e-300, 1e-30


def steiner_function(deadrise: Array) -> Array:
    """Her dead-rise function, (1.19 cot β)² (eq. 21)."""
    return (1.19 / np.tan(deadrise)) ** 2


def wagner_function(deadrise: Array) -> Array:
    """Wagner's dead-rise function, (π/2β − 1)² (eq. 7).

    >>> round(float(wagner_function(np.radians(22.5))), 6)
    9.0
    """
    return (np.pi / (2 * deadrise) - 1) ** 2


def bobyleff_factor(deadrise_deg: Array) -> Array:
    """C_s, the dead-rise factor of the steady-flow force (Table I).

    >>> float(bobyleff_factor(20.0))
    0.8
    """
    return np.interp(deadrise_deg, _BOBYLEFF_DEG, _BOBYLEFF)


def dry_end_loss(trim: Array, deadrise: Array) -> Array:
    """Pabst's factor 1 − 1/2A with dry chines (eq. 22)."""
    factor: Array = 1 - np.tan(trim) / (2 * np.tan(deadrise))
    return factor


def wet_end_loss(draft: Array, depth: Array, trim: Array, deadrise: Array) -> Array:
    """Pabst's factor with wet chines (eq. 23)."""
    return 1 - depth * np.sin(trim) * (draft - depth / 2) / (draft**2 * np.tan(deadrise))


def section_added_mass(penetration: Array, function: Array, density: Array) -> Array:
    """The added mass of a section `penetration` deep, normal to the keel, in kg/m (eq. 4)."""
    return np.pi / 2 * density * penetration**2 * function


def added_mass(section_mass: Array, keel_length: Array, chine_length: Array) -> Array:
    """The added mass of the hull in kg, from that of the step's section (eq. 2).

    It grows as a pyramid to where the chines wet, and as a prism aft of there.
    """
    return section_mass * (keel_length + 2 * chine_length) / 3


def inertia_lift(section_mass: Array, speed: Array, trim: Array) -> Array:
    """The first term of eq. 22 and 23, from the added mass at the step with its corrections."""
    lift: Array = section_mass * speed**2 * np.sin(trim) * np.cos(trim) ** 2
    return lift


def steady_flow_lift(
    chine_immersion: Array, beam: Array, factor: Array, pressure: Array, trim: Array
) -> Array:
    """The second term of eq. 23 (eq. 18). `chine_immersion` is y − Z cos τ, or zero."""
    return factor * pressure * beam * chine_immersion * np.sin(trim) * np.cos(trim)


def dry_buoyancy(draft: Array, trim: Array, deadrise: Array, density: Array) -> Array:
    """The last term of eq. 22 (eq. 10)."""
    lift: Array = density * G * draft**3 / (3 * np.sin(trim) * np.tan(deadrise))
    return lift


def wet_buoyancy(draft: Array, depth: Array, trim: Array, deadrise: Array, density: Array) -> Array:
    """The last term of eq. 23 (eq. 16)."""
    section = draft**2 - depth * draft + depth**2 / 3
    lift: Array = density * G * depth * section / (np.sin(trim) * np.tan(deadrise))
    return lift


def gravity_correction(wetted_beam: Array, speed: Array, deadrise: Array, slope: float) -> Array:
    """C_g = 1 − k tan β √(g b/2) / V, before it is held at 0.4. Reconstructed: figure 8 is lost."""
    return 1 - slope * np.tan(deadrise) * np.sqrt(G * wetted_beam / 2) / (speed + _CREEP)


def friction_force(
    coefficient: Array, pressure: Array, planform_area: Array, deadrise: Array
) -> Array:
    """Skin friction along the keel, in N, on the V bottom over `planform_area`. Derived."""
    force: Array = coefficient * pressure * planform_area / np.cos(deadrise)
    return force


def inertia_arm(keel_length: Array, chine_length: Array) -> Array:
    """Where the inertia force acts: two thirds of the way aft along the dry chines. Derived."""
    return chine_length + (keel_length - chine_length) / 3


def steady_flow_arm(chine_length: Array) -> Array:
    """Where the steady-flow force acts: the middle of the wet chines. Derived."""
    return chine_length / 2


def buoyancy_arm(keel_length: Array, chine_length: Array) -> Array:
    """The centroid of the immersed wedge, forward of the step. Derived.

    The wedge is a pyramid on the wetted keel, less the pyramid above the chines.
    """
    ratio = chine_length / (keel_length + _TINY)
    return keel_length * (1 + ratio) * (1 + ratio**2) / (4 * (1 + ratio + ratio**2))


def moment(lift_moment: Array, lift: Array, drag: Array, trim: Array) -> Array:
    """The moment about the step in N m, from the sum of each lift times its arm. Derived.

    The whole normal force acts at the lifts' mean arm. Friction is on the keel's line.
    """
    normal = lift * np.cos(trim) + drag * np.sin(trim)
    about_step: Array = lift_moment * normal / (lift + _TINY)
    return about_step
