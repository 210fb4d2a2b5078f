"""The rows of a text file, however it was saved."""

import csv
import io
import itertools
import re
from collections.abc import Iterator

from ..._model.errors import InputError
from ..._model.tank_table import MOST_ROWS
from ..reading import encoding_of
from .grid import HEAD_ROWS, Row, Sheet, too_many_rows
from .spaced import has_named_rows, named_rows
from .vocabulary import Vocabulary

_LONGEST_LINE = 1 << 20
_RULE = re.compile(r"[|+:\s]*+-{3}[-|+:\s]*+")
_WORD = re.compile(r'"[^"]*"|[\[(][^\])]*[\])]|(?:[^\s\[(]|[\[(][^\])]*[\])]|[\[(])+')


def text_sheet(data: bytes, name: str, vocabulary: Vocabulary) -> Sheet:
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_ROWS + HEAD_ROWS:
        raise too_many_rows(name)
    encoding = encoding_of(data, name)
    head = [line[:5000] for line in itertools.islice(_lines(data, encoding, name), HEAD_ROWS)]
    scores = {
        mark: max((vocabulary.score(line.split(mark)) for line in head), default=0)
        for mark in ",;\t|"
    }
    lines = _lines(data, encoding, name)
    if max(scores.values()) < 2 and vocabulary.lexicon.worded_lengths:
        # Offsets may have their names down the side, so that no line holds two.
        if has_named_rows(head):
            return Sheet(enumerate(named_rows(list(lines)), start=1), ragged=True)
        scores = {mark: sum(line.count(mark) > 2 for line in head) - 1 for mark in "\t;|,"}
    if max(scores.values()) < 2:
        rows = ((number, _words(line, vocabulary)) for number, line in enumerate(lines, start=1))
        return Sheet(rows, ragged=True)
    delimiter = max(scores, key=scores.__getitem__)
    if delimiter == "|" and any(map(_RULE.fullmatch, head)):
        lines = map(_without_its_frame, lines)
    return Sheet(_delimited(lines, delimiter, name))


def _without_its_frame(line: str) -> str:
    """A line of a table that is drawn as Markdown's are."""
    if _RULE.fullmatch(line):
        return "\n"
    return line.strip().removeprefix("|").removesuffix("|") + "\n"


def _lines(data: bytes, encoding: str, name: str) -> Iterator[str]:
    stream, last = io.TextIOWrapper(io.BytesIO(data), encoding, newline=""), ""
    while line := stream.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE:
            raise InputError(
                f"{name}: has a line of over a million characters.", remedy="Give a table of runs."
            )
        if not (line == "\r\n" and last.endswith("\r")):  # a line end that was converted twice
            yield line.lstrip("\ufeff").rstrip("\x1a")
        last = line


def _delimited(lines: Iterator[str], delimiter: str, name: str) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{name}, row {number}: {error}.", remedy="Check its quotation marks."
        ) from None


def _words(line: str, vocabulary: Vocabulary) -> list[str]:
    """The cells of a line whose columns are set apart by spaces."""
    text = line.strip()
    if re.match(r"[-+−.]*\d", text) or len(text) > 5000:
        return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', text)]
    bare = text.lstrip("#%! ")
    cells: list[str] = []
    for word in (each.strip('"') for each in _WORD.findall(bare)):
        is_unit = word[:1] in "[(" and cells and cells[-1][-1:] not in "])"
        cells[-1:] = [f"{cells[-1]} {word}"] if is_unit else [*cells[-1:], word]
    for size in (3, 2):  # names of several words
        for start in reversed(range(len(cells) - size + 1)):
            phrase = " ".join(cells[start : start + size])
            if start + size <= len(cells) and vocabulary.is_one_name(phrase):
                cells[start : start + size] = [phrase]
    aligned = re.split(r"\s{2,}", bare)
    if len(aligned) > 2 and vocabulary.score(aligned) >= vocabulary.score(cells) - 1 > 0:
        return aligned
    is_prose = (
        bare != text and vocabulary.score(cells) < 2 and not all(c[0] in "[(" for c in cells if c)
    )
    return [text] if is_prose or re.search("[=:]", text) else cells
