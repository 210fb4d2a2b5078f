"""How fast a craft goes on its engine's power, and whether it gets over the hump.

1. Settle how it is powered: by a drive, a known speed or an efficiency (`powering`).
2. Work out drag over thrust at a ladder of trial speeds (`tabulate`).
3. Between the two trials where that passes 1, close in on the top speed (`first_balance`).
4. Put a band on it, and check the thrust at the hump (`hump_passage`).

There are two thrusts. The search sizes the drive afresh for each trial speed, as if that were the
top speed. The check at the hump keeps it sized for the top speed that was found.

Each method's own top speed is found in the same way, but only when it is asked for.
"""

import functools
from collections.abc import Callable, Iterator, Mapping

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .._comparison.bridge import can_be_bridged
from .._comparison.comparison import Comparison, comparison_notices
from .._comparison.estimate import Estimate
from .._comparison.notices import NO_CROSS_CHECK
from .._comparison.usual_lcg import with_usual_trim
from .._model.display import Units, amount
from .._model.errors import InputError
from .._model.notice import NO_CONTEXT, Context, Notice, warning
from .._model.plain import document
from .._model.state import State, require_type
from .._model.tank_table import TankTable
from .._model.values import (
    Array,
    Document,
    Indices,
    Number,
    Text,
    Texts,
    Value,
    arguments,
    in_shape,
    read_only,
)
from .._plugins.citation import versions
from .._plugins.drive import Drive
from .._plugins.registry import Selection
from .._solver.evaluate import evaluate
from ..hooks import Propulsion
from .fleet import Fleet, fleet_of
from .hump import hump_passage
from .power_balance import (
    SLOW_FROUDES,
    TRIAL_FROUDES,
    Drag,
    first_balance,
    tabulate,
    without_the_hump,
)
from .propulsor import drive_notices, on_demand
from .shaft_power import Efficiency, shaft_power

_NEVER_PLANES = "This power never planes: it cannot reach the start of the hump."
_TOO_FAST = "This power would take it far beyond every method. Check its unit."
_NO_DRAG = "No method gives a drag at the speed that this power would reach."
# A smaller margin at the hump is within the doubt in the drag.
_SAFE_MARGIN, _NEAR_MISS = 0.25, 0.15


@attrs.frozen(eq=False, repr=False)
class TopSpeed(Value):
    """The speed in m/s at which the thrust at full throttle meets the drag.

    Attributes:
        power: of all the engines, in W.
        efficiency: effective power over `power`, at top speed. With a drive it includes that
            drive's calibration, so it is no propeller's efficiency.
        estimate, low, high: the top speed and the ends of its band; NaN where `reason` says why.
        over_hump: whether the thrust exceeds the drag all through the hump.
        hump_margin: the least of thrust / drag − 1 on the way through the hump, at `hump_speed`.
        stuck_speed: where the craft stops gaining speed if it is not over the hump; else NaN.
    """

    power: Number
    efficiency: Number
    efficiency_assumed: bool
    estimate: Number
    low: Number
    high: Number
    over_hump: Number
    hump_margin: Number
    hump_speed: Number
    stuck_speed: Number
    reason: Text
    # What is None here, or missing from these two, is worked out from the fleet on demand.
    _comparison: Comparison | None
    _speeds: dict[str, Number]
    _in_range: dict[str, Number]
    _fleet: Fleet | None = None
    _cautious_margin: Number = np.nan
    _context: Context = NO_CONTEXT

    @property
    def drive(self) -> Drive | None:
        """The drive that was given or assumed, if any."""
        return None if self._fleet is None else self._fleet.powering.drive

    @property
    def rpm(self) -> Number:
        """The engines', at top speed."""
        return self._shaped(self._propulsion.rpm)

    @property
    def slip(self) -> Number:
        """The propeller's apparent slip at top speed, as a fraction."""
        return self._shaped(self._propulsion.slip)

    @property
    def suitable_pitch(self) -> Number:
        """In m: that with which the engine would just reach its rated rpm."""
        with np.errstate(all="ignore"):
            return self._shaped(on_demand(self._propulsion.suitable_pitch))

    @functools.cached_property
    def comparison(self) -> Comparison:
        """Every method at the estimated top speed."""
        return self._comparison or self._boats.compared(self._boats.all_at(np.ravel(self.estimate)))

    @property
    def speeds(self) -> Mapping[str, Number]:
        """The top speed in m/s by each method's own drag; NaN where it has none."""
        return _OnDemand(self._labels, self._speed_by)

    @property
    def in_range(self) -> Mapping[str, Number]:
        """Whether each method is in range at its own top speed."""
        return _OnDemand(self._labels, self._is_in_range)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return self.comparison.faults

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        units, powering = self._context.units, self._boats.powering
        found = [*powering.notices, *_notices(self, self._cautious_margin, units)]
        if powering.drive is not None and powering.efficiency is None:
            found += drive_notices(powering.drive, self._propulsion, self.comparison.state)
        for notice in comparison_notices(self.comparison, units, among=np.isfinite(self.estimate)):
            # Real boats stand behind this answer, which is a better check than a second method.
            checked_at_sea = notice.kind == NO_CROSS_CHECK and powering.scatter is not None
            found.append(attrs.evolve(notice, severity="remark") if checked_at_sea else notice)
        return self._context.gathered(found, np.shape(self.estimate))

    def available_power(self, speed: Number) -> Number:
        """The effective power in W that full throttle gives at a speed in m/s."""
        return speed * self._boats.powering.thrust(speed, self.estimate)

    def estimate_at(self, speed: ArrayLike) -> Estimate:
        """The estimate for the boat with its drive on, at other speeds in m/s."""
        boats = self._boats
        return boats.estimate(with_usual_trim(attrs.evolve(boats.state, speed=speed)))

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        used = versions(each.method for each in self.comparison.predictions.values())
        own = {name: getattr(self, name) for name in _IN_JSON}
        return document({"versions": used}, own) | {"comparison": self.comparison.to_dict()}

    def __repr__(self) -> str:
        if np.ndim(self.estimate):
            return self._summary(
                f"shape {self.estimate.shape}", f"{self.over_hump.sum()} over the hump"
            )
        band = f"{self.estimate:.3g} m/s ({self.low:.3g} to {self.high:.3g})"
        return self._summary(self.reason or band, "" if self.over_hump else "not over the hump")

    @property
    def _boats(self) -> Fleet:
        if self._fleet is None:
            raise InputError("This result was built by hand. Get one from planing.top_speed.")
        return self._fleet

    @property
    def _labels(self) -> list[str]:
        return list(self._fleet.methods if self._fleet else self._speeds)

    @property
    def _propulsion(self) -> Propulsion:
        propulsor = self._boats.powering.propulsor
        if propulsor is None:
            return Propulsion(thrust=np.nan, shaft_power=np.nan)
        return propulsor.full_throttle(self.estimate, self.estimate)

    def _shaped(self, values: Number) -> Number:
        return read_only(np.where(np.isnan(self.estimate), np.nan, values)[()])

    @functools.cached_property
    def _found_speeds(self) -> dict[str, Number]:
        return dict(self._speeds)

    def _speed_by(self, label: str) -> Number:
        if label not in self._found_speeds:
            fleet, method = self._boats, self._boats.methods[label]
            top, _ = _search(
                fleet, lambda craft, speed: evaluate(method, fleet.at(craft, speed)).total_drag
            )
            self._found_speeds[label] = in_shape(top, fleet.state.shape)
        return self._found_speeds[label]

    def _is_in_range(self, label: str) -> Number:
        if label in self._in_range:
            return self._in_range[label]
        speed = self._speed_by(label)
        there = evaluate(self._boats.methods[label], self._boats.all_at(np.ravel(speed)))
        return there.in_range & np.isfinite(speed)


_IN_JSON = (
    "power", "efficiency", "efficiency_assumed", "estimate", "low", "high", "over_hump",
    "hump_margin", "hump_speed", "stuck_speed", "reason", "speeds", "in_range", "drive", "rpm",
    "slip", "suitable_pitch", "notices",
)  # fmt: skip


@attrs.frozen(eq=False)
class _OnDemand(Mapping[str, Number]):
    labels: list[str]
    value_for: Callable[[str], Number]

    def __getitem__(self, label: str) -> Number:
        return self.value_for(label)

    def __iter__(self) -> Iterator[str]:
        return iter(self.labels)

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        return repr(dict(self))


def top_speed(
    state: State,
    *,
    power: ArrayLike | None = None,
    efficiency: ArrayLike | None = None,
    methods: Selection = None,
    runs: TankTable | None = None,
    drive: Drive | None = None,
    known_speed: ArrayLike | None = None,
    known_power: ArrayLike | None = None,
    known_load: ArrayLike | None = None,
    correction: bool = True,
) -> TopSpeed:
    """The top speed at full throttle. The state's own speed is not used, and all numbers broadcast.

    Args:
        drive: from `planing.drive`, with its power. It brings a usual air drag and its own
            appendages, unless the state has some.
        power: of all the engines, in W. Without a `drive`, a boat is given one that is usual for
            its size, and any other craft an efficiency of 0.5.
        efficiency: effective power over shaft power at top speed, in place of the drive's own.
            Nothing is then added to the state.
        known_speed: a top speed in m/s that the boat has really made, on `known_power` in W and
            with `known_load` in N; by default, its own. One factor is chosen to reproduce it.
        methods, runs, correction: as in `compare`.
    """
    require_type("state", state, State)
    if state.condition == "captive":
        raise InputError("A captive hull has no top speed. Give a load, lcg and vcg.")
    fleet = fleet_of(
        state,
        power=power,
        efficiency=efficiency,
        drive=drive,
        known_speed=known_speed,
        known_power=known_power,
        known_load=known_load,
        methods=methods,
        runs=runs,
        correction=correction,
    )
    return top_speed_of(fleet)


def fleet_behind(result: TopSpeed) -> Fleet:
    fleet: Fleet = arguments(result)["fleet"]
    return fleet


@np.errstate(all="ignore")
def top_speed_of(fleet: Fleet) -> TopSpeed:
    powering, shape = fleet.powering, fleet.state.shape
    if powering.scatter is None and powering.known is None:
        # With only an efficiency to go on, the band's ends are top speeds against the drag's.
        speeds, table = _search(fleet, _drag_and_its_band(fleet), copies=3)
        top, slowest, fastest = np.split(speeds, 3)
        ratios = table[:, : len(top)]
        estimate, low, high = (in_shape(each, shape) for each in (top, slowest, fastest))
    else:
        top, ratios = _search(fleet, fleet.drag)
        estimate = in_shape(top, shape)
        low, high = map(read_only, powering.band(estimate))
    hump = hump_passage(fleet, ratios, top)

    if powering.efficiency is None:
        efficiency = powering.thrust_at_top_speed(estimate) * estimate / powering.power
    else:
        efficiency = powering.efficiency.value
    return TopSpeed(
        power=powering.power,
        efficiency=efficiency,
        efficiency_assumed=powering.known is None and (powering.efficiency or Efficiency()).assumed,
        estimate=estimate,
        low=low,
        high=high,
        over_hump=in_shape(hump.margin > 0, shape),
        hump_margin=in_shape(hump.margin, shape),
        hump_speed=in_shape(hump.speed, shape),
        stuck_speed=in_shape(hump.stuck_speed, shape),
        reason=in_shape(_reasons(fleet, top, ratios), shape),
        comparison=None,
        speeds={},
        in_range={},
        fleet=fleet,
        cautious_margin=in_shape(hump.cautious_margin, shape),
    )


@np.errstate(all="ignore")
def _search(fleet: Fleet, drag: Drag, copies: int = 1) -> tuple[Array, Array]:
    """The top speeds against this drag, and the table of drag over thrust that led to them.

    With several `copies` of the fleet, one after another, `drag` may treat each differently.
    """
    ratio, unit_speed = fleet.over_thrust(drag), np.tile(fleet.unit_speed, copies)
    table = tabulate(ratio, TRIAL_FROUDES, unit_speed)
    top = first_balance(ratio, np.outer(TRIAL_FROUDES, unit_speed), without_the_hump(table))

    # A boat that cannot reach the first trial speed still has a top speed, off the plane.
    slow = np.flatnonzero((table[0] >= 1) & np.isnan(top))
    if slow.size and can_be_bridged(fleet.state):

        def slow_ratio(places: Indices, speed: Array) -> Array:
            return ratio(slow[places], speed)

        slow_table = tabulate(slow_ratio, SLOW_FROUDES, unit_speed[slow])
        top[slow] = first_balance(slow_ratio, np.outer(SLOW_FROUDES, unit_speed[slow]), slow_table)
    return top, table


def _drag_and_its_band(fleet: Fleet) -> Drag:
    """For three copies of the fleet: the likely drag, the greatest and the least."""
    doubt = Efficiency(1.0, assumed=(fleet.powering.efficiency or Efficiency()).assumed)

    def drag(places: Indices, speed: Array) -> Array:
        copy, craft = np.divmod(places, len(fleet.unit_speed))
        # The copies are often tried at the same speeds, and one estimate serves them all.
        _, first, same = np.unique(craft + 1j * speed, return_index=True, return_inverse=True)
        power = shaft_power(fleet.estimate(fleet.at(craft[first], speed[first])), doubt)
        return np.asarray(np.array([power.likely, power.high, power.low])[copy, same] / speed)

    return drag


def _reasons(fleet: Fleet, top: Array, table: Array) -> Texts:
    """Why each craft has no top speed; empty where it has one."""
    reasons = np.full(len(top), "", object)
    craft = np.flatnonzero(np.isnan(top))
    if not craft.size:
        return reasons
    ratios = table[:, craft]
    # The methods' own reason, at the first trial speed that had no drag.
    first_gap = TRIAL_FROUDES[np.isnan(ratios).argmax(axis=0)] * fleet.unit_speed[craft]
    quoted = np.asarray(fleet.estimate(fleet.at(craft, first_gap)).reason, object)
    reasons[craft] = np.select(
        [ratios[-1] < 1, ratios[0] >= 1, quoted != ""], [_TOO_FAST, _NEVER_PLANES, quoted], _NO_DRAG
    )
    return reasons


def _notices(result: TopSpeed, cautious_margin: Number, units: Units) -> Iterator[Notice]:
    reasons = np.asarray(result.reason, object)
    for reason in filter(None, dict.fromkeys(reasons.flat)):
        yield warning("no_top_speed", reason, reasons == reason)
    stuck = np.isfinite(result.stuck_speed)
    off_the_plane = np.isfinite(result.estimate) & (result.hump_margin <= 0) & ~stuck
    yield warning("never_planes", _NEVER_PLANES, off_the_plane)

    text = "It does not get over the hump."
    if np.size(stuck) == 1 and stuck.all():
        speed, margin = result.stuck_speed.item(), result.hump_margin.item()
        text = (
            f"It does not get over the hump: it sticks by {amount(speed, 'speed', units)}, and "
            f"lacks {-margin:.0%} of the thrust that planing needs."
        )
    if np.any(result.stuck_speed < 0.999 * result.estimate):
        text += " The top speed holds only if it is helped over."
    # How a boat takes the hump turns on its lcg, so a guess at that cannot condemn it.
    in_doubt = stuck & result.comparison.state.lcg_assumed & (result.hump_margin > -_NEAR_MISS)
    yield warning("stuck_at_hump", text, stuck & ~in_doubt)
    yield warning(
        "thin_hump_margin",
        "The margin at the hump is within the doubt in the drag and thrust, so it may not plane.",
        in_doubt
        | (result.over_hump & ((result.hump_margin < _SAFE_MARGIN) | (cautious_margin < 0))),
    )
    yield warning(
        "open_band",
        "The likely range is open: at one end of it, no method gives a drag.",
        np.isfinite(result.estimate) & (np.isnan(result.low) | np.isnan(result.high)),
    )
