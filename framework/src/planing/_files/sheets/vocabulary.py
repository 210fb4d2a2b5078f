"""Matching a table's headers to the columns that a reader knows."""

import difflib
import re
from collections.abc import Container, Mapping, Sequence

import attrs

from ..._model.errors import Field, InputError, shown, suggestion
from ..units.names import NAMES, measures
from .grid import Cell

IN_BEAMS = ("beam", "beams", "b")
UNKNOWN, SYMBOL, NAMED, MAPPED = range(4)
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[({]*)[\])}]", re.DOTALL)
# In "drag min" or "speed L", the last word is no unit.
_UNIT_STARTS = {*map(str.lower, NAMES), "°c", "°f"} - {"min", "l", "w", "ps"}
_LONGEST = 120


def _key(name: str) -> str:
    return re.sub(r"[\s_\-.#\"':]", "", name.lower().replace("∆", "δ").replace("delta", "δ"))


def bare_unit(cell: str) -> str:
    unit = cell.strip().strip("[](){}").strip()
    return "" if unit in ("-", "–", "—", "1") else unit


@attrs.frozen(kw_only=True)
class Lexicon:
    """The columns of one kind of table. Names are separated by commas.

    Attributes:
        kinds: the kind of each column's unit; None for text.
        names, symbols: what each goes by. A symbol gives way to a name, and needs a unit that fits.
        in_doubt: for names that are used in more than one sense, the question to put.
        extras: columns that a table can do without. One that cannot be read is left out.
        constants: the columns that may be given once, above the header.
        worded_lengths: whether a cell may hold a fraction, or feet and inches.
        can_be_mapped: whether the user may say what a header stands for.
        one_sheet: the remedy for a workbook with several such tables.
        example: a header, for when none is found.
    """

    kinds: Mapping[str, str | None]
    names: Mapping[str, str]
    example: str
    symbols: Mapping[str, str] = attrs.field(factory=dict)
    in_doubt: Mapping[str, str] = attrs.field(factory=dict)
    extras: Container[str] = ()
    constants: Sequence[str] = ()
    worded_lengths: bool = False
    can_be_mapped: bool = False
    one_sheet: str = "Choose one with `sheet`."


@attrs.frozen
class Header:
    """A header cell: its text, its name and unit, and the column that it stands for, if any.

    `kind` is None unless that column holds numbers. The higher `rank` wins a clash.
    """

    text: str
    name: str = ""
    unit: str = ""
    column: str | None = None
    kind: str | None = None
    rank: int = UNKNOWN

    @property
    def fits(self) -> bool:
        """Whether its unit bears out a symbol, which could stand for many things."""
        if not self.unit or self.kind is None:
            return not (len(self.name) == 1 and self.name.isascii())
        if self.kind == "length" and (self.unit.lower() in IN_BEAMS or self.unit[0] == "%"):
            return self.unit[0] != "%" or self.column == "lcg"
        return measures(self.unit, self.kind) or (
            self.kind == "force" and measures(self.unit, "volume")
        )


def may_be_left_out(header: Header, unreadable: float, extras: Container[str]) -> bool:
    """Whether a column is taken to hold something else, if this share of it cannot be read."""
    if header.rank == MAPPED:
        return False
    return header.column in extras or (header.rank == SYMBOL and unreadable > 0.5)


class Vocabulary:
    """A lexicon, with the headers that the user maps: {"Fx": "drag [kgf]"}."""

    def __init__(self, lexicon: Lexicon, mapped: Mapping[str, str] | None = None) -> None:
        if not isinstance(mapped or {}, Mapping):
            raise InputError(
                Field("columns"),
                f" is {shown(mapped)}.",
                remedy='Give a mapping such as {"Fx": "drag"}.',
            )
        self.lexicon = lexicon
        self._columns = {
            _key(name): (column, rank)
            for rank, table in (
                (SYMBOL, {c: c for c in lexicon.kinds}),
                (SYMBOL, lexicon.symbols),
                (NAMED, lexicon.names),
            )
            for column, names in table.items()
            for name in names.split(", ")
        }
        self._questions = {
            _key(n): q for names, q in lexicon.in_doubt.items() for n in names.split(", ")
        }
        self.mapped = {
            _key(str(written)): self._meaning(written, meant)
            for written, meant in (mapped or {}).items()
        }
        self._known = {*self._columns, *self._questions, *self.mapped}

    def _meaning(self, written: object, meant: object) -> Header:
        name, unit = self._split(str(meant).strip(), self._columns)
        if _key(name) not in (*self._columns, "unused"):
            hint = suggestion(name, [column.removesuffix("_deg") for column in self.lexicon.kinds])
            raise InputError(
                f"Column {shown(written)} is mapped to {shown(meant)}, which is no quantity.",
                remedy=f"Write the file's header first. {hint}",
            )
        return attrs.evolve(self._named(str(written), name, unit), rank=MAPPED)

    def _named(self, text: str, name: str, unit: str) -> Header:
        column, rank = self._columns.get(_key(name), (None, UNKNOWN))
        return Header(text, name, unit, column, self.lexicon.kinds.get(column or ""), rank)

    def _split(self, text: str, known: Container[str]) -> tuple[str, str]:
        if match := _BRACKETED.fullmatch(text):
            return match[1].strip(), bare_unit(match[2])
        # "trim°", "speed, m/s", "load_lbf": a known name, then something that starts like a unit.
        cuts = [] if _key(text) in known else [m.start() for m in re.finditer(r"[\s,_/°º]", text)]
        for cut in reversed(cuts):
            name, unit = text[:cut].strip(), re.sub(r"^in (?=\w\w)", "", text[cut:].lstrip(" ,_/"))
            ratio = text[cut] == "/" and self._named(text, name, unit).rank == SYMBOL  # R/m
            if (
                _key(name) in known
                and re.split("[^a-z°º%]", unit.lower())[0] in _UNIT_STARTS
                and not ratio
            ):
                return name, unit
        return text, ""

    def header(self, cell: Cell) -> Header:
        text = " ".join(str(cell)[:_LONGEST].split()).strip("\"'")
        name, unit = self._split(text, self._known)
        if mapped := self.mapped.get(_key(text)) or self.mapped.get(_key(name)):
            return attrs.evolve(mapped, text=text, name=mapped.text, unit=mapped.unit or unit)
        return self._named(text, name, unit)

    def why_unused(self, header: Header) -> str:
        """What to say after naming a column that stands for nothing."""
        if question := self._questions.get(_key(header.name)):
            return f" {question.format(header.name)}"
        every = [
            name.lower() for names in self.lexicon.names.values() for name in names.split(", ")
        ]
        near = difflib.get_close_matches(header.name.lower(), every, n=1, cutoff=0.8)
        return f" Did you mean {near[0]!r}?" if near and not header.rank else ""

    def is_one_name(self, phrase: str) -> bool:
        """Whether some words are together a name that we know, with any unit in brackets."""
        name = re.split(r"[\[(]", phrase)[0]
        return _key(name) in self._known and not re.search(r"[\])] ", phrase)

    def score(self, cells: Sequence[Cell]) -> int:
        """How many different quantities a row names."""
        texts = (cell for cell in cells[:500] if isinstance(cell, str) and not cell[:1].isdigit())
        headers = (self.header(text) for text in texts if text)
        return len({h.column or self._questions.get(_key(h.name)) for h in headers} - {None})
