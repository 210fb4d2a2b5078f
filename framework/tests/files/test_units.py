import numpy as np
import pytest
from pytest import approx

import planing
from planing._files.units.amounts import quantity
from planing._files.units.names import NAMES
from planing._files.units.ranges import values

pint = pytest.importorskip("pint")


@pytest.mark.parametrize(
    ("text", "kind", "si"),
    [
        ("16 in", "length", 0.4064),
        ("18 kn", "speed", 9.26),
        ("18kN", "force", 18000),
        ("2 t", "force", 19613.3),
        ("100 lb", "force", 444.82216),
        ("1.94 slug/ft³", "density", 999.8349),
        ("62.4 lbf/ft**3", "density", 999.5521),
        ("1e-5 ft^2/s", "viscosity", 9.290304e-7),
        ("3 lb-ft", "moment", 4.0674538),
        ("0.1 rad", "angle", 5.729578),
        ("4°", "angle", 4),
        ("59 degF", "temperature", 15),
        ("2 fathom", "length", 3.6576),
        ("1 long_ton", "force", 9964.016),
        (0.5, "length", 0.5),
        ("8'6\"", "length", 2.5908),
        ("8'-6", "length", 2.5908),
        ("8 ft 6 in", "length", 2.5908),
        ("8ft6in", "length", 2.5908),
        ("8′ 6 1/2″", "length", 2.6035),
        ("-1 ft 6 in", "length", -0.4572),
        ('84"', "length", 2.1336),
        ("27”", "length", 0.6858),
        ("7 1/2 ft", "length", 2.286),
        ("7-1/2 ft", "length", 2.286),
        ("7½ FT", "length", 2.286),
        ("3/4 in", "length", 0.01905),
        ("300 MM", "length", 0.3),
        ("2 lb 3 oz", "force", 9.730485),
        ("2,500 lbs", "force", 11120.55),
        ("2500 LBS", "force", 11120.55),
        ("1,234.5 kg", "force", 12106.31),
        ("1.2 long tons", "force", 11956.82),
        ("18 KN", "force", 18000),
        ("30 KTS", "speed", 15.43333),
        ("55 kmh", "speed", 15.27778),
        ("55 kmph", "speed", 15.27778),
        ("200 fpm", "speed", 1.016),
        ("30 miles per hour", "speed", 13.4112),
        ("12 sq ft", "area", 1.114836),
        ("88 degF", "temperature", 31.11111),
    ],
)
def test_quantity(text, kind, si):
    assert quantity("x", text, kind) == approx(si, rel=5e-6)


def test_table_of_names_agrees_with_pint():
    registry = pint.UnitRegistry()
    spelled = {
        "US_gal": "gallon",
        "imp_gal": "imperial_gallon",
        "gph": "gallon/hour",
        "lph": "liter/hour",
        "kn": "kt",
        "kts": "kt",
        "kp": "kgf",
        "Nm": "N m",
        "kNm": "kN m",
        "°": "deg",
        "º": "deg",
        "fps": "ft/s",
        "fpm": "ft/min",
        "kmh": "km/h",
        "kmph": "km/h",
        "kgs": "kg",
        "kilo": "kg",
        "kilos": "kg",
        "lbm": "lb",
        "bhp": "hp",
        "shp": "hp",
        "PS": "metric_horsepower",
        "mhp": "metric_horsepower",
    }
    for name, (size, dimension) in NAMES.items():
        base = "m^{} kg^{} s^{} deg^{}".format(*dimension).split()
        target = " * ".join(term for term in base if not term.endswith("^0")) or "dimensionless"
        assert registry.Quantity(1, spelled.get(name, name)).to(target).magnitude == approx(size)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("18 kN", "speed", "kn is a knot"),
        ("3 kg", "length", "not a unit of length"),
        ("2 ton", "force", "ambiguous"),
        ("2 inchs", "speed", "unit"),
        ("9**9**9", "length", "not a unit"),
        ("1 m**9**9**9", "length", "not a unit"),
        ("6 in 5 ft", "length", "fall in size"),
        ("5 ft 14 in", "length", "fall in size"),
        ("1 200 kg", "force", "one number"),
        ("60,000", "force", "ambiguous"),
        ("1,250 m", "length", "ambiguous"),
        ("1,250 t", "force", "ambiguous"),
        ("1,5", "length", "ambiguous"),
        ("5 gr", "force", "ambiguous"),
        ("5 dwt", "force", "ambiguous"),
        ("4 grad", "angle", "ambiguous"),
        ("4 nm", "length", "ambiguous"),
        ("55 kmhr", "speed", "Did you mean 'kmh'"),
        ("55 knn", "force", "Did you mean 'kN'|Use N"),
        ("10,5, 12,5", "speed", "ambiguous"),
        ("5 mt", "force", "ambiguous"),
        ("1,5 m", "length", "ambiguous"),
        ("0:1e9:0.001", "speed", "limit is 100,000"),
        ("5:1", "speed", "stop must exceed"),
        ("1:5:0", "speed", "step"),
        (True, "speed", "Give a number"),
    ],
)
def test_refusal(text, kind, message):
    with pytest.raises(planing.InputError, match=f"^field is .*({message})"):
        values("field", text, kind)


@pytest.mark.parametrize(
    "text",
    [
        "10:20:5 kn",
        "10, 15, 20 kn",
        "10,15,20 kn",
        "10 kn to 20 kn step 5 kn",
        "10 TO 20 STEP 5 KTS",
        ["10 kn", "15 kn", "20 kn"],
    ],
)
def test_lists_and_ranges(text):
    assert values("speed", text, "speed") == approx(np.array([10, 15, 20]) * 1852 / 3600)


def test_thousands_in_a_list():
    assert values("load", "2,000, 3,000 kg", "force") == approx([19613.3, 29419.95])


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("140 mhp", "power", 140 * 735.49875),
        ("2 MW", "power", 2e6),
        ("3 daN", "force", 30),
        ("2 klbf", "force", 2000 * 4.4482216),
    ],
)
def test_a_prefix_is_read_on_a_unit_that_takes_one(text, kind, expected):
    assert quantity("field", text, kind) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "kind"),
    [("140 dhp", "power"), ("9 chp", "power"), ("5 mtons", "force"), ("3 dft", "length")],
)
def test_no_prefix_is_read_on_one_that_takes_none(text, kind):
    with pytest.raises(planing.InputError):
        quantity("field", text, kind)
