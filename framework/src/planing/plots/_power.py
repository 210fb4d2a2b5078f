"""Power needed against power available."""

import attrs
import numpy as np
from matplotlib.axes import Axes

from .._comparison.estimate import estimate as estimate_at
from .._model.display import Units
from .._model.errors import InputError
from .._model.prism import volume_froude
from .._model.state import at_points, require_type
from .._studies.top_speed import TopSpeed
from ..hooks import Column
from . import _style as style


def power(result: TopSpeed, *, ax: Axes | None = None, units: str | Units = "si") -> Axes:
    """The effective power that one craft needs, with its band, and what its propeller gives."""
    require_type("result", result, TopSpeed)
    if np.size(result.estimate) != 1:
        raise InputError("This picture needs the top speed of one craft.")
    ax, state = style.axes(ax), at_points(result.comparison.state, 0)
    x_size, y_size = style.labeled(
        ax, Column("speed", "speed"), Column("effective power", "power"), units
    )
    hump = 2.5 / volume_froude(np.float64(1), state.load, state.water.density)  # type: ignore[arg-type]
    speed = np.linspace(0.01, 1, 120) * np.fmax(1.1 * np.fmax(result.high, result.estimate), hump)
    methods = {label: each.method for label, each in result.comparison.predictions.items()}
    corrected = result.comparison.estimate.correction != 0
    estimate = estimate_at(
        attrs.evolve(state, speed=speed), methods, runs=result.comparison.runs, correction=corrected
    )
    needed, low, high = (
        e.effective_power / y_size for e in (estimate, estimate.low, estimate.high)
    )
    style.estimate_line(ax, speed / x_size, needed, low, high, "needed")
    available = result.available_power(speed) / y_size
    ax.plot(speed / x_size, available, "-.", color="#b2182b", linewidth=2, label="available")
    ax.plot(
        result.estimate / x_size, available.max(), "o", color="#b2182b", label="top speed", zorder=4
    )
    ax.set_xlim(0, speed[-1] / x_size)
    ax.set_ylim(
        0,
        max(
            1.6 * available.max(),
            np.nan_to_num(np.fmin.reduce(estimate.high.effective_power)) / y_size * 3,
        ),
    )
    style.legend(ax)
    return ax
