"""Hulls with an afterbody: on the models that were measured, and through a take-off."""

import json
import pickle
from pathlib import Path

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import G

INCH, FRESH = 0.0254, planing.Water.fresh()
AFTERBODY = planing.Afterbody(length=2.4, step_height=0.06, keel_angle_deg=7, stern_beam=0.3)
HULL = planing.Hull(beam=1.05, deadrise_deg=20, length=2.9, afterbody=AFTERBODY)
WEIGHT, GETAWAY = 5886.0, 23.0
AMPHIBIAN = {"hull": HULL, "water": FRESH, "weight": WEIGHT, "thrust": 1700, "lcg": 0.25}
AMPHIBIAN |= {"vcg": 0.85, "getaway_speed": GETAWAY, "air_drag": planing.AirDrag(area=0.9)}
TAIL = {"tail_area": 2.0, "tail_arm": 3.8}
ELEVEN_A = planing.Hull(
    beam=17 * INCH,
    deadrise_deg=22.5,
    length=48 * INCH,
    afterbody=planing.Afterbody(length=28 * INCH, step_height=0.56 * INCH, keel_angle_deg=6.5),
)


def takeoff(**changes):
    return planing.takeoff(**{"methods": ["savitsky", "brown"]} | AMPHIBIAN | changes)


def running_free(speed, hull=HULL, **more):
    weight = {"load": WEIGHT, "lcg": 0.25, "vcg": 0.85, "wing": planing.Wing(getaway_speed=GETAWAY)}
    return planing.State(hull=hull, water=FRESH, speed=speed, **weight | more)


def warnings(result):
    return {each.kind: each for each in result.notices if each.severity == "warning"}


def replayed(runs, hull, **condition):
    water = planing.Water(density=runs.density, viscosity=runs.viscosity)
    return planing.State(hull=hull, water=water, speed=runs.speed, load=runs.load, **condition)


@pytest.fixture(scope="module")
def flown():
    return takeoff()


@pytest.fixture(scope="module")
def free():
    return takeoff(trim_deg="free")


def test_float_57b5_trims_as_it_was_measured_to():
    runs = planing.shipped_runs("Parkinson 1939")
    afterbody = planing.Afterbody(
        length=42 * INCH, step_height=0.85 * INCH, keel_angle_deg=7, stern_beam=4 * INCH
    )
    hull = planing.Hull(beam=12 * INCH, deadrise_deg=25, length=52 * INCH, afterbody=afterbody)
    found = planing.estimate(replayed(runs, hull, lcg=runs.lcg, vcg=runs.vcg))
    assert np.mean(abs(found.trim_deg - runs.trim_deg)) < 1.3


def test_hull_11a_has_its_drag_through_the_hump_and_the_band_reaches_it_near_getaway():
    runs = planing.shipped_runs("Parkinson 1933")
    compared = planing.compare(
        replayed(runs, ELEVEN_A, trim_deg=runs.trim_deg + 1), ["savitsky", "brown"]
    )
    found, coefficient = compared.estimate, runs.speed / np.sqrt(G * runs.beam)
    hump, fast = (coefficient >= 2) & (coefficient <= 5), coefficient > 5
    assert np.mean(abs(found.drag / runs.drag - 1)[hump]) < 0.12
    assert (found.high.drag > runs.drag)[fast].all()
    assert warnings(compared)["getaway_drag"].where[fast].all()


@pytest.mark.parametrize("name", ["gott", "schroeder"])
def test_a_method_that_has_the_whole_hulls_runs_does_not_count_the_afterbody_twice(name):
    runs = planing.shipped_runs("Parkinson 1933")
    slow = runs[(runs.trim_deg == 9) & (runs.speed < 5)]
    states = [
        replayed(slow, hull, trim_deg=9)
        for hull in (ELEVEN_A, attrs.evolve(ELEVEN_A, afterbody=None))
    ]
    with_it, without = (planing.evaluate(planing.method(name, tank=runs), each) for each in states)
    assert with_it.drag == approx(without.drag)
    # From the runs of prisms, it needs the afterbody as any other method does.
    with_it, without = (planing.evaluate(name, each) for each in states)
    assert (with_it.draft < 0.95 * without.draft)[0]


def test_your_runs_of_a_whole_hull_correct_the_whole_hull():
    shipped = planing.shipped_runs("Parkinson 1933")
    slow = shipped[shipped.speed < 4.2]
    runs = attrs.evolve(slow, trim_deg=slow.trim_deg + 1, source="mine", length=48 * INCH)
    state = replayed(runs, ELEVEN_A, trim_deg=runs.trim_deg)
    found = planing.estimate(state, ["savitsky"], runs=runs)
    assert np.mean(found.drag / runs.drag) == approx(1, abs=0.04)


@pytest.mark.parametrize("beam", [0.5, 1.05, 2.0])
def test_it_balances_from_rest_to_getaway_with_no_bridge(beam):
    hull = attrs.evolve(HULL, beam=beam)
    found = planing.estimate(running_free(np.linspace(0, 0.94 * GETAWAY, 109), hull))
    assert not found.bridged.any()
    assert ((found.trim_deg > 1) & (found.trim_deg < 12)).all()
    # Nothing jumps: half as large a step in speed makes half as large a step in drag.
    steps = (abs(np.diff(found.drag[::every])).max() for every in (1, 2))
    assert next(steps) < 0.55 * next(steps)
    rest = planing.hydrostatics(hull, water=FRESH, load=WEIGHT, lcg=0.25, vcg=0.85)
    assert (found.trim_deg[0], found.draft[0]) == approx((rest.trim_deg, rest.draft), rel=1e-3)
    assert found.drag[0] == 0
    assert found.drag[1] < 0.002 * WEIGHT


def test_every_force_method_with_a_draft_is_compared_on_the_whole_hull():
    predictions = planing.compare(running_free(7.0)).predictions
    trims = {label: each.trim_deg for label, each in predictions.items() if each.solved}
    assert trims.keys() >= {"savitsky", "brown", "steiner", "sokolov", "strip", "gott", "schroeder"}
    assert list(trims.values()) == approx([9.3] * len(trims), abs=1.5)
    assert predictions["savitsky"].provenance("drag").basis == "derived"
    assert "no step" in predictions["radojcic"].reason
    assert "no draft" in predictions["dtmb"].reason


def test_twin_hulls_and_neighbors_in_an_array_change_nothing():
    alone = planing.estimate(running_free(8.0))
    one = planing.evaluate("savitsky", running_free(8.0))
    twins = planing.evaluate(
        "savitsky", running_free(8.0, attrs.evolve(HULL, hulls=2), load=2 * WEIGHT)
    )
    assert (twins.drag, twins.trim_deg) == approx((2 * one.drag, one.trim_deg))
    swept = planing.sweep(
        running_free(8.0), ["savitsky", "brown"], afterbody_keel_angle_deg=[5, 7, 9]
    )
    trims = swept.comparison.estimate.trim_deg
    assert trims[1] == approx(alone.trim_deg)
    assert (np.diff(trims) > 1).all()


def test_the_studies_of_boats_refuse_a_step():
    state = running_free(20.0, wing=None)
    for study in (planing.top_speed, planing.cruise):
        with pytest.raises(planing.InputError, match="stepped powerboat"):
            study(state, power=60e3)
    with pytest.raises(planing.InputError, match="stepped powerboat"):
        planing.waves(state, significant_height=0.3)


def test_a_free_takeoff_has_the_steady_trims_and_their_time(free):
    steady = planing.estimate(running_free(free.speed[:62]))
    assert free.estimate.trim_deg[:62] == approx(steady.trim_deg, abs=0.25)
    spare = 1700 - 0.5 * 1.225 * 0.9 * free.speed[:62] ** 2 - steady.drag
    seconds = np.trapezoid(WEIGHT / G / spare, free.speed[:62])
    assert free.estimate.times[61] == approx(seconds, rel=0.005)
    assert free.estimate.share_bridged == free.planing_speed == 0


def test_a_pilot_is_free_through_the_hump_and_then_between_the_limits(flown, free):
    trim_deg, hump = flown.estimate.trim_deg, np.argmax(free.estimate.water_drag)
    assert trim_deg[: hump - 3] == approx(free.estimate.trim_deg[: hump - 3], abs=0.01)
    late = flown.speed > 0.65 * GETAWAY
    assert (trim_deg > flown.porpoising_trim_deg)[late].all()
    assert not (trim_deg > flown.sternpost_trim_deg)[late].any()
    assert flown.estimate.distance < free.estimate.distance
    assert warnings(flown).keys() == {"getaway_drag"}
    for held in (4, 7):
        drag = takeoff(trim_deg=held).estimate.water_drag
        assert (flown.estimate.water_drag < 1.01 * drag + 1)[late].all()


def test_the_sternpost_just_touches_at_its_limit(flown):
    speed, limit = flown.speed[35], flown.sternpost_trim_deg[35]
    state = running_free(speed, lcg=None, vcg=None, trim_deg=limit + np.array([-0.4, 0.4]))
    lift = planing.evaluate("savitsky", state).components["afterbody planing"].lift
    assert lift[0] == 0 < lift[1]


def test_a_high_thrust_line_is_a_moment_and_a_lift():
    result = takeoff(trim_deg="free", thrust_line=planing.Thrust(up=1.45))
    speed, trim = result.speed[24], np.radians(result.estimate.trim_deg[24])
    load = WEIGHT * (1 - (speed / GETAWAY) ** 2) - 1700 * np.sin(trim)
    # The same moment, from a weight that is moved forward.
    lcg = 0.25 + 1700 * 0.6 / (load * np.cos(trim))
    steady = planing.estimate(running_free(speed, wing=None, load=load, lcg=lcg))
    assert np.degrees(trim) == approx(steady.trim_deg, abs=0.15)
    assert result.thrust[24] == approx(1700 * np.cos(trim))


def test_the_elevator_holds_a_trim_only_where_it_can(free):
    result = takeoff(trim_deg=5, **TAIL)
    trim_deg, speed = result.estimate.trim_deg, result.speed
    assert trim_deg[:24] == approx(free.estimate.trim_deg[:24], abs=0.5)
    assert trim_deg[55:] == approx(5)
    assert warnings(result)["elevator"].where[27]
    # Where it cannot, the water's moment is all that the tail has.
    water = result.estimate.prediction
    sin, cos = np.sin(np.radians(trim_deg[38])), np.cos(np.radians(trim_deg[38]))
    moment = water.moment[38] - water.lift[38] * (0.25 * cos - 0.85 * sin)
    moment -= water.drag[38] * (0.25 * sin + 0.85 * cos)
    assert moment == approx(0.8 * 0.5 * 1.225 * speed[38] ** 2 * 2.0 * 3.8, rel=0.1)


def test_a_wing_lifts_off_at_the_sternpost_angle_and_has_its_induced_drag():
    wing = planing.Wing(area=12.5, lift_slope=4.8, incidence_deg=9)
    result = takeoff(getaway_speed=None, wing=wing, wing_span=10, air_drag=None, **TAIL)
    sternpost = np.arctan(0.06 / 2.4 + np.tan(np.radians(7)))
    pressure = WEIGHT / (12.5 * 4.8 * (sternpost + np.radians(9)))
    assert result.speed[-1] == approx(np.sqrt(2 * pressure / 1.225), rel=1e-3)
    assert result.air_drag[-1] == approx(WEIGHT**2 / (pressure * np.pi * 100), rel=0.01)


def test_the_band_allows_for_a_fixed_pitch_unless_the_efficiency_does():
    propeller = planing.Propeller(power=75e3, diameter=1.75)
    doubted, known = (takeoff(thrust=each) for each in (propeller, propeller.__call__))
    assert doubted.estimate.distance == known.estimate.distance
    assert doubted.high.distance > 1.1 * known.high.distance
    assert "fixed_pitch" in warnings(doubted)
    assert "fixed_pitch" not in warnings(takeoff(thrust=attrs.evolve(propeller, efficiency=0.5)))


def test_twin_floats_are_two_halves(flown):
    doubled = {"weight": 2 * WEIGHT, "thrust": 3400, "air_drag": planing.AirDrag(area=1.8)}
    assert takeoff(floats=2, **doubled).estimate.distance == approx(flown.estimate.distance)


def test_a_list_is_of_separate_craft_and_too_narrow_a_hull_shows_its_cost(flown):
    result = takeoff(hull=attrs.evolve(HULL, beam=[0.5, 1.05]))
    assert result.estimate.distance[1] == flown.estimate.distance
    assert result.estimate.water_drag.shape == result.speed.shape == (2, len(flown.speed))
    assert result.estimate.distance[0] > 1.02 * flown.estimate.distance
    assert result.high.distance[0] > 1.15 * flown.high.distance
    assert list(warnings(result)["narrow_hull"].where) == [True, False]
    assert len(json.loads(json.dumps(result.to_dict(), allow_nan=False))["estimate"]["time"]) == 2
    assert pickle.loads(pickle.dumps(result)).notices == result.notices


@pytest.mark.parametrize(
    ("slip", "named"),
    [
        ({"lcg": -0.2}, "behind the step"),
        ({"weight": 40_000, "floats": 2, "hull": attrs.evolve(HULL, beam=0.5)}, "would sink"),
        (
            {"hull": attrs.evolve(HULL, afterbody=attrs.evolve(AFTERBODY, step_height=6))},
            "step height",
        ),
    ],
)
def test_a_slip_is_named_first(slip, named):
    assert named in takeoff(**slip).notices[0].text


@pytest.mark.parametrize(
    ("slip", "field"),
    [
        ({"trim_deg": "free", "lcg": None}, "lcg"),
        ({"trim_deg": "free", "hull": attrs.evolve(HULL, afterbody=None)}, "afterbody.length"),
        ({"trim_deg": "loose"}, "trim_deg"),
        ({"tail_area": 2}, "tail_arm"),
        ({"weight": [5000, 6000], "lcg": [0.1, 0.2, 0.3]}, "weight"),
    ],
)
def test_what_is_missing_is_asked_for(slip, field):
    with pytest.raises(planing.InputError) as raised:
        takeoff(**slip)
    assert raised.value.field == field


def test_a_forebody_alone_is_warned_of_its_hump_and_keeps_its_bow_out():
    result = takeoff(hull=attrs.evolve(HULL, afterbody=None))
    assert "no_afterbody" in warnings(result)
    assert np.nanmax(result.estimate.prediction.keel_length) < 1.05 * HULL.length


def test_a_landing_gives_the_load_with_the_rules_lift_and_warns_of_the_sternpost():
    given = {"hull": HULL, "water": FRESH, "weight": WEIGHT, "speed": 22, "sink_speed": 1.5}
    usual, by_the_rule = (
        planing.landing(**given, trim_deg=9, wing_lift=lift, methods=["steiner"])
        for lift in (1, 2 / 3)
    )
    peak = max(each.peak_load_factor for each in by_the_rule.impacts.values())
    assert usual.peak_at_two_thirds_lift == approx(peak)
    assert f"{peak:.2f}" in next(n.text for n in usual.notices if n.kind == "wing_lift")
    assert "sternpost" in warnings(usual)


def test_the_command_sweeps_the_weight_and_writes_offsets_that_read_back(cli):
    rows = cli("takeoff --example amphibian --weight '550, 650 kg' --format csv").out.splitlines()
    assert rows[0].startswith("weight [N],time [s],run [m]")
    light, heavy = (float(row.split(",")[2]) for row in rows[1:])
    assert light < heavy

    Path("again.csv").write_text(cli("hull --example naca-57b5 --format csv").out)
    afterbody = planing.read_hull("again.csv").afterbody
    sizes = afterbody.length, afterbody.step_height, afterbody.stern_beam
    assert sizes == approx((42 * INCH, 0.85 * INCH, 4 * INCH), rel=0.01)
    assert afterbody.sternpost_angle_deg == approx(8.1, abs=0.1)


@pytest.mark.slow
def test_validate_scores_the_models_and_the_takeoffs(cli):
    scores = json.loads(cli("validate --seaplanes --format json").out)
    assert [len(each["measured"]) for each in scores["models"]] == [9, 9, 58, 58]
    cessna = np.array(scores["takeoffs"]["distance"][:3])
    assert scores["takeoffs"]["measured_distance"][:3] == approx(
        0.3048 * np.array([1620, 1135, 805])
    )
    assert cessna[0] / cessna[2] == approx(1620 / 805, rel=0.2)
