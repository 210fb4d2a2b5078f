"""No printed example of the standard was found. The values were worked out apart from this code."""

import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Loading
from planing_iso_12215 import equations
from planing_iso_12215.method import BottomLoads

G, KNOT = 9.80665, 1852 / 3600
SMALL, LARGE = (7, 2.2, 18, 35, 2200), (12, 3.6, 16, 24, 12000)


def figures(length, beam, deadrise_deg, knots, mass, **options):
    """A prism that floats level has a waterline of its own length."""
    loading = Loading(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise_deg, length=length),
        water=planing.Water.sea(),
        load=np.array([mass * G]),
        lcg=np.array([length / 2]),
        vcg=np.array([0.5]),
        find_top_speed=lambda: np.array([knots * KNOT]),
    )
    return {each.name: each.value.item() for each in BottomLoads(**options).assess(loading)}


@pytest.mark.parametrize(
    ("boat", "expected"), [(SMALL, (11.099, 4.730, 4.730)), (LARGE, (2.825, 2.431, 2.825))]
)
def test_accelerations(boat, expected):
    found = figures(*boat)
    names = ("acceleration n1", "acceleration n2", "design acceleration")
    assert [found[name] for name in names] == approx(expected, abs=2e-3)


def test_the_pressure_on_a_panel():
    found = figures(*LARGE, category="B", panel_length=0.5, panel_width=1.0)
    assert found["bottom pressure from 60% forward"] == approx(49.34e3, rel=1e-3)
    found = figures(*SMALL, category="C", panel_length=1.0, panel_width=0.35)
    either_side = [found[f"bottom pressure at {share}% of the waterline"] for share in (20, 40)]
    assert np.mean(either_side) == approx(26.97e3, rel=1e-3)


@pytest.mark.parametrize(
    ("mass", "length", "category", "side", "k_l", "expected"),
    [(2200, 7, 0.6, 0.35, 0.895, (17.09, 9.48)), (12000, 12, 0.8, 0.5, 1, (39.85, 18.63))],
)
def test_the_displacement_and_least_pressures(mass, length, category, side, k_l, expected):
    k_ar = equations.area_factor(mass, 1, side, equations.plating_stiffness(side))
    displacing = equations.displacement_pressure(mass, category) * k_ar * k_l
    assert (displacing, equations.least_pressure(mass, length, category)) == approx(expected, 1e-3)


def test_the_design_acceleration_has_no_step_and_stops_at_seven():
    first = np.array([2.999, 3.001, 5, 20, 20])
    found = equations.design_load_factor(first, np.array([2, 2, 6, 4, 9]))
    assert found == approx([2.999, 3, 5, 4, 7])


def test_a_panel_needs_both_its_sides():
    with pytest.raises(planing.InputError, match="two sides"):
        planing.criterion("iso-12215", panel_length=1)
