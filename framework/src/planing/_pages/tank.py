"""`planing validate` and `planing tank reduce`."""

from collections.abc import Iterator
from typing import Any

from .._comparison.replay import QUANTITIES
from .._comparison.scores import CALIBRATION, Score
from .._comparison.validation import Validation
from .._model.display import Units, unit
from .._model.plain import plain
from .._model.quantities import RESULTS
from .._model.shipped_runs import shipped_runs
from .._plugins.citation import method_document, versions
from .._plugins.method import Method
from ..hooks import Column, Reduction, Table
from . import page as parts
from .page import Details, Output, Page, Picture, Section, Shown

_TESTS = (
    "Error is the mean size of predicted / measured − 1, and bias is its mean.",
    "independent: planing fitted nothing in the method to these runs.",
    "left out: the method is built from runs, and was refitted without the one that it predicts. "
    "Its neighbors are usually from the same model, so this flatters it for other hulls.",
    "series left out: the estimate's weights and table methods never saw any run of that series.",
    "calibration: its constants were fitted to these runs, so this is no validation.",
)
_MOST_LISTED = 40


def validation_output(validation: Validation, units: Units) -> Output:
    def csv() -> Table:
        names = ("method", "quantity", "in_range", "test", "count", "bias", "mean_error")
        columns = [Column(name, "percent" if name in names[-2:] else "") for name in names]
        return Table("", columns, [[getattr(s, name) for name in names] for s in validation.scores])

    return Output(
        lambda: validation_page(validation, units),
        validation.to_dict,
        csv,
        [*validation.notes, *validation.faults.values()],
    )


def validation_page(validation: Validation, units: Units) -> Page:
    scored = {
        quantity: scores
        for quantity in QUANTITIES
        if (scores := [score for score in validation.scores if score.quantity == quantity])
    }
    warnings = validation.notes[: validation.runs.basis == "simulated table"]
    tables = [_scores(quantity, scores) for quantity, scores in scored.items()]
    answered = [sentence for item in scored.items() for sentence in _leader(*item)]
    read = set(validation.runs.assumptions) - set(shipped_runs().assumptions)
    said = [n for n in validation.notes if n in read or n.startswith("Not scored")]
    return Page(
        title=f"Methods against {validation.runs.title}",
        units=units,
        answer=[*_bands(validation), *answered] or ["No method is in range on a measured drag."],
        warnings=[*warnings, *validation.faults.values()],
        tables=tables,
        remarks=said,
        details=lambda: Details(
            sections=[
                Section("How to read the scores", _TESTS),
                Section("Notes", [n for n in validation.notes if n not in (*said, *warnings)]),
            ]
        ),
        pictures=[
            Picture(RESULTS[quantity].name.capitalize(), "against_measured", (validation, quantity))
            for quantity in scored
        ],
        methods=list(validation.methods.values()),
    )


def _bands(validation: Validation) -> Iterator[str]:
    for band in validation.bands:
        if band.quantity in ("drag", "trim_deg"):
            yield (
                f"The estimate's band held {band.held} of {band.count} measurements of "
                f"{RESULTS[band.quantity].name}. It typically reached {band.below:.0%} below and "
                f"{band.above:.0%} above."
            )


def _leader(quantity: str, scores: list[Score]) -> Iterator[str]:
    fair = [score for score in scores if score.in_range and score.test != CALIBRATION]
    if fair and quantity == "drag":
        ranked = sorted(fair, key=lambda score: score.mean_error)
        each = ", ".join(f"{s.method} {s.mean_error:.1%} on {s.count}" for s in ranked)
        yield f"Mean error in {RESULTS[quantity].name}, on the runs in each one's range: {each}."


def _scores(quantity: str, scores: list[Score]) -> Shown:
    rows = []
    for method, test in dict.fromkeys((score.method, score.test) for score in scores):
        row: list[object] = [method, test]
        for inside in (True, False):
            found = [s for s in scores if (s.method, s.test, s.in_range) == (method, test, inside)]
            row += (
                [
                    found[0].count,
                    parts.percent(found[0].bias, "+"),
                    parts.percent(found[0].mean_error),
                ]
                if found
                else [0, parts.Figure("–"), parts.Figure("–")]
            )
        rows.append(row)
    names = ("method", "test", "runs in", "bias", "error", "runs out", "bias", "error")
    return Shown(
        Table(RESULTS[quantity].name.capitalize(), list(map(Column, names)), rows),
        "Runs in and out of each method's range. Error is the mean size of the miss."
        * (quantity == "drag"),
    )


def reduction_output(reduction: Reduction, method: Method, units: Units) -> Output:
    runs: dict[str, list[str]] = {}
    for run, reason in reduction.left_out:
        runs.setdefault(reason, []).append(run)
    omitted = [f"Left out ({reason}): {_named(names)}." for reason, names in runs.items()]

    def page() -> Page:
        return Page(
            title=f"Tank runs reduced by {method.name}",
            units=units,
            answer=reduction.notes,
            tables=[Shown(table, digits=4) for table in reduction.tables],
            sections=[Section("Runs left out", omitted)],
            pictures=[Picture(chart.title, "chart", (chart,)) for chart in reduction.charts],
            methods=[method],
        )

    def data() -> dict[str, Any]:
        tables = [
            {
                "title": table.title,
                "columns": [column.name for column in table.columns],
                "units": ["1" if c.kind == "percent" else unit(c.kind)[0] for c in table.columns],
                "rows": table.rows,
            }
            for table in reduction.tables
        ]
        left_out = [{"run": run, "reason": reason} for run, reason in reduction.left_out]
        own = {"tables": tables, "notes": reduction.notes, "left_out": left_out}
        return {
            "versions": versions([method]),
            **method_document(method),
            **plain(own),
        }

    return Output(page, data, lambda: reduction.tables[0], [*reduction.notes, *omitted])


def _named(runs: list[str]) -> str:
    by_source: dict[str, list[str]] = {}
    for run in runs[:_MOST_LISTED]:
        source, _, name = run.rpartition(", ")
        by_source.setdefault(source, []).append(name)
    more = f"; and {len(runs) - _MOST_LISTED} more, which --format json lists" * (
        len(runs) > _MOST_LISTED
    )
    return "; ".join(f"{source}, {', '.join(names)}" for source, names in by_source.items()) + more
