"""The form: every value of the case is in it, in the view's own groups or in one at the end."""

import itertools
from collections.abc import Iterator

from ..._cases.overrides import RIVALS
from ..._cases.schema import SECTIONS
from ..._cases.studies.design import OF_A_KNOWN_SPEED
from ..._model.state import CONDITIONS
from ..._model.values import Document
from ..._plugins.addon import gives_the_afterbody
from ..._plugins.method import declared_options
from ..._plugins.registry import addons, criteria, methods, offering
from ..._studies.design.brief import OF_A_LOADING
from ..._studies.design.design import RESIZED
from ..._study_table.rows import (
    COMPARE,
    DESIGN,
    HULL,
    LANDING,
    OF_A_BOATS_DESIGN,
    OF_A_SEAPLANES_DESIGN,
    TAKEOFF,
    WAVES,
    AnyStudy,
)
from ..uploads import Uploads
from . import controls
from .changes import known_boat_in_words, value_in_words
from .fields import field_at
from .places import addon_options, criterion_options, key_of, loadings_in, section_of, within
from .plugins import left_out, offered_methods
from .rivals import BY_A_CHANGE, BY_THE_DRIVE, OF_A_HULL_FILE, UNTICKED, parts_of_the_drive
from .tank import column_controls, constants_asked_for, run_choices, tank_of
from .work import Work

# In the order shown. A section's other keys go in its last group here, or else in one of its own.
_OPEN_GROUPS = {
    "Requirements": (
        "requirements: speed cruise_speed range reserve significant_height greatest_acceleration"
    ),
    "Hull": "hull: file unit forward up forebody length overall_beam beam deadrise_deg",
    "Afterbody, for a seaplane": "afterbody:",
    "Weight": "state: load lcg vcg",
    "Engine": "engine: power drive fuel_capacity",
    "Speed and condition": "state: speed trim_deg draft",
    "Waves": "waves: significant_height height wavelength",
    "Aircraft": (
        "aircraft: weight floats lcg vcg getaway_speed stall_speed air_drag_area power altitude"
    ),
    "Wing span and tail": "aircraft: wing_span tail_area tail_arm",
    "Take-off": "takeoff: thrust trim_deg head_wind",
    "Landing": "landing: speed sink_speed trim_deg",
}
# These are folded until they hold a value.
_FOLDED_GROUPS = {
    "Find the best hull": "vary:",
    "Criteria": "requirements:",
    "Known speed or efficiency": (
        "engine: known_speed known_rpm known_power known_weight efficiency"
    ),
    "Drive, propeller and fuel": "engine:",
    "Measured": "measured:",
    "More of the sea": "waves:",
    "More of the aircraft": "aircraft:",
    "More of the take-off": "takeoff:",
    "More of the landing": "landing:",
    "More of the hull": "hull: transom_deadrise_deg roughness_height hulls",
    "Water": "water:",
    "Wind and gyradius": "state:",
    "Air drag": "air_drag:",
    "Thrust line": "thrust:",
    "Towline": "towline:",
    "Wing": "wing:",
}
_AFTERBODY = "afterbody.length"
_USUAL_LOADINGS = ("light", "half", "full")
_FOUND_BY_A_DESIGN = ("power", *RESIZED, *OF_A_KNOWN_SPEED)
# These have controls of their own, or none is needed.
_NO_FIELD = ("format", "title", "methods", "leave_out", "tank.columns")


def is_read(place: str, study: AnyStudy) -> bool:
    section = section_of(place)
    if section in ("tank", "options", "methods", "leave_out"):
        return "estimate" in study.reads
    return section in study.reads or place in study.reads


def groups_of(work: Work, study: AnyStudy, uploads: Uploads) -> list[Document]:
    groups = [*_tank(work, study, uploads), *_sections(work, study)]
    if "loadings" in study.reads:
        titles = [each["title"] for each in groups]
        groups[titles.index("Criteria")]["controls"] += _criteria(work)
        groups[titles.index("Criteria")]["is_open"] |= bool(within(work.values, "criteria"))
        after = titles.index("Aircraft" if _is_a_seaplane(work) else "Weight")
        groups.insert(after + 1, _group("Loadings", list(_loadings(work)), is_open=True))
    if "addons" in study.reads and not (study is DESIGN and _is_a_seaplane(work)):
        is_open = bool(within(work.values, "addons"))
        place = next((n for n, each in enumerate(groups) if each["title"] == "More of the hull"), 0)
        groups.insert(place, _group("Add-ons", list(_addons(work)), is_open=is_open))
    if "estimate" in study.reads:
        is_open = bool(within(work.values, "methods", "leave_out", "options", "estimate"))
        groups.append(_group("Methods", list(_methods(work, study)), is_open=is_open))
    groups.append(_group("Note for the report", [controls.field("note", work)], is_open=False))

    shown = {each["id"] for group in groups for each in group["controls"]}
    rest = [p for p in (*work.values, *work.unread) if p not in shown and p not in _NO_FIELD]
    unused = [controls.removable(place, work) for place in dict.fromkeys(rest)]
    groups.append(_group("Not used in this view", unused, is_open=False))
    groups.append(_group("Set aside", list(_set_aside(work)), is_open=True))
    return [each for each in groups if each["controls"]]


def _group(title: str, members: list[Document], *, is_open: bool) -> Document:
    return {"title": title, "controls": members, "is_open": is_open}


def _places_by_group(study: AnyStudy) -> dict[str, list[str]]:
    groups, last_of = {}, {}
    for title, listed in (_OPEN_GROUPS | _FOLDED_GROUPS).items():
        section, _, keys = listed.partition(":")
        groups[title], last_of[section] = [f"{section}.{key}" for key in keys.split()], title
    grouped = {place for places in groups.values() for place in places}
    for section in study.sections:
        if section in SECTIONS and section != "estimate":
            others = (f"{section}.{key}" for key in SECTIONS[section])
            own = groups.setdefault(last_of.get(section, section.capitalize()), [])
            own += [place for place in others if place not in grouped]
    return groups


def _sections(work: Work, study: AnyStudy) -> Iterator[Document]:
    groups = _places_by_group(study)
    for title, places in groups.items():
        if title == "Drive, propeller and fuel":
            parts = [f"engine.{key}" for key in parts_of_the_drive(work) or ()]
            parts += [place for place in places if place in work.values]
            places = [p for p in dict.fromkeys(parts) if p not in groups["Engine"]]
        wanted = [p for p in places if is_read(p, study) and _is_offered(p, work, study)]
        members = [controls.field(place, work) for place in wanted]
        if "state.trim_deg" in wanted:
            members.insert(wanted.index("state.trim_deg"), _condition(work))
        if "engine.known_speed" in wanted and "engine.known_speed" in work.values:
            members.insert(1, _known_boat(work))
        is_filled = any(place in work.values or place in work.unread for place in wanted)
        is_folded = title in _FOLDED_GROUPS or (places[:1] == [_AFTERBODY] and study is not TAKEOFF)
        yield _group(title, members, is_open=is_filled or not is_folded)


def _is_offered(place: str, work: Work, study: AnyStudy) -> bool:
    if place in work.values or place in work.unread:
        return True
    if study is DESIGN and not _is_of_this_design(place, work):
        return False
    if place == "hull.file" or place in OF_A_HULL_FILE:
        return "hull.file" in work.values
    if place in RIVALS["hull.file"]:
        return "hull.file" not in work.values
    if section_of(place) == "afterbody":
        return study in (COMPARE, HULL, TAKEOFF, LANDING, DESIGN)
    if place == "state.trim_deg":
        return study is COMPARE
    return place != "state.draft"


def _is_a_seaplane(work: Work) -> bool:
    return bool(within(work.values, "aircraft"))


def _is_of_this_design(place: str, work: Work) -> bool:
    """A design reads a boat's sections or a seaplane's, and finds some of the engine's itself."""
    if _is_a_seaplane(work):
        return place in OF_A_SEAPLANES_DESIGN or section_of(place) in OF_A_SEAPLANES_DESIGN
    if section_of(place) == "afterbody" or place.removeprefix("engine.") in _FOUND_BY_A_DESIGN:
        return False
    return place in OF_A_BOATS_DESIGN or section_of(place) in OF_A_BOATS_DESIGN


def _loadings(work: Work) -> Iterator[Document]:
    own = loadings_in(work.values)
    names = list(dict.fromkeys([*_USUAL_LOADINGS, *own]))
    if set(names) == set(own):
        names.append(next(n for count in itertools.count(1) if (n := f"other {count}") not in own))
    for name in names:
        yield controls.tick(f"loadings.{name}", name, "", is_ticked=name in own)
        for key in OF_A_LOADING if name in own else ():
            yield controls.field(f"loadings.{name}.{key}", work) | {"is_nested": True}


def _criteria(work: Work) -> Iterator[Document]:
    for name, each in criteria().items():
        if options := criterion_options(name):
            yield controls.note(f"criteria.{name}", f"{name}: {each.description.summary}")
        for key in options:
            yield controls.field(f"criteria.{name}.{key}", work) | {"is_nested": True}


def _condition(work: Work) -> Document:
    condition = "free to trim"
    if "state.trim_deg" in work.values:
        condition = "captive" if "state.draft" in work.values else "fixed trim"
    choices: list[list[str]] = [[each, each] for each in reversed(CONDITIONS)]
    return controls.select("condition", "Condition", condition, choices, {"type": "condition"})


def _known_boat(work: Work) -> Document:
    if not (words := known_boat_in_words(work)):
        text = "It was made by the boat as it is now, and will stay with that boat."
        return controls.note("known_boat", text)
    button = controls.button("No, by the boat as it is now", {"type": "known now"})
    return controls.note("known_boat", f"It was made with: {words}.", button)


def _tank(work: Work, study: AnyStudy, uploads: Uploads) -> Iterator[Document]:
    if "estimate" not in study.reads or (tank := tank_of(work, uploads)) is None:
        return
    places = ["tank.shipped"]
    if "tank.shipped" not in work.values:
        places = ["tank.file", *constants_asked_for(tank, work)]
        if str(work.values.get("tank.file")).lower().endswith((".xlsx", ".xlsm")):
            places.append("tank.sheet")
        if tank.runs is None:
            places.append("tank.decimal")
    places += [place for place in within(work.values, "tank") if place not in _NO_FIELD]
    members = [controls.field(place, work) for place in dict.fromkeys(places)]
    if runs := run_choices(tank, work):
        chosen, choices = "" if work.run is None else str(work.run), [["", "no run"], *runs]
        members.insert(
            1, controls.select("run", "The craft is that of", chosen, choices, {"type": "run"})
        )
    yield _group("Tank runs", members, is_open=True)
    is_in_doubt = tank.runs is None or any(each.column is None for each in tank.headers)
    yield _group("The table's columns", column_controls(tank, work), is_open=is_in_doubt)


def _addons(work: Work) -> Iterator[Document]:
    installed = {name: each for name, each in addons().items() if not gives_the_afterbody(each)}
    fitted = [key_of(place) for place in within(work.values, "addons") if place.count(".") == 1]
    for label in dict.fromkeys([*installed, *fitted]):
        words, summary = label, ""
        if label in installed:
            description = installed[label].description
            words, summary = " or ".join([label, *description.also_called[:1]]), description.summary
        yield controls.tick(f"addons.{label}", words, summary, is_ticked=label in fitted)
        for key in addon_options(label) if label in fitted else ():
            yield controls.field(f"addons.{label}.{key}", work) | {"is_nested": True}


def _methods(work: Work, study: AnyStudy) -> Iterator[Document]:
    yield controls.field("estimate.correction", work)
    yield controls.field("estimate.votes", work)
    installed, unticked = {**offering("waves"), **methods()}, left_out(work)
    names = offered_methods(for_waves=False)
    if study is WAVES:
        names = [*offered_methods(for_waves=True), *names]
    strange = [name for name in unticked if name not in installed]
    for name in dict.fromkeys([*names, *strange]):
        summary = installed[name].description.summary if name in installed else "Not installed."
        yield controls.tick(f"options.{name}", name, summary, is_ticked=name not in unticked)
        if name in unticked or name not in methods():
            continue
        for key, option in declared_options(installed[name].plugin).items():
            if not option.table or f"options.{name}.{key}" in work.values:
                yield controls.field(f"options.{name}.{key}", work) | {"is_nested": True}


def _set_aside(work: Work) -> Iterator[Document]:
    causes = {BY_THE_DRIVE: "This drive has none.", BY_A_CHANGE: "The craft has changed since."}
    for place, each in work.aside.items():
        if each.by == UNTICKED or place == "known_boat":
            continue
        why = causes.get(each.by) or f"It gave way to “{field_at(each.by).name}”."
        text = f"{field_at(place).name}: {value_in_words(place, each.value, work)}. {why}"
        buttons = [controls.button("Discard", {"type": "discard", "place": place})]
        if each.by != BY_THE_DRIVE:
            buttons.insert(0, controls.button("Use again", {"type": "use again", "place": place}))
        yield controls.note(f"aside-{place}", text, *buttons)
