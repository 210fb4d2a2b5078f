"""The estimate is right about what a change does, continuous, and the same by either route."""

import attrs
import craft
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import planing

pytestmark = pytest.mark.slow

KNOT, G = 1852 / 3600, 9.80665
SEEDS = st.integers(0, 10_000)
RUNABOUT = "--length 5.6 --beam 2 --deadrise 19 --weight 1350kg --lcg 2 --vcg 0.55 --water sea"


def boats(seed, count=150):
    """From the hump to full speed."""
    fleet = craft.boats(count, seed)
    return attrs.evolve(
        fleet, speed=fleet.speed * np.random.default_rng(seed).uniform(0.45, 1, count)
    )


def with_flaps(fleet, angle_deg):
    sizes = {"chord": 0.025 * fleet.hull.length, "span": 0.5 * fleet.hull.beam}
    return attrs.evolve(fleet, addons=[planing.addon("flaps", **sizes, angle_deg=angle_deg)])


def with_thrust(fleet, angle_deg):
    return attrs.evolve(
        fleet, thrust=planing.Thrust(angle_deg=angle_deg, offset=0.3 * fleet.hull.beam)
    )


@pytest.mark.parametrize("change", [with_flaps, with_thrust])
@settings(max_examples=3)
@given(seed=SEEDS, angle=st.floats(0, 10))
def test_the_ratio_lies_within_those_of_the_methods_that_feel_the_change(change, seed, angle):
    fleet = boats(seed)
    bare, changed = planing.compare(fleet), planing.compare(change(fleet, angle))
    answered = np.isfinite(changed.estimate.drag)
    assert answered.mean() > 0.7

    def before_any_allowance(estimate, quantity):
        return estimate.drag_parts["bare hull"] if quantity == "drag" else estimate[quantity]

    for quantity in ("drag", "trim_deg"):
        ratios = [
            getattr(changed.predictions[name], quantity) / getattr(bare.predictions[name], quantity)
            for name in ("savitsky", "brown")
        ]
        after, before = (before_any_allowance(each.estimate, quantity) for each in (changed, bare))
        ours = after / before
        within = (np.fmin.reduce(ratios) - 1e-9 <= ours) & (ours <= np.fmax.reduce(ratios) + 1e-9)
        assert within[answered].all(), quantity
    for name, weight in bare.estimate.weights().items():
        assert changed.estimate.weights()[name][answered] == approx(weight[answered])


INPUTS = {
    "speed": lambda fleet, share: attrs.evolve(fleet, speed=fleet.speed * (0.7 + 0.6 * share)),
    "load": lambda fleet, share: attrs.evolve(fleet, load=fleet.load * (0.7 + 0.6 * share)),
    "lcg": lambda fleet, share: attrs.evolve(fleet, lcg=fleet.lcg * (0.8 + 0.4 * share)),
    "dead rise": lambda fleet, share: attrs.evolve(
        fleet, hull=attrs.evolve(fleet.hull, deadrise_deg=5 + 25 * share)
    ),
    "beam": lambda fleet, share: attrs.evolve(
        fleet, hull=attrs.evolve(fleet.hull, beam=fleet.hull.beam * (0.8 + 0.4 * share))
    ),
    "flaps": lambda fleet, share: with_flaps(fleet, 18 * share),
    "thrust": lambda fleet, share: with_thrust(fleet, 24 * share - 12),
}


def largest_jump(vary, fleet):
    """Halve the steepest step again and again. A slope then vanishes, and a jump stays."""

    def curves(share):
        e = planing.estimate(vary(fleet, share))
        return np.log([e.total_drag, e.high.total_drag, e.trim_deg])

    craft_places, low, width = np.arange(fleet.shape[0]), np.zeros(fleet.shape), 1.0
    for _ in range(4):
        shares = low + np.linspace(0, width, 13)[:, None]
        steps = np.nan_to_num(abs(np.diff(curves(shares), axis=1))).max(axis=0)
        low, width = shares[steps.argmax(axis=0), craft_places], width / 12
    return steps.max()


@pytest.mark.parametrize("name", INPUTS)
@settings(max_examples=1)
@given(seed=SEEDS)
def test_it_is_continuous_up_to_where_it_stops(name, seed):
    assert largest_jump(INPUTS[name], boats(seed, 40)) < 0.003


def test_a_jump_would_be_found():
    def stepped(fleet, share):
        return attrs.evolve(fleet, load=fleet.load * np.where(share > 0.4, 1.02, 1))

    assert largest_jump(stepped, boats(0, 3)) > 0.003


def test_where_it_stops_it_gives_a_reason():
    e = planing.estimate(with_flaps(boats(1), 30))
    assert np.isnan(e.drag).any()
    assert ((e.reason != "") == np.isnan(e.drag)).all()


@settings(max_examples=4)
@given(seed=SEEDS)
def test_an_optimum_is_in_range_if_any_candidate_is(seed):
    boat = craft.state(*craft.rows(craft.boats(1, seed))[0])
    speeds, angles = boat.speed * np.linspace(0.5, 1.2, 6), np.arange(0, 22, 3.0)
    swept = planing.sweep(
        with_flaps(boat, 0), ["savitsky", "radojcic"], speed=speeds, flaps_angle_deg=angles
    )
    inside = swept.comparison.estimate.in_range
    chosen = np.searchsorted(angles, swept.least_drag["flaps_angle_deg"])
    assert (inside[np.arange(6), chosen] == inside.any(axis=1)).all()

    held = attrs.evolve(
        boat, lcg=None, vcg=None, trim_deg=np.linspace(2, 12, 11)[:, None], speed=speeds
    )
    best = planing.sweep(boat, ["savitsky"], speed=speeds).best["savitsky"]
    assert (best.in_range >= planing.evaluate("savitsky", held).in_range.any(axis=0)).all()


@pytest.mark.parametrize(
    "fleet",
    [
        boats(2, 400),
        with_thrust(with_flaps(boats(3), 5), 4),
        craft.floats(200),
        attrs.evolve(craft.floats(100), lcg=None, vcg=None, trim_deg=5),
        attrs.evolve(craft.floats(100), lcg=None, vcg=None, load=None, trim_deg=5, draft=0.2),
        craft.state(3, 20, 15, 18, 180e3, 5.8, 0.9),
    ],
    ids=["boats", "fitted", "floats", "held", "captive", "lone"],
)
def test_the_short_way_gives_the_comparisons_numbers(fleet):
    short, long = planing.estimate(fleet), planing.compare(fleet).estimate
    assert short == long
    for name in ("drag", "total_drag", "trim_deg", "draft", "lift", "moment", "keel_length"):
        for ours, theirs in ((short, long), (short.low, long.low), (short.high, long.high)):
            assert ours[name] == approx(theirs[name], rel=1e-8, nan_ok=True), name
    assert np.array_equal(short.independent, long.independent)
    assert np.array_equal(short.reason, long.reason)


def test_blocks_and_threads_change_no_answer():
    fleet, places = craft.boats(33_000), np.arange(0, 33_000, 330)
    whole, some = planing.estimate(fleet), planing.estimate(craft.some_of(fleet, places))
    assert whole.high.drag[places] == approx(some.high.drag, rel=1e-9)
    assert whole.weights()["brown"][places] == approx(some.weights()["brown"])


def test_no_flap_angle_is_advised_at_which_nothing_balances(cli):
    flaps = "--addon 'flaps: chord=0.2, span=1, angle=0:12:2'"
    data = cli(f"sweep {RUNABOUT} --speed 24:36:4kn {flaps} --format json").data
    assert data["least_drag"]["flaps_angle_deg"][2] == 0
    assert "addon_caution" in [each["kind"] for each in data["notices"]]


def test_flaps_save_the_patrol_boat_what_the_methods_say(cli):
    cli("examples patrol-boat --output boat.toml")
    boat = planing.read_case("boat.toml").state
    bare = attrs.evolve(boat, speed=20 * KNOT, addons=[], air_drag=None)
    flaps = planing.addon("flaps", chord=0.3, span=1.2, angle_deg=5)
    ratio = (
        planing.estimate(attrs.evolve(bare, addons=[flaps])).total_drag
        / planing.estimate(bare).drag
    )
    assert 0.931 < ratio < 0.99


def test_the_band_of_a_top_speed_is_smooth_in_the_flaps_angle(cli):
    boat = (
        "--length 18ft --beam 6ft --deadrise 12 --weight 2600lb --power 50hp --lcg 30% --water sea"
    )
    flaps = "--addon 'flaps: chord=9 in, span=24 in, angle=6:15:1'"
    high = np.array(cli(f"speed {boat} {flaps} --format json").data["high"], float) / KNOT
    assert np.isfinite(high[:-1]).all()
    assert np.nanmax(abs(np.diff(high, 2))) < 0.3


def test_a_table_of_other_hulls_runs_never_leads():
    for fleet in (boats(4, 1000), craft.floats(1000)):
        weights = planing.estimate(with_thrust(fleet, 13)).weights()
        tables = sum(weights.pop(name) for name in ("gott", "schroeder", "dtmb"))
        assert (tables <= np.max(list(weights.values()), axis=0)).all()


def test_savitsky_leads_with_dry_chines():
    fleet = craft.boats(3000)
    compared = planing.compare(fleet, ["savitsky", "blount-fox", "brown", "strip", "gott"])
    (dry,) = (b for b in compared.predictions["savitsky"].broken_limits if "chine" in b.limit.label)
    weights = compared.estimate.weights()
    share = (weights["savitsky"] + weights["blount-fox"])[dry.where]
    assert share.size > 50
    assert share.min() > 0.4
    assert (share[dry.values < -0.2] > 0.8).all()


def test_a_boat_that_would_not_run_so_is_told_what_to_change(cli):
    model = """--length '42"' --beam '11"' --deadrise 22 --weight '10 lb' --lcg 36%"""
    text = cli(f"compare {model} --speed 25").text
    assert "would not run so" in text
    assert "may be higher" not in text


def test_the_band_is_wider_for_what_is_assumed(cli):
    def reach(flags, key):
        estimate = cli(f"compare {flags} --format json").data["estimate"]
        return estimate["high"][key] / estimate[key]

    boat = (
        "--length 8 --beam 2.4 --deadrise 18 --weight 3t --speed 12 --methods savitsky --power 1kW"
    )
    assert reach(f"{boat} --lcg 36%", "shaft_power") > reach(
        f"{boat} --lcg 36% --efficiency 0.5", "shaft_power"
    )
    assert reach(boat, "drag") > reach(f"{boat} --lcg 36%", "drag")


def test_the_correction_is_its_own_line_and_can_be_turned_off(cli):
    line = "compare --example patrol-boat"
    on, off = (cli(f"{line} {flag} --format json").data for flag in ("", "--no-correction"))
    added = on["estimate"]["correction"] * off["estimate"]["drag"]
    assert off["estimate"]["correction"] == 0 < added
    assert on["estimate"]["total_drag"] - off["estimate"]["total_drag"] == approx(added)
    assert on["estimate"]["high"]["drag"] == approx(off["estimate"]["high"]["drag"])
    assert on["estimate"]["trim_deg"] == off["estimate"]["trim_deg"]
    assert on["predictions"] == off["predictions"]
    assert sum(on["estimate"]["drag_parts"].values()) == approx(on["estimate"]["total_drag"])
    assert "Tank correction" in cli(line).text
    assert "orrection" not in cli(f"{line} --no-correction").text


def test_the_estimate_beats_savitsky_on_series_that_it_has_not_seen():
    validation = planing.validate(quantities=["drag", "trim_deg"])
    drags = [each for each in validation.series if each.quantity == "drag"]
    assert len(drags) == 7
    assert np.mean([s.mean_error for s in drags]) < 0.114
    assert np.mean([s.mean_error for s in drags]) < np.mean([s.baseline_error for s in drags])
    assert all(b.held >= 0.85 * b.count for b in validation.bands if b.quantity == "trim_deg")
    # The README owns to these two, which lie on either side of the rest.
    assert {s.series for s in drags if s.held < 0.85 * s.count} <= {"Fridsma", "GPPH"}
    # The correction that a series is scored with is the others'. Fridsma's alone needs none.
    assert max(drags, key=lambda each: each.correction).series == "Fridsma"
    (fast,) = (each for each in validation.changes if each.planing and each.quantity == "drag")
    assert (fast.count, fast.measured) == (51, approx(0, abs=0.01))
    assert -0.10 < fast.baseline < -0.07
    assert fast.estimated == approx(fast.measured, abs=0.03)


def test_a_best_trim_is_found_in_a_range_narrower_than_a_degree():
    hull = planing.Hull(beam=2.4, deadrise_deg=20, length=8)
    state = planing.State(hull=hull, water=planing.Water.sea(15), speed=18, load=33e3, trim_deg=2.5)
    assert planing.evaluate("brown", state).in_range
    assert planing.sweep(state, ["brown"], speed=[17, 18]).best["brown"].in_range.all()
