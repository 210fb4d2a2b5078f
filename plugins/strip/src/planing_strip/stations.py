"""The bottom's geometry, in beams: a prism aft, and stations ahead of it.

The stations are the hull's lines, or else Fridsma's bow. Arrays of cells have a row for each
cell, from aft, and a column for each craft or one for all.
"""

import functools
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import Lines
from planing.hooks import Array, Point

from .equations import TINY, Section, section

BOW_LENGTH = 1.0
"""Of Fridsma's bow, in beams."""
_STEM_HEIGHT = 0.597


class Cells(NamedTuple):
    """Short lengths of bottom. `x`, `keel` and `edge` are at their edges, with one row more."""

    x: Array
    keel: Array
    edge: Section
    middle: Section
    slope: Array
    """z′, the keel's."""
    sine: Array
    """s = sin(arctan z′)."""
    bend: Array
    """s′."""
    per_length: Array


@attrs.frozen(eq=False)
class Bottom:
    """A prism of the `transom` section, whose keel is at the height `keel`, then the `lines`.

    With an `assumed` bow, every station has the transom's dead rise.
    """

    prism_length: Array
    transom: Section
    keel: float
    lines: Lines
    assumed: bool

    @classmethod
    def of(cls, point: Point) -> "Bottom":
        lines = point.lines or fridsma_bow()
        aft = np.maximum(point.length / point.beam - lines.length / lines.beam, 0.0)
        aft = np.where(np.isnan(aft), np.inf, aft)[()]
        keel, half_beam, deadrise = (each[()] for each in lines.at(np.float64(0)))
        if point.lines is None:
            deadrise = point.deadrise
        transom = section(half_beam / lines.beam, deadrise)
        return cls(aft, transom, float(keel) / lines.beam, lines, point.lines is None)

    @property
    def length(self) -> Array:
        return self.prism_length + self.lines.length / self.lines.beam

    def take(self, crafts: NDArray[np.intp]) -> "Bottom":
        transom = Section._make(taken(each, crafts) for each in self.transom)
        return attrs.evolve(self, prism_length=taken(self.prism_length, crafts), transom=transom)

    def forebody(self, count: int) -> Cells:
        """The cells ahead of the prism. Those of an endless one lie far out of the water."""
        cells = _divided(self.lines, count)
        cells = cells._replace(x=cells.x + np.minimum(self.prism_length, 1e6))
        if not self.assumed:
            return cells
        return cells._replace(
            edge=self.transom._replace(half_beam=cells.edge.half_beam),
            middle=self.transom._replace(half_beam=cells.middle.half_beam),
        )

    def whole(self, prism_edges: Array, count: int) -> Cells:
        """The prism between these edges, then `count` cells of the forebody."""
        ahead, (aft, crafts) = self.forebody(count), prism_edges[1:].shape

        def joined(on_prism: float | Array, on_forebody: Array, rows: int = count) -> Array:
            both = np.empty((aft + rows, crafts))
            both[:aft], both[aft:] = on_prism, on_forebody
            return both

        def edges(on_prism: float | Array, on_forebody: Array) -> Array:
            return joined(on_prism, on_forebody, count + 1)

        # Any gap between the last edge and the forebody is dry, and belongs to its first cell.
        x = edges(prism_edges[:-1], ahead.x)
        x[aft] = prism_edges[-1]
        return Cells(
            x,
            edges(self.keel, ahead.keel),
            Section._make(map(edges, self.transom, ahead.edge)),
            Section._make(map(joined, self.transom, ahead.middle)),
            slope=joined(0.0, ahead.slope),
            sine=joined(0.0, ahead.sine),
            bend=joined(0.0, ahead.bend),
            per_length=1 / (np.diff(x, axis=0) + TINY),
        )

    def warp_deg(self, reach: Array) -> Array:
        """The span of the dead rise from the transom to `reach`, leaving out the bow."""
        return self._span(np.degrees(self.lines.at(self.lines.x)[2]), reach)

    def taper(self, reach: Array) -> Array:
        """The same of the beam."""
        return self._span(2 * self.lines.half_beam / self.lines.beam, reach)

    def _span(self, values: Array, reach: Array) -> Array:
        x = self.lines.x / self.lines.beam
        spans = np.maximum.accumulate(values) - np.minimum.accumulate(values)
        end = np.minimum(reach - self.prism_length, x[-1] - BOW_LENGTH)
        span: Array = np.interp(end, x, spans)
        return span


def taken(values: Array, crafts: NDArray[np.intp]) -> Array:
    """The values of some craft. One that they all share stays as it is."""
    return values[crafts] if np.ndim(values) else values


@functools.cache
def fridsma_bow() -> Lines:
    """His bow of unit beam, whose keel and chine are quarter ellipses. It has no dead rise."""
    angle = np.linspace(0, np.pi / 2, 241)
    keel = _STEM_HEIGHT * (1 - np.cos(angle))
    return Lines(x=BOW_LENGTH * np.sin(angle), keel=keel, half_beam=np.cos(angle) / 2, chine=keel)


@functools.lru_cache(maxsize=32)
def _divided(lines: Lines, count: int) -> Cells:
    """Cells that are shorter where the keel or the chine runs steeply."""
    steps = np.linalg.norm(np.diff([lines.x, lines.keel, lines.half_beam]), axis=0)
    run = np.concatenate([[0], np.cumsum(steps)])
    edges = np.interp(np.linspace(0, run[-1], count + 1), run, lines.x)[:, None]

    def sections(x: Array) -> Section:
        _, half_beam, deadrise = lines.at(x)
        return section(half_beam / lines.beam, deadrise)

    x, keel = edges / lines.beam, lines.at(edges)[0] / lines.beam
    length, rise = np.diff(x, axis=0) + TINY, np.diff(keel, axis=0)
    forward, up = (np.gradient(each, axis=0, edge_order=2) for each in (x, keel))
    sine = up / np.hypot(forward, up)
    return Cells(
        x,
        keel,
        edge=sections(edges),
        middle=sections((edges[:-1] + edges[1:]) / 2),
        slope=rise / length,
        sine=(sine[:-1] + sine[1:]) / 2,
        bend=np.diff(sine, axis=0) / length,
        per_length=1 / length,
    )
