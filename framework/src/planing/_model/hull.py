"""A hull."""

import attrs

from .quantities import checking, within
from .values import ACUTE, NOT_NEGATIVE, POSITIVE, Number, Value


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Hull(Value):
    """A prismatic hull. Lengths are in meters, and the beam is between the chines.

    `length` serves only to flag a wetted keel longer than the hull. `roughness_allowance` is
    added to the friction coefficient.
    """

    beam: Number = attrs.field(
        metadata=within(
            POSITIVE, "length", help='Between the chines, such as "16 in". A bare number is SI.'
        )
    )
    deadrise_deg: Number = attrs.field(
        metadata=within(ACUTE, "angle", "dead rise", help="In degrees.")
    )
    length: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "length", help="Of the hull, to flag a wet bow.")
    )
    roughness_allowance: Number = attrs.field(
        default=0.0, metadata=within(NOT_NEGATIVE, help="Added to the friction coefficient.")
    )
