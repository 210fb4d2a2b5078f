"""The seeded boats and floats on which speed and robustness are measured."""

import attrs
import numpy as np

import planing
from planing.physics import G

SEA = planing.Water.sea(15)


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


def at_20_degrees(fleet):
    """The same craft at the one dead rise where all six methods apply as shipped."""
    return attrs.evolve(fleet, hull=attrs.evolve(fleet.hull, deadrise_deg=20))


def at_fixed_trim(fleet):
    trims = np.random.default_rng(2).uniform(2, 8, fleet.shape)
    return attrs.evolve(fleet, trim_deg=trims, lcg=None, vcg=None)


def rows(fleet):
    """Each craft as plain floats: beam, dead rise, speed, load, lcg and vcg."""
    columns = (
        fleet.hull.beam,
        fleet.hull.deadrise_deg,
        fleet.speed,
        fleet.load,
        fleet.lcg,
        fleet.vcg,
    )
    return np.column_stack(np.broadcast_arrays(*columns)).tolist()


def state(beam, deadrise, speed, load, lcg, vcg):
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise)
    return planing.State(hull=hull, water=SEA, speed=speed, load=load, lcg=lcg, vcg=vcg)
