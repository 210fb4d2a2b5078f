"""A table as CSV, in which no text can become a formula or start a row of its own."""

import csv
import io
import math
import re

import numpy as np

from .._model.display import Units, heading, unit
from ..hooks import Table

_ASCII = str.maketrans({"²": "^2", "³": "^3"})
_FORMULA = r"'*(?:\s*[-=+@]|[\t\r])"


def _guarded(text: str) -> str:
    return f"'{text}" if re.match(_FORMULA, text) else text


def unguarded(text: str) -> str:
    """Text as it was before `csv_text` put an apostrophe in front of it."""
    return re.sub(f"^'(?={_FORMULA})", "", text)


def _cell(value: object, size: float, digits: int) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, float | np.floating):
        return f"{value / size:.{digits}g}" if math.isfinite(value) else ""
    return str(value) if isinstance(value, int | np.integer) else _guarded(str(value))


def csv_text(table: Table, units: str | Units, digits: int = 12) -> str:
    sizes = [unit(column.kind, units)[1] for column in table.columns]
    header = [heading(c.name, c.kind, units).translate(_ASCII) for c in table.columns]
    lines, line = [], io.StringIO()
    # The writer quotes only the characters of its own line end, so it is given both.
    writer = csv.writer(line, lineterminator="\r\n")
    for row in (header, *table.rows):
        writer.writerow(_cell(value, size, digits) for value, size in zip(row, sizes, strict=False))
        lines.append(line.getvalue()[:-2] + "\n")
        line.seek(0)
        line.truncate()
    return "".join(lines)
