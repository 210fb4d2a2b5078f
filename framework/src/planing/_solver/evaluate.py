"""Evaluating one method on a state."""

import math

import numpy as np

from .._model.state import State, require_type
from .._model.values import read_only
from .._plugins.method import Method
from .._plugins.registry import MethodLike
from .._plugins.registry import method as find_method
from ..hooks._limit import outside
from .balance import Balance, gross_load
from .batch import Batch, refusal_of_condition
from .broken_limit import NO_SUCH_DENSITY, NO_SUCH_VISCOSITY, BrokenLimit
from .inputs import inputs_of
from .other_trims import other_trims
from .prediction import SOLVED, Prediction
from .solve import solve_lone
from .solved_point import decides, input_limits, read
from .usual_trim import is_held

_SCALAR = {np.float64}
_LIGHTEST, _HEAVIEST = NO_SUCH_DENSITY.low, NO_SUCH_DENSITY.high
_THINNEST, _THICKEST = NO_SUCH_VISCOSITY.low, NO_SUCH_VISCOSITY.high


def evaluate(method: MethodLike, state: State) -> Prediction:
    """What a method predicts for a state, with its validity and provenance at each point.

    `method` is a name, a `Method`, or any object that implements the hooks. A point without an
    answer is NaN and carries its reason. A method that breaks its contract, or raises at every
    point, raises `PluginError`.
    """
    found = find_method(method)
    require_type("state", state, State)
    return _evaluate(found, state)


@np.errstate(all="ignore")
def _evaluate(method: Method, state: State) -> Prediction:
    if not state.shape and method.implements("forces"):
        try:
            if (prediction := _lone(method, state)) is not None:
                return prediction
        except Exception:  # the method may need arrays; if not, the batch reports the fault
            pass
    return Batch(method, state).run()


def _lone(method: Method, state: State) -> Prediction | None:
    """The usual answer for one state, on numpy scalars. Anything unusual is left to `Batch`."""
    water = state.water
    usual = _LIGHTEST <= water.density <= _HEAVIEST and _THINNEST <= water.viscosity <= _THICKEST
    if not (usual and state.speed):
        return None
    inputs, balance = inputs_of(state), Balance(method)
    if inputs.fittings is not None or inputs.trim_deg == 0 or gross_load(inputs) <= 0:
        return None
    if refusal_of_condition(method, state) or (state.lcg_assumed and is_held(method, state)):
        return None
    for _, value, low, high in input_limits(method, inputs):
        if outside(value, low, high):
            return None
    level, trim_deg = solve_lone(balance, inputs, state.condition)
    if math.isnan(level):
        return None
    reading = read(method, balance, inputs, level, trim_deg)
    numbers = reading.numbers
    if set(map(type, numbers)) != _SCALAR:
        numbers = tuple(map(np.float64, numbers))
    if math.isnan(numbers[0]) or any(map(math.isinf, numbers)):
        return None
    broken: list[BrokenLimit] = []
    partial: list[BrokenLimit] = []
    for limit, value, low, high in reading.limits:
        if (value < low or value > high) and outside(value, low, high):
            if limit.remedy:
                return None
            pair = read_only(np.array((value, low if value < low else high), float))
            among = broken if decides(limit, method, state.condition) else partial
            among.append(BrokenLimit(limit, np.True_, pair[:1], pair[1:]))
    in_range = np.False_ if broken else np.True_
    # By position, since keywords cost a lone evaluation 2% of its time.
    return Prediction(
        method, state, *numbers, np.True_, in_range, tuple(broken), tuple(reading.parts),
        reading.conditions, 0, SOLVED, other_trims, tuple(partial),
    )  # type: ignore[call-arg]  # fmt: skip
