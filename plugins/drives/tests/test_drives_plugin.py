"""Against Molland, Turnock and Hudson (2011), and a separate calculation from their equations."""

import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Inflow
from planing.testing import parametrize_with_checks
from planing_drives import equations
from planing_drives.method import Outboard, Shaft, Waterjet
from planing_drives.open_water import open_water

KNOT, HP, INCH = 1852 / 3600, 745.7, 0.0254
PROPELLER = {"diameter": 14.25 * INCH, "pitch": 17 * INCH, "gear_ratio": 2, "rated_rpm": 5800}


def inflow(knots, top=40.0):
    return Inflow(speed=np.array(knots) * KNOT, design_speed=np.array(top * KNOT), density=1025.0)


@parametrize_with_checks(
    *(f"drive:{name}" for name in ("outboard", "sterndrive", "shaft", "pod", "waterjet", "usual"))
)
def test_conforms(check):
    check()


@pytest.mark.parametrize(
    ("series", "shape", "advance", "expected"),
    [
        ("wageningen-b", (0.79, 0.40, 4), 0.512, (0.16371, 0.022706)),
        ("wageningen-b", (1.2, 0.55, 3), 1, (0.12269, 0.026711)),
        ("gawn-burrill", (1.2, 0.55, 3), 1, (0.12949, 0.027632)),
        ("gawn", (1.2, 0.55, 3), 1, (0.13754, 0.030671)),
    ],
)
def test_the_open_water_curves(series, shape, advance, expected):
    curves = open_water(series, *np.array(shape, float))
    assert (curves.thrust.at(advance), curves.torque.at(advance)) == approx(expected, rel=1e-4)


def test_an_outboard_at_full_throttle():
    engine = Outboard(power=150 * HP, limiter_rpm=6000, torque_curve="classic", **PROPELLER)
    answer = engine.full_throttle(inflow([0, 10, 20, 30, 40]))
    assert answer.rpm == approx([3487, 3977, 4617, 5344, 6000], abs=1)
    assert answer.thrust == approx([7283, 6894, 6110, 4984, 2975], abs=2)


def test_constant_torque_at_rest():
    answer = Outboard(power=150 * HP, torque_curve="constant", **PROPELLER).full_throttle(inflow(0))
    assert (answer.rpm, answer.thrust) == approx((3132, 5875), abs=2)


def test_the_speed_at_which_a_propeller_takes_the_rated_power():
    answer = Outboard(power=150 * HP, **PROPELLER).full_throttle(inflow(35.92))
    assert (answer.rpm, answer.thrust) == approx((5800, 4162), rel=1e-3)
    assert answer.slip == approx(0.114, abs=0.001)
    assert answer.suitable_pitch() == approx(17 * INCH, rel=2e-3)
    # At 0.4 m it loads its blades to 0.0992, where Burrill's line is at 0.0784.
    heard = {notice.kind for notice in answer.notices() if notice.where}
    assert heard == {"cavitation"}


def test_the_thrust_has_no_step_where_the_series_changes():
    def thrust(ratio):
        parts = PROPELLER | {"pitch": ratio * PROPELLER["diameter"]}
        return Outboard(power=150 * HP, **parts).full_throttle(inflow(40)).thrust

    assert thrust(1.401) == approx(thrust(1.399), rel=0.01)


def test_a_shafts_cavitation_is_a_warning():
    def severities(area_ratio):
        parts = {"diameter": 0.45, "pitch": 0.55, "gear_ratio": 1.5, "area_ratio": area_ratio}
        answer = Shaft(power=200e3, rated_rpm=2800, **parts).full_throttle(inflow(26))
        return [n.severity for n in answer.notices() if n.kind == "cavitation" and n.where]

    assert (severities(0.5), severities(1.1)) == (["warning"], [])


def test_a_jets_thrust():
    answer = Waterjet(power=200e3, nozzle_diameter=0.13).full_throttle(
        inflow(np.array([0, 10, 20]) / KNOT)
    )
    assert answer.thrust == approx([11_807, 8467, 6073], abs=2)


def test_two_jets_give_twice_the_thrust_of_one():
    answer = Waterjet(power=400e3, engines=2, nozzle_diameter=0.13).full_throttle(inflow(10 / KNOT))
    assert answer.thrust == approx(2 * 8467, abs=4)


def test_a_jet_takes_an_eighth_of_its_power_at_half_its_rpm():
    """At rest, thrust goes as power to the 2/3: a quarter of it needs an eighth of the power."""
    jet = Waterjet(power=200e3, nozzle_diameter=0.13, rated_rpm=6000)
    answer = jet.part_throttle(inflow(0), np.array(11_807 / 4))
    assert (answer.shaft_power, answer.rpm) == approx((25e3, 3000), rel=1e-3)


def test_a_hull_gets_less_than_its_shafts_open_water_thrust():
    """Gawn's K_T is 0.13754 at J = 1, and 7% of the thrust is spent on the hull's own suction."""
    parts = {"diameter": 0.5, "pitch": 0.6, "gear_ratio": 2, "area_ratio": 0.55}
    twins = Shaft(power=300e3, engines=2, rated_rpm=3000, **parts)
    open_water_thrust = 1025 * 20**2 * 0.5**4 * 0.13754
    answer = twins.part_throttle(inflow(10 / KNOT), np.array(2 * 0.93 * open_water_thrust))
    assert answer.rpm == approx(20 * 60 * 2, rel=1e-4)


def test_the_books_best_jet():
    """With k = 0.15 and 2 g h / V² = 0.05, the efficiency at V_j / V = 1.42 is 0.61."""
    thrust = equations.jet_thrust(1.42, 1.0, 1.0, 1.0)
    assert thrust / (equations.jet_power(1.42, 1.0, 1.0, 1.0, 0.15) + 1.42 * 0.025) == approx(
        0.61, abs=0.005
    )


def test_a_diesel_at_half_load():
    """215 g/kWh at 0.84 kg/l, times the IMO's 1.03875 / 1.025."""
    flow = Shaft(power=200e3).at(np.array(1.0), np.array(0.5), np.array(0.8)).fuel_flow
    assert flow * 3.6e6 == approx(100 * 0.215 / 0.84 * 1.03875 / 1.025)


def test_a_given_flow_at_full_throttle_sets_the_level():
    engine = Outboard(power=100e3, fuel_flow=1e-5, fuel_capacity=0.2)
    answer = engine.at(np.array(1.0), np.array(0.5), np.array(0.75))
    assert (answer.fuel_flow, answer.endurance) == approx((0.55e-5, 0.2 / 0.55e-5))


def test_the_names_that_people_use():
    found = [
        planing.drive(name, power=1e5).name for name in ("Stern drive", "I/O", "jet", "inboard")
    ]
    assert found == ["sterndrive", "sterndrive", "waterjet", "shaft"]
