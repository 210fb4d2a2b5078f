"""`planing sweep`."""

import math
from collections.abc import Iterator

import attrs
import numpy as np

from .._cases.data import CaseData
from .._comparison.comparison import axes_of, efficiency_of
from .._comparison.porpoising import porpoising_margin
from .._model.display import Units, amount, listed
from .._model.quantities import FOUND, RESULTS, Axis
from .._model.values import Indices, Mask
from .._solver.prediction import Prediction
from .._studies.sweep import Hump, Sweep, candidate_drags, least_drag_points, lift_over_drag
from ..hooks import Column, Table
from ..hooks._forces import KINDS
from . import answer, support
from . import page as parts
from .comparison_csv import comparison_csv
from .inputs import axis_columns, described, point_in_words, state_inputs
from .notices import arranged, case_document
from .page import Cautions, Details, Output, Page, Picture, Section, Shown, table_of

_MOST_POINTS_IN_BRIEF = 25
_PARTS = [Column(name, "force") for name in ("static drag", "dynamic drag", "friction drag")]


def sweep_output(sweep: Sweep, case: CaseData) -> Output:
    units = case.units

    comparison, efficiency = sweep.comparison, efficiency_of(sweep.comparison)

    def cautions() -> Cautions:
        return arranged(sweep.notices, axes_of(comparison), units)

    def csv() -> Table:
        best, margins = sweep.best.items(), sweep.porpoising.items()
        extra = {
            Column("best_trim", "angle"): {label: each.trim_deg for label, each in best},
            Column("best_lift_over_drag"): {label: lift_over_drag(each) for label, each in best},
            Column("best_trim_in_range"): {label: each.in_range for label, each in best},
            Column("porpoising_margin", "angle"): {label: m.margin_deg for label, m in margins},
            Column("porpoising_in_range"): {label: m.in_range for label, m in margins},
        }
        return comparison_csv(comparison, efficiency, extra)

    return Output(
        page=lambda: _page(sweep, case, cautions(), answer.scaled_for(comparison, units)),
        data=lambda: case_document(case, sweep.notices) | sweep.to_dict(),
        csv=csv,
        cautions=cautions,
        answered=answer.any_solved(comparison.predictions),
    )


def _page(sweep: Sweep, case: CaseData, cautions: Cautions, units: Units) -> Page:
    comparison, state = sweep.comparison, sweep.comparison.state
    leading = answer.leading_methods(comparison.estimate, comparison.predictions)

    def table(points: Indices, title: str = "") -> Shown:
        return answer.estimate_table(comparison, points, units, title)

    size = math.prod(state.shape)
    if sweep.least_drag is not None and len(sweep.axes["speed"]) <= _MOST_POINTS_IN_BRIEF:
        (other,) = (axes_of(comparison)[name].column.name for name in sweep.axes if name != "speed")
        brief = table(least_drag_points(sweep), f"The {other} of least drag at each speed")
        brief = attrs.evolve(brief, total=0)
    else:
        brief = table(answer.spread_out(state, _MOST_POINTS_IN_BRIEF))

    def details() -> Details:
        found = _details(sweep, leading, units)
        if len(brief.table.rows) == size:
            return found
        whole = table(answer.spread_out(state, parts.MOST_ROWS_SHOWN), "The estimate")
        return attrs.evolve(found, tables=[whole, *found.tables])

    return Page(
        title=case.title,
        units=units,
        note=case.note,
        inputs=state_inputs(state, units),
        answer=[
            *_summary(sweep, units),
            *answer.correction_in_words(answer.correction_headline(comparison.estimate)),
        ],
        cautions=cautions,
        tables=[brief],
        details=details,
        pictures=[*_pictures(sweep, leading), *filter(None, [_map(sweep)])],
        map=_map(sweep),
        methods=support.plugins_of(comparison),
    )


def _summary(sweep: Sweep, units: Units) -> Iterator[str]:
    drag, hump = sweep.comparison.estimate.total_drag, sweep.hump
    if not np.isfinite(drag).any():
        return
    if hump is None:
        least = int(candidate_drags(sweep.comparison.estimate, None).argmin())
        place = point_in_words(axes_of(sweep.comparison), least, units)
        yield f"The least drag is {amount(drag.flat[least], 'force', units)}, at {place}."
    elif np.isfinite(hump.drag).any():
        name, speed, peak, _ = _highest(hump, units)
        yield f"The {name} is at {speed}, where the water's drag peaks at {peak}."
    else:
        yield "The drag has no hump among these speeds."


def _highest(hump: Hump, units: Units) -> tuple[str, str, str, bool]:
    """What to call it, its speed and drag in words, and whether it is in range."""
    top = np.nanargmax(hump.drag)
    return (
        "highest hump" if np.size(hump.drag) > 1 else "hump",
        amount(np.ravel(hump.speed)[top], "speed", units),
        amount(np.ravel(hump.drag)[top], "force", units),
        bool(np.ravel(hump.in_range)[top]),
    )


def _map(sweep: Sweep) -> Picture | None:
    if len(sweep.axes) != 2:
        return None
    return Picture("Where the methods disagree on the drag", "disagreement", (sweep,), wide=True)


def _pictures(sweep: Sweep, labels: list[str]) -> list[Picture]:
    state, predictions = sweep.comparison.state, sweep.comparison.predictions
    drawn = ["total_drag", "effective_power", "trim_deg", "lift" if state.load is None else "draft"]
    pictures = [
        Picture(RESULTS[name].name.capitalize(), "curves", (sweep, name))
        for name in drawn
        if name != "trim_deg" or state.trim_deg is None or "trim_deg" not in sweep.axes
    ]
    # The curves above are against the speed, if that is swept, and otherwise the first axis.
    main_axis = "speed" if "speed" in sweep.axes else next(iter(sweep.axes), None)
    for name in (axis for axis in sweep.axes if axis != main_axis):
        caption = f"Total drag against {axes_of(sweep.comparison)[name].column.name}"
        pictures.insert(1, Picture(caption, "curves", (sweep, "total_drag"), {"along": name}))
    if label := next((each for each in labels if predictions[each].components), None):
        pictures.append(Picture(f"Parts of the drag, by {label}", "components", (sweep, label)))
    return [*pictures, Picture("Where each method is in range", "validity", (sweep,))]


def _details(sweep: Sweep, labels: list[str], units: Units) -> Details:
    comparison = sweep.comparison
    predictions, estimate = comparison.predictions, comparison.estimate
    leading = {label: predictions[label] for label in labels}
    solved = {
        label: each for label, each in (leading | dict(predictions)).items() if each.solved.any()
    }
    tables = [*(_table(sweep, *each, units) for each in solved.items()), *_hump_table(sweep)]
    findings = [
        *_drags(leading, units),
        *_humps(sweep, leading, units),
        *_best(sweep, leading, units),
        *_porpoising(sweep, leading, units),
        *comparison.findings(units),
    ]
    return Details(
        tables=[*tables, *_best_table(sweep, units), *support.friction_tables(comparison, units)],
        sections=[
            answer.estimate_section(estimate, predictions),
            Section("The parts of the drag", support.breakdown(estimate, units)),
            Section("Method by method", findings),
            support.stability_section(comparison),
            support.addon_section(comparison),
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
    flat = axis_columns(axes_of(sweep.comparison), units, points)
    flat |= {column: values.flat[points] for column, values in columns.items()}
    return Shown(table_of(f"By {label}", flat), key, prediction.solved.size)


def _hump_table(sweep: Sweep) -> Iterator[Shown]:
    others = {name: values for name, values in sweep.axes.items() if name != "speed"}
    places = np.meshgrid(*others.values(), indexing="ij")
    rows = [
        [parts.starred(label, not inside), *place, speed, drag]
        for label, hump in sweep.humps.items()
        for speed, drag, inside, *place in zip(
            *map(np.ravel, (hump.speed, hump.drag, hump.in_range, *places)), strict=True
        )
        if np.isfinite(drag)
    ]
    if rows:
        columns = [
            Column("method"),
            *(axes_of(sweep.comparison)[name].column for name in (*others, "speed")),
            RESULTS["drag"],
        ]
        first = Table("Hump", columns, rows[: parts.MOST_ROWS_SHOWN])
        yield Shown(first, f"{parts.OUT_OF_RANGE_KEY}.", len(rows))


def _porpoises(sweep: Sweep, best: Prediction) -> Mask:
    margin = porpoising_margin(best, sweep.comparison.predictions)
    return margin.in_range & (margin.margin_deg < 0) if margin else np.zeros(best.state.shape, bool)


def _best_table(sweep: Sweep, units: Units) -> Iterator[Shown]:
    best = {label: each for label, each in sweep.best.items() if each.in_range.any()}
    if not best:
        return
    points = slice(parts.MOST_ROWS_SHOWN)

    # The trim is the answer here, so any axis of trims is cut at its first value.
    axes = axes_of(sweep.comparison)
    cut = tuple(slice(1 if name == "trim_deg" else None) for name in sweep.axes)
    others = {n: Axis(column, v[cut]) for n, (column, v) in axes.items() if n != "trim_deg"}
    shape = sweep.comparison.estimate.drag[cut].shape

    def cells(each: Prediction) -> list[parts.Figure]:
        marks = np.where(_porpoises(sweep, each), "p", np.where(each.in_range, " ", "*"))
        found = (each.trim_deg, each.drag_over_lift, marks)
        shown = (np.broadcast_to(values, shape).flat[points] for values in found)
        return [
            parts.Figure(f"{trim:.1f}° {1 / ratio:4.1f}{mark}" if ratio > 0 else "–")
            for trim, ratio, mark in zip(*shown, strict=True)
        ]

    columns = axis_columns(others, units, points)
    columns |= {Column(label): cells(each) for label, each in best.items()}
    key = "{}; p porpoises. Trims from {:g}° to {:g}° are searched.".format(
        parts.OUT_OF_RANGE_KEY, *sweep.trim_range
    )
    yield Shown(table_of("Best trim and its lift/drag", columns), key, math.prod(shape))


def _drags(predictions: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label, each in predictions.items():
        if (inside := each.in_range & np.isfinite(each.drag)).any():
            yield (
                f"{label} is in range at {inside.sum()} of {inside.size} points, where it gives a "
                f"drag of {described(each.drag[inside], 'force', units)} and an effective "
                f"power of {described(each.effective_power[inside], 'power', units)}."
            )


def _humps(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    without = []
    for label in (label for label in leading if label in sweep.humps):
        if np.isfinite(sweep.humps[label].drag).any():
            name, speed, drag, in_range = _highest(sweep.humps[label], units)
            flag = "" if in_range else ", out of its range"
            yield f"{label} has its {name} at {speed}, with a drag of {drag}{flag}."
        elif np.isfinite(sweep.comparison.predictions[label].drag).any():
            without.append(label)
    if without:
        yield f"No hump lies among these speeds by {listed(without)}."


def _best(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label in (label for label in leading if label in sweep.best):
        each = sweep.best[label]
        ratio = np.where(each.in_range, each.drag_over_lift, np.nan)
        if (ratio > 0).any():
            point = np.nanargmin(ratio)
            trim = np.ravel(each.trim_deg)[point]
            speed = np.broadcast_to(each.state.speed, ratio.shape).flat[point]
            edge = ""
            if trim in sweep.trim_range:
                edge += ", which is the end of the trims searched"
            if np.ravel(_porpoises(sweep, each))[point]:
                edge += ", where it porpoises"
            yield (
                f"{label}'s best lift/drag in range is {1 / ratio.flat[point]:.1f}, at "
                f"{amount(speed, 'speed', units)} and a trim of {trim:.1f}°{edge}."
            )


def _porpoising(sweep: Sweep, leading: dict[str, Prediction], units: Units) -> Iterator[str]:
    for label in (label for label in leading if label in sweep.porpoising):
        margin, prediction = sweep.porpoising[label], leading[label]
        known = np.where(margin.in_range & prediction.in_range, margin.margin_deg, np.nan)
        if np.isfinite(known).any():
            point = np.nanargmin(known)
            speed = amount(
                np.broadcast_to(prediction.state.speed, known.shape).flat[point], "speed", units
            )
            least, count = known.flat[point], int((known < 0).sum())
            if count:
                yield (
                    f"By {label}'s trim the hull porpoises at {count} of the "
                    f"{np.isfinite(known).sum()} points in range; at {speed} it is {-least:.1f}° "
                    "over the limit."
                )
            else:
                yield (
                    f"By {label}'s trim the least margin to porpoising in range is "
                    f"{least:.1f}°, at {speed}."
                )
    if sweep.porpoising:
        margin = next(iter(sweep.porpoising.values()))
        yield f"The porpoising limit is from {margin.source}, and covers only {margin.range}."
