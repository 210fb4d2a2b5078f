"""The table of a boat test: power, fuel and range from rest to full throttle."""

import functools
from collections.abc import Iterator

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._comparison.notices import NO_CROSS_CHECK, OUT_OF_RANGE_KIND, WET_BOW
from ..._estimate.estimator import Estimator
from ..._model.display import Units, amount
from ..._model.errors import InputError
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, warning
from ..._model.plain import document
from ..._model.rules_of_thumb import PLANING_FROUDE
from ..._model.state import State, is_free_running_boat, require_type
from ..._model.tank_table import TankTable
from ..._model.values import NOT_NEGATIVE, Array, Document, Mask, Number, Value, checked, read_only
from ..._plugins.citation import versions
from ..._plugins.drive import Drive
from ..._plugins.registry import Selection
from ...hooks import Propulsion
from .powered_craft import powered_craft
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
    """One boat at several speeds, in SI. What is not known, or out of the boat's reach, is NaN.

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
    best_speed: float
    best_range: float
    top: TopSpeed
    _context: Context = NO_CONTEXT

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result. `where` goes with `speed`."""
        return self._context.gathered(_notices(self, self._context.units), self.speed.shape)

    def at(self, speed: ArrayLike) -> "Cruise":
        """The same boat at other speeds, in m/s."""
        return attrs.evolve(_table(self.top, speed), context=self._context)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        powered = craft_behind(self.top)
        used = versions(powered.estimator.methods.values())
        top = {name: getattr(self.top, name) for name in ("estimate", "low", "high")}
        inputs = {"versions": used, "state": powered.state, "drive": self.top.drive}
        return document(
            inputs, {name: getattr(self, name) for name in _IN_JSON}, {"top_speed": top}
        )

    def __repr__(self) -> str:
        return self._summary(f"{len(self.speed)} speeds", f"best at {self.best_speed:.3g} m/s")


def cruise(
    state: State,
    *,
    drive: Drive | None = None,
    power: float | None = None,
    efficiency: float | None = None,
    speed: ArrayLike | None = None,
    known_speed: float | None = None,
    known_power: float | None = None,
    known_load: float | None = None,
    methods: Selection = None,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Cruise:
    """The rpm, power, fuel flow and range of one boat. The other arguments are as in `top_speed`.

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
    )
    return cruise_by(Estimator.of(methods, runs, correction), state, engine, speed)


def cruise_by(
    estimator: Estimator, state: State, engine: Engine, speed: ArrayLike | None
) -> Cruise:
    if not is_free_running_boat(state):
        raise InputError(
            "A cruise is for a boat that runs free.",
            field="length" if state.hull.length is None else None,
            remedy="Give a length and a load, and no trim or wing.",
        )
    top = top_speed_of(powered_craft(state, engine, estimator))
    if np.ndim(top.estimate):
        raise InputError(
            "A cruise is for one boat and one drive.",
            remedy="Give single values, but for the speed.",
        )
    if np.isnan(top.estimate):
        raise InputError(
            "The boat has no top speed, so its drive cannot be matched to it.",
            field="power",
            remedy=str(top.reason),
        )
    return _table(top, speed)


def cruise_of(top: TopSpeed, speed: ArrayLike) -> Cruise | None:
    """That of a boat whose top speed has been found; None if it has none, or has no drive."""
    if np.isnan(top.estimate) or craft_behind(top).powering.propulsor is None:
        return None
    return _table(top, speed)


def _table(top: TopSpeed, speed: ArrayLike | None) -> Cruise:
    powered = craft_behind(top)
    propulsor = powered.powering.geared_for(top.estimate)
    if propulsor is None:
        raise InputError(
            "A cruise needs a drive, and none is installed.", remedy="Install planing-drives."
        )

    wanted = (
        np.linspace(0, top.estimate, _ROWS)
        if speed is None
        else np.ravel(checked("speed", speed, NOT_NEGATIVE))
    )
    slowest_cruise = PLANING_FROUDE * powered.unit_speed[0]
    searched = np.linspace(min(slowest_cruise, top.estimate), top.estimate, _SEARCHED)
    speeds, shown = np.concatenate([wanted, searched]), slice(len(wanted))
    estimate = powered.estimate(powered.at(np.zeros(len(speeds), np.intp), speeds))
    # Within the band of the top speed the boat may well get there, but only at full throttle.
    reached = (speeds <= np.fmax(top.estimate, top.high)) & np.isfinite(estimate.total_drag)
    drag_at_top_speed = estimate.total_drag[-1]  # the search ends there
    drag = np.where(speeds > top.estimate, drag_at_top_speed, estimate.total_drag)
    running = propulsor.against(np.nan_to_num(drag), np.minimum(speeds, top.estimate), top.estimate)

    def column(values: Number) -> Array:
        return read_only(np.where(reached, values, np.nan)[shown])

    with np.errstate(all="ignore"):
        economy = np.nan_to_num(speeds / _consumption(running))
    best = len(wanted) + economy[len(wanted) :].argmax()
    ranges = np.broadcast_to(running.endurance * speeds, speeds.shape)
    # Whether it gets over the hump unaided has a warning of its own.
    planes = top.estimate >= slowest_cruise or top.over_hump
    return Cruise(
        speed=read_only(wanted),
        rpm=column(running.rpm),
        trim_deg=column(estimate.trim_deg),
        total_drag=column(estimate.total_drag),
        shaft_power=column(running.shaft_power),
        fuel_flow=column(running.fuel_flow),
        battery_power=column(running.battery_power),
        endurance=column(running.endurance),
        range=column(ranges),
        bridged=read_only(estimate.bridged[shown]),
        best_speed=float(speeds[best]) if planes else np.nan,
        best_range=float(ranges[best]) if planes else np.nan,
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
    # How the hull runs is told speed by speed. A second method is no check on a fuel flow.
    state = powered.at(np.zeros(len(result.speed), np.intp), result.speed)
    by_speed = powered.notices(powered.estimate(state), units, among=np.isfinite(result.total_drag))
    told = {notice.kind for notice in by_speed}
    yield from (notice for notice in top.notices if notice.kind not in told)
    planing = result.speed >= PLANING_FROUDE * powered.unit_speed[0]
    for notice in by_speed:
        on_the_way = notice.kind in (OUT_OF_RANGE_KIND, WET_BOW) and not np.any(
            notice.where & planing
        )
        yield (
            attrs.evolve(notice, severity="remark")
            if on_the_way or notice.kind == NO_CROSS_CHECK
            else notice
        )

    speed = amount(float(top.estimate), "speed", units)
    text = f"That is beyond the likely top speed of {speed}."
    yield warning("beyond_top_speed", text, result.speed > top.estimate * (1 + 1e-3))
    if np.isfinite(result.range).any():
        yield assumption(
            "range", "The range leaves no reserve. It is good to about ±25% when planing."
        )
