"""What the estimate's errors on past series say of its error on a new one.

A run's error is the bias common to all series, plus an offset of its own series, plus its own
scatter: a random-effects model. A user's hull is a new series.
"""

from typing import NamedTuple

import numpy as np

from .._model.values import Array, Texts
from .._records.record import cautious_error
from .weights import YOURS

NINE_IN_TEN = 1.645  # standard deviations each way
# Few series are known, so a prior one stands beside them. It has no bias, which shrinks the
# correction, and it is off by this much either way, which keeps a lucky few from narrowing the
# band. Trim is measured on only three series, and real bows and warp move it by 2° or more.
_PRIOR_OFFSET, _PRIOR_OFFSET_IN_TRIM = 0.1, 2.0
# The user's runs: how many they can be worth, and as how many runs the shipped scatter counts
# beside theirs.
_MOST_OF_YOURS, _SHIPPED_WORTH = 40, 4
# No tank repeats itself better than this share of the cautious error.
_REPEATABILITY = 0.1


class Scatter(NamedTuple):
    """The error to expect, and the variance about it.

    `distance` is the rms distance out of range of the runs behind them.
    """

    bias: float
    variance: float
    distance: float


def scatter_of(errors: Array, distances: Array, series: Texts, quantity: str) -> Scatter:
    """Only the drag is taken to have a bias. For the rest, the variance is about zero."""
    with_bias, cautious = quantity == "drag", cautious_error(quantity)
    prior = _PRIOR_OFFSET_IN_TRIM if quantity == "trim_deg" else _PRIOR_OFFSET
    known = np.isfinite(errors)
    shipped = [known & (series == name) for name in dict.fromkeys(series[known]) if name != YOURS]
    means, count = np.array([errors[rows].mean() for rows in shipped]), len(shipped)
    spreads = [errors[rows].var(ddof=1) for rows in shipped if rows.sum() > 1]
    within = float(np.mean(spreads)) if spreads else 0.0

    bias = float(means.sum() / (count + 1)) if with_bias else 0.0
    between = cautious**2
    if shipped:
        # The mean of a short series is off by its own runs' scatter too, which is counted apart.
        by_chance = sum(within / rows.sum() for rows in shipped)
        offsets = max(float(((means - bias) ** 2).sum()) - by_chance, 0.0)
        between = (offsets + prior**2) / (count + 1)
    if with_bias:
        between *= 1 + count / (count + 1) ** 2  # the bias is itself in doubt

    tested = [*shipped, known & (series == YOURS)]
    squares = [np.mean(distances[rows] ** 2) for rows in tested if rows.any()]
    distance = float(np.sqrt(np.mean(squares))) if squares else 0.0
    yours = errors[tested[-1]]
    if not yours.size:
        return Scatter(bias, between + within, distance)

    # The user's own runs measure their series' offset, and take over as they grow in number.
    within = max(within, (_REPEATABILITY * cautious) ** 2)
    within = (_SHIPPED_WORTH * within + yours.size * yours.var()) / (
        _SHIPPED_WORTH + yours.size - 1
    )
    trust = between / (between + within / min(yours.size, _MOST_OF_YOURS))
    offset, variance = bias + trust * (yours.mean() - bias), (1 - trust) * between + within
    if with_bias:
        return Scatter(float(offset), float(variance), distance)
    return Scatter(0.0, float(variance + offset**2), distance)
