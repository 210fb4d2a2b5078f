"""A craft's accelerations in heave and pitch, towed level through its center of gravity."""

from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, Craft
from planing.physics import G

from . import equations
from .loads import Pivoted, Stream, Surface
from .stations import Bottom, Cells
from .strips import middles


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


class Answer(NamedTuple):
    """Z̈ and τ̈, with the drag and the wetted area."""

    heave: Array
    pitch: Array
    drag: Array
    area: Array


@attrs.frozen(eq=False)
class Dynamics:
    """A body in cells about its center of gravity.

    `spare` is a steady force and moment, taken off the water's.
    """

    body: Body
    bottom: Pivoted
    stream: Stream
    spare: tuple[float | Array, float | Array] = (0.0, 0.0)

    @classmethod
    def of(cls, body: Body, cells: Cells) -> "Dynamics":
        relief = equations.transom_relief(middles(cells.x), body.speed)
        stream = Stream(body.speed, relief, body.reynolds, body.roughness)
        return cls(body, Pivoted.of(cells, body.lcg, body.vcg), stream)

    def balanced(self) -> "Dynamics":
        """The same, with the calm attitude an exact balance.

        The solver's balance has other cells, and a moment from the drag of a wet bow.
        """
        loads = self.bottom.loads(self.stream, self.body.balance, Surface())
        return attrs.evolve(self, spare=(loads.lift - self.body.load, loads.moment))

    def answer(self, state: Array, surface: Surface) -> Answer:
        """`state` holds Z, τ, Ż and τ̇."""
        body = self.body
        loads = self.bottom.loads(self.stream, state, surface)
        sin, cos, mass = loads.sin_trim, loads.cos_trim, loads.added_mass
        force, moment = loads.lift - body.load - self.spare[0], loads.moment - self.spare[1]
        inertia = body.mass * body.gyradius**2
        heave, pitch = equations.accelerations(
            body.mass, inertia, mass[[0, 1, 4]], cos, force, moment
        )
        # The added mass's reaction is part of f, and so of the drag.
        normal, aft = loads.force[::2] - mass[:4:2] * (heave * cos) - mass[1::2] * pitch
        return Answer(heave, pitch, normal * sin + aft + loads.friction * cos, loads.area)
