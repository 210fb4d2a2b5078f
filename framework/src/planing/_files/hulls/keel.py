"""From a keel and chine in any frame to lines that are measured from the straight keel."""

import numpy as np

from ..._model.errors import InputError
from ..._model.lines import Lines
from ..._model.values import Array

_AFT = 0.4  # of the length: the part of the keel that is taken as straight
_LENGTHS, _STEEPEST_DEG = (0.05, 300.0), 45


def straight_keel(x: Array, keel: Array) -> tuple[float, float]:
    """The slope and the height at x = 0 of the after keel. A few stray points do not move it."""
    aft = np.flatnonzero(x - x[0] <= _AFT * (x[-1] - x[0]) * 1.001)
    first, second = np.triu_indices(max(len(aft), 2), 1)
    slope = float(np.median((keel[second] - keel[first]) / (x[second] - x[first])))
    return slope, float(np.median((keel - slope * x)[aft]))


def require_no_step(x: Array, heights: Array, beam: float, start: float = 0.0) -> None:
    """Going forward, a step is where the bottom drops. Aft of `start`, a raked transom does too."""
    run, rise = np.diff(x), np.diff(heights)
    length, along = x[-1] - x[0], x[1:] - x[0]
    # Between distant stations a step is no steep drop, but it still breaks the line of the keel.
    slopes = np.pad(rise / run, 1, constant_values=-np.inf)
    below_its_neighbors = np.minimum(slopes[:-2], slopes[2:]) * run - rise
    drop = np.where(rise < -0.2 * run, -rise, np.minimum(below_its_neighbors, -rise))
    drops = (drop > 0.008 * beam) & (along > start * length) & (along < 0.85 * length)
    if drops.any():
        raise InputError(
            f"its bottom has a step, or a skeg ends, {along[drops.argmax()]:.3g} m from the stern. "
            "The methods take one smooth planing surface: give the bare hull forward of any step."
        )


def lines_from(
    x: Array,
    keel: Array,
    half_beam: Array,
    chine: Array,
    notes: list[str],
    doubts: list[str],
    unit: str,
) -> Lines:
    """`x` rises from the transom, and heights are up from any level."""
    beam, length = 2 * half_beam.max(), x[-1] - x[0]
    if not _LENGTHS[0] < length < _LENGTHS[1]:
        raise InputError(f"that makes the hull {length:.3g} m long. Check its unit.")
    if not 0.8 < length / (beam + 1e-12) < 40:
        raise InputError(
            f"the hull is {length:.3g} m long and {beam:.3g} m wide. Check its axes and units."
        )
    if half_beam[0] < 0.125 * beam:
        raise InputError(
            "the hull narrows to a point aft, and the methods need a transom. Is it back to "
            "front, or not a bare hull?"
        )
    require_no_step(x, keel, beam)
    slope, height = straight_keel(x - x[0], keel)
    turn = np.exp(-1j * np.arctan(slope))
    keel_line, chine_line = ((x - x[0] + 1j * (each - height)) * turn for each in (keel, chine))
    along = np.maximum.accumulate(keel_line.real - keel_line.real[0]) + 1e-9 * length * np.arange(
        len(x)
    )
    # Tilting the stations moves the chine's points a little; each keeps to its own station.
    keel, chine = keel_line.imag, chine_line.imag
    if abs(slope) > 0.001:
        notes.append(
            f"The after keel slopes {abs(np.degrees(np.arctan(slope))):.1f}° to the file's "
            f"base line. "
            "Trim, lcg and vcg are measured from the keel."
        )
    if (bend := abs(keel[along <= _AFT * along[-1]]).max()) > 0.01 * beam:
        doubts.append(
            f"The after keel is {bend:.2g} m off straight; the methods ignore rocker and hook."
        )
    steepest = np.degrees(np.arctan2(chine - keel, half_beam))[along <= 0.55 * along[-1]].max()
    if steepest > _STEEPEST_DEG:
        doubts.append(
            f"The after bottom has {steepest:.0f}° of dead rise. Check the heights' unit."
        )
    return Lines(
        x=along,
        keel=keel,
        half_beam=half_beam,
        chine=np.maximum(chine, keel),
        notes=tuple(notes),
        doubts=tuple(doubts),
        file_unit=unit,
    )
