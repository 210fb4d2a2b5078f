"""How one design differs from another, in words."""

import math

from ..._files.units.amounts import quantity
from ..._model.errors import PlaningError
from .evidence import boat_in, known_boat
from .fields import field_at
from .places import Values
from .units import kind_of, text_at
from .work import Work

_WORDS_ALONE = ("format", "title", "note", "known_boat")


def _differing(before: Values, after: Values) -> list[str]:
    """The places. The same size in another unit is no difference."""
    return [
        place
        for place in before | after
        if place not in _WORDS_ALONE and not _is_same(place, before.get(place), after.get(place))
    ]


def _is_same(place: str, one: object, other: object) -> bool:
    try:
        sizes = [quantity(place, each, kind_of(place)) for each in (one, other)]
    except (PlaningError, KeyError):
        return one == other
    return math.isclose(*sizes, rel_tol=1e-9)


def value_in_words(place: str, value: object, work: Work) -> str:
    if value is None:
        return "none"
    if value == {}:
        return "included" if place.startswith("loadings.") else "fitted"
    return text_at(place, value, work)


def known_boat_in_words(work: Work) -> str:
    """How the boat that made the known speed differed; nothing if it did not."""
    then = known_boat(work)
    return "; ".join(
        f"{field_at(place).name.lower()} {value_in_words(place, then.get(place), work)}"
        for place in _differing(then, boat_in(work.values))
    )


def changes_in_words(before: Values, after: Values, work: Work) -> list[str]:
    return [
        f"{field_at(place).name} "
        + " → ".join(value_in_words(place, each.get(place), work) for each in (before, after))
        for place in _differing(before, after)
    ]
