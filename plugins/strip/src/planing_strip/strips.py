"""The equations of a section, averaged over each cell.

∂m/∂h drops to nothing where the chine wets, so values at points would make the forces step as
that place crosses a station. Each cell holds its section fixed and its immersion linear instead.
"""

from typing import NamedTuple

import numpy as np

from planing.hooks import Array

from . import equations
from .equations import Section
from .stations import Cells

# Gives a cell that lies level with the water some span of immersion to divide by.
_LEAST_SPAN = 1e-9


class Wetting(NamedTuple):
    """The means of c, c² and ∂m/∂h over each cell, its greatest c, and its share of wet chine."""

    half_beam: Array
    squared: Array
    mass_by_depth: Array
    widest: Array
    wet_chine: Array


class Strips(NamedTuple):
    """Per length: the force without Z̈ and τ̈, in three parts, and the added mass."""

    momentum: Array
    cross_flow: Array
    buoyancy: Array
    mass: Array
    wetting: Wetting


def wetting(depth: Array, of: Section) -> Wetting:
    """From the immersion at the edges. A cell is part dry, part spreading and part wet-chined."""
    low = of.spread * np.minimum(depth[:-1], depth[1:])
    high = of.spread * np.maximum(depth[:-1], depth[1:]) + _LEAST_SPAN
    span, chine = high - low, of.half_beam
    below, above = np.minimum(low, chine), np.minimum(high, chine)
    wet_chine = 1 - (above - below) / span
    narrowest, widest = np.maximum(below, 0.0), np.maximum(above, 0.0)
    spreading, both = (widest - narrowest) / span, narrowest + widest
    growing, full = spreading * both, wet_chine * chine
    return Wetting(
        half_beam=0.5 * growing + full,
        squared=(growing * both - spreading * narrowest * widest) * (1 / 3) + full * chine,
        mass_by_depth=of.inertia * of.spread * growing,
        widest=widest,
        wet_chine=wet_chine,
    )


def strips(
    cells: Cells, depth: Array, along: Array, into: Array, quickening: Array | float, relief: Array
) -> Strips:
    """`depth` is h at the edges. The rest are U, W₀, 2 U τ̇ + a_w cos τ and r at the middles."""
    wet, mean_depth = wetting(depth, cells.middle), np.maximum(0.5 * (depth[:-1] + depth[1:]), 0.0)
    mass, entry = cells.middle.inertia * wet.squared, into + along * cells.sine
    # The whole change of m along the cell, less that due to the immersion, is ∂m/∂x.
    at_edges = equations.added_mass(np.maximum(depth, 0.0), cells.edge)
    by_station = cells.per_length * (
        at_edges[1:] - at_edges[:-1] - wet.mass_by_depth * (depth[1:] - depth[:-1])
    )
    growth = equations.mass_growth(wet.mass_by_depth, by_station, along, into, cells.slope, entry)
    # With the edges' m, this and W Dm/Dt sum exactly to Δ(U W m) in steady flow. In a bow the
    # two nearly cancel, and the mean m would need over twice the cells.
    suction = along * along * cells.bend * middles(at_edges)
    return Strips(
        momentum=mass * quickening - suction + entry * growth,
        cross_flow=equations.cross_flow(wet.half_beam, entry, cells.middle),
        buoyancy=relief * equations.immersed_area(mean_depth, cells.middle),
        mass=mass,
        wetting=wet,
    )


def middles(edges: Array) -> Array:
    return 0.5 * (edges[:-1] + edges[1:])
