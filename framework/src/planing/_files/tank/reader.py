"""Reading a tank table, from a file or from columns in memory, into SI."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..._model.errors import InputError, shown, suggestion
from ..._model.tank_table import DOMAINS, MOST_ROWS, WITHOUT_GAPS, TankTable
from ..._model.values import ACUTE, FINITE, NOT_NEGATIVE, POSITIVE, Array, Domain, single
from ..._model.water import TABULATED, Water
from ...physics import G
from ..units.names import in_si, quantity
from .headers import KINDS, score
from .layout import Layout, layout
from .sheets import Row, rows_of, too_many_rows

CONSTANTS = (
    "beam",
    "deadrise_deg",
    "length",
    "density",
    "viscosity",
    "temperature",
    "trim_deg",
    "load",
    "speed",
    "lcg",
    "vcg",
)
_DOMAINS = DOMAINS | {
    "temperature": TABULATED,
    "C_M": FINITE,
    "C_d": FINITE,
    "load_over_drag": POSITIVE,
    "deadrise_deg": ACUTE,
    "density": Domain(
        "a water density (500 to 2000 kg/m³), and check its unit", lambda x: (x > 500) & (x < 2000)
    ),
}
_REMEDIES = {"speed": "speed or C_V", "load": "load or C_Delta", "deadrise_deg": "deadrise"}


def read_tank(
    source: "str | os.PathLike[str] | Mapping[str, Any] | Any",
    *,
    name: str | None = None,
    moment_point: tuple[float | str, float | str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    **constants: float | str,
) -> TankTable:
    """Read tank runs from a CSV, TSV or xlsx file, a data frame, or a mapping of columns.

    Headers carry their units, as in "speed [kn]"; docs/tank-tables.md lists the columns.

    Args:
        name: how results refer to the table. By default, the file's name.
        moment_point: the point about which moments were measured, as (forward of the step,
            up from the keel). By default, the keel at the step.
        sheet: the sheet of a workbook, if several hold runs.
        decimal: "." or ",", if the numbers leave the decimal mark in doubt.
        constants: what holds for every run, such as `beam="16 in"` or `deadrise_deg=20`.
    """
    if isinstance(source, str | os.PathLike):
        label = name or Path(source).name
        rows = rows_of(Path(source), score, sheet)
    elif hasattr(source, "items"):
        label = name or "tank table"
        rows = _rows_in_memory(source, label)
    else:
        raise InputError(f"source is {shown(source)}. Give a path, a data frame or a mapping.")
    with np.errstate(all="ignore"):
        return _Conversion(layout(rows, label, decimal), label, constants).table(moment_point)


def _rows_in_memory(source: Any, label: str) -> Iterator[Row]:
    names = [str(name) for name, _ in source.items()]
    columns = [np.atleast_1d(np.asarray(values, object)) for _, values in source.items()]
    sizes = {len(column) for column in columns} - {1} or {1}
    if len(sizes) > 1 or any(column.ndim > 1 for column in columns):
        shapes = ", ".join(f"{n} {c.shape}" for n, c in zip(names, columns, strict=True))
        raise InputError(f"{label}: the columns have shapes {shapes}. Give lists of one length.")
    (size,) = sizes
    if size > MOST_ROWS:
        raise too_many_rows(label)
    yield 0, names
    full = [np.broadcast_to(column, size) for column in columns]
    for number, row in enumerate(zip(*full, strict=True), start=1):
        yield number, ["" if cell is None or cell is np.nan else str(cell) for cell in row]


class _Conversion:
    """Takes the columns as written to SI, noting what it has to assume."""

    def __init__(self, written: Layout, source: str, constants: Mapping[str, Any]) -> None:
        self.written, self.source = written, source
        self.notes = list(written.notes)
        self.columns: dict[str, Array] = {}
        self.constants = {}
        for key, value in constants.items():
            column = f"{key}_deg" if key in ("deadrise", "trim") else key
            if column not in CONSTANTS:
                raise InputError(
                    f"{source}: {key!r} is not a constant. {suggestion(key, CONSTANTS)}"
                )
            given = quantity(key, value, KINDS[column] or "")
            self.constants[column] = single(key, given, _DOMAINS[column])

    def table(self, moment_point: Any) -> TankTable:
        columns = self.columns
        # The beam comes first, since other lengths may be given in beams.
        for column in KINDS:
            if KINDS[column] is not None:
                self._read(column)
            if column == "beam":
                self._require("beam")
        self._water()
        self._from_coefficients()
        for column in (*WITHOUT_GAPS, "load"):
            self._require(column)
        if "lcg" not in columns:
            self._require("trim_deg")
        self._moments_about_the_step(moment_point)
        texts = self.written.columns
        names = texts.get("run", [""] * len(self.written.rows))
        simulated = "simulated by" in self.written.title.lower()
        return TankTable(
            **{column: values for column, values in columns.items() if column in DOMAINS},
            run=[
                f"run {name} (row {row})" if name else f"row {row}"
                for name, row in zip(names, self.written.rows, strict=True)
            ],
            source=self.source,
            origin=texts.get("origin", "simulated" * simulated),
            note=texts.get("note", ""),
            assumptions=tuple(f"{self.source}: {note}" for note in self.notes),
        )

    def _refuse(self, wrong: Any, column: str, problem: str) -> None:
        if np.any(wrong):
            row = int(np.argmax(wrong))
            cell = self.written.columns[column][row]
            raise InputError(
                f"{self.source}, row {self.written.rows[row]}, column "
                f"{self.written.headers[column].text!r}: "
                f"{'the empty cell' if np.isnan(cell) else format(cell, 'g')} {problem}"
            )

    def _read(self, column: str) -> None:
        constant = self.constants.get(column)
        if column not in self.written.columns:
            if constant is not None:
                self.columns[column] = np.full(len(self.written.rows), constant)
            return
        values, header = self.written.columns[column], self.written.headers[column]
        kind = KINDS[column] or ""
        if kind == "length" and column != "beam" and header.unit.lower() in ("beam", "beams", "b"):
            values = values * self.columns["beam"]
        else:
            try:
                values = in_si(values, header.unit, kind, any_case=True)
            except InputError as error:
                raise InputError(f"{self.source}, column {header.text!r}: {error}") from None
        if not header.unit and kind not in ("", "angle", "temperature"):
            self.notes.append(f"Column {header.text!r} has no unit, so it is read as SI.")
        domain = _DOMAINS.get(column, NOT_NEGATIVE)
        wrong = ~np.isnan(values) & ~domain.accepts(values)
        self._refuse(wrong, column, f"is impossible. Give {domain.wanted}.")
        if constant is not None:
            differs = abs(values - constant) > 1e-3 * abs(constant)
            self._refuse(differs, column, "differs from the constant given. Remove one of them.")
            values = np.where(np.isnan(values), constant, values)
        self.columns[column] = values

    def _require(self, column: str) -> None:
        name = _REMEDIES.get(column, column.removesuffix("_deg"))
        if column not in self.columns:
            unused = " ".join(note for note in self.notes if "Did you mean" in note)
            raise InputError(
                f"{self.source}: there is no {name} column. Add one, or give {column} as a "
                f'constant beside the file: --constant "{column}=...", or under [tank] in a case. '
                f"{unused}".strip()
            )
        if column in WITHOUT_GAPS:
            written = column if column in self.written.columns else "C_V"
            self._refuse(np.isnan(self.columns[column]), written, f"needs a {name}. Fill it in.")

    def _water(self) -> None:
        temperature = self.columns.get("temperature", np.full(len(self.written.rows), np.nan))
        fresh = Water.fresh(np.where(np.isnan(temperature), 20.0, temperature))
        for column in ("density", "viscosity"):
            given = self.columns.get(column, np.array([np.nan]))
            known = np.unique(given[np.isfinite(given)])
            if len(known) == 1 and np.isnan(given).any():
                self.columns[column] = np.full_like(given, known[0])
                self.notes.append(f"Gaps in the {column} are filled with that of the other runs.")
            elif not known.size:
                self.columns[column] = getattr(fresh, column)
                at = "20 °C" if np.isnan(temperature).all() else "the given temperature, or 20 °C"
                self.notes.append(f"No {column} is given; that of fresh water at {at} is assumed.")
            self._require(column)

    def _from_coefficients(self) -> None:
        columns = self.columns
        beam = columns["beam"]
        weight = columns["density"] * G * beam**3
        for column, coefficient, scale in [
            ("speed", "C_V", np.sqrt(G * beam)),
            ("load", "C_Delta", weight),
            ("drag", "C_R", weight),
            ("moment", "C_M", weight * beam),
            ("draft", "C_d", beam),
        ]:
            if coefficient in columns:
                self._merge(column, coefficient, columns[coefficient] * scale)
        self._require("load")
        for ratio, power in (("drag_over_load", 1), ("load_over_drag", -1)):
            if ratio in columns:
                self._merge("drag", ratio, columns["load"] * columns[ratio] ** power)

    def _merge(self, column: str, coefficient: str, values: Array) -> None:
        given = self.columns.get(column, values)
        # Printed coefficients are rounded, so only a real clash is refused.
        clash = abs(values - given) > 0.03 * abs(given) + 0.005 * np.nan_to_num(abs(given)).max()
        self._refuse(clash, coefficient, f"disagrees with that row's {column}. Remove one column.")
        self.columns[column] = np.where(np.isnan(given), values, given)

    def _moments_about_the_step(self, point: Any) -> None:
        columns = self.columns
        if "moment" not in columns or np.isnan(columns["moment"]).all():
            if point is not None:
                raise InputError(f"{self.source}: has a moment_point but no moments. Remove it.")
            if "lcg" in columns and "vcg" not in columns:
                self.notes.append("No vcg is given; the tow is taken to act on the keel.")
            return
        if "lcg" in columns:
            if point is None:
                raise InputError(
                    f"{self.source}: has both moments and an lcg, so the moments may be about the "
                    "step or the center of gravity. Give moment_point; (0, 0) is the step."
                )
            del columns["lcg"]
            self.notes.append("With measured moments, the runs are taken as held at their trims.")
        if point is None:
            self.notes.append("Moments are taken as bow-up about the keel at the step.")
            return
        if not isinstance(point, tuple | list) or len(point) != 2:
            raise InputError(f"moment_point is {shown(point)}. Give two lengths: forward and up.")
        forward, up = (
            single("moment_point", quantity("moment_point", each, "length"), FINITE)
            for each in point
        )
        if forward or up:
            self._require("trim_deg")
            trim, drag = np.radians(columns["trim_deg"]), columns.get("drag", np.nan)
            moved = (
                columns["moment"]
                + columns["load"] * (forward * np.cos(trim) - up * np.sin(trim))
                + drag * (forward * np.sin(trim) + up * np.cos(trim))
            )
            if lost := int((np.isnan(moved) & ~np.isnan(columns["moment"])).sum()):
                self.notes.append(
                    f"{lost} moments lack the drag, load or trim to be moved to the step."
                )
            columns["moment"] = moved
