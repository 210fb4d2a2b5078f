"""Which of a mesh's axes point to the bow and up, and where its center plane is."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

import attrs
import numpy as np

from ..._model.errors import Field, InputError, shown
from ..._model.values import Array, Indices
from .slicing import areas_of, lowest_surface, middles

# An index and a sign.
Axis: TypeAlias = tuple[int, int]

_STATIONS, _BUTTOCKS = 60, 121
# How far the inner edge of a half hull's plan may stray from straight, over its width.
_STRAIGHT, _WIDEST_GAP = 0.04, 0.16
_CLEAR_LEAD = 0.08  # in marks, without which the user is asked


@attrs.frozen
class Yaw:
    """How far a hull is turned in plan, in radians, from the axis `along` toward `across`."""

    along: int
    across: int
    angle: float

    def squared(self, triangles: Array) -> Array:
        sin, cos, rotation = np.sin(self.angle), np.cos(self.angle), np.eye(3)
        plan = [self.along, self.across]
        rotation[np.ix_(plan, plan)] = [[cos, -sin], [sin, cos]]
        return np.asarray(triangles @ rotation)


@attrs.frozen
class Frame:
    """The mesh's axes as the hull's. `center` places the center plane."""

    forward: Axis
    up: Axis
    center: float
    half: bool
    # Half a prism looks as much like one on its side, so z is taken as up.
    may_be_on_its_side: bool = False
    yaw: Yaw | None = None

    def applied_to(self, triangles: Array) -> Array:
        """With x forward from the stern, y from the center plane, and z up."""
        (along, bow), (up, top) = self.forward, self.up
        if self.yaw is not None:
            triangles = self.yaw.squared(triangles)
        turned = triangles[:, :, [along, 3 - along - up, up]] * (bow, 1, top)
        return np.asarray(turned - (turned[:, :, 0].min(), self.center, turned[:, :, 2].min()))


@attrs.frozen(eq=False)
class _View:
    """The mesh as seen from below, if `up` is so. `z` runs outward from its center plane."""

    up: Axis
    center: float
    half: bool
    beam: float
    z: Array
    has_a_gap: bool = False

    @property
    def widths(self) -> Array:
        """Of each station, as a share of the greatest."""
        return np.asarray(np.isfinite(self.z).mean(axis=1))


def axis_from(name: str, given: str | None) -> Axis | None:
    if given is None:
        return None
    if not re.fullmatch("[-+]?[xyz]", text := str(given).strip().lower()):
        raise InputError(
            Field(name), f" is {shown(given)}.", remedy="Give an axis, such as +x or -z."
        )
    return "xyz".index(text[-1]), -1 if text[0] == "-" else 1


def named(axis: Axis) -> str:
    return f"{'+' if axis[1] > 0 else '-'}{'xyz'[axis[0]]}"


def frame_of(triangles: Array, forward: Axis | None, up: Axis | None) -> Frame:
    """The one way round in which the mesh looks like a hull."""
    if forward is not None and up is not None and forward[0] == up[0]:
        raise InputError(
            "forward and up are along the same axis.", remedy="Give two different ones."
        )
    along = _longest_axis(triangles, up) if forward is None else forward[0]
    ups = [(axis, sign) for axis in range(3) if axis != along for sign in (1, -1)]
    ups = [up] if up else ups
    views = [view for each in ups for view in _views(triangles, along, each)]
    # A whole hull that is turned in plan could pass for half of one.
    yaw = _yaw(triangles, along, ups) if all(view.half for view in views) else None
    if yaw is not None:
        triangles = yaw.squared(triangles)
        views = [view for each in ups for view in _views(triangles, along, each)]
    if not views:
        raise InputError(
            "no center plane was found.",
            remedy="Give one hull, or half of one, square to the file's axes.",
        )
    view = _right_way_up(views, np.ptp(triangles[:, :, along]))
    forward = forward or (along, _bow(view, along))
    is_half_a_prism = view.half and up is None and view.widths.min() > 0.9
    return Frame(forward, view.up, view.center, view.half, is_half_a_prism, yaw)


def _longest_axis(triangles: Array, up: Axis | None) -> int:
    lying = [axis for axis in range(3) if up is None or axis != up[0]]
    body, overall = _extent(triangles), np.ptp(triangles, axis=(0, 1))
    along = lying.pop(int(body[lying].argmax()))
    if all(size[lying].max() > 0.8 * size[along] for size in (body, overall)):
        raise InputError(
            "it is about as wide as it is long.",
            field="forward",
            remedy=("Give the axis that points to the bow, as ", Field("forward"), "."),
        )
    return along


def _extent(triangles: Array) -> Array:
    """Along each axis, without the last 5% of the surface at each end, such as a mast."""
    areas = np.repeat(areas_of(triangles), 3)  # one for each corner
    extents = []
    for corners in triangles.reshape(-1, 3).T:
        surface, edges = np.histogram(corners, 200, weights=areas)
        first, last = np.searchsorted(surface.cumsum(), surface.sum() * np.array([0.05, 0.95]))
        extents.append(edges[last + 1] - edges[first])
    return np.array(extents)


class _Outline(NamedTuple):
    """The mesh from below: its lowest surface `z`, with the buttocks `y`, in a box of this `size`.

    `first` and `last` are the outermost buttocks at each station that it reaches.
    """

    turned: Array
    size: Array
    y: Array
    z: Array
    first: Indices
    last: Indices

    @classmethod
    def of(cls, triangles: Array, along: int, up: Axis) -> "_Outline":
        turned = triangles[:, :, [along, 3 - along - up[0], up[0]]] * (1, 1, up[1])
        low, size = turned.min(axis=(0, 1)), np.ptp(turned, axis=(0, 1))
        y = low[1] + middles(size[1], _BUTTOCKS)
        z = lowest_surface(turned, low[0] + middles(size[0], _STATIONS), y)
        rows = np.isfinite(z)[np.isfinite(z).any(axis=1)]
        first, last = rows.argmax(axis=1), _BUTTOCKS - 1 - rows[:, ::-1].argmax(axis=1)
        return cls(turned, size, y, z, first, last)


def _views(triangles: Array, along: int, up: Axis) -> Iterator[_View]:
    """One if the plan is symmetric, or has a straight edge; otherwise none."""
    turned, size, y, z, first, last = _Outline.of(triangles, along, up)
    if not first.size:
        return
    if not np.isfinite(z[_STATIONS // 5 : -_STATIONS // 5]).any(axis=1).all():
        raise InputError("it is in separate pieces.", remedy="Export the bare hull alone.")
    middle = int(np.median(first + last) / 2 + 0.5)
    reach = min(middle, _BUTTOCKS - 1 - middle)
    port, starboard = z[:, middle::-1][:, : reach + 1], z[:, middle:][:, : reach + 1]
    gaps = abs(port - starboard)[np.isfinite(port) | np.isfinite(starboard)]
    plan_is_even = np.quantile(abs(first + last - 2 * middle), 0.9) < 0.05 * _BUTTOCKS
    if plan_is_even and gaps.size and np.median(gaps) < 0.03 * size[1]:
        yield _View(
            up,
            _center_plane(turned, y[middle], size[1]),
            False,
            size[1],
            np.minimum(port, starboard),
        )
        return
    low = turned.min(axis=(0, 1))
    for edge, center, outward in (
        (first, low[1], z),
        (_BUTTOCKS - 1 - last, low[1] + size[1], z[:, ::-1]),
    ):
        # A half hull may stop short of its center plane, where a keel was to go.
        if (gap := np.quantile(edge, 0.93) / _BUTTOCKS) < _WIDEST_GAP:
            plane = 0.0 if gap > _STRAIGHT and abs(center) < 0.05 * size[1] else float(center)
            yield _View(up, plane, True, 2 * size[1], outward, bool(gap > _STRAIGHT))


def _yaw(triangles: Array, along: int, ups: list[Axis]) -> Yaw | None:
    """That which leaves the plan symmetric from end to end, as no turn of a profile does."""
    for up in ups:
        outline = _Outline.of(triangles, along, up)
        if len(outline.first) < _STATIONS // 2:
            continue
        # A symmetric plan's center line is a principal axis of its area.
        stations, buttocks = np.nonzero(np.isfinite(outline.z))
        moments = np.cov(stations * outline.size[0] / _STATIONS, outline.y[buttocks])
        angle = float(np.arctan2(2 * moments[0, 1], moments[0, 0] - moments[1, 1]) / 2)
        if abs(np.tan(angle)) * outline.size[0] < 0.03 * outline.size[1]:
            continue
        yaw = Yaw(along, 3 - along - up[0], angle)
        square = _Outline.of(yaw.squared(triangles), along, up)
        if np.ptp((square.first + square.last)[1:-1] / 2) < 0.02 * _BUTTOCKS:
            return yaw
    return None


def _center_plane(turned: Array, roughly: float, beam: float) -> float:
    """Exactly, from the outermost corners of each length of the hull."""
    x, y = turned[:, :, 0].ravel(), turned[:, :, 1].ravel()
    part = ((x - x.min()) / np.ptp(x) * (_STATIONS - 1)).astype(int)
    port, starboard = np.full(_STATIONS, np.inf), np.full(_STATIONS, -np.inf)
    np.minimum.at(port, part, y)
    np.maximum.at(starboard, part, y)
    centers = (port + starboard) / 2
    near = centers[abs(centers - roughly) < 0.02 * beam]
    return float(np.median(near)) if near.size else float(roughly)


def _right_way_up(views: list[_View], length: float) -> _View:
    views = [view for view in views if not view.half] or views
    views = [view for view in views if not view.has_a_gap] or views
    marks = {view: _likeness(view) for view in views}
    # What is hollow from below is the inside of a hull; or a tunnel, which is named later.
    possible = [view for view in views if np.isfinite(marks[view])] or views[:1]
    if len({view.up[0] for view in possible}) > 1:
        # On its side, a half hull with a straight sheer is another hull. Habits must decide.
        usual = [view for view in possible if abs(view.center) < 1e-4 * length]
        if len({view.up[0] for view in usual}) != 1:
            # A stem is pointed in plan, and has some height in profile.
            bluntest = max(view.widths[[0, -1]].min() for view in possible)
            pointed = [view for view in possible if view.widths[[0, -1]].min() < bluntest / 2]
            usual = [view for view in pointed if view.up == (2, 1)]
            if all(view.widths.min() > 0.9 for view in possible):
                usual = [view for view in possible if view.up == (2, 1)]
        if not usual:
            raise _in_doubt("up", (view.up for view in possible))
        possible = usual
    best, *others = sorted(possible, key=lambda view: -marks[view])
    # Few files are upside down.
    if others and (marks[best] - marks[others[0]] < _CLEAR_LEAD or best.up[1] < 0):
        raise _in_doubt("up", (best.up, others[0].up))
    return best


def _in_doubt(field: str, ways: Iterable[Axis]) -> InputError:
    listed = " or ".join(dict.fromkeys(map(named, ways)))
    return InputError(
        "its axes are in doubt.", field=field, remedy=("Give ", Field(field), f" as {listed}.")
    )


def _likeness(view: _View) -> float:
    """How much the view is like a hull's bottom: a sum of marks, in beams."""
    z, beam = view.z[view.widths > 0.05], view.beam
    body = z[len(z) // 5 : -len(z) // 5]
    # From the side, a mast or a second hull may leave next to nothing about the middle.
    if len(z) < 10 or z.shape[1] < 8:
        return -np.inf
    count = np.isfinite(body).cumsum(axis=1).argmax(axis=1)
    inner, outer = (
        body[np.arange(len(body)), (share * count).astype(int)] for share in (0.15, 0.98)
    )
    rise = np.nan_to_num(outer - inner, posinf=0, neginf=0)
    vee = float(np.median(rise)) / beam
    if vee < -0.02:
        return -np.inf
    profile = z[:, : z.shape[1] // 8].min(axis=1)
    profile = profile[np.isfinite(profile)]
    if len(profile) < 10:
        return -np.inf
    ends = max(profile[:2].min(), profile[-2:].min()) - np.median(profile)
    # A deck with a cabin on it goes up and down, and a keel hardly does.
    roughness = np.sort(abs(np.diff(profile[3:-3], 2)))[:-2].sum()
    marks = (
        min(vee, 0.15),
        np.clip(ends / beam, -0.3, 0.3),
        -min(roughness / beam, 0.4),
        0.1 if view.up[1] > 0 else 0,
    )
    return float(sum(marks))


def _bow(view: _View, along: int) -> int:
    """+1 or −1. Toward the bow a hull narrows and rises, and at a step or a transom it drops."""
    end = _STATIONS // 5
    # Over all, since there is nothing between a RIB's tubes where they pass its transom.
    widths = np.isfinite(view.z).cumsum(axis=1).argmax(axis=1) / view.z.shape[1]
    narrowing = widths[1:end].mean() - widths[-end:-1].mean()
    buttock = view.z[:, view.z.shape[1] // 4]
    keel = view.z[:, : view.z.shape[1] // 4].min(axis=1)
    if np.isinf(keel).all():  # between twin hulls
        keel = view.z.min(axis=1)
    keel = keel[np.isfinite(keel)]
    rising = (np.median(keel[-end // 2 :]) - np.median(keel[: end // 2])) / view.beam

    slopes = np.nan_to_num(np.diff(buttock[end:-end]), posinf=0, neginf=0) / view.beam
    jumps = slopes[1:-1] - np.median([slopes[:-2], slopes[1:-1], slopes[2:]], axis=0)
    dropping = -jumps[abs(jumps) > 0.01].sum()

    marks = narrowing + np.clip(rising, -0.15, 0.15) + np.clip(15 * dropping, -0.6, 0.6)
    is_a_prism = abs(narrowing) + abs(rising) < 0.004
    if abs(marks) < _CLEAR_LEAD and not is_a_prism:
        raise _in_doubt("forward", ((along, 1), (along, -1)))
    return 1 if marks >= 0 or is_a_prism else -1
