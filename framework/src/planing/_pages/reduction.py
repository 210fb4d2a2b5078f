"""`planing tank reduce`."""

from .._model.display import Units, unit
from .._model.plain import plain
from .._model.values import Document
from .._plugins.citation import method_document, versions
from .._plugins.method import Method
from ..hooks import Reduction
from .page import Cautions, Output, Page, Picture, Section, Shown

_MOST_LISTED = 40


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

    def data() -> Document:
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

    return Output(
        page,
        data,
        lambda: reduction.tables[0],
        lambda: Cautions(remarks=[*reduction.notes, *omitted]),
    )


def _named(runs: list[str]) -> str:
    by_source: dict[str, list[str]] = {}
    for run in runs[:_MOST_LISTED]:
        source, _, name = run.rpartition(", ")
        by_source.setdefault(source, []).append(name)
    named = [f"{source}, {', '.join(names)}" for source, names in by_source.items()]
    if len(runs) > _MOST_LISTED:
        named.append(f"and {len(runs) - _MOST_LISTED} more, which --format json lists")
    return "; ".join(named)
