"""The trim of a boat whose lcg is only a guess.

A boat that is sold has been trimmed, by its drive, tabs or ballast, to run near 3°. A guessed lcg
would put fast boats at 2° with a wet bow. At the hump the weight's place still rules.
"""

import numpy as np

from .._model.prism import volume_froude
from .._model.state import State
from .._model.values import Array, Indices, Number, smooth_step
from .._plugins.addon import addons_of
from .._plugins.method import Method
from ..hooks._limit import Measured
from .balance import Balance
from .inputs import Inputs, take
from .solve import solve
from .solved_point import wetted_keel

USUAL_TRIMS_DEG = (2.5, 4.0)
# Between these volume Froude numbers the bounds close in on the trim, from so far away.
_HAND_OVER, _SLACK_DEG = (1.0, 2.5), 5.0
# A boat is also trimmed to keep its stem clear, with no more than this share of its keel wet. The
# wetted keel goes roughly as one over this power of the trim.
_MOST_WET_KEEL, _KEEL_BY_TRIM = 0.95, 1.2


def is_changed(state: State) -> bool:
    """Whether add-ons, a thrust line or the air's drag alter the hull's balance."""
    if state.thrust is not None or not all(each.drag_only for each in addons_of(state).values()):
        return True
    air = state.air_drag
    if state.towline is not None:
        return air is not None or bool(state.addons)
    has_an_arm = air is not None and not (air.forward is None and air.up is None)
    return has_an_arm and state.condition == "free to trim"


def freedom(speed: Number, load: Number, density: Number) -> Number:
    """1 where the lcg sets the trim, falling smoothly to 0 where the boat planes."""
    first, last = _HAND_OVER
    return smooth_step((last - volume_froude(speed, load, density)) / (last - first))


def usual_trim(free_trim_deg: Number, wet_share_of_keel: Number, freedom: Number) -> Number:
    """The nearest to the trim at which the hull would run, with so much of its keel wet."""
    clears_the_stem = free_trim_deg * (wet_share_of_keel / _MOST_WET_KEEL) ** (1 / _KEEL_BY_TRIM)
    low, high = (np.fmax(bound, clears_the_stem) for bound in USUAL_TRIMS_DEG)
    return np.clip(free_trim_deg, low - _SLACK_DEG * freedom, high + _SLACK_DEG * freedom)


def is_held(method: Method, state: State) -> bool:
    """A method whose moment is in doubt needs none, once the trim is taken to be a usual one."""
    if not state.lcg_assumed or state.condition != "free to trim" or method.kind != "force":
        return False
    return any("moment" in limit.only for limit in method.limits) and not is_changed(state)


def solve_held(balance: Balance, inputs: Inputs) -> tuple[Array, Array, Indices]:
    """As `solve`, but at the usual trim that is nearest to the method's own."""
    level, trim_deg, verdict = solve(balance, inputs, "free to trim")
    point, forces = balance.forces(inputs, level, trim_deg)
    keel = wetted_keel(point, forces)
    usual = usual_trim(
        trim_deg, keel / inputs.length, freedom(inputs.speed, inputs.load, inputs.density)
    )
    moved = np.flatnonzero(abs(usual - trim_deg) > 0)
    if moved.size:
        held = take(inputs, moved)._replace(trim_deg=usual[moved])
        level, trim_deg = level.copy(), trim_deg.copy()
        level[moved], trim_deg[moved], verdict[moved] = solve(balance, held, "fixed trim")
    return level, trim_deg, verdict


def without_the_moment(limits: list[Measured], inputs: Inputs) -> list[Measured]:
    """Each limit on the moment alone fades out as the trim is handed over."""
    # Cubed, since a limit's own fade is far shorter than the hand-over.
    remains = freedom(inputs.speed, inputs.load, inputs.density) ** 3
    faded = []
    for limit, value, low, high in limits:
        if tuple(limit.only) == ("moment",):
            inside = np.clip(value, low, high)
            value = inside + remains * (value - inside)
        faded.append((limit, value, low, high))
    return faded
