"""From a table's columns as written to runs in SI."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from ..._model.errors import Field, InputError, MissingError, prefixed, shown, suggestion
from ..._model.hydrostatics import AT_REST
from ..._model.tank_table import DOMAINS, WITHOUT_GAPS, TankTable
from ..._model.values import (
    ACUTE,
    FINITE,
    INCLINE,
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Domain,
    Number,
    checked,
    single,
)
from ..._model.water import TEMPERATURES, Water, extrapolation_note
from ...physics import G
from ..sheets.layout import Layout
from ..sheets.vocabulary import IN_BEAMS, NAMED, SYMBOL, may_be_left_out
from ..units.amounts import parts, quantity
from ..units.names import in_si, measures
from .headers import CONSTANTS, KINDS, LEXICON

_DOMAINS = DOMAINS | {
    "temperature": TEMPERATURES,
    "C_M": FINITE,
    "C_d": FINITE,
    "step_moment": FINITE,
    "trim_change": INCLINE,
    "static_trim": INCLINE,
    "load_over_drag": POSITIVE,
    "deadrise_deg": ACUTE,
    "density": Domain(
        "a water density (500 to 2000 kg/m³), and check its unit", lambda x: (x > 500) & (x < 2000)
    ),
}
_FROUDES = ("C_V", "volume_froude", "length_froude")
# The constants that differ between a ship and its model.
_SIZES = ("beam", "length", "load", "speed", "lcg", "vcg", "density", "viscosity")
_MODEL_COLUMN = re.compile(r"\bmodel\b|^(v|r|rt)_?m\b", re.IGNORECASE)
# The median drag / load of any real test lies between these.
_LEAST_DRAG_RATIO, _GREATEST_DRAG_RATIO = 0.002, 3.0
_REMEDIES = {"speed": "speed or C_V", "load": "load or C_Delta", "deadrise_deg": "deadrise"}


class Conversion:
    """Takes the columns as written to SI, noting what it has to assume."""

    def __init__(self, written: Layout, source: str, constants: Mapping[str, object]) -> None:
        self.written, self.source = written, source
        self.notes = list(written.notes)
        self.set_aside = list(written.unused)
        self.of_a_model = written.two_sizes or any(
            _MODEL_COLUMN.search(header.name) for header in written.headers.values()
        )
        self.columns: dict[str, Array] = {}
        self.constants: dict[str, object] = {}
        for key, value in constants.items():
            column = f"{key}_deg" if f"{key}_deg" in CONSTANTS else key
            if column not in CONSTANTS:
                raise InputError(
                    f"{source}: {key!r} is not a constant.", remedy=suggestion(key, CONSTANTS)
                )
            self.constants[column] = value

    def table(self, moment_point: object) -> TankTable:
        columns = self.columns
        # Other values may be given in beams, as a share of the length, or as a volume of water.
        for column in dict.fromkeys(
            ["beam", "length", "temperature", "density", "viscosity", *KINDS]
        ):
            if column == "wetted_area" and self._may_be_the_running_area():
                self.notes.append(
                    f"Column {self.written.headers[column].text!r} is not used. If it is the area "
                    'at rest, head it "wetted area at rest".'
                )
            elif KINDS[column] is not None:
                self._read(column)
            if column == "beam":
                self._require("beam")
            if column == "viscosity":
                self._water()
        self._from_coefficients()
        self._speed_of_last_resort()
        self._trim_from_rest()
        self._query_drag()
        for column in (*WITHOUT_GAPS, "load"):
            self._require(column)
        if "lcg" not in columns:
            self._require("trim_deg")
        self._moments_about_the_step(moment_point)
        texts = self.written.columns
        names = texts.get("run", [""] * len(self.written.rows))
        return TankTable(
            **{column: values for column, values in columns.items() if column in DOMAINS},
            run=[
                f"run {name} (row {row})" if name else f"row {row}"
                for name, row in zip(names, self.written.rows, strict=True)
            ],
            derived_draft=columns.get("derived_draft", 0) > 0,
            source=self.source,
            origin=texts.get("origin", self.written.origin),
            note=texts.get("note", ""),
            assumptions=tuple(f"{self.source}: {note}" for note in self.notes),
        )

    def _may_be_the_running_area(self) -> bool:
        """Labs list that too. Beside other particulars at rest, it is the one at rest."""
        header = self.written.headers.get("wetted_area")
        # With an underscore it is our own name, as in a table that we wrote.
        if header is None or re.search("rest|static|_", header.name, re.IGNORECASE):
            return False
        return {*self.written.columns, *self.constants} & set(AT_REST) == {"wetted_area"}

    def _refuse(self, wrong: Number, column: str, problem: str, remedy: str) -> None:
        if np.any(wrong):
            row = int(np.argmax(wrong))
            cell = self.written.columns[column][row]
            raise InputError(
                f"{self.source}, row {self.written.rows[row]}, column "
                f"{self.written.headers[column].text!r}: "
                f"{'the empty cell' if np.isnan(cell) else format(cell, 'g')} {problem}",
                remedy=remedy,
            )

    def _in_si(self, values: Number, unit: str, column: str) -> Number:
        kind = KINDS[column] or ""
        if kind == "length" and column != "beam" and unit.lower() in IN_BEAMS:
            return values * self.columns["beam"]
        if column == "lcg" and re.fullmatch(r"%\s*(l|lp|loa|length)?", unit.lower()):
            if "length" not in self.columns:
                raise InputError(
                    "a percentage needs the hull's length.", remedy="Give it as a constant."
                )
            self.notes.append("The lcg is taken as a percentage of the length, from the transom.")
            return values / 100 * self.columns["length"]
        if column == "load" and unit and not measures(unit, kind) and measures(unit, "volume"):
            return in_si(values, unit, "volume") * self.columns["density"] * G
        return in_si(values, unit, kind)

    def _constant(self, column: str) -> Array | None:
        """The value given beside the file or above its header, for each run."""
        found = []
        for name, value in self._sources_of(column):
            try:
                pairs = parts(value) if isinstance(value, str) else []
                amount = self._in_si(*pairs[0], column) if len(pairs) == 1 else None
            except InputError as error:
                raise prefixed(error, f"{name} is {shown(value)}: ") from None
            amount = quantity(name, value, KINDS[column] or "") if amount is None else amount
            found.append((name, value, checked(name, amount, _DOMAINS[column])))
        for name, value, amount in found[1:]:
            if np.any(_differs(found[0][2], amount)):
                raise InputError(
                    Field(name),
                    f" is {shown(value)}, which contradicts {shown(found[0][1])} for the "
                    f"same {column.removesuffix('_deg')}.",
                    remedy="Remove one of them.",
                )
        return np.full(len(self.written.rows), found[0][2]) if found else None

    def _sources_of(self, column: str) -> Iterator[tuple[str, object]]:
        if column in self.constants:
            yield column, self.constants[column]
        for each in (each for each in self.written.constants if each.column == column):
            if column in self.written.columns:
                self.notes.append(
                    f"Row {each.row}'s {each.name!r} is not used, since a column gives it."
                )
                continue
            if each.of_the_ship and self.of_a_model and column in _SIZES:
                note = f"Row {each.row}'s {each.name!r} is the ship's, and is not used."
                self.notes.append(note)
                self.set_aside.append(note)
                continue
            yield f"{self.source}, row {each.row}: {each.name}", each.value
            self.notes.append(
                f"The {column.removesuffix('_deg')} is taken from row {each.row}: {each.value}."
            )

    def _read(self, column: str) -> None:
        constant = self._constant(column)
        values = None
        if column in self.written.columns and self._is_another_quantity(column, constant):
            self._unused(column, f"you gave the {column.removesuffix('_deg')}")
        elif column in self.written.columns:
            values = self._column(column)
        if values is None:
            if constant is not None:
                self.columns[column] = constant
            return
        if constant is not None:
            differs = _differs(values, constant)
            self._refuse(differs, column, "differs from the constant given.", "Remove one of them.")
            values = np.where(np.isnan(values), constant, values)
        self.columns[column] = values

    def _is_another_quantity(self, column: str, constant: Array | None) -> bool:
        """A symbol may stand for many things, so it gives way to a value that the user gave."""
        header = self.written.headers[column]
        is_a_symbol = header.rank == SYMBOL or (header.rank == NAMED and len(header.name) == 1)
        if constant is None or column not in self.constants or not is_a_symbol:
            return False
        try:
            values = self._in_si(self.written.columns[column], header.unit, column)
        except InputError:
            return True
        return bool(np.any(_differs(values, constant)))

    def _column(self, column: str) -> Array | None:
        """In SI; None if it turns out to hold something other than its name says."""
        header, kind = self.written.headers[column], KINDS[column]
        try:
            values: Array = self._in_si(self.written.columns[column], header.unit, column)
        except InputError as error:
            if may_be_left_out(header, 0, LEXICON.extras):
                self._unused(column, f"{header.unit!r} is not its unit")
                return None
            raise prefixed(error, f"{self.source}, column {header.text!r}: ") from None
        domain = _DOMAINS.get(column, NOT_NEGATIVE)
        wrong = ~np.isnan(values) & ~domain.accepts(values)
        if wrong.any() and may_be_left_out(header, float(wrong.mean()), LEXICON.extras):
            self._unused(column, f"row {self.written.rows[wrong.argmax()]} is not {domain.wanted}")
            return None
        self._refuse(wrong, column, "is impossible.", f"Give {domain.wanted}.")
        if not header.unit and kind not in ("", "angle", "temperature"):
            self.notes.append(f"Column {header.text!r} has no unit, so it is read as SI.")
        return values

    def _require(self, column: str) -> None:
        name = _REMEDIES.get(column, column.removesuffix("_deg"))
        if column not in self.columns:
            unused = " ".join(self.set_aside[:10])
            raise MissingError(
                f"{self.source}: there is no {name} column. {unused}".strip(),
                field=column if column in CONSTANTS else None,
                remedy=(
                    "Add one, name one with ",
                    Field("columns"),
                    ", or give ",
                    Field(column),
                    " as a constant beside the file.",
                ),
            )
        if column in WITHOUT_GAPS:
            written = next((n for n in (column, *_FROUDES) if n in self.written.columns), column)
            self._refuse(np.isnan(self.columns[column]), written, f"needs a {name}.", "Fill it in.")

    def _water(self) -> None:
        temperature = self.columns.get("temperature", np.full(len(self.written.rows), np.nan))
        fresh = Water.fresh(np.where(np.isnan(temperature), 20.0, temperature))
        if not {"density", "viscosity"} <= set(self.columns):
            self.notes += extrapolation_note(temperature)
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
        if "length_froude" in columns and "speed" not in columns:
            self._require("length")
        sizes = {
            "volume_froude": np.cbrt(columns["load"] / (columns["density"] * G)),
            "length_froude": columns.get("length"),
        }
        for froude, size in sizes.items():
            # Labs differ in the length that they take, so a given speed is not checked by it.
            if froude in columns and "speed" not in columns and size is not None:
                columns["speed"] = columns[froude] * np.sqrt(G * size)
            elif froude in columns:
                self._unused(froude, "the speed is given")
        if "drag_over_load" in columns:
            ratio = columns["drag_over_load"]
            if _median(ratio) > _GREATEST_DRAG_RATIO:
                name = self.written.headers["drag_over_load"].name
                self._refuse(
                    ratio > _GREATEST_DRAG_RATIO,
                    "drag_over_load",
                    "is a drag far above the load.",
                    f'If it is in percent, head it "{name} [%]".',
                )
            self._merge("drag", "drag_over_load", columns["load"] * ratio)
        if "load_over_drag" in columns:
            self._merge("drag", "load_over_drag", columns["load"] / columns["load_over_drag"])

    def _speed_of_last_resort(self) -> None:
        """Vs is the ship's speed beside a model's, and otherwise just the speed."""
        if "ship_speed" not in self.columns:
            return
        header = self.written.headers["ship_speed"]
        if "speed" in self.columns:
            self._unused("ship_speed", "the speed is given")
        elif self.of_a_model:
            raise InputError(
                f"{self.source}: column {header.text!r} may be the ship's speed, and the runs are "
                "a model's.",
                remedy=(
                    "Add the model's speed, or give ",
                    Field("columns"),
                    f' "{header.name}=speed".',
                ),
            )
        else:
            self._refuse(
                np.isnan(self.columns["ship_speed"]), "ship_speed", "needs a speed.", "Fill it in."
            )
            self.columns["speed"] = self.columns["ship_speed"]

    def _query_drag(self) -> None:
        ratio = _median(self.columns.get("drag", np.nan) / self.columns["load"])
        if 0 < ratio < _LEAST_DRAG_RATIO or ratio > _GREATEST_DRAG_RATIO:
            self.notes.append(
                f"Check the drag and the load: their ratio is {ratio:.2g}, where a planing hull "
                "has about 0.1 to 0.3. They may be in other units, or for hulls of two sizes."
            )

    def _unused(self, column: str, because: str) -> None:
        text = self.written.headers[column].text if column in self.written.headers else column
        note = f"Column {text!r} is not used, since {because}."
        self.notes.append(note)
        self.set_aside.append(note)

    def _trim_from_rest(self) -> None:
        columns = self.columns
        parts = [name for name in ("trim_change", "static_trim") if name in columns]
        if len(parts) == 2 and "trim_deg" not in columns:
            columns["trim_deg"] = columns["trim_change"] + columns["static_trim"]
            return
        for name in parts:
            self._unused(
                name,
                "the trim is given"
                if "trim_deg" in columns
                else "a trim needs both trim_change and static_trim",
            )

    def _merge(self, column: str, coefficient: str, values: Array) -> None:
        given = self.columns.get(column, values)
        # Printed coefficients are rounded, so only a real clash is refused.
        clash = abs(values - given) > 0.03 * abs(given) + 0.005 * np.nan_to_num(abs(given)).max()
        if clash.any() and self.written.headers[coefficient].rank == SYMBOL:
            self._unused(coefficient, f"it disagrees with the {column}")
            return
        self._refuse(
            clash, coefficient, f"disagrees with that row's {column}.", "Remove one column."
        )
        self.columns[column] = np.where(np.isnan(given), values, given)

    def _moments_about_the_step(self, point: object) -> None:
        columns = self.columns
        if "step_moment" in columns and "moment" not in columns and point is None:
            columns["moment"] = columns["step_moment"]
            return
        if "step_moment" in columns:
            self._unused("step_moment", "other moments or a moment_point are given")
        if "moment" not in columns or np.isnan(columns["moment"]).all():
            if point is not None:
                raise InputError(
                    f"{self.source}: has a moment_point but no moments.", remedy="Remove it."
                )
            if "lcg" in columns and "vcg" not in columns:
                self.notes.append("No vcg is given; the tow is taken to act on the keel.")
            return
        if "lcg" in columns:
            if point is None:
                raise InputError(
                    f"{self.source}: has both moments and an lcg, so the moments may be about the "
                    "step or the center of gravity.",
                    remedy="Give moment_point; (0, 0) is the step.",
                )
            del columns["lcg"]
            self.notes.append("With measured moments, the runs are taken as held at their trims.")
        if point is None:
            self.notes.append("Moments are taken as bow-up about the keel at the step.")
            return
        if not isinstance(point, tuple | list) or len(point) != 2:
            raise InputError(
                Field("moment_point"),
                f" is {shown(point)}.",
                remedy="Give two lengths: forward and up.",
            )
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


def _median(values: Array) -> float:
    known = values[np.isfinite(values)]
    return float(np.median(known)) if known.size else np.nan


def _differs(values: Number, constant: Number) -> Number:
    """By more than rounding would explain."""
    return abs(values - constant) > 1e-3 * abs(constant)
