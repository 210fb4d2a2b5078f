"""Every check of some sized boats: the framework's own, and the criteria's."""

import functools
from collections.abc import Callable, Iterator, Mapping

import attrs
import numpy as np

from ..._comparison.porpoising import porpoising_margin
from ..._estimate.estimate import Estimate
from ..._model.errors import InputError, PluginError
from ..._model.rules_of_thumb import MOST_FUEL_SHARE, PLANING_FROUDE
from ..._model.values import Array, Mask, Number, Value
from ..._plugins.criterion import Assessed, assess, assessed
from ..._plugins.method import Method
from ..._plugins.registry import offering
from ...hooks import Check, Loading, Propulsion
from ...hooks._criterion import CalmWater, Impacts
from ..powering.propulsor import on_demand
from ..waves.head_seas import SeaAsked, waves_by
from .brief import HUMP, WEIGHT
from .sizing import EXACT, Sized


@attrs.frozen(eq=False, slots=False)
class Tank(Value):
    """The fuel or charge that some sized boats need for their range, in m³ or J."""

    boats: Sized

    @functools.cached_property
    def _cruising(self) -> Propulsion:
        return self.boats.against(self.boats.at_service_speed)

    @property
    def is_a_battery(self) -> bool:
        return bool(np.isfinite(self._cruising.battery_power).any())

    @functools.cached_property
    def consumption(self) -> Array:
        """For each meter that is run."""
        flow = self._cruising.battery_power if self.is_a_battery else self._cruising.fuel_flow
        has_a_drag = np.isfinite(self.boats.at_service_speed.total_drag)
        return np.where(has_a_drag, flow, np.nan) / self.boats.brief.requirements.service_speed

    @property
    def capacity(self) -> Array:
        """One for all of a hull's loadings. NaN if no range is required."""
        required = self.boats.brief.requirements
        usable = self.boats.candidates.greatest(self.consumption) * required.number("range")
        return usable * (1 + EXACT / 2) / required.usable_share

    @property
    def weight(self) -> Array:
        """In N, when it is full."""
        flow = self.consumption * self.boats.brief.requirements.service_speed
        return np.asarray(self.capacity * self._cruising.weight_flow / flow)


@np.errstate(all="ignore")
def checks_of(
    boats: Sized, find_top_speed: Callable[[], Number], *, limits_only: bool
) -> tuple[list[Assessed], dict[str, str]]:
    """With the faults of any criteria that could not be run."""
    brief, count = boats.brief, len(boats.unit_speed)
    found = [assessed(criterion, check, count) for criterion, check in _own_checks(boats)]
    loading = _as_criteria_see_them(boats, find_top_speed, limits_only=limits_only)
    of_criteria, faults = by_criteria(brief.criteria, loading)
    return without_waived_limits([*found, *of_criteria], brief.waived), faults


def by_criteria(
    criteria: Mapping[str, Method], loading: Loading
) -> tuple[list[Assessed], dict[str, str]]:
    found, faults = [], {}
    for label, criterion in criteria.items():
        try:
            found += assess(criterion, loading, label)
        except PluginError as error:
            faults[label] = str(error)
    return found, faults


def without_waived_limits(checks: list[Assessed], waived: tuple[str, ...]) -> list[Assessed]:
    def as_a_figure(each: Assessed) -> Assessed:
        none = np.full(len(each.value), np.nan)
        return attrs.evolve(each, limit=none, margin=none)

    return [as_a_figure(each) if each.criterion in waived else each for each in checks]


def _own_checks(boats: Sized) -> Iterator[tuple[str, Check]]:
    running = boats.at_speed
    # Off the plane a boat cannot porpoise, and its bow is meant to be wet.
    planes = boats.speed >= PLANING_FROUDE * boats.unit_speed
    if (porpoising := _porpoising(running, planes)) is not None:
        yield "porpoising", _with_a_remedy(porpoising, "Move weight forward.")
    wet_bow = Check(
        "wetted keel",
        running.keel_length,
        "length",
        at_most=np.where(planes, running.state.hull.length, np.nan),
        speed=boats.speed,
        note="With the whole keel wet, the water would reach the stem.",
    )
    yield "wet-bow", _with_a_remedy(wet_bow, "Move weight aft.")
    yield HUMP, _hump(boats)
    if np.isfinite((cavitation := _cavitation(boats)).value).any():
        yield "cavitation", _with_a_remedy(cavitation, "Give it more blade area or diameter.")
    if boats.brief.requirements.range is not None:
        yield WEIGHT, _room_for_fuel(Tank(boats))


def _with_a_remedy(check: Check, remedy: str) -> Check:
    return attrs.evolve(check, note=f"{check.note} {remedy}") if np.any(check.margin < 0) else check


def _porpoising(running: Estimate, planes: Mask) -> Check | None:
    if (found := porpoising_margin(running, {})) is None:
        return None
    limit = np.where(found.critical_trim_deg > 0, found.critical_trim_deg, np.nan)
    note = f"Above its limit the boat would porpoise, by {found.source}."
    if running.state.lcg_assumed:
        limit = np.full_like(limit, np.nan)
        note = "Porpoising is not checked, since the trim is assumed. Give the lcg."
    return Check(
        "trim",
        running.trim_deg,
        "angle",
        at_most=np.where(planes, limit, np.nan),
        speed=running.state.speed,
        note=note,
        in_range=found.in_range | np.isnan(limit),
    )


def _hump(boats: Sized) -> Check:
    passage = boats.hump
    note = "It is the least on the way up to speed. No published figure says how much is enough."
    if np.any(boats.least_at_the_hump < 1):
        note += " With the lcg assumed, the limit is the least of tested boats that do plane."
    return Check(
        "thrust / drag",
        passage.thrust_over_drag,
        at_least=np.where(np.isnan(passage.speed), np.nan, boats.least_at_the_hump),
        speed=passage.speed,
        note=note,
    )


def _cavitation(boats: Sized) -> Check:
    running = boats.against(boats.at_speed)
    note = "Beyond its limit the propeller would lose thrust."
    if np.isnan(running.cavitation_limit).all():
        note = "Such a drive is made to run beyond the onset of cavitation, so there is no limit."
    return Check(
        "thrust / that at its onset",
        on_demand(running.cavitation),
        at_most=running.cavitation_limit,
        speed=boats.speed,
        note=note,
    )


def _room_for_fuel(tank: Tank) -> Check:
    """A battery is carried in every loading, and all the fuel at least in the heaviest."""
    candidates = tank.boats.candidates
    load = candidates.state.load
    is_carried = tank.is_a_battery | (load == candidates.greatest(load))
    share = np.where(is_carried, tank.weight / load, np.nan)
    return Check(
        f"{'battery' if tank.is_a_battery else 'fuel'}'s share of the weight",
        share,
        "percent",
        at_most=np.where(np.isnan(share), np.nan, MOST_FUEL_SHARE),
        note="The limit is a rule of thumb, for what the hull, engines and crew leave.",
    )


def _as_criteria_see_them(
    boats: Sized, find_top_speed: Callable[[], Number], *, limits_only: bool
) -> Loading:
    state, required = boats.candidates.state, boats.brief.requirements

    def running(speed: Number) -> CalmWater:
        estimate = boats.estimate_at(speed)
        return CalmWater(
            trim_deg=estimate.trim_deg,
            total_drag=estimate.total_drag,
            keel_length=estimate.keel_length,
            in_range=estimate.in_range,
        )

    return Loading(
        hull=state.hull,
        water=state.water,
        load=state.load,
        lcg=state.lcg,
        vcg=state.vcg,
        lcg_assumed=state.lcg_assumed,
        speed=required.number("speed"),
        cruise_speed=required.number("cruise_speed"),
        significant_height=required.number("significant_height"),
        greatest_acceleration=required.number("greatest_acceleration"),
        limits_only=limits_only,
        running=running,
        impacts=functools.partial(_impacts, boats),
        find_top_speed=find_top_speed,
    )


def source_of_impacts() -> Method:
    """An add-on's formulas answer at once, where a method would simulate each sea."""
    for each in offering("waves").values():
        if each.kind == "add-on":
            return each
    raise InputError(
        "No add-on is installed that gives the impacts in a sea.",
        field="significant_height",
        remedy="Install planing-head-seas.",
    )


def _impacts(boats: Sized, speed: Number, significant_height: Number) -> Impacts:
    source = source_of_impacts()
    state = attrs.evolve(boats.powering.state, speed=speed)
    sea = SeaAsked(significant_height=significant_height)
    found = waves_by(boats.brief.estimator, state, sea, [source]).responses.get(source.name)
    names = ("cg_acceleration", "bow_acceleration", "cg_tenth", "bow_tenth")
    if found is None:
        unknown = np.full(np.broadcast_shapes(state.shape, np.shape(significant_height)), np.nan)
        return Impacts(**dict.fromkeys(names, unknown), in_range=np.isfinite(unknown))
    return Impacts(**{name: getattr(found, name) for name in names}, in_range=found.in_range)
