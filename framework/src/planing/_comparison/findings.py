"""A comparison in sentences."""

import numpy as np
from numpy.typing import ArrayLike

from .._model.display import Units, amount, listed, with_note
from .._model.quantities import FOUND, RESULTS, Axes
from .._model.values import Number
from .._records.duplicate_runs import among
from .._solver.prediction import Prediction
from ..hooks._forces import KINDS
from .statistics import Statistics, counted

_NOTABLE = 0.05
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
    for quantity in (FOUND[comparison.state.condition][0], "center_of_pressure"):
        sentences += _largest_gaps(comparison, quantity, axes, units)
    return sentences


def _largest_gaps(
    comparison: Statistics, quantity: str, axes: Axes, units: str | Units
) -> list[str]:
    predictions = comparison.predictions
    if len(predictions) < 2:
        return []
    values = np.stack([np.ravel(getattr(each, quantity)) for each in predictions.values()])
    # The yardstick at each point is the counted method nearest the consensus: it has components.
    consensus = np.ravel(comparison.consensus[quantity])
    distance = abs(counted(comparison, quantity).reshape(values.shape) / consensus - 1)
    tie_break = np.array([[1e-9 if each.components else 0] for each in predictions.values()])
    yardsticks = np.nan_to_num(distance - tie_break, nan=np.inf).argmin(axis=0)
    base = np.where(np.isfinite(consensus), values[yardsticks, np.arange(len(consensus))], np.nan)
    gaps = (values - base) / abs(base)
    sizes = np.where(np.isfinite(gaps), abs(gaps), 0)
    labels, sentences, most = list(predictions), [], _MOST_GAPS
    if quantity != "drag":
        # With room for one sentence, a gap between methods that are both in range says more.
        in_range, most = np.where(np.isfinite(distance), sizes, 0), 1
        if in_range.max() >= _NOTABLE:
            sizes = in_range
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
    force = "drag" if quantity == "drag" else "lift"
    total = abs(_at(getattr(other, force), point))
    shifts: dict[str, float] = {
        kind: _at(
            getattr(one.component(kind), force) - getattr(other.component(kind), force), point
        )
        / total
        for kind in KINDS
    }
    if quantity == "drag" and np.isfinite(shifts["hydrostatic"] + shifts["hydrodynamic"]):
        # At one trim and load the two pressure parts only trade places, which explains nothing.
        pressure = shifts["hydrostatic"] + shifts["hydrodynamic"]
        if abs(pressure) < 0.5 * max(abs(shifts["hydrostatic"]), abs(shifts["hydrodynamic"])):
            shifts = {"pressure": pressure, "friction": shifts["friction"]}
    known = {kind: shift for kind, shift in shifts.items() if abs(shift) >= 0.02}
    if known and quantity in ("drag", "lift"):
        kind = max(known, key=lambda name: abs(known[name]))
        clauses.append(
            f"its {kind} {force} is {'higher' if known[kind] > 0 else 'lower'} by "
            f"{abs(known[kind]):.0%} of the total"
        )
    if quantity == "drag":
        trims = _at(one.trim_deg, point), _at(other.trim_deg, point)
        if abs(trims[0] - trims[1]) > 0.1:
            clauses.append(f"it trims to {trims[0]:.1f}° against {trims[1]:.1f}°")
        longer = _at(one.wetted_length / other.wetted_length, point) - 1
        if abs(longer) > 0.1:
            clauses.append(
                f"its wetted length is {abs(longer):.0%} {'longer' if longer > 0 else 'shorter'}"
            )
    broken = [each.limit.label for each in one.broken_limits if _at(each.where, point)]
    if broken:
        clauses.append(f"it is out of range in {listed(broken)}")
    source = _at(np.asarray(one.provenance(quantity)), point)
    if (
        source is not None
        and source.basis != "published"
        and not broken
        and (quantity != "drag" or not clauses)
    ):
        clauses.append(f"its basis is {with_note(source.basis, source.note)}")
    return f": {'; '.join(clauses)}" if clauses else ""
