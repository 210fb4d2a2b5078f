"""Runs in head seas: how long and how fine each is, and what its record comes to.

Everything about a run follows from its own craft and sea, so that its neighbors cannot change it.
"""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, track

from . import peaks, sea
from .motion import Body
from .simulation import STEEPEST_DEG, Record, simulate, upright
from .stability import least_damped, roots

# The encounters over which the sea rises.
_RAMP = 3
# Before measuring, the slowest root then decays by this many powers of e, in this time at most.
_DECAY_REGULAR, _DECAY_IRREGULAR, _LONGEST_DECAY = 6, 2, 60.0
# The encounters measured: in regular waves, and at most in each stretch of an irregular sea.
_AVERAGED, _STRETCH = 6, 20
# The least steps in an encounter, in the wetting of a section, and in the quickest root's time.
_PER_ENCOUNTER, _PER_SLAM, _PER_ROOT = 80, 15, 8
# The chine's height, in beams, below which a flatter bottom gets no shorter steps: about 4°.
_LOWEST_CHINE = 0.022
_MOST_STEPS = 100_000
# Runs are stepped together in groups, bounded for the processor's cache and for memory.
_MOST_RUNS, _MOST_RECORDED = 160, 3_000_000
# In hull lengths: the shortest waves accepted, and the shortest kept in a spectrum's tail.
_SHORTEST, _SHORTEST_IN_TAIL = 0.2, 0.1
_SLOWEST = 0.5

_TOO_SLOW = (
    f"Below C_V {_SLOWEST:g} the strip theory has next to no damping, so the motions never settle."
)
_TOO_SHORT = f"The waves are shorter than {_SHORTEST:g} hull lengths, too short for its stations."
_TOO_STEEP = "Waves steeper than 1 in 7 break."
_TOO_LONG = f"The run would take over {_MOST_STEPS:,} steps. Give shorter or lower waves."
_PORPOISES = "The sea is calm, but the hull is unstable in it."
_FLIES = "The boat leaves the water for good."
_DIVES = f"The run diverges: the bow dives past {STEEPEST_DEG:g}°."
_REARS = f"The run diverges: the trim passes {STEEPEST_DEG:g}°."
_NO_CYCLE = "The boat does not move through one whole cycle."


class Summary(NamedTuple):
    """One craft's motions. `unevenness` is the span of its heave amplitudes over their mean."""

    heave: float | Array
    pitch: float | Array
    cg_acceleration: float | Array
    bow_acceleration: float | Array
    cg_tenth: float | Array
    bow_tenth: float | Array
    added_drag: float | Array
    unevenness: float | Array


@attrs.frozen(eq=False)
class Runs:
    """The runs of each craft: one in regular waves, or several stretches of an irregular sea.

    `wavelength` is an irregular sea's at its peak. A run is measured from step `lead` to `steps`.
    """

    body: Body
    bow: Array
    height: Array
    wavelength: Array
    seed: int | None
    stretches: int
    fineness: float
    damping: Array
    period: Array
    step: Array
    lead: Array
    steps: Array

    @classmethod
    def planned(
        cls,
        body: Body,
        bow: Array,
        height: Array,
        wavelength: Array | None,
        seed: int,
        encounters: int,
        fineness: float,
    ) -> "Runs":
        if wavelength is None:
            train = sea.irregular(height).no_shorter_than(_SHORTEST_IN_TAIL * body.bottom.length)
            stretches, decay = math.ceil(encounters / _STRETCH), _DECAY_IRREGULAR
            # The cycles cut short at a stretch's two ends make one, which is not counted.
            measured = math.ceil(encounters / stretches) + 1
        else:
            train, stretches, measured = sea.regular(np.ones_like(height), wavelength), 1, _AVERAGED
            decay = _DECAY_REGULAR
        period, found = train.encounter_period(body.speed), roots(body)
        closing = body.speed * np.sin(body.trim) + np.pi * height / period
        transom = body.bottom.transom
        slam = np.maximum(transom.half_beam / transom.spread, _LOWEST_CHINE) / closing
        rate = np.maximum(_PER_SLAM / slam, _PER_ROOT * abs(found).max(axis=1))
        each = np.ceil(fineness * np.maximum(_PER_ENCOUNTER, rate * period))
        settling = decay / np.maximum(-found.real.max(axis=1), decay / _LONGEST_DECAY)
        lead = each * (_RAMP + np.ceil(settling / period))
        return cls(
            body,
            bow,
            height,
            sea.peak_wavelength(height) if wavelength is None else wavelength,
            seed if wavelength is None else None,
            stretches,
            fineness,
            least_damped(found)[1],
            period,
            period / each,
            lead,
            lead + each * measured + 1,
        )

    @property
    def refusals(self) -> NDArray[np.object_]:
        """For each craft, why it is not run; empty where it is, or where the sea is calm."""
        calm = self.height == 0
        causes = {
            _PORPOISES: calm & ~(self.damping > 0),
            "": calm,
            _TOO_SLOW: self.body.speed < _SLOWEST,
            _TOO_SHORT: self.wavelength < _SHORTEST * self.body.bottom.length,
            _TOO_STEEP: self.height > self.wavelength / 7,
            _TOO_LONG: ~(self.steps <= _MOST_STEPS * self.fineness),
        }
        return np.select(list(causes.values()), list(causes), "").astype(object)

    @property
    def simulated(self) -> NDArray[np.bool_]:
        accepted: NDArray[np.bool_] = self.refusals == ""
        return accepted & (self.height > 0)

    def summaries(self) -> tuple[Summary, NDArray[np.object_]]:
        """Arrays with an element for each craft, and the reasons for those that are NaN."""
        reasons, found = self.refusals, np.zeros((len(Summary._fields), len(self.height)))
        for craft, results in itertools.groupby(self._results(), key=lambda each: each[0]):
            _, failures, cycles = zip(*results, strict=True)
            reasons[craft] = next(filter(None, failures), "")
            if not reasons[craft]:
                found[:, craft] = self._summary(*map(np.concatenate, zip(*cycles, strict=True)))
                # Only the amplitudes and mean peaks: each kind of sea leaves some of the rest NaN.
                if np.isnan(found[:4, craft]).any():
                    reasons[craft] = _NO_CYCLE
        return Summary._make(np.where(reasons == "", found, np.nan)), reasons

    def stretch(self, craft: int) -> tuple[Array, Record]:
        """The times and record of a craft's first run: the measured part, or all until it fails."""
        record = next(self._records(np.array([craft]), np.array([0])))
        good = upright(record.pitch + self.body.trim[craft])
        first, end = (int(self.lead[craft]), len(good)) if good.all() else (0, int(good.argmin()))
        steps = np.arange(first, end)
        return steps * self.step[craft], Record._make(each[steps].astype(float) for each in record)

    def _results(self) -> Iterator[tuple[int, str, tuple[Array, ...]]]:
        """Run by run, a craft's together: the craft, why the run failed, and its cycles."""
        crafts = np.flatnonzero(self.simulated)
        # Runs of like length go together, since a group takes as long as its longest.
        crafts = crafts[np.argsort(-self.steps[crafts], kind="stable")]
        groups, start, total = [], 0, len(crafts) * self.stretches
        while start < total:
            longest = self.steps[crafts[start // self.stretches]]
            size = int(np.clip(_MOST_RECORDED // longest, 2, _MOST_RUNS))
            groups.append(range(start, min(start + size, total)))
            start += size
        for group in track(groups):
            places, stretches = np.divmod(group, self.stretches)
            records = self._records(crafts[places], stretches)
            for craft, record in zip(crafts[places], records, strict=True):
                failure = self._failure(craft, record)
                yield craft, failure, () if failure else self._cycles(craft, record)

    def _records(self, crafts: NDArray[np.intp], stretches: NDArray[np.intp]) -> Iterator[Record]:
        # Numpy sums a lone column in another order, and slamming can magnify the rounding.
        rows, stretches = (np.resize(each, max(len(each), 2)) for each in (crafts, stretches))
        body, height = self.body.take(rows), self.height[rows]
        if self.seed is None:
            train = sea.regular(height, self.wavelength[rows])
        else:
            train = sea.irregular(height, self.seed, stretches)
            train = train.no_shorter_than(_SHORTEST_IN_TAIL * body.bottom.length)
        timing = self.step[rows], _RAMP * self.period[rows], int(self.steps[rows].max())
        record = simulate(body, self.bow[rows], train, *timing, self.fineness)
        for column, craft in enumerate(crafts):
            yield Record._make(each[: int(self.steps[craft]), column].copy() for each in record)

    def _failure(self, craft: int, record: Record) -> str:
        trim = record.pitch + self.body.trim[craft]
        good = upright(trim)
        if good.all():
            return "" if record.wetted_area[int(self.lead[craft]) :].any() else _FLIES
        last = good.argmin() - 1
        return _FLIES if record.wetted_area[last] == 0 else _DIVES if trim[last] < 0 else _REARS

    def _cycles(self, craft: int, record: Record) -> tuple[Array, ...]:
        """Amplitudes of heave and pitch, peaks of the two accelerations, and the mean added drag.

        An acceleration has one peak for each wave that is met. In an irregular sea the hull rides
        over the shorter waves, so heave and pitch are cut into cycles of their own.
        """
        record = Record._make(each[int(self.lead[craft]) :] for each in record)
        if self.seed is None:
            waves = heaves = pitches = np.arange(_AVERAGED + 1) * (len(record.wave) // _AVERAGED)
        else:
            waves = peaks.down_crossings(record.wave)
            heaves, pitches = (
                peaks.down_crossings(each - each.mean()) for each in (record.rise, record.pitch)
            )
        return (
            peaks.amplitudes(record.rise, heaves),
            peaks.amplitudes(record.pitch, pitches),
            np.maximum(peaks.crests(peaks.with_corners(record.cg_acceleration), waves), 0),
            np.maximum(peaks.crests(peaks.with_corners(record.bow_acceleration), waves), 0),
            np.array([peaks.mean(record.added_drag[:-1])]),
        )

    def _summary(self, heave: Array, pitch: Array, cg: Array, bow: Array, drag: Array) -> Summary:
        regular = self.seed is None
        return Summary._make(
            [
                *map(peaks.mean, (heave, pitch, cg, bow)),
                *(math.nan if regular else peaks.highest_tenth(each) for each in (cg, bow)),
                peaks.mean(drag),
                np.ptp(heave) / peaks.mean(heave) if regular else math.nan,
            ]
        )
