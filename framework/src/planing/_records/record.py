"""A method's measured record: its error on each tank run, and how far it was trusted there."""

from collections.abc import Iterable, Mapping

import attrs
import numpy as np

from .._model.afterbody import Afterbody, on_a_beam
from .._model.shipped_runs import series_of
from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Mask, Number, Value
from .._plugins.method import Method
from .._solver.allowances import allowances_of
from .._solver.evaluate import predict
from . import replay
from .validity import applicability, distance

# An error is in degrees for the trim, and otherwise ln(predicted / measured).
# The error expected of a method about which nothing is known, and one so wild that a wilder one
# says no more:
_CAUTIOUS_ERROR, _WORST_ERROR = 0.2, 1.0
_DEGREES_PER_UNIT = 10.0


def error_scale(quantity: str) -> float:
    """An error of 10% in another quantity is taken to be as grave as one of 1° in trim."""
    return _DEGREES_PER_UNIT if quantity == "trim_deg" else 1.0


def cautious_error(quantity: str) -> float:
    return _CAUTIOUS_ERROR * error_scale(quantity)


@attrs.frozen(eq=False)
class RunErrors(Value):
    """One quantity, run by run. The `error` is NaN where the method or the tank gave none.

    That in drag is with the method's allowances, as the estimate takes it.
    """

    error: Array
    distance: Array
    applicability: Array

    @classmethod
    def none(cls, count: int) -> "RunErrors":
        return cls(np.full(count, np.nan), np.zeros(count), np.zeros(count))


@attrs.frozen(eq=False)
class Record(Value):
    """A method's errors on one table, by quantity. `seen` marks the runs it was fitted to."""

    errors: Mapping[str, RunErrors]
    seen: Mask

    @classmethod
    def none(cls, count: int) -> "Record":
        return cls({}, np.zeros(count, bool))

    def of(self, quantity: str) -> RunErrors:
        return self.errors.get(quantity) or RunErrors.none(len(self.seen))

    def has_a_fair_test(self) -> bool:
        return any(np.isfinite(each.error[~self.seen]).any() for each in self.errors.values())

    def fair_tests_in_range(self, among: Mask | bool = True) -> int:
        """Of the quantity that has most: its runs in range that the method was not fitted to."""
        fair = (
            np.isfinite(each.error) & (each.distance == 0) & ~self.seen & among
            for each in self.errors.values()
        )
        return max((int(each.sum()) for each in fair), default=0)


def on_unseen_series(method: Method, runs: TankTable) -> Record:
    """The record with each series predicted by the method as it would be without that series."""
    names, fits = series_of(runs), []
    for series in dict.fromkeys(names):
        rows = np.flatnonzero(names == series)
        if (blind := replay.without_series(method, series, runs[rows])) is not None:
            fits.append((blind, rows))
    return _recorded(method, runs, fits)


def on_your_runs(method: Method, runs: TankTable, afterbody: Afterbody | None) -> Record:
    """They are taken to be of the hull in question, so a method built from them keeps the rest.

    Its `afterbody` is in beams.
    """
    fits = replay.leaving_out_runs(method, runs, np.arange(len(runs)))
    return _recorded(method, runs, fits, afterbody)


@np.errstate(all="ignore")
def _recorded(
    method: Method,
    runs: TankTable,
    fits: Iterable[tuple[Method, Indices]],
    afterbody: Afterbody | None = None,
) -> Record:
    measured = replay.measurements(runs)
    errors = {name: RunErrors.none(len(runs)) for name in measured}
    for fitted, rows in fits:
        for each in replay.replays(runs, measured, rows, can_trim=replay.finds_trim(fitted)):
            prediction = predict(fitted, _with_afterbody(each.state, afterbody))
            room = applicability(prediction).ravel()
            for name in each.quantities:
                predicted = getattr(prediction, name)
                if name == "drag":
                    predicted = predicted * (1 + sum(allowances_of(prediction).values()))
                error = _error(name, predicted, measured[name][each.rows])
                # Rounded, so that a record is the same whether it is stored or found afresh.
                errors[name].error[each.rows] = error.round(4)
                errors[name].distance[each.rows] = np.ravel(distance(prediction, name)).round(3)
                errors[name].applicability[each.rows] = room.round(3)
    tested = {name: each for name, each in errors.items() if np.isfinite(each.error).any()}
    return Record(tested, replay.calibrated(method, runs))


def _with_afterbody(state: State, in_beams: Afterbody | None) -> State:
    if in_beams is None:
        return state
    hull = attrs.evolve(state.hull, afterbody=on_a_beam(in_beams, state.hull.beam))
    return attrs.evolve(state, hull=hull)


def _error(quantity: str, predicted: Number, measured: Array) -> Array:
    if quantity == "trim_deg":
        error = predicted - measured
    else:
        error = np.log(np.maximum(predicted / measured, 1e-9))
    worst = _WORST_ERROR * error_scale(quantity)
    return np.asarray(np.clip(error, -worst, worst))
