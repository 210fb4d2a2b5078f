"""The estimate's rules, on toys whose records are known."""

import pickle

import attrs
import numpy as np
import pytest
from pytest import approx
from toy import Barge, Toy, state, variant

import planing
from planing._estimate.scatter import scatter_of
from planing.hooks import Allowance, Limit

TAN = np.tan(np.radians(4))
HELD = state(trim_deg=4, load=1000)


def unscored(name, friction, *limits, **fields):
    """A toy that refuses the beams of all the shipped runs, and so has no record."""
    refusal = Limit(
        "beam", low=0.7, source="test", why="it is small", remedy="Widen it.", fade=0.01
    )
    description = attrs.evolve(Toy(name).description(), **fields)
    kind = type(
        variant(validity_range=lambda _: [refusal, *limits], description=lambda _: description)
    )
    return kind(friction=friction)


def runs(friction, count=40):
    speed = np.linspace(8, 12, count)
    return planing.TankTable(
        beam=1, deadrise_deg=10, density=1000, viscosity=1e-6, speed=speed, load=1000, trim_deg=4,
        drag=1000 * (TAN + friction),
    )  # fmt: skip


def test_methods_without_a_record_count_alike_in_a_cautious_band():
    e = planing.compare(HELD, [unscored("a", 0.04), unscored("b", 0.06)]).estimate
    drag = 1000 * (TAN + 0.05)
    assert (e.drag, e["drag"], e.correction) == (approx(drag), approx(drag), 0)
    assert e.weights("drag") == {"a": 0.5, "b": 0.5}
    reach = 1.645 * 0.2
    assert (e.low.drag, e.high.drag) == approx((drag * np.exp(-reach), drag * np.exp(reach)))
    assert (e.low.trim_deg, e.high.trim_deg, e.high.lift) == approx((4, 4, 1000))
    assert (e.in_range, e.independent, e.reason) == (True, 2, "")


def test_the_band_in_trim_is_in_degrees():
    e = planing.compare(state(load=9000, lcg=[1.2, 1.8], vcg=0.4), [Toy()]).estimate
    assert e.high.trim_deg - e.trim_deg == approx([1.645 * 2] * 2)
    assert e.trim_deg - e.low.trim_deg == approx([1.645 * 2] * 2)


def test_your_runs_set_the_weights():
    methods = [unscored("right", 0.05), unscored("high", 0.06)]
    e = planing.compare(HELD, methods, runs=runs(0.05)).estimate
    # Forty runs of one series count as 40 / 11, beside the cautious run that starts every record.
    errors = np.log((TAN + np.array([0.05, 0.06])) / (TAN + 0.05))
    votes = 1 / (0.04 + 40 / 11 * errors**2)
    assert list(e.weights("drag").values()) == approx(votes / votes.sum(), rel=1e-3)
    simulated = attrs.evolve(runs(0.05), origin="simulated by me")
    assert planing.compare(HELD, methods, runs=simulated).estimate.weights("drag")["high"] == 0.5


def test_your_runs_take_over_the_correction():
    compared = planing.compare(HELD, [unscored("low", 0.04)], runs=runs(0.05))
    e, measured = compared.estimate, 1000 * (TAN + 0.05)
    assert compared.predictions["low"].drag == approx(1000 * (TAN + 0.04))
    assert e.drag == approx(measured, rel=1e-3)
    assert measured * 0.97 < e.low.drag < measured < e.high.drag < measured * 1.03
    plain = planing.estimate(HELD, [unscored("low", 0.04)], runs=runs(0.05), correction=False)
    assert plain.drag == approx(1000 * (TAN + 0.04))


def test_the_scatter_of_three_series_by_hand():
    errors = np.array([-0.1, -0.3, 0.1, -0.1, -0.4, np.nan])
    series = np.array(["a", "a", "b", "b", "c", "d"], object)
    found = scatter_of(errors, np.zeros(6), series, "drag")
    # The means are −0.2, 0 and −0.4, beside the prior series; each pair has a variance of 0.02.
    offsets = 0.05**2 + 0.15**2 + 0.25**2 - 0.02 * (1 / 2 + 1 / 2 + 1)
    between = (offsets + 0.1**2) / 4 * (1 + 3 / 16)
    assert (found.bias, found.variance) == approx((-0.6 / 4, between + 0.02))
    assert scatter_of(errors, np.zeros(6), series, "draft").bias == 0


def test_a_vote_needs_a_record_or_a_grant():
    # This one answers the user's runs, and so has a record. The other refuses their beam.
    too_wide = Limit("beam", low=1.5, source="test", why="no", remedy="Widen it.", fade=0.01)
    wide = state(hull=planing.Hull(beam=2, deadrise_deg=10), trim_deg=4, load=1000)
    tested, untested = (
        unscored("tested", 0.05),
        planing.method(unscored("untested", 0.09, too_wide)),
    )
    compared = planing.compare(wide, [tested, untested], runs=runs(0.05))
    assert compared.estimate.weights() == {"tested": 1, "untested": 0}
    assert {"no_vote", "third_party_leads"} <= {each.kind for each in compared.notices}
    granted = planing.estimate(wide, [tested, untested.with_a_vote()], runs=runs(0.05, 1))
    assert granted.weights()["untested"] > 0


def test_beside_a_method_that_carries_on_the_others_lose_their_vote_at_two_transition_widths():
    limit = Limit("speed", high=10, source="test", why="it ends", fade=1.0)
    methods = [unscored("lead", 0.04, limit, carries_on=True), unscored("other", 0.06, limit)]
    e = planing.estimate(state(speed=[10, 11, 12, 30], trim_deg=4, load=1000), methods)
    assert e.weights()["other"][[0, 2, 3]] == approx([0.5, 0, 0])
    # At one width, the other keeps a half and the lead a quarter and half the rest.
    assert e.weights()["other"][1] == approx(0.5 / (0.5 + 0.625))


def test_methods_that_share_a_basis_are_one_cross_check():
    methods = [unscored("a", 0.04), unscored("a", 0.04), unscored("c", 0.04, builds_on="a")]
    e = planing.compare(HELD, [*methods, unscored("b", 0.06)]).estimate
    assert e.independent == 2


def test_a_weight_fades_beyond_a_limit_and_the_nearest_carry_on():
    def limit(high):
        return Limit("speed", high=high, source="test", why="it ends", fade=1.0)

    methods = [unscored("a", 0.04, limit(10)), unscored("b", 0.06, limit(14))]
    e = planing.compare(state(speed=[10, 11, 16], trim_deg=4, load=1000), methods).estimate
    assert e.weights("drag")["a"] == approx([0.5, 0.2, 0.013], abs=0.004)
    assert e.in_range.tolist() == [True, True, False]
    assert (e.high.drag / e.drag)[2] > (e.high.drag / e.drag)[1]


def test_a_weight_has_reached_zero_where_its_method_stops():
    hull = planing.Hull(beam=1, deadrise_deg=10, length=40)
    froude = np.geomspace(0.9, 5, 1716)  # steps of 0.1%
    free = state(hull=hull, speed=froude * 9.80665**0.5, load=9806.65, lcg=6, vcg=0)
    fixed = type("Fixed", (Barge,), {"validity_range": lambda _: []})("fixed", 0.15)
    e = planing.compare(free, [Barge(), fixed]).estimate
    assert e.bridged.tolist() == (froude < 1).tolist()
    assert e.weights("drag")["barge"][froude >= 1][0] > 0.2
    assert np.nanmax(abs(np.diff(np.log(e.drag)))) < 0.015


def test_simulated_tables_have_no_weight():
    e = planing.compare(HELD, [Toy(), Toy("virtual", basis="simulated table")]).estimate
    assert e.weights("drag") == {"toy": 1, "virtual": 0}


def test_it_is_a_value():
    comparison = planing.compare(HELD, [Toy()])
    assert pickle.loads(pickle.dumps(comparison.estimate)).drag == comparison.estimate.drag
    assert comparison.to_dict()["estimate"]["high"]["drag"] == comparison.estimate.high.drag
    with pytest.raises(AttributeError, match="Did you mean 'drag'"):
        _ = comparison.estimate.darg


def test_validation_never_lets_the_estimate_see_its_series():
    methods = [unscored("right", 0.05), unscored("high", 0.08)]
    validation = planing.validate(runs(0.05), methods, estimate=True)
    score, (band,) = validation.scores[0], validation.bands
    assert (score.method, score.test, validation.methods["estimate"].name) == (
        "estimate",
        "series left out",
        "estimate",
    )
    assert score.predicted == approx(1000 * (TAN + 0.065))
    assert (band.count, band.held) == (40, 40)


def test_free_runs_are_scored_free_with_or_without_a_trim():
    # The toy's center of pressure is at 3/4 of the keel: draft 0.02 m at this load, so 4° of trim.
    lcg = 0.75 * 0.02 / np.sin(np.radians(4))
    table = attrs.evolve(runs(0.05, 2), speed=10, lcg=lcg, vcg=0, trim_deg=[np.nan, 8])
    drag, _, trim = planing.validate(table, [Toy()]).scores
    assert (drag.count, drag.bias, trim.bias) == approx((2, 0, -0.5), abs=1e-9)


def test_an_allowance_has_a_line_of_its_own_and_leaves_the_method_alone():
    weed = Allowance(name="weed", share=lambda point, _: point.speed / 100, basis="derived")
    compared = planing.compare(HELD, [unscored("a", 0.04, allowances=(weed,)), unscored("b", 0.04)])
    own = 1000 * (TAN + 0.04)
    assert compared.predictions["a"].drag == approx(own)
    assert compared.estimate.drag_parts == approx(
        {"bare hull": own, "weed": 0.05 * own, "correction": 0}
    )
    assert [n.text for n in compared.notices if n.kind == "allowance"] == [
        'The allowance "weed" is derived.'
    ]


def test_a_broken_allowance_is_blamed_on_its_method():
    weed = Allowance(name="weed", share=lambda point, _: point.wed, basis="derived")
    with pytest.raises(planing.PluginError, match=r"'a' raised AttributeError.*'weed'"):
        planing.estimate(HELD, [unscored("a", 0.04, allowances=(weed,))])


def test_your_runs_count_in_full_among_them_and_by_half_at_a_quarter_beyond():
    speed = np.array([8, 12, 12 * np.exp(0.25), 12 * np.exp(0.5), 8 * np.exp(-0.5)])
    e = planing.estimate(attrs.evolve(HELD, speed=speed), [unscored("a", 0.04)], runs=runs(0.05))
    share = np.log(e.drag / (1000 * (TAN + 0.04))) / np.log((TAN + 0.05) / (TAN + 0.04))
    assert share == approx([1, 1, 0.5, 0, 0], abs=1e-3)
    assert (e.high.drag / e.drag)[3:] == approx(np.exp(1.645 * 0.2))
