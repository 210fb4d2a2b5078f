import pickle

import attrs
import numpy as np
import pytest

import planing
from planing.hooks import Origin

RUN = {"beam": 1, "deadrise_deg": 10, "density": 1000, "viscosity": 1e-6, "speed": 5, "load": 100}


@pytest.mark.parametrize(
    ("text", "simulated"),
    [
        ("simulated by savitsky 0.1.0", True),
        ("CFD (Simulated)", True),
        ("not simulated", False),
        ("measured, and later simulated by CFD", False),
    ],
)
def test_a_stored_origin_is_read_once(text, simulated):
    runs = planing.TankTable(**RUN, origin=text)
    assert (runs.origin[0], runs.origin[0].simulated) == (text, simulated)


def test_the_fields_decide_and_not_the_words():
    origin = Origin("from the virtual tank", simulated=True).converted_by("x", out_of_range="deep")
    runs = planing.TankTable(**RUN, origin=[origin, Origin("simulated waves")])
    for copy in (runs, pickle.loads(pickle.dumps(runs)), planing.TankTable.joined([runs])):
        assert [copy[[row]].basis for row in (0, 1)] == ["simulated table", "measured table"]
        assert copy.misconverted.tolist() == [True, False]


def test_a_derived_draft_is_marked_run_by_run():
    runs = planing.TankTable(**RUN, trim_deg=4, wetted_length=2, draft=[0.1, np.nan]).completed()
    assert runs.derived_draft.tolist() == [False, True]
    assert attrs.evolve(runs, assumptions=())[1:].completed().derived_draft.tolist() == [True]
