"""Schröder's conversions (NACA TM 619), in any consistent units.

At one trim, drag/load and moment/load depend only on speed²/load. Each case returns r, the new
load over the old. The new speed is √r times the old, and drag and moment are r times the old.
"""

from collections.abc import Callable

import numpy as np

from planing.hooks import Array


def speed_load_ratio(dynamic_pressure: Array, beam: Array, load: Array) -> Array:
    """C_V²/C_Delta = ρ v² b² / A: his v²/A, dimensionless so that it carries to a similar hull.

    >>> speed_load_ratio(50_000, 0.5, 200)
    125.0
    """
    return 2 * dynamic_pressure * beam**2 / load


def pressure_drag(load: Array, trim: Array) -> Array:
    """A tan τ, with `trim` in radians. Derived: the rest of his drag W is called friction."""
    return load * np.tan(trim)


def ratio_to_schedule(speed: Array, load: Array, schedule: Callable[[Array], Array]) -> Array:
    """The general case, his graphical method: r for any new load against speed.

    This is where the ray from the origin through (speed², load) meets the schedule. It is NaN
    if they do not meet. A schedule that grows faster than speed² may be met more than once.
    """

    def beyond(ratio: Array) -> Array:
        return ratio * load - schedule(speed * np.sqrt(ratio))

    low, high = np.zeros_like(speed * load), np.ones_like(speed * load)
    for _ in range(60):
        short = beyond(high) < 0
        if not short.any():
            break
        high = np.where(short, 2 * high, high)
    meets = (beyond(low) < 0) & (beyond(high) >= 0)
    for _ in range(80):
        middle = (low + high) / 2
        short = beyond(middle) < 0
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return np.where(meets, high, np.nan)


def ratio_between_constant_loads(load: Array, new_load: Array) -> Array:
    """Case 1 (eq. 2 to 4)."""
    return new_load / load


def ratio_to_wing_borne(speed: Array, getaway_speed: Array) -> Array:
    """Case 2: from a constant load to the same weight under a wing (eq. 6 to 8)."""
    return 1 / (1 + (speed / getaway_speed) ** 2)


def ratio_between_wings(
    speed: Array, weight: Array, getaway_speed: Array, new_weight: Array, new_getaway_speed: Array
) -> Array:
    """Case 3a: 1/N² (eq. 11 to 14). The printed eq. 11 has its last term inside the bracket.

    >>> round(1 / ratio_between_wings(6, 11.12, 9.53, 8.34, 8), 5)
    1.36732
    """
    unloading = 1 - (speed / getaway_speed) ** 2
    return 1 / (weight / new_weight * unloading + (speed / new_getaway_speed) ** 2)


def speed_in_head_wind(speed: Array, getaway_speed: Array, wind: Array) -> Array:
    """Case 3b: the water speed in a head wind that corresponds to `speed` in a calm (eq. 17)."""
    carried = (speed / getaway_speed) ** 2
    return -carried * wind + speed * np.sqrt(1 - (wind / getaway_speed) ** 2 * (1 - carried))


def ratio_in_head_wind(speed: Array, getaway_speed: Array, wind: Array) -> Array:
    """Case 3b: eq. 18, with the term −(w/v_s)² (1 − (v/v_s)²) that the print omits.

    >>> round(float(ratio_in_head_wind(15, 25, 5)), 6)
    0.751892
    """
    carried, windy = (speed / getaway_speed) ** 2, (wind / getaway_speed) ** 2
    root = np.sqrt(1 - windy * (1 - carried))
    return 1 + carried * windy - windy * (1 - carried) - 2 * speed * wind / getaway_speed**2 * root


def froude_factors(scale: float) -> dict[str, float]:
    """What multiplies each kind of quantity on a similar hull `scale` times the size.

    >>> round(2920 * froude_factors(1 / 6)["force"], 2)
    13.52
    """
    return {
        "length": scale,
        "area": scale**2,
        "speed": scale**0.5,
        "force": scale**3,
        "moment": scale**4,
    }
