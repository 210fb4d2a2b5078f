"""R-80's characteristic curves on the planing hooks."""

import functools

import attrs

from planing import TankTable, shipped_runs
from planing.fairing import Evidence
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
from .equations import Curves
from .fit import NEEDS, Fit, fit
from .reduction import reduction

# The shipped series that have drag.
_SHIPPED = ("Chambliss and Boyd 1953", "Fridsma 1969", "Shoemaker 1934")


@attrs.frozen
class Dtmb:
    tank: TankTable | None = tank_option()
    least_speed_coefficient: float | None = option(
        None,
        "Slower runs are left out. By default 3.5, or 1.5 if that leaves under eight runs.",
        between=(0, 100),
    )

    @functools.cached_property
    def _fit(self) -> Fit:
        return fit(
            shipped_runs(*_SHIPPED) if self.tank is None else self.tank,
            self.least_speed_coefficient,
        )

    @functools.cached_property
    def _evidence(self) -> Evidence:
        return Evidence.of(self._fit.runs, self._fit.errors)

    @property
    def _curves(self) -> Curves:
        if self._fit.curves is None:
            raise ValueError(self._fit.problem)
        return self._fit.curves

    @hookimpl
    def description(self) -> Description:
        runs, curves = self._fit.runs, self._fit.curves
        scatter = f", which scatter by {self._fit.scatter(curves)[0]:.0%} in C_L" if curves else ""
        note = f"not R-80's lost curves, but a fit to {runs.title}{scatter}"
        provenance = [
            Provenance(
                "lift drag moment", "reconstructed" if self.tank is None else runs.basis, note
            )
        ]
        if curves and self.tank is not None:
            for quantity in ("drag", "moment"):
                provenance += [each for each in self._evidence.provenance(quantity) if each.where]
        return Description(
            name="dtmb",
            version=__version__,
            summary="Lift coefficient and lift/drag against trim and center of pressure.",
            citation="L. Landweber and P. Eisenberg, Characteristic Curves for Planing Surfaces, "
            "David Taylor Model Basin Report R-80, 1943.",
            color="#cc79a7",
            works_in="load",
            runs=runs,
            unavailable=self._fit.problem,
            provenance=provenance,
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        if self._fit.problem:
            return []
        trims, arms = self._fit.runs.trim_deg, self._fit.arm_ratio

        def spanning(quantity: str, values: Array, label: str) -> Limit:
            low, high = float(values.min()), float(values.max())
            why = "the form of the fit is untested beyond the runs"
            return Limit(quantity, low, high, label=label, source="the runs used", why=why)

        return [
            *self._evidence.limits(NEEDS, model_friction=True),
            Limit(
                "speed",
                low=1e-9,
                source="R-80",
                why="the curves take no account of buoyancy",
                remedy="Give a planing speed.",
            ),
            spanning("trim_deg", trims, "trim"),
            spanning("arm_ratio", arms, "center of pressure / beam"),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        curves, trim_deg, deadrise_deg = self._curves, point.trim_deg, point.deadrise_deg
        loading = equations.loading(point.load, point.dynamic_pressure, point.beam)
        arm_ratio = curves.arm_ratio(trim_deg, loading, deadrise_deg)
        drag = point.load * curves.drag_over_lift(trim_deg, arm_ratio, deadrise_deg)
        pressure_drag = equations.pressure_drag(point.load, point.trim)
        return Forces(
            lift=point.load,
            drag=drag,
            components=(
                Component("pressure", "hydrodynamic", point.load, pressure_drag),
                Component("friction", "friction", 0.0, drag - pressure_drag),
            ),
            details={"arm_ratio": arm_ratio, **self._evidence.details(point, point.load)},
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        arm = forces.detail("arm_ratio") * point.beam
        return equations.moment(forces.lift, forces.drag, point.trim, arm)

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._fit, self._curves)
