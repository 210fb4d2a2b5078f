"""What the function that the `dynamics` hook returns is asked, and what it answers."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from .._model.values import Number


# These two are built at every step of a simulation, and a tuple is built fastest.
class Pose(NamedTuple):
    """The keel at the step, moving through calm water. Floats, or arrays of one length, in SI.

    `speed` is level, and never negative. `trim` is in radians, within 60° either way. `draft` is
    negative above the water, and `sink_rate` is its rate. `pitch_rate` is in rad/s, bow-up.
    An afterbody's plugin is also given the forebody's `wetted_length`.
    """

    speed: Number
    trim: Number
    draft: Number
    sink_rate: Number
    pitch_rate: Number
    wetted_length: Number = math.nan


class PoseForces(NamedTuple):
    """On one hull at a pose, leaving out the water's reaction to its accelerations.

    `lift` and `drag` are in N, and `moment` in N m about the keel at the step, bow-up.
    With m the added mass on unit length at x forward of the step, `added_mass` is ∫m,
    `added_moment` is ∫m x, and `added_inertia` is ∫m x². A forebody gives its `wetted_length`.
    """

    lift: Number
    drag: Number
    moment: Number
    added_mass: Number
    added_moment: Number
    added_inertia: Number
    wetted_length: Number = math.nan


ForcesAtAPose: TypeAlias = Callable[[Pose], PoseForces]
