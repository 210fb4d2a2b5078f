"""Each thing that a user can do. An action has a "type", and the "text" of its control."""

from collections.abc import Callable

import attrs

from ..._cases.loading import example_path
from ..._cases.schema import OF_A_BOAT
from ..._model.display import listed
from ..._model.errors import InputError, shown, suggestion
from ..._model.values import Document
from ..uploads import Uploads
from . import opening, plugins, rivals
from .entries import entry, with_a_unit
from .evidence import (
    tied_to_the_present_boat,
    with_its_known_speed_tied,
    without_stale_measurements,
)
from .fields import field_at
from .places import key_of, section_of, within
from .tank import a_usual_run, model_of, rows_offered, tank_of, with_a_column
from .units import UNIT_CHOICES, size_at, system_of, usual_unit, written
from .work import Design, Unread, Work

# Where a craft is first held, until the user says otherwise.
_FIRST_TRIM, _FIRST_DRAFT_IN_BEAMS = "4 deg", 0.1


@attrs.frozen
class Edited:
    """What is `said` tells of anything else that the action did. A `fresh` design is no change of
    the last one, so that one's answer is not its old answer."""

    work: Work
    said: str = ""
    is_fresh: bool = False


@attrs.frozen
class _Action:
    given: Document
    uploads: Uploads
    has_a_slip: Callable[[Work], bool]

    def text(self, key: str = "text") -> str:
        if not isinstance(value := self.given.get(key), str):
            raise InputError(f"The action has no {key}.", remedy="Reload the page.")
        return value


def applied(
    work: Work, given: Document, uploads: Uploads, has_a_slip: Callable[[Work], bool]
) -> Edited:
    """`has_a_slip` says whether a boat is one that nobody could have meant."""
    action = _Action(given, uploads, has_a_slip)
    kind = action.text("type")
    if kind in _EDITS:
        edited = _after_an_edit(work, _EDITS[kind](work, action), action)
    elif kind in _STARTS:
        edited = Edited(_STARTS[kind](work, action), is_fresh=True)
    elif kind == "open":
        edited = _open(work, action)
    else:
        hint = suggestion(kind, [*_EDITS, *_STARTS, "open"])
        raise InputError(f"No action is named {shown(kind)}.", remedy=hint)
    if edited.work.values != work.values:
        edited = _with_a_model(work, edited, uploads)
    system = system_of(edited.work.values) or edited.work.system
    return attrs.evolve(edited, work=attrs.evolve(edited.work, system=system))


def _after_an_edit(before: Work, after: Work, action: _Action) -> Edited:
    if after.values == before.values:
        return Edited(after)
    after = without_stale_measurements(before, after)
    after = with_its_known_speed_tied(before, after, action.has_a_slip)
    if after.is_an_example:
        if after.values.get("title") == (title := before.values.get("title")):
            after = after.with_value("title", f"{title} (modified)")
        if after.values.get("note") == before.values.get("note"):
            after = after.without("note")
        after = attrs.evolve(after, is_an_example=False)
    displaced = [
        f"“{field_at(place).name}”"
        for place, each in after.aside.items()
        if place in before.values and each.by != rivals.UNTICKED
    ]
    return Edited(after, f"Set aside: {listed(displaced)}." if displaced else "")


def _with_a_model(before: Work, edited: Edited, uploads: Uploads) -> Edited:
    """Someone with a tank table and no hull means its model. That then follows the table, until
    it is itself changed."""
    work = edited.work
    craft = within(work.values, *OF_A_BOAT, "aircraft")
    if craft and not edited.is_fresh and craft != within(before.values, *OF_A_BOAT, "aircraft"):
        return attrs.evolve(edited, work=attrs.evolve(work, run=None))
    if within(work.values, "tank") == within(before.values, "tank") or (craft and work.run is None):
        return edited
    tank = tank_of(work, uploads)
    if tank is None or tank.runs is None:
        return edited
    row = work.run if work.run in rows_offered(tank.runs) else a_usual_run(tank.runs)
    if row is None:
        return edited
    model = attrs.evolve(work.with_values(model_of(tank, row, work)), run=row)
    if craft:
        return Edited(model)
    said = f"The model and its condition are those of {tank.runs.run[row]}."
    return Edited(model, said, is_fresh=True)


def _type(work: Work, action: _Action) -> Work:
    place, text = action.text("place"), action.text().strip()
    unread = {other: each for other, each in work.unread.items() if other != place}
    if not text:
        work = attrs.evolve(work, unread=unread)
        if place in ("tank.file", "tank.shipped"):
            return work.without(*within(work.values, "tank"))
        return rivals.cleared(work, place) if place in work.values else work
    value = entry(place, text, work, is_sure=bool(action.given.get("is_sure")))
    if isinstance(value, Unread):
        return attrs.evolve(work, unread=unread | {place: value})
    work = attrs.evolve(work, unread=unread, as_typed=sorted({*work.as_typed, place}))
    return rivals.with_entry(work, place, value)


def _tick(work: Work, action: _Action) -> Work:
    place, is_ticked = action.text("place"), action.text() == "true"
    if section_of(place) not in ("addons", "loadings"):
        return plugins.with_method(work, key_of(place), is_used=is_ticked)
    if not is_ticked:
        return plugins.without_table(work, place)
    if section_of(place) == "addons":
        return plugins.with_addon(work, key_of(place))
    return plugins.with_table(work, place)


def _condition(work: Work, action: _Action) -> Work:
    def held(work: Work, place: str, usual: str) -> Work:
        earlier = work.aside[place].value if place in work.aside else usual
        return rivals.with_entry(work, place, work.values.get(place, earlier))

    def freed(work: Work, place: str, rival: str) -> Work:
        return rivals.brought_back(rivals.set_aside(work, place, by=rival), by=place)

    condition = action.text()
    if condition == "captive":
        return held(held(work, "state.trim_deg", _FIRST_TRIM), "state.draft", _first_draft(work))
    work = freed(work, "state.draft", "state.load")
    if condition == "fixed trim":
        return held(work, "state.trim_deg", _FIRST_TRIM)
    return freed(work, "state.trim_deg", "state.lcg")


def _first_draft(work: Work) -> str:
    beam = size_at("hull.beam", work)
    if beam is None:
        beam = 1.0
    return written(_FIRST_DRAFT_IN_BEAMS * beam, "length", usual_unit("state.draft", work), 2)


def _discard(work: Work, action: _Action) -> Work:
    place = action.text("place")
    return attrs.evolve(work, aside={p: each for p, each in work.aside.items() if p != place})


def _choose(work: Work, action: _Action) -> Work:
    name, text = action.text("name"), action.text()
    choices = {other: each for other, each in work.choices.items() if other != name}
    if text.strip():
        choices[name] = with_a_unit(text, action.text("unit")) if "unit" in action.given else text
    return attrs.evolve(work, choices=choices)


def _units(work: Work, action: _Action) -> Work:
    if (units := action.text()) not in UNIT_CHOICES:
        raise InputError(f"The units are {shown(units)}.", remedy=suggestion(units, UNIT_CHOICES))
    return attrs.evolve(work, units=units, as_typed=[])


def _example(work: Work, action: _Action) -> Work:
    design = opening.design_in(action.uploads.opened(example_path(action.text())))
    return opening.started_on(design, work, is_an_example=True)


def _blank(work: Work, _: _Action) -> Work:
    return attrs.evolve(opening.started_on(Design(), work), view=work.view)


def _take_a_run(work: Work, action: _Action) -> Work:
    tank, row = tank_of(work, action.uploads), action.text()
    if tank is None or not row.isdecimal():
        return attrs.evolve(work, run=None)
    design = attrs.evolve(work.design, values=model_of(tank, int(row), work))
    return attrs.evolve(opening.started_on(design, work), choices=work.choices, run=int(row))


def _open(work: Work, action: _Action) -> Edited:
    """A case comes first, so that the files that it names can come with it."""
    before, is_fresh = work, "case" in action.given
    if is_fresh:
        design = opening.design_in(action.given["case"])
        design = attrs.evolve(design, uploads=work.design.uploads | design.uploads)
        is_an_example = bool(action.given.get("is_an_example"))
        work = opening.started_on(design, work, is_an_example=is_an_example)
    files = action.given.get("files", [])
    for file in files if isinstance(files, list) else ():
        sent = attrs.evolve(action, given=file if isinstance(file, dict) else {})
        work = opening.with_file(work, sent.text("name"), sent.text("id"), sent.text("holds"))
    if is_fresh or not within(work.values, "hull"):
        return Edited(work, is_fresh=True)
    return _after_an_edit(before, work, action)


_EDITS: dict[str, Callable[[Work, _Action], Work]] = {
    "look": lambda work, _: work,
    "type": _type,
    "tick": _tick,
    "condition": _condition,
    "use again": lambda work, action: rivals.used_again(work, action.text("place")),
    "discard": _discard,
    "known now": lambda work, _: tied_to_the_present_boat(work),
    "column": lambda work, action: with_a_column(work, action.text("header"), action.text()),
    "column unit": lambda work, action: with_a_column(
        work, action.text("header"), action.text("meaning"), action.text()
    ),
    "choose": _choose,
    "view": lambda work, action: attrs.evolve(work, view=action.text()),
    "units": _units,
    "pin": lambda work, _: attrs.evolve(work, pinned=None if work.pinned else work.design),
}
_STARTS: dict[str, Callable[[Work, _Action], Work]] = {
    "blank": _blank,
    "example": _example,
    "run": _take_a_run,
    "adopt": lambda _, action: opening.from_an_earlier_store(action.given),
}
