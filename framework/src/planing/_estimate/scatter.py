"""What the estimate's errors on past series say of its error on a new one.

A run's error is the bias common to all series, plus an offset of its own series, plus its own
scatter: a random-effects model. A user's hull is a new series.
"""

import math
from typing import NamedTuple

import numpy as np

from .._model.values import Array, Texts
from .._records.record import cautious_error

NINE_IN_TEN = 1.645  # standard deviations each way
# Few series are known, so a prior one stands beside them. It has no bias, which shrinks the
# correction, and it is off by this much either way, which keeps a lucky few from narrowing the
# band. Trim is measured on only three series, and real bows and warp move it by 2° or more.
_PRIOR_OFFSET, _PRIOR_OFFSET_IN_TRIM = 0.1, 2.0


class Scatter(NamedTuple):
    """The error to expect; and the variance about it `between` series, and `within` one.

    `remoteness` is the rms of that of the runs behind them.
    """

    bias: float
    between: float
    within: float
    remoteness: float

    @property
    def variance(self) -> float:
        return self.between + self.within

    @property
    def correction(self) -> float:
        """The fraction which, added to the estimate, takes its bias away."""
        return math.expm1(-self.bias)


def remoteness_at(distance: Array) -> Array:
    """It grows ever more slowly with the distance out of range."""
    return np.log1p(distance * distance)


def scatter_of(errors: Array, remoteness: Array, series: Texts, quantity: str) -> Scatter:
    """Only the drag is taken to have a bias. For the rest, the variance is about zero."""
    known = np.isfinite(errors)
    tested = [known & (series == name) for name in dict.fromkeys(series[known])]
    if not tested:
        return Scatter(0.0, cautious_error(quantity) ** 2, 0.0, 0.0)
    means, count = np.array([errors[rows].mean() for rows in tested]), len(tested)
    spreads = [errors[rows].var(ddof=1) for rows in tested if rows.sum() > 1]
    within = float(np.mean(spreads)) if spreads else 0.0
    bias = float(means.sum() / (count + 1)) if quantity == "drag" else 0.0

    # The mean of a short series is off by its own runs' scatter too, which is counted apart.
    by_chance = sum(within / rows.sum() for rows in tested)
    offsets = max(float(((means - bias) ** 2).sum()) - by_chance, 0.0)
    prior = _PRIOR_OFFSET_IN_TRIM if quantity == "trim_deg" else _PRIOR_OFFSET
    between = (offsets + prior**2) / (count + 1)
    if quantity == "drag":
        between *= 1 + count / (count + 1) ** 2  # the bias is itself in doubt
    squares = [np.mean(remoteness[rows] ** 2) for rows in tested]
    return Scatter(bias, float(between), within, float(np.sqrt(np.mean(squares))))
