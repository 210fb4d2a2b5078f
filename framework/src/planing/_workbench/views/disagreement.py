"""The map of disagreement, over two inputs that the user chooses."""

from collections.abc import Mapping

import attrs
import numpy as np

from ..._comparison.comparison import comparison_by
from ..._files.units.amounts import quantity
from ..._model.display import Units, input_unit
from ..._model.errors import InputError
from ..._model.quantities import FOUND, RESULTS
from ..._model.state import INPUTS, State, numbers, with_numbers
from ..._model.values import Array, Document, Mask
from ..._pages.page import Picture, table_of
from ..._studies.sweep import Grid, as_a_grid
from ...hooks import Column, Table
from ...plots._disagreement import map_of
from ..editing.controls import select
from ..editing.units import written
from .curves import Craft, speed_range
from .methods import about_the_method
from .screen import Content, Panel

# The inputs that are offered after speed, each with the multiples of its value that it first spans.
_SPANS = {
    "lcg": (0.7, 1.3),
    "trim_deg": (0.3, 2.2),
    "load": (0.4, 1.8),
    "beam": (0.7, 1.4),
    "deadrise_deg": (0.0, 1.6),
    "length": (0.75, 1.4),
    "vcg": (0.0, 2.0),
    "draft": (0.3, 2.0),
}
_FLATTEST_SPAN_DEG = 30.0
_CELLS = (26, 19)
_SIDES = {"across": "Across", "up": "Up"}
_KEY = (
    "Each outline encloses a method's range. The other inputs are held as they are. Methods that "
    "agree may share one source, so trust a small spread most where there are runs."
)


def map_panel(craft: Craft, choices: Mapping[str, str], units: Units) -> Panel:
    state = craft.state
    own = dict(numbers(state))
    offered = [name for name in ("speed", *_SPANS) if name in own]
    if state.hull.lines is not None:  # its lines set these
        offered = [name for name in offered if name not in ("beam", "deadrise_deg", "length")]
    controls, ends = [], {}
    for side, label in _SIDES.items():
        free = [name for name in offered if name not in ends]
        name = choices[side] if choices.get(side) in free else free[0]
        ends[name] = _ends(name, own[name], state, choices, units)
        inputs = [[each, INPUTS[each].name] for each in free]
        controls.append(select(f"map-{side}", label, name, inputs, _choosing(side)))
        controls += [_end_control(side, name, end, text, units) for end, text in ends[name].items()]
    results = ["drag", FOUND[state.condition][0], "wetted_length", "center_of_pressure"]
    shaded = choices["spread"] if choices.get("spread") in results else "drag"
    names = [[each, RESULTS[each].name] for each in results]
    controls.append(select("map-spread", "Spread in", shaded, names, _choosing("spread")))
    return Panel("Where the methods disagree", lambda: _map(craft, ends, shaded, units), controls)


def _choosing(name: str) -> Document:
    return {"type": "choose", "name": name}


def _ends(
    name: str, own: float, state: State, choices: Mapping[str, str], units: Units
) -> dict[str, str]:
    """As they were typed, or else as they would be."""
    usual = list(speed_range(state)) if name == "speed" else [own * each for each in _SPANS[name]]
    if name == "deadrise_deg":
        usual[1] = max(usual[1], _FLATTEST_SPAN_DEG)
    kind = INPUTS[name].kind
    symbol, _ = input_unit(name, kind, units)
    return {
        end: choices.get(f"{name} {end}", written(value, kind, symbol, 3))
        for end, value in zip(("from", "to"), usual, strict=True)
    }


def _end_control(side: str, name: str, end: str, text: str, units: Units) -> Document:
    symbol, _ = input_unit(name, INPUTS[name].kind, units)
    return {
        "id": f"map-{side}-{end}",
        "type": "text",
        "label": f"{_SIDES[side]}, {end}",
        "value": text,
        "unit": symbol,
        "action": _choosing(f"{name} {end}") | {"unit": symbol},
    }


def _axis(name: str, ends: Mapping[str, str], count: int, state: State) -> Array:
    column = INPUTS[name]
    first, last = (quantity(column.name, text, column.kind) for text in ends.values())
    if not -np.inf < first < last < np.inf:
        raise InputError(
            f"The {column.name} runs from {ends['from']} to {ends['to']}.",
            remedy="Give the lower end first.",
        )
    if name == "speed" and state.towline is not None:
        first, last = np.clip([first, last], *speed_range(state))  # its ends have been rounded
    return np.linspace(first, last, count)


def _map(craft: Craft, ends: Mapping[str, Mapping[str, str]], shaded: str, units: Units) -> Content:
    state = craft.state
    axes = {
        name: _axis(name, typed, count, state)
        for (name, typed), count in zip(ends.items(), _CELLS, strict=True)
    }
    own = {name: value for name, value in numbers(state) if name in axes}
    if state.lcg_assumed:
        own.pop("lcg", None)
    swept = with_numbers(state, as_a_grid(axes))
    if "lcg" in axes:
        swept = attrs.evolve(swept, lcg_assumed=False)
    grid = Grid(comparison_by(craft.estimator, swept), axes, own)
    caption = f"Spread in {RESULTS[shaded].name} of the methods in range"
    predictions = grid.comparison.predictions
    return Content(
        sentences=[_KEY],
        pictures=[Picture(caption, map_of, (grid, shaded), wide=True)],
        methods={label: about_the_method(each.method) for label, each in predictions.items()},
        sheets=[_cells(grid, shaded)],
    )


def _cells(grid: Grid, shaded: str) -> Table:
    comparison = grid.comparison
    columns: dict[Column, Array | Mask] = {
        INPUTS[name]: np.broadcast_to(values, comparison.state.shape)
        for name, values in as_a_grid(grid.axes).items()
    }
    columns[Column(f"spread in {RESULTS[shaded].name}", "percent")] = comparison.spread[shaded]
    for label, each in comparison.predictions.items():
        columns[Column(f"{label} in range")] = each.in_range_for(shaded)
    return table_of("The map", {column: values.ravel() for column, values in columns.items()})
