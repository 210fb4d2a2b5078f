"""Forces on a craft other than its weight and the water's.

A point is given like the center of gravity: `forward` along the keel from the step and `up`
from the keel, in meters. A coordinate left out is that of the center of gravity.
"""

from collections.abc import Callable
from typing import Self

import attrs
import numpy as np

from .constants import AIR_DENSITY
from .errors import Amount, Field, InputError, prefixed
from .hull import Hull
from .quantities import Column, checking, within
from .values import (
    FINITE,
    INCLINE,
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Domain,
    Number,
    Value,
    arguments,
    checked,
)

_PER_RADIAN = Domain(
    "a slope per radian from 0.5 to 7, such as 4.7", lambda x: (x >= 0.5) & (x <= 7)
)


@attrs.frozen(eq=False, field_transformer=checking)
class SpeedCurve(Value):
    """A force in N against speed in m/s, straight between its points and never extrapolated."""

    speeds: Number = attrs.field(metadata=within(NOT_NEGATIVE))
    forces: Number = attrs.field(metadata=within(FINITE))

    def __attrs_post_init__(self) -> None:
        speeds, forces = np.shape(self.speeds), np.shape(self.forces)
        if len(speeds) != 1 or speeds != forces or speeds[0] < 2:
            raise InputError(
                f"A curve has {np.size(self.speeds)} speeds and {np.size(self.forces)} forces.",
                remedy="Give two lists of the same length, with two points or more.",
            )
        if (np.diff(self.speeds) <= 0).any():
            raise InputError(
                "The speeds of a curve do not rise.", remedy="List them from slow to fast."
            )

    def __call__(self, speed: Array) -> Array:
        low, high = self.speeds[0], self.speeds[-1]
        if np.any(speed < low * (1 - 1e-9)):
            needed = float(np.min(speed))
        elif np.any(speed > high * (1 + 1e-9)):
            needed = float(np.max(speed))
        else:
            return np.asarray(np.interp(speed, self.speeds, self.forces))
        covered = (
            "the curve covers ",
            Amount(low, kind="speed"),
            " to ",
            Amount(high, kind="speed"),
        )
        if needed == 0:
            raise InputError(
                *covered, ", but is needed from rest.", remedy="Add a point at a speed of 0."
            )
        raise InputError(
            *covered,
            ", but is needed at ",
            Amount(needed, kind="speed"),
            ".",
            remedy="Add a point that reaches that speed.",
        )


def force_at(name: str, force: Number | Callable[[Array], Array], speed: Number) -> Number:
    """A constant, a `SpeedCurve` or any function of speed, read at `speed`."""
    try:
        value = _called(force, np.asarray(speed)) if callable(force) else force
    except InputError as error:
        raise prefixed(error, Field(name), ": ") from None
    return checked(name, value, FINITE)


def _called(function: Callable[[Number], Number], speed: Array) -> Number:
    try:
        return function(speed)
    except InputError:
        raise
    except (TypeError, ValueError):  # written with `math` or `if`, for one speed at a time
        return np.reshape([function(each) for each in speed.ravel().tolist()], speed.shape)


def _pull(value: Number) -> Number:
    if value is None or callable(value):
        return value
    return checked("down_pull", value, FINITE)


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Thrust(Value):
    """A thrust line through a point, tilted `angle_deg` up from the keel. It balances the drag.

    In place of the point, `offset` is Savitsky's f: how far the line passes below the center of
    gravity, measured normal to the line.
    """

    angle_deg: Number = attrs.field(
        default=0.0, metadata=within(INCLINE, "angle", "thrust angle", called="thrust angle_deg")
    )
    forward: Number = attrs.field(
        default=None, metadata=within(FINITE, "length", "thrust point, forward")
    )
    up: Number = attrs.field(default=None, metadata=within(FINITE, "length", "thrust point, up"))
    offset: Number = attrs.field(default=None, metadata=within(FINITE, "length", "thrust offset"))

    def __attrs_post_init__(self) -> None:
        if self.offset is not None and not (self.forward is None and self.up is None):
            raise InputError("The thrust has both an offset and a point.", remedy="Give only one.")


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Towline(Value):
    """A line made fast at a point. Its horizontal pull balances the drag.

    Give `angle_deg`, its rise above the horizontal, or `down_pull`, its downward pull in N as a
    number, a `SpeedCurve` or a function of speed. With neither, the line is horizontal.
    """

    forward: Number = attrs.field(
        default=None, metadata=within(FINITE, "length", "tow point, forward")
    )
    up: Number = attrs.field(default=None, metadata=within(FINITE, "length", "tow point, up"))
    angle_deg: Number = attrs.field(
        default=None, metadata=within(INCLINE, "angle", "towline angle", called="towline angle_deg")
    )
    down_pull: Number = attrs.field(default=None, converter=_pull)

    def __attrs_post_init__(self) -> None:
        if self.angle_deg is not None and self.down_pull is not None:
            raise InputError(
                "The towline has both an angle and a down_pull.", remedy="Give only one."
            )


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Wing(Value):
    """A wing, whose lift grows with the square of airspeed and acts through the center of gravity.

    Give `getaway_speed`, the airspeed in m/s at which it carries the whole load at any trim. Or
    give its `area`, and its lift follows the trim: the coefficient is `lift_slope`, per radian,
    times the trim plus `incidence_deg`, the angle of its line of zero lift to the keel. It is
    held at any `greatest_lift_coefficient`. The air's `density` is 1.225 kg/m³ by default.
    """

    getaway_speed: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "speed", "get-away speed")
    )
    area: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "area", "wing area", called="wing area")
    )
    lift_slope: Number = attrs.field(default=None, metadata=within(_PER_RADIAN))
    incidence_deg: Number = attrs.field(default=None, metadata=within(INCLINE, "angle"))
    greatest_lift_coefficient: Number = attrs.field(default=None, metadata=within(POSITIVE))
    density: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "density", "air density", called="air density")
    )

    def __attrs_post_init__(self) -> None:
        given = {name for name, value in arguments(self).items() if value is not None}
        by_speed = given == {"getaway_speed"}
        by_area = "getaway_speed" not in given and given >= {"area", "lift_slope", "incidence_deg"}
        if not (by_speed or by_area):
            raise InputError(
                "The wing is not described in one way.",
                remedy="Give a getaway_speed, or an area, a lift_slope and an incidence.",
            )

    def share(self, airspeed: Number) -> Number:
        """The fraction of the load that a wing with a `getaway_speed` carries."""
        return (np.maximum(airspeed, 0.0) / self.getaway_speed) ** 2

    def lift(self, airspeed: Number, trim_deg: Number, weight: Number) -> Number:
        """In N, at an airspeed in m/s, for a craft of this weight in N."""
        if self.area is None:
            return weight * self.share(airspeed)
        coefficient = wing_lift_coefficient(self, trim_deg)
        density = AIR_DENSITY if self.density is None else self.density
        return 0.5 * density * np.maximum(airspeed, 0.0) ** 2 * self.area * coefficient


def wing_lift_coefficient(wing: Wing, trim_deg: Number) -> Number:
    coefficient = wing.lift_slope * np.radians(trim_deg + wing.incidence_deg)
    if wing.greatest_lift_coefficient is None:
        return coefficient
    return np.minimum(coefficient, wing.greatest_lift_coefficient)


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class AirDrag(Value):
    """Horizontal air drag through a point. `area` is drag coefficient times area, in m²."""

    area: Number = attrs.field(
        metadata=within(NOT_NEGATIVE, "area", "air drag area", called="air drag area")
    )
    density: Number = attrs.field(
        default=AIR_DENSITY,
        metadata=within(POSITIVE, "density", "air density", called="air density"),
    )
    forward: Number = attrs.field(
        default=None, metadata=within(FINITE, "length", "air drag point, forward")
    )
    up: Number = attrs.field(default=None, metadata=within(FINITE, "length", "air drag point, up"))

    def force(self, airspeed: Number) -> Number:
        """The drag in N, negative while a tail wind overtakes the craft."""
        return 0.5 * self.density * self.area * airspeed * abs(airspeed)


class Attachment(Value):
    """An add-on, as far as a state needs to know it. `Addon` documents its members."""

    __slots__ = ()

    @property
    def name(self) -> str:
        raise NotImplementedError

    @property
    def parameters(self) -> dict[str, Number]:
        raise NotImplementedError

    @property
    def columns(self) -> dict[str, Column]:
        raise NotImplementedError

    def with_parameters(self, **parameters: Number) -> Self:
        raise NotImplementedError

    def extension(self, hull: Hull) -> Number:
        raise NotImplementedError
