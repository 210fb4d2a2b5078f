"""The friction, rebuilt by hand from the details."""

import math

import numpy as np
from pytest import approx
from scipy.optimize import brentq

import planing
from planing.hooks import Craft


def schoenherr(reynolds):
    return brentq(lambda c: 0.242 / c**0.5 - math.log10(reynolds * c), 1e-4, 0.1, xtol=1e-15)


def resistance(viscosity, roughness):
    hull = planing.Hull(
        beam=7.3, deadrise_deg=20, length=24, entrance_angle_deg=[49], transom_ratio=[0.91]
    )
    numbers = {
        "beam": 7.3,
        "deadrise_deg": 20.0,
        "roughness_allowance": roughness,
        "density": 1025.0,
        "viscosity": viscosity,
        "speed": 10.0,
        "trim_deg": np.nan,
        "draft": np.nan,
        "load": 800e3,
        "lcg": 10.5,
        "vcg": 1.0,
    }
    craft = Craft(hull=hull, **{name: np.array([value]) for name, value in numbers.items()})
    return planing.method("mercier").plugin.resistance(craft)


def detail(answer, name):
    value = answer.details[name]
    return (value() if callable(value) else value).item()


def test_friction_from_the_details():
    """The regression gives no friction apart, but nothing else feels viscosity or roughness."""
    drags, frictions = [], []
    for viscosity, roughness in [(1e-6, 0.0), (1.6e-6, 0.0004)]:
        answer = resistance(viscosity, roughness)
        reynolds = detail(answer, "reynolds_number")
        coefficient = detail(answer, "friction_coefficient")
        assert "bottom_speed" not in answer.details
        assert reynolds == approx(10.0 * 24 / viscosity)
        assert coefficient == approx(schoenherr(reynolds) + roughness)
        drags.append(answer.drag.item())
        frictions.append(0.5 * 1025 * 10.0**2 * detail(answer, "wetted_area") * coefficient)
    assert drags[1] - drags[0] == approx(frictions[1] - frictions[0])
