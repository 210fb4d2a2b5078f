"""Gott's separation of forces (RAE B.A.1441). Angles are in radians.

At one trim and draft, each force is a straight line in V²:

    lift   = ρ g b³ H_L + ½ ρ b² V² C_L
    drag   = ρ g b³ H_D + ½ ρ b² V² C_D
    moment = ρ g b⁴ H_M + ½ ρ b³ V² C_M

Over ρ g b³ (or ρ g b⁴), that is H + C × head, where the head is V² / 2gb. A `draft` is in
beams, and the moment is about the keel at the step.
"""

import numpy as np

from planing.hooks import Array
from planing.physics import G, wedge_displacement


def static_force(coefficient: Array, density: Array, beam: Array) -> Array:
    """ρ g b³ H, in N from kg/m³ and m: the intercept of his line. A moment is b times this.

    >>> round(static_force(0.5, 1000, 0.2), 2)
    39.23
    """
    return coefficient * density * G * beam**3


def dynamic_force(coefficient: Array, dynamic_pressure: Array, beam: Array) -> Array:
    """½ ρ b² V² C, in N from Pa and m: the V² part of his line. A moment is b times this.

    >>> dynamic_force(0.25, 8000, 0.5)
    500.0
    """
    return coefficient * dynamic_pressure * beam**2


def chine_height(trim: Array, deadrise: Array) -> Array:
    """Z cos τ in beams, with Z = (b/2) tan β: the draft at which the chine meets still water."""
    height: Array = np.tan(deadrise) * np.cos(trim) / 2
    return height


def hydrostatic_parts(draft: Array, trim: Array, deadrise: Array) -> tuple[Array, Array]:
    """The sizes of a wedge's normal force below and above still water, over ρ g b³ (section 6).

    The wetted edge runs straight across from where the keel meets the water, and the pressure
    above still water is negative. The cut-away rule is not applied.
    """
    below = wedge_displacement(draft, np.ones_like(draft), trim, deadrise) * np.cos(trim)
    return below, below - draft * (draft - chine_height(trim, deadrise)) / (2 * np.sin(trim))


def hydrostatic_force(draft: Array, trim: Array, deadrise: Array) -> Array:
    """A wedge's net normal force over ρ g b³. His cut-away rule makes it zero with dry chines."""
    chine = chine_height(trim, deadrise)
    force: Array = draft * np.maximum(draft - chine, 0) / (2 * np.sin(trim))
    return force


def hydrostatic_coefficients(draft: Array, trim: Array, deadrise: Array) -> dict[str, Array]:
    """H_L, H_D and H_M of a wedge. Derived: the force acts at a third of the wetted keel."""
    force = hydrostatic_force(draft, trim, deadrise)
    return {
        "lift": force * np.cos(trim),
        "drag": force * np.sin(trim),
        "moment": force * draft / (3 * np.sin(trim)),
    }


def along_keel(lift: Array, drag: Array, trim: Array) -> Array:
    """The force along the keel, which on a simple form is friction alone (section 8)."""
    return drag * np.cos(trim) - lift * np.sin(trim)


def normal_to_keel(lift: Array, friction: Array, trim: Array) -> Array:
    """The pressure force behind a measured lift, which includes friction's downward part.

    This is the other half of section 8's resolution. The forces are in any one unit.
    """
    return (lift + friction * np.sin(trim)) / np.cos(trim)


def pressure_lift_and_drag(normal: Array, trim: Array) -> tuple[Array, Array]:
    """The lift and drag of a force normal to the keel, in its unit (section 8)."""
    return normal * np.cos(trim), normal * np.sin(trim)


def friction_lift_and_drag(friction: Array, trim: Array) -> tuple[Array, Array]:
    """The lift and drag of a force aft along the keel, in its unit (section 8)."""
    return -friction * np.sin(trim), friction * np.cos(trim)
