"""The design in hand beside the pinned one, in the same view and the same units."""

import math
from collections.abc import Sequence

import attrs
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Drawing

from ..._model.display import Units, in_unit
from ..._pages.page import Figure, Headline, Picture, Shown
from ..._pages.report import draw
from ...hooks import Column, Table
from ...plots import _style as style
from .screen import Screen

_MAGENTA = "#d21fd2"
# A smaller share of a figure is lost in the solvers' tolerance.
_LEAST_CHANGE = 2e-4


def beside_the_pinned(now: Headline, pinned: Sequence[Headline]) -> tuple[str, str]:
    """The pinned design's figure, and the change from it."""
    then = next((each for each in pinned if each.key == now.key), None)
    if then is None or not math.isfinite(change := now.value - then.value):
        return "–", ""
    text = then.text if then.unit == now.unit else in_unit(then.value, now.unit, 3)
    if abs(change) <= _LEAST_CHANGE * abs(then.value):
        return text, "none"
    return text, f"{'−' if change < 0 else '+'}{in_unit(abs(change), now.unit, 2)}"


def difference_table(now: Sequence[Headline], pinned: Sequence[Headline], changes: str) -> Shown:
    rows = []
    for each in now:
        then, change = beside_the_pinned(each, pinned)
        rows.append([each.name, *map(Figure, (then, each.text, change))])
    columns = list(map(Column, ("Figure", "Pinned", "Now", "Difference")))
    return Shown(Table("Beside the pinned design", columns, rows), changes)


def with_the_pinned_curve(picture: Picture, panel_title: str, pinned: Screen) -> Picture:
    """Only a picture that has an estimate gets one, so no other is worked out twice."""

    def both(*, ax: Axes, units: Units) -> None:
        draw(picture, ax, units)
        if not any(line.get_gid() == style.ESTIMATE for line in ax.lines):
            return
        panels = (each for each in pinned.rest.panels if each.title == panel_title)
        pictures = (each for panel in panels for each in panel.content.pictures)
        if (same := next((p for p in pictures if p.caption == picture.caption), None)) is None:
            return
        scratch, limits = Drawing().subplots(), ax.axis()
        draw(same, scratch, units)
        lines = [
            each for each in scratch.lines if each.get_gid() in (style.ESTIMATE, style.AVAILABLE)
        ]
        for line in lines:
            label = "pinned" if line is lines[0] else "_pinned"
            ax.plot(*line.get_data(), "-.", color=_MAGENTA, linewidth=1.6, label=label, zorder=2.5)
        ax.axis(limits)
        style.legend(ax)

    return attrs.evolve(picture, function=both, arguments=(), keywords={})
