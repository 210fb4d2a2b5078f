"""A drive with a waterjet: the nozzle given, or one sized to suit."""

from typing import ClassVar

import attrs
import numpy as np

from planing import InputError
from planing.hooks import Array, Inflow, Propulsion, hookimpl, parameter

from . import equations
from .bisection import rising_root
from .engine import Engines

# The usual nozzle: 0.13 m for 200 kW, with an area that goes as the power. A boat so fast that the
# jet would be under the most efficient multiple of its speed gets a smaller one. One so slow that
# it would be over the second multiple gets a larger one, of up to twice the diameter.
_USUAL_AREA_PER_WATT = np.pi * 0.13**2 / 4 / 200e3
_BEST_SPEED_RATIO, _MOST_SPEED_RATIO = 1.42, 2.0
_ROOM_FOR_AREA = 2.0**2


@attrs.frozen(kw_only=True)
class JetDrive(Engines):
    usual_rpms: ClassVar[tuple[float, float]] = (7500, 2800)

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
        best, least = (
            1 / equations.jet_power(ratio * speed, speed, np.ones(()), inflow.density, self.losses)
            for ratio in (_BEST_SPEED_RATIO, _MOST_SPEED_RATIO)
        )
        per_watt = np.clip(_USUAL_AREA_PER_WATT, least, best)
        return np.asarray(self.power * np.minimum(per_watt, _ROOM_FOR_AREA * _USUAL_AREA_PER_WATT))

    def _pumping(self, inflow: Inflow, jet_speed: Array) -> Propulsion:
        area = self._area(inflow)
        thrust = equations.jet_thrust(jet_speed, inflow.speed, area, inflow.density)
        load = (
            equations.jet_power(jet_speed, inflow.speed, area, inflow.density, self.losses)
            / self.power
        )
        # A pump's power goes as the cube of its rpm, whatever the boat's speed.
        running = self.at(thrust, load, np.cbrt(load))
        diameter = np.sqrt(4 * area / (np.pi * self.engines))
        return attrs.evolve(running, sizes={"nozzle_diameter": diameter})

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
