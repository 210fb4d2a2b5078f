"""The public face: poses in the caller's terms, on water that may slope and heave."""

import functools
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._estimate.estimator import Estimator
from ..._model.afterbody import Afterbody
from ..._model.constants import DEGREE
from ..._model.errors import InputError
from ..._model.hull import Hull
from ..._model.notice import NO_CONTEXT, Notice, assumption, remark
from ..._model.quantities import declared
from ..._model.rules_of_thumb import USUAL_LENGTH_BEAMS
from ..._model.state import State, numbers, require_type, with_numbers
from ..._model.values import Array, Mask, Number, Value, as_floats, common_shape, in_shape
from ..._model.water import Water
from ..._plugins.method import Method
from ..._plugins.registry import MethodLike, afterbody_addon, methods, offering
from ..._plugins.registry import method as find_method
from ...hooks import Pose, PoseForces
from ...hooks._limit import outside
from .body import Body, Sources, pose_of
from .evidence import Evidence, evidence_at
from .steady import can_give_steady_forces, require_steady_forces

_NAMES = (
    "speed", "trim_deg", "draft", "sink_rate", "pitch_rate",
    "water_height", "water_slope_deg", "water_vertical_speed",
)  # fmt: skip
_LONE = {float, int, np.float64}
# Poses at a time: few enough for their cells to stay in the processor's cache.
_BLOCK = 256
# A steady method has no cells, and is slow to start.
_BLOCK_WITH_A_STEADY_PART = 2048


class _Asked(NamedTuple):
    """The poses as the body took them: floats, or flat arrays for this shape."""

    owner: "Dynamics"
    body: Body
    pose: Pose
    speed: Number
    shape: tuple[int, ...]


@attrs.frozen(eq=False, repr=False, slots=False)
class DynamicForces:
    """The water's forces at a pose, about the keel at the step.

    `lift` is up and `drag` is aft, in N. `moment` is in N m, bow-up. They leave out the water's
    reaction to the hull's own accelerations, which belongs with the craft's mass: `added_mass` is
    a 2 × 2 matrix in the last two axes, in kg, kg m and kg m², for the keel's upward acceleration
    and the bow-up angular one.
    """

    lift: Number
    drag: Number
    moment: Number
    added_mass: Array
    _asked: _Asked

    @property
    def in_range(self) -> Mask:
        """Where it is in the air, lies still, or would be in a method's range if held steady."""
        where: Mask = in_shape(self._evidence.in_range, self._asked.shape)
        return where

    @property
    def notices(self) -> tuple[Notice, ...]:
        """Why it is not in range, and what the forces rest on. Reading this takes a while."""
        shape = self._asked.shape
        found = [*self._evidence.notices(shape), *self._asked.owner.notices]
        return NO_CONTEXT.gathered(found, shape)

    @functools.cached_property
    @np.errstate(all="ignore")
    def _evidence(self) -> Evidence:
        _, body, pose, speed, _ = self._asked
        wet = np.ravel((self.added_mass[..., 0, 0] > 0) | (self.lift != 0))
        return evidence_at(body, Pose._make(map(np.atleast_1d, pose)), np.atleast_1d(speed), wet)

    def __repr__(self) -> str:
        if self._asked.shape:
            return f"<DynamicForces: shape {self._asked.shape}>"
        return (
            f"<DynamicForces: lift {self.lift:.4g} N, drag {self.drag:.4g} N, "
            f"moment {self.moment:.4g} N m>"
        )


@attrs.frozen(eq=False, repr=False, slots=False)
class Dynamics(Value):
    """A hull in its water, ready for any pose. Get one from `planing.dynamics`."""

    _craft: State
    _sources: Sources
    _assumed: tuple[Notice, ...] = ()

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What was assumed, and what the forces rest on."""
        forebody, afterbody, steady = self._sources
        unsteady = forebody.name if afterbody is None else f"{forebody.name} and {afterbody.name}"
        text = f"The forces are derived: those of {unsteady} at speed"
        if steady is not None:
            name = steady.name if isinstance(steady, Method) else "the estimate"
            text += f", with their steady part replaced by that of {name}"
        text += ", and the buoyancy at rest. No tank has tested them together."
        return (*self._assumed, remark("derived", text))

    @np.errstate(all="ignore")
    def forces(
        self,
        speed: ArrayLike,
        trim_deg: ArrayLike,
        draft: ArrayLike,
        sink_rate: ArrayLike = 0.0,
        pitch_rate: ArrayLike = 0.0,
        *,
        water_height: ArrayLike = 0.0,
        water_slope_deg: ArrayLike = 0.0,
        water_vertical_speed: ArrayLike = 0.0,
    ) -> DynamicForces:
        """At a pose of the keel at the step. Any number may be an array, and they broadcast.

        Args:
            speed: level and through the water, in m/s. It is negative astern.
            trim_deg: of the keel to the horizontal, bow-up.
            draft: below the calm water's level, in m. It is negative above it.
            sink_rate: the rate of the draft, in m/s.
            pitch_rate: in rad/s, bow-up.
            water_height: of the surface at the step above its calm level, in m.
            water_slope_deg: of that surface, rising toward the bow. It is taken as a plane.
            water_vertical_speed: of the water itself, upward, in m/s.
        """
        given: tuple[Number, ...] = (
            speed, trim_deg, draft, sink_rate, pitch_rate,
            water_height, water_slope_deg, water_vertical_speed,
        )  # fmt: skip
        shape: tuple[int, ...] = ()
        if self._craft.shape or not _LONE.issuperset(map(type, given)):
            shape, given = self._flattened(given)
        if not shape:
            given = tuple(map(np.float64, given))
        forward, trim, depth, sinking, turning, height, slope, heaving = given

        # In the frame of the surface, the water is calm.
        sin, cos = np.sin(slope * DEGREE), np.cos(slope * DEGREE)
        sinking = sinking + heaving
        along, into = forward * cos - sinking * sin, sinking * cos + forward * sin
        pose = pose_of(along, (trim - slope) * DEGREE, (depth + height) * cos, into, turning)
        body = self._body_for(shape)
        found = _in_blocks(body, pose, along) if shape else body.forces(pose, along)

        # The added mass acts normal to the keel.
        upright = np.cos(pose.trim + slope * DEGREE)
        coupling = found.added_moment * upright
        mass = np.array(
            [[found.added_mass * upright * upright, coupling], [coupling, found.added_inertia]]
        )
        lift, drag = found.lift * cos - found.drag * sin, found.drag * cos + found.lift * sin
        moment = found.moment
        if shape:
            lift, drag, moment = (each.reshape(shape) for each in (lift, drag, moment))
            mass = np.moveaxis(mass, -1, 0).reshape(*shape, 2, 2)
        return DynamicForces(lift, drag, moment, mass, _Asked(self, body, pose, along, shape))

    def _flattened(self, given: tuple[Number, ...]) -> tuple[tuple[int, ...], tuple[Number, ...]]:
        arrays = {name: as_floats(name, each) for name, each in zip(_NAMES, given, strict=True)}
        shaped = {name: each for name, each in arrays.items() if each.ndim}
        shape = common_shape(shaped | {"the hull": np.broadcast_to(0.0, self._craft.shape)})
        if not shape:
            return shape, tuple(arrays.values())
        return shape, tuple(np.broadcast_to(each, shape).ravel() for each in arrays.values())

    def _body_for(self, shape: tuple[int, ...]) -> Body:
        """A list of hulls has one for each pose. A simulation asks for the same shape each time."""
        if not self._craft.shape:
            return self._lone_body
        if (body := self._bodies.get(shape)) is None:
            every = dict(numbers(self._craft))
            if self._craft.hull.lines is not None:  # they set these two
                del every["beam"], every["length"]
            flat = {name: np.broadcast_to(each, shape).ravel() for name, each in every.items()}
            body = Body.of(with_numbers(self._craft, flat), self._sources)
            self._bodies.clear()
            self._bodies[shape] = body
        return body

    @functools.cached_property
    def _lone_body(self) -> Body:
        return Body.of(self._craft, self._sources)

    @functools.cached_property
    def _bodies(self) -> dict[tuple[int, ...], Body]:
        return {}

    def __repr__(self) -> str:
        return self._summary(self.notices[-1].text)


def _in_blocks(body: Body, pose: Pose, speed: Array) -> PoseForces:
    if body.craft.shape:
        return body.forces(pose, speed)
    size = _BLOCK if body.sources.steady is None else _BLOCK_WITH_A_STEADY_PART
    found = np.empty((6, len(speed)))
    for start in range(0, len(speed), size):
        some = slice(start, start + size)
        block = Pose(*(each[some] for each in pose[:5]))
        found[:, some] = body.forces(block, speed[some])[:6]
    return PoseForces(*found)


def dynamics(
    hull: Hull, water: Water, method: MethodLike = None, *, steady: MethodLike = None
) -> Dynamics:
    """The water's forces in heave and pitch at any pose, for an integrator of your own.

    `method` is one with the `dynamics` hook; by default, the first that is installed. `steady`
    takes the steady part of the forces from another method, or from the "estimate", and keeps
    the first one's damping and added mass.
    """
    require_type("hull", hull, Hull)
    require_type("water", water, Water)
    source: Method | Estimator | None = None
    if isinstance(steady, str) and steady == "estimate":
        source = Estimator.of()
    elif steady is not None:
        source = find_method(steady)
        require_steady_forces(source, ["estimate", *steady_methods()], "steady")
    return dynamics_by(hull, water, method, source)


def steady_methods() -> list[str]:
    return [name for name, each in methods().items() if can_give_steady_forces(each)]


def with_a_length(hull: Hull) -> tuple[Hull, tuple[Notice, ...]]:
    if hull.length is not None:
        return hull, ()
    notice = assumption("length", f"A length of {USUAL_LENGTH_BEAMS:g} beams.")
    return attrs.evolve(hull, length=USUAL_LENGTH_BEAMS * hull.beam), (notice,)


def dynamics_by(
    hull: Hull, water: Water, method: MethodLike, steady: Method | Estimator | None
) -> Dynamics:
    hull, assumed = with_a_length(hull)
    craft = State(hull=hull, water=water, speed=0, trim_deg=0, draft=0)
    afterbody = None if hull.afterbody is None else _for_the_afterbody(craft)
    return Dynamics(craft, Sources(_with_the_hook(method), afterbody, steady), assumed)


def _for_the_afterbody(craft: State) -> Method:
    plugin = afterbody_addon(craft).method
    if not plugin.implements("dynamics"):
        raise InputError(
            f"The plugin {plugin.name!r} gives an afterbody's steady forces only.",
            field="afterbody",
            remedy="Install a release of it that has the dynamics hook.",
        )
    for limit in plugin.limits:
        if limit.remedy and limit.quantity in declared(Afterbody):
            value = getattr(craft.hull.afterbody, limit.quantity)
            if np.any(outside(value, limit.low, limit.high)):
                raise InputError(
                    f"The afterbody's {limit.label} is not {limit.bounds}: {limit.why}.",
                    field=f"afterbody.{limit.quantity}",
                    remedy=limit.remedy,
                )
    return plugin


def without_its_steady_part(body: Dynamics) -> Dynamics:
    """It has the same damping, and is many times faster."""
    return attrs.evolve(body, sources=body._sources._replace(steady=None))  # noqa: SLF001 (our own)


def plugins_of(body: Dynamics) -> list[Method]:
    """Those that give its unsteady part."""
    forebody, afterbody, _ = body._sources  # noqa: SLF001 (this module's own)
    return [forebody] if afterbody is None else [forebody, afterbody]


def _with_the_hook(method: MethodLike) -> Method:
    chosen = None if method is None else find_method(method)
    if chosen is not None and chosen.kind == "force" and chosen.implements("dynamics"):
        return chosen
    able = [each for each in offering("dynamics").values() if each.kind == "force"]
    if not able:
        raise InputError(
            "No method is installed that gives forces at any pose.",
            field="method",
            remedy="Install planing-strip.",
        )
    if chosen is None:
        return able[0]
    raise InputError(
        f"The method {chosen.name!r} gives steady forces only.",
        field="method",
        remedy=f"Give it as steady={chosen.name!r}, or choose from: "
        f"{', '.join(each.name for each in able)}.",
    )
