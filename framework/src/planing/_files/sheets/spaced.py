"""Text whose rows are each a name and its numbers, set apart by spaces, as plans are copied."""

import re
from collections.abc import Sequence

_VALUE = re.compile(r"""[-+−]?[\d¼-¾⅛-⅞][-+–\d¼-¾⅛-⅞./,'"′″]*(?<!,)|[-–—"]""")
_WIDELY_SPACED = re.compile(r"\S+(?: \S+)*")
_FEWEST_VALUES = 3


def has_named_rows(lines: Sequence[str]) -> bool:
    rows = [_name_and_values(line) for line in lines if "\t" not in line]
    return sum(bool(name and values) and not re.search("[,;|]", name) for name, values in rows) >= 3


def named_rows(lines: Sequence[str]) -> list[list[str]]:
    """A line that is no such row stays whole. In aligned text, a blank keeps its place."""
    tabular = [line for line in lines if _name_and_values(line)[1]]
    fullest = max((list(_WIDELY_SPACED.finditer(line)) for line in tabular), key=len)
    rows = []
    for line in lines:
        name, values = _name_and_values(line)
        if not values:
            rows.append([line.strip()])
        elif len(fullest) > _FEWEST_VALUES and "  " in line.strip():
            rows.append(_aligned(line, fullest))
        else:
            rows.append([name, *_with_their_fractions(values)])
    return rows


def _name_and_values(line: str) -> tuple[str, list[str]]:
    words = line.split()
    first = next((place for place, word in enumerate(words) if _VALUE.fullmatch(word)), len(words))
    name, values = words[:first], words[first:]
    # The ends of a row of stations may have names.
    if len(name) == 2 and re.fullmatch(r"sta(tions?|\.)?", name[0], re.IGNORECASE):
        name, values = name[:1], [name[1], *values]
    numbers = [each for each in values if _VALUE.fullmatch(each)]
    if len(numbers) < _FEWEST_VALUES or not all(map(_VALUE.fullmatch, values[1:-1])):
        return " ".join(words), []
    return " ".join(name), values


def _aligned(line: str, columns: Sequence[re.Match[str]]) -> list[str]:
    """Each cell under the column that it overlaps most."""
    cells = [""] * len(columns)
    for cell in _WIDELY_SPACED.finditer(line):
        overlaps = [min(cell.end(), c.end()) - max(cell.start(), c.start()) for c in columns]
        place = overlaps.index(max(overlaps))
        cells[place] = f"{cells[place]} {cell[0]}".strip()
    return cells


def _with_their_fractions(values: list[str]) -> list[str]:
    """ "36" and "1/2" are one value."""
    joined: list[str] = []
    for value in values:
        follows_a_whole = joined and re.fullmatch(r"(\d+['′]-?)?[1-9]\d*|\d+['′]-?0", joined[-1])
        if follows_a_whole and re.fullmatch(r"\d+/\d+[\"″]?", value):
            joined[-1] += f" {value}"
        else:
            joined.append(value)
    return joined
