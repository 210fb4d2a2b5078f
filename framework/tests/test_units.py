import numpy as np
import pytest
from pytest import approx

import planing
from planing._files.units.names import NAMES, quantity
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
    ],
)
def test_quantity(text, kind, si):
    assert quantity("x", text, kind) == approx(si, rel=5e-6)


def test_table_of_names_agrees_with_pint():
    registry = pint.UnitRegistry()
    spelled = {
        "kts": "kt",
        "kp": "kgf",
        "Nm": "N m",
        "kNm": "kN m",
        "°": "deg",
        "º": "deg",
        "fps": "ft/s",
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
        ("5 ft 6 in", "length", "not a unit"),
        ("60,000 lb", "force", "ambiguous"),
        ("1,234.5 kg", "force", "ambiguous"),
        ("10,5, 12,5", "speed", "ambiguous"),
        ("5 mt", "force", "ambiguous"),
        ("1,5 m", "length", "ambiguous"),
        ("0:1e9:0.001", "speed", "limit is 100,000"),
        ("5:1", "speed", "stop must exceed"),
        ("1:5:0", "speed", "step"),
        (True, "speed", "give a number"),
    ],
)
def test_refusal(text, kind, message):
    with pytest.raises(planing.InputError, match=f"^field is .*{message}"):
        values("field", text, kind)


@pytest.mark.parametrize(
    "text",
    [
        "10:20:5 kn",
        "10, 15, 20 kn",
        "10,15,20 kn",
        "10 kn to 20 kn step 5 kn",
        ["10 kn", "15 kn", "20 kn"],
    ],
)
def test_lists_and_ranges(text):
    assert values("speed", text, "speed") == approx(np.array([10, 15, 20]) * 1852 / 3600)
