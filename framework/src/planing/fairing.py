"""Curves through tank runs, and the limits that follow from the runs, for table methods."""

import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from ._tank.table import TankTable
from ._values import Array, Indices, Number
from .hooks import Limit
from .physics import at_least, at_most

__all__ = [
    "Curve",
    "Fairing",
    "clusters",
    "deadrise_limit",
    "extent",
    "model_limits",
    "run_limits",
    "series",
]

_SAME_DEADRISE_DEG = 0.5
_SAME_TRIM_DEG = 0.15
# Runs this close in ln x are repeats: a curve through each would magnify their scatter.
_SAME_ABSCISSA = 0.06
_MOST_KNOTS = 60
# Over this factor in Reynolds number, turbulent friction changes by about a quarter.
_REYNOLDS_FACTOR = 5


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


def series(runs: TankTable) -> Iterator[tuple[float, float, Indices]]:
    """The dead rise, the trim and the rows of each series of runs that share both."""
    for hull in clusters(runs.deadrise_deg, _SAME_DEADRISE_DEG):
        deadrise = round(float(np.median(runs.deadrise_deg[hull])), 9)
        for rows in clusters(runs.trim_deg[hull], _SAME_TRIM_DEG):
            yield deadrise, round(float(np.median(runs.trim_deg[hull[rows]])), 9), hull[rows]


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
    # For each cell, and for the lines beyond both ends: its origin, then the cubic's terms.
    _cells: tuple[Array, ...] = attrs.field(init=False, repr=False)

    def __attrs_post_init__(self) -> None:
        x, y, slopes = self.x, self.y, self.slopes
        widths, first, last = x[1:] - x[:-1], slopes[:-1], slopes[1:]
        chords = (y[1:] - y[:-1]) / widths
        cells = np.zeros((5, len(x) + 1))
        cells[:2, 0], cells[:2, 1:] = (x[0], y[0]), (x, y)
        cells[2, 1:-1], cells[2, [0, -1]] = first, self.end_slopes
        cells[3, 1:-1] = (3 * chords - 2 * first - last) / widths
        cells[4, 1:-1] = (first + last - 2 * chords) / widths**2
        object.__setattr__(self, "_cells", tuple(cells))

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


@attrs.frozen(eq=False)
class Fairing:
    """A quantity against a positive abscissa x, with one curve for each dead rise and trim.

    Between tested trims the curves are blended in ln(trim); beyond them the nearest is used, so
    scale the quantity to depend little on trim. Dead rises are never blended: an untested one
    gives NaN.

    Attributes:
        curves: for each (dead rise, trim), a function of ln x and the span of x that was tested.
        logarithmic: whether the functions give the logarithm of the quantity.
        trim_power: where no runs say otherwise, curves are alike against x × trim to this power.
    """

    curves: Mapping[tuple[float, float], tuple[Callable[[Array], Array], float, float]]
    logarithmic: bool = False
    trim_power: float = 0.0
    _trims: dict[float, list[float]] = attrs.field(init=False, factory=dict, repr=False)

    @classmethod
    def through(
        cls,
        points: Mapping[tuple[float, float], tuple[Array, Array]],
        *,
        trend: float | None = None,
        hold: bool = False,
        trim_power: float | None = None,
    ) -> "Fairing":
        """Fair the (x, y) points of each (dead rise, trim), skipping gaps and averaging repeats.

        `trend` is a typical d ln y / d ln x: the curves then only rise, or only fall. With a
        `trim_power`, a short curve is continued in the shape of the longest at its dead rise.
        Beyond their ends the curves run on straight in ln x, or level with `hold`.
        """
        usable = {}
        for key, (x, y) in points.items():
            known = (x > 0) & np.isfinite(x) & np.isfinite(y)
            if known.any():
                usable[key] = x[known], y[known]
        logarithmic = all((y > 0).all() for _, y in usable.values())
        knots = {
            key: _knots(np.log(x), np.log(y) if logarithmic else y, trend)
            for key, (x, y) in usable.items()
        }
        curves = {}
        for key, own in knots.items():
            x, y = own
            if trim_power is not None:
                guide = max((k for k in knots if k[0] == key[0]), key=lambda k: np.ptp(knots[k][0]))
                shift = trim_power * math.log(guide[1] / key[1])
                x, y = _extended(own, (knots[guide][0] + shift, knots[guide][1]))
            curve = Curve.through(x, y, slope=trend or 0.0, hold=hold)
            curves[key] = curve, float(usable[key][0].min()), float(usable[key][0].max())
        return cls(curves, logarithmic, trim_power or 0.0)

    def __attrs_post_init__(self) -> None:
        for deadrise, trim in sorted(self.curves):
            self._trims.setdefault(deadrise, []).append(trim)

    def __bool__(self) -> bool:
        return bool(self.curves)

    def __call__(self, deadrise_deg: Array, trim_deg: Array, x: Array) -> Array:
        if self.trim_power:
            low, high = self.trim_span(deadrise_deg)
            x = x * (trim_deg / at_most(at_least(trim_deg, low), high)) ** self.trim_power
        log_x = np.log(x + 1e-300)
        blend = self._blended(deadrise_deg, trim_deg, lambda curve, rows: curve[0](log_x[rows]))
        return np.exp(blend) if self.logarithmic else blend

    def span(self, deadrise_deg: Array, trim_deg: Array) -> tuple[Array, Array]:
        """The least and greatest x tested, blended between trims like the curves."""
        return (
            np.exp(self._blended(deadrise_deg, trim_deg, lambda curve, _: math.log(curve[1]))),
            np.exp(self._blended(deadrise_deg, trim_deg, lambda curve, _: math.log(curve[2]))),
        )

    def trim_span(self, deadrise_deg: Array) -> tuple[Array, Array]:
        """The least and greatest trim tested at each dead rise."""
        low = high = np.full(np.shape(deadrise_deg), np.nan)
        for tested, trims in self._trims.items():
            fits = _fits(deadrise_deg, tested)
            low, high = np.where(fits, trims[0], low), np.where(fits, trims[-1], high)
        return low[()], high[()]

    def _blended(
        self, deadrise_deg: Array, trim_deg: Array, value: Callable[[Any, Any], Number]
    ) -> Array:
        lone, log_trim = not trim_deg.shape, np.log(trim_deg)
        blend: Number = np.float64(np.nan) if lone else np.full(trim_deg.shape, np.nan)
        for tested, trims in self._trims.items():
            fits = _fits(deadrise_deg, tested)
            if not (fits if lone else fits.any()):
                continue
            place = np.interp(log_trim, np.log(trims), np.arange(len(trims)))
            blend = 0 * place if lone else np.where(fits, 0 * place, blend)
            for index, trim in enumerate(trims):
                curve, weight = self.curves[tested, trim], 1 - abs(place - index)
                if lone:
                    blend += weight * value(curve, ()) if weight > 0 else 0
                elif (rows := np.nonzero(fits & (weight > 0)))[0].size:
                    blend[rows] += weight[rows] * value(curve, rows)
        return blend  # type: ignore[no-any-return]


def _fits(deadrise_deg: Array, tested: float) -> Number:
    return abs(deadrise_deg - tested) <= _SAME_DEADRISE_DEG + 1e-6


def _knots(x: Array, y: Array, trend: float | None) -> tuple[Array, Array]:
    """Means of the points, merged until they stand apart and follow the trend."""
    apart = max(_SAME_ABSCISSA, float(np.ptp(x)) / _MOST_KNOTS)
    _, bins = np.unique(np.round((x - x.min()) / (apart / 4)), return_inverse=True)
    sums = np.array([np.bincount(bins), np.bincount(bins, x), np.bincount(bins, y)])
    while sums.shape[1] > 1:
        gaps, rises = np.diff(sums[1:] / sums[0])
        if gaps.min() < apart:
            pair = gaps.argmin()
        elif trend and (rises * trend).min() <= 0:
            pair = (rises * trend).argmin()
        else:
            break
        sums[:, pair] += sums[:, pair + 1]
        sums = np.delete(sums, pair + 1, axis=1)
    return sums[1] / sums[0], sums[2] / sums[0]


def _extended(own: tuple[Array, Array], guide: tuple[Array, Array]) -> tuple[Array, Array]:
    """Continue a short curve parallel to the guide's."""
    (x, y), (guide_x, guide_y) = own, guide
    if 2 * np.ptp(x) >= np.ptp(guide_x):
        return own
    shape = Curve.through(guide_x, guide_y)
    before, after = guide_x < x[0] - _SAME_ABSCISSA, guide_x > x[-1] + _SAME_ABSCISSA
    return (
        np.concatenate([guide_x[before], x, guide_x[after]]),
        np.concatenate(
            [guide_y[before] + y[0] - shape(x[0]), y, guide_y[after] + y[-1] - shape(x[-1])]
        ),
    )


def extent(
    fairings: Sequence[Fairing], deadrise_deg: Array, trim_deg: Array
) -> dict[str, Callable[[], Array]]:
    """Details for `run_limits`: the trims and abscissas that every one of the fairings covers."""

    def trims(end: int) -> list[Array]:
        return [each.trim_span(deadrise_deg)[end] for each in fairings]

    spans = functools.cache(lambda: [each.span(deadrise_deg, trim_deg) for each in fairings])
    return {
        "least_trim": lambda: functools.reduce(np.fmax, trims(0)),
        "greatest_trim": lambda: functools.reduce(np.fmin, trims(1)),
        "least_abscissa": lambda: functools.reduce(np.fmax, (low for low, _ in spans())),
        "greatest_abscissa": lambda: functools.reduce(np.fmin, (high for _, high in spans())),
    }


def run_limits(abscissa: str, label: str) -> tuple[Limit, ...]:
    """The limits that go with `extent`, for curves against the quantity `abscissa`."""
    source, ends = "the runs used", "the runs end there, for at least one measured quantity"
    return (
        Limit("trim_deg", "least_trim", "greatest_trim", source=source, why=ends),
        Limit(
            abscissa, "least_abscissa", "greatest_abscissa", label=label, source=source, why=ends
        ),
        Limit(
            "excess_drag",
            low=-1e-9,
            source=source,
            why="the runs imply a negative friction, by scatter or by another datum for trim",
        ),
    )


def deadrise_limit(runs: TankTable, needs: str) -> Limit:
    """Makes a method not applicable at an untested dead rise. `needs` names the columns."""
    return Limit(
        "deadrise_deg",
        near=tuple(dict.fromkeys(deadrise for deadrise, _, _ in series(runs))),
        tolerance=_SAME_DEADRISE_DEG,
        source="the runs used",
        why="no runs fit this hull",
        remedy=f"Supply a tank table at this dead rise with {needs} (--tank, or the option tank).",
    )


def model_limits(runs: TankTable) -> tuple[Limit, Limit]:
    """The limits of a method that carries over a smooth model's friction as it is."""
    reynolds = runs.speed * runs.beam / runs.viscosity
    return (
        Limit(
            "beam_reynolds",
            float(reynolds.min()) / _REYNOLDS_FACTOR,
            float(reynolds.max()) * _REYNOLDS_FACTOR,
            source=f"the runs used, within a factor of {_REYNOLDS_FACTOR}",
            why="the model's friction is not rescaled, so a much larger hull gets too much drag",
        ),
        Limit(
            "roughness_allowance",
            high=0,
            source="the runs used",
            why="the model's friction is carried over without the allowance",
        ),
    )
