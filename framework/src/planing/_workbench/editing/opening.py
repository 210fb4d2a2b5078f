"""Starting on another design, and bringing files to the one in hand."""

import re

import attrs

from ..._model.errors import InputError
from ..._model.values import Document
from ..._plugins.registry import offering
from ..._study_table.rows import COMPARE, DESIGN, HULL, TAKEOFF, TOP_SPEED
from ..uploads import file_references
from .places import Values, flat, nested, within
from .plugins import offered_methods, with_method
from .rivals import OF_A_HULL_FILE, with_entry
from .work import Design, Work

# A release saved a powered boat with its top speed, to six figures, which no person would type.
_A_SAVED_TOP_SPEED = re.compile(r"(?=[\d.]{7} )[1-9]\d*\.\d+ \S+")


def design_in(request: object) -> Design:
    """From a case with the ids of its files, as the routes take it."""
    if not isinstance(request, dict):
        raise InputError("That is no case.", remedy="Open a case file.")
    case = dict(request)
    uploads = case.pop("uploads", None)
    ids = uploads.items() if isinstance(uploads, dict) else ()
    values = flat(case)
    if "engine.power" in values and _A_SAVED_TOP_SPEED.fullmatch(str(values.get("state.speed"))):
        del values["state.speed"]
    return Design(values, {name: str(identity) for name, identity in ids})


def started_on(design: Design, work: Work, *, is_an_example: bool = False) -> Work:
    """Only the choice of units and any pinned design stay."""
    return Work(
        design=design,
        view=_view_for(design.values),
        pinned=work.pinned,
        units=work.units,
        system=work.system,
        is_an_example=is_an_example,
    )


def _view_for(values: Values) -> str:
    if "requirements.speed" in values:
        return DESIGN.key
    if within(values, "aircraft") and within(values, "takeoff", "afterbody"):
        return TAKEOFF.key
    if "engine.power" in values:
        return TOP_SPEED.key
    if "state.speed" in values:
        return COMPARE.key
    return HULL.key if "hull.file" in values else TOP_SPEED.key


def files_named(design: Design) -> list[str]:
    names = (table[key] for _, table, key in file_references(nested(design.values)))
    return list(dict.fromkeys(name for name in names if isinstance(name, str)))


def with_file(work: Work, name: str, identity: str, holds: str) -> Work:
    """A file that the case names already is only supplied. Any other becomes its hull or runs."""
    named = [each for each in files_named(work.design) if re.split(r"[/\\]", each)[-1] == name]
    uploads = work.design.uploads | dict.fromkeys(named or [name], identity)
    work = attrs.evolve(work, design=attrs.evolve(work.design, uploads=uploads))
    if named:
        return work
    if holds == "hull":
        # Another file may be in another unit.
        work = with_entry(work.without(*OF_A_HULL_FILE), "hull.file", name)
        if work.is_an_example or "title" not in work.values:
            work = attrs.evolve(work.without("note").with_value("title", name), is_an_example=False)
        return attrs.evolve(work, view=HULL.key)
    is_a_seaplane = bool(within(work.values, "aircraft"))
    if work.is_an_example and not is_a_seaplane:
        work = started_on(Design({}, uploads), work)
    work = work.without(*within(work.values, "tank")).with_value("tank.file", name)
    return work if is_a_seaplane else attrs.evolve(work, view=COMPARE.key)


def from_an_earlier_store(stored: Document) -> Work:
    """What the browser kept under release 8cdc33f: a design, a view, units and a pin."""
    work = started_on(design_in(stored.get("design")), Work())
    if isinstance(named := work.values.get("methods"), list):
        # That page listed the steady methods alone, and so lost those for waves by mistake.
        for name in offering("waves").keys() - {*named, *offered_methods(for_waves=False)}:
            work = with_method(work, name, is_used=True)
    if isinstance(pinned := stored.get("pinned"), dict):
        work = attrs.evolve(work, pinned=design_in(pinned.get("design")))
    if stored.get("view", TOP_SPEED.key) != TOP_SPEED.key:
        work = attrs.evolve(work, view=str(stored["view"]))
    return attrs.evolve(work, units=str(stored.get("units") or ""))
