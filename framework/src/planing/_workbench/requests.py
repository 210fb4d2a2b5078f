"""From a request to a case, which must not ask too much."""

import copy
import json
from collections.abc import Container, Iterator

import numpy as np

from .._cases.addons import addon_from
from .._cases.data import CaseData
from .._cases.loading import case_in
from .._cases.schema import Relative
from .._model.errors import ForPrograms, InputError, cause, shown
from .._model.state import PARTS
from .._model.values import Document
from .._study_table.rows import AnyStudy
from .uploads import Uploads, file_references

_MOST_ENCOUNTERS, _MOST_ADDONS, _DEEPEST = 20_000, 100, 20
_BY_A_PROGRAM = ', or POST it to /api/uploads and give its id under "uploads"'


def document_from(body: bytes) -> Document:
    too_deep = InputError("The body is nested too deeply.", remedy="Send a case.")
    try:
        document = json.loads(body)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise InputError(f"The body is not JSON ({cause(error)}).", remedy="Send a case.") from None
    if not isinstance(document, dict):
        raise InputError("The body is no case.", remedy='Send an object, such as {"hull": {...}}.')
    if _is_nested_beyond(document, _DEEPEST):
        raise too_deep
    return document


def _is_nested_beyond(value: object, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    items = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_nested_beyond(item, levels - 1) for item in items)


def case_of(request: Document, uploads: Uploads, study: AnyStudy) -> CaseData:
    """`request` has the keys of a case file, and "uploads" gives the id of each file named."""
    document = copy.deepcopy(request)
    sent = document.pop("uploads", {})
    for field, table, key in file_references(document):
        name = table[key]
        known = isinstance(name, str) and isinstance(sent, dict)
        if (path := uploads.path(sent.get(name)) if known else None) is None:
            raise InputError(
                f"The file {shown(name)} has not been uploaded.",
                field=field,
                remedy=("Drop it on the page", ForPrograms(_BY_A_PROGRAM), "."),
            )
        table[key] = str(path)
    case = case_in(document, uploads.folder, "Case")
    _require_little_enough(case, study)
    return case


def _list_sizes(case: CaseData, sections: Container[str]) -> Iterator[tuple[str, int]]:
    """By field. Add-ons are built one at a time, so that a caller can stop at too many."""
    for section in filter(sections.__contains__, case.sections):
        for key, value in case.given(section).items():
            amount = value.amount if isinstance(value, Relative) else value
            if isinstance(amount, np.ndarray):
                yield f"{section}.{key}", amount.size
    for label, given in case.addons.items():
        for key, value in addon_from(label, given).parameters.items():
            if isinstance(value, np.ndarray):
                yield f"addons.{label}.{key}", value.size


def _require_little_enough(case: CaseData, study: AnyStudy) -> None:
    if len(case.addons) > _MOST_ADDONS:
        raise InputError(
            f"That is {len(case.addons):,} add-ons, and the workbench takes {_MOST_ADDONS}.",
            field="addons",
            remedy="Give alike ones once, with their count.",
        )
    limit, points = study.limit, 1
    swept = case.given("sweep") if "sweep" in study.reads else {}
    for field, size in _list_sizes(case, study.sections):
        section, _, key = field.rpartition(".")
        if section in ("hull", "state") and key in swept:
            continue
        points = points * size if limit.make_a_grid else max(points, size)
        if points > limit.points:
            raise InputError(
                f"That makes {points:,} points or more, and the workbench takes {limit.points:,}.",
                field=field,
                remedy="Take larger steps, or use the command line.",
            )
    if limit.encounters is not None and points * limit.encounters(case) > _MOST_ENCOUNTERS:
        raise InputError(
            "That is too many waves for the workbench to simulate.",
            field="waves.encounters",
            remedy="Give fewer, or use the command line.",
        )


def require_one_craft(case: CaseData) -> None:
    """The page shows one, at every speed."""
    for field, _ in _list_sizes(case, ("hull", "state", "engine", "aircraft", *PARTS)):
        if field != "state.speed":
            raise InputError("This is a list.", field=field, remedy="Give one value here.")
