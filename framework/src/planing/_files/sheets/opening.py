"""The sheet in a file, whatever its format."""

from pathlib import Path

from ..._model.errors import InputError
from ..reading import read_bytes
from .grid import Sheet
from .text import text_sheet
from .vocabulary import Vocabulary
from .workbook import workbook_sheet

_MOST_BYTES = 300 << 20


def sheet_in(path: Path, vocabulary: Vocabulary, sheet: str | None) -> Sheet:
    data = read_bytes(path, _MOST_BYTES)
    if data.startswith(b"PK\3\4"):
        return workbook_sheet(data, path.name, vocabulary, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{path.name}: is an old or locked Excel file.", remedy="Save it as xlsx or CSV."
        )
    if sheet is not None:
        raise InputError(
            f"{path.name}: is not a workbook, so it has no sheet {sheet!r}.", remedy="Omit it."
        )
    return text_sheet(data, path.name, vocabulary)
