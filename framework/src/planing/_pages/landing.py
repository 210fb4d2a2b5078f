"""`planing landing`."""

from collections.abc import Iterable, Iterator

import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount, unit, with_note
from .._plugins.method import Method
from .._studies.seaplane.landing import Landing
from ..hooks import Column, Table
from . import answer
from . import page as parts
from .notices import arranged, case_document
from .page import Details, Headline, Output, Page, Picture, Section, Shown
from .seaplane import METHOD, TIME, seaplane_inputs


def landing_output(result: Landing, case: CaseData) -> Output:
    units = case.units

    has_runout = result.runout is not None and np.isfinite(result.runout.time)
    return Output(
        page=lambda: _page(result, case, units),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
        cautions=lambda: arranged(result.notices),
        answered=bool(result.impacts or has_runout),
    )


def _csv(result: Landing) -> Table:
    columns = [METHOD, TIME, Column("draft", "length"), Column("load_factor"), Column("in_range")]
    columns += [Column("runout_distance", "distance"), Column("runout_time", "time")]
    runout = (np.nan, np.nan)
    if result.runout is not None:
        runout = result.runout.distance, result.runout.time
    rows: list[tuple[object, ...]] = [
        (label, *row, each.in_range, *runout)
        for label, each in result.impacts.items()
        for row in zip(each.time, each.draft, each.load_factor, strict=True)
    ]
    return Table("", columns, rows or [("", np.nan, np.nan, np.nan, "", *runout)])


def _page(result: Landing, case: CaseData, units: Units) -> Page:
    methods = {each.method.name: each.method for each in result.impacts.values()}
    return Page(
        title=f"{case.title}: step landing",
        note=case.note,
        inputs=seaplane_inputs(result.inputs, units),
        units=units,
        headlines=list(_headlines(result, units)),
        answer=list(_answer(result)),
        cautions=arranged(result.notices),
        tables=[_table(result)] if result.impacts else [],
        details=lambda: _details(result, list(methods.values())),
        pictures=[
            Picture("Load factor", "landing", (result,)),
            Picture("Draft", "landing", (result, "draft")),
        ],
        methods=list(methods.values()),
    )


def _headlines(result: Landing, units: Units) -> Iterator[Headline]:
    if result.impacts:
        highest = max(each.peak_load_factor for each in result.impacts.values())
        yield Headline("peak_load_factor", "Peak load factor", highest, unit(""), f"{highest:.2f}")
    run = result.runout
    if run is not None and np.isfinite(run.time):
        yield answer.headline(
            "runout_distance",
            "Run-out",
            Column("", "distance"),
            (run.distance, *run.distances),
            units,
        )
        to_taxi = f"Time to {amount(run.taxi_speed, 'speed', units)}"
        yield answer.headline("runout_time", to_taxi, TIME, (run.time, *run.times), units)


def _answer(result: Landing) -> Iterator[str]:
    if not result.impacts:
        yield "No installed method can give the impact of this hull."
    if np.isfinite(result.regulation_load_factor):
        weight = "weight per float" if result.inputs["floats"] > 1 else "weight"
        yield (
            f"14 CFR 25.527 sets {result.regulation_load_factor:.2f} for this stall speed, dead "
            f"rise and {weight}. It is a design minimum, whatever the sink speed."
        )


def _table(result: Landing) -> Shown:
    impacts = result.impacts.values()
    columns: dict[Column, Iterable[object]] = {
        METHOD: [parts.starred(label, not each.in_range) for label, each in result.impacts.items()],
        Column("peak load factor"): [each.peak_load_factor for each in impacts],
        Column("at time", "time"): [each.peak_time for each in impacts],
        Column("at draft", "length"): [each.draft_at_peak for each in impacts],
        Column("greatest draft", "length"): [each.greatest_draft for each in impacts],
        Column("chines wet at", "time"): [each.chine_time for each in impacts],
    }
    key = "" if all(each.in_range for each in impacts) else f"{parts.OUT_OF_RANGE_KEY}."
    return Shown(parts.table_of("Impact", columns), key)


def _details(result: Landing, methods: list[Method]) -> Details:
    terms = "inertia, steady flow and buoyancy, with the gravity correction"
    if result.inputs["inertia_only"]:
        terms = "inertia alone"
    model = (
        "The hull is a rigid prism in calm water, at constant trim and speed along the keel. The "
        f"force is {terms}. The load factor is the water's vertical force over the weight."
    )
    bases = [
        f"{method.name}. The motion is derived from its forces. Lift: "
        f"{with_note(entry.basis, entry.note)}."
        for method in methods
        for entry in method.description.provenance
        if "lift" in entry.quantities
    ]
    limits = [f"{label}, {note}" for label, each in result.impacts.items() for note in each.notes]
    return Details(
        sections=[Section("Limits", limits), Section("What the numbers rest on", [model, *bases])]
    )
