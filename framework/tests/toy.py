"""A method simple enough to solve by hand, for testing the framework without a plugin."""

import attrs
import numpy as np

import planing
from planing.hooks import Component, Description, Forces, Limit, Provenance, Resistance, hookimpl

HULL = planing.Hull(beam=1, deadrise_deg=10)
WATER = planing.Water(density=1000, viscosity=1e-6)


def state(**fields):
    return planing.State(**{"hull": HULL, "water": WATER, "speed": 10} | fields)


@attrs.frozen
class Toy:
    """lift = slope q b d, drag/lift = tan τ + friction, and the resultant at 3/4 of the keel."""

    name: str = "toy"
    slope: float = 1.0
    friction: float = 0.05
    basis: str = "published"

    @hookimpl
    def description(self):
        provenance = [Provenance("lift drag moment wetted_length", self.basis)]
        return Description(name=self.name, version="1", citation="None.", provenance=provenance)

    @hookimpl
    def validity_range(self):
        return [
            Limit("trim_deg", 2, 10, source="test", why="it was made so"),
            Limit("deadrise_deg", high=50, source="test", why="too deep", remedy="Flatten it."),
        ]

    @hookimpl
    def forces(self, point):
        lift = self.lift(point)
        pressure, friction = lift * np.tan(point.trim), self.friction * lift
        parts = (
            Component("pressure", "hydrodynamic", lift, pressure),
            Component("skin", "friction", 0.0, friction),
        )
        return Forces(lift, pressure + friction, point.draft / np.sin(point.trim), parts)

    @hookimpl
    def moment(self, point, forces):
        normal = forces.lift * np.cos(point.trim) + forces.drag * np.sin(point.trim)
        return normal * self.arm(point, forces)

    def lift(self, point):
        return self.slope * point.dynamic_pressure * point.beam * point.draft

    def arm(self, point, forces):
        return 0.75 * forces.wetted_length


def variant(**replacements):
    """A toy with some of its methods replaced."""
    return type("Variant", (Toy,), replacements)()


def tampered(change):
    """A toy whose forces have the fields that `change(point, forces)` returns."""

    def forces(self, point):
        honest = Toy.forces(self, point)
        return attrs.evolve(honest, **change(point, honest))

    return variant(forces=forces)


@attrs.frozen
class Barge:
    """A whole-craft toy: drag = `ratio` × load × F^`power`, at 5° of trim, from F = 1 to 4."""

    name: str = "barge"
    ratio: float = 0.1
    power: float = 0.0

    @hookimpl
    def description(self):
        provenance = [Provenance("drag trim_deg", "published")]
        return Description(
            name=self.name, version="1", citation="", provenance=provenance, needs="length"
        )

    @hookimpl
    def validity_range(self):
        return [
            Limit(
                "volume_froude", 1, 4, source="test", why="it was made so", remedy="Change speed."
            )
        ]

    @hookimpl
    def resistance(self, craft):
        return Resistance(self.ratio * craft.load * craft.volume_froude**self.power, 5.0)
