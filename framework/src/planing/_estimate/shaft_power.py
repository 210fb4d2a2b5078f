"""The power at the shaft that a drag calls for, at one overall efficiency."""

from typing import NamedTuple, Protocol

import numpy as np

from .._model.rules_of_thumb import GOOD_EFFICIENCY, POOR_EFFICIENCY, USUAL_EFFICIENCY
from .._model.values import Domain, Number
from .estimate import Estimate

# A top speed that is typed back in, rounded, is not beyond the engine.
JUST_BEYOND = 1.002
EFFICIENCY = Domain(
    'a fraction above 0 and at most 1, such as 0.55 or "55%"', lambda x: (x > 0) & (x <= 1)
)


class Efficiency(NamedTuple):
    """Effective power over shaft power. Some points may be `beyond_the_engine`, if one is known."""

    value: Number = USUAL_EFFICIENCY
    assumed: bool = True
    beyond_the_engine: Number = False

    def at(self, estimate: Estimate) -> "Efficiency":
        return self


class EngineOfEfficiency(NamedTuple):
    """An engine of a `power` in W, with the same efficiency at every speed."""

    power: Number
    efficiency: Efficiency

    def at(self, estimate: Estimate) -> Efficiency:
        needed = estimate.effective_power / self.efficiency.value
        return self.efficiency._replace(beyond_the_engine=needed > JUST_BEYOND * self.power)


class EfficiencySource(Protocol):
    """One that is the same at every point, or a drive."""

    def at(self, estimate: Estimate) -> Efficiency: ...


class ShaftPower(NamedTuple):
    """In W, with the ends of its band."""

    likely: Number
    low: Number
    high: Number


def shaft_power(estimate: Estimate, efficiency: Efficiency) -> ShaftPower:
    needed = estimate.effective_power
    moving = needed != 0
    with np.errstate(all="ignore"):
        more = np.where(moving, np.log(estimate.high.effective_power / needed), 0)
        less = np.where(moving, np.log(needed / estimate.low.effective_power), 0)
    if efficiency.assumed:
        # The doubts in the drag and in the propeller are independent, so they add as squares.
        more = np.hypot(more, np.log(USUAL_EFFICIENCY / POOR_EFFICIENCY))
        less = np.hypot(less, np.log(GOOD_EFFICIENCY / USUAL_EFFICIENCY))
    likely = needed / efficiency.value
    return ShaftPower(likely, likely * np.exp(-less), likely * np.exp(more))
