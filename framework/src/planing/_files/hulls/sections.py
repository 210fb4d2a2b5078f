"""Cutting a mesh into sections, and finding the keel and chine of each."""

import attrs
import numpy as np

from ..._model.values import Array

_CORNER_REACH = 0.025  # of the beam: how far to each side of a corner its angle is measured


def sections(triangles: Array, axis: int, stations: Array) -> list[Array]:
    """The segments cut at each rising station along `axis`, as (count, 2 ends, 3 coordinates)."""
    along = triangles[:, :, axis]
    first, last = (np.searchsorted(stations, end) for end in (along.min(axis=1), along.max(axis=1)))
    crossing = np.flatnonzero(last > first)
    first, last, cuts = first[crossing], last[crossing], []
    for place, station in enumerate(stations):
        cut = triangles[crossing[(first <= place) & (place < last)]]
        ends = np.stack([cut, np.roll(cut, 1, axis=1)], axis=2).reshape(-1, 2, 3)
        offsets = ends[:, :, axis] - station
        edges = (offsets[:, 0] > 0) != (offsets[:, 1] > 0)
        (start, stop), (before, after) = ends[edges].transpose(1, 0, 2), offsets[edges].T
        cuts.append(
            (start + (before / (before - after))[:, None] * (stop - start)).reshape(-1, 2, 3)
        )
    return cuts


def outline(segments: Array, spacing: float) -> Array:
    """Points along the segments, ends included, no further apart than `spacing`."""
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    counts = np.minimum(np.linalg.norm(run, axis=1) // spacing + 2, 400).astype(int)
    owner = np.repeat(np.arange(len(start)), counts)
    share = (np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)) / (
        counts[owner] - 1
    )
    points: Array = start[owner] + share[:, None] * run[owner]
    return points


@attrs.frozen
class Section:
    """Half of one. `turn_deg` is how sharply the shell bends at the chine; NaN if it ends there.

    `bulge` is how far the bottom strays from straight, over its own width. `skeg` is the depth of
    a narrow keel that hangs below the V.
    """

    keel: float
    half_beam: float
    chine: float
    turn_deg: float
    bulge: float
    skeg: float = 0.0


def section_of(y: Array, z: Array, beam: float) -> Section | None:
    """From points `y` out from the center plane and `z` up. None if they never reach that plane."""
    if not len(y) or y.min() > 0.01 * beam:
        return None
    keel = z[y <= y.min() + 0.004 * beam].min()
    z, sheer = z - keel, (y + 0.3 * z).argmax()
    # The chine stands furthest out from the line between the keel and the top of the side.
    outward = (y * z[sheer] - z * y[sheer]) / (np.hypot(y[sheer], z[sheer]) + 1e-300)
    if outward.max() < 0.003 * beam:
        return Section(keel, y[sheer], keel + z[sheer], np.nan, 0.0)
    corner = outward.argmax()
    wide, high = y[corner], z[corner]
    dy, dz, reach = y - wide, z - high, min(_CORNER_REACH * beam, wide / 2)
    ring = abs(np.hypot(dy, dz) - reach) <= 0.25 * reach
    inboard, turn = np.flatnonzero(ring & (dy < -0.3 * reach)), 0.0
    if inboard.size:
        below, above = inboard[dz[inboard].argmin()], np.flatnonzero(ring)[dz[ring].argmax()]
        turn = np.degrees(np.arctan2(dz[above], dy[above]) - np.arctan2(-dz[below], -dy[below]))
    # The underside, as the lowest point in each of twenty strips.
    strips, under = np.full(20, np.inf), y < 0.999 * wide
    np.minimum.at(strips, (20 * y[under] / wide).astype(int), z[under] - high * y[under] / wide)
    bulge = abs(strips[np.isfinite(strips)]).max(initial=0) / (wide + 1e-300)
    # A bottom that is straight from the chine nearly to the middle, and ends above the keel.
    inward = 1 - np.arange(4, 21) / 20
    skeg = float(np.median(strips[3:-1] / inward[:-1]))
    straying = abs(strips[3:] - skeg * inward).max()
    if skeg > 0.01 * beam and straying < 0.15 * skeg:
        return Section(keel + skeg, wide, keel + high, float(turn), straying / wide, skeg)
    return Section(keel, wide, keel + high, float(turn), float(bulge))
