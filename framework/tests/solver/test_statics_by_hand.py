"""Hydrostatics, twin hulls and the loads, each against a calculation of its own."""

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve
from toy import HULL, WATER, Barge, Toy, state, tampered

import planing
from planing.hooks import AddedForce, Description, Motions, Provenance, hookimpl

G = 9.80665
TAN = np.tan(np.radians(4))


def floating(hull, volume, lcg, vcg):
    return planing.hydrostatics(hull, water=WATER, load=1000 * G * volume, lcg=lcg, vcg=vcg)


@pytest.mark.parametrize(("lcg", "vcg"), [(4.5, 0), (4.5, 3), (5.6, 3), (5.6, -2)])
def test_a_box_trims_as_its_trapezoid_does(lcg, vcg):
    """A box 10 m by 2 m, with a mean draft of 1 m. Its immersed profile is a trapezoid."""

    def lever(slope):
        forward, up = 5 - slope * 10**2 / 12, 0.5 + slope**2 * 10**2 / 24
        return forward - lcg - slope * (up - vcg)

    slope = brentq(lever, -0.2, 0.2)
    cos = 1 / np.hypot(1, slope)
    found = floating(planing.Hull(beam=2, deadrise_deg=0, length=10), 20, lcg, vcg)
    assert found.trim_deg == approx(np.degrees(np.arctan(slope)), rel=1e-4)
    assert found.draft == approx((1 + 5 * slope) * cos, rel=1e-4)
    # Bow down, the greatest draft is forward.
    assert found.rest_draft == approx((1 + 5 * abs(slope)) * cos, rel=2e-3)
    # The end sections are taken at the middles of the first and last of 240 spacings.
    aft, forward = (1 + arm * (1 - 1 / 240) * slope for arm in (5, -5))
    assert found.transom_ratio == approx(min(aft / forward, 1), rel=1e-4)
    assert found.waterline_length == approx(10 / cos)


def test_the_entrance_angle_is_half_that_of_a_wedge_bow():
    """Flat, wall-sided, and tapering from a half-beam of 1 m to nothing in its last 4 m."""
    lines = planing.Lines(x=[0, 6, 10], keel=[0] * 3, half_beam=[1, 1, 0], chine=[0] * 3)
    center = (12 * 3 + 4 * (6 + 4 / 3)) / 16
    found = floating(planing.Hull.from_lines(lines), 8, center, 0.25)
    assert (found.draft, found.trim_deg) == approx((0.5, 0), abs=1e-3)
    assert found.entrance_angle_deg == approx(np.degrees(np.arctan(1 / 4)), rel=1e-3)


def test_a_vee_floats_below_its_chines():
    """With 45° of dead rise, a section's area is its depth squared."""

    def errors(unknowns):
        level, slope = unknowns
        x = np.linspace(0, 10, 20001)
        depth = level - slope * x
        volume = np.trapezoid(depth**2, x)
        forward, up = (np.trapezoid(depth**2 * arm, x) / volume for arm in (x, 2 * depth / 3))
        return volume - 3, forward - 4.4 - slope * (up - 0.8)

    level, slope = fsolve(errors, [0.6, 0])
    found = floating(planing.Hull(beam=2, deadrise_deg=45, length=10), 3, 4.4, 0.8)
    assert found.trim_deg == approx(np.degrees(np.arctan(slope)), rel=1e-3)
    assert found.waterline_beam == approx(2 * level, rel=2e-3)


def test_twin_hulls_float_on_half_the_load_each():
    found = floating(planing.Hull(beam=2, deadrise_deg=0, length=10, hulls=2), 20, 5, 0)
    assert (found.volume, found.draft, found.wetted_area) == approx((20, 0.5, 30))


def test_twin_hulls_share_the_air_drag_and_the_pull():
    """On a line that rises at 45°, the line lifts as much as the whole drag."""
    twins = attrs.evolve(HULL, hulls=2)
    air = planing.AirDrag(area=10, density=1)  # 500 N at 10 m/s
    towed = state(
        hull=twins, trim_deg=4, load=9000, air_drag=air, towline=planing.Towline(angle_deg=45)
    )
    p = planing.evaluate(Toy(), towed)
    lift = (9000 - 500) / (1 + TAN + 0.05)
    assert (p.lift, p.total_drag) == approx((lift, 9000 - lift))
    assert p.draft == approx(lift / 2 / (500 * 10**2))
    pulled = attrs.evolve(towed, towline=planing.Towline(down_pull=1000))
    assert planing.evaluate(Toy(), pulled).lift == approx(10_000)


class Drogue:
    @hookimpl
    def description(self):
        return Description(
            name="drogue", version="1", citation="", provenance=[Provenance("drag", "derived")]
        )

    @hookimpl
    def validity_range(self):
        return []

    @hookimpl
    def added_force(self, running):
        return AddedForce(drag=800.0)

    @hookimpl
    def waves(self, craft, sea):
        return Motions(basis="derived", heave_amplitude=craft.gyradius, added_drag=craft.weight)


def test_the_thrust_overcomes_the_addons_too():
    """The shaft is at 45° to the water, so it lifts as much as the whole drag."""
    pushed = state(
        trim_deg=4, load=9000, thrust=planing.Thrust(angle_deg=41), addons=[planing.addon(Drogue())]
    )
    assert planing.evaluate(Toy(), pushed).lift == approx((9000 - 800) / (1 + TAN + 0.05))


class Swaying(Toy):
    waves = Drogue.waves


@pytest.mark.parametrize(("given", "expected"), [(None, 1.25), (1.5, 1.5)])
def test_the_gyradius_is_a_quarter_of_the_length_unless_given(given, expected):
    craft = state(hull=attrs.evolve(HULL, length=5), load=9000, lcg=1.6, vcg=0.4, gyradius=given)
    response = planing.waves(craft, significant_height=0.1, methods=[Swaying()]).responses["toy"]
    assert (response.heave_amplitude, response.added_drag) == approx((expected, 9000))


@pytest.mark.parametrize(("trim_deg", "coefficient"), [(2, 5 * np.radians(6)), (9, 1.0)])
def test_a_wing_lifts_with_its_trim_up_to_its_greatest(trim_deg, coefficient):
    wing = planing.Wing(
        area=20, lift_slope=5, incidence_deg=4, greatest_lift_coefficient=1, density=1
    )
    flying = state(trim_deg=trim_deg, load=9000, wing=wing, head_wind=10)
    assert planing.evaluate(Toy(), flying).lift == approx(9000 - 0.5 * 20**2 * 20 * coefficient)


LOAD = 1000 * G  # one cubic meter, so that F = V / √g


def test_a_hump_beyond_planing_speed_counts():
    def change(point, forces):
        froude = point.speed / G**0.5
        return {"drag": LOAD * (0.1 + 0.04 * np.exp(-(((froude - 3) / 0.3) ** 2)))}

    held = state(load=LOAD, trim_deg=5)
    top = planing.top_speed(
        held, power=0.1 * LOAD * 8 * G**0.5, efficiency=1, methods=[tampered(change)]
    )
    # Top speed is at F = 8, so the thrust at F = 3 is 0.1 × (1.6 − 0.6 × 3 / 8) of the load.
    assert (top.hump_speed, top.hump_margin) == approx((3 * G**0.5, 0.1375 / 0.14 - 1))


def test_twin_hulls_plane_at_the_speed_of_one():
    """F = 1.05 on one hull's load would be under 1 on the whole."""
    twins = state(hull=attrs.evolve(HULL, length=5, hulls=2), load=2 * LOAD, lcg=1.6, vcg=0.4)
    power = 0.1 * 2 * LOAD * 1.05 * G**0.5
    top = planing.top_speed(twins, power=power, efficiency=1, methods=[Barge()])
    assert top.estimate == approx(1.05 * G**0.5)


def test_twin_hulls_meet_the_hump_at_the_speed_of_one():
    def change(point, forces):
        return {"drag": LOAD * (0.1 + 0.02 * np.exp(-(((point.speed / G**0.5 - 1.6) / 0.2) ** 2)))}

    twins = state(hull=attrs.evolve(HULL, hulls=2), load=2 * LOAD, trim_deg=5)
    top = planing.top_speed(twins, power=LOAD * G**0.5, efficiency=1, methods=[tampered(change)])
    assert top.hump_speed == approx(1.6 * G**0.5)
