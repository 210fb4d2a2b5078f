"""TN 1694's equations, her measured drafts, and the derived drag and moment."""

import numpy as np
import pytest
from pytest import approx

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


@pytest.mark.parametrize(
    ("draft", "parts"), [(0.1, (11.856, 0, 0.556)), (0.3, (28.208, 4.081, 13.216))]
)
def test_reference_states(draft, parts):
    p = captive(draft * FT, gravity_correction=1)
    lifts = [p.components[name].lift / LBF for name in ("inertia", "steady_flow", "buoyant")]
    assert lifts == approx(parts, abs=1e-3)
    assert p.provenance("lift").basis == "published"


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
