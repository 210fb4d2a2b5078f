"""What a method asks the estimate to add to its drag."""

import numpy as np

from .._model.errors import PluginError, cause
from .._model.hull import hull_count
from .._model.values import Array
from ..hooks import Forces
from .inputs import flat_inputs
from .prediction import Prediction
from .solved_point import given_point


@np.errstate(all="ignore")
def allowances_of(prediction: Prediction) -> dict[str, Array]:
    """By name, as fractions of the drag at each point of the flattened state."""
    method, state = prediction.method, prediction.state
    if not method.description.allowances:
        return {}
    inputs, count = flat_inputs(state), hull_count(state.hull)
    lift, drag = (np.ravel(each / count) for each in (prediction.lift, prediction.drag))
    # A prediction's lengths are from the transom, and not from the end of a flap.
    extension = 0 if inputs.fittings is None else inputs.fittings.extension
    balanced = inputs._replace(
        trim_deg=np.ravel(prediction.trim_deg),
        draft=np.ravel(prediction.draft),
        load=lift,
        length=inputs.length - extension,
    )
    forces = Forces(
        lift,
        drag,
        np.ravel(prediction.wetted_length),
        details={"center_of_pressure": np.ravel(prediction.center_of_pressure)},
        keel_length=np.ravel(prediction.keel_length),
    )
    shares = {}
    for allowance in method.description.allowances:
        try:
            share = np.broadcast_to(allowance.share(given_point(balanced), forces), lift.shape)
        except Exception as error:
            raise PluginError(
                f"Method {method.name!r} raised {cause(error)} in its allowance {allowance.name!r}"
            ) from error
        shares[allowance.name] = np.where(np.isfinite(share), share, 0)
    return shares
