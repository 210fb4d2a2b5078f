"""A comparison in sentences."""

import numpy as np
from numpy.typing import ArrayLike

from .._estimate.assumed_trim import evaluate
from .._model.display import Units, amount, listed, with_note
from .._model.errors import PluginError
from .._model.quantities import FOUND, RESULTS, Axes
from .._model.state import at_points
from .._model.values import Number
from .._records.duplicate_runs import among
from .._solver.prediction import Prediction
from ..hooks._forces import KINDS
from .gaps import CAUSES, EXPLAINED, gap_between, has_an_assumed_trim
from .statistics import Statistics, counted, median_of

_NOTABLE, _NOTABLE_PART = 0.05, 0.02
_MOST_GAPS = 3


def findings(comparison: Statistics, axes: Axes, units: str | Units) -> list[str]:
    if not np.prod(comparison.state.shape):
        return []
    with np.errstate(all="ignore"):
        sentences = [
            *_agreement(comparison),
            *_measurements(comparison),
            *_gaps(comparison, axes, units),
        ]
    simulated = [label for label, each in comparison.predictions.items() if each.simulated.any()]
    if simulated:
        sentences.append(f"Left out of the consensus, as simulated: {listed(simulated)}.")
    return sentences + [fault.rstrip(".") + "." for fault in comparison.faults.values()]


def _at(values: ArrayLike, index: int) -> Number:
    return np.asarray(values).flat[index]


def _agreement(comparison: Statistics) -> list[str]:
    count, spread = comparison.count.drag, comparison.spread.drag
    if np.size(count) == 1:
        names = [
            label
            for label, each in comparison.predictions.items()
            if (each.in_range & ~each.simulated & np.isfinite(each.drag)).all()
        ]
        if len(names) > 1:
            return [f"In range: {listed(names)}. Their drags spread over {_at(spread, 0):.0%}."]
        only = f"only {names[0]}" if names else "none"
        return [f"Fewer than two methods give a drag in range ({only}): there is no cross-check."]
    sentences = []
    if (count > 1).any():
        sentences.append(
            f"Where two or more methods are in range, their drags spread over "
            f"{np.nanmin(spread):.0%} to {np.nanmax(spread):.0%}."
        )
    if (count < 2).any():
        sentences.append(
            f"Fewer than two methods give a drag in range at {(count < 2).sum()} of {count.size} "
            "points: there is no cross-check there."
        )
    return sentences


def _measurements(comparison: Statistics) -> list[str]:
    sentences = []
    if not comparison.measured:
        return []
    fitted = [
        label
        for label, each in comparison.predictions.items()
        if among(each.state, each.method.description.runs)
    ]
    if fitted:
        sentences.append(
            f"This case is among the runs behind {listed(fitted)}, so that error is calibration, "
            "not validation."
        )
    for quantity, measured in comparison.measured.items():
        error = np.ravel((comparison.consensus[quantity] - measured) / abs(measured))
        error = error[np.isfinite(error)]
        if error.size:
            how = " on average" if error.size > 1 else ""
            sentences.append(
                f"The consensus {RESULTS[quantity].name} is {_above_or_below(error.mean())} "
                f"the measurement{how}."
            )
    return sentences


def _above_or_below(fraction: float) -> str:
    size = f"{abs(fraction):.{0 if abs(fraction) >= 0.0995 else 1}%}"
    return f"{size} {'above' if fraction > 0 else 'below'}"


def _gaps(comparison: Statistics, axes: Axes, units: str | Units) -> list[str]:
    """The largest departures in drag, then the largest in what else the condition finds."""
    sentences = _largest_gaps(comparison, "drag", axes, units)
    sentences += _largest_gaps(comparison, FOUND[comparison.state.condition][0], axes, units)
    if comparison.state.condition != "free to trim":  # or else the weight sets it
        sentences += _largest_gaps(comparison, "center_of_pressure", axes, units)
    return sentences


def _largest_gaps(
    comparison: Statistics, quantity: str, axes: Axes, units: str | Units
) -> list[str]:
    predictions = comparison.predictions
    if len(predictions) < 2:
        return []
    values = np.stack([np.ravel(getattr(each, quantity)) for each in predictions.values()])
    # At each point, the yardstick is the method nearest the median of those in range, or of all.
    in_range = counted(comparison, quantity).reshape(values.shape)
    none_in_range = np.isnan(in_range).all(axis=0)
    candidates = np.where(none_in_range, values, in_range)
    distance = abs(candidates / median_of(candidates) - 1)
    tie_break = np.array([[1e-9 if each.components else 0] for each in predictions.values()])
    yardsticks = np.nan_to_num(distance - tie_break, nan=np.inf).argmin(axis=0)
    base = values[yardsticks, np.arange(values.shape[1])]
    gaps = (values - base) / abs(base)
    sizes = np.where(np.isfinite(gaps), abs(gaps), 0)
    if not none_in_range.all():
        sizes = np.where(none_in_range, 0, sizes)  # a gap from a method in range says more
    labels, sentences, most = list(predictions), [], _MOST_GAPS
    if quantity != "drag":
        # With room for one sentence, a gap between methods that are both in range says more.
        both_in_range, most = np.where(np.isfinite(in_range), sizes, 0), 1
        if both_in_range.max() >= _NOTABLE:
            sizes = both_in_range
    for row in np.argsort(-sizes.max(axis=1), kind="stable")[:most]:
        point = int(sizes[row].argmax())
        if sizes[row, point] < _NOTABLE:
            break
        label, other = labels[row], labels[yardsticks[point]]
        where = _place(axes, point, units)
        causes = _causes(predictions[label], predictions[other], quantity, point)
        sentences.append(
            f"{label}'s {RESULTS[quantity].name} is {_above_or_below(gaps[row, point])} "
            f"{other}'s{where}{causes}."
        )
    return sentences


def _place(axes: Axes, point: int, units: str | Units) -> str:
    inputs = [
        f"{column.name} {amount(values.flat[point], column.kind, units)}"
        for column, values in axes.values()
    ]
    if not inputs:
        return ""
    return f" at {listed(inputs)}" if len(inputs) < 3 else f" at point {point + 1}"


def _causes(one: Prediction, other: Prediction, quantity: str, point: int) -> str:
    clauses = []
    if quantity in EXPLAINED:
        clauses += _parts_of_the_gap(one, other, quantity, point)
    trims = _at(one.trim_deg, point), _at(other.trim_deg, point)
    if quantity == "drag" and abs(trims[0] - trims[1]) > 0.1:
        clauses.append(f"it trims to {trims[0]:.1f}° against {trims[1]:.1f}°")
    if abs(longer := _at(one.wetted_length / other.wetted_length, point) - 1) > 0.1:
        clauses.append(
            f"its wetted length is {abs(longer):.0%} {'longer' if longer > 0 else 'shorter'}"
        )
    if quantity == "lift":
        clauses += _part_of_the_lift(one, other, point)
    for who, each in (("it", one), ("the other", other)):
        if quantity == "trim_deg" and has_an_assumed_trim(each):
            clauses.append(f"{who} is held near a usual trim, since the lcg is assumed")
        if broken := [b.limit.label for b in each.broken_limits if _at(b.where, point)]:
            clauses.append(f"{who} is out of range in {listed(broken)}")
    source = _at(np.asarray(one.provenance(quantity)), point)
    if not clauses and source is not None and source.basis != "published":
        clauses.append(f"its basis is {with_note(source.basis, source.note)}")
    return f": {'; '.join(clauses)}" if clauses else ""


def _parts_of_the_gap(one: Prediction, other: Prediction, quantity: str, point: int) -> list[str]:
    """Each as a share of the other method's result, as the gap itself is told."""
    here = at_points(one.state, point)
    try:
        gap = gap_between(evaluate(one.method, here), evaluate(other.method, here), quantity)
    except PluginError:  # a method may fail at another's trim
        return []
    size = abs(_at(getattr(other, quantity), point))
    shares = {words: getattr(gap, name) / size for name, words in CAUSES.items()}
    notable = sorted(
        (words for words, share in shares.items() if abs(share) >= _NOTABLE_PART),
        key=lambda words: -abs(shares[words]),
    )
    if notable in ([], [CAUSES["other"]]):
        return []
    return [listed([f"{shares[words]:+.0%} from {words}" for words in notable])]


def _part_of_the_lift(one: Prediction, other: Prediction, point: int) -> list[str]:
    shifts: dict[str, float] = {
        kind: _at((one.component(kind).lift - other.component(kind).lift) / abs(other.lift), point)
        for kind in KINDS
    }
    notable = [kind for kind, shift in shifts.items() if abs(shift) >= _NOTABLE_PART]
    if not notable:
        return []
    kind = max(notable, key=lambda name: abs(shifts[name]))
    way = "higher" if shifts[kind] > 0 else "lower"
    return [f"its {kind} lift is {way} by {abs(shifts[kind]):.0%} of the total"]
