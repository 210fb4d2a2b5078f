"""Inputs that no real craft has. They are almost always slips of unit, so they are named first.

They are notices and not errors, because one bad point must never spoil an array.
"""

from collections.abc import Iterator

import numpy as np

from .constants import G
from .display import Unit, Units, amount, in_unit, unit
from .hull import Hull, equivalent_prism, hull_count
from .notice import Notice, suspect
from .rules_of_thumb import BOTTOM_FULLNESS, GYRADII, HIGHEST_VCG, LONGEST_HULL, MOST_SLENDER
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
        notices += _center_of_gravity(state, units)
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

    if hull.lines is not None:
        of_the_lines = equivalent_prism(hull.lines)["deadrise_deg"]
        if np.any(differs := abs(hull.deadrise_deg - of_the_lines) > 0.05):
            text = (
                f"it is {_first(hull.deadrise_deg, differs):.3g}°, but the hull's lines have "
                f"{of_the_lines:.3g}°. Methods that read the lines ignore it, so leave it out."
            )
            yield suspect("deadrise_deg", f"Check the dead rise: {text}", differs)


def _center_of_gravity(state: State, units: Units) -> Iterator[Notice]:
    hull = state.hull
    bow = LONGEST_HULL * hull.beam if hull.length is None else hull.length
    if np.any(off := (state.lcg <= 0) | (state.lcg >= bow)):
        text = (
            f"{_length(state.lcg, off, units)} is off the hull. It is measured forward from the "
            'transom; for a share of the length, write it like "38%".'
        )
        yield _check("lcg", text, off)
    if np.any(aloft := abs(state.vcg) > HIGHEST_VCG * hull.beam):
        text = f"{_length(state.vcg, aloft, units)} is over {HIGHEST_VCG:g} beams from the keel."
        yield _check("vcg", text, aloft)


def _load(state: State, units: Units) -> Iterator[Notice]:
    hull, on_the_water = state.hull, state.load
    if state.wing is not None:
        on_the_water = state.load * (1 - state.wing.share(state.speed + state.head_wind))
    capacity = state.water.density * G * _volume_to_the_deck(hull) * hull_count(hull)
    # In water that is itself a slip, the load is not to blame.
    sinks = (on_the_water > capacity) & (state.water.density >= DENSITIES[0])
    if np.any(sinks):
        weight, most = (_first(each, sinks) for each in (state.load, capacity))
        chosen = units.by_name.get("load")
        text = (
            f"{_weight(weight, chosen, units)} would sink this hull, which can float about "
            f"{_weight(most, chosen, units)} if its depth is a usual one."
        )
        yield _check("load", text, sinks)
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


def _volume_to_the_deck(hull: Hull) -> Number:
    """A generous guess, since no input gives the hull's depth."""
    length = LONGEST_HULL * hull.beam if hull.length is None else hull.length
    vee = hull.beam / 2 * np.tan(np.radians(np.minimum(hull.deadrise_deg, 60)))
    depth = np.maximum(np.maximum(hull.beam / 2, length / 12), vee + hull.beam / 4)
    return BOTTOM_FULLNESS * length * hull.beam * (depth - vee / 2)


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
