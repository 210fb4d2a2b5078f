"""The forces over a grid of poses, with their damping, and the error of interpolating in them."""

import itertools
from typing import NamedTuple

import attrs
import numpy as np

from ..._model.constants import G
from ..._model.progress import track
from ..._model.values import Array, Mask
from .dynamics import Dynamics, without_its_steady_part
from .grid import Grid

# The rates that the damping is a slope over, in √(g b) and √(g / b).
_SMALL_RATE = 1e-3
# The error is judged in the cells where the water carries this share of the weight.
CARRIED = (0.5, 2.0)


class Interpolation(NamedTuple):
    """The error at the middles of the cells, for lift, drag, and moment over lift × beam.

    They are fractions: the `median`, and that which nineteen cells in twenty are `within`.
    """

    cells: int
    median: Array
    within: Array


@attrs.frozen(eq=False)
class ForceTable:
    """Arrays of the grid's shape, for the whole craft, in SI and about the keel at the step.

    Attributes:
        steady: lift, drag and moment, in rows.
        damping: the slopes of the lift and the moment, in rows, against the sink rate and the
            pitch rate, in columns.
        added_mass: as in `DynamicForces`, but with the matrix first.
        interpolation: None if the hull carries its weight nowhere in the grid.
    """

    grid: Grid
    steady: Array
    damping: Array
    added_mass: Array
    in_range: Mask
    interpolation: Interpolation | None

    @property
    def heave_stiffness(self) -> Array:
        """The slope of the lift against the draft, or nothing where the lift falls."""
        stiffness: Array = np.maximum(np.gradient(self.steady[0], self.grid.draft, axis=2), 0)
        return np.where(self.steady[0] == 0, 0, stiffness)


def force_table(body: Dynamics, grid: Grid, beam: float, weight: float) -> ForceTable:
    steady, damping, added_mass, in_range = [], [], [], []
    trims, drafts = grid.trim_deg[:, None], grid.draft
    unsteady = without_its_steady_part(body)
    for speed in track(grid.speed):
        found = body.forces(speed, trims, drafts)
        steady.append([found.lift, found.drag, found.moment])
        damping.append(_damping(unsteady, speed, trims, drafts, beam))
        added_mass.append(np.moveaxis(found.added_mass, (2, 3), (0, 1)))
        in_range.append(found.in_range)
    forces = np.stack(steady, axis=1)
    return ForceTable(
        grid,
        forces,
        np.stack(damping, axis=2),
        np.stack(added_mass, axis=2),
        np.stack(in_range),
        _interpolation(body, grid, forces, beam, weight),
    )


def _damping(body: Dynamics, speed: float, trims: Array, drafts: Array, beam: float) -> Array:
    def slopes(sink_rate: float, pitch_rate: float) -> Array:
        one = body.forces(speed, trims, drafts, sink_rate, pitch_rate)
        other = body.forces(speed, trims, drafts, -sink_rate, -pitch_rate)
        change = np.array([one.lift - other.lift, one.moment - other.moment])
        return np.asarray(change / (2 * (sink_rate + pitch_rate)))

    sinking = slopes(_SMALL_RATE * (G * beam) ** 0.5, 0.0)
    pitching = slopes(0.0, _SMALL_RATE * (G / beam) ** 0.5)
    return np.stack([sinking, pitching], axis=1)


def _interpolation(
    body: Dynamics, grid: Grid, forces: Array, beam: float, weight: float
) -> Interpolation | None:
    """At the middle of a cell, where it errs most, linear interpolation is its corners' mean."""
    ends = (slice(None, -1), slice(1, None))
    corners = [forces[:, *corner] for corner in itertools.product(ends, repeat=3)]
    interpolated = np.mean(corners, axis=0)
    speed, trim, draft = np.meshgrid(*((axis[:-1] + axis[1:]) / 2 for axis in grid), indexing="ij")
    least, most = (share * weight for share in CARRIED)
    judged = (interpolated[0] > least) & (interpolated[0] < most) & (speed > 0) & (trim > 0)
    if not judged.any():
        return None
    true = body.forces(speed[judged], trim[judged], draft[judged])
    misses = abs(interpolated[:, judged] - [true.lift, true.drag, true.moment])
    lift = np.maximum(true.lift, least)
    # A drag that all but vanishes, as at a crawl, is judged against a hundredth of the lift.
    errors = misses / [lift, np.maximum(true.drag, 0.01 * lift), lift * beam]
    median, within = np.quantile(errors, [0.5, 0.95], axis=1)
    return Interpolation(int(judged.sum()), median, within)
