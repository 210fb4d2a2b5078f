"""The friction, rebuilt by hand from the details."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import planing
from planing.hooks import Point


def schoenherr(reynolds):
    return brentq(lambda c: 0.242 / c**0.5 - math.log10(reynolds * c), 1e-4, 0.1, xtol=1e-15)


@pytest.mark.parametrize("draft", [0.1, 0.5], ids=["dry chines", "wet chines"])
def test_friction_from_the_details(draft):
    point = Point(
        beam=np.array([2.0]),
        deadrise_deg=np.array([20.0]),
        roughness_allowance=np.array([0.0004]),
        density=np.array([1025.0]),
        viscosity=np.array([1.2e-6]),
        speed=np.array([15.0]),
        trim_deg=np.array([4.0]),
        draft=np.array([draft]),
        load=np.array([np.nan]),
    )
    forces = planing.method("savitsky").plugin.forces(point)
    area, speed = forces.detail("wetted_area"), forces.detail("bottom_speed")
    reynolds, coefficient = forces.detail("reynolds_number"), forces.detail("friction_coefficient")

    assert 0.9 * 15 < speed < 15
    assert reynolds == approx(speed * forces.wetted_length / 1.2e-6)
    assert coefficient == approx(schoenherr(reynolds.item()) + 0.0004)
    along_keel = 0.5 * 1025 * speed**2 * area * coefficient
    (friction,) = (part for part in forces.components if part.kind == "friction")
    assert friction.drag == approx(along_keel / math.cos(math.radians(4)))  # eq. 18
