"""Schröder's rule on the planing hooks."""

import functools
from collections.abc import Callable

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
    tank_option,
)
from planing.physics import G

from . import __version__, equations
from .buoyancy import SMALL_SHARE, buoyant_share
from .conversion import converted
from .curves import NEEDS, Curves, faired, reduction

# The only shipped series with drag in pure planing. Shoemaker's two runs are on four times the
# beam, and their lower friction would put a notch in the curve.
_SHIPPED = "Chambliss and Boyd 1953"


@attrs.frozen
class Schroeder:
    tank: TankTable | None = tank_option()

    @functools.cached_property
    def _curves(self) -> Curves:
        with np.errstate(all="ignore"):
            return faired(shipped_runs(_SHIPPED) if self.tank is None else self.tank)

    @hookimpl
    def description(self) -> Description:
        curves, runs = self._curves, self._curves.runs
        given = {
            "drag": curves.friction,
            "moment": curves.arm,
            "wetted_length": curves.wetted_length,
        }
        provenance = [Provenance(("lift", *filter(given.get, given)), runs.basis, runs.title)]
        if curves.draft:
            derived = ", with drafts derived from wetted lengths" * bool(runs.derived_draft.any())
            provenance.append(Provenance("draft", runs.basis, runs.title + derived))
        return Description(
            name="schroeder",
            version=__version__,
            summary="Carries tank runs to another load, at the same speed²/load.",
            citation="P. Schröder, Determination of Resistance and Trimming Moment of Planing "
            "Water Craft, NACA TM 619, 1931.",
            color="#d55e00",
            works_in="load",
            runs=runs,
            unavailable=""
            if curves.usable
            else f"The table has no curve. Supply runs with {NEEDS}.",
            provenance=provenance,
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        if not self._curves.usable:
            return []
        rule = "his rule holds only in pure planing"
        return [
            deadrise_limit(self._curves.runs, NEEDS),
            Limit("speed", low=1e-9, source="TM 619", why=rule, remedy="Give a planing speed."),
            *run_limits("ratio", "C_V²/C_Delta"),
            Limit(
                "buoyancy", high=SMALL_SHARE, label="buoyancy / load", source="TN 1694", why=rule
            ),
            Limit(
                "test_buoyancy",
                high=SMALL_SHARE,
                label="buoyancy / load in the test",
                source="TN 1694",
                why=rule,
            ),
            *model_limits(self._curves.runs),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        curves, trim, load, beam = self._curves, point.trim, point.load, point.beam
        ratio = equations.speed_load_ratio(point.dynamic_pressure, beam, load)
        series = point.deadrise_deg, point.trim_deg
        where = *series, ratio
        pressure_drag = equations.pressure_drag(load, trim)
        friction = load * curves.friction(*where) / trim
        still_length = beam * curves.draft(*where)
        wetted_length = beam * curves.wetted_length(*where)

        def buoyancy() -> Array:
            load_coefficient = load / (point.density * G * beam**3)
            draft_ratio = curves.depth(*where) * np.sin(trim)
            return buoyant_share(draft_ratio, trim, point.deadrise, load_coefficient)

        return Forces(
            lift=load,
            drag=pressure_drag + friction,
            draft=still_length * np.sin(trim),
            wetted_length=wetted_length,
            keel_length=np.fmax(still_length, wetted_length),
            components=(
                Component("pressure", "hydrodynamic", load, pressure_drag),
                Component("friction", "friction", 0.0, friction),
            )
            if curves.friction
            else (),
            details={
                "ratio": ratio,
                **extent([curves.friction, curves.arm, curves.draft], *series),
                "test_buoyancy": lambda: curves.test_buoyancy(*where),
                "buoyancy": buoyancy,
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        ratio = forces.detail("ratio")
        return point.load * point.beam * self._curves.arm(point.deadrise_deg, point.trim_deg, ratio)

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._curves)

    @hookimpl
    def convert_tank(
        self, tank: TankTable, schedule: Callable[[Array], Array] | None, scale: float
    ) -> TankTable:
        return converted(tank, schedule, scale)
