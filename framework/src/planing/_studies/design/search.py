"""The hull that needs the least power and passes, within the spans that may vary.

A grid over the whole space gives differential evolution its first population. That method needs no
gradient, which the edges of the methods' ranges would not give. It is seeded, and the boat's own
sizes play no part, so every start has the same answer.
"""

import contextlib
import itertools
from collections.abc import Generator, Mapping
from typing import cast

import attrs
import numpy as np

from ..._model.errors import InputError
from ..._model.progress import track
from ..._model.values import Array, Mask, Number, Value
from ..._plugins.criterion import Assessed
from .brief import HUMP, Brief
from .candidates import candidates_of
from .margins import checks_of
from .sizing import ROUGH, Guess, Sized, sized

# By the number of inputs that vary.
_GRID_STEPS = {1: 25, 2: 11, 3: 6, 4: 4}
_POPULATION, _MOST_GENERATIONS = 16, 30  # the first is for each input
_AGREEMENT = 4e-4  # of the population's powers, at which the search ends
# Trials may stray this share of a span beyond it, and are put on its end, where many answers lie.
_OVERHANG = 0.15
# The margin that is aimed for, so that the exact sizing of the answer passes too.
_LEAST_MARGIN = 5e-4
_COST_OF_A_THIN_MARGIN, _COST_OF_A_FAILURE, _COST_OUT_OF_RANGE, _COST_UNSIZED = 50, 20, 1e3, 1e4


@attrs.frozen(eq=False, kw_only=True)
class Trials(Value):
    """Some hulls, each sized and checked. `power` is NaN for one that cannot be sized.

    `margins` has each limited check's least among the loadings, by its label.
    """

    hulls: Mapping[str, Array]
    power: Array
    margins: Mapping[str, Array]
    in_range: Mask

    @property
    def passes(self) -> Mask:
        fails = [margin < 0 for margin in self.margins.values()]
        return np.asarray(np.isfinite(self.power) & ~np.any(fails, axis=0))


def is_the_hump(label: str) -> bool:
    return label.partition(":")[0] == HUMP


def margins_of(check: Assessed) -> Array:
    """NaN where there is no limit. A value that is not known is a whole limit short of it."""
    return np.where(np.isfinite(check.limit) & np.isnan(check.margin), -1.0, check.margin)


def tried(brief: Brief, hulls: Mapping[str, Array], guess: Guess | None = None) -> Trials:
    return trials_of(hulls, _sized_roughly(brief, hulls, guess))


def _sized_roughly(brief: Brief, hulls: Mapping[str, Array], guess: Guess | None) -> Sized:
    candidates = candidates_of(brief, hulls)
    if guess is not None:
        guess = guess._replace(power=np.broadcast_to(guess.power, candidates.state.shape))
    return sized(brief, candidates, guess, ROUGH)


def trials_of(hulls: Mapping[str, Array], boats: Sized) -> Trials:
    by_hull = boats.candidates.by_hull
    checks, _ = checks_of(boats, lambda: boats.at_full_throttle().estimate, limits_only=True)
    margins: dict[str, Array] = {}
    for each in checks:
        if np.isfinite(each.limit).any():
            least = np.fmin.reduce(by_hull(margins_of(each)), axis=1)
            margins[each.label] = np.fmin(least, margins.get(each.label, np.nan))
    return Trials(
        hulls=hulls,
        power=by_hull(np.where(boats.settled, boats.power, np.nan))[:, 0],
        margins=margins,
        in_range=np.asarray(by_hull(boats.at_speed.in_range).all(axis=1)),
    )


def _costs(trials: Trials, usual_power: float) -> Array:
    """The least is the best. Hulls rank by range, then by how many checks they fail."""
    cost = np.log(trials.power / usual_power)
    failures, shortfall = np.zeros((2, len(cost)))
    for label, found in trials.margins.items():
        margin = np.nan_to_num(found, nan=np.inf)
        failures += margin < 0
        shortfall += np.clip(-margin, 0, None)
        if not is_the_hump(label):  # sizing keeps that one
            cost += _COST_OF_A_THIN_MARGIN * np.clip(_LEAST_MARGIN - margin, 0, _LEAST_MARGIN)
    # Among hulls that fail, the power only breaks ties.
    failing = _COST_OF_A_FAILURE * failures + np.log1p(shortfall) + cost / 1000
    cost = np.where(failures > 0, failing, cost)
    cost = np.where(trials.in_range, cost, cost + _COST_OUT_OF_RANGE)
    return np.asarray(np.nan_to_num(cost, nan=_COST_UNSIZED))


def hulls_at(brief: Brief, shares: Array) -> dict[str, Array]:
    """`shares` has a row for each input, from 0 at its least to 1 at its most."""
    hulls = {}
    for (name, (least, most)), row in zip(brief.vary.items(), shares, strict=True):
        # To four or five figures, so that the answer as it is printed is the one that was checked.
        decimals = 2 if name == "deadrise_deg" else 3 - int(np.floor(np.log10(most / 2)))
        inside = np.clip(np.round(least + row * (most - least), decimals), least, most)
        hulls[name] = np.select([row <= 0, row >= 1], [least, most], inside)
    return hulls


class _Search:
    """Remembers the best hull so far, from whose drive the next are sized."""

    def __init__(self, brief: Brief) -> None:
        self.brief = brief
        self.best: dict[str, float] = {}
        self.least_cost = np.inf
        self.guess: Guess | None = None
        heaviest = max(each.load for each in brief.loadings.values())
        self.usual_power = 0.3 * heaviest * brief.requirements.speed

    def costs(self, shares: Array) -> Array:
        hulls = hulls_at(self.brief, shares)
        boats = _sized_roughly(self.brief, hulls, self.guess)
        costs = _costs(trials_of(hulls, boats), self.usual_power)
        if costs[best := costs.argmin()] < self.least_cost:

            def of_the_best(values: Number) -> float:
                return float(boats.candidates.by_hull(values)[best, 0])

            self.least_cost = costs[best]
            self.best = {name: float(values[best]) for name, values in hulls.items()}
            parts = {name: of_the_best(values) for name, values in boats.guess.parts.items()}
            self.guess = Guess(of_the_best(boats.power), parts)
        return costs


@np.errstate(all="ignore")
def best_hull(brief: Brief) -> dict[str, float]:
    """If none passes, that which fails the fewest checks, and by the least."""
    from scipy.optimize import Bounds, differential_evolution  # slow to import

    search, count = _Search(brief), len(brief.vary)
    steps = cast(Generator[int, None, None], track(range(_MOST_GENERATIONS + 2)))
    with contextlib.closing(steps):

        def costs(shares: Array) -> Array:
            next(steps, None)
            return search.costs(shares)

        grid = np.array(
            list(itertools.product(np.linspace(0, 1, _GRID_STEPS[count]), repeat=count))
        )
        ranked = grid[np.argsort(costs(grid.T), kind="stable")][: _POPULATION * count]
        # Off the grid, or every hull of the population might share some value for ever.
        scatter = np.random.default_rng(0).uniform(-0.5, 0.5, ranked.shape)
        scatter[0] = 0
        differential_evolution(
            costs,  # type: ignore[arg-type]  # the stubs lack the vectorized form
            Bounds(np.full(count, -_OVERHANG), np.full(count, 1 + _OVERHANG)),
            init=ranked + scatter / (_GRID_STEPS[count] - 1),
            maxiter=_MOST_GENERATIONS,
            mutation=(0.4, 0.9),
            recombination=0.9,
            tol=0,
            atol=_AGREEMENT,
            seed=0,
            polish=False,
            vectorized=True,
            updating="deferred",
        )
    if _COST_OUT_OF_RANGE / 2 < search.least_cost < _COST_UNSIZED:
        raise InputError(
            "No method is in range for any hull that was tried, at the required speed in every "
            "loading.",
            field="vary",
            remedy="Check the speed and the spans. With nothing to vary, the boat is still sized.",
        )
    return search.best
