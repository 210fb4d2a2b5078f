"""Each term of the forces, and each limit, on curves planted at several dead rises."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing_dtmb import equations

G = 9.80665
SEA = planing.Water(density=1025, viscosity=1.2e-6)


def law(trim_deg, arm_ratio, deadrise_deg, speed, beam, density):
    """The load, and the friction drag."""
    force = density * arm_ratio * beam * beam * speed**2 / 2
    lift = 0.014 * trim_deg**1.15 * arm_ratio**-0.45 * np.exp(-0.02 * deadrise_deg)
    return lift * force, 0.004 * arm_ratio**0.1 * np.exp(0.01 * deadrise_deg) * force


def table():
    grid = np.meshgrid([3.0, 5, 7], [1.0, 1.7, 3], [10.0, 15, 20], [7.0, 12])
    trim, arm, deadrise, speed = (each.ravel() for each in grid)
    load, friction = law(trim, arm, deadrise, speed, 0.3, 1000)
    return planing.TankTable(
        beam=0.3, deadrise_deg=deadrise, density=1000, viscosity=1e-6, speed=speed, trim_deg=trim,
        load=load, drag=load * np.tan(np.radians(trim)) + friction, center_of_pressure=0.3 * arm,
    )  # fmt: skip


def predict(trim_deg=5, arm_ratio=1.7, deadrise_deg=14, speed=11, beam=0.5):
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise_deg), water=SEA, speed=speed,
        trim_deg=trim_deg, load=law(trim_deg, arm_ratio, deadrise_deg, speed, beam, 1025)[0],
    )  # fmt: skip
    return planing.evaluate(planing.method("dtmb", tank=table()), state)


@pytest.mark.parametrize(("arm", "printed"), [(5, 0.0644), (7.5, 0.0429)])
def test_the_printed_lift_coefficients(arm, printed):
    assert equations.lift_coefficient(4000, 1.99, arm, 5, 50) == approx(printed, abs=1e-4)


def test_each_term_on_another_hull_between_the_dead_rises():
    p, (load, friction), trim = predict(), law(5, 1.7, 14, 11, 0.5, 1025), np.radians(5)
    pressure, rest = p.components["pressure"], p.components["friction"]
    assert (pressure.lift, pressure.drag) == approx((load, load * np.tan(trim)))
    assert (rest.lift, rest.drag) == approx((0, friction))
    assert (p.lift, p.drag) == approx((load, load * np.tan(trim) + friction))
    assert p.moment == approx((load / np.cos(trim) + friction * np.sin(trim)) * 1.7 * 0.5)
    assert np.isnan([p.draft, p.wetted_length]).all()
    assert p.in_range


@pytest.mark.parametrize(
    ("change", "quantity", "value", "bound"),
    [
        ({"trim_deg": 8}, "trim_deg", 8, 7),
        ({"arm_ratio": 0.8}, "arm_ratio", 0.8, 1),
        ({"arm_ratio": 3.5}, "arm_ratio", 3.5, 3),
        ({"deadrise_deg": 24}, "drag_untested_deg", 4, 0.5),
    ],
)
def test_each_limit_reports_its_quantity(change, quantity, value, bound):
    (broken,) = (e for e in predict(**change).broken_limits if e.limit.quantity == quantity)
    assert (*broken.values, *broken.bounds) == approx((value, bound))


def test_the_curves_reach_five_degrees_beyond_the_tested_dead_rises():
    p = predict(deadrise_deg=np.array([4.9, 5.1, 24.9, 25.1]))
    assert p.solved.tolist() == [False, True, True, False]


@pytest.mark.parametrize(("fast", "least"), [(8, 3.5), (7, 1.5)])
def test_slow_runs_count_only_when_fast_ones_are_few(fast, least):
    speeds = np.array([0.99, 1.01]) * least * (0.3 * G) ** 0.5
    slow = attrs.evolve(table()[:2], speed=speeds)
    runs = planing.TankTable.joined([table()[::6][:fast], slow])
    used = planing.method("dtmb", tank=runs).description.runs
    assert used.speed.min() == approx(speeds[1])


def test_scatter_is_the_rms_error_in_each_coefficient():
    # Equal and opposite errors in ln C_L, at the same L/D, leave the curve of lift where it was.
    runs = table()
    pair = [
        attrs.evolve(runs, load=runs.load * factor, drag=runs.drag * factor)
        for factor in (1.25, 0.8)
    ]
    notes = planing.reduce_tank("dtmb", planing.TankTable.joined(pair)).notes
    assert f"{np.hypot(0.2, 0.25) / 2**0.5:.1%} in C_L and 0.0% in L/D" in " ".join(notes)
