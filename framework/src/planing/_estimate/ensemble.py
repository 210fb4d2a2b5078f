"""The methods that have a vote, and what the tanks have shown of them."""

import functools
from collections.abc import Collection, Mapping

import attrs
import numpy as np

from .._model.afterbody import Afterbody, in_beams
from .._model.hull import Hull
from .._model.shipped_runs import scored_runs, series_of
from .._model.tank_table import TankTable
from .._model.values import Array, Mask, Texts, Value
from .._plugins.method import Method
from .._records.record import Record, RunErrors, cautious_error
from .._records.store import (
    as_evidence,
    built_from_yours,
    is_on_record,
    record_on,
    shipped_record,
    users_runs,
)
from .own_runs import OwnErrors, OwnRuns
from .scatter import Scatter, remoteness_at, scatter_of
from .weights import mean_square_error, shares_of, validities, weighted_mean

# Beside a method that carries on, a vote takes so many shipped runs in range, none fitted to.
LEAST_FAIR_TESTS = 10


@attrs.frozen(eq=False, slots=False)
class Ensemble(Value):
    """Arrays have a row for each of the `voters`.

    Attributes:
        asked: all the methods, by label.
        series: that of each shipped run. One that is left out has no name.
        own_runs: the user's, if there are any that count as evidence.
        refitted: for scoring on a series, each method as it would be without that series.
        afterbody: that of the hull in question, in beams, if it has one.
    """

    asked: dict[str, Method]
    series: Texts
    own_runs: OwnRuns | None = None
    refitted: dict[str, Method] = attrs.field(factory=dict)
    afterbody: Afterbody | None = None

    def without(self, series: Collection[str], refitted: dict[str, Method]) -> "Ensemble":
        """As if these series had never been measured."""
        names = np.where(np.isin(self.series, list(series)), "", self.series)
        return attrs.evolve(self, series=names, refitted=refitted)

    @functools.cached_property
    def trusted(self) -> dict[str, Method]:
        """Those with any record or a grant, which can be cross-checks; or all, if none has."""
        labels = [
            label
            for label in self.asked
            if self._is_granted_or_tested(label) or self._own_record(label).has_a_fair_test()
        ]
        return {
            label: self.refitted.get(label, self.asked[label]) for label in labels or self.asked
        }

    @functools.cached_property
    def voters(self) -> dict[str, Method]:
        return {
            label: method
            for label, method in self.trusted.items()
            if label in self._general or self._own_record(label).fair_tests_in_range()
        }

    @functools.cached_property
    def _general(self) -> list[str]:
        """Those that vote without the user's runs, and so at any distance from them."""
        tested = [label for label in self.trusted if self._is_granted_or_tested(label)]
        if not any(self.asked[label].description.carries_on for label in tested):
            return tested or list(self.trusted)
        return [label for label in tested if self._has_earned_a_vote(label)]

    def _is_granted_or_tested(self, label: str) -> bool:
        return self.asked[label].granted_a_vote or self._shipped_record(label).has_a_fair_test()

    def _has_earned_a_vote(self, label: str) -> bool:
        method = self.asked[label]
        if method.granted_a_vote or method.description.carries_on:
            return True
        fair_tests = self._shipped_record(label).fair_tests_in_range(self.series != "")
        return fair_tests >= LEAST_FAIR_TESTS

    @functools.cached_property
    def is_general(self) -> Mask:
        return np.array([label in self._general for label in self.voters], bool)

    @functools.cached_property
    def carries_on(self) -> Mask:
        declared = [each.description.carries_on for each in self.voters.values()]
        return np.asarray(np.array(declared, bool) & self.is_general)

    @functools.cached_property
    def feels_moments(self) -> Mask:
        return np.array([each.kind == "force" for each in self.voters.values()], bool)

    @functools.cached_property
    def is_built_from_own_runs(self) -> Mask:
        return np.array([built_from_yours(each) is not None for each in self.voters.values()], bool)

    def shares(
        self, quantity: str, distances: Array, applicabilities: Array, nearness: Array | float
    ) -> Array:
        """Each voter's, at points that have this `nearness` to the user's runs."""
        weights = validities(distances, applicabilities, self.carries_on)
        if not self.is_general.all():
            weights[~self.is_general] *= nearness
        return shares_of(weights / self._mean_squares(quantity)[:, None])

    def scatter(self, quantity: str) -> Scatter:
        """The estimate's own on the shipped runs, from the voters' errors there."""
        if quantity not in self._scatters:
            runs = self._stacked([self._shipped_record(label) for label in self.voters], quantity)
            errors = np.where(self.series != "", runs.error, np.nan)
            blended, shares = self._blended(attrs.evolve(runs, error=errors), quantity, nearness=0)
            remoteness = weighted_mean(shares, remoteness_at(runs.distance))
            scatter = scatter_of(blended, remoteness, self.series, quantity)
            # The bias is that of hulls with no step. NACA's 11-A has none through its hump.
            self._scatters[quantity] = scatter._replace(bias=0.0) if self.afterbody else scatter
        return self._scatters[quantity]

    def own_errors(self, quantity: str) -> OwnErrors:
        """The same on the user's runs."""
        assert self.own_runs is not None
        if quantity not in self._own_errors:
            runs = self._stacked([self._own_record(label) for label in self.voters], quantity)
            blended, _ = self._blended(runs, quantity, nearness=1)
            self._own_errors[quantity] = self.own_runs.errors(
                runs.error, blended, self.scatter(quantity), quantity
            )
        return self._own_errors[quantity]

    @np.errstate(all="ignore")
    def _blended(self, runs: RunErrors, quantity: str, nearness: float) -> tuple[Array, Array]:
        """The error of the weighted mean on each run, and the voters' shares in it."""
        applicabilities = np.where(np.isfinite(runs.error), runs.applicability, 0)
        shares = self.shares(quantity, runs.distance, applicabilities, nearness)
        if quantity == "trim_deg":
            return weighted_mean(shares, runs.error), shares
        return np.log(weighted_mean(shares, np.exp(runs.error))), shares

    def _stacked(self, records: list[Record], quantity: str) -> RunErrors:
        runs = [each.of(quantity) for each in records]
        size = len(records[0].seen) if records else len(self.series)
        return RunErrors(
            error=np.reshape([each.error for each in runs], (-1, size)),
            distance=np.reshape([each.distance for each in runs], (-1, size)),
            applicability=np.reshape([each.applicability for each in runs], (-1, size)),
        )

    def _mean_squares(self, quantity: str) -> Array:
        if quantity not in self._found_mean_squares:
            found = [self._mean_square(label, quantity) for label in self.voters]
            self._found_mean_squares[quantity] = np.array(found)
        return self._found_mean_squares[quantity]

    def _mean_square(self, label: str, quantity: str) -> float:
        """On the shipped runs, unless the method owes its vote to the user's."""
        record, series = self._shipped_record(label), self.series
        if self.own_runs and not (label in self._general and record.has_a_fair_test()):
            record = self._own_record(label)
            series = np.full(len(record.seen), "own", object)
        fair = ~record.seen & (series != "")
        return mean_square_error(record.of(quantity), fair, series, cautious_error(quantity))

    def _shipped_record(self, label: str) -> Record:
        method = self.asked[label]
        if method.granted_a_vote or is_on_record(method):
            return shipped_record(method)
        return Record.none(len(self.series))

    def _own_record(self, label: str) -> Record:
        if self.own_runs is None:
            return Record.none(0)
        return record_on(self.asked[label], self.own_runs.table, self.afterbody)

    @functools.cached_property
    def _scatters(self) -> dict[str, Scatter]:
        return {}

    @functools.cached_property
    def _own_errors(self) -> dict[str, OwnErrors]:
        return {}

    @functools.cached_property
    def _found_mean_squares(self) -> dict[str, Array]:
        return {}


def ensemble_of(methods: Mapping[str, Method], runs: TankTable | None = None) -> Ensemble:
    """`runs` are the user's own. Without them, a table that a method was given serves."""
    given = (users_runs(method) for method in methods.values())
    yours = runs or next(filter(None, given), None)
    return _ensemble_of(tuple(methods.items()), None if yours is None else as_evidence(yours))


def for_the_hull(ensemble: Ensemble, hull: Hull) -> Ensemble:
    """The user's runs are taken to be of the whole hull, and so are replayed with its afterbody."""
    if hull.afterbody is None:
        return ensemble
    return _with_afterbody(ensemble, in_beams(hull.afterbody, hull.beam))


@functools.lru_cache(maxsize=32)
def _with_afterbody(ensemble: Ensemble, afterbody: Afterbody) -> Ensemble:
    return attrs.evolve(ensemble, afterbody=afterbody)


@functools.lru_cache(maxsize=32)
def _ensemble_of(methods: tuple[tuple[str, Method], ...], yours: TankTable | None) -> Ensemble:
    own_runs = None if yours is None else OwnRuns(yours)
    return Ensemble(dict(methods), series_of(scored_runs()), own_runs)
