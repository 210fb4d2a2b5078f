"""A table of forces as the external reactions of a JSBSim aircraft.

The hull is placed from the aircraft's center of gravity, so that the file suits any datum. Its own
properties are in SI. JSBSim's body axes are forward, to starboard and down.
"""

import math
import re
import textwrap
from typing import NamedTuple
from xml.etree.ElementTree import Comment, Element, SubElement, indent, tostring

from ..._cases.studies.export import Export
from ..._model.constants import DEGREE, FOOT, G
from ..._model.display import Units
from ..._model.values import Array
from .jsbsim_xml import Term, applied, read, table
from .summary import sources, summary

_POUND_FORCE = 0.45359237 * G
# In beams, for a seaplane: half a usual track of twin floats. A flying boat is given the same,
# which stands for the floats at its wing tips.
_SEAPLANE_ROLL_ARM = 1.5
_USE = (
    'Put this file beside the aircraft\'s, and add <external_reactions file="NAME"/> to that one. '
    "The properties that follow may be set. Heave and pitch come from the tables, without added "
    "mass. The forces in sway, roll and yaw are stand-ins, derived from those in heave."
)


class _Pose(NamedTuple):
    """Of the keel at the step, which is `aft` of the center of gravity and `below` it."""

    speed: Term
    trim_deg: Term
    draft: Term
    sink_rate: Term
    pitch_rate: Term
    aft: Term
    below: Term


class _Water(NamedTuple):
    """In N and N m, at the keel at the step. `side` is to starboard, and so are the rotations."""

    lift: Term
    drag: Term
    side: Term
    roll: Term
    pitch: Term
    yaw: Term


class _File:
    def __init__(self) -> None:
        self.root = Element("external_reactions")

    def comment(self, text: str) -> None:
        # XML allows neither two hyphens in a comment, nor most control characters anywhere.
        printable = "".join(each if each.isprintable() else " " for each in text)
        lines = textwrap.wrap(re.sub(r"-(?=-)", "- ", printable), 92)
        self.root.append(Comment(" " + "\n       ".join(lines) + " "))

    def setting(self, name: str, value: float, meaning: str) -> Term:
        self.comment(meaning)
        SubElement(self.root, "property", value=f"{value:.6g}").text = f"planing/{name}"
        return read(f"planing/{name}")

    def define(self, name: str, value: Term | Element) -> Term:
        function = SubElement(self.root, "function", name=f"planing/{name}")
        function.append(value.element() if isinstance(value, Term) else value)
        return read(f"planing/{name}")

    def reaction(self, tag: str, axis: str, size: Term) -> None:
        element = SubElement(self.root, tag, name=f"planing-{tag}-{axis}", frame="BODY")
        SubElement(element, "function").append(size.element())
        if tag == "force":
            _vector(SubElement(element, "location", unit="IN"), "")
        _vector(SubElement(element, "direction"), axis)


def _vector(element: Element, along: str) -> None:
    for axis in "xyz":
        SubElement(element, axis).text = "1" if axis == along else "0"


def _sin(angle: Term) -> Term:
    return applied("sin", angle)


def _cos(angle: Term) -> Term:
    return applied("cos", angle)


def export_jsbsim(export: Export, title: str, units: Units) -> str:
    file = _File()
    for text in filter(None, [title, *summary(export, units), *sources(export), _USE]):
        file.comment(text)
    pose = _pose(file, export)
    _apply(file, pose, _water(file, export, pose))
    indent(file.root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(file.root, encoding="unicode")}\n'


def _pose(file: _File, export: Export) -> _Pose:
    lcg = file.setting("lcg-m", export.weight.lcg, "The center of gravity, forward of the step.")
    vcg = file.setting("vcg-m", export.weight.vcg, "The same, above the keel at the step.")
    keel_angle = file.setting("keel-angle-deg", 0, "The keel's trim when the aircraft is level.")
    water = file.setting("water-height-m", 0, "The water's surface, above JSBSim's terrain.")

    trim_deg = file.define("trim-deg", read("attitude/theta-deg") + keel_angle)
    sin, cos = _sin(trim_deg * DEGREE), _cos(trim_deg * DEGREE)
    aft = file.define("keel-aft-m", lcg * cos - vcg * sin)
    below = file.define("keel-below-m", lcg * sin + vcg * cos)
    height = read("position/h-agl-ft") * FOOT - water
    pitch_rate = read("velocities/q-rad_sec")
    north, east, down = _velocity()
    heading = read("attitude/psi-rad")
    forward = north * _cos(heading) + east * _sin(heading)
    return _Pose(
        file.define("speed-mps", forward + below * pitch_rate),
        trim_deg,
        file.define("draft-m", below - height),
        file.define("sink-rate-mps", down + aft * pitch_rate),
        pitch_rate,
        aft,
        below,
    )


def _velocity() -> list[Term]:
    return [read(f"velocities/v-{way}-fps") * FOOT for way in ("north", "east", "down")]


def _water(file: _File, export: Export, pose: _Pose) -> _Water:
    hull, found = export.hull, export.table
    arm = _SEAPLANE_ROLL_ARM * hull.beam
    if not export.is_a_seaplane and hull.hulls != 2:
        arm = hull.beam / math.sqrt(12)
    roll_arm = file.setting(
        "roll-arm-m",
        arm,
        "How far off the center line the hull's springing acts in roll: for twin hulls, half the "
        "distance between their keels. It is a guess. With wing-tip floats of your own, make it "
        "0.29 of the beam.",
    )

    def tabled(name: str, values: Array) -> Term:
        return file.define(name, table(pose[:3], found.grid, values))

    lift, drag, moment = map(tabled, ("steady-lift-n", "drag-n", "steady-moment-nm"), found.steady)
    (lift_by_sink, lift_by_pitch), (moment_by_sink, moment_by_pitch) = (
        [
            tabled(f"{force}-per-{rate}-rate", values)
            for rate, values in zip(("sink", "pitch"), row, strict=True)
        ]
        for force, row in zip(("lift", "moment"), found.damping, strict=True)
    )
    stiffness = tabled("lift-per-draft", found.heave_stiffness)

    # Water does not pull on a hull that leaves it, as a damping that is linear would have it do.
    linear = lift + lift_by_sink * pose.sink_rate + lift_by_pitch * pose.pitch_rate
    least = applied("min", lift, 0.0)
    total = file.define("lift-n", applied("max", linear, least))
    pitch = moment + moment_by_sink * pose.sink_rate + moment_by_pitch * pose.pitch_rate
    pitch = applied("ifthen", applied("ge", linear, least), pitch, 0.0)

    # In a sideslip, one side of a V meets the water as it would in sinking at tan β times that.
    slip = math.tan(math.radians(hull.deadrise_deg)) ** 2
    heave_damping = applied("abs", lift_by_sink)
    roll_rate, yaw_rate = read("velocities/p-rad_sec"), read("velocities/r-rad_sec")
    north, east, _ = _velocity()
    heading = read("attitude/psi-rad")
    sideways = east * _cos(heading) - north * _sin(heading)
    sideways = sideways - pose.aft * yaw_rate - pose.below * roll_rate
    righting = stiffness * _sin(read("attitude/phi-rad")) + heave_damping * roll_rate
    return _Water(
        total,
        drag,
        file.define("side-force-n", heave_damping * sideways * -slip),
        file.define("roll-moment-nm", -(righting * roll_arm * roll_arm)),
        file.define("pitch-moment-nm", pitch),
        file.define("yaw-moment-nm", applied("abs", moment_by_pitch) * yaw_rate * -slip),
    )


def _apply(file: _File, pose: _Pose, water: _Water) -> None:
    """The forces act at JSBSim's datum, with the moments that carry them from there to the keel."""
    pitch, roll = read("attitude/theta-rad"), read("attitude/phi-rad")
    downward = -(water.drag * _sin(pitch) + water.lift * _cos(pitch))
    x = file.define("force-x-n", water.lift * _sin(pitch) - water.drag * _cos(pitch))
    y = file.define("force-y-n", downward * _sin(roll) + water.side * _cos(roll))
    z = file.define("force-z-n", downward * _cos(roll) - water.side * _sin(roll))

    # The keel from the datum, in the body's axes. The structural ones run aft, to starboard and up.
    cg_x, cg_y, cg_z = (read(f"inertia/cg-{axis}-in") * (FOOT / 12) for axis in "xyz")
    keel_x = file.define("keel-x-m", -(pose.aft * _cos(pitch) + pose.below * _sin(pitch) + cg_x))
    keel_y = file.define("keel-y-m", cg_y)
    keel_z = file.define("keel-z-m", pose.below * _cos(pitch) - pose.aft * _sin(pitch) - cg_z)
    moments = (
        water.roll + keel_y * z - keel_z * y,
        water.pitch + keel_z * x - keel_x * z,
        water.yaw + keel_x * y - keel_y * x,
    )
    for axis, force, moment in zip("xyz", (x, y, z), moments, strict=True):
        file.reaction("force", axis, force * (1 / _POUND_FORCE))
        file.reaction("moment", axis, moment * (1 / (_POUND_FORCE * FOOT)))
