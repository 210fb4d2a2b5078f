"""A statistic of each result."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import attrs
import numpy as np

from .._model.errors import suggestion
from .._model.plain import plain
from .._model.quantities import RESULTS, result_column
from .._model.values import Array, Document, Number


class ResultsAsAttributes:
    """Lets `each.drag` stand for `each["drag"]`."""

    __slots__ = ()

    def __getitem__(self, quantity: str) -> Array:
        raise NotImplementedError

    @property
    def lift(self) -> Array:
        """The water's, on the bare hull, in N."""
        return self["lift"]

    @property
    def drag(self) -> Array:
        """The water's, on the bare hull, in N."""
        return self["drag"]

    @property
    def drag_over_lift(self) -> Array:
        """The bare hull's drag over its lift."""
        return self["drag_over_lift"]

    @property
    def trim_deg(self) -> Array:
        """Of the keel, in degrees."""
        return self["trim_deg"]

    @property
    def draft(self) -> Array:
        """Of the keel at the step, in m."""
        return self["draft"]

    @property
    def wetted_length(self) -> Array:
        """The mean of the keel's and the chine's, in m."""
        return self["wetted_length"]

    @property
    def keel_length(self) -> Array:
        """The wetted keel's, in m."""
        return self["keel_length"]

    @property
    def moment(self) -> Array:
        """The water's, about the keel at the step, bow up, in N m."""
        return self["moment"]

    @property
    def center_of_pressure(self) -> Array:
        """In m forward of the step."""
        return self["center_of_pressure"]

    @property
    def total_drag(self) -> Array:
        """That of the bare hull, the air and the add-ons, in N."""
        return self["total_drag"]

    @property
    def effective_power(self) -> Array:
        """Total drag times speed, in W."""
        return self["effective_power"]

    # Hidden from type checkers, which would take any misspelling for a result.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            raise AttributeError(f"No quantity is named {name!r}. {suggestion(name, RESULTS)}")


@attrs.frozen(repr=False)
class ByQuantity(ResultsAsAttributes):
    """A statistic of each result, as in `consensus.drag` or `consensus["drag"]`.

    Each is computed when asked for, so that a million states cost no memory until then.
    """

    _statistic: Callable[[str], Number]

    def __getitem__(self, quantity: str) -> Array:
        result_column(quantity)
        with np.errstate(all="ignore"):
            values: Array = np.asarray(self._statistic(quantity))[()]
        return values

    def __dir__(self) -> list[str]:
        return list(RESULTS)

    def __reduce__(self) -> tuple[object, ...]:
        return ByQuantity, ({quantity: self[quantity] for quantity in RESULTS}.__getitem__,)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        return {quantity: plain(self[quantity]) for quantity in RESULTS}

    def __repr__(self) -> str:
        return f"<by quantity: drag {self.drag}, ...>"
