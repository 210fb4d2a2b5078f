"""A tank table on the page: what its columns stand for, and the model of any of its runs."""

import functools
import json
from pathlib import Path

import attrs
import numpy as np

from ..._cases.selection import tank_from
from ..._files.sheets.vocabulary import Header
from ..._files.tank.headers import CONSTANTS, KINDS
from ..._files.tank.reader import headers_in
from ..._files.units.names import measures, symbol
from ..._model.errors import InputError, PlaningError
from ..._model.hydrostatics import AT_REST
from ..._model.tank_table import TankTable
from ..._model.values import Document
from ..._records.replay import scorable
from ..uploads import Uploads
from .controls import select
from .fields import field_at
from .places import Values, key_of, within
from .units import kind_of, system_of, unit_at, usual_unit, written
from .work import Work

_MOST_RUNS_OFFERED = 400
_OF_EVERY_MODEL = ("beam", "deadrise_deg", "length", "load", "lcg", "vcg", "temperature")
_OF_THE_HULL = ("beam", "deadrise_deg", "length", "bottom_area", *AT_REST)
# These say how any craft is to be studied, so they outlast a change of model.
_NOT_OF_A_CRAFT = ("format", "tank", "methods", "leave_out", "options", "estimate")


@attrs.frozen(eq=False)
class Tank:
    """Its `runs` are None for as long as the table cannot be read."""

    headers: list[Header]
    runs: TankTable | None


def tank_of(work: Work, uploads: Uploads) -> Tank | None:
    arguments = {key_of(place): value for place, value in within(work.values, "tank").items()}
    if not arguments:
        return None
    path = uploads.path(work.design.uploads.get(str(arguments.pop("file", ""))))
    return _read(path, json.dumps(arguments))


@functools.lru_cache(maxsize=8)
def _read(path: Path | None, how: str) -> Tank:
    arguments, headers = json.loads(how), []
    try:
        if path is not None:
            headers = headers_in(path, arguments.get("sheet"), arguments.get("columns"))
            return Tank(headers, tank_from(arguments | {"file": path}))
        return Tank([], tank_from(arguments) if "shipped" in arguments else None)
    except PlaningError:  # the view says why
        return Tank(headers, None)


def with_a_column(work: Work, header: str, meaning: str, unit: str = "") -> Work:
    """With no meaning, the header is read as it is."""
    mapped = work.values.get("tank.columns")
    columns = dict(mapped) if isinstance(mapped, dict) else {}
    columns.pop(header, None)
    unit = unit.strip("[] ")
    if meaning:
        columns[header] = f"{meaning} [{unit}]" if unit else meaning
    return work.with_value("tank.columns", columns) if columns else work.without("tank.columns")


def constants_asked_for(tank: Tank, work: Work) -> list[str]:
    """The places of the particulars that the table may lack, and of any others that are given."""
    in_a_column = {each.column for each in tank.headers}
    keys = [key for key in _OF_EVERY_MODEL if key not in in_a_column]
    if tank.runs is None:
        keys += [key for key in ("speed", "trim_deg", "static_trim") if key not in in_a_column]
    elif "load" in keys and "tank.load" not in work.values:
        keys.remove("load")  # it has been found from a coefficient
    given = (key for key in CONSTANTS if f"tank.{key}" in work.values)
    return [f"tank.{key}" for key in dict.fromkeys([*keys, *given])]


def column_controls(tank: Tank, work: Work) -> list[Document]:
    meanings = [[name, _in_words(name)] for name in (*KINDS, "unused")]
    mapped = work.values.get("tank.columns")
    controls: list[Document] = []
    for number, header in enumerate(tank.headers):
        own = str(mapped.get(header.text, "")) if isinstance(mapped, dict) else ""
        meaning, _, unit = own.partition(" [")
        as_read = "as it is read" if own else _in_words(header.column or "unused")
        action = {"type": "column", "header": header.text}
        label, choices = f"Column {header.text}", [["", as_read], *meanings]
        controls.append(select(f"column-{number}", label, meaning, choices, action))
        if header.kind and (unit or not header.unit):
            controls.append(
                {
                    "id": f"column-{number}-unit",
                    "type": "text",
                    "label": f"Unit of {header.text}",
                    "value": unit.removesuffix("]"),
                    "placeholder": {"angle": "deg", "temperature": "°C"}.get(header.kind, "SI"),
                    "is_nested": True,
                    "action": action | {"type": "column unit", "meaning": header.column},
                }
            )
    return controls


def _in_words(column: str) -> str:
    return column if column.startswith("C_") else column.removesuffix("_deg").replace("_", " ")


def run_choices(tank: Tank, work: Work) -> list[list[str]]:
    """The number of each run that can be set up, with a line on it."""
    if tank.runs is None:
        return []
    return _run_lines(tank, tuple(_units(tank, work).items()))


def rows_offered(runs: TankTable) -> list[int]:
    return [int(row) for row in np.flatnonzero(scorable(runs))[:_MOST_RUNS_OFFERED]]


@functools.lru_cache(maxsize=4)
def _run_lines(tank: Tank, units: tuple[tuple[str, str], ...]) -> list[list[str]]:
    runs, unit = tank.runs, dict(units)
    assert runs is not None
    lines = []
    for row in rows_offered(runs):
        held_by = "lcg" if np.isfinite(runs.lcg[row]) else "trim_deg"
        speed, load, condition = (
            written(getattr(runs, key)[row], kind_of(f"state.{key}"), unit[key], 3)
            for key in ("speed", "load", held_by)
        )
        words = f"{runs.run[row]}: {speed}, {load}, {_in_words(held_by)} {condition}"
        lines.append([str(row), words])
    return lines


def _units(tank: Tank, work: Work) -> dict[str, str]:
    """By column, the table's own; or else that of a like column, or one that suits a model."""
    own = {each.column: each.unit for each in tank.headers if each.column and each.unit}
    own |= {key_of(place): unit_at(place, work) for place in within(work.values, "tank")}
    known = {
        key: symbol(unit)
        for key, unit in own.items()
        if (kind := KINDS.get(key)) and unit and measures(unit, kind)
    }
    by_kind = {"length": "m", "speed": "m/s", "force": "N", "angle": "deg", "": ""}
    if known.get("beam") in ("in", "ft"):
        by_kind |= {"speed": "ft/s", "force": "lbf"}
    by_kind |= {KINDS[key] or "": known[key] for key in ("load", "speed", "beam") if key in known}
    return {key: known.get(key, by_kind.get(kind or "", "")) for key, kind in KINDS.items()}


def a_usual_run(runs: TankTable) -> int | None:
    """The middle one by speed, of the condition that was run most often."""
    rows = np.array(rows_offered(runs), int)
    if not rows.size:
        return None
    held_by = np.where(np.isfinite(runs.lcg), runs.lcg, runs.trim_deg)
    conditions = np.column_stack([runs.beam, runs.deadrise_deg, runs.load, held_by])[rows]
    group = np.unique(conditions, axis=0, return_inverse=True)[1].ravel()
    rows = rows[group == np.bincount(group).argmax()]
    return int(rows[np.argsort(runs.speed[rows])[len(rows) // 2]])


def model_of(tank: Tank, row: int, work: Work) -> Values:
    """A case of that run, with what was measured in it."""
    runs, units = tank.runs, _units(tank, work)
    if runs is None or not 0 <= row < len(runs):
        raise InputError("The tank table has no such run.", remedy="Choose one from the list.")
    places = [f"hull.{key}" for key in _OF_THE_HULL]
    places += ["water.density", "water.viscosity", "state.speed", "state.load", "measured.drag"]
    if np.isfinite(runs.lcg[row]):
        places += ["state.lcg", "state.vcg", "measured.trim_deg"]
    else:
        places += ["state.trim_deg", "measured.center_of_pressure"]
    places.append("measured.wetted_length")

    values: Values = {"title": f"{runs.source[row]}, {runs.run[row]}"}
    for place in places:
        value, kind = float(getattr(runs, key_of(place))[row]), field_at(place).kind
        if np.isfinite(value) and (value or key_of(place) in ("deadrise_deg", "vcg")):
            blank = Work(system=system_of(values) or "si")
            values[place] = written(
                value, kind, units[key_of(place)] or usual_unit(place, blank), 6
            )
    return within(work.values, *_NOT_OF_A_CRAFT) | values
