"""From the names of a plan's stations to their numbers, which count spacings."""

import re
import string
from collections.abc import Sequence

from ..._model.errors import InputError
from ..sheets.grid import Cell
from ..units.amounts import quantity

_PREFIX = re.compile(r"^(?:(?:station|sta|stn|st|frame|fr|no)\b\.?|#)?[\s#.]*(?=\d)", re.IGNORECASE)
# A perpendicular is a station like the rest. A stem or a transom lies wherever it happens to.
_PERPENDICULAR = re.compile(r"[fa]\.?p\.?", re.IGNORECASE)
_END = re.compile(r"stem|bow|transom|trans\.?|tr?\.?|stern", re.IGNORECASE)


def is_a_station(cell: Cell) -> bool:
    """Whether it is named as one, as "Sta 3" is."""
    return isinstance(cell, str) and bool((match := _PREFIX.match(cell.strip())) and match[0])


def station_numbers(names: Sequence[Cell], doubts: list[str]) -> list[float]:
    texts = [str(name).strip() for name in names]
    if len(texts) > 3 and "".join(texts).upper() in string.ascii_uppercase:
        return [float(place) for place in range(len(texts))]

    def is_an_end(text: str) -> bool:
        return len(texts) > 3 and bool(_PERPENDICULAR.fullmatch(text) or _END.fullmatch(text))

    first, last = is_an_end(texts[0]), is_an_end(texts[-1])
    numbered = texts.copy()
    if first:
        del numbered[0]
    if last:
        del numbered[-1]
    numbers = [_number(text) for text in numbered]
    onward = 1 if numbers[-1] > numbers[0] else -1
    if first:
        numbers.insert(0, numbers[0] - onward)
    if last:
        numbers.append(numbers[-1] + onward)
    for text in (texts[0], texts[-1]):
        if _END.fullmatch(text):
            doubts.append(
                f"The station {text!r} is taken to be one spacing from the next, so the length may "
                "be wrong. If it is not, number it, as in 10.5."
            )
    return numbers


def _number(text: str) -> float:
    try:
        return quantity("", _PREFIX.sub("", text).replace(",", "."), "")
    except InputError:
        raise InputError(
            f"the station {text!r} has no number, so its place is not known.",
            remedy='Number it, as in 10.5, or add a column "distance from transom".',
        ) from None
