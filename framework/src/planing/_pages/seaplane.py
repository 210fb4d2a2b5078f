"""`planing takeoff` and `planing landing`."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._display import amount, listed
from .._files.case import Case
from .._state import numbers
from .._studies.landing import Landing
from .._studies.takeoff import Takeoff, TakeoffRun
from ..hooks import Column, Table
from . import page as parts
from .page import Output, Page, Picture, Section, Shown

_INPUTS = {
    "weight": Column("weight", "force"),
    "floats": Column("floats"),
    "getaway_speed": Column("get-away speed", "speed"),
    "head_wind": Column("head wind", "speed"),
    "speed": Column("speed", "speed"),
    "sink_speed": Column("sink speed", "speed"),
    "flight_path_deg": Column("flight path", "angle"),
    "trim_deg": Column("trim", "angle"),
    "wing_lift": Column("wing lift", "percent"),
    "stall_speed": Column("stall speed", "speed"),
}
_METHOD, _TIME = Column("method"), Column("time", "time")


def _inputs(given: Mapping[str, Any], units: str) -> list[tuple[str, str]]:
    inputs = parts.inputs_of([*numbers(given["hull"]), *numbers(given["water"])], units)
    for name, column in _INPUTS.items():
        if given.get(name) is not None:
            inputs.append((column.name, amount(given[name], column.kind, units)))
    return inputs


def _data(case: Case, result: Takeoff | Landing) -> dict[str, Any]:
    return {"title": case.title, "assumptions": case.assumptions} | result.to_dict()


def takeoff_output(result: Takeoff, case: Case, units: str) -> Output:
    def csv() -> Table:
        columns = [_METHOD, Column("speed", "speed")]
        columns += [Column(name, "force") for name in ("thrust", "air_drag", "water_drag")]
        columns += [Column("trim", "angle"), _TIME, Column("distance", "length")]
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
        lambda: _data(case, result),
        csv,
        [*case.assumptions, *result.faults.values()],
    )


def _takeoff_page(result: Takeoff, case: Case, units: str) -> Page:
    given = result._inputs
    predictions = {label: run.prediction for label, run in result.runs.items()}
    methods = [each.method for each in predictions.values()]
    inputs = _inputs(given, units)
    if given["trim_deg"] is None:
        inputs.append(("trim", "best from {:g}° to {:g}°".format(*given["trim_range"])))
    if given["air_drag"] is not None:
        inputs.append(("air drag area", amount(given["air_drag"].area, "area", units)))
    inputs.append(
        ("thrust", " to ".join(amount(end, "force", units) for end in result.thrust[[0, -1]]))
    )
    columns = [_METHOD, _TIME, Column("run", "length"), Column("peak water drag", "force")]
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
        "drag is "
        "bridged, growing as speed² from rest to each method's value there.",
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


def landing_output(result: Landing, case: Case, units: str) -> Output:
    def csv() -> Table:
        columns = [
            _METHOD,
            _TIME,
            Column("draft", "length"),
            Column("load_factor"),
            Column("in_range"),
        ]
        rows = [
            (label, *row, each.in_range)
            for label, each in result.impacts.items()
            for row in zip(each.time, each.draft, each.load_factor, strict=True)
        ]
        return Table("", columns, rows)

    return Output(
        lambda: _landing_page(result, case, units),
        lambda: _data(case, result),
        csv,
        [*case.assumptions, *result.faults.values()],
    )


def _landing_page(result: Landing, case: Case, units: str) -> Page:
    impacts, given = result.impacts, result._inputs
    columns = [
        _METHOD,
        Column("peak load factor"),
        Column("at time", "time"),
        Column("at draft", "length"),
    ]
    columns += [Column("greatest draft", "length"), Column("chines wet at", "time")]
    rows: list[list[object]] = [
        [
            parts.starred(label, not e.in_range),
            e.peak_load_factor,
            e.peak_time,
            e.draft_at_peak,
            e.greatest_draft,
            e.chine_time,
        ]
        for label, e in impacts.items()
    ]
    rows.append(["14 CFR 25.527", result.regulation_load_factor, *[np.nan] * 4])
    findings = [
        f"By {label}, the load factor peaks at {each.peak_load_factor:.2f}"
        f"{'' if each.in_range else ' (out of range)'}; the chines "
        + (
            "stay dry."
            if np.isnan(each.chine_time)
            else f"wet {'before' if each.chine_time < each.peak_time else 'after'} the peak."
        )
        for label, each in impacts.items()
    ] or ["No method gives an impact for this hull."]
    if np.isfinite(result.regulation_load_factor):
        findings.append(
            f"14 CFR 25.527 sets {result.regulation_load_factor:.2f} for this stall speed, dead "
            "rise and "
            f"weight{' per float' * (given['floats'] > 1)}. It is a design minimum, whatever "
            "the sink speed."
        )
    reasons: dict[str, list[str]] = {}
    for label, reason in result.not_applicable.items():
        reasons.setdefault(reason, []).append(label)
    terms = (
        "inertia alone"
        if given["inertia_only"]
        else "inertia, steady flow and buoyancy, with the gravity correction"
    )
    model = (
        "The hull is a rigid prism in calm water, at constant trim and speed along the keel. The "
        f"force is {terms}. The load factor is the water's vertical force over the weight."
    )
    methods = list({each.method.name: each.method for each in impacts.values()}.values())
    return Page(
        title=f"{case.title}: step landing",
        note=case.note,
        inputs=_inputs(given, units),
        findings=[*findings, *result.faults.values()],
        tables=[
            Shown(
                Table("Impact", columns, rows),
                f"{parts.OUT_OF_RANGE_KEY}." * any(not e.in_range for e in impacts.values()),
            )
        ],
        sections=[
            Section(
                "Limits",
                [f"{label}, {note}" for label, each in impacts.items() for note in each.notes]
                + [
                    f"{listed(labels)}, not applicable: {reason}"
                    for reason, labels in reasons.items()
                ],
            ),
            Section(
                "What the numbers rest on",
                [
                    f"{method.name}. The motion is derived from its forces. Lift: {entry.basis}"
                    f"{f' ({entry.note})' * bool(entry.note)}."
                    for method in methods
                    for entry in method.description.provenance
                    if "lift" in entry.quantities
                ],
            ),
            Section("Assumptions", [model, *case.assumptions]),
        ],
        pictures=[
            Picture("Load factor", "landing", (result,)),
            Picture("Draft", "landing", (result, "draft")),
        ],
        methods=methods,
    )
