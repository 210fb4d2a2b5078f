"""Evaluating one method on a state."""

import math
from typing import cast

import numpy as np

from .._model.state import State
from .._model.values import Mask, read_only
from .._plugins.method import Method
from ..hooks._limit import outside
from .balance import Balance, gross_load
from .batch import Batch, refusal_of_condition
from .broken_limit import NO_SUCH_DENSITY, NO_SUCH_VISCOSITY, BrokenLimit
from .held_trim import TrimRule
from .inputs import inputs_of
from .other_trims import other_trims
from .prediction import Prediction
from .solve import solve_lone
from .solved_point import decides, input_limits, read

# A lone state's results are numpy scalars, which behave as arrays do.
_YES, _NO = cast(Mask, np.True_), cast(Mask, np.False_)
_SCALAR = {np.float64}
_LIGHTEST, _HEAVIEST = NO_SUCH_DENSITY.low, NO_SUCH_DENSITY.high
_THINNEST, _THICKEST = NO_SUCH_VISCOSITY.low, NO_SUCH_VISCOSITY.high


@np.errstate(all="ignore")
def predict(method: Method, state: State, rule: TrimRule | None = None) -> Prediction:
    """With a `rule`, a free hull is held at the trim that it chooses."""
    if not state.shape and rule is None and method.implements("forces"):
        try:
            if (prediction := _lone(method, state)) is not None:
                return prediction
        except Exception:  # the method may need arrays; if not, the batch reports the fault
            pass
    return Batch(method, state, rule).run()


def _lone(method: Method, state: State) -> Prediction | None:
    """The usual answer for one state, on numpy scalars. Anything unusual is left to `Batch`."""
    water = state.water
    usual = _LIGHTEST <= water.density <= _HEAVIEST and _THINNEST <= water.viscosity <= _THICKEST
    if not (usual and state.speed):
        return None
    inputs, balance = inputs_of(state), Balance(method)
    if inputs.fittings is not None or inputs.trim_deg == 0 or gross_load(inputs) <= 0:
        return None
    if refusal_of_condition(method, state):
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
    lift, drag, moment, trim_deg, draft, wetted_length, keel_length = numbers
    return Prediction(
        method=method,
        state=state,
        lift=lift,
        drag=drag,
        moment=moment,
        trim_deg=trim_deg,
        draft=draft,
        wetted_length=wetted_length,
        keel_length=keel_length,
        solved=_YES,
        in_range=_NO if broken else _YES,
        broken_limits=tuple(broken),
        parts=tuple(reading.parts),
        conditions=reading.conditions,
        trim_search=other_trims,
        partial_limits=tuple(partial),
    )
