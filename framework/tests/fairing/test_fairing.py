"""Fairings across dead rise, and the range that follows a table's runs."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.fairing import Evidence, Fairing
from planing.hooks import Point

G = 9.80665
X = np.geomspace(1, 20, 9)


def law(deadrise, trim, x):
    return np.exp(0.03 * deadrise) * trim**0.7 * x**-0.4


def test_blending_is_linear_in_dead_rise_and_holds_beyond_it():
    points = {(d, t): (X, law(d, t, X)) for d in (10.0, 20.0, 30.0) for t in (2.0, d / 4, 8.0)}
    deadrise, trim, x = np.array([5, 14, 27, 33.0]), np.array([3, 7, 2.2, 5]), X[:4] * 1.3
    blended = Fairing.through(points, blend=True)
    assert blended(deadrise, trim, x) == approx(law(deadrise.clip(10, 30), trim, x))
    assert blended.without(30)(deadrise, trim, x) == approx(law(deadrise.clip(10, 20), trim, x))
    assert np.isnan(Fairing.through(points)(deadrise, trim, x)).all()


@pytest.mark.parametrize("hold", [False, True])
def test_an_array_is_read_as_its_points_are(hold):
    random = np.random.default_rng(0)
    keys = [(10.0, 4.0), (20.0, 2.0), (20.0, 6.0), (30.0, 3.0), (30.0, 5.0)]
    points = {key: (random.uniform(1, 20, 8), random.uniform(1, 2, 8)) for key in keys}
    fairing = Fairing.through(points, hold=hold, trim_power=1, blend=True)
    where = random.uniform([5, 1, 0.5], [35, 8, 30], (200, 3))
    assert fairing(*where.T) == approx([fairing(*each) for each in where], rel=1e-9)


def test_smoothing_removes_scatter_and_keeps_shape():
    x = np.geomspace(1, 20, 30)
    true, where = 2 + np.sin(np.log(x)), (np.full(30, 20.0), np.full(30, 4.0), x)

    def error(y):
        return np.std(Fairing.through({(20, 4): (x, y)}, smooth=True)(*where) / true)

    assert error(true) < 1e-4
    assert error(true * np.random.default_rng(0).normal(1, 0.05, 30)) < 0.025


def point(deadrise, trim, speed_coefficient, load_coefficient):
    deadrise, trim, speed, load = np.broadcast_arrays(
        *np.atleast_1d(1.0 * deadrise, trim, speed_coefficient * G**0.5, load_coefficient * 1e3 * G)
    )
    one = np.ones(len(trim))
    return Point(one, deadrise, 0 * one, 1e3 * one, 1e-6 * one, speed, trim, np.nan * one, load)


def evidence(settings, errors=lambda points, without: {"drag": 0 * points.load}, **columns):
    at = point(*settings)
    runs = planing.TankTable(
        beam=1, density=1000, viscosity=1e-6, deadrise_deg=at.deadrise_deg, trim_deg=at.trim_deg,
        speed=at.speed, load=at.load,
    )  # fmt: skip
    return Evidence.of(attrs.evolve(runs, **columns), errors)


def detail(found, name, *settings):
    at = point(*settings)
    return found.details(at, at.load)[name]()


def grid(*axes):
    return [each.ravel() for each in np.meshgrid(*axes)]


def test_steps_from_a_lone_run_add_in_squares():
    found = evidence((20, 4, 4, 0.6))
    at = point(np.array([20, 30, 20, 35]), np.array([4, 4, 4, 4 * 1.25**4]), 4, 0.6)
    assert found.distance("drag", at, at.load * [1, 1, 1.25, 1]) == approx([0, 2, 1, 5])
    assert detail(found, "drag_distance", 20, 4, 5, 0.6 * 25 / 16) == approx(1, rel=1e-3)


@pytest.mark.parametrize(
    "speeds", [[2, 3, 4, 6, 8], np.linspace(2, 8, 60)], ids=["coarse", "thousands of runs"]
)
def test_points_among_the_runs_of_a_regular_test_are_in_range(speeds):
    found = evidence(grid([10, 20, 30], [2, 4, 6, 9], speeds, [0.2, 0.4, 0.8]))
    among = np.random.default_rng(0).uniform([10, 2, 2, 0.2], [30, 9, 8, 0.8], (2000, 4)).T
    assert detail(found, "drag_distance", *among).max() <= 1
    assert detail(found, "drag_distance", 20, 13, 4, 0.4) > 1


def test_the_empty_corner_of_a_box_is_out_of_range():
    found = evidence((20, np.array([2, 6]), np.array([14, 4]), np.array([6, 0.5])))
    assert detail(found, "drag_distance", 20, 2, 4, 0.5) > 1


def test_each_quantity_follows_the_runs_that_have_it():
    def errors(points, without):
        return {"drag": 0 * points.load, "moment": np.where(points.trim_deg < 5, 0.2, np.nan)}

    found = evidence((20, np.array([4, 8]), 4, 0.6), errors)
    assert detail(found, "moment_distance", 20, 8, 4, 0.6) == approx(np.log(2) / np.log(1.25))
    assert detail(found, "moment_misfit", 20, 4, 4, 0.6) == approx(0.2)
    limits = {each.quantity: each.only for each in found.limits("", model_friction=False)}
    assert (limits["drag_distance"], limits["moment_distance"]) == ((), ("moment",))
    assert found.provenance("moment")[0].note == "1 run of tank table"


@pytest.mark.parametrize(("error", "away"), [(0.1, [2, 0, 0, 0]), (0.2, [2, 4, 0, 3])])
def test_blending_is_in_range_only_where_leaving_one_out_works(error, away):
    def errors(points, without):
        return {"drag": error * (points.deadrise_deg == without)}

    found = evidence((np.array([10, 20, 30]), 4, 4, 0.6), errors)
    assert found.blend_errors == {"drag": {20: approx(error)}}
    assert detail(found, "drag_untested_deg", np.array([8, 14, 20, 27]), 4, 4, 0.6) == approx(away)


def test_runs_unlike_those_on_either_side_show_nothing_of_blending():
    found = evidence((np.array([10, 20, 30]), np.array([4, 8, 4]), 4, 0.6))
    assert found.blend_errors == {"drag": {}}
    assert detail(found, "drag_untested_deg", 15, 4, 4, 0.6) == approx(5)


@pytest.mark.parametrize(("misfit", "factor"), [(0, 3), (0.075, 3**0.5), (0.15, 1.5)])
def test_misfit_leaves_less_room_for_another_scale(misfit, factor):
    found = evidence((20, 4, 4, 0.6), lambda points, _: {"drag": misfit + 0 * points.load})
    assert detail(found, "greatest_reynolds", 20, 4, 4, 0.6) == approx(factor * 4 * G**0.5 * 1e6)


def test_a_simulated_table_is_never_called_derived():
    found = evidence((20, 4, 4, 0.6), origin="simulated by a method")
    assert [each.basis for each in found.provenance("drag")] == ["simulated table"]
