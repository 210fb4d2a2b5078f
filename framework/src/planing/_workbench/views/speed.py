"""The view "Speed and range"."""

import attrs
import numpy as np
from matplotlib.axes import Axes

from ..._cases.data import CaseData
from ..._cases.engine import bare_boat
from ..._model.display import Units, amount, in_unit, unit
from ..._model.errors import Field, InputError, MissingError
from ..._model.notice import culprit_of
from ..._model.quantities import FOUND
from ..._model.suspect_inputs import suspect_inputs
from ..._pages import answer
from ..._pages.comparison_csv import comparison_csv
from ..._pages.cruise import lowest_headline
from ..._pages.page import Headline, Page, Picture
from ..._pages.speed import headlines_of, speed_output, units_for
from ..._studies.powering.cruise import Cruise, cruise_of
from ..._studies.powering.top_speed_result import TopSpeed, craft_behind
from ..._study_table.rows import COMPARE, CRUISE, TOP_SPEED
from ...hooks import Column
from ...plots import _style as style
from .compare import methods_table
from .curves import POINTS, Craft, curves_picture, mark_a_speed, runs_in_this_condition
from .methods import along_the_speeds
from .screen import Content, Panel, Rest, Screen
from .side_view import side_view

_RANGE, _RUN_TIME = Column("range", "range"), Column("run time", "endurance")


def speed_screen(case: CaseData) -> Screen:
    """`case` is as it was given, in its units, since more than one study resolves it."""
    boat = case.with_section(
        "state", {k: v for k, v in case.given("state").items() if k != "speed"}
    )
    resolved = TOP_SPEED.resolved(boat, case.units)
    if "power" not in case.given("engine"):
        bare_boat(resolved)  # the hull and the weight are asked for first
        raise MissingError(
            "There is no engine.",
            field="engine.power",
            remedy=("Give ", Field("engine.power"), ". For a craft without one, open Compare."),
        )
    top = _top_speed(resolved)
    units, lcg = units_for(top, resolved), resolved.section("state").get("lcg")
    has_an_answer = np.isfinite(top.estimate)
    return Screen(
        case=resolved,
        headlines=headlines_of(top, units) if has_an_answer else [],
        side_view=side_view(top.running, lcg, units) if has_an_answer else None,
        output=speed_output(top, resolved, in_full=False),
        find_notices=lambda: top.notices,
        work_out=lambda page: _rest(top, page, case, resolved),
    )


def _top_speed(resolved: CaseData) -> TopSpeed:
    try:
        return TOP_SPEED.solved(resolved)
    except InputError as error:
        # A boat that cannot run refuses any known speed, and that speed is then not to blame.
        if error.field == "engine.known_speed":
            for doubt in suspect_inputs(bare_boat(resolved), resolved.units):
                raise InputError(
                    doubt.text,
                    field=TOP_SPEED.place_of(culprit_of(doubt)),
                    remedy="Mend that, and the known speed can be used.",
                ) from None
        raise


def _rest(top: TopSpeed, page: Page, case: CaseData, resolved: CaseData) -> Rest:
    panels, headlines, cruise = [], [], cruise_of(top)
    if "speed" in case.given("state"):
        panels.append(Panel("At the speed given", lambda: _at_the_speed_given(case, page.units)))
    if cruise is not None:
        cruise = attrs.evolve(cruise, context=resolved.context())
        headlines = [*_range_headlines(cruise, page.units), *lowest_headline(top, page.units)]
    panels.append(Panel("Against speed", lambda: _curves(top, cruise, page.units)))
    if cruise is not None:
        panels.append(Panel("From rest to full throttle", lambda: _cruise(cruise, resolved, top)))
    return Rest(headlines=headlines, panels=panels)


def _range_headlines(cruise: Cruise, units: Units) -> list[Headline]:
    if not np.isfinite(best := cruise.best_range.item()):
        return []
    speed = cruise.best_speed.item()
    farthest = answer.headline("best_range", "Best range", _RANGE, (best,) * 3, units)
    headlines = [attrs.evolve(farthest, note=f"at {amount(speed, 'speed', units)}, no reserve")]
    if np.isfinite(cruise.battery_power).any():
        hours, flat_out = unit(_RUN_TIME.kind), cruise.endurance[-1]
        text, note = in_unit(best / speed, hours, 2), f"{in_unit(flat_out, hours, 2)} flat out"
        headlines.append(Headline("run_time", "Run time", best / speed, hours, text, note=note))
    return headlines


def _at_the_speed_given(case: CaseData, units: Units) -> Content:
    """At the fastest, if the case lists several."""
    speed = float(np.max(case.given("state")["speed"]))
    there = case.with_section("measured", {}).with_values("state", {"speed": speed})
    resolved = COMPARE.resolved(there, units)
    comparison = COMPARE.solved(resolved)
    page = COMPARE.output(comparison, resolved).page()
    figures = "; ".join(f"{each.name.lower()} {each.text}" for each in page.headlines)
    at, shown = amount(speed, "speed", units), methods_table(comparison, in_brief=True)
    table = attrs.evolve(shown.table, title=f"The methods at {at}")
    return Content(
        sentences=[f"At {at}: {figures}.", *page.cautions.warnings],
        tables=[attrs.evolve(shown, table=table)],
    )


def _curves(top: TopSpeed, cruise: Cruise | None, units: Units) -> Content:
    mark, powered = ("top speed", float(top.estimate)), craft_behind(top)
    craft, state = Craft(powered.state, powered.estimator), powered.state
    # Without a top speed, the state is where the volume Froude number is 1.
    fastest = 1.12 * mark[1] if cruise is not None else 3 * top.running.state.speed
    along = craft.at_speeds(np.linspace(0, fastest, POINTS + 1)[1:])
    runs = runs_in_this_condition(powered.estimator.runs, state)
    pictures = [
        curves_picture(along, "total_drag", mark, runs, {}),
        Picture("Power needed and power available", "power", (top,)),
        curves_picture(along, FOUND[state.condition][0], mark, runs, {}),
    ]
    if cruise is not None:
        pictures.append(_consumption(cruise))
    return Content(
        pictures=pictures,
        methods=along_the_speeds(along, mark[1] if cruise else fastest, units),
        sheets=[attrs.evolve(comparison_csv(along, None), title="Against speed")],
    )


def _consumption(cruise: Cruise) -> Picture:
    """The range; or, with no tank or battery, what is known of the consumption."""
    fine = cruise.at(np.linspace(0.03, 1, 80) * cruise.top.estimate)
    known = {
        _RANGE: fine.range,
        Column("fuel flow", "flow"): fine.fuel_flow,
        Column("shaft power", "power"): fine.shaft_power,
    }
    column = next(each for each, values in known.items() if np.isfinite(values).any())

    def draw(*, ax: Axes, units: Units) -> None:
        x_size, y_size = style.labeled(style.axes(ax), Column("speed", "speed"), column, units)
        x, y = fine.speed / x_size, known[column] / y_size
        ax.plot(x, y, color=style.INK, linewidth=2.8, label="estimate", gid=style.ESTIMATE)
        ax.axvspan(0, x[fine.bridged].max(initial=0), color=style.BAND, label="derived", zorder=0)
        mark_a_speed(ax, "best cruise", fine.best_speed.item(), units)
        # A slow boat goes so far that it would flatten the rest.
        ax.set(xlim=(0, x[-1]), ylim=(0, min(1.08 * np.nanmax(y), 2 * np.nanmax(y[len(y) // 2 :]))))
        style.legend(ax)

    return Picture(column.name.capitalize(), draw, ())


def _cruise(cruise: Cruise, resolved: CaseData, top: TopSpeed) -> Content:
    output = CRUISE.output(cruise, resolved)
    page, told = output.page(), {each.text for each in top.notices}
    cautions = (*page.cautions.warnings, *page.cautions.assumptions)
    return Content(
        sentences=[each for each in cautions if not any(text in each for text in told)],
        tables=page.tables,
        sheets=[attrs.evolve(output.csv(), title="The cruise")],
    )
