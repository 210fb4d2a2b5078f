"""Whether a craft has the thrust to get over the hump."""

from typing import NamedTuple

import numpy as np

from .._model.values import Array, Indices, Number
from .power_balance import PLANING_FROUDE, TRIAL_FROUDES, PowerRatio, speed_at_full_power


class HumpPassage(NamedTuple):
    """For each craft: the least of thrust / drag − 1, its speed, and where the craft sticks."""

    margin: Array
    speed: Array
    stuck_speed: Array


def share_of_power_delivered(speed: Number, top_speed: Number) -> Number:
    """For a propeller chosen for the top speed: thrust falls in a line from twice that at rest."""
    fraction = np.fmin(speed / top_speed, 1)
    return fraction * (2 - fraction)


def hump_passage(ratio: PowerRatio, trial_speeds: Array, table: Array, top: Array) -> HumpPassage:
    """`table` holds the power ratios at the trial speeds, and `top` the top speeds."""
    drag_over_thrust = table / share_of_power_delivered(trial_speeds, top)

    # The hump lies below planing speed, or for a heavy craft at a later peak short of top speed.
    is_peak = np.zeros(table.shape, bool)
    inner = drag_over_thrust[1:-1]
    is_peak[1:-1] = (inner > drag_over_thrust[:-2]) & (inner > drag_over_thrust[2:])
    at_the_hump = (TRIAL_FROUDES[:, None] <= PLANING_FROUDE) | (is_peak & (trial_speeds < top))
    candidates = np.where(at_the_hump & np.isfinite(drag_over_thrust), drag_over_thrust, -np.inf)
    worst = candidates.argmax(axis=0), np.arange(len(top))

    never_planes = table[0] >= 1
    margin = np.where(np.isfinite(top) | never_planes, 1 / drag_over_thrust[worst] - 1, np.nan)
    speed = np.where(np.isnan(margin), np.nan, trial_speeds[worst])

    def at_reduced_thrust(craft: Indices, speed: Array) -> Array:
        return np.asarray(ratio(craft, speed) / share_of_power_delivered(speed, top[craft]))

    of_stuck_craft = np.where(margin <= 0, drag_over_thrust, np.nan)
    stuck = speed_at_full_power(at_reduced_thrust, trial_speeds, of_stuck_craft)
    stuck = np.where(drag_over_thrust[0] >= 1, trial_speeds[0], stuck)
    return HumpPassage(margin, speed, np.where(np.isnan(top), np.nan, stuck))
