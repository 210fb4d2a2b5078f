"""What a method is known to leave out of a real hull's drag."""

from collections.abc import Callable
from typing import get_args

import attrs
from attrs.validators import in_, instance_of, is_callable

from .._model.rules_of_thumb import WET_BOW_CENTERS, WET_BOW_DRAG, WET_BOW_KEELS
from .._model.values import Array, smooth_step
from ._forces import Forces, Point
from ._limit import names
from ._provenance import Basis


@attrs.frozen(kw_only=True)
class Allowance:
    """The estimate adds it to the method's drag, and shows it by `name`. The method's own stays.

    Attributes:
        share: the fraction of the drag to add, from the point and forces at the method's balance.
            The forces' one detail is the "center_of_pressure", in m. NaN counts as none.
        basis, note: what it rests on, as in `Provenance`.
        makes_up_for: the quantities of any limits that then cost the method no weight.
    """

    name: str = attrs.field(validator=instance_of(str))
    share: Callable[[Point, Forces], Array] = attrs.field(validator=is_callable())
    basis: Basis = attrs.field(validator=in_(get_args(Basis)))
    note: str = ""
    makes_up_for: tuple[str, ...] = attrs.field(default=(), converter=names)


def _wet_bow_share(point: Point, forces: Forces) -> Array:
    (dry, buried), (aft, forward) = WET_BOW_KEELS, WET_BOW_CENTERS
    keel = forces.keel_length / point.length
    center = forces.detail("center_of_pressure") / point.length
    wetness = smooth_step((keel - dry) / (buried - dry))
    share: Array = WET_BOW_DRAG * wetness * smooth_step((center - aft) / (forward - aft))
    return share


WET_BOW = Allowance(
    name="wet bow",
    share=_wet_bow_share,
    basis="derived",
    note="from the gap between Savitsky's prism and Radojcic's regression on hulls with bows",
    makes_up_for=("keel_fraction",),
)
"""For a method that takes the hull as a prism with no end, and so misses the bow's own drag."""
