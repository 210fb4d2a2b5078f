"""Savitsky's equations on the planing hooks."""

import attrs
import numpy as np

from planing import shipped_runs
from planing.hooks import (
    WET_BOW,
    Array,
    Component,
    Description,
    Forces,
    Limit,
    Point,
    Porpoising,
    Provenance,
    hookimpl,
    option,
)
from planing.physics import at_least, ittc_1957, schoenherr

from . import __version__, equations
from .bottom import WettedBottom

_SOURCE = "Savitsky 1964"
_ALL = "lift drag moment wetted_length"
_FRICTION_LINES = {"schoenherr": schoenherr, "ittc-57": ittc_1957}
_BOTTOMS = {"1964": WettedBottom.of_1964, "1976": WettedBottom.of_1976}


@attrs.frozen
class Savitsky:
    friction: str = option(
        "schoenherr", "The friction line: his, or ITTC-57.", choices=tuple(_FRICTION_LINES)
    )
    wetted_lengths: str = option(
        "1964", "His wetted lengths, or Savitsky and Brown's of 1976.", choices=tuple(_BOTTOMS)
    )

    @hookimpl
    def description(self) -> Description:
        changes = []
        if self.friction == "ittc-57":
            changes.append("ITTC-57 friction")
        if self.wetted_lengths == "1976":
            changes.append("the wetted lengths of 1976")
        return Description(
            name="savitsky",
            version=__version__,
            summary="Empirical lift, center of pressure and friction of flat and V bottoms.",
            citation="D. Savitsky, Hydrodynamic Design of Planing Hulls, "
            "Marine Technology 1(1), 71-95, 1964.",
            color="#0072b2",
            # With dry chines and at low trims, its lift keeps step with the wedge theory's.
            carries_on=True,
            # Their trim was inferred with his lift equation.
            calibrated_on=shipped_runs("Weinstein and Kapryan 1953"),
            allowances=(WET_BOW,),
            provenance=(
                Provenance(_ALL, "published", f"with {' and '.join(changes)}" if changes else ""),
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
                fade=0.2,
            ),
            Limit(
                "two_dimensional_share",
                high=1,
                label="dynamic lift / two-dimensional lift",
                source="Wagner's planing plate",
                why="the wetted length is too short to carry that lift, even at infinite beam",
            ),
            Limit(
                "lift_share",
                low=0,
                label="lift / a flat plate's lift",
                source=f"{_SOURCE}, eq. 16",
                why="the dead-rise correction exceeds the lift itself",
                remedy="Give a larger trim or draft.",
                fade=0.2,
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        bottom = _BOTTOMS[self.wetted_lengths](point)
        tan, cos, tan_deadrise, beam, keel_length, chine_length, length, area, nearly_flat = bottom
        aspect, deadrise_deg, pressure = length / beam, point.deadrise_deg, point.dynamic_pressure

        trim_factor = equations.lift_trim_factor(point.trim_deg)
        dynamic = equations.dynamic_lift_coefficient(trim_factor, aspect)
        buoyant = equations.buoyant_pressure(trim_factor, aspect, beam, point.density)
        flat = dynamic * pressure + buoyant  # eq. 15
        vee = equations.with_deadrise(flat, deadrise_deg, pressure)
        lift = vee * beam * beam
        hydrostatic = equations.hydrostatic_lift(lift, buoyant, flat)
        hydrodynamic = lift - hydrostatic

        slowing = equations.bottom_speed_squared(dynamic, deadrise_deg, aspect, cos)
        real_slowing = at_least(slowing, 0.0)  # V₁ is not real far out of range
        bottom_speed = point.speed * real_slowing**0.5
        reynolds = bottom_speed * length / point.viscosity
        skin = _FRICTION_LINES[self.friction](reynolds) + point.roughness_allowance
        friction = equations.friction_force(skin, pressure * real_slowing, area)

        return Forces(
            lift,
            equations.drag(lift, friction, tan, cos),
            length,
            (
                Component("hydrostatic", "hydrostatic", hydrostatic, hydrostatic * tan),
                Component("hydrodynamic", "hydrodynamic", hydrodynamic, hydrodynamic * tan),
                Component("friction", "friction", 0.0, friction / cos),
            ),
            {
                "lift_share": vee / flat,
                "wetted_beam": beam,
                "normal_force": equations.normal_force(lift, friction, tan, cos),
                "friction_moment": friction * equations.friction_height(beam, tan_deadrise),
                "two_dimensional_share": equations.share_of_two_dimensional_lift(slowing, tan),
                "chine_length_ratio": chine_length / point.beam,
                "dry_chines": chine_length < 0.0,
                "nearly_flat": nearly_flat,
                "wetted_area": area,
                "bottom_speed": bottom_speed,
                "reynolds_number": reynolds,
                "friction_coefficient": skin,
            },
            keel_length=keel_length,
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
