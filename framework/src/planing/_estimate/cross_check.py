"""How many independent methods are in range. One needs no vote to be a cross-check."""

from collections.abc import Mapping

import numpy as np

from .._model.shipped_runs import series_of
from .._model.values import Indices, Mask
from .._plugins.method import Method
from .._solver.batch import refusal_of_condition
from .weighted_mean import WeightedMean


def independent_in_range(mean: WeightedMean, enough: int | None = None) -> Indices:
    """Methods that share a basis count as one. It is 0 where there is no estimate.

    Counting stops once every point has `enough`, which may spare solving those with no vote.
    """
    has_an_estimate = mean.weights("drag").any(axis=0)
    trusted, voters = mean.ensemble.trusted, mean.ensemble.voters
    methods = {n: each for n, each in trusted.items() if not refusal_of_condition(each, mean.state)}
    count = np.zeros(has_an_estimate.shape, np.intp)
    for family in sorted(_families(methods), key=lambda labels: voters.keys().isdisjoint(labels)):
        if enough is not None and np.all(count[has_an_estimate] >= enough):
            break
        any_inside = np.zeros(has_an_estimate.shape, bool)
        for label in sorted(family, key=lambda label: label not in voters):
            if not any_inside.all():
                any_inside |= _in_range(label, methods[label], mean)
        count += any_inside
    return np.where(has_an_estimate, count, 0)


def _in_range(label: str, method: Method, mean: WeightedMean) -> Mask:
    """A method that cannot feel a change keeps its bare hull's flag, unless the change takes those
    that can out of their range."""
    if mean.bare is None or method.kind == "force":
        return mean.members.member(label, method).in_range
    before, after = (
        each.rows(lambda member: member.broken_limit_count, 0) for each in (mean.bare, mean)
    )
    out_by_the_change = mean.mean_of("drag", np.where(after > before, 1.0, 0.0)) > 0.5
    return mean.bare.members.member(label, method).in_range & ~out_by_the_change


def _families(methods: Mapping[str, Method]) -> list[list[str]]:
    """The methods that share a basis: one builds on another, or both on some runs."""
    families: list[tuple[set[str], list[str]]] = []
    for label, method in methods.items():
        bases, labels, unrelated = _bases(method), [label], []
        for family_bases, family in families:
            if family_bases & _bases(method):
                bases, labels = bases | family_bases, family + labels
            else:
                unrelated.append((family_bases, family))
        families = [*unrelated, (bases, labels)]
    return [labels for _, labels in families]


def _bases(method: Method) -> set[str]:
    description = method.description
    bases = {description.name}
    if description.builds_on:
        bases.add(description.builds_on)
    if description.runs is not None:
        bases |= {f"runs of {series}" for series in series_of(description.runs)}
    return bases
