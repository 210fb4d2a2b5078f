"""What the workbench redraws as a slider moves: first the answer, and then the curves."""

import attrs
import numpy as np

from .._comparison.comparison import Comparison, compare
from .._comparison.record_store import drag_score
from .._files.cases import studies
from .._files.cases.data import CaseData
from .._files.cases.preparation import resolved, units_of
from .._files.units.typed import as_asked
from .._model.display import Units, amount, unit
from .._model.errors import InputError
from .._model.hull import Hull
from .._model.loads import SpeedCurve
from .._model.plain import document, plain
from .._model.quantities import RESULTS
from .._model.values import Array, Document, Number
from .._solver.prediction import Prediction
from .._studies.cruise import Cruise, cruise_of
from ..hooks import Column
from . import answer
from .form import field_values, usual_units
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
        raise InputError("The case has no power, and no speed.", remedy="Give --power, or --speed.")
    fastest = float(np.max(case.given("state")["speed"]))
    return case.with_section("measured", {}).with_values("state", {"speed": fastest})


def _figure(
    name: str, column: Column, values: tuple[Number, Number, Number], units: Units
) -> Document:
    """With its value in SI, so that two designs can be subtracted."""
    shown, (symbol, size) = answer.headline(name, column, values, units), unit(column.kind, units)
    return _worded(shown) | {"value": plain(np.float64(values[0])), "unit": symbol, "size": size}


def _worded(headline: Headline) -> Document:
    return {"name": headline.name, "text": headline.value, "aside": headline.aside}


def _study(case: CaseData) -> str:
    return "top_speed" if _is_powered(case) else "compare"


def answer_document(case: CaseData, asked_units: str | None = None) -> Document:
    """The top speed; or, for a craft without an engine, the estimate at its speed."""
    study, figures, sentences = _study(case), [], []
    units = as_asked(asked_units, units_of(case, study))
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
    lcg = resolved(study, case).section("state").get("lcg")
    return cautions_document(arranged(notices)) | {
        "figures": [each for each in figures if each.get("value", 0) is not None],
        "sentences": [*sentences, *_as_read(estimate.state.hull, units)],
        "side_view": side_view(estimate, lcg, units) if answered else None,
        "units": usual_units(units),
        "system": units.system,
        "values": field_values(case, study, units),
    }


def _as_read(hull: Hull, units: Units) -> list[str]:
    if hull.lines is None:
        return []
    length, beam = (amount(each, "length", units) for each in (hull.length, hull.beam))
    return [
        f"The file's bottom is {length} long and {beam} between the chines, with "
        f"{hull.deadrise_deg:.1f}° of dead rise amidships."
    ]


def _speeds_around(speed: float, case: CaseData) -> Array:
    """No farther than a towline's pull is known."""
    slowest, fastest = 0.25 * speed, 1.5 * speed
    if isinstance(pull := case.given("towline").get("down_pull"), SpeedCurve):
        slowest, fastest = np.clip([slowest, fastest], pull.speeds[0], pull.speeds[-1])
    return np.linspace(slowest, fastest, _POINTS)


def curves_document(case: CaseData, asked_units: str | None = None) -> Document:
    """Each method's curves against speed, with the estimate's. Values are in SI."""
    units = as_asked(asked_units, units_of(case, _study(case)))
    cruise, available = None, None
    if _is_powered(case):
        top = studies.TOP_SPEED.run(case, units)
        marked, mark = float(top.estimate), "top speed"
        # Without a top speed, the state is where F is 1.
        fastest = 1.12 * marked if np.isfinite(marked) else 3 * top.running.state.speed
        speeds = np.linspace(0, fastest, _POINTS + 1)[1:]
        comparison = compare(top.estimate_at(speeds).state, **case.choices(), runs=case.runs)
        cruise = cruise_of(top, speeds)
        with np.errstate(all="ignore"):
            available = top.available_power(speeds)
    else:
        steady = _at_one_speed(case)
        marked, mark = float(steady.given("state")["speed"]), "its speed"
        speeds = _speeds_around(marked, case)
        comparison = studies.COMPARE.run(steady.with_values("state", {"speed": speeds}), units)
    estimate, units = comparison.estimate, answer.scaled_for(comparison, units)

    charts = {
        name: _chart(RESULTS[name], units, estimate[name], estimate.low[name], estimate.high[name])
        for name in _CHARTED
    }
    charts["effective_power"]["available"] = plain(available)
    figures: list[Document] = []
    if cruise is not None:
        charts["range"], figures = _range(cruise, units)
    return {
        "speed": _chart(_SPEED, units, speeds)
        | {"marked": plain(np.float64(marked)), "mark": mark},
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
    def up_to_top_speed(values: Array) -> Array:
        return np.where(cruise.speed <= 1.001 * cruise.top.estimate, values, np.nan)

    if not np.isfinite(cruise.range).any():
        burns = np.isfinite(cruise.fuel_flow).any()
        column = Column("fuel flow", "flow") if burns else Column("shaft power", "power")
        values = cruise.fuel_flow if burns else cruise.shaft_power
        return _chart(column, units, up_to_top_speed(values)), []
    column, figures = Column("range", "range"), []
    if np.isfinite(best := cruise.best_range):
        aside = f"at {amount(cruise.best_speed, 'speed', units)} planing, no reserve"
        figures.append(_figure("Best range", column, (best, best, best), units) | {"aside": aside})
    return _chart(column, units, up_to_top_speed(cruise.range)), figures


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
