"""How near a prediction is to its method's range, as a factor that changes continuously."""

from collections.abc import Iterator

import numpy as np

from .._model.rules_of_thumb import LEAST_FROUDE
from .._model.values import Array, Indices, Number, smooth_step
from .._plugins.addon import addons_of
from .._solver.broken_limit import (
    NO_SUCH_DENSITY,
    NO_SUCH_VISCOSITY,
    AddonLimit,
    AfterbodyLimit,
    BrokenLimit,
)
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction, partial_limits_on
from .._solver.rereading import reread
from .._solver.solved_point import given_point
from ..hooks import Forces, Limit
from ..hooks._limit import Measured, gauge, needs_no_solving

_WIDTH = 0.15
# Where a bound is zero, no fraction of it will do.
_WIDTH_AT_ZERO, _WIDTH_AT_ZERO_DEG = 0.2, 2.0


def _flags(prediction: Prediction, quantity: str) -> list[BrokenLimit]:
    # Odd water is no method's fault, and scaled tank runs need it.
    every = [*prediction.broken_limits, *partial_limits_on(prediction, quantity)]
    return [each for each in every if each.limit not in (NO_SUCH_DENSITY, NO_SUCH_VISCOSITY)]


def in_range_in_any_water(prediction: Prediction, quantity: str) -> Number:
    inside = prediction.solved
    for broken in _flags(prediction, quantity):
        inside = inside & ~broken.where
    return inside


def _transition_width(limit: Limit, size: Number, bound: Number) -> Number:
    at_zero = _WIDTH_AT_ZERO_DEG if limit.quantity.endswith("_deg") else _WIDTH_AT_ZERO
    constant = not (isinstance(limit.low, str) or isinstance(limit.high, str))
    return limit.fade or np.where(constant & (abs(bound) < 1e-6), at_zero, _WIDTH * size + 1e-300)


def distance(prediction: Prediction, quantity: str) -> Array:
    """How far a result is out of range, in transition widths. Several limits add as squares."""
    allowances = prediction.method.description.allowances
    made_up_for = {name for each in allowances for name in each.makes_up_for}
    squares = np.zeros(prediction.state.shape).reshape(-1)
    for broken in _flags(prediction, quantity):
        if broken.limit.quantity not in made_up_for:
            excess = _excess(broken.limit, broken.values, broken.bounds)
            squares[np.ravel(broken.where)] += (excess * _part(prediction, broken)) ** 2
    return np.sqrt(squares).reshape(prediction.state.shape)


def _excess(limit: Limit, values: Array, bounds: Array) -> Array:
    """Over the bound, in transition widths."""
    # Half a bound is as far below it as twice the bound is above.
    size = abs(bounds) * np.clip(values / np.where(bounds == 0, 1, bounds), 0.1, 1)
    return np.asarray(
        np.minimum(abs(values - bounds) / _transition_width(limit, size, bounds), 1e9)
    )


def _part(prediction: Prediction, broken: BrokenLimit) -> Number:
    """How much of the answer a limit concerns. For an add-on's, that is its share of the forces."""
    if isinstance(broken.limit, AfterbodyLimit):
        return 0.0  # every method has the same afterbody, and the band has its own doubt of that
    if not isinstance(broken.limit, AddonLimit):
        return 1.0
    force = prediction.addons[broken.limit.addon]
    share = abs(force.drag / prediction.total_drag) + abs(force.lift / prediction.lift)
    return np.extract(broken.where, np.fmin(share, 1))


def validity(distance: Array) -> Array:
    """1 in range, a half at one transition width outside it, and 0 from two."""
    return np.asarray(smooth_step(1 - distance / 2))


def applicability(prediction: Prediction) -> Array:
    """1 well inside the limits at which a method stops answering, falling to 0 at them.

    It is 0 for a simulated answer too, which has no vote.
    """
    room = np.where(np.ravel(prediction.solved), 1.0, 0.0)
    for points, limits in _refusals(prediction):
        for limit, value, low, high in limits:
            if _tapers_below(limit):
                room[points] *= _taper(limit, value - low, low, high - low)
            if _tapers_above(limit):
                room[points] *= _taper(limit, high - value, high, high - low)
    return np.where(prediction.simulated, 0, room.reshape(prediction.state.shape))


def _refusals(prediction: Prediction) -> Iterator[tuple[Indices | slice, list[Measured]]]:
    """The limits at which it stops answering, measured at its points, block by block."""
    own = [limit for limit in prediction.method.limits if _tapers(limit)]
    if not own:
        return
    gauges, state = [gauge(limit) for limit in own], prediction.state
    of_addons = [limit for addon in addons_of(state).values() for limit in addon.method.limits]
    if all(map(needs_no_solving, own)) and not any(map(_tapers, of_addons)):
        point = given_point(flat_inputs(state))
        yield slice(None), [each(point, Forces(point.load)) for each in gauges]
        return
    for points, reading in reread(prediction, gauges):
        yield points, reading.limits


def _taper(limit: Limit, inside: Number, bound: Number, width: Number) -> Number:
    """0 at the bound, rising smoothly to 1 at a distance `inside` it of one transition width."""
    taper = np.minimum(_transition_width(limit, abs(bound), bound), width / 2)
    share = smooth_step(inside / taper)
    # A limit with no width, such as one to flat plates alone, can have no taper.
    return np.where((taper > 0) & ~np.isnan(share), share, 1)


def _tapers(limit: Limit) -> bool:
    return _tapers_below(limit) or _tapers_above(limit)


def _tapers_below(limit: Limit) -> bool:
    """Whether the weight must fall to nothing at the low bound."""
    if limit.quantity == "volume_froude" and limit.low == LEAST_FROUDE and not limit.near:
        return False  # the estimate itself stops there
    return bool(limit.remedy) and (bool(limit.near) or limit.low != -np.inf)


def _tapers_above(limit: Limit) -> bool:
    return bool(limit.remedy) and (bool(limit.near) or limit.high != np.inf)
