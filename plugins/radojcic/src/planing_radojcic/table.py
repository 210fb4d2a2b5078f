"""The book's Tables A3.19–22: a column of coefficients for each of eight speeds."""

import functools
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array

FROUDES = (1.0, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 3.5)


class Column(NamedTuple):
    """What the regression gives for the standard boat: (R/Δ)₀, τ, S/∇^⅔ and L_W/L_P."""

    drag_over_load: Array
    trim_deg: Array
    wetted_area_ratio: Array
    wetted_length_ratio: Array


@functools.cache
def coefficients() -> Array:
    """Indexed by quantity, speed and term."""
    lines = Path(__file__).with_name("coefficients.csv").read_text("utf-8").splitlines()
    cells = np.array([line.split(",")[2:] for line in lines[1:]], float)
    table = cells.reshape(len(Column._fields), -1, len(FROUDES)).transpose(0, 2, 1).copy()
    table.flags.writeable = False
    return table


@attrs.frozen(eq=False)
class Bracket:
    """The columns on either side of each point's speed. `share` is the faster one's."""

    slower: Column
    faster: Column
    share: Array
    ends_the_table: NDArray[np.bool_]

    def between(self, slower: Array, faster: Array) -> Array:
        return (1 - self.share) * slower + self.share * faster

    def interpolated(self) -> Column:
        return Column(*map(self.between, self.slower, self.faster))


def bracket(terms: Array, froude: Array) -> Bracket:
    """`terms` has a row for each term, and like `froude` an entry for each point."""
    last = len(FROUDES) - 1
    # Rounded, so that a speed on a column draws nothing from the next.
    place = np.interp(froude, FROUDES, range(len(FROUDES))).round(12)
    slower, points = np.minimum(place.astype(int), last - 1), np.arange(len(place))
    # Not `@`: for so thin a product, BLAS's threads cost more than they save.
    every = np.einsum("qst,tp->qsp", coefficients(), terms)
    return Bracket(
        slower=Column(*every[:, slower, points]),
        faster=Column(*every[:, slower + 1, points]),
        share=place - slower,
        ends_the_table=slower + 1 == last,
    )
