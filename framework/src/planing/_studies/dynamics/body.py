"""Hulls made ready for any pose in calm water: planing, afloat, or between the two."""

import math
from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.constants import G
from ..._model.errors import PluginError, cause, shown
from ..._model.hull import hull_count
from ..._model.rules_of_thumb import AFLOAT_FROUDE, WAVE_DAMPING_SPEED_COEFFICIENT
from ..._model.state import State
from ..._model.values import Array, Number, at_least, at_most, smooth_step
from ..._plugins.addon import gives_the_afterbody
from ..._plugins.method import Method, wiring_of
from ...hooks import Point, Pose, PoseForces, Running
from ...hooks._dynamics import ForcesAtAPose
from ...physics import townsin
from .afloat import Afloat
from .steady import steady_forces

STEEPEST_DEG = 60.0
"""Beyond this trim, either way, the forces stay as they are there."""
_STEEPEST = math.radians(STEEPEST_DEG)
# In beams. A step that is less deep than this runs dry no sooner, so that a hull at rest floats.
_LEAST_DEPTH = 0.1
# A roughness height is turned into an allowance once, at this C_V and this many beams wet.
_ROUGHNESS_AT = (3.0, 3.0)


class Sources(NamedTuple):
    """The plugins that have the hook, and whatever gives the steady part in their place."""

    forebody: Method
    afterbody: Method | None
    steady: Method | Estimator | None


@attrs.frozen(eq=False)
class Body:
    """The `craft` is one, or a flat list with a pose for each. Its speed and attitude are idle."""

    craft: State
    sources: Sources
    forebody: ForcesAtAPose
    afterbody: ForcesAtAPose | None
    afloat: Afloat
    hulls: Number
    planing_speed: Number
    """From here on the wave damping has faded out."""

    @classmethod
    def of(cls, craft: State, sources: Sources) -> "Body":
        hull = craft.hull
        return cls(
            craft,
            sources,
            prepared(sources.forebody, craft),
            None if sources.afterbody is None else prepared(sources.afterbody, craft),
            Afloat.of(hull, craft.water.density),
            hull_count(hull),
            WAVE_DAMPING_SPEED_COEFFICIENT * (G * hull.beam) ** 0.5,
        )

    def under_way(self, pose: Pose) -> Number:
        """0 at rest, rising smoothly to 1 as the step runs dry, as for a whole hull held steady."""
        depth = at_least(pose.draft, _LEAST_DEPTH * self.craft.hull.beam)
        along = at_most(pose.speed / (AFLOAT_FROUDE * (G * depth) ** 0.5), 1.0)
        return along * along * (3 - 2 * along)

    def forces(self, pose: Pose, speed: Number) -> PoseForces:
        """On all its hulls. `speed` is the pose's, but negative astern."""
        lift, drag, moment, mass, mass_moment, inertia, _ = self._planing(pose)
        under_way, steady, hulls = self.under_way(pose), self.sources.steady, self.hulls
        slow = (under_way < 1) | (pose.speed < self.planing_speed)
        any_slow = slow.any() if isinstance(slow, np.ndarray) else slow
        if any_slow or steady is not None:
            lift, drag, moment = self._blended(pose, speed, (lift, drag, moment), under_way)
        return PoseForces(
            hulls * lift,
            hulls * drag,
            hulls * moment,
            hulls * mass,
            hulls * mass_moment,
            hulls * inertia,
        )

    def _planing(self, pose: Pose) -> PoseForces:
        found = self.forebody(pose)
        if self.afterbody is not None:
            aft = self.afterbody(pose._replace(wetted_length=found.wetted_length))
            found = PoseForces(*(one + other for one, other in zip(found, aft, strict=True)))
        # A theory that has no transom pressure pushes a bow-down hull forward. No water does.
        lift, drag, *rest = found
        return PoseForces(lift, at_least(drag, 0.0), *rest)

    def _blended(
        self, pose: Pose, speed: Number, planing: tuple[Number, Number, Number], under_way: Number
    ) -> Array:
        """Lift, drag and moment, with the steady part of the planing forces replaced."""
        moving = np.array(planing)
        still = moving
        if np.any(pose.sink_rate) or np.any(pose.pitch_rate):
            at_zero_rates = pose._replace(sink_rate=0 * pose.draft, pitch_rate=0 * pose.draft)
            still = np.array(self._planing(at_zero_rates)[:3])
        floating = self.afloat.forces(pose, speed)
        at_rest = np.array([floating.buoyancy, floating.drag, floating.buoyancy_moment])
        steady = under_way * still + (1 - under_way) * at_rest
        if self.sources.steady is not None:
            flat = Pose._make(map(np.atleast_1d, pose))
            other, share = steady_forces(self.sources.steady, self.craft, flat)
            each_hull = other.reshape(steady.shape) / self.hulls
            steady = steady + share.reshape(steady.shape[1:]) * (each_hull - steady)
        wave_making = 1 - smooth_step(pose.speed / self.planing_speed)
        of_the_rates = moving - still
        of_the_rates[0] += wave_making * floating.damping
        of_the_rates[1] *= under_way
        of_the_rates[2] += wave_making * floating.damping_moment
        forces: Array = steady + of_the_rates
        return forces


def pose_of(
    speed: Number, trim: Number, draft: Number, sink_rate: Number, pitch_rate: Number
) -> Pose:
    """As the hook takes it. Going astern, a hull has the planing forces of one at rest."""
    trim = at_most(at_least(trim, -_STEEPEST), _STEEPEST)
    return Pose(at_least(speed, 0.0), trim, draft, sink_rate, pitch_rate)


def _point_of(craft: State) -> Point:
    """The hull and the water, as the hook takes them."""
    hull, water = craft.hull, craft.water
    allowance = hull.roughness_allowance
    if hull.roughness_height is not None:
        speed_coefficient, beams = _ROUGHNESS_AT
        speed, length = speed_coefficient * (G * hull.beam) ** 0.5, beams * hull.beam
        allowance = townsin(hull.roughness_height, length, speed * length / water.viscosity)

    def of_each(value: Number) -> Number:
        return np.full(craft.shape, value)[()]

    return Point(
        beam=of_each(hull.beam),
        deadrise_deg=of_each(hull.deadrise_deg),
        roughness_allowance=of_each(allowance),
        density=of_each(water.density),
        viscosity=of_each(water.viscosity),
        length=of_each(hull.length),
        lines=hull.lines,
        speed=of_each(np.nan),
        trim_deg=of_each(np.nan),
        draft=of_each(np.nan),
        load=of_each(np.nan),
    )


@attrs.frozen(eq=False)
class _Guarded:
    """A plugin's function, with its name put to any fault."""

    name: str
    function: ForcesAtAPose

    def __call__(self, pose: Pose) -> PoseForces:
        try:
            answer: object = self.function(pose)
        except Exception as error:
            raise PluginError(f"Method {self.name!r} raised {cause(error)} at a pose") from error
        if not isinstance(answer, PoseForces):
            raise PluginError(
                f"Method {self.name!r} returned {shown(answer)} for a pose. Return PoseForces."
            )
        return answer


def prepared(method: Method, craft: State) -> ForcesAtAPose:
    """What the hook returns, for one craft or a flat list."""
    point = _point_of(craft)
    if gives_the_afterbody(method):
        unknown = point.speed
        point = Running(
            **attrs.asdict(point, recurse=False),
            hull_drag=unknown,
            wetted_length=unknown,
            lcg=unknown,
            vcg=unknown,
            afterbody=craft.hull.afterbody,
        )
    try:
        with np.errstate(all="ignore"):
            function = wiring_of(method).hooks["dynamics"](point)
    except Exception as error:
        raise PluginError(f"Method {method.name!r} raised {cause(error)} in dynamics") from error
    if not callable(function):
        raise PluginError(
            f"Method {method.name!r} returned {shown(function)} from dynamics. Return a function."
        )
    return _Guarded(method.name, function)
