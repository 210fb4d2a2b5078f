"""Slicing a mesh, for its lowest surface at a grid of points."""

import numpy as np

from ..._model.values import Array, Indices

_TRIANGLES_AT_ONCE = 20_000


def middles(length: float, count: int) -> Array:
    return length * (np.arange(count) + 0.5) / count


def areas_of(triangles: Array) -> Array:
    sides = triangles[:, 1:] - triangles[:, :1]
    return np.asarray(np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / 2)


def lowest_surface(triangles: Array, x: Array, y: Array) -> Array:
    """The least z at each rising `x` (rows) and `y` (columns); infinite where there is none."""
    heights = np.full(len(x) * len(y), np.inf)
    for start in range(0, len(triangles), _TRIANGLES_AT_ONCE):
        station, ends = _cuts(triangles[start : start + _TRIANGLES_AT_ONCE], x)
        cut, column = _spanned(ends[:, :, 0].min(axis=1), ends[:, :, 0].max(axis=1), y)
        (y0, z0), (y1, z1) = ends[cut].transpose(1, 2, 0)
        z = z0 + (y[column] - y0) / (y1 - y0) * (z1 - z0)
        np.minimum.at(heights, station[cut] * len(y) + column, z)
    return heights.reshape(len(x), len(y))


def _spanned(low: Array, high: Array, nodes: Array) -> tuple[Indices, Indices]:
    """Each pair of a span and a node that lies in it."""
    first, last = np.searchsorted(nodes, low), np.searchsorted(nodes, high)
    counts = last - first
    owner = np.repeat(np.arange(len(low)), counts)
    return owner, np.arange(len(owner)) - np.repeat(counts.cumsum() - last, counts)


def _cuts(triangles: Array, x: Array) -> tuple[Indices, Array]:
    """The station of each cut through a triangle, and its two ends as (y, z)."""
    along = triangles[:, :, 0]
    owner, station = _spanned(along.min(axis=1), along.max(axis=1), x)
    order = along[owner].argsort(axis=1)
    aft, middle, fore = (triangles[owner, order[:, corner]] for corner in range(3))
    at = x[station][:, None]

    def crossing(one: Array, other: Array) -> Array:
        share = (at - one[:, :1]) / (other[:, :1] - one[:, :1])
        return np.asarray(one[:, 1:] + share * (other[:, 1:] - one[:, 1:]))

    is_aft = at < middle[:, :1]
    short_edge = crossing(np.where(is_aft, aft, middle), np.where(is_aft, middle, fore))
    return station, np.stack([crossing(aft, fore), short_edge], axis=1)
