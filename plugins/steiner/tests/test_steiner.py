"""TN 1694's equations, her measured drafts, and the derived drag and moment."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import planing
from planing_steiner import equations, fit

FT, LBF = 0.3048, 4.4482216152605
PLATE = {
    "hull": planing.Hull(beam=0.835 * FT, deadrise_deg=20),
    "water": planing.Water(density=63.5 * 0.45359237 / FT**3, viscosity=1e-6),
    "speed": 20 * FT,
    "trim_deg": 6,
}
CHINE_DRAFT = 0.835 * FT / 2 * np.tan(np.radians(20)) * np.cos(np.radians(6))


def captive(draft, **options):
    return planing.evaluate(
        planing.method("steiner", **options), planing.State(**PLATE, draft=draft)
    )


def wedge(deadrise_deg=20, trim_deg=6, draft=0.3, speed=12, roughness=0.0, **options):
    """A beam of 0.8 m in fresh water."""
    state = planing.State(
        hull=planing.Hull(beam=0.8, deadrise_deg=deadrise_deg, roughness_allowance=roughness),
        water=planing.Water(density=1000, viscosity=1e-6),
        speed=speed,
        trim_deg=trim_deg,
        draft=draft,
    )
    return planing.evaluate(planing.method("steiner", **options), state)


@pytest.mark.parametrize(
    ("draft", "parts"), [(0.1, (11.856, 0, 0.556)), (0.3, (28.208, 4.081, 13.216))]
)
def test_reference_states(draft, parts):
    p = captive(draft * FT, gravity_correction=1)
    lifts = [p.components[name].lift / LBF for name in ("inertia", "steady_flow", "buoyant")]
    assert lifts == approx(parts, abs=1e-3)
    assert p.provenance("lift").basis == "published"


@pytest.mark.parametrize("roughness", [0, 0.0004])
@pytest.mark.parametrize(
    ("beta", "c_s", "tau", "y"),
    [(20, 0.8, 6, 0.05), (20, 0.8, 6, 0.12), (30, 0.75, 9, 0.4), (10, 0.844, 3, 0.2)],
    ids=["dry", "wet only by the wave rise", "wet", "long"],
)
def test_every_term_follows_the_equations(beta, c_s, tau, y, roughness):
    beam, speed, rho, g = 0.8, 12, 1000, 9.80665
    sin, cos, tan = (f(np.radians(tau)) for f in (np.sin, np.cos, np.tan))
    tan_b, q = np.tan(np.radians(beta)), rho * speed**2 / 2
    z = beam / 2 * tan_b
    if y < z * cos:  # eq. 22
        deep, end_loss, volume = y, 1 - tan / (2 * tan_b), y**3 / (3 * sin * tan_b)
    else:  # eq. 23
        deep, end_loss = z * cos, 1 - z * sin * (y - z / 2) / (y**2 * tan_b)
        volume = z * (y**2 - z * y + z**2 / 3) / (sin * tan_b)
    c_g = 1 - 3.1 * tan_b * np.sqrt(g * deep / cos / tan_b) / speed
    lifts = {
        "inertia": np.pi * deep**2 * (1.19 / tan_b) ** 2 * end_loss * q * sin * c_g,
        "steady_flow": c_s * q * beam * (y - deep) * sin * cos,
        "buoyant": rho * g * volume,
    }
    lift = sum(lifts.values())

    keel, chine = y / sin, (y - deep) / sin
    width = min(beam, np.pi * keel * tan / tan_b)
    length = keel - width * tan_b / (2 * np.pi * tan)
    reynolds = speed * length / 1e-6
    c_f = brentq(lambda f: 0.242 / f**0.5 - np.log10(reynolds * f), 1e-4, 0.1, xtol=1e-15)
    friction = (c_f + roughness) * q * length * width / np.cos(np.radians(beta))

    def section(x):
        return (keel - x) ** 2 - max(chine - x, 0) ** 2

    first, whole = (
        quad(f, 0, keel, points=[chine])[0] for f in (lambda x: x * section(x), section)
    )
    arms = keel - 2 / 3 * (keel - chine), chine / 2, first / whole
    arm = np.average(arms, weights=list(lifts.values()))

    p = wedge(beta, tau, y, roughness=roughness)
    for name, part in lifts.items():
        assert (p.components[name].lift, p.components[name].drag) == approx((part, part * tan))
    assert (p.component("friction").lift, p.component("friction").drag) == approx(
        (0, friction / cos)
    )
    assert p.component("hydrostatic").lift == approx(lifts["buoyant"])
    assert (p.lift, p.drag, p.wetted_length) == approx((lift, lift * tan + friction / cos, length))
    assert p.moment == approx((lift + friction * sin) / cos * arm)


@pytest.mark.parametrize(
    ("beta", "factor"),
    [(10, 0.844), (15, 0.823), (20, 0.800), (22.5, 0.790), (24, 0.771), (30, 0.750), (40, 0.667),
     (35, 0.7085), (0, 0.879802), (90, 0)],
)  # fmt: skip
def test_bobyleff_factor_is_table_i_between_his_exact_ends(beta, factor):
    assert equations.bobyleff_factor(beta) == approx(factor, abs=1e-6)


@pytest.mark.parametrize(
    ("changes", "quantity", "value", "bound"),
    [
        ({"deadrise_deg": 9}, "deadrise_deg", 9, 10),
        ({"deadrise_deg": 41, "draft": 0.4}, "deadrise_deg", 41, 40),
        ({"deadrise_deg": 31, "draft": 0.1}, "deadrise_deg", 31, 30),
        ({"trim_deg": 1.9, "draft": 0.2}, "trim_deg", 1.9, 2),
        ({"trim_deg": 11.1}, "trim_deg", 11.1, 11),
        ({"trim_deg": 10.1, "draft": 0.1}, "trim_deg", 10.1, 10),
        # Dry chines: a triangle, with A = tan β / tan τ.
        ({"deadrise_deg": 12, "trim_deg": 10, "draft": 0.05}, "slenderness", 1.20547, 1.25),
        ({"trim_deg": 2.4, "draft": 0.1}, "slenderness", 8.68406, 8.35),
        # Wet chines: a keel of 9.5668 m and chines of 8.1816 m.
        ({"draft": 1.0}, "slenderness", 9.5668**2 / (0.8 * (9.5668 + 8.1816) / 2), 12),
        # tan 20° = 0.36397, and √(g b/2) = 1.98057 m/s.
        ({"speed": 3}, "reconstructed_gravity_correction", 1 - 3.1 * 0.36397 * 1.98057 / 3, 0.4),
    ],
)  # fmt: skip
def test_each_limit(changes, quantity, value, bound):
    assert wedge().in_range
    (broken,) = wedge(**changes).broken_limits
    assert broken.limit.quantity == quantity
    assert (broken.values[0], broken.bounds[0]) == approx((value, bound), rel=1e-4)


def test_wet_chines_are_in_range_up_to_40_degrees():
    assert wedge(deadrise_deg=40, draft=0.4).in_range


def test_her_barely_wet_runs_at_40_degrees_are_in_range():
    runs = planing.shipped_runs("Sottorf 1934")
    # The run at 4° sits on her greatest slenderness, 12.
    steep = runs[(runs.deadrise_deg == 40) & (runs.trim_deg > 4)]
    (score,) = planing.validate(steep, ["steiner"]).scores
    assert (score.count, score.in_range) == (2, True)


def test_the_dry_chine_bound_rises_without_a_step_as_the_chines_wet():
    chine_draft = 0.4 * np.tan(np.radians(39)) * np.cos(np.radians(6))
    p = wedge(deadrise_deg=39, draft=chine_draft * np.array([0.5, 0.95, 0.975, 0.99, 1]))
    (broken,) = p.broken_limits
    assert broken.bounds == approx([30, 30, 35, 38])
    assert p.in_range[-1]


def test_whatever_rests_on_the_moment_is_out_of_range():
    held = wedge()
    assert held.in_range_for("drag")
    assert not held.in_range_for("moment")
    assert not held.in_range_for("center_of_pressure")

    boat = planing.State(
        hull=planing.Hull(beam=2.8, deadrise_deg=20, length=10),
        water=planing.Water.sea(),
        speed=np.array([23.5, 23.6, 24.8]) * 1852 / 3600,
        load=6500 * 9.80665,
        lcg=3.3,
        vcg=0.7,
    )
    free = planing.evaluate("steiner", boat)
    assert free.solved.all()
    assert not free.in_range.any()
    assert any("she gives no moment" in note for note in free.notes())


def test_wagner_function():
    ratio = (4.5 - 1) ** 2 / (1.19 / np.tan(np.radians(20))) ** 2
    p = captive(0.1 * FT, gravity_correction=1, deadrise_function="wagner")
    assert p.components["inertia"].lift / LBF == approx(11.856 * ratio, rel=1e-4)


def test_gravity_correction_may_be_a_function():
    p = captive(0.1 * FT, gravity_correction=lambda point: 10 * FT / point.speed)
    assert p.components["inertia"].lift / LBF == approx(11.856 / 2, rel=1e-4)


def test_gravity_correction_is_held_and_flagged():
    p = planing.evaluate("steiner", planing.State(**PLATE | {"speed": 2 * FT}, draft=0.1 * FT))
    assert p.components["inertia"].lift / LBF == approx(0.4 * 11.856 / 100, rel=1e-4)
    assert "held there" in str(p.broken_limits[0])


def test_every_load_solves_where_the_chines_wet():
    dry, wet = captive(CHINE_DRAFT * np.array([0.999, 1.004])).lift
    loads = np.linspace(dry, wet, 200)
    p = planing.evaluate("steiner", planing.State(**PLATE, load=loads))
    assert p.lift == approx(loads, rel=1e-9)
    assert (np.diff(p.draft) > 0).all()


@pytest.mark.parametrize(
    ("slope", "source", "error"),
    [
        (0, "Steiner 1948", 0.078),
        (0, "Sottorf 1934", 0.177),
        (3.1, "Steiner 1948", 0.060),
        (3.1, "Sottorf 1934", 0.022),
    ],
)
def test_calibration_errors_in_draft(slope, source, error):
    assert abs(fit.draft_errors(slope, source)).mean() == approx(error, abs=0.0015)


def test_shipped_slope_agrees_with_the_fit(capsys):
    assert fit.fitted_slope() == approx(equations.GRAVITY_SLOPE, rel=0.1)
    fit.main()
    assert "calibration" in capsys.readouterr().out


def test_derived_drag_and_moment_on_fridsmas_planing_runs():
    runs = planing.shipped_runs("Fridsma 1969")
    scores = planing.validate(
        runs[(runs.speed_coefficient > 2) & (runs.drag > 0)], ["steiner"]
    ).scores

    def errors(quantity):
        return np.concatenate(
            [s.predicted / s.measured - 1 for s in scores if s.quantity == quantity]
        )

    assert abs(errors("drag")).mean() < 0.064
    assert errors("center_of_pressure").mean() == approx(-0.21, abs=0.02)
    p = captive(0.05)
    assert [p.provenance(name).basis for name in ("lift", "drag", "moment")] == [
        "reconstructed",
        "derived",
        "derived",
    ]


def test_buoyancy_acts_at_the_centroid():
    along = np.linspace(0, 3, 30001)
    area = (3 - along) ** 2 - np.maximum(2 - along, 0) ** 2
    assert equations.buoyancy_arm(3.0, 2.0) == approx(along @ area / area.sum(), rel=1e-4)


@pytest.mark.parametrize(("deadrise", "cause"), [(0, "flat-plate"), (2, "end-loss")])
def test_not_applicable(deadrise, cause):
    hull = planing.Hull(beam=1, deadrise_deg=deadrise)
    p = planing.evaluate("steiner", planing.State(**PLATE | {"hull": hull}, draft=0.01))
    assert p.outcome == "not applicable"
    assert cause in p.reason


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
    scores = planing.validate(planing.shipped_runs(source), ["steiner"]).scores
    assert {score.test for score in scores} == {test}
