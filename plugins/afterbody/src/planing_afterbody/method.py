"""The afterbody's forces on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import (
    AddedForce,
    Array,
    Component,
    Description,
    Limit,
    Provenance,
    Running,
    hookimpl,
)
from planing.physics import schoenherr

from . import __version__, equations
from .integrals import integrals

_SOURCE = "Savitsky 1988"


@attrs.frozen
class AfterbodyForces:
    @hookimpl
    def description(self) -> Description:
        return Description(
            name="afterbody",
            version=__version__,
            summary="Buoyancy, planing lift and friction of a seaplane's afterbody, in the wake.",
            citation="O. M. Faltinsen, Hydrodynamics of High-Speed Marine Vehicles, "
            "Cambridge University Press, 2005.",
            needs=("afterbody",),
            provenance=(
                Provenance(
                    "lift drag moment",
                    "derived",
                    "strip theory's sections in Savitsky's wake of 1988, with nothing fitted",
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        fitted = "the wake that wets the afterbody was fitted within this range"

        def of_the_wake(quantity: str, low: float, high: float, label: str) -> Limit:
            return Limit(quantity, low, high, label=label, source=_SOURCE, why=fitted)

        return [
            Limit(
                "keel_angle_deg",
                low=2,
                source="planing",
                why="with keels so nearly parallel it is a stepped powerboat, whose trim this "
                "method put up to 4° too high",
                remedy="A seaplane's afterbody keel rises by 2.5° to 9°.",
                fade=0.01,
            ),
            of_the_wake("wake_trim_deg", 6, 14, "trim"),
            of_the_wake("wake_speed_coefficient", 3, 6, "speed coefficient C_V"),
            of_the_wake("wake_deadrise_deg", 10, 30, "dead rise"),
            of_the_wake(
                "wake_wetted_beams", -np.inf, equations.LONGEST_WETTED_BEAMS, "wetted length / beam"
            ),
            of_the_wake("wake_length_beams", -np.inf, 6, "length / beam"),
        ]

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        assert running.afterbody is not None
        afterbody, trim, found = running.afterbody, running.trim, integrals(running)
        reynolds = running.speed * found.wetted_length / running.viscosity
        skin = schoenherr(np.maximum(reynolds, 1e4)) + running.roughness_allowance
        friction = running.dynamic_pressure * found.wetted_area * skin
        keel_angle = np.radians(afterbody.keel_angle_deg)
        buoyant_lift, dynamic_lift = found.buoyant * np.cos(trim), found.dynamic * np.cos(trim)
        buoyant_drag = equations.pressure_drag(found.buoyant, trim, keel_angle)
        dynamic_drag = equations.pressure_drag(found.dynamic, trim, keel_angle)

        def in_the_wake(value: Array) -> Array:
            return np.where((found.ventilation > 0) & (found.wetted_area > 0), value, np.nan)

        return AddedForce(
            lift=buoyant_lift + dynamic_lift,
            drag=buoyant_drag + dynamic_drag + friction,
            moment=found.moment,
            components=(
                Component("afterbody buoyancy", "hydrostatic", buoyant_lift, buoyant_drag),
                Component("afterbody planing", "hydrodynamic", dynamic_lift, dynamic_drag),
                Component("afterbody friction", "friction", 0.0, friction),
            ),
            details={
                "stern_clearance": found.stern_clearance,
                "wetted_area": found.wetted_area,
                "keel_angle_deg": afterbody.keel_angle_deg,
                "wake_trim_deg": lambda: in_the_wake(running.trim_deg),
                "wake_speed_coefficient": lambda: in_the_wake(running.speed_coefficient),
                "wake_deadrise_deg": lambda: in_the_wake(running.deadrise_deg),
                "wake_wetted_beams": lambda: in_the_wake(running.wetted_length / running.beam),
                "wake_length_beams": lambda: in_the_wake(afterbody.length / running.beam),
            },
        )
