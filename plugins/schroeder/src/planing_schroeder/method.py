"""Schröder's rule on the planing hooks."""

import functools
from collections.abc import Callable

import attrs
import numpy as np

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
    tank_option,
)
from planing.physics import G, at_least

from . import __version__, equations
from .buoyancy import SMALL_SHARE, buoyant_share
from .conversion import converted
from .curves import NEEDS, Model, faired, speed_load_ratio
from .reduction import reduction

# The shipped series with curves of drag on a vee bottom. Shoemaker's two runs are on four times
# Chambliss and Boyd's beam, and their lower friction would put a notch in the curve.
_SHIPPED = ("Chambliss and Boyd 1953", "Fridsma 1969", "Fridsma 1971")
_PLANING_BEGINS = 1.5  # in C_V: Fridsma's slower runs are before the hump
# Buoyancy that the test shared is in its curves already: one step in load, as in `Evidence`.
_LIKE_BUOYANCY = 1.25


def _default_runs() -> TankTable:
    runs = shipped_runs(*_SHIPPED)
    return runs[runs.speed_coefficient > _PLANING_BEGINS]


@attrs.frozen
class Schroeder:
    tank: TankTable | None = tank_option()

    @functools.cached_property
    def _model(self) -> Model:
        with np.errstate(all="ignore"):
            return faired(_default_runs() if self.tank is None else self.tank)

    @functools.cached_property
    def _evidence(self) -> Evidence:
        return Evidence.of(self._model.runs, self._model.errors)

    @hookimpl
    def description(self) -> Description:
        model, runs = self._model, self._model.runs
        provenance = [Provenance("lift", runs.basis, runs.title)]
        for quantity in ("drag", "moment", "draft", "wetted_length") if model.usable else ():
            derived = quantity == "draft" and bool(runs.derived_draft.any())
            how = "; drafts derived, not measured" if derived else ""
            provenance += self._evidence.provenance(quantity, how)
        return Description(
            name="schroeder",
            version=__version__,
            summary="Carries tank runs to another load, at the same speed²/load.",
            citation="P. Schröder, Determination of Resistance and Trimming Moment of Planing "
            "Water Craft, NACA TM 619, 1931.",
            color="#d55e00",
            works_in="load",
            runs=runs,
            # The default table was chosen by looking at his runs, and leaving them out.
            calibrated_on=shipped_runs("Shoemaker 1934") if self.tank is None else None,
            unavailable=""
            if model.usable
            else f"The table has no curve. Supply runs with {NEEDS}.",
            provenance=provenance,
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        if not self._model.usable:
            return []
        rule = "his rule holds only in pure planing"
        buoyant = f"{rule}, or at the buoyancy of the test"
        ratios = speed_load_ratio(self._model.runs)
        return [
            *self._evidence.limits(NEEDS, model_friction=True),
            Limit("speed", low=1e-9, source="TM 619", why=rule, remedy="Give a planing speed."),
            Limit(
                "ratio",
                float(ratios.min()),
                float(ratios.max()),
                label="C_V²/C_Delta",
                source="the runs used",
                why="every curve ends there, and drag/load is held beyond",
            ),
            *(
                Limit(name, high=f"most_{name}", label=label, source="TN 1694", why=buoyant)
                for name, label in (
                    ("buoyancy", "buoyancy / load"),
                    ("test_buoyancy", "buoyancy / load in the test"),
                )
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        model, trim, load, beam = self._model, point.trim, point.load, point.beam
        pressure_drag = equations.pressure_drag(load, trim)
        friction = load * model.read("friction", point) / trim
        still_length = beam * model.read("draft", point)
        wetted_length = beam * model.read("wetted_length", point)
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
            if model.gives("friction")
            else (),
            details={
                "ratio": equations.speed_load_ratio(point.dynamic_pressure, beam, load),
                **_buoyancies(model, point),
                **self._evidence.details(point, load),
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        return point.load * point.beam * self._model.read("arm", point)

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._model)

    @hookimpl
    def convert_tank(
        self, tank: TankTable, schedule: Callable[[Array], Array] | None, scale: float
    ) -> TankTable:
        return converted(tank, schedule, scale)


def _buoyancies(model: Model, point: Point) -> dict[str, Callable[[], Array]]:
    """The buoyant share in the state and in the test. Each must be small, or like the other."""
    shares: dict[str, Array] = {}

    def share(name: str) -> Array:
        if not shares:
            load_coefficient = point.load / (point.density * G * point.beam**3)
            draft_ratio = model.read("depth", point) * np.sin(point.trim)
            shares["state"] = buoyant_share(
                draft_ratio, point.trim, point.deadrise, load_coefficient
            )
            shares["test"] = model.read("test_buoyancy", point)
        return shares[name]

    return {
        "buoyancy": lambda: share("state"),
        "test_buoyancy": lambda: share("test"),
        "most_buoyancy": lambda: at_least(_LIKE_BUOYANCY * share("test"), SMALL_SHARE),
        "most_test_buoyancy": lambda: at_least(_LIKE_BUOYANCY * share("state"), SMALL_SHARE),
    }
