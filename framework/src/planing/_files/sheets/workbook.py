"""The rows of an xlsx workbook: merged cells filled, and numbers as they are shown."""

import functools
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ..._model.errors import InputError, PlaningError, cause, optional_import, suggestion
from ..._model.tank_table import MOST_ROWS
from ..units.names import measures
from .grid import (
    HEAD_ROWS,
    MOST_COLUMNS,
    Cell,
    Labeled,
    Row,
    Sheet,
    Statistic,
    rows_named,
    too_many_rows,
)
from .vocabulary import Vocabulary

# Sheets are streamed. Every other part, and each row, is held in memory several times over.
_MOST_IN_SHEETS, _MOST_ELSEWHERE, _LONGEST_ROW = 1 << 30, 40 << 20, 4 << 20
_MOST_CELLS, _MOST_MERGES = 30_000_000, 20_000
_SCALED_KINDS = ("force", "length", "moment", "speed")
_OVER_A_COLUMN = re.compile(
    r"(?:ROUND\()?(?:_xlfn\.)?(AVERAGE|SUM|STDEV|MEDIAN|MIN|MAX|SUBTOTAL)[\w.]*"
    r"\((\d+,)?\$?([A-Z]+)\$?\d+:\$?\3\$?\d+\)(?:, ?\d+\))?"
)


def workbook_sheet(data: bytes, name: str, vocabulary: Vocabulary, wanted: str | None) -> Sheet:
    library = optional_import("openpyxl", "Reading a workbook")
    try:
        merges = _inspected(data, name)
        # openpyxl warns of styles and extensions that it skips; none of them holds a value.
        with warnings.catch_warnings(action="ignore"):
            book = library.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            heads = {
                sheet.title: list(itertools.islice(_rows(sheet, merges, name, []), HEAD_ROWS))
                for sheet in book.worksheets
            }
    except PlaningError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise _unreadable(name, error) from None
    title = _chosen(heads, name, vocabulary, wanted)
    notes = [f"Sheet {other!r} is not used." for other in heads if other != title and heads[other]]
    return Sheet(_rows(book[title], merges, name, notes), notes, padded=True)


def _unreadable(name: str, error: Exception) -> InputError:
    return InputError(f"{name}: is not a readable xlsx ({cause(error)}).", remedy="Save it again.")


def _inspected(data: bytes, name: str) -> dict[str, list[str]]:
    """Refuse an oversized workbook before parsing it. Give each sheet's merged ranges."""
    too_big = InputError(
        f"{name}: unpacks to more than a table of runs can.", remedy="Save its runs as CSV."
    )
    merges: dict[str, list[str]] = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [each for each in archive.infolist() if each.filename.endswith((".xml", ".rels"))]
        sheets = [each for each in parts if re.search(r"worksheets/[^/]+$", each.filename)]
        in_sheets = sum(each.file_size for each in sheets)
        elsewhere = sum(each.file_size for each in parts) - in_sheets
        if in_sheets > _MOST_IN_SHEETS or elsewhere > _MOST_ELSEWHERE:
            raise too_big
        for member in sheets:
            rows = cells = 0
            rest, found = b"", merges.setdefault(member.filename, [])
            with archive.open(member) as file:
                while block := file.read(1 << 20):
                    *whole, rest = re.split(rb"</(?:\w+:)?row>|<row [^>]*/>", rest + block)
                    rows, cells = rows + len(whole), cells + block.count(b"<c")
                    if rows > MOST_ROWS + HEAD_ROWS:
                        raise too_many_rows(name)
                    if len(rest) > _LONGEST_ROW or cells > _MOST_CELLS:
                        raise too_big
            found += map(bytes.decode, re.findall(rb"mergeCell ref=[\"'](\w+:\w+)", rest))
            if len(found) > _MOST_MERGES:
                raise too_big
    return merges


def _rows(sheet: Any, merges: dict[str, list[str]], name: str, notes: list[str]) -> Iterator[Row]:
    from openpyxl.utils import range_boundaries

    try:
        # Each range: its top row, bottom row, and first and last column. The topmost comes last.
        ranges = (range_boundaries(each) for each in merges.get(sheet._worksheet_path, []))
        waiting: list[Any] = sorted(
            ((top, bottom, first, last) for first, top, last, bottom in ranges), reverse=True
        )
        spread: list[tuple[int, range, Cell]] = []
        for number, cells in _sparse_rows(sheet, notes):
            while waiting and waiting[-1][0] <= number:
                top, bottom, first, last = waiting.pop()
                value = cells.get(first, "") if top == number else ""
                # A number belongs to every row that it spans, but to one column only.
                width = last + 1 if isinstance(value, str) else first + 1
                spread.append((bottom, range(first, min(width, first + 50)), value))
            spread = [each for each in spread if each[0] >= number and each[2] != ""]
            cells |= {column: value for _, columns, value in spread for column in columns}
            if max(cells, default=0) > MOST_COLUMNS:
                raise InputError(
                    f"{name}, row {number}: has a value beyond column {MOST_COLUMNS}.",
                    remedy="Clear it.",
                )
            if cells:
                yield number, [cells.get(column, "") for column in range(1, max(cells) + 1)]
    except PlaningError:
        raise
    except Exception as error:
        raise _unreadable(name, error) from None


def _sparse_rows(sheet: Any, notes: list[str]) -> Iterator[tuple[int, dict[int, Cell]]]:
    # openpyxl's public iterator pads each row out to its last styled cell, which can take
    # gigabytes, and cannot give a formula and its value together. Its parser does neither.
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

    @functools.cache
    def unit_shown(style: int) -> tuple[str, float]:
        return _unit_in(ReadOnlyCell(sheet, 1, 1, 0, "n", style).number_format)

    # Only the first cell of a formula that was filled across has its text.
    shared: dict[str, str] = {}

    def text_of(formula: Any) -> str:
        if formula.get("t") != "shared":
            return str(formula.text or "")
        return shared.setdefault(formula.get("si"), formula.text or "")

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> Any:
            cell = super().parse_cell(element)
            value, formula = cell["value"], element.find(FORMULA_TAG)
            if value is None:
                # A formula that gives "" is saved with the type "str"; one never run has no type.
                unrun = formula is not None and not (
                    element.get("t") == "str" and element.find(VALUE_TAG) is not None
                )
                return cell["column"], f"={formula.text or ''}" if unrun else ""
            if isinstance(value, bool) or not isinstance(value, int | float):
                return cell["column"], str(value)
            if formula is not None and _OVER_A_COLUMN.fullmatch(text_of(formula)):
                return cell["column"], Statistic(value)
            unit, scale = unit_shown(cell["style_id"] or 0)
            return cell["column"], Labeled(scale * value, unit) if unit else float(value)

    book, hidden = sheet.parent, []
    with sheet._get_source() as source:
        parser: Any = Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        rows = parser.parse()
        while True:
            with warnings.catch_warnings(action="ignore"):
                block = list(itertools.islice(rows, HEAD_ROWS))
            if not block:
                break
            for number, cells in block:
                filled = {column: value for column, value in cells if value != ""}
                if (
                    parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true")
                    and filled
                ):
                    hidden.append(number)
                yield number, filled
    if hidden:
        notes.append(f"Hidden rows are read like the others: {rows_named(hidden)}.")


def _unit_in(number_format: str) -> tuple[str, float]:
    """The words that a format shows after its number, and what it multiplies the number by."""
    form = number_format.split(";")[0]
    literal = "".join(a + b for a, b in re.findall(r'"([^"]*)"|\\(.)', form)).strip()
    digits = re.sub(r'"[^"]*"|\\.', "", form)
    if "%" in digits:
        return "%", 100.0
    # Each comma after the last digit divides by a thousand, as in 0.0,"kN".
    thousands = re.search(r"[0#?](,+)(?![,0#?])", digits)
    if thousands and any(measures(literal or "?", kind) for kind in _SCALED_KINDS):
        return literal, 1e-3 ** len(thousands[1])
    return literal, 1.0


def _chosen(
    heads: dict[str, list[Row]], name: str, vocabulary: Vocabulary, wanted: str | None
) -> str:
    if wanted is not None:
        if wanted not in heads:
            raise InputError(f"{name}: has no sheet {wanted!r}.", remedy=suggestion(wanted, heads))
        return wanted
    tables = [
        t for t, rows in heads.items() if any(vocabulary.score(cells) > 1 for _, cells in rows)
    ]
    if len(tables) > 1:
        raise InputError(
            f"{name}: sheets {tables} all hold such a table.", remedy=vocabulary.lexicon.one_sheet
        )
    if not heads:
        raise InputError(
            f"{name}: has no worksheet.", remedy="Give a workbook with a table of runs."
        )
    return (tables or list(heads))[0]
