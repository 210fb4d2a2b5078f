"""The rows of a text file or a workbook, however it was saved."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from ..._model.errors import InputError, PlaningError, cause, optional_import, suggestion
from ..._model.tank_table import MOST_ROWS
from ..reading import decoded, read_bytes

Row: TypeAlias = tuple[int, Sequence[str]]
# How much a row looks like the header: the number of column names in it that we know.
Score: TypeAlias = Callable[[Sequence[str]], int]

HEAD_ROWS = 200
_MOST_BYTES = 1 << 30


def rows_of(path: Path, score: Score, sheet: str | None) -> Iterator[Row]:
    """Each row's number, as the user's editor shows it, and its cells."""
    data = read_bytes(path, _MOST_BYTES)
    if data.startswith(b"PK\3\4"):
        return _workbook_rows(data, path.name, score, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path.name}: is an old or locked Excel file. Save it as xlsx or CSV.")
    if sheet is not None:
        raise InputError(f"{path.name}: is not a workbook, so it has no sheet {sheet!r}. Omit it.")
    return _text_rows(decoded(data, path.name), path.name, score)


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name}: has over {MOST_ROWS:,} rows, which is the limit. Split it.")


def _text_rows(text: str, name: str, score: Score) -> Iterator[Row]:
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + HEAD_ROWS:
        raise too_many_rows(name)
    head = text[:100_000].splitlines()[:HEAD_ROWS]
    delimiter = max(
        ",;\t|", key=lambda mark: max((score(line.split(mark)) for line in head), default=0)
    )
    lines = (match[0] for match in re.finditer(r"[^\r\n]*(?:\r+\n|\r|\n)|[^\r\n]+", text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, row {number}: {error}. Check its quotation marks.") from None


def _workbook_rows(data: bytes, name: str, score: Score, sheet: str | None) -> Iterator[Row]:
    library = optional_import("openpyxl", "Reading a workbook")
    try:
        has_formulas = _inspect_workbook(data, name)
        # openpyxl warns of styles and extensions that it skips; none of them holds a value.
        with warnings.catch_warnings(action="ignore"):
            book = library.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            title = _chosen_sheet(book, name, score, sheet)
            rows: list[Any] = list(_cells(book[title]))
            if has_formulas:
                written = library.load_workbook(io.BytesIO(data), read_only=True)[title]
                rows = list(map(_with_formulas, rows, _cells(written)))
    except PlaningError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(
            f"{name}: is not a readable xlsx ({cause(error)}). Save it again."
        ) from None
    # A workbook leaves off the empty cells at the end of a row.
    width = min(max(map(len, rows), default=0), 500)
    return ((n, row + [""] * (width - len(row))) for n, row in enumerate(rows, start=1))


def _inspect_workbook(data: bytes, name: str) -> bool:
    """Refuse an oversized workbook before parsing it. Say whether it holds formulas."""
    has_formulas = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > 2 * _MOST_BYTES:
            raise InputError(f"{name}: unpacks to over 2 GB, which is the limit. Split it.")
        for member in archive.namelist():
            if "worksheets/" not in member:
                continue
            rows = 0
            with archive.open(member) as file:
                while block := file.read(1 << 24):
                    rows += block.count(b"</row>")
                    has_formulas |= b"<f>" in block or b"<f " in block
            if rows > MOST_ROWS + HEAD_ROWS:
                raise too_many_rows(name)
    return has_formulas


def _cells(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some writers store wrong ones
    for count, row in enumerate(sheet.iter_rows(values_only=True)):
        if count > 2 * MOST_ROWS:
            raise too_many_rows(sheet.title)
        yield ["" if cell is None else str(cell) for cell in row]


def _with_formulas(values: list[str], written: list[str]) -> list[str]:
    # A formula saved without its result would pass for a gap; shown as text, it is refused.
    return [
        value or (formula if '""' not in formula else "")
        for value, formula in zip(values, written, strict=True)
    ]


def _chosen_sheet(book: Any, name: str, score: Score, sheet: str | None) -> str:
    titles = [each.title for each in book.worksheets]
    if sheet is not None:
        if sheet not in titles:
            raise InputError(f"{name}: has no sheet {sheet!r}. {suggestion(sheet, titles)}")
        return sheet
    tables = [
        title
        for title in titles
        if any(score(row) > 1 for row in itertools.islice(_cells(book[title]), HEAD_ROWS))
    ]
    if len(tables) > 1:
        raise InputError(f"{name}: sheets {tables} all hold runs. Choose one with `sheet`.")
    return str((tables or titles)[0])
