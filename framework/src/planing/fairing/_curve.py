"""The interpolant."""

import attrs
import numpy as np

from .._model.values import Array, Number


@attrs.frozen(eq=False)
class Curve:
    """A shape-preserving cubic through knots, and straight beyond them.

    This is Fritsch and Butland's interpolant, as in scipy's `PchipInterpolator`, whose import
    alone would double the time that the command line takes.
    """

    x: Array
    y: Array
    slopes: Array
    end_slopes: tuple[float, float]
    _cells: tuple[Array, ...] = attrs.field(init=False, repr=False)

    def __attrs_post_init__(self) -> None:
        object.__setattr__(self, "_cells", cubic_cells(self))

    @classmethod
    def through(cls, x: Array, y: Array, *, slope: float = 0.0, hold: bool = False) -> "Curve":
        """`x` rises. A lone knot takes `slope`. With `hold`, the curve is level beyond its ends."""
        if len(x) == 1:
            x, y = x + np.arange(2.0), y + slope * np.arange(2.0)
        widths = np.diff(x)
        chords = np.diff(y) / widths
        slopes = np.full(len(x), chords[0])
        if len(x) > 2:
            first, second = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
            product = np.maximum(chords[:-1] * chords[1:], 0)
            below = np.where(product > 0, first * chords[1:] + second * chords[:-1], 1)
            slopes[1:-1] = (first + second) * product / below
            for end, inner in ((0, 1), (-1, -2)):
                bend = (chords[end] - chords[inner]) * widths[end] / (widths[end] + widths[inner])
                # Never level, so that a rising curve goes on rising beyond its end.
                slopes[end] = np.clip(
                    chords[end] + bend, *sorted([0.3 * chords[end], 3 * chords[end]])
                )
        return cls(x, y, slopes, (0.0, 0.0) if hold else (slopes[0], slopes[-1]))

    def __call__(self, x: Number) -> Number:
        cell = self.x.searchsorted(x)
        origin, constant, linear, square, cube = self._cells
        offset = x - origin[cell]
        return constant[cell] + offset * (
            linear[cell] + offset * (square[cell] + offset * cube[cell])
        )


def cubic_cells(curve: Curve) -> tuple[Array, ...]:
    """For each cell, and for the lines beyond both ends: its origin, then the cubic's terms."""
    x, y, slopes = curve.x, curve.y, curve.slopes
    widths, first, last = x[1:] - x[:-1], slopes[:-1], slopes[1:]
    chords = (y[1:] - y[:-1]) / widths
    cells = np.zeros((5, len(x) + 1))
    cells[:2, 0], cells[:2, 1:] = (x[0], y[0]), (x, y)
    cells[2, 1:-1], cells[2, [0, -1]] = first, curve.end_slopes
    cells[3, 1:-1] = (3 * chords - 2 * first - last) / widths
    cells[4, 1:-1] = (first + last - 2 * chords) / widths**2
    return tuple(cells)
