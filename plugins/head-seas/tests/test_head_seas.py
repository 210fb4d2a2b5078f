"""The example of Savitsky and Brown 1976, recomputed apart from the code, and the pole."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Craft, Sea
from planing_head_seas import equations
from planing_head_seas.method import HeadSeas

G, FOOT, POUND, KNOT = 9.80665, 0.3048, 4.4482216152605, 1852 / 3600
WATER = planing.Water(density=64 * POUND / FOOT**3 / G, viscosity=1.2817e-5 * FOOT**2)
EXAMPLE = planing.State(
    hull=planing.Hull(beam=24 * FOOT, deadrise_deg=15, length=80 * FOOT),
    water=WATER,
    speed=42.9 * FOOT,
    load=186_000 * POUND,
    lcg=34 * FOOT,
    vcg=6 * FOOT * math.tan(math.radians(15)),
)


def in_sea(state, height):
    sea = planing.addon("head-seas", significant_height=height)
    return planing.evaluate("savitsky", attrs.evolve(state, addons=[sea]))


def model(s=5, length=5, load=0.6, deadrise=20, trim=4):
    """A hull of 1 m beam, held at a trim."""
    return planing.State(
        hull=planing.Hull(beam=1, deadrise_deg=deadrise, length=length),
        water=planing.Water(density=1000, viscosity=1e-6),
        speed=np.multiply(s, KNOT * math.sqrt(length / FOOT)),
        load=load * 1000 * G,
        trim_deg=trim,
    )


def flags(p):
    return [b.limit.quantity for b in p.broken_limits if b.limit.label.startswith("head-seas")]


@pytest.mark.parametrize(
    ("trim", "pounds"), [(3.6, [5594, 8671, 6824.8, 8218]), (3.9, [6735, 8284, 7354.6, 8218])]
)
def test_the_examples_added_drag(trim, pounds):
    # Printed as 5700, 8600 and 6900 lb, which belong to 3.6° though the paper says 3.9°.
    # The third is 0.6 of the first and 0.4 of the second.
    speed = np.array([2, 4, 2.8, 6]) * math.sqrt(80) * KNOT
    p = in_sea(attrs.evolve(EXAMPLE, speed=speed, trim_deg=trim, lcg=None, vcg=None), 4.6 * FOOT)
    assert p.addons["head-seas"].drag / POUND == approx(pounds, abs=0.5)
    assert p.solved.all()
    assert flags(p) == ["height_ratio"]


@pytest.mark.parametrize(
    ("feet_a_second", "trim", "at_cg", "at_bow"),
    [
        (42.9, 3.6, 0.385, 0.943),
        (64.3, 3.5, 0.842, 1.656),
        (85.7, 2.7, 1.155, 1.992),
        (42.9, 2.9, 0.310, 0.760),
    ],
)
def test_the_examples_accelerations(feet_a_second, trim, at_cg, at_bow):
    s = equations.speed_length_ratio(feet_a_second * FOOT, 80 * FOOT)
    mean = equations.cg_acceleration(4.6 / 24, 80 / 24, 186_000 / 64 / 24**3, trim, 15, s)
    # The example rounds its speeds to three figures, and they enter squared.
    assert (mean, equations.bow_acceleration(mean, 80 / 24, s)) == approx((at_cg, at_bow), rel=2e-3)


def test_waves_take_the_seas_height_and_the_calm_trim():
    trim = planing.compare(EXAMPLE).estimate.trim_deg
    r = planing.waves(EXAMPLE, significant_height=4.6 * FOOT, methods="head-seas")
    r = r.responses["head-seas"]
    # The example's values at 3.6°, and both accelerations go with the trim.
    means = np.array([0.385, 0.943]) * trim / 3.6
    assert [r.cg_acceleration, r.bow_acceleration] == approx(means, rel=2e-3)
    assert [r.cg_tenth, r.bow_tenth] == approx(3.3026 * means, rel=2e-3)
    at_2, at_4 = 5594 + (6735 - 5594) * (trim - 3.6) / 0.3, 8671 - 387 * (trim - 3.6) / 0.3
    share = (42.9 * FOOT / KNOT / math.sqrt(80) - 2) / 2
    assert r.added_drag / POUND == approx(at_2 + share * (at_4 - at_2), rel=1e-3)
    assert not r.in_range


def test_with_a_flap_the_formulas_keep_the_whole_weight():
    flap = planing.addon("flaps", chord=FOOT, span=24 * FOOT, angle_deg=5)
    state = attrs.evolve(EXAMPLE, addons=[flap])
    r = planing.waves(state, significant_height=4.6 * FOOT, methods="head-seas")
    # The example's value at 2.9°.
    expected = 0.310 * planing.compare(state).estimate.trim_deg / 2.9
    assert r.responses["head-seas"].cg_acceleration == approx(expected, rel=3e-3)


def eq_25(load, trim_deg):
    """For `model()` in a sea of 0.4 beams."""
    return 0.0104 * (0.4 + 0.084) * (trim_deg / 4) * (5 / 3 - 20 / 30) * 5**2 * 5 / load


def test_with_a_wing_the_formulas_keep_the_whole_weight():
    state = attrs.evolve(model(load=0.8), trim_deg=None, lcg=1.6, vcg=0.3)
    state = attrs.evolve(state, wing=planing.Wing(getaway_speed=state.speed * math.sqrt(2)))
    r = planing.waves(state, significant_height=0.4, methods="head-seas").responses["head-seas"]
    assert r.cg_acceleration == approx(eq_25(0.8, planing.compare(state).estimate.trim_deg))


def test_a_craft_without_a_weight_weighs_its_load():
    s = model()
    point = np.array([[1, 20, 0, 1000, 1e-6, s.speed, 4, 0.25, s.load, 5]]).T
    craft = Craft(*point, hull=s.hull, lcg=np.array([2.0]), vcg=np.array([0.3]))
    found = HeadSeas(significant_height=0.4).waves(craft, Sea(height=np.array([0.4])))
    assert found.cg_acceleration == approx([eq_25(0.6, 4)])


def test_regular_waves_are_declined():
    found = planing.waves(EXAMPLE, height=1, wavelength=50, methods="head-seas")
    assert "regular" in found.not_applicable["head-seas"]


def test_a_calm_sea_adds_nothing_and_flags_nothing():
    p = in_sea(model(s=[1, 2, 7]), 0)
    assert (p.addons["head-seas"].drag.tolist(), flags(p)) == ([0, 0, 0], [])
    r = planing.waves(EXAMPLE, significant_height=0, methods="head-seas").responses["head-seas"]
    assert (r.added_drag, r.cg_acceleration, r.bow_tenth) == (0, 0, 0)


def test_it_leaves_the_trim_alone():
    calm, p = planing.evaluate("savitsky", EXAMPLE), in_sea(EXAMPLE, 2)
    assert p.trim_deg == approx(calm.trim_deg)
    assert p.total_drag == approx(calm.drag + p.addons["head-seas"].drag)


def test_straight_between_the_speeds_and_level_beyond():
    drag = in_sea(model(s=[1, 2, 4, 5, 6, 8]), 0.4).addons["head-seas"].drag / (1000 * G)
    at_2, at_4, at_6 = 0.012375, 0.04 * (1.76 - 4 / 6 - 0.096433), 0.0632 / 1.936
    assert drag == approx([at_2, at_2, at_4, (at_4 + at_6) / 2, at_6, at_6], rel=1e-5)


def test_a_negative_fit_does_not_push():
    assert in_sea(model(s=4, trim=12), 0.4).addons["head-seas"].drag == 0


def test_the_pole_is_refused_only_where_eq_24_has_a_share():
    # The denominator is 1 − 3.675 h.
    heavy = model(s=[[3], [4], [4.01], [6]], length=4.5, load=0.75)
    p = in_sea(heavy, [0.1, 0.272, 0.273, 0.7])
    assert p.solved.tolist() == [[True] * 4] * 2 + [[True, True, False, False]] * 2
    assert p.outcome[3, 3] == "not applicable"
    assert "pole" in p.reason[3, 3]
    (near,) = (each for each in p.broken_limits if each.limit.quantity == "near_pole")
    assert near.where[:, :2].tolist() == [[False, False]] * 2 + [[True, True]] * 2


def test_past_the_pole_a_free_boat_is_refused_and_keeps_its_accelerations():
    free = attrs.evolve(model(s=5, length=4.5, load=0.75), trim_deg=None, lcg=1.8, vcg=0.3)
    driven = attrs.evolve(free, thrust=planing.Thrust(angle_deg=10, forward=0, up=-0.1))
    assert in_sea(driven, 0.5).outcome == "not applicable"
    r = planing.waves(free, significant_height=0.5, methods="head-seas").responses["head-seas"]
    assert np.isnan(r.added_drag)
    assert r.cg_acceleration > 0
    assert any("pole" in note for note in r.notes())


@pytest.mark.parametrize(
    ("height", "changes", "flagged"),
    [
        (0.4, {}, []),
        (0.19, {}, ["height_ratio"]),
        (0.71, {}, ["height_ratio"]),
        (0.4, {"s": 1.9}, ["speed_length_ratio"]),
        (0.4, {"s": 6.1}, ["speed_length_ratio"]),
        (0.4, {"length": 5.1}, ["length_ratio"]),
        (0.4, {"length": 2.9, "load": 0.15}, ["length_ratio"]),
        (0.4, {"load": 0.43}, ["slenderness"]),
        (0.4, {"load": 1.1, "s": 3}, ["slenderness"]),
        (0.4, {"load": 0.78}, []),  # the denominator is 1.03
        (0.4, {"load": 0.79}, ["near_pole"]),  # and here 0.98
        (0.4, {"trim": 2.9}, ["calm_trim_deg"]),
        (0.4, {"trim": 7.1}, ["calm_trim_deg"]),
        (0.4, {"deadrise": 9}, ["hull_deadrise_deg"]),
        (0.4, {"deadrise": 31}, ["hull_deadrise_deg"]),
    ],
)
def test_each_limit(height, changes, flagged):
    assert flags(in_sea(model(**changes), height)) == flagged


def test_it_needs_a_length():
    with pytest.raises(planing.InputError, match="needs the hull's length"):
        in_sea(attrs.evolve(EXAMPLE, hull=planing.Hull(beam=7, deadrise_deg=15)), 1)
