"""Finding the speed at which drag meets thrust, for many craft at once."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._model.progress import track
from ..._model.rules_of_thumb import LAST_HOLLOW_FROUDE, LEAST_FROUDE
from ..._model.values import Array, Indices
from ..._solver.bracketing import End, find_roots

# The volume Froude numbers at which every craft is tried.
TRIAL_FROUDES = np.array(
    [LEAST_FROUDE * 1.0001, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.49, 4.2, 5, 6.3, 8, 10, 13, 17, 25]
)
_THRUST_TO_SPARE = 0.5  # any drag over thrust below 1 would do
# Those for a craft that cannot reach the first of the above.
_SLOW_FROUDES = np.array([0.02, 0.1, 0.3, 0.6, TRIAL_FROUDES[0]])
# So many points cost about as much as asking every method once more.
_POINTS_PER_CALL = 600

# Each takes some places among the craft, and a speed for each. They are NaN where no drag is known.
Drag: TypeAlias = Callable[[Indices, Array], Array]
DragOverThrust: TypeAlias = Callable[[Indices, Array], Array]


class Search(NamedTuple):
    """Each craft's top speed, NaN if it has none; and its drag over thrust at `TRIAL_FROUDES`."""

    top_speed: Array
    ratios: Array


def search(ratio: DragOverThrust, unit_speed: Array, *, off_the_plane_too: bool) -> Search:
    """Try a ladder of speeds, and close in between the two where the ratio passes 1.

    `unit_speed` is each craft's at a volume Froude number of 1.
    """
    table = _tabulate(ratio, TRIAL_FROUDES, unit_speed)
    top = first_balance(ratio, np.outer(TRIAL_FROUDES, unit_speed), _without_the_hump(table))

    # A boat that cannot reach the first trial speed still has a top speed, off the plane.
    slow = np.flatnonzero((table[0] >= 1) & np.isnan(top))
    if slow.size and off_the_plane_too:

        def slow_ratio(places: Indices, speed: Array) -> Array:
            return ratio(slow[places], speed)

        slow_table = _tabulate(slow_ratio, _SLOW_FROUDES, unit_speed[slow])
        top[slow] = first_balance(slow_ratio, np.outer(_SLOW_FROUDES, unit_speed[slow]), slow_table)
    return Search(top, table)


def _tabulate(ratio: DragOverThrust, froudes: Array, unit_speed: Array) -> Array:
    """The ratios, with a row for each Froude number and a column for each craft.

    A craft is tried until it is clear of the hump and has no thrust to spare. The rest of its
    column is NaN.
    """
    table = np.full((len(froudes), len(unit_speed)), np.nan)
    active = np.arange(len(unit_speed))
    rows_per_call = max(_POINTS_PER_CALL // max(len(active), 1), 1)
    # Every craft is tried all through the hump, so those rows make one call.
    always = max(int(np.searchsorted(froudes, LAST_HOLLOW_FROUDE, "right")), rows_per_call)
    later = [slice(row, row + rows_per_call) for row in range(always, len(froudes), rows_per_call)]
    for rows in track([slice(always), *later]):
        if not active.size:
            break
        speeds = np.outer(froudes[rows], unit_speed[active])
        found = ratio(np.tile(active, len(speeds)), speeds.ravel()).reshape(speeds.shape)
        table[rows, active] = found
        active = active[found[-1] < 1]
    return table


def _without_the_hump(table: Array) -> Array:
    """The ratios at `TRIAL_FROUDES`, lowered below 1 wherever they dip below it later in the hump.

    A craft that can hold a higher speed has that as its top speed, if it is helped over.
    """
    lowered = table.copy()
    holds_a_higher_speed = np.zeros(table.shape[1], bool)
    for row in reversed(np.flatnonzero(TRIAL_FROUDES <= LAST_HOLLOW_FROUDE)):
        lowered[row, holds_a_higher_speed & (table[row] >= 1)] = _THRUST_TO_SPARE
        holds_a_higher_speed |= table[row] < 1
    return lowered


def first_balance(ratio: DragOverThrust, speeds: Array, table: Array) -> Array:
    """For each craft, the first speed at which the ratio rises through 1; NaN if it never does.

    `table` holds the ratios at `speeds`, which have a column for each craft.
    """
    below, after = table[:-1] < 1, table[1:]
    crosses = below & (after >= 1)
    # Where there is no crossing, one may still lie just before the answers end.
    crosses |= below & np.isnan(after) & ~crosses.any(axis=0)
    craft = np.flatnonzero(crosses.any(axis=0))
    row = crosses.argmax(axis=0)[craft]

    # The ratio against speed is nearly straight in logarithms, so few trials are needed there.
    def end(row: Indices) -> End:
        return End(np.log(speeds[row, craft]), np.log(np.maximum(table[row, craft], 1e-9)))

    def residual(places: Indices, log_speed: Array) -> Array:
        return np.log(ratio(craft[places], np.exp(log_speed)))

    roots = find_roots(
        residual,
        end(row),
        end(row + 1),
        tolerance=1e-6,
        smooth=True,
        at_once=2 * _POINTS_PER_CALL,
    )
    found = np.full(table.shape[1], np.nan)
    found[craft] = np.exp(roots.at)
    return found
