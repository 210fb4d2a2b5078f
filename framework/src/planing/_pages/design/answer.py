"""A design's output, and the figures and sentences with which its page opens."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from ..._cases.data import CaseData
from ..._cases.saving import saved_case
from ..._model.display import Unit, Units, in_unit, input_unit, listed, unit
from ..._studies.design.brief import VARIABLE
from ..._studies.design.notices import gain_in_words
from ..._studies.design.result import Design, plugins_behind
from ..notices import arranged, case_document
from ..page import Details, Headline, Output, Page, Section
from .chapters import chapters_of, craft_inputs, loadings_table, pictures_of, requirement_facts
from .checks import check_notes, checks_csv, checks_table, figures_table


def design_output(result: Design, case: CaseData) -> Output:
    return Output(
        page=lambda: _page(result, case),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: checks_csv(result, case.units),
        cautions=lambda: arranged(result.notices),
        case=functools.partial(saved_case, result, case),
    )


def _page(result: Design, case: CaseData) -> Page:
    units = case.units.scaled(power=result.power)
    figures = figures_table(result, units)
    return Page(
        title=f"{case.title}: design",
        units=units,
        note=case.note,
        inputs=[*craft_inputs(result, units), *requirement_facts(result, units)],
        headlines=list(_of_a_seaplane(result, units) if result.takeoffs else _sizes(result, units)),
        answer=list(_in_words(result)),
        cautions=arranged(result.notices),
        tables=[each for each in (checks_table(result, units), figures) if len(each.table.rows)],
        details=lambda: Details(
            tables=[loadings_table(result, units)],
            sections=[Section("On the checks", check_notes(result))],
        ),
        pictures=pictures_of(result),
        methods=plugins_behind(result),
        chapters=lambda: chapters_of(result, units),
    )


def _headline(key: str, name: str, value: float, chosen: Unit, note: str = "") -> Headline:
    return Headline(key, name, value, chosen, in_unit(value, chosen, 3), note=note)


def _sizes(result: Design, units: Units) -> Iterator[Headline]:
    assert result.drive is not None
    engines, power = result.drive.options.get("engines", 1), unit("power", units)

    def each(total: float) -> str:
        return "" if engines == 1 else f"{engines:.0f} × {in_unit(total / engines, power, 3)}, "

    yield _headline("power", "Least power", result.power, power, f"{each(result.power)}likely")
    if math.isfinite(unlucky := result.unlucky_power):
        note = f"{each(unlucky)}at the unlucky end of the band"
        yield _headline("unlucky_power", "Engine to buy", unlucky, power, note)
    if math.isfinite(diameter := result.propeller["diameter"]):
        size, pitch = input_unit("diameter", "length", units), result.propeller["pitch"]
        text = f"{in_unit(diameter, ('', size[1]), 3)} × {in_unit(pitch, size, 3)}"
        note = f"diameter × pitch, geared {result.propeller['gear_ratio']:.2f}:1"
        yield Headline("diameter", "Propeller", diameter, size, text, note=note)
    if math.isfinite(nozzle := result.nozzle_diameter):
        size = input_unit("nozzle_diameter", "length", units)
        yield _headline("nozzle_diameter", "Nozzle", nozzle, size)
    if math.isfinite(result.fuel_capacity):
        yield _headline("fuel_capacity", "Tank", result.fuel_capacity, unit("fuel", units))
    if math.isfinite(result.battery):
        yield _headline("battery", "Battery", result.battery, unit("energy", units), "usable")
    for name, value in result.chosen.items():
        assert result.search is not None
        chosen = input_unit(name, VARIABLE[name].kind, units)
        called = "Lcg" if name == "lcg" else VARIABLE[name].name.capitalize()
        note = f"given as {in_unit(result.search.own[name], chosen)}"
        yield Headline(name, called, value, chosen, in_unit(value, chosen), note=note)


def _of_a_seaplane(result: Design, units: Units) -> Iterator[Headline]:
    runs = {name: each.estimate.distance for name, each in result.takeoffs.items()}
    if np.isfinite(list(runs.values())).all():
        longest = max(runs, key=lambda name: runs[name])
        note = f"in the loading “{longest}”" if len(runs) > 1 else ""
        yield _headline("distance", "Take-off run", runs[longest], unit("distance", units), note)


def _in_words(result: Design) -> Iterator[str]:
    several = len(result.loadings) > 1
    if result.passes:
        yield f"It passes every check{' in every loading' if several else ''}."
    if several and not result.takeoffs:
        yield f"The loading “{result.worst_loading}” sets the power."
    if (search := result.search) is not None:
        if search.is_a_gain or not search.own_passes:  # no gain has a warning
            yield gain_in_words(search)
        if search.binding:
            yield f"The limits that bind: {listed(search.binding)}."
        elif result.passes:
            yield "No limit binds."
    yield "The rules' figures are estimates, and none is a finding of compliance."
