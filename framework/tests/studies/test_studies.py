import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from toy import HULL, WATER, Toy, state, tampered, variant

import planing
from planing.hooks import Limit, Porpoising, hookimpl

G = 9.80665
FRICTIONLESS = tampered(lambda point, forces: {"drag": 0 * forces.drag})


def takeoff(method, **changes):
    arguments = {"weight": 1500 * G, "thrust": 3000, "getaway_speed": 30, "trim_deg": 5} | changes
    return planing.takeoff(hull=HULL, water=WATER, methods={"toy": method}, **arguments).runs["toy"]


@pytest.mark.parametrize(
    "forces",
    [
        {"thrust": lambda speed: 3000 - 1.5 * speed**2},
        {"thrust": lambda speed: 3000 - 1.5 * math.pow(speed, 2)},
        {"air_drag": planing.AirDrag(area=3, density=1)},
    ],
)
def test_takeoff_meets_the_closed_form(forces):
    run = takeoff(FRICTIONLESS, **forces)
    assert (run.time, run.distance) == (approx(18.162, abs=1e-3), approx(298.92, abs=0.01))


@pytest.mark.parametrize(("wind", "floats"), [(0, 1), (6, 2), (-3, 2)])
def test_takeoff_agrees_with_an_integration_in_time(wind, floats):
    def thrust(airspeed):
        return 3600 - 25 * airspeed

    def acceleration(_, motion):
        speed, airspeed = max(motion[1], 5), motion[1] + wind
        load = 1500 * G * (1 - ((speed + wind) / 30) ** 2)
        water = load * (np.tan(np.radians(5)) + 0.05) * (motion[1] / speed) ** 2
        air = 0.5 * 1.2 * 2 * airspeed * abs(airspeed)
        return motion[1], (thrust(max(airspeed, 0)) - water - air) / 1500

    def away(_, motion):
        return motion[1] + wind - 30

    away.terminal = True
    expected = solve_ivp(acceleration, (0, 100), [0, 0], events=away, rtol=1e-9, max_step=0.1)
    air_drag = planing.AirDrag(area=2, density=1.2)
    run = takeoff(
        Toy(), thrust=thrust, air_drag=air_drag, head_wind=wind, floats=floats, planing_speed=5
    )
    assert (run.time, run.distance) == approx((expected.t[-1], expected.y[0, -1]), rel=1e-4)
    assert run.prediction.lift[0] == approx(1500 * G * (1 - ((5 + wind) / 30) ** 2) / floats)
    assert run.share_bridged == approx(
        np.interp(5, expected.y[1], expected.y[0]) / run.distance, rel=0.01
    )


@pytest.mark.parametrize(("getaway", "begins"), [(30, 1.5 * (2 * G) ** 0.5), (10, 5)])
def test_planing_begins_at_gotts_speed_or_half_the_getaway(getaway, begins):
    result = planing.takeoff(
        hull=planing.Hull(beam=2, deadrise_deg=10), water=WATER, weight=1e4, thrust=4000,
        getaway_speed=getaway, trim_deg=5, methods=[Toy()],
    )  # fmt: skip
    assert result.planing_speed == approx(begins)
    run, bridged = result.runs["toy"], result.speed < result.planing_speed
    assert np.isnan(run.trim_deg[bridged]).all()
    assert run.trim_deg[~bridged] == approx(5)
    assert run.water_drag[[0, -1]].tolist() == [0, 0]


def test_share_out_of_range_is_of_the_distance():
    slow = variant(
        forces=FRICTIONLESS.forces.__func__,
        validity_range=lambda _: [Limit("speed", high=15, source="test", why="it was made so")],
    )
    # Under a steady thrust, distance grows as speed squared.
    assert takeoff(slow).share_out_of_range == approx(1 - (15 / 30) ** 2, abs=0.002)


def test_takeoff_is_stuck_where_drag_meets_thrust():
    run = takeoff(Toy(), thrust=1000, planing_speed=6)
    hump = 1500 * G * 0.96 * (np.tan(np.radians(5)) + 0.05)
    assert run.stuck_speed == approx(6 * np.sqrt(1000 / hump), rel=1e-3)
    assert (np.isnan(run.time), run.reason, run.share_bridged) == (True, "", approx(1))


def test_a_stuck_runs_shares_are_of_the_speeds_reached():
    # The drag is 10 V², so the thrust is spent at 20 m/s.
    square = variant(
        forces=tampered(lambda point, _: {"drag": 10 * point.speed**2}).forces.__func__,
        validity_range=lambda _: [Limit("speed", high=15, source="test", why="it was made so")],
    )
    run = takeoff(square, thrust=4000, planing_speed=4)
    assert run.stuck_speed == approx(20, rel=1e-4)
    assert (run.share_bridged, run.share_out_of_range) == approx((0.2, 0.25), abs=0.003)
    assert takeoff(square, thrust=0).stuck_speed == 0


def test_a_run_that_loses_its_drag_says_where():
    blank = tampered(lambda point, f: {"drag": np.where(point.speed < 17.99, f.drag, np.nan)})
    run = takeoff(blank, planing_speed=3)
    assert np.isnan([run.time, run.stuck_speed]).all()
    assert run.reason.startswith("No drag at 18 m/s")


def two_hollows(point, forces):
    """Drag / lift is least, 0.05, in a narrow hollow at 10.9°. A wide one lies at 4°."""
    trim = point.trim_deg
    ratio = np.minimum(0.08 + (trim - 4) ** 2 / 200, 0.05 + (trim - 10.9) ** 2 / 10)
    return {"drag": forces.lift * ratio}


def test_the_best_trim_is_the_deeper_of_two_hollows_within_the_range():
    flat = tampered(lambda point, forces: {"drag": 0.05 * forces.lift})
    run = takeoff(tampered(two_hollows), trim_deg=None)
    assert (run.trim_deg[-1], run.time) == (
        approx(10.9, abs=0.003),
        approx(takeoff(flat).time, 1e-4),
    )
    for trims, best in (((3, 9), 4), ((5, 7), 5), ((9.5, 10.7), 10.7)):
        run = takeoff(tampered(two_hollows), trim_deg=None, trim_range=trims)
        assert run.trim_deg[-1] == approx(best, abs=0.003)


@pytest.mark.parametrize(
    ("drags", "speed", "in_range"),
    [
        ([5, 7, 6, 8, 7, 9], 4, False),
        ([9, 8, 7, 7.5, 7, 6], 4, False),
        ([1, 3, 3, 2, 4, 5], 2, True),
        ([1, 1000, 997, 998, 999, 1001], 2, True),
        ([1, 1000, 999, 999, 999, 1001], np.nan, False),
        ([6, 5, 4, 3, 2, 1], np.nan, False),
    ],
)
def test_the_hump_is_the_highest_peak_from_which_the_drag_falls(drags, speed, in_range):
    given = tampered(lambda point, _: {"drag": np.interp(point.speed, range(1, 7), drags)})
    method = variant(
        forces=given.forces.__func__,
        validity_range=lambda _: [Limit("speed", high=3, source="test", why="it was made so")],
    )
    hump = planing.sweep(state(trim_deg=5, load=1), [method], speed=range(1, 7)).humps["toy"]
    assert (hump.speed, hump.in_range) == (approx(speed, nan_ok=True), in_range)


def test_the_porpoising_margin_is_the_limit_less_the_trim():
    @hookimpl
    def porpoising(self, point):
        return Porpoising(trim_deg=point.speed / 2, in_range=point.speed < 11, range="", source="")

    swept = planing.sweep(
        state(trim_deg=5, load=1), [variant(porpoising=porpoising)], speed=[8, 14]
    )
    margin = swept.porpoising["toy"]
    assert (margin.margin_deg.tolist(), margin.in_range.tolist()) == ([-1, 2], [True, False])


def test_takeoff_carries_the_flags_and_finds_the_best_trim():
    assert takeoff(Toy()).share_out_of_range == 0
    assert takeoff(Toy(), trim_deg=11, thrust=5000).share_out_of_range == approx(1)
    assert takeoff(Toy(), trim_deg=None).time == approx(takeoff(Toy(), trim_deg=2).time)


def test_sweep_finds_the_hump_and_the_best_trim():
    def shaped(point, forces):
        ratio = 0.1 + (point.trim_deg - 4.3) ** 2 / 100 + 0.1 * np.exp(-((point.speed - 7) ** 2))
        return {"drag": forces.lift * ratio}

    result = planing.sweep(
        state(trim_deg=5, load=1), [tampered(shaped)], load=[100, 200], speed=np.arange(3, 15)
    )
    assert result.comparison.predictions["toy"].drag.shape == (2, 12)
    assert result.humps["toy"].speed.tolist() == [7, 7]
    assert result.humps["toy"].drag == approx([20.49, 40.98])
    assert result.best["toy"].trim_deg == approx(4.3, abs=0.005)
    assert np.isnan(
        planing.sweep(state(trim_deg=5, load=1), [Toy()], speed=[5, 6, 7]).humps["toy"].speed
    )


@pytest.mark.parametrize(
    ("axes", "message"),
    [
        ({}, "one or more axes"),
        ({"sped": [1, 2]}, "Did you mean 'speed'"),
        ({"speed": [2, 1]}, "rising"),
        ({"lcg": [1, 2]}, "over-specified"),
    ],
)
def test_bad_sweep(axes, message):
    with pytest.raises(planing.InputError, match=message):
        planing.sweep(state(trim_deg=5, load=1), [Toy()], **axes)


def test_validation_scores_bias_and_error_in_range_and_out():
    trims = np.array([4.0, 6.0, 12.0])
    predicted = 100 * (np.tan(np.radians(trims)) + 0.05)
    runs = planing.TankTable(
        beam=1, deadrise_deg=10, density=1000, viscosity=1e-6, speed=10, load=100,
        trim_deg=trims, drag=predicted / [1.1, 0.7, 1.5],
    )  # fmt: skip
    inside, outside = planing.validate(runs, [Toy()]).scores
    assert (inside.count, inside.bias, inside.mean_error) == approx((2, -0.1, 0.2))
    assert (outside.count, outside.in_range, outside.bias) == (1, False, approx(0.5))


def test_results_have_a_short_repr():
    swept = planing.sweep(state(trim_deg=5, load=1), [Toy()], speed=np.arange(3, 300))
    validation = planing.validate(planing.shipped_runs(), [Toy()])
    many = planing.evaluate(Toy(), state(trim_deg=np.linspace(11, 12, 500), load=1))
    results = [swept, validation, validation.scores[0], takeoff(Toy()), many, *many.broken_limits]
    for result in results:
        assert type(result).__name__ in repr(result)
        assert len(repr(result)) < 160
