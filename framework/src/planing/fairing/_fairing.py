"""A family of curves over dead rise and trim."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import attrs
import numpy as np

from .._model.values import Array, Number
from ..physics import at_least, at_most
from ._curve import Curve
from ._series import SAME_DEADRISE_DEG

# Runs this close in ln x are repeats: a curve through each would magnify their scatter.
_SAME_ABSCISSA = 0.06
_MOST_KNOTS = 60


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
    return abs(deadrise_deg - tested) <= SAME_DEADRISE_DEG + 1e-6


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
