"""Gott's coefficients on the planing hooks."""

import functools

import attrs
import numpy as np

from planing import TankTable, shipped_runs
from planing.fairing import Evidence
from planing.hooks import (
    Array,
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

from . import __version__
from .forces import errors, forces_at, moment_of
from .model import MOST_MISFIT, NEEDS, Model, fitted
from .reduction import reduction

# The shipped series with a draft or a measured wetted length at several speeds for one trim.
_SHIPPED = ("Chambliss and Boyd 1953", "Steiner 1948", "Fridsma 1969", "Fridsma 1971")


@attrs.frozen
class Gott:
    tank: TankTable | None = tank_option()
    hydrostatics: str = option(
        "auto",
        "Cross-plot each trim that has the runs for it, or always compute a wedge's.",
        choices=("auto", "computed"),
    )
    rescale_friction: bool = option(
        True, "Rescale friction to the hull's Reynolds number and add its roughness (derived)."
    )

    @functools.cached_property
    def _model(self) -> Model:
        with np.errstate(all="ignore"):
            runs = shipped_runs(*_SHIPPED) if self.tank is None else self.tank
            return fitted(runs, use_lines=self.hydrostatics == "auto")

    @functools.cached_property
    def _evidence(self) -> Evidence:
        model = self._model
        return Evidence.of(model.runs, functools.partial(errors, model, self.rescale_friction))

    def _provenance(self) -> list[Provenance]:
        model, evidence = self._model, self._evidence
        entries = [
            Provenance(
                "wetted_length", "derived", "a prism's at this draft, scaled to any measured"
            )
        ]
        for force in ("lift", "drag", "moment"):
            rescaled = force == "drag" and self.rescale_friction
            how = ", with friction rescaled" if rescaled else ""
            if model.runs.derived_draft.any():
                how += "; drafts derived, not measured"
            own = evidence.provenance(force, how)
            computed = evidence.provenance(force, ", less computed hydrostatics" + how, "computed")
            own[:1] = [*evidence.provenance(force, ", cross-plotted" + how)[:1], *computed]
            if rescaled and model.runs.basis == "measured table":
                own = [attrs.evolve(each, basis="derived") for each in own]
            entries += own
        return entries

    @hookimpl
    def description(self) -> Description:
        model, runs = self._model, self._model.runs
        return Description(
            name="gott",
            version=__version__,
            summary="Splits tank runs into hydrostatic and V² parts at constant draft.",
            citation="J. P. Gott, The Analysis of the Forces on Seaplane Tank Models into "
            "Hydrostatic Pressure, Hydrodynamic Pressure and Skin Friction, RAE B.A.1441, 1937.",
            color="#56b4e9",
            runs=runs,
            unavailable="" if model.lift else f"The table has no curve. Supply runs with {NEEDS}.",
            provenance=self._provenance() if model.lift else [Provenance("lift", runs.basis)],
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        if not self._model.lift:
            return []
        return [
            *self._evidence.limits(NEEDS, model_friction=not self.rescale_friction),
            Limit(
                "misfit",
                high=MOST_MISFIT,
                label="rms scatter in lift among few runs",
                source="the runs used",
                why="the runs at this trim do not follow straight lines in V²",
                fade=0.05,
            ),
        ]

    @hookimpl
    def forces(self, point: Point) -> Forces:
        forces = forces_at(self._model, point, self.rescale_friction)
        evidence = self._evidence.details(point, forces.lift)
        return attrs.evolve(forces, details={**forces.details, **evidence})

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        return moment_of(forces)

    @hookimpl
    def reduce_tank(self) -> Reduction:
        return reduction(self._model)
