"""What owners and builders ask of an engine and its propeller."""

import numpy as np
import pytest
from pytest import approx

KNOT, MPH, HP, INCH = 1852 / 3600, 0.44704, 745.69987, 0.0254
SKIFF = (
    "--length 16ft --overall-beam 82in --weight 1900lb --power 75hp --drive outboard "
    "--diameter 13in --pitch '16, 18 in' --gear-ratio 2:1 --rated-rpm 5500"
)
PILOT = (
    "--beam 3 --deadrise 20 --length 10.3 --weight 8.5t --lcg 3.9 --vcg 1.05 --water sea "
    "--power '2 x 440 hp' --drive shaft"
)
RUNABOUT = "--length 20ft --overall-beam 8ft --weight 3000lb"


@pytest.fixture
def ran(cli):
    return lambda line: cli(f"{line} --format json").data


def warned(data):
    return {each["kind"] for each in data["notices"] if each["severity"] == "warning"}


def test_a_known_speed_at_the_hump_comes_back(ran):
    boat = "--length 8.44 --overall-beam 2.84 --deadrise 21 --weight 3348kg --power 183kW"
    data = ran(f"speed {boat} --drive outboard --known-speed 17kn")
    assert data["estimate"] == approx(17 * KNOT, rel=1e-4)


def test_a_run_on_the_rpm_limit_promises_no_gain_and_asks_for_the_rpm(ran):
    data = ran(f"speed {SKIFF} --known-speed 39.5mph")
    (known, other), widths = data["estimate"], np.divide(data["high"], data["low"])
    assert known == approx(39.5 * MPH)
    assert other < known
    assert widths[0] < 1.08 < 1.2 < widths[1]
    assert "known_speed_on_the_limit" in warned(data)


@pytest.mark.parametrize("rpm", [5000, 5400, 5800])
def test_a_known_rpm_comes_back_with_its_speed(ran, rpm):
    data = ran(f"speed {SKIFF} --known-speed 35mph --known-rpm {rpm}")
    assert (data["estimate"][0], data["rpm"][0]) == approx((35 * MPH, rpm), rel=1e-3)
    assert data["slip"][0] == approx(1 - 35 * MPH / (rpm / 120 * 16 * INCH), abs=1e-3)
    # The makers' rule is 150 to 200 rpm for each inch of pitch.
    assert 200 < rpm - data["rpm"][1] < 650
    assert "known_speed_on_the_limit" not in warned(data)


@pytest.mark.parametrize("drive", ["outboard", "shaft", "waterjet"])
def test_a_known_rpm_without_a_propeller_ends_the_cruise(ran, drive):
    data = ran(
        f"cruise {RUNABOUT} --power 200hp --drive {drive} --known-speed 40kn --known-rpm 4321"
    )
    assert (data["speed"][-1], data["rpm"][-1]) == approx((40 * KNOT, 4321), rel=1e-3)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--known-rpm 5400", "goes with a known speed"),
        ("--known-speed 38mph --known-rpm 2700", "and not the propeller's"),
        ("--known-speed 38mph --known-rpm 54", "--known-rpm is 54"),
        ("--known-speed 55mph", "cannot reach the known speed"),
    ],
)
def test_an_impossible_run_is_named(cli, flags, words):
    refused = cli(f"speed {SKIFF} {flags}")
    assert (refused.status, words in " ".join(refused.err.split())) == (2, True)


@pytest.mark.parametrize("boat", [PILOT, f"{RUNABOUT} --power 150hp --drive outboard"])
def test_the_propeller_that_was_sized_gives_the_same_speed_when_it_is_given(ran, boat):
    sized = ran(f"speed {boat}")
    flags = " ".join(f"--{n.replace('_', '-')} {v}" for n, v in sized["propeller"].items())
    given = ran(f"speed {boat} {flags}")
    # The appendages then go by its diameter, and not by the usual one.
    assert (given["estimate"], given["rpm"]) == approx((sized["estimate"], sized["rpm"]), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    "weather", ["--addon 'head-seas: significant_height=1.25'", "--head-wind 15"]
)
def test_the_propeller_is_sized_and_the_speed_is_known_on_a_calm_day(ran, weather):
    calm, rough = ran(f"speed {PILOT}"), ran(f"speed {PILOT} {weather}")
    assert rough["propeller"] == approx(calm["propeller"])
    assert rough["rpm"] < 0.97 * calm["rpm"]
    assert ran(f"speed {PILOT} {weather} --known-speed 34kn")["estimate"] < 33 * KNOT


@pytest.mark.parametrize("weight", ["7.4t", "2t"])
def test_neither_speed_nor_band_passes_zero_slip(ran, weight):
    propeller = "--diameter 24in --pitch 31in --gear-ratio 1.75 --rated-rpm 2800"
    data = ran(f"speed {PILOT} {propeller} --weight {weight}")
    assert data["estimate"] < data["high"] == approx(31 * INCH * 2800 / 60 / 1.75)


def test_a_cavitating_propeller_gains_nothing(ran):
    data = ran(f"speed {PILOT} --diameter '18, 20, 24 in' --gear-ratio 2 --rated-rpm 2800")
    assert data["estimate"] == sorted(data["estimate"])
    assert "cavitation" in warned(data)


@pytest.mark.parametrize(
    ("flags", "is_idle"),
    [
        ("--blades 5", True),
        ("--blades 4", False),
        ("--blades 4 --set engine.area_ratio=0.6", True),
        ("--blades 5 --set engine.series=wageningen-b", False),
        ("--set engine.motor_efficiency=0.8", True),
    ],
)
def test_an_input_with_no_effect_is_named(ran, flags, is_idle):
    data = ran(f"compare {RUNABOUT} --speed 30kn --drive outboard {flags}")
    assert ("no_effect" in warned(data)) == is_idle


def test_a_large_jet_is_a_diesel_and_planes(ran):
    """The Talaria 43 made 31.3 kn, on 58 gallons an hour."""
    boat = "--length 43.75ft --overall-beam 14.5ft --weight 34030lb --power '2 x 550 hp'"
    data = ran(f"cruise {boat} --drive waterjet")
    assert data["speed"][-1] == approx(31.3 * KNOT, rel=0.15)
    assert (data["rpm"][-1], data["fuel_flow"][-1] * 3.6e6) == approx((2800, 219.6), rel=0.1)


def test_small_and_large_jets_in_one_list_each_have_their_own_engine(ran):
    boats = "--length '6, 14' --beam '2.1, 3.3' --deadrise 19 --weight '1.6, 14 t'"
    assert ran(f"speed {boats} --power '250, 1200 hp' --drive waterjet")["rpm"] == approx(
        [7500, 2800], rel=1e-3
    )


@pytest.mark.slow
@pytest.mark.parametrize("drive", ["outboard", "shaft", "waterjet"])
def test_the_power_that_a_speed_needs_gives_that_speed(ran, drive):
    needed = ran(f"compare {RUNABOUT} --speed '30, 45 mph' --drive {drive}")["estimate"]
    powers = ",".join(map(str, needed["shaft_power"]))
    data = ran(f"speed {RUNABOUT} --power {powers} --drive {drive}")
    assert data["estimate"] == approx([30 * MPH, 45 * MPH], rel=1e-3)


@pytest.mark.parametrize("engine", ["--drive shaft", "--efficiency 0.5"])
def test_a_speed_beyond_the_engine_is_warned_of(ran, engine):
    boat = PILOT.removesuffix("--drive shaft")
    data = ran(f"compare {boat} {engine} --speed '25, 45 kn'")
    beyond = [each["where"] for each in data["notices"] if each["kind"] == "beyond_top_speed"]
    assert beyond == [[False, True]]


def test_the_lowest_planing_speed_rises_with_the_hump(ran):
    data = ran(f"speed {RUNABOUT} --power '150, 150, 15 hp' --drive outboard --lcg '7, 4, 7 ft'")
    usual, stern_heavy, underpowered = data["lowest_planing_speed"]
    assert usual == approx(2 * np.sqrt(9.80665 * np.cbrt(3000 * 0.45359237 / 999.1)), rel=1e-3)
    assert stern_heavy > 1.15 * usual
    assert underpowered is None


def test_a_cruise_by_rpm(ran, cli):
    data = ran("cruise --example outboard --at-rpm '2000, 4000, 5800, 7000'")
    assert data["rpm"][:3] == approx([2000, 4000, 5800], rel=2e-3)
    assert (data["speed"][2], data["speed"][3]) == (approx(data["top_speed"]["estimate"]), None)
    assert "beyond_top_speed" in warned(data)
    assert "rated at 4000 rpm. For rows at rpm" in cli("cruise --example outboard --rpm 4000").text


def test_an_engine_as_its_maker_prints_it(ran):
    line = f"speed {RUNABOUT} --power 150hp --drive outboard --diameter 14in --pitch 19in"
    printed = ran(f"{line} --rated-rpm 5500-6000 --gear-ratio 1:2")
    assert printed["estimate"] == ran(f"{line} --rated-rpm 6000 --gear-ratio 2")["estimate"]
    assert any("Is the gear ratio 1:2 a reduction" in each["text"] for each in printed["notices"])


def test_a_cruise_at_two_weights_is_each_boats_own(ran, cli):
    line = "cruise --example outboard --weight"
    both, heavy = ran(f"{line} '3000, 3600 lb'"), ran(f"{line} 3600lb")
    for name in ("speed", "rpm", "range", "best_speed", "best_range"):
        assert both[name][1] == approx(heavy[name], rel=1e-5)
    assert "Load 3600 lb" in cli(f"{line} '3000, 3600 lb'").text
    assert len(cli(f"{line} '3000, 3600 lb' --format csv").out.splitlines()) == 1 + 2 * 13
