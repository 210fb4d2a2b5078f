"""`planing takeoff`."""

from collections.abc import Iterable, Iterator

import attrs
import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount
from .._model.quantities import Axis
from .._model.state import numbers
from .._studies.seaplane.run import TakeoffRun
from .._studies.seaplane.takeoff_result import (
    Takeoff,
    estimate_behind,
    flights_of,
    lists_of,
    plugins_behind,
    predictions_of,
)
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .inputs import axis_columns, described, inputs_of
from .notices import arranged, case_document
from .page import Cautions, Details, Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_inputs

_RUN, _SPEED = Column("run", "distance"), Column("speed", "speed")


def takeoff_output(result: Takeoff, case: CaseData) -> Output:
    units = case.units

    lists = lists_of(result)
    # Lists go together, so the first of them tells the craft apart.
    places = dict(list(lists.items())[:1]) or {"speed": Axis(_SPEED, result.speed)}
    page = _page_of_a_list if lists else _page

    def cautions() -> Cautions:
        return arranged(result.notices, places, units)

    return Output(
        page=lambda: page(result, case, cautions(), units.scaled(force=result.thrust)),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv_of_a_list(result) if lists else _csv(result),
        cautions=cautions,
        answered=answer.any_solved(predictions_of(result)),
    )


def _csv(result: Takeoff) -> Table:
    columns = [METHOD, _SPEED]
    columns += [Column(name, "force") for name in ("thrust", "air_drag", "water_drag")]
    columns += [Column("trim", "angle"), TIME, Column("distance", "length")]
    bridged, rows = result.speed < result.planing_speed, []
    # Programs may read rows by their places, so the methods' stay first.
    band = {"estimate": result.estimate, "low": result.low, "high": result.high}
    for label, run in (*result.runs.items(), *band.items()):
        histories = run.water_drag, run.trim_deg, run.times, run.distances, run.in_range, bridged
        limits = result.porpoising_trim_deg, result.sternpost_trim_deg
        every = zip(result.speed, result.thrust, result.air_drag, *histories, *limits, strict=True)
        rows += [(label, *row) for row in every]
    columns += [Column("in_range"), Column("bridged")]
    columns += [Column("porpoising_trim", "angle"), Column("sternpost_trim", "angle")]
    return Table("", columns, rows)


def _figures_of_each(result: Takeoff) -> dict[Column, Iterable[object]]:
    run = result.estimate
    drafts = [np.fmax.reduce(each.passage.estimate.draft) for each in flights_of(result)]
    spare = result.thrust - result.air_drag - run.water_drag
    return {
        TIME: run.time,
        _RUN: run.distance,
        Column("low", "distance"): result.low.distance,
        Column("high", "distance"): result.high.distance,
        Column("peak water drag", "force"): np.fmax.reduce(run.water_drag, axis=-1),
        Column("least spare thrust", "force"): np.fmin.reduce(spare, axis=-1),
        Column("most trim", "angle"): np.fmax.reduce(run.trim_deg, axis=-1),
        Column("most draft", "length"): drafts,
        Column("stuck at", "speed"): run.stuck_speed,
    }


def _csv_of_a_list(result: Takeoff) -> Table:
    listed = {
        Column(name, axis.column.kind): axis.values for name, axis in lists_of(result).items()
    }
    figures = _figures_of_each(result).items()
    named = {Column(column.name.replace(" ", "_"), column.kind): each for column, each in figures}
    return parts.table_of("", {**listed, **named})


def _page_of_a_list(result: Takeoff, case: CaseData, cautions: Cautions, units: Units) -> Page:
    columns = axis_columns(lists_of(result), units, slice(None)) | _figures_of_each(result)
    if np.isnan(result.estimate.stuck_speed).all():
        columns.popitem()
    key = "Low and high are the run at the ends of its likely range. A dash is no get-away."
    pictures = [
        Picture("Distance run", "takeoff", (result, "distances")),
        Picture("Water drag", "takeoff", (result,)),
        Picture("Trim", "takeoff", (result, "trim_deg")),
    ]
    return Page(
        title=f"{case.title}: take-offs",
        units=units,
        note=case.note,
        inputs=_inputs(result, units),
        cautions=cautions,
        tables=[Shown(parts.table_of("", columns), key)],
        details=lambda: Details(sections=[_model(result, units)]),
        pictures=pictures,
        methods=plugins_behind(result),
    )


def _page(result: Takeoff, case: CaseData, cautions: Cautions, units: Units) -> Page:
    predictions = predictions_of(result)
    leading = answer.leading_methods(estimate_behind(result), predictions, most=5)
    pictures = [
        Picture("Water drag and the thrust to overcome it", "takeoff", (result,)),
        Picture("Distance run", "takeoff", (result, "distances")),
    ]
    if result.inputs["hull"].afterbody is not None:
        pictures.insert(1, Picture("Trim, and its limits", "takeoff", (result, "trim_deg")))
    elif not isinstance(result.inputs["trim_deg"], float):
        pictures.append(Picture("Trim", "takeoff", (result, "trim_deg")))
    page = Page(
        title=f"{case.title}: take-off",
        units=units,
        note=case.note,
        inputs=_inputs(result, units),
        cautions=cautions,
        tables=[_table(result, leading, brief=True)] if leading else [],
        details=lambda: _details(result, units),
        pictures=pictures,
        methods=plugins_behind(result),
    )
    if np.isnan(result.estimate.time):
        return page
    band = result.estimate, result.low, result.high
    spare = result.thrust - result.air_drag - result.estimate.water_drag
    least, speed = amount(spare.min(), "force", units), result.speed[spare.argmin()]
    return attrs.evolve(
        page,
        headlines=[
            answer.headline("time", "Time", TIME, [run.time for run in band], units),
            answer.headline("distance", "Distance", _RUN, [run.distance for run in band], units),
            *answer.correction_headline(estimate_behind(result)),
        ],
        answer=[
            f"The least thrust to spare is {least}, at {amount(speed, 'speed', units)}.",
            *_through_the_hump(result, units),
        ],
    )


def _through_the_hump(result: Takeoff, units: Units) -> Iterator[str]:
    if result.inputs["hull"].afterbody is None:
        return
    drag, speed = _peak(result, result.estimate)
    trim_deg = result.estimate.trim_deg
    yield (
        f"The hump is {amount(drag, 'force', units)} of water drag, at "
        f"{amount(speed, 'speed', units)}."
    )
    if np.ptp(trim_deg) > 0:
        yield f"The trim starts at {trim_deg[0]:.1f}°, and reaches {trim_deg.max():.1f}°."


def _inputs(result: Takeoff, units: Units) -> list[tuple[str, str]]:
    given = result.inputs
    inputs = seaplane_inputs(given, units)
    if isinstance(given["trim_deg"], str):
        inputs.append(("trim", given["trim_deg"]))
    elif given["trim_deg"] is None and given["hull"].afterbody is not None:
        inputs.append(("trim", "as a pilot would"))
    elif given["trim_deg"] is None:
        inputs.append(("trim", "best from {:g}° to {:g}°".format(*given["trim_range"])))
    elif np.ndim(given["trim_deg"]):
        inputs.append(("trim", f"scheduled, {described(given['trim_deg'][:, 1], 'angle', units)}"))
    if given["wing"] is not None:
        inputs += inputs_of(numbers(given["wing"], "wing_"), units)
    if given["thrust_line"] is not None:
        inputs += inputs_of(numbers(given["thrust_line"], "thrust_"), units)
    if given["air_drag"] is not None:
        inputs.append(("air drag area", described(given["air_drag"].area, "area", units)))
    return [*inputs, ("thrust", described(result.thrust, "force", units))]


def _table(result: Takeoff, labels: list[str], *, brief: bool) -> Shown:
    columns = [METHOD, TIME, _RUN, Column("peak water drag", "force"), Column("at", "speed")]
    columns += [Column("stuck at", "speed"), Column("out of range"), Column("bridged")]
    rows = []
    for label in labels:
        run = result.runs[label]
        shares = (parts.percent(s, places=0) for s in (run.share_out_of_range, run.share_bridged))
        rows.append([label, run.time, run.distance, *_peak(result, run), run.stuck_speed, *shares])
    if brief:
        return Shown(Table("", columns[:-1], [row[:-1] for row in rows]))
    key = "The shares are of the run, or of the speeds reached if stuck."
    return Shown(Table("Every method", columns, rows), key)


def _details(result: Takeoff, units: Units) -> Details:
    predictions = predictions_of(result)
    return Details(
        tables=[_table(result, list(result.runs), brief=False)],
        sections=[
            answer.estimate_section(estimate_behind(result), predictions),
            support.limits_section(predictions),
            support.provenance_section(predictions, ["drag"]),
            _model(result, units),
        ],
    )


def _model(result: Takeoff, units: Units) -> Section:
    if result.inputs["hull"].afterbody is not None:
        sentences = [
            "Each method gives the forebody's forces, and one plugin adds the afterbody's. All run "
            "at the estimate's trim. The lower porpoising limit is Day and Haag's chart for boats, "
            "and at least 3°: it is a guide, and no seaplane's measured limit.",
            "Spray, the slipstream and the tail's own lift are left out. Twin floats do not "
            "interfere.",
        ]
    else:
        sentences = [
            f"Below {described(result.planing_speed, 'speed', units)} no method is used: the water "
            "drag is bridged, growing as speed² from rest to each method's value there.",
            "The hull is a prism at the stated trim: no afterbody, bow wave or spray drag is "
            "included. Thrust is horizontal, and twin floats do not interfere.",
        ]
    return Section("The model", sentences)


def _peak(result: Takeoff, run: TakeoffRun) -> tuple[float, float]:
    if np.isnan(run.water_drag).all():
        return np.nan, np.nan
    top = np.nanargmax(run.water_drag)
    return run.water_drag[top], result.speed[top]
