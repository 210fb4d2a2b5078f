"""The shipped dead rises and speeds, and Parkinson's flying boat."""

import attrs
import numpy as np
from pytest import approx

import planing


def as_run(runs):
    return planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=runs.deadrise_deg),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        speed=runs.speed, trim_deg=runs.trim_deg, load=runs.load,
    )  # fmt: skip


def test_buoyant_runs_do_not_bend_the_curves_of_pure_planing():
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    assert planing.evaluate("schroeder", as_run(runs)).drag == approx(runs.drag, rel=0.02)


def test_it_serves_ten_to_thirty_degrees_at_the_models_scale():
    runs = planing.shipped_runs("Fridsma 1969")
    runs = runs[(runs.speed_coefficient > 3.5) & (runs.trim_deg == 4)]
    assert sorted(runs.deadrise_deg) == [10, 20, 30]
    p = planing.evaluate("schroeder", as_run(runs))
    assert p.drag == approx(runs.drag, rel=0.08)  # calibration; his like runs differ by as much
    between = planing.evaluate("schroeder", as_run(attrs.evolve(runs, deadrise_deg=[13, 17, 26])))
    assert between.in_range.all()
    assert {each.basis for each in between.provenance("drag")} == {"derived"}


def test_drag_is_continuous_from_the_slow_runs_to_the_fast():
    state = planing.State(
        hull=planing.Hull(beam=0.2, deadrise_deg=15), water=planing.Water.fresh(),
        speed=3 * 1.001 ** np.arange(2000), trim_deg=4, load=80,
    )  # fmt: skip
    assert abs(np.diff(np.log(planing.evaluate("schroeder", state).drag))).max() < 0.015


def test_parkinsons_runs_are_met_when_left_out():
    runs = planing.shipped_runs("Parkinson 1933")
    out = np.arange(len(runs)) % 5 == 2
    p = planing.evaluate(planing.method("schroeder", tank=runs[~out]), as_run(runs[out]))
    assert np.median(abs(p.drag / runs.drag[out] - 1)) < 0.08  # as like runs differ in one tank
