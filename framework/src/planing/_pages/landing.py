"""`planing landing`."""

import numpy as np

from .._files.cases.case import Case
from .._model.display import Units, amount, listed
from .._studies.landing import Landing
from .._studies.runout import USUAL_LIFT_OVER_DRAG
from ..hooks import Column, Table
from . import answer
from . import page as parts
from .page import Details, Headline, Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_data, seaplane_inputs


def landing_output(result: Landing, case: Case, units: Units) -> Output:
    def csv() -> Table:
        columns = [
            METHOD,
            TIME,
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
        lambda: seaplane_data(case, result),
        csv,
        [*case.assumptions, *result.faults.values()],
    )


def _landing_page(result: Landing, case: Case, units: Units) -> Page:
    impacts, given = result.impacts, result._inputs
    columns = [
        METHOD,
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
    ] or ["No installed method can give the impact of this hull."]
    if np.isfinite(result.regulation_load_factor):
        findings.append(
            f"14 CFR 25.527 sets {result.regulation_load_factor:.2f} for this stall speed, dead "
            f"rise and weight{' per float' * (given['floats'] > 1)}. It is a design minimum, "
            f"whatever the sink speed. The impacts here have {given['wing_lift']:.0%} of the "
            f"weight on the wing; the "
            "regulation is recalled to assume two thirds (§25.525, unconfirmed), which loads the "
            "hull more."
        )
    run, headlines = result.runout, []
    if np.isfinite(run.time):
        headlines = [
            answer.headline(
                "Run-out", Column("", "distance"), (run.distance, *run.distances), units
            ),
            answer.headline(
                f"Time to {amount(run.taxi_speed, 'speed', units)}",
                TIME,
                (run.time, *run.times),
                units,
            ),
        ]
        air = f", and with air drag of 1/{USUAL_LIFT_OVER_DRAG:g} of the weight at touchdown" * (
            given["air_drag"] is None
        )
        findings.append(
            f"The run-out is at the same trim, without thrust{air}; no method is in range for "
            f"{run.share_out_of_range:.0%} of it."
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
    highest = [max(each.peak_load_factor for each in impacts.values())] if impacts else []
    peaks = [Headline("Peak load factor", f"{peak:.2f}") for peak in highest]
    refusals = [f"Not applicable: {listed(labels)}. {reason}" for reason, labels in reasons.items()]
    basis = [
        f"{method.name}. The motion is derived from its forces. Lift: {entry.basis}"
        f"{f' ({entry.note})' * bool(entry.note)}."
        for method in methods
        for entry in method.description.provenance
        if "lift" in entry.quantities
    ]
    return Page(
        title=f"{case.title}: step landing",
        note=case.note,
        inputs=seaplane_inputs(given, units),
        units=units,
        headlines=[*peaks, *headlines],
        answer=findings,
        warnings=list(result.faults.values()),
        tables=[
            Shown(
                Table("Impact", columns, rows),
                f"{parts.OUT_OF_RANGE_KEY}." * any(not e.in_range for e in impacts.values()),
            )
        ]
        * bool(impacts),
        remarks=[*refusals, *case.assumptions],
        details=lambda: Details(
            sections=[
                Section(
                    "Limits", [f"{n}, {note}" for n, each in impacts.items() for note in each.notes]
                ),
                Section("What the numbers rest on", [model, *basis]),
            ]
        ),
        pictures=[
            Picture("Load factor", "landing", (result,)),
            Picture("Draft", "landing", (result, "draft")),
        ],
        methods=methods,
    )
