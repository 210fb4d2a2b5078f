"""How the methods' weights become shares of one vote."""

from collections.abc import Sequence

import numpy as np

from .._model.shipped_runs import series_of
from .._model.values import Array
from .._plugins.method import Method

# A weight this small beside the greatest is dropped, so that no wild value leaks into the mean.
_NEGLIGIBLE = 0.005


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


def shared_out(weights: Array, families: list[list[int]]) -> Array:
    """Shares that sum to 1, from a row of weights for each method.

    A family together has the weight of its best member.
    """
    weights = weights.copy()
    for rows in families:
        if len(rows) > 1:
            weights[rows] *= weights[rows].max(axis=0) / (weights[rows].sum(axis=0) + 1e-300)
    kept = np.maximum(weights - _NEGLIGIBLE * weights.max(axis=0, initial=0), 0)
    total = kept.sum(axis=0)
    return np.asarray(kept / np.where(total > 0, total, 1))
