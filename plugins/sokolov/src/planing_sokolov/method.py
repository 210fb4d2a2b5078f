"""Sokolov's plate theory on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import (
    Array,
    Component,
    Description,
    Forces,
    Limit,
    Point,
    Provenance,
    hookimpl,
    option,
)
from planing.physics import at_most

from . import __version__, equations, table

_SOURCE = "TM 1246"
_FRICTION_LINES = {
    "turbulent": equations.turbulent_friction,
    "transitional": equations.transitional_friction,
    "laminar": equations.laminar_friction,
}


@attrs.frozen
class Sokolov:
    friction: str | float = option(
        "turbulent",
        "His friction line, or a constant friction coefficient.",
        choices=tuple(_FRICTION_LINES),
        between=(0, 0.1),
    )
    wave_rise: float = option(
        1.15, "His χ: the wetted length over the length below still water.", between=(1, 1.5)
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="sokolov",
            version=__version__,
            summary="Flat plate: pressure from the mean slowing of the flow in Sottorf's tests.",
            citation="N. A. Sokolov, Hydrodynamic Properties of Planing Surfaces and Flying "
            "Boats, NACA TM 1246, 1950 (CAHI Report 149, 1932).",
            color="#e69f00",
            provenance=(
                Provenance("lift drag moment wetted_length", "published"),
                Provenance(
                    "lift drag moment", "derived", "Table 1, extended", where="beyond_table"
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        table_ends = "his Table 1 ends there"
        return [
            Limit("deadrise_deg", 0, 0, source=_SOURCE, why="the theory is for a flat plate"),
            Limit("trim_deg", 1, 10, source=_SOURCE, why=table_ends),
            Limit(
                "aspect_ratio",
                0.5,
                10,
                label="beam / wetted length",
                source=_SOURCE,
                why=table_ends,
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        trim, beam = point.trim, point.beam
        still_length = point.draft / np.sin(trim)
        length = self.wave_rise * still_length
        aspect_ratio = beam / length
        # At 1 the flow has stopped. Only trims near 60° would pass it.
        retardation = at_most(table.retardation(point.trim_deg, aspect_ratio), 1.0)
        scale = point.dynamic_pressure * beam * length

        buoyancy = equations.hydrostatic_force(point.density, beam, length, still_length, trim)
        buoyant_lift, buoyant_drag = buoyancy * np.cos(trim), buoyancy * np.sin(trim)
        dynamic_lift = equations.lift_coefficient(retardation, trim) * scale
        circulation = equations.circulation_coefficient(retardation, trim) * scale
        form_drag = equations.form_drag_coefficient(retardation, trim) * scale
        skin = self._friction_coefficient(point, length) + point.roughness_allowance
        friction = equations.friction_drag_coefficient(skin, retardation, trim) * scale
        return Forces(
            lift=buoyant_lift + dynamic_lift,
            drag=buoyant_drag + form_drag + friction,
            wetted_length=length,
            keel_length=length,
            components=(
                Component("hydrostatic", "hydrostatic", buoyant_lift, buoyant_drag),
                Component("circulation", "hydrodynamic", circulation, 0.0),
                Component("form", "hydrodynamic", dynamic_lift - circulation, form_drag),
                Component("friction", "friction", 0.0, friction),
            ),
            details={
                "retardation": retardation,
                "aspect_ratio": aspect_ratio,
                "beyond_table": lambda: (
                    (abs(aspect_ratio - 5.25) > 4.75 + 1e-9) | (abs(point.trim_deg - 5.5) > 4.5)
                ),
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        length: Array = forces.wetted_length
        buoyant = equations.hydrostatic_moment(
            point.density, point.beam, length, length / self.wave_rise, point.trim
        )
        coefficient = equations.moment_coefficient(forces.detail("retardation"))
        return buoyant + coefficient * point.dynamic_pressure * point.beam * length**2

    def _friction_coefficient(self, point: Point, length: Array) -> Array | float:
        if not isinstance(self.friction, str):
            return self.friction
        # The offset keeps the coefficient finite at rest, where it multiplies zero.
        return _FRICTION_LINES[self.friction](point.speed * length / point.viscosity + 1e-30)
