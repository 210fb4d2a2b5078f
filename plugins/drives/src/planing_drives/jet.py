"""A drive with a waterjet: the nozzle given, or one sized to suit."""

import attrs
import numpy as np

from planing import InputError
from planing.hooks import Array, Inflow, Limit, Propulsion, hookimpl, parameter

from . import equations
from .bisection import rising_root
from .engine import Engines

# The usual nozzle: 0.13 m for 200 kW, with an area that goes as the power. A boat so fast that the
# jet would be under the most efficient multiple of its speed gets a smaller one.
_USUAL_AREA_PER_WATT = np.pi * 0.13**2 / 4 / 200e3
_BEST_SPEED_RATIO = 1.42


@attrs.frozen(kw_only=True)
class JetDrive(Engines):
    nozzle_diameter: Array | None = parameter(
        "Of each jet.", "length", example=0.09, required=False
    )
    losses: Array = parameter(
        "All of them, the pump's included, over the jet's energy.",
        example=0.15,
        default=0.15,
        between=(0, 1),
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.nozzle_diameter is not None and np.any(
            (self.nozzle_diameter < 0.005) | (self.nozzle_diameter > 2.5)
        ):
            raise InputError(
                f"The nozzle's diameter is {np.max(self.nozzle_diameter):.3g} m.",
                field="nozzle_diameter",
                remedy='Check its unit, and write it like "130 mm".',
            )

    @property
    def parts_given(self) -> bool:
        return self.nozzle_diameter is not None

    def _area(self, inflow: Inflow) -> Array:
        """Of all the nozzles."""
        if self.nozzle_diameter is not None:
            return self.engines * np.pi * self.nozzle_diameter**2 / 4
        speed = inflow.design_speed
        per_area = equations.jet_power(
            _BEST_SPEED_RATIO * speed, speed, np.ones(()), inflow.density, self.losses
        )
        return np.asarray(self.power * np.minimum(_USUAL_AREA_PER_WATT, 1 / per_area))

    def _pumping(self, inflow: Inflow, jet_speed: Array) -> Propulsion:
        area = self._area(inflow)
        thrust = equations.jet_thrust(jet_speed, inflow.speed, area, inflow.density)
        load = (
            equations.jet_power(jet_speed, inflow.speed, area, inflow.density, self.losses)
            / self.power
        )
        # A pump's power goes as the cube of its rpm, whatever the boat's speed.
        return self.at(thrust, load, np.cbrt(load))

    @hookimpl
    def full_throttle(self, inflow: Inflow) -> Propulsion:
        speed, area = inflow.speed, self._area(inflow)
        at_rest = np.cbrt(2 * self.power / (inflow.density * area * (1 + self.losses)))
        jet_speed = rising_root(
            lambda jet: (
                equations.jet_power(jet, speed, area, inflow.density, self.losses) - self.power
            ),
            np.maximum(speed, at_rest),
            speed + 1.01 * at_rest,
        )
        return self._pumping(inflow, jet_speed)

    @hookimpl
    def part_throttle(self, inflow: Inflow, thrust: Array) -> Propulsion:
        area = self._area(inflow)
        return self._pumping(
            inflow, equations.jet_speed_for_thrust(thrust, inflow.speed, area, inflow.density)
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []
