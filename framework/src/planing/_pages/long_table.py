"""A comparison as CSV."""

from typing import Any

import numpy as np

from .._comparison.comparison import Comparison
from .._model.quantities import RESULTS
from .._model.state import input_columns, varying_inputs
from ..hooks import Column, Table
from ..hooks._forces import KINDS


def long_table(
    comparison: Comparison,
    extra: dict[Column, dict[str, Any]] | None = None,
    efficiency: float | None = None,
) -> Table:
    """A row for each method and point, with everything known of it."""
    state, rows = comparison.state, []
    inputs = {"speed": state.speed} | varying_inputs(state)
    consensus, estimate = comparison.consensus.drag, comparison.estimate
    columns: dict[Column, Any] = {}
    for label, each in comparison.predictions.items():
        broken = np.full(state.shape, "", object)
        for limit in each.broken_limits:
            broken[limit.where] += limit.limit.label + "; "
        columns = {Column("method"): label}
        columns |= {
            Column(n.removesuffix("_deg"), input_columns(state)[n].kind): v
            for n, v in inputs.items()
        }
        columns |= {
            Column(name.removesuffix("_deg"), column.kind): getattr(each, name)
            for name, column in RESULTS.items()
            if name not in inputs
        }
        columns |= {Column(f"{kind}_drag", "force"): each.component(kind).drag for kind in KINDS}
        columns[Column("consensus_drag", "force")] = consensus
        for name in comparison.measured:
            columns[Column(f"{name}_error", "percent")] = comparison.errors[label][name]
        columns |= {column: values.get(label, np.nan) for column, values in (extra or {}).items()}
        columns |= {
            Column("outcome"): each.outcome,
            Column("drag_basis"): [
                getattr(p, "basis", "") for p in np.ravel(each.provenance("drag"))
            ],
            Column("broken_limits"): [text.removesuffix("; ") for text in broken.ravel()],
            Column("reason"): each.reason,
        }
        columns |= {
            Column("estimate_drag", "force"): estimate.drag,
            Column("estimate_drag_low", "force"): estimate.low.drag,
            Column("estimate_drag_high", "force"): estimate.high.drag,
            Column("weight_in_estimate"): estimate.weights("drag")[label],
        }
        columns |= {
            Column(f"{name}_drag", "force"): force.drag for name, force in each.addons.items()
        }
        if efficiency is not None:
            columns[Column("shaft_power", "power")] = each.effective_power / efficiency
        flat = (
            v if isinstance(v, list) else np.broadcast_to(v, state.shape).ravel().tolist()
            for v in columns.values()
        )
        rows += list(zip(*flat, strict=True))
    return Table("", list(columns), rows)
