"""Finding the chine in a hull's underside."""

from typing import NamedTuple

import attrs
import numpy as np

from ..._model.values import Array, Indices
from .underside import Underside

# Aft, the chine is where a line at this slope touches a section from below.
_TANGENT = np.tan(np.radians(50))
# Forward of this share of the length the bottom may be as steep, so the edge itself is followed.
_FOLLOWED_FROM = 0.5
_FAINTEST_EDGE_DEG, _MOST_MISSES = 7.0, 4
# The stations over which an edge's heading is taken, and the slope in plan from which it closes.
_STRETCH, _LEAST_CLOSING = 4, 0.15


class Chine(NamedTuple):
    """At some stations, from the first. The keel is that of the same stations."""

    x: Array
    keel: Array
    half_beam: Array
    height: Array


def touching(underside: Underside) -> Indices:
    """The node of each station's chine, or of the turn of its bilge."""
    return np.asarray((underside.z - _TANGENT * underside.y).argmin(axis=1))


def turns_deg(underside: Underside, reach: int) -> Array:
    """How sharply each section bends up at each node, measured so many nodes to each side."""
    z, run = underside.z, reach * 2 * underside.y[0]
    padded = np.hstack([z[:, :reach][:, ::-1], z, np.full((len(z), reach), np.inf)])
    inboard, outboard = z - padded[:, : -2 * reach], padded[:, 2 * reach :] - z
    turn = np.arctan2(outboard, run) - np.arctan2(inboard, run)
    return np.asarray(np.nan_to_num(np.degrees(turn)))


def without_tubes(underside: Underside) -> Underside | None:
    """Cut off at the notch where a RIB's tube meets its hull; None if most stations have none."""
    nodes, lowest = np.arange(len(underside.y)), touching(underside)[:, None]
    is_a_notch = turns_deg(underside, underside.nodes(0.008)) < -45
    is_a_notch &= (nodes > 0.6 * lowest) & (nodes < lowest)
    has_one = np.asarray(is_a_notch.any(axis=1))
    if has_one[: len(has_one) // 2].mean() < 0.6:
        return None
    beyond = has_one[:, None] & (nodes > is_a_notch.argmax(axis=1)[:, None])
    return attrs.evolve(underside, z=np.where(beyond, np.inf, underside.z))


def rail_width(underside: Underside) -> float:
    """How far the chine that was found stands out from a riser just inboard; 0 if there is none."""
    after_body = len(underside.x) // 2
    z, y, chines = underside.z[:after_body], underside.y, touching(underside)[:after_body]
    nodes, reach = np.arange(len(y)), underside.nodes(0.005)
    rise = np.nan_to_num(np.roll(z, -reach, axis=1) - z, posinf=0, neginf=0)
    is_a_riser = rise > 0.012 * underside.beam
    is_a_riser &= (nodes > 0.88 * chines[:, None]) & (nodes + reach < chines[:, None])
    widths = np.where(is_a_riser.any(axis=1), y[chines] - y[is_a_riser.argmax(axis=1) + reach], 0)
    return float(np.median(widths))


def chine_at(underside: Underside, stations: Indices, nodes: Indices) -> Chine:
    z, y = underside.z[stations], underside.y
    rows, inner = np.arange(len(z)), np.maximum(nodes - 1, 0)
    # Nodes lie half a step short of the center line, and on average of the chine.
    keel = z[:, 0] - np.nan_to_num(z[:, 1] - z[:, 0], posinf=0) / 2
    height = z[rows, nodes] + (z[rows, nodes] - z[rows, inner]) / 2
    return Chine(underside.x[stations], keel, y[nodes] + y[0], np.maximum(height, keel))


def turn_of_the_bilge(underside: Underside) -> Chine:
    stations = np.flatnonzero(np.isfinite(underside.z[:, 0]))
    return chine_at(underside, stations, touching(underside)[stations])


def hard_chine(underside: Underside) -> Chine:
    """As far as the stem, or the bow's end."""
    start = int(_FOLLOWED_FROM * len(underside.x))
    stations, nodes = list(range(start)), list(touching(underside)[:start])
    turns = turns_deg(underside, underside.nodes(0.005))
    sharpest = (turns >= np.roll(turns, 1, axis=1)) & (turns >= np.roll(turns, -1, axis=1))
    is_an_edge = sharpest & (turns > _FAINTEST_EDGE_DEG)
    for station in range(start, len(underside.x)):
        if station - stations[-1] > _MOST_MISSES or nodes[-1] < underside.nodes(0.015):
            break
        node = _nearest_edge(underside, station, is_an_edge[station], stations, nodes)
        if node is None:
            continue
        stations.append(station)
        nodes.append(node)
        if _has_left_the_chine(underside, stations, nodes):
            del stations[-_STRETCH:], nodes[-_STRETCH:]
            break
    found = chine_at(underside, np.array(stations), np.array(nodes))
    return _to_the_stem(Chine(*(each[np.isfinite(found.keel)] for each in found)), underside)


def _has_left_the_chine(underside: Underside, stations: list[int], nodes: list[int]) -> bool:
    """Whether the edge has turned abruptly out or up, as along a facet or the stem.

    Once a chine is closing on the center line, it does neither.
    """
    places = [-1 - 2 * _STRETCH, -1 - _STRETCH, -1]
    along, across = np.array(stations)[places], np.array(nodes)[places]
    runs = np.diff(underside.x[along])
    closed, closes = -np.diff(underside.y[across]) / runs
    rose, rises = np.diff(underside.z[along, across]) / runs
    if closed < _LEAST_CLOSING or nodes[-1] > 0.75 * max(nodes):
        return False
    return bool(closes < 0.5 * closed or (closes < 0.9 * closed and rises > 1.6 * rose + 0.1))


def _nearest_edge(
    underside: Underside, station: int, is_an_edge: Array, stations: list[int], nodes: list[int]
) -> int | None:
    """To where the chine was heading, if one is near."""
    z, y, beam = underside.z, underside.y, underside.beam
    last, earlier = (np.array([y[nodes[p]], z[stations[p], nodes[p]]]) for p in (-1, -4))
    move = (last - earlier) * (station - stations[-1]) / (stations[-1] - stations[-4])
    edges = np.flatnonzero(is_an_edge)
    off = np.hypot(y[edges] - last[0] - move[0], z[station, edges] - last[1] - move[1])
    if not edges.size or not off.min() < 0.015 * beam + 1.5 * np.hypot(*move):
        return None
    # The center line is an edge too, and the chine ends on it.
    return int(edges[off.argmin()]) or None


def _to_the_stem(chine: Chine, underside: Underside) -> Chine:
    """Where the chine fades into the flare, it carries on straight until it meets the stem."""
    x, keel, half_beam, height = chine
    spacing, stem = underside.x[1] - underside.x[0], underside.z[:, 0]
    run = x[-1] - x[-6]
    closing, rising = (half_beam[-6] - half_beam[-1]) / run, max(height[-1] - height[-6], 0) / run
    ahead = underside.x - x[-1]
    passed = (ahead > 0) & (stem > height[-1] + rising * ahead + 0.002 * underside.beam)
    tip = (underside.x[passed][0] if passed.any() else underside.x[-1] + spacing) - spacing / 2
    if closing > 0:
        tip = max(min(tip, x[-1] + half_beam[-1] / closing), x[-1] + spacing / 4)
    known = np.isfinite(stem) & (underside.x < tip)
    tip_keel = np.interp(tip, underside.x[known], stem[known])
    tip_keel += (keel[-1] - keel[-2]) / (x[-1] - x[-2]) * (tip - underside.x[known][-1])
    # A square bow keeps its width.
    is_blunt = (
        half_beam[-1] - closing * (tip - x[-1]) > 0.1 * underside.beam and tip - x[-1] < spacing
    )
    end = (tip, keel[-1], half_beam[-1], height[-1]) if is_blunt else (tip, tip_keel, 0, tip_keel)
    return Chine(*(np.append(each, last) for each, last in zip(chine, end, strict=True)))
