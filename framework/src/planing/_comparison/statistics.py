"""The consensus, spread and errors of several predictions."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

import attrs
import numpy as np

from .._estimate.by_quantity import ByQuantity
from .._model.state import State
from .._model.values import Array, Number, Value
from .._solver.prediction import Prediction


@attrs.frozen(eq=False, repr=False)
class Statistics(Value):
    """The predictions of several methods for one state.

    The statistics take in only results that are in range and rest on no simulated table.
    """

    state: State
    _predictions: dict[str, Prediction]
    _faults: dict[str, str]
    _measured: dict[str, Number]

    @property
    def predictions(self) -> Mapping[str, Prediction]:
        """Each method's own answer, by its label."""
        return MappingProxyType(self._predictions)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    @property
    def measured(self) -> Mapping[str, Number]:
        """The measurements that were given, in SI."""
        return MappingProxyType(self._measured)

    @property
    def consensus(self) -> ByQuantity:
        """The median; NaN where no method counts."""
        return ByQuantity(self._median)

    @property
    def count(self) -> ByQuantity:
        """How many methods are in the consensus."""
        return ByQuantity(lambda quantity: np.isfinite(counted(self, quantity)).sum(axis=0))

    @property
    def lowest(self) -> ByQuantity:
        """The least of the results in the consensus."""
        return ByQuantity(lambda quantity: np.fmin.reduce(counted(self, quantity)))

    @property
    def highest(self) -> ByQuantity:
        """The greatest of the results in the consensus."""
        return ByQuantity(lambda quantity: np.fmax.reduce(counted(self, quantity)))

    @property
    def spread(self) -> ByQuantity:
        """Highest less lowest, as a fraction of the consensus; NaN with under two methods."""

        def spread(quantity: str) -> Number:
            width = (self.highest[quantity] - self.lowest[quantity]) / abs(self._median(quantity))
            return np.where(self.count[quantity] > 1, width, np.nan)

        return ByQuantity(spread)

    @property
    def deviations(self) -> dict[str, ByQuantity]:
        """Each method's departure from the consensus, as a fraction of it."""
        return self._relative_to(self._median)

    @property
    def errors(self) -> dict[str, ByQuantity]:
        """Each method's departure from the measurement, as a fraction of it."""
        return self._relative_to(lambda quantity: self._measured.get(quantity, np.nan))

    def _relative_to(self, reference: Callable[[str], Number]) -> dict[str, ByQuantity]:
        def relative(prediction: Prediction) -> ByQuantity:
            def statistic(quantity: str) -> Number:
                base = reference(quantity)
                return np.where(
                    base == 0, np.nan, (getattr(prediction, quantity) - base) / abs(base)
                )

            return ByQuantity(statistic)

        return {label: relative(each) for label, each in self._predictions.items()}

    def _median(self, quantity: str) -> Number:
        return median_of(counted(self, quantity))


def median_of(rows: Array) -> Number:
    """As `np.nanmedian` along the first axis, which would warn where every row is NaN."""
    ordered = np.sort(rows, axis=0)
    count = np.isfinite(ordered).sum(axis=0, keepdims=True)
    lower = np.take_along_axis(ordered, np.maximum(count - 1, 0) // 2, axis=0)
    return 0.5 * (lower + np.take_along_axis(ordered, count // 2, axis=0))[0]


def counted(statistics: Statistics, quantity: str) -> Array:
    """A row for each method: its results that are in the consensus, and NaN for the others."""
    predictions = statistics.predictions.values()
    rows = np.full((max(len(predictions), 1), *statistics.state.shape), np.nan)
    for row, each in enumerate(predictions):
        counts = each.in_range_for(quantity) & ~each.simulated
        rows[row] = np.where(counts, getattr(each, quantity), np.nan)
    return rows
