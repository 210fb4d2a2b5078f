"""What the command calls each input: in its help, and in its errors."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .._cases.schema import SECTIONS, key_for
from .._files.tank.headers import CONSTANTS
from .._model.errors import Field, InputError, Part, reworded

_NAMED_APART = {
    "water.kind": ["water"],
    "state.load": ["load", "weight"],
    "engine.known_weight": ["known_weight", "known_load"],
    "engine.rated_rpm": ["rated_rpm", "rpm"],
    "hull.file": ["hull"],
    "hull.unit": ["unit"],
    "afterbody.length": ["afterbody_length"],
}


class _Flag(NamedTuple):
    parameter: str
    spelling: str


# Those of the inputs that are no key of a section.
_OTHERS = {
    "addons": _Flag("addons", "--addon"),
    "units": _Flag("units", "--units"),
    "columns": _Flag("columns", "--column"),
}


def flags_for(place: str) -> list[str]:
    """The spellings of the flag for a case's section.key, the usual one first."""
    key = place.rpartition(".")[2]
    names = dict.fromkeys(_NAMED_APART.get(place) or [key.removesuffix("_deg"), key])
    return [f"--{name.replace('_', '-')}" for name in names]


@contextlib.contextmanager
def in_the_commands_words(parameters: Mapping[str, object]) -> Iterator[None]:
    """Name each field of an error by its flag. `parameters` are those of the command."""

    def own_flag(field: Field) -> _Flag | None:
        section, _, key = field.place.rpartition(".")
        if section in SECTIONS:
            place = f"{section}.{key_for(section, key)}"
            flag = _Flag(place.replace(".", "__"), flags_for(place)[0])
        else:
            flag = _OTHERS.get(key, _Flag("", ""))
        return flag if flag.parameter in parameters else None

    def as_given(part: Part) -> Part:
        if not isinstance(part, Field):
            return part
        if (flag := own_flag(part)) is not None and parameters[flag.parameter] is not None:
            return flag.spelling
        section, _, key = part.place.rpartition(".")
        return f"[{section}] {key.removesuffix('_deg')}" if section else part

    def to_give(part: Part) -> Part:
        if not isinstance(part, Field):
            return part
        if (flag := own_flag(part)) is not None:
            return flag.spelling
        section, _, key = part.place.rpartition(".")
        if section in ("tank", "") and key in CONSTANTS and "constants" in parameters:
            return f'--constant "{key.removesuffix("_deg")}=..."'
        return f"--set {part.place.removesuffix('_deg')}=..." if part.is_in_a_case else part

    try:
        yield
    except InputError as error:
        raise reworded(error, as_given, to_give) from None
