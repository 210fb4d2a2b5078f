"""Where each method is in range."""

import attrs
import numpy as np
from matplotlib.axes import Axes

from .._comparison.comparison import Comparison, axes_of, compare
from .._model.display import Units
from .._model.errors import InputError
from .._model.state import State, at_points, input_columns, require_type
from .._model.values import Array
from .._studies.sweep import Sweep
from . import _style as style

_RESOLUTION = 152


def validity(
    result: Comparison | Sweep, *, ax: Axes | None = None, units: str | Units = "si"
) -> Axes:
    """A map of the region in which each method is in range.

    A sweep over two axes is mapped over those. Otherwise the map is over speed and trim, with
    everything else as at the middle point, and shows where the case itself lies.
    """
    ax = style.axes(ax)
    case = result.comparison if isinstance(result, Sweep) else result
    require_type("result", case, Comparison)
    if isinstance(result, Sweep) and len(result.axes) == 2:
        axes, mapped = dict(result.axes), case
    else:
        axes, mapped = _around(case)
    (x_name, x), (y_name, y) = axes.items()
    columns = input_columns(case.state) | {n: axis.column for n, axis in axes_of(case).items()}
    x_size, y_size = style.labeled(ax, columns[x_name], columns[y_name], units)
    for place, (label, each) in enumerate(mapped.predictions.items()):
        tint, inside = style.color(each.method, label), each.in_range.T.astype(float)
        if not inside.any():
            continue
        style.key(ax, label, color=tint, linewidth=2)
        # A border of zeros closes each outline along the edge of the map.
        grid = np.pad(x, 1, "edge") / x_size, np.pad(y, 1, "edge") / y_size, np.pad(inside, 1)
        ax.contourf(*grid, levels=[0.5, 1.5], colors=[tint], alpha=0.12)
        # Shared bounds are staggered a little, or one outline would hide another.
        ax.contour(*grid, levels=[0.15 + 0.7 * (place % 6) / 5], colors=[tint], linewidths=1.5)
    if mapped is not case:
        trims = case.estimate.trim_deg if case.state.trim_deg is None else case.state.trim_deg
        speeds, trims = np.broadcast_arrays(case.state.speed / x_size, trims)
        if np.isfinite(trims).any():
            ax.plot(speeds.ravel(), trims.ravel(), "x", color=style.INK, label="this case")
    ax.set_ylim(y[0] / y_size, y[-1] / y_size)
    style.legend(ax)
    return ax


def _around(case: Comparison) -> tuple[dict[str, Array], Comparison]:
    state = case.state
    if not np.prod(state.shape):
        raise InputError("The comparison has no points to map.", remedy="Give it some.")
    fastest = 1.5 * max(float(np.max(state.speed)), 2 * float(np.max(state.hull.beam)) ** 0.5)
    axes = {
        "speed": np.linspace(fastest / _RESOLUTION, fastest, _RESOLUTION),
        "trim_deg": np.linspace(0.5, 16, _RESOLUTION + 4),
    }
    middle = _at_middle(state)
    grid = attrs.evolve(middle, speed=axes["speed"][:, None], trim_deg=axes["trim_deg"])
    # A whole-craft method finds its own trim, and has no place on a map of trims.
    held = {label: p.method for label, p in case.predictions.items() if p.method.kind == "force"}
    return axes, compare(grid, held) if held else Comparison(grid, {}, {}, {})


def _at_middle(state: State) -> State:
    """The middle point, with the load on the water and without a line, the air or add-ons."""
    middle = at_points(state, int(np.prod(state.shape)) // 2)
    return attrs.evolve(
        middle,
        trim_deg=1.0,
        lcg=None,
        vcg=None,
        thrust=None,
        towline=None,
        air_drag=None,
        addons=(),
    )
