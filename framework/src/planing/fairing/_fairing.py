"""A family of curves over dead rise and trim."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

import attrs
import numpy as np

from .._model.values import Array, Number
from ..physics import at_least, at_most
from ._curve import Curve
from ._grid import Grid
from ._knots import extended, knots
from ._series import SAME_DEADRISE_DEG

# A function of ln x, and the least and greatest x that were tested.
_Tested: TypeAlias = tuple[Callable[[Array], Array], float, float]


@attrs.frozen(eq=False)
class Fairing:
    """A quantity against a positive abscissa x, with one curve for each dead rise and trim.

    Between tested trims the curves are blended in ln(trim); beyond them the nearest is used, so
    scale the quantity to depend little on trim. An untested dead rise gives NaN, unless `blend`.

    Attributes:
        curves: for each (dead rise, trim), a function of ln x and the span of x that was tested.
        logarithmic: whether the functions give the logarithm of the quantity.
        trim_power: where no runs say otherwise, curves are alike against x × trim to this power.
        blend: whether dead rises are blended too, linearly, with the nearest used beyond them.
    """

    curves: Mapping[tuple[float, float], _Tested]
    logarithmic: bool = False
    trim_power: float = 0.0
    blend: bool = False
    _trims: dict[float, list[float]] = attrs.field(init=False, factory=dict, repr=False)

    @classmethod
    def through(
        cls,
        points: Mapping[tuple[float, float], tuple[Array, Array]],
        *,
        trend: float | None = None,
        hold: bool = False,
        trim_power: float | None = None,
        blend: bool = False,
        smooth: bool = False,
    ) -> "Fairing":
        """Fair the (x, y) points of each (dead rise, trim), skipping gaps and averaging repeats.

        `trend` is a typical d ln y / d ln x: the curves then only rise, or only fall. With a
        `trim_power`, a short curve is continued in the shape of the longest at its dead rise.
        Beyond their ends the curves run on straight in ln x, or level with `hold`. With `smooth`
        they pass among scattered points, and not through them.
        """
        usable = {}
        for key, (x, y) in points.items():
            known = (x > 0) & np.isfinite(x) & np.isfinite(y)
            if known.any():
                usable[key] = x[known], y[known]
        logarithmic = all((y > 0).all() for _, y in usable.values())
        every = {
            key: knots(np.log(x), np.log(y) if logarithmic else y, trend, smooth)
            for key, (x, y) in usable.items()
        }
        if smooth:
            every = {key: own for key, own in every.items() if not _lone_between_curves(key, every)}
        curves = {}
        for key, own in every.items():
            x, y = own
            if trim_power is not None:
                guide = max((k for k in every if k[0] == key[0]), key=lambda k: np.ptp(every[k][0]))
                shift = trim_power * math.log(guide[1] / key[1])
                x, y = extended(own, (every[guide][0] + shift, every[guide][1]))
            curve = Curve.through(x, y, slope=trend or 0.0, hold=hold)
            curves[key] = curve, float(usable[key][0].min()), float(usable[key][0].max())
        return cls(curves, logarithmic, trim_power or 0.0, blend)

    def __attrs_post_init__(self) -> None:
        for deadrise, trim in sorted(self.curves):
            self._trims.setdefault(deadrise, []).append(trim)

    def __bool__(self) -> bool:
        return bool(self.curves)

    def __call__(self, deadrise_deg: Array, trim_deg: Array, x: Array) -> Array:
        log_trim, log_x = np.log(trim_deg), np.log(x + 1e-300)
        if self.trim_power and self:
            low, high = self._log_trim_span(deadrise_deg)
            log_x = log_x + self.trim_power * (log_trim - at_most(at_least(log_trim, low), high))
        if np.ndim(x) and self._grid is not None:
            blend = self._grid(deadrise_deg, log_trim, log_x)
        else:
            blend = self._blended(deadrise_deg, log_trim, log_x, lambda curve, at: curve[0](at))
        return np.exp(blend) if self.logarithmic else blend

    @functools.cached_property
    def _grid(self) -> Grid | None:
        cubics = {key: c[0] for key, c in self.curves.items() if isinstance(c[0], Curve)}
        return Grid.of(cubics) if self.blend and 0 < len(cubics) == len(self.curves) else None

    def _log_trim_span(self, deadrise_deg: Array) -> Sequence[Number]:
        if not self.blend:
            return [np.log(end) for end in self.trim_span(deadrise_deg)]
        ends = [[math.log(trims[end]) for trims in self._trims.values()] for end in (0, -1)]
        return [
            np.interp(deadrise_deg, list(self._trims), each) if min(each) < max(each) else each[0]
            for each in ends
        ]

    def without(self, deadrise_deg: float | None) -> "Fairing":
        """The fairing with one tested dead rise left out, or none."""
        if deadrise_deg is None:
            return self
        kept = {key: each for key, each in self.curves.items() if not _fits(key[0], deadrise_deg)}
        return attrs.evolve(self, curves=kept)

    def span(self, deadrise_deg: Array, trim_deg: Array) -> tuple[Array, Array]:
        """The least and greatest x tested, blended between trims like the curves."""
        where = deadrise_deg, np.log(trim_deg), trim_deg
        return (
            np.exp(self._blended(*where, lambda curve, _: math.log(curve[1]))),
            np.exp(self._blended(*where, lambda curve, _: math.log(curve[2]))),
        )

    def trim_span(self, deadrise_deg: Array) -> tuple[Array, Array]:
        """The least and greatest trim tested at each dead rise."""
        low = high = np.full(np.shape(deadrise_deg), np.nan)
        for tested, trims in self._trims.items():
            fits = _fits(deadrise_deg, tested)
            low, high = np.where(fits, trims[0], low), np.where(fits, trims[-1], high)
        return low[()], high[()]

    def _blended(
        self,
        deadrise_deg: Array,
        log_trim: Array,
        log_x: Array,
        read: Callable[[_Tested, Array], Number],
    ) -> Array:
        hulls = list(self._trims)

        def at_deadrise(index: int, log_trim: Array, log_x: Array) -> Number:
            trims = self._trims[hulls[index]]
            return _mixed(
                _shares(log_trim, [math.log(trim) for trim in trims]),
                lambda place, at: read(self.curves[hulls[index], trims[place]], at),
                log_x,
            )

        if not hulls:
            return np.nan * log_x
        if self.blend:
            return _mixed(_shares(deadrise_deg, hulls), at_deadrise, log_trim, log_x)
        nearest = np.full(np.shape(log_trim), -1)
        for index, tested in enumerate(hulls):
            nearest = np.where(_fits(deadrise_deg, tested), index, nearest)
        shares = (np.where(nearest == index, 1.0, 0.0)[()] for index in range(len(hulls)))
        return np.where(nearest < 0, np.nan, _mixed(shares, at_deadrise, log_trim, log_x))[()]


def _lone_between_curves(
    key: tuple[float, float], every: Mapping[tuple[float, float], tuple[Array, Array]]
) -> bool:
    """A lone point between two trims that have curves would only put a kink in their blend."""
    trims = sorted(trim for deadrise, trim in every if deadrise == key[0])
    place = trims.index(key[1])
    counts = [len(every[key[0], trim][0]) for trim in trims[max(place - 1, 0) : place + 2]]
    return len(counts) == 3 and counts[1] == 1 < min(counts[0], counts[2])


def _fits(deadrise_deg: Number, tested: float) -> Number:
    return abs(deadrise_deg - tested) <= SAME_DEADRISE_DEG + 1e-6


def _shares(value: Number, nodes: Sequence[float]) -> Iterator[Number]:
    """Each node's weight in linear interpolation. Beyond the ends, the nearest has it all."""
    passed: Number = 1.0
    for node, after in itertools.pairwise(nodes):
        along = at_most(at_least((value - node) / (after - node), 0.0), 1.0)
        yield passed - along
        passed = along
    yield passed


def _mixed(shares: Iterator[Number], part: Callable[..., Number], *at: Array) -> Array:
    """The sum of share × part(index, *at), with each part worked out only where it has a share."""
    total: Array = np.where(np.isfinite(at[0]), 0.0, np.nan)[()]
    for index, share in enumerate(shares):
        if isinstance(share, float):
            total += share * part(index, *at) if share > 0 else 0
        elif (rows := np.nonzero(share > 0))[0].size:
            total[rows] += share[rows] * part(index, *(each[rows] for each in at))
    return total
