"""How smooth the estimate is along the inputs that a designer changes."""

import attrs
import craft
import numpy as np
from reporting import header, row

import planing
from planing.physics import G

COUNT = 1000


def sweeps(count, seed=0):
    """By input: the benchmark's boats at F from 1.2 to 5, with a row for each step."""
    fleet = craft.boats(count, seed)
    hull = fleet.hull
    unit_speed = np.sqrt(G * np.cbrt(fleet.load / (craft.SEA.density * G)))
    froude = np.random.default_rng(seed + 1).uniform(1.2, 5, count)
    fleet = attrs.evolve(fleet, speed=froude * unit_speed)

    def with_hull(**changes):
        return attrs.evolve(fleet, hull=attrs.evolve(hull, **changes))

    steps = np.arange(32)[:, None]
    return {
        "lcg, 28 to 50% of the length by 2%": attrs.evolve(
            fleet, lcg=(0.28 + 0.02 * steps[:12]) * hull.length
        ),
        "Dead rise, 4° to 28° by 2°": with_hull(deadrise_deg=4 + 2 * steps[:13]),
        "Speed, F from 1.1 to 5 by 5%": attrs.evolve(fleet, speed=1.1 * 1.05**steps * unit_speed),
        "Beam, 78 to 128% of its own by 5%": with_hull(beam=hull.beam * 1.05 ** (steps[:11] - 5)),
    }


def kink(values):
    """The greatest second difference of the logarithm, down each column."""
    return np.fmax.reduce(abs(np.diff(np.log(values), 2, axis=0)), axis=0, initial=0)


def kinks():
    header(f"{COUNT:,} boats", "Drag: over 5%", "Over 10%", "Trim: over 5%", "Over 10%")
    for name, swept in sweeps(COUNT).items():
        estimate = planing.estimate(swept)
        found = kink(estimate.drag), kink(estimate.trim_deg)
        row(name, *(f"{np.mean(each > most):.1%}" for each in found for most in (0.05, 0.1)))
