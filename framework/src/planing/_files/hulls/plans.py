"""Offsets as plans print them, rearranged into a row for each station under one header.

Plans put the stations across the top, group the lines under "Heights" and "Half-breadths", and
give the unit and the stations' spacing in the title.
"""

import itertools
import math
import re
import statistics
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Literal, NamedTuple

import attrs

from ..._model.errors import InputError
from ..sheets.cells import is_number, worded_length
from ..sheets.grid import HEAD_ROWS, Cell, Labeled, Row, Sheet, is_empty
from ..sheets.vocabulary import Vocabulary
from ..units.names import measures, unit_size
from .loft_notation import Notation, notation_in
from .plan_lines import (
    chosen,
    from_one_waterline,
    in_our_words,
    line_in,
    measure_in,
    with_a_flat_bottom,
    with_a_plain_unit,
)
from .stations import is_a_station, station_numbers
from .title import stated_unit, station_spacing

MOST_ROWS = 2000 + 2 * HEAD_ROWS
_MOST_STATIONS_SKIPPED = 5
_ONE_OF_EACH = (
    {"keel_height", "keel_depth"},
    {"half_beam", "chine_beam"},
    {"chine_height", "chine_depth", "deadrise_deg"},
)
_ALONG_THE_HULL = re.compile(r"^(lengths?( of)?( stations?)?|stations? lengths?)$", re.IGNORECASE)
_DITTO = re.compile(r'["”″〃]|\'\'|do\.?|ditto|same', re.IGNORECASE)
# A line that runs straight there, or does not reach that station.
_NO_VALUE = re.compile(r"str(aight|\.)?( line)?|[x×*]+|-{3,}|\.{2,}|…", re.IGNORECASE)


class Plan(NamedTuple):
    """The sheet rearranged, any unit that its title states, and what the user should check."""

    sheet: Sheet
    unit: str | None
    doubts: list[str]
    # What each station is in the file.
    station: Literal["row", "column"] = "row"


def by_stations(sheet: Sheet, vocabulary: Vocabulary, unit: str | None) -> Plan:
    rows = [
        row for row in itertools.islice(sheet.rows, MOST_ROWS) if not all(map(is_empty, row[1]))
    ]
    first = next((n for n, (_, cells) in enumerate(rows) if _numbers_in(cells) >= 2), len(rows))
    whole = [
        n for n, (_, cells) in enumerate(rows[:HEAD_ROWS]) if _is_a_whole_header(cells, vocabulary)
    ]
    is_across = not whole and sum(_is_a_line(cells) for _, cells in rows) >= 2
    if whole:
        top = whole[0]
        header, body = list(rows[top][1]), rows[top + 1 :]
    elif is_across:
        if sheet.ragged:
            _require_every_cell(rows)
        top, (header, body) = first, _transposed(rows)
    else:
        top = _header_start(rows[:first], vocabulary)
        header, body = _joined(rows[top:first]), rows[first:]
    below = itertools.takewhile(lambda row: _numbers_in(row[1]) < 2, reversed(rows[first:]))
    above, footer = _words_in(rows[:top]), _words_in(below)
    title, stated = f"{above} {footer}", stated_unit(above, footer, unit)
    notation = notation_in(
        " ".join([title, *map(str, header)]), (cell for _, cells in body for cell in cells)
    )

    doubts: list[str] = []
    if stated and unit and unit_size(stated, "length") != unit_size(unit, "length"):
        doubts.append(f"The table gives its own unit, {stated}, so the unit {unit} is not used.")
    if is_across or not _is_complete(header, vocabulary):
        header, body = with_a_flat_bottom(*from_one_waterline(header, body, vocabulary), doubts)
        header = chosen(header, vocabulary, doubts)
    else:
        header = list(map(with_a_plain_unit, header))
    header = _with_y_across(header, body)
    if vocabulary.score(header) < 2:
        return Plan(attrs.evolve(sheet, rows=itertools.chain(rows, sheet.rows)), stated, [])
    if stated:
        sheet.notes.append(f"The title gives the unit: {stated}.")
    header = _with_the_unit_of_the_spacing(header, body, title, stated or unit, vocabulary)
    columns = [vocabulary.header(cell).column for cell in header]
    if "station" in columns and not {"x", "from_bow", "from_transom"} & set(columns):
        spacing = station_spacing(title, stated or unit)
        header, body = _with_distances(header, body, columns.index("station"), spacing, doubts)
        sheet.notes.append(f"Its stations are {spacing:.4g} {spacing.unit} apart.")

    has_a_row_of_units = bool(body) and not _numbers_in(body[0][1])
    usual = None if has_a_row_of_units else stated or unit
    units = [vocabulary.header(cell).unit or usual for cell in header]
    body = [
        (number, [*map(partial(_in_unit, notation=notation), cells, units), *cells[len(units) :]])
        for number, cells in _written_out(body)
    ]
    rearranged = itertools.chain([(rows[min(top, len(rows) - 1)][0], header)], body, sheet.rows)
    sheet = attrs.evolve(sheet, rows=rearranged, padded=sheet.padded or is_across)
    return Plan(sheet, stated, doubts, "column" if is_across else "row")


def _words_in(rows: Iterable[Row]) -> str:
    return " ".join(str(cell) for _, cells in rows for cell in cells)


def _is_complete(header: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """Whether it names a keel and a chine in our own words, so that no other line is wanted."""
    columns = {vocabulary.header(cell).column for cell in header}
    return all(columns & each for each in _ONE_OF_EACH)


def _is_a_line(cells: Sequence[Cell]) -> bool:
    """Whether a row has one line's offsets at every station."""
    return bool(line_in(_label(cells))) and _numbers_in(cells) >= 2


def _require_every_cell(rows: list[Row]) -> None:
    """Where only spaces part the cells, one that is left out would shift the rest."""
    most = max(len(cells) for _, cells in rows if _numbers_in(cells) >= 2)
    for number, cells in rows:
        if _is_a_line(cells) and len(cells) != most:
            raise InputError(
                f"row {number} has fewer values than the others.",
                remedy="Put a dash for each that is left out, or part the cells with commas.",
            )


def _written_out(body: list[Row]) -> list[Row]:
    """Without ditto marks, and with a gap where a mark stands for no value."""
    written: list[Row] = []
    for number, cells in body:
        own = ["" if _NO_VALUE.fullmatch(str(cell).strip()) else cell for cell in cells]
        for place, before in enumerate(written[-1][1][: len(own)] if written else ()):
            if _DITTO.fullmatch(str(own[place]).strip()):
                own[place] = before
        written.append((number, own))
    return written


def _numbers_in(cells: Sequence[Cell]) -> int:
    return sum(map(is_number, cells))


def _label(cells: Sequence[Cell]) -> str:
    """The words with which a row starts."""
    words = itertools.takewhile(lambda cell: not is_number(cell), cells)
    return " ".join(str(word).strip() for word in words if str(word).strip(" -–—"))


def _is_a_whole_header(cells: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """Whether it names a place, a keel height, a breadth and a chine height."""
    if _numbers_in(cells) > 1:
        return False
    return vocabulary.score([in_our_words(cell, vocabulary) for cell in cells[:100]]) >= 4


def _header_start(above: list[Row], vocabulary: Vocabulary) -> int:
    """The place of the first row of the header, among those above the numbers."""
    for place, (_, cells) in enumerate(above):
        named = sum(bool(measure_in(str(cell)) or line_in(str(cell))) for cell in cells)
        if vocabulary.score(cells) >= 2 or named >= 2:
            return place
    return len(above)


def _joined(rows: list[Row]) -> list[Cell]:
    """One header from several rows. A group's name runs on over the empty cells beside it."""
    columns: list[list[str]] = [
        [] for _ in range(max((len(cells) for _, cells in rows), default=0))
    ]
    for place, (_, cells) in enumerate(rows):
        group = ""
        for words, cell in itertools.zip_longest(columns, cells, fillvalue=""):
            text = str(cell).strip().lstrip("#").strip() or group
            is_a_group = place < len(rows) - 1 and measure_in(text) and not line_in(text)
            group = text if is_a_group else ""
            if place and measures(bare := text.strip("[]()") or "?", "length"):
                text = f"[{bare}]"
            if text and text not in words and isinstance(words, list):
                words.append(text)
    return [" ".join(words) for words in columns]


def _transposed(rows: list[Row]) -> tuple[list[Cell], list[Row]]:
    """Each station takes the number of its column."""
    lines = [cells for _, cells in rows if _is_a_line(cells)]
    # A row may start with a dash, or the row of stations with a name.
    start = min(len(list(itertools.takewhile(_is_a_word, cells))) for cells in lines)
    header: list[Cell] = []
    columns, group = [], ""
    for _, cells in rows:
        names_the_stations = _names_the_stations(cells, start)
        has_values = names_the_stations or _numbers_in(cells) >= 2
        label = "station" if names_the_stations else _label(cells[:start] if has_values else cells)
        first_cell = str(next(cell for cell in cells if not is_empty(cell)))
        if has_values and _ALONG_THE_HULL.search(_label(cells[:start])):
            label = "x"
        elif not measure_in(label):
            label = f"{group} {label}" if line_in(label) else label
        elif not line_in(first_cell):
            group = first_cell
        if has_values and (label not in header or line_in(label)):
            header.append(label)
            columns.append(cells[start:])
    stations = enumerate(itertools.zip_longest(*columns, fillvalue=""), start=start + 1)
    return header, [(number, cells) for number, cells in stations if _numbers_in(cells)]


def _names_the_stations(cells: Sequence[Cell], start: int) -> bool:
    label, names = _label(cells[:start]), [cell for cell in cells[start:] if not is_empty(cell)]
    if len(names) < 2 or line_in(label) or re.search("dist|posit|spac|from|aft of", label, re.I):
        return False
    if re.search(r"\b(station|sta|stn|frame)s?\b", label, re.IGNORECASE):
        return _numbers_in(names) >= 2 or all(len(str(name).strip()) < 8 for name in names)
    return sum(map(is_a_station, names)) >= 2


def _is_a_word(cell: Cell) -> bool:
    return is_empty(cell) or (not is_number(cell) and bool(str(cell).strip(" -–—")))


def _with_y_across(header: list[Cell], body: list[Row]) -> list[Cell]:
    """A keel that rises in y and stays at z = 0 was drawn with y up."""

    def is_all_zero(name: str) -> bool | None:
        for place, cell in enumerate(header):
            if re.match(rf"(keel[\s_]*{name}|{name}[\s_]*keel)\b", str(cell), re.IGNORECASE):
                return not any(re.search("[1-9]", str(row[place : place + 1])) for _, row in body)
        return None

    if not (is_all_zero("z") and is_all_zero("y") is False):
        return header
    swap = str.maketrans("yzYZ", "zyZY")
    return [
        re.sub(r"(?<![a-zA-Z])[yzYZ]\b", lambda m: m[0].translate(swap), str(c)) for c in header
    ]


def _with_the_unit_of_the_spacing(
    header: list[Cell], body: list[Row], title: str, unit: str | None, vocabulary: Vocabulary
) -> list[Cell]:
    """Bare numbers that step by the spacing which the title gives are distances, in its unit.

    That is so even if they are headed as stations, as 0, 36, 72 are if stations are 36 in apart.
    """
    read = [vocabulary.header(cell) for cell in header]
    places = [p for name in ("x", "station") for p, each in enumerate(read) if each.column == name]
    if (
        not places
        or read[places[0]].unit
        or {"from_bow", "from_transom"} & {h.column for h in read}
    ):
        return header
    try:
        spacing = station_spacing(title, unit)
        numbers = [float(cells[places[0]]) for _, cells in body if _numbers_in(cells) >= 2]
    except (InputError, ValueError, IndexError):
        return header
    step = statistics.median([abs(b - a) for a, b in itertools.pairwise(numbers)] or [1])
    # Stations that are numbered 0, 2, 4 may be any distance apart.
    may_be_a_count = read[places[0]].column == "station" and step <= _MOST_STATIONS_SKIPPED
    if may_be_a_count or not spacing.unit:
        return header
    meters = spacing * unit_size(spacing.unit, "length")
    for own in ("in", "ft", "mm", "cm", "m"):
        if math.isclose(step * unit_size(own, "length"), meters):
            return [f"x [{own}]" if p == places[0] else cell for p, cell in enumerate(header)]
    return header


def _with_distances(
    header: list[Cell], body: list[Row], column: int, spacing: Labeled, doubts: list[str]
) -> tuple[list[Cell], list[Row]]:
    """From the stations' names, which are in this column."""
    names = {number: cells[column] for number, cells in body if _numbers_in(cells) >= 2}
    numbers = station_numbers(list(names.values()), doubts) if names else []
    distances = {row: spacing * number for row, number in zip(names, numbers, strict=True)}
    spaced: list[Row] = [(row, [distances.get(row, ""), *cells]) for row, cells in body]
    return [f"x [{spacing.unit}]" if spacing.unit else "x", *header], spaced


def _in_unit(cell: Cell, unit: str | None, notation: Notation) -> Cell:
    """A cell such as 36 1/2" or 3-0-4, as a plain number in its column's unit."""
    if not isinstance(cell, str):
        return cell
    length: float | None = notation.read(cell)
    if length is None:
        length = worded_length(cell.strip())
    if not isinstance(length, Labeled):
        return cell
    if not (unit and measures(unit, "length")):
        return length
    return length * unit_size(length.unit, "length") / unit_size(unit, "length")
