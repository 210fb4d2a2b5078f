"""The seeded boats and floats on which speed and robustness are measured."""

import attrs
import numpy as np

import planing
from planing.physics import G

SEA = planing.Water.sea(15)
FLAP_CHORD, FLAP_SPAN, FLAP_DEG = 0.02, 0.5, 5  # of the length, of the beam


def boats(count, seed=0):
    # One row of draws a craft, so that a small fleet is the start of a large one.
    low = [5, 2.8, 5, 2.5, 0.30, 0.15, 8]
    high = [25, 5, 7.5, 6, 0.45, 0.35, 25]
    draws = np.random.default_rng(seed).uniform(low, high, (count, len(low))).T
    length, length_over_beam, slenderness, volume_froude, lcg, vcg, deadrise = draws
    beam, side = length / length_over_beam, length / slenderness
    return planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise, length=length),
        water=SEA,
        speed=volume_froude * np.sqrt(G * side),
        load=SEA.density * G * side**3,
        lcg=lcg * length,
        vcg=vcg * beam,
    )


def floats(count, seed=1):
    low, high = [0.5, 3, 0.3, 0.3, 1, 15], [2.5, 9, 1.2, 1, 2, 30]
    draws = np.random.default_rng(seed).uniform(low, high, (count, len(low))).T
    beam, speed_coefficient, load_coefficient, lcg, vcg, deadrise = draws
    return planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise),
        water=SEA,
        speed=speed_coefficient * np.sqrt(G * beam),
        load=load_coefficient * SEA.density * G * beam**3,
        lcg=lcg * beam,
        vcg=vcg * beam,
    )


def with_flaps(fleet):
    chord, span = FLAP_CHORD * fleet.hull.length, FLAP_SPAN * fleet.hull.beam
    flaps = planing.addon("flaps", chord=chord, span=span, angle_deg=FLAP_DEG)
    return attrs.evolve(fleet, addons=[*fleet.addons, flaps])


def with_appendages(fleet):
    length = fleet.hull.length
    parts = [
        planing.addon("rudder", chord=0.025 * length, depth=0.04 * length, count=2),
        planing.addon("strut", chord=0.012 * length, depth=0.03 * length, count=2),
    ]
    return attrs.evolve(fleet, addons=[*fleet.addons, *parts])


def rows(fleet):
    """Each craft as the plain floats that `state` takes. A float's length is NaN."""
    hull = fleet.hull
    sizes = hull.beam, hull.deadrise_deg, np.nan if hull.length is None else hull.length
    columns = np.broadcast_arrays(*sizes, fleet.speed, fleet.load, fleet.lcg, fleet.vcg)
    return np.column_stack(columns).tolist()


def state(beam, deadrise, length, speed, load, lcg, vcg):
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise, length=length)
    return planing.State(hull=hull, water=SEA, speed=speed, load=load, lcg=lcg, vcg=vcg)


def some_of(fleet, places):
    beam, deadrise, length, *rest = np.array(rows(fleet))[places].T
    return state(beam, deadrise, None if fleet.hull.length is None else length, *rest)


def force_methods():
    return [name for name, method in planing.methods().items() if method.kind == "force"]


def estimated(fleet):
    estimate = planing.estimate(fleet)
    return estimate.drag, estimate.high.drag, estimate.trim_deg
