"""Gott's coefficients on the planing hooks."""

import functools

import attrs
import numpy as np

from planing import TankTable, shipped_runs
from planing.fairing import deadrise_limit, extent, model_limits, run_limits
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

from . import __version__, equations
from .model import MOST_MISFIT, NEEDS, Model, fitted, friction_scale, planform
from .reduction import reduction

# The shipped series with a draft or a measured wetted length at several speeds for one trim.
_SHIPPED = ("Chambliss and Boyd 1953", "Steiner 1948")


@attrs.frozen
class Gott:
    tank: TankTable | None = tank_option()
    hydrostatics: str = option(
        "auto",
        "Cross-plot each trim that has the runs for it, or always compute a wedge's.",
        choices=("auto", "computed"),
    )
    rescale_friction: bool = option(
        False, "Rescale friction to the hull's Reynolds number and add its roughness (derived)."
    )

    @functools.cached_property
    def _model(self) -> Model:
        with np.errstate(all="ignore"):
            runs = shipped_runs(*_SHIPPED) if self.tank is None else self.tank
            return fitted(runs, use_lines=self.hydrostatics == "auto")

    @hookimpl
    def description(self) -> Description:
        model, runs = self._model, self._model.runs
        given = ("lift", *["drag"] * bool(model.friction), *["moment"] * bool(model.arm))
        derived = "; drafts derived from wetted lengths" * bool(runs.derived_draft.any())
        provenance = [
            Provenance(
                "wetted_length", "derived", "a prism's at this draft, scaled to any measured"
            ),
            Provenance(given, runs.basis, f"{runs.title}, cross-plotted{derived}"),
            Provenance(
                given, runs.basis, f"{runs.title}, less computed hydrostatics{derived}", "computed"
            ),
        ]
        if self.rescale_friction and model.friction:
            provenance.append(
                Provenance("drag", "derived", f"{runs.title}, with friction rescaled")
            )
        return Description(
            name="gott",
            version=__version__,
            summary="Splits tank runs into hydrostatic and V² parts at constant draft.",
            citation="J. P. Gott, The Analysis of the Forces on Seaplane Tank Models into "
            "Hydrostatic Pressure, Hydrodynamic Pressure and Skin Friction, RAE B.A.1441, 1937.",
            color="#56b4e9",
            runs=runs,
            unavailable="" if model.lift else f"The table has no curve. Supply runs with {NEEDS}.",
            provenance=provenance,
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        if not self._model.lift:
            return []
        runs, source, ends = self._model.runs, "the runs used", "the runs end there"
        speeds = runs.speed_coefficient
        return [
            deadrise_limit(runs, NEEDS),
            Limit(
                "speed_coefficient",
                float(speeds.min()),
                float(speeds.max()),
                source=source,
                why=ends,
            ),
            *run_limits("draft_ratio", "draft / beam"),
            Limit(
                "misfit",
                high=MOST_MISFIT,
                label="rms misfit in lift",
                source=source,
                why="the runs at this trim do not follow straight lines in V²",
            ),
            *(() if self.rescale_friction else model_limits(runs)),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        model, trim, beam = self._model, point.trim, point.beam
        series, draft = (point.deadrise_deg, point.trim_deg), point.draft / beam
        where = *series, draft
        length, area = planform(draft, trim, point.deadrise)

        def static(force: str) -> Array:
            coefficient = model.hydrostatic(force, where, trim)
            return equations.static_force(coefficient, point.density, beam)

        def dynamic(coefficient: Array) -> Array:
            return equations.dynamic_force(coefficient, point.dynamic_pressure, beam)

        static_lift, static_drag = static("lift"), static("drag")
        dynamic_lift = dynamic(model.lift(*where) * np.sin(trim))
        friction = dynamic(model.friction(*where) * area)
        normal = equations.normal_to_keel(dynamic_lift, _or(friction, 0), trim)
        if self.rescale_friction:
            reynolds = point.speed * length * beam / point.viscosity
            friction = friction * friction_scale(model, where, reynolds)
            friction = friction + dynamic(point.roughness_allowance * area)
        pressure_lift, pressure_drag = equations.pressure_lift_and_drag(normal, trim)
        friction_lift, friction_drag = equations.friction_lift_and_drag(friction, trim)
        # Runs without drag still give the whole lift, but no part of the drag.
        friction_lift, no_drag = _or(friction_lift, 0), 0 * friction
        wetted_length = length * _or(model.wetted_length(*where), 1) * beam
        return Forces(
            lift=static_lift + pressure_lift + friction_lift,
            drag=static_drag + pressure_drag + friction_drag,
            wetted_length=wetted_length,
            keel_length=np.maximum(point.draft / np.sin(trim), wetted_length),
            components=(
                Component("hydrostatic", "hydrostatic", static_lift, static_drag + no_drag),
                Component("hydrodynamic", "hydrodynamic", pressure_lift, pressure_drag + no_drag),
                Component("friction", "friction", friction_lift, friction_drag),
            ),
            details={
                "static_moment": lambda: static("moment") * beam,
                "dynamic_moment": lambda: dynamic_lift * model.arm(*where) * length * beam,
                "computed": lambda: model.cross_plotted(*where) < 1,
                "misfit": lambda: model.misfit(*where),
                **extent([model.lift, model.friction, model.arm], *series),
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        moment: Array = forces.detail("static_moment") + forces.detail("dynamic_moment")
        return moment

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._model)


def _or(values: Array, default: float) -> Array:
    """`default` where the runs do not give a quantity."""
    return np.where(np.isnan(values), default, values)[()]
