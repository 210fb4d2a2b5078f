"""Savitsky's worked example, and his equations as he writes them."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import planing
from planing_savitsky import equations

FT, LBF = 0.3048, 4.4482216152605
WATER = planing.Water(density=1000, viscosity=1e-6)


def example(**changes):
    return planing.State(
        hull=planing.Hull(beam=14 * FT, deadrise_deg=10, roughness_allowance=0.0004),
        water=planing.Water(density=1.94 * LBF / FT**4, viscosity=1e-5 * FT**2),
        speed=67.5 * FT,
        load=60000 * LBF,
        lcg=29 * FT,
        **changes,
    )


def captive(deadrise_deg, trim_deg, draft, beam=1.0, speed=12.0, roughness=0.0):
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise_deg, roughness_allowance=roughness)
    state = planing.State(hull=hull, water=WATER, speed=speed, trim_deg=trim_deg, draft=draft)
    return planing.evaluate("savitsky", state)


def broken(prediction):
    """Each broken limit's quantity, with its value and the bound that it passed."""
    return {b.limit.quantity: (b.values[0], b.bounds[0]) for b in prediction.broken_limits}


def test_example_with_all_forces_through_the_center_of_gravity():
    friction_line = 14 / 4 * math.tan(math.radians(10)) * FT
    p = planing.evaluate("savitsky", example(vcg=friction_line))
    assert p.trim_deg == approx(2.272, abs=0.002)
    assert p.wetted_length / (14 * FT) == approx(3.426, abs=0.002)
    assert p.drag / LBF == approx(8838, rel=0.001)
    assert p.drag / LBF == approx(9010, rel=0.025)  # printed, with a denser water for friction
    assert p.in_range


def test_example_with_its_thrust_line():
    thrust = planing.Thrust(angle_deg=4, up=(2 - 0.5 / math.cos(math.radians(4))) * FT)
    p = planing.evaluate("savitsky", example(vcg=2 * FT, thrust=thrust))
    assert p.trim_deg == approx(2.24, abs=0.01)
    # He leaves out the thrust's vertical part, which here carries 1.6% of the weight.
    assert p.lift + p.drag * math.tan(math.radians(4 + p.trim_deg)) == approx(60000 * LBF)
    assert p.drag / LBF == approx(8850, rel=0.01)


@pytest.mark.parametrize("roughness", [0, 0.0004])
@pytest.mark.parametrize(
    ("beta", "tau", "draft", "beam", "basis"),
    [
        (20, 4, 0.25, 1.0, "published"),
        (10, 8, 0.2, 2.5, "published"),
        (5, 3, 0.1, 0.6, "published"),
        (20, 6, 0.1, 2.5, "derived"),  # dry chines
    ],
)
def test_forces_follow_the_printed_equations(beta, tau, draft, beam, basis, roughness):
    b, t = math.radians(beta), math.radians(tau)
    keel = draft / math.sin(t)
    wet = min(beam, math.pi * keel * math.tan(t) / math.tan(b))
    c_v, q = 12 / math.sqrt(9.80665 * wet), 0.5 * 1000 * 12**2
    lam = keel / wet - math.tan(b) / (2 * math.pi * math.tan(t))
    c, buoyant = 0.012 * lam**0.5 * tau**1.1, 0.0055 * lam**2.5 / c_v**2 * tau**1.1
    flat = c + buoyant
    lift = (flat - 0.0065 * beta * flat**0.6) * q * wet**2
    v1 = 12 * math.sqrt(1 - (c - 0.0065 * beta * c**0.6) / (lam * math.cos(t)))
    reynolds = v1 * lam * wet / 1e-6
    c_f = brentq(lambda f: 0.242 / f**0.5 - math.log10(reynolds * f), 1e-4, 0.1, xtol=1e-15)
    friction = (c_f + roughness) * 1000 * v1**2 * lam * wet**2 / (2 * math.cos(b))
    arm = lam * wet * (0.75 - 1 / (5.21 * c_v**2 / lam**2 + 2.39))
    normal = (lift + friction * math.sin(t)) / math.cos(t)

    p = captive(beta, tau, draft, beam, roughness=roughness)
    assert p.lift == approx(lift)
    assert p.drag == approx(lift * math.tan(t) + friction / math.cos(t))
    assert p.moment == approx(normal * arm + friction * wet * math.tan(b) / 4)
    assert (p.wetted_length, p.keel_length) == approx((lam * wet, keel))
    for name, share in (("hydrodynamic", c / flat), ("hydrostatic", buoyant / flat)):
        part = p.component(name)
        assert (part.lift, part.drag) == approx((share * lift, share * lift * math.tan(t)))
    part = p.component("friction")
    assert (part.lift, part.drag) == approx((0, friction / math.cos(t)))
    assert p.provenance("drag").basis == basis


@pytest.mark.parametrize(("still", "wetted"), [(0.5, 0.725), (1, 1.3), (2.5, 2.8)])
def test_flat_plate_has_wave_rise(still, wetted):
    p = captive(0, 5, 3 * still * math.sin(math.radians(5)), beam=3)
    assert p.wetted_length == approx(3 * wetted)


@pytest.mark.parametrize(
    ("beta", "rise", "basis"), [(0, 0.3, "published"), (0.5, 0.225, "derived"), (2, 0, "published")]
)
def test_wave_rise_fades_out_by_two_degrees_of_dead_rise(beta, rise, basis):
    p = captive(beta, 5, 4 * math.sin(math.radians(5)), beam=2.0)
    assert p.keel_length == approx(4 + 2 * rise)
    assert p.provenance("lift").basis == basis


def test_lift_is_continuous_toward_a_flat_bottom():
    flat, nearly = captive(0, 5, 0.1), captive(1e-6, 5, 0.1)
    assert nearly.lift == approx(flat.lift, rel=1e-5)
    assert nearly.provenance("lift").basis == "derived"


def test_dry_chines_ignore_the_dry_beam_and_are_flagged():
    narrow, wide = captive(20, 4, 0.05), captive(20, 4, 0.05, beam=3.0)
    assert (wide.lift, wide.drag, wide.moment) == approx((narrow.lift, narrow.drag, narrow.moment))
    assert narrow.provenance("drag").basis == "derived"
    assert "chines are dry" in str(narrow.broken_limits[0])


@pytest.mark.parametrize(
    ("changes", "quantity", "value", "bound"),
    [
        ({"speed": 0.9 * (2 * 9.80665) ** 0.5}, "speed_coefficient", 0.9, 1),
        ({"speed": 14 * (2 * 9.80665) ** 0.5}, "speed_coefficient", 14, 13),
        ({"trim_deg": 1.9, "draft": 0.25}, "trim_deg", 1.9, 2),
        ({"trim_deg": 16}, "trim_deg", 16, 15),
        ({"deadrise_deg": 31}, "deadrise_deg", 31, 30),
        # At 10° and 6°, the keel is 9.5668 drafts long and the chine lags by 0.53401 beams.
        ({"draft": 1.0}, "wetted_length_ratio", 9.5668 / 2 - 0.53401 / 2, 4),
        ({"draft": 0.1}, "chine_length_ratio", 0.95668 / 2 - 0.53401, 0),
    ],
)
def test_each_limit(changes, quantity, value, bound):
    inside = {"deadrise_deg": 10, "trim_deg": 6, "draft": 0.5, "beam": 2.0}
    assert captive(**inside).in_range
    assert broken(captive(**inside | changes)) == {quantity: approx((value, bound), rel=1e-4)}


def test_no_friction_where_the_bottom_speed_is_not_real():
    t, still = math.radians(12), 0.01
    lam = 1.6 * still - 0.3 * still**2
    p = captive(0, 12, still * math.sin(t), roughness=0.0004)
    slowing = 1 - 0.012 * 12**1.1 / (lam**0.5 * math.cos(t))
    assert slowing < 0
    assert not p.in_range
    assert p.drag == approx(p.lift * math.tan(t))


def test_lift_beyond_two_dimensional_theory_is_flagged():
    hull, water = planing.Hull(beam=0.3, deadrise_deg=0), planing.Water.fresh()
    state = planing.State(hull=hull, water=water, speed=20, trim_deg=4, load=[135, 600])
    p = planing.evaluate("savitsky", state)
    needed = 135 / (math.pi * math.sin(math.radians(4)) * 0.5 * water.density * 20**2 * 0.3)
    assert (p.wetted_length[0], needed) == approx((0.0056, 0.0103), abs=1e-4)
    assert broken(p) == {"two_dimensional_share": approx((needed / p.wetted_length[0], 1), 1e-4)}
    assert p.in_range.tolist() == [False, True]


def test_the_flat_plates_whose_trim_he_supplied_are_no_test_of_him():
    runs = planing.shipped_runs("Weinstein and Kapryan 1953")
    assert {score.test for score in planing.validate(runs, ["savitsky"]).scores} == {"calibration"}


def test_negative_lift_is_not_applicable():
    p = captive(30, 0.2, 0.01, speed=60)
    assert p.outcome == "not applicable"
    assert np.isnan(p.lift)


def test_keel_longer_than_the_hull_is_flagged():
    state = example(vcg=2 * FT)
    short = attrs.evolve(state, hull=attrs.evolve(state.hull, length=50 * FT))
    (keel,) = planing.evaluate("savitsky", short).broken_limits
    assert keel.limit.label == "wetted keel / hull length"


def test_porpoising_limit_meets_his_reading_of_the_chart():
    assert equations.porpoising_trim_deg(2 * 0.186**2, 10.0) == approx(4.5, abs=0.15)
    at_02 = equations.porpoising_trim_deg(2 * 0.2**2, np.array([0.0, 20.0]))
    assert at_02 == approx([3.8196, 5.7852], abs=1e-4)


@pytest.mark.parametrize(
    ("x", "beta", "critical", "in_range"),
    [
        (0.2, 0, 3.8196, True),
        (0.2, 5, (3.8196 + 4.9776) / 2, True),
        (0.2, 15, (4.9776 + 5.7852) / 2, True),
        (0.2, 20, 5.7852, True),
        (0.2, 21, 5.7852 + (5.7852 - 4.9776) / 10, False),
        (0.129, 10, 2.5514, False),
        (0.131, 10, 2.6091, True),
        (0.299, 10, 9.6551, True),
        (0.301, 10, 9.7652, False),
    ],
)
def test_porpoising_hook_reads_the_chart_at_the_loads_lift_coefficient(x, beta, critical, in_range):
    load = 2 * x**2 * (0.5 * 1000 * 12**2) * 3.0**2
    point = planing.hooks.Point(*np.array([3.0, beta, 0, 1000, 1e-6, 12, 4, np.nan, load]))
    limit = planing.method("savitsky").plugin.porpoising(point)
    assert limit.trim_deg == approx(critical, abs=1e-4)
    assert limit.in_range == in_range
