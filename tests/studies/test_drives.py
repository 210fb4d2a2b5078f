"""Real boats from brochures: drives, known speeds, fuel and range, and the trials."""

import csv
import re
from pathlib import Path

import attrs
import numpy as np
import pytest
import refit_drives
from pytest import approx

import planing
from planing_drives.calibration import stored

KNOT, HP, INCH, GALLON = 1852 / 3600, 745.69987, 0.0254, 3.785411784e-3
HULL = "--length '19 ft' --overall-beam '8 ft' --weight '3000 lb'"
OUTBOARD = f"{HULL} --power '150 hp' --drive outboard"
PROPELLER = "--diameter '14.25 in' --gear-ratio 2:1 --rated-rpm '5800 rpm'"
BOAT = planing.read_case(
    {"hull": {"length": "19 ft", "overall_beam": "8 ft"}, "state": {"load": "3000 lb", "speed": 1}}
).state


def kinds(data, severity="warning"):
    return {each["kind"] for each in data["notices"] if each["severity"] == severity}


@pytest.fixture(scope="module")
def trials():
    return planing.validate_trials()


@pytest.mark.slow
def test_top_speeds_meet_the_tests_with_each_hull_left_out(trials):
    tested = trials.tested
    assert tested.sum() == 62
    crouch = np.abs(trials.crouch / trials.measured - 1)[tested].mean()
    assert np.abs(trials.error[tested]).mean() < min(0.065, crouch)
    for kind in set(trials.drive):
        assert abs(trials.error[tested & (trials.drive == kind)].mean()) < 0.05
    assert trials.in_range[tested].mean() >= 0.85
    assert not trials.wet_bow[tested].any()
    assert (trials.high / trials.predicted).max() == approx(1.16, abs=0.005)
    assert ((trials.low < trials.measured) & (trials.measured < trials.high))[tested].mean() > 0.8


@pytest.mark.slow
def test_fuel_meets_the_curves_when_planing(trials):
    fuel = trials.fuel
    assert (len(set(fuel.boat)), len(set(fuel.boat[fuel.diesel]))) == (13, 3)
    for engines in (fuel.diesel, ~fuel.diesel):
        assert np.abs(fuel.predicted / fuel.measured - 1)[fuel.planing & engines].mean() < 0.2


@pytest.mark.slow
def test_a_boat_is_scored_as_its_owner_would_type_it(cli, trials):
    place = list(trials.boat).index("Mako 234 CC")
    line = (
        "speed --length '23 ft' --overall-beam '8.42 ft' --transom-deadrise 21 --weight '6770 lb' "
        "--power '2 x 150 hp' --drive outboard --format json"
    )
    # The two differ only by this hull's part in the drive's factor.
    assert cli(line).data["estimate"] == approx(trials.predicted[place], rel=0.005)


@pytest.mark.slow
def test_a_hull_has_no_say_in_its_own_prediction(trials):
    jets = trials.tested & (trials.group == "small jets")
    own, others = jets & (trials.hull == "sx230"), jets & (trials.hull != "sx230")
    # This hull calls for the most thrust of the four, so it is slower without its own say.
    assert np.exp(np.log(trials.factor[others]).mean()) < stored()["factors"]["small jets"]
    boats = refit_drives.stored_boats()
    place = list(boats["hull"]).index("sx230")
    boat = refit_drives.brochure_state({name: values[place] for name, values in boats.items()})
    jet = planing.drive("waterjet", power=boats["power"][place], engines=2)
    assert trials.predicted[own].item() < 0.99 * planing.top_speed(boat, drive=jet).estimate


@pytest.mark.slow
def test_the_stored_calibration_is_the_fit():
    fit = refit_drives.fitted()
    assert fit["factors"] == approx(stored()["factors"], abs=2e-4), "Run: python docs/generate.py"
    assert fit["least_hump_margins"] == stored()["least_hump_margins"]
    assert fit["scatter"] == approx(stored()["scatter"], abs=2e-4)


def test_an_ordinary_outboard_gets_a_clean_answer(cli):
    data = cli("speed --example outboard --format json").data
    assert not kinds(data)
    assert {"brochure", "lcg", "installation"} <= kinds(data, "assumption")
    assert 2.4 < data["comparison"]["estimate"]["trim_deg"] < 4


def test_the_band_narrows_with_what_is_known(cli):
    def width(flags):
        data = cli(f"speed {HULL} --power '150 hp' {flags} --format json").data
        return data["high"] / data["low"]

    propeller = f"--drive outboard {PROPELLER} --pitch '19 in'"
    widths = [width(f) for f in ("", "--drive outboard", propeller, "--known-speed '41 kn'")]
    assert widths == sorted(set(widths), reverse=True)


def test_a_known_speed_is_reproduced_and_carried_over():
    known = {"known_speed": 17.0, "known_power": 90 * HP, "known_load": BOAT.load}
    drive = planing.drive("outboard", power=np.array([90, 115, 90]) * HP)
    loads = attrs.evolve(BOAT, load=BOAT.load * np.array([1, 1, 1.2]))
    same, stronger, heavier = planing.top_speed(loads, drive=drive, **known).estimate
    assert same == approx(17.0, rel=1e-5)
    # Between speed going as the power, and as its cube root.
    assert (115 / 90) ** (1 / 3) < stronger / same < 115 / 90
    assert heavier < same


def test_an_impossible_known_speed_is_named(cli):
    assert "which is impossible" in cli(f"speed {OUTBOARD} --known-speed '75 kn'").text


def test_a_known_speed_that_the_propeller_could_not_give_is_named(cli):
    """At 5800 rpm, 17 in would screw 40.6 kn through a solid."""
    flags = f"{PROPELLER} --pitch '17 in' --known-speed '41.5 kn'"
    assert (
        "Are the pitch, the gear ratio and the rpm right?" in cli(f"cruise {OUTBOARD} {flags}").text
    )


@pytest.mark.parametrize(
    "flags",
    [
        "--weight '3000 lb' --power '150, 200 hp'",
        "--weight '4000, 3000 lb' --power '150 hp'",
        f"--weight '3000 lb' --power '150 hp' {PROPELLER} --pitch '19, 17 in'",
    ],
)
def test_a_known_speed_is_that_of_the_first_boat_in_a_list(cli, flags):
    hull = "--length '19 ft' --overall-beam '8 ft' --drive outboard"
    data = cli(f"speed {hull} {flags} --known-speed '35 kn' --format json").data
    first, second = np.array(data["estimate"]) / KNOT
    assert first == approx(35, rel=1e-4)
    assert second > 35.5
    assert "known_boat" in kinds(data, "assumption")


def test_a_speed_off_the_plane_is_no_guide_to_a_planing_one(cli):
    data = cli(f"speed {OUTBOARD} --known-speed 6.5kn --known-power 9.9hp --format json").data
    assert "known_speed_too_slow" in kinds(data)
    assert data["low"] < cli(f"speed {OUTBOARD} --format json").data["estimate"] < data["high"]


def test_a_heavy_diesel_boat_that_planes_is_not_warned_of_the_hump(cli):
    """The Hatteras GT54 made 41.3 kn. With a third of its power it would not plane."""
    boat = "--length 54ft --overall-beam 17.25ft --weight 83090lb --drive shaft --format json"
    data = cli(f"cruise {boat} --power '2 x 1600 hp'").data
    assert not kinds(data)
    assert data["best_speed"] > 20 * KNOT
    assert kinds(cli(f"speed {boat} --power '2 x 530 hp'").data) & {"stuck_at_hump", "never_planes"}


def test_the_usual_rpm_follows_the_fuel(cli):
    def rpm(fuel):
        return cli(f"speed {HULL} --power 250hp --drive shaft --fuel {fuel} --format json").data

    assert (rpm("petrol")["rpm"], rpm("diesel")["rpm"]) == approx((5000, 2300), rel=1e-3)
    assert "drive_out_of_range" in kinds(rpm("petrol"))


def test_a_steep_pitch_that_is_found_gives_the_same_when_it_is_given():
    parts = {"power": 200 * HP, "diameter": 14 * INCH, "gear_ratio": 2.08}
    found = planing.top_speed(BOAT, drive=planing.drive("outboard", **parts))
    assert found.suitable_pitch > 1.4 * parts["diameter"]
    assert "drive_out_of_range" not in {each.kind for each in found.notices}
    given = planing.drive("outboard", pitch=found.suitable_pitch, **parts)
    assert planing.top_speed(BOAT, drive=given).estimate == approx(found.estimate, rel=1e-4)


def test_a_skeg_is_added_to_the_drives_own_appendages(cli):
    bare, with_a_skeg = (
        cli(f"speed {OUTBOARD} {flags} --format json").data["estimate"]
        for flags in ("", "--addon 'skeg: wetted_area=0.3'")
    )
    assert with_a_skeg < bare


def test_the_suitable_pitch_lets_the_engine_just_reach_its_rpm():
    def top(pitch):
        parts = {"diameter": 14.25 * INCH, "gear_ratio": 2, "rated_rpm": 5800, "series": "gawn"}
        return planing.top_speed(
            BOAT, drive=planing.drive("outboard", power=150 * HP, pitch=pitch, **parts)
        )

    first = top(np.array([15, 23]) * INCH)
    heard = {notice.kind: notice.where.tolist() for notice in first.notices}
    assert heard["too_little_pitch"] == [True, False]
    assert heard["too_much_pitch"] == [False, True]
    assert first.slip == approx(1 - first.estimate / (first.rpm / 120 * np.array([15, 23]) * INCH))
    suited = top(top(None).suitable_pitch)
    assert suited.rpm == approx(5800, rel=0.002)
    assert suited.estimate > first.estimate.max()
    assert first.suitable_pitch == approx(suited.suitable_pitch, rel=0.08)


def test_a_tested_propeller_turns_as_reported(cli):
    """The Sportsman Masters 247 made 44.2 kn at 5800 rpm on 15.25 × 18 in, through 1.75:1."""
    line = (
        "speed --length '24.33 ft' --overall-beam '8.42 ft' --weight '4591 lb' --power '300 hp' "
        "--drive outboard --diameter '15.25 in' --pitch '18 in' --gear-ratio 1.75 --format json"
    )
    data = cli(line).data
    assert (data["estimate"] / KNOT, data["rpm"]) == approx((44.2, 5800), rel=0.05)


def test_from_a_power_alone_the_efficiency_is_one_number():
    top = planing.top_speed(BOAT, power=[85e3, 112e3])
    assert isinstance(top.efficiency, float)
    assert (top.speeds | {"mine": 1}).keys() == {*top.speeds.copy(), "mine"}


def test_an_efficiency_keeps_its_meaning_and_adds_nothing():
    top = planing.top_speed(BOAT, power=100e3, efficiency=0.55)
    assert top.comparison.state.air_drag is None
    assert not top.comparison.state.addons
    assert top.comparison.estimate.effective_power == approx(55e3, rel=1e-5)


def test_the_users_own_air_drag_and_appendages_stay(cli):
    own = "--set air_drag.area=1 --addon 'gear-case: diameter=0.1'"
    state = cli(f"speed {OUTBOARD} {own} --format json").data["comparison"]["state"]
    assert (state["air_drag"]["area"], len(state["addons"])) == (1, 1)


def test_compare_needs_the_engines_power_at_top_speed(cli):
    top = cli(f"speed {OUTBOARD} --format json").data["estimate"]
    for command in ("compare", "sweep"):
        data = cli(f"{command} {OUTBOARD} --speed '0, {top}' --format json").data
        assert data["estimate"]["shaft_power"] == approx([0, 150 * HP], rel=1e-4)


def test_a_cruise_runs_from_rest_to_full_throttle(cli):
    data = cli(f"cruise {OUTBOARD} --fuel-capacity '45 gal' --format json").data
    speed, flow = np.array(data["speed"]), np.array(data["fuel_flow"])
    assert (speed[0], speed[-1]) == (0, data["top_speed"]["estimate"])
    assert (data["rpm"][-1], data["shaft_power"][-1]) == approx((5800, 150 * HP), rel=1e-4)
    # 330 g/kWh, at 0.74 kg/l.
    assert flow[-1] * 3.6e6 == approx(150 * HP / 1e3 * 0.330 / 0.74, rel=1e-4)
    assert data["range"] == approx(45 * GALLON / flow * speed)
    assert (np.diff(flow) > 0).all()
    assert data["bridged"][:3] == [True, True, False]
    assert data["best_range"] >= max(np.array(data["range"])[speed > 9])


def test_a_cruise_never_takes_more_than_the_engine_has(cli):
    data = cli(f"cruise {OUTBOARD} --speed '30, 43 kn' --format json").data
    assert (data["shaft_power"][1], data["rpm"][1]) == approx((150 * HP, 5800), rel=1e-4)


def test_a_boat_that_sticks_at_the_hump_has_no_best_cruise(cli):
    data = cli(f"cruise {HULL} --power '25 hp' --drive outboard --format json").data
    assert (data["best_speed"], "stuck_at_hump" in kinds(data)) == (None, True)


def test_a_cruise_at_one_speed(cli):
    assert cli(f"cruise {OUTBOARD} --speed '25 kn' --format json").data["speed"] == approx(
        [25 * KNOT]
    )


def test_a_battery_has_its_motors_losses_and_a_run_time(cli):
    line = f"cruise {HULL} --power '80 kW' --drive outboard --battery '40 kWh'"
    data = cli(f"{line} --format json").data
    assert data["battery_power"][-1] == approx(80e3 / 0.9, rel=1e-4)
    assert data["endurance"][-1] == approx(3600 * 40 * 0.9 / 80, rel=1e-4)
    assert set(data["fuel_flow"]) == {None}
    assert "run time" in cli(line).text


@pytest.mark.slow
def test_a_cruise_as_csv_and_as_a_picture(cli):
    ran = cli(f"cruise {OUTBOARD} --speed '5, 20, 90 kn' --format csv --plot cruise.svg")
    rows = list(csv.DictReader(ran.out.splitlines()))
    assert [bool(row["fuel_flow [L/h]"]) for row in rows] == [True, True, False]
    assert "beyond the likely top speed" in ran.err
    assert "best cruise" in Path("cruise.svg").read_text("utf-8")


def test_a_boat_that_could_plane_if_helped_over_is_not_told_that_it_never_would(cli):
    data = cli("speed --example outboard --power 60hp --lcg 4.5ft --format json").data
    assert "stuck_at_hump" in kinds(data)
    assert "never_planes" not in kinds(data)


def test_a_model_is_told_that_no_such_boat_was_tested(cli):
    line = "speed --length 42in --beam 11in --deadrise 20 --weight 5kg --power 2200W --format json"
    assert "drive_out_of_range" in kinds(cli(line).data)


def test_a_pod_says_whose_calibration_it_has(cli):
    line = "speed --length '42 ft' --overall-beam '13 ft' --weight '11 t' --power '2 x 435 hp'"
    assert "tests of inboard diesels" in cli(f"{line} --drive pods --details").text


def test_an_assumed_lcg_rules_at_the_hump_and_hands_over_smoothly():
    speed = np.geomspace(3, 26, 433)  # steps of half a percent
    assumed = planing.compare(attrs.evolve(BOAT, speed=speed)).estimate
    given = planing.compare(attrs.evolve(BOAT, speed=speed[:40], lcg_assumed=False)).estimate
    assert assumed.drag[:40] == approx(given.drag)
    assert np.abs(np.diff(np.log(assumed.drag[20:]))).max() < 0.015
    assert assumed.trim_deg[speed > 12] == approx(3.25, abs=0.85)


def test_the_drag_at_low_speed_is_the_notes():
    from planing._estimate.low_speed import low_speed_drag

    hull = planing.Hull(beam=2, deadrise_deg=19, length=5.6)
    speed = 3.2765 * np.array([0.25, 0.5, 0.75, 1])
    state = planing.State(
        hull=hull, water=planing.Water.sea(15), speed=speed, load=13_200, lcg=2, vcg=0.55
    )
    drag = low_speed_drag(state, np.array(3.2765), np.array(1100.0))
    assert drag == approx([50.27, 223.61, 559.85, 1100], rel=2e-3)
    twins = attrs.evolve(state, hull=attrs.evolve(hull, hulls=2), load=2 * state.load)
    assert low_speed_drag(twins, np.array(3.2765), np.array(2200.0)) == approx(2 * drag)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (f"--drive outboard {PROPELLER} --pitch '480 in'", "pitch is 33.7 times the diameter"),
        (f"--drive outboard {PROPELLER} --pitch 19", "Check its unit"),
        (
            "--drive outboard --diameter 14.25 --pitch 19 --gear-ratio 2",
            "a bare number is in meters",
        ),
        ("--drive outboard --pitch '19 in'", "needs its diameter and gear ratio"),
        ("--drive shaft --fuel diesel --battery '30 kWh'", "makes the drive electric"),
        ("--drive outboard --battery 30", "Give its unit"),
        ("--drive outboard --battery '100 Ah'", "volts times amp-hours"),
        ("--drive outboard --fuel-capacity 45", "weigh more than the boat"),
        ("--drive outboard --fuel-flow '130 gal/h'", "times what such an engine burns"),
        ("--drive waterjet --pitch '19 in'", "'waterjet' has no pitch"),
        ("--pitch '19 in'", "belongs to a drive"),
        ("--drive outbord", "Did you mean 'outboard'"),
        ("--engines 1.5", "no whole number"),
        ("--known-power '90 hp'", "goes with a known speed"),
        ("--known-speed '40 kn' --efficiency 0.5", "one or the other"),
        (f"--drive outboard {PROPELLER} --pitch '13 in' --known-speed '60 kn'", "cannot reach"),
    ],
)
def test_bad_input_is_named(cli, flags, words):
    ran = cli(f"cruise {HULL} --power '150 hp' {flags}")
    assert (ran.status, ran.out) == (2, "")
    assert words in ran.err


@pytest.mark.slow
def test_the_trials_page(cli):
    assert "Crouch's error" in cli("validate --trials --plot trials.png").text
    assert Path("trials.png").stat().st_size > 10_000


def test_a_pitch_is_in_inches_where_a_hull_is_in_feet(cli):
    text = cli(f"speed {OUTBOARD} {PROPELLER} --pitch '17 in' --units 'us, mph'").text
    assert "diameter 14.25 in, pitch 17 in" in text
    assert re.search(r"Suitable pitch [\d.]+ in ", text)
