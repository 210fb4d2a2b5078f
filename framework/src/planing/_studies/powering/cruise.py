"""The table of a boat test: power, fuel and range from rest to full throttle."""

import functools
from collections.abc import Iterator

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._comparison.notices import NO_CROSS_CHECK, OUT_OF_RANGE_KIND, WET_BOW
from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import JUST_BEYOND
from ..._model.display import Units, amount
from ..._model.errors import InputError
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, warning
from ..._model.plain import document
from ..._model.rules_of_thumb import PLANING_FROUDE
from ..._model.state import State, is_free_running_boat, require_no_step, require_type
from ..._model.tank_table import TankTable
from ..._model.values import (
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Document,
    Mask,
    Number,
    Value,
    checked,
    in_shape,
    read_only,
)
from ..._plugins.citation import versions
from ..._plugins.drive import Drive
from ..._plugins.registry import Selection
from ...hooks import Propulsion
from .matching import powered_craft
from .powered_craft import PoweredCraft
from .powering import Engine
from .top_speed import top_speed_of
from .top_speed_result import TopSpeed, craft_behind

_ROWS, _SEARCHED = 13, 120
_IN_JSON = (
    "speed", "rpm", "trim_deg", "total_drag", "shaft_power", "fuel_flow", "battery_power",
    "endurance", "range", "bridged", "best_speed", "best_range", "notices",
)  # fmt: skip


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Cruise(Value):
    """A boat at several speeds, in SI. What is not known, or out of the boat's reach, is NaN.

    For several boats, the speeds run along the last axis.

    Attributes:
        speed: in m/s.
        trim_deg: in degrees. There is none where the drag is `bridged`, below planing speed.
        total_drag: in N.
        shaft_power: of all the engines, in W.
        fuel_flow: in m³/s. An electric boat has a `battery_power` instead, in W.
        endurance, range: in s and m, on all the fuel or charge that the drive was given.
        best_speed, best_range: where the boat goes farthest while planing; NaN if it never planes.
        top: the top speed, with its band.
    """

    speed: Array
    rpm: Array
    trim_deg: Array
    total_drag: Array
    shaft_power: Array
    fuel_flow: Array
    battery_power: Array
    endurance: Array
    range: Array
    bridged: Mask
    best_speed: Array
    best_range: Array
    top: TopSpeed
    _context: Context = NO_CONTEXT

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result. `where` goes with `speed`."""
        return self._context.gathered(_notices(self, self._context.units), self.speed.shape)

    def at(self, speed: ArrayLike) -> "Cruise":
        """The same boat at other speeds, in m/s."""
        return attrs.evolve(_table(self.top, _wanted(self.top, speed)), context=self._context)

    def at_rpm(self, rpm: ArrayLike) -> "Cruise":
        """The same boat at some of its engines' rpm. One that they do not run at has no speed."""
        wanted = np.ravel(checked("at_rpm", rpm, POSITIVE))
        fine = _table(self.top, _up_to_top_speed(self.top, _SEARCHED * 4))
        speeds = np.full((*np.shape(self.top.estimate), len(wanted)), np.nan)
        for boat in np.ndindex(np.shape(self.top.estimate)):
            speeds[boat] = _speeds_at(wanted, fine.rpm[boat], fine.speed[boat])
        return attrs.evolve(_table(self.top, speeds), context=self._context)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        powered = craft_behind(self.top)
        used = versions(powered.estimator.methods.values())
        top = {name: getattr(self.top, name) for name in ("estimate", "low", "high")}
        inputs = {"versions": used, "state": powered.state, "drive": self.top.drive}
        of_the_top = {
            name: getattr(self.top, name) for name in ("lowest_planing_speed", "propeller")
        }
        own = {name: getattr(self, name) for name in _IN_JSON}
        return document(inputs, own, of_the_top, {"top_speed": top})

    def __repr__(self) -> str:
        if np.ndim(self.best_speed):
            return self._summary(f"shape {self.speed.shape}")
        return self._summary(f"{len(self.speed)} speeds", f"best at {self.best_speed:.3g} m/s")


def cruise(
    state: State,
    *,
    drive: Drive | None = None,
    power: ArrayLike | None = None,
    efficiency: ArrayLike | None = None,
    speed: ArrayLike | None = None,
    known_speed: ArrayLike | None = None,
    known_power: ArrayLike | None = None,
    known_load: ArrayLike | None = None,
    methods: Selection = None,
    runs: TankTable | None = None,
    correction: bool = True,
    known_rpm: ArrayLike | None = None,
) -> Cruise:
    """The rpm, power, fuel flow and range of a boat. The other arguments are as in `top_speed`.

    `speed` lists the speeds wanted, in m/s. By default they are the state's, if it has several,
    and otherwise run from rest to the top speed. For a range, give the drive its `fuel_capacity`
    in m³, or its `battery` in J.
    """
    require_type("state", state, State)
    if speed is None and np.size(state.speed) > 1:
        speed = state.speed
    engine = Engine(
        power=power,
        efficiency=efficiency,
        drive=drive,
        known_speed=known_speed,
        known_power=known_power,
        known_load=known_load,
        known_rpm=known_rpm,
    )
    return cruise_by(Estimator.of(methods, runs, correction), state, engine, speed)


def cruise_by(
    estimator: Estimator, state: State, engine: Engine, speed: ArrayLike | None
) -> Cruise:
    require_no_step(state)
    if not is_free_running_boat(state):
        raise InputError(
            "A cruise is for a boat that runs free.",
            field="length" if state.hull.length is None else None,
            remedy="Give a length and a load, and no trim or wing.",
        )
    top = top_speed_of(powered_craft(state, engine, estimator))
    if np.isnan(top.estimate).all() and np.size(top.estimate):
        raise InputError(
            "The boat has no top speed, so its drive cannot be matched to it.",
            field="power" if engine.known_speed is None else "known_speed",
            remedy=str(np.ravel(top.reason)[0]),
        )
    return _table(top, _wanted(top, speed))


def cruise_of(top: TopSpeed, speed: ArrayLike | None = None) -> Cruise | None:
    """That of a boat whose top speed has been found; None if it has none, or has no drive."""
    if np.isnan(top.estimate) or craft_behind(top).powering.propulsor is None:
        return None
    return _table(top, _wanted(top, speed))


def cruise_at(top: TopSpeed, speeds: Array) -> Cruise:
    """Of several boats, with each one's own speeds along the last axis."""
    return _table(top, speeds)


def _up_to_top_speed(top: TopSpeed, count: int) -> Array:
    return np.asarray(top.estimate)[..., None] * np.linspace(0, 1, count)


def _wanted(top: TopSpeed, speed: ArrayLike | None) -> Array:
    if speed is None:
        return _up_to_top_speed(top, _ROWS)
    speeds = np.ravel(checked("speed", speed, NOT_NEGATIVE))
    return np.broadcast_to(speeds, (*np.shape(top.estimate), len(speeds))).copy()


def _speeds_at(wanted: Array, rpm: Array, speed: Array) -> Array:
    """Where a boat that gathers speed first turns each rpm. At idle, that is its fastest."""
    reached = np.fmax.accumulate(np.nan_to_num(rpm))
    # Where the rpm stalls or falls, the boat runs on to the end of that stretch.
    is_last_at_its_rpm = np.diff(reached, append=np.inf) > 0
    within = (wanted >= reached[0]) & (wanted <= JUST_BEYOND * reached[-1])
    found = np.interp(wanted, reached[is_last_at_its_rpm], speed[is_last_at_its_rpm])
    return np.where(within, found, np.nan)


def _at_speeds(powered: PoweredCraft, speeds: Array) -> State:
    """Each boat at each of its own, in one flat list. One that is NaN is put at rest."""
    craft = np.repeat(np.arange(len(powered.unit_speed)), speeds.shape[-1])
    return powered.at(craft, np.nan_to_num(speeds).ravel())


@np.errstate(all="ignore")
def _table(top: TopSpeed, wanted: Array) -> Cruise:
    """`wanted` has the speeds of each boat along its last axis."""
    powered, shape, count = craft_behind(top), np.shape(top.estimate), wanted.shape[-1]
    if powered.powering.propulsor is None:
        raise InputError(
            "A cruise needs a drive, and none is installed.", remedy="Install planing-drives."
        )
    # From here a row is a speed and a column is a boat, as the drive's numbers broadcast so.
    fastest, boats = np.ravel(top.estimate), np.arange(len(powered.unit_speed))
    slowest_cruise = PLANING_FROUDE * powered.unit_speed
    searched = np.linspace(np.minimum(slowest_cruise, fastest), fastest, _SEARCHED)
    speeds = np.concatenate([wanted.reshape(len(boats), count).T, searched])
    estimate = powered.estimate(_at_speeds(powered, speeds.T))
    total_drag, trim_deg, bridged = (
        each.reshape(speeds.T.shape).T
        for each in (estimate.total_drag, estimate.trim_deg, estimate.bridged)
    )
    # Within the band of the top speed the boat may well get there, but only at full throttle.
    reached = (speeds <= np.fmax(fastest, np.ravel(top.high))) & np.isfinite(total_drag)
    drag = np.where(speeds > fastest, total_drag[-1], total_drag)  # the search ends at top speed
    propulsor = powered.powering_of(boats).geared_for(fastest)
    assert propulsor is not None
    running = propulsor.against(np.nan_to_num(drag), np.minimum(speeds, fastest), fastest)

    def column(values: Number, beyond: float | bool = np.nan) -> Number:
        return read_only(np.where(reached, values, beyond)[:count].T.reshape(wanted.shape))

    economy = np.nan_to_num(speeds / _consumption(running))
    best = count + economy[count:].argmax(axis=0)
    ranges = np.broadcast_to(running.endurance * speeds, speeds.shape)
    # Whether it gets over the hump unaided has a warning of its own.
    planes = (fastest >= slowest_cruise) | np.ravel(top.over_hump)
    return Cruise(
        speed=read_only(wanted),
        rpm=column(running.rpm),
        trim_deg=column(trim_deg),
        total_drag=column(total_drag),
        shaft_power=column(running.shaft_power),
        fuel_flow=column(running.fuel_flow),
        battery_power=column(running.battery_power),
        endurance=column(running.endurance),
        range=column(ranges),
        bridged=column(bridged, beyond=False),
        best_speed=in_shape(np.where(planes, speeds[best, boats], np.nan), shape),
        best_range=in_shape(np.where(planes, ranges[best, boats], np.nan), shape),
        top=top,
    )


def _consumption(running: Propulsion) -> Number:
    if np.isfinite(running.fuel_flow).any():
        return running.fuel_flow
    if np.isfinite(running.battery_power).any():
        return running.battery_power
    return running.shaft_power  # the drive tells nothing of its fuel


def _notices(result: Cruise, units: Units) -> Iterator[Notice]:
    powered, top = craft_behind(result.top), attrs.evolve(result.top, context=Context(units))
    speeds, fastest = result.speed, np.asarray(top.estimate)[..., None]
    # How the hull runs is told speed by speed. A second method is no check on a fuel flow.
    estimate = powered.estimate(_at_speeds(powered, speeds))
    by_speed = [
        attrs.evolve(each, where=np.broadcast_to(each.where, speeds.size).reshape(speeds.shape))
        for each in powered.notices(estimate, units, among=np.isfinite(result.total_drag).ravel())
    ]
    told = {notice.kind for notice in by_speed}
    for notice in top.notices:
        if notice.kind not in told:
            yield attrs.evolve(notice, where=np.asarray(notice.where)[..., None])
    planing = speeds >= PLANING_FROUDE * powered.unit_speed.reshape(fastest.shape)
    for notice in by_speed:
        on_the_way = notice.kind in (OUT_OF_RANGE_KIND, WET_BOW) and not np.any(
            notice.where & planing
        )
        yield (
            attrs.evolve(notice, severity="remark")
            if on_the_way or notice.kind == NO_CROSS_CHECK
            else notice
        )

    text = "That is beyond the likely top speed."
    if fastest.size == 1:
        text = f"That is beyond the likely top speed of {amount(fastest.item(), 'speed', units)}."
    yield warning("beyond_top_speed", text, speeds > JUST_BEYOND * fastest)
    text = "An rpm that is under idle, or over that at full throttle, has no row."
    yield warning("beyond_top_speed", text, np.isnan(speeds) & np.isfinite(fastest))
    if np.isfinite(result.range).any():
        yield assumption(
            "range", "The range leaves no reserve. It is good to about ±25% when planing."
        )
