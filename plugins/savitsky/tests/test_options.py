"""The ITTC-57 line, and the wetted lengths of Savitsky and Brown 1976."""

import math

import numpy as np
import pytest
from pytest import approx

import planing
from planing.testing import parametrize_with_checks

FT, LBF = 0.3048, 4.4482216152605
OF_1976 = planing.method("savitsky", wetted_lengths="1976")


def captive(method, keel, deadrise_deg=20, viscosity=1e-6, roughness=0.0, beam=2.0):
    """At 4° and 12 m/s, with `keel` meters below still water."""
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise_deg, roughness_allowance=roughness),
        water=planing.Water(density=1000, viscosity=viscosity),
        speed=12,
        trim_deg=4,
        draft=keel * math.sin(math.radians(4)),
    )
    return planing.evaluate(method, state)


@parametrize_with_checks(planing.method("savitsky", friction="ittc-57", wetted_lengths="1976"))
def test_conforms_with_both_options(check):
    check()


@pytest.mark.parametrize("roughness", [0, 0.0004])
@pytest.mark.parametrize(
    ("line", "reynolds", "coefficient"),
    [
        ("ittc-57", 1e6, 4.6875e-3),
        ("ittc-57", 1e7, 3.0000e-3),
        ("ittc-57", 1e8, 2.0833e-3),
        ("ittc-57", 1e9, 1.5306e-3),
        ("ittc-57", 100, 0.075),  # at its pole, held at the value for 1000
        ("ittc-57", 1e-3, 0.075),
        ("schoenherr", 1e6, 4.4094e-3),
        ("schoenherr", 1e8, 2.0720e-3),
    ],
)
def test_friction_lines(line, reynolds, coefficient, roughness):
    # A flat plate with 3.4 m below still water wets 4 m, so λ = 2.
    cos = math.cos(math.radians(4))
    bottom_speed = 12 * math.sqrt(1 - 0.012 * 4**1.1 / (2**0.5 * cos))
    method = planing.method("savitsky", friction=line)
    p = captive(method, 3.4, 0, bottom_speed * 4 / reynolds, roughness)
    friction = (coefficient + roughness) * 500 * bottom_speed**2 * 8
    assert p.component("friction").drag == approx(friction / cos, rel=3e-5)


def test_wetted_lengths_of_1976():
    p = captive(OF_1976, 4)
    assert (p.keel_length, p.wetted_length) == approx((4, 2 * 1.2808), abs=1e-4)
    flat = 4**1.1 * (0.012 * 1.2808**0.5 + 0.0055 * 1.2808**2.5 * 9.80665 * 2 / 12**2)
    assert p.lift == approx((flat - 0.0065 * 20 * flat**0.6) * 72000 * 4, rel=1e-4)
    assert p.in_range
    assert "1976" in p.provenance("wetted_length").note


@pytest.mark.parametrize(
    ("speed", "aspect", "trim_deg", "keel"),
    [(42.9, 2.873, 3.600, 3.44), (64.3, 2.282, 3.488, 2.87), (85.7, 2.093, 2.703, 2.87)],
)
def test_worked_example_of_1976(speed, aspect, trim_deg, keel):
    # Recomputed; the paper prints keels of 3.4, 2.9 and 2.9 beams.
    state = planing.State(
        hull=planing.Hull(beam=24 * FT, deadrise_deg=15),
        water=planing.Water(density=64 / 32.2 * LBF / FT**4, viscosity=1.2817e-5 * FT**2),
        speed=speed * FT,
        load=186000 * LBF,
        lcg=34 * FT,
        vcg=6 * FT * math.tan(math.radians(15)),
    )
    p = planing.evaluate(OF_1976, state)
    assert (p.wetted_length / (24 * FT), p.trim_deg) == approx((aspect, trim_deg), abs=0.003)
    assert p.keel_length / (24 * FT) == approx(keel, abs=0.006)


def test_dry_chines_of_1976_are_flagged_and_ignore_the_dry_beam():
    # The chines wet at a keel of 1.4648 + 0.130 beams.
    p = captive(OF_1976, 2 * np.array([1.594, 1.596]))
    assert p.in_range.tolist() == [False, True]
    assert p.lift[0] == approx(p.lift[1], rel=0.003)
    assert captive(OF_1976, 1, beam=5.0).drag == approx(captive(OF_1976, 1).drag)


@pytest.mark.parametrize("keel", [0.1, 3])
def test_a_flat_plate_is_the_same_in_either_year(keel):
    assert captive(OF_1976, keel, 0).drag == approx(captive("savitsky", keel, 0).drag)


def test_the_year_may_be_a_number():
    assert planing.method("savitsky", wetted_lengths=1976) == OF_1976
    with pytest.raises(planing.InputError, match="1964 or 1976"):
        planing.method("savitsky", wetted_lengths=1977)
