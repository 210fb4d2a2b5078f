"""A known speed or a measurement is of the craft as it was when that was typed.

To fill in an empty field is to say more of the same craft, and so is to mend a slip. Anything else
makes it another one.
"""

from collections.abc import Callable

import attrs

from ..._cases.schema import OF_A_BOAT
from .places import Values, flat, nested, section_of, within
from .rivals import BY_A_CHANGE, OF_A_KNOWN_SPEED, set_aside
from .work import Work

_KNOWN_SPEED = "engine.known_speed"
_WITHOUT_EFFECT_ON_SPEED = ("state.speed", "engine.fuel_capacity", "engine.fuel_flow")
# A case has keys of its own for the two commonest changes.
_THEN = {"engine.power": "engine.known_power", "state.load": "engine.known_weight"}


def _is_the_same_craft(before: Values, after: Values) -> bool:
    is_kept = all(after.get(place) == value for place, value in before.items())
    return is_kept and within(before, "addons").keys() == within(after, "addons").keys()


def without_stale_measurements(before: Work, after: Work) -> Work:
    craft = (within(each.values, *OF_A_BOAT) for each in (before, after))
    if _is_the_same_craft(*craft):
        return after
    stale = within(before.values, "measured").keys() & after.values.keys()
    return set_aside(after, *sorted(stale), by=BY_A_CHANGE)


def boat_in(values: Values) -> Values:
    others = (_KNOWN_SPEED, *OF_A_KNOWN_SPEED, *_WITHOUT_EFFECT_ON_SPEED)
    return {p: value for p, value in within(values, *OF_A_BOAT).items() if p not in others}


def known_boat(work: Work) -> Values:
    """The boat that made the known speed."""
    then = work.values.get("known_boat")
    boat = boat_in(flat(then) if isinstance(then, dict) else work.values)
    return boat | {place: work.values[own] for place, own in _THEN.items() if own in work.values}


def tied_to_the_present_boat(work: Work) -> Work:
    return attrs.evolve(work.without("known_boat", *_THEN.values()), tied=[])


def with_its_known_speed_tied(
    before: Work, after: Work, has_a_slip: Callable[[Work], bool]
) -> Work:
    if _KNOWN_SPEED not in after.values:
        return attrs.evolve(after, tied=[])
    # One that the user has typed over is their own from now on.
    tied = [place for place in after.tied if after.values.get(place) == before.values.get(place)]
    after = attrs.evolve(after, tied=tied)
    if before.values.get(_KNOWN_SPEED) != after.values[_KNOWN_SPEED]:
        is_retyped = _KNOWN_SPEED in before.values
        return attrs.evolve(after.without("known_boat", *tied), tied=[]) if is_retyped else after

    was, now = boat_in(before.values), boat_in(after.values)
    if was == now:
        return after
    then = known_boat(before)
    edited = [place for place in was | now if was.get(place) != now.get(place)]
    shared = [place for place in edited if then.get(place) == was.get(place)]
    if then.get("engine.drive") != was.get("engine.drive"):
        shared = [place for place in shared if section_of(place) != "engine"]
    if shared and (_is_the_same_craft(was, now) or has_a_slip(before)):
        then = {place: value for place, value in then.items() if place not in shared}
        then |= {place: now[place] for place in shared if place in now}
    return _with_the_known_boat(after.without("known_boat", *after.tied), then, now)


def _with_the_known_boat(work: Work, then: Values, now: Values) -> Work:
    changed = [place for place in then | now if then.get(place) != now.get(place)]
    if not all(place in _THEN and place in then for place in changed):
        return attrs.evolve(work.with_value("known_boat", nested(then)), tied=[])
    filled = {_THEN[place]: then[place] for place in changed if _THEN[place] not in work.values}
    return attrs.evolve(work.with_values(work.values | filled), tied=list(filled))
