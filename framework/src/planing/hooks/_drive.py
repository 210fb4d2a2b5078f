"""What a drive is asked, and what it answers."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType

import attrs

from .._model.loads import AirDrag, Attachment, Thrust
from .._model.notice import Notice
from .._model.values import Number


@attrs.frozen(eq=False, kw_only=True)
class Inflow:
    """Where a drive works, in SI. The numbers broadcast with each other and with its parameters.

    Attributes:
        speed: the boat's, from zero up.
        design_speed: the boat's top speed. Parts that the user did not give are sized for it.
        density: the water's.
        length: the hull's; NaN if it is not known.
    """

    speed: Number
    design_speed: Number
    density: Number
    length: Number = math.nan


@attrs.frozen(eq=False, kw_only=True)
class Propulsion:
    """What all the engines give and take together. What a drive cannot say stays NaN.

    Attributes:
        thrust: in N, net of any suction on the hull.
        shaft_power: in W, where the engines are rated.
        rpm: the engines'.
        fuel_flow: in m³/s. A motor gives its `battery_power` instead, in W.
        endurance: in s, on the fuel or charge aboard.
        slip: 1 − speed / (pitch × the propeller's turns a second).
        suitable_pitch: in m, the pitch with which the engine would just reach its rated rpm.
        zero_slip_speed: in m/s, pitch × the most turns a second that the engine allows.
        sizes: those of its parts, given or sized to suit, by the names of its parameters. A
            propeller has "diameter", "pitch" and "gear_ratio".
        least_thrust: the thrust at full throttle on the most cautious view; by default, `thrust`.
        details: as in `Forces`, for the drive's limits.
        notices: what the user should hear, if this is how the boat runs at top speed.
        cavitation: the thrust over that at which cavitation sets in. A design keeps it within
            `cavitation_limit`, which a drive that is meant to cavitate leaves NaN.
        suitable_parts: better values for other parameters, such as a blade area that would not
            cavitate at this thrust. A design takes those that the user has not given.
        weight_flow: in N/s, the weight of the fuel, or of the battery, that a second takes.

    A costly `suitable_pitch`, `least_thrust` or `cavitation` may be a function of no arguments,
    as may `suitable_parts` and `notices`.
    """

    thrust: Number
    shaft_power: Number
    rpm: Number = math.nan
    fuel_flow: Number = math.nan
    battery_power: Number = math.nan
    endurance: Number = math.nan
    slip: Number = math.nan
    suitable_pitch: Number = math.nan
    zero_slip_speed: Number = math.nan
    sizes: Mapping[str, Number] = MappingProxyType({})
    least_thrust: Number = None
    details: Mapping[str, Number | Callable[[], Number]] = MappingProxyType({})
    notices: tuple[Notice, ...] | Callable[[], tuple[Notice, ...]] = ()
    cavitation: Number = math.nan
    cavitation_limit: Number = math.nan
    suitable_parts: Mapping[str, Number] | Callable[[], Mapping[str, Number]] = MappingProxyType({})
    weight_flow: Number = math.nan


@attrs.frozen(eq=False, kw_only=True)
class Installation:
    """What a drive brings to a boat. The boat keeps any `thrust` or `air_drag` of its own.

    Only the drag of the `appendages` counts, since the `thrust` line stands for their moment.
    `notices` say what was assumed. A drive that only stands in names the one that it `stands_for`
    on a lone boat, whose parts a design can then choose.
    """

    appendages: tuple[Attachment, ...] = ()
    thrust: Thrust | None = None
    air_drag: AirDrag | None = None
    notices: tuple[Notice, ...] = ()
    stands_for: str = ""


@attrs.frozen(eq=False, kw_only=True)
class Calibration:
    """How a drive's predictions have compared with real boats.

    Attributes:
        factor: on its thrust, so that the estimate's drag gives their top speeds.
        scatter: the rms of ln(predicted / measured) in top speed, on boats it was not fitted to.
        parts_given: the user has described the propeller or nozzle, so nothing is sized to suit.
        least_hump_margin: the least that is worked out, from a brochure, for real boats that do
            plane. A boat with more is not warned of the hump, unless its lcg is known.
        note: what this rests on, for the user.
        group: a name for the boats that set `factor`, if drives of several kinds share them.
    """

    factor: Number = 1.0
    scatter: Number = 0.15
    parts_given: bool = False
    least_hump_margin: Number = math.inf
    note: str = "The drive is calibrated on no real boat."
    group: Number = ""


@attrs.frozen(eq=False, kw_only=True)
class MatchedRun:
    """What a drive learns from a run at full throttle that the boat has really made.

    Attributes:
        parameters: new values for some of its own, with which it runs as the boat did.
        on_the_rpm_limit: the engine was held at its greatest rpm, so that the speed tells more of
            the pitch than of the drag.
    """

    parameters: Mapping[str, Number] = MappingProxyType({})
    on_the_rpm_limit: Number = False
