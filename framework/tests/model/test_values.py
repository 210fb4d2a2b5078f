import pickle

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import PchipInterpolator
from toy import Toy, state

import planing
from planing import physics
from planing.fairing import Curve


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"trim_deg": 4, "load": -5}, "load is -5. Give a finite number above zero"),
        ({"trim_deg": 4, "load": [1, np.nan]}, r"load\[1\] is nan"),
        ({"trim_deg": 4, "load": np.ma.masked_equal([1, 2], 2)}, r"load\[1\] is nan"),
        ({"trim_deg": 95, "load": 5}, "trim_deg is 95"),
        ({"trim_deg": 4, "load": "5 kN"}, "load is '5 kN'. Give a number"),
        ({"trim_deg": True, "load": 5}, "trim_deg is True"),
        ({"trim_deg": 4, "load": 5, "draft": 0.1}, "over-specified.*draft = 0.1"),
        ({"trim_deg": 4}, "under-specified"),
        ({"load": 5, "lcg": 1}, "vcg of 0"),
        ({"trim_deg": [2, 3], "load": [1, 2, 3]}, r"trim_deg \(2,\), load \(3,\)"),
        ({"trim_deg": np.ones((20000, 1)), "load": np.ones(20000)}, "over 100,000,000 states"),
        ({"trim_deg": 4, "load": 5, "hull": None}, "planing.Hull"),
        ({"trim_deg": 4, "draft": 1, "thrust": planing.Thrust()}, "captive"),
        (
            {"trim_deg": 4, "load": 1, "thrust": planing.Thrust(), "towline": planing.Towline()},
            "both",
        ),
        (
            {
                "trim_deg": 4,
                "load": 1,
                "towline": planing.Towline(down_pull=planing.SpeedCurve([0, 5], [0, 1])),
            },
            "needed at 10",
        ),
    ],
)
def test_bad_state(fields, message):
    with pytest.raises(ValueError, match=message) as caught:
        state(**fields)
    assert isinstance(caught.value, planing.PlaningError)


def test_a_quantity_with_units_is_not_stripped_of_them():
    pint = pytest.importorskip("pint")
    with pytest.raises(planing.InputError, match="carries a unit"):
        planing.Hull(beam=pint.Quantity(16, "inch"), deadrise_deg=0)


def test_state_keeps_its_own_copy():
    loads = np.array([1.0, 2.0])
    kept = state(trim_deg=4, load=loads)
    loads[0] = 9
    assert kept.load[0] == 1


@pytest.mark.parametrize("protocol", [2, 5])
def test_results_are_immutable_and_survive_pickling(protocol):
    comparison = planing.compare(state(trim_deg=[1, 4], load=500), [Toy()])
    copy = pickle.loads(pickle.dumps(comparison, protocol))
    assert copy == comparison
    assert copy != planing.compare(state(trim_deg=[1, 4], load=501), [Toy()])
    for p in (comparison.predictions["toy"], copy.predictions["toy"]):
        for array in (
            p.drag,
            p.in_range,
            p.state.trim_deg,
            p.components["skin"].drag,
            p.broken_limits[0].values,
        ):
            assert not array.flags.writeable
        with pytest.raises(attrs.exceptions.FrozenInstanceError):
            p.drag = 0
    with pytest.raises(TypeError):
        comparison.predictions["other"] = None


def test_water_tables():
    assert attrs.astuple(planing.Water.fresh(20)) == approx((998.207, 1.0034e-6))
    assert attrs.astuple(planing.Water.sea(15)) == approx((1026.021, 1.1892e-6))
    with pytest.raises(planing.InputError, match=r"temperature is 88.*degF"):
        planing.Water.fresh(88)


def test_warm_and_freezing_water_are_extended_from_the_tables():
    # Pure water by IAPWS: 992.22 kg/m³ and 0.6527 mPa s at 40 °C; 999.84 and 1.791 at 0 °C.
    water = planing.Water.fresh([40, 0])
    assert water.density == approx([992.22, 999.84], rel=2e-4)
    assert water.viscosity * water.density == approx([0.6527e-3, 1.791e-3], rel=0.01)


def test_friction_lines():
    reynolds = np.array([1e6, 1e7, 1e8, 1e9])
    assert 1000 * physics.schoenherr(reynolds) == approx([4.4094, 2.9343, 2.0720, 1.5309], abs=1e-4)
    assert 1000 * physics.ittc_1957(reynolds) == approx([4.6875, 3.0, 2.0833, 1.5306], abs=1e-4)
    anywhere = np.geomspace(1e-3, 1e13, 50)
    found = physics.schoenherr(anywhere)
    assert 0.242 / np.sqrt(found) == approx(np.log10(anywhere * found), abs=1e-7)


def test_curve_is_scipys_pchip_away_from_its_ends():
    random = np.random.default_rng(0)
    x, y = np.sort(random.random(9)), random.random(9)
    inside = np.linspace(x[1], x[-2], 200)
    assert Curve.through(x, y)(inside) == approx(PchipInterpolator(x, y)(inside))
    assert Curve.through(x, y, hold=True)(np.array([-1.0, 2.0])) == approx(y[[0, -1]])
