"""Messages in the page's own words: its labels for fields, and nothing of flags or routes."""

import re

from ..._model.errors import Field, ForPrograms, InputError, Part, PlaningError, parts_of
from .fields import field_at
from .places import full_place

# A sentence for every door gives its flag in brackets.
_A_FLAG = re.compile(r" \(--[^()]*(\(\))?[^()]*\)")
_PLACES = {"tank": "tank.file", "tank.columns": "tank.file"}


def without_flags(sentence: str) -> str:
    return _A_FLAG.sub("", sentence)


def place_on_the_page(field: str) -> str:
    return full_place(_PLACES.get(field, field))


def in_page_words(error: PlaningError) -> str:
    if not isinstance(error, InputError):
        return str(error)
    halves = ("".join(map(_worded, parts)) for parts in parts_of(error))
    return without_flags(" ".join(halves).strip())


def _worded(part: Part) -> str:
    if isinstance(part, ForPrograms):
        return ""
    if not isinstance(part, Field):
        return str(part)
    if part.place in ("columns", "tank.columns"):
        return "“The table's columns”"
    if part.is_in_a_case or part.place in ("known_boat", "leave_out"):
        return f"“{field_at(place_on_the_page(part.place)).label}”"
    return str(part).removesuffix("_deg").replace("_", " ")
