"""The power at the shaft that a drag calls for, at one overall efficiency."""

from typing import NamedTuple

import numpy as np

from .._comparison.estimate import Estimate
from .._model.values import Domain, Number

EFFICIENCY = Domain(
    'a fraction above 0 and at most 1, such as 0.55 or "55%"', lambda x: (x > 0) & (x <= 1)
)
USUAL_EFFICIENCY, _POOR_EFFICIENCY, _GOOD_EFFICIENCY = 0.5, 0.4, 0.6


class Efficiency(NamedTuple):
    """Effective power over shaft power."""

    value: Number = USUAL_EFFICIENCY
    assumed: bool = True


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
        more = np.hypot(more, np.log(USUAL_EFFICIENCY / _POOR_EFFICIENCY))
        less = np.hypot(less, np.log(_GOOD_EFFICIENCY / USUAL_EFFICIENCY))
    likely = needed / efficiency.value
    return ShaftPower(likely, likely * np.exp(-less), likely * np.exp(more))
