"""`planing hull`."""

from typing import Any

import numpy as np

from .._files.cases.case import Case
from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import Hull
from .._model.hydrostatics import AT_REST, Hydrostatics
from .._model.plain import plain
from .._model.quantities import declared
from .._plugins.citation import versions
from ..hooks import Column, Table
from .inputs import described
from .page import Details, Figure, Output, Page, Picture, Shown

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


def hull_output(hull: Hull, floating: Hydrostatics | None, case: Case, units: Units) -> Output:
    if hull.lines is None and floating is None:
        raise InputError("There is no hull file. Name one, as in: planing hull boat.stl --unit mm.")

    def data() -> dict[str, Any]:
        found = {"hull": hull, "hydrostatics": floating, "assumptions": case.assumptions}
        return {"title": case.title, "versions": versions([])} | dict(plain(found))

    return Output(
        lambda: _page(hull, floating, case, units),
        data,
        lambda: _offsets(hull, None),
        case.assumptions,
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
            np.degrees(lines.at(x)[2]),
        ]
        columns.append(Column("dead rise", "angle"))
    return Table("Offsets", columns, list(zip(*values, strict=True)))


def _page(hull: Hull, floating: Hydrostatics | None, case: Case, units: Units) -> Page:
    fields = {name: each.column for name, each in declared(Hull).items()}

    def table(title: str, of: Any, columns: dict[str, Column]) -> Shown:
        rows = [
            [column.name, Figure(described(getattr(of, name), column.kind, units))]
            for name, column in columns.items()
            if getattr(of, name) is not None
        ]
        return Shown(Table(title, [Column(""), Column("")], rows))

    tables = [
        table(
            "The prism that stands for it",
            hull,
            {n: Column(text, fields[n].kind) for n, text in _PRISM.items()},
        )
    ]
    warnings, remarks = [*getattr(hull.lines, "doubts", ())], case.assumptions
    if floating is None:
        remarks = [*getattr(hull.lines, "notes", ()), "Give --load and --lcg to see how it floats."]
    elif np.isnan(floating.draft).any():
        warnings.append("It finds no upright balance with this load and lcg. Check both.")
    else:
        tables.append(
            table("At rest", floating, _FLOATING | {name: fields[name] for name in AT_REST})
        )
        remarks = [*remarks, "The sides are taken as upright above the chine."]
        remarks += ["The volume is both hulls', and the rest is one's."] * bool(
            np.any(hull.hulls == 2)
        )
        top = hull.beam if hull.lines is None else max(hull.lines.chine.max(), hull.beam / 2)
        if np.any(floating.rest_draft > top):
            warnings.append("It floats so deep that the deck may be under water. Check the load.")
    answer = []
    if hull.lines is not None:
        aft, middle = np.degrees(hull.lines.at(np.array([0, hull.lines.length / 2]))[2])
        answer.append(
            f"A hard-chine hull, with {aft:.1f}° of dead rise at the transom and {middle:.1f}° at "
            f"mid-length. "
            "Check the lines against your own: --plot lines.png draws them."
        )
    return Page(
        title=f"{case.title}: the hull",
        units=units,
        note=case.note,
        answer=answer,
        warnings=warnings,
        tables=tables,
        remarks=remarks,
        details=(lambda: Details(tables=[Shown(_offsets(hull, 11))])) if hull.lines else None,
        pictures=[Picture("The lines that were found", "lines", (hull, floating))]
        * bool(hull.lines),
    )
