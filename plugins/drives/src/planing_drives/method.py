"""The drives on the planing hooks."""

from collections.abc import Callable
from typing import ClassVar, TypeVar

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import Addon, Notice, State
from planing.hooks import (
    Array,
    Calibration,
    Description,
    Inflow,
    Installation,
    Limit,
    Propulsion,
    Provenance,
    hookimpl,
)

from . import __version__, boat
from .calibration import DIESELS, LEGS, SMALL_JETS, between, calibration_as, stored
from .engine import Engines, assumed
from .jet import JetDrive
from .known_run import MatchablePropellerDrive
from .propeller import PropellerDrive

Kind = TypeVar("Kind", bound=Engines)

_BOOK = "A. F. Molland, S. R. Turnock and D. A. Hudson, Ship Resistance and Propulsion, 2011"
_FUEL = Provenance("fuel_flow", "derived", "usual consumptions, and a part-load line")
_BY_SERIES = Provenance("thrust", "derived", "published open-water series, times a calibration")
# The bottom's length in m up to which a boat usually has outboards, and beyond which shafts.
_LONGEST_WITH_OUTBOARDS = 10.0
# The same for a jet on petrol, and on diesel. Between the two lengths that follow, which are those
# of the tested boats, the one's calibration gives way to the other's.
_LONGEST_PETROL_JET, _SMALL_TO_LARGE_JETS = 8.0, (6.5, 10.0)
_NARROWEST_WITH_SHAFTS = 2.78  # of the tested boats, in m between the chines


def _description(name: str, summary: str, *also_called: str) -> Description:
    return Description(
        name=name,
        version=__version__,
        summary=summary,
        citation=f"{_BOOK}, chapters 12 and 16.",
        provenance=(_BY_SERIES, _FUEL),
        also_called=also_called,
    )


@attrs.frozen(kw_only=True)
class _Leg(MatchablePropellerDrive):
    """A propeller behind a gear case. Its power is rated at the propeller's shaft."""

    # HydroComp's advice for outboards (2021): one source.
    gawn_factors: ClassVar[tuple[float, float]] = (0.93, 0.95)
    usual_diameter: ClassVar[tuple[float, float]] = (0.355, 0.16)
    calibrated_as: ClassVar[str] = LEGS

    @hookimpl
    def installation(self, state: State) -> Installation:
        self.require_room_for_fuel(state)
        diameter = self.nominal_diameter
        appendages = boat.leg(diameter, boat.on_each_hull(self.engines, state), state)
        return boat.installation(
            state, appendages, lambda: boat.level_line(state, diameter / 2), self.engine_notices()
        )

    @hookimpl
    def calibration(self, state: State) -> Calibration:
        return calibration_as(self.calibrated_as, parts_given=self.parts_given)


@attrs.frozen(kw_only=True)
class Outboard(_Leg):
    usual_rpms: ClassVar[tuple[float, float]] = (5800, 4000)

    @hookimpl
    def description(self) -> Description:
        return _description("outboard", "Outboard motors.", "outboards", "OB")


@attrs.frozen(kw_only=True)
class Sterndrive(_Leg):
    usual_rpms: ClassVar[tuple[float, float]] = (4800, 3600)

    @hookimpl
    def description(self) -> Description:
        return _description(
            "sterndrive", "Inboard engines with legs.", "I/O", "Z-drive", "outdrive"
        )


@attrs.frozen(kw_only=True)
class Pod(_Leg):
    usual_rpms: ClassVar[tuple[float, float]] = (4800, 3300)
    usual_fuel: ClassVar[str] = "diesel"
    usual_diameter: ClassVar[tuple[float, float]] = (0.36, 0.25)
    calibrated_as: ClassVar[str] = DIESELS

    @hookimpl
    def description(self) -> Description:
        return _description("pod", "Steerable pods under the hull.", "pods")


@attrs.frozen(kw_only=True)
class Shaft(MatchablePropellerDrive):
    usual_rpms: ClassVar[tuple[float, float]] = (5000, 2300)
    usual_fuel: ClassVar[str] = "diesel"
    # From two twin-screw series with round bilges; and 3.5% for the gear and bearings.
    thrust_deduction: ClassVar[float] = 0.07
    delivery: ClassVar[float] = 0.97 * 0.965
    usual_diameter: ClassVar[tuple[float, float]] = (0.42, 0.33)
    # A builder chooses the gear to suit, which a leg does not allow.
    room_for_diameter: ClassVar[float] = 2.0
    usual_area_ratio: ClassVar[float | None] = 0.73
    cavitation_matters: ClassVar[bool] = True

    @hookimpl
    def description(self) -> Description:
        summary = "Inboard engines on inclined shafts."
        return _description("shaft", summary, "shafts", "inboard", "V-drive", "direct drive")

    @hookimpl
    def installation(self, state: State) -> Installation:
        self.require_room_for_fuel(state)
        count = boat.on_each_hull(self.engines, state)
        appendages = boat.shaft_gear(self.nominal_diameter, count, state)
        untested = Notice(
            "drive_out_of_range",
            "warning",
            state.hull.beam < 0.85 * _NARROWEST_WITH_SHAFTS,
            "Only large boats were tested with shafts, so the likely range may not hold. If you "
            "know a speed that it makes, give that.",
        )
        notices = iter([*self.engine_notices(), untested])
        return boat.installation(state, appendages, boat.inclined_line, notices)

    @hookimpl
    def calibration(self, state: State) -> Calibration:
        return calibration_as(DIESELS, parts_given=self.parts_given)


@attrs.frozen(kw_only=True)
class _LargeJet(JetDrive):
    usual_fuel: ClassVar[str] = "diesel"


@attrs.frozen(kw_only=True)
class Waterjet(JetDrive):
    """On petrol in a small boat, and on diesel in a large one."""

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="waterjet",
            version=__version__,
            summary="Waterjets with flush intakes.",
            citation=f"{_BOOK}, section 16.2.10.",
            provenance=(Provenance("thrust", "derived", "momentum, times a calibration"), _FUEL),
            also_called=("jet", "jets", "waterjets"),
        )

    @hookimpl
    def installation(self, state: State) -> Installation:
        self.require_room_for_fuel(state)
        large, (small_jet, large_jet) = self._is_large(state.hull.length), self._both()
        notices = [*_said_of(small_jet, ~large), *_said_of(large_jet, large)]
        return boat.installation(state, (), lambda: boat.level_line(state, 0.0), iter(notices))

    @hookimpl
    def calibration(self, state: State) -> Calibration:
        small, large = (
            calibration_as(group, parts_given=self.parts_given) for group in (SMALL_JETS, DIESELS)
        )
        length = 0.0 if state.hull.length is None else state.hull.length
        return between(small, large, np.asarray(np.interp(length, _SMALL_TO_LARGE_JETS, (0, 1))))

    @hookimpl
    def full_throttle(self, inflow: Inflow) -> Propulsion:
        large = self._is_large(inflow.length)
        return _by_size(large, self._both(), lambda drive: drive.full_throttle(inflow))

    @hookimpl
    def part_throttle(self, inflow: Inflow, thrust: Array) -> Propulsion:
        large = self._is_large(inflow.length)
        return _by_size(large, self._both(), lambda drive: drive.part_throttle(inflow, thrust))

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []

    def _is_large(self, length: Array | None) -> NDArray[np.bool_]:
        return np.asarray(length is not None and length > _LONGEST_PETROL_JET)

    def _both(self) -> tuple[JetDrive, JetDrive]:
        shared = attrs.asdict(self, recurse=False)
        return JetDrive(**shared), _LargeJet(**shared)


@attrs.frozen(kw_only=True)
class Usual(Engines):
    """Outboards on a small boat, and shafts on a large one."""

    @hookimpl
    def description(self) -> Description:
        summary = "What is assumed where no drive is named: outboards, or on a large boat shafts."
        return attrs.evolve(_description("usual", summary), stands_in=True)

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []

    def _both(self) -> tuple[PropellerDrive, PropellerDrive]:
        shared = attrs.asdict(self, recurse=False)
        return Outboard(**shared), Shaft(**shared)

    @hookimpl
    def full_throttle(self, inflow: Inflow) -> Propulsion:
        large = _is_large(inflow.length)
        return _by_size(large, self._both(), lambda drive: drive.full_throttle(inflow))

    @hookimpl
    def part_throttle(self, inflow: Inflow, thrust: Array) -> Propulsion:
        large = _is_large(inflow.length)
        return _by_size(large, self._both(), lambda drive: drive.part_throttle(inflow, thrust))

    @hookimpl
    def installation(self, state: State) -> Installation:
        self.require_room_for_fuel(state)
        large, (outboard, shaft) = _is_large(state.hull.length), self._both()
        count = boat.on_each_hull(self.engines, state)
        appendages: list[Addon] = []
        notices: list[Notice] = []
        for name, kind, fitted, parts in (
            ("outboard", outboard, ~large, boat.leg),
            ("shaft", shaft, large, boat.shaft_gear),
        ):
            if fitted.any():
                appendages += parts(kind.nominal_diameter, np.where(fitted, count, 0), state)
                text = f"A drive that is usual for the size: {name}. Name yours (--drive)."
                notices += [assumed("drive", text, fitted), *_said_of(kind, fitted)]
        brought = boat.installation(state, tuple(appendages), None, iter(notices))
        return attrs.evolve(brought, stands_for="shaft" if large.all() else "outboard")

    @hookimpl
    def calibration(self, state: State) -> Calibration:
        legs, shafts = (calibration_as(group, parts_given=False) for group in (LEGS, DIESELS))
        return attrs.evolve(
            between(legs, shafts, _is_large(state.hull.length).astype(float)),
            scatter=stored()["scatter_if_assumed"],
            note="The thrust is calibrated on published tests. The range allows for any drive.",
        )


def _is_large(length: Array | None) -> NDArray[np.bool_]:
    return np.asarray(length is not None and length > _LONGEST_WITH_OUTBOARDS)


def _said_of(engines: Engines, fitted: NDArray[np.bool_]) -> list[Notice]:
    return [attrs.evolve(each, where=each.where & fitted) for each in engines.engine_notices()]


def _by_size(
    large: NDArray[np.bool_], drives: tuple[Kind, Kind], ask: Callable[[Kind], Propulsion]
) -> Propulsion:
    """The answer of the first drive for the small boats, and of the second for the large."""
    if not large.any():
        return ask(drives[0])
    if large.all():
        return ask(drives[1])
    small, big = map(ask, drives)
    names = (
        "thrust", "shaft_power", "rpm", "fuel_flow", "battery_power", "endurance", "weight_flow",
    )  # fmt: skip
    chosen = {name: np.where(large, getattr(big, name), getattr(small, name)) for name in names}
    sizes = {name: np.where(large, big.sizes[name], size) for name, size in small.sizes.items()}
    both = Propulsion(**chosen, sizes=sizes)
    if small.least_thrust is None:
        return both
    return attrs.evolve(
        both, least_thrust=lambda: np.where(large, big.least_thrust(), small.least_thrust())
    )
