"""The range follows the runs near the point."""

import attrs
import numpy as np
import pytest

import planing

G, KNOT = 9.80665, 1852 / 3600


def broken(method, beam, kg, knots, trim_deg):
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=20), water=planing.Water.fresh(),
        load=kg * G, speed=knots * KNOT, trim_deg=trim_deg,
    )  # fmt: skip
    return {each.limit.quantity for each in planing.evaluate(method, state).broken_limits}


def test_a_float_is_far_from_the_scale_of_the_runs_near_it():
    assert broken("dtmb", 0.9, 750, 30, 4) == {"beam_reynolds"}


@pytest.mark.parametrize("craft", [(1.1, 730, 30, 2.3), (2, 1400, 20, 3)])
def test_a_slow_craft_is_not_near_the_fast_runs_at_its_trim(craft):
    assert "drag_distance" in broken("dtmb", *craft)


def test_runs_that_the_fit_misses_are_flagged():
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    runs = runs[runs.trim_deg == 4]
    scattered = planing.TankTable.joined(
        [attrs.evolve(runs, drag=runs.drag * factor) for factor in (0.8, 1.25)]
    )
    middle = np.argsort(runs.center_of_pressure)[3]
    craft = runs.beam[middle], runs.load[middle] / G, runs.speed[middle] / KNOT, 4
    assert broken(planing.method("dtmb", tank=runs), *craft) == set()
    assert "drag_misfit" in broken(planing.method("dtmb", tank=scattered), *craft)
