"""Curves through tank runs, and the limits that follow from the runs, for table methods."""

from ._curve import Curve
from ._evidence import Evidence
from ._fairing import Fairing
from ._limits import deadrise_limit, extent, model_limits, run_limits
from ._series import clusters, series

__all__ = [
    "Curve",
    "Evidence",
    "Fairing",
    "clusters",
    "deadrise_limit",
    "extent",
    "model_limits",
    "run_limits",
    "series",
]
