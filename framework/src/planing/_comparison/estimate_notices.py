"""What went into an estimate besides the methods' own answers: votes, allowances and your runs."""

from collections.abc import Iterator

import numpy as np

from .._estimate.ensemble import LEAST_FAIR_TESTS
from .._estimate.estimate import Estimate, allowances_in, nearness_to_own_runs
from .._estimate.estimator import Estimator
from .._model.errors import plural
from .._model.notice import Notice, assumption, remark, warning
from .._records.store import ships_with_planing

# Under this nearness, the user's runs are said not to count in full.
_COUNTED_IN_FULL = 0.9


def estimate_notices(estimate: Estimate, estimator: Estimator) -> list[Notice]:
    own = own_runs_notices(estimate, estimator)
    return [*_votes(estimate, estimator), *_allowances(estimate), *own]


def _votes(estimate: Estimate, estimator: Estimator) -> Iterator[Notice]:
    """On methods from elsewhere: that one has no vote, or that one leads."""
    methods, ensemble = estimator.methods, estimator.ensemble
    weights = estimate.weights("drag")
    greatest = np.max(list(weights.values()), axis=0, initial=0)
    for label, method in methods.items():
        if ships_with_planing(method):
            continue
        if label not in ensemble.voters:
            lack = "no record"
            if label in ensemble.trusted:
                lack = f"a record of under {LEAST_FAIR_TESTS} runs in its range"
            remedy = f"Name it among the votes (--vote {label}, or with_a_vote() in Python)."
            yield assumption("no_vote", f"{label} has {lack}, and so no vote. {remedy}")
        elif len(methods) > 1:
            leads = (weights[label] == greatest) & (greatest > 0)
            yield warning(
                "third_party_leads",
                f"{label} leads the estimate, and is not one of planing's own methods.",
                leads,
            )


def _allowances(estimate: Estimate) -> Iterator[Notice]:
    for each in allowances_in(estimate):
        basis = ", ".join(filter(None, [each.basis, each.note]))
        text = f'The allowance "{each.name}" is {basis}.'
        yield remark("allowance", text, estimate.drag_parts.get(each.name, np.zeros(())) > 0)


def own_runs_notices(estimate: Estimate, estimator: Estimator) -> Iterator[Notice]:
    if (own_runs := estimator.ensemble.own_runs) is None:
        return
    likeness, nearness = nearness_to_own_runs(estimate)
    count = len(own_runs.table)
    text = (
        f"The correction rests on your {count} tank {plural('run', count)}, taken as of this hull."
    )
    yield assumption("your_runs", text, nearness > 0)
    another_hull = likeness < 0.5
    yield warning(
        "runs_of_another_hull",
        "Your tank runs are not of this hull: their dead rise or their length over beam is far "
        "from its own. They count for little or nothing.",
        another_hull,
    )
    yield warning(
        "beyond_your_runs",
        "This lies beyond your tank runs, in speed, load, balance or shape. They count for less "
        "the farther it is.",
        (nearness < _COUNTED_IN_FULL) & ~another_hull,
    )
