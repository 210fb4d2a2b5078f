"""The hull at its running attitude."""

import numpy as np
from matplotlib.axes import Axes

from .._comparison.comparison import Comparison
from .._model.display import Units
from .._model.errors import Field, InputError
from .._model.hull import afterbody_lines
from .._model.state import at_points, require_type
from .._model.values import Array
from ..hooks import Column
from . import _style as style

_WATER = "#dcecf7"


def hull(
    comparison: Comparison, *, point: int = 0, ax: Axes | None = None, units: str | Units = "si"
) -> Axes:
    """A side view for each method, to scale, with its wetted length and center of pressure.

    `point` picks one state of an array, counted through the flattened array.
    """
    require_type("comparison", comparison, Comparison)
    state, count = comparison.state, int(np.prod(comparison.state.shape))
    if not 0 <= point < count:
        raise InputError(
            Field("point"),
            f" is {point}, and the comparison has {count} points.",
            remedy="Give a lower one.",
        )
    ax = style.axes(ax)
    size, _ = style.labeled(ax, Column("forward of the step", "length"), None, units)

    def at(value: object) -> float:
        return float(np.broadcast_to(np.asarray(value, float), state.shape).flat[point])

    drawn = {
        label: comparison.predictions[label]
        for label in style.worth_drawing(comparison.estimate, comparison.predictions)
    }
    solved = {label: each for label, each in drawn.items() if at(each.trim_deg) >= 0}
    beam, deadrise = at(state.hull.beam) / size, np.radians(at(state.hull.deadrise_deg))
    # A length far out of range runs off the page, so that it does not shrink the other hulls.
    trusted = [each for each in solved.values() if at(each.in_range)] or solved.values()
    wetted = [at(each.keel_length) / size for each in trusted]
    length = at(state.hull.length) / size
    if np.isnan(length):
        length = 1.25 * np.fmax.reduce([2 * beam, *wetted])
    chine = beam / 2 * np.tan(deadrise)
    deck = chine + 0.2 * beam
    stern, outline = 0.0, ([0, length, length, 0], [0, 0, deck, deck])
    if state.hull.afterbody is not None:
        aft = afterbody_lines(at_points(state, point).hull)
        stern, deck = -aft.length / size, max(deck, aft.chine.max() / size + 0.1 * beam)
        sternpost, step = aft.keel[[0, -1]] / size
        outline = [0, length, length, stern, stern, 0], [0, 0, deck, deck, sternpost, step]
    trims = [np.radians(at(each.trim_deg)) for each in solved.values()]
    pitch = max(length * np.sin(max(trims, default=0)) + deck + 0.03 * length, 0.13 * length)

    for row, ((label, each), trim) in enumerate(zip(solved.items(), trims, strict=True)):
        tint, draft = style.color(each.method, label), at(each.draft) / size
        base = -row * pitch

        def placed(
            along: list[float], up: list[float], trim: float = trim, base: float = base
        ) -> tuple[Array, Array]:
            turned = (np.array(along) + 1j * np.array(up)) * np.exp(1j * trim)
            return turned.real, turned.imag + base

        if np.isfinite(draft):
            level = base + min(draft, 0.9 * pitch)
            ax.fill_between(
                [stern - 0.05 * length, 1.05 * length],
                base - 0.02 * length,
                level,
                color=_WATER,
                linewidth=0,
            )
        ax.fill(
            *placed(*outline),
            facecolor="#ffffffaa",
            edgecolor="#777777",
            linewidth=0.8,
        )
        ax.plot(*placed([0, length], [chine, chine]), color="#aaaaaa", linewidth=0.6)
        inside = bool(at(each.in_range))
        ax.plot(
            *placed([0, at(each.wetted_length) / size], [0, 0]), "-" if inside else "--",
            color=tint, linewidth=3, solid_capstyle="butt",
        )  # fmt: skip
        ax.plot(
            *placed([at(each.center_of_pressure) / size], [0]), "^", markersize=8,
            color=tint, markerfacecolor=tint if inside else "white", markeredgecolor=style.INK,
        )  # fmt: skip
        if state.lcg is not None:
            ax.plot(*placed([at(state.lcg) / size], [at(state.vcg) / size]), "+", color=style.INK)

    style.key(ax, "mean wetted length", linewidth=3)
    style.key(ax, "out of range", linestyle="--", linewidth=2)
    style.key(ax, "center of pressure", marker="^", linestyle="")
    if state.lcg is not None:
        style.key(ax, "center of gravity", marker="+", linestyle="")
    labels = [f"{style.literal(label)}\n{at(each.trim_deg):.1f}°" for label, each in solved.items()]
    ax.set_yticks(deck / 2 - pitch * np.arange(len(solved)), labels, fontsize=9)
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    ax.set_xlim(stern - 0.05 * length, 1.05 * length)
    ax.set_ylim(-pitch * max(len(solved) - 1, 0) - 0.05 * length, pitch)
    ax.set_aspect("equal", anchor="S")
    style.legend(ax)
    return ax
