"""A picture as plain data, for the page to draw. So a report and the screen share one drawing."""

import itertools
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection, QuadMesh
from matplotlib.colors import BoundaryNorm, to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FixedLocator
from matplotlib.transforms import Transform

from ..._model.display import Units
from ..._model.values import Array, Document
from ..._pages.page import Picture
from ..._pages.report import draw, in_our_style

_DASHES = {"-": "solid", "--": "dot", ":": "dash", "-.": "dashdot"}
_MARKERS = {"o": "circle", "s": "square", "*": "star", "_": "line-ew-open", "^": "triangle-up"}
_DIGITS = 6


def chart_document(picture: Picture, units: Units) -> Document:
    with in_our_style():
        ax = Figure().subplots()
        draw(picture, ax, units)
        chart = {
            "caption": picture.caption,
            "is_wide": picture.wide,
            "is_to_scale": ax.get_aspect() == 1,
            "x": _axis(ax.xaxis, ax.get_xlim()),
            "y": _axis(ax.yaxis, ax.get_ylim()),
            "note": " ".join(_unescaped(each) for each in _notes(ax)),
        }
        artists = sorted([*ax.collections, *ax.patches, *ax.lines], key=lambda each: each.zorder)
        return chart | {"marks": [mark for each in artists for mark in _marks(each, ax)]}


def _notes(ax: Axes) -> list[str]:
    return [text for text in (ax.get_title(), *(each.get_text() for each in ax.texts)) if text]


def _unescaped(text: str) -> str:
    return text.replace(r"\$", "$")


def _axis(axis: Axis, limits: tuple[float, float]) -> Document:
    found: Document = {
        "title": _unescaped(axis.get_label_text()),
        "range": _numbers(np.array(limits)),
        "is_log": axis.get_scale() == "log",
    }
    if isinstance(axis.get_major_locator(), FixedLocator):
        words = [_unescaped(each.get_text()) for each in axis.get_ticklabels()]
        found["ticks"] = {"at": _numbers(axis.get_ticklocs()), "words": words}
    return found


def _numbers(values: Array) -> list[float | None]:
    return [float(f"{each:.{_DIGITS}g}") if np.isfinite(each) else None for each in values.tolist()]


def _placed(points: Array, transform: Transform, ax: Axes) -> Document:
    """On the axes' own scales, since a line may be given as spanning the picture."""
    if transform != ax.transData and len(points):
        points = ax.transData.inverted().transform(transform.transform(points))
    return {"x": _numbers(points[:, 0]), "y": _numbers(points[:, 1])}


def _named(artist: Artist) -> Document:
    """A name that starts with an underscore is kept out of the legend. A nameless one is _child."""
    label = _unescaped(str(artist.get_label()))
    return {
        "name": "" if label.startswith("_child") else label.removeprefix("_"),
        "is_in_the_key": not label.startswith("_"),
        "is_shown": artist.get_visible(),
    }


def _marks(artist: Artist, ax: Axes) -> Iterator[Document]:
    if isinstance(artist, Line2D):
        yield _line(artist, ax)
    elif isinstance(artist, QuadMesh):
        yield _cells(artist)
    elif isinstance(artist, Patch):
        corners = np.asarray(artist.get_path().vertices)
        fill = {"kind": "area", "color": to_hex(artist.get_facecolor(), keep_alpha=True)}
        yield _named(artist) | fill | _placed(corners, artist.get_transform(), ax)
    elif isinstance(artist, PolyCollection):
        fill = {"kind": "area", "color": to_hex(artist.get_facecolor()[0], keep_alpha=True)}  # type: ignore[arg-type]
        for path in artist.get_paths():
            yield _named(artist) | fill | _placed(np.asarray(path.vertices), ax.transData, ax)


def _line(line: Line2D, ax: Axes) -> Document:
    marker = str(line.get_marker())
    return {
        "kind": "line",
        "color": to_hex(line.get_color()),
        "width": line.get_linewidth(),
        "dash": _DASHES.get(str(line.get_linestyle())),
        "marker": None if marker in ("None", "") else _MARKERS.get(marker, "diamond"),
        "size": line.get_markersize(),
        "is_hollow": line.get_markerfacecolor() == "none",
        "is_a_rule": line.get_transform() != ax.transData,
        **_named(line),
        **_placed(np.asarray(line.get_xydata(), float), line.get_transform(), ax),
    }


def _cells(mesh: QuadMesh) -> Document:
    """Each has the number of its color. A mesh with a name has its values and a scale too."""
    assert isinstance(mesh.norm, BoundaryNorm)
    corners, masked = np.asarray(mesh.get_coordinates()), mesh.get_array()
    assert masked is not None
    values = np.where(np.ma.getmaskarray(masked), np.nan, masked)
    shades = np.where(np.isnan(values), np.nan, mesh.norm(np.nan_to_num(values)))
    bounds = [f"{each:g}" for each in mesh.norm.boundaries]
    scale = [f"{low} to {high}%" for low, high in itertools.pairwise(bounds[:-1])]
    return _named(mesh) | {
        "kind": "cells",
        "x": _numbers(corners[0, :, 0]),
        "y": _numbers(corners[:, 0, 1]),
        "shades": [_numbers(row) for row in shades],
        "values": [_numbers(row) for row in values],
        "colors": [to_hex(mesh.cmap(number)) for number in range(mesh.cmap.N)],
        "scale": [*scale, f"over {bounds[-2]}%"],
    }
