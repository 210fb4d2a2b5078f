"""Full-size craft, the shipped dead rises and Parkinson's flying boat."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

G, KNOT = 9.80665, 1852 / 3600
# The runs on which the figures 4339 N and 1378 N were worked out, with friction rescaled.
FIRST_RUNS = planing.shipped_runs("Chambliss and Boyd 1953", "Steiner 1948")


def craft(beam, kg, knots, trim_deg, deadrise_deg=20):
    hull, water = planing.Hull(beam=beam, deadrise_deg=deadrise_deg), planing.Water.fresh()
    return planing.State(hull=hull, water=water, load=kg * G, speed=knots * KNOT, trim_deg=trim_deg)


def as_run(runs):
    return planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=runs.deadrise_deg),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        speed=runs.speed, trim_deg=runs.trim_deg, load=runs.load,
    )  # fmt: skip


def test_a_boat_does_not_get_the_models_friction():
    boat = planing.State(
        hull=planing.Hull(beam=1.6, deadrise_deg=20, length=8), water=planing.Water.fresh(),
        speed=13.11, load=29600, lcg=3.28, vcg=0.47,
    )  # fmt: skip
    first = planing.evaluate(planing.method("gott", tank=FIRST_RUNS), boat)
    assert first.drag == approx(4339, rel=0.03)
    p = planing.evaluate("gott", boat)
    assert p.in_range
    assert p.drag == approx(4192, rel=0.1)  # Savitsky's
    assert not planing.evaluate(planing.method("gott", rescale_friction=False), boat).in_range


def test_a_float_does_not_get_the_models_friction():
    float_ = craft(0.9, 750, 30, 4)
    first = planing.evaluate(planing.method("gott", tank=FIRST_RUNS), float_)
    assert first.drag == approx(1378, rel=0.03)
    assert planing.evaluate("gott", float_).drag == approx(1246, rel=0.1)  # Savitsky's


@pytest.mark.parametrize("state", [craft(1.1, 730, 30, 2.3), craft(2, 1400, 20, 3)])
def test_inside_the_box_of_the_runs_but_near_none_with_a_drag(state):
    p = planing.evaluate("gott", state)
    assert [each.limit.quantity for each in p.broken_limits] == ["drag_distance"]


def test_drag_far_from_the_runs_that_have_one_is_derived():
    method = planing.method("gott", tank=FIRST_RUNS, rescale_friction=False)
    p = planing.evaluate(method, craft(0.9, 300, 40, 6))
    drag, draft = p.provenance("drag"), p.provenance("draft")
    assert (drag.basis, draft.basis) == ("derived", "measured table")
    assert drag.note.startswith("extrapolated far from 11 runs of Chambliss and Boyd 1953;")
    assert draft.note.startswith("33 runs")


def test_it_serves_ten_to_thirty_degrees():
    deadrise = np.array([4, 8, 10, 15, 20, 25, 30, 32])
    p = planing.evaluate("gott", craft(2, 4800, 30, 4.3, deadrise))
    assert p.solved.tolist() == [False] + [True] * 7
    assert p.in_range.tolist() == [False, False] + [True] * 5 + [False]
    assert [each.basis for each in p.provenance("draft")[2:5]] == [
        "measured table", "derived", "measured table",
    ]  # fmt: skip


def test_twenty_degrees_follows_from_ten_and_thirty():
    runs = planing.shipped_runs("Fridsma 1971")
    method = planing.method("gott", tank=runs[runs.deadrise_deg != 20])
    like = (abs(runs.load_coefficient - 0.6) < 0.01) & (runs.speed_coefficient > 2)
    left_out = runs[like & (runs.deadrise_deg == 20)]
    p = planing.evaluate(method, as_run(left_out))
    assert p.drag == approx(left_out.drag, rel=0.15)
    assert not p.in_range.any()  # two dead rises alone cannot show it


@pytest.mark.parametrize("name", ["speed", "deadrise_deg"])
def test_answers_are_continuous(name):
    speed = 8 * 1.001 ** np.arange(1200) if name == "speed" else 15
    deadrise = np.arange(5.5, 34.5, 0.02) if name == "deadrise_deg" else 17
    state = attrs.evolve(
        craft(2, 4800, 1, 4, deadrise), speed=speed, trim_deg=None, lcg=3.8, vcg=0.5
    )
    p = planing.evaluate("gott", state)
    assert abs(np.diff(np.log([p.drag, p.trim_deg]))).max() < 0.015


def test_parkinsons_runs_are_met_when_left_out():
    runs = planing.shipped_runs("Parkinson 1933")
    runs = runs[runs.speed_coefficient > 1.5]
    out = np.arange(len(runs)) % 5 == 2
    p = planing.evaluate(planing.method("gott", tank=runs[~out]), as_run(runs[out]))
    assert np.median(abs(p.drag / runs.drag[out] - 1)) < 0.08  # as like runs differ in one tank
