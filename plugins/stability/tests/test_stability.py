import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Loading
from planing_stability import equations
from planing_stability.method import Stability

WATER, G, KNOT = planing.Water(density=1000, viscosity=1e-6), 9.80665, 1852 / 3600
SCREEN = "Blount and Codega's screen"


def checks(hull, volume, lcg, vcg=0.8, knots=30, **options):
    load, lcg, vcg = np.broadcast_arrays(*map(np.atleast_1d, (1000 * G * volume, lcg, vcg)))
    loading = Loading(hull=hull, water=WATER, load=load, lcg=lcg, vcg=vcg, speed=knots * KNOT)
    return {each.name: each for each in Stability(**options).assess(loading)}


def test_a_box_has_the_textbooks_metacentric_height():
    # KB = d / 2 and BM = b² / 12 d, for a draft of 0.4 m.
    box = planing.Hull(beam=3, deadrise_deg=0, length=10)
    found = checks(box, 12, 5, np.array([1.0, 2.5]), least_metacentric_height=0.35)
    upright = found["metacentric height"]
    assert upright.value == approx([0.2 + 1.875 - 1, 0.2 + 1.875 - 2.5], abs=1e-3)
    assert upright.margin == approx((upright.value - 0.35) / 3)


def test_a_vee_with_dry_chines_has_a_triangles():
    # At a draft d, KB = 2 d / 3 and BM = 2 d / (3 tan² β).
    draft, slope = 0.5, np.tan(np.radians(25))
    vee = planing.Hull(beam=3, deadrise_deg=25, length=10)
    found = checks(vee, 10 * draft**2 / slope, 5, vcg=1.0)["metacentric height"]
    assert found.value == approx(2 * draft / 3 * (1 + slope**-2) - 1, rel=2e-3)


def drawn():
    """A bottom of 24 m² and 10 m, with its centroid 4.2 m from the transom."""
    lines = planing.Lines(x=[0, 10], keel=[0, 0], half_beam=[1.776, 0.624], chine=[0.5, 0.2])
    return planing.Hull.from_lines(lines)


@pytest.mark.parametrize(("lcg", "lead", "fails"), [(4.0, 0.02, True), (3.7, 0.05, False)])
def test_the_screen_fails_only_a_heavy_boat_with_its_weight_forward(lcg, lead, fails):
    found = checks(drawn(), 9, lcg)
    assert found["bottom's area / volume^⅔"].value == approx(5.547, abs=1e-3)
    assert found["lead: (bottom's centroid − lcg) / length"].value == approx(lead, abs=1e-4)
    assert (found[SCREEN].margin < 0) == fails


def test_a_light_boat_passes_with_its_weight_forward_and_a_slow_one_is_not_screened():
    assert checks(drawn(), 7, 4.3)[SCREEN].margin == approx(24 / 7 ** (2 / 3) / 5.8 - 1)
    assert SCREEN not in checks(drawn(), 9, 4.0, knots=20)


def test_the_assumed_plan_has_the_centroid_of_its_own_outline():
    x = np.linspace(0, 10, 100_001)
    width = np.minimum(1, (10 - x) / 3)
    assert equations.tapered_centroid(10, 0.85) == approx(np.average(x, weights=width), rel=1e-4)
