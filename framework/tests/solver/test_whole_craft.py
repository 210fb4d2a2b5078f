import math

import attrs
import numpy as np
import pytest
from pytest import approx
from toy import WATER, Barge, Toy, state, variant

import planing
from planing.hooks import Limit, Resistance, pointwise

BOAT = planing.Hull(beam=1, deadrise_deg=10, length=4)
LOAD = 9806.65  # one cubic meter, so that F = speed / √g


def free(**changes):
    return state(**{"hull": BOAT, "load": LOAD, "lcg": 1.5, "vcg": 0.3} | changes)


def barge(**replacements):
    return type("Variant", (Barge,), replacements)()


def test_it_answers_from_the_particulars():
    p = planing.evaluate(Barge(power=1), free(speed=np.array([0.5, 2, 3]) * 9.80665**0.5))
    assert p.drag == approx([np.nan, 0.2 * LOAD, 0.3 * LOAD], nan_ok=True)
    assert p.outcome.tolist() == ["not applicable", "in range", "in range"]
    assert (p.trim_deg[1], p.lift[1], p.provenance("trim_deg")[1].basis) == (5, LOAD, "published")
    assert np.isnan([p.moment, p.draft]).all()
    assert p.other_trims().size == 0


@pytest.mark.parametrize(
    ("held", "remedy"),
    [
        (state(hull=BOAT, trim_deg=4, load=LOAD), "lcg"),
        (state(hull=BOAT, trim_deg=4, draft=0.1), "lcg"),
        (state(load=LOAD, lcg=1.5, vcg=0.3), "needs the hull's length"),
    ],
)
def test_not_applicable(held, remedy):
    p = planing.evaluate(Barge(), held)
    assert (p.outcome, remedy in p.reason) == ("not applicable", True)


def test_it_feels_vertical_loads_but_is_flagged_under_a_moment():
    tilted = planing.evaluate(Barge(), free(thrust=planing.Thrust(angle_deg=10)))
    assert tilted.lift == approx(LOAD / (1 + 0.1 * math.tan(math.radians(15))))
    assert tilted.in_range
    offset = planing.evaluate(Barge(), free(thrust=planing.Thrust(up=-0.2)))
    assert "cannot feel a moment" in str(offset.broken_limits[0])


def test_it_keeps_the_flags_of_the_method_that_it_builds_on():
    def resistance(self, craft):
        base = planing.evaluate(Toy(), craft.state)
        return Resistance(2 * base.drag, base.trim_deg, based_on=base)

    both = free(lcg=[1.5, 0.3])
    base, p = (planing.evaluate(m, both) for m in (Toy(), barge(resistance=resistance)))
    assert p.drag == approx(2 * base.drag)
    assert p.in_range.tolist() == base.in_range.tolist() == [True, False]
    assert str(p.broken_limits[0]) == str(base.broken_limits[0])


def test_a_hook_for_plain_floats():
    def resistance(self, craft):
        return Resistance(math.sqrt(craft.hull.length) * craft.speed)

    p = planing.evaluate(barge(resistance=pointwise(resistance)), free(speed=[5, 6]))
    assert p.drag == approx([10, 12])


def test_a_force_method_may_have_a_helper_named_like_the_hook():
    assert planing.method(variant(resistance=lambda self, area: area)).kind == "force"


def test_a_limit_on_the_moment_flags_a_free_trim_but_not_a_fixed_one():
    poor = Limit("trim_deg", high=1, source="test", why="the arm is a guess", only="moment")
    method = variant(validity_range=lambda self: [poor])
    for speed in (10, [10]):
        held = planing.compare(state(speed=speed, trim_deg=4, load=LOAD), [method])
        (p,) = held.predictions.values()
        assert (p.in_range, p.in_range_for("drag"), p.in_range_for("moment")) == (True, True, False)
        assert np.isnan(held.consensus.center_of_pressure)
        assert "for the moment only" in p.notes()[0]
        assert not planing.evaluate(method, free(speed=speed)).in_range


@pytest.mark.parametrize(
    ("change", "cause"), [({"viscosity": 0.00108}, "Pa s"), ({"density": 1.025}, "t/m³")]
)
def test_what_no_water_has_is_flagged(change, cause):
    p = planing.evaluate(Toy(), state(water=attrs.evolve(WATER, **change), trim_deg=4, load=1))
    assert not p.in_range
    assert cause in p.notes()[0]


def test_scaled_runs_keep_their_odd_viscosity():
    runs = planing.TankTable(
        beam=1,
        deadrise_deg=10,
        density=1000,
        viscosity=9e-5,
        speed=10,
        load=100,
        trim_deg=4,
        drag=12,
    )
    assert planing.validate(runs, [Toy()]).scores[0].in_range


def test_a_hull_at_rest_has_no_drag():
    floating = variant(lift=lambda self, point: 1e4 * point.draft)
    p = planing.evaluate(floating, state(speed=0, trim_deg=12, load=1000))
    assert (p.lift, p.drag, p.component("friction").drag) == approx((1000, 0, 0))
    assert p.notes() == ["out of range: the hull is at rest, so it has no drag and does not plane."]
