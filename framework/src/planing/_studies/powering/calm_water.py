"""A boat's drive is chosen, and its speed is known, on a calm day."""

import attrs
import numpy as np

from ..._model.state import State
from ..._plugins.addon import addons_of


def in_calm_water(state: State) -> State:
    """Without its wind, and any add-on for waves. It is the same object if it has neither."""
    fittings = [each for each in addons_of(state).values() if not each.method.implements("waves")]
    if len(fittings) == len(state.addons) and not np.any(state.head_wind):
        return state
    return attrs.evolve(state, addons=fittings, head_wind=np.zeros(state.shape))
