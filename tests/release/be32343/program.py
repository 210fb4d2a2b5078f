"""A program that embeds this release. `ANSWERS` are numbers that rest on single methods."""

from pathlib import Path

import attrs
import numpy as np

import planing

case = planing.read_case(Path(__file__).with_name("case.toml"))
boat, hull = case.state, case.hull
comparison = planing.compare(boat, ["savitsky", "brown"])
savitsky, estimate = comparison.predictions["savitsky"], comparison.estimate
assert estimate.low.drag < estimate["drag"] < estimate.high.drag
assert np.isclose(sum(estimate.weights("drag").values()), 1)
assert (estimate.reason, estimate.independent >= estimate.in_range) == ("", True)

top = planing.top_speed(boat, power=[120e3, 164e3], efficiency=0.52, methods=["savitsky"])
assert (top.low < top.estimate).all()
assert np.allclose(top.available_power(top.estimate), top.power * top.efficiency)
assert not top.efficiency_assumed

swept = planing.sweep(boat, ["savitsky"], speed=[9, 12], flaps_angle_deg=[0, 5, 10])
assert set(swept.least_drag) == {"flaps_angle_deg", "total_drag"}

floating = planing.hydrostatics(hull, water=boat.water, load=boat.load, lcg=boat.lcg, vcg=0.5)
bare = attrs.evolve(boat, addons=[], thrust=None)
rough = planing.waves(bare, height=0.2, wavelength=20, methods=["strip"]).responses["strip"]

ANSWERS = {
    "hull": [hull.length, hull.beam, hull.deadrise_deg, hull.bottom_area],
    "state": [boat.load, boat.lcg, boat.vcg],
    "savitsky": [savitsky.total_drag, savitsky.trim_deg, savitsky.addons["strut-2"].drag],
    "top speeds": list(top.speeds["savitsky"]),
    "at rest": [floating.draft, floating.trim_deg, floating.wetted_area],
    "in waves": [rough.heave, rough.pitch],
    "propeller": [float(planing.Propeller(power=130e3, diameter=2)(20.0))],
}
