"""Calm water, against a prototype's values, measured runs, and sums over very fine stations."""

import math
import subprocess
import sys

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, root
from scipy.special import gamma

import planing
from planing.hooks import Point
from planing_strip import equations
from planing_strip.method import Strip

G = 9.80665
WATER = planing.Water(density=1000, viscosity=1e-6)
PILE_UP = {10: 1.5556, 15: 1.5361, 20: 1.5087, 25: 1.4709, 30: 1.4243}


def captive(hull, *, draft, trim=4, c_v=4):
    speed = c_v * np.sqrt(G * hull.beam)
    state = planing.State(hull=hull, water=WATER, speed=speed, trim_deg=trim, draft=draft)
    return planing.evaluate("strip", state)


def broken(prediction):
    return {each.limit.quantity for each in prediction.broken_limits}


def by_stations(x, keel, y, beta_deg, *, draft, trim, c_v, roughness=0.0):
    """The steady equations in SI, by point values. The parts are (lift, drag)."""
    rho, beam, tau, beta = 1000, 2 * y.max(), math.radians(trim), np.radians(beta_deg)
    speed, sin, cos, tan = c_v * math.sqrt(G * beam), math.sin(tau), math.cos(tau), np.tan(beta)
    share, p = beta / math.pi, np.interp(beta_deg, list(PILE_UP), list(PILE_UP.values()))
    ratio = gamma(1.5 - share) / (np.sin(beta) * gamma(1 - share) ** 2 * gamma(0.5 + share))
    k = 2 * tan / math.pi * (math.pi * ratio - 1)
    h = np.maximum((draft - x * sin) / cos - keel, 0)
    c, e = np.minimum(p * h / tan, y), np.minimum(h, y * tan)
    m, slope = k * math.pi / 2 * rho * c**2, np.gradient(keel, x)
    s, u = np.sin(np.arctan(slope)), speed * cos
    w = speed * sin + u * s
    relief = np.tanh(2.5 * x / (0.34 * beam * c_v))
    f = {
        "momentum": -m * u**2 * np.gradient(s, x) + w * np.maximum(-u * np.gradient(m, x), 0),
        "cross_flow": rho * c * np.cos(beta) * w * abs(w),
        "buoyancy": relief * rho * G * (e**2 / tan + 2 * y * (h - e)),
    }

    def total(values):
        return np.trapezoid(values, x)

    length, girth = total(c) / c.max(), 2 * c / np.cos(beta)
    c_f = brentq(lambda c_f: 0.242 / c_f**0.5 - math.log10(speed * length / 1e-6 * c_f), 1e-4, 0.1)
    friction = rho / 2 * speed**2 * total(girth) * (c_f + roughness)
    height = total(girth * (keel + c * tan / 2)) / total(girth)
    parts = {name: (cos * total(v), total(v * (sin + slope))) for name, v in f.items()}
    parts["friction"] = -friction * sin, friction * cos
    return parts, total(sum(f.values()) * x) + friction * height, length


def assert_agrees(prediction, expected, rel):
    parts, moment, length = expected
    for name, forces in parts.items():
        found = prediction.components[name]
        assert (found.lift, found.drag) == approx(forces, rel=rel), name
    assert (prediction.moment, prediction.wetted_length) == approx((moment, length), rel=rel)


def test_added_mass_coefficients():
    found = equations.added_mass_coefficient(np.radians([10, 20, 30]))
    assert found == approx([0.93619, 0.87942, 0.82770], abs=5e-6)


@pytest.mark.parametrize(
    ("draft", "expected"),
    [(0.25, (0.6288, 0.10023, 1.2497, 2.7214)), (0.05, (0.07186, 0.00929, 0.01741, 0.3584))],
)
def test_the_prototypes_prism(draft, expected):
    p = captive(planing.Hull(beam=1, deadrise_deg=20), draft=draft)
    forces = np.array([p.lift, p.drag, p.moment]) / (1000 * G)
    assert (*forces, p.wetted_length) == approx(expected, rel=6e-4)


def test_the_prototypes_terms():
    parts = captive(planing.Hull(beam=1, deadrise_deg=20), draft=0.25).components
    unit = 1000 * G * math.cos(math.radians(4))
    assert parts["momentum"].lift / unit == approx(0.38450, abs=1e-5)
    assert parts["buoyancy"].lift / unit == approx(0.15020, abs=1e-5)


@pytest.mark.parametrize(
    ("beta", "trim", "c_v", "draft", "roughness"),
    [(10, 6, 2.5, 0.9, 0), (30, 3, 6, 0.6, 4e-4), (20, 8, 0.5, 1.5, 0), (25, 4, 3, 0.2, 1e-3)],
)
def test_each_term_on_a_prism(beta, trim, c_v, draft, roughness):
    hull = planing.Hull(beam=2.5, deadrise_deg=beta, roughness_allowance=roughness)
    x, held = np.linspace(0, 13, 50_000), {"draft": draft, "trim": trim, "c_v": c_v}
    expected = by_stations(x, 0 * x, 1.25 + 0 * x, beta, **held, roughness=roughness)
    assert_agrees(captive(hull, **held), expected, 1e-3)


@pytest.mark.parametrize("draft", [0.7, 0.95])
def test_each_term_with_the_assumed_bow_wet(draft):
    x = np.linspace(0, 7.999, 50_000)
    ellipse = np.sqrt(1 - np.maximum(x / 2 - 3, 0) ** 2)
    held = {"draft": draft, "trim": 4, "c_v": 2.5}
    expected = by_stations(x, 0.597 * 2 * (1 - ellipse), ellipse, 20, **held)
    hull = planing.Hull(beam=2, deadrise_deg=20, length=8)
    assert_agrees(captive(hull, **held), expected, 0.02)


def warped(x):
    """The keel, half-beam and dead rise of a hull that is widest amidships."""
    return 0.02 * np.maximum(x - 5, 0) ** 2, 1 - 0.006 * (x - 4) ** 2, 15 + 1.5 * x


def warped_hull():
    x = np.linspace(0, 10, 501)
    keel, y, beta = warped(x)
    chine = keel + y * np.tan(np.radians(beta))
    return planing.Hull.from_lines(planing.Lines(x=x, keel=keel, half_beam=y, chine=chine))


def test_each_term_on_warped_lines():
    x, held = np.linspace(0, 10, 50_000), {"draft": 0.8, "trim": 4, "c_v": 3}
    found = captive(warped_hull(), **held)
    assert_agrees(found, by_stations(x, *warped(x), **held), 3e-3)
    assert {"warp_deg", "taper"} <= broken(found)


def test_a_length_beyond_the_lines_is_prism_added_aft(his_lines):
    def forces(lines):
        numbers = np.array([lines.beam, 20, 0, 1000, 1e-6, 4, 4, 0.09, np.nan])
        point = Point(*numbers, length=5.5 * lines.beam, lines=lines)
        found = Strip().forces(point)
        return found.lift, found.drag, Strip().moment(point, found)

    assert forces(his_lines(5).lines) == approx(forces(his_lines(5.5).lines), rel=2e-3)


def test_the_prototypes_free_runs(fridsma):
    state = fridsma("AB")
    p = planing.evaluate("strip", state)
    # Its 4.07° for run A holds the error of its 12 cells in the bow: see the next test.
    assert p.trim_deg[1] == approx(3.96, abs=0.01)
    assert p.draft / state.hull.beam == approx([0.332, 0.244], abs=0.001)
    assert p.drag_over_lift == approx([0.161, 0.199], abs=0.001)


def test_run_a_balances_where_fine_stations_do(fridsma):
    state, beam = attrs.evolve(fridsma("A"), water=WATER), 0.2286
    x = np.linspace(0, 4.999, 20_000)
    ellipse = beam * np.sqrt(1 - np.maximum(x - 4, 0) ** 2)

    def errors(attitude):
        held = {"draft": attitude[0] * beam, "trim": attitude[1], "c_v": 2.66}
        parts, moment, _ = by_stations(x * beam, 0.597 * (beam - ellipse), ellipse / 2, 20, **held)
        lift, drag = np.sum(list(parts.values()), axis=0)
        arm = (state.lcg + 1j * state.vcg) * np.exp(1j * math.radians(attitude[1]))
        return lift - state.load, moment - lift * arm.real - drag * arm.imag

    trim = root(errors, [0.33, 4], options={"eps": 1e-6}, tol=1e-5).x[1]
    assert planing.evaluate("strip", state).trim_deg == approx(trim, abs=0.005)


def test_fridsmas_planing_runs(fridsma):
    p = planing.evaluate("strip", fridsma("ABEFGIJKMNO"))
    trims = [4, 4, 6, 6, 5, 4, 4, 4, 4, 4, 4]
    drags = [0.158, 0.206, 0.156, 0.150, 0.178, 0.147, 0.156, 0.177, 0.264, 0.166, 0.149]
    # The prototype's mean errors were 6% and 5%.
    assert np.mean(abs(p.trim_deg / trims - 1)) < 0.065
    assert np.mean(abs(p.drag_over_lift / drags - 1)) < 0.055
    assert p.in_range.all()


def test_his_lines_give_what_his_assumed_bow_gives(fridsma, his_lines):
    assumed = planing.evaluate("strip", fridsma("A"))
    given = planing.evaluate("strip", attrs.evolve(fridsma("A"), hull=his_lines()))
    assert (given.drag, given.trim_deg) == approx((assumed.drag, assumed.trim_deg), rel=3e-3)
    assert given.in_range


def test_the_provenance_says_which_bow(his_lines):
    prism = planing.Hull(beam=0.2286, deadrise_deg=20)
    hulls = prism, attrs.evolve(prism, length=1), his_lines()
    for hull, words in zip(hulls, ("endless", "Fridsma's bow", "lines"), strict=True):
        found = captive(hull, draft=0.06).provenance("drag")
        assert (found.basis, words in found.note) == ("derived", True)


def test_a_wet_bow_raises_the_frameworks_flag(fridsma):
    p = planing.evaluate("strip", fridsma("P"))
    assert p.keel_length == approx(p.draft / math.sin(math.radians(p.trim_deg)))
    assert broken(p) == {"keel_fraction"}


@pytest.mark.parametrize("draft", [0.05, 0.2])
def test_short_chines_are_flagged_by_their_length(draft):
    tan, cos = math.tan(math.radians(4)), math.cos(math.radians(4))
    chine = (draft / cos - math.tan(math.radians(20)) / (2 * PILE_UP[20])) / tan
    p = captive(planing.Hull(beam=1, deadrise_deg=20), draft=draft)
    (flag,) = (each for each in p.broken_limits if each.limit.quantity == "chine_length_ratio")
    assert flag.values == approx([chine])


def test_what_is_not_applicable():
    hulls = planing.Hull(beam=1, deadrise_deg=[0, 20, 20], length=[5, 0.8, 5])
    flat, stubby, usual = captive(hulls, draft=0.2).reason
    assert ("flat" in flat, "bow" in stubby, usual) == (True, True, "")


@pytest.mark.parametrize("hull", [planing.Hull(beam=2, deadrise_deg=15, length=7), warped_hull()])
def test_nothing_jumps_as_the_bow_and_chines_wet(hull):
    p = captive(hull, draft=np.linspace(0.02, 1, 3000), c_v=3)
    for values in (p.lift, p.drag, p.moment, p.wetted_length):
        assert abs(np.diff(values)).max() < 0.002 * values.max()


def test_calm_water_needs_no_scipy():
    code = (
        "import sys, planing as p;"
        "p.evaluate('strip', p.State(hull=p.Hull(beam=1, deadrise_deg=20, length=4),"
        "water=p.Water.fresh(), speed=8, load=6000, lcg=1.8, vcg=0.3));"
        "assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("source", "test"),
    [
        ("Fridsma 1969", "calibration"),
        ("Fridsma 1971", "calibration"),
        ("Chambliss and Boyd 1953", "calibration"),
        ("Shoemaker 1934", "calibration"),
        ("Steiner 1948", "calibration"),
        ("Sottorf 1934", "calibration"),
        ("Gaylo and Roske 2019", "independent"),
        ("Hetharia 2021", "independent"),
    ],
)
def test_runs_that_it_was_chosen_on_are_calibration(source, test):
    scores = planing.validate(planing.shipped_runs(source), ["strip"]).scores
    assert {score.test for score in scores} == {test}
