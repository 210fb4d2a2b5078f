"""`planing validate --seaplanes`."""

import numpy as np

from .._model.display import Units
from .._model.values import Array, Mask
from .._validation.seaplanes import ModelRuns, SeaplaneValidation, Takeoffs
from ..hooks import Column, Table
from .notices import arranged
from .page import Details, Figure, Output, Page, Shown, percent, table_of

_HUMP = (2.0, 5.0)  # in C_V


def seaplane_scores_output(scores: SeaplaneValidation, units: Units) -> Output:
    return Output(
        page=lambda: seaplane_scores_page(scores, units),
        data=scores.to_dict,
        csv=lambda: _csv(scores),
        cautions=lambda: arranged(scores.notices),
    )


def seaplane_scores_page(scores: SeaplaneValidation, units: Units) -> Page:
    trims = [each for each in scores.models if each.quantity == "trim_deg"]
    drags = [each for each in scores.models if each.quantity == "drag"]
    answer = (
        f"From its particulars alone, float 57-B-5's trim is off by "
        f"{_trim_error(trims[0], 'estimate')}° on average, and hull 11-A's drag by "
        f"{_drag_error(drags[0], 'estimate')} from C_V {_HUMP[0]:g} to {_HUMP[1]:g}."
    )
    return Page(
        title="Seaplanes",
        units=units,
        answer=[answer],
        cautions=arranged(scores.notices),
        tables=[_by_method(trims, drags), _by_speed(drags[0]), _takeoffs(scores.takeoffs)],
        details=lambda: Details(tables=[_trims(trims)]),
    )


def _mean_size(errors: Array) -> float:
    """NaN unless every run has an answer."""
    return float(np.mean(np.abs(errors)))


def _at_the_hump(runs: ModelRuns) -> Mask:
    return (runs.speed_coefficient >= _HUMP[0]) & (runs.speed_coefficient <= _HUMP[1])


def _trim_error(runs: ModelRuns, label: str) -> Figure:
    error = _mean_size(runs.predicted.get(label, np.nan) - runs.measured)
    return Figure("–" if np.isnan(error) else f"{error:.1f}")


def _drag_error(runs: ModelRuns, label: str) -> Figure:
    errors = runs.predicted.get(label, np.nan) / runs.measured - 1
    return percent(_mean_size(errors[_at_the_hump(runs)]), places=0)


def _by_method(trims: list[ModelRuns], drags: list[ModelRuns]) -> Shown:
    labels = list(trims[0].predicted)
    columns: dict[Column, list[str]] = {Column("method"): labels}
    for runs in trims:
        name = f"57-B-5's trim, by {runs.given_as}\ndeg"
        columns[Column(name)] = [_trim_error(runs, label) for label in labels]
    for runs in drags:
        name = f"11-A's drag, by {runs.given_as}"
        columns[Column(name)] = [_drag_error(runs, label) for label in labels]
    key = (
        f"On {len(trims[0].measured)} free runs, and on {_at_the_hump(drags[0]).sum()} at fixed "
        f"trims from C_V {_HUMP[0]:g} to {_HUMP[1]:g}. Runs out of a method's range count too."
    )
    return Shown(table_of("Mean error on the models", columns), key)


def _by_speed(runs: ModelRuns) -> Shown:
    errors = runs.predicted["estimate"] / runs.measured - 1
    held = (runs.low <= runs.measured) & (runs.measured <= runs.high)
    spans = {
        f"under {_HUMP[0]:g}": runs.speed_coefficient < _HUMP[0],
        f"{_HUMP[0]:g} to {_HUMP[1]:g}": _at_the_hump(runs),
        f"over {_HUMP[1]:g}": runs.speed_coefficient > _HUMP[1],
    }
    rows = [
        [
            name,
            int(among.sum()),
            percent(_mean_size(errors[among]), places=0),
            percent(float(errors[among].mean()), "+", places=0),
            int(held[among].sum()),
        ]
        for name, among in spans.items()
    ]
    columns = list(map(Column, ("C_V", "runs", "error", "bias", "in the likely range")))
    return Shown(Table("The estimate of 11-A's drag, by its particulars", columns, rows))


def _takeoffs(takeoffs: Takeoffs) -> Shown:
    columns = {
        Column("aircraft"): takeoffs.aircraft,
        Column("weight", "force"): takeoffs.weight,
        Column("real run", "distance"): takeoffs.measured_distance,
        Column("our run", "distance"): takeoffs.distance,
        Column("low", "distance"): takeoffs.low,
        Column("high", "distance"): takeoffs.high,
        Column("real time", "time"): takeoffs.measured_time,
        Column("our time", "time"): takeoffs.time,
    }
    key = "Low and high are our run at the ends of its likely range."
    return Shown(table_of("Take-offs", columns), key)


def _trims(trims: list[ModelRuns]) -> Shown:
    columns = {
        Column("C_V"): trims[0].speed_coefficient,
        Column("measured", "angle"): trims[0].measured,
        **{Column(f"by {runs.given_as}", "angle"): runs.predicted["estimate"] for runs in trims},
    }
    return Shown(table_of("The estimate of 57-B-5's trim", columns))


def _csv(scores: SeaplaneValidation) -> Table:
    names = (
        "craft",
        "given_as",
        "quantity",
        "method",
        "speed_coefficient",
        "measured",
        "predicted",
    )
    rows: list[tuple[object, ...]] = [
        (runs.model, runs.given_as, runs.quantity, label, *row)
        for runs in scores.models
        for label, predicted in runs.predicted.items()
        for row in zip(runs.speed_coefficient, runs.measured, predicted, strict=True)
    ]
    takeoffs = scores.takeoffs
    for quantity in ("distance", "time"):
        pairs = getattr(takeoffs, f"measured_{quantity}"), getattr(takeoffs, quantity)
        rows += [
            (aircraft, "guesses", quantity, "estimate", np.nan, measured, predicted)
            for aircraft, measured, predicted in zip(takeoffs.aircraft, *pairs, strict=True)
        ]
    return Table("", list(map(Column, names)), rows)
