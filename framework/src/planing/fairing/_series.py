"""Sorting runs into the series that were meant to share a setting."""

from collections.abc import Iterator

import numpy as np

from .._model.tank_table import TankTable
from .._model.values import Array, Indices

SAME_DEADRISE_DEG = 0.5
_SAME_TRIM_DEG = 0.15


def clusters(values: Array, gap: float) -> list[Indices]:
    """The indices of `values` in rising groups: settings that were meant to be the same.

    Groups part wherever neighbors are over `gap` apart. A chain over three gaps wide is no
    scatter about one setting, and is cut into pieces one gap wide.
    """
    order = np.argsort(values, kind="stable")
    ordered, groups, start = values[order], [], 0
    ends = np.append(np.flatnonzero(~(np.diff(ordered) <= gap)) + 1, len(order))
    for end in ends:
        width = gap if end and ordered[end - 1] - ordered[start] > 3 * gap else np.inf
        while start < end:
            stop = np.searchsorted(ordered[start:end], ordered[start] + width, "right")
            groups.append(order[start : start + max(stop, 1)])
            start += len(groups[-1])
    return groups


def setting(ordered: Array) -> float:
    """The median of a cluster. `np.median` would import `numpy.ma`, at every command's start."""
    return round(float(ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2, 9)


def series(runs: TankTable) -> Iterator[tuple[float, float, Indices]]:
    """The dead rise, the trim and the rows of each series of runs that share both."""
    for hull in clusters(runs.deadrise_deg, SAME_DEADRISE_DEG):
        deadrise = setting(runs.deadrise_deg[hull])
        for rows in clusters(runs.trim_deg[hull], _SAME_TRIM_DEG):
            yield deadrise, setting(runs.trim_deg[hull[rows]]), hull[rows]
