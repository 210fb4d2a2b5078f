"""`planing sweep`."""

from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from .._files.cases.case import Case
from .._model.display import Units, amount, listed
from .._model.quantities import FOUND, RESULTS
from .._model.state import input_columns
from .._solver.prediction import Prediction
from .._studies.sweep import Sweep
from ..hooks import Column, Table
from ..hooks._forces import KINDS
from . import answer, support
from . import page as parts
from .comparison import case_data, remarks, with_shaft_power
from .inputs import axis_columns, described, state_inputs, where
from .long_table import long_table
from .page import Details, Output, Page, Picture, Section, Shown

_MOST_POINTS_IN_BRIEF = 25
_PARTS = [Column(name, "force") for name in ("static drag", "dynamic drag", "friction drag")]


def sweep_output(sweep: Sweep, case: Case, units: Units) -> Output:
    def csv() -> Table:
        best, margins = sweep.best.items(), sweep.porpoising.items()
        extra: dict[Column, dict[str, Any]] = {
            Column("best_trim", "angle"): {label: each.trim_deg for label, each in best},
            Column("best_lift_over_drag"): {label: 1 / each.drag_over_lift for label, each in best},
            Column("best_trim_in_range"): {label: each.in_range for label, each in best},
            Column("porpoising_margin", "angle"): {
                label: each.margin_deg for label, each in margins
            },
            Column("porpoising_in_range"): {label: each.in_range for label, each in margins},
        }
        return long_table(sweep.comparison, extra, case._efficiency)

    return Output(
        lambda: _page(sweep, case, units),
        lambda: case_data(case, sweep.comparison) | with_shaft_power(sweep.to_dict(), case),
        csv,
        remarks(case, sweep.comparison),
    )


def _page(sweep: Sweep, case: Case, units: Units) -> Page:
    comparison = sweep.comparison
    state, predictions, estimate = comparison.state, comparison.predictions, comparison.estimate
    units = answer.scaled_for(estimate, predictions, units)
    speaking, points = answer.speaking(estimate), answer.spread_out(state, _MOST_POINTS_IN_BRIEF)
    best = sweep.least_drag is not None and len(sweep.axes["speed"]) <= _MOST_POINTS_IN_BRIEF
    table = answer.estimate_table(
        comparison, sweep._least_points() if best else points, units, case._efficiency
    )
    if best:
        other = input_columns(state)[next(name for name in sweep.axes if name != "speed")].name
        titled = attrs.evolve(table.table, title=f"The {other} of least drag at each speed")
        whole = np.prod(state.shape) <= _MOST_POINTS_IN_BRIEF // 2
        tables = [attrs.evolve(table, table=titled, total=0)]
        tables += [answer.estimate_table(comparison, points, units, case._efficiency)] * bool(whole)
    else:
        tables = [table]
    rest = f"{answer.shares(estimate, speaking)} {answer.the_rest(predictions, speaking)}".strip()
    return Page(
        title=case.title,
        units=units,
        note=case.note,
        inputs=state_inputs(state, units),
        answer=[*_summary(sweep, units), answer.BAND] * bool(speaking),
        warnings=[*answer.warnings(comparison, units), *comparison.faults.values()],
        tables=tables,
        remarks=[rest, answer.left_out(state), *case_data(case, comparison)["assumptions"]],
        details=lambda: _details(sweep, speaking, units),
        pictures=_pictures(sweep, speaking),
        methods=support.plugins_of(comparison),
    )


def _summary(sweep: Sweep, units: Units) -> Iterator[str]:
    estimate = sweep.comparison.estimate
    drag = estimate.total_drag
    if sweep.hump is not None and np.isfinite(sweep.hump.drag).any():
        top = np.nanargmax(sweep.hump.drag)
        speed, hump = (np.ravel(each)[top] for each in (sweep.hump.speed, sweep.hump.drag))
        yield (
            f"The {'highest ' * (np.size(sweep.hump.drag) > 1)}hump is at "
            f"{amount(speed, 'speed', units)}, where the water's drag peaks at "
            f"{amount(hump, 'force', units)}."
        )
    elif sweep.hump is not None:
        yield "The drag has no hump among these speeds."
    elif np.isfinite(drag).any():
        least = np.nanmin(drag)
        yield (
            f"The least drag is "
            f"{amount(least, 'force', units)}{where(estimate.state, drag == least, units)}."
        )


def _pictures(sweep: Sweep, speaking: list[str]) -> list[Picture]:
    state, predictions = sweep.comparison.state, sweep.comparison.predictions
    drawn = ["total_drag", "effective_power", "trim_deg", "lift" if state.load is None else "draft"]
    pictures = [
        Picture(RESULTS[name].name.capitalize(), "curves", (sweep, name))
        for name in drawn
        if name != "trim_deg" or state.trim_deg is None or "trim_deg" not in sweep.axes
    ]
    for name in sorted(sweep.axes, key=lambda axis: axis != "speed")[1:]:
        caption = f"Total drag against {input_columns(sweep.comparison.state)[name].name}"
        pictures.insert(1, Picture(caption, "curves", (sweep, "total_drag"), {"along": name}))
    for label in [label for label in speaking if predictions[label].components][:1]:
        pictures.append(Picture(f"Parts of the drag, by {label}", "components", (sweep, label)))
    return [*pictures, Picture("Where each method is in range", "validity", (sweep,))]


def _details(sweep: Sweep, speaking: list[str], units: Units) -> Details:
    comparison = sweep.comparison
    predictions, estimate = comparison.predictions, comparison.estimate
    leading = {label: predictions[label] for label in speaking}
    solved = {
        label: each for label, each in (leading | dict(predictions)).items() if each.solved.any()
    }
    tables = [*(_table(sweep, *each, units) for each in solved.items()), *_hump_table(sweep)]
    if np.prod(comparison.state.shape) > _MOST_POINTS_IN_BRIEF // (2 if sweep.least_drag else 1):
        whole = answer.estimate_table(
            comparison, answer.spread_out(estimate.state, parts.MOST_ROWS_SHOWN), units
        )
        tables.insert(0, attrs.evolve(whole, table=attrs.evolve(whole.table, title="The estimate")))
    findings = [
        *_drags(leading, units),
        *_humps(sweep, leading, units),
        *_best(sweep, leading, units),
        *_porpoising(sweep, leading, units),
        *comparison.findings(units),
    ]
    return Details(
        tables=[*tables, *_best_table(sweep, units)],
        sections=[
            Section("Method by method", findings),
            support.stability_section(comparison),
            *support.addon_sections(estimate, units),
            support.limits_section(predictions),
            support.provenance_section(predictions, ["lift", "drag", "trim_deg", "draft"]),
        ],
    )


def _table(sweep: Sweep, label: str, prediction: Prediction, units: Units) -> Shown:
    state, points = prediction.state, slice(parts.MOST_ROWS_SHOWN)
    columns = {
        RESULTS["drag"]: prediction.drag,
        Column("power", "power"): prediction.effective_power,
    }
    columns |= {RESULTS[name]: getattr(prediction, name) for name in FOUND[state.condition]}
    columns |= {c: prediction.component(kind).drag for c, kind in zip(_PARTS, KINDS, strict=True)}
    key = f"{parts.OUT_OF_RANGE_KEY}."
    if margin := sweep.porpoising.get(label):
        columns[Column("margin", "angle")] = np.where(margin.in_range, margin.margin_deg, np.nan)
        key += " Margin: trim to spare before porpoising, where the chart reaches."
    columns[Column("")] = np.where(prediction.solved & ~prediction.in_range, "*", "")
    flat = axis_columns(state, units, points) | {c: v.flat[points] for c, v in columns.items()}
    rows = list(zip(*flat.values(), strict=True))
    return Shown(Table(f"By {label}", list(flat), rows), key, prediction.solved.size)


def _hump_table(sweep: Sweep) -> Iterator[Shown]:
    others = {name: values for name, values in sweep.axes.items() if name != "speed"}
    rows = [
        [parts.starred(label, not inside), *place, speed, drag]
        for label, hump in sweep.humps.items()
        for speed, drag, inside, *place in zip(
            *map(np.ravel, (hump.speed, hump.drag, hump.in_range)), *others.values(), strict=True
        )
        if np.isfinite(drag)
    ]
    if rows:
        columns = [
            Column("method"),
            *(input_columns(sweep.comparison.state)[name] for name in (*others, "speed")),
            RESULTS["drag"],
        ]
        yield Shown(Table("Hump", columns, rows), f"{parts.OUT_OF_RANGE_KEY}.")


def _porpoises(sweep: Sweep, best: Prediction) -> Any:
    margin = sweep.comparison._margin(best)
    return margin.in_range & (margin.margin_deg < 0) if margin else np.zeros(best.state.shape, bool)


def _best_table(sweep: Sweep, units: Units) -> Iterator[Shown]:
    best = {label: each for label, each in sweep.best.items() if each.in_range.any()}
    if not best:
        return
    points = slice(parts.MOST_ROWS_SHOWN)

    def cells(each: Prediction) -> list[parts.Figure]:
        marks = np.where(_porpoises(sweep, each), "p", np.where(each.in_range, " ", "*"))
        shown = (np.ravel(v)[points] for v in (each.trim_deg, each.drag_over_lift, marks))
        return [
            parts.Figure(f"{trim:.1f}° {1 / ratio:4.1f}{mark}" if ratio > 0 else "–")
            for trim, ratio, mark in zip(*shown, strict=True)
        ]

    state = attrs.evolve(next(iter(best.values())).state, trim_deg=0.0)
    columns = axis_columns(state, units, points) | {Column(n): cells(p) for n, p in best.items()}
    key = "{}; p porpoises. Trims from {:g}° to {:g}° are searched.".format(
        parts.OUT_OF_RANGE_KEY, *sweep.trim_range
    )
    rows = list(zip(*columns.values(), strict=True))
    yield Shown(
        Table("Best trim and its lift/drag", list(columns), rows), key, int(np.prod(state.shape))
    )


def _drags(predictions: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label, each in predictions.items():
        if (inside := each.in_range & np.isfinite(each.drag)).any():
            yield (
                f"{label} is in range at {inside.sum()} of {inside.size} points, where it gives a "
                f"drag of {described(each.drag[inside], 'force', units)} and an effective "
                f"power of {described(each.effective_power[inside], 'power', units)}."
            )


def _flag(in_range: object) -> str:
    return "" if in_range else ", out of its range"


def _humps(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    without = []
    for label in filter(sweep.humps.__contains__, leading):
        hump = sweep.humps[label]
        if np.isfinite(hump.drag).any():
            top = np.nanargmax(hump.drag)
            drag, speed, inside = (
                np.ravel(each)[top] for each in (hump.drag, hump.speed, hump.in_range)
            )
            yield (
                f"{label} has its {'highest ' * (np.size(hump.drag) > 1)}hump at "
                f"{amount(speed, 'speed', units)}, with a drag of "
                f"{amount(drag, 'force', units)}{_flag(inside)}."
            )
        elif np.isfinite(sweep.comparison.predictions[label].drag).any():
            without.append(label)
    if without:
        yield f"No hump lies among these speeds by {listed(without)}."


def _best(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label in filter(sweep.best.__contains__, leading):
        each = sweep.best[label]
        ratio = np.where(each.in_range, each.drag_over_lift, np.nan)
        if (ratio > 0).any():
            point = np.nanargmin(ratio)
            trim, speed = (
                np.ravel(each.trim_deg)[point],
                np.broadcast_to(each.state.speed, ratio.shape).flat[point],
            )
            edge = ", which is the end of the trims searched" * bool(trim in sweep.trim_range)
            edge += ", where it porpoises" * bool(np.ravel(_porpoises(sweep, each))[point])
            yield (
                f"{label}'s best lift/drag in range is {1 / ratio.flat[point]:.1f}, at "
                f"{amount(speed, 'speed', units)} and a trim of {trim:.1f}°{edge}."
            )


def _porpoising(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label in filter(sweep.porpoising.__contains__, leading):
        margin, prediction = sweep.porpoising[label], leading[label]
        known = np.where(margin.in_range & prediction.in_range, margin.margin_deg, np.nan)
        if np.isfinite(known).any():
            point = np.nanargmin(known)
            speed = amount(
                np.broadcast_to(prediction.state.speed, known.shape).flat[point], "speed", units
            )
            least, count = known.flat[point], int((known < 0).sum())
            yield (
                f"By {label}'s trim the hull porpoises at {count} of the "
                f"{np.isfinite(known).sum()} points in range; at {speed} it is {-least:.1f}° "
                "over the limit."
                if count
                else f"By {label}'s trim the least margin to porpoising in range is "
                f"{least:.1f}°, at {speed}."
            )
    for margin in list(sweep.porpoising.values())[:1]:
        yield f"The porpoising limit is from {margin.source}, and covers only {margin.range}."
