"""The water's loads on a bottom that moves in heave and pitch, summed over its cells."""

from typing import NamedTuple

import attrs
import numpy as np

from planing.hooks import Array

from . import equations
from .equations import TINY, Section
from .stations import Cells
from .strips import middles, strips


class Surface(NamedTuple):
    """The wave's elevation η at the cells' edges, and its w and a_w at their middles."""

    elevation: float | Array = 0.0
    velocity: float | Array = 0.0
    acceleration: float | Array = 0.0


class Stream(NamedTuple):
    """The speed, with what follows from it: r at the cells' middles, and Re on the beam."""

    speed: Array
    relief: Array
    reynolds: Array
    roughness: Array


class Loads(NamedTuple):
    """What the water does to a craft, leaving out the added mass's reaction to Z̈ and τ̈."""

    sin_trim: Array
    cos_trim: Array
    lift: Array
    moment: Array
    """Bow-up, about the pivot."""
    force: Array
    """∫f times 1, ξ and z′, in rows."""
    added_mass: Array
    """∫m times 1, ξ, z′, ξ z′ and ξ², in rows."""
    friction: Array
    area: Array
    wetted_length: Array


@attrs.frozen(eq=False)
class Pivoted:
    """Cells about a pivot, with all that does not change as they move worked out once.

    ξ is the `arm` forward of the pivot, which is `pivot_height` above the keel.
    """

    cells: Cells
    pivot_height: float | Array
    edge_arm: Array
    edge_height: Array
    arm: Array
    weights: Array
    """Δx times 1, ξ, z′, ξ z′ and ξ²."""
    wetted_weights: Array
    """What c is multiplied by for ∫c, S and S z_f, and then c² for the rest of S z_f."""

    @classmethod
    def of(cls, cells: Cells, forward: float | Array, up: float | Array) -> "Pivoted":
        x, length, shape = middles(cells.x), np.diff(cells.x, axis=0), cells.middle
        arm, one, girth = x - forward, np.ones_like(x), 2 / shape.cos
        return cls(
            cells,
            up,
            cells.x - forward,
            cells.keel - up,
            arm,
            length * np.array([one, arm, cells.slope, arm * cells.slope, arm * arm]),
            length * np.array([one, girth, girth * middles(cells.keel), shape.tan / shape.cos]),
        )

    def loads(
        self, stream: Stream, state: Array | tuple[Array, Array, Array, Array], surface: Surface
    ) -> Loads:
        """`state` holds the pivot's height Z over still water, τ, Ż and τ̇."""
        height, trim, rising, turning = state
        sin, cos = np.sin(trim), np.cos(trim)
        depth = (surface.elevation - height - self.edge_arm * sin) / cos - self.edge_height
        along, into = equations.flow(
            stream.speed, sin, cos, rising - surface.velocity, self.arm * turning
        )
        quickening = along * (2 * turning) + surface.acceleration * cos
        each = strips(self.cells, depth, along, into, quickening, stream.relief)

        force = _summed(self.weights[:3], each.momentum + each.cross_flow + each.buoyancy)
        planform, area, area_moment = _summed(self.wetted_weights[:3], each.wetting.half_beam)
        area_moment += _summed(self.wetted_weights[3:], each.wetting.squared)[0]
        length = planform / (each.wetting.widest.max(axis=0) + TINY)
        reynolds = stream.reynolds * length
        friction = equations.friction(stream.speed, area, reynolds, stream.roughness)
        lift = cos * force[0] - friction * sin
        moment = force[1] - friction * (self.pivot_height - area_moment / (area + TINY))
        added_mass = _summed(self.weights, each.mass)
        return Loads(sin, cos, lift, moment, force, added_mass, friction, area, length)


def of_a_lone_craft(cells: Cells) -> Cells:
    """Without the axis of craft, which would double the cost of a lone pose."""

    def flat(values: Array) -> Array:
        return values[:, 0].copy()

    return Cells._make(
        Section._make(map(flat, each)) if isinstance(each, Section) else flat(np.asarray(each))
        for each in cells
    )


def _summed(weights: Array, values: Array) -> Array:
    if weights.ndim == 2:
        return np.asarray(weights.dot(values))
    sums: Array = np.einsum("kcr,cr->kr", weights, values)
    return sums
