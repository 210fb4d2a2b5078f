"""Gaylo and Roske's runs, as a user's own: near them, beyond them, and on another hull."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

RUNS = planing.shipped_runs("Gaylo and Roske 2019")
BARE = RUNS[~RUNS.with_flaps]
MODEL = {
    "hull": {name: float(getattr(BARE, name)[0]) for name in ("beam", "deadrise_deg", "length")},
    "water": {"density": float(BARE.density[0]), "viscosity": float(BARE.viscosity[0])},
    "state": {name: float(getattr(BARE, name)[0]) for name in ("load", "lcg", "vcg")},
}
TABLE = {"tank": {"shipped": "Gaylo and Roske 2019"}}


def compared(speed, case=MODEL, **more):
    return planing.read_case(case | {"state": case["state"] | {"speed": speed}} | more).compare()


def where(result, kind):
    return np.any([each.where for each in result.notices if each.kind == kind], axis=0)


def test_the_estimate_follows_them():
    estimate = compared(BARE.speed.tolist(), **TABLE).estimate
    assert np.abs(estimate.drag / BARE.drag - 1).mean() < 0.03
    assert (estimate.high.drag / estimate.drag).max() < 1.1


def test_beyond_them_they_count_for_less_without_a_fall_and_that_is_said():
    speed = np.arange(4.4, 1.7 * BARE.speed.max(), 0.1)
    result, plain = compared(speed.tolist(), **TABLE), compared(speed.tolist()).estimate
    drag = result.estimate.drag
    assert np.diff(np.log(drag)).min() > -0.012
    assert drag.min() > 0.93 * BARE.drag[-1]
    assert (drag[-1], result.estimate.high.drag[-1]) == approx(
        (plain.drag[-1], plain.high.drag[-1])
    )
    assert where(result, "beyond_your_runs")[[0, 15, -1]].tolist() == [False, True, True]


@pytest.mark.parametrize("result", ["drag", "trim_deg"])
def test_runs_on_the_plane_say_nothing_of_the_hump(result):
    slow, fast = compared(1.8).state, BARE[BARE.speed > 1.8 / 0.6]
    with_them, without = planing.estimate(slow, runs=fast), planing.estimate(slow)
    assert (with_them[result], with_them.high[result]) == approx(
        (without[result], without.high[result])
    )


def test_a_model_speaks_for_its_ship():
    model = compared(4.0).state
    hull = attrs.evolve(model.hull, beam=16 * model.hull.beam, length=16 * model.hull.length)
    ship = attrs.evolve(
        model, hull=hull, speed=16, load=16**3 * model.load, lcg=16 * model.lcg, vcg=16 * model.vcg
    )
    ship_estimate, model_estimate = (planing.estimate(each, runs=BARE) for each in (ship, model))
    assert ship_estimate.correction == approx(model_estimate.correction, abs=0.02)
    assert ship_estimate.correction > planing.estimate(ship).correction + 0.03


def test_on_another_hull_they_change_nothing_and_that_is_said():
    outboard = {"hull": {"length": "19 ft", "overall_beam": "8 ft"}, "state": {"load": "3000 lb"}}
    result, plain = compared(9, outboard, **TABLE), compared(9, outboard).estimate
    assert (result.estimate.drag, result.estimate.low.drag) == approx((plain.drag, plain.low.drag))
    assert where(result, "runs_of_another_hull")
    assert not where(result, "your_runs")
