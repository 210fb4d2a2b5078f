"""The eigenvalues, against a prototype's and against what Fridsma saw."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import root

import planing
from planing.hooks import Craft
from planing_strip.motion import Body
from planing_strip.stability import roots

G = 9.80665


def stability(state):
    return planing.compare(state, ["strip"]).stability["strip"]


def onset(along, damping):
    """Where the damping first falls through zero."""
    first = np.argmax(damping < 0)
    assert first > 0
    return np.interp(0, damping[[first, first - 1]], along[[first, first - 1]])


def test_the_four_roots_of_run_b(fridsma):
    s = fridsma("B")
    p, hull = planing.evaluate("strip", s), s.hull
    point = [hull.beam, 20, 0, s.water.density, s.water.viscosity, s.speed, p.trim_deg, p.draft]
    mass = {name: np.array([getattr(s, name)]) for name in ("lcg", "vcg", "gyradius")}
    craft = Craft(*np.array([[*point, s.load, hull.length]]).T, hull=hull, **mass)
    expected = [-2.51, -1.70, -0.620 - 2.181j, -0.620 + 2.181j]
    assert np.sort(roots(Body.of(craft))[0]) == approx(expected, abs=0.01)


@pytest.mark.parametrize("on_lines", [False, True])
def test_the_frequency_and_damping_of_run_b(fridsma, his_lines, on_lines):
    state = attrs.evolve(fridsma("B"), hull=his_lines()) if on_lines else fridsma("B")
    found = stability(state)
    assert found.frequency == approx(2.181 / (2 * math.pi) * math.sqrt(G / 0.2286), rel=0.01)
    assert found.damping == approx(0.620 / math.hypot(0.620, 2.181), abs=0.005)
    assert found.in_range


def test_fridsmas_sixteen_are_stable(fridsma):
    letters = "ABCDEFGHIJKLMNOP"
    found = stability(fridsma(letters))
    assert (found.damping > 0).all()
    # The rest are slow, of 30° dead rise, above √(C_L/2) 0.3, or wet at the bow.
    assert "".join(np.array(list(letters))[found.in_range]) == "ABEGIJN"


@pytest.mark.parametrize(
    ("deadrise", "expected"),
    [(20, [2.33, 3.36, 4.87, 6.92, 9.32]), (10, [2.29, 3.27, 4.78, 6.67])],
)
def test_the_prototypes_critical_trims(deadrise, expected):
    """Its last at 10°, 8.62°, is left to the next test: coarse cells put it 0.4° too low."""
    trims = np.arange(1.5, 11, 0.1)
    root_half_lift = np.array([0.13, 0.16, 0.2, 0.25, 0.3])[: len(expected), None]
    state = planing.State(
        hull=planing.Hull(beam=1, deadrise_deg=deadrise),
        water=planing.Water.fresh(),
        speed=math.sqrt(0.6 * G) / root_half_lift,
        load=0.6 * planing.Water.fresh().density * G,
        trim_deg=trims,
        gyradius=1.25,
    )
    assert [onset(trims, each) for each in stability(state).damping] == approx(expected, abs=0.1)


@pytest.mark.parametrize(("trim_deg", "on_wing"), [(8.6, 0), (9.2, 0), (6, 0.17), (6, 0.5)])
def test_the_damping_by_fine_stations(trim_deg, on_wing):
    """A prism of 10° at √(C_L/2) 0.3, with ρ, g and b of 1, by point values and no friction.

    A wing carries the share `on_wing` of the weight, and the bottom always carries 0.6.
    """
    speed, load, vcg, gyradius = math.sqrt(0.6) / 0.3, 0.6, 0.25, 1.25
    mass = load / (1 - on_wing)
    x, dx = np.linspace(0, 3, 60_000, retstep=True)
    tan, inertia = math.tan(math.radians(10)), 0.93619 * math.pi / 2

    def loads(z, trim, rising, turning, lcg):
        sin, cos, arm = math.sin(trim), math.cos(trim), x - lcg
        h = np.maximum(vcg - (z + arm * sin) / cos, 0)
        c, e = np.minimum(1.5556 * h / tan, 0.5), np.minimum(h, tan / 2)
        m, u, w = inertia * c * c, speed * cos + rising * sin, speed * sin - rising * cos
        w = w - arm * turning
        f = 2 * m * u * turning - w * w * np.gradient(m, dx) * cos / sin
        f += c * math.cos(math.radians(10)) * w * w
        f += np.tanh(2.5 * x / (0.34 * speed)) * (e * e / tan + h - e)
        a0, a1, a2 = (np.trapezoid(m * arm**n, x) for n in range(3))
        matrix = [[mass + a0 * cos * cos, a1 * cos], [a1 * cos, mass * gyradius**2 + a2]]
        return np.linalg.solve(matrix, [cos * np.trapezoid(f, x) - load, np.trapezoid(f * arm, x)])

    trim = math.radians(trim_deg)
    z, lcg = root(lambda v: loads(v[0], trim, 0, 0, v[1]), [0.15, 1.2]).x
    balance = np.array([z, trim, 0, 0])
    slopes = [
        (loads(*balance + nudge, lcg) - loads(*balance - nudge, lcg)) / 2e-3
        for nudge in 1e-3 * np.eye(4)
    ]
    found = np.linalg.eigvals(np.vstack([np.eye(4)[2:], np.transpose(slopes)]))
    state = planing.State(
        hull=planing.Hull(beam=1, deadrise_deg=10),
        water=planing.Water(density=1000, viscosity=1e-30),
        speed=speed * math.sqrt(G),
        load=mass * 1000 * G,
        trim_deg=trim_deg,
        gyradius=gyradius,
    )
    if on_wing:
        wing = planing.Wing(getaway_speed=state.speed / math.sqrt(on_wing))
        state = attrs.evolve(state, wing=wing)
    ours, worst = stability(state), found[np.argmax(found.real / abs(found))]
    assert ours.damping == approx(-worst.real / abs(worst), abs=0.003)
    assert ours.frequency == approx(abs(worst.imag) * math.sqrt(G) / (2 * math.pi), rel=0.01)


def test_the_range_goes_by_what_the_bottom_carries(fridsma):
    """Twice run B's weight would be beyond the limit on C_Delta, but a wing carries half."""
    bare = fridsma("B")
    wing = planing.Wing(getaway_speed=bare.speed * math.sqrt(2))
    assert stability(attrs.evolve(bare, load=2 * bare.load, wing=wing)).in_range


def test_the_prototypes_onset(fridsma):
    """Fridsma's model began at C_V 3.9."""
    beam, speeds = 0.2286, np.arange(3, 6, 0.1)
    state = attrs.evolve(
        fridsma("B"), speed=speeds * math.sqrt(G * beam), lcg=1.5 * beam, gyradius=1.325 * beam
    )
    assert onset(speeds, stability(state).damping) == approx(4.5, abs=0.05)
