"""`planing speed`."""

import attrs
import numpy as np

from .._files.cases.data import CaseData
from .._model.display import Units, amount
from .._model.quantities import FOUND
from .._studies.top_speed import TopSpeed
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .inputs import Axes, Axis, axes_of, axis_columns, described, state_inputs
from .notices import arranged, case_document
from .page import Cautions, Details, Output, Page, Picture, Section, Shown

_SPEED = Column("top speed", "speed")
_MODEL = (
    "Below top speed the propeller is less efficient: its thrust is taken to rise in a straight "
    "line to twice that at top speed, at rest.",
    "The propeller's side force and its suction on the hull are left out.",
)


def speed_output(result: TopSpeed, case: CaseData, units: Units) -> Output:
    def cautions() -> Cautions:
        return arranged(result.notices, _axes(result), units)

    return Output(
        page=lambda: _page(result, case, cautions(), units),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
        cautions=cautions,
        # That a power never planes is an answer too, and it comes with a margin.
        answered=bool(np.any(np.isfinite(result.estimate) | np.isfinite(result.hump_margin))),
    )


def _axes(result: TopSpeed) -> Axes:
    """What was given for each craft. Its speed is the answer, and no input."""
    axes = axes_of(attrs.evolve(result.comparison.state, speed=np.ones(np.shape(result.estimate))))
    axes.pop("speed", None)
    for name, column in (
        ("power", Column("engine", "power")),
        ("efficiency", Column("efficiency")),
    ):
        if np.size(values := getattr(result, name)) > 1:
            axes[name] = Axis(column, np.broadcast_to(values, np.shape(result.estimate)))
    return axes


def _csv(result: TopSpeed) -> Table:
    band = {"estimate": result.estimate, "low": result.low, "high": result.high}
    in_range = {**dict.fromkeys(band, result.comparison.estimate.in_range), **result.in_range}
    shared = {
        Column("power", "power"): result.power,
        Column("efficiency"): result.efficiency,
        Column("hump_margin", "percent"): result.hump_margin,
        Column("stuck_speed", "speed"): result.stuck_speed,
        Column("reason"): result.reason,
    }
    rows = [
        [label, point + 1, *row]
        for label, speeds in {**band, **result.speeds}.items()
        for point, row in enumerate(np.broadcast(speeds, in_range[label], *shared.values()))
    ]
    own = [Column("method"), Column("point"), Column("top_speed", "speed"), Column("in_range")]
    return Table("", [*own, *shared], rows)


def _page(result: TopSpeed, case: CaseData, cautions: Cautions, units: Units) -> Page:
    comparison, estimate = result.comparison, result.comparison.estimate
    units = answer.scaled_for(comparison, units).scaled(power=result.power)
    inputs = [each for each in state_inputs(comparison.state, units) if each[0] != "speed"]
    inputs.append(("engine", described(result.power, "power", units)))
    inputs.append(("efficiency", described(result.efficiency, "", units)))
    page = Page(
        title=f"{case.title}: top speed",
        units=units,
        note=case.note,
        inputs=inputs,
        cautions=cautions,
        details=lambda: _details(result, units),
        methods=support.plugins_of(comparison),
    )
    if np.size(result.estimate) > 1:
        return attrs.evolve(page, tables=[_craft_table(result, units)])
    page = attrs.evolve(
        page, pictures=[Picture("Power needed and power available", "power", (result,))]
    )
    if np.isnan(result.estimate).all():
        return page
    return attrs.evolve(
        page,
        headlines=[
            answer.headline("Top speed", _SPEED, (result.estimate, result.low, result.high), units),
            *answer.estimate_headline(estimate, "total_drag", units),
            *answer.estimate_headline(estimate, FOUND[comparison.state.condition][0], units),
            *answer.correction_headline(estimate),
        ],
        answer=[*_over_the_hump(result, units), *support.breakdown(estimate, units)],
        tables=[_methods_table(result, answer.leading_methods(estimate, comparison.predictions))],
    )


def _over_the_hump(result: TopSpeed, units: Units) -> list[str]:
    if not result.over_hump.all():
        return []
    margin, speed = result.hump_margin.item(), amount(result.hump_speed.item(), "speed", units)
    return [f"It gets over the hump with {margin:.0%} thrust to spare, at {speed}."]


def _details(result: TopSpeed, units: Units) -> Details:
    comparison, predictions = result.comparison, result.comparison.predictions
    tables = support.friction_tables(comparison, units)
    if np.size(result.estimate) == 1:
        tables.insert(0, _methods_table(result, list(predictions), "Every method"))
    return Details(
        tables=tables,
        sections=[
            answer.estimate_section(comparison.estimate, predictions),
            Section("The model", _MODEL),
            support.limits_section(predictions),
            support.provenance_section(predictions, ["drag", "trim_deg"]),
            support.addon_section(comparison),
        ],
    )


def _methods_table(result: TopSpeed, labels: list[str], title: str = "") -> Shown:
    """Weights and ranges are at the estimated top speed, as the warnings are."""
    weights, rows = result.comparison.estimate.weights("drag"), []
    for label in labels:
        weight = parts.percent(weights[label].item(), places=0)
        standing = answer.standing_in_words(result.comparison.predictions[label])
        rows.append([label, weight, result.speeds[label].item(), standing])
    columns = [Column("method"), Column("weight\nin drag"), _SPEED, Column("at the estimate")]
    return Shown(Table(title, columns, rows))


def _craft_table(result: TopSpeed, units: Units) -> Shown:
    columns = axis_columns(_axes(result), units, slice(None))
    columns |= {
        _SPEED: np.ravel(result.estimate),
        Column("from", "speed"): np.ravel(result.low),
        Column("to", "speed"): np.ravel(result.high),
        Column("hump margin", "percent"): np.ravel(result.hump_margin),
        Column("sticks at", "speed"): np.ravel(result.stuck_speed),
    }
    return Shown(parts.table_of("", columns))
