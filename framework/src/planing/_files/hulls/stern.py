"""Where a bottom ends aft, and where it has steps. Both are jumps along its buttocks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..._model.values import Array, Mask
from .chine import Chine, chine_at, touching
from .underside import Underside

# Shares of the half-beam: clear of an outboard or a skeg, and inside the chine.
_BUTTOCKS = np.linspace(0.12, 0.72, 13)
_STEEP = 0.7  # the slope of a jump
# A faired step is steeper by this slope than the bottom is over this share of the length.
_FAIRED, _AROUND_IT = 0.08, 0.1
# Of the length. A longer ramp, or one farther aft, is the run of the stern.
_LONGEST_FAIRING, _SHORTEST_FAIRED_AFTERBODY = 0.04, 0.15
# In beams. A bottom that jumps by more than the second has ended, whatever overhangs it.
_LEAST_STEP, _GREATEST_STEP = 0.006, 0.065
_SHORTEST_AFTERBODY, _LONGEST_OVERHANG = 0.08, 0.3  # of the length
# In beams: how far a keel has left its line where the afterbody ends, and a tail goes on above.
_PAST_THE_STERNPOST = 0.04
_NEAR = 0.025  # of the length: edges so close on different buttocks are one


class Edge(NamedTuple):
    """Where a planing surface ends, and the first station that is wholly forward of that."""

    x: float
    station: int


def transom_and_steps(underside: Underside) -> tuple[Edge, list[Edge]]:
    """The steps are in order from the transom."""
    width = np.isfinite(underside.z[len(underside.x) // 3]).cumsum().argmax()
    edges = [list(_edges(underside, underside.z[:, int(share * width)])) for share in _BUTTOCKS]
    # Outboard, a level platform comes so near the V that its edge could pass for a step. So where
    # two buttocks end, none has a step.
    usual_end = sorted(each[-1] for each in edges)[-2]
    clear_of_it = usual_end + _NEAR * len(underside.x)
    steps = [[each for each in own[:-1] if each > clear_of_it] for own in edges]
    transoms = [own[len(its_steps)] for own, its_steps in zip(edges, steps, strict=True)]
    # A strake or a fitting crosses a few buttocks, and a step crosses most.
    count = sorted(map(len, steps))[len(steps) // 2]
    agreeing = [each for each in steps if len(each) == count]
    found = [_edge(underside, [each[place] for each in agreeing]) for place in range(count)]
    if found and _is_a_shelf(underside, found[-1], width):
        return found[-1], found[-2::-1]
    # The keel places the transom best, unless a skeg or an outboard has moved its end.
    *_, on_the_keel = _edges(underside, underside.z[:, 0])
    if min(abs(on_the_keel - each) for each in transoms) <= 3:
        transoms.insert(0, on_the_keel)
    return _edge(underside, transoms), found[::-1]


def _is_a_shelf(underside: Underside, edge: Edge, width: np.intp) -> bool:
    """Whether what lies aft of it is short and level across, behind a bottom with a V."""
    margin = int(_NEAR * len(underside.x))
    inner, outer = (int(share * width) for share in _BUTTOCKS[[0, -1]])
    sections = underside.z[[max(edge.station - margin, 0), edge.station + margin]]
    aft, forward = sections[:, outer] - sections[:, inner]
    is_short = edge.station < _LONGEST_OVERHANG * len(underside.x)
    return bool(is_short and forward > 0.02 * underside.beam and abs(aft) < 0.2 * forward)


def _edge(underside: Underside, stations: list[int]) -> Edge:
    """From the first station forward of it on each buttock, the innermost first."""
    # Outboards and trim tabs carry some buttocks farther aft, and nothing cuts many short.
    spacing, usual = underside.x[1] - underside.x[0], sorted(stations)[len(stations) * 3 // 4]
    near = [each for each in stations if abs(each - usual) < _NEAR * len(underside.x)]
    return Edge(float(underside.x[near[0]] - spacing / 2), max(near))


def _edges(underside: Underside, buttock: Array) -> Iterator[int]:
    """Going aft from the bow: the station just forward of each step, and last of the transom."""
    spacing, beam, count = underside.x[1] - underside.x[0], underside.beam, len(buttock)
    rise = buttock[:-1] - buttock[1:]
    station = min(int(0.75 * count), count - 1 - int(np.isfinite(buttock)[::-1].argmax()))
    is_steep = ~(rise < min(_STEEP * spacing, 0.02 * beam))
    known = np.nan_to_num(rise, posinf=0, neginf=0)
    usual = ndimage.median_filter(known, int(_AROUND_IT * count) | 1, mode="nearest")
    is_a_ramp = known - np.maximum(usual, 0) > _FAIRED * spacing
    while station > 0:
        aft = _end_of(is_steep, station)
        jump = buttock[aft] - buttock[station]
        if jump > _LEAST_STEP * beam:
            overhangs = jump > _GREATEST_STEP * beam and station < _LONGEST_OVERHANG * count
            if np.isinf(jump) or overhangs or station < _SHORTEST_AFTERBODY * count:
                break
            yield station
            aft = _end_of(is_a_ramp, aft)
        elif (foot := _end_of(is_a_ramp, station)) < station:
            aft = foot if not is_steep[foot:station].any() else station
            is_short = station - aft <= _LONGEST_FAIRING * count
            is_deep = buttock[aft] - buttock[station] > _LEAST_STEP * beam
            if is_short and is_deep and aft > _SHORTEST_FAIRED_AFTERBODY * count:
                yield (aft + station + 1) // 2
        station = min(aft, station - 1)
    yield station


def _end_of(stretch: Mask, station: int) -> int:
    """Going aft from a station, the first at which the stretch no longer holds."""
    while station > 0 and stretch[station - 1]:
        station -= 1
    return station


def clear_of_a_swept_step(underside: Underside, step: Edge) -> Edge:
    """One that is pointed in plan, or faired, is not over where it crosses the keel."""
    ahead = slice(step.station, step.station + int(_SHORTEST_AFTERBODY * len(underside.x)))
    z = underside.z[ahead, : touching(underside)[ahead].min()]
    drops = np.nan_to_num(z[:-1] - z[1:], posinf=0, neginf=0)
    least = _FAIRED * (underside.x[1] - underside.x[0])
    crossed = np.flatnonzero(np.mean(drops - np.median(drops, axis=0) > least, axis=1) > 0.03)
    return step._replace(station=step.station + int(crossed.max(initial=-1)) + 1)


def aft_of_the_step(underside: Underside, step: Edge) -> Chine:
    """The keel and chine from the sternpost, which is where the after keel ends or turns up."""
    spacing, keel = underside.x[1] - underside.x[0], underside.z[:, 0]
    # Clear of the step itself, which may be faired.
    first = max(int(step.x / spacing) - int(_NEAR * len(keel)), 2)
    straight = np.arange(max(first - int(_SHORTEST_FAIRED_AFTERBODY * len(keel)), 0), first)
    slope = np.nanmedian(np.nan_to_num(np.diff(keel[straight]), nan=np.nan, posinf=0, neginf=0))
    line = np.median(keel[straight] - slope * straight) + slope * np.arange(len(keel))
    rises = ~(keel - line < _PAST_THE_STERNPOST * underside.beam)
    turns_up = np.append(~(np.diff(keel) > slope - _FAIRED * spacing), False)
    # A keel that only curves keeps going. One that turns up sharply ends at the turn.
    ended = np.flatnonzero(((rises & turns_up) | np.isinf(keel))[: first - 1])
    last = int(ended[-1]) + 1 if ended.size else 0
    while turns_up[last] and last < first - 2:
        last += 1
    stations = np.arange(last, first)
    found = chine_at(underside, stations, touching(underside)[stations])
    kept = np.unique(np.linspace(0, len(stations) - 1, 25).round().astype(int))
    x = found.x - np.where(stations == last, spacing / 2, 0)
    return Chine(*(each[kept] for each in found._replace(x=x)))
