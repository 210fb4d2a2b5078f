"""A loftsman's lengths, such as 3-6-2+ for 3 ft 6¼ in and a sixteenth."""

import re
from collections.abc import Iterable

import attrs

from ..sheets.grid import Cell, Labeled

_AND = r"\W+(?:and |& )?"
_INCHES, _FEET = r"in(?:ch(?:es)?|s)?", r"f(?:ee)?t"
_EIGHTHS, _SIXTEENTHS = r"(?:8ths|eighths|1/8s?)", r"(?:16ths|sixteenths|1/16s?)"
LOFTSMANS = rf"{_FEET}\W+{_INCHES}{_AND}(?:{_EIGHTHS}|{_SIXTEENTHS})"
_THREE_PLACES = re.compile(r"[-+−]?\d{1,3}([-–./, ])[01]?\d\1[01]?\d ?[-+]?")
_PLACES = re.compile(r"(?P<sign>[-+−]?)(?P<places>\d.{1,9}?) ?(?P<last>[-+]?)")


@attrs.frozen
class Notation:
    """`inches` has the worth of each place. A length with fewer has left out its zero feet."""

    inches: tuple[float, ...]
    marks: str

    def read(self, text: str) -> Labeled | None:
        """In feet; None if it is not in this notation."""
        match = _PLACES.fullmatch(text.strip())
        if match is None:
            return None
        places = re.split(f"[{re.escape(self.marks)}]", match["places"])
        if not (2 <= len(places) <= len(self.inches) and all(map(str.isdecimal, places))):
            return None
        worths = self.inches[-len(places) :]
        amounts = [int(place) * worth for place, worth in zip(places, worths, strict=True)]
        if any(amount >= most for amount, most in zip(amounts[1:], worths, strict=False)):
            return None
        # A plus or a minus after it is half of the last place.
        feet = (sum(amounts) + {"": 0, "+": 0.5, "-": -0.5}[match["last"]] * worths[-1]) / 12
        return Labeled(-feet if match["sign"] in ("-", "−") else feet, "ft")


def notation_in(words: str, cells: Iterable[Cell]) -> Notation:
    """The one that the title or the header names, or that the cells show."""
    fraction = 1 / 16 if re.search(_SIXTEENTHS, words, re.IGNORECASE) else 1 / 8
    marks = {match[1] for cell in cells if (match := _THREE_PLACES.fullmatch(str(cell).strip()))}
    if marks:
        return Notation((12, 1, fraction), "".join(sorted(marks)))
    if re.search(rf"\b{_INCHES}{_AND}(?:{_EIGHTHS}|{_SIXTEENTHS})", words, re.IGNORECASE):
        return Notation((1, fraction), "-–")
    if re.search(rf"\b{_FEET}{_AND}{_INCHES}\b", words, re.IGNORECASE):
        return Notation((12, 1), "-–")
    return Notation((), "-")
