"""Flat-plate runs reduced to his retardation."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

NAN = np.nan
# Computed apart from this code: ε = 0.03 at λ = 1 gives 6.809 N static and 95.509 N dynamic lift.
RUN = {
    "beam": 0.3,
    "deadrise_deg": 0,
    "density": 1000,
    "viscosity": 1e-6,
    "speed": 6,
    "trim_deg": 4,
    "load": 6.809 + 95.509,
    "wetted_length": 0.3,
    "draft": 0.0181973,
}


def reduced(**changes):
    return planing.reduce_tank("sokolov", planing.TankTable(**RUN | changes))


@pytest.mark.parametrize(
    "gaps", [{}, {"draft": NAN}, {"wetted_length": NAN}, {"wetted_length": NAN, "keel_length": 0.3}]
)
def test_a_run_on_table_1_reduces_to_its_cell(gaps):
    reduction = reduced(**gaps)
    (row,) = reduction.tables[0].rows
    assert row[1:7] == approx((4, 6, 1, 0.03, 0.03, 0), abs=1e-5)
    derived = any("wave rise of 1.15" in note for note in reduction.notes)
    assert derived == (len(gaps) == 1)


def test_a_measured_draft_sets_the_buoyancy():
    # With b₀ = b/2 there is no buoyancy, and ε = 0.036 lifts 0.036 × 1.964 × cos 4° × 1620 N.
    (row,) = reduced(draft=0.15 * np.sin(np.radians(4)), load=114.2615).tables[0].rows
    assert row[4:7] == approx((0.036, 0.03, 0.2), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"deadrise_deg": 10}, "not a flat plate"),
        ({"trim_deg": NAN}, "no trim"),
        ({"speed": 0}, "no speed"),
        ({"load": NAN}, "no load"),
        ({"wetted_length": NAN, "draft": NAN}, "no wetted length"),
        ({"load": 6}, "buoyancy carries"),
        ({"load": 1700}, "stagnation"),
    ],
)
def test_runs_left_out_have_their_reason(changes, reason):
    reduction = reduced(**{name: [RUN[name], value] for name, value in changes.items()})
    ((run, why),) = reduction.left_out
    assert run.endswith("run 2")
    assert reason in why
    assert len(reduction.tables[0].rows) == 1
    with pytest.raises(planing.InputError, match=reason):
        reduced(**changes)


def test_the_default_is_the_shipped_flat_plates_with_their_caution():
    reduction = planing.reduce_tank("sokolov")
    assert len(reduction.tables[0].rows) == 19
    assert any("Provisional" in note for note in reduction.notes)
    line, points = reduction.charts[0].series
    assert np.interp(1, line.x, line.y) == approx(0.0155, rel=0.005)  # Table 1 at 2°
    assert len(points.x) == 19


def test_many_trims_are_drawn_at_whole_degrees():
    (chart,) = reduced(trim_deg=np.linspace(3.6, 5.4, 30)).charts
    assert {series.label for series in chart.series} == {"about 4°", "about 5°"}


@pytest.mark.parametrize("deadrise_deg", [0, 20])
def test_his_forces_ignore_the_table(deadrise_deg):
    tank = attrs.evolve(planing.TankTable(**RUN), load=200, deadrise_deg=deadrise_deg)
    method = planing.method("sokolov", tank=tank)
    assert (method.description.runs, method.description.unavailable) == (None, "")
    state = planing.State(
        hull=planing.Hull(beam=0.3, deadrise_deg=0),
        water=planing.Water(density=1000, viscosity=1e-6),
        speed=6,
        trim_deg=4,
        draft=RUN["draft"],
    )
    assert planing.compare(state, [method]).estimate.lift == approx(RUN["load"], rel=1e-4)
