"""A method's measured record: its errors series by series, at the hump and in full planing."""

from collections.abc import Container, Iterable, Iterator, Mapping
from typing import TypeAlias

import attrs
import numpy as np

from .._model.prism import volume_froude
from .._model.shipped_runs import series_of
from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Number
from .._plugins.method import Method
from .._solver.evaluate import evaluate
from . import replay
from .nearness import distance, nearness

YOURS = "your runs"
# The hump's record holds up to the first volume Froude number, and planing's from the second.
_REGIMES = (1.5, 2.5)
# Runs of one model in one tank share its errors, so a series counts for this many runs at most.
_MOST_RUNS, _MOST_OF_YOURS = 4, 40
# Every record starts with this error, and a method with no record keeps it.
CAUTIOUS_ERROR = 0.2
_WORST = 1.0  # in ln(predicted / measured): a wilder run says no more

# For the hump, then planing: the count of runs, and the sums of their errors and squared errors.
Sums: TypeAlias = list[list[float]]


def hump_share(froude: Number) -> Number:
    along = np.clip((_REGIMES[1] - froude) / (_REGIMES[1] - _REGIMES[0]), 0, 1)
    return along * along * (3 - 2 * along)


@attrs.frozen
class Record:
    """`sums[quantity][series]`. An error is ln(predicted / measured)."""

    sums: Mapping[str, Mapping[str, Sums]] = attrs.field(factory=dict)

    def __or__(self, other: "Record") -> "Record":
        names = {*self.sums, *other.sums}
        return Record({n: {**self.sums.get(n, {}), **other.sums.get(n, {})} for n in names})

    def without(self, series: Container[str]) -> "Record":
        return Record(
            {
                name: {s: v for s, v in each.items() if s not in series}
                for name, each in self.sums.items()
            }
        )

    def vote(self, quantity: str, hump: Number) -> Number:
        """The weight in range, at points that are `hump` of the hump.

        Independent errors would call for 1 / the mean square. The methods err alike, so little is
        gained by averaging in a poorer one, and the square of that is taken.
        """
        squares = self._moments(quantity, cautious_runs=1)[1]
        return (hump * squares[0] + (1 - hump) * squares[1]) ** -2

    def scatter(self, quantity: str, hump: Number) -> tuple[Number, Number]:
        """The mean error, and the variance about it."""
        bias, squares = self._moments(quantity, cautious_runs=0.25)
        variance = squares - bias**2
        # The hump's runs are from fewer tanks, so a smaller scatter there is no better record.
        at_hump = max(variance)
        return hump * bias[0] + (1 - hump) * bias[1], hump * at_hump + (1 - hump) * variance[1]

    def _moments(self, quantity: str, cautious_runs: float) -> tuple[Array, Array]:
        """The mean error and mean squared error, each at the hump and in planing."""
        total = cautious_runs * np.array([[1, 0, CAUTIOUS_ERROR**2]] * 2)
        for series, sums in self.sums.get(quantity, {}).items():
            most = _MOST_OF_YOURS if series == YOURS else _MOST_RUNS
            total += np.array(sums) / (1 + np.array(sums)[:, :1] / most)
        return total[:, 1] / total[:, 0], total[:, 2] / total[:, 0]


def on_unseen_series(method: Method, runs: TankTable) -> Record:
    """The record with each series predicted by the method as it would be without that series."""
    names, record = series_of(runs), Record()
    for series in dict.fromkeys(names):
        own = runs[names == series]
        if (blind := replay.without_series(method, series, own)) is not None:
            record |= _recorded(method, series, own, [(blind, np.arange(len(own)))])
    return record


def on_your_runs(method: Method, runs: TankTable) -> Record:
    """They are taken to be of the hull in question, so a method built from them keeps the rest."""
    fits = replay.leaving_out_runs(method, runs, np.arange(len(runs)))
    return _recorded(method, YOURS, runs, fits)


def _recorded(
    method: Method, series: str, runs: TankTable, fits: Iterable[tuple[Method, Indices]]
) -> Record:
    sums: dict[str, Array] = {}
    with np.errstate(all="ignore"):
        hump = hump_share(volume_froude(runs.speed, runs.load, runs.density))
        unseen = ~replay.calibrated(method, runs)
        for name, rows, errors, counts in _errors(runs, fits):
            known = np.isfinite(errors) & unseen[rows]
            regimes = np.array([hump[rows], 1 - hump[rows]])[:, known] * counts[known]
            sums[name] = sums.get(name, 0) + regimes @ errors[known, None] ** np.arange(3)
    return Record({n: {series: v.round(5).tolist()} for n, v in sums.items() if v.max() > 1e-3})


def _errors(
    runs: TankTable, fits: Iterable[tuple[Method, Indices]]
) -> Iterator[tuple[str, Indices, Array, Array]]:
    """A run counts as much as the method would be trusted on it."""
    measured = replay.measurements(runs)
    for fitted, rows in fits:
        for each in replay.replays(runs, measured, rows, can_trim=replay.finds_trim(fitted)):
            prediction = evaluate(fitted, each.state)
            for name in each.quantities:
                ratio = np.ravel(getattr(prediction, name)) / measured[name][each.rows]
                errors = np.clip(np.log(np.maximum(ratio, 1e-9)), -_WORST, _WORST)
                yield name, each.rows, errors, np.ravel(nearness(distance(prediction, name)))
