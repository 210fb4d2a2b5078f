"""`planing cruise`."""

from collections.abc import Iterable

import attrs
import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount, in_unit, unit
from .._model.quantities import Axes, Axis
from .._model.values import Array
from .._studies.powering.cruise import Cruise
from .._studies.powering.top_speed_result import TopSpeed
from ..hooks import Column, Table
from .engine import boat_inputs, drive_section, plugins_of
from .inputs import axis_columns, point_in_words
from .notices import arranged, case_document
from .page import Cautions, Details, Figure, Headline, Output, Page, Picture, Shown, table_of
from .speed import boat_axes, top_speed_headline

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
        return arranged(result.notices, _axes_of_the_rows(result, case), units)

    return Output(
        page=lambda: _page(result, case, cautions(), units.scaled(power=result.top.power)),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result, case),
        cautions=cautions,
    )


def _boat_of_each_row(result: Cruise, case: CaseData) -> Axes:
    return {
        name: Axis(column, np.broadcast_to(values[..., None], result.speed.shape))
        for name, (column, values) in boat_axes(result.top, case).items()
    }


def _axes_of_the_rows(result: Cruise, case: CaseData) -> Axes:
    if np.isnan(result.speed).any():
        return {}
    return {"speed": Axis(_SPEED, result.speed)} | _boat_of_each_row(result, case)


def _csv(result: Cruise, case: CaseData) -> Table:
    columns: dict[Column, Iterable[object]] = {
        Column(name.removesuffix("_deg"), column.kind): getattr(result, name).ravel()
        for name, column in _COLUMNS.items()
    }
    columns[Column("derived")] = result.bridged.ravel()
    for name, (column, values) in _boat_of_each_row(result, case).items():
        columns[Column(name, column.kind)] = values.ravel()
    return table_of("", columns)


def _page(result: Cruise, case: CaseData, cautions: Cautions, units: Units) -> Page:
    top = result.top
    page = Page(
        title=f"{case.title}: cruise",
        units=units,
        note=case.note,
        inputs=boat_inputs(top, case, units),
        cautions=cautions,
        details=lambda: Details(sections=[drive_section(top)]),
        methods=plugins_of(top),
    )
    if np.ndim(top.estimate):
        axes = boat_axes(top, case)
        each = [
            _table(result, boat, point_in_words(axes, place, units).capitalize())
            for place, boat in enumerate(np.ndindex(top.estimate.shape))
        ]
        return attrs.evolve(page, tables=[_boats(result, axes, units), *each])
    return attrs.evolve(
        page,
        headlines=[
            top_speed_headline(top, units),
            *_best(result, units),
            *lowest_headline(top, units),
        ],
        tables=[_table(result)],
        pictures=[
            Picture("Consumption, and distance on it", "cruise", (result,)),
            Picture("Power needed and power available", "power", (top,)),
        ],
    )


def _boats(result: Cruise, axes: Axes, units: Units) -> Shown:
    columns = axis_columns(axes, units, slice(None)) | {
        Column("top speed", "speed"): result.top.estimate.ravel(),
        Column("planes down to", "speed"): result.top.lowest_planing_speed.ravel(),
        Column("best cruise", "speed"): result.best_speed.ravel(),
    }
    if np.isfinite(result.best_range).any():
        columns[Column("its range", "range")] = result.best_range.ravel()
    return Shown(table_of("", columns))


def lowest_headline(top: TopSpeed, units: Units) -> list[Headline]:
    speed, chosen = top.lowest_planing_speed.item(), unit("speed", units)
    if np.isnan(speed):
        return []
    text = in_unit(speed, chosen, 3)
    return [Headline("lowest_planing_speed", "Planes down to", speed, chosen, text)]


def _best(result: Cruise, units: Units) -> list[Headline]:
    if np.isnan(result.best_speed):
        return []
    note = "the farthest while planing"
    if np.isfinite(result.best_range):
        note = f"{amount(result.best_range.item(), 'range', units)}, {note}"
    speed, chosen = result.best_speed.item(), unit("speed", units)
    return [
        Headline("best_speed", "Best cruise", speed, chosen, in_unit(speed, chosen, 3), note=note)
    ]


def rpm_cells(rpm: Array) -> list[Figure]:
    return [Figure(f"{round(each, -1):.0f}" if np.isfinite(each) else "–") for each in rpm]


def _table(result: Cruise, boat: tuple[int, ...] = (), title: str = "") -> Shown:
    left_out = ["total_drag"]
    if np.isfinite(result.fuel_flow).any():
        left_out.append("endurance")
    has_a_row = np.isfinite(result.speed[boat])
    columns: dict[Column, Iterable[object]] = {
        column: getattr(result, name)[boat][has_a_row]
        for name, column in _COLUMNS.items()
        if name == "speed" or (name not in left_out and np.isfinite(getattr(result, name)).any())
    }
    if _COLUMNS["rpm"] in columns:
        columns[_COLUMNS["rpm"]] = rpm_cells(result.rpm[boat][has_a_row])
    columns[Column("")] = ["derived" if each else "" for each in result.bridged[boat][has_a_row]]
    return Shown(table_of(title, columns))
