"""What a method's results rest on."""

from typing import Literal, TypeAlias, get_args

import attrs
from attrs.validators import deep_iterable, in_

from ._limit import names

Basis: TypeAlias = Literal[
    "published", "reconstructed", "derived", "measured table", "simulated table", "given"
]
QUANTITIES = (
    "lift", "drag", "moment", "draft", "wetted_length", "trim_deg", "thrust", "fuel_flow", "checks",
)  # fmt: skip


@attrs.frozen
class Provenance:
    """What some quantities rest on: any of "lift drag moment draft wetted_length".

    A whole-craft method that gives a trim names "trim_deg". A drive names "thrust" and "fuel_flow",
    and a criterion "checks".

    `where` names a boolean in `Forces.details` if this holds at some points only. Of several
    entries for a quantity, the last that holds at a point is the one reported.
    """

    quantities: tuple[str, ...] = attrs.field(
        converter=names, validator=deep_iterable(in_(QUANTITIES))
    )
    basis: Basis = attrs.field(validator=in_(get_args(Basis)))
    note: str = ""
    where: str | None = None
