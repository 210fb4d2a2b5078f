"""The book's worked boats, separately computed values, the guards, and Fridsma's runs."""

import csv
import math
from importlib.resources import files

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import G
from planing_radojcic import equations, table

FROUDES = np.array([1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5])
# A_P/∇^⅔, LCG/L_P, L_P/B_PA and dead rise.
BOAT_18_M, BOAT_25_M = (5.57, 0.40, 4.83, 20), (5.85, 0.44, 4.40, 20)
LOW, HIGH = (4.25, 0.3, 2.36, 13), (9.5, 0.448, 6.73, 37.4)


def standard_boat(form, froude, **hull):
    """At the regression's own size and viscosity, where friction needs no correction."""
    area_ratio, balance, length_ratio, deadrise_deg = form
    area = area_ratio * 44.2 ** (2 / 3)
    length = np.sqrt(area * length_ratio)
    return planing.State(
        hull=planing.Hull(
            beam=1.1 * area / length,
            deadrise_deg=deadrise_deg,
            length=length,
            bottom_area=area,
            **hull,
        ),
        water=planing.Water(density=1026, viscosity=1.19e-6),
        speed=froude * np.sqrt(G * 44.2 ** (1 / 3)),
        load=44.2 * 1026 * G,
        lcg=balance * length,
        vcg=1,
    )


def predict(form, froude, **hull):
    return planing.evaluate("radojcic", standard_boat(form, froude, **hull))


def regression(form, froude):
    *form, froude = np.broadcast_arrays(*form, np.atleast_1d(froude))
    return table.bracket(equations.terms(*equations.variables(*form)), froude).interpolated()


def broken(prediction):
    return {each.limit.quantity: each for each in prediction.broken_limits}


def rows():
    text = files("planing_radojcic").joinpath("coefficients.csv").read_text("utf-8")
    return list(csv.reader(text.splitlines()))[1:]


def test_the_table_is_the_books():
    cells = table.coefficients()
    assert (cells.size, np.count_nonzero(cells)) == (864, 318)
    assert cells.sum(axis=(1, 2)) == approx([0.700034, 10.290415, 78.588713, 4.192789], abs=5e-7)


def test_every_term_is_the_one_that_its_row_names():
    x = {"1": 1, "X1": 0.3, "X2": -0.7, "X3": 0.9, "X4": -0.55}
    expected = {name: np.zeros(8) for name in table.Column._fields}
    for quantity, term, *cells in rows():
        factors = (each.partition("^") for each in term.split("*"))
        product = math.prod(x[name] ** int(power or 1) for name, _, power in factors)
        expected[quantity] += product * np.array(cells, float)
    found = regression((7.6625, 0.3222, 6.5115, 18.49), FROUDES)
    for name, values in expected.items():
        assert getattr(found, name) == approx(values, rel=1e-12)


# The book's values, recomputed to more digits and without its two slips of arithmetic.
WORKED = {
    0.40: (
        [0.06697, 0.10691, 0.11568, 0.12530, 0.13763, 0.14588, 0.14141, 0.12894],
        [1.429, 3.285, 3.724, 4.266, 5.049, 5.479, 5.058, 4.693],
        [6.614, 6.407, 6.316, 6.208, 6.018, 4.926, 4.458, 4.207],
        [0.9855, 0.9161, 0.8735, 0.8352, 0.7757, 0.6668, 0.6086, 0.5731],
    ),
    0.32: (
        [0.08227, 0.12637, 0.13273, 0.14007, 0.15362, 0.15865, 0.14346, 0.14735],
        [3.240, 5.086, 5.543, 6.272, 7.236, 6.972, 5.839, 5.181],
        [6.796, 6.572, 6.404, 5.949, 5.507, 3.992, 3.339, 2.678],
        [0.8579, 0.8206, 0.7911, 0.7411, 0.6618, 0.5175, 0.4455, 0.4078],
    ),
}


@pytest.mark.parametrize("balance", WORKED)
def test_the_18_m_boat(balance):
    form, (drag, trim, area, length) = (5.57, balance, 4.83, 20), WORKED[balance]
    found = predict(form, FROUDES)
    assert found.drag_over_lift == approx(drag, abs=5e-6)
    assert found.trim_deg == approx(trim, abs=5e-4)
    assert regression(form, FROUDES).wetted_area_ratio == approx(area, abs=5e-4)
    assert found.wetted_length / found.state.hull.length == approx(length, abs=5e-5)
    assert found.in_range.all()


def test_the_25_m_boat_as_printed():
    found = [float(each[0]) for each in regression(BOAT_25_M, 2.5)]
    assert list(map(round, found, [4, 2, 3, 3])) == [0.1524, 4.93, 4.774, 0.721]


def test_a_long_light_hull():
    found = predict((8.5, 0.42, 6.0, 30), FROUDES)
    drag = [0.03469, 0.05160, 0.06541, 0.07734, 0.09236, 0.11521, 0.14371, 0.17730]
    trim = [0.17108, 0.69073, 1.15623, 1.09696, 1.18141, 1.28515, 1.34599, 2.46039]
    assert found.drag_over_lift == approx(drag, abs=5e-6)
    assert found.trim_deg == approx(trim, abs=5e-6)


@pytest.mark.parametrize(
    ("length", "beam", "load", "lcg", "speed", "density", "viscosity", "drag", "trim"),
    [
        (25.5, 7, 1_271_000, 11.22, 18.004, 1025, 1.19e-6, approx(190_392, abs=0.5), 4.880),
        (1.143, 0.2286, 71.2, 0.4686, 3.983, 1000, 1e-6, approx(12.453, abs=5e-4), 4.188),
    ],
)
def test_from_a_length_and_a_beam(length, beam, load, lcg, speed, density, viscosity, drag, trim):
    hull = planing.Hull(beam=beam, deadrise_deg=20, length=length)
    water = planing.Water(density=density, viscosity=viscosity)
    state = planing.State(hull=hull, water=water, speed=speed, load=load, lcg=lcg, vcg=0)
    found = planing.evaluate("radojcic", state)
    assert found.drag == drag
    assert found.trim_deg == approx(trim, abs=5e-4)
    assert "1.21" in found.provenance("drag").note


def test_a_given_area_is_reported():
    assert "as given" in predict(BOAT_18_M, 2).provenance("trim_deg").note


def test_it_is_linear_between_columns():
    assert predict(BOAT_18_M, 2.1).drag_over_lift == approx(0.8 * 0.13763 + 0.2 * 0.14588, abs=5e-6)


def test_roughness_acts_on_the_running_wetted_area():
    rough, smooth = predict(BOAT_18_M, 2, roughness_allowance=0.0004), predict(BOAT_18_M, 2)
    force = 0.0004 * 0.5 * 1026 * smooth.state.speed**2 * 6.018 * 44.2 ** (2 / 3)
    assert rough.drag - smooth.drag == approx(force, rel=1e-4)


def test_it_needs_a_length():
    state = attrs.evolve(standard_boat(BOAT_18_M, 2), hull=planing.Hull(beam=4, deadrise_deg=20))
    assert "length" in planing.evaluate("radojcic", state).reason


def test_it_does_not_extrapolate_in_speed():
    found = predict(BOAT_18_M, np.array([0, 0.99, 3.51, 9]))
    assert set(found.outcome) == {"not applicable"}


@pytest.mark.parametrize(
    ("place", "name"),
    list(enumerate(["area_ratio", "lcg_over_length", "length_over_mean_beam", "deadrise_deg"])),
)
def test_the_stated_range(place, name):
    form = list(BOAT_18_M)
    form[place] = np.repeat([LOW[place], HIGH[place]], 2) * [0.999, 1, 1, 1.001]
    assert list(broken(predict(form, 2))[name].where) == [True, False, False, True]


def test_a_negative_wetted_area_is_refused():
    found = predict((4.25, 0.3, 2.36, 13), 3.5)
    assert found.outcome == "not applicable"
    assert broken(found)["wetted_area_ratio"].values == approx([-1.28], abs=5e-3)


def test_far_outside_its_range_every_answer_is_positive():
    forms = np.random.default_rng(0).uniform([2, 0.1, 1, 0], [20, 0.7, 12, 60], (3000, 4)).T
    found = predict(forms, np.linspace(1, 3.5, 3000))
    assert {"drag_over_load", "wetted_length_over_length"} <= set(broken(found))
    assert set(found.outcome[~found.solved]) == {"not applicable"}
    assert (found.drag[found.solved] > 0).all()
    assert (found.wetted_length[found.solved] > 0).all()


@pytest.mark.parametrize(
    ("form", "froude", "name", "excess"),
    [
        ((9.5, 0.448, 2.36, 13), 1, "bow_down_trim_deg", approx(2.8, abs=0.05)),
        ((4.25, 0.448, 2.36, 22.8), 3.5, "last_step_excess", approx(0.85 - 0.34, abs=0.005)),
        ((9.5, 0.3, 6.73, 27.6), 3.5, "last_step_excess", approx(1.94 - 1.3, abs=0.005)),
        ((9.5, 0.3, 6.73, 27.6), 3.1, "last_step_excess", approx(0.2 * 0.64, abs=0.001)),
    ],
)
def test_the_worst_hulls_are_flagged(form, froude, name, excess):
    assert broken(predict(form, froude))[name].values[0] == excess


def test_a_faulty_column_flags_only_the_speeds_that_draw_on_it():
    assert list(predict(BOAT_25_M, np.array([2.9, 3, 3.01])).in_range) == [True, True, False]


def test_the_guards_on_length_and_area():
    forms = np.random.default_rng(0).uniform(LOW, HIGH, (4000, 4)).T
    for froude in (1, 3.5):
        column, found = regression(forms, froude), predict(forms, froude)
        length, area = column.wetted_length_ratio, column.wetted_area_ratio / forms[0]
        name, excess = {
            1: ("excess_wetted_length", length - 1.1),
            3.5: ("missing_wetted_area", 0.9 * length / np.cos(np.radians(forms[3])) - area),
        }[froude]
        assert broken(found)[name].values == approx(excess[(excess > 0) & found.solved])


def test_the_share_of_the_range_that_is_flagged():
    """A separate scan of a grid flagged 10% at F = 1, 30% at 3.5, and at most 2% between."""
    grid = np.meshgrid(*map(np.linspace, LOW, HIGH, [21] * 4))
    forms = [each.ravel()[::11] for each in grid]
    flagged = 1 - predict(forms, FROUDES[:, None]).in_range.mean(axis=1)
    assert flagged[[0, -1]] == approx([0.10, 0.30], abs=0.01)
    assert flagged[1:-1].max() < 0.025


@pytest.mark.parametrize("form", [BOAT_18_M, BOAT_25_M, (8.5, 0.44, 3.5, 14)])
def test_the_estimate_is_continuous(form):
    def steps(state):
        return abs(np.diff(np.log(planing.compare(state, ["savitsky", "radojcic"]).estimate.drag)))

    assert steps(standard_boat(form, np.geomspace(1.001, 4, 1400))).max() < 0.015
    assert steps(standard_boat((*form[:3], np.arange(8, 40, 0.02)), 3.2)).max() < 0.015


@pytest.mark.parametrize(
    ("letters", "name", "bias", "error"),
    [
        ("ACDEFKL", "drag", 4.4, 8.3),
        ("ACDEFHIKLNOP", "drag", 7.6, 10.0),
        ("CDHL", "drag", -3.1, 3.8),
        ("AEFIKNOP", "drag", 13.6, 13.6),
        ("ACDEFKL", "trim_deg", -17, 19),
        ("ACDEFHIKLNOP", "trim_deg", -4, 20),
        ("CDHL", "trim_deg", -23, 23),
        pytest.param(
            *("AEFIKNOP", "trim_deg", 6, 19),
            marks=pytest.mark.xfail(reason="the bias is 5.496, which rounds to 5", strict=True),
        ),
    ],
)
def test_bias_and_error_on_fridsmas_runs(letters, name, bias, error):
    """In percent, against a separate program's scores."""
    runs = planing.shipped_runs("Fridsma 1969")[[ord(each) - ord("A") for each in letters]]
    state = planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=runs.deadrise_deg, length=runs.length),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        **{name: getattr(runs, name) for name in ("speed", "load", "lcg", "vcg")},
    )
    found = planing.evaluate("radojcic", state)
    assert list(found.in_range) == [each in "ACDEFKL" for each in letters]
    errors = 100 * (getattr(found, name) / getattr(runs, name) - 1)
    scores = np.nanmean(errors), np.nanmean(abs(errors))
    assert scores == approx((bias, error), abs=0.05 if name == "drag" else 0.5)


def test_an_inclined_thrust_is_balanced_or_has_no_answer():
    forms = np.random.default_rng(0).uniform([2, 0.1, 1, 0], [20, 0.7, 12, 60], (1000, 4)).T
    state = attrs.evolve(standard_boat(forms, 2.8), thrust=planing.Thrust(angle_deg=8))
    found = planing.evaluate("radojcic", state)
    carried = found.lift + found.drag * np.tan(np.radians(8 + found.trim_deg))
    assert found.solved.mean() > 0.3
    assert carried[found.solved] == approx(state.load, rel=1e-6)
