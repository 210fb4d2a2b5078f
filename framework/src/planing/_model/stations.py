"""A hull cut into stations, and what lies under still water."""

from typing import NamedTuple

import attrs
import numpy as np

from .afterbody import Afterbody, step_section
from .lines import Lines
from .sections import Immersed, Sections
from .values import Array, Number

_STATIONS, _AFTERBODY_STATIONS = 240, 60


class Form(NamedTuple):
    """One hull of each craft. The numbers are columns, so that stations can run along the rows.

    The dead rise is in radians, and `warp` is how much less of it there is at the transom.
    """

    length: Number
    beam: Number
    deadrise: Number
    warp: Number
    lines: Lines | None
    afterbody: Afterbody | None


class Waterline(NamedTuple):
    """Still water stands `level` − `slope` × x above the keel's line, x from the transom."""

    level: Array
    slope: Array


class Displacement(NamedTuple):
    """The volume under water, and its moments forward of the transom and up from the keel."""

    volume: Array
    forward_moment: Array
    upward_moment: Array


@attrs.frozen(eq=False)
class Stations:
    """At the middles of equal spacings. Without real `sections`, each is a V with upright sides."""

    spacing: Array
    x: Array
    keel: Array
    half_beam: Array
    tan_deadrise: Array
    sections: Sections | None = None

    def depth(self, waterline: Waterline) -> Array:
        """Of the keel. It is negative where the keel is clear of the water."""
        return waterline.level - waterline.slope * self.x - self.keel

    def immersed(self, waterline: Waterline) -> Immersed:
        if self.sections is not None:
            return self.sections.immersed(waterline.level - waterline.slope * self.x)
        depth, half_beam, vee = self._wetted_vee(waterline)
        girth = 2 * (np.hypot(half_beam, vee) + depth - vee)
        return Immersed(half_beam, *self.area_and_moment(waterline), girth)

    def area_and_moment(self, waterline: Waterline) -> tuple[Array, Array]:
        """Those of `immersed`, in half the time."""
        if self.sections is not None:
            return self.immersed(waterline)[1:3]
        depth, half_beam, vee = self._wetted_vee(waterline)
        area = half_beam * (2 * depth - vee)
        return area, area * self.keel + half_beam * (depth * depth - vee * vee / 3)

    def _wetted_vee(self, waterline: Waterline) -> tuple[Array, Array, Array]:
        """The keel's depth, and the half-beam and height of the V that is under water."""
        depth = np.maximum(self.depth(waterline), 0)
        half_beam = np.minimum(depth / self.tan_deadrise, self.half_beam)
        return depth, half_beam, half_beam * self.tan_deadrise

    def integral(self, values: Array) -> Array:
        """Along the length."""
        return np.asarray(values.sum(axis=1, keepdims=True) * self.spacing)

    def reach(self, values: Array, floor: Number) -> Array:
        """How far from the transom or step the `values` last fall to `floor`, if they ever do."""
        count = self.x.shape[1]
        last_above = count - 1 - (values > floor)[:, ::-1].argmax(axis=1, keepdims=True)
        following = np.minimum(last_above + 1, count - 1)
        here = np.take_along_axis(values, last_above, axis=1)
        there = np.take_along_axis(values, following, axis=1)
        crossing = last_above + 0.5 + (here - floor) / (here - there)
        return np.asarray(self.spacing * np.where(last_above == following, count, crossing))


def stations_of(form: Form) -> list[Stations]:
    """Those forward of the transom or step; and then those of any afterbody, going aft."""
    if form.afterbody is None:
        return [_forward(form)]
    share = (np.arange(_AFTERBODY_STATIONS) + 0.5) / _AFTERBODY_STATIONS
    step = step_section(form.beam, form.deadrise - form.warp, form.lines)
    keel, half_beam, deadrise = form.afterbody.at(share, step)
    length = form.afterbody.length
    spacing = length / _AFTERBODY_STATIONS
    aft = Stations(spacing, -length * share, keel, half_beam, np.tan(deadrise) + 1e-12)
    return [_forward(form), aft]


def _forward(form: Form) -> Stations:
    lines = form.lines
    if lines is not None and lines.sections is not None:
        x = lines.sections.x[None]
        # Forward of the chine's end, the stem is all that there is.
        keel = np.where(x < lines.length, lines.at(x).keel, lines.sections.height[:, 0])
        _, half_beam, deadrise = lines.at(x)
        keel = np.minimum(keel, lines.length)
        return Stations(2 * x[:, :1], x, keel, half_beam, np.tan(deadrise), lines.sections)
    spacing = form.length / _STATIONS
    x = spacing * (np.arange(_STATIONS) + 0.5)
    if lines is None:
        keel, half_beam, deadrise = np.zeros((1, 1)), form.beam / 2, form.deadrise
        if np.any(form.warp):
            deadrise = deadrise - form.warp * np.maximum(1 - 2 * x / form.length, 0)
    else:
        keel, half_beam, deadrise = lines.at(x)
    return Stations(spacing, x, keel, half_beam, np.tan(deadrise) + 1e-12)


def displacement(parts: list[Stations], waterline: Waterline) -> Displacement:
    volume = forward_moment = upward_moment = np.zeros((1, 1))
    for stations in parts:
        area, area_moment = stations.area_and_moment(waterline)
        volume = volume + stations.integral(area)
        forward_moment = forward_moment + stations.integral(area * stations.x)
        upward_moment = upward_moment + stations.integral(area_moment)
    return Displacement(volume, forward_moment, upward_moment)
