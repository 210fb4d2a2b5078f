"""The shaft power behind a drag, by the boat's own drive."""

import attrs
import numpy as np

from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import Efficiency
from ..._model.state import State
from ..._model.values import Value
from .powered_craft import powered_craft
from .powering import Engine
from .top_speed import top_speed_of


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
        if propulsor is None:
            return powered.powering.efficiency or Efficiency()
        power = propulsor.against(estimate.total_drag, estimate.state.speed, top).shaft_power
        efficiency = np.where(power == 0, 1, estimate.effective_power / power)
        return Efficiency(efficiency[()], assumed=False)
