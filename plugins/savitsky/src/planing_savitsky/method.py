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
from planing.physics import at_least, at_most, schoenherr

from . import __version__, equations

_SOURCE = "Savitsky 1964"
_ALL = "lift drag moment wetted_length"
# His V-bottom geometry has no wave rise at the keel and his flat plate has; this joins them.
_NEARLY_FLAT_DEG = 2.0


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
        deadrise_deg, pressure = point.deadrise_deg, point.dynamic_pressure
        # Sines and cosines come from tangents, which numpy computes five times faster.
        tan_trim, tan_deadrise = np.tan(point.trim), np.tan(point.deadrise)
        cos_trim = 1 / (1 + tan_trim * tan_trim) ** 0.5
        still_length = point.draft / (tan_trim * cos_trim)

        lag = equations.chine_lag(point.beam, tan_trim, tan_deadrise) + 1e-200
        wetted_lag = at_most(lag, still_length)
        beam = point.beam * (wetted_lag / lag) + 1e-200
        keel_length, flatness = still_length, at_least(1 - deadrise_deg / _NEARLY_FLAT_DEG, 0.0)
        if flatness.any() if flatness.shape else flatness:  # seldom needed, so worth skipping
            wave_rise = equations.flat_plate_wave_rise(still_length / beam)
            keel_length = still_length + flatness * beam * wave_rise
        length = keel_length - 0.5 * wetted_lag
        aspect = length / beam

        trim_factor = point.trim_deg**1.1
        dynamic = equations.dynamic_lift_coefficient(trim_factor, aspect)
        buoyant = equations.buoyant_pressure(trim_factor, aspect, beam, point.density)
        flat = dynamic * pressure + buoyant
        lift = equations.with_deadrise(flat, deadrise_deg, pressure) * beam * beam

        slowing = equations.bottom_speed_squared(dynamic, deadrise_deg, aspect, cos_trim)
        real_slowing = at_least(slowing, 0.0)
        reynolds = point.speed * real_slowing**0.5 * length / point.viscosity
        area = length * beam * (1 + tan_deadrise * tan_deadrise) ** 0.5
        friction = (
            (schoenherr(reynolds) + point.roughness_allowance) * pressure * real_slowing * area
        )

        hydrostatic = lift * buoyant / (flat + 1e-300)
        hydrodynamic, friction_drag = lift - hydrostatic, friction / cos_trim
        return Forces(
            lift,
            lift * tan_trim + friction_drag,  # eq. 18
            length,
            (
                Component("hydrostatic", "hydrostatic", hydrostatic, hydrostatic * tan_trim),
                Component("hydrodynamic", "hydrodynamic", hydrodynamic, hydrodynamic * tan_trim),
                Component("friction", "friction", 0.0, friction_drag),
            ),
            {
                "lift": lift,
                "wetted_beam": beam,
                "normal_force": lift / cos_trim + friction * tan_trim,
                "friction_moment": 0.25 * friction * beam * tan_deadrise,
                "bottom_speed_squared": slowing,
                "chine_length_ratio": (still_length - lag) / point.beam,
                "dry_chines": still_length < lag,
                "nearly_flat": deadrise_deg * flatness > 0,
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
