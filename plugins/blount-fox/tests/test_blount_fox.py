"""The factor against separately computed values, and the method against Savitsky and a tank."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import G
from planing_blount_fox import equations

WATER = planing.Water(density=1000, viscosity=1e-6)
FROUDES = np.array([1, 1.5, 2, 3, 4])
FACTORS = {
    1.0: [0.5488, 1.0982, 1.0853, 1.0024, 0.9834],
    1.5: [0.7780, 1.3210, 1.1981, 1.0217, 0.9863],
    2.0: [1.2022, 1.6155, 1.3374, 1.0447, 0.9896],
}


def boat(froude, lcg=4.5, **hull):
    """It displaces 8 m³ on a beam of 3 m."""
    return planing.State(
        hull=planing.Hull(**{"beam": 3, "deadrise_deg": 15} | hull),
        water=WATER,
        speed=froude * np.sqrt(2 * G),
        load=8000 * G,
        lcg=lcg,
        vcg=0.8,
    )


def broken(prediction):
    return {each.limit.quantity for each in prediction.broken_limits}


@pytest.mark.parametrize("ratio", FACTORS)
def test_factor(ratio):
    assert equations.hump_factor(ratio, FROUDES) == approx(FACTORS[ratio], abs=5e-5)


@pytest.mark.parametrize(
    ("ratio", "peak", "at"), [(1.0, 1.112, 1.66), (1.5, 1.321, 1.48), (2.0, 1.651, 1.35)]
)
def test_peak(ratio, peak, at):
    froudes = np.linspace(1, 2, 1001)
    factors = equations.hump_factor(ratio, froudes)
    assert factors.max() == approx(peak, abs=5e-4)
    assert froudes[factors.argmax()] == approx(at, abs=5e-3)


def test_factor_is_neither_floored_nor_capped():
    assert equations.hump_factor(1.78, 1) < 1 < equations.hump_factor(1.80, 1)
    assert equations.hump_factor(1.5, 20) == approx(0.98)
    assert equations.hump_factor(3, np.linspace(1, 2, 101)).max() == approx(2.7, abs=0.05)


@pytest.mark.parametrize(("options", "k"), [({}, 0.5), ({"k": 1}, 1), ({"k": 0}, 0)])
def test_it_scales_the_whole_drag_and_nothing_else(options, k):
    state = boat(FROUDES, roughness_allowance=0.0004)
    base = planing.evaluate("savitsky", state)
    found = planing.evaluate(planing.method("blount-fox", **options), state)
    assert found.drag / base.drag == approx(1 + k * (np.array(FACTORS[1.5]) - 1), abs=5e-5)
    for name in ("trim_deg", "draft", "wetted_length", "keel_length"):
        assert getattr(found, name) == approx(getattr(base, name))


def test_k_is_a_share():
    with pytest.raises(planing.InputError, match="from 0 to 1"):
        planing.method("blount-fox", k=2)


def test_it_refuses_below_a_froude_number_of_one():
    found = planing.evaluate("blount-fox", boat(np.array([0, 0.5, 0.99, 1])))
    assert list(found.outcome[:3]) == ["not applicable"] * 3
    assert found.solved[3]


def test_savitskys_flags_carry_over():
    found = planing.evaluate("blount-fox", boat(np.array([1.1, 3, 3]), deadrise_deg=[15, 15, 35]))
    assert list(found.in_range) == [False, True, False]
    assert {"speed_coefficient", "deadrise_deg"} <= broken(found)


def test_the_lcg_is_checked_only_with_a_length():
    assert planing.evaluate("blount-fox", boat(4)).in_range
    found = planing.evaluate("blount-fox", boat(4, lcg=3, length=3 / np.array([0.459, 0.461])))
    (flag,) = (each for each in found.broken_limits if each.limit.quantity == "lcg_over_length")
    assert list(flag.where) == [False, True]


def test_it_is_no_second_opinion_on_savitsky():
    assert planing.compare(boat(3), ["savitsky", "blount-fox"]).estimate.independent == 1


def test_power_rises_with_speed_for_a_boat_of_usual_loading():
    power = planing.evaluate("blount-fox", boat(np.linspace(1, 6, 200))).effective_power
    assert power[0] > 0
    assert (np.diff(power) > 0).all()


def test_the_estimate_is_continuous():
    state = boat(np.geomspace(1.001, 4, 1400), length=11)
    tilted = attrs.evolve(state, hull=attrs.evolve(state.hull, deadrise_deg=15.02))
    drag, other = (
        planing.compare(each, ["savitsky", "blount-fox"]).estimate.drag for each in (state, tilted)
    )
    assert abs(np.diff(np.log(drag))).max() < 0.015
    assert other == approx(drag, rel=0.015)


@pytest.mark.parametrize(
    ("source", "speeds", "count", "biases"),
    [
        ("Fridsma 1969", (1, 2), 4, [-14, 31, 9]),
        ("Fridsma 1969", (2.65, 5), 11, [1, 5, 3]),
        ("Fridsma 1971", (1, 2), 8, [-15, 27, 6]),
    ],
)
def test_bias_on_fridsmas_runs(source, speeds, count, biases):
    """The biases are whole percents, from a separate program with its own balance of forces."""
    runs = planing.shipped_runs(source)
    froude = runs.speed / np.sqrt(G * np.cbrt(runs.load / (runs.density * G)))
    # That program left out the model with a warped bow, which comes last.
    runs = runs[(froude > speeds[0]) & (froude < speeds[1])][:count]
    state = planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=runs.deadrise_deg),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        **{name: getattr(runs, name) for name in ("speed", "load", "lcg", "vcg")},
    )
    drags = [planing.evaluate(planing.method("blount-fox", k=k), state).drag for k in (0, 1, 0.5)]
    assert len(runs) == count
    assert 100 * np.mean(drags / runs.drag - 1, axis=1) == approx(biases, abs=1)


@pytest.mark.parametrize(
    ("source", "test"),
    [
        ("Fridsma 1969", "calibration"),
        ("Fridsma 1971", "calibration"),
        ("Gaylo and Roske 2019", "independent"),
        ("Hetharia 2021", "independent"),
    ],
)
def test_runs_that_it_was_chosen_on_are_calibration(source, test):
    scores = planing.validate(planing.shipped_runs(source), ["blount-fox"]).scores
    assert {score.test for score in scores} == {test}


def test_it_inherits_savitskys_calibration():
    his, ours = (planing.method(n).description.calibrated_on for n in ("savitsky", "blount-fox"))
    assert set(his.source) <= set(ours.source)
