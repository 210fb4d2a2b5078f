"""Scoring the estimate and its band, on series that it has never seen."""

import contextlib
from collections.abc import Mapping

import attrs
import numpy as np

from .._model.errors import PluginError
from .._model.progress import track
from .._model.shipped_runs import series_of, shipped_runs
from .._model.tank_table import TankTable
from .._model.values import Value
from .._plugins.method import Method, with_options
from .._solver.evaluate import evaluate
from .._version import __version__
from ..hooks import Description, Forces, Limit
from . import replay
from .estimate import Estimate
from .nearness import in_range_in_any_water
from .record import Record
from .record_store import built_from_yours, record_of
from .scores import Score, grouped
from .twins import twins

ESTIMATE, SERIES_LEFT_OUT = "estimate", "series left out"


@attrs.frozen
class Namesake:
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

    `below` and `above` are its median reach each way, as fractions of the estimate.
    """

    quantity: str
    count: int
    held: int
    below: float
    above: float


def estimate_scores(
    methods: Mapping[str, Method], runs: TankTable, quantities: tuple[str, ...]
) -> tuple[tuple[Score, ...], tuple[BandScore, ...]]:
    measured, names = replay.measurements(runs, quantities), series_of(runs)
    # For each quantity: the estimate, the ends of its band, and whether it is in range.
    found = {name: np.full((4, len(runs)), np.nan) for name in quantities}
    for series in track(list(dict.fromkeys(names))):
        rows = np.flatnonzero(names == series)
        blind, records = _blind_to(series, runs[rows], methods)
        for each in replay.replays(runs, measured, rows):
            predictions = {}
            for label, method in blind.items():
                with contextlib.suppress(PluginError):  # its own score reports the fault
                    predictions[label] = evaluate(method, each.state)
            estimate = Estimate(each.state, predictions, records)
            for name in each.quantities:
                weights = estimate.weights(name)
                inside = np.zeros(each.state.shape, bool)
                for label, prediction in predictions.items():
                    inside |= in_range_in_any_water(prediction, name) & (weights[label] > 0)
                own = estimate[name], estimate.low[name], estimate.high[name], inside
                found[name][:, each.rows] = np.reshape(np.broadcast_arrays(*own), (4, -1))
    scores: list[Score] = []
    bands = []
    for name, (value, low, high, inside) in found.items():
        truth, known = measured[name], np.isfinite(value + measured[name])
        scores += grouped(ESTIMATE, name, value, truth, inside == 1, {SERIES_LEFT_OUT: known})
        if known.any():
            reach = (float(np.median(abs(end / value - 1)[known])) for end in (low, high))
            held = int(((low <= truth) & (truth <= high)).sum())
            bands.append(BandScore(name, int(known.sum()), held, *reach))
    return tuple(scores), tuple(bands)


def _blind_to(
    series: str, runs: TankTable, methods: Mapping[str, Method]
) -> tuple[dict[str, Method], dict[str, Record]]:
    """The methods and their records, without the series or any shipped one that shares its runs."""
    shipped = shipped_runs()
    forgotten = {series, *series_of(shipped)[twins(shipped, runs) >= 0]}
    blind, records = {}, {}
    for label, method in methods.items():
        # A method that was given these runs goes back to the ones that it ships with.
        fitted = replay.without_series(method, series, runs)
        if fitted is None and built_from_yours(method) is not None:
            method = with_options(method, {"tank": None})
            fitted = replay.without_series(method, series, runs)
        if fitted is not None:
            blind[label], records[label] = fitted, record_of(method).without(forgotten)
    return blind, records
