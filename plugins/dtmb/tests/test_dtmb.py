"""R-80's two printed drags, which no fit sees, and curves planted in a synthetic table."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

FT, LBF = 0.3048, 4.4482216152605
WATER = planing.Water(density=1000, viscosity=1e-6)


def planted(trim_deg, arm_ratio, speed=8.0):
    lift = 0.011 * trim_deg**1.15 * arm_ratio**-0.45
    load = lift * 500 * arm_ratio * 0.3**2 * speed**2
    return load, load * (np.tan(np.radians(trim_deg)) + 0.004 * arm_ratio**0.1 / lift)


def table(trims=(3.0, 5.0, 7.0)):
    trim, arm = (each.ravel() for each in np.meshgrid(trims, [0.8, 1.2, 1.8, 2.6]))
    load, drag = planted(trim, arm)
    return planing.TankTable(
        beam=0.3, deadrise_deg=15, density=1000, viscosity=1e-6, speed=8.0, trim_deg=trim,
        load=load, drag=drag, center_of_pressure=0.3 * arm, wetted_length=0.4 * arm,
    )  # fmt: skip


def state(deadrise_deg=15, **condition):
    hull = planing.Hull(beam=0.3, deadrise_deg=deadrise_deg)
    return planing.State(hull=hull, water=WATER, speed=8, **condition)


@pytest.mark.parametrize(("arm", "drag", "by_the_fairing"), [(5, 545, 6.65), (7.5, 606, 6.05)])
def test_printed_example(arm, drag, by_the_fairing):
    float_ = planing.State(
        hull=planing.Hull(beam=5 * FT, deadrise_deg=10),
        water=planing.Water(density=1.99 * LBF / FT**4, viscosity=1.2e-6),
        speed=50 * FT, load=4000 * LBF, lcg=arm * FT, vcg=0,
    )  # fmt: skip
    p = planing.evaluate("dtmb", float_)
    assert p.drag / LBF == approx(drag, rel=0.12)
    assert 1 / p.drag_over_lift == approx(by_the_fairing, rel=0.015)
    assert np.isnan(p.draft)
    assert p.provenance("drag").basis == "reconstructed"


def test_default_curves_rest_on_the_17_fast_measured_runs():
    runs = planing.method("dtmb").description.runs
    assert len(runs) == 17
    assert runs.speed_coefficient.min() > 3.5
    assert runs.beam.max() < 0.5  # so not on the report's 5 ft float


def test_planted_curves_give_trim_and_drag():
    load, drag = planted(4.2, 1.5)
    p = planing.evaluate(planing.method("dtmb", tank=table()), state(load=load, lcg=0.45, vcg=0))
    assert (p.trim_deg, p.drag) == approx((4.2, drag))
    assert p.in_range
    assert p.provenance("drag").basis == "measured table"


def test_one_trim_serves_that_trim_and_flags_others():
    load, drag = planted(5, 1.5)
    p = planing.evaluate(
        planing.method("dtmb", tank=table([5.0])), state(load=load, trim_deg=[5, 6])
    )
    assert p.drag[0] == approx(drag)
    assert p.in_range.tolist() == [True, False]


def test_anomalous_runs_are_left_out_and_listed():
    runs = table()
    short = np.where(np.arange(len(runs)) == 2, 0.5, 1) * runs.wetted_length
    reduction = planing.reduce_tank("dtmb", attrs.evolve(runs, wetted_length=short))
    ((run, reason),) = reduction.left_out
    assert run.endswith("run 3")
    assert reason.startswith("anomalous")
    assert [chart.y.name for chart in reduction.charts] == ["C_L", "L/D"]


@pytest.mark.parametrize(
    ("tank", "condition", "remedy"),
    [
        (None, {"deadrise_deg": 0, "load": 200, "trim_deg": 4}, "Supply a tank table"),
        (None, {"draft": 0.05, "trim_deg": 4}, "gives no draft"),
        (table(), {"deadrise_deg": 21, "load": 200, "trim_deg": 4}, "Supply a tank table"),
        (attrs.evolve(table(), drag=np.nan), {"load": 200, "trim_deg": 4}, "Supply at least 4"),
    ],
)
def test_not_applicable(tank, condition, remedy):
    p = planing.evaluate(planing.method("dtmb", tank=tank), state(**condition))
    assert p.outcome == "not applicable"
    assert remedy in p.reason


def test_a_run_with_almost_no_friction_does_not_wreck_the_fit():
    runs = table()
    drag = np.where(
        np.arange(len(runs)) == 0, runs.load * np.tan(np.radians(3)) * (1 + 1e-12), runs.drag
    )
    load, expected = planted(5, 1.5)
    p = planing.evaluate(
        planing.method("dtmb", tank=attrs.evolve(runs, drag=drag)), state(load=load, trim_deg=5)
    )
    assert p.drag == approx(expected)
