"""`planing compare`."""

import functools
from typing import Any

import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.scores import CALIBRATION, INDEPENDENT, LEFT_OUT, Score
from .._comparison.validation import validate
from .._files.cases.case import Case
from .._model.errors import PluginError
from .._model.plain import plain
from .._model.quantities import FOUND, RESULTS
from .._model.shipped_runs import shipped_runs
from .._model.state import INPUTS, varying_inputs
from .._plugins.method import Method
from ..hooks import Column, Table
from ..hooks._forces import KINDS
from . import page as parts
from .page import Output, Page, Picture, Section, Shown

_Records = dict[str, tuple[Score | None, str]]

_MOST_RUNS_SCORED = 2000
_TESTS = {INDEPENDENT: "", LEFT_OUT: ", left out", CALIBRATION: ", calibration"}


def comparison_output(comparison: Comparison, case: Case, units: str) -> Output:
    # Scoring refits the table methods, so JSON and a report share one pass.
    records = functools.cache(
        lambda: {label: _record(each.method) for label, each in comparison.predictions.items()}
    )

    def data() -> dict[str, Any]:
        scores = {
            label: score
            and {
                "count": score.count,
                "bias": score.bias,
                "mean_error": score.mean_error,
                "test": score.test,
            }
            for label, (score, _) in records().items()
        }
        return case_data(case, comparison) | comparison.to_dict() | {"drag_records": plain(scores)}

    return Output(
        lambda: _page(comparison, records(), case, units),
        data,
        lambda: long_table(comparison),
        remarks(case, comparison),
    )


def case_data(case: Case, comparison: Comparison) -> dict[str, Any]:
    methods = [each.method for each in comparison.predictions.values()]
    return {"title": case.title, "assumptions": case.assumptions + parts.table_assumptions(methods)}


def remarks(case: Case, comparison: Comparison) -> list[str]:
    return [*case_data(case, comparison)["assumptions"], *comparison.faults.values()]


def long_table(comparison: Comparison, extra: dict[Column, dict[str, Any]] | None = None) -> Table:
    """A row for each method and point, with everything known of it."""
    state, rows = comparison.state, []
    inputs = {"speed": state.speed} | varying_inputs(state)
    consensus = comparison.consensus.drag
    columns: dict[Column, Any] = {}
    for label, each in comparison.predictions.items():
        broken = np.full(state.shape, "", object)
        for limit in each.broken_limits:
            broken[limit.where] += limit.limit.label + "; "
        columns = {Column("method"): label}
        columns |= {Column(n.removesuffix("_deg"), INPUTS[n].kind): v for n, v in inputs.items()}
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
        flat = (
            v if isinstance(v, list) else np.broadcast_to(v, state.shape).ravel().tolist()
            for v in columns.values()
        )
        rows += list(zip(*flat, strict=True))
    return Table("", list(columns), rows)


def _record(method: Method) -> tuple[Score | None, str]:
    """The drag score inside the method's range, on the user's runs if it has them; and in words."""
    own = method.options.get("tank")
    if not method.description.gives("drag"):
        return None, "gives no drag"
    if own and own.basis == "simulated table":
        return None, "none: its runs are simulated"
    if own and len(own) > _MOST_RUNS_SCORED:
        return None, "see planing validate"
    try:
        scores = validate(own or shipped_runs(), [method], quantities=["drag"]).scores
    except PluginError:  # it ran on this case, so a fault on other runs only costs it its record
        return None, "fails: see planing validate"
    for score in scores:
        if score.in_range:
            runs = (
                f"{score.count} of your runs"
                if own
                else f"{score.count} run{'s' * (score.count > 1)}"
            )
            return score, f"{score.mean_error:.1%} on {runs}{_TESTS[score.test]}"
    return None, "no runs in its range"


def _page(comparison: Comparison, records: _Records, case: Case, units: str) -> Page:
    state, predictions = comparison.state, comparison.predictions
    found = FOUND[state.condition]
    quantities = ["drag", "drag_over_lift", *found, "wetted_length", "moment", "center_of_pressure"]
    quantities += [name for name in comparison.measured if name not in quantities]
    size = int(np.prod(state.shape))
    methods = [each.method for each in predictions.values()]
    pictures = [
        Picture("Drag", "bars" if size == 1 else "curves", (comparison,)),
        Picture(f"Running attitude{' at the first point' * (size > 1)}", "hull", (comparison,)),
        Picture("Where each method is in range", "validity", (comparison,)),
    ]
    if size > 1:
        pictures.insert(
            1, Picture(RESULTS[found[0]].name.capitalize(), "curves", (comparison, found[0]))
        )
    return Page(
        title=case.title,
        note=case.note,
        inputs=parts.state_inputs(state, units),
        findings=comparison.findings(units),
        tables=[*_results(comparison, quantities, units), _standing(comparison, records)],
        sections=[
            parts.limits_section(predictions),
            parts.provenance_section(predictions, ["drag", *found, "wetted_length", "moment"]),
            Section("Assumptions", case_data(case, comparison)["assumptions"]),
        ],
        pictures=pictures,
        methods=methods,
    )


def _results(comparison: Comparison, quantities: list[str], units: str) -> list[Shown]:
    state = comparison.state
    size, varying = int(np.prod(state.shape)), varying_inputs(state)
    columns = [Column("method")]
    columns += [RESULTS[name] for name in quantities]
    statistics = {
        name: (comparison.consensus[name], comparison.spread[name]) for name in quantities
    }
    values = {
        label: [np.ravel(getattr(each, name)) for name in quantities]
        for label, each in comparison.predictions.items()
    }
    tables = []
    count = min(size, parts.MOST_ROWS_SHOWN // 8)
    for point in range(count):
        rows: list[list[object]] = [
            [
                parts.starred(label, np.ravel(each.solved & ~each.in_range)[point]),
                *(column[point] for column in values[label]),
            ]
            for label, each in comparison.predictions.items()
        ]
        rows.append(["consensus", *(np.ravel(statistics[name][0])[point] for name in quantities)])
        rows.append(
            [
                "spread",
                *(parts.percent(np.ravel(statistics[name][1])[point]) for name in quantities),
            ]
        )
        if comparison.measured:
            measured = (
                np.ravel(comparison.measured.get(name, np.full(size, np.nan)))
                for name in quantities
            )
            rows.append(["measured", *(column[point] for column in measured)])
        where = ", ".join(
            f"{name} {text}"
            for name, text in parts.inputs_of(
                ((n, v.flat[point]) for n, v in varying.items()), units
            )
        )
        key = f"{parts.OUT_OF_RANGE_KEY}, so not in the consensus (the median)." * (
            point == count - 1
        )
        if point == count - 1 and count < size:
            key += f" {count} of {size} points; --format csv or json gives all."
        title = f"Point {point + 1}: {where}" if size > 1 else "Predictions"
        tables.append(Shown(Table(title, columns, rows), key))
    return tables


def _standing(comparison: Comparison, records: _Records) -> Shown:
    errors = comparison.errors
    lone = np.prod(comparison.state.shape) == 1
    rows: list[list[object]] = []
    for label, each in comparison.predictions.items():
        misses = [np.ravel(errors[label][name]) for name in comparison.measured]
        rows.append(
            [
                label,
                np.ravel(each.outcome)[0]
                if lone
                else f"{each.in_range.sum()} of {each.in_range.size} in",
                *(
                    parts.percent(m[np.isfinite(m)].mean() if np.isfinite(m).any() else np.nan, "+")
                    for m in misses
                ),
                records[label][1],
            ]
        )
    measured = [
        Column(f"{'mean ' * (not lone)}{RESULTS[name].name} error") for name in comparison.measured
    ]
    return Shown(
        Table(
            "Whom to believe",
            [Column("method"), Column("range"), *measured, Column("record")],
            rows,
        ),
        "Record: its mean drag error on the tank runs inside its range. Left out: "
        "each run is predicted by a fit without it.",
    )
