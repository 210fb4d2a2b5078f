"""`planing speed`."""

from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from .._files.cases.case import Case
from .._model.display import Units, amount, listed
from .._model.state import State
from .._studies.top_speed import TopSpeed
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .comparison import case_data
from .inputs import axis_columns, described, state_inputs
from .page import Details, Output, Page, Picture, Section, Shown

_SPEED = Column("top speed", "speed")
_OPEN_BAND = "The likely range is open: at one end of it, no method gives a drag."
_THRUST = (
    "Below top speed the propeller is less efficient: its thrust is taken to rise in a straight "
    "line to twice that at top speed, at rest."
)


def speed_output(result: TopSpeed, case: Case, units: Units) -> Output:
    def csv() -> Table:
        sources = {"estimate": result.estimate, "low": result.low, "high": result.high}
        in_range = {
            **dict.fromkeys(sources, result.comparison.estimate.in_range),
            **result.in_range,
        }
        shared = {
            Column("power", "power"): result.power,
            Column("efficiency"): result.efficiency,
            Column("hump_margin", "percent"): result.hump_margin,
            Column("stuck_speed", "speed"): result.stuck_speed,
            Column("reason"): result.reason,
        }
        rows = [
            [label, point + 1, *row]
            for label, speeds in (sources | dict(result.speeds)).items()
            for point, row in enumerate(np.broadcast(speeds, in_range[label], *shared.values()))
        ]
        own = [Column("method"), Column("point"), Column("top_speed", "speed"), Column("in_range")]
        return Table("", [*own, *shared], rows)

    said = case_data(case, result.comparison)
    said["assumptions"] = [*_assumptions(result), *said["assumptions"], _THRUST]
    return Output(
        lambda: _page(result, case, units, said["assumptions"]),
        lambda: said | result.to_dict(),
        csv,
        [*said["assumptions"], *result.faults.values()],
    )


def _assumptions(result: TopSpeed) -> Iterator[str]:
    if result.efficiency_assumed:
        yield "A propulsive efficiency of 0.5 is assumed, and the range allows for 0.4 to 0.6."
    yield from filter(None, [answer.left_out(result.comparison.state)])


def _page(result: TopSpeed, case: Case, units: Units, assumptions: list[str]) -> Page:
    comparison, lone = result.comparison, np.size(result.estimate) == 1
    estimate, predictions = comparison.estimate, comparison.predictions
    units = answer.scaled_for(estimate, predictions, units).scaled(power=result.power)
    found = bool(np.isfinite(result.estimate).any())
    speaking = answer.speaking(estimate) if found else []
    inputs = [each for each in state_inputs(comparison.state, units) if each[0] != "speed"]
    inputs += [
        ("engine", described(result.power, "power", units)),
        ("efficiency", described(result.efficiency, "", units)),
    ]
    figures = [
        answer.headline("Top speed", _SPEED, (result.estimate, result.low, result.high), units)
    ]
    return Page(
        title=f"{case.title}: top speed",
        units=units,
        note=case.note,
        inputs=inputs,
        headlines=[*figures, *answer.headlines(estimate, units)[::2]] if lone and found else (),
        answer=[
            *(_verdict(result, units) if lone else ()),
            support.breakdown(estimate, units) * (lone and found),
            *[answer.BAND] * found,
        ],
        warnings=[
            *(_hump_warnings(result, units) if lone else ()),
            *(() if lone else _reasons(result)),
            *[_OPEN_BAND]
            * bool(np.any(np.isfinite(result.estimate) & np.isnan(result.low + result.high))),
            *(
                answer.warnings_among(estimate, np.isfinite(result.estimate), units)
                if found
                else ()
            ),
            *result.faults.values(),
        ],
        tables=[_methods(result, speaking)] * bool(speaking) if lone else [_points(result, units)],
        remarks=[answer.the_rest(predictions, speaking) * found, *assumptions[:-1]],
        details=lambda: Details(
            tables=[_methods(result, list(predictions), "Every method")] * lone,
            sections=[
                Section(
                    "The model",
                    [
                        _THRUST,
                        "The propeller's side force and its suction on the hull are left out.",
                    ],
                ),
                support.limits_section(predictions),
                support.provenance_section(predictions, ["drag", "trim_deg"]),
                *support.addon_sections(estimate, units),
            ],
        ),
        pictures=[Picture("Power needed and power available", "power", (result,))] * lone,
        methods=support.plugins_of(comparison),
    )


def _verdict(result: TopSpeed, units: Units) -> Iterator[str]:
    margin, speed, reason = (
        np.ravel(v)[0] for v in (result.hump_margin, result.hump_speed, result.reason)
    )
    yield reason
    if margin > 0:
        yield (
            f"It gets over the hump with {margin:.0%} thrust to spare, at "
            f"{amount(speed, 'speed', units)} "
            "(if thrust at rest is twice that at top speed)."
        )


def _reasons(result: TopSpeed) -> Iterator[str]:
    reasons = np.ravel(result.reason)
    for reason in filter(None, dict.fromkeys(reasons)):
        rows = [str(row + 1) for row in np.flatnonzero(reasons == reason)]
        yield (
            f"Row{'s' * bool(rows[1:])} {listed(rows[:5])}{' and more' * bool(rows[5:])}: {reason}"
        )


def _hump_warnings(result: TopSpeed, units: Units) -> Iterator[str]:
    margin, stuck = (np.ravel(each)[0] for each in (result.hump_margin, result.stuck_speed))
    if np.isfinite(stuck):
        beyond = " The top speed holds only if it is helped over." * bool(
            stuck < 0.999 * result.estimate
        )
        yield (
            f"It does not get over the hump: it sticks at {amount(stuck, 'speed', units)}, and "
            f"lacks {-margin:.0%} of the thrust that planing needs.{beyond}"
        )
    elif 0 < margin < 0.25:
        yield "The margin at the hump is within the doubt in the drag, so it may not plane."


def _methods(result: TopSpeed, labels: list[str], title: str = "") -> Shown:
    weights, rows = result.comparison.estimate.weights("drag"), []
    for label in labels:
        speed, inside, weight = (
            np.ravel(v[label])[0] for v in (result.speeds, result.in_range, weights)
        )
        standing = "" if np.isnan(speed) else "in range" if inside else "out of range"
        rows.append([label, parts.percent(weight, places=0), speed, standing])
    return Shown(
        Table(title, [Column("method"), Column("weight\nin drag"), _SPEED, Column("")], rows)
    )


def _points(result: TopSpeed, units: Units) -> Shown:
    state: State = attrs.evolve(result.comparison.state, speed=0.0)
    shape = np.shape(result.estimate)
    columns: dict[Column, Any] = dict(axis_columns(state, units, slice(None)))
    values = {
        Column("engine", "power"): result.power,
        Column("efficiency"): result.efficiency,
        _SPEED: result.estimate,
        Column("from", "speed"): result.low,
        Column("to", "speed"): result.high,
        Column("hump margin", "percent"): result.hump_margin,
        Column("sticks at", "speed"): result.stuck_speed,
    }
    columns |= {column: np.broadcast_to(each, shape).ravel() for column, each in values.items()}
    return Shown(Table("", list(columns), list(zip(*columns.values(), strict=True))))
