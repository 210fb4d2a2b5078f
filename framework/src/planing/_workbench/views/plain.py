"""The view of any study that has no layout of its own, and that of a hull."""

import math

import attrs

from ..._cases.data import CaseData
from ..._cases.studies.hull import HullAtRest, notices_of
from ..._model.display import Units
from ..._model.errors import Field, MissingError
from ..._pages.answer import headline
from ..._pages.page import Headline, Page
from ..._study_table.rows import HULL
from ..._study_table.study import Result, Study
from ...hooks import Column
from .methods import about_the_method
from .screen import Content, Panel, Rest, Screen


def plain_screen(study: Study[Result], result: Result, case: CaseData) -> Screen:
    output = study.output(result, case)
    page = output.page()
    return Screen(
        case=case,
        headlines=page.headlines,
        output=attrs.evolve(output, page=lambda: page),
        find_notices=lambda: getattr(result, "notices", ()),
        work_out=_rest,
    )


def _rest(page: Page) -> Rest:
    def charts() -> Content:
        about = {each.name: about_the_method(each) for each in page.methods}
        return Content(pictures=page.pictures, methods=about)

    panels = [Panel("", lambda: Content(tables=page.tables)), Panel("", charts)]
    return Rest(panels=panels)


def _particulars(result: HullAtRest, units: Units) -> list[Headline]:
    hull, floating = result.hull, result.floating
    figures = [
        ("length", "Bottom's length", "length", hull.length),
        ("beam", "Chine beam", "length", hull.beam),
        ("deadrise_deg", "Dead rise", "angle", hull.deadrise_deg),
    ]
    if hull.afterbody is not None:
        angle = float(hull.afterbody.sternpost_angle_deg)
        figures.append(("sternpost_angle_deg", "Sternpost angle", "angle", angle))
    if floating is not None:
        end = "transom" if hull.afterbody is None else "step"
        figures.append(("draft", f"Draft at the {end}", "length", floating.draft))
        figures.append(("trim_deg", "Trim at rest", "angle", floating.trim_deg))
    return [
        headline(key, name, Column(name, kind), (value,) * 3, units)
        for key, name, kind, value in figures
        if isinstance(value, float) and math.isfinite(value)
    ]


def hull_screen(case: CaseData) -> Screen:
    if (
        "file" not in case.given("hull")
        and "load" not in case.given("state")
        and not case.has_an_afterbody
    ):
        raise MissingError(
            "There is no hull file.",
            field="state.load",
            remedy=(
                "Drop one on the page. Or give the particulars and ",
                Field("state.load"),
                ", to see how it floats.",
            ),
        )
    result = HULL.solved(case)
    hull = result.hull
    no_lines = "Drop a mesh, a CAD file or a table of offsets on the page to see its lines."
    return Screen(
        case=case,
        headlines=_particulars(result, case.units),
        output=HULL.output(result, case),
        find_notices=lambda: notices_of(result),
        more=[no_lines] if hull.lines is None else [],
        work_out=_lines_and_particulars,
    )


def _lines_and_particulars(page: Page) -> Rest:
    pictures = [attrs.evolve(each, wide=True) for each in page.pictures]
    panels = [
        Panel("", lambda: Content(pictures=pictures)),
        Panel("Particulars", lambda: Content(tables=page.tables)),
    ]
    return Rest(panels=panels)
