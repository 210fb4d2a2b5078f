"""Scoring what trim flaps change, on runs that were made both with them and without."""

from collections.abc import Iterator

import attrs
import numpy as np

from .._estimate.estimator import Estimator
from .._model.prism import volume_froude
from .._model.rules_of_thumb import OVER_THE_HUMP_FROUDE
from .._model.tank_table import TankTable
from .._model.values import Number, Value
from .._plugins.registry import addon, installed_addon_name, is_addon_name
from .._records import replay
from .._records.duplicate_runs import duplicate_rows


@attrs.frozen(eq=False)
class ChangeScore(Value):
    """The mean change that flaps made: a fraction of the drag, or degrees of trim.

    It is over `count` pairs of runs, either `planing` (above a volume Froude number of 2) or not.
    `baseline` is the change by the method that carries on.
    """

    series: str
    quantity: str
    planing: bool
    count: int
    measured: float
    estimated: float
    baseline: float


def change_scores(
    series: str, runs: TankTable, estimator: Estimator, baseline: str
) -> Iterator[ChangeScore]:
    """Nothing, unless an installed add-on is known as trim tabs."""
    name = installed_addon_name("trim tabs")
    free = np.isfinite(runs.lcg) & (runs.load > 0)
    flapped, bare = (
        runs[free & runs.with_flaps & (runs.flap_angle_deg >= 0)],
        runs[free & ~runs.with_flaps],
    )
    if not (is_addon_name(name) and len(flapped) and len(bare)):
        return
    partners = duplicate_rows(attrs.evolve(flapped, trim_deg=np.nan), bare)
    flapped, bare = flapped[partners >= 0], bare[partners[partners >= 0]]

    def change(quantity: str, after: Number, before: Number) -> Number:
        return after - before if quantity == "trim_deg" else after / before - 1

    results = {"drag": "total_drag", "trim_deg": "trim_deg"}
    estimated = {quantity: np.full((2, len(flapped)), np.nan) for quantity in results}
    for rows in replay.with_the_same_particulars(flapped, np.arange(len(flapped))):
        state = replay.state_of(flapped, rows, free=True)
        sizes = {
            key: getattr(flapped, f"flap_{key}")[rows] for key in ("chord", "span", "angle_deg")
        }
        states = attrs.evolve(state, addons=[addon(name, **sizes)]), state
        sources: list[list[object]] = [[estimator.estimate(each) for each in states]]
        if baseline in estimator.methods:
            sources.append([estimator.prediction(baseline, each) for each in states])
        for quantity, result in results.items():
            for row, pair in enumerate(sources):
                estimated[quantity][row, rows] = change(
                    quantity, *(getattr(e, result) for e in pair)
                )

    planing = volume_froude(flapped.speed, flapped.load, flapped.density) > OVER_THE_HUMP_FROUDE
    for quantity, (ours, theirs) in estimated.items():
        measured = change(quantity, getattr(flapped, quantity), getattr(bare, quantity))
        for fast in (False, True):
            pairs = (planing == fast) & np.isfinite(measured + ours)
            if pairs.any():
                means = (float(each[pairs].mean()) for each in (measured, ours, theirs))
                yield ChangeScore(series, quantity, fast, int(pairs.sum()), *means)
