"""`planing compare`."""

from typing import Any

import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.record_store import MOST_RUNS_SCORED, built_from_yours, drag_score
from .._comparison.scores import INDEPENDENT
from .._comparison.twins import among
from .._files.cases.case import Case
from .._model.display import Units, amount
from .._model.plain import plain
from .._model.quantities import FOUND, RESULTS
from .._model.shipped_runs import shipped_runs
from .._model.state import input_columns, varying_inputs
from .._plugins.method import Method
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .inputs import inputs_of, state_inputs
from .long_table import long_table
from .page import Details, Output, Page, Picture, Section, Shown

_MOST_POINTS_IN_BRIEF = 12


def comparison_output(comparison: Comparison, case: Case, units: Units) -> Output:
    def data() -> dict[str, Any]:
        scores = {label: drag_score(each.method) for label, each in comparison.predictions.items()}
        return (
            case_data(case, comparison)
            | with_shaft_power(comparison.to_dict(), case)
            | {"drag_records": scores}
        )

    return Output(
        lambda: _page(comparison, case, units),
        data,
        lambda: long_table(comparison, efficiency=case._efficiency),
        remarks(case, comparison),
    )


def case_data(case: Case, comparison: Comparison) -> dict[str, Any]:
    methods = [each.method for each in comparison.predictions.values()]
    assumptions = case.assumptions + support.table_assumptions(methods)
    return {"title": case.title, "assumptions": assumptions}


def with_shaft_power(data: dict[str, Any], case: Case) -> dict[str, Any]:
    if (efficiency := case._efficiency) is not None:
        estimate = data["estimate"]
        for each in (estimate, estimate["low"], estimate["high"], *data["predictions"].values()):
            each["shaft_power"] = plain(np.array(each["effective_power"], float) / efficiency)
        data["efficiency"], data["units"]["shaft_power"] = efficiency, "W"
    return data


def remarks(case: Case, comparison: Comparison) -> list[str]:
    return [*case_data(case, comparison)["assumptions"], *comparison.faults.values()]


def _page(comparison: Comparison, case: Case, units: Units) -> Page:
    state, predictions, estimate = comparison.state, comparison.predictions, comparison.estimate
    units = answer.scaled_for(estimate, predictions, units)
    lone, found = np.prod(state.shape) == 1, FOUND[state.condition][0]
    speaking, efficiency = answer.speaking(estimate), case._efficiency
    pictures = [
        Picture("Total drag", "bars" if lone else "curves", (comparison, "total_drag")),
        Picture(f"Running attitude{' at the first point' * (not lone)}", "hull", (comparison,)),
        Picture("Where each method is in range", "validity", (comparison,)),
    ]
    rest = answer.the_rest(predictions, speaking)
    if lone:
        tables = [_methods(comparison, speaking)] * bool(speaking)
    else:
        tables = [
            answer.estimate_table(
                comparison, answer.spread_out(state, _MOST_POINTS_IN_BRIEF), units, efficiency
            )
        ]
        rest = f"{answer.shares(estimate, speaking)} {rest}".strip()
        pictures.insert(1, Picture(RESULTS[found].name.capitalize(), "curves", (comparison, found)))
    return Page(
        title=case.title,
        units=units,
        note=case.note,
        inputs=state_inputs(state, units),
        headlines=answer.headlines(estimate, units, efficiency) if lone else (),
        answer=[
            support.breakdown(estimate, units) * bool(lone),
            answer.BAND,
            *_against_measurements(comparison, units),
        ]
        * bool(speaking),
        warnings=[*answer.warnings(comparison, units), *comparison.faults.values()],
        tables=tables,
        remarks=[rest, answer.left_out(state), *case_data(case, comparison)["assumptions"]],
        details=lambda: _details(comparison, units),
        pictures=pictures,
        methods=support.plugins_of(comparison),
    )


def _against_measurements(comparison: Comparison, units: Units) -> list[str]:
    sentences, estimate = [], comparison.estimate
    for name, measured in comparison.measured.items():
        column, error = RESULTS[name], np.ravel(estimate[name] / measured - 1)
        held = np.ravel((estimate.low[name] <= measured) & (measured <= estimate.high[name]))
        known = np.isfinite(error)
        if known.sum() == 1:
            value = amount(np.ravel(measured)[known][0], column.kind, units)
            sentences.append(
                f"Measured {column.name}: {value}. The estimate is off by {error[known][0]:+.1%}."
            )
        elif known.any():
            sentences.append(
                f"Measured {column.name}: the estimate is off by {error[known].mean():+.1%} on "
                f"average, and its range holds {held.sum()} of {known.sum()}."
            )
    if sentences and among(comparison.state, shipped_runs()):
        sentences.append(
            "This run is part of the evidence, so that is calibration, not validation."
        )
    return sentences


def _methods(comparison: Comparison, labels: list[str]) -> Shown:
    names = ["total_drag", "effective_power", FOUND[comparison.state.condition][0]]
    weights, rows = comparison.estimate.weights("drag"), []
    for label in labels:
        each = comparison.predictions[label]
        weight = parts.percent(np.ravel(weights[label])[0], places=0)
        values = (np.ravel(getattr(each, name))[0] for name in names)
        rows.append([label, weight, *values, np.ravel(each.outcome)[0]])
    columns = [
        Column("method"),
        Column("weight\nin drag"),
        *(RESULTS[name] for name in names),
        Column(""),
    ]
    return Shown(Table("", columns, rows))


def _details(comparison: Comparison, units: Units) -> Details:
    found = FOUND[comparison.state.condition]
    quantities = ["drag", "drag_over_lift", *found, "wetted_length", "moment", "center_of_pressure"]
    quantities += [name for name in comparison.measured if name not in quantities]
    return Details(
        tables=[*_results(comparison, quantities, units), _standing(comparison)],
        sections=[
            Section("Where the methods differ", comparison.findings(units)),
            support.stability_section(comparison),
            *support.addon_sections(comparison.estimate, units),
            support.limits_section(comparison.predictions),
            support.provenance_section(
                comparison.predictions, ["drag", *found, "wetted_length", "moment"]
            ),
        ],
    )


def _results(comparison: Comparison, quantities: list[str], units: Units) -> list[Shown]:
    state, estimate = comparison.state, comparison.estimate
    size, varying = int(np.prod(state.shape)), varying_inputs(state)
    sources: dict[str, Any] = {"estimate": estimate, "  low": estimate.low, "  high": estimate.high}
    sources |= {**comparison.predictions, "consensus": comparison.consensus}
    values = {
        label: [np.ravel(getattr(each, name)) for name in quantities]
        for label, each in sources.items()
    }
    if comparison.measured:
        gaps = np.full(size, np.nan)
        values["measured"] = [np.ravel(comparison.measured.get(name, gaps)) for name in quantities]
    outside = {n: np.ravel(p.solved & ~p.in_range) for n, p in comparison.predictions.items()}
    spreads = [np.ravel(comparison.spread[name]) for name in quantities]
    columns = [Column("method"), *(RESULTS[name] for name in quantities)]
    tables, count = [], min(size, parts.MOST_ROWS_SHOWN // 8)
    for point in range(count):
        rows: list[list[object]] = [
            [
                parts.starred(label, label in outside and outside[label][point]),
                *(c[point] for c in own),
            ]
            for label, own in values.items()
        ]
        rows.append(["spread", *(parts.percent(each[point]) for each in spreads)])
        at = inputs_of(
            ((name, each.flat[point]) for name, each in varying.items()),
            units,
            input_columns(state),
        )
        title = f"Point {point + 1}: {', '.join(map(' '.join, at))}" if size > 1 else "Every method"
        key = ""
        if point == count - 1:
            key = f"{parts.OUT_OF_RANGE_KEY}, so not in the consensus (the median)."
            key += f" {count} of {size} points; --format csv or json gives all." * (count < size)
        tables.append(Shown(Table(title, columns, rows), key))
    return tables


def _record(method: Method) -> str:
    own, score = built_from_yours(method), drag_score(method)
    if score is not None:
        runs = "of your runs" if own else f"run{'s' * (score['count'] > 1)}"
        test = f", {score['test']}" * (score["test"] != INDEPENDENT)
        return f"{score['mean_error']:.1%} on {score['count']} {runs}{test}"
    if not method.description.gives("drag"):
        return "gives no drag"
    if own and own.basis == "simulated table":
        return "none: its runs are simulated"
    return "see planing validate" if own and len(own) > MOST_RUNS_SCORED else "no runs in its range"


def _standing(comparison: Comparison) -> Shown:
    errors, lone = comparison.errors, np.prod(comparison.state.shape) == 1
    rows: list[list[object]] = []
    for label, each in comparison.predictions.items():
        misses = (np.ravel(errors[label][name]) for name in comparison.measured)
        means = (m[np.isfinite(m)].mean() if np.isfinite(m).any() else np.nan for m in misses)
        inside = (
            np.ravel(each.outcome)[0]
            if lone
            else f"{each.in_range.sum()} of {each.in_range.size} in"
        )
        rows.append([label, inside, *(parts.percent(m, "+") for m in means), _record(each.method)])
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
