"""A slow search for balances that shares nothing with the solver: a fine grid and bisection."""

import attrs
import numpy as np

import planing

TRIMS_DEG = np.geomspace(0.05, 45, 600)


def imbalance(prediction, state):
    """Lift over load less one, and the moment about the center of gravity over load × beam."""
    trim = np.radians(prediction.trim_deg)
    forward = state.lcg * np.cos(trim) - state.vcg * np.sin(trim)
    up = state.lcg * np.sin(trim) + state.vcg * np.cos(trim)
    moment = prediction.moment - prediction.lift * forward - prediction.drag * up
    return prediction.lift / state.load - 1, moment / (state.load * state.hull.beam)


def carrying_the_load(method, state, trim_deg):
    held = attrs.evolve(state, trim_deg=trim_deg, lcg=None, vcg=None)
    if planing.method(method).description.works_in == "load":
        return planing.evaluate(method, held)
    low, high = (state.hull.beam * np.full(held.shape, end) for end in (1e-7, 1e3))
    for _ in range(44):
        middle = np.sqrt(low * high)
        prediction = planing.evaluate(method, attrs.evolve(held, load=None, draft=middle))
        deep = prediction.lift > state.load
        low, high = np.where(deep, low, middle), np.where(deep, middle, high)
    return prediction


def moments(method, state, trims_deg=TRIMS_DEG):
    """The imbalance in moment at each trim (first axis) that carries the load; NaN elsewhere."""
    lift, moment = imbalance(carrying_the_load(method, state, trims_deg[:, None]), state)
    return np.where(abs(lift) < 1e-6, moment, np.nan)


def reason_is_true(reason, column):
    """Whether one craft's moments bear out the reason for which it is unsolved."""
    known = column[np.isfinite(column)]
    if "bow-up" in reason or "bow-down" in reason:
        return bool(known.size and ((known > 0) == ("bow-up" in reason)).all())
    return not (column[1:] * column[:-1] < 0).any()
