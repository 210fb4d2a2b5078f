"""The strip theory on the planing hooks."""

import functools

import attrs
import numpy as np

from planing import shipped_runs
from planing.hooks import (
    Array,
    Component,
    Craft,
    Description,
    Forces,
    History,
    Limit,
    Motions,
    Point,
    Provenance,
    Sea,
    Stability,
    hookimpl,
    option,
)
from planing.physics import G, schoenherr

from . import __version__, calm, equations, limits
from .motion import Body
from .poses import Poses
from .runs import Runs
from .stability import least_damped, roots
from .stations import Bottom

_ALL = "lift drag moment wetted_length"
_ASSUMED_BOW = "assuming Fridsma's bow, one beam long"
_BOW_STATION = 0.9  # of the length
_FRICTION_DETAILS = ("wetted_area", "reynolds_number", "friction_coefficient")
# The variants were compared on these runs, but for those of 1971, which repeat the models of 1969.
_CALIBRATION = (
    "Fridsma 1969",
    "Fridsma 1971",
    "Chambliss and Boyd 1953",
    "Shoemaker 1934",
    "Steiner 1948",
    "Sottorf 1934",
)


@attrs.frozen
class Strip:
    fineness: float = option(
        1.0, "Multiplies the steps and cells in waves; 2 checks convergence.", between=(0.5, 8)
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="strip",
            version=__version__,
            summary="V bottoms on stations, with the bow: calm water, porpoising and head seas.",
            citation="Derived, after E. E. Zarnick, A Nonlinear Mathematical Model of Motions of "
            "a Planing Boat in Regular Waves, DTNSRDC 78/032, 1978, with coefficients from "
            "O. M. Faltinsen, Hydrodynamics of High-Speed Marine Vehicles, Cambridge University "
            "Press, 2005.",
            color="#1b7837",
            calibrated_on=shipped_runs(*_CALIBRATION),
            provenance=(
                Provenance(_ALL, "derived", "strip theory on an endless prism"),
                Provenance(_ALL, "derived", f"strip theory, {_ASSUMED_BOW}", where="assumed_bow"),
                Provenance(_ALL, "derived", "strip theory on the hull's lines", where="on_lines"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return list(limits.CALM)

    @hookimpl
    def forces(self, point: Point) -> Forces:
        bottom, beam, trim, speed = (
            Bottom.of(point),
            point.beam,
            point.trim,
            point.speed_coefficient,
        )
        sums = calm.integrals(bottom, speed, trim, point.draft / beam)
        length = beam * sums.half_planform / (sums.widest + equations.TINY)
        reynolds = point.speed * length / point.viscosity
        unit, sin, cos = point.density * G * beam * beam * beam, np.sin(trim), np.cos(trim)
        friction = unit * equations.friction(speed, sums.area, reynolds, point.roughness_allowance)

        def part(normal: Array, aft: float | Array) -> tuple[Array, Array]:
            return unit * normal * cos, unit * (normal * sin + aft)

        momentum = Component("momentum", "hydrodynamic", *part(sums.momentum, sums.momentum_aft))
        cross_flow = Component(
            "cross_flow", "hydrodynamic", *part(sums.cross_flow, sums.cross_flow_aft)
        )
        buoyancy = Component("buoyancy", "hydrostatic", *part(sums.buoyancy, sums.buoyancy_aft))
        skin = Component("friction", "friction", -friction * sin, friction * cos)
        friction_height = sums.area_moment / (sums.area + equations.TINY)
        # `keel_length` is left at the straight keel's, as for a prism. A rising keel is never wet
        # to its end, and would silence the framework's flag for a wet bow.
        return Forces(
            lift=momentum.lift + cross_flow.lift + buoyancy.lift + skin.lift,
            drag=momentum.drag + cross_flow.drag + buoyancy.drag + skin.drag,
            wetted_length=length,
            components=(momentum, cross_flow, buoyancy, skin),
            details={
                "moment": beam * (unit * sums.moment + friction * friction_height),
                "chine_length_ratio": sums.chine_length,
                "warp_deg": lambda: bottom.warp_deg(point.draft / (beam * sin)),
                "taper": lambda: bottom.taper(sums.chine_length),
                "bow_room": lambda: point.length / beam if bottom.assumed else np.nan,
                "assumed_bow": lambda: np.isfinite(bottom.prism_length) & bottom.assumed,
                "on_lines": not bottom.assumed,
                "wetted_area": lambda: sums.area * beam * beam,
                "reynolds_number": reynolds,
                "friction_coefficient": lambda: schoenherr(reynolds) + point.roughness_allowance,
            },
        )

    @hookimpl
    def moment(self, point: Point, forces: Forces) -> Array:
        moment: Array = forces.detail("moment")
        return moment

    @hookimpl
    def dynamics(self, point: Point) -> Poses:
        return Poses.of(point)

    @hookimpl
    def stability(self, craft: Craft) -> Stability:
        body = Body.of(craft)
        frequency, damping = least_damped(roots(body))
        values = self._details(craft) | {
            "deadrise_deg": craft.deadrise_deg,
            "trim_deg": craft.trim_deg,
            "speed_coefficient": body.speed,
            "load_coefficient": body.load,
            "lift_coefficient": 2 * body.load / body.speed**2,
            "keel_fraction": craft.draft / np.sin(craft.trim) / craft.length,
        }
        return Stability(
            frequency=frequency / (2 * np.pi) * np.sqrt(G / craft.beam),
            damping=damping,
            in_range=limits.within(limits.CALM + limits.PORPOISING, values),
        )

    @hookimpl
    def waves(self, craft: Craft, sea: Sea) -> Motions:
        body, beam = Body.of(craft), craft.beam
        # The craft's length includes any bottom added aft, and its hull's does not.
        length = craft.hull.length / beam
        runs = Runs.planned(
            body,
            body.bottom.length - (1 - _BOW_STATION) * length,
            sea.height / beam,
            None if sea.wavelength is None else sea.wavelength / beam,
            sea.seed,
            sea.encounters,
            self.fineness,
        )
        found, reasons = runs.summaries()
        note = "strip theory in the time domain"
        if body.bottom.assumed:
            note += f", {_ASSUMED_BOW}"
        return Motions(
            basis="derived",
            note=note,
            calibrated_on=("Fridsma 1969",),
            heave_amplitude=found.heave * beam,
            pitch_amplitude_deg=np.degrees(found.pitch),
            cg_acceleration=found.cg_acceleration,
            bow_acceleration=found.bow_acceleration,
            cg_tenth=found.cg_tenth,
            bow_tenth=found.bow_tenth,
            added_drag=found.added_drag * craft.density * G * beam**3,
            limits=limits.CALM + limits.WAVES,
            details=self._details(craft)
            | {
                # Waves wet the whole bottom.
                "warp_deg": body.bottom.warp_deg(body.bottom.length),
                "taper": body.bottom.taper(body.bottom.length),
                "height_ratio": runs.height,
                "wavelength_ratio": np.where(runs.height > 0, runs.wavelength / length, np.nan),
                "length_ratio": length,
                "damping": runs.damping,
                "unevenness": found.unevenness,
                "always": np.ones_like(beam),
            },
            reason=reasons,
            history=functools.partial(_history, runs, beam),
        )

    def _details(self, craft: Craft) -> dict[str, float | Array]:
        """The details in calm water, less those of friction, which no limit reads."""
        forces = self.forces(craft)
        names = [name for name in forces.details if name not in _FRICTION_DETAILS]
        return {name: forces.detail(name) for name in names}


@np.errstate(all="ignore")
def _history(runs: Runs, beams: Array, craft: int) -> History | None:
    if not runs.simulated[craft]:
        return None
    beam, (time, record) = float(beams[craft]), runs.stretch(craft)
    return History(
        time=time * np.sqrt(beam / G),
        wave=record.wave * beam,
        rise=record.rise * beam,
        trim_deg=np.degrees(record.pitch + runs.body.trim[craft]),
        cg_acceleration=record.cg_acceleration,
        bow_acceleration=record.bow_acceleration,
    )
