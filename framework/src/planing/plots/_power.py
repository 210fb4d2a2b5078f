"""Power needed against power available, and what a cruise consumes."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units, heading, unit
from .._model.errors import InputError
from .._model.prism import volume_froude
from .._model.rules_of_thumb import PLANING_FROUDE
from .._model.state import require_type
from .._studies.powering.cruise import Cruise
from .._studies.powering.top_speed_result import TopSpeed
from .._validation.trials import Trials
from ..hooks import Column
from . import _style as style

_SPEED, _RED = Column("speed", "speed"), "#b2182b"


def power(result: TopSpeed, *, ax: Axes | None = None, units: str | Units = "si") -> Axes:
    """The effective power that one craft needs, with its band, and what its drive gives."""
    require_type("result", result, TopSpeed)
    if np.size(result.estimate) != 1:
        raise InputError(
            "This picture needs the top speed of one craft.", remedy="Give single values."
        )
    ax, state = style.axes(ax), result.comparison.state
    x_size, y_size = style.labeled(ax, _SPEED, Column("effective power", "power"), units)
    hump = PLANING_FROUDE / volume_froude(np.ones(()), state.load, state.water.density)
    fastest = np.fmax(1.1 * np.fmax(result.high, result.estimate), hump).item()
    speed = np.linspace(0.01, 1, 120) * fastest
    estimate = result.estimate_at(speed)
    needed, low, high = (
        e.effective_power / y_size for e in (estimate, estimate.low, estimate.high)
    )
    style.estimate_line(ax, speed / x_size, needed, low, high, "needed")
    available = result.available_power(speed) / y_size
    ax.plot(
        speed / x_size,
        available,
        "-.",
        color=_RED,
        linewidth=2,
        label="available",
        gid=style.AVAILABLE,
    )
    at_top_speed = result.available_power(result.estimate) / y_size
    ax.plot(result.estimate / x_size, at_top_speed, "o", color=_RED, label="top speed", zorder=4)
    ax.set_xlim(0, fastest / x_size)
    ax.set_ylim(0, np.nanmax([*(1.6 * available), 3 * np.fmin.reduce(high), 1e-9]))
    style.legend(ax)
    return ax


def cruise(result: Cruise, *, ax: Axes | None = None, units: str | Units = "si") -> Axes:
    """The fuel or charge that a boat uses against its speed: in an hour, and over a distance."""
    require_type("result", result, Cruise)
    if np.ndim(result.best_speed):
        raise InputError("This picture needs the cruise of one boat.", remedy="Give single values.")
    ax, fine = style.axes(ax), result.at(np.linspace(0.03, 1, 120) * result.top.estimate)
    if np.isfinite(fine.fuel_flow).any():
        rate, column, stored = fine.fuel_flow, Column("fuel flow", "flow"), "fuel"
    elif np.isfinite(fine.battery_power).any():
        rate, column, stored = fine.battery_power, Column("battery power", "power"), "energy"
    else:
        rate, column, stored = fine.shaft_power, Column("shaft power", "power"), "energy"
    x_size, y_size = style.labeled(ax, _SPEED, column, units)
    speed = fine.speed / x_size
    ax.plot(speed, rate / y_size, color=style.INK, linewidth=2.4, label=column.name)
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)

    # A slow boat goes so far that it would flatten the rest, so the scale suits a planing one.
    far, (distance, distance_size), (amount, amount_size) = (
        ax.twinx(),
        unit("range", units),
        unit(stored, units),
    )
    if np.isfinite(fine.range).any():
        reach, label = fine.range / distance_size, heading("range", "range", units)
    else:
        reach, label = (
            fine.speed / rate * amount_size / distance_size,
            f"economy [{distance}/{amount}]",
        )
    far.plot(speed, reach, "-.", color=_RED, linewidth=2)
    far.set_ylabel(label, color=_RED)
    far.set_ylim(0, min(1.05 * np.nanmax(reach), 2 * np.nanmax(reach[len(reach) // 2 :])))
    far.spines["top"].set_visible(False)
    style.key(ax, label.partition(" [")[0], color=_RED, linestyle="-.", linewidth=2)
    if np.isfinite(result.best_speed):
        ax.axvline(
            result.best_speed.item() / x_size, color="#888888", linestyle=":", label="best cruise"
        )
    ax.axvspan(0, speed[fine.bridged].max(initial=0), color=style.BAND, label="derived", zorder=0)
    style.legend(ax)
    return ax


def trials(result: Trials, *, ax: Axes | None = None, units: str | Units = "si") -> Axes:
    """Predicted against measured top speeds, by drive. Claims are hollow."""
    require_type("result", result, Trials)
    ax = style.axes(ax)
    size, _ = style.labeled(ax, Column("measured", "speed"), Column("predicted", "speed"), units)
    measured, predicted = result.measured / size, result.predicted / size
    ends = np.array([0.9 * measured.min(), 1.1 * measured.max()])
    ax.fill_between(ends, 0.9 * ends, 1.1 * ends, color=style.BAND, label="within 10%")
    ax.plot(ends, ends, color=style.INK, linewidth=0.8)
    for place, kind in enumerate(dict.fromkeys(result.drive)):
        color, marker = f"C{place}", "os^Dv"[place % 5]
        tests, claims = (
            (result.drive == kind) & result.tested,
            (result.drive == kind) & ~result.tested,
        )
        ax.plot(measured[tests], predicted[tests], marker, color=color, label=kind)
        ax.plot(measured[claims], predicted[claims], marker, color=color, markerfacecolor="none")
    style.key(ax, "claimed", marker="o", linestyle="", markerfacecolor="none")
    style.legend(ax)
    return ax
