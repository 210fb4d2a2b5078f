"""How far a state is from a set of runs, in dead rise, trim, speed and loading together."""

import math
from collections.abc import Iterator

import attrs
import numpy as np

from .._model.values import Array, Indices, Number
from ..hooks import Point

# One step in dead rise, ln trim, 1/C_V and ln C_L. Speed enters as 1/C_V because gravity is all
# that it changes at a given C_L: C_V 2.5 and 4 are far apart, and 11 and 25 are not.
STEPS = np.array([5, math.log(1.25), 0.05, math.log(1.25)])
# The widest gap between neighbors in a test, in steps, that counts as interpolation.
_WIDEST_GAP = np.array([3, 5, 5, 5])
_SAME = 0.25  # settings this many steps apart were meant to be the same
_MOST_CELLS = 400
_PAIRS = 16_000  # of states and cells at a time, so that the work stays in the cache


def place(point: Point, load: Array) -> Array:
    """The four coordinates in steps, along a first axis."""
    lift_coefficient = load / (point.dynamic_pressure * point.beam**2)
    values = (
        point.deadrise_deg,
        np.log(point.trim_deg),
        1 / (point.speed_coefficient + 1e-3),
        np.log(np.clip(lift_coefficient, 1e-30, 1e30)),
    )
    return np.array([value / step for value, step in zip(values, STEPS, strict=True)])


@attrs.frozen(eq=False)
class Neighborhood:
    """A cell around each run, stretched halfway to its neighbors in the test.

    The cells of a regular test therefore fill it, and a lone run keeps only its own place. In a
    large table, runs that are close share a cell.
    """

    centers: Array
    half_widths: Array
    cell_of_run: Indices

    @classmethod
    def of(cls, runs: Point) -> "Neighborhood":
        places = place(runs, runs.load)
        cells, size = np.arange(places.shape[1]), _SAME
        while cells.max() >= _MOST_CELLS:
            keys = np.round(places / size)
            order = np.lexsort(keys)
            cells[order] = np.append(0, np.diff(keys[:, order]).any(axis=0).cumsum())
            size *= 1.5
        log_load = np.log(runs.load / (runs.density * runs.beam**3)) / STEPS[3]
        middles = np.array([_means(cells, each) for each in (*places, log_load)])
        low, high = _halfway_to_neighbors(middles[:4], middles[4])
        np.minimum.at(low.T, cells, places.T)
        np.maximum.at(high.T, cells, places.T)
        return cls((low + high) / 2, (high - low) / 2, cells)

    def distance(self, places: Array) -> Number:
        """The steps from each place to the nearest cell."""
        nearest = [squares.min(axis=0) for squares in self._squares(places)]
        return np.sqrt(np.concatenate(nearest)).reshape(places.shape[1:])[()]

    def survey(self, places: Array, values: Array) -> tuple[Number, Array]:
        """The distance, and the mean of each row of `values` over the nearest runs."""
        by_cell, found = np.array([_means(self.cell_of_run, row) for row in values]), []
        for squares in self._squares(places):
            nearest = squares.min(axis=0)
            # One step beyond the nearest, a run counts for a sixteenth.
            weights = np.square(np.square(1 / (squares + (1 - nearest))))
            found.append(np.vstack([np.sqrt(nearest), by_cell @ weights / weights.sum(axis=0)]))
        rows = np.concatenate(found, axis=1).reshape(-1, *places.shape[1:])
        return rows[0], rows[1:]

    def _squares(self, places: Array) -> Iterator[Array]:
        """Squared distances, with a row for each cell, for a few places at a time."""
        flat, count = places.reshape(4, -1), _PAIRS // self.centers.shape[1]
        for start in range(0, max(flat.shape[1], 1), count):
            gaps = abs(flat[:, None, start : start + count] - self.centers[..., None])
            gaps -= self.half_widths[..., None]
            np.maximum(gaps, 0, out=gaps)
            yield np.einsum("ijk,ijk->jk", gaps, gaps)


def _means(cells: Indices, values: Array) -> Array:
    return np.bincount(cells, values) / np.bincount(cells)


def _halfway_to_neighbors(places: Array, log_load: Array) -> tuple[Array, Array]:
    """A neighbor is the next run, either way, that differs in one setting only."""
    offsets = places[:, None, :] - places[:, :, None]
    alike = abs(offsets) <= 1
    # A test over speeds holds the load or else the draft, and so nearly C_L.
    alike[3] |= abs(log_load - log_load[:, None]) <= 1
    low, high, rows = places.copy(), places.copy(), np.arange(len(log_load))
    for axis, widest in enumerate(_WIDEST_GAP):
        in_line = np.delete(alike, axis, axis=0).all(axis=0)
        for gaps in (offsets[axis], -offsets[axis]):
            ahead = np.where(in_line & (gaps > _SAME) & (gaps <= widest), gaps, np.inf)
            # Of several at that setting, the one most nearly in line.
            others = np.sqrt(np.delete(offsets**2, axis, axis=0).sum(axis=0))
            neighbor = (ahead + others).argmin(axis=1)
            found = np.isfinite(ahead[rows, neighbor])
            halfway = places + found * offsets[:, rows, neighbor] / 2
            low, high = np.minimum(low, halfway), np.maximum(high, halfway)
    return low, high
