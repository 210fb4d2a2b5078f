"""Savitsky's equations on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import (
    Array,
    Component,
    Description,
    Forces,
    Limit,
    Point,
    Porpoising,
    Provenance,
    hookimpl,
)
from planing.physics import at_least, schoenherr

from . import __version__, equations
from .bottom import WettedBottom

_SOURCE = "Savitsky 1964"
_ALL = "lift drag moment wetted_length"


@attrs.frozen
class Savitsky:
    @hookimpl
    def description(self) -> Description:
        return Description(
            name="savitsky",
            version=__version__,
            summary="Empirical lift, center of pressure and friction of flat and V bottoms.",
            citation="D. Savitsky, Hydrodynamic Design of Planing Hulls, "
            "Marine Technology 1(1), 71-95, 1964.",
            color="#0072b2",
            provenance=(
                Provenance(_ALL, "published"),
                Provenance(
                    "lift wetted_length",
                    "derived",
                    "the flat plate's wave rise, faded out by 2° of dead rise",
                    where="nearly_flat",
                ),
                Provenance(_ALL, "derived", "dry chines, on the wetted beam", where="dry_chines"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        data = "his equations were fitted within this range"
        return [
            Limit(
                "speed_coefficient",
                1,
                13,
                source=_SOURCE,
                why="his procedure starts at 1, and his lift equation ends at 13",
            ),
            Limit("trim_deg", 2, 15, source=_SOURCE, why=data),
            Limit("deadrise_deg", high=30, source=_SOURCE, why=data),
            Limit("wetted_length_ratio", high=4, source=_SOURCE, why=data),
            Limit(
                "chine_length_ratio",
                low=0,
                label="wetted chine / beam",
                source=_SOURCE,
                why="the chines are dry, so the wetted beam stands in for the beam",
            ),
            Limit(
                "bottom_speed_squared",
                low=0,
                label="(bottom speed / speed)²",
                source=_SOURCE,
                why="his bottom speed is not real, so friction is taken as zero",
            ),
            Limit(
                "lift",
                low=0,
                label="lift in N",
                source=f"{_SOURCE}, eq. 16",
                why="the dead-rise correction exceeds the lift itself",
                remedy="Give a larger trim or draft.",
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        bottom = WettedBottom.at(point)
        beam, aspect = bottom.beam, bottom.length / bottom.beam
        tan, cos = bottom.tan_trim, bottom.cos_trim
        deadrise_deg, pressure = point.deadrise_deg, point.dynamic_pressure

        trim_factor = equations.lift_trim_factor(point.trim_deg)
        dynamic = equations.dynamic_lift_coefficient(trim_factor, aspect)
        buoyant = equations.buoyant_pressure(trim_factor, aspect, beam, point.density)
        flat = dynamic * pressure + buoyant  # eq. 15
        lift = equations.with_deadrise(flat, deadrise_deg, pressure) * beam * beam
        hydrostatic = equations.hydrostatic_lift(lift, buoyant, flat)
        hydrodynamic = lift - hydrostatic

        slowing = equations.bottom_speed_squared(dynamic, deadrise_deg, aspect, cos)
        friction = _friction(point, bottom, pressure, slowing)

        return Forces(
            lift,
            equations.drag(lift, friction, tan, cos),
            bottom.length,
            (
                Component("hydrostatic", "hydrostatic", hydrostatic, hydrostatic * tan),
                Component("hydrodynamic", "hydrodynamic", hydrodynamic, hydrodynamic * tan),
                Component("friction", "friction", 0.0, friction / cos),
            ),
            {
                "lift": lift,
                "wetted_beam": beam,
                "normal_force": equations.normal_force(lift, friction, tan, cos),
                "friction_moment": friction * equations.friction_height(beam, bottom.tan_deadrise),
                "bottom_speed_squared": slowing,
                "chine_length_ratio": bottom.chine_length / point.beam,
                "dry_chines": bottom.chine_length < 0,
                "nearly_flat": bottom.nearly_flat,
            },
            keel_length=bottom.keel_length,
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        length, beam = forces.wetted_length, forces.detail("wetted_beam")
        arm = equations.center_of_pressure(length, length / beam, point.speed, beam)
        moment: Array = forces.detail("normal_force") * arm + forces.detail("friction_moment")
        return moment

    @hookimpl
    def porpoising(self, point: Point) -> Porpoising:
        coefficient = point.load / (point.dynamic_pressure * point.beam**2)
        x = np.sqrt(coefficient / 2)
        return Porpoising(
            trim_deg=equations.porpoising_trim_deg(coefficient, point.deadrise_deg),
            in_range=(x >= 0.13) & (x <= 0.30) & (point.deadrise_deg <= 20),
            range="√(C_L/2) from 0.13 to 0.30, and dead rise up to 20°",
            source="fits to Day and Haag's chart (Savitsky 1964, fig. 18)",
        )


def _friction(point: Point, bottom: WettedBottom, pressure: Array, slowing: Array) -> Array:
    """D_f on Schoenherr's line, from ½ρV² and (V₁/V)². Zero where V₁ is not real."""
    slowing = at_least(slowing, 0.0)
    reynolds = point.speed * slowing**0.5 * bottom.length / point.viscosity
    coefficient = schoenherr(reynolds) + point.roughness_allowance
    return equations.friction_force(coefficient, pressure * slowing, bottom.area)
