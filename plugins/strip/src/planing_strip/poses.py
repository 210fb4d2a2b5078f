"""The loads at any pose, in SI and about the keel at the step, for another program's integrator."""

import attrs
import numpy as np

from planing.hooks import Array, Point, Pose, PoseForces
from planing.physics import G

from . import equations
from .loads import Pivoted, Stream, Surface, of_a_lone_craft
from .stations import Bottom

# Cells on the prism and ahead of it. With lines, a prism is only what an add-on has added.
_CELLS_WITH_BOW, _CELLS_WITH_LINES = (80, 24), (2, 120)
_CALM = Surface()


@attrs.frozen(eq=False)
class Poses:
    """`lone` has no axis of craft, and serves a single hull at a single pose."""

    bottom: Pivoted
    lone: Pivoted
    beam: Array
    density: Array
    unit_speed: Array
    unit_reynolds: Array
    roughness: Array

    @classmethod
    def of(cls, point: Point) -> "Poses":
        bottom = Bottom.of(point)
        aft, ahead = _CELLS_WITH_BOW if bottom.assumed else _CELLS_WITH_LINES
        # They shorten toward the step, which is all that is wet at speed.
        edges = np.linspace(0, 1, aft + 1)[:, None] ** 1.5 * bottom.prism_length
        cells, unit_speed = bottom.whole(edges, ahead), (G * point.beam) ** 0.5
        return cls(
            Pivoted.of(cells, 0.0, 0.0),
            Pivoted.of(of_a_lone_craft(cells), 0.0, 0.0),
            point.beam,
            point.density,
            unit_speed,
            unit_speed * point.beam / point.viscosity,
            point.roughness_allowance,
        )

    def __call__(self, pose: Pose) -> PoseForces:
        bottom = self.lone if isinstance(pose.draft, float) else self.bottom
        beam, speed = self.beam, pose.speed / self.unit_speed
        # About the step, the arms are the stations themselves.
        relief = equations.transom_relief(bottom.arm, speed)
        state = (
            -pose.draft / beam,
            pose.trim,
            -pose.sink_rate / self.unit_speed,
            pose.pitch_rate * beam / self.unit_speed,
        )
        stream = Stream(speed, relief, speed * self.unit_reynolds, self.roughness)
        loads = bottom.loads(stream, state, _CALM)
        drag = loads.force[0] * loads.sin_trim + loads.force[2] + loads.friction * loads.cos_trim
        unit_mass = self.density * beam * beam * beam
        unit_force = unit_mass * G
        return PoseForces(
            unit_force * loads.lift,
            unit_force * drag,
            unit_force * beam * loads.moment,
            unit_mass * loads.added_mass[0],
            unit_mass * beam * loads.added_mass[1],
            unit_mass * beam * beam * loads.added_mass[4],
            beam * loads.wetted_length,
        )
