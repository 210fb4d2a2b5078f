"""From a request to a case; and from an error to the field that it is about."""

import copy
import math
import re
from collections.abc import Iterator
from typing import NoReturn

import numpy as np

from .._files.cases.data import CaseData
from .._files.cases.loading import case_in
from .._files.cases.schema import SECTIONS, Relative, keys_of
from .._model.errors import InputError, MissingError, PlaningError, about, field_of, shown
from .._model.values import Document
from .uploads import Uploads, file_references

# The most points in one request, by the command; and the most waves that a craft meets.
MOST_POINTS = {"compare": 20_000, "sweep": 20_000, "speed": 2000, "cruise": 2000, "waves": 100}
_MOST_OTHERWISE, _MOST_ENCOUNTERS = 1000, 20_000
# The flags that are not named after their fields.
_ALSO_CALLED = {"state.load": "weight", "hull.file": "hull"}


def _refuse(field: str, message: str) -> NoReturn:
    with about(field):
        raise InputError(message)


def case_of(request: Document, uploads: Uploads, command: str) -> CaseData:
    """`request` has the keys of a case file, and "uploads" gives the id of each file named."""
    document = copy.deepcopy(request)
    sent = document.pop("uploads", {})
    for field, table, key in file_references(document):
        name = table[key]
        known = isinstance(name, str) and isinstance(sent, dict)
        if (path := uploads.path(sent.get(name)) if known else None) is None:
            _refuse(
                field,
                f"The file {shown(name)} has not been uploaded. Drop it on the page, or "
                'POST it to /api/uploads and give its id under "uploads".',
            )
        table[key] = str(path)
    case = case_in(document, uploads.folder, "Case")
    _require_little_enough(case, command)
    return case


def _given_fields(document: Document) -> Iterator[str]:
    for section, given in document.items():
        if section in SECTIONS and isinstance(given, dict):
            yield from (f"{section}.{key}" for key in given)


def _require_little_enough(case: CaseData, command: str) -> None:
    sizes = {
        f"{section}.{key}": np.size(value.amount if isinstance(value, Relative) else value)
        for section in case.sections
        if section != "sweep" or command == "sweep"
        for key, value in case.given(section).items()
        if isinstance(value, np.ndarray | Relative)
    }
    for label, addon in zip(case.addons, case.built_addons(), strict=True):
        sizes |= {
            f"addons.{label}.{key}": np.size(value) for key, value in addon.parameters.items()
        }
    if command == "sweep":
        swept = case.given("sweep")
        sizes = {
            f: n
            for f, n in sizes.items()
            if f.startswith("sweep.") or f.split(".")[-1] not in swept
        }
    makes_a_grid = command in ("sweep", "waves")
    count = math.prod(sizes.values()) if makes_a_grid else max(sizes.values(), default=1)
    if count > (most := MOST_POINTS.get(command, _MOST_OTHERWISE)):
        _refuse(
            max(sizes, key=sizes.__getitem__),
            f"That makes {count:,} points, and the workbench takes {most:,}. Take larger steps, or "
            "use the command line.",
        )
    if command == "waves" and count * case.given("waves").get("encounters", 0) > _MOST_ENCOUNTERS:
        _refuse("waves.encounters", "That is too many waves. Give fewer.")


def require_one_craft(case: CaseData) -> None:
    """The page shows one, at every speed."""
    for section in ("hull", "state", "engine"):
        for key, value in case.given(section).items():
            amount = value.amount if isinstance(value, Relative) else value
            if key != "speed" and isinstance(amount, np.ndarray):
                _refuse(f"{section}.{key}", "This is a list. Give one value here.")


def explained(error: PlaningError, request: Document) -> Document:
    """The body of a 422. By the house style, an error ends with its remedy."""
    message = str(error)
    return {
        "field": field_of(error) or _field_in(message, request),
        "missing": isinstance(error, MissingError),
        "message": message,
        "remedy": re.split(r"(?<=[.?]) (?=[A-Z])", message)[-1],
    }


def _field_in(message: str, request: Document) -> str | None:
    """For a fault that involves several: the one whose flag is asked for, or the first named."""
    given = list(_given_fields(request))
    every = [f"{section}.{key}" for section in SECTIONS for key in keys_of(section)]
    if isinstance(addons := request.get("addons"), dict):
        for label, own in addons.items():
            if re.search(rf"\b{re.escape(label)}\b", message) and isinstance(own, dict):
                return (
                    _first_named([f"addons.{label}.{k}" for k in own], message, "")
                    or f"addons.{label}"
                )
    asked_for = _first_named([*given, *every], message, "--")
    if asked_for is None and re.match(r"[^:]*\.\w{2,5}[:,] ", message):
        return "hull.file" if "hull.file" in given else "tank"
    return asked_for or _first_named(given, message, "") or _first_named(every, message, "")


def _first_named(fields: list[str], message: str, prefix: str) -> str | None:
    places = {}
    for field in fields:
        key = re.escape(field.rpartition(".")[2].removesuffix("_deg")).replace("_", "[-_ ]")
        names = f"{key}|{_ALSO_CALLED[field]}" if prefix and field in _ALSO_CALLED else key
        if match := re.search(rf"(?<![\w-]){prefix}({names})(_deg|s)?(?![\w-])", message):
            places[field] = match.start(), -len(match[0])
    return min(places, key=places.__getitem__, default=None)
