"""A propeller's thrust and torque in open water, by the polynomials of three series.

They are as printed by Molland, Turnock and Hudson (2011), Tables A4.1 to A4.5.
"""

import csv
import functools
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np

from planing.hooks import Array

from .bisection import rising_root

Factors: TypeAlias = tuple[Array | float, Array | float]


class Range(NamedTuple):
    pitch_ratio: tuple[float, float]
    area_ratio: tuple[float, float]


SERIES = {
    "gawn": Range((0.8, 1.4), (0.5, 1.1)),
    "gawn-burrill": Range((0.8, 1.8), (0.5, 1.1)),
    "wageningen-b": Range((0.5, 1.4), (0.3, 1.05)),
}


class Term(NamedTuple):
    """A coefficient, and the powers of J, P/D, the area ratio and the number of blades."""

    coefficient: float
    advance: int
    pitch_ratio: int
    area_ratio: int
    blades: int


@functools.cache
def terms(series: str, quantity: str) -> tuple[Term, ...]:
    """Of "KT" or "KQ"."""
    text = Path(__file__).with_name("coefficients.csv").read_text("utf-8")
    return tuple(
        Term(float(row["coefficient"]), *(int(row[name]) for name in Term._fields[1:]))
        for row in csv.DictReader(text.splitlines())
        if (row["series"], row["quantity"]) == (series, quantity)
    )


class Cubic(NamedTuple):
    """K_T or K_Q of one propeller, as a cubic in the advance ratio J = V / (n D)."""

    constant: Array
    linear: Array
    square: Array
    cube: Array

    def at(self, advance: Array) -> Array:
        return self.constant + advance * (
            self.linear + advance * (self.square + advance * self.cube)
        )


class OpenWater(NamedTuple):
    """`zero_thrust` is the advance ratio at which the thrust ends. Nothing beyond it is used."""

    thrust: Cubic
    torque: Cubic
    zero_thrust: Array

    def blended(self, other: "OpenWater", share: Array) -> "OpenWater":
        """With this share of the other's curves."""

        def between(own: Array, others: Array) -> Array:
            return np.where(share < 1, own + share * (others - own), others)

        return OpenWater(
            Cubic(*map(between, self.thrust, other.thrust)),
            Cubic(*map(between, self.torque, other.torque)),
            between(self.zero_thrust, other.zero_thrust),
        )


def open_water(
    series: str,
    pitch_ratio: Array,
    area_ratio: Array,
    blades: Array,
    factors: Factors = (1.0, 1.0),
) -> OpenWater:
    """`factors` are on K_T and K_Q. The two Gawn series know only three blades."""
    count = blades if series == "wageningen-b" else np.float64(3)

    def cubic(quantity: str, factor: Array | float) -> Cubic:
        parts = [np.zeros(np.broadcast(pitch_ratio, area_ratio, count).shape)] * 4
        for term in terms(series, quantity):
            shape = pitch_ratio**term.pitch_ratio * area_ratio**term.area_ratio * count**term.blades
            parts[term.advance] = parts[term.advance] + factor * term.coefficient * shape
        return Cubic(*parts)

    thrust = cubic("KT", factors[0])
    zero_thrust = rising_root(lambda j: -thrust.at(j), 0.8 * pitch_ratio, 1.3 * pitch_ratio)
    return OpenWater(thrust, cubic("KQ", factors[1]), zero_thrust)
