"""What the workbench redraws as a slider moves: first the answer, and then the curves."""

import attrs
import numpy as np

from .._comparison.comparison import Comparison, compare
from .._comparison.record_store import drag_score
from .._files.cases import studies
from .._files.cases.data import CaseData
from .._files.cases.preparation import units_of
from .._model.display import Units, amount, unit
from .._model.errors import InputError
from .._model.plain import document, plain
from .._model.quantities import RESULTS
from .._model.values import Document, Number
from .._solver.prediction import Prediction
from .._studies.cruise import Cruise, cruise_of
from ..hooks import Column
from . import answer
from .form import field_values
from .notices import arranged
from .page import Headline, percent
from .page_document import cautions_document
from .side_view import side_view
from .speed import over_the_hump, propeller_headlines

_SPEED, _POINTS = Column("speed", "speed"), 56
_CHARTED = ("total_drag", "effective_power", "trim_deg")
_LEAST_WEIGHT_DRAWN = 0.1


def _is_powered(case: CaseData) -> bool:
    return "power" in case.given("engine")


def _at_one_speed(case: CaseData) -> CaseData:
    """Its fastest, if it lists several."""
    if "speed" not in case.given("state"):
        raise InputError("The case has no power, and no speed. Give --power, or --speed.")
    return case.with_values("state", {"speed": float(np.max(case.given("state")["speed"]))})


def _figure(
    name: str, column: Column, values: tuple[Number, Number, Number], units: Units
) -> Document:
    """With its value in SI, so that two designs can be subtracted."""
    shown, (symbol, size) = answer.headline(name, column, values, units), unit(column.kind, units)
    return _worded(shown) | {"value": plain(np.float64(values[0])), "unit": symbol, "size": size}


def _worded(headline: Headline) -> Document:
    return {"name": headline.name, "text": headline.value, "aside": headline.aside}


def answer_document(case: CaseData) -> Document:
    """The top speed; or, for a craft without an engine, the estimate at its speed."""
    study = "top_speed" if _is_powered(case) else "compare"
    units, figures, sentences = units_of(case, study), [], []
    if _is_powered(case):
        top = studies.TOP_SPEED.run(case, units)
        estimate, notices = top.running, top.notices
        figures.append(_figure("Top speed", _SPEED, (top.estimate, top.low, top.high), units))
        figures += map(_worded, propeller_headlines(top, units))
        sentences, answered = over_the_hump(top, units), np.isfinite(top.estimate)
    else:
        comparison = studies.COMPARE.run(_at_one_speed(case), units)
        estimate, notices, answered = comparison.estimate, comparison.notices, True
    units = answer.scaled_for(estimate, units)
    for name in ("total_drag", "trim_deg") if answered else ():
        ends = estimate[name], estimate.low[name], estimate.high[name]
        figures.append(_figure(RESULTS[name].name.capitalize(), RESULTS[name], ends, units))
    return cautions_document(arranged(notices)) | {
        "figures": [each for each in figures if each.get("value", 0) is not None],
        "sentences": sentences,
        "side_view": side_view(estimate, units) if answered else None,
        "values": field_values(case, study, units),
    }


def curves_document(case: CaseData) -> Document:
    """Each method's curves against speed, with the estimate's. Values are in SI."""
    units, cruise = units_of(case, "top_speed" if _is_powered(case) else "compare"), None
    if _is_powered(case):
        top = studies.TOP_SPEED.run(case, units)
        marked = float(np.nan_to_num(top.estimate, nan=float(top.running.state.speed) * 3))
        speeds = np.linspace(0, 1.12 * marked, _POINTS + 1)[1:]
        comparison = compare(top.estimate_at(speeds).state, **case.choices(), runs=case.runs)
        cruise = cruise_of(top, speeds)
    else:
        marked = float(_at_one_speed(case).given("state")["speed"])
        speeds = np.linspace(0.25, 1.5, _POINTS) * marked
        comparison = studies.COMPARE.run(case.with_values("state", {"speed": speeds}), units)
    estimate, units = comparison.estimate, answer.scaled_for(comparison, units)

    charts = {
        name: _chart(RESULTS[name], units, estimate[name], estimate.low[name], estimate.high[name])
        for name in _CHARTED
    }
    figures: list[Document] = []
    if cruise is not None:
        charts["range"], figures = _range(cruise, units)
    return {
        "speed": _chart(_SPEED, units, speeds) | {"marked": marked},
        "charts": charts,
        "figures": figures,
        "methods": [
            _method(label, comparison)
            for label, each in comparison.predictions.items()
            if each.solved.any()
        ],
    }


def _chart(
    column: Column, units: Units, values: Number, low: Number = None, high: Number = None
) -> Document:
    symbol, size = unit(column.kind, units)
    curves = {"values": values, "low": low, "high": high}
    return {"name": column.name.capitalize(), "unit": symbol, "size": size} | document(curves)


def _range(cruise: Cruise, units: Units) -> tuple[Document, list[Document]]:
    if not np.isfinite(cruise.range).any():
        burns = np.isfinite(cruise.fuel_flow).any()
        column = Column("fuel flow", "flow") if burns else Column("shaft power", "power")
        return _chart(column, units, cruise.fuel_flow if burns else cruise.shaft_power), []
    column, figures = Column("range", "range"), []
    if np.isfinite(best := cruise.best_range):
        aside = f"at {amount(cruise.best_speed, 'speed', units)}, with no reserve"
        figures.append(_figure("Best range", column, (best, best, best), units) | {"aside": aside})
    return _chart(column, units, cruise.range), figures


def _method(label: str, comparison: Comparison) -> Document:
    prediction, weight = comparison.predictions[label], comparison.estimate.weights("drag")[label]
    description = prediction.method.description
    return {
        "name": label,
        "color": description.color,
        "summary": description.summary,
        "citation": description.citation,
        "record": _record(drag_score(prediction.method)),
        "has_a_say": bool(np.any(weight > _LEAST_WEIGHT_DRAWN)),
        "weight": [str(percent(each, places=0)) for each in weight],
        "in_range": plain(prediction.in_range),
        "why": _why_out_of_range(prediction),
        "curves": {name: plain(getattr(prediction, name)) for name in _CHARTED},
    }


def _why_out_of_range(prediction: Prediction) -> list[list[str]]:
    """At each point."""
    reasons: list[list[str]] = [[] for _ in prediction.in_range]
    for broken in prediction.broken_limits:
        for place, point in enumerate(np.flatnonzero(broken.where)):
            one = slice(place, place + 1)
            here = attrs.evolve(
                broken, where=np.True_, values=broken.values[one], bounds=broken.bounds[one]
            )
            reasons[point].append(str(here))
    for point in np.flatnonzero(~prediction.solved):
        reasons[point] = reasons[point] or [str(prediction.reason[point])]
    return reasons


def _record(score: Document | None) -> str:
    if score is None:
        return "No tank run lies within its range."
    return (
        f"On {score['count']} tank runs in its range ({score['test']}), its drag was off by "
        f"{percent(score['mean_error'], places=0)}, and its bias {percent(score['bias'], '+', 0)}."
    )
