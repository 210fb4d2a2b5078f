"""Recognizing a run in another table, so that a fit is never scored on a run that it holds."""

import numpy as np

from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Array, Indices

# Allowing for rounding, and for a load coefficient converted with another density.
_TOLERANCES = {
    "beam": 0.005,
    "deadrise_deg": 0.005,
    "trim_deg": 0.005,
    "speed": 0.005,
    "load": 0.03,
}
_MOST_PAIRS = 10**8


def duplicate_rows(runs: TankTable, table: TankTable) -> Indices:
    """For each run, the first row of `table` at the same conditions, or -1."""
    return _matching_rows(_conditions(runs), _conditions(table))


def _conditions(runs: TankTable) -> Array:
    return np.column_stack([getattr(runs, name) for name in _TOLERANCES])


def _matching_rows(ours: Array, theirs: Array) -> Indices:
    """NaN matches any value. Tables too large for every pair to be tried must agree to 7 digits."""
    if len(ours) * len(theirs) > _MOST_PAIRS:
        both = np.nan_to_num(np.vstack([theirs, ours])).astype(np.float32)
        _, first, inverse = np.unique(both, axis=0, return_index=True, return_inverse=True)
        rows = first[inverse.reshape(-1)[len(theirs) :]]
        return np.where(rows < len(theirs), rows, -1)
    found, tolerances = np.full(len(ours), -1), np.array(list(_TOLERANCES.values()))
    for row in reversed(range(len(theirs))):
        differs = abs(ours - theirs[row]) > tolerances * abs(theirs[row])
        found[~differs.any(axis=1)] = row
    return found


def among(state: State, runs: TankTable | None) -> bool:
    """Whether some point of a state is one of these runs."""
    if runs is None:
        return False
    given = {"beam": state.hull.beam, "deadrise_deg": state.hull.deadrise_deg, "speed": state.speed}
    given |= {"trim_deg": state.trim_deg, "load": state.load}
    columns = [
        np.broadcast_to(np.asarray(given[n], float), state.shape).ravel() for n in _TOLERANCES
    ]
    return bool((_matching_rows(np.column_stack(columns), _conditions(runs)) >= 0).any())
