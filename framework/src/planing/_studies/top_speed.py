"""How fast a craft goes on its engine's power, and whether it gets over the hump.

1. Work out the power needed at a ladder of trial speeds (`power_balance.tabulate`).
2. Between the two trials where it passes the power available, close in on the top speed.
3. Do the same at each end of the estimate's band, and for each method alone.
4. Check the thrust at the hump (`hump.hump_passage`).
"""

import functools
from collections.abc import Iterator, Mapping
from types import MappingProxyType

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._comparison.comparison import Comparison, comparison_notices
from .._comparison.estimate import Estimate
from .._comparison.panel import panel_of
from .._model.display import Units, amount
from .._model.errors import InputError
from .._model.hull import hull_count
from .._model.notice import NO_CONTEXT, Context, Notice, assumption, warning
from .._model.plain import document, fields_of
from .._model.prism import volume_froude
from .._model.progress import track
from .._model.state import State, at_points, require_type
from .._model.tank_table import TankTable
from .._model.values import (
    POSITIVE,
    Array,
    Document,
    Indices,
    Mask,
    Number,
    Text,
    Texts,
    Value,
    checked,
    common_shape,
    in_shape,
)
from .._plugins.citation import versions
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each
from .._solver.evaluate import evaluate
from .hump import hump_passage, share_of_power_delivered
from .power_balance import (
    PLANING_FROUDE,
    TRIAL_FROUDES,
    speed_at_full_power,
    speeds_at_full_power,
    tabulate,
)
from .shaft_power import EFFICIENCY, USUAL_EFFICIENCY, Efficiency, shaft_power

# A smaller margin at the hump is within the doubt in the drag.
_SAFE_MARGIN = 0.25
_NEVER_PLANES = (
    "This power never planes: it cannot reach a volume Froude number of 1, below which "
    "no method applies."
)
_TOO_FAST = "This power would take it far beyond every method. Check its unit."
_NO_DRAG = "No method gives a drag at the speed that this power would reach."


@attrs.frozen(eq=False, repr=False)
class TopSpeed(Value):
    """Speeds in m/s at which the effective power needed is `power` × `efficiency`.

    Attributes:
        power: at the shaft, in W.
        estimate, low, high: by the estimate of the drag, and the ends of its band. NaN if the
            power cannot reach a volume Froude number of 1; `reason` says so.
        over_hump: whether the thrust exceeds the drag all the way from rest to a planing speed.
        hump_margin: the least of thrust / drag − 1 on the way through the hump, at `hump_speed`.
        stuck_speed: where the craft stops gaining speed if it is not over the hump; else NaN.
        comparison: every method at the estimated top speed.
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
    comparison: Comparison
    _speeds: dict[str, Number]
    _in_range: dict[str, Number]
    _context: Context = NO_CONTEXT

    @property
    def speeds(self) -> Mapping[str, Number]:
        """The top speed by each method, in m/s; NaN where it has none."""
        return MappingProxyType(self._speeds)

    @property
    def in_range(self) -> Mapping[str, Number]:
        """Whether each method is in range at its own top speed."""
        return MappingProxyType(self._in_range)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return self.comparison.faults

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        units, found = self._context.units, np.isfinite(self.estimate)
        every = [*_notices(self, units), *comparison_notices(self.comparison, units, among=found)]
        return self._context.gathered(every, np.shape(self.estimate))

    def available_power(self, speed: Number) -> Number:
        """The effective power in W that the propeller is taken to give at a speed in m/s."""
        return self.power * self.efficiency * share_of_power_delivered(speed, self.estimate)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        used = versions(each.method for each in self.comparison.predictions.values())
        nested = {"comparison": self.comparison.to_dict(), "notices": self.notices}
        return document({"versions": used}, fields_of(self) | nested)

    def __repr__(self) -> str:
        if np.ndim(self.estimate):
            return self._summary(
                f"shape {self.estimate.shape}", f"{self.over_hump.sum()} over the hump"
            )
        band = f"{self.estimate:.3g} m/s ({self.low:.3g} to {self.high:.3g})"
        return self._summary(self.reason or band, "" if self.over_hump else "not over the hump")


def top_speed(
    state: State,
    *,
    power: ArrayLike,
    efficiency: ArrayLike | None = None,
    methods: Selection = None,
    runs: TankTable | None = None,
    correction: bool = True,
) -> TopSpeed:
    """The top speed on an engine's shaft `power`, in W. The state's own speed is not used.

    `efficiency` is the overall propulsive one at top speed: effective power over shaft power.
    Without it, 0.5 is assumed, and the band is widened for 0.4 to 0.6. Both broadcast with the
    state. `methods`, `runs` and `correction` are as in `compare`.
    """
    require_type("state", state, State)
    if state.condition == "captive":
        raise InputError("A captive hull has no top speed. Give a load, lcg and vcg.")
    given_power = checked("power", power, POSITIVE)
    assumed = efficiency is None
    share = checked("efficiency", USUAL_EFFICIENCY if assumed else efficiency, EFFICIENCY)
    fleet = _Fleet.of(state, given_power, share, assumed, methods, runs, correction)

    with np.errstate(all="ignore"):
        tables = tabulate(fleet.ratios_by_estimate, 3, fleet.trial_speeds)
        top, low, high = speeds_at_full_power(fleet.ratios_by_estimate, fleet.trial_speeds, tables)
        hump = hump_passage(fleet.ratio_by_estimate, fleet.trial_speeds, tables[0], top)
        by_method = {
            label: fleet.top_speed_by(each) for label, each in track(fleet.methods.items())
        }

    def shaped(values: NDArray[np.generic]) -> Number:
        return in_shape(values, fleet.state.shape)

    in_range = {
        label: shaped(fleet.in_range(fleet.methods[label], speeds))
        for label, speeds in by_method.items()
    }
    return TopSpeed(
        power=given_power,
        efficiency=share,
        efficiency_assumed=assumed,
        estimate=shaped(top),
        low=shaped(low),
        high=shaped(high),
        over_hump=shaped(hump.margin > 0),
        hump_margin=shaped(hump.margin),
        hump_speed=shaped(hump.speed),
        stuck_speed=shaped(hump.stuck_speed),
        reason=shaped(_reasons(fleet, top, tables[0])),
        comparison=fleet.compared_at(top),
        speeds={label: shaped(speeds) for label, speeds in by_method.items()},
        in_range=in_range,
    )


@attrs.frozen(eq=False)
class _Fleet:
    """The craft of a state, flattened, each with its effective power and its trial speeds."""

    state: State
    available_power: Array
    efficiency_assumed: bool
    trial_speeds: Array
    methods: dict[str, Method]
    faults: dict[str, str]
    runs: TankTable | None
    correction: bool

    @classmethod
    def of(
        cls,
        state: State,
        power: Number,
        efficiency: Number,
        assumed: bool,
        selection: Selection,
        runs: TankTable | None,
        correction: bool,
    ) -> "_Fleet":
        boats = np.empty(attrs.evolve(state, speed=1.0).shape)
        given = {
            "the state": boats,
            "power": np.asarray(power),
            "efficiency": np.asarray(efficiency),
        }
        state = attrs.evolve(state, speed=np.ones(common_shape(given)))
        load = state.load / hull_count(state.hull)
        froude_per_speed = np.ravel(volume_froude(state.speed, load, state.water.density))
        trial_speeds = TRIAL_FROUDES[:, None] / froude_per_speed

        # A broken method is set aside at once, and not met again at every trial.
        planing_speed = PLANING_FROUDE / froude_per_speed[:1]
        first = attrs.evolve(at_points(state, np.arange(len(planing_speed))), speed=planing_speed)
        methods, faults = run_each(selection, lambda _, method: evaluate(method, first).method)
        available = np.broadcast_to(power * efficiency, state.shape).ravel()
        return cls(state, available, assumed, trial_speeds, methods, faults, runs, correction)

    def at(self, craft: Indices, speed: Array) -> State:
        return attrs.evolve(at_points(self.state, craft), speed=speed)

    def estimate_at(self, craft: Indices, speed: Array) -> Estimate:
        panel = panel_of(self.methods, self.runs)
        return Estimate(self.at(craft, speed), {}, panel, least_froude=0, corrected=self.correction)

    def ratio_by_estimate(self, craft: Indices, speed: Array) -> Array:
        return np.asarray(
            self.estimate_at(craft, speed).effective_power / self.available_power[craft]
        )

    def ratios_by_estimate(self, craft: Indices, speed: Array) -> Array:
        """Three rows: for the estimate, and for the slow and fast ends of its band."""
        power = shaft_power(
            self.estimate_at(craft, speed), Efficiency(1.0, self.efficiency_assumed)
        )
        curves = np.array([power.likely, power.high, power.low])
        return np.asarray(curves / self.available_power[craft])

    def top_speed_by(self, method: Method) -> Array:
        def ratio(craft: Indices, speed: Array) -> Array:
            needed = evaluate(method, self.at(craft, speed)).effective_power
            return np.asarray(needed / self.available_power[craft])

        (table,) = tabulate(ratio, 1, self.trial_speeds)
        return speed_at_full_power(ratio, self.trial_speeds, table)

    def all_at(self, speed: Array) -> State:
        """Every craft, in the state's own shape. One that has no speed runs at its first trial."""
        known = np.where(np.isnan(speed), self.trial_speeds[0], speed)
        return attrs.evolve(self.state, speed=known.reshape(self.state.shape))

    def in_range(self, method: Method, speed: Array) -> Mask:
        return np.asarray(
            np.ravel(evaluate(method, self.all_at(speed)).in_range) & np.isfinite(speed)
        )

    def compared_at(self, speed: Array) -> Comparison:
        state = self.all_at(speed)
        predictions = {label: evaluate(method, state) for label, method in self.methods.items()}
        return Comparison(state, predictions, self.faults, {}, self.runs, self.correction)


def _reasons(fleet: _Fleet, top: Array, table: Array) -> Texts:
    """Why each craft has no top speed; empty where it has one."""
    reasons = np.full(len(top), "", object)
    craft = np.flatnonzero(np.isnan(top))
    if not craft.size:
        return reasons
    ratios = table[:, craft]
    # The methods' own reason, at the first trial speed that had no drag.
    first_gap = fleet.trial_speeds[np.isnan(ratios).argmax(axis=0), craft]
    quoted = np.asarray(fleet.estimate_at(craft, first_gap).reason, object)
    reasons[craft] = np.select(
        [ratios[-1] < 1, ratios[0] >= 1, quoted != ""], [_TOO_FAST, _NEVER_PLANES, quoted], _NO_DRAG
    )
    return reasons


def _notices(result: TopSpeed, units: Units) -> Iterator[Notice]:
    reasons = np.asarray(result.reason, object)
    for reason in filter(None, dict.fromkeys(reasons.flat)):
        yield warning("no_top_speed", reason, reasons == reason)

    stuck = np.isfinite(result.stuck_speed)
    text = "It does not get over the hump."
    if np.size(stuck) == 1 and stuck.all():
        speed, margin = result.stuck_speed.item(), result.hump_margin.item()
        text = (
            f"It does not get over the hump: it sticks at {amount(speed, 'speed', units)}, and "
            f"lacks {-margin:.0%} of the thrust that planing needs."
        )
    if np.any(result.stuck_speed < 0.999 * result.estimate):
        text += " The top speed holds only if it is helped over."
    yield warning("stuck_at_hump", text, stuck)
    yield warning(
        "thin_hump_margin",
        "The margin at the hump is within the doubt in the drag, so it may not plane.",
        (result.hump_margin > 0) & (result.hump_margin < _SAFE_MARGIN),
    )
    yield warning(
        "open_band",
        "The likely range is open: at one end of it, no method gives a drag.",
        np.isfinite(result.estimate) & (np.isnan(result.low) | np.isnan(result.high)),
    )
    if result.efficiency_assumed:
        yield assumption("efficiency", "A propulsive efficiency of 0.5 (0.4 to 0.6 in the range).")
    yield assumption("thrust_at_rest", "Thrust at rest is twice that at top speed.")
