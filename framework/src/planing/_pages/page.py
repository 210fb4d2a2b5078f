"""The parts of a page, and the text of its tables."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

import attrs
import numpy as np

from .._model.display import Unit, Units, figures, unit
from .._model.values import Document
from .._plugins.method import Method
from ..hooks import Column, Table

MOST_ROWS_SHOWN = 400
OUT_OF_RANGE_KEY = "* out of range"


@attrs.frozen
class Section:
    heading: str
    sentences: Sequence[str]


@attrs.frozen
class Picture:
    """A call of `planing.plots.<function>`, put off so that a plain table loads no matplotlib.

    The function may also be given itself. A page shows a `wide` picture by itself, and larger.
    """

    caption: str
    function: str | Callable[..., object]
    # A function, if they take work to find.
    arguments: tuple[object, ...] | Callable[[], tuple[object, ...]]
    keywords: Mapping[str, object] = attrs.field(factory=dict)
    wide: bool = False


@attrs.frozen
class Shown:
    """A table for reading. `total` counts its rows before any were left out."""

    table: Table
    key: str = ""
    total: int = 0
    digits: int = 3

    @property
    def footnote(self) -> str:
        total = max(self.total, len(self.table.rows))
        count = min(len(self.table.rows), MOST_ROWS_SHOWN)
        if count == total:
            return self.key
        return f"{self.key} {count} of {total} rows; the CSV has all (--format csv).".strip()

    def headings(self, units: Units) -> list[tuple[str, str]]:
        """Each column's name and unit. A name may bring its own unit, on a second line."""
        split = ((*column.name.partition("\n"), column.kind) for column in self.table.columns)
        return [(name, own or unit(kind, units)[0]) for name, _, own, kind in split]

    def cells(self, units: Units) -> list[list[str]]:
        return [
            [
                cell(value, column, units, self.digits)
                for value, column in zip(row, self.table.columns, strict=True)
            ]
            for row in self.table.rows[:MOST_ROWS_SHOWN]
        ]

    @property
    def numeric(self) -> list[bool]:
        rows = self.table.rows[:MOST_ROWS_SHOWN]
        return [
            any(not isinstance(row[place], str) or isinstance(row[place], Figure) for row in rows)
            for place in range(len(self.table.columns))
        ]


class Figure(str):
    """A number already set as text, which still aligns like a number."""


@attrs.frozen
class Headline:
    """One figure of the answer, with its band or a note in words.

    Programs know it by its `key`. Its `value` is in SI, and its `text` in the `unit` shown.
    """

    key: str
    name: str
    value: float
    unit: Unit
    text: str
    band: str = ""
    note: str = ""

    @property
    def aside(self) -> str:
        return f"likely {self.band}" if self.band else self.note


@attrs.frozen(kw_only=True)
class Details:
    """What `--details` adds, and what a report folds away."""

    tables: Sequence[Shown] = ()
    sections: Sequence[Section] = ()


@attrs.frozen
class Chapter:
    """A part of a report that is laid out for a client, with nothing folded away."""

    heading: str
    sentences: Sequence[str] = ()
    facts: Sequence[tuple[str, str]] = ()
    tables: Sequence[Shown] = ()
    pictures: Sequence[Picture] = ()
    notes: Sequence[str] = ()


@attrs.frozen(kw_only=True)
class Cautions:
    """A result's notices as sentences, sorted by where they go on a page."""

    suspect_inputs: Sequence[str] = ()
    warnings: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    remarks: Sequence[str] = ()

    def every(self) -> list[str]:
        return [*self.suspect_inputs, *self.warnings, *self.assumptions, *self.remarks]


@attrs.frozen(kw_only=True)
class Page:
    """In the order read: suspect inputs, the answer, its warnings, a table, the assumptions."""

    title: str
    units: Units = attrs.field(factory=Units)
    note: str = ""
    inputs: Sequence[tuple[str, str]] = ()
    headlines: Sequence[Headline] = ()
    answer: Sequence[str] = ()
    cautions: Cautions = Cautions()
    tables: Sequence[Shown] = ()
    sections: Sequence[Section] = ()
    details: Callable[[], Details] | None = None
    pictures: Sequence[Picture] = ()
    map: Picture | None = None
    methods: Sequence[Method] = ()
    # A report has these in place of its tables, pictures and details.
    chapters: Callable[[], Sequence[Chapter]] | None = None

    def all_details(self) -> Details:
        """Its own details, after the remarks."""
        own = self.details() if self.details else Details()
        return attrs.evolve(
            own, sections=[Section("Remarks", self.cautions.remarks), *own.sections]
        )


@attrs.frozen
class Output:
    """A command's result in each format. Only those asked for are built."""

    page: Callable[[], Page]
    data: Callable[[], Document]
    csv: Callable[[], Table]
    # What CSV has no place for, and must not go unsaid.
    cautions: Callable[[], Cautions] = Cautions
    # Whether it holds any answer at all.
    answered: bool = True
    # The case that it has arrived at, for a file in this folder.
    case: Callable[[Path], Document] | None = None


def cell(value: object, column: Column, units: Units, digits: int = 3) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not isinstance(value, float | np.floating):
        return str(value)
    number = float(value) / unit(column.kind, units)[1]
    if not math.isfinite(number):
        return "–"
    if column.kind in ("percent", "angle") and abs(number) < 1e5:
        places = 2 if column.kind == "angle" and digits > 3 else 1
        return f"{number:z.{places}f}"
    return figures(number, digits)


def percent(fraction: float, sign: str = "", places: int = 1) -> Figure:
    if not math.isfinite(fraction):
        return Figure("–")
    if abs(fraction) >= 0.995:
        places = 0
    return Figure(f"{fraction:{sign}z.{places}%}")


def starred(label: str, out_of_range: object) -> str:
    return f"{label} *" if out_of_range else label


def table_of(title: str, columns: Mapping[Column, Iterable[object]]) -> Table:
    return Table(title, list(columns), list(zip(*columns.values(), strict=True)))
