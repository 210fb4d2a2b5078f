"""A craft's accelerations in heave and pitch, towed level through its center of gravity."""

from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, Craft
from planing.physics import G

from . import equations
from .equations import TINY
from .stations import Bottom, Cells
from .strips import middles, strips


@attrs.frozen(eq=False)
class Body:
    """Craft in the units of the equations, at their balance in calm water."""

    bottom: Bottom
    speed: Array
    mass: Array
    """Of the whole craft."""
    load: Array
    """The part of its weight that the bottom carries. A steady force holds the rest."""
    gyradius: Array
    lcg: Array
    vcg: Array
    trim: Array
    height: Array
    """Z, of the center of gravity above still water."""
    reynolds: Array
    """On the beam."""
    roughness: Array

    @classmethod
    def of(cls, craft: Craft) -> "Body":
        beam, trim = craft.beam, craft.trim
        unit_force = craft.density * G * beam**3
        weight = np.where(np.isnan(craft.weight), craft.load, craft.weight)
        return cls(
            Bottom.of(craft),
            craft.speed_coefficient,
            weight / unit_force,
            craft.load / unit_force,
            craft.gyradius / beam,
            craft.lcg / beam,
            craft.vcg / beam,
            trim,
            (craft.lcg * np.sin(trim) + craft.vcg * np.cos(trim) - craft.draft) / beam,
            craft.speed * beam / craft.viscosity,
            craft.roughness_allowance,
        )

    def take(self, crafts: NDArray[np.intp]) -> "Body":
        bottom, *numbers = attrs.astuple(self, recurse=False)
        return Body(bottom.take(crafts), *(each[crafts] for each in numbers))

    @property
    def balance(self) -> Array:
        """Z, τ, Ż and τ̇ in calm water."""
        steady = np.zeros_like(self.trim)
        return np.array([self.height, self.trim, steady, steady])


class Surface(NamedTuple):
    """The wave's elevation η at the cells' edges, and its w and a_w at their middles."""

    elevation: float | Array = 0.0
    velocity: float | Array = 0.0
    acceleration: float | Array = 0.0


class Answer(NamedTuple):
    """Z̈ and τ̈, with the drag and the wetted area."""

    heave: Array
    pitch: Array
    drag: Array
    area: Array


class _Loads(NamedTuple):
    """What acts on a craft, leaving out the added mass's reaction to Z̈ and τ̈."""

    sin_trim: Array
    cos_trim: Array
    heave: Array
    """The upward force, less the load."""
    pitch: Array
    """The bow-up moment about the center of gravity."""
    force: Array
    """∫f times 1, ξ and z′, in rows."""
    added_mass: Array
    """∫m times 1, ξ, z′, ξ z′ and ξ², in rows."""
    friction: Array
    area: Array


@attrs.frozen(eq=False)
class Dynamics:
    """A body in cells, with all that does not change as it moves worked out once.

    `spare` is a steady force and moment, taken off the water's.
    """

    body: Body
    cells: Cells
    edge_arm: Array
    edge_height: Array
    arm: Array
    relief: Array
    weights: Array
    """Δx times 1, ξ, z′, ξ z′ and ξ²."""
    wetted_weights: Array
    """What c is multiplied by for ∫c, S and S z_f, and then c² for the rest of S z_f."""
    spare: tuple[float | Array, float | Array] = (0.0, 0.0)

    @classmethod
    def of(cls, body: Body, cells: Cells) -> "Dynamics":
        x, length, shape = middles(cells.x), np.diff(cells.x, axis=0), cells.middle
        arm, one, girth = x - body.lcg, np.ones_like(x), 2 / shape.cos
        return cls(
            body,
            cells,
            cells.x - body.lcg,
            cells.keel - body.vcg,
            arm,
            equations.transom_relief(x, body.speed),
            length * np.array([one, arm, cells.slope, arm * cells.slope, arm * arm]),
            length * np.array([one, girth, girth * middles(cells.keel), shape.tan / shape.cos]),
        )

    def balanced(self) -> "Dynamics":
        """The same, with the calm attitude an exact balance.

        The solver's balance has other cells, and a moment from the drag of a wet bow.
        """
        loads = self._loads(self.body.balance, Surface())
        return attrs.evolve(self, spare=(loads.heave, loads.pitch))

    def answer(self, state: Array, surface: Surface) -> Answer:
        """`state` holds Z, τ, Ż and τ̇."""
        body = self.body
        loads = self._loads(state, surface)
        sin, cos, mass = loads.sin_trim, loads.cos_trim, loads.added_mass
        force, moment = loads.heave - self.spare[0], loads.pitch - self.spare[1]
        inertia = body.mass * body.gyradius**2
        heave, pitch = equations.accelerations(
            body.mass, inertia, mass[[0, 1, 4]], cos, force, moment
        )
        # The added mass's reaction is part of f, and so of the drag.
        normal, aft = loads.force[::2] - mass[:4:2] * (heave * cos) - mass[1::2] * pitch
        return Answer(heave, pitch, normal * sin + aft + loads.friction * cos, loads.area)

    def _loads(self, state: Array, surface: Surface) -> _Loads:
        body, (height, trim, rising, turning) = self.body, state
        sin, cos = np.sin(trim), np.cos(trim)
        depth = (surface.elevation - height - self.edge_arm * sin) / cos - self.edge_height
        along, into = equations.flow(
            body.speed, sin, cos, rising - surface.velocity, self.arm * turning
        )
        quickening = along * (2 * turning) + surface.acceleration * cos
        each = strips(self.cells, depth, along, into, quickening, self.relief)

        force = _summed(self.weights[:3], each.momentum + each.cross_flow + each.buoyancy)
        planform, area, area_moment = _summed(self.wetted_weights[:3], each.wetting.half_beam)
        area_moment += _summed(self.wetted_weights[3:], each.wetting.squared)[0]
        length = planform / (each.wetting.widest.max(axis=0) + TINY)
        friction = equations.friction(body.speed, area, body.reynolds * length, body.roughness)
        heave = cos * force[0] - friction * sin - body.load
        pitch = force[1] - friction * (body.vcg - area_moment / (area + TINY))
        added_mass = _summed(self.weights, each.mass)
        return _Loads(sin, cos, heave, pitch, force, added_mass, friction, area)


def _summed(weights: Array, values: Array) -> Array:
    sums: Array = np.einsum("kcr,cr->kr", weights, values)
    return sums
