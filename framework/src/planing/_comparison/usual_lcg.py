"""Moving an assumed lcg, so that the boat runs at a usual trim and still feels its add-ons."""

import attrs
import numpy as np

from .._model.hull import hull_count
from .._model.state import State
from .._plugins.registry import methods
from .._solver.evaluate import evaluate
from .._solver.running_craft import balancing_lcg
from .._solver.usual_trim import USUAL_TRIMS_DEG, freedom, usual_trim


@np.errstate(all="ignore")
def with_usual_trim(state: State) -> State:
    """If the lcg is assumed, move it at each point until the bare hull's trim is a usual one."""
    if not state.lcg_assumed or state.condition != "free to trim":
        return state
    lead = next((each for each in methods().values() if each.description.carries_on), None)
    if lead is None:
        return state
    speed = np.broadcast_to(state.speed, state.shape)
    bare = attrs.evolve(state, speed=speed, addons=(), thrust=None, towline=None, air_drag=None)
    running = evaluate(lead, bare)
    free, length = running.trim_deg, np.nan if state.hull.length is None else state.hull.length

    load = state.load / hull_count(state.hull)
    usual = usual_trim(
        free, running.keel_length / length, freedom(speed, load, state.water.density)
    )
    moves = abs(usual - free) > 1e-6
    if not moves.any():
        return state

    trim_deg = np.where(moves, usual, USUAL_TRIMS_DEG[0])
    held = evaluate(lead, attrs.evolve(bare, trim_deg=trim_deg, lcg=None, vcg=None))
    lcg = balancing_lcg(held.lift, held.drag, held.moment, trim_deg, state.vcg)

    return attrs.evolve(state, lcg=np.where(moves & np.isfinite(lcg), lcg, state.lcg))
