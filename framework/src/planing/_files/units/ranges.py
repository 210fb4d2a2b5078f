"""A value, a list of values or a range, as typed in a flag or a case file."""

import math
import re

import numpy as np

from ..._model.errors import InputError, shown
from ..._model.values import Number
from .names import in_si, quantity, split_quantity

MOST_STATES = 100_000
_DEFAULT_COUNT = 21
_RANGE_HELP = 'Write a range as "10:40:5 kn" (start:stop:step) or "10:40 kn".'


def values(name: str, given: object, kind: str) -> Number:
    """A float, or a 1-D array for "10, 20 kn", "10:40:5 kn" or a list of values."""
    if isinstance(given, list):
        if not 0 < len(given) <= MOST_STATES:
            raise InputError(f"{name} lists {len(given)} values. Give 1 to {MOST_STATES:,}.")
        return np.array([quantity(name, item, kind) for item in given])
    if not isinstance(given, str):
        return quantity(name, given, kind)
    try:
        parts = re.split(r":|\.\.|\bto\b|\bstep\b", given)
        if len(parts) > 1:
            return _range(_sharing_a_unit(parts, kind))
        if "," in given:
            return np.array(_list(given, kind))
    except InputError as error:
        raise InputError(f"{name} is {shown(given)}: {error}") from None
    return quantity(name, given, kind)


def _sharing_a_unit(parts: list[str], kind: str) -> list[float]:
    if len(parts) > MOST_STATES:
        raise InputError(f"that is over {MOST_STATES:,} values. Give fewer.")
    pairs = [split_quantity(part) for part in parts]
    units = {unit for _, unit in pairs if unit}
    if len(units) > 1 and not all(unit for _, unit in pairs):
        raise InputError("its units differ. Give one unit at the end, or one with every number.")
    return [in_si(number, unit or next(iter(units), ""), kind) for number, unit in pairs]


def _list(text: str, kind: str) -> list[float]:
    thousands, decimals = r"\d,\d{3}(?!\d)", r"^\s*\d+,\d+[^\d,]*$|\d,\d.*,\s|,\s.*\d,\d"
    if re.search(thousands, text) or re.search(decimals, text[:1000]):
        raise InputError(
            "the comma is ambiguous. For a list, put a space after each comma. For one number, "
            "use a decimal point and no thousands separator."
        )
    return _sharing_a_unit(text.split(","), kind)


def _range(numbers: list[float]) -> Number:
    if len(numbers) > 3 or not all(map(math.isfinite, numbers)):
        raise InputError(_RANGE_HELP)
    start, stop, *step = numbers
    if not 0 < stop - start < math.inf or (step and step[0] <= 0):
        raise InputError(
            f"the stop must exceed the start, and the step must be positive. {_RANGE_HELP}"
        )
    if not step:
        return np.linspace(start, stop, _DEFAULT_COUNT)
    steps = (stop - start) / step[0] + 1e-9
    if steps >= MOST_STATES:
        raise InputError(
            f"that is {steps + 1:.3g} values, and the limit is {MOST_STATES:,}. Take a larger step."
        )
    if steps < 1:
        raise InputError(f"the step is longer than the range. {_RANGE_HELP}")
    return start + step[0] * np.arange(int(steps) + 1)
