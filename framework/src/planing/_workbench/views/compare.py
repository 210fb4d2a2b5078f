"""The view "Compare": what each method says, why two differ, and whom the tank bears out."""

import functools
import math
from collections.abc import Mapping

import attrs
import numpy as np

from ..._cases.data import CaseData
from ..._comparison.comparison import Comparison, estimator_of
from ..._comparison.gaps import CAUSES, gaps_between, has_an_assumed_trim
from ..._model.display import Units, listed
from ..._model.quantities import FOUND, RESULTS
from ..._pages import answer
from ..._pages.comparison_csv import comparison_csv
from ..._pages.gaps import GAP_KEY, by_weight, explained_in, parts_of
from ..._pages.page import Figure, Headline, Page, Shown, percent
from ..._study_table.rows import COMPARE
from ...hooks import Column, Table
from ..editing.controls import select
from .curves import POINTS, Craft, curves_picture, runs_in_this_condition, speed_range
from .disagreement import map_panel
from .methods import along_the_speeds
from .plain import plain_screen
from .screen import Content, Panel, Rest, Screen
from .side_view import side_view
from .tank_runs import tank_panel

_SPREAD_KEY = "The spread is that of the methods in range: highest less lowest, over their median."
_CORRECTION_KEY = "The estimate includes the tank correction and any allowance; a method does not."


def compare_screen(case: CaseData, choices: Mapping[str, str]) -> Screen:
    comparison = COMPARE.solved(case)
    if comparison.state.shape:
        words = "This case has a list. Type one value in its place, to see each method and the map."
        return attrs.evolve(plain_screen(COMPARE, comparison, case), more=[words])
    output = COMPARE.output(comparison, case)
    page = output.page()
    if headlines := list(page.headlines):
        speeds = (comparison.state.speed,) * 3
        speed = answer.headline("speed", "Speed", Column("", "speed"), speeds, page.units)
        if "speed" not in case.given("state"):
            speed = attrs.evolve(speed, note="its top speed")
        headlines += [*_spread(comparison), speed]
    lcg = case.section("state").get("lcg")
    craft = Craft(attrs.evolve(comparison.state, lcg=lcg), estimator_of(comparison))
    return Screen(
        case=case,
        headlines=headlines,
        output=attrs.evolve(output, page=lambda: page),
        find_notices=lambda: comparison.notices,
        side_view=side_view(comparison.estimate, lcg, page.units),
        work_out=lambda page: _rest(comparison, craft, page, choices),
    )


def _spread(comparison: Comparison) -> list[Headline]:
    if np.isnan(spread := float(comparison.spread.drag)):
        return []
    note = f"of {comparison.count.drag:.0f} methods in range"
    return [Headline("spread", "Spread in drag", spread, ("%", 0.01), f"{spread:.0%}", note=note)]


def _rest(comparison: Comparison, craft: Craft, page: Page, choices: Mapping[str, str]) -> Rest:
    units = page.units

    def methods() -> Content:
        return Content(tables=[methods_table(comparison), *_reasons(comparison)])

    panels = [
        Panel("The methods", methods),
        *_pair_panel(comparison, choices),
        Panel("Against speed", lambda: _curves(comparison, craft, units)),
        *tank_panel(comparison, units),
        map_panel(craft, choices, units),
    ]
    return Rest(panels=panels)


def methods_table(comparison: Comparison, *, in_brief: bool = False) -> Shown:
    """Those that give a number. In brief, only those with a say or in range."""
    estimate, predictions, measured = (
        comparison.estimate,
        comparison.predictions,
        comparison.measured,
    )
    found = FOUND[comparison.state.condition][0]
    names = ["drag", "total_drag", found, "wetted_length"]
    if np.allclose(estimate.drag, estimate.total_drag, equal_nan=True):
        names.remove("total_drag")
    if found != "trim_deg":
        names.append("center_of_pressure")
    names += [name for name in measured if name not in names]
    labels = by_weight(comparison)
    labels += [label for label, each in predictions.items() if each.solved and label not in labels]
    if in_brief:
        labels = answer.leading_methods(estimate, predictions)

    weights, nothing = estimate.weights("drag"), Figure("")
    sources = {"estimate": (estimate, "", nothing)} | {
        label: (
            predictions[label],
            answer.validity_in_words(predictions[label]),
            percent(float(weights[label]), places=0),
        )
        for label in labels
    }
    columns = [Column("method"), Column("range"), Column("weight\nin drag")]
    columns += [RESULTS[name] for name in names]
    scored = [name for name in ("drag", "total_drag") if name in measured]
    columns += [Column(f"error in {RESULTS[name].name}", "percent") for name in scored]
    rows: list[list[object]] = [
        [
            label,
            verdict,
            weight,
            *(float(getattr(source, name)) for name in names),
            *(float(getattr(source, name) / measured[name] - 1) for name in scored),
        ]
        for label, (source, verdict, weight) in sources.items()
    ]
    blanks = [nothing] * len(scored)
    if measured:
        values = (float(measured.get(name, math.nan)) for name in names)
        rows.insert(0, ["measured", "", nothing, *values, *blanks])
    spreads = (percent(float(comparison.spread[name])) for name in names)
    rows.append(["spread", "", nothing, *spreads, *blanks])
    return Shown(Table("", columns, rows), f"{_SPREAD_KEY} {_CORRECTION_KEY}")


def _in_brief(notes: list[str]) -> str:
    first = f"{notes[0][0].upper()}{notes[0][1:].rstrip('.').replace('_', ' ')}."
    return f"{first} “Limits”, below, has {len(notes) - 1} more." if notes[1:] else first


def _reasons(comparison: Comparison) -> list[Shown]:
    rows = [
        [label, _in_brief(notes)]
        for label, each in comparison.predictions.items()
        if (notes := each.notes())
    ]
    rows += [[label, fault] for label, fault in comparison.faults.items()]
    columns = [Column("method"), Column("reason")]
    return (
        [Shown(Table("Why a method is out of range, or sits out", columns, rows))] if rows else []
    )


def _pair_panel(comparison: Comparison, choices: Mapping[str, str]) -> list[Panel]:
    if len(labels := by_weight(comparison)) < 2:
        return []
    other = choices["other"] if choices.get("other") in labels else labels[0]
    one = choices.get("one", "")
    if one not in labels:
        one = next(label for label in labels if label != other)
    offered = [[label, label] for label in labels]
    controls = [
        select(f"pair-{name}", label, chosen, offered, {"type": "choose", "name": name})
        for name, label, chosen in (("one", "This method", one), ("other", "Against", other))
    ]
    return [Panel("Why two differ", functools.partial(_gap, comparison, one, other), controls)]


def _gap(comparison: Comparison, one: str, other: str) -> Content:
    if one == other:
        return Content(sentences=["Choose two different methods."])
    pair = {label: comparison.predictions[label] for label in (one, other)}
    quantities, gaps = explained_in(comparison), gaps_between(*pair.values())
    rows: list[list[object]] = [
        [label, *(float(getattr(each, name)) for name in quantities)]
        for label, each in pair.items()
    ]
    causes = ("the gap", *(f"from {words}" for words in CAUSES.values()))
    rows += map(list, zip(causes, *(parts_of(gaps[name]) for name in quantities), strict=True))
    sentences = []
    if outside := [label for label, each in pair.items() if not each.in_range]:
        sentences.append(f"Out of range here: {listed(outside)}.")
    if any(map(has_an_assumed_trim, pair.values())):
        sentences.append(
            "With no center of gravity given, the trim is an assumed one. Give it, to see what "
            "each method's own lift and center of pressure make of the trim."
        )
    table = Table(
        f"{one} less {other}", [Column(""), *(RESULTS[name] for name in quantities)], rows
    )
    return Content(sentences=sentences, tables=[Shown(table, GAP_KEY)])


def _curves(comparison: Comparison, craft: Craft, units: Units) -> Content:
    state = craft.state
    runs = runs_in_this_condition(comparison.runs, state)
    along = craft.at_speeds(np.linspace(*speed_range(state, runs), POINTS))
    last = "wetted_length" if state.condition == "free to trim" else "center_of_pressure"
    quantities = ("total_drag", FOUND[state.condition][0], "effective_power", last)
    sentences = []
    if comparison.runs is not None and runs is None:
        sentences.append(
            "None of your runs was made with this hull, load and condition, so none is on these "
            "curves. To see a run's model, choose it under “Tank runs”."
        )
    mark = "this speed", float(state.speed)
    return Content(
        sentences=sentences,
        pictures=[
            curves_picture(along, each, mark, runs, comparison.measured) for each in quantities
        ],
        methods=along_the_speeds(along, mark[1], units),
        sheets=[attrs.evolve(comparison_csv(along, None), title="Against speed")],
    )
