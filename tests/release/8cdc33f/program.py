"""A program that embeds this release. `ANSWERS` are numbers that rest on single methods."""

import pickle
from pathlib import Path

import attrs
import numpy as np

import planing

case = planing.read_case(Path(__file__).with_name("case.toml"))
top, table = case.top_speed(), case.cruise()
assert top.low < top.estimate < top.high
assert top.drive.name == "outboard"
assert 0 < top.slip < 0.3 < top.suitable_pitch
assert top.running.total_drag == top.estimate_at(top.estimate).total_drag
assert np.isclose(table.top.estimate, top.estimate)
assert table.at([10, 12]).range.shape == (2,)
assert pickle.loads(pickle.dumps(top)).estimate == top.estimate
assert {"lcg", "brochure"} <= {notice.kind for notice in case.compare().notices}
assert case.state.lcg_assumed

boat = attrs.evolve(case.state, lcg=2.6, lcg_assumed=False, speed=15.0)
quick, compared = planing.estimate(boat, correction=False), planing.compare(boat, correction=False)
assert np.isclose(quick.drag, compared.estimate.drag)
assert np.isclose(sum(quick.drag_parts.values()), quick.total_drag)

engine = planing.drive("shaft", power=250e3, engines=2, fuel_capacity=0.3)
alone = {"methods": ["savitsky"], "correction": False}
known = planing.top_speed(boat, drive=engine, known_speed=20, **alone)
given = planing.top_speed(boat, power=150e3, efficiency=0.5, **alone)

refusal = ""
try:
    planing.Hull(beam=-1, deadrise_deg=20)
except ValueError as error:
    refusal = str(error)
assert "beam" in refusal

ANSWERS = {
    "hull": [case.hull.length, case.hull.beam, case.hull.deadrise_deg],
    "state": [boat.load, boat.vcg],
    "savitsky": [compared.predictions["savitsky"].drag, compared.predictions["savitsky"].trim_deg],
    "top speeds": [known.estimate, given.speeds["savitsky"]],
    "at rest": [case.hydrostatics().draft],
}
