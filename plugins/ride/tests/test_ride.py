from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Loading
from planing_ride import equations
from planing_ride.method import Ride


def impacts(speed, height):
    """A mean of 0.84 g at 10 m/s in a sea of 1 m, for the first of two boats."""
    mean = 0.84 * height * (speed / 10) ** 2 * np.array([1, 0.5])
    tenth = mean * (1 + np.log(10))
    return SimpleNamespace(
        cg_acceleration=mean,
        cg_tenth=tenth,
        bow_acceleration=3 * mean,
        bow_tenth=3 * tenth,
        in_range=mean > 0,
    )


def assessed(options=None, **required):
    loading = Loading(
        hull=planing.Hull(beam=3, deadrise_deg=18, length=10),
        water=planing.Water.sea(),
        load=np.array([6e4, 9e4]),
        lcg=np.full(2, 4.0),
        vcg=np.ones(2),
        impacts=impacts,
        find_top_speed=lambda: np.array([16.0, 15.0]),
        **{"speed": 15.0, "cruise_speed": 10.0, "significant_height": 1.0} | required,
    )
    return Ride(**options or {}).assess(loading)


@pytest.mark.parametrize(("one_in", "expected"), [(3, 1.763), (10, 2.774), (100, 4.708)])
def test_the_exponential_law(one_in, expected):
    assert equations.mean_of_the_highest(0.84, one_in) == approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "expected"),
    [({}, 2.774), ({"statistic": "third"}, 1.763), ({"statistic": "mean", "place": "bow"}, 2.52)],
)
def test_the_limit_is_on_the_statistic_that_is_chosen_at_the_cruise_speed(options, expected):
    ride = assessed(options, greatest_acceleration=2.0)[0]
    assert ride.value[0] == approx(expected, abs=1e-3)
    assert ride.margin[0] == approx(1 - expected / 2, abs=1e-3)


def test_the_speed_that_each_sea_allows():
    _, *allowed = assessed(greatest_acceleration=2.0)
    assert [each.significant_height for each in allowed] == [0.5, 1, 1.5, 2]
    for each in allowed:
        exact = 10 * np.sqrt(2 / (2.7742 * each.significant_height * np.array([1, 0.5])))
        assert each.value == approx(np.minimum(exact, [16, 15]), rel=1e-3)


def test_with_no_limit_it_only_reports_and_with_no_sea_it_says_nothing():
    (figure,) = assessed()
    assert np.isnan(figure.limit)
    assert "1 g" in figure.note
    assert assessed(significant_height=np.nan) == []
