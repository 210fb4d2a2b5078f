"""A comparison as CSV."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.estimate import Estimate
from .._model.quantities import RESULTS
from .._model.state import input_columns, varying_inputs
from .._model.values import Number
from .._solver.prediction import Prediction
from .._solver.rereading import FRICTION
from .._studies.shaft_power import Efficiency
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
        columns |= _standing(prediction) | _estimate(comparison.estimate, label)
        for name, force in prediction.addons.items():
            columns[Column(f"{name}_drag", "force")] = force.drag
        if efficiency is not None:
            columns[Column("shaft_power", "power")] = prediction.effective_power / efficiency.value
        for name, values in comparison.friction[label].items():
            # A hull's own wetted area at rest may be among the inputs.
            clashes = name in varying_inputs(comparison.state)
            columns[Column(f"running_{name}" if clashes else name, FRICTION[name].kind)] = values
        columns[Column("estimate_correction", "percent")] = comparison.estimate.correction
        flat = (
            np.broadcast_to(v, comparison.state.shape).ravel().tolist() for v in columns.values()
        )
        rows += zip(*flat, strict=True)
    return Table("", list(columns), rows)


def _results(comparison: Comparison, label: str) -> Columns:
    state, prediction = comparison.state, comparison.predictions[label]
    inputs = {"speed": state.speed} | varying_inputs(state)
    columns: Columns = {Column("method"): label}
    for name, values in inputs.items():
        columns[Column(name.removesuffix("_deg"), input_columns(state)[name].kind)] = values
    for name, result in RESULTS.items():
        if name not in inputs:
            columns[Column(name.removesuffix("_deg"), result.kind)] = getattr(prediction, name)
    for kind in KINDS:
        columns[Column(f"{kind}_drag", "force")] = prediction.component(kind).drag
    columns[Column("consensus_drag", "force")] = comparison.consensus.drag
    for name in comparison.measured:
        columns[Column(f"{name}_error", "percent")] = comparison.errors[label][name]
    return columns


def _standing(prediction: Prediction) -> Columns:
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
