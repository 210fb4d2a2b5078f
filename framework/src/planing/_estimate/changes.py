"""What alters a bare hull's balance: add-ons, a thrust line, and air drag that has an arm."""

import attrs
import numpy as np

from .._model.state import State
from .._plugins.addon import addons_of


def is_changed(state: State) -> bool:
    if state.thrust is not None or not all(each.drag_only for each in addons_of(state).values()):
        return True
    air = state.air_drag
    if state.towline is not None:
        return air is not None or bool(state.addons)
    has_an_arm = air is not None and not (air.forward is None and air.up is None)
    return has_an_arm and state.condition == "free to trim"


def without_changes(state: State) -> State:
    """It keeps the shape that they gave it."""
    speed = np.broadcast_to(state.speed, state.shape)
    return attrs.evolve(state, speed=speed, addons=(), thrust=None, air_drag=None)
