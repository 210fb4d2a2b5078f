"""The adapter for hooks written with `math` and `if`."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import attrs
import numpy as np

from .._model.hull import Hull
from ._craft import Resistance
from ._forces import Component, Forces, Point

Hook = TypeVar("Hook", bound=Callable[..., Any])


def pointwise(hook: Hook) -> Hook:
    """Let a `forces`, `moment` or `resistance` hook handle one state at a time, in plain floats.

    Every call must return the same components and details. Arrays run at Python's speed.
    """

    @functools.wraps(hook)
    def over_arrays(self: object, *arguments: Point | Forces) -> Any:
        first = arguments[0]
        shape = np.shape(first.speed if isinstance(first, Point) else first.lift)
        answers = [
            hook(self, *(_item(argument, index) for argument in arguments))
            for index in np.ndindex(shape)
        ]
        return _stacked(answers) if shape else answers[0]

    return cast(Hook, over_arrays)


def _item(value: Any, index: tuple[int, ...]) -> Any:
    if isinstance(value, Point | Hull | Forces | Component):
        fields = attrs.asdict(value, recurse=False)
        if isinstance(value, Forces):
            fields["details"] = {name: value.detail(name) for name in value.details}
        return type(value)(**_item(fields, index))
    if isinstance(value, dict):
        return {name: _item(item, index) for name, item in value.items()}
    if isinstance(value, tuple):
        return tuple(_item(item, index) for item in value)
    if isinstance(value, np.ndarray | np.generic):
        return (value[index] if value.ndim else value).item()  # type: ignore[index]
    return value


def _stacked(answers: Sequence[Any]) -> Any:
    first = answers[0]
    if isinstance(first, Forces | Resistance | Component):
        names = [name for name in attrs.fields_dict(type(first)) if name != "details"]
        fields = {name: _stacked([getattr(each, name) for each in answers]) for name in names}
        if not isinstance(first, Component):
            fields["details"] = {
                name: np.array([Forces.detail(each, name) for each in answers])
                for name in first.details
            }
        return type(first)(**fields)
    if isinstance(first, tuple | list):
        return tuple(_stacked(items) for items in zip(*answers, strict=True))
    return first if first is None or isinstance(first, str) else np.array(answers, dtype=float)
