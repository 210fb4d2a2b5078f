"""Gott's wedge figures, a cross-plot of Steiner's drafts, and laws planted in synthetic tables."""

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import planing
from planing.physics import schoenherr
from planing_gott import equations
from planing_gott.cross_plot import cross_plot

G, FT, LBF = 9.80665, 0.3048, 4.4482216152605
WATER = planing.Water(density=1000, viscosity=1e-6)
TAN = np.tan(np.radians(6))


@pytest.mark.parametrize(
    ("inches", "below", "above"), [(1, 0.27, 1.90), (2, 2.17, 2.17), (3, 7.05, 2.18)]
)
def test_hydrostatics_of_his_wedge(inches, below, above):
    wedge = inches / 11.07, np.radians(7), np.radians(20)
    lift = 62.4 * (11.07 / 12) ** 3 * np.cos(np.radians(7))
    assert lift * np.array(equations.hydrostatic_parts(*wedge)) == approx([below, above], abs=0.015)
    assert lift * equations.hydrostatic_force(*wedge) == approx(max(below - above, 0), abs=0.02)


def test_cross_plot_of_steiners_table_iii():
    runs = planing.shipped_runs("Steiner 1948")
    lines = cross_plot(runs, [draft / 0.835 for draft in (0.09, 0.11, 0.13)], weighted=False)
    slopes = [line.slope * 0.5 * 63.5 / 32.174 * 0.835**2 for line in lines["lift"]]
    assert slopes == approx([0.0215, 0.032, 0.041], rel=0.05)
    assert [len(line.heads) for line in lines["lift"]] == [5, 5, 5]
    assert min(line.r_squared for line in lines["lift"]) > 0.99
    assert lines["drag"] == []


def coefficients(h):
    """H_L, H_D, H_M, C_L, C_D and C_M of a hull that is no wedge."""
    c_l = 0.3 * h**1.2 + 0.02 * h
    return 1.5 * h**2, 1.5 * h**2 * (TAN + 0.03), 2 * h**3, c_l, c_l * TAN + 0.03 * h, 5 * h * c_l


def law(h, speed, beam=0.3):
    static, dynamic = np.reshape(coefficients(h), (2, 3, -1))
    lift, drag, moment = 1000 * G * beam**3 * static + 500 * (beam * speed) ** 2 * dynamic
    return lift, drag, moment * beam


def table(held):
    speeds = np.linspace(3, 12, 13)
    if held == "draft":
        h, speed = (each.ravel() for each in np.meshgrid(np.linspace(0.05, 0.35, 7), speeds))
    else:
        loads, speed = (each.ravel() for each in np.meshgrid([30, 50, 80, 120, 180, 260], speeds))
        if held == "speed":
            loads = loads * (1 - speed / 40)
        h = np.array(
            [
                brentq(lambda x, v=v, w=w: law(x, v)[0][0] - w, 1e-4, 3)
                for v, w in zip(speed, loads, strict=True)
            ]
        )
    lift, drag, moment = law(h, speed)
    return planing.TankTable(
        beam=0.3, deadrise_deg=15, density=1000, viscosity=1e-6, speed=speed, trim_deg=6,
        load=lift, drag=drag, moment=moment, draft=0.3 * h,
    )  # fmt: skip


def unscaled(tank, **options):
    """The planted friction does not vary with Reynolds number."""
    return planing.method("gott", tank=tank, rescale_friction=False, **options)


def captive(method, h, speed, beam=0.3, **hull):
    hull = planing.Hull(**{"beam": beam, "deadrise_deg": 15} | hull)
    return planing.evaluate(
        method, planing.State(hull=hull, water=WATER, speed=speed, trim_deg=6, draft=beam * h)
    )


@pytest.mark.parametrize("held", ["load", "draft", "speed"])
@pytest.mark.parametrize("beam", [0.3, 0.6])
def test_planted_law_is_recovered(held, beam):
    h, speed = (
        each.ravel()
        for each in np.meshgrid(
            [0.08, 0.13, 0.21, 0.3], np.array([3.5, 6.3, 11]) * np.sqrt(beam / 0.3)
        )
    )
    p = captive(unscaled(table(held)), h, speed, beam)
    assert np.array([p.lift, p.drag, p.moment]) == approx(np.array(law(h, speed, beam)), rel=0.02)
    among = (p.lift > 30 * (beam / 0.3) ** 3) & (p.lift < 200 * (beam / 0.3) ** 3)
    assert among.sum() >= 5
    assert not {each.limit.quantity for each in p.broken_limits if each.where[among].any()} - (
        {"beam_reynolds"} if beam > 0.3 else set()
    )
    assert all("cross-plotted" in each.note for each in p.provenance("drag")[among])


def test_reduction_recovers_all_six_coefficients():
    curves, quality = planing.reduce_tank("gott", table("load")).tables
    rows = [row for row in curves.rows if row[-1] == "line"]
    assert len(rows) > 8
    for row in rows:
        assert row[3:9] == approx(coefficients(row[2]), rel=0.02, abs=2e-4)
    assert min(row[4] for row in quality.rows) >= 3


def test_split_into_hydrostatic_hydrodynamic_and_friction():
    p = captive(unscaled(table("draft")), 0.2, 8.0)
    along_keel = 0.03 * 0.2 * np.cos(np.radians(6)) * 500 * (0.3 * 8) ** 2
    assert p.components["hydrostatic"].lift == approx(1.5 * 0.04 * 1000 * G * 0.027, rel=1e-6)
    assert np.hypot(p.components["friction"].lift, p.components["friction"].drag) == approx(
        along_keel, rel=1e-6
    )
    assert p.components["hydrodynamic"].drag / p.components["hydrodynamic"].lift == approx(TAN)


def test_sparse_runs_are_met_through_computed_hydrostatics():
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    runs = runs[runs.trim_deg == 4]
    state = planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=20),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        speed=runs.speed, trim_deg=4, load=runs.load,
    )  # fmt: skip
    p = planing.evaluate(unscaled(runs), state)
    assert p.drag == approx(runs.drag, rel=0.03)
    assert p.center_of_pressure == approx(runs.center_of_pressure, rel=0.05)
    assert "computed hydrostatics; drafts derived" in p.provenance("drag")[0].note


def test_friction_is_rescaled_unless_told_not_to():
    runs, speed = table("draft"), 8 * np.sqrt(10)
    plain = captive(unscaled(runs), 0.2, speed, beam=3.0)
    rescaled = captive(planing.method("gott", tank=runs), 0.2, speed, beam=3.0)
    model = 8 * plain.wetted_length / 10 / 1e-6
    ratio = rescaled.components["friction"].drag / plain.components["friction"].drag
    assert ratio == approx(schoenherr(model * 10**1.5) / schoenherr(model), rel=0.01)
    assert [each.limit.quantity for each in plain.broken_limits] == ["beam_reynolds"]
    assert rescaled.in_range
    assert rescaled.provenance("drag").basis == "derived"


def test_a_table_of_lift_alone_gives_no_drag():
    p = captive(
        planing.method("gott", tank=planing.shipped_runs("Steiner 1948")),
        0.15,
        8.0,
        deadrise_deg=20,
    )
    assert p.in_range
    assert np.isnan([p.drag, p.moment]).all()


def test_runs_before_planing_are_left_out_and_listed():
    runs = table("draft")
    slow = attrs.evolve(runs[:1], speed=1.0, run="slow")
    ((run, reason),) = planing.reduce_tank("gott", planing.TankTable.joined([runs, slow])).left_out
    assert run.endswith("slow")
    assert "not yet planing" in reason


@pytest.mark.parametrize("tank", [None, attrs.evolve(table("draft"), draft=np.nan)])
def test_without_fitting_runs_it_says_what_to_supply(tank):
    p = captive(planing.method("gott", tank=tank), 0.2, 8.0, deadrise_deg=0)
    assert p.outcome == "not applicable"
    assert "draft or wetted length" in p.reason


def test_settings_logged_with_scatter_are_still_cross_plotted():
    h, speed = (each.ravel() for each in np.meshgrid(np.linspace(0.05, 0.35, 7), [3, 6, 9, 12]))
    random = np.random.default_rng(0)
    h, speed = h * random.normal(1, 0.003, 28), speed * random.normal(1, 0.01, 28)
    runs = attrs.evolve(
        table("draft")[:28], speed=speed, draft=0.3 * h, trim_deg=6 + np.resize([-0.1, 0, 0.1], 28),
        **dict(zip(("load", "drag", "moment"), law(h, speed), strict=True)),
    )  # fmt: skip
    between = np.array([0.08, 0.17, 0.28])
    p = captive(planing.method("gott", tank=runs), between, 4.0)
    assert p.lift == approx(law(between, 4.0)[0], rel=0.02)


@pytest.mark.parametrize("loads", [[0.15, 0.4], [0.1, 0.2, 0.4]])
def test_coarse_runs_on_a_flat_plate(loads):
    def lift(h, head):
        return h**2 / (2 * TAN) + head * 0.27 * h**0.5

    load, head = (
        each.ravel() for each in np.meshgrid(loads, np.array([2, 3.5, 5, 6.5, 8]) ** 2 / 2)
    )
    h = [
        brentq(lambda x, w=w, q=q: lift(x, q) - w, 1e-9, 3) for w, q in zip(load, head, strict=True)
    ]
    runs = planing.TankTable(
        beam=1, deadrise_deg=0, density=1000, viscosity=1e-6, trim_deg=6,
        speed=np.sqrt(2 * G * head), load=1000 * G * load, draft=h,
    )  # fmt: skip
    between = np.geomspace(0.002, 0.1, 30)
    p = captive(planing.method("gott", tank=runs), between, 9.0, beam=1, deadrise_deg=0)
    assert p.lift == approx(1000 * G * lift(between, 81 / (2 * G)), rel=0.02)


def test_a_moment_far_from_any_measured_one_is_flagged():
    runs = table("draft")
    gaps = attrs.evolve(runs, moment=np.where(runs.draft < 0.05, runs.moment, np.nan))
    p = captive(planing.method("gott", tank=gaps), np.array([0.1, 0.3]), 8.0)
    assert p.in_range.all()
    assert p.in_range_for("moment").tolist() == [True, False]
    assert [each.basis for each in p.provenance("moment")] == ["measured table", "derived"]


def test_runs_that_the_coefficients_miss_are_flagged():
    runs = table("load")
    h = runs.draft / runs.beam
    p = captive(unscaled(runs, hydrostatics="computed"), h, runs.speed)
    worst = np.argmax(abs(p.lift / runs.load - 1))
    assert abs(p.lift[worst] / runs.load[worst] - 1) > 0.15
    assert "lift_misfit" in [each.limit.quantity for each in p.broken_limits if each.where[worst]]
