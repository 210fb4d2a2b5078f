"""An aircraft's propeller."""

import attrs
import numpy as np

from .constants import AIR_DENSITY, HORSEPOWER
from .quantities import checking, within
from .rules_of_thumb import AIR_PROPELLER_AT_ONE_HORSEPOWER
from .values import POSITIVE, Array, Domain, Number, Value

_SHARE = Domain("a fraction above 0 and at most 1", lambda x: (x > 0) & (x <= 1))
_COUNT = Domain("a whole number, 1 or more", lambda x: (x >= 1) & (x % 1 == 0))


def usual_diameter(power: Number) -> Number:
    """In m, for one engine's power in W."""
    return AIR_PROPELLER_AT_ONE_HORSEPOWER * (power / HORSEPOWER) ** 0.25


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Propeller(Value):
    """Thrust in N against airspeed, by momentum theory: a `thrust` for `planing.takeoff`.

    `power` is that of all the engines together, in W, shared among `count` propellers.
    `efficiency` is the part of it that reaches the slipstream. The default, 0.7, is a usual
    figure for a variable pitch; a fixed pitch gives less at low speed.
    """

    power: Number = attrs.field(metadata=within(POSITIVE, "power"))
    diameter: Number = attrs.field(metadata=within(POSITIVE, "length", called="propeller diameter"))
    count: Number = attrs.field(default=1.0, metadata=within(_COUNT, called="propeller count"))
    efficiency: Number = attrs.field(default=0.7, metadata=within(_SHARE))
    density: Number = attrs.field(
        default=AIR_DENSITY, metadata=within(POSITIVE, "density", called="air density")
    )

    def __call__(self, airspeed: Array) -> Array:
        # With u the speed through the disc, the power is 2ρA u² (u − V): Cardano's one real root.
        useful = self.power * self.efficiency
        half = useful / (self.density * self.count * np.pi * self.diameter**2)
        third = np.asarray(airspeed) / 3
        root = np.cbrt(third**3 + half + np.sqrt(half * (half + 2 * third**3)))
        return np.asarray(useful / (third + root + third**2 / root))
