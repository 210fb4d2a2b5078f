"""The estimate as an OpenMDAO component, in a search for the lcg of least drag."""

import openmdao.api as om

import planing

WATER = planing.Water.sea(15)


class PlaningHull(om.ExplicitComponent):
    def setup(self):
        self.add_input("beam", 2.4, units="m")
        self.add_input("lcg", 3.0, units="m")
        self.add_input("speed", 13.0, units="m/s")
        self.add_input("weight", 30e3, units="N")
        self.add_output("drag", units="N")
        self.add_output("trim", units="deg")
        self.declare_partials("*", "*", method="fd", step=1e-5, step_calc="rel")

    def compute(self, inputs, outputs):
        hull = planing.Hull(length=7.5, beam=inputs["beam"], deadrise_deg=18)
        weight = {"load": inputs["weight"], "lcg": inputs["lcg"], "vcg": 0.6}
        found = planing.estimate(
            planing.State(hull=hull, water=WATER, speed=inputs["speed"], **weight)
        )
        if found.reason[0]:
            raise om.AnalysisError(found.reason[0])
        outputs["drag"], outputs["trim"] = found.total_drag, found.trim_deg


def optimized():
    problem = om.Problem(reports=False)
    problem.model.add_subsystem("hull", PlaningHull(), promotes=["*"])
    problem.model.add_design_var("lcg", lower=2.0, upper=3.3)
    problem.model.add_objective("drag", ref=5e3)
    problem.model.add_constraint("trim", upper=4.5)
    problem.driver = om.ScipyOptimizeDriver(optimizer="SLSQP", disp=False)
    problem.setup()
    problem.run_driver()
    return {name: problem.get_val(name).item() for name in ("lcg", "drag", "trim")}


if __name__ == "__main__":
    print("lcg {lcg:.2f} m, drag {drag:.0f} N, trim {trim:.1f}°".format(**optimized()))
