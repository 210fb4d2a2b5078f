"""The parts of a page, and the text of its tables."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from .._model.display import Units, figures, unit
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
    """A call of `planing.plots.<function>`, put off so that a plain table loads no matplotlib."""

    caption: str
    function: str
    # A function, if they take work to find.
    arguments: tuple[Any, ...] | Callable[[], tuple[Any, ...]]
    keywords: Mapping[str, Any] = attrs.field(factory=dict)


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
        cut = f"{count} of {total} rows; --format csv or json gives all." * (count < total)
        return " ".join(filter(None, [self.key, cut]))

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
    """One figure of the answer, with its band in words."""

    name: str
    value: str
    band: str = ""


@attrs.frozen(kw_only=True)
class Details:
    """What `--details` adds, and what a report folds away."""

    tables: Sequence[Shown] = ()
    sections: Sequence[Section] = ()


@attrs.frozen(kw_only=True)
class Page:
    """In the order read: the answer, the warnings that change a decision, then the support."""

    title: str
    units: Units = attrs.field(factory=Units)
    note: str = ""
    inputs: Sequence[tuple[str, str]] = ()
    headlines: Sequence[Headline] = ()
    answer: Sequence[str] = ()
    warnings: Sequence[str] = ()
    tables: Sequence[Shown] = ()
    sections: Sequence[Section] = ()
    remarks: Sequence[str] = ()
    details: Callable[[], Details] | None = None
    pictures: Sequence[Picture] = ()
    methods: Sequence[Method] = ()


@attrs.frozen
class Output:
    """A command's result in each format. Only those asked for are built."""

    page: Callable[[], Page]
    data: Callable[[], Mapping[str, Any]]
    csv: Callable[[], Table]
    # What CSV has no place for, and must not go unsaid.
    remarks: Sequence[str] = ()


def cell(value: object, column: Column, units: Units, digits: int = 3) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not isinstance(value, float | np.floating):
        return str(value)
    number = float(value) / unit(column.kind, units)[1]
    if not math.isfinite(number):
        return "–"
    if column.kind in ("percent", "angle") and abs(number) < 1e5:
        places = 1 + (column.kind == "angle" and digits > 3)
        return f"{round(number, places) + 0:.{places}f}"
    return figures(number, digits)


def percent(fraction: float, sign: str = "", places: int = 1) -> Figure:
    if not math.isfinite(fraction):
        return Figure("–")
    places *= abs(fraction) < 0.995
    return Figure(f"{round(fraction, places + 2) + 0:{sign}.{places}%}")


def starred(label: str, out_of_range: object) -> str:
    return f"{label} *" if out_of_range else label
