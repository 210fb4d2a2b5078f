"""Every method's curves against speed, with the tank runs that were made in the same condition."""

from collections.abc import Mapping

import attrs
import numpy as np
from matplotlib.axes import Axes

from ... import plots
from ..._comparison.comparison import Comparison, comparison_by
from ..._estimate.estimator import Estimator
from ..._model.display import Units, unit
from ..._model.hull import hull_count
from ..._model.loads import SpeedCurve
from ..._model.quantities import RESULTS
from ..._model.state import State
from ..._model.tank_table import TankTable
from ..._model.values import Array, Number
from ..._pages.page import Picture
from ...plots import _style as style

POINTS = 56
# Runs that differ by less in each particular are of one condition.
_ALIKE, _ALIKE_TRIM_DEG, _ALIKE_DEADRISE_DEG = 0.02, 0.25, 1.0
_MEASURED_AS = {"total_drag": "drag"}


def runs_in_this_condition(runs: TankTable | None, state: State) -> TankTable | None:
    """Those of this very hull. A model's drag cannot be drawn on its ship's curves."""
    if runs is None or state.load is None:
        return None
    alike = ~runs.with_flaps & (
        abs(runs.deadrise_deg - state.hull.deadrise_deg) < _ALIKE_DEADRISE_DEG
    )
    alike &= abs(runs.beam / state.hull.beam - 1) < _ALIKE
    alike &= abs(runs.load * hull_count(state.hull) / state.load - 1) < _ALIKE
    if state.condition == "free to trim":
        alike &= abs(runs.lcg - state.lcg) < _ALIKE * state.lcg
    else:
        alike &= abs(runs.trim_deg - state.trim_deg) < _ALIKE_TRIM_DEG
    if state.hull.length is not None:
        alike &= ~(abs(runs.length / state.hull.length - 1) > _ALIKE)
    return runs[alike] if alike.any() else None


def speed_range(state: State, runs: TankTable | None = None) -> tuple[float, float]:
    """Around its own speed and over the runs, but no farther than a towline's pull is known."""
    slowest, fastest = 0.25 * state.speed, 1.5 * state.speed
    if runs is not None:
        slowest = min(slowest, max(0.9 * runs.speed.min(), 0.05 * fastest))
        fastest = max(fastest, 1.05 * runs.speed.max())
    if state.towline is not None and isinstance(pull := state.towline.down_pull, SpeedCurve):
        slowest, fastest = np.clip([slowest, fastest], pull.speeds[0], pull.speeds[-1])
    return float(slowest), float(fastest)


@attrs.frozen(eq=False)
class Craft:
    """Its `state` is as it was given. In a comparison's, an assumed lcg has been moved."""

    state: State
    estimator: Estimator

    def at_speeds(self, speeds: Array) -> Comparison:
        return comparison_by(self.estimator, attrs.evolve(self.state, speed=speeds))


def curves_picture(
    along: Comparison,
    quantity: str,
    mark: tuple[str, float],
    runs: TankTable | None,
    measured: Mapping[str, Number],
) -> Picture:
    """`mark` is the name of a speed, and its value. Anything `measured` is at that speed."""

    def draw(*, ax: Axes, units: Units) -> None:
        plots.curves(along, quantity, ax=ax, units=units)
        x_size, y_size = unit("speed", units)[1], unit(RESULTS[quantity].kind, units)[1]
        name = _MEASURED_AS.get(quantity, quantity)
        points = {"measured": (mark[1], measured.get(quantity, measured.get(name, np.nan)))}
        if runs is not None:
            points = {"your runs": (runs.speed, getattr(runs, name, np.nan))}
        for label, (speed, value) in points.items():
            if np.isfinite(value).any():
                ax.plot(speed / x_size, value / y_size, "o", color=style.INK, label=label, zorder=4)
                ax.set_ylim(top=max(ax.get_ylim()[1], 1.08 * np.nanmax(value) / y_size))
        mark_a_speed(ax, *mark, units)
        style.legend(ax)
        _add_the_others_unseen(ax, along, quantity, x_size, y_size)

    return Picture(RESULTS[quantity].name.capitalize(), draw, ())


def mark_a_speed(ax: Axes, name: str, speed: float, units: Units) -> None:
    if np.isfinite(speed):
        ax.axvline(speed / unit("speed", units)[1], color="#7a8591", linewidth=0.8, label=name)


def _add_the_others_unseen(
    ax: Axes, along: Comparison, quantity: str, x_size: float, y_size: float
) -> None:
    """The page can then show them when it is asked to."""
    drawn, limits = style.worth_drawing(along.estimate, along.predictions), ax.axis()
    count = len(ax.lines)
    for label, each in along.predictions.items():
        if label not in drawn:
            x, y = along.state.speed / x_size, getattr(each, quantity) / y_size
            tint = style.color(each.method, label)
            style.flagged_line(ax, x, y, each.in_range_for(quantity), label, tint)
    for line in ax.lines[count:]:
        line.set(visible=False, label=f"_{str(line.get_label()).removeprefix('_')}")
    ax.axis(limits)
