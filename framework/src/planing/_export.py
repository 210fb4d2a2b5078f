"""Results as plain data, data frames, datasets and notebook tables."""

import html
import itertools
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._display import figures, heading, unit
from ._errors import optional_import
from ._method import Method
from ._quantities import INPUTS, RESULTS
from ._state import State, numbers
from ._tank.table import TankTable
from ._values import Value
from ._version import __version__

if TYPE_CHECKING:
    import pandas
    import xarray

    from ._prediction import Prediction

UNITS = {name: unit(column.kind)[0] or "1" for name, column in (INPUTS | RESULTS).items()}
_FLAGS = ("solved", "in_range", "outcome", "reason")
_MOST_NOTEBOOK_ROWS = 24


def plain(value: Any) -> Any:
    """Strict JSON data: lists for arrays, and None for whatever is not finite."""
    if isinstance(value, float | np.generic | np.ndarray):
        array = np.asarray(value)
        if array.dtype.kind == "f":
            array = np.where(np.isfinite(array), array.astype(object), None)  # type: ignore[call-overload]
        return array.tolist()
    if isinstance(value, TankTable):
        return value.title
    if isinstance(value, Value):
        return {name: plain(v) for name, v in value._arguments().items() if v is not None}
    if isinstance(value, Mapping):
        return {str(name): plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, str | int) else repr(value)


def versions(methods: Iterable[Method]) -> dict[str, str]:
    return {"planing": __version__, "numpy": np.__version__} | {m.name: m.version for m in methods}


def method_document(method: Method) -> dict[str, Any]:
    return {
        "method": method.name,
        "version": method.version,
        "citation": method.description.citation,
        "options": plain(method.options),
    }


def prediction_document(prediction: "Prediction") -> dict[str, Any]:
    document = {
        **method_document(prediction.method),
        **{name: getattr(prediction, name) for name in (*RESULTS, *_FLAGS, "simulated")},
        "components": {
            name: {"kind": part.kind, "lift": part.lift, "drag": part.drag}
            for name, part in prediction.components.items()
        },
        "broken_limits": [
            {
                "quantity": broken.limit.quantity,
                "source": broken.limit.source,
                "message": str(broken),
                "where": broken.where,
                "values": broken.values,
                "bounds": broken.bounds,
            }
            for broken in prediction.broken_limits
        ],
        "provenance": {
            name: [
                {"basis": entry.basis, "note": entry.note, "where": holds}
                for entry, holds in prediction._sources(name)
            ]
            for name in RESULTS
        },
        "units": {name: UNITS[name] for name in RESULTS},
    }
    return dict(plain(document))


def varying_inputs(state: State) -> dict[str, Any]:
    """The inputs that differ from point to point, each shaped like the state."""
    return {
        name: np.broadcast_to(value, state.shape)
        for name, value in numbers(state)
        if np.size(value) > 1 and all(state.shape)
    }


def _columns(prediction: "Prediction") -> dict[str, Any]:
    results = {name: getattr(prediction, name) for name in (*RESULTS, *_FLAGS)}
    # An input keeps its value at an unsolved point, where the result of that name is NaN.
    inputs = varying_inputs(prediction.state)
    return inputs | results | inputs


def data_frame(predictions: Mapping[str, "Prediction"]) -> "pandas.DataFrame":
    library = optional_import("pandas", "to_pandas")
    frames = [
        library.DataFrame({"method": label} | {k: np.ravel(v) for k, v in _columns(each).items()})
        for label, each in predictions.items()
    ]
    frame: pandas.DataFrame = library.concat(frames or [library.DataFrame()], ignore_index=True)
    frame.attrs["units"] = {name: UNITS[name] for name in frame.columns if name in UNITS}
    return frame


def dataset(predictions: Mapping[str, "Prediction"]) -> "xarray.Dataset":
    library = optional_import("xarray", "to_xarray")
    # Not "method", which xarray's own `sel` takes as a keyword.
    coordinates: dict[str, Any] = {"method_name": list(predictions)}
    variables = {}
    for first in itertools.islice(predictions.values(), 1):
        shape = first.state.shape
        dimensions = [f"axis_{axis}" for axis in range(len(shape))]
        inputs = varying_inputs(first.state)
        axes = {name: np.flatnonzero(values.strides).tolist() for name, values in inputs.items()}
        for name, own in reversed(axes.items()):
            if len(own) == 1:
                dimensions[own[0]] = name
        for name, own in axes.items():
            values = inputs[name][tuple(slice(None) if a in own else 0 for a in range(len(shape)))]
            coordinates[name] = ([dimensions[a] for a in own], values, {"units": UNITS[name]})
        for name in (*RESULTS, *_FLAGS):
            if name not in inputs:
                stacked = np.stack([getattr(each, name) for each in predictions.values()])
                units = {"units": UNITS[name]} if name in UNITS else {}
                variables[name] = (["method_name", *dimensions], stacked, units)
    result: xarray.Dataset = library.Dataset(variables, coords=coordinates)
    return result


def html_table(predictions: Mapping[str, "Prediction"]) -> str:
    shown = ("lift", "drag", "trim_deg", "draft", "wetted_length", "moment", "center_of_pressure")
    rows: list[str] = []
    total = 0
    for label, prediction in predictions.items():
        columns = _columns(prediction)
        names = list(dict.fromkeys([*varying_inputs(prediction.state), *shown]))
        if not rows:
            known = [(INPUTS | RESULTS)[name] for name in names]
            rows.append(
                _row("th", ["method", *(heading(c.name, c.kind) for c in known), "outcome"])
            )
        size = np.size(prediction.lift)
        total += size
        for index in range(min(size, max(_MOST_NOTEBOOK_ROWS // len(predictions), 1))):
            cells = [figures(np.asarray(columns[name]).flat[index]) for name in names]
            rows.append(_row("td", [label, *cells, np.asarray(columns["outcome"]).flat[index]]))
    more = f"<p>{len(rows) - 1} of {total} rows.</p>" if len(rows) - 1 < total else ""
    return f"<table>{''.join(rows)}</table>{more}"


def _row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"
