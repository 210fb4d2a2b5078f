"""The estimate as people read it: its headline figures, its warnings, and who stands behind it."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import attrs
import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.estimate import Estimate
from .._comparison.porpoising import PorpoisingMargin
from .._model.display import Units, listed, unit
from .._model.quantities import FOUND, RESULTS
from .._model.state import State, at_points
from .._solver.broken_limit import (
    NO_INTERFERENCE,
    NO_SUCH_DENSITY,
    NO_SUCH_VISCOSITY,
    ON_THE_HULL,
    AddonLimit,
)
from .._solver.evaluate import evaluate
from .._solver.prediction import NO_SOLUTION, NOT_APPLICABLE, OUT_OF_RANGE, Prediction
from ..hooks import Column, Table
from .inputs import axis_columns, where
from .page import Figure, Headline, Shown, cell

BAND = "The range should hold nine tank measurements in ten. Nothing is validated at full size."
SHAFT_POWER = Column("shaft power", "power")
# A method with less of the weight than this does not speak for the estimate.
_SPEAKS = 0.05


def scaled_for(estimate: Estimate, predictions: Mapping[str, Prediction], units: Units) -> Units:
    def typical(quantity: str) -> Any:
        values = [estimate[quantity], *(getattr(each, quantity) for each in predictions.values())]
        return next((each for each in values if np.isfinite(each).any()), 0.0)

    return units.scaled(
        force=typical("total_drag"), power=typical("effective_power"), moment=typical("moment")
    )


def headline(name: str, column: Column, values: Any, units: Units) -> Headline:
    """`values` are the figure, then the ends of its band."""
    value, low, high = (cell(np.ravel(each)[0], column, units) for each in values)
    symbol = unit(column.kind, units)[0]
    band = f"{low} to {high}" if low != high and "–" not in (low, high) else ""
    return Headline(name, value + ("°" if symbol == "deg" else f" {symbol}".rstrip()), band)


def headlines(estimate: Estimate, units: Units, efficiency: Any = None) -> list[Headline]:
    names = ["total_drag", "effective_power", FOUND[estimate.state.condition][0]]
    figures = [
        headline(
            RESULTS[name].name.capitalize(),
            RESULTS[name],
            (estimate[name], estimate.low[name], estimate.high[name]),
            units,
        )
        for name in names
        if np.isfinite(estimate[name]).all()
    ]
    if efficiency is not None and np.isfinite(estimate.drag).all():
        shaft = [
            each.effective_power / efficiency for each in (estimate, estimate.low, estimate.high)
        ]
        figures.insert(2, headline("Shaft power", SHAFT_POWER, shaft, units))
    return figures


def spread_out(state: State, most: int) -> Any:
    """Every point, or points evenly spread if there are too many."""
    size = int(np.prod(state.shape))
    return np.arange(0, size, -(-size // most))


def estimate_table(
    comparison: Comparison, points: Any, units: Units, efficiency: Any = None
) -> Shown:
    state, estimate = comparison.state, comparison.estimate
    size, margin = int(np.prod(state.shape)), comparison._margin(estimate)

    def at(values: Any) -> Any:
        return np.broadcast_to(values, state.shape).flat[points]

    def band(name: str) -> list[Figure]:
        ends = (
            [cell(v, RESULTS[name], units) for v in at(e[name])]
            for e in (estimate.low, estimate.high)
        )
        return [
            Figure("–" if low == "–" else f"{low}–{high}") for low, high in zip(*ends, strict=True)
        ]

    found = FOUND[state.condition][0]
    columns: dict[Column, Any] = dict(axis_columns(state, units, points))
    columns |= {
        RESULTS["total_drag"]: at(estimate.total_drag),
        Column("likely range", "force"): band("total_drag"),
        RESULTS["effective_power"]: at(estimate.effective_power),
    }
    if efficiency is not None:
        columns[SHAFT_POWER] = at(estimate.effective_power / efficiency)
    columns[RESULTS[found]] = at(estimate[found])
    flags = {
        "porpoises": _porpoises(margin)[0]
        | np.any([s.in_range & (s.damping < 0) for s in comparison.stability.values()], axis=0),
        "wet bow": wet_bow(estimate),
        "out of range": ~estimate.in_range & np.isfinite(estimate.drag),
        "one method": estimate.independent == 1,
    }
    marks = zip(*(np.where(at(marked), name, "") for name, marked in flags.items()), strict=True)
    columns[Column("")] = [", ".join(list(filter(None, row))[:2]) for row in marks]
    return Shown(Table("", list(columns), list(zip(*columns.values(), strict=True))), total=size)


def _porpoises(margin: PorpoisingMargin | None) -> tuple[Any, Any]:
    """Where the trim is over the limit: within the rule's range, and beyond it."""
    if margin is None:
        return np.False_, np.False_
    over = margin.margin_deg < 0
    return over & margin.in_range, over & ~margin.in_range & (margin.critical_trim_deg > 0)


def wet_bow(estimate: Estimate) -> Any:
    weights, share = estimate.weights("drag"), np.zeros(estimate.state.shape)
    for label, each in estimate._predictions.items():
        for broken in each.broken_limits:
            share = share + weights[label] * broken.where * (broken.limit == ON_THE_HULL)
    length = estimate.state.hull.length
    return (share > 0.25) | (estimate.keel_length > (np.inf if length is None else length))


def warnings(
    comparison: Comparison, units: Units, estimate: Estimate | None = None
) -> Iterator[str]:
    """What would change a decision."""
    estimate = estimate or comparison.estimate
    margin = comparison._margin(estimate)
    state, answered = estimate.state, np.isfinite(estimate.drag)

    def at(points: Any) -> str:
        return where(state, points, units)

    yield from getattr(state.hull.lines, "doubts", ())
    predictions = estimate._predictions.values()
    odd = {b.limit: b for p in predictions for b in p.broken_limits}
    for limit in filter(odd.__contains__, (NO_SUCH_DENSITY, NO_SUCH_VISCOSITY)):
        yield f"Check the water: {odd[limit]}"
    for reason in filter(None, dict.fromkeys(np.ravel(estimate.reason))):
        yield f"No estimate{at(estimate.reason == reason)}. {reason}"
    sure, unsure = _porpoises(margin)
    if margin is not None and sure.any():
        over = -np.min(np.extract(sure, margin.margin_deg))
        remedy = "Move weight forward." if state.condition == "free to trim" else "Hold less trim."
        yield (
            f"Porpoising (a steady bouncing) is likely{at(sure)}: the trim is "
            f"{'up to ' * bool(sure.sum() > 1)}{over:.1f}° over the limit. {remedy}"
        )
    elif unsure.any():
        yield (
            f"Porpoising is possible{at(unsure)}: the trim is over a limit extended beyond "
            f"its chart."
        )
    yield from _by_their_own_dynamics(comparison, margin, at)
    if (wet := wet_bow(estimate)).any():
        yield f"Wet bow{at(wet)}: the water reaches the stem, so the real drag may be higher."
    shared = [
        b for limit, b in odd.items() if limit == NO_INTERFERENCE or isinstance(limit, AddonLimit)
    ]
    for broken in (each for each in shared if not each.limit.remedy):
        what = f"{broken.limit.label}, since " * (broken.limit != NO_INTERFERENCE)
        yield f"Out of range{at(broken.where)}: {what}{broken.limit.why}."
        answered = answered & ~broken.where
    if (outside := answered & ~estimate.in_range).any():
        yield (
            f"No method is in range{at(outside)}, so there is no cross-check. "
            f"{_nearest(estimate, outside)}"
        )
    if (alone := estimate.independent == 1).any():
        yield f"No cross-check{at(alone)}: only one independent method is in range."


def warnings_among(estimate: Estimate, marked: Any, units: Units) -> Iterator[str]:
    """The warnings at some of an estimate's points."""
    state, predictions = estimate.state, estimate._predictions
    if not np.all(marked):
        points = np.flatnonzero(marked)
        state = at_points(state, points)
        predictions = {
            n: evaluate(p.method, at_points(p.state, points)) for n, p in predictions.items()
        }
        estimate = attrs.evolve(estimate, state=state, predictions=predictions)
    return warnings(Comparison(state, predictions, {}, {}), units, estimate)


def _by_their_own_dynamics(
    comparison: Comparison, margin: PorpoisingMargin | None, at: Callable[[Any], str]
) -> Iterator[str]:
    """What a method's eigenvalues add to the chart: each speaks where the two differ."""
    sure = _porpoises(margin)[0]
    charted = np.False_ if margin is None else margin.in_range
    free = comparison.state.condition == "free to trim"
    for label, each in comparison.stability.items():
        speaks = each.in_range | free
        for points, unstable in (
            (speaks & (each.damping < 0) & ~sure, True),
            (speaks & (each.damping >= 0) & sure, False),
        ):
            if not points.any():
                continue
            worst = np.argmin(np.where(points, each.damping, np.inf))
            hertz, damping, inside = (
                np.ravel(v)[worst] for v in (each.frequency, each.damping, each.in_range)
            )
            who = label + " (out of its range)" * (not inside)
            motion = f"{at(points)}, at {hertz:.2g} Hz with a damping of {damping:.0%}"
            chart = "finds it steady" if (points & charted).any() else "does not reach here"
            yield (
                f"Porpoising is {'likely' if inside else 'possible'} by {who}{motion}. The chart "
                f"{chart}."
                if unstable
                else f"Unlike the chart, {who} finds it steady{motion}."
            )


def left_out(state: State) -> str:
    """Bare-hull figures flatter a fast boat. A tank model, held or small, needs no such word."""
    missing = ["air"] * (state.air_drag is None) + ["appendage"] * (not state.addons)
    if (
        not missing
        or state.condition != "free to trim"
        or state.towline
        or np.max(state.hull.beam) < 0.7
    ):
        return ""
    return f"No {' or '.join(missing)} drag is included, which flatters a fast boat."


def _nearest(estimate: Estimate, outside: Any) -> str:
    weights = estimate.weights("drag")
    label = max(weights, key=lambda name: np.sum(weights[name] * outside))
    broken = [b for b in estimate._predictions[label].broken_limits if (b.where & outside).any()]
    limits = list(dict.fromkeys(each.limit.label for each in broken))[:2]
    return (
        f"The nearest, {label}, is outside its limit{'s' * bool(limits[1:])} on {listed(limits)}."
    )


def speaking(estimate: Estimate, most: int = 6) -> list[str]:
    """The methods that have a say in the drag somewhere, the weightiest first."""
    weights = estimate.weights("drag")
    labels = [
        label
        for label, each in estimate._predictions.items()
        if np.any((weights[label] >= _SPEAKS) | (each.in_range & (weights[label] > 0)))
    ]
    return sorted(labels, key=lambda label: -np.sum(weights[label]))[:most]


def the_rest(predictions: Mapping[str, Prediction], shown: list[str]) -> str:
    """One line for the methods that the short table leaves out."""
    groups: dict[str, list[str]] = {}
    for label, each in predictions.items():
        if label in shown:
            continue
        if each.simulated.any():
            standing = "simulated"
        elif each.solved.any():
            standing = "little or no weight" if each.in_range.any() else OUT_OF_RANGE
        else:
            standing = NO_SOLUTION if np.any(each.outcome == NO_SOLUTION) else NOT_APPLICABLE
        groups.setdefault(standing, []).append(label)
    return " ".join(f"{name.capitalize()}: {', '.join(labels)}." for name, labels in groups.items())


def shares(estimate: Estimate, labels: list[str]) -> str:
    """Who stands behind an estimate of many points."""
    weights = estimate.weights("drag")
    total = sum(map(np.sum, weights.values()))
    parts = [f"{label} {np.sum(weights[label]) / total:.0%}" for label in labels]
    return f"Mean weights of the methods: {', '.join(parts)}." * bool(labels)
