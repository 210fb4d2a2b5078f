"""ISO 12215-5:2008 for motor craft, in its own units: kg, m, knots, degrees and kPa.

The standard was not seen. These are the forms on which independent readings of it agree.
"""

import numpy as np

from planing.hooks import Array

CATEGORY_FACTORS = {"A": 1.0, "B": 0.8, "C": 0.6, "D": 0.4}


def first_load_factor(
    length: Array, beam: Array, deadrise_deg: Array, knots: Array, mass: Array
) -> Array:
    """n1, in g. The length is the waterline's, and the beam the chines'."""
    deadrise_deg = np.clip(deadrise_deg, 10, 30)
    sea = length / (10 * beam) + 0.084
    return np.asarray(0.32 * sea * (50 - deadrise_deg) * knots**2 * beam**2 / mass)


def second_load_factor(knots: Array, mass: Array) -> Array:
    """n2, in g."""
    return np.asarray(0.5 * knots / mass**0.17)


def design_load_factor(first: Array, second: Array) -> Array:
    """n1 up to 3, and never over 7. Between those the readings differ, and this is continuous."""
    return np.where(first <= 3, first, np.clip(np.minimum(first, second), 3, 7))


def place_factor(load_factor: Array, along: float) -> Array:
    """k_L, at a share of the waterline from its aft end."""
    aft = 0.167 * np.clip(load_factor, 3, 6)
    return np.asarray(np.minimum((1 - aft) * min(along, 0.6) / 0.6 + aft, 1))


def area_factor(mass: Array, long_side: Array, short_side: Array, stiffness: Array) -> Array:
    """k_AR of a panel of plating. `stiffness` is k_R."""
    design_area = np.minimum(long_side * short_side, 2.5 * short_side**2)
    return np.asarray(np.clip(stiffness * 0.1 * mass**0.15 / design_area**0.3, 0.25, 1))


def plating_stiffness(short_side: Array) -> Array:
    """k_R in displacement mode. Planing, it is 1."""
    return np.asarray(1.5 - 0.3 * short_side)


def planing_pressure(
    mass: Array, length: Array, beam: Array, category: float, load_factor: Array
) -> Array:
    """P_BMP, before k_AR and k_L."""
    return np.asarray(0.1 * mass / (length * beam) * (1 + category**0.5 * load_factor))


def displacement_pressure(mass: Array, category: float) -> Array:
    """P_BMD, before k_AR and k_L."""
    return np.asarray((2.4 * mass**0.33 + 20) * category)


def least_pressure(mass: Array, length: Array, category: float) -> Array:
    """P_min."""
    return np.asarray(0.45 * mass**0.33 + 0.9 * length * category)
