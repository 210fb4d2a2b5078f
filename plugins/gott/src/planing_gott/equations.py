"""Gott's separation of forces (RAE B.A.1441). Lengths are in beams and angles in radians.

At one trim and draft, each force is a straight line in V²:

    lift   = ρ g b³ H_L + ½ ρ b² V² C_L
    drag   = ρ g b³ H_D + ½ ρ b² V² C_D
    moment = ρ g b⁴ H_M + ½ ρ b³ V² C_M

Over ρ g b³ (or ρ g b⁴), that is H + C × head, where the head is V² / 2gb.
"""

import numpy as np

from planing.hooks import Array


def hydrostatic_parts(draft: Array, trim: Array, deadrise: Array) -> tuple[Array, Array]:
    """The sizes of a wedge's normal force below and above still water, over ρ g b³ (section 6).

    The wetted edge runs straight across from where the keel meets the water, and the pressure
    above still water is negative. The cut-away rule is not applied.
    """
    chine = np.tan(deadrise) * np.cos(trim) / 2
    dry = np.minimum(draft, chine)
    below = dry / chine * (draft**2 - draft * dry + dry**2 / 3) / (2 * np.sin(trim))
    return below, below - draft * (draft - chine) / (2 * np.sin(trim))


def hydrostatic_force(draft: Array, trim: Array, deadrise: Array) -> Array:
    """A wedge's net normal force over ρ g b³. His cut-away rule makes it zero with dry chines."""
    chine = np.tan(deadrise) * np.cos(trim) / 2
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
