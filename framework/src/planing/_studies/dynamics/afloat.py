"""A hull that is too slow to plane: its buoyancy, and the damping of the waves that it makes."""

from typing import NamedTuple

import attrs
import numpy as np

from ..._model.afterbody import at_some_points
from ..._model.constants import G
from ..._model.hull import Hull, warp_deg
from ..._model.rules_of_thumb import CREEPING_DRAG_COEFFICIENTS, WAVE_DAMPING
from ..._model.stations import Form, Stations, Waterline, stations_of
from ..._model.values import Array, Number
from ...hooks import Pose

_FLATTEST = 0.03  # the tangent of a dead rise


class Floating(NamedTuple):
    """On one hull, in N, and in N m about the keel at the step."""

    buoyancy: Number
    buoyancy_moment: Number
    drag: Number
    damping: Number
    damping_moment: Number


@attrs.frozen(eq=False)
class Afloat:
    """The stations of `hydrostatics`, so that the two float alike."""

    parts: list[Stations]
    density: Number

    @classmethod
    def of(cls, hull: Hull, density: Number) -> "Afloat":
        """The hull's numbers are floats, or arrays of one length."""
        afterbody = None if hull.afterbody is None else at_some_points(hull.afterbody, _column)
        sizes = hull.length, hull.beam, np.radians(hull.deadrise_deg), np.radians(warp_deg(hull))
        length, beam, deadrise, warp = map(_column, sizes)
        return cls(stations_of(Form(length, beam, deadrise, warp, hull.lines, afterbody)), density)

    def forces(self, pose: Pose, speed: Number) -> Floating:
        """`speed` is the pose's, but negative astern."""
        sin, cos = np.sin(pose.trim), np.cos(pose.trim)
        waterline = Waterline(_column(pose.draft / cos), _column(sin / cos))
        sink_rate, pitch_rate = _column(pose.sink_rate), _column(pose.pitch_rate)
        sums: Number = 0.0
        for stations in self.parts:
            half_beam, area, area_moment, _ = stations.immersed(waterline)
            # A flat section wets all at once, and its damping must not jump with it.
            half_beam = np.minimum(half_beam, np.sqrt(area / _FLATTEST))
            damping = half_beam * np.sqrt(G * half_beam) * (sink_rate - stations.x * pitch_rate)
            along = area, area * stations.x, area_moment, damping, damping * stations.x
            sums = sums + np.array([stations.integral(each)[:, 0] for each in along])
        volume, forward, upward, damping, damping_moment = sums.reshape(5, *np.shape(pose.draft))
        ahead, astern = CREEPING_DRAG_COEFFICIENTS
        pressure = 0.5 * self.density * speed * abs(speed)
        return Floating(
            self.density * G * volume,
            self.density * G * (forward * cos - upward * sin),
            np.where(speed < 0, astern, ahead) * pressure * np.cbrt(volume) ** 2,
            WAVE_DAMPING * self.density * damping,
            WAVE_DAMPING * self.density * damping_moment,
        )


def _column(values: Number) -> Array:
    return np.reshape(values, (-1, 1))
