"""A value, a list of values or a range, as typed in a flag or a case file."""

import math
import re

import numpy as np

from ..._model.errors import Field, InputError, prefixed, shown
from ..._model.values import Number
from .amounts import THOUSANDS, ambiguous_comma, parts, quantity, total

MOST_STATES = 100_000
_DEFAULT_COUNT = 21
_RANGE = re.compile(r":|\.\.|\bto\b|\bstep\b", re.IGNORECASE)
_RANGE_HELP = 'Write a range as "10:40:5 kn" (start:stop:step) or "10:40 kn".'


def values(name: str, given: object, kind: str) -> Number:
    """A float, or a 1-D array for "10, 20 kn", "10:40:5 kn" or a list of values."""
    if isinstance(given, list):
        if not 0 < len(given) <= MOST_STATES:
            raise InputError(
                Field(name), f" lists {len(given)} values.", remedy=f"Give 1 to {MOST_STATES:,}."
            )
        return np.array([quantity(name, item, kind) for item in given])
    if not isinstance(given, str):
        return quantity(name, given, kind)
    try:
        if len(pieces := _RANGE.split(given)) > 1:
            return _range(_sharing_a_unit(pieces, kind))
        if len(pieces := _items(given)) > 1:
            return np.array(_sharing_a_unit(pieces, kind))
    except InputError as error:
        raise prefixed(error, Field(name), f" is {shown(given)}: ") from None
    return quantity(name, given, kind)


def unit_typed(given: object) -> str:
    """The unit of a value, list or range that `values` has read, or that was meant for it."""
    if isinstance(given, list):
        return unit_typed(given[0]) if given else ""
    try:
        return parts(_items(_RANGE.split(given)[-1])[-1])[0][1] if isinstance(given, str) else ""
    except InputError:
        return ""


def _sharing_a_unit(pieces: list[str], kind: str) -> list[float]:
    if len(pieces) > MOST_STATES:
        raise InputError(f"that is over {MOST_STATES:,} values.", remedy="Give fewer.")
    # The last unit settles what a comma means in the others: "2,000, 3,000 lb".
    last = parts(pieces[-1])[0][1]
    amounts = [parts(f"{p} {last}" if re.fullmatch(THOUSANDS, p.strip()) else p) for p in pieces]
    units = {unit for each in amounts for _, unit in each if unit}
    if len(units) > 1 and not all(each[0][1] for each in amounts):
        raise InputError(
            "its units differ.", remedy="Give one unit at the end, or one with every number."
        )
    shared = next(iter(units), "")
    return [total([(number, unit or shared) for number, unit in each], kind) for each in amounts]


def _items(text: str) -> list[str]:
    if re.search(r"\d,\d{3}(?!\d)", text):  # thousands, if each item turns out to be a number
        return re.split(r",\s+", text)
    if re.search(r"^\s*\d+,\d+[^\d,]*$|\d,\d.*,\s|,\s.*\d,\d", text[:1000]):
        raise ambiguous_comma()
    return text.split(",")


def _range(numbers: list[float]) -> Number:
    if len(numbers) > 3 or not all(map(math.isfinite, numbers)):
        raise InputError("that is no range.", remedy=_RANGE_HELP)
    start, stop, *step = numbers
    if not 0 < stop - start < math.inf or (step and step[0] <= 0):
        raise InputError(
            "the stop must exceed the start, and the step must be positive.", remedy=_RANGE_HELP
        )
    if not step:
        return np.linspace(start, stop, _DEFAULT_COUNT)
    steps = (stop - start) / step[0] + 1e-9
    if steps >= MOST_STATES:
        raise InputError(
            f"that is {steps + 1:.3g} values, and the limit is {MOST_STATES:,}.",
            remedy="Take a larger step.",
        )
    if steps < 1:
        raise InputError("the step is longer than the range.", remedy=_RANGE_HELP)
    return start + step[0] * np.arange(int(steps) + 1)
