"""Physics that several methods share. Units are SI and angles are radians."""

import math
from types import ModuleType
from typing import NamedTuple

import numpy as np

from ._model.constants import G
from ._model.prism import keel_length_from_mean, wedge_displacement, wetted_planform
from ._model.values import Array, Number, at_least, at_most

__all__ = [
    "NEARLY_FLAT_DEG",
    "G",
    "WettedLengths",
    "at_least",
    "at_most",
    "flat_plate_wave_rise",
    "ittc_1957",
    "keel_length_from_mean",
    "schoenherr",
    "townsin",
    "wedge_displacement",
    "wetted_lengths_1976",
    "wetted_planform",
]

NEARLY_FLAT_DEG = 2.0
"""The dead rise by which a flat plate's wave rise has faded out. Our choice: no source has one."""

_SCHOENHERR_SLOPE = 2 / (0.242 * math.log(10))
# The root of x = 0.2 exp(−x/0.3), at which the wetted chine of 1976 vanishes.
_CHINES_WET = 0.129768826660


def schoenherr(reynolds: Array) -> Array:
    """Schoenherr's turbulent friction coefficient: 0.242 / √C_f = log₁₀(Re C_f).

    The root is Lambert's W of √Re over a constant. One step of Fritsch's iteration keeps
    it smooth, and good to 10⁻⁸ at any Reynolds number.

    >>> round(1000 * float(schoenherr(1e7)), 4)
    2.9343
    """
    # On a lone state, plain floats and `math` are several times faster than numpy's scalars.
    if isinstance(reynolds, float) and reynolds >= 0.0:
        return np.float64(_schoenherr(float(reynolds), math))
    coefficient: Array = _schoenherr(reynolds, np)
    return coefficient


def _schoenherr(reynolds: Number, library: ModuleType) -> Number:
    argument = (reynolds + 1e-30) ** 0.5 / _SCHOENHERR_SLOPE
    start = library.log1p(argument)
    root = start * (1.0 - library.log1p(start) / (2.0 + start))
    miss, next_up = library.log(argument / root) - root, 1.0 + root
    bend = next_up * (next_up + miss * (2 / 3))
    root = root + root * miss / next_up * (bend - 0.5 * miss) / (bend - miss)
    return _SCHOENHERR_SLOPE**-2 / (root * root)


def townsin(height: Array, length: Array, reynolds: Array) -> Array:
    """Townsin's allowance for a mean roughness `height` on a wetted `length`, never negative.

    It is a formula for ships, adopted by the ITTC.

    >>> round(1000 * float(townsin(150e-6, 23.4038, 2.550646e8)), 6)
    0.248509
    """
    allowance = 0.044 * (np.cbrt(height / length) - 10 / np.cbrt(reynolds + 1e-30)) + 0.000125
    return np.asarray(np.maximum(allowance, 0.0))


def ittc_1957(reynolds: Array) -> Array:
    """The ITTC-57 correlation line, 0.075 / (log₁₀Re − 2)².

    It has a pole at Re = 100, so below 1000 it is held at its value there.

    >>> round(1000 * float(ittc_1957(1e7)), 4)
    3.0
    """
    coefficient: Array = 0.075 / (np.log10(at_least(reynolds, 1e3)) - 2) ** 2
    return coefficient


def flat_plate_wave_rise(still_aspect: Array) -> Array:
    """What the wave rise adds to a flat plate's length below still water (Savitsky 1964, eq. 1).

    Both are in beams.

    >>> round(float(0.5 + flat_plate_wave_rise(0.5)), 3)
    0.725
    """
    short: Array = at_most(still_aspect, 1.0)
    return 0.3 * short * (2 - short)


class WettedLengths(NamedTuple):
    """The wetted bottom of a prism, in beams of the hull."""

    keel: Array
    chine: Array
    """Negative while the chines are dry: how much more keel must be wetted to reach them."""
    mean: Array
    beam: Array
    """Below 1 while the chines are dry."""


def wetted_lengths_1976(still_keel: Array, trim: Array, deadrise: Array) -> WettedLengths:
    """The wetted bottom, from the length of keel below still water in beams.

    Savitsky and Brown 1976, eq. 12, 14 and 15, fitted to dead rises of 20° to 70°. With β in
    degrees:

        w = (0.57 + β/1000) (tan β / (2 tan τ) − β/167)
        λ_C = (λ_K − w) − 0.2 exp(−(λ_K − w)/0.3)
        λ = (λ_K + λ_C)/2 + 0.03

    Two continuations are derived. With dry chines, the planform keeps the shape that it had as
    they left the water, and shrinks with the keel. Below `NEARLY_FLAT_DEG`, the lengths pass
    linearly to those of a flat plate with its wave rise.

    >>> wetted = wetted_lengths_1976(2.0, np.radians(4), np.radians(20))
    >>> round(float(wetted.chine), 4), round(float(wetted.mean), 4)
    (0.5016, 1.2808)
    """
    degrees = np.degrees(deadrise)
    lag = (0.57 + degrees / 1000) * (np.tan(deadrise) / (2 * np.tan(trim)) - degrees / 167)
    lag = at_least(lag, 0.0)  # the fit turns negative beyond 55° of trim
    wet_keel = at_least(still_keel, lag + _CHINES_WET)
    chine = wet_keel - lag - 0.2 * np.exp((lag - wet_keel) / 0.3)
    beam = still_keel / wet_keel
    mean = beam * (0.5 * (wet_keel + chine) + 0.03)
    vee = WettedLengths(still_keel, chine + (still_keel - wet_keel), mean, beam)

    flatness = at_least(1 - degrees / NEARLY_FLAT_DEG, 0.0)
    if not flatness.any():
        return vee
    length = still_keel + flat_plate_wave_rise(still_keel)
    plate = length, length, length, 1.0
    return WettedLengths._make(
        (1 - flatness) * of_vee + flatness * of_plate
        for of_vee, of_plate in zip(vee, plate, strict=True)
    )
