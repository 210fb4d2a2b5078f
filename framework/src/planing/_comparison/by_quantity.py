"""A statistic of each result."""

from collections.abc import Callable

import attrs
import numpy as np

from .._model.errors import suggestion
from .._model.plain import plain
from .._model.quantities import RESULTS, result_column
from .._model.values import Document, Number


class ResultsAsAttributes:
    """Lets `each.drag` stand for `each["drag"]`."""

    __slots__ = ()

    def __getitem__(self, quantity: str) -> Number:
        raise NotImplementedError

    def __getattr__(self, quantity: str) -> Number:
        if quantity not in RESULTS:
            raise AttributeError(
                f"No quantity is named {quantity!r}. {suggestion(quantity, RESULTS)}"
            )
        return self[quantity]


@attrs.frozen(repr=False)
class ByQuantity(ResultsAsAttributes):
    """A statistic of each result, as in `consensus.drag` or `consensus["drag"]`.

    Each is computed when asked for, so that a million states cost no memory until then.
    """

    _statistic: Callable[[str], Number]

    def __getitem__(self, quantity: str) -> Number:
        result_column(quantity)
        with np.errstate(all="ignore"):
            return np.asarray(self._statistic(quantity))[()]

    def __dir__(self) -> list[str]:
        return list(RESULTS)

    def __reduce__(self) -> tuple[object, ...]:
        return ByQuantity, ({quantity: self[quantity] for quantity in RESULTS}.__getitem__,)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        return {quantity: plain(self[quantity]) for quantity in RESULTS}

    def __repr__(self) -> str:
        return f"<by quantity: drag {self.drag}, ...>"
