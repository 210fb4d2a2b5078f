"""Fitting and removing add-ons and loadings, and choosing methods."""

from collections.abc import Iterable

import attrs

from ..._plugins.registry import methods, offering, plugin_faults
from .places import addon_options, key_of
from .rivals import UNTICKED, set_aside
from .units import kind_of, size_at, usual_unit, written
from .work import Work

# That of the boat which an add-on's examples suit, in m.
_BEAM_OF_THE_EXAMPLES = 2.0
_POWERS_OF_THE_SCALE = {"length": 1, "area": 2}


def with_addon(work: Work, label: str) -> Work:
    """As it was when it was last fitted, or else of a usual size for the beam."""
    work = with_table(work, f"addons.{label}")
    scale = _beam(work) / _BEAM_OF_THE_EXAMPLES
    for key, option in addon_options(label).items():
        place = f"addons.{label}.{key}"
        if option.required and option.example is not None and place not in work.values:
            kind, unit = kind_of(place), usual_unit(place, work)
            size = option.example * scale ** _POWERS_OF_THE_SCALE.get(kind, 0)
            work = work.with_value(place, written(size, kind, unit, 2) if kind else size)
    return work


def with_table(work: Work, table: str) -> Work:
    """An add-on or a loading, with any values that it had when it was last ticked."""
    work = work.with_value(table, {})
    for place in _places_of(table, work.aside):
        work = work.with_value(place, work.aside[place].value)
    return work


def without_table(work: Work, table: str) -> Work:
    own = [place for place in _places_of(table, work.values) if work.values[place] != {}]
    work = set_aside(work, *own, by=UNTICKED)
    unread = {p: each for p, each in work.unread.items() if p not in _places_of(table, work.unread)}
    return attrs.evolve(work.without(table), unread=unread)


def _places_of(table: str, places: Iterable[str]) -> list[str]:
    return [place for place in places if place == f"{table}.{key_of(place)}"]


def _beam(work: Work) -> float:
    beam = size_at("hull.beam" if "hull.beam" in work.values else "hull.overall_beam", work)
    return beam if beam is not None and 0 < beam < 100 else _BEAM_OF_THE_EXAMPLES


def offered_methods(*, for_waves: bool) -> list[str]:
    return list(offering("waves")) if for_waves else [*methods(), *plugin_faults()]


def left_out(work: Work) -> list[str]:
    """A case may also name those to use, which leaves out all the others."""
    named, left = (work.values.get(place) for place in ("methods", "leave_out"))
    names = [str(each) for each in left] if isinstance(left, list) else []
    if isinstance(named, list):
        every = [*offered_methods(for_waves=False), *offered_methods(for_waves=True)]
        names += [name for name in every if name not in named]
    return list(dict.fromkeys(names))


def with_method(work: Work, name: str, *, is_used: bool) -> Work:
    names = [each for each in left_out(work) if each != name]
    if not is_used:
        names.append(name)
    work = work.without("methods", "leave_out")
    return work.with_value("leave_out", names) if names else work
