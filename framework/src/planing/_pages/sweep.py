"""`planing sweep`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .._files.cases.case import Case
from .._model.display import amount, listed
from .._model.quantities import FOUND, RESULTS
from .._model.state import INPUTS
from .._solver.prediction import Prediction
from .._studies.sweep import Sweep
from ..hooks import Column, Table
from ..hooks._forces import KINDS
from . import page as parts
from .comparison import case_data, long_table, remarks
from .page import Output, Page, Picture, Section, Shown

_PARTS = [Column(name, "force") for name in ("static drag", "dynamic drag", "friction drag")]


def sweep_output(sweep: Sweep, case: Case, units: str) -> Output:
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
        return long_table(sweep.comparison, extra)

    return Output(
        lambda: _page(sweep, case, units),
        lambda: case_data(case, sweep.comparison) | sweep.to_dict(),
        csv,
        remarks(case, sweep.comparison),
    )


def _page(sweep: Sweep, case: Case, units: str) -> Page:
    comparison = sweep.comparison
    state, predictions = comparison.state, comparison.predictions
    most_in_range = sorted(predictions.items(), key=lambda item: -item[1].in_range.sum())
    solved = {label: each for label, each in most_in_range if each.solved.any()}
    # The sentences speak for the methods that are most often in range. The tables have them all.
    most = max((each.in_range.sum() for each in solved.values()), default=0)
    leading = {label: each for label, each in solved.items() if each.in_range.sum() >= most / 3}
    drawn = ["drag", "effective_power", "trim_deg", "lift" if state.load is None else "draft"]
    pictures = [
        Picture(RESULTS[name].name.capitalize(), "curves", (sweep, name))
        for name in drawn
        if name != "trim_deg" or state.trim_deg is None or "trim_deg" not in sweep.axes
    ]
    for name in sorted(sweep.axes, key=lambda axis: axis != "speed")[1:]:
        pictures.insert(
            1, Picture(f"Drag against {INPUTS[name].name}", "curves", (sweep,), {"along": name})
        )
    parted = [label for label, each in solved.items() if each.components]
    if parted:
        label = parted[0]
        pictures.append(Picture(f"Parts of the drag, by {label}", "components", (sweep, label)))
    pictures.append(Picture("Where each method is in range", "validity", (sweep,)))
    return Page(
        title=case.title,
        note=case.note,
        inputs=parts.state_inputs(state, units),
        findings=[
            *_drags(leading, units),
            *_humps(sweep, leading, units),
            *_best(sweep, leading, units),
            *_porpoising(sweep, leading, units),
            *comparison.findings(units),
        ],
        tables=[
            *(_table(sweep, label, each) for label, each in solved.items()),
            *_hump_table(sweep),
            *_best_table(sweep),
        ],
        sections=[
            parts.limits_section(predictions),
            parts.provenance_section(predictions, ["lift", "drag", "trim_deg", "draft"]),
            Section("Assumptions", case_data(case, comparison)["assumptions"]),
        ],
        pictures=pictures,
        methods=[each.method for each in predictions.values()],
    )


def _table(sweep: Sweep, label: str, prediction: Prediction) -> Shown:
    state = prediction.state
    columns: dict[Column, Any] = {INPUTS[name]: getattr(state, name) for name in sweep.axes}
    columns |= {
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
    flat = [
        np.broadcast_to(v, state.shape).ravel()[: parts.MOST_ROWS_SHOWN].tolist()
        for v in columns.values()
    ]
    return Shown(
        Table(f"By {label}", list(columns), list(zip(*flat, strict=True))),
        key,
        prediction.solved.size,
    )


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
            *(INPUTS[name] for name in (*others, "speed")),
            RESULTS["drag"],
        ]
        yield Shown(Table("Hump", columns, rows), f"{parts.OUT_OF_RANGE_KEY}.")


def _best_table(sweep: Sweep) -> Iterator[Shown]:
    best = {label: each for label, each in sweep.best.items() if np.isfinite(each.drag).any()}
    if not best:
        return
    state = next(iter(best.values())).state
    axes = [name for name in sweep.axes if name in ("speed", "load")]

    def cells(each: Prediction) -> list[str]:
        shown = (
            np.ravel(v)[: parts.MOST_ROWS_SHOWN]
            for v in (each.trim_deg, each.drag_over_lift, each.in_range)
        )
        return [
            parts.Figure(
                f"{trim:.1f}° {1 / ratio:4.1f}{' ' if inside else '*'}" if ratio > 0 else "–"
            )
            for trim, ratio, inside in zip(*shown, strict=True)
        ]

    size = int(np.prod(state.shape))
    places = (
        np.broadcast_to(getattr(state, name), state.shape).flat[: parts.MOST_ROWS_SHOWN]
        for name in axes
    )
    rows = list(zip(*places, *map(cells, best.values()), strict=True))
    columns = [*(INPUTS[name] for name in axes), *map(Column, best)]
    key = "{}. Trims from {:g}° to {:g}° are searched.".format(
        parts.OUT_OF_RANGE_KEY, *sweep.trim_range
    )
    yield Shown(Table("Best trim and its lift/drag", columns, rows), key, size)


def _drags(predictions: dict[str, Prediction], units: str) -> Iterator[str]:
    for label, each in predictions.items():
        if (inside := each.in_range & np.isfinite(each.drag)).any():
            yield (
                f"{label} is in range at {inside.sum()} of {inside.size} points, where it gives a "
                f"drag of {parts.described(each.drag[inside], 'force', units)} and an effective "
                f"power of {parts.described(each.effective_power[inside], 'power', units)}."
            )


def _flag(in_range: object) -> str:
    return "" if in_range else ", out of its range"


def _humps(sweep: Sweep, leading: dict[str, Prediction], units: str) -> Iterator[str]:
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


def _best(sweep: Sweep, leading: dict[str, Prediction], units: str) -> Iterator[str]:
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
            yield (
                f"{label}'s best lift/drag in range is {1 / ratio.flat[point]:.1f}, at "
                f"{amount(speed, 'speed', units)} and a trim of {trim:.1f}°{edge}."
            )


def _porpoising(sweep: Sweep, leading: dict[str, Prediction], units: str) -> Iterator[str]:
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
