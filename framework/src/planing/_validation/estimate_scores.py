"""Scoring the estimate and its band, on series that it has never seen."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import attrs
import numpy as np

from .._estimate.ensemble import ensemble_of
from .._estimate.estimator import Estimator
from .._model.errors import PluginError
from .._model.progress import track
from .._model.shipped_runs import scored_runs, series_of
from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Mask, Value
from .._plugins.method import Method, with_options
from .._records import replay
from .._records.duplicate_runs import duplicate_rows
from .._records.scores import Score, grouped
from .._records.store import by_authority, users_runs
from .._records.validity import in_range_in_any_water
from .._version import __version__
from ..hooks import Description, Forces, Limit
from .change_scores import ChangeScore, change_scores

ESTIMATE, SERIES_LEFT_OUT = "estimate", "series left out"


@attrs.frozen
class EstimateDescription:
    """Describes the estimate in `Validation.methods`, where programs look up each score's name."""

    def description(self) -> Description:
        return Description(
            name=ESTIMATE,
            version=__version__,
            citation="planing's mean of the other methods, weighted by their records.",
            provenance=(),
            color="#222222",
            unavailable="It is a mean of methods. Use planing.compare(state).estimate.",
        )

    def validity_range(self) -> list[Limit]:
        return []

    def forces(self) -> Forces:
        raise PluginError(self.description().unavailable)


@attrs.frozen(eq=False)
class BandScore(Value):
    """Of `count` measurements, the band `held` so many.

    `below` and `above` are its median reach each way, as fractions of the estimate. `share_held` is
    the mean over the series of the share that it held, so that each counts once.
    """

    quantity: str
    count: int
    held: int
    below: float
    above: float
    share_held: float = math.nan


@attrs.frozen(eq=False)
class SeriesScore(Value):
    """The estimate of one quantity on one series, which it had never seen.

    Attributes:
        count, held: the runs that have an estimate, and how many of them its band held.
        bias, mean_error: the mean error and its mean size; in degrees for the trim, and otherwise
            as fractions of the measurement.
        reach: the band's median reach above the estimate, likewise.
        correction: the fraction that was added to the drag, from the other series.
        baseline, baseline_error: the method that carries on, and its own mean error on these runs.
    """

    series: str
    quantity: str
    count: int
    held: int
    bias: float
    mean_error: float
    reach: float
    correction: float
    baseline: str
    baseline_error: float


class EstimateScores(NamedTuple):
    scores: tuple[Score, ...]
    bands: tuple[BandScore, ...]
    series: tuple[SeriesScore, ...]
    changes: tuple[ChangeScore, ...]


@attrs.frozen(eq=False)
class _Found:
    """One quantity on every run."""

    measured: Array
    value: Array
    low: Array
    high: Array
    baseline: Array
    in_range: Mask

    @classmethod
    def blank(cls, measured: Array) -> "_Found":
        value, low, high, baseline = np.full((4, len(measured)), np.nan)
        return cls(measured, value, low, high, baseline, np.zeros(len(measured), bool))

    @property
    def known(self) -> Mask:
        return np.isfinite(self.value + self.measured)

    @property
    def held(self) -> Mask:
        return (self.low <= self.measured) & (self.measured <= self.high)


def estimate_scores(
    methods: Mapping[str, Method], runs: TankTable, quantities: tuple[str, ...]
) -> EstimateScores:
    measured, names = replay.measurements(runs, quantities), series_of(runs)
    found = {name: _Found.blank(values) for name, values in measured.items()}
    general = {m: label for label, m in methods.items() if m.description.carries_on}
    baseline = next((general[each] for each in by_authority(general)), "")
    by_series: list[SeriesScore] = []
    changes: list[ChangeScore] = []
    for series in track(list(dict.fromkeys(names))):
        rows = np.flatnonzero(names == series)
        estimator = _blind_to(series, runs[rows], methods)
        for each in replay.replays(runs, measured, rows):
            _predict(each, estimator, baseline, found)
        correction = estimator.ensemble.scatter("drag").correction
        for name, own in found.items():
            if (scored := rows[own.known[rows]]).size:
                by_series.append(_series_score(series, name, own, scored, correction, baseline))
        changes += change_scores(series, runs[rows], estimator, baseline)

    scores: list[Score] = []
    bands = []
    for name, own in found.items():
        known = own.known
        scores += grouped(
            ESTIMATE, name, own.value, own.measured, own.in_range, {SERIES_LEFT_OUT: known}
        )
        if known.any():
            below, above = (
                float(np.median(abs(end / own.value - 1)[known])) for end in (own.low, own.high)
            )
            share = float(np.mean([s.held / s.count for s in by_series if s.quantity == name]))
            bands.append(
                BandScore(name, int(known.sum()), int(own.held.sum()), below, above, share)
            )
    return EstimateScores(tuple(scores), tuple(bands), tuple(by_series), tuple(changes))


def _predict(
    runs: replay.Replay, estimator: Estimator, baseline: str, found: Mapping[str, _Found]
) -> None:
    state, predictions, _ = estimator.predictions(runs.state)
    estimate = estimator.combined(state, predictions)
    for name in runs.quantities:
        own, rows, weights = found[name], runs.rows, estimate.weights(name)
        own.value[rows] = estimate[name]
        own.low[rows], own.high[rows] = estimate.low[name], estimate.high[name]
        for label, prediction in predictions.items():
            own.in_range[rows] |= in_range_in_any_water(prediction, name) & (weights[label] > 0)
        if baseline in predictions:
            own.baseline[rows] = getattr(predictions[baseline], name)


def _series_score(
    series: str, quantity: str, found: _Found, rows: Indices, correction: float, baseline: str
) -> SeriesScore:
    def relative(values: Array, base: Array) -> Array:
        return (values - base)[rows] if quantity == "trim_deg" else (values / base - 1)[rows]

    errors = relative(found.value, found.measured)
    return SeriesScore(
        series=series,
        quantity=quantity,
        count=len(rows),
        held=int(found.held[rows].sum()),
        bias=float(errors.mean()),
        mean_error=float(abs(errors).mean()),
        reach=float(np.median(relative(found.high, found.value))),
        correction=correction if quantity == "drag" else 0.0,
        baseline=baseline,
        baseline_error=float(abs(relative(found.baseline, found.measured)).mean()),
    )


def _blind_to(series: str, runs: TankTable, methods: Mapping[str, Method]) -> Estimator:
    """The methods and their records, without the series or any shipped one that shares its runs."""
    shipped = scored_runs()
    forgotten = {series, *series_of(shipped)[duplicate_rows(shipped, runs) >= 0]}
    as_shipped, blind = {}, {}
    for label, method in methods.items():
        fitted = replay.without_series(method, series, runs)
        # A method that was given these runs goes back to the ones that it ships with.
        if users_runs(method) is not None:
            method = with_options(method, {"tank": None})
            fitted = replay.without_series(method, series, runs)
        if fitted is not None:
            as_shipped[label], blind[label] = method, fitted
    ensemble = ensemble_of(as_shipped).without(forgotten, blind)
    return Estimator(ensemble.trusted, blind_ensemble=ensemble)
