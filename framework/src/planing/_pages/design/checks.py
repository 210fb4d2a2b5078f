"""The table of checks, and that of the figures which have no limit."""

import math
from collections.abc import Iterable

from ..._model.display import Units, amount, figures, in_unit, input_unit, unit, with_symbol
from ..._studies.design.findings import Finding
from ..._studies.design.result import Design
from ...hooks import Column, Table
from ..page import OUT_OF_RANGE_KEY, Figure, Shown, percent, starred, table_of

_SIGNS = {"at least": "≥", "at most": "≤"}


def _in_its_unit(value: float, kind: str, units: Units) -> str:
    if math.isnan(value):
        return "–"
    symbol, size = unit(kind, units.scaled(force=value, moment=value))
    return with_symbol(figures(value / size, 3), symbol)


def _called(rows: list[Finding], units: Units) -> str:
    """With the speed and the sea, where they are the same for all these rows."""
    first = rows[0]
    name = first.name
    if not math.isnan(first.speed) and all(row.speed == first.speed for row in rows):
        name += f" at {amount(first.speed, 'speed', units)}"
    if not math.isnan(first.significant_height):
        sea = input_unit("significant_height", "length", units)
        name += f" in a {in_unit(first.significant_height, sea, 3)} sea"
    return name


def checks_table(result: Design, units: Units) -> Shown:
    rows = [row for row in result.checks if row.has_a_limit]
    columns: dict[Column, Iterable[object]] = {
        Column("criterion"): [row.criterion for row in rows],
        Column("check"): [starred(_called([row], units), not row.in_range) for row in rows],
        Column("loading"): [row.loading for row in rows],
        Column("value"): [Figure(_in_its_unit(row.value, row.kind, units)) for row in rows],
        Column("limit"): [
            Figure(f"{_SIGNS[row.bound]} {_in_its_unit(row.limit, row.kind, units)}")
            for row in rows
        ],
        Column("margin"): [percent(row.margin) for row in rows],
        Column(""): ["" if row.passes else "fails" for row in rows],
    }
    if len(result.loadings) == 1:
        del columns[Column("loading")]
    if result.passes:
        del columns[Column("")]
    key = "" if all(row.in_range for row in rows) else f"{OUT_OF_RANGE_KEY}."
    return Shown(table_of("Checks, the tightest first", columns), key)


def figures_table(result: Design, units: Units) -> Shown:
    """With a row for each figure, and a column for each loading."""
    by_check: dict[tuple[str, str, str], list[Finding]] = {}
    for row in result.checks:
        if not row.has_a_limit:
            check = row.criterion, row.name, str(row.significant_height)
            by_check.setdefault(check, []).append(row)
    cells = []
    for (criterion, *_), rows in by_check.items():
        values = {
            row.loading: starred(
                _in_its_unit(row.value, row.kind, units),
                not (row.in_range or math.isnan(row.value)),
            )
            for row in rows
        }
        by_loading = (Figure(values.get(name, "")) for name in result.loadings)
        cells.append((criterion, _called(rows, units), *by_loading))
    is_flagged = any(text.endswith("*") for row in cells for text in row[2:])
    columns = [Column("criterion"), Column("figure"), *map(Column, result.loadings)]
    key = f"{OUT_OF_RANGE_KEY}." if is_flagged else ""
    return Shown(Table("Figures that have no limit", columns, cells), key)


def check_notes(result: Design) -> list[str]:
    """Each criterion's sentences, once each."""
    by_criterion: dict[str, dict[str, None]] = {}
    for row in result.checks:
        sentences = (f"{each.rstrip('.')}." for each in row.note.split(". ") if each)
        by_criterion.setdefault(row.criterion, {}).update(dict.fromkeys(sentences))
    return [f"{name}: {' '.join(notes)}" for name, notes in sorted(by_criterion.items()) if notes]


def checks_csv(result: Design, units: Units) -> Table:
    """The rows differ in their units, so each has its own."""
    rows = result.checks
    chosen = [unit(row.kind, units) for row in rows]
    columns: dict[Column, Iterable[object]] = {
        Column(name): [getattr(row, name) for row in rows]
        for name in ("criterion", "name", "loading")
    }
    for name in ("value", "limit"):
        columns[Column(name)] = [
            getattr(row, name) / size for row, (_, size) in zip(rows, chosen, strict=True)
        ]
    columns[Column("unit")] = [symbol for symbol, _ in chosen]
    for name, kind in (
        ("bound", ""),
        ("margin", ""),
        ("passes", ""),
        ("in_range", ""),
        ("speed", "speed"),
        ("significant_height", "length"),
    ):
        columns[Column(name, kind)] = [getattr(row, name) for row in rows]
    return table_of("", columns)
