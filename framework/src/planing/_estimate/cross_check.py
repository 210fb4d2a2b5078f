"""How many independent methods are in range. One needs no vote to be a cross-check."""

from collections.abc import Mapping

import numpy as np

from .._model.shipped_runs import series_of
from .._model.values import Indices, Mask
from .._plugins.method import Method
from .weighted_mean import WeightedMean


def independent_in_range(mean: WeightedMean) -> Indices:
    """Methods that share a basis count as one. It is 0 where there is no estimate."""
    has_an_estimate = mean.weights("drag").any(axis=0)
    count = np.zeros(has_an_estimate.shape, np.intp)
    inside = _in_range(mean)
    for family in _families({label: mean.ensemble.trusted[label] for label in inside}):
        count += np.any([inside[label] for label in family], axis=0)
    return np.where(has_an_estimate, count, 0)


def _in_range(mean: WeightedMean) -> dict[str, Mask]:
    """A method that cannot feel a change keeps its bare hull's flag, unless the change takes those
    that can out of their range."""
    trusted = mean.ensemble.trusted
    if mean.bare is None:
        return {label: each.in_range for label, each in mean.members.that_apply(trusted).items()}
    feeling = {label: each for label, each in trusted.items() if each.kind == "force"}
    others = {label: each for label, each in trusted.items() if label not in feeling}
    before, after = (
        each.rows(lambda member: member.broken_limit_count, 0) for each in (mean.bare, mean)
    )
    out_by_the_change = mean.mean_of("drag", np.where(after > before, 1.0, 0.0)) > 0.5
    inside = {label: each.in_range for label, each in mean.members.that_apply(feeling).items()}
    for label, member in mean.bare.members.that_apply(others).items():
        inside[label] = member.in_range & ~out_by_the_change
    return inside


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
