"""A hull's lines."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import Hull
from .._model.hydrostatics import Hydrostatics
from .._model.state import require_type
from ..hooks import Column
from . import _style as style

_CHINE, _WATER = "#b2182b", "#0072b2"


def lines(
    hull: Hull,
    floating: Hydrostatics | None = None,
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """The keel and chine to scale: the sections on top, then the profile and the plan."""
    require_type("hull", hull, Hull)
    if hull.lines is None:
        raise InputError("The hull has no lines to draw. Read it from a file with read_hull.")
    ax = style.axes(ax)
    size, _ = style.labeled(ax, Column("forward of the transom", "length"), None, units)
    x, keel, half_beam, chine = (
        getattr(hull.lines, n) / size for n in ("x", "keel", "half_beam", "chine")
    )
    beam, gap = 2 * half_beam.max(), 0.06 * x[-1]
    plan, body = -gap - beam / 2, chine.max() + 1.5 * gap
    ax.plot(x, keel, color=style.INK, label="keel")
    ax.plot([0, *x], [keel[0], *chine], color=_CHINE, label="chine")
    ax.plot([*x[::-1], *x], plan + np.append(-half_beam[::-1], half_beam), color=_CHINE)
    ax.plot(x[[0, -1]], [plan, plan], color=style.INK, linewidth=0.8)
    for station in np.linspace(0, x[-1], 11)[:-1]:
        low, wide, high = (np.interp(station, x, each) for each in (keel, half_beam, chine))
        ax.plot(
            x[-1] / 2 + np.array([-wide, 0, wide]),
            body + np.array([high, low, high]),
            color="#777777",
            linewidth=0.8,
        )
        for ends in ([low, high], [plan - wide, plan + wide]):
            ax.plot([station, station], ends, color="#cccccc", linewidth=0.6, zorder=0)
    if floating is not None and np.ndim(floating.draft) == 0:
        trim = np.radians(floating.trim_deg)
        level = floating.draft / size / np.cos(trim) - x[[0, -1]] * np.tan(trim)
        ax.plot(x[[0, -1]], level, "--", color=_WATER, linewidth=1.2, label="water at rest")
    ax.set_yticks([plan, chine.max() / 2, body + chine.max() / 2], ["plan", "profile", "sections"])
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    ax.set_aspect("equal", anchor="S")
    style.legend(ax)
    return ax
