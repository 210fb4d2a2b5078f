"""A map of how far the methods disagree."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap

from .._comparison.comparison import axes_of
from .._comparison.runs_nearby import runs_on_axes
from .._model.display import Units, input_unit
from .._model.errors import InputError
from .._model.quantities import result_column
from .._model.shipped_runs import scored_runs
from .._model.state import require_type
from .._model.values import Array, Mask
from .._studies.sweep import Grid, Sweep, grid_of
from . import _style as style

# In percent. Every map has the same scale, so that two can be compared.
_SPREADS = (0, 5, 10, 20, 40, 80)
_SHADES = ("#fffbe0", "#fdeab0", "#fbcf94", "#f2a886", "#d98588")
_ONE_METHOD, _NO_METHOD = "#e3e6ea", "#b4bac2"


def disagreement(
    sweep: Sweep, quantity: str = "drag", *, ax: Axes | None = None, units: str | Units = "si"
) -> Axes:
    """Over a sweep's two axes: the spread of the methods that are in range, and where each is.

    The spread is the highest less the lowest, over their median. The map also marks the craft that
    was swept, and the tank runs of like hulls, scaled to its size.
    """
    require_type("sweep", sweep, Sweep)
    if len(sweep.axes) != 2:
        raise InputError(
            f"A map is over two inputs, and this sweep has {len(sweep.axes)}.",
            field="sweep",
            remedy="Give it two axes.",
        )
    return map_of(grid_of(sweep), quantity, ax=ax, units=units)


def map_of(grid: Grid, quantity: str, *, ax: Axes | None, units: str | Units) -> Axes:
    ax, comparison, column = style.axes(ax), grid.comparison, result_column(quantity)
    sizes = {}
    for name, side in zip(grid.axes, ("xlabel", "ylabel"), strict=True):
        along = axes_of(comparison)[name].column
        symbol, sizes[name] = input_unit(name, along.kind, units)
        ax.set(**{side: style.literal(f"{along.name} [{symbol}]" if symbol else along.name)})
    x, y = (values / sizes[name] for name, values in grid.axes.items())

    _shade(ax, x, y, comparison.spread[quantity].T, comparison.count[quantity].T, column.name)
    counted = {
        label: (
            each.in_range_for(quantity) & ~each.simulated & np.isfinite(getattr(each, quantity))
        )
        for label, each in comparison.predictions.items()
    }
    somewhere = [label for label, inside in counted.items() if inside.any()]
    for place, label in enumerate(somewhere):
        # Each outline is set in a little farther, or a shared bound would show only one.
        outline = _outline(counted[label], x, y, inset=0.003 + 0.0055 * place)
        tint = style.color(comparison.predictions[label].method, label)
        ax.plot(*outline, color=tint, linewidth=1.5, label=style.literal(label))

    _mark_runs(ax, grid, sizes)
    _mark_craft(ax, grid, sizes)
    ax.set(xlim=_edges(x)[[0, -1]], ylim=_edges(y)[[0, -1]])
    style.legend(ax)
    return ax


def _shade(ax: Axes, x: Array, y: Array, spread: Array, count: Array, name: str) -> None:
    edges = _edges(x), _edges(y)
    grays = ListedColormap([_NO_METHOD, _ONE_METHOD])
    too_few = np.ma.masked_where(count > 1, count)
    ax.pcolormesh(*edges, too_few, cmap=grays, norm=BoundaryNorm([0, 1, 2], 2), rasterized=True)
    for number, label, gray in ((1, "one in range", _ONE_METHOD), (0, "none in range", _NO_METHOD)):
        if (count == number).any():
            style.key(ax, label, color=gray, marker="s", markersize=9, linestyle="")
    shaded = ax.pcolormesh(
        *edges,
        np.ma.masked_invalid(100 * spread),
        cmap=ListedColormap(_SHADES),
        norm=BoundaryNorm(_SPREADS, len(_SHADES), clip=True),
        rasterized=True,
        label=f"_spread in {name}",
    )
    bar = ax.figure.colorbar(shaded, ax=ax, label=f"spread in {name} of the methods in range [%]")
    bar.set_ticks(_SPREADS[:-1])
    bar.minorticks_off()
    bar.outline.set_visible(False)


def _edges(middles: Array) -> Array:
    between = (middles[1:] + middles[:-1]) / 2
    return np.array([2 * middles[0] - between[0], *between, 2 * middles[-1] - between[-1]])


def _outline(inside: Mask, x: Array, y: Array, inset: float) -> tuple[Array, Array]:
    """The border of the cells that are inside, as a line with gaps. `inset` is a share."""
    edges = _edges(x), _edges(y)
    # It must stay within the narrowest cell.
    by_x, by_y = (min(inset * np.ptp(each), 0.45 * np.diff(each).min()) for each in edges)
    bordered, points = np.pad(inside, 1), []

    def has(cell: complex) -> bool:
        return bool(bordered[round(cell.real) + 1, round(cell.imag) + 1])

    # Directions are complex numbers, so that a quarter turn is a product.
    for cell in (complex(*each) for each in np.argwhere(inside)):
        for outward in (each for each in (1, 1j, -1, -1j) if not has(cell + each)):
            for along in (outward * 1j, outward * -1j):
                corner = cell + (1 + 1j + outward + along) / 2
                # It stops short at an outer corner, and runs on at an inner one.
                overrun = has(cell + along + outward) if has(cell + along) else -1
                shift = overrun * along - outward
                points.append(
                    (
                        edges[0][round(corner.real)] + by_x * shift.real,
                        edges[1][round(corner.imag)] + by_y * shift.imag,
                    )
                )
            points.append((np.nan, np.nan))
    along_x, along_y = np.array(points).T
    return along_x, along_y


def _mark_runs(ax: Axes, grid: Grid, sizes: dict[str, float]) -> None:
    tables = [("published runs, to scale", scored_runs(), "none", 4)]
    if grid.comparison.runs is not None:
        tables.append(("your runs", grid.comparison.runs, style.INK, 5))
    for label, runs, face, size in tables:
        places = runs_on_axes(runs, grid.comparison.state, list(grid.axes))
        on_the_map = np.logical_and.reduce(
            [
                (places[name] >= _edges(values)[0]) & (places[name] <= _edges(values)[-1])
                for name, values in grid.axes.items()
            ]
        )
        if on_the_map.any():
            x, y = (places[name][on_the_map] / sizes[name] for name in grid.axes)
            ax.plot(x, y, "o", color=style.INK, markerfacecolor=face, markersize=size, label=label)


def _mark_craft(ax: Axes, grid: Grid, sizes: dict[str, float]) -> None:
    """As a line, if only one of its two values is known."""
    x, y = (grid.craft.get(name, np.nan) / sizes[name] for name in grid.axes)
    label = "this craft"
    if np.isfinite(x + y):
        ax.plot(x, y, "*", color=style.INK, markersize=15, markeredgecolor="white", label=label)
    elif np.isfinite(x):
        ax.axvline(x, color=style.INK, linestyle=":", label=label)
    elif np.isfinite(y):
        ax.axhline(y, color=style.INK, linestyle=":", label=label)
