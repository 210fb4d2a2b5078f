"""A seaplane as a take-off sees it, and the forces of its wing, its engine and its tail."""

import math
from collections.abc import Callable, Iterator
from typing import TypeVar

import attrs
import numpy as np

from ..._model.constants import AIR_DENSITY
from ..._model.display import listed
from ..._model.errors import Field, InputError, shown
from ..._model.hull import Hull, hull_count
from ..._model.lines import Lines
from ..._model.loads import AirDrag, SpeedCurve, Thrust, Wing, force_at
from ..._model.propeller import Propeller
from ..._model.quantities import Axes, Axis, Column, checking, declared, within
from ..._model.rules_of_thumb import ELEVATOR_LIFT_COEFFICIENT
from ..._model.state import require_type
from ..._model.values import (
    FINITE,
    POSITIVE,
    Array,
    Number,
    Value,
    arguments,
    at_places,
)
from ..._model.water import Water

Part = TypeVar("Part", bound=Value)


def checked_floats(floats: object) -> int:
    if isinstance(floats, bool) or floats not in (1, 2):
        raise InputError(
            Field("floats"),
            f" is {shown(floats)}.",
            remedy="Give 1 for a hull, or 2 for twin floats.",
        )
    return 1 if floats == 1 else 2


def require_one_hull(hull: Hull) -> None:
    if np.any(hull_count(hull) != 1):
        raise InputError(
            "A seaplane's hull is one float.",
            field="hulls",
            remedy="For twin floats, give floats = 2, not hulls.",
        )


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Seaplane(Value):
    """The arguments of `takeoff` that describe the craft. With arrays, it is a list of them."""

    hull: Hull
    water: Water
    weight: Number = attrs.field(metadata=within(POSITIVE, "force"))
    floats: int = attrs.field(converter=checked_floats)
    thrust: float | Callable[[Array], Array]
    thrust_line: Thrust | None
    wing: Wing
    wing_span: Number = attrs.field(default=None, metadata=within(POSITIVE, "length"))
    air_drag: AirDrag | None
    head_wind: Number = attrs.field(metadata=within(FINITE, "speed"))
    lcg: Number = attrs.field(default=None, metadata=within(FINITE, "length"))
    vcg: Number = attrs.field(default=None, metadata=within(FINITE, "length"))
    tail_area: Number = attrs.field(default=None, metadata=within(POSITIVE, "area"))
    tail_arm: Number = attrs.field(default=None, metadata=within(POSITIVE, "length"))

    def __attrs_post_init__(self) -> None:
        for name, kind in (("hull", Hull), ("water", Water), ("wing", Wing)):
            require_type(name, getattr(self, name), kind)
        for name, optional in (("air_drag", AirDrag), ("thrust_line", Thrust)):
            if getattr(self, name) is not None:
                require_type(name, getattr(self, name), optional)
        require_one_hull(self.hull)
        if (self.tail_area is None) != (self.tail_arm is None):
            missing = "tail_area" if self.tail_area is None else "tail_arm"
            raise InputError(
                "A tail has both an area and an arm.",
                field=missing,
                remedy=("Give ", Field(missing), " too."),
            )

    @property
    def lists(self) -> Axes:
        """The inputs that differ from craft to craft, each in the shape of the whole list."""
        found = dict(_lists_in(self, ""))
        try:
            shape = np.broadcast_shapes(*(axis.values.shape for axis in found.values()))
        except ValueError:
            sizes = [f"{axis.values.size} for the {axis.column.name}" for axis in found.values()]
            raise InputError(
                f"The lists differ in length: {listed(sizes)}.",
                field=next(iter(found)),
                remedy="They go together, row by row, so give as many values in each.",
            ) from None
        return {
            name: Axis(c, np.broadcast_to(values, shape)) for name, (c, values) in found.items()
        }

    @property
    def shape(self) -> tuple[int, ...]:
        return next((axis.values.shape for axis in self.lists.values()), ())

    def each(self) -> list["Seaplane"]:
        shape = self.shape
        return [_one_of(self, shape, place) for place in range(math.prod(shape))]

    def airspeed(self, speed: Array) -> Array:
        return np.asarray(np.maximum(speed + self.head_wind, 0))

    def thrust_at(self, speed: Array) -> Array:
        """Along its own line, in N."""
        thrust = force_at("thrust", self.thrust, self.airspeed(speed))
        if np.shape(thrust) not in ((), speed.shape):
            raise InputError(
                Field("thrust"),
                " is an array.",
                remedy="Give a number, a SpeedCurve or a function of speed.",
            )
        return np.full(speed.shape, thrust)

    @property
    def may_have_a_fixed_pitch(self) -> bool:
        """Whether its thrust is that of a propeller with no less than the usual efficiency."""
        usual = attrs.fields(Propeller).efficiency.default
        return isinstance(self.thrust, Propeller) and self.thrust.efficiency >= usual

    def thrust_tilt(self, trim_deg: Number) -> Number:
        """Above the horizontal, in radians. Without a line, the thrust is level."""
        if self.thrust_line is None:
            return 0.0
        return np.radians(trim_deg + self.thrust_line.angle_deg)

    def wing_lift(self, speed: Array, trim_deg: Number) -> Array:
        return np.asarray(self.wing.lift(speed + self.head_wind, trim_deg, self.weight))

    def air_drag_at(self, speed: Array, trim_deg: Number) -> Array:
        """With the wing's induced drag, if its span is known."""
        drag = self._profile_drag(speed) + np.zeros_like(speed * trim_deg)
        if self.wing_span is None:
            return np.asarray(drag)
        # Elliptic loading. The water's nearness about makes up for a real wing's want of that.
        lift = np.minimum(self.wing_lift(speed, trim_deg), self.weight)
        per_span = self._dynamic_pressure(speed) * np.pi * self.wing_span**2
        return np.asarray(drag + lift**2 / (per_span + 1e-300))

    def applied_moment(self, speed: Array, thrust: Array, trim_deg: Number) -> Number:
        """That of the thrust and the air drag about the center of gravity, bow up, in N m."""
        moment: Number = 0.0
        if (line := self.thrust_line) is not None:
            tilt, (forward, up) = np.radians(line.angle_deg), self._arms(line)
            below = line.offset
            if below is None:
                below = forward * np.sin(tilt) - up * np.cos(tilt)
            moment = thrust * below
        if self.air_drag is not None:
            trim, (forward, up) = np.radians(trim_deg), self._arms(self.air_drag)
            above = forward * np.sin(trim) + up * np.cos(trim)
            moment = moment + self._profile_drag(speed) * above
        return moment

    def elevator_moment(self, speed: Array) -> Array:
        """The most that the pilot has, either way, in N m."""
        volume = self.tail_area * self.tail_arm
        return np.asarray(ELEVATOR_LIFT_COEFFICIENT * self._dynamic_pressure(speed) * volume)

    def _arms(self, load: Thrust | AirDrag) -> tuple[Number, Number]:
        return (
            0.0 if load.forward is None else load.forward - self.lcg,
            0.0 if load.up is None else load.up - self.vcg,
        )

    def _profile_drag(self, speed: Array) -> Number:
        return 0.0 if self.air_drag is None else self.air_drag.force(speed + self.head_wind)

    def _dynamic_pressure(self, speed: Array) -> Array:
        stated = (
            getattr(each, "density", None) for each in (self.wing, self.air_drag, self.thrust)
        )
        density = next((each for each in stated if each is not None), AIR_DENSITY)
        return 0.5 * density * self.airspeed(speed) ** 2


def _parts_of(value: Value) -> dict[str, Value]:
    return {
        name: part
        for name, part in arguments(value).items()
        if isinstance(part, Value) and not isinstance(part, Lines | SpeedCurve)
    }


def _lists_in(value: Value, prefix: str) -> Iterator[tuple[str, Axis]]:
    for name, declaration in declared(type(value)).items():
        if np.ndim(numbers := getattr(value, name)):
            label = declaration.called or declaration.label
            yield prefix + name, Axis(Column(label, declaration.kind), numbers)
    for name, part in _parts_of(value).items():
        yield from _lists_in(part, "" if name in ("hull", "water", "thrust") else f"{name}_")


def _one_of(value: Part, shape: tuple[int, ...], place: int) -> Part:
    changes: dict[str, object] = {
        name: float(at_places(getattr(value, name), shape, place))
        for name in declared(type(value))
        if np.ndim(getattr(value, name))
    }
    changes |= {name: _one_of(part, shape, place) for name, part in _parts_of(value).items()}
    return attrs.evolve(value, **changes)  # type: ignore[misc]
