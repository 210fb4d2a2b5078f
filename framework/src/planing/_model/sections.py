"""A hull's real sections, and what each holds under water."""

import functools
from typing import NamedTuple

import attrs
import numpy as np

from .plain import plain
from .values import Array, Document, Value

_LEVELS = 300


class Immersed(NamedTuple):
    """Of each section, both sides: the `moment` is that of its area about the base line."""

    half_beam: Array
    area: Array
    moment: Array
    girth: Array


@attrs.frozen(eq=False, repr=False, slots=False)
class Sections(Value):
    """The underside's `height` above the keel's line: a row for each `x`, a column for each `y`.

    Both are at the middles of equal spacings, from the transom and the center line. Beyond the
    hull's side, the height is infinite.
    """

    x: Array
    y: Array
    height: Array

    def immersed(self, water: Array) -> Immersed:
        """`water` has its height at each station, along its last axis."""
        levels, tables = self._bonjean_curves
        place = np.maximum(np.nan_to_num((water - levels[0]) / (levels[1] - levels[0])), 0)
        below = np.minimum(place, _LEVELS - 2).astype(np.intp)
        station, share = np.arange(len(self.x)), place - below
        return Immersed(
            *(
                t[below, station] + share * (t[below + 1, station] - t[below, station])
                for t in tables
            )
        )

    @functools.cached_property
    def _bonjean_curves(self) -> tuple[Array, Immersed]:
        """A row for each level. The last ones are above the hull, where its sides are upright."""
        present = np.isfinite(self.height)
        low, high = self.height[present].min(), self.height[present].max()
        levels = np.linspace(low, high + 0.02 * (high - low + self.y[-1]), _LEVELS)
        width, bottom = 2 * self.y[0], np.where(present, self.height, 2 * levels[-1] - low)
        tables = np.empty((len(Immersed._fields), _LEVELS, len(self.x)))
        for row, level in enumerate(levels):
            depth = np.maximum(level - bottom, 0)
            wet = depth > 0
            rise = np.diff(depth, append=0, axis=1)
            tables[:, row] = (
                width * wet.sum(axis=1),
                2 * width * depth.sum(axis=1),
                2 * width * (depth * (level - depth / 2)).sum(axis=1),
                2 * np.hypot(width * wet, rise).sum(axis=1),
            )
        return levels, Immersed(*tables)


@plain.register
def _as_json(sections: Sections) -> Document:
    return {"stations": len(sections.x)}
