"""How fast a craft goes on its engine's power, and whether it gets over the hump.

1. Settle how it is powered: by a drive, a known speed or an efficiency (`matching`).
2. Search for the speed at which the drag meets the thrust (`power_balance`).
3. Put a band on it: from tests of real boats, or else from the drag's own band.
4. Check the thrust on the way there, through the hump (`hump`).

There are two thrusts. The search sizes the drive afresh for each trial speed, as if that were the
top speed. The check at the hump keeps it sized for the top speed that was found.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import Efficiency, shaft_power
from ..._model.state import State, require_type
from ..._model.tank_table import TankTable
from ..._model.values import Array, Indices, Number, Texts, in_shape
from ..._plugins.drive import Drive
from ..._plugins.registry import Selection
from .hump import hump_passage
from .matching import powered_craft
from .power_balance import TRIAL_FROUDES, Search
from .powered_craft import PoweredCraft
from .powering import Engine, Powering
from .top_speed_result import NEVER_PLANES, TopSpeed

_TOO_FAST = "This power would take it far beyond every method. Check its unit."
_HUMP = (
    "The known speed lies on the hump, where the drag hardly grows with speed: with the thrust to "
    "make it, this boat would go faster. Check it and the weight, give the lcg, or leave it out."
)
_NO_DRAG = "No method gives a drag at the speed that this power would reach."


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
    known_rpm: ArrayLike | None = None,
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
            with `known_load` in N; by default, its own. One factor is chosen to reproduce it. If
            none can, there is no top speed, and `reason` says why.
        known_rpm: the engines' at that speed. It sets a given propeller's effective pitch.
        methods, runs, correction: as in `compare`.
    """
    require_type("state", state, State)
    engine = Engine(
        power=power,
        efficiency=efficiency,
        drive=drive,
        known_speed=known_speed,
        known_power=known_power,
        known_load=known_load,
        known_rpm=known_rpm,
    )
    return top_speed_of(powered_craft(state, engine, Estimator.of(methods, runs, correction)))


@np.errstate(all="ignore")
def top_speed_of(powered: PoweredCraft) -> TopSpeed:
    powering, shape = powered.powering, powered.state.shape
    if powering.scatter is None and powering.known is None:
        found, low, high = _search_with_the_drags_band(powered)
    else:
        found = powered.search(powered.drag)
        low, high = powering.band(found.top_speed.reshape(shape))
    estimate = in_shape(found.top_speed, shape)
    hump = hump_passage(powered, found)

    return TopSpeed(
        power=powering.power,
        efficiency=_efficiency(powering, estimate),
        efficiency_assumed=powering.efficiency_assumed,
        estimate=estimate,
        low=in_shape(np.ravel(low), shape),
        high=in_shape(np.ravel(high), shape),
        over_hump=in_shape(hump.margin > 0, shape),
        hump_margin=in_shape(hump.margin, shape),
        hump_speed=in_shape(hump.speed, shape),
        stuck_speed=in_shape(hump.stuck_speed, shape),
        reason=in_shape(_reasons(powered, found), shape),
        comparison=None,
        speeds={},
        in_range={},
        fleet=powered,
        cautious_margin=in_shape(hump.cautious_margin, shape),
    )


def _efficiency(powering: Powering, top_speed: Number) -> Number:
    if powering.efficiency is not None:
        return powering.efficiency.value
    each = powering.thrust_at_top_speed(top_speed) * top_speed / powering.power
    if not powering.drive_assumed:
        return each
    # Programs that give only a power expect one number.
    found = np.extract(np.isfinite(each), each)
    return float(found.mean()) if found.size else Efficiency().value


def _search_with_the_drags_band(powered: PoweredCraft) -> tuple[Search, Array, Array]:
    """With only an efficiency to go on, the band's ends are the top speeds against the drag's.

    One search finds all three, on three copies of the craft: with the likely drag, the greatest
    and the least.
    """
    doubt = Efficiency(1.0, assumed=powered.powering.efficiency_assumed)
    count = len(powered.unit_speed)

    def drag(places: Indices, speed: Array) -> Array:
        copy, craft = np.divmod(places, count)
        # The copies are often tried at the same speeds, and one estimate serves them all.
        trials = np.column_stack([craft, speed])
        _, first, same = np.unique(trials, axis=0, return_index=True, return_inverse=True)
        power = shaft_power(powered.estimate(powered.at(craft[first], speed[first])), doubt)
        by_copy = np.array([power.likely, power.high, power.low])
        return np.asarray(by_copy[copy, same.ravel()] / speed)

    found = powered.search(drag, copies=3)
    likely, slowest, fastest = np.split(found.top_speed, 3)
    return Search(likely, found.ratios[:, :count]), slowest, fastest


def _reasons(powered: PoweredCraft, found: Search) -> Texts:
    """Why each craft has no top speed; empty where it has one."""
    reasons = np.full(len(found.top_speed), "", object)
    craft = np.flatnonzero(np.isnan(found.top_speed))
    if not craft.size:
        return reasons
    ratios = found.ratios[:, craft]
    # The methods' own reason, at the first trial speed that had no drag.
    first_gap = TRIAL_FROUDES[np.isnan(ratios).argmax(axis=0)] * powered.unit_speed[craft]
    quoted = np.asarray(powered.estimate(powered.at(craft, first_gap)).reason, object)
    reasons[craft] = np.select(
        [ratios[-1] < 1, ratios[0] >= 1, quoted != ""], [_TOO_FAST, NEVER_PLANES, quoted], _NO_DRAG
    )
    reasons[np.broadcast_to(powered.powering.is_no_top_speed, powered.state.shape).ravel()] = _HUMP
    return reasons
