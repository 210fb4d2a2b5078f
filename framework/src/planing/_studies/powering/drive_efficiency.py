"""The shaft power behind a drag, by the boat's own drive."""

from collections.abc import Callable
from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import JUST_BEYOND, Efficiency
from ..._model.state import State
from ..._model.values import Number, Value
from ..._plugins.drive import Drive
from .matching import powered_craft
from .powering import Engine, powering_of
from .top_speed import top_speed_of

# Each pass cuts the error in the power about tenfold. A boat at rest is sized for a crawl, in m/s.
_PASSES, _FIRST_DRAG_RATIO, _CRAWLING = 6, 0.2, 0.1


@attrs.frozen(eq=False)
class DriveEfficiency(Value):
    """A drive is matched to its `boat`'s top speed, which is found only if this is asked."""

    boat: State
    engine: Engine
    estimator: Estimator

    @np.errstate(all="ignore")
    def at(self, estimate: Estimate) -> Efficiency:
        """Where the drive meets the estimate's drag. NaN for a boat that has no top speed."""
        powered = powered_craft(self.boat, self.engine, self.estimator)
        top = top_speed_of(powered).estimate
        propulsor = powered.powering.geared_for(top)
        beyond = estimate.state.speed > JUST_BEYOND * top
        if propulsor is None:
            return (powered.powering.efficiency or Efficiency())._replace(beyond_the_engine=beyond)
        power = propulsor.against(estimate.total_drag, estimate.state.speed, top).shaft_power
        efficiency = np.where(power == 0, 1, estimate.effective_power / power)
        assumed = powered.powering.drive_assumed
        return Efficiency(efficiency[()], assumed=assumed, beyond_the_engine=beyond)


class EngineToSuit(NamedTuple):
    """For each point, the drive that just makes its speed, and the efficiency that it has there."""

    drive: Drive
    efficiency: Efficiency


@np.errstate(all="ignore")
def engine_to_suit(
    boat: State, drive_of: Callable[[Number], Drive], estimator: Estimator
) -> EngineToSuit:
    """`drive_of` gives the drive with a power. Its appendages grow with that, so it is iterated."""
    speed = np.maximum(boat.speed, _CRAWLING)
    power = _FIRST_DRAG_RATIO * boat.load * speed / Efficiency().value
    for _ in range(_PASSES):
        powering = powering_of(attrs.evolve(boat, speed=speed), Engine(drive=drive_of(power)))
        assert powering.propulsor is not None
        drag = estimator.estimate(powering.state).total_drag
        needed = powering.propulsor.against(drag, speed, speed).shaft_power
        power = np.where(needed > 0, needed, power)[()]
    return EngineToSuit(drive_of(power), Efficiency(drag * speed / needed, assumed=False))
