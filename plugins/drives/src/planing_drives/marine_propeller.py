"""One propeller's thrust and power, at any speed and rate of turning."""

from typing import NamedTuple

import numpy as np

from planing.hooks import Array

from . import equations
from .open_water import OpenWater

_SHAFT_DEPTH = 1.1  # in diameters


class MarinePropeller(NamedTuple):
    """It turns `rated_turns` a second at the engine's rated rpm. Speeds are in m/s.

    `pitch_ratio` is as marked on it. The `curves` may be those of another, effective, pitch.
    """

    diameter: Array
    pitch_ratio: Array
    area_ratio: Array
    rated_turns: Array
    curves: OpenWater
    loses_thrust_to_cavitation: bool = False

    @property
    def pitch(self) -> Array:
        return self.pitch_ratio * self.diameter

    def advance(self, speed: Array, turns: Array) -> Array:
        return np.minimum(speed / (turns * self.diameter + 1e-300), self.curves.zero_thrust)

    def thrust(self, speed: Array, turns: Array, density: Array) -> Array:
        coefficient = np.maximum(self.curves.thrust.at(self.advance(speed, turns)), 0)
        thrust = np.asarray(density * turns**2 * self.diameter**4 * coefficient)
        if not self.loses_thrust_to_cavitation:
            return thrust
        onset = self.thrust_at_burrills_line(speed, turns, density)
        return equations.with_cavitation(thrust, onset, self.cavitating_thrust(density))

    def power(self, speed: Array, turns: Array, density: Array) -> Array:
        coefficient = self.curves.torque.at(self.advance(speed, turns))
        return 2 * np.pi * density * turns**3 * self.diameter**5 * coefficient

    def thrust_at_burrills_line(self, speed: Array, turns: Array, density: Array) -> Array:
        dynamic = equations.blade_pressure(density, speed, turns, self.diameter) + 1e-9
        loading = equations.burrill_line(self._static_pressure(density) / dynamic)
        return np.asarray(loading * dynamic * self._projected_area)

    def cavitating_thrust(self, density: Array) -> Array:
        return equations.cavitating_thrust(self._static_pressure(density), self._projected_area)

    def _static_pressure(self, density: Array) -> Array:
        return equations.pressure_above_vapor(density, _SHAFT_DEPTH * self.diameter)

    @property
    def _projected_area(self) -> Array:
        return equations.projected_area(self.diameter, self.pitch_ratio, self.area_ratio)
