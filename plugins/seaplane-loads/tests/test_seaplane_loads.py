"""No printed example of the rule was found. The values were worked out apart from this code."""

import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Loading
from planing_seaplane_loads import equations
from planing_seaplane_loads.method import SeaplaneLoads

FOOT, KNOT, POUND_FORCE, PSI = 0.3048, 1852 / 3600, 4.4482216, 6894.757


def loading(pounds=2400, stall_knots=50, deadrise_deg=25, floats=2):
    afterbody = planing.Afterbody(length=7.5 * FOOT, step_height=0.05, keel_angle_deg=7)
    hull = planing.Hull(
        beam=0.7, deadrise_deg=deadrise_deg, length=9 * FOOT, hulls=floats, afterbody=afterbody
    )
    return Loading(
        hull=hull,
        water=planing.Water.fresh(),
        load=np.array([pounds * POUND_FORCE]),
        lcg=np.array([0.75 * FOOT]),
        vcg=np.array([1.5]),
        is_seaplane=True,
        stall_speed=stall_knots * KNOT,
        getaway_speed=52 * KNOT,
    )


def checks(craft, **options):
    return {each.name: each for each in SeaplaneLoads(**options).assess(craft)}


def test_a_twin_float_seaplane():
    found = checks(loading(), gyradius=4.5 * FOOT, bow_deadrise_deg=35)
    expected = {
        "step landing's load factor": 4.695,
        "bow landing's load factor": 2.381,
        "stern landing's load factor": 1.843,
        "take-off's load factor on the wing": 1.693,
        "step landing's load": 5634 * POUND_FORCE,
        "unsymmetrical landing's side load": 657 * POUND_FORCE,
        "keel pressure ahead of the step": 12.35 * PSI,
        "distributed pressure ahead of the step": 5.018 * PSI,
        "keel pressure behind the step": 0.5 * 12.35 * PSI,
    }
    assert {name: found[name].value.item() for name in expected} == approx(expected, rel=1e-3)


def test_the_least_load_factor_raises_the_bow_and_the_pressure_with_it():
    slow = loading(4000, stall_knots=35, floats=1)
    assert equations.operations_factor(35, 4000, 25) == approx(0.018156, rel=1e-4)
    assert SeaplaneLoads().landing_load_factor(slow) == approx(2.33)
    pressure = 0.078 * 0.018156 * 35**2 / np.tan(np.radians(25)) * PSI
    assert checks(slow)["distributed pressure ahead of the step"].value == approx(pressure, 1e-4)


def test_a_large_flying_boat():
    heavy = loading(120_000, stall_knots=100, deadrise_deg=20, floats=1)
    assert SeaplaneLoads().landing_load_factor(heavy) == approx(4.7725, rel=1e-4)
    assert equations.takeoff(70, 30_000, 20) == approx(1.2374, rel=1e-4)
    assert equations.keel_pressure(1, 70, 20) == approx(28.675, rel=1e-4)
    assert equations.distributed_pressure(0.012, 1, 65, 20) == approx(10.865, rel=1e-4)
    assert not any("volume" in name for name in checks(heavy))


@pytest.mark.parametrize(("volume", "passes"), [(0.97, False), (0.99, True)])
def test_each_twin_float_must_float_nine_tenths_of_the_weight(volume, passes):
    buoyancy = checks(loading(), float_volume=volume)["float's volume"]
    assert buoyancy.limit == approx(0.9 * 2400 * 0.45359237 / 1000)
    assert (buoyancy.margin >= 0) == passes


def test_the_figures_factors_can_be_overridden():
    usual, own = (checks(loading(), **k)["keel pressure at the bow"] for k in ({}, {"k2_bow": 1}))
    assert own.value == approx(usual.value / 2)
