"""From a keel and chine in any frame to lines that are measured from the straight keel."""

from collections.abc import Iterator

import numpy as np

from ..._model.errors import InputError
from ..._model.lines import Lines
from ..._model.values import Array, Indices

_AFT = 0.4  # of the length: the part of the keel that is taken as straight
_MOST_ROCKER = 0.012  # of the length
_LENGTHS, _STEEPEST_DEG = (0.05, 300.0), 45


def base_line(x: Array, keel: Array, round_bilge: bool) -> tuple[float, float]:
    """The slope and the height at x = 0 of the after keel. A few stray points do not move it."""
    aft = np.flatnonzero(x - x[0] <= _AFT * (x[-1] - x[0]) * 1.001)
    if round_bilge:  # it has no straight run, so the file's own base line serves
        return 0.0, float(keel[aft].min())
    slope, height = _median_line(x, keel, aft)
    # Where the keel rises toward the stern, its straight part may lie farther forward.
    length, along = x[-1] - x[0], x - x[0]
    middle = np.flatnonzero((along >= 0.25 * length) & (along <= 0.6 * length))
    if len(middle) > 4 and abs(keel - height - slope * x)[aft].max() > 0.01 * length:
        other_slope, other_height = _median_line(x, keel, middle)
        if abs(keel - other_height - other_slope * x)[middle].max() < 0.001 * length:
            return other_slope, other_height
    return slope, height


def _median_line(x: Array, keel: Array, stations: Indices) -> tuple[float, float]:
    first, second = stations[0] + np.array(np.triu_indices(max(len(stations), 2), 1))
    slope = float(np.median((keel[second] - keel[first]) / (x[second] - x[first])))
    return slope, float(np.median((keel - slope * x)[stations]))


def steps_in(x: Array, keel: Array, beam: float) -> Indices:
    """The stations just forward of which the keel jumps down. A rocker falls smoothly."""
    run, rise = np.maximum(np.diff(x), 1e-9 * beam), np.diff(keel)
    slopes = np.pad(rise / run, 1, constant_values=np.inf)
    beside = np.minimum(np.minimum(slopes[:-2], slopes[2:]), 0)
    drops = (3 * beside * run - rise > 0.008 * beam) & (x[1:] - x[0] < 0.85 * (x[-1] - x[0]))
    # Just forward of the transom, only a steep drop can be told from a rocker.
    drops[0] &= rise[0] < -0.2 * run[0]
    return np.flatnonzero(drops) + 1


def lines_from(
    x: Array,
    keel: Array,
    half_beam: Array,
    chine: Array,
    notes: list[str],
    doubts: list[str],
    unit: str,
    round_bilge: bool = False,
) -> Lines:
    """`x` rises from the transom, and heights are up from any level."""
    beam, length = 2 * half_beam.max(), x[-1] - x[0]
    if not _LENGTHS[0] < length < _LENGTHS[1]:
        raise InputError(f"that makes the hull {length:.3g} m long.", remedy="Check its unit.")
    if not 0.8 < length / (beam + 1e-12) < 40:
        raise InputError(
            f"the hull is {length:.3g} m long and {beam:.3g} m wide.",
            remedy="Check its axes and units.",
        )
    if half_beam[0] < 0.125 * beam and not round_bilge:
        raise InputError(
            "the hull narrows to a point aft, and the methods need a transom.",
            remedy="Is it back to front, or not a bare hull?",
        )
    slope, height = base_line(x - x[0], keel, round_bilge)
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
    doubts += _doubts_of_the_keel(along, keel, beam)
    steepest = np.degrees(np.arctan2(chine - keel, half_beam))[along <= 0.55 * along[-1]].max()
    if steepest > _STEEPEST_DEG and not round_bilge:
        doubts.append(
            f"The after bottom has {steepest:.0f}° of dead rise. Check the axes and units."
        )
    return Lines(
        x=along,
        keel=keel,
        half_beam=half_beam,
        chine=np.maximum(chine, keel),
        notes=tuple(notes),
        doubts=tuple(doubts),
        file_unit=unit,
        round_bilge=round_bilge,
    )


def _doubts_of_the_keel(x: Array, keel: Array, beam: float) -> Iterator[str]:
    # Over the whole run of the bottom, since the after keel alone may be straight and rise aft.
    running = x <= 0.6 * x[-1]
    chord = np.interp(x, x[running][[0, -1]], keel[running][[0, -1]])
    bend = abs(keel[x <= _AFT * x[-1]]).max()
    if (rocker := (chord - keel)[running].max()) > _MOST_ROCKER * x[-1]:
        yield (
            f"The keel has {rocker:.2g} m of rocker. With so much it is no planing hull, and will "
            "not plane, whatever the methods say."
        )
    elif bend > 0.01 * beam:
        yield f"The after keel is {bend:.2g} m off straight; the methods ignore rocker and hook."
