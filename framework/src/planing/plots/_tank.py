"""Pictures of tank runs: a method's chart, and predictions against measurements."""

import numpy as np
from matplotlib import colormaps, ticker
from matplotlib.axes import Axes

from .._model.display import Units
from .._model.quantities import result_column
from .._model.state import require_type
from .._validation.methods import Validation
from ..hooks import Chart, Column
from . import _style as style


def chart(chart: Chart, *, ax: Axes | None = None, units: str | Units = "si") -> Axes:
    """One of the charts from `planing.reduce_tank`, such as Gott's lines in V²."""
    ax = style.axes(ax)
    x_size, y_size = style.labeled(ax, chart.x, chart.y, units)
    lined = [each.label for each in chart.series if each.style == "line"]
    labels = list(dict.fromkeys(lined or [each.label for each in chart.series]))
    tints = dict(zip(labels, colormaps["viridis"](np.linspace(0, 0.85, len(labels))), strict=True))
    for each in chart.series:
        named = each.style == "line" or each.label not in lined
        ax.plot(
            np.asarray(each.x) / x_size,
            np.asarray(each.y) / y_size,
            "o" if each.style == "points" or len(each.x) == 1 else "-",
            color=tints.get(each.label, style.INK),
            markersize=4,
            rasterized=len(each.x) > 5000,
            label=style.literal(each.label) if named else None,
        )
    style.legend(ax)
    return ax


def against_measured(
    validation: Validation,
    quantity: str = "drag",
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """Predicted against measured, on logarithmic axes. Hollow points are out of range."""
    require_type("validation", validation, Validation)
    ax, column = style.axes(ax), result_column(quantity)
    truth = "simulated" if validation.runs.basis == "simulated table" else "measured"
    x, y = (Column(f"{word} {column.name}", column.kind) for word in (truth, "predicted"))
    size, _ = style.labeled(ax, x, y, units)
    scores = [score for score in validation.scores if score.quantity == quantity]
    for label in dict.fromkeys(score.method for score in scores):
        tint = style.color(validation.methods[label], label)
        style.key(ax, label, color=tint, marker="o", linestyle="")
        for score in (each for each in scores if each.method == label):
            ax.plot(
                score.measured / size, score.predicted / size, "o", color=tint, markersize=4.5,
                markerfacecolor=tint if score.in_range else "none", markeredgewidth=0.8,
                zorder=3 if score.in_range else 2, rasterized=score.count > 5000,
            )  # fmt: skip
    measured = (
        np.concatenate([[], *(score.measured[score.measured > 0] for score in scores)]) / size
    )
    if measured.size:
        ends = np.array([measured.min() / 2, measured.max() * 2])
        ax.fill_between(ends, 0.9 * ends, 1.1 * ends, color=style.BAND, label="within 10%")
        ax.plot(ends, ends, color=style.INK, linewidth=0.6)
        beyond = sum(
            ((s.predicted / size < ends[0]) | (s.predicted / size > ends[1])).sum() for s in scores
        )
        if beyond:
            ax.text(
                0.02, 0.97, f"{beyond} off the scale", transform=ax.transAxes, va="top", fontsize=9
            )
        ax.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(
                ticker.LogLocator(subs=(1, 2, 5) if ends[1] < 1e3 * ends[0] else (1,))
            )
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(ticker.NullFormatter())
    style.key(ax, "out of range", marker="o", markerfacecolor="none", linestyle="")
    style.legend(ax)
    return ax
