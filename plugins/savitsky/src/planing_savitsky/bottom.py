"""The wetted bottom of a prism: by either paper, continued to dry chines and to a flat plate."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, Point
from planing.physics import NEARLY_FLAT_DEG, at_least, at_most, wetted_lengths_1976

from . import equations

_Mask = NDArray[np.bool_]

# Keeps the ratios finite for a flat plate, which has no lag, and at zero draft, which wets no beam.
_TINY = 1e-200


# One is built for every evaluation, and a tuple is built faster than a frozen class.
class WettedBottom(NamedTuple):
    """What follows from the hull, draft and trim alone. Lengths are in meters."""

    tan_trim: Array
    cos_trim: Array
    tan_deadrise: Array
    beam: Array
    """The wetted beam, which is less than the hull's while the chines are dry."""
    keel_length: Array
    chine_length: Array
    """Negative while the chines are dry."""
    length: Array
    """The mean wetted length."""
    area: Array
    nearly_flat: _Mask

    @classmethod
    def of_1964(cls, point: Point) -> "WettedBottom":
        tan_trim, tan_deadrise = np.tan(point.trim), np.tan(point.deadrise)
        cos_trim = 1 / _secant(tan_trim)
        still_length = equations.wetted_keel_length(point.draft, tan_trim * cos_trim)
        lag = equations.chine_lag(point.beam, tan_trim, tan_deadrise) + _TINY

        # With dry chines the planform is a triangle, narrower than the hull.
        wetted_lag = at_most(lag, still_length)
        beam = point.beam * (wetted_lag / lag) + _TINY
        keel_length, nearly_flat = _with_wave_rise(still_length, beam, point.deadrise_deg)
        length = keel_length - 0.5 * wetted_lag
        area = length * beam * _secant(tan_deadrise)
        chine_length = still_length - lag
        return cls(
            tan_trim, cos_trim, tan_deadrise, beam, keel_length, chine_length, length, area,
            nearly_flat,
        )  # fmt: skip

    @classmethod
    def of_1976(cls, point: Point) -> "WettedBottom":
        tan_trim, tan_deadrise = np.tan(point.trim), np.tan(point.deadrise)
        cos_trim = 1 / _secant(tan_trim)
        still_length = equations.wetted_keel_length(point.draft, tan_trim * cos_trim)
        wetted = wetted_lengths_1976(still_length / point.beam, point.trim, point.deadrise)
        beam, length = wetted.beam * point.beam + _TINY, wetted.mean * point.beam
        area = length * beam * _secant(tan_deadrise)
        nearly_flat = (point.deadrise_deg > 0) & (point.deadrise_deg < NEARLY_FLAT_DEG)
        return cls(
            tan_trim, cos_trim, tan_deadrise, beam, wetted.keel * point.beam,
            wetted.chine * point.beam, length, area, nearly_flat,
        )  # fmt: skip


def _secant(tangent: Array) -> Array:
    """1 / cos from the tangent, which numpy computes five times faster than a sine or cosine."""
    return (1 + tangent * tangent) ** 0.5


def _with_wave_rise(still_length: Array, beam: Array, deadrise_deg: Array) -> tuple[Array, _Mask]:
    """The keel length with a flat plate's wave rise, and where only part of that rise is taken."""
    rises = deadrise_deg < NEARLY_FLAT_DEG
    # Few hulls have any, so it is worth skipping; `any` is slow on a lone state.
    if not (rises.any() if rises.shape else rises):
        return still_length, rises
    flatness = at_least(1 - deadrise_deg / NEARLY_FLAT_DEG, 0.0)
    rise = flatness * beam * equations.flat_plate_wave_rise(still_length / beam)
    return still_length + rise, rises & (deadrise_deg > 0)
