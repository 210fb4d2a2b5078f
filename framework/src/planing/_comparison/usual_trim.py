"""A boat whose lcg is only a guess: once it planes, let it run at a usual trim.

A boat that is sold has been trimmed, by its drive, tabs or ballast, to run near 3°. A guessed lcg
would put fast boats at 2° with a wet bow. At the hump the weight's place still rules.
"""

import attrs
import numpy as np

from .._model.hull import hull_count
from .._model.prism import volume_froude
from .._model.state import State
from .._plugins.registry import methods
from .._solver.evaluate import evaluate
from .._solver.running_craft import balancing_lcg
from .votes import smooth_step

USUAL_TRIMS_DEG = (2.5, 4.0)
# Between these volume Froude numbers the bounds close in on the trim, from so far away.
_HAND_OVER, _SLACK_DEG = (2.0, 3.0), 8.0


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
    free = evaluate(lead, bare).trim_deg

    froude = volume_froude(speed, state.load / hull_count(state.hull), state.water.density)
    slack = _SLACK_DEG * smooth_step((_HAND_OVER[1] - froude) / (_HAND_OVER[1] - _HAND_OVER[0]))
    usual = np.clip(free, USUAL_TRIMS_DEG[0] - slack, USUAL_TRIMS_DEG[1] + slack)
    moves = abs(usual - free) > 1e-6
    if not moves.any():
        return state

    trim_deg = np.where(moves, usual, USUAL_TRIMS_DEG[0])
    held = evaluate(lead, attrs.evolve(bare, trim_deg=trim_deg, lcg=None, vcg=None))
    lcg = balancing_lcg(held.lift, held.drag, held.moment, trim_deg, state.vcg)
    return attrs.evolve(state, lcg=np.where(moves & np.isfinite(lcg), lcg, state.lcg))
