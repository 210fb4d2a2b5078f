"""`planing takeoff`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .._files.cases.case import Case
from .._model.display import Units, amount
from .._model.state import numbers
from .._studies.takeoff import Takeoff, TakeoffRun
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .inputs import described, inputs_of
from .page import Details, Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_data, seaplane_inputs

_RUN = Column("run", "distance")
_USUAL_STALL = 1.6  # the lift coefficient of a wing with a little flap


def takeoff_output(result: Takeoff, case: Case, units: Units) -> Output:
    def csv() -> Table:
        columns = [METHOD, Column("speed", "speed")]
        columns += [Column(name, "force") for name in ("thrust", "air_drag", "water_drag")]
        columns += [Column("trim", "angle"), TIME, Column("distance", "length")]
        bridged, rows = result.speed < result.planing_speed, []
        for label, run in result.runs.items():
            histories = (
                run.water_drag,
                run.trim_deg,
                run.times,
                run.distances,
                run.in_range,
                bridged,
            )
            every = zip(result.speed, result.thrust, result.air_drag, *histories, strict=True)
            rows += [(label, *row) for row in every]
        return Table("", [*columns, Column("in_range"), Column("bridged")], rows)

    return Output(
        lambda: _takeoff_page(result, case, units),
        lambda: seaplane_data(case, result),
        csv,
        [*case.assumptions, *result.faults.values()],
    )


def _takeoff_page(result: Takeoff, case: Case, units: Units) -> Page:
    given, estimate = result._inputs, result.estimate.prediction
    units = units.scaled(force=result.thrust)
    predictions = {label: run.prediction for label, run in result.runs.items()}
    methods, speaking = [each.method for each in predictions.values()], answer.speaking(estimate, 5)
    inputs = seaplane_inputs(given, units)
    if given["trim_deg"] is None:
        inputs.append(("trim", "best from {:g}° to {:g}°".format(*given["trim_range"])))
    elif np.ndim(given["trim_deg"]):
        inputs.append(("trim", f"scheduled, {described(given['trim_deg'][:, 1], 'angle', units)}"))
    if (wing := given["wing"]) is not None:
        inputs += inputs_of(numbers(wing, "wing_"), units)
    if given["air_drag"] is not None:
        inputs.append(("air drag area", amount(given["air_drag"].area, "area", units)))
    inputs.append(("thrust", described(result.thrust, "force", units)))
    pictures = [Picture("Water drag and the thrust to overcome it", "takeoff", (result,))]
    pictures.append(Picture("Distance run", "takeoff", (result, "distances")))
    if not isinstance(given["trim_deg"], float):
        pictures.append(Picture("Trim", "takeoff", (result, "trim_deg")))
    band = result.estimate, result.low, result.high
    figures = {"Time": (TIME, "time"), "Distance": (_RUN, "distance")}
    return Page(
        title=f"{case.title}: take-off",
        units=units,
        note=case.note,
        inputs=inputs,
        headlines=[
            answer.headline(name, column, [getattr(run, field) for run in band], units)
            for name, (column, field) in figures.items()
            if np.isfinite(result.estimate.time)
        ],
        answer=list(_verdict(result, units)),
        warnings=[*_warnings(result, units), *result.faults.values()],
        tables=[_table(result, speaking, brief=True)] * bool(speaking),
        remarks=[
            answer.the_rest(predictions, speaking),
            *_thrust_assumed(given["propeller"]),
            *case.assumptions,
            *support.table_assumptions(methods),
        ],
        details=lambda: _details(result, units),
        pictures=pictures,
        methods=methods,
    )


def _warnings(result: Takeoff, units: Units) -> Iterator[str]:
    estimate, stuck, wing = (
        result.estimate.prediction,
        result.estimate.stuck_speed,
        result._inputs["wing"],
    )
    if stuck < result.planing_speed:
        yield "That is below planing speed, where no method applies and the drag is bridged."
    if wing is not None and wing.greatest_lift_coefficient is None:
        coefficient = wing._lift_coefficient(np.fmax.reduce(estimate.trim_deg))
        if coefficient > _USUAL_STALL:
            yield (
                f"The wing reaches a lift coefficient of {coefficient:.1f}, and may stall. "
                f"Give its "
                "greatest_lift_coefficient."
            )
    reached = ~(estimate.state.speed > np.maximum(stuck, result.planing_speed))
    yield from answer.warnings_among(estimate, reached, units)


def _thrust_assumed(propeller: Any) -> Iterator[str]:
    if propeller is not None:
        yield (
            f"Thrust is by momentum theory, with {propeller.efficiency:.0%} of the power reaching "
            f"the slipstream."
        )


def _verdict(result: Takeoff, units: Units) -> Iterator[str]:
    run = result.estimate
    if run.reason:
        yield f"There is no estimate of the take-off. {run.reason}"
    elif np.isfinite(run.stuck_speed):
        yield (
            "The thrust cannot pass the hump: the seaplane is stuck at "
            f"{amount(run.stuck_speed, 'speed', units)}."
            + " If the drag is at the low end of its range, it gets away."
            * bool(np.isfinite(result.low.time))
        )
    else:
        spare = result.thrust - result.air_drag - run.water_drag
        yield (
            f"The least thrust to spare is {amount(spare.min(), 'force', units)}, at "
            f"{amount(result.speed[spare.argmin()], 'speed', units)}. {answer.BAND}"
        )
        if np.isfinite(stuck := result.high.stuck_speed):
            yield (
                f"If the drag is at the high end of its range, it is stuck at "
                f"{amount(stuck, 'speed', units)}."
            )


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
    predictions = {label: run.prediction for label, run in result.runs.items()}
    model = [
        f"Below {amount(result.planing_speed, 'speed', units)} no method is used: the water "
        "drag is bridged, growing as speed² from rest to each method's value there.",
        "The hull is a prism at the stated trim: no afterbody, bow wave or spray drag is included, "
        "so a real hump may be higher. Thrust is horizontal, and twin floats do not interfere.",
    ]
    return Details(
        tables=[_table(result, list(result.runs), brief=False)],
        sections=[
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
