"""A case's inputs in words, each in the unit in which it was typed."""

from collections.abc import Iterable, Mapping

import numpy as np

from .._model.display import Unit, Units, amount, in_unit, input_unit, listed, unit
from .._model.loads import SpeedCurve
from .._model.quantities import Axes
from .._model.state import INPUTS, State, input_columns, numbers
from .._model.values import Indices, Number
from ..hooks import Column
from .page import Figure

_UNREMARKABLE = {"roughness_allowance": 0, "head_wind": 0}


def span(values: Number, chosen: Unit, digits: int = 3) -> str:
    low, high = (in_unit(float(end(values)), chosen, digits) for end in (np.min, np.max))
    return low if low == high else f"{low.removesuffix(f' {chosen[0]}')} to {high}"


def described(value: Number, kind: str, units: Units) -> str:
    if not isinstance(value, SpeedCurve):
        return span(value, unit(kind, units))
    ends = [(value.forces[end], value.speeds[end]) for end in (0, -1)]
    return " to ".join(f"{amount(f, kind, units)} at {amount(v, 'speed', units)}" for f, v in ends)


def inputs_of(
    values: Iterable[tuple[str, Number]], units: Units, columns: Mapping[str, Column] = INPUTS
) -> list[tuple[str, str]]:
    return [
        (columns[name].name, span(value, input_unit(name, columns[name].kind, units), 4))
        for name, value in values
        if not _goes_without_saying(name, value)
    ]


def _goes_without_saying(name: str, value: Number) -> bool:
    usual = 1 if name.endswith("_count") else _UNREMARKABLE.get(name)
    return usual is not None and bool(np.all(value == usual))


def state_inputs(state: State, units: Units) -> list[tuple[str, str]]:
    inputs = [
        ("condition", state.condition),
        *inputs_of(numbers(state), units, input_columns(state)),
    ]
    if state.towline is not None and isinstance(state.towline.down_pull, SpeedCurve):
        inputs.append(("downward pull", described(state.towline.down_pull, "force", units)))
    return inputs


def axis_columns(
    axes: Axes, units: Units, points: Indices | slice
) -> dict[Column, Iterable[object]]:
    """The inputs that vary, at some points, as the first columns of a table."""
    columns: dict[Column, Iterable[object]] = {}
    for name, (column, values) in axes.items():
        symbol, size = input_unit(name, column.kind, units)
        cells = [in_unit(value, ("", size)) for value in values.flat[points]]
        places = max(len(cell.partition(".")[2]) for cell in cells)
        if not any("e" in cell for cell in cells):
            cells = [f"{float(cell):.{places}f}" for cell in cells]
        columns[Column(f"{column.name}\n{symbol}".strip())] = list(map(Figure, cells))
    return columns


def place_of(marked: Number, axes: Axes, units: Units) -> str:
    """The points that a mask marks, as "20 to 25 kn"; nothing if they are all the points."""
    if np.all(marked) or not axes:
        return ""
    if len(axes) == 1:
        ((name, axis),) = axes.items()
        order = np.argsort(axis.values, axis=None)
        edges = np.flatnonzero(np.diff(marked.flat[order], prepend=False, append=False))
        stretches = [axis.values.flat[order[start:stop]] for start, stop in edges.reshape(-1, 2)]
        if len(stretches) <= 2 and np.unique(axis.values).size == marked.size:
            chosen = input_unit(name, axis.column.kind, units)
            spans = listed([span(each, chosen) for each in stretches])
            return spans if name == "speed" else f"{axis.column.name} {spans}"
    elif len(axes) == 2 and marked.sum() == 1:
        return point_in_words(axes, int(np.argmax(marked)), units)
    return f"{marked.sum()} of {marked.size} points"


def point_in_words(axes: Axes, point: int, units: Units) -> str:
    """As in "speed 20 kn and lcg 3 m"."""
    words = []
    for name, (column, values) in axes.items():
        words.append(
            f"{column.name} {span(values.flat[point], input_unit(name, column.kind, units), 4)}"
        )
    return listed(words)
