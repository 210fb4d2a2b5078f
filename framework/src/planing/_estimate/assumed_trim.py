"""The trim of a boat whose lcg is only a guess.

A guessed lcg would put fast boats at 2° with a wet bow, where real ones have been trimmed to run
near 3°. So the lcg is moved until the trim is a usual one, and the boat still feels its add-ons.
"""

import attrs
import numpy as np

from .._model.hull import hull_count
from .._model.prism import volume_froude
from .._model.rules_of_thumb import (
    LEAST_FROUDE,
    MOST_WET_KEEL,
    PLANING_FROUDE,
    TRIM_SLACK_DEG,
    USUAL_TRIMS_DEG,
    WET_KEEL_BY_TRIM,
)
from .._model.state import State, require_type
from .._model.values import Array, smooth_step
from .._plugins.method import Method
from .._plugins.registry import MethodLike, methods
from .._plugins.registry import method as find_method
from .._records.store import by_authority, is_on_record
from .._solver.evaluate import predict
from .._solver.held_trim import TrimRule
from .._solver.inputs import Inputs
from .._solver.prediction import Prediction
from .._solver.running_craft import balancing_lcg
from .changes import is_changed, without_changes


def evaluate(method: MethodLike, state: State) -> Prediction:
    """What a method predicts for a state, with its validity and provenance at each point.

    `method` is a name, a `Method`, or any object that implements the hooks. A point without an
    answer is NaN and carries its reason. A method that breaks its contract, or raises at every
    point, raises `PluginError`.
    """
    found = find_method(method)
    require_type("state", state, State)
    return predict(found, state, trim_rule(found, state))


def trim_rule(method: Method, state: State) -> TrimRule | None:
    """A method whose moment is in doubt needs none, once the trim is taken to be a usual one."""
    if not state.lcg_assumed or state.condition != "free to trim" or method.kind != "force":
        return None
    doubts_its_moment = any("moment" in limit.only for limit in method.limits)
    return _UsualTrim() if doubts_its_moment and not is_changed(state) else None


class _UsualTrim:
    def trim_deg(self, inputs: Inputs, free_trim_deg: Array, keel_length: Array) -> Array:
        influence = _influence_of_the_lcg(inputs.speed, inputs.load, inputs.density)
        return _usual_trim(free_trim_deg, keel_length / inputs.length, influence)

    def share_of_the_moment(self, inputs: Inputs) -> Array:
        # Cubed, since a limit's own transition is far shorter than this one.
        return _influence_of_the_lcg(inputs.speed, inputs.load, inputs.density) ** 3


def _influence_of_the_lcg(speed: Array, load: Array, density: Array) -> Array:
    """1 where the lcg sets the trim, falling smoothly to 0 where the boat planes."""
    short_of_planing = PLANING_FROUDE - volume_froude(speed, load, density)
    influence: Array = smooth_step(short_of_planing / (PLANING_FROUDE - LEAST_FROUDE))
    return influence


def _usual_trim(free_trim_deg: Array, wet_share_of_keel: Array, influence: Array) -> Array:
    """The nearest to the trim at which the hull would run, with so much of its keel wet."""
    clears_the_stem = free_trim_deg * (wet_share_of_keel / MOST_WET_KEEL) ** (1 / WET_KEEL_BY_TRIM)
    low, high = (np.fmax(bound, clears_the_stem) for bound in USUAL_TRIMS_DEG)
    slack = TRIM_SLACK_DEG * influence
    return np.clip(free_trim_deg, low - slack, high + slack)


def reference_method() -> Method | None:
    """The one that judges a boat's trim, whichever are asked for its drag.

    It must be known to hold beyond its range, and have a record to show for it.
    """
    general = (each for each in methods().values() if each.description.carries_on)
    return next(iter(by_authority(filter(is_on_record, general))), None)


@np.errstate(all="ignore")
def with_usual_trim(state: State) -> State:
    """If the lcg is assumed, move it at each point until the bare hull's trim is a usual one."""
    if not state.lcg_assumed or state.condition != "free to trim":
        return state
    if (reference := reference_method()) is None:
        return state
    bare = without_changes(state)
    if bare.towline is not None:
        bare = attrs.evolve(bare, towline=None)
    running = evaluate(reference, bare)
    free, length = running.trim_deg, np.nan if state.hull.length is None else state.hull.length
    load = state.load / hull_count(state.hull)
    influence = _influence_of_the_lcg(bare.speed, load, state.water.density)
    usual = _usual_trim(free, running.keel_length / length, influence)
    moves = abs(usual - free) > 1e-6
    if not moves.any():
        return state
    trim_deg = np.where(moves, usual, USUAL_TRIMS_DEG[0])
    held = evaluate(reference, attrs.evolve(bare, trim_deg=trim_deg, lcg=None, vcg=None))
    lcg = balancing_lcg(held.lift, held.drag, held.moment, trim_deg, state.vcg)
    return attrs.evolve(state, lcg=np.where(moves & np.isfinite(lcg), lcg, state.lcg))
