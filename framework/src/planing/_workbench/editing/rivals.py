"""What was typed last wins. Whatever gives way to it is set aside, and can be had back."""

import attrs

from ..._cases.data import OF_A_FILE
from ..._cases.overrides import FOLLOWS, RIVALS
from ..._cases.schema import SECTIONS, WING_KEYS
from ..._plugins.method import declared_options
from ..._plugins.registry import drives
from .places import key_of, within
from .work import SetAside, Work

# The causes of a setting aside that are no rival's place.
BY_THE_DRIVE, BY_A_CHANGE, UNTICKED = "drive", "change", "unticked"
OF_A_HULL_FILE = tuple(f"hull.{key}" for key in OF_A_FILE)
OF_A_KNOWN_SPEED = ("engine.known_power", "engine.known_weight", "engine.known_rpm", "known_boat")
_OF_ANY_DRIVE = ("power", "engines", "drive", "efficiency", "known_speed")
_FUEL = ("engine.fuel", "engine.fuel_capacity", "engine.fuel_flow")
_WING = ("wing.area", "wing.lift_slope", "wing.incidence_deg")
# A command has no flag for some of these, and settles the condition from all its flags at once.
_RIVALS = RIVALS | {
    "hull.file": (*RIVALS["hull.file"], *(f"afterbody.{key}" for key in SECTIONS["afterbody"])),
    "state.trim_deg": ("state.lcg", "state.vcg"),
    "state.draft": ("state.load", "state.lcg", "state.vcg"),
    "state.load": ("state.draft",),
    "state.lcg": ("state.trim_deg", "state.draft"),
    "state.vcg": ("state.trim_deg", "state.draft"),
    **{f"water.{key}": tuple(f"water.{each}" for each in own) for key, own in FOLLOWS.items()},
    "engine.battery": _FUEL,
    **dict.fromkeys(_FUEL, ("engine.battery",)),
    "takeoff.thrust": ("aircraft.power",),
    "aircraft.getaway_speed": tuple(f"aircraft.{key}" for key in WING_KEYS.values()),
    "wing.getaway_speed": _WING,
    **dict.fromkeys(_WING, ("wing.getaway_speed",)),
    "thrust.offset": ("thrust.forward", "thrust.up"),
    "thrust.forward": ("thrust.offset",),
    "thrust.up": ("thrust.offset",),
    "towline.angle_deg": ("towline.down_pull",),
    "towline.down_pull": ("towline.angle_deg",),
}
# These mean nothing without it.
_DEPENDENTS = {"hull.file": OF_A_HULL_FILE, "engine.known_speed": OF_A_KNOWN_SPEED}


def with_entry(work: Work, place: str, value: object) -> Work:
    work = set_aside(work.with_value(place, value), *_RIVALS.get(place, ()), by=place)
    return _with_the_drives_parts(work) if place == "engine.drive" else work


def cleared(work: Work, place: str) -> Work:
    """Whatever gave way to it comes back."""
    work = brought_back(work.without(place, *_DEPENDENTS.get(place, ())), by=place)
    return _with_the_drives_parts(work) if place == "engine.drive" else work


def set_aside(work: Work, *places: str, by: str) -> Work:
    wanted = [each for place in places for each in (place, *_DEPENDENTS.get(place, ()))]
    more = {place: SetAside(work.values[place], by) for place in wanted if place in work.values}
    return attrs.evolve(work.without(*more), aside=work.aside | more)


def brought_back(work: Work, *, by: str) -> Work:
    """But for any that a third value still stands in the way of."""
    standing, aside = list(work.values), dict(work.aside)
    for place, each in aside.items():
        if each.by != by:
            continue
        rival = next((other for other in standing if place in _RIVALS.get(other, ())), None)
        if rival is None:
            work = work.with_value(place, each.value)
        else:
            work = attrs.evolve(work, aside=work.aside | {place: SetAside(each.value, rival)})
    return work


def used_again(work: Work, place: str) -> Work:
    """Its rival gives way in turn, so all that the rival displaced comes back with it."""
    if (kept := work.aside.get(place)) is None:
        return work
    work = brought_back(set_aside(work, kept.by, by=place), by=kept.by)
    return with_entry(work, place, kept.value)


def parts_of_the_drive(work: Work) -> list[str] | None:
    """The keys that its drive takes; None if that drive is not installed."""
    name = work.values.get("engine.drive")
    for label, each in drives().items():
        if label == name or name in each.description.also_called:
            return list(declared_options(each.plugin))
        if name is None and each.description.stands_in:
            return list(declared_options(each.plugin))
    return None


def _with_the_drives_parts(work: Work) -> Work:
    work = brought_back(work, by=BY_THE_DRIVE)
    if (parts := parts_of_the_drive(work)) is None:
        return work
    foreign = (
        place
        for place in within(work.values, "engine")
        if key_of(place) not in (*parts, *_OF_ANY_DRIVE) and place not in OF_A_KNOWN_SPEED
    )
    return set_aside(work, *foreign, by=BY_THE_DRIVE)
