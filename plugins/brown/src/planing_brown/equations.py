"""The equations of Brown (1971), after Shuford (1958), in SI. Angles are radians.

`aspect` is λ, the mean wetted length over the beam. Coefficients are on ½ρV²b². Eq. 11 is

    C_L = (π/4) sin 2τ cos τ (linear + cross + static)

Neither report was seen; the README says what confirms each term.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import G

CROSS_FLOW_DRAG = 1.33
"""The drag coefficient of the flow across a bottom with plain, sharp chines."""


def lift_factor(trim: Array) -> Array:
    """(π/4) sin 2τ cos τ, which multiplies each term of eq. 11.

    >>> trim, deadrise = np.radians([4, 10])
    >>> terms = linear_term(3, deadrise) + cross_flow_term(3, trim, deadrise)
    >>> round(float(lift_factor(trim) * terms), 3)
    0.087
    """
    factor: Array = np.pi / 4 * np.sin(2 * trim) * np.cos(trim)
    return factor


def linear_term(aspect: Array, deadrise: Array) -> Array:
    """(1 − sin β) λ / (1 + λ): the underside of a lifting surface."""
    term: Array = (1 - np.sin(deadrise)) * aspect / (1 + aspect)
    return term


def cross_flow_term(aspect: Array, trim: Array, deadrise: Array) -> Array:
    """(1.33/π) λ sin 2τ cos β: the flow that separates at the chines."""
    term: Array = CROSS_FLOW_DRAG / np.pi * aspect * np.sin(2 * trim) * np.cos(deadrise)
    return term


def static_pressure(aspect: Array, trim: Array, beam: Array, density: Array) -> Array:
    """The static term, 0.4 (λ/C_V)² / cos τ, times ½ρV² so that it holds at rest. In Pa."""
    pressure: Array = 0.4 * aspect**2 * (0.5 * density * G * beam) / np.cos(trim)
    return pressure


def friction_coefficient(skin: Array, aspect: Array, deadrise: Array) -> Array:
    """C_f λ / cos β: the friction along the keel, for the skin-friction coefficient `skin`."""
    coefficient: Array = skin * aspect / np.cos(deadrise)
    return coefficient


def drag(lift: Array, friction: Array, trim: Array) -> Array:
    """The horizontal force, from the lift and the friction along the keel (eq. 12)."""
    force: Array = lift * np.tan(trim) + friction / np.cos(trim)
    return force


def center_of_pressure(linear: Array, cross_flow: Array, static: Array) -> Array:
    """Where the three lifts act together, in mean wetted lengths from the transom. Derived.

    7/8 and 1/2 are Shuford's as recalled, and unconfirmed. 1/3 is the centroid of a wedge.
    """
    whole = linear + cross_flow + static + 1e-300  # zero when nothing is wet
    return (7 / 8 * linear + cross_flow / 2 + static / 3) / whole


def moment(
    lift: Array, arm: Array, friction: Array, beam: Array, trim: Array, deadrise: Array
) -> Array:
    """The moment about the step, in N m. Derived.

    The pressure, which carries the lift and the downward part of friction, acts `arm` forward of
    the step. Friction acts (b/4) tan β above the keel.
    """
    normal = lift / np.cos(trim) + friction * np.tan(trim)
    about_step: Array = normal * arm + friction * beam / 4 * np.tan(deadrise)
    return about_step
