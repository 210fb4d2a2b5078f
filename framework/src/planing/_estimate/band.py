"""How far the estimate may be off at each point."""

import numpy as np

from .._model.constants import G
from .._model.quantities import RESULTS
from .._model.rules_of_thumb import (
    DOUBT_OF_AN_ASSUMED_LCG,
    GETAWAY_SHORTFALL,
    GETAWAY_SPEED_COEFFICIENTS,
)
from .._model.values import Array, smooth_step
from .._records.record import error_scale
from .._solver.inputs import flat_inputs
from .weighted_mean import WeightedMean

# What each unit of remoteness, beyond that of the tank runs themselves, adds to the standard
# deviation.
_PER_REMOTENESS = 0.04


def variance_of(block: WeightedMean, quantity: str) -> Array:
    """Of the trim in degrees, and of any other result's logarithm."""
    scored_as, ensemble = RESULTS[quantity].scored_as, block.ensemble
    scatter = ensemble.scatter(scored_as)
    beyond_the_runs = np.maximum(block.remoteness(quantity) - scatter.remoteness, 0)
    variance = scatter.variance + (_PER_REMOTENESS * error_scale(scored_as) * beyond_the_runs) ** 2
    if ensemble.own_runs is not None and (own := ensemble.own_errors(scored_as)).trust:
        variance = variance + block.nearness * (own.variance - variance)
    if block.state.lcg_assumed:
        variance = variance + DOUBT_OF_AN_ASSUMED_LCG[scored_as] ** 2
    return np.asarray(variance)


def shortfall_of(block: WeightedMean) -> Array:
    """Of a hull with an afterbody: how much farther up the band of ln(drag) must reach."""
    inputs, (begins, full) = flat_inputs(block.state), GETAWAY_SPEED_COEFFICIENTS
    speed_coefficient = inputs.speed / np.sqrt(G * inputs.beam)
    near_getaway = smooth_step((speed_coefficient - begins) / (full - begins))
    return np.asarray(-np.log(1 - GETAWAY_SHORTFALL) * near_getaway * (1 - block.nearness))
