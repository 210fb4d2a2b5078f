"""The estimate as people read it: its headline figures, its table, and who stands behind it."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .._comparison.comparison import Comparison, axes_of, efficiency_of
from .._comparison.notices import NO_CROSS_CHECK, OUT_OF_RANGE_KIND, PORPOISING, WET_BOW
from .._estimate.by_quantity import ByQuantity
from .._estimate.estimate import Estimate
from .._estimate.shaft_power import Efficiency, shaft_power
from .._model.display import Units, unit
from .._model.notice import Notice
from .._model.quantities import FOUND, RESULTS
from .._model.state import State
from .._model.values import Array, Indices, Number
from .._solver.broken_limit import FEELS_NO_MOMENT
from .._solver.prediction import NO_SOLUTION, NOT_APPLICABLE, OUT_OF_RANGE, Prediction
from ..hooks import Column
from .inputs import axis_columns
from .page import Figure, Headline, Section, Shown, cell, table_of

SHAFT_POWER = Column("shaft power", "power")
# The short table leaves out a method with less of the weight than this, unless it is in range.
_LEAST_WEIGHT_SHOWN = 0.05
_LEAST_CORRECTION_SHOWN = 0.005
_BAND = (
    "The likely range should hold nine measurements in ten, on a hull that no tank has tested.",
    "The tank correction is what the methods have missed, on average, on other hulls in towing "
    "tanks. It can be turned off.",
)
# The mark that a row gets for each kind of notice.
_MARKS = {
    PORPOISING: "porpoises",
    WET_BOW: "wet bow",
    OUT_OF_RANGE_KIND: "out of range",
    "addon_out_of_range": "out of range",
    "twin_hulls": "out of range",
    NO_CROSS_CHECK: "one method",
    "bridged": "derived",
}


def scaled_for(result: Comparison | Estimate, units: Units) -> Units:
    """With kN and kW, if the answer is in the thousands."""
    sources: list[Estimate | Prediction]
    if isinstance(result, Comparison):
        sources = [result.estimate, *result.predictions.values()]
    else:
        sources = [result]

    def typical(quantity: str) -> Number:
        values = (getattr(source, quantity) for source in sources)
        return next((each for each in values if np.isfinite(each).any()), 0.0)

    return units.scaled(
        force=typical("total_drag"), power=typical("effective_power"), moment=typical("moment")
    )


def headline(
    key: str, name: str, column: Column, values: Iterable[Number], units: Units
) -> Headline:
    """`values` are the figure, then the ends of its band."""
    numbers = [float(np.ravel(each)[0]) for each in values]
    shown, low, high = (cell(each, column, units) for each in numbers)
    chosen = unit(column.kind, units)
    text = f"{shown}°" if chosen[0] == "deg" else f"{shown} {chosen[0]}".rstrip()
    has_a_band = low != high and np.isfinite(numbers[1:]).all()
    return Headline(key, name, numbers[0], chosen, text, f"{low} to {high}" if has_a_band else "")


def estimate_headline(estimate: Estimate, quantity: str, units: Units) -> list[Headline]:
    """One, or none if there is no such estimate."""
    if not np.isfinite(estimate[quantity]).all():
        return []
    column, values = RESULTS[quantity], (each[quantity] for each in _with_band(estimate))
    return [headline(quantity, column.name.capitalize(), column, values, units)]


def headlines(estimate: Estimate, units: Units, efficiency: Efficiency | None) -> list[Headline]:
    figures = estimate_headline(estimate, "total_drag", units)
    figures += estimate_headline(estimate, "effective_power", units)
    if efficiency is not None and figures:
        figures.append(
            headline(
                "shaft_power", "Shaft power", SHAFT_POWER, shaft_power(estimate, efficiency), units
            )
        )
    figures += estimate_headline(estimate, FOUND[estimate.state.condition][0], units)
    return figures + correction_headline(estimate)


def correction_headline(estimate: Estimate) -> list[Headline]:
    if abs(estimate.correction) < _LEAST_CORRECTION_SHOWN or not np.isfinite(estimate.drag).any():
        return []
    return [
        Headline(
            "correction",
            "Tank correction",
            estimate.correction,
            unit("percent"),
            f"{estimate.correction:+.0%}",
            note="of the hull's drag, included",
        )
    ]


def correction_in_words(shown: Iterable[Headline]) -> list[str]:
    """In place of its headline, if it has one."""
    return [f"The hull's drag includes a tank correction of {each.text}." for each in shown]


def _with_band(estimate: Estimate) -> tuple[Estimate, ByQuantity, ByQuantity]:
    return estimate, estimate.low, estimate.high


def spread_out(state: State, most: int) -> Indices:
    """Every point, or points evenly spread if there are too many."""
    size = math.prod(state.shape)
    return np.arange(0, size, math.ceil(size / most))


def estimate_table(comparison: Comparison, points: Indices, units: Units, title: str = "") -> Shown:
    estimate, notices, efficiency = (
        comparison.estimate,
        comparison.notices,
        efficiency_of(comparison),
    )
    state, found = estimate.state, FOUND[estimate.state.condition][0]

    def at_points(values: Number) -> Array:
        return np.broadcast_to(values, state.shape).flat[points]

    def band(low: float, high: float) -> Figure:
        if np.isnan(low):
            return Figure("–")
        return Figure("–".join(cell(end, RESULTS["total_drag"], units) for end in (low, high)))

    columns = axis_columns(axes_of(comparison), units, points)
    columns[RESULTS["total_drag"]] = at_points(estimate.total_drag)
    columns[Column("likely range", "force")] = map(
        band, at_points(estimate.low.total_drag), at_points(estimate.high.total_drag)
    )
    columns[RESULTS["effective_power"]] = at_points(estimate.effective_power)
    if efficiency is not None:
        columns[SHAFT_POWER] = at_points(estimate.effective_power / efficiency.value)
    columns[RESULTS[found]] = at_points(estimate[found])
    columns[Column("")] = [_marks(notices, point) for point in points]
    return Shown(table_of(title, columns), total=math.prod(state.shape))


def _marks(notices: Sequence[Notice], point: int) -> str:
    """The two gravest."""
    kinds = {notice.kind for notice in notices if np.ravel(notice.where)[point]}
    marks = dict.fromkeys(mark for kind, mark in _MARKS.items() if kind in kinds)
    return ", ".join(list(marks)[:2])


def leading_methods(
    estimate: Estimate, predictions: Mapping[str, Prediction], most: int = 6
) -> list[str]:
    """The methods that have a say in the drag somewhere, the weightiest first, and then any others
    that are in range."""
    weights = estimate.weights("drag")
    labels = [
        label
        for label, weight in weights.items()
        if np.any(
            (weight >= _LEAST_WEIGHT_SHOWN)
            | (predictions[label].in_range & ~predictions[label].simulated)
        )
    ]
    return sorted(labels, key=lambda label: -np.sum(weights[label]))[:most]


def estimate_section(estimate: Estimate, predictions: Mapping[str, Prediction]) -> Section:
    """What the band rests on, who stands behind the estimate, and who sat out."""
    leading, weights = leading_methods(estimate, predictions), estimate.weights("drag")
    sentences = list(_BAND)
    if leading and math.prod(estimate.state.shape) > 1:
        total = sum(map(np.sum, weights.values()))
        shares = ", ".join(f"{label} {np.sum(weights[label]) / total:.0%}" for label in leading)
        sentences.append(f"Mean weights of the methods: {shares}.")
    others: dict[str, list[str]] = {}
    for label, prediction in predictions.items():
        if label not in leading:
            others.setdefault(_why_left_out(prediction), []).append(label)
    sentences += [f"{why.capitalize()}: {', '.join(labels)}." for why, labels in others.items()]
    return Section("The estimate", sentences)


def _why_left_out(prediction: Prediction) -> str:
    if prediction.simulated.any():
        return "simulated"
    if prediction.in_range.any():
        return "in range, with little or no weight"
    if prediction.solved.any():
        return OUT_OF_RANGE
    return NO_SOLUTION if np.any(prediction.outcome == NO_SOLUTION) else NOT_APPLICABLE


def any_solved(predictions: Mapping[str, Prediction]) -> bool:
    return any(each.solved.any() for each in predictions.values())


def validity_in_words(prediction: Prediction) -> str:
    """Of a lone state. A method that cannot feel a change is judged on the bare hull."""
    broken = [each.limit for each in prediction.broken_limits]
    return "in range, bare" if broken == [FEELS_NO_MOMENT] else str(np.ravel(prediction.outcome)[0])
