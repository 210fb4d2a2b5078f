"""The parts of a page, and the text of its tables."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from .._model.display import amount, figures, unit
from .._model.loads import SpeedCurve
from .._model.quantities import RESULTS
from .._model.state import INPUTS, State, numbers
from .._plugins.method import Method
from .._solver.prediction import Prediction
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
    arguments: tuple[Any, ...]
    keywords: Mapping[str, Any] = attrs.field(factory=dict)


@attrs.frozen
class Shown:
    """A table for reading. `total` counts its rows before any were left out."""

    table: Table
    key: str = ""
    total: int = 0

    @property
    def footnote(self) -> str:
        total, count = (
            max(self.total, len(self.table.rows)),
            min(len(self.table.rows), MOST_ROWS_SHOWN),
        )
        cut = f"{count} of {total} rows; --format csv or json gives all." * (count < total)
        return " ".join(filter(None, [self.key, cut]))

    def cells(self, units: str) -> list[list[str]]:
        return [
            [
                cell(value, column, units)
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


@attrs.frozen(kw_only=True)
class Page:
    title: str
    note: str = ""
    inputs: Sequence[tuple[str, str]] = ()
    findings: Sequence[str] = ()
    tables: Sequence[Shown] = ()
    sections: Sequence[Section] = ()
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


def cell(value: object, column: Column, units: str) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not isinstance(value, float | np.floating):
        return str(value)
    number = float(value) / unit(column.kind, units)[1]
    if not math.isfinite(number):
        return "–"
    if column.kind in ("percent", "angle") and abs(number) < 1e5:
        return f"{round(number, 2) + 0:.2f}" if column.kind == "angle" else f"{number:.1f}"
    return figures(number, 4 if abs(number) >= 1 else 3)


def percent(fraction: float, sign: str = "") -> Figure:
    if not math.isfinite(fraction):
        return Figure("–")
    return Figure(f"{round(fraction, 3) + 0:{sign}.{1 if abs(fraction) < 0.995 else 0}%}")


def starred(label: str, out_of_range: object) -> str:
    return f"{label} *" if out_of_range else label


def described(value: Any, kind: str, units: str) -> str:
    if isinstance(value, SpeedCurve):
        ends = [(value.forces[end], value.speeds[end]) for end in (0, -1)]
        return " to ".join(
            f"{amount(f, 'force', units)} at {amount(v, 'speed', units)}" for f, v in ends
        )
    if np.size(value) == 1:
        return amount(float(np.ravel(value)[0]), kind, units)
    return f"{amount(np.min(value), kind, units)} to {amount(np.max(value), kind, units)}"


def inputs_of(values: Iterable[tuple[str, Any]], units: str) -> list[tuple[str, str]]:
    return [
        (INPUTS[name].name, described(value, INPUTS[name].kind, units))
        for name, value in values
        if np.any(value) or name not in ("roughness_allowance", "head_wind")
    ]


def state_inputs(state: State, units: str) -> list[tuple[str, str]]:
    inputs = [("condition", state.condition), *inputs_of(numbers(state), units)]
    if state.towline is not None and isinstance(state.towline.down_pull, SpeedCurve):
        inputs.append(("downward pull", described(state.towline.down_pull, "force", units)))
    return inputs


def limits_section(predictions: Mapping[str, Prediction]) -> Section:
    notes = [f"{label}, {note}" for label, each in predictions.items() for note in each.notes()]
    return Section("Limits", notes)


def provenance_section(predictions: Mapping[str, Prediction], quantities: Sequence[str]) -> Section:
    sentences = []
    for label, prediction in predictions.items():
        groups: dict[str, list[str]] = {}
        for quantity in quantities:
            for entry, holds in prediction._sources(quantity):
                if entry.basis != "given":
                    partly = " in part" * bool(holds.sum() < np.sum(prediction.solved))
                    basis = entry.basis + partly + f" ({entry.note})" * bool(entry.note)
                    groups.setdefault(basis, []).append(RESULTS[quantity].name)
        if groups:
            parts = (f"{', '.join(names)}: {basis}" for basis, names in groups.items())
            sentences.append(f"{label}. " + " ".join(f"{p[0].upper()}{p[1:]}." for p in parts))
    return Section("What the numbers rest on", sentences)


def table_assumptions(methods: Iterable[Method]) -> list[str]:
    """What was assumed in reading the user's own tank tables."""
    tables = [each.options.get("tank") for each in methods]
    return list(dict.fromkeys(note for table in tables if table for note in table.assumptions))
