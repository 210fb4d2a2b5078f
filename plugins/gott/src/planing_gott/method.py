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
from planing.physics import G

from . import __version__
from .model import MOST_MISFIT, NEEDS, Model, fitted, friction_scale, planform, trim_scaling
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
        sin, cos = np.sin(trim), np.cos(trim)
        series, draft = (point.deadrise_deg, point.trim_deg), point.draft / beam
        where = *series, draft
        length, area = planform(draft, trim, point.deadrise)
        scale = point.dynamic_pressure * beam**2

        static_lift, static_drag = (self._hydrostatic(force, point) for force in ("lift", "drag"))
        dynamic_lift = model.lift(*where) * sin * scale
        friction = model.friction(*where) * area * scale
        # The measured lift includes the small downward part of the model's friction.
        normal = (dynamic_lift + np.nan_to_num(friction) * sin) / cos
        if self.rescale_friction:
            reynolds = point.speed * length * beam / point.viscosity
            friction = friction * friction_scale(model, where, reynolds)
            friction = friction + point.roughness_allowance * area * scale
        friction_lift = -np.nan_to_num(friction) * sin
        pressure_drag = normal * sin + 0 * friction
        stretch = np.nan_to_num(model.wetted_length(*where), nan=1.0)
        return Forces(
            lift=static_lift + normal * cos + friction_lift,
            drag=static_drag + pressure_drag + friction * cos,
            wetted_length=length * stretch * beam,
            keel_length=np.maximum(draft / sin, length * stretch) * beam,
            components=(
                Component("hydrostatic", "hydrostatic", static_lift, static_drag + 0 * friction),
                Component("hydrodynamic", "hydrodynamic", normal * cos, pressure_drag),
                Component("friction", "friction", friction_lift, friction * cos),
            ),
            details={
                "dynamic_moment": lambda: dynamic_lift * model.arm(*where) * length * beam,
                "computed": lambda: model.cross_plotted(*where) < 1,
                "misfit": lambda: model.misfit(*where),
                **extent([model.lift, model.friction, model.arm], *series),
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        moment: Array = self._hydrostatic("moment", point) * point.beam + forces.detail(
            "dynamic_moment"
        )
        return moment

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._model)

    def _hydrostatic(self, force: str, point: Point) -> Array:
        scaled = self._model.hydrostatics[force](
            point.deadrise_deg, point.trim_deg, point.draft / point.beam
        )
        return scaled / trim_scaling(force, point.trim) * point.density * G * point.beam**3
