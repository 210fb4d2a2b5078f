"""The coefficients of DTMB R-80, and the form in which we fair them.

`arm_ratio` is a/b, the center of pressure from the stern over the beam.
"""

import attrs
import numpy as np

from planing.hooks import Array


def lift_coefficient(load: Array, density: Array, arm: Array, beam: Array, speed: Array) -> Array:
    """C_L = 2L / (ρ a b v²), in any consistent units.

    >>> round(lift_coefficient(4000, 1.99, 5, 5, 50), 4)
    0.0643
    """
    return 2 * load / (density * arm * beam * speed**2)


def loading(load: Array, dynamic_pressure: Array, beam: Array) -> Array:
    """C_L a/b = 2L / (ρ b² v²), in any consistent units: R-80's C_L with the unknown a taken out.

    >>> round(loading(4000, 1.99 * 50**2 / 2, 5), 4)
    0.0643
    """
    return load / (dynamic_pressure * beam**2)


def pressure_drag(load: Array, trim: Array) -> Array:
    """L tan τ, with `trim` in radians. Derived: the rest of the drag is called friction."""
    return load * np.tan(trim)


def moment(lift: Array, drag: Array, trim: Array, arm: Array) -> Array:
    """The moment about the keel at the stern, of the normal force acting at R-80's a.

    It is in N m from N and m, with `trim` in radians.
    """
    return (lift * np.cos(trim) + drag * np.sin(trim)) * arm


@attrs.frozen
class Curves:
    """Characteristic curves, with trim τ and dead rise β in degrees.

    ln C_L = c₀ + c₁ ln τ + c₂ ln(a/b) + c₃ β, where `lift` is (c₀, c₁, c₂, c₃)
    ln[(D/L − tan τ) C_L] = d₀ + d₁ ln(a/b) + d₂ β, where `friction` is (d₀, d₁, d₂)
    """

    lift: tuple[float, ...]
    friction: tuple[float, ...]

    def lift_coefficient(self, trim_deg: Array, arm_ratio: Array, deadrise_deg: Array) -> Array:
        """C_L, dimensionless, at a trim and dead rise in degrees and an a/b."""
        c0, c1, c2, c3 = self.lift
        return np.exp(c0 + c3 * deadrise_deg) * trim_deg**c1 * arm_ratio**c2

    def arm_ratio(self, trim_deg: Array, loading: Array, deadrise_deg: Array) -> Array:
        """The a/b at which the curves carry `loading`, which is C_L a/b = 2L / (ρ b² v²)."""
        at_one_beam = self.lift_coefficient(trim_deg, np.ones_like(trim_deg), deadrise_deg)
        return (loading / at_one_beam) ** (1 / (1 + self.lift[2]))

    def drag_over_lift(self, trim_deg: Array, arm_ratio: Array, deadrise_deg: Array) -> Array:
        """D/L, dimensionless, at a trim and dead rise in degrees and an a/b."""
        d0, d1, d2 = self.friction
        friction = np.exp(d0 + d2 * deadrise_deg) * arm_ratio**d1
        lift = self.lift_coefficient(trim_deg, arm_ratio, deadrise_deg)
        return np.tan(np.radians(trim_deg)) + friction / lift
