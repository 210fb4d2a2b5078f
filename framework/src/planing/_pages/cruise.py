"""`planing cruise`."""

from collections.abc import Iterable

import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount, in_unit, unit
from .._model.quantities import Axis
from .._studies.powering.cruise import Cruise
from ..hooks import Column, Table
from .engine import boat_inputs, drive_section, plugins_of
from .notices import arranged, case_document
from .page import Cautions, Details, Figure, Headline, Output, Page, Picture, Shown, table_of
from .speed import top_speed_headline

_SPEED = Column("speed", "speed")
# By the names of a cruise's attributes.
_COLUMNS = {
    "speed": _SPEED,
    "rpm": Column("rpm"),
    "trim_deg": Column("trim", "angle"),
    "total_drag": Column("drag", "force"),
    "shaft_power": Column("shaft power", "power"),
    "fuel_flow": Column("fuel flow", "flow"),
    "battery_power": Column("battery power", "power"),
    "endurance": Column("run time", "endurance"),
    "range": Column("range", "range"),
}


def cruise_output(result: Cruise, case: CaseData) -> Output:
    units = case.units

    def cautions() -> Cautions:
        return arranged(result.notices, {"speed": Axis(_SPEED, result.speed)}, units)

    return Output(
        page=lambda: _page(result, case, cautions(), units.scaled(power=result.top.power)),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
        cautions=cautions,
    )


def _csv(result: Cruise) -> Table:
    columns: dict[Column, Iterable[object]] = {
        Column(name.removesuffix("_deg"), column.kind): getattr(result, name)
        for name, column in _COLUMNS.items()
    }
    return table_of("", columns | {Column("derived"): result.bridged})


def _page(result: Cruise, case: CaseData, cautions: Cautions, units: Units) -> Page:
    top = result.top
    return Page(
        title=f"{case.title}: cruise",
        units=units,
        note=case.note,
        inputs=boat_inputs(top, case, units),
        headlines=[
            top_speed_headline(top, units),
            *_best(result, units),
        ],
        cautions=cautions,
        tables=[_table(result)],
        details=lambda: Details(sections=[drive_section(top)]),
        pictures=[
            Picture("Consumption, and distance on it", "cruise", (result,)),
            Picture("Power needed and power available", "power", (top,)),
        ],
        methods=plugins_of(top),
    )


def _best(result: Cruise, units: Units) -> list[Headline]:
    if np.isnan(result.best_speed):
        return []
    note = "the farthest while planing"
    if np.isfinite(result.best_range):
        note = f"{amount(result.best_range, 'range', units)}, {note}"
    speed, chosen = result.best_speed, unit("speed", units)
    return [
        Headline("best_speed", "Best cruise", speed, chosen, in_unit(speed, chosen, 3), note=note)
    ]


def _table(result: Cruise) -> Shown:
    left_out = ["total_drag"]
    if np.isfinite(result.fuel_flow).any():
        left_out.append("endurance")
    columns: dict[Column, Iterable[object]] = {
        column: getattr(result, name)
        for name, column in _COLUMNS.items()
        if name not in left_out and np.isfinite(getattr(result, name)).any()
    }
    if _COLUMNS["rpm"] in columns:
        columns[_COLUMNS["rpm"]] = [
            Figure(f"{round(rpm, -1):.0f}" if np.isfinite(rpm) else "–") for rpm in result.rpm
        ]
    columns[Column("")] = ["derived" if bridged else "" for bridged in result.bridged]
    return Shown(table_of("", columns))
