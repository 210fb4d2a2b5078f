"""`planing hull`."""

from collections.abc import Sequence

import attrs
import numpy as np

from .._cases.data import CaseData
from .._cases.studies.hull import HullAtRest, notices_of
from .._model.afterbody import Afterbody
from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import Hull, afterbody_lines
from .._model.hydrostatics import AT_REST, Hydrostatics
from .._model.notice import Notice
from .._model.plain import document
from .._model.proportions import PROPORTIONS
from .._model.quantities import declared
from .._model.state import numbers
from .._model.values import Document
from .._plugins.citation import versions
from ..hooks import Column, Table
from .inputs import described
from .notices import arranged, case_document
from .page import Details, Figure, Output, Page, Picture, Section, Shown

_PRISM = {
    "length": "length, {} to chine's end",
    "beam": "greatest chine beam",
    "deadrise_deg": "dead rise at mid-length",
    "bottom_area": "projected bottom area",
}
_AFTERBODY = {
    "length": Column("length, step to sternpost", "length"),
    "step_height": Column("step height", "length"),
    "keel_angle_deg": Column("keel angle", "angle"),
    "sternpost_angle_deg": Column("sternpost angle", "angle"),
    "stern_beam": Column("stern beam", "length"),
}
_FLOATING = {
    "volume": Column("displaced volume", "volume"),
    "draft": Column("draft at the {}", "length"),
    "trim_deg": Column("trim of the keel", "angle"),
}


def hull_output(result: HullAtRest, case: CaseData) -> Output:
    hull, floating, units = result.hull, result.floating, case.units
    if hull.lines is None and hull.afterbody is None and floating is None:
        raise InputError(
            "There is no hull file.",
            field="hull.file",
            remedy="Name one, as in: planing hull boat.stl --unit mm.",
        )
    notices = notices_of(result)

    def data() -> Document:
        at_rest = None if floating is None else floating.to_dict()
        own = {"versions": versions([]), "hull": hull, "hydrostatics": at_rest, "notices": notices}
        return case_document(case, notices) | document(own)

    return Output(
        page=lambda: _page(hull, floating, case, notices, units),
        data=data,
        csv=lambda: _offsets(hull, None),
        cautions=lambda: arranged(notices),
    )


def _offsets(hull: Hull, count: int | None) -> Table:
    """As `read_hull` takes them back; or, for reading, at `count` stations with the dead rise."""
    names = ("distance from transom", "keel height", "chine half-breadth", "chine height")
    columns = [Column(name, "length") for name in names]
    if (lines := hull.lines) is None:
        return Table("Offsets", columns, [])
    x = lines.x if count is None else np.linspace(0, lines.length, count)
    values = [
        x,
        *(np.interp(x, lines.x, each) for each in (lines.keel, lines.half_beam, lines.chine)),
    ]
    if count is not None:
        values = [
            *(np.round(each / lines.beam, 4) * lines.beam for each in values),
            np.degrees(lines.at(x).deadrise),
        ]
        columns.append(Column("dead rise", "angle"))
    rows = list(zip(*values, strict=True))
    if hull.afterbody is not None and count is None:
        aft = afterbody_lines(hull)
        rows = [
            *zip(aft.x, aft.keel, aft.half_beam, aft.chine, strict=True),
            *((along + aft.length, *section) for along, *section in rows),
        ]
    return Table("Offsets", columns, rows)


def _particulars(
    title: str, of: Hull | Afterbody | Hydrostatics, columns: dict[str, Column], units: Units
) -> Shown:
    rows = [
        [column.name, Figure(described(getattr(of, name), column.kind, units))]
        for name, column in columns.items()
        if getattr(of, name) is not None
    ]
    return Shown(Table(title, [Column(""), Column("")], rows))


def _page(
    hull: Hull,
    floating: Hydrostatics | None,
    case: CaseData,
    notices: Sequence[Notice],
    units: Units,
) -> Page:
    proportions = [each.text for each in notices if each.kind == PROPORTIONS]
    cautions = arranged([each for each in notices if each.kind != PROPORTIONS])
    fields = {name: each.column for name, each in declared(Hull).items()}
    end = "transom" if hull.afterbody is None else "step"
    prism = {name: Column(text.format(end), fields[name].kind) for name, text in _PRISM.items()}
    tables = [_particulars("The prism that stands for it", hull, prism, units)]
    if hull.afterbody is not None:
        tables.append(_particulars("The afterbody", hull.afterbody, _AFTERBODY, units))
    if floating is not None and not np.isnan(floating.draft).any():
        at_rest = {name: Column(c.name.format(end), c.kind) for name, c in _FLOATING.items()}
        at_rest |= {name: fields[name] for name in AT_REST}
        if np.isfinite(floating.metacentric_height).all():
            at_rest["metacentric_height"] = Column("metacentric height", "length")
        tables.append(_particulars("At rest", floating, at_rest, units))
    page = Page(
        title=f"{case.title}: the hull",
        units=units,
        note=case.note,
        cautions=cautions,
        tables=tables,
    )
    if proportions:
        page = attrs.evolve(page, sections=[Section("Proportions", proportions)])
    is_one_hull = not any(np.ndim(value) for _, value in numbers(hull))
    picture = Picture("The lines that were found", "lines", (hull, floating))
    if hull.lines is None and hull.afterbody and hull.length is not None and is_one_hull:
        sketch = attrs.evolve(picture, caption="The hull as its particulars have it")
        return attrs.evolve(page, pictures=[sketch])
    if hull.lines is None:
        return page

    deadrises = hull.lines.at(np.array([0, hull.lines.length / 2])).deadrise
    aft, middle = np.degrees(deadrises)
    kind = "A round-bilge" if hull.lines.round_bilge else "A hard-chine"
    answer = [
        f"{kind} hull, with {aft:.1f}° of dead rise at the {end} and {middle:.1f}° at "
        "mid-length. Check the lines plan against your own (--plot lines.png)."
    ]
    if floating is None:
        answer.append("Give its weight (--load) to see how it floats.")
    return attrs.evolve(
        page,
        answer=answer,
        details=lambda: Details(tables=[Shown(_offsets(hull, 11))]),
        pictures=[picture] if is_one_hull or hull.afterbody is None else [],
    )
