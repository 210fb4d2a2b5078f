"""Signs that the polynomials have gone astray inside their stated range. None is Radojcic's.

Each is zero for a sound point. A column's fault counts by the column's share in the
interpolation, so that it grows continuously with speed.
"""

import numpy as np

from planing.hooks import Array

from .table import Bracket, Column

MOST_WETTED_LENGTH = 1.1
LEAST_WETTED_AREA = 0.9
LAST_STEP = (0.85, 1.3)


def bow_down_trim_deg(columns: Bracket) -> Array:
    """How far the trim is below zero."""
    slower, faster = (np.maximum(-each.trim_deg, 0.0) for each in (columns.slower, columns.faster))
    return columns.between(slower, faster)


def excess_wetted_length(columns: Bracket) -> Array:
    """How far L_W/L_P is above 1.1."""

    def excess(column: Column) -> Array:
        return np.maximum(column.wetted_length_ratio - MOST_WETTED_LENGTH, 0.0)

    return columns.between(excess(columns.slower), excess(columns.faster))


def missing_wetted_area(columns: Bracket, area_ratio: Array, deadrise: Array) -> Array:
    """How far S is below 0.9 L_W B_PA / cos β, as a share of A_P."""
    least = LEAST_WETTED_AREA / np.cos(deadrise)

    def missing(column: Column) -> Array:
        wetted = column.wetted_area_ratio / area_ratio
        return np.maximum(least * column.wetted_length_ratio - wetted, 0.0)

    return columns.between(missing(columns.slower), missing(columns.faster))


def last_step_excess(columns: Bracket) -> Array:
    """How far (R/Δ)₀ at F = 3.5, over that at 3, is outside 0.85 to 1.3."""
    # Far outside the range the divisor passes through zero.
    step = columns.faster.drag_over_load / np.maximum(columns.slower.drag_over_load, 1e-3)
    excess: Array = abs(step - np.clip(step, *LAST_STEP))
    return np.where(columns.ends_the_table, columns.share * excess, 0.0)
