"""A lines plan: the body plan, the profile and the plan."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import Hull, afterbody_lines
from .._model.hydrostatics import Hydrostatics
from .._model.lines import Lines
from .._model.state import numbers, require_type
from .._model.values import Array
from ..hooks import Column
from . import _style as style

_FITTED, _REAL, _WATER = "#b2182b", "#9aa3ad", "#0072b2"
_STATIONS = np.array([0, 1, 2, 3, 4, 5, 6, 7, 8, 8.5, 9, 9.5]) / 10


def lines(
    hull: Hull,
    floating: Hydrostatics | None = None,
    *,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """A body plan, profile and plan of the keel and chine, over any real shape from the file.

    The body plan is enlarged, with the after stations on the left and the forward on the right.
    An afterbody has its own, above it.
    """
    require_type("hull", hull, Hull)
    if (found := hull.lines or _sketch_of_a_forebody(hull)) is None:
        raise InputError(
            "The hull has no lines to draw.", remedy="Read it from a file with read_hull."
        )
    ax = style.axes(ax)
    aft = None if hull.afterbody is None else afterbody_lines(hull)
    origin = "transom" if aft is None else "step"
    size, _ = style.labeled(ax, Column(f"forward of the {origin}", "length"), None, units)
    top, half_beam = _extent(found)
    top, stern = (top, 0.0) if aft is None else (max(top, aft.chine.max()), -aft.length)
    gap = 0.04 * found.length
    plan, body = found.keel.min() - gap - half_beam, top + 1.5 * gap
    scale = max(round(min(0.35 * found.length / half_beam, 0.36 * found.length / top), 1), 1)

    def draw(x: Array, y: Array, color: str, width: float = 0.7, label: str = "") -> None:
        ax.plot(x / size, y / size, color=color, linewidth=width, label=label or None)

    stations = _STATIONS * found.length
    if (real := found.sections) is not None:
        height = np.where(np.isfinite(real.height), real.height, np.nan)
        draw(real.x, height[:, : -len(real.y) // 10 : len(real.y) // 7], _REAL)
        levels = np.linspace(0, top, 8)[1:]
        for level in levels:
            wide = real.immersed(np.full(len(real.x), level)).half_beam
            draw(real.x[wide > 0], plan + wide[wide > 0], _REAL)
        for x in stations:
            side = -1 if x < found.length / 2 else 1
            section = height[abs(real.x - x).argmin()]
            draw(found.length / 2 + side * scale * real.y, body + scale * section, _REAL, 1.6)
        style.key(ax, "the file's shape", color=_REAL)

    for x in stations:
        side = -1 if x < found.length / 2 else 1
        keel, wide, chine = (
            np.interp(x, found.x, v) for v in (found.keel, found.half_beam, found.chine)
        )
        across = found.length / 2 + side * scale * np.array([0, wide])
        draw(across, body + scale * np.array([keel, chine]), _FITTED)
        draw(np.full(2, x), np.array([keel, chine]), _FITTED, 0.4)
        draw(np.full(2, x), plan + np.array([0, wide]), _FITTED, 0.4)
    draw(np.full(2, found.length / 2), body + scale * np.array([0, top]), style.INK, 0.5)
    draw(found.x, found.keel, style.INK, 1.3, "keel")
    draw(found.x, found.chine, _FITTED, 1.3, "turn of the bilge" if found.round_bilge else "chine")
    draw(found.x, plan + found.half_beam, _FITTED, 1.3)
    ends = np.array([stern, found.length])
    draw(ends, np.full(2, plan), style.INK)
    if aft is not None:
        x = np.append(aft.x + stern, 0)
        draw(x, np.append(aft.keel, found.keel[0]), style.INK, 1.3)
        draw(x, np.append(aft.chine, found.chine[0]), _FITTED, 1.3)
        draw(np.append(stern, x), plan + np.r_[0, aft.half_beam, found.half_beam[0]], _FITTED, 1.3)
        middle = stern / 2 + scale * half_beam / 2
        draw(np.full(2, middle), body + scale * np.array([0, top]), style.INK, 0.5)
        for along in np.linspace(0, aft.length, 5):
            keel, wide, chine = (
                np.interp(along, aft.x, v) for v in (aft.keel, aft.half_beam, aft.chine)
            )
            across = middle - scale * np.array([0, wide])
            draw(across, body + scale * np.array([keel, chine]), _FITTED)
            draw(np.full(2, along + stern), np.array([keel, chine]), _FITTED, 0.4)
            draw(np.full(2, along + stern), plan + np.array([0, wide]), _FITTED, 0.4)

    if floating is not None and np.ndim(floating.draft) == 0:
        trim = np.radians(floating.trim_deg)
        draw(
            ends, floating.draft / np.cos(trim) - ends * np.tan(trim), _WATER, 1.2, "water at rest"
        )
    places = np.array([plan + half_beam / 2, top / 2, body + scale * top / 2]) / size
    ax.set_yticks(places, ["plan", "profile", f"body plan\n× {scale:g}"])
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    ax.set_aspect("equal", anchor="S")
    style.legend(ax)
    return ax


def _sketch_of_a_forebody(hull: Hull) -> Lines | None:
    """The prism of one seaplane that is known by its particulars, to draw its afterbody behind."""
    if hull.afterbody is None or hull.length is None or any(np.ndim(v) for _, v in numbers(hull)):
        return None
    chine = hull.beam / 2 * np.tan(np.radians(hull.deadrise_deg))
    return Lines(x=[0, hull.length], keel=[0, 0], half_beam=[hull.beam / 2] * 2, chine=[chine] * 2)


def _extent(found: Lines) -> tuple[float, float]:
    """The greatest height and half-beam."""
    if found.sections is None:
        return max(float(found.chine.max()), found.beam / 10), found.beam / 2
    height = found.sections.height
    return float(height[np.isfinite(height)].max()), float(found.sections.y[-1])
