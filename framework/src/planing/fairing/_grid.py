"""A blended family of curves as one table, which reads arrays several times faster."""

from collections.abc import Mapping

import attrs
import numpy as np

from .._model.values import Array, Indices
from ._curve import Curve, cubic_cells

_MOST_CELLS = 100_000
# Up to this many nodes, comparing with each is faster than a binary search.
_FEW = 24


@attrs.frozen(eq=False)
class Grid:
    """Every curve cut at the knots of all, and blended to the trims of all. Nothing is lost.

    `terms` has a row for each power of a cubic, and in it a cell for each dead rise, trim and
    span of x, with x counted from the span's origin.
    """

    deadrises: Array
    log_trims: Array
    knots: Array
    origins: Array
    terms: Array

    @classmethod
    def of(cls, curves: Mapping[tuple[float, float], Curve]) -> "Grid | None":
        """None if it would be too large."""
        deadrises, trims = (sorted({*each}) for each in zip(*curves, strict=True))
        knots = np.array(sorted({x for curve in curves.values() for x in curve.x.tolist()}))
        if len(deadrises) * len(trims) * len(knots) > _MOST_CELLS:
            return None
        origins, log_trims = np.append(knots[0], knots), np.log(trims)
        inside = np.append(knots[0] - 1, knots)
        terms = np.empty((4, len(deadrises), len(trims), len(origins)))
        for row, deadrise in enumerate(deadrises):
            own = sorted(trim for hull, trim in curves if hull == deadrise)
            cubics = [_recut(curves[deadrise, trim], origins, inside) for trim in own]
            shares = [np.interp(log_trims, np.log(own), unit) for unit in np.eye(len(own))]
            terms[:, row] = np.einsum("ct,cpx->ptx", shares, cubics)
        return cls(np.array(deadrises), log_trims, knots, origins, terms.reshape(4, -1))

    def __call__(self, deadrise_deg: Array, log_trim: Array, x: Array) -> Array:
        span, spans = _passed(self.knots, x), len(self.origins)
        offset = x - self.origins.take(span)
        hull, across = _between(self.deadrises, deadrise_deg)
        trim, along = _between(self.log_trims, log_trim)
        first = span + spans * (trim + len(self.log_trims) * hull)

        def cubic(skip: int) -> Array:
            total: Array = self.terms[3, skip:].take(first)
            for power in (2, 1, 0):
                total *= offset
                total += self.terms[power, skip:].take(first)
            return total

        def at_deadrise(skip: int) -> Array:
            low = cubic(skip)
            return low if along is None else low + along * (cubic(skip + spans) - low)

        low = at_deadrise(0)
        if across is None:
            return low
        return low + across * (at_deadrise(spans * len(self.log_trims)) - low)


def _recut(curve: Curve, origins: Array, inside: Array) -> list[Array]:
    """The terms of the curve's cubic in the span that begins at each of `inside`."""
    cell = curve.x.searchsorted(inside, "right")
    origin, constant, linear, square, cube = (each[cell] for each in cubic_cells(curve))
    shift = origins - origin
    return [
        constant + shift * (linear + shift * (square + shift * cube)),
        linear + shift * (2 * square + 3 * shift * cube),
        square + 3 * shift * cube,
        cube,
    ]


def _passed(nodes: Array, values: Array) -> Indices:
    if len(nodes) > _FEW:
        return nodes.searchsorted(values)
    passed: Indices = np.less.outer(nodes, values).view(np.uint8).sum(0, np.uint8).astype(np.intp)
    return passed


def _between(nodes: Array, values: Array) -> tuple[Indices | int, Array | None]:
    """The node below each value, and the share of the way to the next; None if it is alone."""
    if len(nodes) == 1:
        return 0, None
    below = _passed(nodes[1:-1], values)
    share = (values - nodes.take(below)) / (nodes[1:] - nodes[:-1]).take(below)
    return below, share.clip(0, 1, out=share)
