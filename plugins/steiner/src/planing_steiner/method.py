"""Steiner's equations on the planing hooks."""

from collections.abc import Callable

import attrs
import numpy as np

from planing import shipped_runs
from planing.hooks import (
    Array,
    Component,
    Description,
    Forces,
    Impact,
    Limit,
    Point,
    Provenance,
    hookimpl,
    option,
)
from planing.physics import at_least, schoenherr, wetted_planform

from . import __version__, equations
from .wedge import Wedge

_SOURCE = "TN 1694"
_CALIBRATION = (
    # C_g is fitted to these.
    "Steiner 1948",
    "Sottorf 1934",
    # The wetted area was chosen on these. Her dead-rise function also came from Shoemaker's tests.
    "Chambliss and Boyd 1953",
    "Shoemaker 1934",
    "Fridsma 1969",
    # These repeat the models of 1969.
    "Fridsma 1971",
)
_FUNCTIONS = {"steiner": equations.steiner_function, "wagner": equations.wagner_function}
_LANDING = Limit(
    "deadrise_deg",
    10,
    30,
    source=f"{_SOURCE}, conclusion 6",
    why="she carries her coefficients over to impacts only within this range",
)

# Her drafts are good to 5%, so the dry-chine range widens to the wet one that near the chines.
_NEARLY_WET = 0.05


@attrs.frozen
class Steiner:
    deadrise_function: str = option(
        "steiner", "Her (1.19 cot β)², or Wagner's (π/2β − 1)².", choices=tuple(_FUNCTIONS)
    )
    gravity_correction: str | float | Callable[[Point], Array] = option(
        "reconstructed",
        "C_g: our refit of her lost figure, a constant, or a function of the point.",
        choices=("reconstructed",),
        between=(0, 2),
        function=True,
    )
    gravity_slope: float = option(
        equations.GRAVITY_SLOPE, "k in the reconstructed C_g.", between=(0, 10)
    )

    @hookimpl
    def description(self) -> Description:
        refitted = self.gravity_correction == "reconstructed"
        return Description(
            name="steiner",
            version=__version__,
            summary="V bottom with dry or wet chines: inertia, steady flow and buoyancy.",
            citation="M. F. Steiner, Analysis of Planing Data for Use in Predicting "
            "Hydrodynamic Impact Loads, NACA TN 1694, 1948.",
            color="#009e73",
            calibrated_on=shipped_runs(*_CALIBRATION),
            provenance=(
                Provenance("lift", "reconstructed", "C_g refitted to her Tables III and IV")
                if refitted
                else Provenance("lift", "published", "with the C_g supplied"),
                Provenance("drag", "derived", "lift × tan(trim), plus Schoenherr friction"),
                Provenance("moment", "derived", "no pressure relief at the transom"),
                Provenance("wetted_length", "derived", "with Wagner's wave rise"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        data = "her data end there"
        return [
            Limit(
                "deadrise_deg",
                low=0.001,
                source=_SOURCE,
                why="her equations have no flat-plate form",
                remedy="Use a method for flat bottoms.",
            ),
            Limit(
                "end_loss",
                low=1e-9,
                label="end-loss factor",
                source=_SOURCE,
                why="the wetted area is too short for its width to carry an inertia force",
                remedy="Lower the trim, or use a method for flat bottoms.",
                fade=0.2,
            ),
            Limit("deadrise_deg", 10, 40, source=_SOURCE, why=data),
            Limit("trim_deg", 2, 11, source=_SOURCE, why=data),
            Limit(
                "slenderness", 1.25, 12, label="keel length / mean beam", source=_SOURCE, why=data
            ),
            _with_dry_chines("deadrise_deg", "dead rise", "30°"),
            _with_dry_chines("trim_deg", "trim", "10°"),
            _with_dry_chines("slenderness", "keel length / mean beam", "8.35"),
            Limit(
                "reconstructed_gravity_correction",
                low=equations.LEAST_GRAVITY_CORRECTION,
                label="gravity correction C_g",
                source=_SOURCE,
                why="she found none lower, so it is held there",
            ),
            Limit(
                "derived_moment",
                high=0,
                source="the shipped runs",
                why="she gives no moment, and the derived center of pressure is a fifth too far "
                "aft on Fridsma's runs and −55% to +30% out on others",
                only="moment",
                fade=0.01,
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        trim, wedge = point.trim, Wedge.at(point)
        correction, unheld = self._gravity_correction(point, wedge)
        mass = wedge.section_mass(_FUNCTIONS[self.deadrise_function](point.deadrise), point.density)
        inertia = correction * equations.inertia_lift(mass, point.speed, trim)
        steady = _steady_flow(point, wedge, point.dynamic_pressure)
        lift = inertia + steady + wedge.buoyancy  # eq. 22 and 23

        # Friction acts on all that is wet, which the wave rise takes beyond still water.
        deadrise = point.deadrise
        length, width = wetted_planform(wedge.keel_length, point.beam, trim, deadrise)
        planform_area = length * width
        reynolds = point.speed * length / point.viscosity
        skin = schoenherr(reynolds) + point.roughness_allowance
        friction = equations.friction_force(skin, point.dynamic_pressure, planform_area, deadrise)

        tan, friction_drag = np.tan(trim), friction / np.cos(trim)
        return Forces(
            lift=lift,
            drag=lift * tan + friction_drag,
            wetted_length=length,
            components=(
                Component("inertia", "hydrodynamic", inertia, inertia * tan),
                Component("steady_flow", "hydrodynamic", steady, steady * tan),
                Component("buoyant", "hydrostatic", wedge.buoyancy, wedge.buoyancy * tan),
                Component("friction", "friction", 0.0, friction_drag),
            ),
            details={
                "keel_length": wedge.keel_length,
                "chine_length": wedge.chine_length,
                "end_loss": wedge.end_loss,
                "reconstructed_gravity_correction": unheld,
                "slenderness": lambda: wedge.slenderness,
                "most_deadrise_deg": lambda: _bound(point, wedge, dry=30, wet=40),
                "most_trim_deg": lambda: _bound(point, wedge, dry=10, wet=11),
                "most_slenderness": lambda: _bound(point, wedge, dry=8.35, wet=12),
                "derived_moment": 1.0,
                "wetted_area": lambda: planform_area / np.cos(deadrise),
                "reynolds_number": reynolds,
                "friction_coefficient": skin,
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        keel, chine = forces.detail("keel_length"), forces.detail("chine_length")
        inertia, steady, buoyant, _ = (part.lift for part in forces.components)
        lift_moment = (
            inertia * equations.inertia_arm(keel, chine)
            + steady * equations.steady_flow_arm(chine)
            + buoyant * equations.buoyancy_arm(keel, chine)
        )
        return equations.moment(lift_moment, forces.lift, forces.drag, point.trim)

    @hookimpl
    def impact(self, point: Point) -> dict[str, Impact]:
        wedge, trim = Wedge.at(point), point.trim
        correction, _ = self._gravity_correction(point, wedge)
        # Eq. 18 with V sin τ as the normal velocity, resolved normal to the keel.
        steady = _steady_flow(point, wedge, point.density / 2) / (np.sin(trim) ** 2 * np.cos(trim))
        impacts = {}
        for name, function in _FUNCTIONS.items():
            mass = wedge.section_mass(function(point.deadrise), point.density)
            impacts[name] = Impact(
                added_mass=equations.added_mass(mass, wedge.keel_length, wedge.chine_length),
                momentum=mass / np.tan(trim),
                steady_flow=steady,
                buoyancy=wedge.buoyancy / np.cos(trim),
                gravity_factor=correction,
                chine_draft=wedge.chine_draft,
                limits=(_LANDING,),
            )
        return impacts

    def _gravity_correction(
        self, point: Point, wedge: Wedge
    ) -> tuple[Array | float, Array | float]:
        """C_g, and the reconstructed value before it was held (NaN if C_g was supplied)."""
        given = self.gravity_correction
        if not isinstance(given, str):
            return given(point) if callable(given) else given, np.nan
        unheld = equations.gravity_correction(
            wedge.wetted_beam, point.speed, point.deadrise, self.gravity_slope
        )
        return at_least(unheld, equations.LEAST_GRAVITY_CORRECTION), unheld


def _with_dry_chines(quantity: str, label: str, end: str) -> Limit:
    return Limit(
        quantity,
        high=f"most_{quantity}",
        label=f"{label} with dry chines",
        source=_SOURCE,
        why=f"her dry-chine data end at {end}",
    )


def _bound(point: Point, wedge: Wedge, *, dry: float, wet: float) -> Array:
    """A dry-chine bound. It reaches `wet` as the chines wet, and rises on out of the way."""
    wetness: Array = at_least(1 + (point.draft / wedge.chine_draft - 1) / _NEARLY_WET, 0.0)
    return dry + (wet - dry) * wetness


def _steady_flow(point: Point, wedge: Wedge, pressure: Array) -> Array:
    factor = equations.bobyleff_factor(point.deadrise_deg)
    return equations.steady_flow_lift(
        wedge.chine_immersion, point.beam, factor, pressure, point.trim
    )
