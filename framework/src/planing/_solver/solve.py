"""The level and trim that meet each of the three conditions."""

import numpy as np

from .._model.state import Condition
from .._model.values import Array, Indices, Number
from .balance import Balance, attitude_start, gross_load, level_start, load_start
from .inputs import Inputs, take
from .iteration import Error, newton, secant
from .search import find_attitude, find_level


def solve_lone(balance: Balance, inputs: Inputs, condition: Condition) -> tuple[Number, Number]:
    """The level and trim of one state, by iteration alone. NaN hands it on to `solve`."""
    if condition == "free to trim":
        level, trim = newton(balance, inputs, attitude_start(balance, inputs))[:2]
        return np.exp(level), np.exp(trim)
    if (given := _given_level(balance, inputs, condition)) is not None:
        return given, inputs.trim_deg
    error, start = _equation(balance, inputs, condition)
    return np.exp(secant(error, inputs, start)), inputs.trim_deg


def solve(balance: Balance, inputs: Inputs, condition: Condition) -> tuple[Array, Array, Indices]:
    """The level, trim and `Verdict` of each point. An unsolved point is left at its start."""
    verdict = np.zeros(len(inputs.speed), np.intp)
    if condition != "free to trim":
        if (given := _given_level(balance, inputs, condition)) is not None:
            return given, inputs.trim_deg, verdict
        error, start = _equation(balance, inputs, condition)
        level, verdict = find_level(error, inputs, start)
        return np.exp(np.where(np.isnan(level), start, level)), inputs.trim_deg, verdict

    first_level, first_trim = attitude_start(balance, inputs)
    level, trim = newton(balance, inputs, (first_level, first_trim))[:2]
    left = np.flatnonzero(np.isnan(level))
    if left.size:
        # Newton's method can circle a kink from one side, and a search costs fifty tries.
        steeper = first_level[left], first_trim[left] + 0.4
        level[left], trim[left] = newton(balance, take(inputs, left), steeper)[:2]
        left = left[np.isnan(level[left])]
    if left.size:
        found = find_attitude(balance, take(inputs, left), first_trim[left])
        level[left], trim[left], verdict[left] = found
        unsolved = np.isnan(level)
        level[unsolved], trim[unsolved] = first_level[unsolved], first_trim[unsolved]
    return np.exp(level), np.exp(trim), verdict


def _given_level(balance: Balance, inputs: Inputs, condition: Condition) -> Number:
    """The level, if the condition gives it outright; otherwise None."""
    if condition == "captive" and not balance.by_load:
        return inputs.draft
    if condition != "captive" and balance.by_load and inputs.applied is None:
        return gross_load(inputs)
    return None


def _equation(balance: Balance, inputs: Inputs, condition: Condition) -> tuple[Error, Number]:
    if condition == "captive":
        return balance.draft_error, load_start(inputs)
    return balance.heave_error, level_start(balance, inputs)
