"""Reading what is typed in a field. It holds one value, so a comma in it makes no list."""

import json
import re

from ..._cases.schema import SECTIONS, TRIM_WORDS, converted_section, is_a_list
from ..._files.units.amounts import NUMBER
from ..._files.units.names import symbol
from ..._files.units.ranges import unit_typed, values
from ..._model.errors import Field, InputError, PlaningError, about, shown
from ..._model.rules_of_thumb import SMALLEST_BOAT
from .fields import AS_GIVEN, TEXT, field_at, is_of_a_loading
from .places import key_of, section_of
from .units import kind_of, size_at, unit_at, usual_unit
from .wording import in_page_words
from .work import Unread, Work

_BARE = re.compile(rf"(\d\s*[x×]\s*)?({NUMBER}|(\d+[ -])?\d+/\d+)")
_SPACED_THOUSANDS = re.compile(r"(?<![\d.,/])[1-9]\d{0,2}(\s\d{3})+(?![\d/])")
_WITH_MARKS = re.compile(r"\d+([.,]\d+)+")
_EITHER_MARK = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,])\s*(.*)")
# A boat's values in these run into the thousands, and are never given to three decimals.
_SMALL_UNITS = ("lb", "lbf", "kg", "kgf", "N", "mm", "L", "US gal", "W", "kW", "hp", "PS", "rpm")


def entry(place: str, text: str, work: Work, *, is_sure: bool = False) -> object:
    """The value for the case, or an `Unread`. If the user `is_sure`, a point is a decimal one."""
    field, text = field_at(place), text.strip()
    if field.kind == TEXT or (text in field.choices and field.kind != "switch"):
        return text
    if field.kind == "names":
        return [name for name in re.split(r"[,;\s]+", text) if name]
    if field.kind in (AS_GIVEN, "switch"):
        return _number_or_switch(_with_plain_numbers(text))
    if field.kind == "trim or best" and text.lower() in TRIM_WORDS:
        return text.lower()

    unit = unit_at(place, work)
    if not is_sure and (readings := _readings(place, text, unit, work)):
        return Unread(text, "Which do you mean?", readings)
    value = _value(place, text if is_sure else _with_plain_numbers(text), unit, work)
    try:
        _require_one_value(place, value, text)
    except PlaningError as error:
        return Unread(text, in_page_words(error))
    return value


def with_a_unit(text: str, unit: str) -> str:
    text = _with_plain_numbers(text.strip())
    return f"{text} {unit}".strip() if _BARE.fullmatch(text) else text


def _value(place: str, text: str, unit: str, work: Work) -> object:
    kind = field_at(place).kind
    if kind == "angles":
        return [_number_or_switch(each.strip()) for each in re.split(r"to|[:;,]", text)]
    if kind.endswith(" span"):
        ends = [each.strip() for each in re.split(r"\bto\b|[:;–]|,\s|(?<=\d)\s*-\s*(?=\d)", text)]
        return [with_a_unit(each, unit_typed(ends[-1]) or unit) for each in ends]
    if kind != kind_of(place) and re.search(r"\bat\b", text):
        pairs = (re.split(r"\bat\b", each, maxsplit=1) for each in re.split(r";|,\s", text))
        speeds = usual_unit("state.speed", work)
        return [
            [with_a_unit(pair[-1], speeds), with_a_unit(pair[0], unit)]
            for pair in pairs
            if pair[0].strip()
        ]
    if not unit:
        return _number_or_switch(re.sub(r"(?i)\s*rpm$", "", text) if "rpm" in place else text)
    return f"{text} {unit}" if _BARE.fullmatch(text) else text


def _number_or_switch(text: str) -> object:
    if text in ("true", "false") or re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d{1,15})?", text):
        return json.loads(text)
    return text


def _with_plain_numbers(text: str) -> str:
    """With a point for each decimal mark, and nothing between the thousands."""

    def plain(number: re.Match[str]) -> str:
        digits = number[0]
        if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
            return digits.replace(",", "")
        if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
            return digits.replace(".", "").replace(",", ".")
        return digits.replace(",", ".") if re.fullmatch(r"\d+,\d+", digits) else digits

    joined = _SPACED_THOUSANDS.sub(lambda number: "".join(number[0].split()), text)
    return _WITH_MARKS.sub(plain, joined)


def _readings(place: str, text: str, unit: str, work: Work) -> list[str]:
    """The two of a number such as 2.200, unless its mark is the usual one for its unit."""
    if (number := _EITHER_MARK.search(text)) is None or ";" in text:
        return []
    mark, unit = number[1], symbol(number[2]) or unit
    runs_to_thousands = unit in _SMALL_UNITS or key_of(place) in ("altitude", "limiter_rpm")
    usual_mark = "," if runs_to_thousands and not _is_a_model(work) else "."
    if mark == usual_mark:
        return []
    before, after = text[: number.start(1)], text[number.end(1) :]
    decimals = after[:3].rstrip("0")
    small = f"{before}.{decimals}".rstrip(".") + after[3:]
    return [each if number[2] else f"{each} {unit}".strip() for each in (before + after, small)]


def _is_a_model(work: Work) -> bool:
    beam = size_at("hull.beam", work)
    return beam is not None and beam < SMALLEST_BOAT


def _require_one_value(place: str, value: object, text: str) -> None:
    section, key = section_of(place), key_of(place)
    one_value = InputError(
        Field(place), f" is {shown(text)}, which is several values.", remedy="Give one."
    )
    if is_of_a_loading(place):
        section = "state"
    with about(place):
        if section in SECTIONS:
            if isinstance(value, str) and re.search(r"\d,\s*\d", value):
                raise one_value
            read = converted_section(section, {key: value})[key]
        elif section == "tank" or key == "percent":
            return  # their own readers take more forms, and name the field
        else:
            read = values(key, value, kind_of(place))
    if is_a_list(read):
        raise one_value
