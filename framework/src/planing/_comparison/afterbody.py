"""How the afterbody lies at a running attitude, and what there is to say of a hull that has one."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._estimate.estimate import Estimate
from .._model.constants import G
from .._model.notice import Notice, assumption, warning
from .._model.rules_of_thumb import GETAWAY_SPEED_COEFFICIENTS
from .._model.values import Array, Mask
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.solved_point import given_point
from .._solver.whole_hull import afterbody_force
from ..hooks import Forces


class AfterbodyInTheWake(NamedTuple):
    """`stern_clearance` is the sternpost's height over the water in m, if the plugin gives it."""

    is_clear: Mask
    stern_clearance: Array


@np.errstate(all="ignore")
def afterbody_at(running: Prediction | Estimate) -> AfterbodyInTheWake:
    shape = running.state.shape
    inputs = flat_inputs(running.state)._replace(
        trim_deg=np.ravel(running.trim_deg), draft=np.ravel(running.draft)
    )
    forebody = Forces(inputs.blank, inputs.blank, np.ravel(running.wetted_length))
    _, force = afterbody_force(inputs, given_point(inputs), forebody)
    clearance = Forces(inputs.blank, details={"stern_clearance": inputs.blank, **force.details})
    return AfterbodyInTheWake(
        np.reshape(force.lift + 0 * inputs.speed == 0, shape),
        np.reshape(clearance.detail("stern_clearance"), shape),
    )


def afterbody_notices(estimate: Estimate) -> Iterator[Notice]:
    """What stands behind the estimate of such a hull."""
    state = estimate.state
    yield assumption(
        "afterbody",
        "The afterbody's forces are derived, and every method has the same. Two NACA models stand "
        "behind them. The band is that of hulls with no step, whose tank correction is left out.",
    )
    speed_coefficient = state.speed / np.sqrt(G * state.hull.beam)
    yield warning(
        "getaway_drag",
        "Near get-away the drag may be a third too low, as it was on the one hull measured. The "
        "likely range reaches that.",
        np.isfinite(estimate.drag) & (speed_coefficient > np.mean(GETAWAY_SPEED_COEFFICIENTS)),
    )
