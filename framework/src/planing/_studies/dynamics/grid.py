"""The speeds, trims and drafts of a table, chosen to suit the craft."""

import math
from typing import NamedTuple

import numpy as np

from ..._model.constants import G
from ..._model.errors import InputError
from ..._model.hull import Hull
from ..._model.values import FINITE, Array, checked

MOST_POSES = 250_000

# Close together where a hull runs, and far enough out for a landing and a nose dive.
_TRIMS_DEG = (-15, -10, -6, -4, -2, -1, *np.arange(0, 6, 0.5), *range(6, 15), 16, 20, 25)
_SPEEDS_AHEAD, _DRAFTS_WET, _DRAFTS_CLEAR = 26, 32, 10
# The deepest draft, over that at rest. The hump's is under twice that.
_DEEPEST = 2.5
_SPEED_COEFFICIENTS_ASTERN = (-1.0, -0.5)


class Grid(NamedTuple):
    """Each axis rises. They are in m/s, degrees and m."""

    speed: Array
    trim_deg: Array
    draft: Array

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(axis) for axis in self)


def grid_to_suit(hull: Hull, fastest: float, rest_trim_deg: float, rest_draft: float) -> Grid:
    """It holds the attitude at rest, and at its least draft the hull is clear at every trim."""
    astern = np.array(_SPEED_COEFFICIENTS_ASTERN) * (G * hull.beam) ** 0.5
    ahead = fastest * np.linspace(0, 1, _SPEEDS_AHEAD + 1) ** 1.4
    trims = _with_a_node(np.array(_TRIMS_DEG, float), rest_trim_deg)
    # The lift of a V grows as the square of a small draft, so small drafts need the most rows.
    wet = _DEEPEST * rest_draft * np.linspace(0, 1, _DRAFTS_WET + 1) ** 1.7
    reach = hull.length * math.sin(math.radians(-trims[0]))
    if hull.afterbody is not None:
        reach = max(reach, hull.afterbody.length * math.sin(math.radians(trims[-1])))
    clear = -1.01 * reach * np.linspace(1, 0, _DRAFTS_CLEAR, endpoint=False) ** 2
    drafts = _with_a_node(_rounded(np.concatenate([clear, wet])), rest_draft)
    return Grid(_rounded(np.concatenate([astern, ahead])), trims, drafts)


def _rounded(axis: Array) -> Array:
    return np.array([float(f"{each:.3g}") for each in axis])


def _with_a_node(axis: Array, value: float) -> Array:
    """In place of the nearest, unless that is zero, where the forces have a corner."""
    value, nearest = float(f"{value:.5g}"), abs(axis - value).argmin()
    kept = axis if axis[nearest] == 0 else np.delete(axis, nearest)
    return np.union1d(kept, [value])


def checked_grid(grid: Grid) -> Grid:
    for name, given in grid._asdict().items():
        axis = checked(name, given, FINITE)
        if np.ndim(axis) != 1 or len(axis) < 2 or (np.diff(axis) <= 0).any():
            raise InputError(
                f"A table needs two or more rising values of {name.removesuffix('_deg')}.",
                field=name,
                remedy="Give start:stop:step, or leave it out to have it chosen.",
            )
    if (count := math.prod(grid.shape)) > MOST_POSES:
        speeds, trims, drafts = grid.shape
        raise InputError(
            f"{speeds:,} speeds, {trims:,} trims and {drafts:,} drafts make {count:,} poses, "
            f"and the limit is {MOST_POSES:,}.",
            field=grid._fields[int(np.argmax(grid.shape))],
            remedy="Take larger steps.",
        )
    return grid
