"""Checked, immutable numbers, and the base of the classes that hold them."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, TypeAlias, TypeVar

import attrs
import numpy as np
from numpy.typing import NDArray

from .errors import Amount, Field, InputError, shown

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Texts: TypeAlias = NDArray[np.object_]
# A text for a lone state, and an array of them otherwise.
Text: TypeAlias = str | Texts
# Plain data on its way to or from JSON or TOML.
Document: TypeAlias = dict[str, Any]
# A float for a lone state and an array otherwise. As a union it would make every caller narrow it.
Number: TypeAlias = Any

Held = TypeVar("Held")

_ONE = np.float64(1)


@attrs.frozen
class Domain:
    """The values that a field may take."""

    wanted: str
    accepts: Callable[[Number], Number]


FINITE = Domain("a finite number", lambda x: abs(x) < math.inf)
POSITIVE = Domain("a finite number above zero", lambda x: (x > 0) & (x < math.inf))
NOT_NEGATIVE = Domain("a finite number, zero or more", lambda x: (x >= 0) & (x < math.inf))
ACUTE = Domain("an angle from 0° to below 90°", lambda x: (x >= 0) & (x < 90))
FRACTION = Domain("a fraction from 0 to 1", lambda x: (x >= 0) & (x <= 1))
INCLINE = Domain("an angle between -90° and 90°", lambda x: abs(x) < 90)


def smooth_step(along: Number) -> Number:
    """0 up to 0, 1 from 1, and level at both."""
    along = np.clip(along, 0, 1)
    return along * along * (3 - 2 * along)


def at_places(values: Number, shape: tuple[int, ...], places: int | Indices) -> Number:
    """Some of the values, as if they had been broadcast to the shape and flattened."""
    whole = np.broadcast_to(values, shape)
    if whole.ndim == 1:
        return whole[places]  # several times sooner
    return whole.flat[places]


def at_least(value: Number, floor: Number) -> Number:
    """`np.maximum`, several times faster on a lone state."""
    if isinstance(value, float) and isinstance(floor, float):
        return _ONE * floor if value < floor else value
    return np.maximum(value, floor)


def at_most(value: Number, ceiling: Number) -> Number:
    """`np.minimum`, several times faster on a lone state."""
    if isinstance(value, float) and isinstance(ceiling, float):
        return _ONE * ceiling if value > ceiling else value
    return np.minimum(value, ceiling)


def read_only(array: Held) -> Held:
    if isinstance(array, np.ndarray):
        array.setflags(write=False)
    return array


def in_shape(flat: NDArray[np.generic], shape: tuple[int, ...]) -> Number:
    """A flat array as results hold it: read-only in the state's shape, or a lone scalar."""
    return read_only(flat.reshape(shape)[()])


def _as_field(name: str | Field) -> Field:
    return Field(name) if isinstance(name, str) else name


def as_floats(name: str | Field, value: object) -> Array:
    """A private float copy of `value`, refusing whatever numpy would misread."""
    if hasattr(value, "magnitude"):
        raise InputError(
            _as_field(name),
            f" is {shown(value)}, which carries a unit.",
            remedy="Give plain SI numbers.",
        )
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        array = np.asarray(None)
    if array.dtype.kind not in "iuf":
        raise InputError(
            _as_field(name),
            f" is {shown(value)}.",
            remedy="Give a number or an array of numbers, in SI.",
        )
    floats = array.astype(np.float64)
    if hasattr(value, "filled"):
        floats[np.ma.getmaskarray(np.ma.asarray(value))] = np.nan
    return floats


def checked(name: str | Field, value: object, domain: Domain) -> Number:
    """`value` as a float or a read-only array, with every element inside `domain`."""
    if type(value) is float and domain.accepts(value):
        return value
    array = as_floats(name, value)
    accepted = domain.accepts(array)
    if not accepted.all():
        index = np.unravel_index(np.argmin(accepted), array.shape)
        place = f"[{', '.join(map(str, index))}]" if array.ndim else ""
        field = _as_field(name)
        given = Amount(float(array[index]), str(field))
        raise InputError(field, f"{place} is ", given, ".", remedy=f"Give {domain.wanted}.")
    return read_only(array) if array.ndim else float(array)


def single(name: str, value: object, domain: Domain) -> float:
    result = checked(name, value, domain)
    if not isinstance(result, float):
        raise InputError(Field(name), f" has {result.size} values.", remedy="Give a single one.")
    return result


def common_shape(fields: Mapping[str, Array]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(value.shape for value in fields.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {value.shape}" for name, value in fields.items())
        raise InputError(
            f"These shapes do not broadcast: {shapes}.",
            remedy="Give the same number of values for each, or put each on its own axis, as in "
            "speed[:, None].",
        ) from None


class Value:
    """Equality by content, and pickling that leaves arrays read-only, for an attrs class."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return _same(arguments(self), arguments(other))

    def __hash__(self) -> int:
        return hash(tuple(v for v in arguments(self).values() if isinstance(v, Value | str)))

    def _summary(self, *facts: object) -> str:
        """A short `repr`, for a result whose arrays would fill the screen."""
        return f"<{type(self).__name__}: {', '.join(map(str, filter(None, facts)))}>"

    def __reduce__(self) -> tuple[object, ...]:
        return _rebuilt, (type(self), arguments(self))


def arguments(value: Value) -> Document:
    """The arguments that would build the value again."""
    found = {}
    for field in attrs.fields(type(value)):  # type: ignore[arg-type]
        if field.init:
            item = getattr(value, field.name)
            # A read-only view of a mapping cannot be pickled.
            found[field.alias] = dict(item) if isinstance(item, MappingProxyType) else item
    return found


def _same(first: object, second: object) -> bool:
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[k], second[k]) for k in first)
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(_same, first, second))
    if isinstance(first, np.ndarray | np.generic | float):
        if not isinstance(second, np.ndarray | np.generic | float):
            return False
        both_float = np.asarray(first).dtype.kind == np.asarray(second).dtype.kind == "f"
        return np.array_equal(first, second, equal_nan=both_float)
    return type(first) is type(second) and bool(first == second)


def _rebuilt(kind: Callable[..., Value], given: Document) -> Value:
    for value in given.values():
        for item in value.values() if isinstance(value, dict) else (value,):
            read_only(item)
    return kind(**given)
