"""A craft in a sea, in the ratios that the equations take."""

from collections.abc import Callable
from typing import Self

import attrs
import numpy as np

from planing.hooks import Array, Point
from planing.physics import G

from . import equations

NEAR_THE_POLE = 1.0
"""Our choice. A smaller denominator falls to zero as the waves grow, and Fridsma ran none."""

# Puts a denominator of exactly zero among the refused.
_AT_THE_POLE = 1e-9


@attrs.frozen(eq=False)
class Encounter:
    """The fields are named as in `equations`. `unit_force` is w b³, in N."""

    height: Array
    length: Array
    load: Array
    trim_deg: Array
    deadrise_deg: Array
    speed: Array
    unit_force: Array

    @classmethod
    def of(cls, point: Point, weight: Array, length: Array, significant_height: Array) -> Self:
        unit_force = point.density * G * point.beam**3
        return cls(
            significant_height / point.beam,
            length / point.beam,
            weight / unit_force,
            point.trim_deg,
            point.deadrise_deg,
            equations.speed_length_ratio(point.speed, length),
            unit_force,
        )

    def added_drag(self) -> Array:
        """In N. It is finite beyond the pole too, so that a solver can finish and then refuse."""
        denominator = self._denominator()
        usable = np.where(denominator >= _AT_THE_POLE, denominator, 1.0)
        ratio = equations.resistance(
            self.speed,
            equations.resistance_at_2(self.height, self.length, self.load, self.trim_deg),
            equations.resistance_at_4(self.height, self.load, self.trim_deg, self.deadrise_deg),
            equations.resistance_at_6(self.height, usable),
        )
        return np.where(self.height > 0, ratio * self.unit_force, 0.0)

    def accelerations(self) -> tuple[Array, Array]:
        """The means at the center of gravity and the bow, in g. NaN where a fit is negative."""
        at_cg = equations.cg_acceleration(
            self.height, self.length, self.load, self.trim_deg, self.deadrise_deg, self.speed
        )
        at_cg = np.where(self.height > 0, np.where(at_cg < 0, np.nan, at_cg), 0.0)
        at_bow = equations.bow_acceleration(at_cg, self.length, self.speed)
        return at_cg, np.where(at_bow < 0, np.nan, at_bow)

    def past_pole(self) -> Array:
        """Negative where eq. 24 has a share and its denominator is not positive."""
        return np.maximum(self._denominator() - _AT_THE_POLE, self._below_eq_24())

    def details(self) -> dict[str, Callable[[], Array]]:
        """The limited quantities. A calm sea needs no formula, so there they are NaN."""

        def in_waves(quantity: Callable[[], Array]) -> Callable[[], Array]:
            return lambda: np.where(self.height > 0, quantity(), np.nan)

        quantities: dict[str, Callable[[], Array]] = {
            "height_ratio": lambda: self.height,
            "length_ratio": lambda: self.length,
            "slenderness": lambda: self.length / np.cbrt(self.load),
            "calm_trim_deg": lambda: self.trim_deg,
            "hull_deadrise_deg": lambda: self.deadrise_deg,
            "speed_length_ratio": lambda: self.speed,
            "past_pole": self.past_pole,
            "near_pole": lambda: np.maximum(
                self._denominator(), NEAR_THE_POLE + self._below_eq_24()
            ),
        }
        return {name: in_waves(quantity) for name, quantity in quantities.items()}

    def _denominator(self) -> Array:
        return equations.denominator(self.height, self.length, self.load, self.deadrise_deg)

    def _below_eq_24(self) -> Array:
        """Positive at speeds where eq. 24 has no share. It lifts the pole's limits with no step."""
        return 4 + 1e-9 - self.speed
