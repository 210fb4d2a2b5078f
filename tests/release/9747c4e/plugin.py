"""A table method with every hook, as its author would have written it for this release."""

import attrs
import numpy as np

import planing
from planing import hooks
from planing.fairing import Fairing, deadrise_limit, extent, model_limits, run_limits, series
from planing.physics import G, at_least


@attrs.frozen
class Released:
    """lift = slope q b d, with the friction share read from the runs."""

    tank: planing.TankTable | None = hooks.tank_option()
    slope: float = hooks.option(0.5, "The lift slope.", between=(0, 2))

    @property
    def runs(self):
        return self.tank or planing.shipped_runs("Chambliss and Boyd 1953")

    @hooks.hookimpl
    def description(self):
        basis = hooks.Provenance("lift drag moment wetted_length", self.runs.basis, self.runs.title)
        return hooks.Description(
            name="released", version="1.0", citation="None.", provenance=[basis], runs=self.runs
        )

    @hooks.hookimpl
    def validity_range(self):
        limits = [*run_limits("speed_coefficient", "C_V"), *model_limits(self.runs)]
        return [deadrise_limit(self.runs, "drag"), *limits]

    @hooks.hookimpl
    def forces(self, point):
        runs = self.runs
        share = runs.drag / runs.load - np.tan(np.radians(runs.trim_deg))
        points = {(d, t): (runs.speed_coefficient[r], share[r]) for d, t, r in series(runs)}
        friction = Fairing.through(points, hold=True)
        where = point.deadrise_deg, point.trim_deg
        lift = self.slope * point.dynamic_pressure * point.beam * at_least(point.draft, 0.0)
        pressure, skin = lift * np.tan(point.trim), lift * friction(*where, point.speed_coefficient)
        parts = (
            hooks.Component("pressure", "hydrodynamic", lift, pressure),
            hooks.Component("skin", "friction", 0.0, skin),
        )
        length = point.draft / np.sin(point.trim)
        return hooks.Forces(lift, pressure + skin, length, parts, extent([friction], *where))

    @hooks.hookimpl
    def moment(self, forces):
        return 0.75 * forces.lift * forces.wetted_length

    @hooks.hookimpl
    def reduce_tank(self):
        table = hooks.Table("Runs", [hooks.Column("count")], [[len(self.runs)]])
        return hooks.Reduction([table])

    @hooks.hookimpl
    def convert_tank(self, tank, schedule, scale):
        origin = "converted by released, out of range: untested"
        return attrs.evolve(tank, beam=tank.beam * scale, origin=origin)

    @hooks.hookimpl
    def impact(self, point):
        mass = point.density * point.draft**2
        return {"released": hooks.Impact(added_mass=mass * point.draft, momentum=3 * mass)}

    @hooks.hookimpl
    def porpoising(self, point):
        trim = 5 + 0 * point.load / G
        return hooks.Porpoising(trim_deg=trim, in_range=trim > 0, range="all", source="nowhere")
