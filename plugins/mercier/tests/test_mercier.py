"""The 1976 example, Maxsurf's published output, separately computed values, and the range."""

import csv
import math
from importlib.resources import files

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import G
from planing_mercier import equations, families, table

FT, LBF, KNOT = 0.3048, 4.4482216152605, 1852 / 3600
SEA = planing.Water(density=64 * LBF / FT**3 / G, viscosity=1.2817e-5 * FT**2)
FROUDES = np.linspace(1, 2, 11)


def state(hull, volume, froude, lcg, water=SEA):
    speed, load = froude * np.sqrt(G * np.cbrt(volume)), volume * water.density * G
    return planing.State(hull=hull, water=water, speed=speed, load=load, lcg=lcg, vcg=1)


def example(froude, lcg=34 * FT, **changes):
    """It takes Z on a beam of 24 ft, and B/T as 25/3.3."""
    particulars = {"beam": 24 * FT, "length": 80 * FT, "rest_draft": 3.3 * FT * 24 / 25}
    ends = {"deadrise_deg": 15, "entrance_angle_deg": 49, "transom_ratio": 0.91}
    hull = planing.Hull(**particulars | ends | changes)
    return state(hull, 186_000 / 64 * FT**3, froude, lcg)


def predict(*arguments, **changes):
    return planing.evaluate("mercier", example(*arguments, **changes))


def regression(form, froude):
    *form, froude = np.broadcast_arrays(*form, np.atleast_1d(froude))
    return table.standard_drag_over_load(equations.terms(*equations.variables(*form)), froude)


def broken(prediction):
    return {each.limit.quantity: each for each in prediction.broken_limits}


def test_the_sum_of_the_table():
    assert table.coefficients().shape == (11, 14)
    assert table.coefficients().sum() == approx(3.82701, abs=5e-6)


def test_every_term_is_the_one_that_its_row_names():
    x = {"1": 1, "X": 0.2, "Z": 0.7, "U": 6, "W": 0.45}
    text = files("planing_mercier").joinpath("coefficients.csv").read_text("utf-8")
    expected = sum(
        math.prod(x[name] for name in term.split("*")) * np.array(cells, float)
        for _, term, *cells in list(csv.reader(text.splitlines()))[1:]
    )
    assert regression((5, 0.7, 18, 0.45), FROUDES) == approx(expected, rel=1e-11)


def test_every_column_on_the_npl_parent():
    expected = [2361, 3325, 4338, 5192, 5789, 6229, 6609, 7049, 7437, 7875, 8252]
    assert 1e5 * regression((6.585, 0.855, 11, 0.52), FROUDES) == approx(expected, abs=0.5)


def test_the_example():
    """Recomputed. The paper prints 0.0624, 0.1022 and, with the other sign of A6, 0.1243."""
    froude, volume = np.array([1, 1.5, 2]), 186_000 / 64
    standard = regression((80 / volume ** (1 / 3), volume / 24**3, 49, 0.91), froude)
    assert standard == approx([0.06244, 0.10217, 0.10910], abs=5e-6)
    found = predict(froude)
    assert standard - found.drag_over_lift == approx([0.00036, 0.00074, 0.00124], abs=5e-6)
    assert found.drag / LBF == approx([11_548, 18_867, 20_061], abs=1)
    assert found.in_range.all()
    assert np.isnan(found.trim_deg).all()


def test_maxsurfs_output():
    """Hetharia, Hage and Rigo 2021. They give neither the water nor the allowance."""
    hull = planing.Hull(
        beam=7,
        deadrise_deg=10,
        length=32,
        waterline_length=29.09,
        waterline_beam=6.69,
        entrance_angle_deg=22.11,
        transom_ratio=0.23,
        wetted_area=194.4,
        roughness_allowance=0.0004,
    )
    speed = np.array([19.00, 20.05, 20.95, 22.00, 23.05, 23.95, 25.00]) * KNOT
    water = planing.Water(density=1025, viscosity=1.19e-6)
    ship = planing.State(hull=hull, water=water, speed=speed, load=107_300 * G, lcg=14, vcg=2)
    drag = planing.evaluate("mercier", ship).drag / 1000
    assert drag == approx([88.5, 95.1, 98.5, 101.6, 104.4, 106.9, 110.5], abs=0.05)
    assert drag == approx([88.41, 94.97, 98.36, 101.47, 104.30, 106.98, 110.35], rel=0.002)


def test_roughness_acts_on_the_wetted_area():
    smooth = predict(1.5, wetted_area=150)
    rough = predict(1.5, wetted_area=150, roughness_allowance=0.0004)
    assert rough.drag - smooth.drag == approx(0.0002 * SEA.density * smooth.state.speed**2 * 150)


def test_the_stand_in_for_the_draft():
    draft = 186_000 / 64 / (0.44 * 80 * 24) * FT
    assert predict(2, rest_draft=None).drag == approx(predict(2, rest_draft=draft).drag)


@pytest.mark.parametrize("allowance", [0, 0.0004])
@pytest.mark.parametrize("block", [0.35, 0.55])
def test_the_draft_hardly_matters_at_full_size(block, allowance):
    draft = 186_000 / 64 / (block * 80 * 24) * FT
    given, usual = (
        predict(FROUDES, rest_draft=each, roughness_allowance=allowance) for each in (draft, None)
    )
    assert given.drag == approx(usual.drag, rel=0.005)


@pytest.mark.parametrize(
    ("given", "basis", "stand_ins"),
    [
        ("", "derived", ["the length", "chine beam", "eq. 19", "block"]),
        ("rest_draft", "derived", ["the length", "chine beam", "eq. 19"]),
        ("waterline_length wetted_area", "derived", ["chine beam"]),
        ("waterline_length waterline_beam rest_draft", "published", ["eq. 19"]),
        ("waterline_length waterline_beam wetted_area", "published", []),
    ],
)
def test_the_provenance_names_what_stood_in(given, basis, stand_ins):
    sizes = {"waterline_length": 24, "waterline_beam": 7, "wetted_area": 150, "rest_draft": 1}
    changes = {name: size if name in given else None for name, size in sizes.items()}
    found = predict(1.5, **changes).provenance("drag")
    assert found.basis == basis
    assert [w for w in ("the length", "chine beam", "eq. 19", "block") if w in found.note] == (
        stand_ins
    )


@pytest.mark.parametrize("name", ["length", "entrance_angle_deg", "transom_ratio"])
def test_what_it_needs(name):
    assert name.removesuffix("_deg") in predict(1.5, **{name: None}).reason


def test_it_does_not_extrapolate_in_speed():
    assert set(predict(np.array([0, 0.99, 2.01, 9])).outcome) == {"not applicable"}


def test_a_negative_drag_is_refused():
    assert regression((8, 0.3, 8, 0.98), 1) == approx([-0.0059], abs=5e-5)
    ends = {"entrance_angle_deg": 8, "transom_ratio": 0.98}
    hull = planing.Hull(beam=3 / 0.3 ** (1 / 3), deadrise_deg=15, length=24, **ends)
    found = planing.evaluate("mercier", state(hull, 27, 1, lcg=11))
    assert found.outcome == "not applicable"
    assert "drag_over_load" in broken(found)


@pytest.mark.parametrize(
    ("entrance", "transom", "distance"),
    [
        (20, 0.91, 0.91 - 0.74),
        (30, 0.91, math.log(32.2 / 30)),
        (30, 0.78, math.hypot(math.log(30 / 28.6), 0.78 - 0.74)),
    ],
)
def test_a_fine_bow_with_a_full_transom_fits_neither_family(entrance, transom, distance):
    found = predict(1.5, entrance_angle_deg=entrance, transom_ratio=transom)
    assert found.outcome == "out of range"
    assert broken(found)["family_distance"].values == approx([distance])


@pytest.mark.parametrize(
    ("low", "high"),
    [
        ([4.5, 0.061, 3.7, 2.52, 1.69, 0], [12.4, 4.877, 28.6, 18.26, 9.83, 0.74]),
        ([3.07, 0.090, 32.2, 1.87, 3.25, 0.755], [8.53, 0.869, 65.6, 6.72, 8.00, 0.985]),
    ],
)
def test_each_familys_spans(low, high):
    for corner, outward in ((low, -1e-4), (high, 1e-4)):
        # The corner itself, then a step outward in each measure.
        forms = np.array(corner)[:, None] + outward * np.eye(6, 7, 1)
        assert list(families.distance_from_nearer(families.Form(*forms)) > 0) == [0] + [1] * 6


def test_an_untested_balance_is_flagged():
    found = predict(1.5, lcg=np.array([0.42, 0.43, 0.50, 0.51]) * 80 * FT)
    assert list(found.in_range) == [False, True, True, False]


@pytest.mark.parametrize("entrance", [49, 18])
def test_the_estimate_is_continuous(entrance):
    def steps(boats):
        return abs(np.diff(np.log(planing.compare(boats, ["savitsky", "mercier"]).estimate.drag)))

    boat = example(np.geomspace(1.001, 2.2, 800), entrance_angle_deg=entrance)
    assert steps(boat).max() < 0.015
    hulls = attrs.evolve(boat.hull, entrance_angle_deg=np.arange(10, 70, 0.02))
    assert steps(attrs.evolve(example(1.8), hull=hulls)).max() < 0.015
