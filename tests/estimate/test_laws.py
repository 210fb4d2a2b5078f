"""Laws on the answers that users read, for ordinary boats with any drive."""

import attrs
import fit_wet_bow
import numpy as np
import pytest
import trends
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import planing
from planing._model import rules_of_thumb

G, KNOT, HP, POUND = 9.80665, 1852 / 3600, 745.69987, 0.45359237 * 9.80665
# Each example is a list of boats, since one call on many costs little more than on one.
SEEDS, FEW = st.integers(0, 2**32), settings(max_examples=2)
ANY_DRIVE = pytest.mark.parametrize("drive", [*trends.DRIVES, "usual"])
STEPS = np.arange(12)[:, None]


def top_speed(boats, power, drive, **known):
    return planing.top_speed(boats, drive=planing.drive(drive, power=power), **known)


@pytest.mark.slow
@ANY_DRIVE
@FEW
@given(seed=SEEDS, lcg_assumed=st.booleans())
def test_more_power_is_never_slower(drive, seed, lcg_assumed):
    boats, power = trends.from_brochures(4, seed)
    boats = attrs.evolve(boats, lcg_assumed=lcg_assumed)
    speeds = top_speed(boats, 0.1 * power * 1.28**STEPS, drive).estimate
    assert (np.diff(speeds, axis=0) > 0).all()


@pytest.mark.parametrize("drive", ["outboard", "shaft"])
@FEW
@given(seed=SEEDS)
def test_more_power_is_never_slower_on_the_same_propeller(drive, seed):
    boats, power = trends.from_brochures(4, seed)
    propeller = top_speed(boats, power, drive).propeller
    engines = planing.drive(drive, power=0.3 * power * 1.2**STEPS, **propeller)
    speeds = planing.top_speed(boats, drive=engines).estimate
    assert (np.diff(np.log(speeds), axis=0) > -1e-5).all()
    assert speeds[-1] == approx(speeds[-2], rel=1e-5)  # on the rpm limit


@ANY_DRIVE
@FEW
@given(seed=SEEDS)
def test_with_no_lcg_more_weight_always_costs_speed(drive, seed):
    boats, power = trends.from_brochures(4, seed)
    loaded = attrs.evolve(boats, load=0.75 * boats.load * 1.05**STEPS)
    assert (np.diff(top_speed(loaded, power, drive).estimate, axis=0) < 0).all()


@pytest.mark.slow
@ANY_DRIVE
@FEW
@given(seed=SEEDS)
def test_a_known_speed_comes_back_or_is_refused_with_the_reason(drive, seed):
    boats, power = trends.from_brochures(3, seed)
    known = 0.8 * 1.2**STEPS * np.sqrt(G * np.cbrt(boats.load / (boats.water.density * G)))
    top = top_speed(boats, power, drive, known_speed=known)
    refused = np.isnan(top.estimate)
    assert top.estimate[~refused] == approx(known[~refused], rel=1e-3)
    assert all("lies on the hump" in reason for reason in top.reason[refused])
    assert not refused[-2:].any()


def test_drag_and_trim_have_no_kinks():
    for name, swept in trends.sweeps(400, seed=7).items():
        estimate = planing.estimate(swept)
        for found in map(trends.kink, (estimate.drag, estimate.trim_deg)):
            assert np.mean(found > 0.05) <= 0.1, name
            assert np.mean(found > 0.1) <= 0.01, name


@pytest.mark.slow
@pytest.mark.parametrize("drive", ["outboard", "shaft", "waterjet"])
def test_top_speed_and_range_have_no_kinks_on_the_plane(drive):
    """A boat that falls off the plane does lose speed abruptly, so those are left out."""
    for name, (boats, power) in trends.powered_sweeps(6, seed=3).items():
        speed, best_range = trends.speed_and_range(boats, power, drive)
        froude = speed / np.sqrt(G * np.cbrt(boats.load / (boats.water.density * G)))
        planes = (froude > 2.5).all(axis=0)
        assert planes.sum() >= 3
        assert max(trends.kink(each)[planes].max() for each in (speed, best_range)) < 0.1, name


def test_a_kink_is_measured_as_the_second_difference():
    assert trends.kink(np.exp([[0, 0], [0.1, 0.1], [0.2, 0.27]])) == approx([0, 0.07])


def test_weight_that_moves_forward_opens_no_hole_in_the_hump():
    hull = planing.Hull(beam=3, deadrise_deg=20, length=10.3)
    lcg = np.arange(4.3, 5.41, 0.05)
    boat = planing.State(
        hull=hull, water=planing.Water.sea(15), speed=16 * KNOT, load=8500 * G, lcg=lcg, vcg=1.05
    )
    drag = planing.estimate(boat).drag
    assert abs(np.diff(np.log(drag))).max() < 0.02
    assert drag.min() > 0.97 * drag[0]


def test_a_take_offs_drag_has_no_spike(cli):
    data = cli("takeoff --example floatplane --weight 1400kg --format json").data
    speed, drag = np.array(data["speed"]), np.array(data["estimate"]["water_drag"], float)
    planing_speeds = np.arange(data["planing_speed"], 0.8 * speed[-1], 0.25)
    assert trends.kink(np.interp(planing_speeds, speed, drag)) < 0.03


def test_a_runabout_loses_speed_steadily_to_weight_and_dead_rise():
    def speeds(load, deadrise):
        hull = {"length": "19 ft", "overall_beam": "8 ft", "deadrise": deadrise}
        engine = {"power": "115 hp", "drive": "outboard"}
        case = {"hull": hull, "state": {"load": load}, "engine": engine}
        return planing.read_case(case).top_speed().estimate

    for costs in (
        -np.diff(speeds("2400, 3300, 4200 lb", 18)),
        -np.diff(speeds("2900 lb", [12, 18, 24])),
    ):
        assert costs.max() < 3 * costs.min()


def test_the_wet_bow_allowance_is_the_fit_to_radojcic():
    stored = *rules_of_thumb.WET_BOW_KEELS, rules_of_thumb.WET_BOW_CENTERS[0]
    assert fit_wet_bow.fitted() == approx([*stored, rules_of_thumb.WET_BOW_DRAG], abs=0.006)


def test_a_heavy_boat_with_no_lcg_is_not_trimmed_down_into_a_second_hump():
    hull = planing.Hull(beam=4.56, deadrise_deg=16.5, length=16.8)
    speed = np.linspace(3.5, 5.5, 9) * np.sqrt(G * 3.9)
    weight = {"load": 1026 * G * 3.9**3, "lcg": 0.36 * 16.8, "vcg": 1.14, "lcg_assumed": True}
    estimate = planing.estimate(
        planing.State(hull=hull, water=planing.Water.sea(15), speed=speed, **weight)
    )
    assert estimate.state.lcg.max() < 0.4 * 16.8
    assert (np.diff(estimate.effective_power) > 0.02 * estimate.effective_power[1:]).all()
