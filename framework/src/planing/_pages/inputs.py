"""A case's inputs in words, each in the unit in which it was typed."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .._model.display import Unit, Units, amount, in_unit, input_unit, listed, unit
from .._model.loads import SpeedCurve
from .._model.state import INPUTS, State, input_columns, numbers, varying_inputs
from ..hooks import Column
from .page import Figure

_UNREMARKABLE = {"roughness_allowance": 0, "head_wind": 0}


def span(values: Any, chosen: Unit, digits: int = 3) -> str:
    low, high = (in_unit(float(end(values)), chosen, digits) for end in (np.min, np.max))
    return low if low == high else f"{low.removesuffix(f' {chosen[0]}')} to {high}"


def described(value: Any, kind: str, units: Units) -> str:
    if not isinstance(value, SpeedCurve):
        return span(value, unit(kind, units))
    ends = [(value.forces[end], value.speeds[end]) for end in (0, -1)]
    return " to ".join(f"{amount(f, kind, units)} at {amount(v, 'speed', units)}" for f, v in ends)


def inputs_of(
    values: Iterable[tuple[str, Any]], units: Units, columns: Mapping[str, Column] = INPUTS
) -> list[tuple[str, str]]:
    return [
        (columns[name].name, span(value, input_unit(name, columns[name].kind, units), 4))
        for name, value in values
        if np.any(value != (1 if name.endswith("_count") else _UNREMARKABLE.get(name, np.nan)))
    ]


def state_inputs(state: State, units: Units) -> list[tuple[str, str]]:
    inputs = [
        ("condition", state.condition),
        *inputs_of(numbers(state), units, input_columns(state)),
    ]
    if state.towline is not None and isinstance(state.towline.down_pull, SpeedCurve):
        inputs.append(("downward pull", described(state.towline.down_pull, "force", units)))
    return inputs


def axis_columns(state: State, units: Units, points: Any) -> dict[Column, list[Figure]]:
    """The inputs that vary, at some points, as the first columns of a table."""
    columns = {}
    for name, values in varying_inputs(state).items():
        symbol, size = input_unit(name, input_columns(state)[name].kind, units)
        cells = [in_unit(value, ("", size)) for value in values.flat[points]]
        places = max(len(cell.partition(".")[2]) for cell in cells)
        if not any("e" in cell for cell in cells):
            cells = [f"{float(cell):.{places}f}" for cell in cells]
        columns[Column(f"{input_columns(state)[name].name}\n{symbol}".strip())] = list(
            map(Figure, cells)
        )
    return columns


def where(state: State, points: Any, units: Units) -> str:
    """The points that a mask marks, as " at 20 to 25 kn"; nothing if they are all the points."""
    marked, varying = np.broadcast_to(points, state.shape), varying_inputs(state)
    if marked.all():
        return ""
    if np.unique(state.speed).size == marked.size:  # as in a take-off, where the trim follows it
        varying = {"speed": varying["speed"]}
    (name, values), *others = varying.items()
    chosen = input_unit(name, input_columns(state)[name].kind, units)
    if others:
        if marked.sum() > 1 or others[1:]:
            return f" at {marked.sum()} of {marked.size} points"
        return " at " + listed(
            [
                " ".join(each)
                for each in inputs_of(
                    ((n, v[marked]) for n, v in varying.items()), units, input_columns(state)
                )
            ]
        )
    order = np.argsort(values, axis=None)
    edges = np.flatnonzero(np.diff(marked.flat[order], prepend=False, append=False)).reshape(-1, 2)
    if len(edges) > 2:
        return f" at {marked.sum()} of {marked.size} points"
    spans = listed([span(values.flat[order[start:stop]], chosen) for start, stop in edges])
    return (
        f" at {spans}" if name == "speed" else f" at a {input_columns(state)[name].name} of {spans}"
    )
