"""Fridsma's models of 1969, as states."""

import math

import numpy as np
import pytest

import planing

G, BEAM = 9.80665, 0.2286
WATER = planing.Water(density=999.55, viscosity=1.0034e-6)
# Length in beams, dead rise, C_Delta, C_V, lcg in beams, and gyradius in lengths.
MODELS = {
    "A": (5, 20, 0.608, 2.660, 2.05, 0.251),
    "B": (5, 20, 0.608, 3.991, 1.9, 0.255),
    "C": (5, 20, 0.608, 1.330, 1.925, 0.253),
    "D": (5, 20, 0.608, 1.330, 1.625, 0.265),
    "E": (5, 20, 0.608, 2.660, 1.725, 0.262),
    "F": (5, 20, 0.912, 2.660, 2.1, 0.204),
    "G": (5, 20, 0.912, 3.991, 2.1, 0.204),
    "H": (5, 10, 0.608, 1.330, 1.9, 0.256),
    "I": (5, 10, 0.608, 2.660, 2.025, 0.25),
    "J": (5, 10, 0.608, 3.991, 1.6, 0.262),
    "K": (5, 30, 0.608, 2.660, 1.95, 0.247),
    "L": (5, 30, 0.608, 1.330, 1.875, 0.249),
    "M": (5, 30, 0.608, 3.991, 1.975, 0.248),
    "N": (6, 20, 0.608, 2.914, 2.13, 0.248),
    "O": (6, 20, 0.912, 2.914, 2.4, 0.2),
    "P": (4, 20, 0.631, 2.379, 1.9, 0.237),
}


@pytest.fixture(scope="session")
def fridsma():
    """A function from the runs' letters to their state. One letter gives a lone state."""

    def state(letters):
        columns = np.squeeze([MODELS[each] for each in letters]).T
        length, deadrise, load, speed, lcg, gyradius = columns
        return planing.State(
            hull=planing.Hull(beam=BEAM, deadrise_deg=deadrise, length=length * BEAM),
            water=WATER,
            speed=speed * math.sqrt(G * BEAM),
            load=load * WATER.density * G * BEAM**3,
            lcg=lcg * BEAM,
            vcg=0.294 * BEAM,
            gyradius=gyradius * length * BEAM,
        )

    return state


@pytest.fixture(scope="session")
def his_lines():
    """A function from a length in beams to the hull of his 20° model, given as lines."""

    def hull(length=5):
        u = np.sin(np.linspace(0, math.pi / 2, 60))
        ellipse = np.r_[1, np.sqrt(1 - u * u)]
        keel, half_beam = 0.597 * BEAM * (1 - ellipse), BEAM / 2 * ellipse
        chine = keel + half_beam * math.tan(math.radians(20))
        x = BEAM * np.r_[0, length - 1 + u]
        lines = planing.Lines(x=x, keel=keel, half_beam=half_beam, chine=chine)
        return planing.Hull.from_lines(lines)

    return hull
