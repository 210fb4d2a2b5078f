"""The friction, rebuilt by hand from the details."""

import math

import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import Point


@pytest.mark.parametrize("line", ["turbulent", 0.003])
def test_friction_from_the_details(line):
    draft = 0.6 / 1.15 * math.sin(math.radians(4))  # wets two beams
    point = Point(
        beam=np.array([0.3]),
        deadrise_deg=np.array([0.0]),
        roughness_allowance=np.array([0.0004]),
        density=np.array([1025.0]),
        viscosity=np.array([1.2e-6]),
        speed=np.array([6.0]),
        trim_deg=np.array([4.0]),
        draft=np.array([draft]),
        load=np.array([np.nan]),
    )
    forces = planing.method("sokolov", friction=line).plugin.forces(point)
    area, speed = forces.detail("wetted_area"), forces.detail("bottom_speed")
    coefficient = forces.detail("friction_coefficient")

    assert area == approx(0.3 * 0.6)
    assert speed == approx(6 * (1 - 0.021))  # Table 1, at λ = 0.5 and 4°
    if line == "turbulent":
        reynolds = forces.detail("reynolds_number")
        assert reynolds == approx(6 * 0.6 / 1.2e-6)
        assert coefficient == approx(0.072 / reynolds**0.2 + 0.0004)  # eq. 27
    else:
        assert "reynolds_number" not in forces.details
        assert coefficient == approx(0.0034)
    along_plate = 0.5 * 1025 * speed**2 * area * coefficient
    (friction,) = (part for part in forces.components if part.kind == "friction")
    assert friction.drag == approx(along_plate * math.cos(math.radians(4)))  # eq. 34
