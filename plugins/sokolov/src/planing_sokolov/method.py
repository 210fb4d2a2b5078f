"""Sokolov's plate theory on the planing hooks."""

import attrs
import numpy as np
from numpy.typing import NDArray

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
        still_length = equations.still_water_length(point.draft, trim)
        length = self.wave_rise * still_length
        aspect_ratio = beam / length
        retardation = _retardation(point.trim_deg, aspect_ratio)
        scale = point.dynamic_pressure * beam * length  # q S

        buoyancy = equations.hydrostatic_force(point.density, beam, length, still_length, trim)
        buoyant_lift, buoyant_drag = buoyancy * np.cos(trim), buoyancy * np.sin(trim)
        dynamic_lift = equations.lift_coefficient(retardation, trim) * scale
        circulation = equations.circulation_coefficient(retardation, trim) * scale
        form_drag = equations.form_drag_coefficient(retardation, trim) * scale
        skin = self._friction_coefficient(point, length)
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
                "beyond_table": lambda: _beyond_table(point.trim_deg, aspect_ratio),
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

    def _friction_coefficient(self, point: Point, length: Array) -> Array:
        """C_f, with the hull's roughness allowance."""
        if not isinstance(self.friction, str):
            return self.friction + point.roughness_allowance
        reynolds = equations.reynolds_number(point.speed, length, point.viscosity)
        return _FRICTION_LINES[self.friction](reynolds) + point.roughness_allowance


def _retardation(trim_deg: Array, aspect_ratio: Array) -> Array:
    """ε from Table 1. At 1 the flow has stopped; only trims near 60° would pass it."""
    held: Array = at_most(table.retardation(trim_deg, aspect_ratio), 1.0)
    return held


def _beyond_table(trim_deg: Array, aspect_ratio: Array) -> NDArray[np.bool_]:
    """Whether Table 1 had to be extended. A λ that misses its edge by rounding is inside."""
    off_the_rows = (aspect_ratio < 0.5 - 1e-9) | (aspect_ratio > 10 + 1e-9)
    return off_the_rows | (trim_deg < 1) | (trim_deg > 10)
