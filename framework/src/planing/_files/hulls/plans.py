"""Offsets as plans print them, rearranged into a row for each station under one header.

Plans put the stations across the top, group the lines under "Heights" and "Half-breadths", and
give the unit and the stations' spacing in the title.
"""

import contextlib
import itertools
import re
from collections.abc import Sequence

import attrs

from ..._model.errors import InputError
from ..sheets.cells import is_number, worded_length
from ..sheets.grid import HEAD_ROWS, Cell, Labeled, Row, Sheet, is_empty
from ..sheets.vocabulary import Vocabulary
from ..units.amounts import quantity
from ..units.names import measures, unit_size

_MOST_ROWS = 2000 + 2 * HEAD_ROWS
_MEASURES = {
    "half-breadth": r"half[\s_-]*(breadth|beam|width)|\bh\.?b\b|(from|off) (the )?cent",
    "height": r"height|\bhts?\b|above",
    "depth": r"depth|below",
}
_LINES = {"chine": r"chine", "keel": r"keel|fairbody|profile|rabbet|cent(er|re)[\s-]*line|^bottom$"}
_LOFTSMANS = r"f(?:ee)?t\W+in(?:ch(?:es)?|s)?\W+(?:and |& )?(?:8ths|eighths|1/8s?)"
_UNITS = {
    "ft": rf"{_LOFTSMANS}|\bfeet\b",
    "in": r"\binches\b",
    "mm": r"\bmillimet|\bmm\b",
    "cm": r"\bcentimet|\bcm\b",
    "m": r"\bmet(er|re)s\b",
}
_LENGTH = r"""(\d[\d./ '"-]*(?:\s*(?:mm|cm|m|in|inches|ft|feet)\b)?)"""
_SPACING = rf"spac(?:ing|ed)\D{{0,12}}?{_LENGTH}|{_LENGTH}\s*(?:apart|on cent|o\.c)"


def by_stations(
    sheet: Sheet, vocabulary: Vocabulary, name: str, unit: str | None
) -> tuple[Sheet, str | None]:
    """The sheet rearranged, and any unit that its title states."""
    rows = [
        row for row in itertools.islice(sheet.rows, _MOST_ROWS) if not all(map(is_empty, row[1]))
    ]
    first = next((n for n, (_, cells) in enumerate(rows) if _numbers_in(cells) >= 2), len(rows))
    is_across = (
        sum(_line(_label(cells)) != "" and _numbers_in(cells) >= 2 for _, cells in rows) >= 3
    )
    whole = [
        n for n, (_, cells) in enumerate(rows[:HEAD_ROWS]) if _is_a_whole_header(cells, vocabulary)
    ]
    if whole:
        top, is_across = whole[0], False
        header, body = list(rows[top][1]), rows[top + 1 :]
    elif is_across:
        top, (header, body) = first, _transposed(rows)
    else:
        top = _header_start(rows[:first], vocabulary)
        header, body = _joined(rows[top:first]), rows[first:]
    title = " ".join(str(cell) for _, cells in rows[:top] for cell in cells)
    # In "a 16 feet skiff", the feet are no unit of the table's.
    stated = _unit_in(re.sub(rf"{_SPACING}|\d[\s-]*(?!th)[a-z]+", "", title, flags=re.IGNORECASE))

    header = _with_y_across([_in_our_words(cell, vocabulary) for cell in header], body)
    if vocabulary.score(header) < 2:
        return attrs.evolve(sheet, rows=itertools.chain(rows, sheet.rows)), stated
    header, body = _with_distances(header, body, _spacing(title, stated or unit), vocabulary, name)
    has_a_row_of_units = bool(body) and not _numbers_in(body[0][1])
    usual = None if has_a_row_of_units else stated or unit
    units = [vocabulary.header(cell).unit or usual for cell in header]
    body = [
        (number, [*map(_in_unit, cells, units), *cells[len(units) :]]) for number, cells in body
    ]

    notes = [f"The title gives the unit: {stated}."] if stated else []
    number = rows[min(top, len(rows) - 1)][0]
    rearranged = itertools.chain([(number, header)], body, sheet.rows)
    sheet.notes.extend(notes)
    return attrs.evolve(sheet, rows=rearranged, padded=sheet.padded or is_across), stated


def _numbers_in(cells: Sequence[Cell]) -> int:
    return sum(map(is_number, cells))


def _label(cells: Sequence[Cell]) -> str:
    """The words with which a row starts."""
    words = itertools.takewhile(lambda cell: not is_number(cell), cells)
    return " ".join(str(word).strip() for word in words if str(word).strip(" -–—"))


def _which(patterns: dict[str, str], text: str) -> str:
    return next((name for name, each in patterns.items() if re.search(each, text, re.I)), "")


def _line(text: str) -> str:
    return _which(_LINES, re.sub(r"(from|off) (the )?cent\w+[\s-]*line", "", text, flags=re.I))


def _unit_in(text: str) -> str | None:
    return _which(_UNITS, text) or None


def _is_a_whole_header(cells: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """Whether it names a place, a keel height, a breadth and a chine height."""
    if _numbers_in(cells) > 1:
        return False
    return vocabulary.score([_in_our_words(cell, vocabulary) for cell in cells[:100]]) >= 4


def _header_start(above: list[Row], vocabulary: Vocabulary) -> int:
    """The place of the first row of the header, among those above the numbers."""
    for place, (_, cells) in enumerate(above):
        named = sum(bool(_which(_MEASURES, str(cell)) or _line(str(cell))) for cell in cells)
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
            is_a_group = place < len(rows) - 1 and _which(_MEASURES, text) and not _line(text)
            group = text if is_a_group else ""
            if place and measures(bare := text.strip("[]()") or "?", "length"):
                text = f"[{bare}]"
            if text and text not in words and isinstance(words, list):
                words.append(text)
    return [" ".join(words) for words in columns]


def _transposed(rows: list[Row]) -> tuple[list[Cell], list[Row]]:
    """Each station takes the number of its column."""
    lines = [cells for _, cells in rows if _line(_label(cells)) and _numbers_in(cells) >= 2]
    # A row may start with a dash, or the row of stations with a name.
    start = min(len(list(itertools.takewhile(_is_a_word, cells))) for cells in lines)
    header: list[Cell] = []
    columns, group = [], ""
    for _, cells in rows:
        label = _label(cells[:start] if _numbers_in(cells) >= 2 else cells)
        if _which(_MEASURES, label):
            group = str(next(cell for cell in cells if not is_empty(cell)))
        elif _line(label):
            label = f"{group} {label}"
        is_station = re.search(r"\b(station|sta|stn|frame)s?\b", label, re.I) and not _line(label)
        if is_station and not re.search("dist|posit|spac|from", label, re.I):
            label = "station"
        if _numbers_in(cells) >= 2 and (label not in header or _line(label)):
            header.append(label)
            columns.append(cells[start:])
    stations = enumerate(itertools.zip_longest(*columns, fillvalue=""), start=start + 1)
    return header, [(number, cells) for number, cells in stations if _numbers_in(cells)]


def _is_a_word(cell: Cell) -> bool:
    return is_empty(cell) or (not is_number(cell) and bool(str(cell).strip(" -–—")))


def _in_our_words(cell: Cell, vocabulary: Vocabulary) -> Cell:
    text = re.sub(rf"[\[(]?{_LOFTSMANS}[\])]?", "[ft]", str(cell), flags=re.IGNORECASE)
    line, measure = _line(text), _which(_MEASURES, text)
    if vocabulary.header(text).column or not (line and measure):
        return text
    if (line, measure) == ("keel", "half-breadth"):
        return text
    bracketed = [
        each for each in re.findall(r"[\[(]([^\])]*)", text) if measures(each or "?", "length")
    ]
    unit = bracketed[0] if bracketed else _unit_in(text)
    return f"{line} {measure} [{unit}]" if unit else f"{line} {measure}"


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


def _spacing(title: str, unit: str | None) -> Labeled | None:
    if not (match := re.search(_SPACING, title, re.IGNORECASE)):
        return None
    text = (match[1] or match[2]).strip(" .")
    if isinstance(worded := worded_length(text), Labeled):
        return worded
    own = re.search(r"[a-z]+$", text, re.IGNORECASE)
    with contextlib.suppress(InputError):
        if own:
            return Labeled(quantity("", text, "length") / unit_size(own[0], "length"), own[0])
        return Labeled(quantity("", text, ""), unit or "")
    return None


def _with_distances(
    header: list[Cell], body: list[Row], spacing: Labeled | None, vocabulary: Vocabulary, name: str
) -> tuple[list[Cell], list[Row]]:
    """From the stations' numbers, if the table has no distances of its own."""
    columns = [vocabulary.header(cell).column for cell in header]
    if "station" not in columns or {"x", "from_bow", "from_transom"} & set(columns):
        return header, body
    if spacing is None:
        raise InputError(
            f'{name}: it has stations, and no distances. Add a column "distance from transom", or '
            'a first line such as "Station spacing = 24 in".'
        )
    place = columns.index("station")
    spaced: list[Row] = []
    for number, cells in body:
        distance: Cell = ""
        if _numbers_in(cells) >= 2:
            try:
                distance = spacing * quantity("", cells[place], "")
            except InputError:
                raise InputError(
                    f"{name}: the station {cells[place]!r} has no number, so its place is not "
                    'known. Number it, as in 10.5, or add a column "distance from transom".'
                ) from None
        spaced.append((number, [distance, *cells]))
    return [f"x [{spacing.unit}]" if spacing.unit else "x", *header], spaced


def _in_unit(cell: Cell, unit: str | None) -> Cell:
    """A cell such as 36 1/2" or 3-0-4, as a plain number in its column's unit."""
    length = worded_length(cell.strip()) if isinstance(cell, str) else None
    if not (isinstance(length, Labeled) and unit and measures(unit, "length")):
        return cell
    return length * unit_size(length.unit, "length") / unit_size(unit, "length")
