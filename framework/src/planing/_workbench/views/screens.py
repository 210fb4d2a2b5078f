"""From the work to its screen. The last few are kept, since a page asks for theirs part by part."""

import functools
import json

import attrs

from ..._cases.data import CaseData
from ..._model.display import Units
from ..._model.errors import InputError, MissingError, PlaningError
from ..._model.notice import culprit_of
from ..._model.values import Document
from ..._study_table.rows import COMPARE, HULL, STUDIES, TOP_SPEED, AnyStudy
from ..editing.changes import changes_in_words, known_boat_in_words
from ..editing.form import is_read
from ..editing.units import units_for_results
from ..editing.wording import in_page_words
from ..editing.work import Design, Work
from ..requests import case_of, require_one_craft
from ..uploads import Uploads
from .compare import compare_screen
from .plain import hull_screen, plain_screen
from .screen import Screen
from .speed import speed_screen

_FIRST = (TOP_SPEED, COMPARE, HULL)


def views() -> list[AnyStudy]:
    return [*_FIRST, *(each for each in STUDIES if each.view and each not in _FIRST)]


def study_of(work: Work) -> AnyStudy:
    return next((each for each in views() if each.key == work.view), TOP_SPEED)


@attrs.frozen(eq=False)
class Viewed:
    """`changes` says how the design differs from any pinned one, or why that has no answer."""

    work: Work
    study: AnyStudy
    screen: Screen
    pinned: Screen | None = None
    changes: str = ""


@attrs.frozen
class _Asked:
    """Two that have the same `key` have the same screen."""

    key: str
    work: Work = attrs.field(eq=False)
    uploads: Uploads = attrs.field(eq=False)
    units: Units | None = attrs.field(eq=False)


def viewed(work: Work, uploads: Uploads) -> Viewed:
    study = study_of(work)
    for place, unread in work.unread.items():
        if is_read(place, study):
            raise InputError("It is not settled.", field=place, remedy=unread.message)
    if work.values.keys() <= {"title", "note"}:
        raise MissingError(
            "Describe a craft in the fields, beginning with its hull.",
            remedy="Or drop a hull file, a tank table or a case on the page, or load an example.",
        )
    screen = _screen_of(work, uploads, None)
    if work.pinned is None:
        return Viewed(work, study, screen)
    then, now = (
        {p: v for p, v in each.values.items() if p not in work.tied} for each in (work.pinned, work)
    )
    changes = "; ".join(changes_in_words(then, now, work))
    sentence = f"Changed: {changes}." if changes else "Nothing has changed yet."
    try:
        pinned = _screen_of(attrs.evolve(work, design=work.pinned), uploads, screen.case.units)
    except PlaningError as error:
        why = f"The pinned design has no answer in this view. {in_page_words(error)}"
        return Viewed(work, study, screen, None, why)
    return Viewed(work, study, screen, pinned, sentence)


def has_a_slip(work: Work, uploads: Uploads) -> bool:
    """Whether its boat is refused, or has an input that no real one has."""
    try:
        screen = _screen_of(attrs.evolve(work, view=TOP_SPEED.key), uploads, None)
    except PlaningError:
        return True
    return any(culprit_of(each) not in ("", "known_speed") for each in screen.find_notices())


def answer_key(work: Work) -> str:
    """The same for any two pieces of work that show the same."""
    parts: Document = attrs.asdict(work, filter=lambda field, _: field.name != "aside")
    return json.dumps(parts, sort_keys=True)


def _screen_of(work: Work, uploads: Uploads, units: Units | None) -> Screen:
    alone = attrs.evolve(work, pinned=None, unread={})
    if units is not None:  # and then no field's unit matters
        alone = Work(design=work.design, view=work.view)
    return _screen(_Asked(f"{id(uploads)} {answer_key(alone)} {units}", alone, uploads, units))


@functools.lru_cache(maxsize=6)
def _screen(asked: _Asked) -> Screen:
    work, study = asked.work, study_of(asked.work)
    case = case_of(_as_read_by(work.design, study).request(), asked.uploads, study)
    units = asked.units or units_for_results(work, case, study)
    case = attrs.evolve(case, units=units)
    with study.naming_its_fields(case):
        # A table's faults come first, since its model may be all the craft that there is.
        of_the_tank = _of_the_tank_table(case, study)
        if study is TOP_SPEED:
            require_one_craft(case)
            screen = speed_screen(case)
        elif study is COMPARE:
            screen = compare_screen(study.resolved(case, units), work.choices)
        elif study is HULL:
            screen = hull_screen(study.resolved(case, units))
        else:
            resolved = study.resolved(case, units)
            screen = plain_screen(study, study.solved(resolved), resolved)
    return attrs.evolve(
        screen, more=[*screen.more, *of_the_tank, *_of_the_known_speed(work, study)]
    )


def _as_read_by(design: Design, study: AnyStudy) -> Design:
    """A table that cannot be read yet must not keep a view from showing that has no use for it."""
    if "estimate" in study.reads:
        return design
    values = {p: value for p, value in design.values.items() if not p.startswith("tank.")}
    return attrs.evolve(design, values=values)


def _of_the_known_speed(work: Work, study: AnyStudy) -> list[str]:
    if "engine" not in study.reads or "engine.known_speed" not in work.values:
        return []
    words = known_boat_in_words(work)
    return [f"The known speed was made with: {words}."] if words else []


def _of_the_tank_table(case: CaseData, study: AnyStudy) -> list[str]:
    if "estimate" not in study.reads or (runs := case.runs) is None:
        return []
    return [f"Methods that are built from tank runs use the {runs.title}, and no others."]
