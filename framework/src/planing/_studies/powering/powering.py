"""How a boat is powered, from whatever its owner knows.

The more that is known, the narrower the band: a kind of drive, then its propeller, then a speed
that the boat has really made. An overall efficiency may stand in for all of these.
"""

from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.scatter import NINE_IN_TEN
from ..._estimate.shaft_power import EFFICIENCY, Efficiency
from ..._model.errors import InputError, MissingError
from ..._model.notice import Notice, assumption, remark
from ..._model.rules_of_thumb import (
    DOUBT_OF_A_KNOWN_SPEED,
    DOUBT_OF_CARRYING_IT,
    GOOD_EFFICIENCY,
    POOR_EFFICIENCY,
    STATIC_THRUST_RATIO,
    USUAL_EFFICIENCY,
)
from ..._model.state import State, require_type
from ..._model.values import POSITIVE, Array, Domain, Indices, Number, Value, at_places, checked
from ..._plugins.drive import Drive
from ..._plugins.registry import drive as find_drive
from .propulsor import Propulsor, assumed_drive, calibration_of, installed, on_demand, shape_with

_RPM = Domain("an engine's rpm, from 300 to 60,000", lambda rpm: (rpm >= 300) & (rpm <= 60_000))
USUAL_EFFICIENCY_NOTICE = assumption(
    "efficiency",
    f"A propulsive efficiency of {USUAL_EFFICIENCY:g} ({POOR_EFFICIENCY:g} to {GOOD_EFFICIENCY:g} "
    "in the range).",
)


@attrs.frozen(eq=False, kw_only=True)
class Engine(Value):
    """What the user says of it: the arguments of `top_speed`, as they were given.

    A case may also describe the `known_boat`, if the known speed was made before some change.
    """

    power: Number = None
    efficiency: Number = None
    drive: Drive | None = None
    known_speed: Number = None
    known_power: Number = None
    known_load: Number = None
    known_rpm: Number = None
    known_boat: "KnownBoat | None" = None

    @property
    def known(self) -> "KnownSpeed | None":
        power, load, rpm = self.known_power, self.known_load, self.known_rpm
        if self.known_speed is not None:
            return KnownSpeed(
                speed=checked("known_speed", self.known_speed, POSITIVE),
                power=None if power is None else checked("known_power", power, POSITIVE),
                load=None if load is None else checked("known_load", load, POSITIVE),
                rpm=None if rpm is None else checked("known_rpm", rpm, _RPM),
            )
        if power is not None or load is not None or rpm is not None:
            raise InputError(
                "A known power, weight or rpm goes with a known speed.",
                field="known_speed",
                remedy="Give that too.",
            )
        return None


class KnownBoat(NamedTuple):
    """The boat and its engine, as they were when it made the known speed."""

    state: State
    engine: Engine


@attrs.frozen(eq=False, kw_only=True)
class KnownSpeed(Value):
    """A top speed that the boat has made, on a power and with a load; None stands for its own."""

    speed: Number
    power: Number = None
    load: Number = None
    rpm: Number = None


@attrs.frozen(eq=False, kw_only=True)
class Powering(Value):
    """A boat with its drive installed.

    Either `efficiency` sets the thrust at top speed, or it is None and the `propulsor` does.

    Attributes:
        scatter: that of ln(top speed); without one, the band follows from the drag's.
        least_hump_margin: with so much, such a boat is known to plane.
        is_no_top_speed: no thrust would make the `known` speed the boat's top speed.
        drag_is_in_doubt: the known speed was set by the rpm limit, and this is another boat.
    """

    state: State
    power: Number
    drive: Drive | None
    propulsor: Propulsor | None
    efficiency: Efficiency | None
    scatter: Number = None
    least_hump_margin: Number = np.inf
    parts_given: bool = False
    known: KnownSpeed | None = None
    is_no_top_speed: Number = False
    drag_is_in_doubt: Number = False
    notices: tuple[Notice, ...] = ()

    @property
    def efficiency_assumed(self) -> bool:
        """Whether it is neither given, nor matched to a known speed."""
        return self.known is None and (self.efficiency is None or self.efficiency.assumed)

    @property
    def drive_assumed(self) -> bool:
        """Whether it stands in for one that was not named, and no known speed has corrected it."""
        if self.drive is None or self.known is not None:
            return False
        return self.drive.method.description.stands_in

    def of_some(self, craft: Indices, shape: tuple[int, ...]) -> "Powering":
        """Its power and thrust, for some places among the flattened craft."""

        def some(values: Number) -> Number:
            return at_places(values, shape, craft)

        efficiency = self.efficiency and self.efficiency._replace(value=some(self.efficiency.value))
        propulsor = self.propulsor and self.propulsor.of_some(craft, shape)
        return attrs.evolve(
            self, power=some(self.power), efficiency=efficiency, propulsor=propulsor
        )

    def thrust_at_top_speed(self, speed: Number) -> Number:
        """In N, if this were the top speed. Parts that were not given are sized for it."""
        if self.efficiency is not None:
            return self.power * self.efficiency.value / speed
        assert self.propulsor is not None
        return self.propulsor.thrust(speed, speed)

    def geared_for(self, top_speed: Number) -> Propulsor | None:
        """The drive, with the factor that gives `thrust_at_top_speed` there."""
        if self.propulsor is None or self.efficiency is None:
            return self.propulsor
        own = self.propulsor.full_throttle(top_speed, top_speed).thrust
        return attrs.evolve(self.propulsor, factor=self.thrust_at_top_speed(top_speed) / own)

    def thrust(self, speed: Number, top_speed: Number) -> Number:
        """In N, at full throttle on the way to the top speed."""
        if (propulsor := self.geared_for(top_speed)) is not None:
            return propulsor.thrust(speed, top_speed)
        # With no drive to ask, it rises in a line toward rest, as a propeller's does.
        share_of_top_speed = speed / top_speed
        slower = STATIC_THRUST_RATIO - (STATIC_THRUST_RATIO - 1) * share_of_top_speed
        thrust_ratio = np.where(share_of_top_speed < 1, slower, 1 / share_of_top_speed)
        return self.thrust_at_top_speed(top_speed) * thrust_ratio

    def cautious_thrust(self, speed: Number, top_speed: Number) -> Number:
        """With the drive's least thrust, and no credit from its calibration."""
        if (propulsor := self.geared_for(top_speed)) is None:
            return self.thrust(speed, top_speed)
        answer = propulsor.full_throttle(speed, top_speed)
        least = answer.thrust if answer.least_thrust is None else on_demand(answer.least_thrust)
        return np.minimum(propulsor.factor, 1) * least

    def band(self, top_speed: Array) -> tuple[Array, Array]:
        scatter = self.scatter
        if self.known is not None:
            carried = DOUBT_OF_CARRYING_IT * np.log(top_speed / self.known.speed)
            usual = 0 if scatter is None else scatter
            narrowed = np.hypot(DOUBT_OF_A_KNOWN_SPEED, carried)
            scatter = np.where(self.drag_is_in_doubt, np.maximum(usual, narrowed), narrowed)
        half_width = NINE_IN_TEN * scatter
        low, high = top_speed * np.exp(-half_width), top_speed * np.exp(half_width)
        if self.parts_given and self.propulsor is not None:
            zero_slip = self.propulsor.full_throttle(top_speed, top_speed).zero_slip_speed
            high = np.maximum(np.fmin(high, zero_slip), top_speed)
        return low, high


def powering_of(state: State, engine: Engine) -> Powering:
    power, efficiency, drive = engine.power, engine.efficiency, engine.drive
    if drive is not None:
        require_type("drive", drive, Drive)
        if power is not None:
            drive = find_drive(drive, power=power)
    elif power is None:
        raise MissingError(
            "There is no power.", field="power", remedy="Give a power, or a drive with its power."
        )
    power = checked("power", power, POSITIVE) if drive is None else drive.power
    drive = drive or assumed_drive(state, power)
    shape_with(state, drive, power=power)

    given = None
    if efficiency is not None:
        given = Efficiency(checked("efficiency", efficiency, EFFICIENCY), assumed=False)
    if drive is None:
        text = f"Thrust at rest is {STATIC_THRUST_RATIO:g} times that at top speed."
        notices = [assumption("thrust_at_rest", text)]
        if given is None:
            notices.append(USUAL_EFFICIENCY_NOTICE)
        return Powering(
            state=state, power=power, drive=None, propulsor=None,
            efficiency=given or Efficiency(), notices=tuple(notices),
        )  # fmt: skip

    calibration = calibration_of(drive, state)
    propulsor = Propulsor.of(drive, state, calibration.factor)
    if given is not None:
        if calibration.parts_given:
            raise InputError(
                "A propeller or nozzle sets the efficiency.",
                field="efficiency",
                remedy="Give one or the other.",
            )
        note = assumption("thrust_at_rest", "Below top speed, the thrust of a drive sized to suit.")
        return Powering(
            state=state,
            power=power,
            drive=drive,
            propulsor=propulsor,
            efficiency=given,
            notices=(note,),
        )
    fitted, assumed = installed(state, drive)
    return Powering(
        state=fitted, power=power, drive=drive, propulsor=propulsor, efficiency=None,
        scatter=calibration.scatter, parts_given=calibration.parts_given,
        least_hump_margin=calibration.least_hump_margin if state.lcg_assumed else np.inf,
        notices=(*assumed, remark("calibration", calibration.note)),
    )  # fmt: skip
