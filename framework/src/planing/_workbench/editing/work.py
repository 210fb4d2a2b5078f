"""One piece of work. Browsers store it, so a later release must go on reading this form."""

import attrs
from attrs.validators import deep_iterable, deep_mapping, in_, instance_of, optional

from ..._model.errors import InputError
from ..._model.values import Document
from .places import Values, nested

_TEXTS = deep_iterable(instance_of(str), instance_of(list))
_TEXT_BY_TEXT = deep_mapping(instance_of(str), instance_of(str), instance_of(dict))


@attrs.frozen
class Design:
    """A case's `values` by their places, and the id of each file that it names."""

    values: Values = attrs.field(factory=dict, validator=instance_of(dict))
    uploads: dict[str, str] = attrs.field(factory=dict, validator=_TEXT_BY_TEXT)

    def request(self) -> Document:
        return nested(self.values) | {"uploads": self.uploads}


@attrs.frozen
class SetAside:
    """A value that has given way. `by` is the place of its rival, or a word for another cause."""

    value: object
    by: str = attrs.field(validator=instance_of(str))


@attrs.frozen
class Unread:
    """What was typed and cannot be used yet, with its `readings` if it could mean two things."""

    text: str = attrs.field(validator=instance_of(str))
    message: str = attrs.field(validator=instance_of(str))
    readings: list[str] = attrs.field(factory=list, validator=_TEXTS)


@attrs.frozen(kw_only=True)
class Work:
    """A design, with all else that the page shows or has kept back.

    Attributes:
        units: those chosen, as `--units` takes them; or nothing, for those that were typed.
        system: that of the last length or weight, for when the design has none left.
        as_typed: the places that were typed in since the units were chosen.
        tied: the places that the page filled, to keep a known speed with its boat.
        choices: those made within a view, such as the map's axes.
        run: the row of the tank table whose model the craft is, until the craft is changed.
        is_an_example: until it is first changed.
    """

    design: Design = Design()
    pinned: Design | None = attrs.field(default=None, validator=optional(instance_of(Design)))
    aside: dict[str, SetAside] = attrs.field(factory=dict)
    unread: dict[str, Unread] = attrs.field(factory=dict)
    view: str = attrs.field(default="top_speed", validator=instance_of(str))
    units: str = attrs.field(default="", validator=instance_of(str))
    system: str = attrs.field(default="si", validator=in_(("si", "us")))
    as_typed: list[str] = attrs.field(factory=list, validator=_TEXTS)
    tied: list[str] = attrs.field(factory=list, validator=_TEXTS)
    choices: dict[str, str] = attrs.field(factory=dict, validator=_TEXT_BY_TEXT)
    run: int | None = attrs.field(default=None, validator=optional(instance_of(int)))
    is_an_example: bool = attrs.field(default=False, validator=instance_of(bool))

    @property
    def values(self) -> Values:
        return self.design.values

    def with_values(self, values: Values) -> "Work":
        return attrs.evolve(self, design=attrs.evolve(self.design, values=values))

    def with_value(self, place: str, value: object) -> "Work":
        aside = {other: each for other, each in self.aside.items() if other != place}
        return attrs.evolve(self.with_values(self.values | {place: value}), aside=aside)

    def without(self, *places: str) -> "Work":
        return self.with_values({p: v for p, v in self.values.items() if p not in places})


def work_document(work: Work) -> Document:
    return attrs.asdict(work)


def work_from(document: Document | None) -> Work:
    if document is None:
        return Work()
    try:
        parts: Document = {
            "design": Design(**document["design"]),
            "pinned": document["pinned"] and Design(**document["pinned"]),
            "aside": {place: SetAside(**each) for place, each in document["aside"].items()},
            "unread": {place: Unread(**each) for place, each in document["unread"].items()},
        }
        return Work(**document | parts)
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError(
            "This work cannot be read.",
            remedy="It may be from a later release: upgrade planing, or open a saved case.",
        ) from None
