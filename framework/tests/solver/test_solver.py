import numpy as np
import pytest
from pytest import approx
from toy import Toy, state, tampered, variant

import planing
from planing.hooks import Description, Forces, Provenance


def free_trim(load, lcg):
    return np.degrees(np.arcsin(0.75 * load / 50000 / lcg))


class ByLoad(Toy):
    """The same physics, written in load."""

    def description(self):
        provenance = [Provenance("lift drag moment wetted_length draft", "published")]
        return Description(
            name="by-load", version="1", citation="", provenance=provenance, works_in="load"
        )

    def forces(self, point):
        draft = point.load / (point.dynamic_pressure * point.beam)
        drag = point.load * (np.tan(point.trim) + 0.05)
        return Forces(point.load, drag, draft / np.sin(point.trim), draft=draft)


@pytest.mark.parametrize("method", [Toy(), ByLoad()])
@pytest.mark.parametrize("load", [5000.0, np.array([[2000.0], [5000.0]])])
def test_three_conditions(method, load):
    assert planing.evaluate(method, state(trim_deg=4, draft=load / 50000)).lift == approx(
        load, rel=1e-11
    )
    assert planing.evaluate(method, state(trim_deg=4, load=load)).draft == approx(
        load / 50000, rel=1e-11
    )
    free = planing.evaluate(method, state(load=load, lcg=1, vcg=0))
    assert free.trim_deg == approx(free_trim(load, 1), rel=1e-11)
    assert np.shape(free.solved) == np.shape(free.center_of_pressure) == np.shape(load)


@pytest.mark.parametrize("method", [Toy(), ByLoad()])
@pytest.mark.parametrize(
    "line",
    [
        planing.Thrust(angle_deg=7, forward=-0.2, up=-0.1),
        planing.Towline(forward=2.0, up=0.1, angle_deg=-15),
        planing.Towline(forward=2.0, up=0.1, down_pull=lambda speed: 8 * speed**2),
    ],
)
def test_applied_loads_balance(method, line):
    air = planing.AirDrag(area=2, forward=0.7, up=1.5)
    kind = "thrust" if isinstance(line, planing.Thrust) else "towline"
    wing = planing.Wing(getaway_speed=24)
    p = planing.evaluate(
        method,
        state(load=5000, lcg=1, vcg=0.4, wing=wing, air_drag=air, head_wind=2, **{kind: line}),
    )

    # Forces and points as complex numbers, forward + i up, summed about the step.
    turn = np.exp(1j * np.radians(p.trim_deg))
    air_drag = 0.5 * 1.225 * 2 * 12**2
    pull = p.drag + air_drag
    if line.angle_deg is None:
        lift = -800
    else:
        lift = pull * np.tan(np.radians(line.angle_deg + p.trim_deg * (kind == "thrust")))
    loads = [
        (1 + 0.4j, -0.75j * 5000),
        (0.7 + 1.5j, -air_drag),
        (line.forward + 1j * line.up, pull + 1j * lift),
    ]
    assert sum(force for _, force in loads) - p.drag + 1j * p.lift == approx(0, abs=1e-6)
    assert p.moment + sum((np.conj(point * turn) * force).imag for point, force in loads) == approx(
        0, abs=1e-6
    )
    assert p.effective_power == approx(pull * 10)


def test_each_point_has_its_own_outcome():
    hull = planing.Hull(beam=1, deadrise_deg=[10, 10, 60, 10, 10])
    p = planing.evaluate(
        Toy(), state(hull=hull, trim_deg=[4, 12, 4, 4, 0], speed=[10, 10, 10, 0, 10], load=500)
    )
    assert p.outcome.tolist() == [
        "in range",
        "out of range",
        "not applicable",
        "no solution",
        "not applicable",
    ]
    assert np.isnan(p.drag).tolist() == [False, False, True, True, True]
    assert "Flatten it" in p.reason[2]
    assert "falls short" in p.reason[3]
    (trim,) = (each for each in p.broken_limits if each.limit.quantity == "trim_deg")
    assert (trim.values.tolist(), trim.bounds.tolist(), trim.where.nonzero()[0].tolist()) == (
        [12],
        [10],
        [1],
    )


def test_an_airborne_hull_says_so():
    p = planing.evaluate(Toy(), state(trim_deg=4, load=500, wing=planing.Wing(getaway_speed=9)))
    assert "out of the water" in p.reason


@pytest.mark.parametrize(("lcg", "cause"), [(-1, "bow-up"), (1e4, "bow-down")])
def test_no_trim_balances(lcg, cause):
    p = planing.evaluate(Toy(), state(load=5000, lcg=lcg, vcg=0))
    assert p.outcome == "no solution"
    assert cause in p.reason


def test_a_jump_is_not_taken_for_a_root():
    stepped = variant(lift=lambda self, point: Toy.lift(self, point) + 1000 * (point.draft > 0.1))
    p = planing.evaluate(stepped, state(trim_deg=4, load=[4000, 5500, 7000]))
    assert p.solved.tolist() == [True, False, True]
    assert "jump" in p.reason[1]
    lurching = variant(arm=lambda self, point, forces: np.where(point.trim_deg < 5, 2.0, 0.5))
    assert "jump" in planing.evaluate(lurching, state(load=5000, lcg=1, vcg=0)).reason


def test_of_several_balances_the_stable_one_is_returned():
    humped = variant(
        arm=lambda self, point, forces: 1 - (point.trim_deg - 3) * (point.trim_deg - 8) / 100
    )
    p = planing.evaluate(humped, state(load=500, lcg=1, vcg=0))
    assert p.trim_deg == approx(8)
    assert p.other_trims() == approx([3])
    assert p.notes() == ["also balances at a trim of 3°."]


def test_two_balances_closer_than_the_search_grid_are_found():
    narrow = variant(
        arm=lambda self, point, forces: (
            1
            - np.tanh((point.trim_deg - 30.1) * (point.trim_deg - 30.3)) / 2
            - 1e-3 * np.log(point.trim_deg / 30.3) ** 2
        )
    )
    assert planing.evaluate(narrow, state(load=500, lcg=1, vcg=0)).trim_deg == approx(30.3)


def test_a_lone_unstable_balance_is_flagged():
    p = planing.evaluate(
        variant(arm=lambda self, point, forces: point.trim_deg / 5), state(load=500, lcg=1, vcg=0)
    )
    assert p.trim_deg == approx(5)
    assert not p.in_range
    assert "unstable" in p.notes()[0]


def test_a_method_that_raises_at_one_point_spares_the_rest():
    def fussy(point, forces):
        if np.any(point.speed == 7):
            raise ValueError("not seven")
        return {}

    p = planing.evaluate(tampered(fussy), state(speed=np.arange(1, 50), trim_deg=4, load=500))
    assert np.flatnonzero(~p.solved).tolist() == [6]
    assert "not seven" in p.reason[6]


def test_a_method_that_needs_arrays_works_on_a_lone_state():
    def masked(point, forces):
        lift = forces.lift.copy()
        lift[point.speed > 5] *= 2
        return {"lift": lift}

    assert planing.evaluate(tampered(masked), state(trim_deg=4, draft=0.1)).lift == approx(10000)


def test_blocks_join_up():
    loads = np.linspace(100, 9000, 20_000).reshape(100, 200)
    p = planing.evaluate(Toy(), state(load=loads, lcg=1, vcg=0))
    np.testing.assert_allclose(p.trim_deg, free_trim(loads, 1), rtol=1e-10)
    assert (p.in_range == (p.trim_deg >= 2)).all()
