"""What a drive brings to a boat. Every proportion here is our own rule of thumb."""

from collections.abc import Callable, Iterator

import numpy as np

import planing
from planing import Addon, AirDrag, Notice, State, Thrust
from planing.hooks import Array, Installation

from .engine import assumed

# Each of a drive's appendages gives way to the user's of that name. But a leg's skeg goes with its
# gear case, since a hull may have a skeg besides.
_GIVES_WAY_TO = {"skeg": "gear-case"}
_CHINE_OVER_OVERALL_BEAM = 0.87
_AIR_DRAG_COEFFICIENT = 0.7
# The frontal area over the overall beam squared: of an open boat, and of one with a cabin. The
# first gives way to the second between these lengths of bottom, in m.
_FRONTAL_AREAS, _OPEN_TO_CABIN = (0.5, 0.7), (7.0, 8.6)
_SHAFT_ANGLE_DEG = 10.0
_TESTED_BEAMS = (1.8, 5.7)  # between the chines, in m


def usual_air_drag(state: State) -> AirDrag:
    hull = state.hull
    length = 3 * hull.beam if hull.length is None else hull.length
    hulls = 1 if hull.hulls is None else hull.hulls
    overall_beam = hulls * hull.beam / _CHINE_OVER_OVERALL_BEAM
    frontal_area = np.interp(length, _OPEN_TO_CABIN, _FRONTAL_AREAS) * overall_beam**2
    return AirDrag(area=_AIR_DRAG_COEFFICIENT * frontal_area)


def on_each_hull(engines: Array, state: State) -> Array:
    return np.asarray(np.ceil(engines / (1 if state.hull.hulls is None else state.hull.hulls)))


def _that_fits(diameter: Array, state: State) -> Array:
    """A model's power would call for a propeller as wide as its hull."""
    return np.asarray(np.minimum(diameter, 0.3 * state.hull.beam))


def leg(diameter: Array, count: Array, state: State) -> tuple[Addon, ...]:
    """An outboard's, a stern drive's or a pod's, for a propeller of this diameter."""
    diameter = _that_fits(diameter, state)
    return (
        planing.addon("gear-case", diameter=0.3 * diameter, count=count),
        # Both sides of the skeg, and the underside of the plate above the propeller.
        planing.addon("skeg", wetted_area=(0.4 + 0.9) * diameter**2, count=count),
    )


def shaft_gear(diameter: Array, count: Array, state: State) -> tuple[Addon, ...]:
    """A shaft, a strut and a rudder for each propeller of this diameter."""
    diameter = _that_fits(diameter, state)
    length = 0.65 * diameter / np.sin(np.radians(_SHAFT_ANGLE_DEG))
    return (
        planing.addon(
            "shaft", length=length, diameter=diameter / 12, angle_deg=_SHAFT_ANGLE_DEG, count=count
        ),
        planing.addon("strut", chord=0.3 * diameter, depth=0.6 * diameter, count=count),
        planing.addon("rudder", chord=0.55 * diameter, depth=0.9 * diameter, count=count),
    )


def level_line(state: State, below_the_keel: Array | float) -> Thrust:
    return Thrust(offset=state.vcg + below_the_keel)


def inclined_line() -> Thrust:
    """A shaft's line passes near the center of gravity."""
    return Thrust(angle_deg=_SHAFT_ANGLE_DEG)


def installation(
    state: State,
    appendages: tuple[Addon, ...],
    line: Callable[[], Thrust] | None,
    notices: Iterator[Notice],
) -> Installation:
    """The parts that the boat lacks. With a guess for an lcg, a thrust line would add nothing."""
    given = {each.name for each in state.addons}
    has_a_share_for_them = "appendages" in given and bool(appendages)
    appendages = tuple(
        each
        for each in appendages
        if not given & {"appendages", _GIVES_WAY_TO.get(each.name, each.name)}
    )
    needs_a_line = state.lcg is not None and not state.lcg_assumed and state.thrust is None
    thrust = line() if line is not None and needs_a_line else None

    usual = []
    if state.air_drag is None:
        usual.append("air drag")
    if appendages:
        usual.append("appendages")
    if thrust is not None:
        usual.append("thrust line")
    beam = state.hull.beam
    text = "No boat of nearly this size was tested, so the likely range may not hold."
    unlike = (beam < _TESTED_BEAMS[0] / 2) | (beam > _TESTED_BEAMS[1] * 1.5)
    said = [*notices, Notice("drive_out_of_range", "warning", unlike, text)]
    if has_a_share_for_them:
        text = (
            "Your share for the appendages takes the place of the drive's own leg or shafts. If it "
            "is less than their drag, the boat comes out faster than without it."
        )
        said.append(assumed("replaced_appendages", text))
    if usual:
        listed = usual[0] if len(usual) == 1 else f"{', '.join(usual[:-1])} and {usual[-1]}"
        said.append(assumed("installation", f"The usual {listed} of such a boat."))
    return Installation(
        appendages=appendages, thrust=thrust, air_drag=usual_air_drag(state), notices=tuple(said)
    )
