"""Pictures of a take-off and a landing."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units
from .._model.errors import InputError, suggestion
from .._model.state import require_type
from .._studies.seaplane.landing import Landing
from .._studies.seaplane.takeoff import Takeoff, estimate_behind, predictions_of
from ..hooks import Column
from . import _style as style

_TAKEOFF = {
    "water_drag": Column("water drag", "force"),
    "distances": Column("distance", "distance"),
    "times": Column("time", "time"),
    "trim_deg": Column("trim", "angle"),
}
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
    """Draw "water_drag" under the thrust to spare, or "distances", "times" or "trim_deg"."""
    require_type("result", result, Takeoff)
    ax = style.axes(ax)
    speed = Column("speed over the water", "speed")
    x_size, y_size = style.labeled(ax, speed, _history(history, _TAKEOFF), units)
    x, band = result.speed / x_size, (result.estimate, result.low, result.high)
    y, low, high = (getattr(run, history) / y_size for run in band)
    style.estimate_line(ax, x, y, low, high)
    highest, predictions = np.fmax(y, high), predictions_of(result)
    for label in style.worth_drawing(estimate_behind(result), predictions):
        run = result.runs[label]
        inside = run.in_range & (result.speed >= result.planing_speed)
        tint = style.color(predictions[label].method, label)
        style.flagged_line(ax, x, getattr(run, history) / y_size, inside, label, tint)
    style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    ax.axvspan(0, result.planing_speed / x_size, color="#fbf3df", zorder=0, label="bridged")
    if history == "water_drag":
        spare = (result.thrust - result.air_drag) / y_size
        ax.plot(x, spare, "-.", color=style.INK, label="thrust − air drag")
        highest = np.fmax(highest, spare) / 1.2
    style.limit_height(ax, highest)
    ax.set_xlim(0, x[-1])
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
