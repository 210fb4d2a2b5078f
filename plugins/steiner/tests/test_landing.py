"""The step impact against Milwitzky's solution (NACA TN 1516) and against planing itself."""

import math

import numpy as np
import pytest
from pytest import approx

import planing

G, TRIM, DEADRISE = 9.80665, math.radians(6), math.radians(22.5)
SEA = planing.Water(density=1025, viscosity=1.2e-6)


def land(beam=20.0, deadrise_deg=22.5, **changes):
    arguments = {"weight": 2000 * G, "speed": 30, "trim_deg": 6, "flight_path_deg": 4} | changes
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise_deg)
    return planing.landing(hull=hull, water=SEA, methods=["steiner"], **arguments)


@pytest.mark.parametrize(
    ("kappa", "peak", "draft"),
    [(0, 0.6123, 0.6586), (0.2, 0.7909, 0.6138), (0.5, 1.0677, 0.5574), (1, 1.5364, 0.4836),
     (2, 2.4515, 0.3836), (5, 4.8672, 0.2452), (10, 8.1398, 0.1629)],
)  # fmt: skip
def test_milwitzky_table(kappa, peak, draft):
    sin, cos = math.sin(TRIM), math.cos(TRIM)
    path = math.atan(sin * cos / (kappa + sin**2))
    k = math.pi / 2 * 1025 * 9 * (1 - math.tan(TRIM) / (2 * math.tan(DEADRISE)))
    scale = (k / (3 * 2000 * sin * cos**2)) ** (1 / 3)
    impact = land(flight_path_deg=math.degrees(path), inertia_only=True).impacts["steiner (wagner)"]
    assert impact.peak_load_factor * G / ((30 * math.sin(path)) ** 2 * scale) == approx(
        peak, rel=0.005
    )
    assert impact.draft_at_peak * scale == approx(draft, rel=0.005)


def test_worked_landing():
    impact = land(inertia_only=True).impacts["steiner (wagner)"]
    assert (impact.peak_load_factor, impact.draft_at_peak) == approx((2.413, 0.1573), rel=5e-4)
    assert np.isnan(impact.chine_time)


def test_wet_chines_relieve_the_load_and_the_water_never_pulls():
    wide, narrow = (land(beam).impacts["steiner"] for beam in (20.0, 0.4))
    assert narrow.peak_load_factor < wide.peak_load_factor
    assert np.interp(narrow.chine_time, narrow.time, narrow.draft) == approx(
        0.2 * math.tan(DEADRISE) * math.cos(TRIM), rel=1e-3
    )
    assert narrow.load_factor.min() >= 0
    assert narrow.draft[-1] == approx(0, abs=1e-9)


@pytest.mark.parametrize("beam", [20.0, 0.4])
def test_impulse_of_the_load_factor_is_the_change_in_sink_speed(beam):
    impact = land(beam, wing_lift=2 / 3).impacts["steiner"]
    down = slice(impact.draft.argmax() + 1)
    impulse = np.trapezoid(impact.load_factor[down] - 1 / 3, impact.time[down]) * G
    assert impulse == approx(30 * math.sin(math.radians(4)), rel=0.01)


@pytest.mark.parametrize("draft", [0.05, 0.4])
def test_impact_terms_in_level_motion_give_the_planing_lift(draft):
    values = [1.0, 22.5, 0.0, 1025.0, 1.2e-6, 12.0, 6.0, draft, np.nan]
    plugin, point = planing.method("steiner").plugin, planing.hooks.Point(*np.array(values))
    terms = plugin.impact(point)["steiner"]
    normal = (terms.gravity_factor * terms.momentum + terms.steady_flow) * (
        12 * math.sin(TRIM)
    ) ** 2
    assert (normal + terms.buoyancy) * math.cos(TRIM) == approx(plugin.forces(point).lift)


def test_regulation_figure():
    knot, pound = 1852 / 3600, 0.45359237 * G
    for floats in (1, 2):
        result = land(
            deadrise_deg=20, weight=floats * 4000 * pound, stall_speed=55 * knot, floats=floats
        )
        assert result.regulation_load_factor == approx(4.486, abs=1e-3)
    assert land(stall_speed=10).regulation_load_factor == 2.33


def test_limits_are_carried_through():
    assert land().impacts["steiner"].in_range
    assert any(
        "conclusion" in note or "impacts only" in note
        for note in land(deadrise_deg=35).impacts["steiner"].notes
    )
    assert "flat-plate" in land(deadrise_deg=0).not_applicable["steiner"]
