"""A limit that a result breaks, and the limits that hold for every method."""

import attrs
import numpy as np

from .._model.values import Array, Number, Value
from ..hooks import Limit

ON_THE_HULL = Limit(
    "keel_fraction",
    high=1,
    label="wetted keel / hull length",
    source="planing",
    why="the bow is in the water, and every method assumes a prism",
)
STABLE = Limit(
    "unstable",
    high=0,
    source="planing",
    why="the only trim that balances is unstable in pitch",
)


@attrs.frozen(eq=False, repr=False)
class BrokenLimit(Value):
    """A limit and the points that break it.

    `where` is shaped like the state. `values` and `bounds` have one element for each point at
    which it is true: the limited quantity, and the bound that it passed.
    """

    limit: Limit
    where: Number
    values: Array
    bounds: Array

    def _document(self) -> dict[str, object]:
        named = {"quantity": self.limit.quantity, "source": self.limit.source, "message": str(self)}
        return named | {"where": self.where, "values": self.values, "bounds": self.bounds}

    def __repr__(self) -> str:
        return self._summary(self)

    def __str__(self) -> str:
        limit = self.limit
        points = f" at {len(self.values)} of {self.where.size} points" * (self.where.size > 1)
        if limit == STABLE:
            return f"{limit.why}{points}."
        worst = np.argmax(abs(self.values - self.bounds))
        value, bound = self.values[worst], self.bounds[worst]
        digits = next((n for n in range(3, 9) if f"{value:.{n}g}" != f"{bound:.{n}g}"), 9)
        verb = "is" if self.values.min() == self.values.max() else "reaches"
        if limit.near:
            passed = f"not one of {limit.bounds}"
        else:
            passed = f"{'above' if value > bound else 'below'} {limit.text(bound, digits)}"
        remedy = f" {limit.remedy}" if limit.remedy else ""
        return (
            f"{limit.label} {verb} {limit.text(value, digits)}, {passed}{points}: "
            f"{limit.why}.{remedy}"
        )
