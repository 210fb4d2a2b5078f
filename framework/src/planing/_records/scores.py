"""One method's errors on tank runs."""

from collections.abc import Iterator

import attrs
import numpy as np

from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Mask, Value, read_only
from .._plugins.method import Method
from .._solver.evaluate import predict
from . import replay
from .validity import in_range_in_any_water

INDEPENDENT, LEFT_OUT, CALIBRATION = "independent", "left out", "calibration"
SCORE_KEYS = ("method", "quantity", "in_range", "test", "count", "bias", "mean_error")


@attrs.frozen(eq=False, repr=False)
class Score(Value):
    """One method's errors in one quantity, on the runs inside or outside its range.

    `test` is "independent" if the method never saw these runs, "left out" if it is built from
    runs and none was predicted by a fit that held it, and "calibration" if its constants were
    fitted to them. `rows` indexes the runs scored.
    """

    method: str
    quantity: str
    in_range: bool
    test: str
    rows: Indices
    predicted: Array
    measured: Array

    @property
    def count(self) -> int:
        """How many runs were scored."""
        return len(self.rows)

    @property
    def bias(self) -> float:
        """The mean of predicted / measured − 1."""
        return float(np.mean(self._relative_errors()))

    @property
    def mean_error(self) -> float:
        """The mean size of predicted / measured − 1."""
        return float(np.mean(abs(self._relative_errors())))

    def _relative_errors(self) -> Array:
        """A trim that is measured bow-down has none."""
        fair = self.measured > 0 if self.quantity == "trim_deg" else slice(None)
        errors = self.predicted[fair] / self.measured[fair] - 1
        return errors if errors.size else np.array([np.nan])

    def __repr__(self) -> str:
        return self._summary(
            self.method,
            self.quantity,
            f"{self.count} runs {'in' if self.in_range else 'out of'} range",
            f"error {self.mean_error:.1%}",
            self.test,
        )


def scores_of(
    label: str, method: Method, runs: TankTable, quantities: tuple[str, ...]
) -> Iterator[Score]:
    measured = replay.measurements(runs, quantities)
    predicted = {name: np.full(len(runs), np.nan) for name in quantities}
    in_range = {name: np.zeros(len(runs), bool) for name in quantities}
    needed = np.flatnonzero(np.isfinite([*measured.values()]).any(axis=0))
    for fitted, rows in replay.leaving_out_runs(method, runs, needed):
        for each in replay.replays(runs, measured, rows, can_trim=replay.finds_trim(method)):
            prediction = predict(fitted, each.state)
            for name in each.quantities:
                predicted[name][each.rows] = getattr(prediction, name)
                in_range[name][each.rows] = in_range_in_any_water(prediction, name)
    seen = replay.calibrated(method, runs)
    refitted = "tank" in method.options and (replay.own_rows(method, runs) >= 0).any()
    tests = {LEFT_OUT if refitted else INDEPENDENT: ~seen, CALIBRATION: seen}
    for name in quantities:
        yield from grouped(label, name, predicted[name], measured[name], in_range[name], tests)


def grouped(
    label: str,
    quantity: str,
    predicted: Array,
    measured: Array,
    in_range: Mask,
    tests: dict[str, Mask],
) -> Iterator[Score]:
    """A score for each test, inside the range and outside it."""
    for inside in (True, False):
        for test, tested in tests.items():
            rows = np.flatnonzero(np.isfinite(predicted + measured) & tested & (in_range == inside))
            if rows.size:
                ours, theirs = read_only(predicted[rows]), read_only(measured[rows])
                yield Score(label, quantity, inside, test, read_only(rows), ours, theirs)
