"""What the words above and below a table of offsets say: its unit, and its stations' spacing."""

import re

from ..._model.errors import InputError
from ..sheets.cells import worded_length
from ..sheets.grid import Labeled
from ..units.amounts import parts, total
from ..units.names import unit_size
from .loft_notation import LOFTSMANS, notation_in

_UNITS = {
    "ft": rf"{LOFTSMANS}|\bfeet\b",
    "in": r"\binches\b",
    "mm": r"\bmillimet|\bmm\b",
    "cm": r"\bcentimet|\bcm\b",
    "m": r"\bmet(er|re)s\b",
}
_AMOUNT = r"""\d(?:[\d./ '"-]|,(?=\d))*(?:(?:mm|cm|m|in|ins|inch|inches|ft|foot|feet)\b)?"""
_LENGTH = rf"({_AMOUNT}(?:\.? ?{_AMOUNT})?)"
_SPACING = re.compile(
    rf"(?:spac(?:ing|ed|es)|intervals?|every)\D{{0,16}}?{_LENGTH}"
    rf"|{_LENGTH}\s*(?:apart|(?:on )?cent(?:er|re)s?\b|o\.c|c/c|spacing|intervals)",
    re.IGNORECASE,
)
_STATEMENT = re.compile(
    rf"{LOFTSMANS}|\b(?:offsets|dimensions|measurements|values|figures|units?)"
    r"(?:\s+(?:are|is|given|all|in)\b|\s*[:=(\[])+\s*[a-z]+",
    re.IGNORECASE,
)
# A note that some station has a place of its own.
_EXCEPTION = re.compile(
    r"\bexcept\b[^.;]{,80}\d"
    r"|\d[^.;\d]{,8}\b((aft|forward|fwd|ahead) of sta|abaft\b)"
    r"|\bsta(tion|\.)? ?\w+ (to \w+ )?is \d(?<!spacing is \d)",
    re.IGNORECASE,
)
# Plans give the spacing of these too.
_OTHER_LINES = r"water\s?lines?|buttocks?|diagonals?|w\.?l\.?s?"
_SUBJECT = re.compile(
    rf"\b(?:(?P<other>{_OTHER_LINES})|sta|stations?|frames?|mou?lds?|sections?)\b", re.IGNORECASE
)
_LONGEST_TITLE = 5000
_GIVE_DISTANCES = 'Add a column "distance from transom"'


def first_found(patterns: dict[str, str], text: str) -> str:
    """The name of the first pattern that is in the text; empty if none is."""
    return next((name for name, each in patterns.items() if re.search(each, text, re.I)), "")


def unit_in(text: str) -> str | None:
    return first_found(_UNITS, text) or None


def stated_unit(title: str, footer: str, given: str | None) -> str | None:
    """The unit of the table's numbers, if its words say.

    A plain statement counts wherever it stands. A unit that is merely mentioned counts only in the
    title, and only if none was `given`.
    """
    for statement in _STATEMENT.finditer(f"{title}. {footer}"[:_LONGEST_TITLE]):
        if unit := unit_in(statement[0]):
            return unit
    if given is not None:
        return None
    # In "a 16 feet skiff", the feet are no unit of the table's.
    words = _SPACING.sub("", title[:_LONGEST_TITLE])
    return unit_in(re.sub(r"\d[\s-]*(?!th)[a-z]+", "", words, flags=re.IGNORECASE))


def station_spacing(title: str, unit: str | None) -> Labeled:
    """In its own unit, or else in `unit`."""
    title, found = title[:_LONGEST_TITLE], []
    for match in _SPACING.finditer(title):
        subjects = list(_SUBJECT.finditer(title, 0, match.end()))
        if not subjects or not subjects[-1]["other"]:
            found.append((match[1] or match[2]).strip(" .-"))
    if len(set(found)) > 1 or (found and _EXCEPTION.search(title)):
        raise InputError("its stations are not evenly spaced.", remedy=f"{_GIVE_DISTANCES}.")
    if not found:
        raise InputError(
            "it has stations, and no distances.",
            remedy=f'{_GIVE_DISTANCES}, or a first line such as "Station spacing = 24 in".',
        )
    try:
        return _length(found[0], title, unit)
    except InputError:
        raise InputError(
            f"its station spacing, {found[0]!r}, is unclear.",
            remedy="Write it like 24 in, or 610 mm.",
        ) from None


def _length(text: str, title: str, unit: str | None) -> Labeled:
    for length in (notation_in(title, [text]).read(text), worded_length(text)):
        if isinstance(length, Labeled):
            return length
    # A comma marks thousands in "1,219 mm", and decimals in "0,61 m".
    amounts = parts(re.sub(r",(?!\d{3}(?!\d))", ".", text))
    number, own = amounts[0]
    if len(amounts) > 1:
        number = total(amounts, "length") / unit_size(own, "length")
    return Labeled(number, own or unit or "")
