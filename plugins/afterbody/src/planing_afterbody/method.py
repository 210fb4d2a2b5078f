"""The afterbody's forces on the planing hooks."""

import functools
from collections.abc import Callable

import attrs
import numpy as np

from planing.hooks import (
    AddedForce,
    Array,
    Component,
    Description,
    Limit,
    Pose,
    PoseForces,
    Provenance,
    Running,
    hookimpl,
)
from planing.physics import schoenherr

from . import __version__, equations
from .integrals import Integrals, integrals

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
        afterbody, trim = running.afterbody, running.trim
        steady = Pose(running.speed, trim, running.draft, 0.0, 0.0, running.wetted_length)
        found = integrals(running, steady)
        friction = _friction(running, running.speed, found)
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

    @hookimpl
    def dynamics(self, point: Running) -> Callable[[Pose], PoseForces]:
        return functools.partial(_at_a_pose, point)


def _friction(running: Running, speed: Array, found: Integrals) -> Array:
    reynolds = speed * found.wetted_length / running.viscosity
    skin = schoenherr(np.maximum(reynolds, 1e4)) + running.roughness_allowance
    friction: Array = 0.5 * running.density * speed * speed * found.wetted_area * skin
    return friction


def _at_a_pose(running: Running, pose: Pose) -> PoseForces:
    assert running.afterbody is not None
    found = integrals(running, pose, equations.wake_share(pose.draft, running.beam))
    normal, keel_angle = found.buoyant + found.dynamic, np.radians(running.afterbody.keel_angle_deg)
    drag = equations.pressure_drag(normal, pose.trim, keel_angle)
    sums = (
        normal * np.cos(pose.trim),
        drag + _friction(running, pose.speed, found),
        found.moment,
        found.added_mass.sum(axis=0),
        -(found.added_mass * found.aft).sum(axis=0),
        (found.added_mass * found.aft**2).sum(axis=0),
    )
    if isinstance(pose.draft, float):
        return PoseForces(*(each[0] for each in sums))
    return PoseForces(*sums)
