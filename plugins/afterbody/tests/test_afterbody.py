"""The expected forces were summed separately, on 40,001 stations."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Pose, Running
from planing.testing import check
from planing_afterbody.integrals import integrals
from planing_afterbody.method import AfterbodyForces

AFTERBODY = planing.Afterbody(length=3, step_height=0.07, keel_angle_deg=7, stern_beam=0.3)
WATER = planing.Water(density=1000, viscosity=1e-6)


def running(speed, trim_deg, draft, wetted_length):
    one = np.ones(np.broadcast(speed, trim_deg, draft, [0]).shape)
    return Running(
        one, 22 * one, 0 * one, 1000 * one, 1e-6 * one, speed * one, trim_deg * one, draft * one,
        one, hull_drag=one, wetted_length=wetted_length * one, lcg=one, vcg=one,
        afterbody=AFTERBODY,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("attitude", "ventilation", "stern_depth", "buoyant", "dynamic", "moment", "area"),
    [
        ((3, 5, 0.45, 3), 0, 0.276, 5023, 0, -5913, 2.103),
        ((6, 8, 0.45, 3), 0.756, 0.438, 1597, 1146, -4961, 1.559),
        ((10, 11, 0.35, 1.4), 1, 0.270, 314, 2562, -6008, 0.583),
        ((18, 6, 0.15, 1), 1, 0, 0, 0, 0, 0),
    ],
)
def test_the_integrals(attitude, ventilation, stern_depth, buoyant, dynamic, moment, area):
    hull = running(*attitude)
    found = integrals(hull, Pose(hull.speed, hull.trim, hull.draft, 0, 0, hull.wetted_length))
    assert found.ventilation == approx(ventilation, abs=1e-3)
    assert np.maximum(-found.stern_clearance, 0) == approx(stern_depth, abs=1e-3)
    expected = np.array([[buoyant], [dynamic], [moment], [area]])
    assert np.array(found[:4]) == approx(expected, rel=0.005)


def test_lift_and_drag_follow_from_the_normal_force():
    force = AfterbodyForces().added_force(running(10, 11, 0.35, 1.4))
    normal = 314 + 2562
    assert force.lift == approx(normal * np.cos(np.radians(11)), rel=0.005)
    # The wet keel is about 1.47 m long, so Re is 1.47e7, at which Schoenherr's C_f is 0.00276.
    friction = 0.5 * 1000 * 10**2 * 0.583 * 0.00276
    assert force.drag == approx(normal * np.radians(11 - 7) + friction, rel=0.01)


def test_the_lift_has_no_steps_as_the_chines_wet():
    lift = AfterbodyForces().added_force(running(9, np.linspace(8, 12, 801), 0.4, 2)).lift
    assert abs(np.diff(lift, 2)).max() < 0.1 * abs(np.diff(lift)).max()


def test_it_adds_to_a_forebody_that_is_held_captive():
    forebody = planing.Hull(beam=1, deadrise_deg=22, length=4)
    held = {"water": WATER, "speed": 6, "trim_deg": 8, "draft": 0.51}
    alone = planing.evaluate("savitsky", planing.State(hull=forebody, **held))
    hull = attrs.evolve(forebody, afterbody=AFTERBODY)
    whole = planing.evaluate("savitsky", planing.State(hull=hull, **held))
    own = AfterbodyForces().added_force(running(6, 8, 0.51, float(alone.wetted_length)))
    for name in ("lift", "drag", "moment"):
        assert getattr(whole, name) - getattr(alone, name) == approx(getattr(own, name)[0])
    assert sum(part.lift for part in whole.components.values()) == approx(whole.lift)


def test_a_stepped_powerboat_is_declined_with_the_reason():
    afterbody = attrs.evolve(AFTERBODY, keel_angle_deg=[0.5, 7])
    hull = planing.Hull(beam=1, deadrise_deg=22, length=4, afterbody=afterbody)
    found = planing.evaluate(
        "savitsky", planing.State(hull=hull, water=WATER, speed=12, trim_deg=7, load=8000)
    )
    assert list(found.solved) == [False, True]
    assert "stepped powerboat" in found.reason[0]


def test_the_wakes_limits_count_only_where_it_wets_the_afterbody():
    hull = planing.Hull(beam=1, deadrise_deg=22, length=4, afterbody=AFTERBODY)
    state = planing.State(hull=hull, water=WATER, speed=[7, 24], trim_deg=[9, 5], load=9000)
    broken = planing.evaluate("savitsky", state).broken_limits
    of_the_wake = {b.limit.quantity: list(b.where) for b in broken if "afterbody" in b.limit.label}
    assert of_the_wake["wake_speed_coefficient"] == [True, False]
    assert "wake_trim_deg" not in of_the_wake


@pytest.mark.parametrize(
    ("slip", "caught_by"),
    [
        (lambda force, running: 1.2 * force.lift, "floats_by_archimedes"),
        (lambda force, running: force.lift + running.speed, "froude_similarity"),
        (lambda force, running: force.lift / running.draft**3, "lift_rises_with_draft"),
    ],
)
def test_the_checks_catch_a_slip(slip, caught_by):
    class Slipped(AfterbodyForces):
        def added_force(self, running):
            force = super().added_force(running)
            return attrs.evolve(force, lift=slip(force, running))

    assert caught_by in [each.name for each in check(Slipped(), examples=10).failures]
