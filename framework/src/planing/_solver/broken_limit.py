"""A limit that a result breaks, and the limits that hold for every method."""

import attrs
import numpy as np

from .._model.display import at_so_many
from .._model.plain import document, plain
from .._model.suspect_inputs import DENSITIES, ODD_DENSITY, ODD_VISCOSITY, VISCOSITIES
from .._model.values import Array, Document, Mask, Number, Value
from ..hooks import Limit
from ..hooks._limit import Measured


@attrs.frozen
class AddonLimit(Limit):
    """A limit of the add-on that has the label `addon` in the state."""

    addon: str = attrs.field(kw_only=True)

    @classmethod
    def of(cls, addon: str, limit: Limit) -> "AddonLimit":
        fields = attrs.asdict(limit, recurse=False)
        fields["label"] = f"{addon}: {limit.label}"
        return cls(**fields, addon=addon)


@attrs.frozen
class AfterbodyLimit(AddonLimit):
    """A limit of the add-on that gives the afterbody's forces."""


ON_THE_HULL = Limit(
    "keel_fraction",
    high=1,
    label="wetted keel / hull length",
    source="planing",
    why="the bow is in the water, which the methods are not made for",
)
NO_SUCH_DENSITY = Limit(
    "density",
    *DENSITIES,
    label="density in kg/m³",
    source="planing",
    why=ODD_DENSITY,
)
NO_SUCH_VISCOSITY = Limit(
    "viscosity",
    *VISCOSITIES,
    label="viscosity in m²/s",
    source="planing",
    why=ODD_VISCOSITY,
)
FEELS_NO_MOMENT = Limit(
    "applied_moment",
    high=0,
    label="applied moment / (load × beam)",
    source="planing",
    why="a whole-craft method cannot feel a moment about the center of gravity",
    fade=0.03,
)
NO_INTERFERENCE = Limit(
    "second_hull",
    high=0,
    source="planing",
    why="each of the twin hulls is taken alone, so their interference and the tunnel are ignored",
    fade=1.0,
)
AT_REST = Limit(
    "at_rest",
    high=0,
    source="planing",
    why="the hull is at rest, so it has no drag and does not plane",
)
STABLE = Limit(
    "unstable",
    high=0,
    source="planing",
    why="the only trim that balances is unstable in pitch",
    fade=0.2,
)


def yes_or_no(limit: Limit, broken: Mask) -> Measured:
    """A limit that has no size: its quantity is 1 where it is broken, and 0 elsewhere."""
    return limit, broken.astype(float), 0.0, 0.0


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

    def __repr__(self) -> str:
        return self._summary(self)

    def __str__(self) -> str:
        limit = self.limit
        points = at_so_many(len(self.values), self.where.size)
        if limit.high == 0 and (self.values == 1).all():  # a yes or no, with no size to tell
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


@plain.register
def _as_json(broken: BrokenLimit) -> Document:
    limit = broken.limit
    named = {"quantity": limit.quantity, "source": limit.source, "message": str(broken)}
    only = {"only": limit.only} if limit.only else {}
    return document(
        named, only, {"where": broken.where, "values": broken.values, "bounds": broken.bounds}
    )


HARD_CHINE = Limit(
    "round_bilge",
    high=0,
    label="roundness of the bilge",
    source="planing",
    why="the hull has a round bilge, and the method was made for hard chines",
    fade=0.25,
)
# Each method is held to these by itself, so one that builds on another does not inherit them.
UNIVERSAL = (ON_THE_HULL, HARD_CHINE, NO_SUCH_DENSITY, NO_SUCH_VISCOSITY)
