"""`planing takeoff`."""

from collections.abc import Iterator

import numpy as np

from .._files.cases.case import Case
from .._model.display import amount, listed
from .._studies.takeoff import Takeoff, TakeoffRun
from ..hooks import Column, Table
from . import page as parts
from .page import Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_data, seaplane_inputs


def takeoff_output(result: Takeoff, case: Case, units: str) -> Output:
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


def _takeoff_page(result: Takeoff, case: Case, units: str) -> Page:
    given = result._inputs
    predictions = {label: run.prediction for label, run in result.runs.items()}
    methods = [each.method for each in predictions.values()]
    inputs = seaplane_inputs(given, units)
    if given["trim_deg"] is None:
        inputs.append(("trim", "best from {:g}° to {:g}°".format(*given["trim_range"])))
    if given["air_drag"] is not None:
        inputs.append(("air drag area", amount(given["air_drag"].area, "area", units)))
    inputs.append(
        ("thrust", " to ".join(amount(end, "force", units) for end in result.thrust[[0, -1]]))
    )
    columns = [METHOD, TIME, Column("run", "length"), Column("peak water drag", "force")]
    columns += [Column("at speed", "speed"), Column("stuck at", "speed")]
    columns += [Column("out of range", "percent"), Column("bridged", "percent")]
    rows = [
        [
            parts.starred(label, run.share_out_of_range > 0),
            run.time,
            run.distance,
            *_peak(result, run),
            run.stuck_speed,
            run.share_out_of_range,
            run.share_bridged,
        ]
        for label, run in result.runs.items()
    ]
    key = "* partly out of range. The shares are of the run, or of the speeds reached if stuck."
    model = [
        f"Below {amount(result.planing_speed, 'speed', units)} no method is used: the water "
        "drag is bridged, growing as speed² from rest to each method's value there.",
        "The hull is a prism at the stated trim: no afterbody, bow wave or spray drag is included, "
        "so a real hump may be higher. Thrust is horizontal, and twin floats do not interfere.",
    ]
    pictures = [Picture("Water drag and the thrust to overcome it", "takeoff", (result,))]
    pictures.append(Picture("Distance run", "takeoff", (result, "distances")))
    if given["trim_deg"] is None:
        pictures.append(Picture("Best trim", "takeoff", (result, "trim_deg")))
    return Page(
        title=f"{case.title}: take-off",
        note=case.note,
        inputs=inputs,
        findings=[*_takeoff_findings(result, units), *result.faults.values()],
        tables=[Shown(Table("Take-off", columns, rows), key)],
        sections=[
            parts.limits_section(predictions),
            parts.provenance_section(predictions, ["drag"]),
            Section("Assumptions", model + case.assumptions + parts.table_assumptions(methods)),
        ],
        pictures=pictures,
        methods=methods,
    )


def _peak(result: Takeoff, run: TakeoffRun) -> tuple[float, float]:
    if np.isnan(run.water_drag).all():
        return np.nan, np.nan
    top = np.nanargmax(run.water_drag)
    return run.water_drag[top], result.speed[top]


def _takeoff_findings(result: Takeoff, units: str) -> Iterator[str]:
    away = {
        label: run
        for label, run in result.runs.items()
        if np.isfinite(run.time) and not run.prediction.simulated.any()
    }
    mostly = {label: run for label, run in away.items() if run.share_out_of_range < 0.5}
    rest = {label: run for label, run in away.items() if label not in mostly}
    for runs, standing in ((mostly, "in range for over half"), (rest, "out of range for most")):
        if runs:
            times, distances = np.array([(run.time, run.distance) for run in runs.values()]).T
            yield (
                f"By {listed(list(runs))}, {standing} of the run, the seaplane gets away in "
                f"{parts.described(times, 'time', units)} and "
                f"{parts.described(distances, 'length', units)}."
            )
    for label, run in mostly.items():
        spare = result.thrust - result.air_drag - run.water_drag
        yield (
            f"By {label}, the least thrust to spare is {amount(spare.min(), 'force', units)}, at "
            f"{amount(result.speed[spare.argmin()], 'speed', units)}."
        )
    for label, run in result.runs.items():
        if np.isfinite(run.stuck_speed):
            inside = run.in_range[np.searchsorted(result.speed[:-1], run.stuck_speed)]
            yield (
                f"By {label}, the thrust cannot pass the hump: the seaplane is stuck at "
                f"{amount(run.stuck_speed, 'speed', units)}"
                f"{', where that method is out of range' * (not inside)}."
            )
        elif run.prediction.simulated.any():
            yield f"{label} rests on a simulated table, so its run is shown only in the table."
        elif run.reason:
            yield f"{label} gives no take-off. {run.reason}"
