"""A boat's headline figures, and its curves."""

import attrs
import numpy as np

from ..._cases.data import CaseData
from ..._comparison.comparison import Comparison, comparison_by
from ..._model.display import Units, amount, unit
from ..._model.errors import Field, InputError
from ..._model.hull import Hull
from ..._model.loads import SpeedCurve
from ..._model.plain import document, plain
from ..._model.quantities import RESULTS
from ..._model.values import Array, Document, Number
from ..._pages import answer
from ..._pages.notices import arranged
from ..._pages.page import percent
from ..._pages.speed import (
    holds_the_plane,
    over_the_hump,
    propeller_headlines,
    sized_to_suit,
    top_speed_headline,
)
from ..._studies.powering.cruise import Cruise, cruise_of
from ..._studies.powering.top_speed_result import craft_behind
from ..._study_table.rows import COMPARE, TOP_SPEED
from ...hooks import Column
from ..views.documents import figure_document
from ..views.methods import record_of, why_out_of_range
from ..views.side_view import side_view
from .form import field_values, usual_units
from .page_document import cautions_document

_SPEED, _POINTS = Column("speed", "speed"), 56
_CHARTED = ("total_drag", "effective_power", "trim_deg")
_LEAST_WEIGHT_DRAWN = 0.1


def _is_powered(case: CaseData) -> bool:
    return "power" in case.given("engine")


def _at_one_speed(case: CaseData) -> CaseData:
    """Its fastest, if it lists several."""
    if "speed" not in case.given("state"):
        raise InputError(
            "The case has no power, and no speed.",
            field="engine.power",
            remedy=("Give ", Field("engine.power"), ", or ", Field("state.speed"), "."),
        )
    fastest = float(np.max(case.given("state")["speed"]))
    return case.with_section("measured", {}).with_values("state", {"speed": fastest})


def answer_document(case: CaseData, asked_units: str | None = None) -> Document:
    """The top speed; or, for a craft without an engine, the estimate at its speed."""
    figures, sentences = [], []
    if _is_powered(case):
        resolved = TOP_SPEED.resolved(case, asked_units)
        top, units = TOP_SPEED.solved(resolved), resolved.units
        estimate, notices = top.running, top.notices
        figures += [top_speed_headline(top, units), *propeller_headlines(top, units)]
        sentences = [
            *over_the_hump(top, units),
            *holds_the_plane(top, units),
            *sized_to_suit(top, units),
        ]
        answered = bool(np.isfinite(top.estimate))
    else:
        resolved = COMPARE.resolved(_at_one_speed(case), asked_units)
        comparison = COMPARE.solved(resolved)
        estimate, notices, answered = comparison.estimate, comparison.notices, True
    units = answer.scaled_for(estimate, resolved.units)
    for name in ("total_drag", "trim_deg") if answered else ():
        figures += answer.estimate_headline(estimate, name, units)
    lcg = resolved.section("state").get("lcg")
    return cautions_document(arranged(notices)) | {
        "figures": [figure_document(each) for each in figures if np.isfinite(each.value)],
        "sentences": [*sentences, *_as_read(estimate.state.hull, units)],
        "side_view": side_view(estimate, lcg, units) if answered else None,
        "units": usual_units(units),
        "system": units.system,
        "values": field_values(case, resolved, units),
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
    cruise, available = None, None
    if _is_powered(case):
        resolved = TOP_SPEED.resolved(case, asked_units)
        top = TOP_SPEED.solved(resolved)
        marked, mark = float(top.estimate), "top speed"
        # Without a top speed, the state is where F is 1.
        fastest = 1.12 * marked if np.isfinite(marked) else 3 * top.running.state.speed
        speeds = np.linspace(0, fastest, _POINTS + 1)[1:]
        powered = craft_behind(top)
        comparison = comparison_by(powered.estimator, attrs.evolve(powered.state, speed=speeds))
        cruise = cruise_of(top, speeds)
        with np.errstate(all="ignore"):
            available = top.available_power(speeds)
    else:
        steady = _at_one_speed(case)
        marked, mark = float(steady.given("state")["speed"]), "its speed"
        speeds = _speeds_around(marked, case)
        resolved = COMPARE.resolved(steady.with_values("state", {"speed": speeds}), asked_units)
        comparison = COMPARE.solved(resolved)
    estimate, units = comparison.estimate, answer.scaled_for(comparison, resolved.units)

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
    if np.isfinite(best := cruise.best_range.item()):
        aside = f"at {amount(cruise.best_speed.item(), 'speed', units)} planing, no reserve"
        headline = answer.headline("best_range", "Best range", column, (best, best, best), units)
        figures.append(figure_document(attrs.evolve(headline, note=aside)))
    return _chart(column, units, up_to_top_speed(cruise.range)), figures


def _method(label: str, comparison: Comparison) -> Document:
    prediction, weight = comparison.predictions[label], comparison.estimate.weights("drag")[label]
    description = prediction.method.description
    return {
        "name": label,
        "color": description.color,
        "summary": description.summary,
        "citation": description.citation,
        "record": record_of(prediction.method),
        "has_a_say": bool(np.any(weight > _LEAST_WEIGHT_DRAWN)),
        "weight": [str(percent(each, places=0)) for each in weight],
        "in_range": plain(prediction.in_range),
        "why": why_out_of_range(prediction),
        "curves": {name: plain(getattr(prediction, name)) for name in _CHARTED},
    }
