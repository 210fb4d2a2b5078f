"""The example of Savitsky and Brown 1976, and the balance worked apart from the code."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import G
from planing_flaps import equations

FOOT, POUND = 0.3048, 4.4482216152605
# Their water: 64 lb/ft³ at g = 32.2 ft/s².
WATER = planing.Water(density=64 / 32.2 * POUND / FOOT**4, viscosity=1.2817e-5 * FOOT**2)
EXAMPLE = planing.State(
    hull=planing.Hull(beam=24 * FOOT, deadrise_deg=15, length=80 * FOOT),
    water=WATER,
    speed=42.9 * FOOT,
    load=186_000 * POUND,
    lcg=34 * FOOT,
    vcg=6 * FOOT * math.tan(math.radians(15)),  # puts friction through the center of gravity
)
BOAT = planing.State(
    hull=planing.Hull(beam=2.0, deadrise_deg=15),
    water=planing.Water(density=1000, viscosity=1e-6),
    speed=12.0,
    load=20e3,
    lcg=2.4,
    vcg=0.7,
)


def with_flaps(state, chord=0.2, span=0.8, angle_deg=5, method="savitsky", **changes):
    flaps = planing.addon("flaps", chord=chord, span=span, angle_deg=angle_deg)
    return planing.evaluate(method, attrs.evolve(state, addons=[flaps], **changes))


def test_their_example():
    bare, flapped = planing.evaluate("savitsky", EXAMPLE), with_flaps(EXAMPLE, FOOT, 24 * FOOT)
    assert flapped.addons["flaps"].lift / POUND == approx(10_096, abs=0.5)
    assert bare.trim_deg - flapped.trim_deg == approx(0.69, abs=0.005)
    assert 1 - flapped.total_drag / bare.total_drag == approx(0.07, abs=0.005)
    # As printed, to one decimal.
    assert (bare.trim_deg, flapped.trim_deg) == approx((3.6, 2.9), abs=0.05)
    assert flapped.wetted_length / (24 * FOOT) == approx(3.2, abs=0.05)
    # The example is slower than the flap tests, and wets more keel than its 80 ft.
    broken = {each.limit.quantity for each in flapped.broken_limits}
    assert broken == {"speed_coefficient", "keel_fraction"}


def test_the_examples_hull_carries_their_effective_load_at_their_effective_center():
    p = with_flaps(EXAMPLE, FOOT, 24 * FOOT)
    assert p.lift / POUND == approx(186_000 - 10_096, abs=0.5)
    # Printed as 36.2 ft from the flap's trailing edge, for the pressure alone.
    friction = p.component("friction").drag * math.cos(math.radians(p.trim_deg))
    normal = p.lift / math.cos(math.radians(p.trim_deg))
    assert (p.moment - friction * EXAMPLE.vcg) / normal / FOOT + 1 == approx(36.2, abs=0.05)


@pytest.mark.parametrize("method", ["savitsky", "brown"])
@pytest.mark.parametrize("span", [0.8, 2.0])
def test_every_term_of_the_balance(span, method):
    p = with_flaps(BOAT, span=span, method=method)
    sin, cos = math.sin(math.radians(p.trim_deg)), math.cos(math.radians(p.trim_deg))
    lift = 0.046 * 0.2 * 5 * span * 72_000
    drag = 0.0052 * lift * (p.trim_deg + 5) + lift * sin / cos
    assert (p.addons["flaps"].lift, p.addons["flaps"].drag) == approx((lift, drag))
    assert (p.lift + lift, p.total_drag) == approx((20e3, p.drag + drag))

    def about_transom(forward, up, lift, drag):
        return lift * (forward * cos - up * sin) + drag * (forward * sin + up * cos)

    flaps = about_transom(1.2 - 0.2 * span / 2, 0.5 * math.tan(math.radians(15)), lift, drag)
    assert p.moment + flaps == approx(about_transom(2.4, 0.7, 20e3, p.total_drag))


@pytest.mark.parametrize(("span", "arm"), [(2.0, 1.2), (0.5, 1.35)])
def test_the_lift_acts_where_eq_7_puts_it(span, arm):
    assert equations.moment(1000, 0.2, span, 2.0) == approx(1000 * arm)
    assert equations.center_of_lift(0.2, span, 2.0) + 0.2 == approx(arm)


def test_hinge_moment():
    assert equations.hinge_moment(10_000, 2.0) == approx(2780)


@pytest.mark.parametrize(("span", "added"), [(2.0, 0.2), (0.5, 0.05), (0.0, 0.0)])
def test_a_level_flap_is_more_bottom(span, added):
    p = with_flaps(BOAT, span=span, angle_deg=0)
    longer = planing.evaluate("savitsky", attrs.evolve(BOAT, lcg=2.4 + added))
    assert (p.trim_deg, p.total_drag) == approx((longer.trim_deg, longer.drag))


def test_angles_broadcast_against_speeds_and_lower_the_trim():
    p = with_flaps(BOAT, angle_deg=np.arange(0, 12, 3), speed=np.array([[10], [12]]))
    assert p.trim_deg.shape == (2, 4)
    assert (np.diff(p.trim_deg) < 0).all()


def test_a_flap_wider_than_the_hull():
    with pytest.raises(planing.InputError, match=r"span 2\.1 m.*wider than.*beam of 2 m"):
        with_flaps(BOAT, span=[1, 2.1])
    assert with_flaps(BOAT, span=2 + 1e-12).solved


@pytest.mark.parametrize(
    ("changes", "flagged"),
    [
        ({}, {}),
        ({"chord": 0.8, "angle_deg": 1}, {"chord_ratio": 0.1}),
        ({"angle_deg": 16}, {"angle_deg": 15}),
        ({"speed": 8.5}, {"speed_coefficient": 2}),
        ({"speed": 32, "angle_deg": 1}, {"speed_coefficient": 7}),
        ({"trim_deg": 10.5, "lcg": None, "vcg": None, "chord": 0.05}, {"trim_deg": 10}),
    ],
)
def test_each_limit(changes, flagged):
    broken = with_flaps(BOAT, **changes).broken_limits
    own = [each for each in broken if each.limit.label.startswith("flaps")]
    assert {each.limit.quantity: each.bounds[0] for each in own} == flagged


def test_the_caution_says_what_gaylo_and_roske_measured():
    (caution,) = planing.addon(
        "flaps", chord=0.2, span=0.8, angle_deg=5
    ).method.description.cautions
    assert (caution.quantity, caution.low, caution.high) == ("volume_froude", -math.inf, 2)

    runs = planing.shipped_runs("Gaylo and Roske 2019")
    volume = runs.load / (runs.density * G)
    runs = runs[runs.speed / np.sqrt(G * np.cbrt(volume)) > caution.high]
    bare, tabs = runs[~runs.with_flaps], runs[runs.with_flaps]
    assert (tabs.speed.reshape(3, 17) == bare.speed).all()
    measured = 100 * (tabs.drag.reshape(3, 17) / bare.drag - 1)
    assert measured.mean(axis=1) == approx(0, abs=1)
    assert f"saved up to {-measured.min():.0f}%" in caution.why
    assert f"added up to {measured.max():.0f}%" in caution.why

    state = planing.State(
        hull=planing.Hull(beam=bare.beam, deadrise_deg=bare.deadrise_deg, length=bare.length),
        water=planing.Water(density=bare.density, viscosity=bare.viscosity),
        speed=bare.speed,
        load=bare.load,
        lcg=bare.lcg,
        vcg=bare.vcg,
    )
    flapped = with_flaps(state, tabs.flap_chord[0], tabs.flap_span[0], np.array([[1], [3], [5]]))
    saving = 100 * (1 - flapped.total_drag / planing.evaluate("savitsky", state).drag).mean(axis=1)
    assert f"a saving of {saving.min():.0f} to {saving.max():.0f}%" in caution.why
