"""Brown's equations on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import (
    WET_BOW,
    Array,
    Component,
    Description,
    Forces,
    Limit,
    Point,
    Provenance,
    hookimpl,
)
from planing.physics import schoenherr, wetted_lengths_1976

from . import __version__, equations

_BOTH = "Brown 1971; Shuford 1958"
# Brown's tests end at the first speed coefficient, and Shuford's begin at the second.
_BETWEEN_TESTS = (7, 9)
# Keeps λ finite at zero draft, which wets no beam.
_TINY = 1e-200


@attrs.frozen
class Brown:
    @hookimpl
    def description(self) -> Description:
        return Description(
            name="brown",
            version=__version__,
            summary="Flat and V bottoms: lifting-surface, cross-flow and static lift.",
            citation="P. W. Brown, An Experimental and Theoretical Study of Planing Surfaces "
            "with Trim Flaps, Davidson Laboratory SIT-DL-71-1463, 1971; "
            "after C. L. Shuford, A Theoretical and Experimental Study of Planing Surfaces "
            "Including Effects of Cross Section and Plan Form, NACA Report 1355, 1958.",
            color="#7b3294",
            allowances=(WET_BOW,),
            provenance=(
                Provenance(
                    "lift drag", "reconstructed", "at second hand; the static lift has one source"
                ),
                Provenance("moment", "derived", "the three lifts' positions are unconfirmed"),
                Provenance("wetted_length", "published", "Savitsky and Brown 1976"),
                Provenance(
                    "wetted_length",
                    "derived",
                    "the lengths of 1976, carried below 20° of dead rise",
                    where="shallow_vee",
                ),
                Provenance(
                    "lift drag moment wetted_length",
                    "derived",
                    "dry chines, on the wetted beam",
                    where="dry_chines",
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "speed_coefficient",
                2,
                25,
                source="Brown 1971; Chambliss and Boyd 1953",
                why="no test of the lift is slower or faster",
            ),
            Limit("deadrise_deg", high=40, source="Shuford 1958", why="his tests end there"),
            # The lift peaks at 35°, and a little beyond there a free hull may lose its balance.
            Limit("trim_deg", 2, 34, source=_BOTH, why="their tests end there", fade=0.6),
            Limit(
                "trim_deg",
                high="steepest_trim_deg",
                label="trim at this speed",
                source=_BOTH,
                why="Brown's tests end at 10°, and Shuford's steeper ones begin at C_V 9",
            ),
            Limit(
                "wetted_length_ratio",
                0.45,
                "longest_ratio",
                source="Savitsky and Brown 1976, Table 1; the shipped runs",
                why="the lift is checked from 0.45 to 4 beams, and to 6 at high speed",
            ),
            Limit(
                "chine_length_ratio",
                low=0,
                label="wetted chine / beam",
                source="Savitsky and Brown 1976, eq. 14",
                why="the chines are dry, and the equations are for a flow that leaves by them",
                fade=0.4,
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        trim, deadrise, pressure = point.trim, point.deadrise, point.dynamic_pressure
        wetted = wetted_lengths_1976(point.draft / (point.beam * np.sin(trim)), trim, deadrise)
        beam, length = wetted.beam * point.beam + _TINY, wetted.mean * point.beam
        aspect = length / beam

        scale = equations.lift_factor(trim) * beam**2
        linear = scale * pressure * equations.linear_term(aspect, deadrise)
        cross_flow = scale * pressure * equations.cross_flow_term(aspect, trim, deadrise)
        static = scale * equations.static_pressure(aspect, trim, beam, point.density)
        lift = linear + cross_flow + static

        reynolds = point.speed * length / point.viscosity
        skin = schoenherr(reynolds) + point.roughness_allowance
        friction = equations.friction_coefficient(skin, aspect, deadrise) * pressure * beam**2

        tan = np.tan(trim)
        return Forces(
            lift=lift,
            drag=equations.drag(lift, friction, trim),
            wetted_length=length,
            keel_length=wetted.keel * point.beam,
            components=(
                Component("linear", "hydrodynamic", linear, linear * tan),
                Component("cross_flow", "hydrodynamic", cross_flow, cross_flow * tan),
                Component("static", "hydrostatic", static, static * tan),
                Component("friction", "friction", 0.0, friction / np.cos(trim)),
            ),
            details={
                "wetted_beam": beam,
                "friction": friction,
                "chine_length_ratio": wetted.chine,
                "dry_chines": lambda: wetted.chine < 0,
                "shallow_vee": lambda: point.deadrise_deg < 20,
                "steepest_trim_deg": lambda: _by_speed(point, slow=10, fast=34),
                "longest_ratio": lambda: _by_speed(point, slow=4, fast=6),
                "wetted_area": lambda: length * beam / np.cos(deadrise),
                "reynolds_number": reynolds,
                "friction_coefficient": skin,
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        linear, cross_flow, static, _ = (part.lift for part in forces.components)
        arm = forces.wetted_length * equations.center_of_pressure(linear, cross_flow, static)
        friction, beam = forces.detail("friction"), forces.detail("wetted_beam")
        return equations.moment(forces.lift, arm, friction, beam, point.trim, point.deadrise)


def _by_speed(point: Point, *, slow: float, fast: float) -> Array:
    """A bound that passes linearly from the slow tests' to the fast tests'."""
    return np.interp(point.speed_coefficient, _BETWEEN_TESTS, (slow, fast))
