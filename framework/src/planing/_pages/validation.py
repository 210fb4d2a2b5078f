"""`planing validate`."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from .._model.display import Units
from .._model.quantities import RESULTS
from .._records.replay import QUANTITIES
from .._records.scores import CALIBRATION, SCORE_KEYS, Score
from .._validation.methods import Validation
from .._validation.wave_scores import WaveValidation
from ..hooks import Column, Table
from . import page as parts
from .notices import arranged
from .page import Details, Output, Page, Picture, Section, Shown

_TESTS = (
    "Error is the mean size of predicted / measured − 1, and bias is its mean.",
    "independent: planing fitted nothing in the method to these runs.",
    "left out: the method is built from runs, and was refitted without the one that it predicts. "
    "Its neighbors are usually from the same model, so expect more error on another hull.",
    "series left out: the estimate's weights, correction, band and table methods never saw any "
    "run of that series.",
    "calibration: the method was fitted to these runs or chosen on them, so this is no validation.",
)
_RUNS_IN_AND_OUT = "Runs in and out of each method's range. Error is the mean size of the miss."


def validation_output(validation: Validation, units: Units) -> Output:
    return Output(
        lambda: validation_page(validation, units),
        validation.to_dict,
        lambda: _csv(validation.scores),
        lambda: arranged(validation.notices),
        answered=bool(validation.scores or not validation.faults),
    )


def wave_validation_output(validation: WaveValidation) -> Output:
    scores = [(series, each) for series, found in validation.scores.items() for each in found]
    return Output(
        lambda: wave_validation_page(validation),
        validation.to_dict,
        lambda: _csv([each for _, each in scores], series=[series for series, _ in scores]),
        lambda: arranged(validation.notices),
    )


def _csv(scores: Sequence[Score], **leading: Sequence[str]) -> Table:
    values = {**leading, **{name: [getattr(each, name) for each in scores] for name in SCORE_KEYS}}
    columns = [Column(name, "percent" if name in ("bias", "mean_error") else "") for name in values]
    return Table("", columns, list(zip(*values.values(), strict=True)))


def wave_validation_page(validation: WaveValidation) -> Page:
    tables = [
        _scores(f"{method} on {series} ({test})", own, ("quantity",), _wave_quantity)
        for series, found in validation.scores.items()
        for method, test in dict.fromkeys((each.method, each.test) for each in found)
        if (own := [each for each in found if each.method == method])
    ]
    return Page(
        title="Motions in waves against tank runs",
        units=Units(),
        answer=[_RUNS_IN_AND_OUT if tables else "None of these plugins gives motions in waves."],
        cautions=arranged(validation.notices),
        tables=tables,
        details=lambda: Details(sections=[Section("How to read the scores", _TESTS)]),
        methods=list(validation.methods.values()),
    )


def _wave_quantity(score: Score) -> tuple[str, ...]:
    return (score.quantity.removesuffix("_deg").replace("_", " "),)


def validation_page(validation: Validation, units: Units) -> Page:
    scored = {
        quantity: scores
        for quantity in QUANTITIES
        if (scores := [score for score in validation.scores if score.quantity == quantity])
    }
    tables = [*_series_tables(validation), *_change_tables(validation)]
    tables += [_scores(RESULTS[name].name.capitalize(), scores) for name, scores in scored.items()]
    answered = [sentence for item in scored.items() for sentence in _leader(*item)]
    return Page(
        title=f"Methods against {validation.runs.title}",
        units=units,
        answer=[*_bands(validation), *answered] or ["No method is in range on a measured drag."],
        cautions=arranged(validation.notices),
        tables=tables,
        details=lambda: Details(sections=[Section("How to read the scores", _TESTS)]),
        pictures=[
            Picture(RESULTS[quantity].name.capitalize(), "against_measured", (validation, quantity))
            for quantity in scored
        ],
        methods=list(validation.methods.values()),
    )


def _bands(validation: Validation) -> Iterator[str]:
    drags = [each for each in validation.series if each.quantity == "drag"]
    if drags:
        error = np.mean([each.mean_error for each in drags])
        text = (
            f"Over {len(drags)} series, each left out and counted once, the estimate is off by "
            f"{error:.1%} in drag"
        )
        if np.isfinite(theirs := np.mean([each.baseline_error for each in drags])):
            text += f", and {drags[0].baseline} by {theirs:.1%}"
        yield f"{text}."
    for band in validation.bands:
        if band.quantity in ("drag", "trim_deg"):
            yield (
                f"Its band held {band.held} of {band.count} measurements of "
                f"{RESULTS[band.quantity].name}, or {band.share_held:.0%} with each series "
                "counted once."
            )


def _error(quantity: str, value: float, sign: str = "") -> parts.Figure:
    if quantity == "trim_deg" and np.isfinite(value):
        return parts.Figure(f"{value:{sign}z.2f}°")
    return parts.percent(value, sign)


def _series_tables(validation: Validation) -> Iterator[Shown]:
    for quantity in ("drag", "trim_deg"):
        scores = [each for each in validation.series if each.quantity == quantity]
        if not scores:
            continue
        columns: dict[Column, Iterable[object]] = {
            Column("series"): [each.series for each in scores],
            Column("runs"): [each.count for each in scores],
            Column("bias"): [_error(quantity, each.bias, "+") for each in scores],
            Column("error"): [_error(quantity, each.mean_error) for each in scores],
            Column("band"): [_error(quantity, each.reach, "+") for each in scores],
            Column("held"): [each.held for each in scores],
        }
        if baseline := scores[0].baseline:
            errors = [_error(quantity, each.baseline_error) for each in scores]
            columns[Column(f"{baseline}'s error")] = errors
        yield Shown(
            parts.table_of(f"The estimate's {RESULTS[quantity].name}, series by series", columns)
        )


def _change_tables(validation: Validation) -> Iterator[Shown]:
    if not validation.changes:
        return
    rows = [
        [
            each.series,
            RESULTS[each.quantity].name,
            "over 2" if each.planing else "up to 2",
            each.count,
            *(
                _error(each.quantity, v, "+")
                for v in (each.measured, each.estimated, each.baseline)
            ),
        ]
        for each in validation.changes
    ]
    baseline = validation.series[0].baseline if validation.series else ""
    names = ("series", "in", "F", "pairs", "measured", "estimate", baseline)
    key = "The mean change from the bare hull. F is the volume Froude number."
    yield Shown(Table("What flaps changed", list(map(Column, names)), rows), key)


def _leader(quantity: str, scores: list[Score]) -> Iterator[str]:
    fair = [score for score in scores if score.in_range and score.test != CALIBRATION]
    if fair and quantity == "drag":
        ranked = sorted(fair, key=lambda score: score.mean_error)
        each = ", ".join(f"{s.method} {s.mean_error:.1%} on {s.count}" for s in ranked)
        yield f"Mean error in {RESULTS[quantity].name}, on the runs in each one's range: {each}."


def _scores(
    title: str,
    scores: list[Score],
    headings: tuple[str, ...] = ("method", "test"),
    labels_of: Callable[[Score], tuple[str, ...]] = lambda score: (score.method, score.test),
) -> Shown:
    cells = {(labels_of(each), each.in_range): _cells(each) for each in scores}
    none = [0, parts.Figure("–"), parts.Figure("–")]
    rows = [
        [*labels, *cells.get((labels, True), none), *cells.get((labels, False), none)]
        for labels in dict.fromkeys(map(labels_of, scores))
    ]
    names = (*headings, "runs in", "bias", "error", "runs out", "bias", "error")
    key = _RUNS_IN_AND_OUT if title == "Drag" else ""
    return Shown(Table(title, list(map(Column, names)), rows), key)


def _cells(score: Score) -> list[object]:
    bias, error = score.bias, score.mean_error
    if score.quantity == "trim_deg":  # some are near zero, so a fraction of one would mislead
        gaps = score.predicted - score.measured
        bias, error = float(gaps.mean()), float(abs(gaps).mean())
    return [score.count, _error(score.quantity, bias, "+"), _error(score.quantity, error)]
