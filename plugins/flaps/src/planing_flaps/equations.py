"""The flap equations of Savitsky and Brown (1976), in SI. Their fits take angles in degrees.

`span` is that of all the flaps together: σ b in the paper.
"""

from planing.hooks import Array


def lift(chord: Array, span: Array, angle_deg: Array, pressure: Array) -> Array:
    """Δ_F = 0.046 L_F δ σ b q (eq. 5), for the dynamic pressure q.

    >>> round(lift(0.3, 2.0, 5, 50_000))
    6900
    """
    return 0.046 * chord * angle_deg * span * pressure


def drag(lift: Array, trim_deg: Array, angle_deg: Array) -> Array:
    """D_F = 0.0052 Δ_F (τ + δ) (eq. 6). The paper counts Δ_F tan τ apart, with the hull's."""
    return 0.0052 * lift * (trim_deg + angle_deg)


def moment(lift: Array, chord: Array, span: Array, beam: Array) -> Array:
    """M_F = Δ_F (0.6 b + L_F (1 − σ)) (eq. 7), about the flap's trailing edge."""
    return lift * (0.6 * beam + chord * (1 - span / beam))


def hinge_moment(lift: Array, chord: Array) -> Array:
    """H_F = 0.139 Δ_F L_F (eq. 8), in N m, for all the flaps together.

    >>> round(hinge_moment(6900, 0.3), 1)
    287.7
    """
    return 0.139 * lift * chord


def extension(chord: Array, span: Array, beam: Array) -> Array:
    """σ L_F: how far the flaps lengthen the bottom. Published for σ = 1, and derived below it."""
    return span / beam * chord


def center_of_lift(chord: Array, span: Array, beam: Array) -> Array:
    """Forward of the transom: 0.6 b ahead of the lengthened bottom's end, which gives eq. 7."""
    return 0.6 * beam - extension(chord, span, beam)
