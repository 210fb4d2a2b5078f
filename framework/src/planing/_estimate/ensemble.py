"""The methods that have a vote, and what the tanks have shown of them."""

import functools
from collections.abc import Collection, Mapping
from typing import NamedTuple

import attrs
import numpy as np

from .._model.prism import volume_froude
from .._model.shipped_runs import scored_runs, series_of
from .._model.tank_table import TankTable
from .._model.values import Array, Mask, Texts, Value
from .._plugins.method import Method
from .._records.record import Record, cautious_error
from .._records.store import (
    as_evidence,
    built_from_yours,
    is_on_record,
    record_on,
    shipped_record,
    users_runs,
)
from .._records.validity import nearness
from .scatter import Scatter, scatter_of
from .weights import (
    YOURS,
    families_of,
    hump_share,
    mean_square_error,
    shared_out,
    validity,
    weighted_mean,
)


class ErrorStatistics(NamedTuple):
    """For one quantity: each method's mean square error, and the scatter of their blend."""

    at_the_hump: Array
    in_planing: Array
    scatter: Scatter


@attrs.frozen(eq=False, slots=False)
class Ensemble(Value):
    """`labels` are all the methods asked for, and `methods` those of them that have a vote.

    Each of these has a record on the shipped runs, and another on the user's if there are any.
    `series` and `hump_shares` go with the runs of both; a series that is left out has no name.
    """

    labels: tuple[str, ...]
    methods: dict[str, Method]
    records: dict[str, tuple[Record, ...]]
    series: Texts
    hump_shares: Array
    # The methods that are curves through other hulls' runs.
    borrowed_tables: tuple[str, ...]

    def without(self, series: Collection[str]) -> "Ensemble":
        """As if these series had never been measured."""
        return attrs.evolve(
            self, series=np.where(np.isin(self.series, list(series)), "", self.series)
        )

    @functools.cached_property
    def families(self) -> list[list[int]]:
        return families_of(list(self.methods.values()))

    @functools.cached_property
    def declared_to_carry_on(self) -> Mask:
        return np.array([each.description.carries_on for each in self.methods.values()], bool)

    @functools.cached_property
    def carries_on(self) -> Mask:
        """The methods that vote however far they are out of range; all, if none is fit to."""
        declared = self.declared_to_carry_on
        return declared if declared.any() else np.ones(len(declared), bool)

    @functools.cached_property
    def feels_moments(self) -> Mask:
        return np.array([each.kind == "force" for each in self.methods.values()], bool)

    @functools.cached_property
    def _never_leads(self) -> Mask:
        """These support a general method, and never outvote it: curves through other hulls' runs,
        and a method that has been tried on little but what it was fitted to."""
        supporting = [
            label in self.borrowed_tables or self.records[label][-1].is_mostly_calibration()
            for label in self.methods
        ]
        general = self.declared_to_carry_on
        return np.asarray(np.array(supporting, bool) & ~general & general.any())

    def shares(self, quantity: str, validities: Array, hump_shares: Array) -> Array:
        """Each method's share of the vote, at points that are so much of the hump."""
        errors = self.errors_in(quantity)
        return self._shares(errors.at_the_hump, errors.in_planing, validities, hump_shares)

    def _shares(
        self, at_the_hump: Array, in_planing: Array, validities: Array, hump: Array
    ) -> Array:
        # Independent errors would call for 1 / the mean square. The methods err alike, so little
        # is gained by averaging in a poorer one, and the square of that is taken.
        mean_square = in_planing[:, None] + (at_the_hump - in_planing)[:, None] * hump
        return shared_out(
            validities / (mean_square * mean_square), self.families, self._never_leads
        )

    def errors_in(self, quantity: str) -> ErrorStatistics:
        if quantity not in self._statistics:
            with np.errstate(all="ignore"):
                self._statistics[quantity] = self._weighed(quantity)
        return self._statistics[quantity]

    @functools.cached_property
    def _statistics(self) -> dict[str, ErrorStatistics]:
        return {}

    def _weighed(self, quantity: str) -> ErrorStatistics:
        errors, distances, applicabilities = np.zeros((3, len(self.methods), len(self.series)))
        seen = np.zeros(errors.shape, bool)
        for row, label in enumerate(self.methods):
            by_table = [record.of(quantity) for record in self.records[label]]
            errors[row] = np.concatenate([each.error for each in by_table])
            distances[row] = np.concatenate([each.distance for each in by_table])
            applicabilities[row] = np.concatenate([each.applicability for each in by_table])
            seen[row] = np.concatenate([record.seen for record in self.records[label]])
        tested = np.isfinite(errors) & (self.series != "")

        # A run counts in a method's record as much as the method would be trusted on it.
        counts = np.where(tested & ~seen, nearness(distances), 0)
        at_the_hump, in_planing = (
            mean_square_error(errors, counts * share, self.series, cautious_error(quantity))
            for share in (self.hump_shares, 1 - self.hump_shares)
        )

        # The estimate's own error on each run, from the methods' errors there.
        validities = validity(
            distances, np.where(tested, applicabilities, 0), self.declared_to_carry_on
        )
        shares = self._shares(at_the_hump, in_planing, validities, self.hump_shares)
        if quantity == "trim_deg":
            blended = weighted_mean(shares, errors)
        else:
            blended = np.log(weighted_mean(shares, np.exp(errors)))
        scatter = scatter_of(blended, weighted_mean(shares, distances), self.series, quantity)
        return ErrorStatistics(at_the_hump, in_planing, scatter)


def ensemble_of(methods: Mapping[str, Method], runs: TankTable | None = None) -> Ensemble:
    """`runs` are the user's own. Without them, a table that a method was given serves."""
    given = (users_runs(method) for method in methods.values())
    yours = runs or next(filter(None, given), None)
    return _ensemble_of(tuple(methods.items()), None if yours is None else as_evidence(yours))


@functools.lru_cache(maxsize=32)
def _ensemble_of(methods: tuple[tuple[str, Method], ...], yours: TankTable | None) -> Ensemble:
    tables = [scored_runs()] if yours is None else [scored_runs(), yours]
    records: dict[str, tuple[Record, ...]] = {}
    voters = {}
    for label, method in methods:
        if method.granted_a_vote or is_on_record(method):
            records[label] = (shipped_record(method),)
        else:
            records[label] = (Record.none(len(scored_runs())),)
        if yours is not None:
            records[label] += (record_on(method, yours),)
        if method.granted_a_vote or any(each.has_a_fair_test() for each in records[label]):
            voters[label] = method

    # Where none has a record, there is nothing to prefer one by.
    voters = voters or dict(methods)
    series = [series_of(scored_runs()), np.full(len(yours or ()), YOURS, object)]
    with np.errstate(all="ignore"):
        froudes = np.concatenate([volume_froude(t.speed, t.load, t.density) for t in tables])
    return Ensemble(
        labels=tuple(label for label, _ in methods),
        methods=voters,
        records={label: records[label] for label in voters},
        series=np.concatenate(series),
        hump_shares=hump_share(np.nan_to_num(froudes)),
        borrowed_tables=tuple(
            label
            for label, method in voters.items()
            if method.description.runs is not None and built_from_yours(method) is None
        ),
    )
