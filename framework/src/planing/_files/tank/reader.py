"""Reading a tank table, from a file or from columns in memory, into SI."""

import itertools
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Protocol

import numpy as np

from ..._model.errors import Field, InputError, shown
from ..._model.tank_table import MOST_ROWS, TankTable
from ..reading import user_path
from ..sheets.cells import Cells, is_number
from ..sheets.grid import HEAD_ROWS, Cell, Row, Sheet, is_empty, too_many_rows
from ..sheets.heading import heading
from ..sheets.layout import layout
from ..sheets.opening import sheet_in
from ..sheets.vocabulary import Header, Vocabulary
from .conversion import Conversion
from .headers import LEXICON


class Columns(Protocol):
    """A mapping from headers to their columns, or a data frame."""

    def items(self) -> Iterable[tuple[object, object]]: ...


def read_tank(
    source: "str | os.PathLike[str] | Columns",
    *,
    name: str | None = None,
    moment_point: tuple[float | str, float | str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    **constants: float | str,
) -> TankTable:
    """Read tank runs from a CSV, text or xlsx file, a data frame, or a mapping of columns.

    Headers carry their units, as in "speed [kn]"; docs/tank-tables.md lists the columns.

    Args:
        name: how results refer to the table. By default, the file's name.
        moment_point: the point about which moments were measured, as (forward of the step,
            up from the keel). By default, the keel at the step.
        sheet: the sheet of a workbook, if several hold runs.
        decimal: "." or ",", if the numbers leave the decimal mark in doubt.
        columns: what other headers stand for, as in `{"Fx": "drag [kgf]", "Lift": "unused"}`.
        constants: what holds for every run, such as `beam="16 in"` or `deadrise_deg=20`.
    """
    vocabulary = Vocabulary(LEXICON, columns)
    if isinstance(source, str | os.PathLike):
        label = name or Path(source).name
        grid = sheet_in(user_path(source), vocabulary, sheet)
    elif hasattr(source, "items"):
        label = name or "tank table"
        grid = Sheet(_rows_in_memory(source, label))
    else:
        raise InputError(
            Field("source"),
            f" is {shown(source)}.",
            remedy="Give a path, a data frame or a mapping.",
        )
    with np.errstate(all="ignore"):
        return Conversion(layout(grid, label, decimal, vocabulary), label, constants).table(
            moment_point
        )


def _cell(value: object) -> Cell:
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else float(value)
    return "" if value is None else str(value)


def _rows_in_memory(source: Columns, label: str) -> Iterator[Row]:
    names = [str(name) for name, _ in source.items()]
    columns = [np.atleast_1d(np.asarray(values, object)) for _, values in source.items()]
    sizes = {len(column) for column in columns} - {1} or {1}
    if len(sizes) > 1 or any(column.ndim > 1 for column in columns):
        shapes = ", ".join(f"{n} {c.shape}" for n, c in zip(names, columns, strict=True))
        raise InputError(
            f"{label}: the columns have shapes {shapes}.", remedy="Give lists of one length."
        )
    (size,) = sizes
    if size > MOST_ROWS:
        raise too_many_rows(label)
    yield 0, names
    full = [np.broadcast_to(column, size) for column in columns]
    for number, row in enumerate(zip(*full, strict=True), start=1):
        yield number, list(map(_cell, row))


def headers_in(path: Path, sheet: str | None, columns: Mapping[str, str] | None) -> list[Header]:
    """Those of a file, with what each is taken for, even if its runs cannot be read yet."""
    vocabulary = Vocabulary(LEXICON, columns)
    rows = (row for row in sheet_in(path, vocabulary, sheet).rows if not all(map(is_empty, row[1])))
    head = list(itertools.islice(rows, HEAD_ROWS))
    try:
        headers = heading(head, path.name, vocabulary, Cells(path.name, None, False)).headers
    except InputError:
        headers = [vocabulary.header(cell) for cell in _above_the_numbers(head)]
    return [each for each in headers if each.text]


def _above_the_numbers(head: list[Row]) -> Sequence[Cell]:
    for (_, above), (_, below) in itertools.pairwise(head):
        if sum(map(is_number, below)) > 1 and not any(map(is_number, above)):
            return above
    return ()
