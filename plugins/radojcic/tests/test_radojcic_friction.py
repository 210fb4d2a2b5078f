"""The friction, rebuilt by hand from the details."""

import math

import numpy as np
from pytest import approx

import planing
from planing.hooks import Craft


def resistance(viscosity, roughness):
    hull = planing.Hull(beam=4.5, deadrise_deg=20, length=18)
    numbers = {
        "beam": 4.5,
        "deadrise_deg": 20.0,
        "roughness_allowance": roughness,
        "density": 1025.0,
        "viscosity": viscosity,
        "speed": 12.0,
        "trim_deg": np.nan,
        "draft": np.nan,
        "load": 400e3,
        "lcg": 7.2,
        "vcg": 1.0,
    }
    craft = Craft(hull=hull, **{name: np.array([value]) for name, value in numbers.items()})
    return planing.method("radojcic").plugin.resistance(craft)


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
        assert reynolds == approx(12.0 * answer.wetted_length.item() / viscosity)
        assert coefficient == approx(0.075 / (math.log10(reynolds) - 2) ** 2 + roughness)
        drags.append(answer.drag.item())
        frictions.append(0.5 * 1025 * 12.0**2 * detail(answer, "wetted_area") * coefficient)
    assert drags[1] - drags[0] == approx(frictions[1] - frictions[0])
