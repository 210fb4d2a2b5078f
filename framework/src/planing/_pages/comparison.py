"""`planing compare`."""

import math

import attrs
import numpy as np

from .._cases.data import CaseData
from .._comparison.comparison import Comparison, axes_of, efficiency_of
from .._estimate.shaft_power import Efficiency
from .._model.display import Units, amount
from .._model.errors import plural
from .._model.quantities import FOUND, RESULTS
from .._model.shipped_runs import scored_runs
from .._model.values import Document
from .._plugins.method import Method
from .._records.duplicate_runs import among
from .._records.scores import INDEPENDENT
from .._records.store import MOST_RUNS_SCORED, built_from_yours, drag_score
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .comparison_csv import comparison_csv
from .gaps import gap_tables
from .inputs import point_in_words, state_inputs
from .notices import arranged, case_document
from .page import Cautions, Details, Output, Page, Picture, Section, Shown

_MOST_POINTS_IN_BRIEF = 12
# Each has about eight rows.
_MOST_TABLES_OF_POINTS = parts.MOST_ROWS_SHOWN // 8


def comparison_output(comparison: Comparison, case: CaseData) -> Output:
    units = case.units

    efficiency = efficiency_of(comparison)

    def cautions() -> Cautions:
        return arranged(comparison.notices, axes_of(comparison), units)

    def data() -> Document:
        scores = {label: drag_score(each.method) for label, each in comparison.predictions.items()}
        own = comparison.to_dict()
        return case_document(case, comparison.notices) | own | {"drag_records": scores}

    return Output(
        page=lambda: _page(
            comparison, case, efficiency, cautions(), answer.scaled_for(comparison, units)
        ),
        data=data,
        csv=lambda: comparison_csv(comparison, efficiency),
        cautions=cautions,
        answered=answer.any_solved(comparison.predictions),
    )


def _page(
    comparison: Comparison,
    case: CaseData,
    efficiency: Efficiency | None,
    cautions: Cautions,
    units: Units,
) -> Page:
    state, estimate = comparison.state, comparison.estimate
    page = Page(
        title=case.title,
        units=units,
        note=case.note,
        inputs=state_inputs(state, units),
        answer=_against_measurements(comparison, units),
        cautions=cautions,
        details=lambda: _details(comparison, units),
        pictures=_pictures(comparison),
        methods=support.plugins_of(comparison),
    )
    if math.prod(state.shape) > 1:
        points = answer.spread_out(state, _MOST_POINTS_IN_BRIEF)
        table = answer.estimate_table(comparison, points, units)
        sentences = [
            *answer.correction_in_words(answer.correction_headline(estimate)),
            *page.answer,
        ]
        return attrs.evolve(page, answer=sentences, tables=[table])
    leading = answer.leading_methods(estimate, comparison.predictions)
    return attrs.evolve(
        page,
        headlines=answer.headlines(estimate, units, efficiency),
        answer=[*support.breakdown(estimate, units), *page.answer],
        tables=[_methods(comparison, leading)] if leading else [],
    )


def _pictures(comparison: Comparison) -> list[Picture]:
    found = FOUND[comparison.state.condition][0]
    if math.prod(comparison.state.shape) == 1:
        pictures = [
            Picture("Total drag", "bars", (comparison, "total_drag")),
            Picture("Running attitude", "hull", (comparison,)),
        ]
    else:
        pictures = [
            Picture("Total drag", "curves", (comparison, "total_drag")),
            Picture(RESULTS[found].name.capitalize(), "curves", (comparison, found)),
            Picture("Running attitude at the first point", "hull", (comparison,)),
        ]
    return [*pictures, Picture("Where each method is in range", "validity", (comparison,))]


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
    evidence = (runs for runs in (comparison.runs, scored_runs()) if runs is not None)
    if sentences and any(among(comparison.state, runs) for runs in evidence):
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
        rows.append([label, weight, *values, answer.validity_in_words(each)])
    columns = [
        Column("method"),
        Column("weight\nin drag"),
        *(RESULTS[name] for name in names),
        Column(""),
    ]
    all_vote = all(np.any(weights[label] > 0) for label in labels)
    key = "" if all_vote else "A method with no weight is only a cross-check."
    return Shown(Table("", columns, rows), key=key)


def _details(comparison: Comparison, units: Units) -> Details:
    found = FOUND[comparison.state.condition]
    quantities = ["drag", "drag_over_lift", *found, "wetted_length", "moment", "center_of_pressure"]
    quantities += [name for name in comparison.measured if name not in quantities]
    return Details(
        tables=[
            *_results(comparison, quantities, units),
            *gap_tables(comparison),
            *support.friction_tables(comparison, units),
            _validity(comparison),
        ],
        sections=[
            answer.estimate_section(comparison.estimate, comparison.predictions),
            Section("Where the methods differ", comparison.findings(units)),
            support.stability_section(comparison),
            support.addon_section(comparison),
            support.limits_section(comparison.predictions),
            support.provenance_section(
                comparison.predictions, ["drag", *found, "wetted_length", "moment"]
            ),
        ],
    )


def _results(comparison: Comparison, quantities: list[str], units: Units) -> list[Shown]:
    state, estimate = comparison.state, comparison.estimate
    size = math.prod(state.shape)
    sources: dict[str, object] = {
        "estimate": estimate,
        "  low": estimate.low,
        "  high": estimate.high,
    }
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
    tables, count = [], min(size, _MOST_TABLES_OF_POINTS)
    for point in range(count):
        rows: list[list[object]] = [
            [
                parts.starred(label, label in outside and outside[label][point]),
                *(c[point] for c in own),
            ]
            for label, own in values.items()
        ]
        rows.append(["spread", *(parts.percent(each[point]) for each in spreads)])
        title = "Every method"
        if size > 1:
            title = f"Point {point + 1}: {point_in_words(axes_of(comparison), point, units)}"
        tables.append(Shown(Table(title, columns, rows)))
    key = f"{parts.OUT_OF_RANGE_KEY}, so not in the consensus (the median)."
    if count < size:
        key += f" {count} of {size} points; the CSV has all (--format csv)."
    return [*tables[:-1], attrs.evolve(tables[-1], key=key)]


def _record(method: Method) -> str:
    own, score = built_from_yours(method), drag_score(method)
    if score is not None:
        runs = "of your runs" if own else plural("run", score["count"])
        record = f"{score['mean_error']:.1%} on {score['count']} {runs}"
        return record if score["test"] == INDEPENDENT else f"{record}, {score['test']}"
    if not method.description.gives("drag"):
        return "gives no drag"
    if own and own.basis == "simulated table":
        return "none: its runs are simulated"
    return "see planing validate" if own and len(own) > MOST_RUNS_SCORED else "no runs in its range"


def _validity(comparison: Comparison) -> Shown:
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
    mean = "" if lone else "mean "
    measured = [Column(f"{mean}{RESULTS[name].name} error") for name in comparison.measured]
    return Shown(
        Table(
            "Whom to believe",
            [Column("method"), Column("range"), *measured, Column("record")],
            rows,
        ),
        "Record: its mean drag error on the tank runs inside its range. Left out: "
        "each run is predicted by a fit without it.",
    )
