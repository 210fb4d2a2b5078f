"""The whisker spray's drag on the planing hooks."""

import math

import attrs

from planing.hooks import (
    AddedForce,
    Array,
    Description,
    Limit,
    Provenance,
    Running,
    hookimpl,
    parameter,
)
from planing.physics import at_least

from . import __version__, equations

_SOURCE = "Savitsky 1964"
# The sheet's area is infinite at zero trim.
_LEAST_TRIM = math.radians(0.05)


@attrs.frozen
class Spray:
    factor: Array = parameter(
        "The share of the spray's drag that spray rails leave: 1 without rails.",
        example=1,
        default=1,
        between=(0, 1),
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="spray",
            version=__version__,
            summary="Friction of the whisker spray, ahead of the stagnation line.",
            citation="D. Savitsky, M. F. DeLorme and R. Datla, Inclusion of Whisker Spray Drag in "
            "Performance Prediction Method for High-Speed Planing Hulls, "
            "Marine Technology 44(1), 35-56, 2007.",
            provenance=(
                Provenance(
                    "drag",
                    "reconstructed",
                    "mostly at second hand; the Reynolds number has one source",
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        borrowed = "the spray's own range was not found, so that of 1964 stands in"
        return [
            Limit("speed_coefficient", 1, 13, source=_SOURCE, why=borrowed),
            Limit("deadrise_deg", high=30, source=_SOURCE, why=borrowed),
            Limit(
                "trim_deg",
                2,
                15,
                source=_SOURCE,
                why="the range of 1964 stands in, and below it the spray's area grows as 1 / trim",
            ),
            Limit(
                "chine_length_ratio",
                low=0,
                label="wetted chine / beam",
                source=_SOURCE,
                why="the chines are dry, so the transom cuts the spray short of the area assumed",
                fade=0.2,
            ),
        ]

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        trim, deadrise, beam = at_least(running.trim, _LEAST_TRIM), running.deadrise, running.beam
        stagnation = equations.stagnation_angle(trim, deadrise)
        area = equations.area_ratio(stagnation, deadrise)
        added = equations.added_length_ratio(area, equations.direction(stagnation, deadrise))
        skin = equations.friction_coefficient(running.speed * area * beam / running.viscosity)
        return AddedForce(
            drag=self.factor * equations.drag(running.dynamic_pressure, beam, added, skin),
            details={
                "chine_length_ratio": lambda: equations.chine_length_ratio(
                    running.wetted_length / beam, trim, deadrise
                )
            },
        )
