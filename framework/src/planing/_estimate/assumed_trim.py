"""The trim of a boat whose lcg is only a guess.

Its owner trims it out until it starts to bounce. So once it planes, the lcg is moved until it runs
near its porpoising limit. The boat then still feels its add-ons.
"""

import attrs
import numpy as np

from .._model.prism import volume_froude
from .._model.rules_of_thumb import (
    MOST_FORWARD_SHIFT,
    MOST_WET_KEEL,
    TRIMMED_BY_THE_OWNER_FROUDES,
    USUAL_TRIMS_DEG,
    WET_KEEL_BY_TRIM,
)
from .._model.state import State, require_type
from .._model.values import Array, smooth_step
from .._plugins.method import Method, call_hook
from .._plugins.registry import MethodLike, methods
from .._plugins.registry import method as find_method
from .._records.store import by_authority, is_on_record
from .._solver.evaluate import predict
from .._solver.held_trim import TrimRule
from .._solver.inputs import Inputs, flat_inputs
from .._solver.prediction import Prediction
from .._solver.running_craft import balancing_lcg
from .._solver.solved_point import given_point
from ..hooks import Porpoising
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
        wet_share = keel_length / inputs.length / MOST_WET_KEEL
        clears_the_stem = np.nan_to_num(free_trim_deg * wet_share ** (1 / WET_KEEL_BY_TRIM))
        trimmed = _smooth_maximum(_as_its_owner_trims_it(inputs), clears_the_stem)
        influence = _influence_of_the_lcg(inputs)
        return np.where(influence > 0, trimmed * (free_trim_deg / trimmed) ** influence, trimmed)

    def share_of_the_moment(self, inputs: Inputs) -> Array:
        # Cubed, since a limit's own transition is far shorter than this one.
        return _influence_of_the_lcg(inputs) ** 3


def _smooth_maximum(one: Array, other: Array) -> Array:
    """It is 6% over both where they are equal, and within 1% of one that is a fifth greater."""
    return np.asarray((one**12 + other**12) ** (1 / 12))


def _influence_of_the_lcg(inputs: Inputs) -> Array:
    """1 where the lcg sets the trim, falling smoothly to 0 where the owner does."""
    slow, fast = TRIMMED_BY_THE_OWNER_FROUDES
    froude = volume_froude(inputs.speed, inputs.load, inputs.density)
    influence: Array = smooth_step((fast - froude) / (fast - slow))
    return influence


def _as_its_owner_trims_it(inputs: Inputs) -> Array:
    """The porpoising limit in degrees, bent smoothly so as to stay between the usual trims."""
    low, high = USUAL_TRIMS_DEG
    middle, half_span = (low + high) / 2, (high - low) / 2
    reference = reference_method()
    if reference is None or not reference.implements("porpoising"):
        return np.full(len(inputs.speed), middle)
    limit: Porpoising = call_hook(reference, "porpoising", Porpoising, given_point(inputs))
    return np.asarray(middle + half_span * np.tanh((limit.trim_deg - middle) / half_span))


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
    free = np.ravel(running.trim_deg)
    usual = _UsualTrim().trim_deg(flat_inputs(bare), free, np.ravel(running.keel_length))
    moves = (abs(usual - free) > 1e-9).reshape(state.shape)
    if not moves.any():
        return state
    trim_deg = np.where(moves, usual.reshape(state.shape), USUAL_TRIMS_DEG[0])
    held = evaluate(reference, attrs.evolve(bare, trim_deg=trim_deg, lcg=None, vcg=None))
    lcg = balancing_lcg(held.lift, held.drag, held.moment, trim_deg, state.vcg)
    shift = np.where(moves & np.isfinite(lcg), lcg - state.lcg, 0)
    if state.hull.length is not None:
        most = MOST_FORWARD_SHIFT * state.hull.length
        shift = np.where(shift > 0, most * np.tanh(shift / most), shift)
    return attrs.evolve(state, lcg=state.lcg + shift)
