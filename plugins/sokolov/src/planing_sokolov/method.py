"""Sokolov's plate theory on the planing hooks."""

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import TankTable, shipped_runs
from planing.hooks import (
    Array,
    Component,
    Description,
    Forces,
    Limit,
    Point,
    Provenance,
    Reduction,
    hookimpl,
    option,
    tank_option,
)
from planing.physics import at_most

from . import __version__, equations, table
from .reduction import reduction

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
        equations.WAVE_RISE,
        "His χ: the wetted length over the length below still water.",
        between=(1, 1.5),
    )
    # For `reduce_tank` alone. The forces always come from Table 1.
    tank: TankTable | None = tank_option()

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
                Provenance("lift drag moment draft wetted_length", "published"),
                Provenance(
                    "lift drag moment draft", "derived", "Table 1, extended", where="beyond_table"
                ),
                Provenance(
                    "draft",
                    "derived",
                    "he gives a wave rise, 1.15, only for trims of 3° to 4°",
                    where="other_wave_rise",
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        table_ends = "his Table 1 ends there"
        return [
            Limit(
                "deadrise_deg", 0, 0, source=_SOURCE, why="the theory is for a flat plate", fade=0.5
            ),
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
        if isinstance(self.friction, str):
            reynolds = equations.reynolds_number(point.speed, length, point.viscosity)
            skin = _FRICTION_LINES[self.friction](reynolds) + point.roughness_allowance
            friction_line = {"reynolds_number": reynolds}
        else:
            # A constant coefficient is read from no line, so it has no Reynolds number.
            skin = self.friction + point.roughness_allowance
            friction_line = {}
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
                "beyond_table": lambda: table.extended(point.trim_deg, aspect_ratio),
                "other_wave_rise": lambda: self._other_wave_rise(point.trim_deg),
                "wetted_area": lambda: beam * length,
                # Friction acts at the slowed speed, but his Reynolds number is on the plate's.
                "bottom_speed": lambda: point.speed * (1 - retardation),
                "friction_coefficient": skin,
                **friction_line,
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

    @hookimpl
    def reduce_tank(self) -> Reduction:
        runs = shipped_runs("Weinstein and Kapryan 1953") if self.tank is None else self.tank
        return reduction(runs, self.wave_rise)

    def _other_wave_rise(self, trim_deg: Array) -> NDArray[np.bool_]:
        """Whether χ is not his, or is used at a trim for which he does not offer it."""
        return (trim_deg < 3) | (trim_deg > 4) | (self.wave_rise != equations.WAVE_RISE)


def _retardation(trim_deg: Array, aspect_ratio: Array) -> Array:
    """ε from Table 1. At 1 the flow has stopped; only trims near 60° would pass it."""
    held: Array = at_most(table.retardation(trim_deg, aspect_ratio), 1.0)
    return held
