"""A drive with every hook, as a third party wrote one for this release."""

import attrs
import numpy as np

import planing
from planing.hooks import (
    Calibration,
    Description,
    Installation,
    Limit,
    Propulsion,
    Provenance,
    hookimpl,
    parameter,
)


@attrs.frozen(kw_only=True)
class Winch:
    """It turns a constant share of its power into a pull."""

    power: float = parameter("Of all the engines.", "power", example=1e5)
    engines: float = parameter("How many.", example=1, default=1, between=(1, 8))
    share: float = parameter("Of the power.", example=0.6, default=0.6, between=(0.1, 1))

    def __attrs_post_init__(self):
        if np.any(self.engines > 4):
            raise planing.InputError("That is too many winches. Give up to four.")

    @hookimpl
    def description(self):
        return Description(
            name="winch",
            version="1.0",
            citation="None.",
            provenance=[Provenance("thrust fuel_flow", "derived")],
            also_called=("capstan",),
        )

    @hookimpl
    def validity_range(self):
        return [Limit("line_speed", high=5, source="its maker", why="the drum overheats")]

    @hookimpl
    def full_throttle(self, inflow):
        return self.part_throttle(inflow, self.share * self.power / np.maximum(inflow.speed, 1))

    @hookimpl
    def part_throttle(self, inflow, thrust):
        power = thrust * np.maximum(inflow.speed, 1) / self.share
        return Propulsion(
            thrust=thrust,
            shaft_power=power,
            rpm=100 * inflow.speed,
            fuel_flow=1e-10 * power,
            details={"line_speed": inflow.speed},
            notices=lambda: (planing.Notice("winch", "remark", np.True_, "Mind the line."),),
        )

    @hookimpl
    def installation(self, state):
        return Installation(
            appendages=(planing.addon("skeg", wetted_area=0.1 * state.hull.beam),),
            air_drag=planing.AirDrag(area=state.hull.beam),
            notices=(planing.Notice("winch", "assumption", np.True_, "A skeg."),),
        )

    @hookimpl
    def calibration(self, state):
        return Calibration(factor=0.9, scatter=0.1, note="Tried on a pond.")
