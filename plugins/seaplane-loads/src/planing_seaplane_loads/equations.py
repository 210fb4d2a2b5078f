"""The limit loads of 14 CFR 23.521–23.537 and 25.521–25.537, in pounds, knots, degrees and psi.

With twin floats, the weight is that on one.
"""

import numpy as np

from planing.hooks import Array

LEAST_STEP_LOAD_FACTOR = 2.33
# Shares of the way from the step to the bow, and to the sternpost.
BOW_LOAD_POINT, STERN_LOAD_POINT = 0.8, 0.85
# A main float's buoyancy in fresh water, over its share of the weight (23.751).
FLOAT_BUOYANCY = 1.8


def _slope(deadrise_deg: Array) -> Array:
    return np.asarray(np.tan(np.radians(deadrise_deg)))


def _wedge(weight: Array, deadrise_deg: Array) -> Array:
    return np.asarray(_slope(deadrise_deg) ** (2 / 3) * np.cbrt(weight))


def operations_factor(stall_knots: Array, weight: Array, step_deadrise_deg: Array) -> Array:
    """C1: 0.012, raised as far as gives the step its least load factor."""
    needed = LEAST_STEP_LOAD_FACTOR * _wedge(weight, step_deadrise_deg) / stall_knots**2
    return np.asarray(np.maximum(0.012, needed))


def step_landing(factor: Array, stall_knots: Array, weight: Array, deadrise_deg: Array) -> Array:
    """The water's reaction over the weight. `factor` is C1."""
    return np.asarray(factor * stall_knots**2 / _wedge(weight, deadrise_deg))


def off_the_center(k1: Array, distance_in_gyradii: Array) -> Array:
    """What turns a step landing's load factor into a bow or stern landing's."""
    return np.asarray(k1 / (1 + distance_in_gyradii**2) ** (2 / 3))


def takeoff(stall_knots: Array, weight: Array, deadrise_deg: Array) -> Array:
    """The downward load factor on the wing and its attachments."""
    return np.asarray(0.004 * stall_knots**2 / _wedge(weight, deadrise_deg))


def side_load(step_load: Array, deadrise_deg: Array) -> Array:
    """In an unsymmetrical landing, beside three quarters of the step's load upward."""
    return np.asarray(0.25 * _slope(deadrise_deg) * step_load)


def keel_pressure(k2: Array, takeoff_stall_knots: Array, deadrise_deg: Array) -> Array:
    """The local pressure, for plating and stringers."""
    return np.asarray(0.00213 * k2 * takeoff_stall_knots**2 / _slope(deadrise_deg))


def distributed_pressure(
    factor: Array, k2: Array, stall_knots: Array, deadrise_deg: Array
) -> Array:
    """For frames, keel and chines."""
    return np.asarray(0.078 * factor * k2 * stall_knots**2 / _slope(deadrise_deg))
