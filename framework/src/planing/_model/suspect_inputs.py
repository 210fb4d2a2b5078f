"""Inputs that no real craft has. They are almost always slips of unit, so they are named first.

They are notices and not errors, because one bad point must never spoil an array.
"""

from collections.abc import Iterator

import numpy as np

from .afterbody import Afterbody
from .constants import G
from .display import Unit, Units, amount, in_unit, unit
from .hull import Hull, equivalent_prism, hull_count
from .notice import Notice, suspect
from .rules_of_thumb import (
    AFTERBODY_IN_BEAMS,
    BOTTOM_FULLNESS,
    GYRADII,
    HIGHEST_VCG,
    LONGEST_HULL,
    MOST_SLENDER,
    SEAPLANE_DEPTH,
)
from .state import State
from .values import Number
from .water import Water

DENSITIES, VISCOSITIES = (900.0, 1300.0), (2e-7, 5e-6)
ODD_DENSITY = (
    "no water has that density; near 1 it is in t/m³, near 2 in slug/ft³, and near 64 in lb/ft³"
)
ODD_VISCOSITY = (
    "no water has that kinematic viscosity; near 0.001 it is a dynamic one in Pa s, near 1 it "
    "is in cSt, and near 1e-05 in ft²/s"
)


def suspect_inputs(state: State, units: Units) -> list[Notice]:
    notices = [*suspect_hull_and_water(state.hull, state.water, units)]
    if state.condition == "free to trim":
        notices += suspect_center_of_gravity(state.hull, state.lcg, state.vcg, units)
        notices += _load(state, units)
    if state.gyradius is not None and state.hull.length is not None:
        notices += _gyradius(state, units)
    return notices


def suspect_hull_and_water(hull: Hull, water: Water, units: Units) -> Iterator[Notice]:
    for name, (least, most), symbol, why in (
        ("density", DENSITIES, "kg/m³", ODD_DENSITY),
        ("viscosity", VISCOSITIES, "m²/s", ODD_VISCOSITY),
    ):
        value = getattr(water, name)
        odd = (value < least) | (value > most)
        if np.any(odd):
            text = f"Check the water: its {name} is {_first(value, odd):.4g} {symbol}, and {why}."
            yield suspect(name, text, odd)

    if hull.length is not None and np.any(too_wide := hull.beam > hull.length):
        beam, length = (_length(each, too_wide, units) for each in (hull.beam, hull.length))
        yield _check("beam", f"it is {beam}, on a hull only {length} long.", too_wide)

    if (afterbody := hull.afterbody) is not None:
        yield from _afterbody(afterbody, hull.beam, units)

    if hull.lines is not None:
        of_the_lines = equivalent_prism(hull.lines)["deadrise_deg"]
        if np.any(differs := abs(hull.deadrise_deg - of_the_lines) > 0.05):
            text = (
                f"it is {_first(hull.deadrise_deg, differs):.3g}°, but the hull's lines have "
                f"{of_the_lines:.3g}°. Methods that read the lines ignore it, so leave it out."
            )
            yield suspect("deadrise_deg", f"Check the dead rise: {text}", differs)


def _afterbody(afterbody: Afterbody, beam: Number, units: Units) -> Iterator[Notice]:
    for name, (least, most) in AFTERBODY_IN_BEAMS.items():
        value = getattr(afterbody, name)
        if np.any(odd := (value < least * beam) | (value > most * beam)):
            size, of = (_length(each, odd, units) for each in (value, beam))
            text = f"Check the afterbody's {name.replace('_', ' ')}: {size}, on a beam of {of}."
            yield suspect(f"afterbody.{name}", text, odd)


def suspect_center_of_gravity(
    hull: Hull, lcg: Number, vcg: Number, units: Units
) -> Iterator[Notice]:
    bow = LONGEST_HULL * hull.beam if hull.length is None else hull.length
    if hull.afterbody is None:
        if np.any(off := (lcg <= 0) | (lcg >= bow)):
            text = (
                f"{_length(lcg, off, units)} is off the hull. It is measured forward from the "
                'transom; for a share of the length, write it like "38%".'
            )
            yield _check("lcg", text, off)
    else:
        for off, place in ((lcg < 0, "behind the step"), (lcg > bow / 2, "far ahead of the step")):
            if np.any(off):
                text = (
                    f"{_length(lcg, off, units)} puts the center of gravity {place}. A seaplane's "
                    "is a little ahead of it, and the lcg is measured forward from there."
                )
                yield _check("lcg", text, off)
    if np.any(aloft := abs(vcg) > HIGHEST_VCG * hull.beam):
        text = f"{_length(vcg, aloft, units)} is over {HIGHEST_VCG:g} beams from the keel."
        yield _check("vcg", text, aloft)


def capacity_of(hull: Hull, water: Water) -> Number:
    """The weight in N that one hull can float. It is a generous guess, for want of its depth."""
    length = LONGEST_HULL * hull.beam if hull.length is None else hull.length
    vee = hull.beam / 2 * np.tan(np.radians(np.minimum(hull.deadrise_deg, 60)))
    depth = np.maximum(np.maximum(hull.beam / 2, length / 12), vee + hull.beam / 4)
    volume = BOTTOM_FULLNESS * length * hull.beam * (depth - vee / 2)
    if (afterbody := hull.afterbody) is not None:
        depth = np.maximum(SEAPLANE_DEPTH * hull.beam, depth)
        rise = afterbody.step_height + afterbody.length / 2 * np.tan(
            np.radians(afterbody.keel_angle_deg)
        )
        plan = afterbody.length * (hull.beam + afterbody.stern_beam) / 2
        volume = BOTTOM_FULLNESS * length * hull.beam * (depth - vee / 2)
        volume = volume + plan * np.maximum(depth - vee / 2 - rise, 0)
    return water.density * G * volume


def sinking(
    name: str,
    weight: Number,
    capacity: Number,
    where: Number,
    units: Units,
    what: str = "this hull",
) -> Iterator[Notice]:
    """`name` is that of the input which gives the `weight`."""
    if np.any(where):
        given, most = (
            _weight(_first(each, where), units.by_name.get(name), units)
            for each in (weight, capacity)
        )
        text = f"{given} would sink {what}, which can float about {most} at a usual depth."
        yield _check(name, text, where)


def _load(state: State, units: Units) -> Iterator[Notice]:
    hull, on_the_water = state.hull, state.load
    if state.wing is not None:
        on_the_water = state.load * (1 - state.wing.share(state.speed + state.head_wind))
    capacity = capacity_of(hull, state.water) * hull_count(hull)
    # In water that is itself a slip, the load is not to blame.
    sinks = (on_the_water > capacity) & (state.water.density >= DENSITIES[0])
    yield from sinking("load", state.load, capacity, sinks, units)
    if hull.length is None:
        return
    least = state.water.density * G * (hull.length / MOST_SLENDER) ** 3 * hull_count(hull)
    if np.any(too_light := (state.load < least) & (state.water.density <= DENSITIES[1])):
        text = (
            f"{_weight(_first(state.load, too_light), units.by_name.get('load'), units)} is "
            f"lighter than any craft with a hull {_length(hull.length, too_light, units)} long. "
            "Give its whole weight, and check the hull's size."
        )
        yield _check("load", text, too_light)


def _gyradius(state: State, units: Units) -> Iterator[Notice]:
    share = state.gyradius / state.hull.length
    if np.any(odd := (share < GYRADII[0]) | (share > GYRADII[1])):
        text = (
            f"{_length(state.gyradius, odd, units)} is {_first(share, odd):.0%} of the length, "
            'where a boat has about a quarter. For a share of the length, write it like "25%".'
        )
        yield _check("gyradius", text, odd)


def _check(name: str, text: str, where: Number) -> Notice:
    return suspect(name, f"Check the {name}: {text}", where)


def _first(values: Number, where: Number) -> float:
    """The value at the first point marked."""
    values, where = np.broadcast_arrays(values, where)
    return float(values[where].flat[0])


def _length(values: Number, where: Number, units: Units) -> str:
    return amount(_first(values, where), "length", units)


def _weight(newtons: float, typed: Unit | None, units: Units) -> str:
    return in_unit(newtons, typed or unit("force", units.scaled(force=newtons)), 3)
