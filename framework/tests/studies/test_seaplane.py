"""A seaplane's wing, propeller, trim schedule and run-out, against separate calculations."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from toy import HULL, WATER, Toy

import planing

G = 9.80665
WING = planing.Wing(area=20, lift_slope=4.8, incidence_deg=7, density=1.2)


def test_a_propellers_thrust_obeys_momentum_theory():
    speed, disc = np.array([0, 15, 60.0]), 2 * math.pi * 1.1**2
    thrust = planing.Propeller(power=3e5, diameter=2.2, count=2, efficiency=0.8, density=1.1)(speed)
    through = speed / 2 + np.sqrt(speed**2 / 4 + thrust / (2 * 1.1 * disc))
    assert thrust * through == approx(0.8 * 3e5)


@pytest.mark.parametrize(("floats", "wind"), [(1, 0), (2, 4)])
def test_a_takeoff_on_a_schedule_agrees_with_an_integration_in_time(floats, wind):
    def trim(speed):
        return math.radians(min(max(8 - (speed - 10) / 5, 5), 8))

    def carried(speed):
        return 1200 * G - 0.6 * (speed + wind) ** 2 * 20 * 4.8 * (trim(speed) + math.radians(7))

    def acceleration(_, motion):
        speed = max(motion[1], 5)
        water = carried(speed) * (math.tan(trim(speed)) + 0.05) * (motion[1] / speed) ** 2
        return motion[1], (3500 - water) / 1200

    def away(_, motion):
        return carried(motion[1])

    away.terminal = True
    expected = solve_ivp(acceleration, (0, 100), [0, 0], events=away, rtol=1e-9, max_step=0.1)
    result = planing.takeoff(
        hull=HULL, water=WATER, weight=1200 * G, thrust=3500, wing=WING, floats=floats,
        head_wind=wind, trim_deg=[(10, 8), (25, 5)], planing_speed=5, methods=[Toy()],
    )  # fmt: skip
    run = result.runs["toy"]
    assert (run.time, run.distance) == approx((expected.t[-1], expected.y[0, -1]), rel=1e-4)
    assert result.speed[-1] == approx(expected.y[1, -1])
    assert result.low.time < result.estimate.time == approx(run.time)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"wing": WING, "getaway_speed": 30}, "either"),
        ({"wing": WING, "trim_deg": [(20, 5), (10, 8)]}, "slow to fast"),
        ({"wing": planing.Wing(area=20, lift_slope=5, incidence_deg=-20)}, "never lifts"),
    ],
)
def test_a_takeoff_that_cannot_be(arguments, words):
    with pytest.raises(planing.InputError, match=words):
        planing.takeoff(
            hull=HULL, water=WATER, weight=1e4, thrust=4e3, **arguments, methods=[Toy()]
        )


@pytest.mark.parametrize(("floats", "wing_lift", "area"), [(1, 1.0, 3.0), (2, 0.7, None)])
def test_the_runout_agrees_with_an_integration_in_time(floats, wing_lift, area):
    first, planing_speed = 25 * math.cos(math.radians(3)), 1.5 * G**0.5

    def slowing(_, motion):
        speed = max(motion[1], planing_speed)
        carried = 1200 * G * (1 - wing_lift * (speed / first) ** 2)
        water = carried * (math.tan(math.radians(6)) + 0.05) * (motion[1] / speed) ** 2
        air = (0.5 * 1.225 * area if area else 1200 * G / 8 / first**2) * motion[1] ** 2
        return motion[1], -(water + air) / 1200

    def taxiing(_, motion):
        return motion[1] - 2

    taxiing.terminal = True
    expected = solve_ivp(slowing, (0, 200), [0, first], events=taxiing, rtol=1e-9, max_step=0.1)
    runout = planing.landing(
        hull=HULL, water=WATER, weight=1200 * G, speed=25, trim_deg=6, flight_path_deg=3,
        floats=floats, wing_lift=wing_lift, taxi_speed=2, methods=[Toy()],
        air_drag=area and planing.AirDrag(area=area),
    ).runout  # fmt: skip
    assert (runout.time, runout.distance) == approx((expected.t[-1], expected.y[0, -1]), rel=1e-3)
    assert runout.distances[0] < runout.distance < runout.distances[1]
