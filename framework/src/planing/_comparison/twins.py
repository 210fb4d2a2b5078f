"""Recognizing a run in another table, so that a fit is never scored on a run that it holds."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Indices

# Allowing for rounding, and for a load coefficient converted with another density.
_TOLERANCES = {
    "beam": 0.005,
    "deadrise_deg": 0.005,
    "trim_deg": 0.005,
    "speed": 0.005,
    "load": 0.03,
}
_MOST_PAIRS = 10**8


def twins(runs: Any, table: TankTable) -> Indices:
    """For each run, the first row of `table` at the same conditions, or -1.

    `runs` has the columns of a tank table, and NaN in one matches any value. Two very large
    tables, where every pair cannot be tried, must agree to seven digits.
    """
    ours, theirs = (
        np.column_stack([getattr(t, name) for name in _TOLERANCES]) for t in (runs, table)
    )
    if len(ours) * len(theirs) > _MOST_PAIRS:
        both = np.nan_to_num(np.vstack([theirs, ours])).astype(np.float32)
        _, first, inverse = np.unique(both, axis=0, return_index=True, return_inverse=True)
        rows = first[inverse.reshape(-1)[len(theirs) :]]
        return np.where(rows < len(theirs), rows, -1)
    found, tolerances = np.full(len(ours), -1), np.array(list(_TOLERANCES.values()))
    for row in reversed(range(len(theirs))):
        found[~(abs(ours - theirs[row]) > tolerances * abs(theirs[row])).any(axis=1)] = row
    return found


def among(state: State, runs: TankTable | None) -> bool:
    """Whether some point of a state is one of these runs."""
    if runs is None:
        return False
    given = {"beam": state.hull.beam, "deadrise_deg": state.hull.deadrise_deg, "speed": state.speed}
    given |= {"trim_deg": state.trim_deg, "load": state.load}
    case = {n: np.broadcast_to(np.asarray(v, float), state.shape).ravel() for n, v in given.items()}
    return bool((twins(SimpleNamespace(**case), runs) >= 0).any())
