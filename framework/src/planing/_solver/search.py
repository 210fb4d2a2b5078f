"""The slow, sure searches for the points that the iterations leave. Arrays only."""

import enum

import numpy as np

from .._model.values import Array, Indices, Mask, Number
from .balance import HIGHEST_TRIM_DEG, LOWEST_TRIM_DEG, Balance, level_start
from .bracketing import End, Residual, find_roots
from .inputs import Inputs, take
from .iteration import Error, secant

BLOCK = 16_000  # points per call: as many as keep each array under malloc's 128 kB mmap threshold
_ACCEPTED = 1e-9
_LAST_RESORT = 100  # more than the distance between any two log trims
_LEVELS = np.sinh(np.linspace(-3.7, 3.7, 41))  # to e^±20 times the start, and densest near it
_TRIMS = np.linspace(np.log(LOWEST_TRIM_DEG), np.log(HIGHEST_TRIM_DEG), 49)
_SEARCHED = f"every trim from {LOWEST_TRIM_DEG:g}° to {HIGHEST_TRIM_DEG:g}°"


class Verdict(enum.IntEnum):
    BALANCED = 0
    UNSTABLE = enum.auto()
    NO_NUMBER = enum.auto()
    TOO_HIGH = enum.auto()
    TOO_LOW = enum.auto()
    JUMPS = enum.auto()
    NO_MOMENT = enum.auto()
    BOW_UP = enum.auto()
    BOW_DOWN = enum.auto()
    MOMENT_JUMPS = enum.auto()


def explanation(verdict: Verdict, captive: bool) -> str:
    found, given, varied = ("draft", "draft", "load") if captive else ("lift", "load", "draft")
    return {
        Verdict.NO_NUMBER: f"The method gives no finite {found} at any {varied}. Its author should "
        "check that it reads the variable that its description works in.",
        Verdict.TOO_HIGH: f"The {found} exceeds the given {given} at any {varied}.",
        Verdict.TOO_LOW: f"The {found} falls short of the given {given} at any {varied}.",
        Verdict.JUMPS: f"The {found} passes the given {given} only by a jump, or while falling.",
        Verdict.NO_MOMENT: "At no trim does the method carry the load and give a drag and moment.",
        Verdict.BOW_UP: f"The moment is bow-up at {_SEARCHED} that carries the load. "
        "Move the center of gravity forward.",
        Verdict.BOW_DOWN: f"The moment is bow-down at {_SEARCHED} that carries the load. "
        "Move the center of gravity aft.",
        Verdict.MOMENT_JUMPS: "The moment changes sign with trim only across a jump or a gap.",
    }[verdict]


def find_level(error: Error, inputs: Inputs, start: Array) -> tuple[Array, Indices]:
    """The rising root of `error` at each point, or NaN, with a `Verdict`."""
    level = secant(error, inputs, start)
    verdict = np.zeros(len(level), np.intp)
    left = np.flatnonzero(np.isnan(level))
    if not left.size:
        return level, verdict

    def function(rows: Indices, levels: Array) -> Number:
        return error(take(inputs, left[rows]), levels)

    grid = start[left, None] + _LEVELS
    values = _tabulated(function, grid)
    verdict[left] = _sign_verdict(
        values, Verdict.NO_NUMBER, Verdict.TOO_HIGH, Verdict.TOO_LOW, Verdict.JUMPS
    )
    rows, roots, rising = _roots(function, grid, values)
    rows, roots = rows[rising], roots[rising]
    best = _best_of_each(rows, abs(roots - start[left[rows]]))
    level[left[rows[best]]] = roots[best]
    verdict[left[rows[best]]] = Verdict.BALANCED
    return level, verdict


def find_attitude(balance: Balance, inputs: Inputs, near: Array) -> tuple[Array, Array, Indices]:
    """Log level, log trim and `Verdict`. Of several balances, the stable one nearest `near`."""
    rows, roots, unstable, verdict = balanced_trims(balance, inputs)
    level, trim = np.full((2, len(near)), np.nan)
    best = _best_of_each(rows, abs(roots - near[rows]) + np.where(unstable, _LAST_RESORT, 0))
    rows = rows[best]
    if rows.size:
        trim[rows] = roots[best]
        level[rows] = _level_at(balance, take(inputs, rows), roots[best])
        verdict[rows] = np.where(unstable[best], Verdict.UNSTABLE, Verdict.BALANCED)
    return level, trim, verdict


def balanced_trims(balance: Balance, inputs: Inputs) -> tuple[Indices, Array, Mask, Indices]:
    """Every balance: its point, log trim and instability; and each point's verdict if none."""

    def moment(rows: Indices, log_trim: Array) -> Array:
        some = take(inputs, rows)
        level = _level_at(balance, some, log_trim)
        carried = np.flatnonzero(~np.isnan(level))
        values = np.full(len(rows), np.nan)
        if carried.size:
            _, values[carried] = balance.errors(
                take(some, carried), level[carried], log_trim[carried]
            )
        return values

    grid = np.broadcast_to(_TRIMS, (len(inputs.speed), len(_TRIMS)))
    grid, values = _with_closest_approach(moment, grid, _tabulated(moment, grid))
    verdict = _sign_verdict(
        values, Verdict.NO_MOMENT, Verdict.BOW_UP, Verdict.BOW_DOWN, Verdict.MOMENT_JUMPS
    )
    return *_roots(moment, grid, values), verdict


def _level_at(balance: Balance, inputs: Inputs, log_trim: Array) -> Array:
    trimmed = inputs._replace(trim_deg=np.exp(log_trim))
    return find_level(balance.heave_error, trimmed, level_start(balance, trimmed))[0]


def _tabulated(function: Residual, grid: Array, rows: Indices | None = None) -> Array:
    each = np.repeat(np.arange(len(grid)) if rows is None else rows, grid.shape[1])
    flat = grid.reshape(-1)
    blocks = [slice(start, start + BLOCK) for start in range(0, len(flat), BLOCK)]
    values = np.concatenate([function(each[block], flat[block].copy()) for block in blocks])
    return np.where(np.isfinite(values), values, np.nan).reshape(grid.shape)


def _with_closest_approach(function: Residual, grid: Array, values: Array) -> tuple[Array, Array]:
    """Add a node where a function that keeps its sign comes nearest zero: two roots may hide."""
    extra_node, extra_value = grid[:, -1].copy(), values[:, -1].copy()
    rows = np.flatnonzero((values > 0).any(axis=1) != (values < 0).any(axis=1))
    if rows.size:
        sign = np.where((values[rows] > 0).any(axis=1, keepdims=True), 1.0, -1.0)
        nodes, found, each = grid[rows], values[rows], np.arange(len(rows))
        for zoom in range(5):
            if zoom:
                found = _tabulated(function, nodes, rows)
            nearest = np.nan_to_num(sign * found, nan=np.inf).argmin(axis=1)
            extra_node[rows], extra_value[rows] = nodes[each, nearest], found[each, nearest]
            before, after = np.maximum(nearest - 1, 0), np.minimum(nearest + 1, nodes.shape[1] - 1)
            nodes = np.linspace(nodes[each, before], nodes[each, after], 9, axis=1)
    grid, values = np.column_stack([grid, extra_node]), np.column_stack([values, extra_value])
    order = grid.argsort(axis=1, kind="stable")
    return np.take_along_axis(grid, order, 1), np.take_along_axis(values, order, 1)


def _sign_verdict(values: Array, none: int, above: int, below: int, both: int) -> Indices:
    """For each row, the verdict that goes with the signs that its values take."""
    some_above, some_below = (values > 0).any(axis=1), (values <= 0).any(axis=1)
    cases = [some_above & some_below, some_above, some_below]
    return np.select(cases, [both, above, below], default=none).astype(np.intp)


def _roots(function: Residual, grid: Array, values: Array) -> tuple[Indices, Array, Mask]:
    """Close in on every change of sign, and keep the true roots: row, root, whether rising."""
    before, after = values[:, :-1], values[:, 1:]
    rows, cells = np.nonzero(((before <= 0) & (after > 0)) | ((before > 0) & (after <= 0)))
    first = End(grid[rows, cells], before[rows, cells])
    second = End(grid[rows, cells + 1], after[rows, cells])

    def residual(brackets: Indices, trial: Array) -> Array:
        return _tabulated(function, trial[:, None], rows[brackets])[:, 0]

    roots = find_roots(residual, first, second, tolerance=1e-14)
    true = abs(roots.residual) < _ACCEPTED  # the others are jumps
    return rows[true], roots.at[true], second.residual[true] > 0


def _best_of_each(rows: Indices, cost: Array) -> Indices:
    order = np.lexsort((cost, rows))
    return order[np.unique(rows[order], return_index=True)[1]]
