"""A boat's design as a case, which the other commands run to the same numbers."""

import math
import os
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from .._model.display import Unit, input_unit
from .._model.errors import InputError
from .._model.loads import SpeedCurve
from .._model.values import Document
from .._studies.design.design import RESIZED
from .._studies.design.result import Design, boats_behind
from .data import CaseData
from .schema import FORMAT, SECTIONS, keys_of
from .studies.design import OF_A_KNOWN_SPEED

# They describe the boat as it was, or a search that is over.
_LEFT_BEHIND = ("measured", "vary", "sweep")
_DIGITS = 7


def saved_case(design: Design, case: CaseData, folder: Path) -> Document:
    """`case` is as the design read it, with what was assumed. Files are named from the `folder`."""
    if design.state is None:
        raise InputError(
            "A seaplane is checked and not sized, so there is no new case to save.",
            remedy="Leave out --save-case.",
        )
    document: Document = {"format": FORMAT, "title": case.title}
    document["note"] = (
        f"As sized, with [state] in the loading “{design.worst_loading}”. {case.note}".strip()
    )
    if case.methods is not None:
        document["methods"] = case.methods
    if case.leave_out:
        document["leave_out"] = list(case.leave_out)

    sections = {name: case.section(name) for name in SECTIONS if name in case.sections}
    sections |= {
        "hull": _hull(design, sections["hull"], folder),
        "state": _state(design, sections["state"]),
        "engine": _engine(design, sections.get("engine", {})),
    }
    for name in SECTIONS:
        if name in sections and name not in _LEFT_BEHIND:
            document[name] = _written(name, sections[name], case)
    if case.loadings:
        document["loadings"] = {
            label: _written("state", _weight(design, label), case) for label in design.loadings
        }
    for name in ("addons", "criteria", "options", "tank"):
        if given := getattr(case, name):
            document[name] = _with_relative_paths(given, folder)
    return document


def _hull(design: Design, given: Document, folder: Path) -> Document:
    assert design.state is not None
    if "file" in given:
        return given | {"file": _relative(Path(given["file"]), folder)}
    changed = given.keys() & {"beam", "length", "deadrise_deg", "transom_deadrise_deg"}
    return given | {name: getattr(design.state.hull, name) for name in changed}


def _weight(design: Design, label: str) -> Document:
    assert design.state is not None
    weight = design.loadings[label]
    center = {} if design.state.lcg_assumed else {"lcg": weight.lcg}
    return {"load": weight.load, **center, "vcg": weight.vcg}


def _state(design: Design, given: Document) -> Document:
    assert design.state is not None
    kept = {key: getattr(design.state, key) for key in ("head_wind", "gyradius") if key in given}
    return {"speed": design.state.speed} | _weight(design, design.worst_loading) | kept


def _engine(design: Design, given: Document) -> Document:
    assert design.drive is not None
    before = boats_behind(design).brief.drive.options
    kept = {key: v for key, v in given.items() if key not in (*OF_A_KNOWN_SPEED, *RESIZED)}
    sized = {key: value for key, value in design.drive.options.items() if value != before[key]}
    return kept | {"drive": design.drive.name, "power": design.power} | sized


def _written(section: str, values: Document, case: CaseData) -> Document:
    keys = keys_of(section)
    written: Document = {}
    for key, value in values.items():
        kind = keys[key].kind
        if kind == "angle" and np.ndim(value) == 0:
            written[key.removesuffix("_deg")] = _with_its_unit(value, ("deg", 1.0))
        else:
            written[key] = _value(value, _unit_of(section, key, kind, case))
    return written


def _unit_of(section: str, key: str, kind: str, case: CaseData) -> Unit:
    if typed := case.typed_units.get(f"{section}.{key}"):
        return typed
    if key == "reserve":
        return "%", 0.01
    if kind == "temperature":
        return "degC", 1.0
    if kind == "curve":
        kind = "force"
    return input_unit(key, kind, case.units.scaled(power=1e5))


def _value(value: object, unit: Unit) -> object:
    if isinstance(value, float):
        return _with_its_unit(value, unit)
    if isinstance(value, np.ndarray):
        return [_with_its_unit(each, unit) for each in value.tolist()]
    if isinstance(value, SpeedCurve):
        return np.column_stack([value.speeds, value.forces]).tolist()
    return "best" if value is None else value


def _with_its_unit(value: float, unit: Unit) -> str | float:
    symbol, size = unit
    number = float(f"{value / size:.{_DIGITS}g}")
    if symbol:
        return f"{number:.{_DIGITS}g} {symbol}"
    return int(number) if math.isfinite(number) and number.is_integer() else number


def _with_relative_paths(value: object, folder: Path) -> object:
    if isinstance(value, Mapping):
        return {key: _with_relative_paths(each, folder) for key, each in value.items()}
    return _relative(value, folder) if isinstance(value, Path) else value


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return path.resolve().as_posix()
