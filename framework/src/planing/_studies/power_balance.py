"""The power that craft need against the power that they have, speed by speed.

The craft are those of a flattened state, and `craft` is always an array of places among them.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from .._comparison.nearness import LEAST_FROUDE
from .._model.progress import track
from .._model.values import Array, Indices
from .._solver.bracketing import End, find_roots

# The volume Froude numbers at which every craft is tried, and that by which it planes.
TRIAL_FROUDES = np.array(
    [LEAST_FROUDE * 1.0001, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.49, 4.2, 5, 6.3, 8, 10, 13, 17, 25]
)
PLANING_FROUDE = 2.0
# So many points cost about as much as asking every method once more.
_POINTS_PER_CALL = 2000

# From some craft and a speed for each: the power needed over the power available. It is 1 at the
# top speed, and NaN where no drag is known.
PowerRatio: TypeAlias = Callable[[Indices, Array], Array]
# The same for several curves of drag at once, with a row for each.
PowerRatios: TypeAlias = Callable[[Indices, Array], Array]


def tabulate(ratios: PowerRatios, curves: int, trial_speeds: Array) -> Array:
    """The ratios by curve, trial speed and craft. `trial_speeds` has a column for each craft.

    A craft is tried until it planes and has no power to spare by any curve. The rest is NaN.
    """
    table = np.full((curves, *trial_speeds.shape), np.nan)
    active = np.arange(trial_speeds.shape[1])
    rows_per_call = max(_POINTS_PER_CALL // max(len(active), 1), 1)
    for first_row in track(range(0, len(TRIAL_FROUDES), rows_per_call)):
        if not active.size:
            break
        rows = slice(first_row, first_row + rows_per_call)
        speeds = trial_speeds[rows, active]
        found = ratios(np.tile(active, len(speeds)), speeds.ravel()).reshape(curves, *speeds.shape)
        table[:, rows, active] = found
        if TRIAL_FROUDES[rows][-1] >= PLANING_FROUDE:
            has_power_to_spare = (found[:, -1] < 1).any(axis=0)
            active = active[has_power_to_spare]
    return table


def speed_at_full_power(ratio: PowerRatio, trial_speeds: Array, table: Array) -> Array:
    """For each craft, the first speed at which the ratio rises through 1; NaN if it never does.

    `table` holds the ratios at the trial speeds.
    """
    below, after = table[:-1] < 1, table[1:]
    crosses = below & (after >= 1)
    # Where there is no crossing, one may still lie just before the answers end.
    crosses |= below & np.isnan(after) & ~crosses.any(axis=0)
    craft = np.flatnonzero(crosses.any(axis=0))
    row = crosses.argmax(axis=0)[craft]

    # Power against speed is nearly straight in logarithms, so few trials are needed there.
    def end(row: Indices) -> End:
        return End(np.log(trial_speeds[row, craft]), np.log(np.maximum(table[row, craft], 1e-9)))

    def residual(places: Indices, log_speed: Array) -> Array:
        return np.log(ratio(craft[places], np.exp(log_speed)))

    speeds = np.full(table.shape[1], np.nan)
    speeds[craft] = np.exp(find_roots(residual, end(row), end(row + 1), tolerance=1e-7).at)
    return speeds


def speeds_at_full_power(ratios: PowerRatios, trial_speeds: Array, tables: Array) -> Array:
    """A row of `speed_at_full_power` for each curve. One search serves all, to save calls."""
    curves, _, count = tables.shape

    def ratio(places: Indices, speed: Array) -> Array:
        curve, craft = np.divmod(places, count)
        return ratios(craft, speed)[curve, np.arange(len(places))]

    found = speed_at_full_power(ratio, np.tile(trial_speeds, curves), np.hstack(list(tables)))
    return found.reshape(curves, count)
