"""The result of a search for the top speed. Most of it is worked out only when asked for."""

import functools
from collections.abc import Callable, Iterator, Mapping

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._comparison.comparison import Comparison, comparison_by
from ..._comparison.notices import NO_CROSS_CHECK
from ..._estimate.estimate import Estimate
from ..._model.display import Units, amount
from ..._model.errors import InputError
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, warning
from ..._model.plain import document
from ..._model.rules_of_thumb import (
    LEAST_TOP_OVER_HUMP_SPEED,
    NEAR_MISS_AT_THE_HUMP,
    SAFE_HUMP_MARGIN,
)
from ..._model.values import (
    Array,
    Document,
    Indices,
    Mask,
    Number,
    Text,
    Value,
    in_shape,
    read_only,
)
from ..._plugins.citation import versions
from ..._plugins.drive import Drive
from ...hooks import Propulsion
from .hump import lowest_planing_speed
from .known_speed import carried_too_far
from .powered_craft import PoweredCraft
from .propulsor import drive_notices, on_demand

NEVER_PLANES = "This power never planes: it cannot reach the start of the hump."


@attrs.frozen(eq=False, repr=False)
class TopSpeed(Value):
    """The speed in m/s at which the thrust at full throttle meets the drag.

    Attributes:
        power: of all the engines, in W.
        efficiency: effective power over `power`, at top speed. With a drive it includes that
            drive's calibration, so it is no propeller's efficiency. With a drive that was assumed,
            it is the mean over all the craft.
        estimate, low, high: the top speed and the ends of its band; NaN where `reason` says why.
        over_hump: whether the thrust exceeds the drag all through the hump.
        hump_margin: the least of thrust / drag − 1 on the way through the hump, at `hump_speed`.
        stuck_speed: where the craft stops gaining speed if it is not over the hump; else NaN.
    """

    power: Array
    efficiency: Array
    efficiency_assumed: bool
    estimate: Array
    low: Array
    high: Array
    over_hump: Mask
    hump_margin: Array
    hump_speed: Array
    stuck_speed: Array
    reason: Text
    # A program that builds a result itself gives these three. A search leaves them empty, and they
    # are worked out from its craft on demand.
    _comparison: Comparison | None
    _speeds: dict[str, Number]
    _in_range: dict[str, Number]
    _powered: PoweredCraft | None = attrs.field(default=None, alias="fleet")  # as released
    _cautious_margin: Number = np.nan
    _context: Context = NO_CONTEXT

    @property
    def drive(self) -> Drive | None:
        """The drive that was given or assumed, if any."""
        return None if self._powered is None else self._powered.powering.drive

    @property
    def rpm(self) -> Array:
        """The engines', at top speed."""
        return self._shaped(self._propulsion.rpm)

    @property
    def slip(self) -> Array:
        """The propeller's apparent slip at top speed, as a fraction."""
        return self._shaped(self._propulsion.slip)

    @property
    def suitable_pitch(self) -> Array:
        """In m: that with which the engine would just reach its rated rpm."""
        with np.errstate(all="ignore"):
            return self._shaped(on_demand(self._propulsion.suitable_pitch))

    @property
    def propeller(self) -> Mapping[str, Array]:
        """The "diameter" and "pitch" in m, and the "gear_ratio": as given, or as sized to suit."""
        sizes = self._propulsion.sizes
        return {name: self._shaped(sizes.get(name, np.nan)) for name in _OF_A_PROPELLER}

    @property
    def nozzle_diameter(self) -> Array:
        """Of each waterjet, in m: as given, or as sized to suit."""
        return self._shaped(self._propulsion.sizes.get("nozzle_diameter", np.nan))

    @functools.cached_property
    def lowest_planing_speed(self) -> Array:
        """In m/s. Any slower, it falls off the plane; NaN if it cannot hold the plane at all."""
        lowest = lowest_planing_speed(self._boats, np.ravel(self.estimate))
        return self._shaped(lowest.reshape(np.shape(self.estimate)))

    @functools.cached_property
    def running(self) -> Estimate:
        """The estimate at top speed, with its drag and trim: `comparison.estimate`, but sooner."""
        return self._boats.estimate(self._boats.all_at(np.ravel(self.estimate)))

    @functools.cached_property
    def comparison(self) -> Comparison:
        """Every method at the estimated top speed."""
        if self._comparison is not None:
            return self._comparison
        return comparison_by(self._boats.estimator, self._boats.all_at(np.ravel(self.estimate)))

    @property
    def speeds(self) -> Mapping[str, Array]:
        """The top speed in m/s by each method's own drag; NaN where it has none."""
        return _OnDemand(self._labels, self._speed_by)

    @property
    def in_range(self) -> Mapping[str, Mask]:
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
        found += carried_too_far(powering, self.estimate)
        if powering.drive is not None and powering.efficiency is None:
            found += drive_notices(powering.drive, self._propulsion, self.running.state)
        for notice in self._boats.notices(self.running, units, among=np.isfinite(self.estimate)):
            # Real boats stand behind this answer, which is a better check than a second method.
            checked_at_sea = notice.kind == NO_CROSS_CHECK and powering.scatter is not None
            found.append(attrs.evolve(notice, severity="remark") if checked_at_sea else notice)
        return self._context.gathered(found, np.shape(self.estimate))

    def available_power(self, speed: Number) -> Array:
        """The effective power in W that full throttle gives at a speed in m/s."""
        power: Array = speed * self._boats.powering.thrust(speed, self.estimate)
        return power

    def estimate_at(self, speed: ArrayLike) -> Estimate:
        """The estimate for the boat with its drive on, at other speeds in m/s."""
        return self._boats.estimate(attrs.evolve(self._boats.state, speed=speed))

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
    def _boats(self) -> PoweredCraft:
        if self._powered is None:
            raise InputError(
                "This result was built by hand.", remedy="Get one from planing.top_speed."
            )
        return self._powered

    @property
    def _labels(self) -> list[str]:
        return list(self._powered.estimator.methods if self._powered else self._speeds)

    @functools.cached_property
    def _propulsion(self) -> Propulsion:
        propulsor = self._boats.powering.propulsor
        if propulsor is None:
            return Propulsion(thrust=np.nan, shaft_power=np.nan)
        return propulsor.full_throttle(self.estimate, self.estimate)

    def _shaped(self, values: Number) -> Array:
        return read_only(np.where(np.isnan(self.estimate), np.nan, values)[()])

    @functools.cached_property
    def _found_speeds(self) -> dict[str, Number]:
        return dict(self._speeds)

    def _speed_by(self, label: str) -> Number:
        if label not in self._found_speeds:
            powered = self._boats

            def drag(craft: Indices, speed: Array) -> Array:
                return powered.estimator.prediction(label, powered.at(craft, speed)).total_drag

            found = powered.search(drag)
            self._found_speeds[label] = in_shape(found.top_speed, powered.state.shape)
        return self._found_speeds[label]

    def _is_in_range(self, label: str) -> Number:
        if label in self._in_range:
            return self._in_range[label]
        speed = self._speed_by(label)
        there = self._boats.estimator.prediction(label, self._boats.all_at(np.ravel(speed)))
        return there.in_range & np.isfinite(speed)


_IN_JSON = (
    "power", "efficiency", "efficiency_assumed", "estimate", "low", "high", "over_hump",
    "hump_margin", "hump_speed", "stuck_speed", "reason", "speeds", "in_range", "drive", "rpm",
    "slip", "suitable_pitch", "propeller", "nozzle_diameter", "lowest_planing_speed", "notices",
)  # fmt: skip
_OF_A_PROPELLER = ("diameter", "pitch", "gear_ratio")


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

    # As a read-only dictionary has them.
    def __reversed__(self) -> Iterator[str]:
        return reversed(self.labels)

    def __or__(self, other: Mapping[str, Number]) -> dict[str, Number]:
        return {**self, **other}

    def __ror__(self, other: Mapping[str, Number]) -> dict[str, Number]:
        return {**other, **self}

    def copy(self) -> dict[str, Number]:
        return dict(self)


def craft_behind(result: TopSpeed) -> PoweredCraft:
    return result._boats  # noqa: SLF001 (this module's own, and no part of the public class)


def _notices(result: TopSpeed, cautious_margin: Number, units: Units) -> Iterator[Notice]:
    reasons = np.asarray(result.reason, object)
    for reason in filter(None, dict.fromkeys(reasons.flat)):
        yield warning("no_top_speed", reason, reasons == reason)
    stuck = np.isfinite(result.stuck_speed)
    off_the_plane = np.isfinite(result.estimate) & (result.hump_margin <= 0) & ~stuck
    yield warning("never_planes", NEVER_PLANES, off_the_plane)

    yield from _hump_notices(result, cautious_margin, units)
    yield warning(
        "open_band",
        "The likely range is open: at one end of it, no method gives a drag.",
        np.isfinite(result.estimate) & (np.isnan(result.low) | np.isnan(result.high)),
    )


def _hump_notices(result: TopSpeed, cautious_margin: Number, units: Units) -> Iterator[Notice]:
    margin, stuck = result.hump_margin, np.isfinite(result.stuck_speed)
    thin = result.over_hump & ((margin < SAFE_HUMP_MARGIN) | (cautious_margin < 0))
    known_to_plane = margin >= craft_behind(result).powering.least_hump_margin
    known_to_plane &= result.estimate > LEAST_TOP_OVER_HUMP_SPEED * result.hump_speed
    # How a boat takes the hump turns on its lcg, so a guess at that cannot condemn it.
    in_doubt = stuck & result.running.state.lcg_assumed & (margin > -NEAR_MISS_AT_THE_HUMP)

    text = "It does not get over the hump."
    if np.size(stuck) == 1 and stuck.all():
        text = (
            "It does not get over the hump: it sticks by "
            f"{amount(result.stuck_speed.item(), 'speed', units)}, and lacks "
            f"{-margin.item():.0%} of the thrust that planing needs."
        )
    if np.any(result.stuck_speed < 0.999 * result.estimate):
        text += " The top speed holds only if it is helped over."
    yield warning("stuck_at_hump", text, stuck & ~in_doubt & ~known_to_plane)
    text = "The margin at the hump is within the doubt in the drag and thrust, so it may not plane."
    yield warning("thin_hump_margin", text, (in_doubt | thin) & ~known_to_plane)
    text = "That it gets over the hump. Its margin there is thin, but so is that of such boats."
    yield assumption("planes", text, (stuck | thin) & known_to_plane)
