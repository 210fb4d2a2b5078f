"""Whether a craft has the thrust to get over the hump, and how slowly it can run beyond it."""

from typing import NamedTuple

import numpy as np

from ..._model.rules_of_thumb import LAST_HOLLOW_FROUDE, OVER_THE_HUMP_FROUDE
from ..._model.values import Array, Indices
from .power_balance import TRIAL_FROUDES, Search, first_balance
from .powered_craft import PoweredCraft

_PLANING_FROUDES = np.geomspace(OVER_THE_HUMP_FROUDE, LAST_HOLLOW_FROUDE, 29)  # in steps of 2%


class HumpPassage(NamedTuple):
    """For each craft: the least of thrust / drag − 1, its speed, and where the craft sticks.

    `cautious_margin` is the same least on the most cautious view of the thrust.
    """

    margin: Array
    speed: Array
    stuck_speed: Array
    cautious_margin: Array


def hump_passage(powered: PoweredCraft, found: Search) -> HumpPassage:
    top, ratios = found
    # The trials that matter end one beyond the last at which any craft has thrust to spare.
    matters = (TRIAL_FROUDES <= OVER_THE_HUMP_FROUDE) | (ratios < 1).any(axis=1)
    last_row = np.flatnonzero(matters)[-1] + 1
    rows = slice(last_row + 1)
    froudes, ratios = TRIAL_FROUDES[rows], ratios[rows]
    speeds, every = np.outer(froudes, powered.unit_speed), np.arange(len(top))
    powering = powered.powering_of(every)
    drag = ratios * np.maximum(powering.thrust_at_top_speed(speeds), 1e-9)
    # A craft that cannot reach the first trial speed is taken as geared for that speed.
    never_planes = (ratios[0] >= 1) & (np.isnan(top) | (top <= speeds[0]))
    geared_for = np.where(never_planes, speeds[0], top)
    drag_over_thrust = drag / np.maximum(powering.thrust(speeds, geared_for), 1e-9)

    # The hump lies below planing speed, or for a heavy craft at a later peak short of top speed.
    is_peak = np.zeros(drag.shape, bool)
    inner = drag_over_thrust[1:-1]
    is_peak[1:-1] = (inner > drag_over_thrust[:-2]) & (inner > drag_over_thrust[2:])
    at_the_hump = (froudes[:, None] <= OVER_THE_HUMP_FROUDE) | (is_peak & (speeds < top))
    # Above the top speed, use a drive that is sized for each speed.
    drag_over_thrust = np.where(speeds > geared_for, ratios, drag_over_thrust)
    candidates = np.where(at_the_hump & np.isfinite(drag_over_thrust), drag_over_thrust, -np.inf)
    worst = candidates.argmax(axis=0)
    margin = np.where(np.isnan(geared_for), np.nan, 1 / drag_over_thrust[worst, every] - 1)
    speed = np.where(np.isnan(margin), np.nan, speeds[worst, every])
    cautious_thrust = powering.cautious_thrust(speed, geared_for)
    cautious = np.minimum(cautious_thrust / drag[worst, every] - 1, margin)

    def on_the_way(craft: Indices, speed: Array) -> Array:
        thrust = powered.powering_of(craft).thrust(speed, geared_for[craft])
        return np.asarray(powered.drag(craft, speed) / np.maximum(thrust, 1e-9))

    sticks = (margin <= 0) & ~never_planes
    of_stuck_craft = np.where(sticks, drag_over_thrust, np.nan)
    stuck = np.fmin(first_balance(on_the_way, speeds, of_stuck_craft), top)
    stuck = np.where(drag_over_thrust[0] >= 1, speeds[0], stuck)
    return HumpPassage(margin, speed, np.where(sticks, stuck, np.nan), cautious)


@np.errstate(all="ignore")
def lowest_planing_speed(powered: PoweredCraft, top: Array) -> Array:
    """For each craft, the speed past the hump at which it needs the least share of its thrust.

    Any slower, its drag gains on its thrust, so that it falls off the plane unless the throttle is
    opened. A craft with no such hollow in its drag holds any speed from the hump's end.
    """
    speeds = np.outer(_PLANING_FROUDES, powered.unit_speed)
    every = np.arange(len(top))
    drag = powered.drag(np.tile(every, len(speeds)), speeds.ravel()).reshape(speeds.shape)
    share = drag / powered.powering_of(every).thrust(speeds, top)
    share = np.where((speeds <= top) & np.isfinite(share), share, np.inf)
    least = share.argmin(axis=0)
    return np.where(np.isfinite(share[least, every]), speeds[least, every], np.nan)
