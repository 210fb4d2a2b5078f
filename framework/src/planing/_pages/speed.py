"""`planing speed`."""

import attrs
import numpy as np

from .._cases.data import CaseData
from .._cases.engine import bare_boat
from .._model.display import Units, amount, in_unit, propeller_unit, unit
from .._model.quantities import FOUND, Axes, in_the_shape
from .._model.values import Array
from .._studies.powering.top_speed_result import TopSpeed, craft_behind
from ..hooks import Column, Table
from . import answer, support
from . import page as parts
from .engine import boat_inputs, drive_section, plugins_of
from .inputs import axis_columns
from .notices import arranged, case_document
from .page import Cautions, Details, Headline, Output, Page, Picture, Shown

_SPEED = Column("top speed", "speed")
_METHODS_KEY = "Each method's own speed is without the tank correction or any allowance."


def speed_output(result: TopSpeed, case: CaseData, *, in_full: bool = True) -> Output:
    """If not `in_full`, its page lacks the lowest planing speed, which takes a search."""
    units = case.units

    def cautions() -> Cautions:
        return arranged(result.notices, boat_axes(result, case), units)

    return Output(
        page=lambda: _page(result, case, cautions(), in_full),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
        cautions=cautions,
        # That a power never planes is an answer too, and it comes with a margin.
        answered=bool(np.any(np.isfinite(result.estimate) | np.isfinite(result.hump_margin))),
    )


def boat_axes(result: TopSpeed, case: CaseData) -> Axes:
    """What was given for each craft. Its speed is the answer, and no input."""
    return in_the_shape(case.listed_axes(bare_boat(case)), np.shape(result.estimate))


def _csv(result: TopSpeed) -> Table:
    band = {"estimate": result.estimate, "low": result.low, "high": result.high}
    in_range = {**dict.fromkeys(band, result.running.in_range), **result.in_range}
    shared = {
        Column("power", "power"): result.power,
        Column("efficiency"): result.efficiency,
        Column("hump_margin", "percent"): result.hump_margin,
        Column("stuck_speed", "speed"): result.stuck_speed,
        Column("reason"): result.reason,
        Column("rpm"): result.rpm,
        Column("slip", "percent"): result.slip,
        Column("suitable_pitch", "length"): result.suitable_pitch,
        Column("diameter", "length"): result.propeller["diameter"],
        Column("pitch", "length"): result.propeller["pitch"],
        Column("gear_ratio"): result.propeller["gear_ratio"],
        Column("nozzle_diameter", "length"): result.nozzle_diameter,
        Column("lowest_planing_speed", "speed"): result.lowest_planing_speed,
    }
    rows = [
        [label, point + 1, *row]
        for label, speeds in {**band, **result.speeds}.items()
        for point, row in enumerate(np.broadcast(speeds, in_range[label], *shared.values()))
    ]
    own = [Column("method"), Column("point"), Column("top_speed", "speed"), Column("in_range")]
    return Table("", [*own, *shared], rows)


def _page(result: TopSpeed, case: CaseData, cautions: Cautions, in_full: bool) -> Page:
    estimate = result.running
    units = units_for(result, case)

    page = Page(
        title=f"{case.title}: top speed",
        units=units,
        note=case.note,
        inputs=boat_inputs(result, case, units),
        cautions=cautions,
        details=lambda: _details(result, units),
        methods=plugins_of(result),
    )
    if np.size(result.estimate) > 1:
        return attrs.evolve(page, tables=[_craft_table(result, case, units)])
    page = attrs.evolve(
        page, pictures=[Picture("Power needed and power available", "power", (result,))]
    )
    if np.isnan(result.estimate).all():
        return page
    return attrs.evolve(
        page,
        headlines=headlines_of(result, units),
        answer=[
            *over_the_hump(result, units),
            *(holds_the_plane(result, units) if in_full else ()),
            *sized_to_suit(result, units),
            *support.breakdown(estimate, units),
        ],
    )


def units_for(result: TopSpeed, case: CaseData) -> Units:
    return answer.scaled_for(result.running, case.units).scaled(power=result.power)


def headlines_of(result: TopSpeed, units: Units) -> list[Headline]:
    """Of one craft that has a top speed."""
    estimate = result.running
    return [
        top_speed_headline(result, units),
        *propeller_headlines(result, units),
        *answer.estimate_headline(estimate, "total_drag", units),
        *answer.estimate_headline(estimate, FOUND[estimate.state.condition][0], units),
        *answer.correction_headline(estimate),
    ]


def top_speed_headline(result: TopSpeed, units: Units) -> Headline:
    speeds = result.estimate, result.low, result.high
    return answer.headline("top_speed", "Top speed", _SPEED, speeds, units)


def propeller_headlines(result: TopSpeed, units: Units) -> list[Headline]:
    if np.isnan(result.slip).all():
        return []
    rpm, slip, pitch = (each.item() for each in (result.rpm, result.slip, result.suitable_pitch))
    chosen = propeller_unit(units)
    return [
        Headline("rpm", "Engine", rpm, ("rpm", 1.0), f"{round(rpm, -1):.0f} rpm"),
        Headline("slip", "Slip", slip, unit("percent"), f"{slip:.0%}"),
        Headline(
            "suitable_pitch",
            "Suitable pitch",
            pitch,
            chosen,
            in_unit(pitch, chosen, 3),
            note="to reach the rated rpm",
        ),
    ]


def over_the_hump(result: TopSpeed, units: Units) -> list[str]:
    if not result.over_hump.all():
        return []
    margin, speed = result.hump_margin.item(), amount(result.hump_speed.item(), "speed", units)
    return [f"It gets over the hump with {margin:.0%} thrust to spare, at {speed}."]


def holds_the_plane(result: TopSpeed, units: Units) -> list[str]:
    if not result.over_hump.all() or np.isnan(lowest := result.lowest_planing_speed.item()):
        return []
    return [f"It holds the plane down to about {amount(lowest, 'speed', units)}."]


def _sizes(result: TopSpeed) -> dict[str, Array]:
    """Of the drive's parts that the user did not give."""
    if result.drive is None or craft_behind(result).powering.efficiency is not None:
        return {}
    sizes = {**result.propeller, "nozzle_diameter": result.nozzle_diameter}
    return {
        name: values
        for name, values in sizes.items()
        if result.drive.options.get(name) is None and np.isfinite(values).any()
    }


def sized_to_suit(result: TopSpeed, units: Units) -> list[str]:
    sizes = {name: values.item() for name, values in _sizes(result).items()}
    chosen = propeller_unit(units)
    if "nozzle_diameter" in sizes:
        return [f"The nozzle that suits it is {in_unit(sizes['nozzle_diameter'], chosen, 3)} wide."]
    if "diameter" not in sizes:  # a pitch alone has its headline
        return []
    diameter, pitch = (in_unit(sizes[name], chosen, 3) for name in ("diameter", "pitch"))
    return [
        f"The propeller that suits it has a diameter of {diameter} and a pitch of {pitch}, geared "
        f"{sizes['gear_ratio']:.2f}:1. Another gear needs a pitch in proportion."
    ]


def _details(result: TopSpeed, units: Units) -> Details:
    comparison, predictions = result.comparison, result.comparison.predictions
    tables = support.friction_tables(comparison, units)
    if np.size(result.estimate) == 1:
        tables.insert(0, _methods_table(result, list(predictions), "Every method"))
    return Details(
        tables=tables,
        sections=[
            answer.estimate_section(comparison.estimate, predictions),
            drive_section(result),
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
        validity = answer.validity_in_words(result.comparison.predictions[label])
        rows.append([label, weight, result.speeds[label].item(), validity])
    columns = [Column("method"), Column("weight\nin drag"), _SPEED, Column("at the estimate")]
    return Shown(Table(title, columns, rows), key=_METHODS_KEY)


def _craft_table(result: TopSpeed, case: CaseData, units: Units) -> Shown:
    columns = axis_columns(boat_axes(result, case), units, slice(None))
    columns |= {
        _SPEED: np.ravel(result.estimate),
        Column("from", "speed"): np.ravel(result.low),
        Column("to", "speed"): np.ravel(result.high),
        Column("hump margin", "percent"): np.ravel(result.hump_margin),
        Column("sticks at", "speed"): np.ravel(result.stuck_speed),
    }
    if np.isfinite(result.slip).any():
        columns[Column("rpm")] = np.ravel(result.rpm)
        columns[Column("slip", "percent")] = np.ravel(result.slip)
    symbol, size = propeller_unit(units)
    for name, values in _sizes(result).items():
        if name == "gear_ratio":
            columns[Column("gear")] = np.ravel(values)
        else:
            columns[Column(f"{name.removesuffix('_diameter')}\n{symbol}")] = np.ravel(values) / size
    return Shown(parts.table_of("", columns))
