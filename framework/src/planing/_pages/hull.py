"""`planing hull`."""

import attrs
import numpy as np

from .._cases.data import CaseData
from .._cases.studies.hull import HullAtRest
from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import Hull
from .._model.hydrostatics import AT_REST, Hydrostatics, lines_notices
from .._model.plain import document
from .._model.quantities import declared
from .._model.values import Document
from .._plugins.citation import versions
from ..hooks import Column, Table
from .inputs import described
from .notices import arranged, case_document
from .page import Cautions, Details, Figure, Output, Page, Picture, Shown

_PRISM = {
    "length": "length, transom to chine's end",
    "beam": "greatest chine beam",
    "deadrise_deg": "dead rise at mid-length",
    "bottom_area": "projected bottom area",
}
_FLOATING = {
    "volume": Column("displaced volume", "volume"),
    "draft": Column("draft at the transom", "length"),
    "trim_deg": Column("trim of the keel", "angle"),
}


def hull_output(result: HullAtRest, case: CaseData) -> Output:
    hull, floating, units = result.hull, result.floating, case.units
    if hull.lines is None and floating is None:
        raise InputError(
            "There is no hull file.",
            field="hull.file",
            remedy="Name one, as in: planing hull boat.stl --unit mm.",
        )
    notices = lines_notices(hull) if floating is None else floating.notices

    def data() -> Document:
        at_rest = None if floating is None else floating.to_dict()
        own = {"versions": versions([]), "hull": hull, "hydrostatics": at_rest, "notices": notices}
        return case_document(case, notices) | document(own)

    return Output(
        page=lambda: _page(hull, floating, case, arranged(notices), units),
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
    return Table("Offsets", columns, list(zip(*values, strict=True)))


def _particulars(
    title: str, of: Hull | Hydrostatics, columns: dict[str, Column], units: Units
) -> Shown:
    rows = [
        [column.name, Figure(described(getattr(of, name), column.kind, units))]
        for name, column in columns.items()
        if getattr(of, name) is not None
    ]
    return Shown(Table(title, [Column(""), Column("")], rows))


def _page(
    hull: Hull, floating: Hydrostatics | None, case: CaseData, cautions: Cautions, units: Units
) -> Page:
    fields = {name: each.column for name, each in declared(Hull).items()}
    prism = {name: Column(text, fields[name].kind) for name, text in _PRISM.items()}
    tables = [_particulars("The prism that stands for it", hull, prism, units)]
    if floating is not None and not np.isnan(floating.draft).any():
        at_rest = _FLOATING | {name: fields[name] for name in AT_REST}
        tables.append(_particulars("At rest", floating, at_rest, units))
    page = Page(
        title=f"{case.title}: the hull",
        units=units,
        note=case.note,
        cautions=cautions,
        tables=tables,
    )
    if hull.lines is None:
        return page

    deadrises = hull.lines.at(np.array([0, hull.lines.length / 2])).deadrise
    aft, middle = np.degrees(deadrises)
    kind = "A round-bilge" if hull.lines.round_bilge else "A hard-chine"
    answer = [
        f"{kind} hull, with {aft:.1f}° of dead rise at the transom and {middle:.1f}° at "
        "mid-length. Check the lines plan against your own (--plot lines.png)."
    ]
    if floating is None:
        answer.append("Give its weight (--load) to see how it floats.")
    return attrs.evolve(
        page,
        answer=answer,
        details=lambda: Details(tables=[Shown(_offsets(hull, 11))]),
        pictures=[Picture("The lines that were found", "lines", (hull, floating))],
    )
