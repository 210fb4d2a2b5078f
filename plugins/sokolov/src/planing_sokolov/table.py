"""The mean retardation ε of the flow under a plate: TM 1246, Table 1."""

import numpy as np
from numpy.typing import NDArray

from planing.fairing import Curve
from planing.hooks import Array

ASPECT_RATIOS = np.array([0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10])
# In percent, at trims of 1° to 10°. Two misprints are corrected from his Tables 7 and 9:
# 5.00 to 5.60 at (2, 5°), and 13.10 to 13.60 at (3, 10°).
PERCENT = np.array(
    [
        [0.50, 1.05, 1.60, 2.10, 2.60, 3.15, 3.65, 4.15, 4.70, 5.20],  # 0.5
        [0.80, 1.55, 2.25, 3.00, 3.90, 4.50, 5.40, 6.10, 6.90, 7.60],  # 1
        [1.00, 1.95, 2.80, 3.80, 4.85, 5.75, 6.85, 7.85, 8.80, 9.75],  # 1.5
        [1.15, 2.30, 3.30, 4.40, 5.60, 6.70, 7.95, 9.10, 10.25, 11.30],  # 2
        [1.40, 2.75, 4.00, 5.40, 6.70, 8.15, 9.45, 10.90, 12.15, 13.60],  # 3
        [1.50, 3.00, 4.50, 6.00, 7.45, 9.00, 10.50, 12.00, 13.50, 14.95],  # 4
        [1.60, 3.20, 4.80, 6.35, 7.95, 9.60, 11.15, 12.75, 14.40, 16.00],  # 5
        [1.65, 3.30, 4.95, 6.60, 8.25, 9.90, 11.55, 13.20, 14.85, 16.50],  # 6
        [1.695, 3.36, 5.04, 6.72, 8.40, 10.08, 11.75, 13.43, 15.12, 16.80],  # 7
        [1.70, 3.39, 5.09, 6.78, 8.47, 10.17, 11.87, 13.56, 15.25, 16.95],  # 8
        [1.705, 3.41, 5.11, 6.82, 8.52, 10.23, 11.94, 13.64, 15.34, 17.05],  # 9
        [1.71, 3.42, 5.13, 6.84, 8.55, 10.26, 11.97, 13.70, 15.41, 17.10],  # 10
        [1.735, 3.49, 5.23, 6.99, 8.75, 10.50, 12.25, 14.00, 15.80, 17.60],  # ∞
    ]
)

_LOG_ASPECTS = np.log(ASPECT_RATIOS)
_PER_DEGREE = PERCENT / 100 / np.arange(1, 11)
_COLUMNS = [Curve.through(_LOG_ASPECTS, np.log(column)) for column in _PER_DEGREE[:-1].T]
_VALUES = np.array([curve.y for curve in _COLUMNS])
_SLOPES = np.array([curve.slopes for curve in _COLUMNS])


def retardation(trim_deg: Array, aspect_ratio: Array) -> Array:
    """ε at a trim and at his λ, beam over wetted length. It meets every cell of the table.

    ε / trim is a cubic in ln λ, straight between whole degrees, and constant beyond 1° and 10°.
    Below λ = 0.5, ε falls as √λ. Above 10, it closes on the last row as 1/λ.

    >>> round(float(retardation(4.0, 1.0)), 4)
    0.03
    """
    held = np.clip(aspect_ratio, ASPECT_RATIOS[0], ASPECT_RATIOS[-1])
    log_aspect = np.log(held)
    row = np.searchsorted(_LOG_ASPECTS[1:-1], log_aspect)
    width = np.diff(_LOG_ASPECTS)[row]
    along = (log_aspect - _LOG_ASPECTS[row]) / width
    toward_infinite = 1 - held / np.maximum(aspect_ratio, held)

    def per_degree(column: NDArray[np.intp]) -> Array:
        start, rise = _VALUES[column, row], _VALUES[column, row + 1] - _VALUES[column, row]
        first, last = _SLOPES[column, row] * width, _SLOPES[column, row + 1] * width
        bend = 3 * rise - 2 * first - last + along * (first + last - 2 * rise)
        finite: Array = np.exp(start + along * (first + along * bend))
        value: Array = finite + toward_infinite * (_PER_DEGREE[-1, column] - finite)
        return value

    place = np.clip(trim_deg, 1, 10) - 1
    column = np.fmin(place, 8).astype(np.intp)
    lower = per_degree(column)
    blended = lower + (place - column) * (per_degree(column + 1) - lower)
    result: Array = trim_deg * blended * np.sqrt(np.minimum(aspect_ratio / held, 1))
    return result


def extended(trim_deg: Array, aspect_ratio: Array) -> NDArray[np.bool_]:
    """Whether Table 1 has to be extended. A λ that misses its edge by rounding is inside."""
    off_the_rows = (aspect_ratio < 0.5 - 1e-9) | (aspect_ratio > 10 + 1e-9)
    return off_the_rows | (trim_deg < 1) | (trim_deg > 10)
