"""A design's loadings against speed, and its margins around a search's answer."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units, input_unit
from .._model.errors import InputError, shown, suggestion
from .._model.state import require_type
from .._model.values import Array, Mask
from .._studies.design.brief import VARIABLE
from .._studies.design.curves import curves_of
from .._studies.design.result import Design, boats_behind
from ..hooks import Column
from . import _style as style

_CURVES = {
    "shaft_power": Column("shaft power", "power"),
    "trim_deg": Column("trim", "angle"),
    "range": Column("range", "range"),
}
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5c1030", "#708090")
_DASHES = ("-", "--", "-.", ":")
_RED, _FAILS = "#b2182b", "#fbe3e0"
# A margin that stays over this is no part of the story.
_WIDEST_MARGIN = 0.3


def loadings(
    result: Design,
    quantity: str = "shaft_power",
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """A boat's "shaft_power", "trim_deg" or "range" against speed, in each of its loadings."""
    require_type("result", result, Design)
    if quantity not in _CURVES:
        raise InputError(
            f"No curve is named {shown(quantity)}.", remedy=suggestion(quantity, _CURVES)
        )
    if result.top_speed is None:
        raise InputError("This picture is of a boat.", remedy="Draw a seaplane's takeoffs.")
    ax, required = style.axes(ax), boats_behind(result).brief.requirements
    x_size, y_size = style.labeled(ax, Column("speed", "speed"), _CURVES[quantity], units)
    curves = curves_of(result, np.outer(result.top_speed.estimate, np.linspace(0.1, 1, 46)))
    values = getattr(curves, quantity) / y_size
    for place, name in enumerate(result.loadings):
        ax.plot(
            curves.speed[place] / x_size,
            values[place],
            _DASHES[place % len(_DASHES)],
            color=_COLORS[place % len(_COLORS)],
            linewidth=1.8,
            label=f" {style.literal(name)}",  # a name that starts with _ would go unlisted
        )
    top = 1.15 * np.nanmax(values, initial=1e-9)
    if quantity == "range":
        # A slow boat goes so far that it would flatten the rest.
        top = min(top, 2 * np.nanmax(values[:, values.shape[1] // 2 :], initial=1e-9))
        if required.range is not None:
            point = required.service_speed / x_size, required.range / y_size
            ax.plot(*point, "o", color=_RED, label="required")
    elif quantity == "shaft_power":
        ax.plot(required.speed / x_size, result.power / y_size, "o", color=_RED, label="as sized")
    ax.set(xlim=(0, None), ylim=(0, top))
    style.legend(ax)
    return ax


def margins(
    result: Design, varied: str | None = None, *, ax: Axes | None = None, units: str | Units = "si"
) -> Axes:
    """The margins and the power around a search's answer, as one input is `varied`.

    Each margin is the least among the loadings. By default, the input is the first that was free.
    """
    require_type("result", result, Design)
    if result.search is None:
        raise InputError("Nothing was varied in this design.", remedy="Give it something to vary.")
    name = varied or next(iter(result.chosen))
    if name not in result.chosen:
        raise InputError(f"{shown(name)} was not varied.", remedy=suggestion(name, result.chosen))
    ax, trials, column = style.axes(ax), result.search.around[name], VARIABLE[name]
    symbol, size = input_unit(name, column.kind, units)
    _, percent = style.labeled(ax, column, Column("margin, or more power", "percent"), units)
    ax.set_xlabel(f"{column.name} [{symbol}]")
    x = trials.hulls[name] / size

    more_power = (trials.power / result.power - 1) / percent
    ax.plot(x, more_power, color=style.INK, linewidth=2.8, label="power", zorder=3)
    lowest = np.nanmin(more_power, initial=0)
    for place, (label, margin) in enumerate(trials.margins.items()):
        if np.nanmin(margin, initial=np.inf) < _WIDEST_MARGIN:
            color, dashes = _COLORS[place % len(_COLORS)], _DASHES[place % 3]
            ax.plot(x, margin / percent, dashes, color=color, label=style.literal(label))
            lowest = min(lowest, np.nanmin(margin) / percent)
    _shade(ax, x, ~trials.passes, "fails", _FAILS)
    _shade(ax, x, trials.passes & ~trials.in_range, "out of range", style.BAND)
    ax.axhline(0, color=style.INK, linewidth=0.7)
    chosen = result.chosen[name] / size
    ax.plot(chosen, 0, "o", color=_RED, label="chosen", zorder=4, clip_on=False)
    widest = _WIDEST_MARGIN / percent
    worst = min(np.nan_to_num(result.checks[0].margin), 0) / percent
    bottom, top = max(lowest, worst - widest) - 2, min(ax.get_ylim()[1], widest)
    ax.set(xlim=(x[0], x[-1]), ylim=(bottom, top))
    style.legend(ax)
    return ax


def _shade(ax: Axes, x: Array, where: Mask, label: str, color: str) -> None:
    """Each stretch, to halfway between its last point and the next."""
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    ends = edges[np.flatnonzero(np.diff(where, prepend=False, append=False))]
    for count, (start, stop) in enumerate(ends.reshape(-1, 2)):
        listed = None if count else label
        ax.axvspan(start, stop, color=color, linewidth=0, label=listed, zorder=0)
