"""A comparison as CSV."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from .._comparison.comparison import Comparison, axes_of
from .._estimate.estimate import Estimate, corrections_of
from .._estimate.shaft_power import Efficiency
from .._model.quantities import RESULTS, Axes, Axis
from .._model.state import input_columns, varying_axes, varying_inputs
from .._model.values import Number
from .._solver.prediction import Prediction
from .._solver.rereading import FRICTION
from ..hooks import Column, Table
from ..hooks._forces import KINDS

Columns: TypeAlias = dict[Column, Number]


def comparison_csv(
    comparison: Comparison,
    efficiency: Efficiency | None,
    extra: Mapping[Column, Mapping[str, Number]] | None = None,
) -> Table:
    """A row for each method and point. `extra` columns have values for some of the methods.

    Programs may read columns by their places, so new ones go last.
    """
    rows: list[tuple[object, ...]] = []
    columns: Columns = {}
    for label, prediction in comparison.predictions.items():
        columns = _results(comparison, label)
        columns |= {column: values.get(label, np.nan) for column, values in (extra or {}).items()}
        columns |= _validity(prediction) | _estimate(comparison.estimate, label)
        for name, force in prediction.addons.items():
            columns[Column(f"{name}_drag", "force")] = force.drag
        if efficiency is not None:
            columns[Column("shaft_power", "power")] = prediction.effective_power / efficiency.value
        for name, values in comparison.friction[label].items():
            # A hull's own wetted area at rest may be among the inputs.
            clashes = name in varying_inputs(comparison.state)
            columns[Column(f"running_{name}" if clashes else name, FRICTION[name].kind)] = values
        columns[Column("estimate_correction", "percent")] = corrections_of(comparison.estimate)
        # The engine's lists, and what was assumed to suit each point.
        others = _inputs(axes_of(comparison) | varying_axes(comparison.state))
        columns |= {column: values for column, values in others.items() if column not in columns}
        flat = (
            np.broadcast_to(v, comparison.state.shape).ravel().tolist() for v in columns.values()
        )
        rows += zip(*flat, strict=True)
    return Table("", list(columns), rows)


def _inputs(axes: Axes) -> Columns:
    return {
        Column(n.removesuffix("_deg"), column.kind): values for n, (column, values) in axes.items()
    }


def _results(comparison: Comparison, label: str) -> Columns:
    state, prediction = comparison.state, comparison.predictions[label]
    of_the_state = {n: axis for n, axis in axes_of(comparison).items() if n in input_columns(state)}
    inputs = {"speed": Axis(input_columns(state)["speed"], state.speed)} | of_the_state
    columns: Columns = {Column("method"): label, **_inputs(inputs)}
    for name, result in RESULTS.items():
        if name not in inputs:
            columns[Column(name.removesuffix("_deg"), result.kind)] = getattr(prediction, name)
    for kind in KINDS:
        columns[Column(f"{kind}_drag", "force")] = prediction.component(kind).drag
    columns[Column("consensus_drag", "force")] = comparison.consensus.drag
    for name in comparison.measured:
        columns[Column(f"{name}_error", "percent")] = comparison.errors[label][name]
    return columns


def _validity(prediction: Prediction) -> Columns:
    shape = prediction.state.shape
    broken = np.full(shape, "", object)
    for each in prediction.broken_limits:
        broken[each.where] += each.limit.label + "; "
    sources = np.asarray(prediction.provenance("drag")).flat
    return {
        Column("outcome"): prediction.outcome,
        Column("drag_basis"): np.reshape([each.basis if each else "" for each in sources], shape),
        Column("broken_limits"): np.reshape(
            [text.removesuffix("; ") for text in broken.flat], shape
        ),
        Column("reason"): prediction.reason,
    }


def _estimate(estimate: Estimate, label: str) -> Columns:
    return {
        Column("estimate_drag", "force"): estimate.drag,
        Column("estimate_drag_low", "force"): estimate.low.drag,
        Column("estimate_drag_high", "force"): estimate.high.drag,
        Column("weight_in_estimate"): estimate.weights("drag")[label],
    }
