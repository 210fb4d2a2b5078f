"""Pictures of a comparison or a sweep."""

import numpy as np
from matplotlib.axes import Axes

from .._comparison.comparison import Comparison, axes_of
from .._comparison.porpoising import porpoising_margin
from .._model.display import Units, amount, listed
from .._model.errors import Field, InputError, suggestion
from .._model.quantities import RESULTS, result_column
from .._model.state import require_type
from .._model.values import Array, Indices, Number
from .._studies.sweep import Sweep
from ..hooks._forces import KINDS
from . import _style as style


def _cut(
    result: Comparison | Sweep,
    at: int | None,
    ax: Axes,
    units: str | Units,
    along: str | None = None,
) -> tuple[Comparison, str, Array, Indices | tuple[int | slice, ...]]:
    """The comparison, the input along the curves, its values, and the index of those points."""
    comparison = result.comparison if isinstance(result, Sweep) else result
    require_type("result", comparison, Comparison)
    inputs = axes_of(comparison)
    names = list(result.axes if isinstance(result, Sweep) else inputs)
    if not names or (len(comparison.state.shape) != 1 and not isinstance(result, Sweep)):
        raise InputError(
            "There are no curves to draw.",
            remedy="Give a sweep, or a comparison over one list of values.",
        )
    name = along or ("speed" if "speed" in names else names[0])
    if name not in names:
        raise InputError(
            Field("along"), f" is {along!r}, which does not vary.", remedy=suggestion(along, names)
        )
    others = [inputs[other].column for other in names if other != name]
    if isinstance(result, Sweep) and others:
        cuts = {other: len(values) // 2 for other, values in result.axes.items() if other != name}
        if at is not None:
            cuts[next(iter(cuts))] = at
        places = [
            f"{column.name} {amount(result.axes[other][cut], column.kind, units)}"
            for column, (other, cut) in zip(others, cuts.items(), strict=True)
        ]
        ax.set_title(f"at {listed(places)}", fontsize=10)
        points = tuple(cuts.get(other, slice(None)) for other in names)
        return comparison, name, result.axes[name], points
    if others:
        ax.set_title(
            f"varying from point to point too: {listed([o.name for o in others])}", fontsize=10
        )
    order = np.argsort(inputs[name].values, kind="stable")
    return comparison, name, inputs[name].values[order], order


def curves(
    result: Comparison | Sweep,
    quantity: str = "drag",
    *,
    along: str | None = None,
    at: int | None = None,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """The estimate and its band, the methods behind it, and any measurements as points.

    A sweep over several axes is drawn `along` one, and cut at the middle of each other; or at
    index `at` of the first of those. Trim is drawn with the porpoising limit.
    """
    ax, column = style.axes(ax), result_column(quantity)
    comparison, name, values, points = _cut(result, at, ax, units, along)
    x_size, y_size = style.labeled(ax, axes_of(comparison)[name].column, column, units)
    x = values / x_size
    estimate = comparison.estimate
    y, low, high = (
        each[quantity][points] / y_size for each in (estimate, estimate.low, estimate.high)
    )
    style.estimate_line(ax, x, y, low, high)
    highest = np.fmax(high, comparison.highest[quantity][points] / y_size)
    for label in style.worth_drawing(estimate, comparison.predictions):
        each = comparison.predictions[label]
        y, inside = getattr(each, quantity)[points] / y_size, each.in_range_for(quantity)[points]
        style.flagged_line(ax, x, y, inside, label, style.color(each.method, label))
    style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    if quantity in comparison.measured:
        ax.plot(
            x,
            comparison.measured[quantity][points] / y_size,
            "o",
            color=style.INK,
            label="measured",
        )
    if quantity == "trim_deg" and (margin := porpoising_margin(estimate, comparison.predictions)):
        critical = np.where(margin.in_range, margin.critical_trim_deg, np.nan)[points]
        if np.isfinite(critical).any():
            side = "above" if comparison.state.hull.afterbody is None else "below"
            ax.plot(x, critical, ":", color=style.INK, linewidth=2, label=f"porpoises {side}")
            highest = np.fmax(highest, critical / 1.3)
    style.limit_height(ax, highest)
    style.legend(ax)
    return ax


def components(
    result: Comparison | Sweep,
    method: str,
    *,
    at: int | None = None,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """One method's drag, stacked as its hydrostatic, hydrodynamic and friction parts."""
    ax = style.axes(ax)
    comparison, name, along, points = _cut(result, at, ax, units)
    if method not in comparison.predictions:
        raise InputError(
            f"No prediction is by {method!r}.", remedy=suggestion(method, comparison.predictions)
        )
    prediction = comparison.predictions[method]
    x_size, y_size = style.labeled(ax, axes_of(comparison)[name].column, RESULTS["drag"], units)
    x, tint, below = along / x_size, style.color(prediction.method, method), np.zeros_like(along)
    for kind, opacity in zip(KINDS, (0.7, 0.4, 0.15), strict=True):
        part = prediction.component(kind).drag[points] / y_size
        if np.isfinite(part).any():
            ax.fill_between(
                x, below, below + part, color=tint, alpha=opacity, linewidth=0, label=kind
            )
            below = below + part
    style.flagged_line(
        ax, x, prediction.drag[points] / y_size, prediction.in_range[points], method, tint
    )
    style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    ax.set_ylim(bottom=0)
    style.legend(ax)
    return ax


def bars(
    comparison: Comparison,
    quantity: str = "drag",
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """The estimate for one state with its band, above the methods behind it."""
    require_type("comparison", comparison, Comparison)
    if np.prod(comparison.state.shape) != 1:
        raise InputError("Bars need a comparison of one state.", remedy="Use curves for several.")
    ax = style.axes(ax)
    size, _ = style.labeled(ax, result_column(quantity), None, units)

    def scaled(value: Number) -> float:
        return float(np.ravel(value)[0] / size)

    rows: list[str] = []
    estimate, widest = comparison.estimate, scaled(comparison.highest[quantity])
    if np.isfinite(value := scaled(estimate[quantity])):
        low, high = scaled(estimate.low[quantity]), scaled(estimate.high[quantity])
        ax.barh(0, value, 0.6, color=style.INK)
        ax.axvspan(low, high, color=style.BAND, zorder=0, label="likely range")
        rows, widest = ["estimate"], np.fmax(widest, high)
    for label in style.worth_drawing(estimate, comparison.predictions):
        each = comparison.predictions[label]
        if np.isfinite(value := scaled(getattr(each, quantity))):
            tint, inside = style.color(each.method, label), bool(each.in_range_for(quantity).all())
            ax.barh(
                len(rows), value, 0.6, facecolor=tint if inside else "none", edgecolor=tint,
                linestyle="-" if inside else "--", linewidth=1.5,
            )  # fmt: skip
            rows.append(label)
    if quantity in comparison.measured:
        measured = scaled(comparison.measured[quantity])
        ax.axvline(measured, color=style.INK, linewidth=0.8)
        ax.plot(measured, len(rows), "o", color=style.INK)
        rows, widest = [*rows, "measured"], np.fmax(widest, measured)
    if widest > 0:
        ax.set_xlim(0, 1.15 * widest)
    style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    ax.set_yticks(range(len(rows)), map(style.literal, rows))
    ax.set_ylim(max(len(rows), 1) - 0.4, -0.6)
    style.legend(ax)
    return ax
