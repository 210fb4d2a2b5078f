"""Where the gap between two methods comes from.

A planing method is three laws. Its lift says how much bottom must be wet to carry the load, its
center of pressure says where along that length the load is carried, and its friction says what
that length costs. The first two set the trim, and with it the drag of the pressure.

To tell them apart, one method is held at the other's trim. What still differs there is due to the
laws themselves, and the rest of the gap is due to the trim.
"""

from typing import NamedTuple

import attrs
import numpy as np

from .._estimate.assumed_trim import evaluate, trim_rule
from .._model.errors import Field, InputError, suggestion
from .._model.values import Array, Number, Value, read_only
from .._solver.prediction import Prediction

EXPLAINED = ("drag", "trim_deg", "center_of_pressure")
CAUSES = {
    "lift": "lift",
    "center_of_pressure": "center of pressure",
    "friction": "friction",
    "other": "other causes",
}


@attrs.frozen(eq=False, repr=False)
class Gap(Value):
    """One method's result less another's, with the parts that add up to it, in the result's unit.

    Attributes:
        total: NaN where either method has no result.
        lift: from the wetted length that each needs to carry the load. If either gives no such
            length, this part is within the next two.
        center_of_pressure: from where along that length each carries it.
        friction: from the friction on each meter of that length.
        other: what those leave, such as spray or a factor for the hump. It also holds any part
            that cannot be told apart, as between two methods for a whole craft.
    """

    total: Array
    lift: Array
    center_of_pressure: Array
    friction: Array
    other: Array

    def __repr__(self) -> str:
        if np.ndim(self.total):
            return self._summary(f"shape {self.total.shape}")
        return self._summary(*(f"{name} {getattr(self, name):+.3g}" for name in ("total", *CAUSES)))


class _Parts(NamedTuple):
    lift: Number = 0.0
    center_of_pressure: Number = 0.0
    friction: Number = 0.0


def gap_between(one: Prediction, other: Prediction, quantity: str) -> Gap:
    if quantity not in EXPLAINED:
        raise InputError(
            Field("quantity"), f" is {quantity!r}.", remedy=suggestion(quantity, EXPLAINED)
        )
    return gaps_between(one, other)[quantity]


@np.errstate(all="ignore")
def gaps_between(one: Prediction, other: Prediction) -> dict[str, Gap]:
    """In each quantity that can be explained.

    Either method may be the one that is held. Where both can be, the parts are the mean of the two
    ways, so that swapping the methods changes only the signs.
    """
    forward, backward = _with_the_second_held(one, other), _with_the_second_held(other, one)
    gaps = {}
    for quantity in EXPLAINED:
        total = getattr(one, quantity) - getattr(other, quantity)
        parts = []
        for there, back in zip(forward[quantity], backward[quantity], strict=True):
            mean = np.where(
                np.isnan(there), -back, np.where(np.isnan(back), there, (there - back) / 2)
            )
            parts.append(np.where(np.isnan(total), np.nan, _known(mean)))
        columns = (total, *parts, total - sum(parts))
        gaps[quantity] = Gap(*(read_only(np.array(each, float)[()]) for each in columns))
    return gaps


def has_an_assumed_trim(prediction: Prediction) -> bool:
    """Whether it is held near a usual trim, so that its own laws do not set that."""
    return trim_rule(prediction.method, prediction.state) is not None


def _with_the_second_held(one: Prediction, other: Prediction) -> dict[str, _Parts]:
    """NaN where `other` cannot be held at the trim of `one`."""
    if one.state.condition != "free to trim":
        return {
            "drag": _drag_at_one_trim(one, other),
            "trim_deg": _Parts(),
            "center_of_pressure": _center_at_one_trim(one, other),
        }
    has_a_trim = (one.trim_deg > 0) & (one.trim_deg < 90)
    trim_deg = np.where(has_a_trim, one.trim_deg, 1.0)[()]
    held = evaluate(other.method, attrs.evolve(other.state, trim_deg=trim_deg, lcg=None, vcg=None))
    unless_held = np.where(has_a_trim & held.solved & other.solved, 0.0, np.nan)

    shares, at_one_trim = _shares_of_the_trim(one, other, held), _drag_at_one_trim(one, held)
    drags = (
        direct + share * (held.drag - other.drag) + unless_held
        for direct, share in zip(at_one_trim, shares, strict=True)
    )
    return {
        "drag": _Parts(*drags),
        "trim_deg": _Parts(*(s * (one.trim_deg - other.trim_deg) + unless_held for s in shares)),
        # The weight sets it, whichever the method.
        "center_of_pressure": _Parts(),
    }


def _shares_of_the_trim(one: Prediction, other: Prediction, held: Prediction) -> _Parts:
    """Held at the wrong trim, `other` carries the load at the wrong place.

    That is so for two reasons: its wetted length differs, and so does the share of that length at
    which it puts the pressure. Each has its part in the trim that would put that right.
    """
    if has_an_assumed_trim(one) or has_an_assumed_trim(other):
        return _Parts()
    # A method for a whole craft gives no center of pressure, but it balances the same weight.
    center = np.where(
        np.isnan(one.center_of_pressure), other.center_of_pressure, one.center_of_pressure
    )
    to_put_right = np.log(other.center_of_pressure / held.center_of_pressure)
    by_length = _known(np.log(one.wetted_length / held.wetted_length))
    by_share = np.log(center / held.center_of_pressure) - by_length
    return _Parts(_known(by_length / to_put_right), _known(by_share / to_put_right))


def _drag_at_one_trim(one: Prediction, other: Prediction) -> _Parts:
    slope = np.tan(np.radians(one.trim_deg))

    def friction_of(prediction: Prediction) -> Number:
        """With the pressure that makes up for its downward pull."""
        friction = prediction.component("friction")
        return friction.drag - _known(friction.lift) * slope

    by_length, by_the_meter = _split(friction_of(one), friction_of(other), one, other)
    return _Parts(lift=_known((one.lift - other.lift) * slope) + by_length, friction=by_the_meter)


def _center_at_one_trim(one: Prediction, other: Prediction) -> _Parts:
    by_length, by_share = _split(one.center_of_pressure, other.center_of_pressure, one, other)
    return _Parts(lift=by_length, center_of_pressure=by_share)


def _split(
    own: Number, others: Number, one: Prediction, other: Prediction
) -> tuple[Number, Number]:
    """A gap in something that grows with the wetted length: the length's part, and the rest."""
    by_the_meter = (own / one.wetted_length + others / other.wetted_length) / 2
    by_length = _known(by_the_meter * (one.wetted_length - other.wetted_length))
    return by_length, _known(own - others - by_length)


def _known(values: Number) -> Number:
    return np.where(np.isfinite(values), values, 0.0)
