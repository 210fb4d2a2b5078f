"""What every picture shares: a method's color, axes with units, and the out-of-range dashes."""

import contextlib
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation

from .._estimate.estimate import Estimate
from .._model.display import Units, heading, unit
from .._model.values import Array, Mask
from .._plugins.method import Method
from .._plugins.registry import methods
from .._solver.prediction import Prediction
from ..hooks import Column

# The ids of the lines that a picture is about.
ESTIMATE, AVAILABLE = "estimate", "available"
BAND, INK = "#e4e7eb", "#222222"
_SPARE_COLORS = (
    "#e7298a", "#808000", "#5d4bd6", "#708090", "#7fbc00", "#00b5b5", "#5c1030", "#fb8072",
)  # fmt: skip


def color(method: Method, label: str = "") -> str:
    """The method's own color, or one that no other has if it has none or appears twice."""
    label = label or method.name
    if method.description.color and label == method.name:
        return method.description.color
    installed = methods()
    taken = {each.description.color.lower() for each in installed.values()}
    for name in sorted(name for name, each in installed.items() if not each.description.color):
        if name == label:
            break
        taken.add(_spare_color(name, taken))
    return _spare_color(label, taken)


def _spare_color(label: str, taken: set[str]) -> str:
    free = [each for each in _SPARE_COLORS if each not in taken] or _SPARE_COLORS
    return free[zlib.crc32(label.encode()) % len(free)]


def literal(text: str) -> str:
    """Text that matplotlib will not read as mathematics."""
    return text.replace("$", r"\$")


def axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_axisbelow(True)
    if ax.get_xscale() == ax.get_yscale() == "linear":
        with contextlib.suppress(AttributeError):  # the caller's own formatter stays
            ax.ticklabel_format(style="plain", useOffset=False)
    return ax


def labeled(ax: Axes, x: Column, y: Column | None, units: str | Units) -> tuple[float, float]:
    """Label the axes, and return the size in SI of the unit on each."""
    ax.set_xlabel(literal(heading(x.name, x.kind, units)))
    if y is not None:
        ax.set_ylabel(literal(heading(y.name, y.kind, units)))
        ax.grid(color="#eeeeee")
    return unit(x.kind, units)[1], unit(y.kind if y else "", units)[1]


def estimate_line(
    ax: Axes, x: Array, y: Array, low: Array, high: Array, label: str = "estimate"
) -> None:
    if np.isfinite(y).any():
        ax.plot(x, y, color=INK, linewidth=2.8, label=label, zorder=3, gid=ESTIMATE)
    if np.isfinite(y).any() and not np.array_equal(low, high, equal_nan=True):
        ax.fill_between(x, low, high, color=BAND, label="likely range", zorder=1)


def worth_drawing(estimate: Estimate, predictions: Mapping[str, Prediction]) -> list[str]:
    """The methods with a say or in range somewhere; all of them if they are few, or none is."""
    weights = estimate.weights("drag")
    labels = [n for n, p in predictions.items() if np.any((weights[n] > 0.05) | p.in_range)]
    return labels if labels and len(predictions) > 3 else list(predictions)


def flagged_line(ax: Axes, x: Array, y: Array, in_range: Mask, label: str, tint: str) -> None:
    """A line that is solid in range and dashed outside."""
    if not np.isfinite(y).any():
        return
    outside = np.pad(~in_range, 1)
    dashed = outside[:-2] | outside[1:-1] | outside[2:]
    # matplotlib leaves a label that starts with an underscore out of the legend.
    unlisted = f"_{literal(label)}"
    alone = in_range & outside[:-2] & outside[2:]
    ax.plot(x, np.where(dashed, y, np.nan), "--", color=tint, linewidth=1, label=unlisted)
    ax.plot(x, np.where(in_range, y, np.nan), color=tint, linewidth=1.6, label=literal(label))
    if alone.any():
        ax.plot(
            x[alone], y[alone], "_", color=tint, markeredgewidth=2.5, markersize=9, label=unlisted
        )


def key(ax: Axes, label: str, **style: Any) -> None:  # any of a line's properties
    """An entry for the legend alone."""
    style.setdefault("color", INK)
    ax.plot([], [], label=literal(label), **style)


def legend(ax: Axes) -> None:
    """Under the axes, where it hides nothing."""
    if not np.isfinite(ax.dataLim.extents).all():
        ax.text(0.5, 0.5, "No method gives a number here.", transform=ax.transAxes, ha="center")
        ax.set(xticks=[], yticks=[])
    labels = ax.get_legend_handles_labels()[1]
    if labels:
        columns = 3 if max(map(len, labels)) <= 18 else 2
        anchor = ax.transAxes + ScaledTranslation(0, -0.45, ax.figure.dpi_scale_trans)
        ax.legend(
            loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=anchor, ncols=columns,
            frameon=False, fontsize=9, columnspacing=1.2,
        )  # fmt: skip


def limit_height(ax: Axes, trusted: Array) -> None:
    """Keep a runaway extrapolation from flattening the curves that matter."""
    top = np.fmax.reduce(trusted, axis=None, initial=0)
    if np.fmin.reduce(trusted, axis=None, initial=0) >= 0 and (top > 0 or ax.dataLim.ymin >= 0):
        ax.set_ylim(
            0, 1.3 * top if 0 < 1.3 * top < ax.dataLim.ymax else 1.08 * ax.dataLim.ymax or 1
        )
