"""The numbers in a table's cells, with a decimal point or a decimal comma."""

import contextlib
import math
import re
from collections.abc import Sequence
from typing import cast

import numpy as np

from ..._model.constants import FOOT
from ..._model.errors import Field, InputError, shown
from ..._model.values import Array
from ..units.amounts import NUMBER, quantity
from .grid import Cell, Labeled

_GAPS = {"", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "<na>"}
_PLAIN = re.compile(NUMBER)
_PERCENT = re.compile(r"([^%]{,60}\d)\s*%\s*")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
# Thousands separators that cannot be mistaken: 1 234,5 and 1'234.5; 1.234,5 and 1,234.5.
_SPACED = re.compile(r"[-+]?\d{1,3}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?:[.,]\d*)?")
_BOTH = re.compile(r"[-+]?\d{1,3}(?:(\.)\d{3})+,\d+|[-+]?\d{1,3}(?:(,)\d{3})+\.\d+")


class NotANumberError(InputError):
    """A cell in this `row` holds something else."""

    row = 0


def is_number(cell: Cell) -> bool:
    """Whether a cell at least starts as a number."""
    return not isinstance(cell, str) or bool(re.match(r"\s*[-+−.,']*\d", cell))


def worded_length(text: str) -> float | None:
    """A fraction; or feet, from 3'6"."""
    if re.fullmatch(r"-?[\d¼-¾⅛-⅞][\d¼-¾⅛-⅞./ '′’-]{,20}[\"″”'′’]", text):
        with contextlib.suppress(InputError):
            return Labeled(quantity("", text, "length") / FOOT, "ft")
    if re.fullmatch(r"(\d{1,4}[ -])?\d{1,2}/(2|4|8|16|32|64)|\d{,4} ?[¼-¾⅛-⅞]", text):
        return quantity("", text, "")
    return None


class Cells:
    """Turns columns of text into numbers, and holds one file to one decimal mark."""

    def __init__(self, source: str, decimal: str | None, worded_lengths: bool = False) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(Field("decimal"), f" is {shown(decimal)}.", remedy="Give '.' or ','.")
        self.source, self.decimal, self.worded_lengths = source, decimal, worded_lengths
        # The first cell with each mark, and the first whose mark can only be decimal.
        self.seen: dict[str, str] = {}
        self.proven: dict[str, str] = {}

    def numbers(
        self, cells: Sequence[Cell], rows: Sequence[int], heading: str
    ) -> tuple[Array, set[str]]:
        """The numbers, and the units that the cells show themselves; "" stands for none."""
        if (plain := self._quickly(cells)) is not None:
            return plain, {""}
        numbers = [self.number(cell, row, heading) for cell, row in zip(cells, rows, strict=True)]
        return np.array(numbers, float), {
            getattr(n, "unit", "") for n in numbers if not math.isnan(n)
        }

    def _quickly(self, cells: Sequence[Cell]) -> Array | None:
        if (kinds := set(map(type, cells))) != {str}:
            return np.array(cells, float) if kinds == {float} else None
        texts = cast(Sequence[str], cells)
        joined = "".join(texts)
        settled = all(mark in self.proven for mark in ".," if mark in joined)
        if settled and self.decimal is None and not re.search(r"[^-+.,\deE ]", joined):
            try:
                return np.array([cell.replace(",", ".") or "nan" for cell in texts], float)
            except ValueError:
                pass  # the careful way names the cell
        return None

    def number(self, cell: Cell, row: int, heading: str) -> float:
        if not isinstance(cell, str):
            return cell
        if match := _PERCENT.fullmatch(cell):
            return Labeled(self.number(match[1], row, heading), "%")
        text = cell.strip().lstrip("'").replace("−", "-")
        if text.lower() in _GAPS:
            return np.nan
        if self.worded_lengths and (length := worded_length(text)) is not None:
            return length
        place = f"row {row}, column {heading!r} ({shown(cell)})"
        grouping = {".": ",", ",": "."}.get(self.decimal or "", "")
        certain = False
        if len(text) > 64:
            text = ""
        elif _SPACED.fullmatch(text):
            text, certain = re.sub(r"[^-+.,\d]", "", text), True
        elif match := _BOTH.fullmatch(text):
            text, certain = text.replace(match[1] or match[2], ""), True
        elif grouping and _GROUPED.fullmatch(text):
            text = text.replace(grouping, "")
        if not _PLAIN.fullmatch(text.replace(",", ".")) or (
            grouping and grouping in text and "e" not in text.lower()
        ):
            advice = "Write a plain number, with its unit in the header, or leave the cell empty."
            if cell.startswith("="):
                advice = (
                    "The workbook must be recalculated: open it and save it, so that the formula "
                    "has a value."
                )
            if self.worded_lengths and re.fullmatch(r"\d{4}-\d\d-\d\d 00:00:00", cell):
                advice = (
                    "The spreadsheet took feet-inches-eighths for a date. Format the cells as "
                    "text, and type them again."
                )
            error = NotANumberError(f"{self.source}, {place}: this is not a number.", remedy=advice)
            error.row = row
            raise error
        for mark in ".,":
            if mark in text and "e" not in text.lower():  # 1.1e-6 can be read only one way
                self.seen.setdefault(mark, place)
                if certain or not _GROUPED.fullmatch(text):
                    self.proven.setdefault(mark, place)
        return float(text.replace(",", "."))

    def require_one_mark(self) -> None:
        if self.decimal is not None:
            return
        if len(self.seen) == 2:
            raise InputError(
                f"{self.source}: {self.seen[',']} has a comma and {self.seen['.']} has a point.",
                remedy="Use one decimal mark and no thousands separator, or for tank runs name "
                "it with `decimal`.",
            )
        if "," in self.seen and "," not in self.proven:
            raise InputError(
                f"{self.source}, {self.seen[',']}: the comma may mark decimals or thousands.",
                remedy="Remove any thousands separator; or, for tank runs, name the mark with "
                "`decimal`.",
            )
