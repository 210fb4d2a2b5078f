"""Finding the header, the units and the runs among the rows of a sheet."""

import difflib
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

import attrs
import numpy as np

from ..._model.errors import InputError
from ..._model.tank_table import MOST_ROWS
from .cells import Cells
from .headers import KINDS, KNOWN_NAMES, Header, bare_unit, header, score
from .sheets import HEAD_ROWS, Row, too_many_rows

_BLOCK = 20_000


@attrs.frozen
class Layout:
    """The known columns as written, in their own units."""

    headers: dict[str, Header]
    columns: dict[str, Any]
    rows: list[int]
    title: str
    notes: list[str]


def layout(rows: Iterator[Row], source: str, decimal: str | None) -> Layout:
    head = list(itertools.islice(rows, HEAD_ROWS))
    scores = [score(cells) for _, cells in head]
    if max(scores, default=0) < 2:
        raise InputError(
            f"{source}: no header was found. Start the table with a row of names and units, "
            "such as: speed [m/s], load [N], trim [deg], drag [N]."
        )
    place = scores.index(max(scores))
    title = " ".join(" ".join(cells) for _, cells in head[:place])
    number, names = head[place]
    headers = [header(cell) for cell in names]
    body = (row for row in itertools.chain(head[place + 1 :], rows) if "".join(row[1]).strip())
    first = list(itertools.islice(body, 1))
    if first and _is_units(first[0][1], headers):
        headers = _with_units(headers, first.pop(), source)
    known = _known(headers, f"{source}, row {number}")
    notes = _ignored(headers)

    cells = Cells(source, decimal)
    pieces: dict[str, list[Any]] = {column: [] for column in known}
    numbers: list[int] = []
    runs = _runs(itertools.chain(first, body), names, source, notes)
    while block := list(itertools.islice(runs, _BLOCK)):
        block_numbers = [row for row, _ in block]
        numbers += block_numbers
        if len(numbers) > MOST_ROWS:
            raise too_many_rows(source)
        for column, index in known.items():
            texts = [row[index] for _, row in block]
            pieces[column].append(
                np.array([_text(text) for text in texts], object)
                if KINDS[column] is None
                else cells.numbers(texts, block_numbers, headers[index].text)
            )
    if not numbers:
        raise InputError(f"{source}: there are no runs under the header in row {number}. Add some.")
    cells.require_one_mark()
    return Layout(
        {column: headers[index] for column, index in known.items()},
        {column: np.concatenate(parts) for column, parts in pieces.items()},
        numbers,
        title,
        notes,
    )


def _text(cell: str) -> str:
    # Undo the apostrophe with which we keep text from becoming a formula.
    return re.sub(r"^'(?=[-=+@])", "", cell.strip()) if cell else cell


def _is_units(cells: Sequence[str], headers: list[Header]) -> bool:
    numeric = [
        bare_unit(cell)
        for cell, each in zip(cells, headers, strict=False)
        if each.column and KINDS[each.column] is not None
    ]
    starts_with_number = any(re.match(r"[-+−.,']*\d", cell) for cell in numeric)
    return not starts_with_number and not cells[0].startswith("# ")


def _with_units(headers: list[Header], row: Row, source: str) -> list[Header]:
    number, cells = row
    merged = []
    for each, cell in zip(headers, itertools.chain(cells, itertools.repeat("")), strict=False):
        unit = bare_unit(cell)
        if each.column and unit and each.unit and unit.lower() != each.unit.lower():
            raise InputError(
                f"{source}, row {number}, column {each.text!r}: {unit!r} is neither a number "
                "nor the unit in the header. Give the unit once."
            )
        merged.append(attrs.evolve(each, unit=each.unit or unit))
    return merged


def _known(headers: list[Header], place: str) -> dict[str, int]:
    known: dict[str, int] = {}
    for index, each in enumerate(headers):
        if each.column is None or (each.column in known and KINDS[each.column] is None):
            continue
        if each.column in known:
            raise InputError(
                f"{place}: columns {headers[known[each.column]].text!r} and {each.text!r} give "
                "the same quantity. Remove or rename one."
            )
        known[each.column] = index
    return known


def _ignored(headers: list[Header]) -> list[str]:
    notes = []
    for each in headers[:500]:
        if each.column is None and each.text:
            name = re.split(r"[\[(]", each.text)[0].strip().lower()
            near = difflib.get_close_matches(name, KNOWN_NAMES, n=1, cutoff=0.8)
            hint = f" Did you mean {near[0]!r}?" if near else ""
            notes.append(f"Column {each.text!r} is not used.{hint}")
    return notes


def _runs(
    rows: Iterator[Row], names: Sequence[str], source: str, notes: list[str]
) -> Iterator[Row]:
    width = max(index + 1 for index, name in enumerate(names) if name.strip())
    # Empty cells at the end of a row may be left off, but a number must not go missing unseen.
    needed = max(
        i + 1
        for i, name in enumerate(names)
        if KINDS.get(header(name).column or "") is not None or i == 0
    )
    comments = []
    for number, cells in rows:
        if cells[0].startswith("#") and not "".join(cells[1:]).strip():
            comments.append(number)
        elif len(cells) > len(names) and "".join(cells[len(names) :]).strip():
            raise InputError(
                f"{source}, row {number}: it has {len(cells)} cells, and the header has {width}. "
                "Name the extra column, or quote a cell that holds the separator."
            )
        elif len(cells) < needed:
            raise InputError(
                f"{source}, row {number}: it ends before column {names[len(cells)].strip()!r}. "
                "Keep an empty cell for each gap, and start a remark with #."
            )
        elif cells == names:
            comments.append(number)
        else:
            yield number, cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]
    if comments:
        shown = ", ".join(map(str, comments[:20])) + ", ..." * (len(comments) > 20)
        notes.append(f"Comments and repeated headers are skipped: row {shown}.")
