"""The user's tank runs count near where they were made, and on their own hull.

A run and a craft are compared by numbers without dimension, so a model speaks for its ship.
"""

import functools
from typing import NamedTuple

import attrs
import numpy as np

from .._model.prism import volume_froude
from .._model.tank_table import TankTable
from .._model.values import Array, Number, Value, smooth_step
from .._records.record import cautious_error
from ..physics import G
from .scatter import Scatter

# How many of them can count, and as how many the shipped runs' scatter counts beside theirs.
_MOST_RUNS, _SHIPPED_WORTH = 40, 4
# No tank repeats itself better than this share of the cautious error.
_REPEATABILITY = 0.1
# The standard deviation of the bell that weights the runs about a point, in units of `Place`.
_BELL = 0.3
_MOST_PAIRS_AT_ONCE = 1_000_000


class Place(NamedTuple):
    """Where a run or a craft lies. A difference of 1 in any of these leaves a run with no say.

    Each is NaN where it is not known, or not given, and is then no ground for telling two apart.
    """

    deadrise: Array
    length: Array
    speed: Array
    load: Array
    lcg: Array
    trim: Array

    @classmethod
    @np.errstate(all="ignore")
    def of(cls, craft: "Particulars") -> "Place":
        """The divisors are our own judgment."""
        return cls(
            deadrise=craft.deadrise_deg / 8,
            length=np.log(craft.length / craft.beam) / 0.25,
            speed=np.log(volume_froude(craft.speed, craft.load, craft.density)) / 0.5,
            load=np.log(craft.load / (craft.density * G * craft.beam**3)) / 0.7,
            lcg=np.log(craft.lcg / craft.beam) / 0.35,
            trim=np.log(craft.trim_deg) / 0.7,
        )


class Particulars(NamedTuple):
    """Of one hull, at each point."""

    beam: Number
    deadrise_deg: Number
    length: Number
    density: Number
    speed: Number
    load: Number
    lcg: Number
    trim_deg: Number


_OF_THE_HULL = ("deadrise", "length")


class OwnErrors(NamedTuple):
    """For one quantity: each voter's error on each run, and what the runs show of the estimate.

    Their errors replace the shipped bias by the share `trust`, and leave this `variance`.
    """

    by_voter: Array
    trust: float
    variance: float


@attrs.frozen(eq=False, slots=False)
class OwnRuns(Value):
    table: TankTable

    @functools.cached_property
    def places(self) -> Place:
        return Place.of(Particulars(*(getattr(self.table, name) for name in Particulars._fields)))

    def nearness(self, place: Place, names: tuple[str, ...] = Place._fields) -> Array:
        """1 within the span of the runs, falling smoothly to 0 outside it."""
        squares = np.zeros(len(place.speed))
        for name in names:
            own, runs = getattr(place, name), getattr(self.places, name)
            if np.isfinite(runs).any():
                tested = runs[np.isfinite(runs)]
                beyond = own - np.clip(own, tested.min(), tested.max())
                squares += np.where(np.isnan(beyond), 0, beyond) ** 2
        return np.asarray(smooth_step(1 - np.sqrt(squares)))

    def likeness_of_hull(self, place: Place) -> Array:
        return self.nearness(place, _OF_THE_HULL)

    def local_means(self, errors: Array, place: Place, *, of_the_others: bool = False) -> Array:
        """Of each row of errors, about each point; NaN for a row that has none.

        With `of_the_others`, the points are the runs themselves, and each is left out of its own.
        """
        known, size = np.isfinite(errors), len(place.speed)
        means = np.empty((len(errors), size))
        at_once = max(_MOST_PAIRS_AT_ONCE // len(self.table), 1)
        for start in range(0, size, at_once):
            points = np.arange(start, min(start + at_once, size))
            squares = np.zeros((len(self.table), len(points)))
            for own, runs in zip(place, self.places, strict=True):
                gaps = runs[:, None] - own[points]
                squares += np.where(np.isfinite(gaps), gaps, 0) ** 2
            # The least weight leaves the plain mean for a point that is far from every run.
            bell = np.exp(-squares / (2 * _BELL**2)) + 1e-30
            if of_the_others:
                bell[points, np.arange(len(points))] = 0
            with np.errstate(all="ignore"):
                means[:, points] = (np.where(known, errors, 0) @ bell) / (known @ bell)
        return means

    def errors(self, by_voter: Array, blended: Array, shipped: Scatter, quantity: str) -> OwnErrors:
        """The runs measure their series' offset, and take over as they grow in number."""
        count = int(np.isfinite(blended).sum())
        if not count:
            return OwnErrors(by_voter, 0.0, shipped.variance)
        # Only the drag is corrected, so only its misses are reckoned from the runs around.
        misses = blended
        if quantity == "drag":
            misses = blended - self.local_means(blended[None], self.places, of_the_others=True)[0]
        misses = misses[np.isfinite(misses)]
        within = max(shipped.within, (_REPEATABILITY * cautious_error(quantity)) ** 2)
        within = (_SHIPPED_WORTH * within + (misses**2).sum()) / (_SHIPPED_WORTH + len(misses))
        between = shipped.between
        trust = between / (between + within / min(count, _MOST_RUNS))
        return OwnErrors(by_voter, float(trust), float((1 - trust) * between + within))
