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


def captive(deadrise_deg, trim_deg, draft, beam=1.0, speed=12.0):
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise_deg)
    state = planing.State(hull=hull, water=WATER, speed=speed, trim_deg=trim_deg, draft=draft)
    return planing.evaluate("savitsky", state)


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


@pytest.mark.parametrize(("beta", "tau", "draft"), [(20, 4, 0.25), (10, 8, 0.2), (5, 3, 0.1)])
def test_forces_follow_the_printed_equations(beta, tau, draft):
    b, t = math.radians(beta), math.radians(tau)
    c_v, q = 12 / math.sqrt(9.80665), 0.5 * 1000 * 12**2
    lam = draft / math.sin(t) - math.tan(b) / (2 * math.pi * math.tan(t))
    flat = tau**1.1 * (0.012 * lam**0.5 + 0.0055 * lam**2.5 / c_v**2)
    lift = (flat - 0.0065 * beta * flat**0.6) * q
    c = 0.012 * lam**0.5 * tau**1.1
    v1 = 12 * math.sqrt(1 - (c - 0.0065 * beta * c**0.6) / (lam * math.cos(t)))
    c_f = brentq(lambda f: 0.242 / f**0.5 - math.log10(v1 * lam / 1e-6 * f), 1e-4, 0.1, xtol=1e-15)
    friction = c_f * 1000 * v1**2 * lam / (2 * math.cos(b))
    arm = lam * (0.75 - 1 / (5.21 * c_v**2 / lam**2 + 2.39))
    normal = (lift + friction * math.sin(t)) / math.cos(t)

    p = captive(beta, tau, draft)
    assert p.lift == approx(lift)
    assert p.drag == approx(lift * math.tan(t) + friction / math.cos(t))
    assert p.moment == approx(normal * arm + friction * math.tan(b) / 4)
    assert p.provenance("drag").basis == "published"


@pytest.mark.parametrize(("still", "wetted"), [(0.5, 0.725), (1, 1.3), (2.5, 2.8)])
def test_flat_plate_has_wave_rise(still, wetted):
    assert captive(0, 5, still * math.sin(math.radians(5))).wetted_length == approx(wetted)


def test_lift_is_continuous_toward_a_flat_bottom():
    flat, nearly = captive(0, 5, 0.1), captive(1e-6, 5, 0.1)
    assert nearly.lift == approx(flat.lift, rel=1e-5)
    assert nearly.provenance("lift").basis == "derived"


def test_dry_chines_ignore_the_dry_beam_and_are_flagged():
    narrow, wide = captive(20, 4, 0.05), captive(20, 4, 0.05, beam=3.0)
    assert (wide.lift, wide.drag, wide.moment) == approx((narrow.lift, narrow.drag, narrow.moment))
    assert narrow.provenance("drag").basis == "derived"
    assert "chines are dry" in str(narrow.broken_limits[0])


def test_negative_lift_is_not_applicable():
    p = captive(30, 0.2, 0.01, speed=60)
    assert p.outcome == "not applicable"
    assert np.isnan(p.lift)


def test_keel_longer_than_the_hull_is_flagged():
    state = example(vcg=2 * FT)
    short = attrs.evolve(state, hull=attrs.evolve(state.hull, length=50 * FT))
    (broken,) = planing.evaluate("savitsky", short).broken_limits
    assert broken.limit.label == "wetted keel / hull length"


def test_porpoising_limit_meets_his_reading_of_the_chart():
    assert equations.porpoising_trim_deg(2 * 0.186**2, 10.0) == approx(4.5, abs=0.15)
    at_02 = equations.porpoising_trim_deg(2 * 0.2**2, np.array([0.0, 20.0]))
    assert at_02 == approx([3.8196, 5.7852], abs=1e-4)
