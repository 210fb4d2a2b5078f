"""Results as data frames, datasets and notebook tables."""

import html
import itertools
from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from .._model.display import figures, heading, unit
from .._model.errors import optional_import
from .._model.quantities import RESULTS
from .._model.state import State, input_columns, varying_inputs
from .._model.values import Number

if TYPE_CHECKING:
    import pandas
    import xarray

UNITS = {name: unit(column.kind)[0] or "1" for name, column in RESULTS.items()}
_MOST_NOTEBOOK_ROWS = 24


# For each method's label, its results and flags, shaped like the state.
Columns: TypeAlias = Mapping[str, Mapping[str, Number]]


def units_of(state: State) -> dict[str, str]:
    return {name: unit(c.kind)[0] or "1" for name, c in (input_columns(state) | RESULTS).items()}


def _with_inputs(state: State, results: Mapping[str, Number]) -> dict[str, Number]:
    # An input keeps its value at an unsolved point, where the result of that name is NaN.
    inputs = varying_inputs(state)
    return {**inputs, **results, **inputs}


def data_frame(state: State, predictions: Columns) -> "pandas.DataFrame":
    library = optional_import("pandas", "to_pandas")
    frames = [
        library.DataFrame(
            {"method": label} | {k: np.ravel(v) for k, v in _with_inputs(state, each).items()}
        )
        for label, each in predictions.items()
    ]
    frame: pandas.DataFrame = library.concat(frames or [library.DataFrame()], ignore_index=True)
    known = units_of(state)
    frame.attrs["units"] = {name: known[name] for name in frame.columns if name in known}
    return frame


def dataset(state: State, predictions: Columns, shared: Columns | None = None) -> "xarray.Dataset":
    """`shared` holds results of no one method, by the prefix that their names take."""
    library = optional_import("xarray", "to_xarray")
    # Not "method", which xarray's own `sel` takes as a keyword.
    coordinates: dict[str, Number] = {"method_name": list(predictions)}
    variables = {}
    for first in itertools.islice(predictions.values(), 1):
        shape = state.shape
        dimensions = [f"axis_{axis}" for axis in range(len(shape))]
        inputs = varying_inputs(state)
        axes = {name: np.flatnonzero(values.strides).tolist() for name, values in inputs.items()}
        for name, own in reversed(axes.items()):
            if len(own) == 1:
                dimensions[own[0]] = name
        for name, own in axes.items():
            values = inputs[name][tuple(slice(None) if a in own else 0 for a in range(len(shape)))]
            coordinates[name] = (
                [dimensions[a] for a in own],
                values,
                {"units": units_of(state)[name]},
            )
        for name in first:
            if name not in inputs:
                stacked = np.stack([each[name] for each in predictions.values()])
                units = {"units": UNITS[name]} if name in UNITS else {}
                variables[name] = (["method_name", *dimensions], stacked, units)
        for prefix, results in (shared or {}).items():
            for name in (name for name in results if name not in inputs):
                units = {"units": UNITS[name]} if name in UNITS else {}
                variables[f"{prefix}_{name}"] = (dimensions, results[name], units)
    result: xarray.Dataset = library.Dataset(variables, coords=coordinates)
    return result


def html_table(state: State, predictions: Columns) -> str:
    shown = ("lift", "drag", "trim_deg", "draft", "wetted_length", "moment", "center_of_pressure")
    rows: list[str] = []
    total = 0
    for label, prediction in predictions.items():
        columns = _with_inputs(state, prediction)
        names = list(dict.fromkeys([*varying_inputs(state), *shown]))
        if not rows:
            known = [(input_columns(state) | RESULTS)[name] for name in names]
            rows.append(
                _row("th", ["method", *(heading(c.name, c.kind) for c in known), "outcome"])
            )
        size = np.size(prediction["lift"])
        total += size
        for index in range(min(size, max(_MOST_NOTEBOOK_ROWS // len(predictions), 1))):
            cells = [figures(np.asarray(columns[name]).flat[index]) for name in names]
            rows.append(_row("td", [label, *cells, np.asarray(columns["outcome"]).flat[index]]))
    more = f"<p>{len(rows) - 1} of {total} rows.</p>" if len(rows) - 1 < total else ""
    return f"<table>{''.join(rows)}</table>{more}"


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"
