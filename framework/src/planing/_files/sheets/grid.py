"""A sheet as a person sees it: numbered rows of cells, each a text or a number."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import attrs

from ..._model.errors import InputError, first_few, plural
from ..._model.tank_table import MOST_ROWS

Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, Sequence[Cell]]

HEAD_ROWS = 200
MOST_COLUMNS = 2000


class Labeled(float):
    """A number that is shown with a unit of its own, such as 15.8%."""

    unit: str

    def __new__(cls, value: float, unit: str = "") -> "Labeled":
        number = super().__new__(cls, value)
        number.unit = unit
        return number


class Statistic(float):
    """The value of a formula over the cells above it, such as their mean."""


@attrs.frozen
class Sheet:
    """`notes` fill as the rows are read. In `ragged` text, a gap leaves no empty cell behind."""

    rows: Iterator[Row]
    notes: list[str] = attrs.field(factory=list)
    ragged: bool = False
    # A workbook leaves off the empty cells at the end of a row.
    padded: bool = False


def is_empty(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def too_many_rows(name: str) -> InputError:
    return InputError(
        f"{name}: has over {MOST_ROWS:,} rows, which is the limit.", remedy="Split it."
    )


def rows_named(numbers: Sequence[int]) -> str:
    return f"{plural('row', len(numbers))} {first_few(numbers)}"
