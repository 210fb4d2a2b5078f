"""Arranging a result's notices. Pages find none of their own."""

from collections.abc import Sequence

from .._cases.data import CaseData
from .._model.display import Units
from .._model.notice import SUSPECT_INPUT, Notice
from .._model.quantities import Axes
from .._model.values import Document
from .inputs import place_of
from .page import Cautions


def arranged(
    notices: Sequence[Notice], axes: Axes | None = None, units: Units | None = None
) -> Cautions:
    """Each notice's text, after the place where it holds if that is not everywhere."""

    def sentences(severity: str, *, suspect: bool = False) -> list[str]:
        found = []
        for notice in notices:
            if notice.severity == severity and (notice.kind == SUSPECT_INPUT) == suspect:
                place = place_of(notice.where, axes or {}, units or Units())
                found.append(f"At {place} – {notice.text}" if place else notice.text)
        return found

    return Cautions(
        suspect_inputs=sentences("warning", suspect=True),
        warnings=sentences("warning"),
        assumptions=sentences("assumption"),
        remarks=sentences("remark"),
    )


def case_document(case: CaseData, notices: Sequence[Notice]) -> Document:
    """What a command's JSON has before its result's own."""
    supplied = [n.text for n in notices if n.severity == "assumption" or n.kind == "unused"]
    return {"title": case.title, "assumptions": supplied}
