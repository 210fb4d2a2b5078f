"""Finding the runs in a sheet. Every row and column is used, or named as unused, or refused."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from ..._model.errors import Field, InputError, suggestion
from ..._model.origin import Origin
from ..._model.tank_table import MOST_ROWS
from ..._model.values import Array, Number, Texts
from ..csv_text import unguarded
from ..units.names import in_si, measures, symbol
from .cells import Cells, NotANumberError, is_number
from .grid import HEAD_ROWS, Cell, Row, Sheet, Statistic, is_empty, rows_named, too_many_rows
from .heading import Constant, Heading, constants_in, heading, is_header
from .vocabulary import MAPPED, SYMBOL, Header, Vocabulary, may_be_left_out

_CELLS_AT_ONCE = 200_000
_COMMENT = re.compile(r"\s*(#(?!(N/A|DIV/0|VALUE|REF|NUM|NAME))|//|%\s|!)", re.IGNORECASE)
_NUMBERED = re.compile(r"#\s?\w{,3}\d\w?")
_SUMMARY = re.compile(
    r"((grand|sub|overall|column)\W?)?(mean|average|avg|ave|median|sum|total|min(imum)?|max(imum)?|count|variance|range|rms|"
    r"(st(an)?d(ard)?|s)\W{,2}(d|dev(iation)?|err(or)?)?|mittel(wert)?|summe|moyenne|σ)s?"
    r"( (values?|of .*|\(.*\)))?\W{,2}",
    re.IGNORECASE,
)


@attrs.frozen
class Layout:
    """The known columns as written, in their own units.

    `unused` has a sentence on each of the others, and `two_sizes` is that of the `Heading`.
    """

    headers: dict[str, Header]
    columns: dict[str, Number]
    rows: list[int]
    constants: list[Constant]
    origin: Origin
    notes: list[str]
    unused: list[str]
    two_sizes: bool


def layout(sheet: Sheet, source: str, decimal: str | None, vocabulary: Vocabulary) -> Layout:
    rows = (row for row in sheet.rows if not all(map(is_empty, row[1])))
    head, cells = (
        list(itertools.islice(rows, HEAD_ROWS)),
        Cells(source, decimal, vocabulary.lexicon.worded_lengths),
    )
    top = heading(head, source, vocabulary, cells)
    headers, place = top.headers, f"{source}, row {top.rows[0][0]}"
    known, repeats = _known(headers, place, vocabulary)
    unused = _unused(headers, [*known.values(), *repeats], vocabulary)
    body = _Body(sheet, top, known, source, vocabulary, cells, head[top.length :])

    pieces: dict[str, list[Array | Texts]] = {column: [] for column in known}
    units: dict[str, set[str]] = defaultdict(set)
    numbers: list[int] = []
    left_out: dict[str, str] = {}
    runs = body.runs(itertools.chain(head[top.length :], rows))
    while block := list(itertools.islice(runs, _CELLS_AT_ONCE // len(headers))):
        block_numbers = [row for row, _ in block]
        numbers += block_numbers
        if len(numbers) > MOST_ROWS:
            raise too_many_rows(source)
        for column, index in known.items():
            written = [row[index] for _, row in block]
            if headers[index].kind is None:
                pieces[column].append(np.array(list(map(_text, written)), object))
            elif column not in left_out:
                try:
                    values, shown = cells.numbers(written, block_numbers, headers[index].text)
                except NotANumberError as error:
                    words = _share_of_words(written)
                    if not may_be_left_out(headers[index], words, vocabulary.lexicon.extras):
                        raise
                    left_out[column] = (
                        f"Column {headers[index].text!r} is not used: row {error.row} is no number."
                    )
                else:
                    pieces[column].append(values)
                    units[column] |= shown
        for index, column in repeats.items():
            if column in left_out:
                continue
            again, _ = cells.numbers(
                [row[index] for _, row in block], block_numbers, headers[index].text
            )
            first = headers[known[column]]
            if not _agree(first, pieces[column][-1], headers[index], again):
                raise _given_twice(place, first, headers[index])
    if not numbers:
        raise InputError(
            f"{place}: there are no rows of numbers under the header.", remedy="Add some."
        )
    cells.require_one_mark()
    known = {column: index for column, index in known.items() if column not in left_out}
    unused += left_out.values()
    return Layout(
        {column: _with_unit(headers[i], units[column], source) for column, i in known.items()},
        {column: np.concatenate(pieces[column]) for column in known},
        numbers,
        top.constants,
        top.origin,
        [*top.notes, *unused, *body.notes(), *sheet.notes],
        unused,
        top.two_sizes,
    )


def _share_of_words(written: Sequence[Cell]) -> float:
    filled = [cell for cell in written if not is_empty(cell)]
    return sum(not is_number(cell) for cell in filled) / len(filled)


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    return unguarded(cell.strip()) if cell else cell


def _with_unit(header: Header, shown: set[str], source: str) -> Header:
    """The header with the unit that its cells show, which must be the only one."""
    kind = header.kind or ""
    if shown <= {""}:
        return header
    units = {
        symbol(unit or header.unit) for unit in shown if unit in ("", "%") or measures(unit, kind)
    }
    if len(units | {symbol(header.unit)} - {""}) > 1:
        raise InputError(
            f"{source}, column {header.text!r}: its header and cells show different units "
            f"({', '.join(sorted(u or 'none' for u in units | {header.unit}))}).",
            remedy="Use one throughout.",
        )
    return attrs.evolve(header, unit=header.unit or next(iter(units), ""))


def _known(
    headers: list[Header], place: str, vocabulary: Vocabulary
) -> tuple[dict[str, int], dict[int, str]]:
    """The place of each known column; and the places that give one again, in another unit."""
    repeats = {}
    for mapped in vocabulary.mapped.values():
        if not any(each.rank == MAPPED and each.name == mapped.text for each in headers):
            hint = suggestion(mapped.text, [each.text for each in headers[:100] if each.text])
            raise InputError(f"{place}: there is no column {mapped.text!r} to map.", remedy=hint)
    known: dict[str, int] = {}
    for index, each in sorted(enumerate(headers), key=lambda item: -item[1].rank):
        if each.column is None or (each.rank == SYMBOL and not each.fits):
            continue
        rival = headers[known.setdefault(each.column, index)]
        if known[each.column] != index and rival.rank == each.rank and each.kind is not None:
            if not (rival.unit and each.unit) or symbol(rival.unit) == symbol(each.unit):
                raise _given_twice(place, rival, each)
            repeats[index] = each.column
    return dict(sorted(known.items(), key=lambda item: item[1])), repeats


def _given_twice(place: str, first: Header, second: Header) -> InputError:
    return InputError(
        f"{place}: columns {first.text!r} and {second.text!r} give the same quantity.",
        remedy=(
            "Remove one; or for tank runs, set it aside with ",
            Field("columns"),
            f' "{second.text}=unused".',
        ),
    )


def _agree(first: Header, values: Number, second: Header, again: Array) -> bool:
    """Whether two columns hold the same values in different units, but for their rounding."""
    kind = first.kind or ""
    if not (measures(first.unit, kind) and measures(second.unit, kind)):
        return False
    ours, theirs = in_si(values, first.unit, kind), in_si(again, second.unit, kind)
    return bool(np.all(np.isclose(ours, theirs, rtol=0.02, atol=0) | np.isnan(theirs)))


def _unused(headers: list[Header], used: list[int], vocabulary: Vocabulary) -> list[str]:
    idle = [each for index, each in enumerate(headers) if each.text and index not in used]
    notes = [
        f"Column {each.text!r} is not used.{vocabulary.why_unused(each)}" for each in idle[:100]
    ]
    if len(idle) > 100:
        notes.append(f"{len(idle) - 100} more columns are not used.")
    return notes


class _Body:
    """Sorts the rows under the header into runs and the rest."""

    def __init__(
        self,
        sheet: Sheet,
        top: Heading,
        known: dict[str, int],
        source: str,
        vocabulary: Vocabulary,
        cells: Cells,
        first: list[Row],
    ) -> None:
        self.sheet, self.top, self.source = sheet, top, source
        self.vocabulary, self.cells, self.note = vocabulary, cells, known.get("note")
        self.numeric = [index for index in known.values() if top.headers[index].kind is not None]
        self.unnamed = [index for index, each in enumerate(top.headers) if not each.text]
        self.skipped: dict[str, list[int]] = defaultdict(list)
        self.strays: set[int] = set()
        # "#1" is a run's name if all the runs are named so, and otherwise a run commented out.
        full = (cells for _, cells in first if sum(map(is_number, cells)) > 1)
        self.hashed = 0 not in self.numeric and all(
            _NUMBERED.fullmatch(str(c[0]).strip()) for c in full
        )

    def runs(self, rows: Iterator[Row]) -> Iterator[Row]:
        width, first = len(self.top.headers), self.numeric[0] if self.numeric else 0
        for number, cells in rows:
            lead = cells[0]
            plain = (
                (type(lead) is float or str(lead)[:1].isdigit())
                and len(cells) > first
                and is_number(cells[first])
                and not isinstance(cells[first], Statistic)
                and first < 2
            )
            if not plain and (reason := self._why_no_run(number, cells)):
                self.skipped[reason].append(number)
                continue
            if len(cells) != width:
                cells = self._fitted(number, cells, width)
            self.strays.update(index for index in self.unnamed if not is_empty(cells[index]))
            yield number, cells

    def _why_no_run(self, number: int, cells: Sequence[Cell]) -> str:
        filled = [(index, cell) for index, cell in enumerate(cells) if not is_empty(cell)]
        index, lead = filled[0]
        values = [cells[i] for i in self.numeric if i < len(cells) and is_number(cells[i])]
        if any(
            [c for _, c in filled] == [c for c in own if not is_empty(c)]
            for _, own in self.top.rows
        ):
            return "repeated headers"
        if len(values) < 2 or len(filled) < 4:
            constants = constants_in((number, cells), self.vocabulary, self.cells)
            if len(filled) <= 3 * len(constants) and index != self.note and len(values) < 2:
                raise InputError(
                    f"{self.source}, row {number}: {constants[0].name!r} is set among the runs.",
                    remedy="Move it above the header, or give it a column.",
                )
            if not values and is_header(cells, self.vocabulary):
                raise InputError(
                    f"{self.source}, row {number}: a second table starts here, with another "
                    "header.",
                    remedy="Put all the runs under one header, or each table in its own file.",
                )
        if isinstance(lead, str) and index != self.note:
            if _COMMENT.match(lead) and not (self.hashed and _NUMBERED.fullmatch(lead.strip())):
                return "comments"
            if len(lead) > 1 and _SUMMARY.fullmatch(lead.strip()[:100]):
                return "means, totals and the like"
        if values and all(isinstance(value, Statistic) for value in values):
            return "means, totals and the like"
        texts = {cell for _, cell in filled}
        return (
            "remarks"
            if len(texts) == 1 and not is_number(lead) and not str(lead).startswith("=")
            else ""
        )

    def _fitted(self, number: int, cells: Sequence[Cell], width: int) -> Sequence[Cell]:
        place, ragged = f"{self.source}, row {number}", self.sheet.ragged
        if ragged and self.note == width - 1 and len(cells) >= width - 1:
            return [*cells[: width - 1], " ".join(map(str, cells[width - 1 :]))]
        beyond = [index for index in range(width, len(cells)) if not is_empty(cells[index])]
        if self.sheet.padded:
            self.strays.update(beyond)
        elif beyond:
            raise InputError(
                f"{place}: it has {len(cells)} cells, and the header has {width}.",
                remedy="Name the extra column, or quote a cell that holds the separator.",
            )
        # Empty cells at the end of a row may be left off, but a number must not go missing unseen.
        elif len(cells) <= (width if ragged else max(self.numeric, default=0)):
            gap = "Write - for each gap" if ragged else "Keep an empty cell for each gap"
            raise InputError(
                f"{place}: it ends before column {self.top.headers[len(cells)].text!r}.",
                remedy=f"{gap}, and start a remark with #.",
            )
        return [*cells[:width], *[""] * (width - len(cells))]

    def notes(self) -> list[str]:
        notes = [f"Skipped as {what}: {rows_named(rows)}." for what, rows in self.skipped.items()]
        places = ", ".join(str(index + 1) for index in sorted(self.strays)[:20])
        if places:
            notes.append(f"Column {places} has no name, and is not used.")
        return notes
