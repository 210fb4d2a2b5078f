"""Values computed apart from the code. The paper's own example was not found."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing_spray import equations

SEA = planing.Water(density=1026, viscosity=1.19e-6)
TANK = planing.Water(density=1000, viscosity=1e-6)
# Trim, dead rise, beam, speed, water; then α, Θ, Δλ, Re, 1000 C_f and R_s.
ROWS = [
    (4, 20, 0.2286, 6, TANK, (16.793, 35.742, 0.39035, 6.596e5, 1.6351, 0.6004)),
    (3, 20, 4, 25, SEA, (12.745, 27.125, 0.55022, 5.195e7, 2.0265, 5720)),
    (2, 30, 4, 25, SEA, (5.427, 12.534, 1.4964, 1.288e8, 1.7297, 13_278)),
]


def held(trim=3, deadrise=20, beam=4, speed=25, water=SEA, load_coefficient=0.5, **parameters):
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise),
        water=water,
        speed=speed,
        trim_deg=trim,
        load=load_coefficient * 1e4 * beam**3,
        addons=[planing.addon("spray", **parameters)],
    )
    return planing.evaluate("savitsky", state)


@pytest.mark.parametrize(("trim", "deadrise", "beam", "speed", "water", "expected"), ROWS)
def test_each_step(trim, deadrise, beam, speed, water, expected):
    alpha = equations.stagnation_angle(np.radians(trim), np.radians(deadrise))
    theta = equations.direction(alpha, np.radians(deadrise))
    area = equations.area_ratio(alpha, np.radians(deadrise))
    reynolds = speed * area * beam / water.viscosity
    force = held(trim, deadrise, beam, speed, water).addons["spray"]
    found = (
        *np.degrees([alpha, theta]),
        equations.added_length_ratio(area, theta),
        reynolds,
        1000 * equations.friction_coefficient(reynolds),
        force.drag,
    )
    assert found == approx(expected, rel=4e-4)  # half a unit in the fourth figure of 1.288
    assert force.lift == 0


@pytest.mark.parametrize(("deadrise", "trim"), [(5, 3.2), (10, 6.25), (20, 11.9), (30, 16.6)])
def test_none_once_it_runs_sideways(deadrise, trim):
    drag = held(np.array([trim - 0.1, trim + 0.1, 40]), deadrise).addons["spray"].drag
    assert drag[0] > 0
    assert drag[1:].tolist() == [0, 0]


def test_none_on_a_flat_bottom_or_where_the_cosine_turns_positive_again():
    assert held(deadrise=0).addons["spray"].drag == 0
    assert equations.added_length_ratio(1.0, np.radians(300)) == 0


def test_friction_has_no_step_and_keeps_to_both_lines():
    skin = equations.friction_coefficient(np.linspace(1.4e6, 1.6e6, 2001))
    assert abs(np.diff(np.log(skin))).max() < 1e-3
    assert skin[[0, 1000]] == approx([1.328 / 1.4e6**0.5, 0.074 / 1.5e6**0.2 - 0.0032])


def test_rails():
    assert held(factor=[0, 0.25, 1]).addons["spray"].drag == approx([0, 1430, 5720], rel=1e-4)
    with pytest.raises(planing.InputError, match="from 0 to 1"):
        held(factor=1.2)


def test_it_leaves_the_trim_alone():
    state = attrs.evolve(held().state, trim_deg=None, lcg=6.0, vcg=1.2)
    p, bare = (planing.evaluate("savitsky", s) for s in (state, attrs.evolve(state, addons=[])))
    assert p.trim_deg == approx(bare.trim_deg)
    assert p.total_drag == approx(bare.drag + p.addons["spray"].drag)


@pytest.mark.parametrize(
    ("changes", "flagged"),
    [
        ({}, []),
        ({"trim": 1.9}, ["trim_deg"]),
        ({"deadrise": 31}, ["deadrise_deg"]),
        ({"speed": 6}, ["speed_coefficient"]),
        ({"load_coefficient": 0.1}, ["chine_length_ratio"]),
    ],
)
def test_each_limit(changes, flagged):
    own = [each.limit for each in held(**changes).broken_limits]
    assert [each.quantity for each in own if each.label.startswith("spray")] == flagged


def test_wetted_chine():
    # The chine lags the keel by 1.657 beams at these angles.
    assert equations.chine_length_ratio(2, *np.radians([4, 20])) == approx(2 - 1.657 / 2, abs=3e-4)
