"""Top speeds, against drag laws that can be solved by hand."""

import attrs
import numpy as np
import pytest
from pytest import approx
from toy import HULL, Barge, Toy, state, tampered

import planing

G = 9.80665
LOAD = 1000 * G  # one cubic meter, so that F = V / √g
BOAT = state(hull=attrs.evolve(HULL, length=5), load=LOAD, lcg=1.6, vcg=0.4)
HELD = state(load=LOAD, trim_deg=5)
RATIO = np.tan(np.radians(5)) + 0.05


def test_the_power_meets_the_drag():
    power = np.array([[30e3], [50e3]])
    top = planing.top_speed(HELD, power=power, efficiency=[0.4, 0.5, 0.6], methods=[Toy()])
    expected = power * [0.4, 0.5, 0.6] / (RATIO * LOAD)
    assert top.speeds["toy"] == approx(expected, rel=1e-6)
    assert top.estimate == approx(expected, rel=1e-6)
    assert (top.low < top.estimate).all()
    assert (top.estimate < top.high).all()


def test_air_drag_counts_and_the_states_speed_does_not():
    windy = attrs.evolve(HELD, speed=[1, 2], air_drag=planing.AirDrag(area=2, density=1))
    top = planing.top_speed(windy, power=20 * (RATIO * LOAD + 400), efficiency=1, methods=[Toy()])
    assert top.estimate == approx(20, rel=1e-6)


def test_each_method_has_its_own_speed_and_none_beyond_its_reach():
    methods = [Barge(power=1), Barge("heavy", ratio=0.2, power=1), Barge("light", ratio=0.01)]
    top = planing.top_speed(BOAT, power=0.1 * LOAD * 9 * G**0.5, efficiency=1, methods=methods)
    froudes = {name: speed / G**0.5 for name, speed in top.speeds.items()}
    assert froudes == approx({"barge": 3, "heavy": 4.5**0.5, "light": np.nan}, nan_ok=True)
    assert top.speeds["heavy"] < top.estimate


def test_a_top_speed_just_before_a_method_stops_is_found():
    top = planing.top_speed(BOAT, power=0.1 * LOAD * 3.9 * G**0.5, efficiency=1, methods=[Barge()])
    assert top.speeds["barge"] == approx(3.9 * G**0.5)


def test_an_assumed_efficiency_widens_the_band_to_hold_both_of_its_ends():
    def run(efficiency):
        return planing.top_speed(HELD, power=40e3, efficiency=efficiency, methods=[Toy()])

    assumed, given = run(None), run(0.5)
    assert (assumed.estimate, assumed.efficiency_assumed) == (approx(given.estimate), True)
    assert assumed.low < min(given.low, run(0.4).estimate)
    assert assumed.high > max(given.high, run(0.6).estimate)


def humped(height):
    def change(point, forces):
        return {
            "drag": LOAD * (0.1 + height * np.exp(-(((point.speed / G**0.5 - 1.6) / 0.5) ** 2)))
        }

    return [tampered(change)]


def test_the_margin_at_the_hump():
    # Top speed is at F = 8, so the thrust at F = 1.6 is 0.1 × (1.6 − 0.6 × 1.6 / 8) of the load.
    power = 0.1 * LOAD * 8 * G**0.5
    over, stuck = (
        planing.top_speed(HELD, power=power, efficiency=1, methods=humped(h)) for h in (0.02, 0.14)
    )
    assert (over.over_hump, over.hump_margin) == (True, approx(0.148 / 0.12 - 1))
    assert (over.hump_speed, np.isnan(over.stuck_speed)) == (approx(1.6 * G**0.5), True)
    assert (stuck.over_hump, stuck.hump_margin) == (False, approx(0.148 / 0.24 - 1))
    # 0.1 + 0.14 exp(−((F − 1.6) / 0.5)²) = 0.1 (1.6 − 0.6 F / 8) at F = 1.101.
    assert stuck.stuck_speed / G**0.5 == approx(1.101, abs=0.001)


def test_a_craft_that_is_helped_over_the_hump_has_the_speed_beyond_it():
    # The thrust of 0.8 / F of the load is under the drag at F = 1.6, and meets it again at F = 8.
    power = 0.1 * LOAD * 8 * G**0.5
    top = planing.top_speed(HELD, power=power, efficiency=1, methods=humped(0.6))
    assert (top.estimate / G**0.5, top.over_hump) == (approx(8), False)


def test_boats_that_cannot_plane_keep_their_places_among_those_that_can():
    boat = attrs.evolve(BOAT, air_drag=planing.AirDrag(area=5))
    powers = 0.1 * LOAD * G**0.5 * np.array([3, 0.1, 2, 0.5])
    found = planing.top_speed(boat, power=powers, efficiency=1, methods=[Barge()]).estimate
    assert (found > G**0.5).tolist() == [True, False, True, False]
    drag = planing.estimate(attrs.evolve(boat, speed=found), [Barge()]).total_drag
    assert drag * found == approx(powers, rel=1e-5)


def test_a_known_speed_sets_the_efficiency_by_the_weight_and_power_of_that_day():
    known = {"known_speed": 20, "known_power": 50e3, "known_load": 0.8 * LOAD}
    top = planing.top_speed(HELD, power=75e3, methods=[Toy()], **known)
    assert top.efficiency == approx(RATIO * 0.8 * LOAD * 20 / 50e3)
    # The drag goes as the load, and so the speed as power over load.
    assert top.estimate == approx(20 * 1.5 * 0.8)


def test_a_power_that_never_planes_says_so():
    top = planing.top_speed(HELD, power=[500, 40e3, 1e9], efficiency=0.5, methods=[Toy()])
    assert np.isnan(top.estimate).tolist() == [True, False, True]
    assert ["never planes" in top.reason[0], top.reason[1], "unit" in top.reason[2]] == [
        True,
        "",
        True,
    ]
    assert not top.over_hump[0]


@pytest.mark.parametrize(
    ("craft", "arguments", "words"),
    [
        (HELD, {"power": 1e4, "efficiency": 1.2}, "efficiency is 1.2"),
        (HELD, {"power": -1}, "power is -1"),
        (HELD, {"power": [1, 2], "efficiency": [0.4, 0.5, 0.6]}, "power"),
        (state(trim_deg=5, draft=0.1), {"power": 1e4}, "captive"),
    ],
)
def test_impossible_input(craft, arguments, words):
    with pytest.raises(planing.InputError, match=words):
        planing.top_speed(craft, **arguments, methods=[Toy()])
