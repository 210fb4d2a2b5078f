"""What stands above a table's runs: titles, constants, and a header of one row or several."""

import itertools
import re
from collections.abc import Sequence

import attrs

from ..._model.errors import Field, InputError, Part, shown
from ..._model.origin import Origin
from ..units.amounts import parts
from .cells import Cells, is_number
from .grid import Cell, Labeled, Row, is_empty
from .vocabulary import MAPPED, Header, Vocabulary, bare_unit

# Over a column's name, these words leave it what it is, and those make it something else.
_NEUTRAL = re.compile(
    r"((test|run|model|measured|experimental|mean|average)\s*)*(conditions?|results?|data|values?|inputs?|outputs?|measurements?)?",
    re.IGNORECASE,
)
_QUALIFIER = re.compile(
    r"\b(air|wind|friction(al)?|residua(l|ry)|wave|spray|added|appendages?|tare|static|dynamic|"
    r"predicted|computed|calculated|cfd|ship|full[ -]scale|std|error|uncertainty)\b",
    re.IGNORECASE,
)


_SHIP = re.compile(r"\b(full[ -]?(scale|size)|ship|prototype)\b", re.IGNORECASE)
_MODEL = re.compile(r"\bmodel\b", re.IGNORECASE)
_SCALE = re.compile(r"[#%\s]*(model )?(scale( ratio| factor)?|λ|lambda)\s*([=:].*)?", re.IGNORECASE)
_MOST_NOTES = 20


@attrs.frozen
class Constant:
    """A value for every run, as in "Beam = 0.3 m". It may be said to be `of_the_ship`."""

    row: int
    name: str
    column: str
    value: str
    of_the_ship: bool = False


@attrs.frozen
class Heading:
    """`rows` are the header's own, and `length` counts all the rows before the runs.

    `two_sizes` says that the rows above give a scale, or a ship's values beside a model's.
    """

    headers: list[Header]
    rows: list[Row]
    length: int
    constants: list[Constant]
    origin: Origin
    notes: list[str]
    two_sizes: bool


def is_header(cells: Sequence[Cell], vocabulary: Vocabulary) -> bool:
    """It names quantities, and not as "Beam, 0.3, Dead rise, 10" does."""
    named = [
        i
        for i, cell in enumerate(cells[:500])
        if not is_number(cell) and cell and vocabulary.score([cell])
    ]
    valued = sum(is_number(cells[i + 1]) for i in named if cells[i + 1 :])
    return vocabulary.score(cells) > 1 and 2 * valued < len(named)


def heading(head: list[Row], source: str, vocabulary: Vocabulary, cells: Cells) -> Heading:
    place = _header_place(head, source, vocabulary)
    names = head[place][1]
    headers, own, end = [vocabulary.header(name) for name in names], [head[place]], place + 1
    while end < min(len(head), place + 3) and _continues_header(head[end][1], headers):
        headers = _with_row_below(headers, head[end], source, vocabulary)
        own, end = [*own, head[end]], end + 1
    above, of_the_ship, two_sizes = _as_the_model(head[:place])
    notes: list[str] = []
    constants: list[Constant] = []
    origin = Origin()
    for row in reversed(above):
        number = row[0]
        if found := constants_in(row, vocabulary, cells):
            constants[:0] = [attrs.evolve(c, of_the_ship=number in of_the_ship) for c in found]
            continue
        spare = _texts(row[1])
        if number == min(each[0] for each in own) - 1 and len(own) < 4:
            stacked, spare = _with_row_above(headers, row[1], vocabulary)
            if stacked != headers:
                own, headers = [*own, row], stacked
        if spare and re.match(r"[#\s]*simulated by ", spare[0], re.IGNORECASE):
            origin = Origin("simulated", simulated=True)  # the line that `tank simulate` writes
        elif spare:
            notes.insert(
                0, f"Row {number}, above the header, is not used: {shown(', '.join(spare))}."
            )
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = ["More rows above the header are not used."]
    return Heading(headers, own, end, constants, origin, notes, two_sizes)


def _as_the_model(rows: list[Row]) -> tuple[list[Row], set[int], bool]:
    """The rows above the header, with a block of ship and model cut down to the model's values.

    Also the rows that a title gives to the ship, and whether two sizes are spoken of at all.
    """
    kept: list[Row] = []
    of_the_ship: set[int] = set()
    two_sizes, under_ship_title, model_column = False, False, None
    for number, cells in rows:
        ship = [
            i for i, c in enumerate(cells) if _SHIP.search(str(c)) and not _MODEL.search(str(c))
        ]
        model = [i for i, c in enumerate(cells) if _MODEL.search(str(c))]
        has_numbers = any(map(is_number, cells))
        if ship and model and not has_numbers:
            two_sizes, under_ship_title, model_column = True, False, model[0]
            labels = min(ship[0], model[0])
            continue
        if (ship or model) and not has_numbers:
            under_ship_title, model_column = bool(ship), None
        elif model_column is not None and model_column < len(cells) and has_numbers:
            units = [c for c in cells[labels:] if not is_empty(c) and not is_number(c)]
            cells = [*cells[:labels], cells[model_column], *units[-1:]]
        elif under_ship_title:
            of_the_ship.add(number)
        two_sizes = two_sizes or any(_SCALE.fullmatch(str(cell)) for cell in cells)
        kept.append((number, cells))
    return kept, of_the_ship, two_sizes


def _texts(cells: Sequence[Cell]) -> list[str]:
    return list(dict.fromkeys(str(cell).strip() for cell in cells if not is_empty(cell)))


def _header_place(head: list[Row], source: str, vocabulary: Vocabulary) -> int:
    """Of the rows that could be the header before the first run, the one that names the most."""
    best: list[tuple[int, int]] = []
    for place, (_, cells) in enumerate(head):
        if is_header(cells, vocabulary):
            best.append((vocabulary.score(cells), -place))
        elif best and sum(map(is_number, cells)) > max(1, vocabulary.score(cells)):
            break
    if not best:
        remedy: list[Part] = [
            f"Start the table with a row of names and units, such as: {vocabulary.lexicon.example}."
        ]
        if vocabulary.lexicon.can_be_mapped:
            remedy += [" Or map yours with ", Field("columns"), ', as in "Fx=drag".']
        raise InputError(
            f"{source}: no header was found.",
            remedy=remedy,
        )
    return -max(best)[1]


def _continues_header(cells: Sequence[Cell], headers: list[Header]) -> bool:
    numeric = [c for c, h in zip(cells, headers, strict=False) if h.kind is not None]
    remark = re.match(r"#(?!\s*[\[(]|$)", str(cells[0])) or (
        len(_texts(cells)) == 1 and " " in str(cells[0]).strip()
    )
    return not remark and not any(
        not isinstance(cell, str) or is_number(bare_unit(cell)) or cell.startswith("=")
        for cell in numeric or cells
    )


def _with_row_below(
    headers: list[Header], row: Row, source: str, vocabulary: Vocabulary
) -> list[Header]:
    """A row of units, or of the rest of each name."""
    merged = []
    for each, cell in itertools.zip_longest(headers, row[1]):
        each, text = each or Header(""), str(cell or "").strip()
        joined, unit = vocabulary.header(f"{each.text} {text}"), bare_unit(text.lstrip("#"))
        repeated = vocabulary.header(text)
        if not unit or text == each.text or (repeated.column == each.column is not None):
            repeated_unit = repeated.unit if repeated.column else ""
            merged.append(attrs.evolve(each, unit=each.unit or repeated_unit))
        elif joined.column and joined.name != each.name:
            merged.append(joined)
        elif (
            each.column and each.unit and unit.lower() != each.unit.lower() and each.rank != MAPPED
        ):
            raise InputError(
                f"{source}, row {row[0]}, column {each.text!r}: {unit!r} is neither a number nor "
                "the unit in the header.",
                remedy="Give the unit once.",
            )
        else:
            merged.append(attrs.evolve(each, unit=each.unit or unit))
    return merged


def _with_row_above(
    headers: list[Header], cells: Sequence[Cell], vocabulary: Vocabulary
) -> tuple[list[Header], list[str]]:
    """The headers with the words that stand over them, and the words that changed none."""
    if len(_texts(cells)) == 1 and not is_empty(cells[0]) and len(str(cells[0]).split()) > 1:
        return headers, _texts(cells)  # a title
    merged, spare = [], []
    for place, (each, cell) in enumerate(itertools.zip_longest(headers, cells)):
        each, text = each or Header(""), str(cell or "").strip()
        joined = attrs.evolve(
            found := vocabulary.header(f"{text} {each.text}"), unit=found.unit or each.unit
        )
        # A word over one column alone, in a row that leaves the first empty, is part of its name.
        alone = is_empty(cells[0]) and list(cells).count(cell) == 1 and text.isalpha()
        if not text or text == each.text or each.rank == MAPPED:
            merged.append(each)
        elif (
            joined.column
            or not each.text
            or (len(text) < 30 and place and _QUALIFIER.search(text))
            or (alone and not _NEUTRAL.fullmatch(text))
        ):
            merged.append(joined)
        else:
            merged.append(each)
            if not _NEUTRAL.fullmatch(text):
                spare.append(text)
    return merged, _texts(spare)


def constants_in(row: Row, vocabulary: Vocabulary, numbers: Cells) -> list[Constant]:
    """The constants in a row that holds nothing else, as name and value, in cells or around "="."""
    number, cells = row
    tokens: list[Cell] = []
    for cell, _ in itertools.groupby(c for c in cells[:100] if not is_empty(c)):
        if isinstance(cell, str):
            pieces = re.split(r"[=:;]|,\s+(?=[^\W\d])", cell[:500].lstrip("#% "))
            tokens += [piece.strip() for piece in pieces if piece.strip()]
        else:
            tokens.append(cell)
    found = []
    while len(tokens) > 1:
        name, value, *tokens = tokens
        header = vocabulary.header(name)
        if header.column not in vocabulary.lexicon.constants or not is_number(value):
            # Another label with its text, such as "Model: 29", says nothing that we would misread.
            if is_number(name) or header.column:
                return []
            continue
        unit = header.unit
        if (
            tokens
            and isinstance(tokens[0], str)
            and len(tokens[0]) < 12
            and not is_number(tokens[0])
            and not (tokens[1:] and is_number(tokens[1]))
        ):
            unit = bare_unit(str(tokens.pop(0)))
        if (text := _value(value, unit, number, str(name), numbers)) is None:
            return []
        if attrs.evolve(header, unit=parts(text)[0][1]).fits:
            found.append(Constant(number, str(name), str(header.column), text))
    return [] if tokens and is_number(tokens[0]) else found


def _value(cell: Cell, unit: str, row: int, name: str, numbers: Cells) -> str | None:
    """A constant's value with its unit, or None if it is no single value."""
    if not isinstance(cell, str):
        return f"{float(cell):.15g} {cell.unit if isinstance(cell, Labeled) else unit}".strip()
    match = re.fullmatch(r"([-+−]?\d*[.,]?\d+(?:[eE][-+]?\d+)?)\s*([^\d\s/,-][^,]{,20})?", cell)
    if match and not re.search(r"\s\d|^to\b", match[2] or ""):
        return f"{numbers.number(match[1], row, name):.15g} {match[2] or unit}".strip()
    return None
