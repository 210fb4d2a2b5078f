"""The solver on seeded fleets, against an exhaustive search, and at the edges."""

import attrs
import craft
import exhaustive
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import planing

METHODS = craft.force_methods()
NUMBERS = ("lift", "drag", "moment", "trim_deg", "draft", "wetted_length")


@pytest.mark.parametrize("fleet", [craft.boats, craft.floats])
def test_savitsky_balances_every_craft(fleet):
    state = fleet(10_000)
    p = planing.evaluate("savitsky", state)
    assert p.solved.all()
    assert np.abs(exhaustive.imbalance(p, state)).max() < 1e-8


@pytest.mark.slow
@pytest.mark.parametrize("name", METHODS)
def test_each_point_is_balanced_or_has_a_true_reason(name):
    fleet = craft.floats(1000)
    # Some centers of gravity are moved to where no trim can balance them.
    state = attrs.evolve(fleet, lcg=fleet.lcg * np.resize([-1, 1e5, *[1] * 198], 1000))
    p = planing.evaluate(name, state)
    assert np.abs(exhaustive.imbalance(p, state))[:, p.solved].max() < 1e-8
    unsolved = np.flatnonzero(p.outcome == "no solution")[:20]
    assert unsolved.size
    moments = exhaustive.moments(name, craft.some_of(state, unsolved))
    for reason, column in zip(p.reason[unsolved], moments.T, strict=True):
        assert exhaustive.reason_is_true(reason, column), reason


@pytest.mark.parametrize("name", METHODS)
def test_a_point_does_not_depend_on_its_neighbors(name):
    fleet = craft.floats(300)
    together = planing.evaluate(name, fleet)
    reversed_ = planing.evaluate(name, craft.some_of(fleet, slice(None, None, -3)))
    np.testing.assert_array_equal(reversed_.trim_deg, together.trim_deg[::-3])
    alone = [planing.evaluate(name, craft.some_of(fleet, row)).trim_deg for row in range(15)]
    assert alone == approx(together.trim_deg[:15], rel=1e-9, nan_ok=True)


@pytest.mark.parametrize("name", METHODS)
def test_finite_difference_gradients_are_steady(name):
    fleet = craft.boats(200)

    def slope(start, stop):
        before, after = (
            planing.evaluate(name, attrs.evolve(fleet, lcg=fleet.lcg * (1 + s))).drag
            for s in (start, stop)
        )
        return np.log(after / before) / (stop - start)

    # Beside a tested trim of a table the two sides differ, so the fine slope lies between them.
    low, high = np.sort([slope(-3e-5, -1e-5), slope(1e-5, 3e-5)], axis=0)
    assert slope(-1e-7, 1e-7) == approx(np.clip(slope(-1e-7, 1e-7), low, high), abs=1e-3)
    assert np.quantile(high - low, 0.98) < (2e-3 if name == "strip" else 1e-3)  # it has cells


@pytest.mark.parametrize(
    "condition",
    [{"trim_deg": 4, "draft": 0.1}, {"trim_deg": 4, "load": 1}, {"load": 1, "lcg": 1, "vcg": 0}],
)
def test_empty_arrays(condition):
    state = planing.State(
        hull=planing.Hull(beam=1, deadrise_deg=20),
        water=craft.SEA,
        speed=np.empty((0, 3)),
        **condition,
    )
    c = planing.compare(state)
    assert [p.drag.shape for p in c.predictions.values()] == [(0, 3)] * len(planing.methods())
    assert c.consensus.drag.shape == c.to_xarray().drag.shape[1:] == (0, 3)
    assert c.to_dict()["findings"] == c.predictions["steiner"].notes() == []


@st.composite
def edge_states(draw):
    beam = draw(st.sampled_from([0.01, 0.3, 100.0]))
    deadrise = draw(st.sampled_from([0, 1e-9, 20, 60, 89.9]))
    trim = draw(st.sampled_from([0, 1e-9, 0.3, 4, 40, 89.9]))
    chines = np.tan(np.radians(deadrise)) * np.cos(np.radians(trim)) / 2
    draft = beam * draw(st.sampled_from([0, 1e-12, chines, chines * 2 / np.pi, 0.2, 50]))
    load = 1e4 * beam**3 * draw(st.sampled_from([1e-9, 0.5, 1e4]))
    center = {
        "lcg": beam * draw(st.sampled_from([0, 0.01, 1.5, 100])),
        "vcg": beam * draw(st.sampled_from([0, 2])),
    }
    condition = draw(
        st.sampled_from(
            [
                {"trim_deg": trim, "draft": draft},
                {"trim_deg": trim, "load": load},
                {"load": load, **center},
            ]
        )
    )
    speed = beam**0.5 * draw(st.sampled_from([0, 1e-9, 15, 1000]))
    return planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise),
        water=craft.SEA,
        speed=speed,
        **condition,
    )


@pytest.mark.slow
@settings(max_examples=150)
@given(edge_states())
def test_edges_give_numbers_or_a_reason(state):
    comparison = planing.compare(state)
    assert not comparison.faults
    assert comparison.to_dict()["findings"]
    for p in comparison.predictions.values():
        numbers = [getattr(p, name) for name in NUMBERS]
        if p.solved:
            assert p.lift >= 0 or not p.in_range
            assert np.isfinite(p.drag)
            assert not np.isinf(numbers).any()
            assert state.load is None or p.lift == approx(state.load, rel=1e-8)
        else:
            assert p.reason
            assert "raised" not in p.reason
            assert np.isnan(numbers).all()


@pytest.mark.parametrize("name", ["savitsky", "sokolov", "steiner"])
def test_a_dry_hull_feels_no_force_and_one_at_rest_floats(name):
    hull = planing.Hull(beam=1, deadrise_deg=20)
    dry = planing.evaluate(
        name, planing.State(hull=hull, water=craft.SEA, speed=10, trim_deg=4, draft=0)
    )
    assert (dry.lift, dry.drag, dry.moment) == approx((0, 0, 0))
    rest = planing.evaluate(
        name, planing.State(hull=hull, water=craft.SEA, speed=0, trim_deg=4, load=5000)
    )
    assert rest.component("hydrostatic").lift == approx(5000)
