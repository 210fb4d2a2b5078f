"""The rules by which methods share the vote. Arrays have a row for each method."""

from collections.abc import Sequence

import numpy as np

from .._model.rules_of_thumb import PLANING_FROUDE
from .._model.shipped_runs import series_of
from .._model.values import Array, Mask, Number, Texts, smooth_step
from .._plugins.method import Method
from .._records.validity import nearness

# A weight this small beside the greatest is dropped, so that no wild value leaks into the mean.
_NEGLIGIBLE = 0.005
# The distance out of range at which a method has lost its vote: two transition widths.
FARTHEST_DISTANCE = float(np.log1p(2.0**2))
# The least validity of a method that carries on, where no other has any.
_CARRYING_ON = 0.25
# The hump's record holds up to the first volume Froude number, and planing's from the second.
_REGIMES = (1.5, PLANING_FROUDE)
# Runs of one model in one tank share its errors, so a series is worth this many runs at most.
_MOST_RUNS, _MOST_OF_YOURS = 4, 40
YOURS = "your runs"


def hump_share(froude: Number) -> Number:
    return smooth_step((_REGIMES[1] - froude) / (_REGIMES[1] - _REGIMES[0]))


def mean_square_error(errors: Array, counts: Array, series: Texts, cautious: float) -> Array:
    """Of each method. A run `counts` from 0 to 1, and each record starts with one cautious run."""
    squares = np.nan_to_num(errors) ** 2
    total, worth = np.full(len(errors), cautious**2), np.ones(len(errors))
    for name in dict.fromkeys(series):
        own = series == name
        count = counts[:, own].sum(axis=1)
        discount = 1 / (1 + count / (_MOST_OF_YOURS if name == YOURS else _MOST_RUNS))
        total += discount * (counts[:, own] * squares[:, own]).sum(axis=1)
        worth += discount * count
    return np.asarray(total / worth)


def validity(distances: Array, applicabilities: Array, carries_on: Mask) -> Array:
    """1 in range, and 0 far outside. Those that carry on take up what the rest have lost."""
    near = nearness(distances)
    earned = applicabilities * near * (1 - np.minimum(distances / FARTHEST_DISTANCE, 1) ** 2)
    if carries_on.all():
        return np.asarray(applicabilities * near)  # the nearest carry on
    unclaimed = 1 - earned.max(axis=0)
    least = np.maximum(near[carries_on], _CARRYING_ON * unclaimed)
    earned[carries_on] = applicabilities[carries_on] * least
    return np.asarray(earned)


def families_of(methods: Sequence[Method]) -> list[list[int]]:
    """The places of the methods that share a basis: one builds on another, or both on some runs."""
    families: list[tuple[set[str], list[int]]] = []
    for place, method in enumerate(methods):
        bases, members, unrelated = _bases(method), [place], []
        for family_bases, family in families:
            if family_bases & _bases(method):
                bases, members = bases | family_bases, family + members
            else:
                unrelated.append((family_bases, family))
        families = [*unrelated, (bases, members)]
    return [members for _, members in families]


def _bases(method: Method) -> set[str]:
    description = method.description
    bases = {description.name}
    if description.builds_on:
        bases.add(description.builds_on)
    if description.runs is not None:
        bases |= {f"runs of {series}" for series in series_of(description.runs)}
    return bases


def shared_out(weights: Array, families: Sequence[Sequence[int]], never_leads: Mask) -> Array:
    """Shares that sum to 1. A family together has the weight of its best member."""
    weights = weights.copy()
    if never_leads.any() and not never_leads.all():
        best_other = weights[~never_leads].max(axis=0)
        weights[never_leads] = np.minimum(weights[never_leads], best_other / 2)
    for family in families:
        if len(family) > 1:
            rows = list(family)
            weights[rows] *= weights[rows].max(axis=0) / (weights[rows].sum(axis=0) + 1e-300)
    kept = np.maximum(weights - _NEGLIGIBLE * weights.max(axis=0, initial=0), 0)
    total = kept.sum(axis=0)
    return np.asarray(kept / np.where(total > 0, total, 1))


def weighted_mean(shares: Array, values: Array) -> Array:
    """NaN where no method has a share. A value that has none may be anything."""
    counted = np.where(shares > 0, shares * values, 0)
    return np.where(shares.any(axis=0), counted.sum(axis=0), np.nan)
