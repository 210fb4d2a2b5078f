"""Several methods on one state: their consensus, spread and errors."""

import html
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np

from . import _explain, _export
from ._errors import InputError, suggestion
from ._evaluate import evaluate
from ._prediction import Prediction
from ._quantities import RESULTS, result_column
from ._registry import Selection, run_each
from ._state import State, require_type
from ._values import FINITE, Array, Domain, Number, Value, checked, read_only

if TYPE_CHECKING:
    import pandas
    import xarray

_FINITE_OR_GAP = Domain("a finite number, or NaN for a gap", lambda x: ~np.isinf(x))


@attrs.frozen(repr=False)
class ByQuantity:
    """A statistic of each result, as in `consensus.drag` or `consensus["drag"]`.

    Each is computed when asked for, so that a million states cost no memory until then.
    """

    _statistic: Callable[[str], Number]

    def __getitem__(self, quantity: str) -> Number:
        result_column(quantity)
        with np.errstate(all="ignore"):
            return np.asarray(self._statistic(quantity))[()]

    def __getattr__(self, quantity: str) -> Number:
        if quantity not in RESULTS:
            raise AttributeError(
                f"No quantity is named {quantity!r}. {suggestion(quantity, RESULTS)}"
            )
        return self[quantity]

    def __dir__(self) -> list[str]:
        return list(RESULTS)

    def __reduce__(self) -> tuple[Any, ...]:
        return ByQuantity, ({quantity: self[quantity] for quantity in RESULTS}.__getitem__,)

    def to_dict(self) -> dict[str, Any]:
        return {quantity: _export.plain(self[quantity]) for quantity in RESULTS}

    def __repr__(self) -> str:
        return f"<by quantity: drag {self.drag}, ...>"


@attrs.frozen(eq=False, repr=False)
class Comparison(Value):
    """The predictions of several methods for one state.

    The statistics take in only results that are in range and rest on no simulated table.
    """

    state: State
    _predictions: dict[str, Prediction]
    _faults: dict[str, str]
    _measured: dict[str, Number]

    @property
    def predictions(self) -> Mapping[str, Prediction]:
        return MappingProxyType(self._predictions)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    @property
    def measured(self) -> Mapping[str, Number]:
        return MappingProxyType(self._measured)

    @property
    def consensus(self) -> ByQuantity:
        """The median; NaN where no method counts."""
        return ByQuantity(self._median)

    @property
    def count(self) -> ByQuantity:
        """How many methods are in the consensus."""
        return ByQuantity(lambda quantity: np.isfinite(self._counted(quantity)).sum(axis=0))

    @property
    def lowest(self) -> ByQuantity:
        return ByQuantity(lambda quantity: np.fmin.reduce(self._counted(quantity)))

    @property
    def highest(self) -> ByQuantity:
        return ByQuantity(lambda quantity: np.fmax.reduce(self._counted(quantity)))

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

    def _counted(self, quantity: str) -> Array:
        counted = np.full((max(len(self._predictions), 1), *self.state.shape), np.nan)
        for row, each in enumerate(self._predictions.values()):
            counted[row] = np.where(
                each.in_range & ~each.simulated, getattr(each, quantity), np.nan
            )
        return counted

    def _median(self, quantity: str) -> Number:
        # np.nanmedian would warn where no method is in range.
        ordered = np.sort(self._counted(quantity), axis=0)
        count = np.isfinite(ordered).sum(axis=0, keepdims=True)
        lower = np.take_along_axis(ordered, np.maximum(count - 1, 0) // 2, axis=0)
        return 0.5 * (lower + np.take_along_axis(ordered, count // 2, axis=0))[0]

    def findings(self, units: str = "si") -> list[str]:
        """Sentences on how far the methods agree, and on the causes of the largest gaps."""
        return _explain.findings(self, units)

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI, with the inputs and every version."""
        return {
            "versions": _export.versions(each.method for each in self._predictions.values()),
            "units": dict(_export.UNITS),
            "condition": self.state.condition,
            "state": _export.plain(self.state),
            "measured": _export.plain(self._measured),
            "predictions": {label: each.to_dict() for label, each in self._predictions.items()},
            "faults": dict(self._faults),
            "consensus": self.consensus.to_dict(),
            "spread": self.spread.to_dict(),
            "count": self.count.to_dict(),
            "deviations": {label: each.to_dict() for label, each in self.deviations.items()},
            "errors": {
                label: {quantity: _export.plain(each[quantity]) for quantity in self._measured}
                for label, each in self.errors.items()
            },
            "findings": self.findings(),
        }

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each method and point. The units are in `attrs["units"]`."""
        return _export.data_frame(self._predictions)

    def to_xarray(self) -> "xarray.Dataset":
        """A variable for each quantity, over `method_name` and the state's axes."""
        return _export.dataset(self._predictions)

    def _repr_html_(self) -> str:
        items = "".join(f"<li>{html.escape(sentence)}</li>" for sentence in self.findings())
        return f"{_export.html_table(self._predictions)}<ul>{items}</ul>"

    def __repr__(self) -> str:
        return "\n  ".join(["Comparison of", *map(repr, self._predictions.values())])


def compare(
    state: State, methods: Selection = None, *, measured: Mapping[str, Number] | None = None
) -> Comparison:
    """Run several methods on one state; by default, all that are installed.

    `methods` is a list of names, methods or objects with the hooks, or a mapping from labels to
    them. `measured` holds measurements in SI, such as `{"drag": 14.7}`. A method that fails is
    listed in `faults` and the rest carry on, unless it is the only one asked for.
    """
    require_type("state", state, State)
    measurements = {
        name: _measurement(name, value, state) for name, value in (measured or {}).items()
    }
    predictions, faults = run_each(methods, lambda _, method: evaluate(method, state))
    return Comparison(state, predictions, faults, measurements)


def _measurement(name: str, value: Number, state: State) -> Number:
    if name not in RESULTS:
        raise InputError(f"measured has the unknown key {name!r}. {suggestion(name, RESULTS)}")
    numbers = checked(f"measured {name}", value, _FINITE_OR_GAP if np.ndim(value) else FINITE)
    if np.shape(numbers) != state.shape and np.size(numbers) * np.prod(state.shape) != 1:
        raise InputError(
            f"measured {name} has shape {np.shape(numbers)}, and the state has shape "
            f"{state.shape}. Give one measurement for each point."
        )
    return read_only(np.reshape(numbers, state.shape)[()])
