"""`planing takeoff`."""

import attrs
import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount
from .._model.quantities import Axis
from .._model.state import numbers
from .._studies.seaplane.takeoff import Takeoff, TakeoffRun, estimate_behind, predictions_of
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .inputs import described, inputs_of
from .notices import arranged, case_document
from .page import Cautions, Details, Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_inputs

_RUN, _SPEED = Column("run", "distance"), Column("speed", "speed")


def takeoff_output(result: Takeoff, case: CaseData) -> Output:
    units = case.units

    def cautions() -> Cautions:
        return arranged(result.notices, {"speed": Axis(_SPEED, result.speed)}, units)

    return Output(
        page=lambda: _page(result, case, cautions(), units.scaled(force=result.thrust)),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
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
        every = zip(result.speed, result.thrust, result.air_drag, *histories, strict=True)
        rows += [(label, *row) for row in every]
    return Table("", [*columns, Column("in_range"), Column("bridged")], rows)


def _page(result: Takeoff, case: CaseData, cautions: Cautions, units: Units) -> Page:
    predictions = predictions_of(result)
    leading = answer.leading_methods(estimate_behind(result), predictions, most=5)
    pictures = [
        Picture("Water drag and the thrust to overcome it", "takeoff", (result,)),
        Picture("Distance run", "takeoff", (result, "distances")),
    ]
    if not isinstance(result.inputs["trim_deg"], float):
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
        methods=[each.method for each in predictions.values()],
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
        answer=[f"The least thrust to spare is {least}, at {amount(speed, 'speed', units)}."],
    )


def _inputs(result: Takeoff, units: Units) -> list[tuple[str, str]]:
    given = result.inputs
    inputs = seaplane_inputs(given, units)
    if given["trim_deg"] is None:
        inputs.append(("trim", "best from {:g}° to {:g}°".format(*given["trim_range"])))
    elif np.ndim(given["trim_deg"]):
        inputs.append(("trim", f"scheduled, {described(given['trim_deg'][:, 1], 'angle', units)}"))
    if given["wing"] is not None:
        inputs += inputs_of(numbers(given["wing"], "wing_"), units)
    if given["air_drag"] is not None:
        inputs.append(("air drag area", amount(given["air_drag"].area, "area", units)))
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
    model = [
        f"Below {amount(result.planing_speed, 'speed', units)} no method is used: the water "
        "drag is bridged, growing as speed² from rest to each method's value there.",
        "The hull is a prism at the stated trim: no afterbody, bow wave or spray drag is included, "
        "so a real hump may be higher. Thrust is horizontal, and twin floats do not interfere.",
    ]
    return Details(
        tables=[_table(result, list(result.runs), brief=False)],
        sections=[
            answer.estimate_section(estimate_behind(result), predictions),
            support.limits_section(predictions),
            support.provenance_section(predictions, ["drag"]),
            Section("The model", model),
        ],
    )


def _peak(result: Takeoff, run: TakeoffRun) -> tuple[float, float]:
    if np.isnan(run.water_drag).all():
        return np.nan, np.nan
    top = np.nanargmax(run.water_drag)
    return run.water_drag[top], result.speed[top]
