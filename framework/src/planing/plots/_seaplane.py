"""Pictures of a take-off and a landing."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from .._model.display import Units, in_unit, input_unit
from .._model.errors import InputError, suggestion
from .._model.state import require_type
from .._model.values import Array
from .._studies.seaplane.landing import Landing
from .._studies.seaplane.takeoff_result import Takeoff, estimate_behind, lists_of, predictions_of
from ..hooks import Column
from . import _style as style

_TAKEOFF = {
    "water_drag": Column("water drag", "force"),
    "distances": Column("distance", "distance"),
    "times": Column("time", "time"),
    "trim_deg": Column("trim", "angle"),
}
_SPEED = Column("speed over the water", "speed")
_LOWER, _UPPER, _STEADY, _MOST_LINES = "#b2182b", "#0072b2", "#e3f1e4", 6
_LANDING = {"load_factor": Column("load factor"), "draft": Column("draft", "length")}


def _history(name: str, known: dict[str, Column]) -> Column:
    if name not in known:
        raise InputError(f"No history is named {name!r}.", remedy=suggestion(name, known))
    return known[name]


def takeoff(
    result: Takeoff,
    history: str = "water_drag",
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """Draw "water_drag" under the thrust to spare, or "distances", "times" or "trim_deg".

    Of a list of craft, the whole distance or time is drawn against the first input that differs.
    """
    require_type("result", result, Takeoff)
    ax, column = style.axes(ax), _history(history, _TAKEOFF)
    if lists_of(result):
        return _of_a_list(result, history, ax, units)
    x_size, y_size = style.labeled(ax, _SPEED, column, units)
    x, band = result.speed / x_size, (result.estimate, result.low, result.high)
    y, low, high = (getattr(run, history) / y_size for run in band)
    style.estimate_line(ax, x, y, low, high)
    highest, predictions = np.fmax(y, high), predictions_of(result)
    drawn = style.worth_drawing(estimate_behind(result), predictions)
    if history == "trim_deg" and result.inputs["hull"].afterbody is not None:
        drawn = []  # they all have the estimate's
        highest = np.fmax(highest, _trim_limits(result, ax, x, y_size))
    for label in drawn:
        run = result.runs[label]
        inside = run.in_range & (result.speed >= result.planing_speed)
        tint = style.color(predictions[label].method, label)
        style.flagged_line(ax, x, getattr(run, history) / y_size, inside, label, tint)
    if drawn:
        style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    if result.planing_speed:
        ax.axvspan(0, result.planing_speed / x_size, color="#fbf3df", zorder=0, label="bridged")
    if history == "water_drag":
        spare = (result.thrust - result.air_drag) / y_size
        ax.plot(x, spare, "-.", color=style.INK, label="thrust − air drag")
        highest = np.fmax(highest, spare) / 1.2
    style.limit_height(ax, highest)
    ax.set_xlim(0, x[-1])
    style.legend(ax)
    return ax


def _trim_limits(result: Takeoff, ax: Axes, x: Array, size: float) -> float:
    """Returns the height of the sternpost angle, to keep it in view."""
    lower, upper = result.porpoising_trim_deg / size, result.sternpost_trim_deg / size
    ax.plot(x, lower, ":", color=_LOWER, linewidth=2, label="porpoises below")
    ax.plot(x, upper, "-.", color=_UPPER, linewidth=1.4, label="stern wet above")
    # The wake is shallow and narrow by get-away, so the sternpost angle then limits the trim.
    sternpost = float(result.inputs["hull"].afterbody.sternpost_angle_deg / size)
    highest = np.fmin(upper, sternpost)
    if (steady := highest > lower).any():
        low, high = np.where(steady, [lower, highest], np.nan)
        ax.fill_between(x, low, high, color=_STEADY, zorder=1, label="on the step")
    ax.plot(x[[0, -1]], [sternpost] * 2, "--", color=_UPPER, linewidth=0.8, label="sternpost angle")
    return sternpost


def _of_a_list(result: Takeoff, history: str, ax: Axes, units: str | Units) -> Axes:
    name, (column, values) = next(iter(lists_of(result).items()))
    if values.ndim > 1:
        raise InputError(
            f"The list of craft has {values.ndim} axes.", remedy="Draw one row of it at a time."
        )
    band, order = (result.estimate, result.low, result.high), np.argsort(values)
    if history in ("distances", "times"):
        x_size, y_size = style.labeled(ax, column, _TAKEOFF[history], units)
        y, low, high = (getattr(run, history[:-1])[order] / y_size for run in band)
        # A band whose high end is stuck runs off the top.
        top = 1.3 * np.fmax.reduce([*y, *high], initial=0)
        style.estimate_line(ax, values[order] / x_size, y, low, np.where(np.isnan(high), top, high))
        ax.set_ylim(0, top or 1)
    else:
        x_size, y_size = style.labeled(ax, _SPEED, _TAKEOFF[history], units)
        shown = order[np.unique(np.linspace(0, len(order) - 1, _MOST_LINES).round().astype(int))]
        unit = input_unit(name, column.kind, units if isinstance(units, Units) else Units(units))
        for place, shade in zip(shown, np.linspace(0, 0.85, len(shown)), strict=True):
            y = getattr(result.estimate, history)[place] / y_size
            label = style.literal(f"{column.name} {in_unit(values[place], unit, 3)}")
            ax.plot(result.speed[place] / x_size, y, color=colormaps["viridis"](shade), label=label)
        ax.set_xlim(left=0)
        ax.set_ylim(bottom=0)
    style.legend(ax)
    return ax


def landing(
    result: Landing,
    history: str = "load_factor",
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """Draw "load_factor" beside the regulation's figure, or "draft", against time."""
    require_type("result", result, Landing)
    ax = style.axes(ax)
    _, size = style.labeled(ax, Column("time", "time"), _history(history, _LANDING), units)
    for label, each in result.impacts.items():
        y, tint = getattr(each, history) / size, style.color(each.method, label)
        style.flagged_line(ax, each.time, y, np.full(len(y), each.in_range), label, tint)
        ax.plot(each.chine_time, np.interp(each.chine_time, each.time, y), "s", color=tint)
    if any(np.isfinite(each.chine_time) for each in result.impacts.values()):
        style.key(ax, "chines wet", marker="s", linestyle="")
    if not all(each.in_range for each in result.impacts.values()):
        style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    if history == "load_factor" and np.isfinite(result.regulation_load_factor):
        ax.axhline(
            result.regulation_load_factor, color=style.INK, linestyle=":", label="14 CFR 25.527"
        )
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    style.legend(ax)
    return ax
