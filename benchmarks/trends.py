"""How smooth the answers are along the inputs that a designer changes."""

import attrs
import craft
import numpy as np
from reporting import header, row

import planing
from planing.physics import G

COUNT, POWERED = 1000, 100
DRIVES = ("outboard", "sterndrive", "shaft", "pod", "waterjet")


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


def from_brochures(count, seed=0):
    """Ordinary boats with no lcg, and a power that takes each to F = 3 to 7 or so."""
    low, high = [5, 2.5, 4.5, 12, 0.15], [18, 3.8, 6, 24, 0.22]
    random = np.random.default_rng(seed)
    length, length_over_beam, slenderness, deadrise, drag_ratio = random.uniform(
        low, high, (count, len(low))
    ).T
    beam, side = length / length_over_beam, length / slenderness
    load, speed = craft.SEA.density * G * side**3, random.uniform(3, 7, count) * np.sqrt(G * side)
    boats = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise, length=length),
        water=craft.SEA,
        speed=1,
        load=load,
        lcg=0.36 * length,
        vcg=0.25 * beam,
        lcg_assumed=True,
    )
    return boats, drag_ratio * load * speed / 0.5


def powered_sweeps(count, seed=0):
    """By input: those boats and their powers, with a row for each step."""
    boats, power = from_brochures(count, seed)
    hull, factor = boats.hull, 1.05 ** (np.arange(9)[:, None] - 4)
    deadrise = 8 + 2 * np.arange(9)[:, None]
    return {
        "Power, by 5%": (boats, power * factor),
        "Weight, by 5%": (attrs.evolve(boats, load=boats.load * factor), power),
        "Dead rise, 8° to 24° by 2°": (
            attrs.evolve(boats, hull=attrs.evolve(hull, deadrise_deg=deadrise)),
            power,
        ),
        "Beam, by 5%": (
            attrs.evolve(boats, hull=attrs.evolve(hull, beam=hull.beam * factor)),
            power,
        ),
    }


def speed_and_range(boats, power, drive):
    """The range is the best while planing, on a tank of 10 liters."""
    engine = planing.drive(drive, power=power, fuel_capacity=0.01)
    table = planing.cruise(boats, drive=engine, speed=[])
    return table.top.estimate, table.best_range


def powered_kinks():
    boats = f"{POWERED} boats with each drive"
    header(boats, "Top speed: over 5%", "Over 10%", "Range: over 5%", "Over 10%")
    for name in powered_sweeps(1):
        answers = [
            speed_and_range(*powered_sweeps(POWERED, seed)[name], drive)
            for seed, drive in enumerate(DRIVES)
        ]
        found = map(kink, np.concatenate(answers, axis=-1))
        row(name, *(f"{np.mean(each > most):.1%}" for each in found for most in (0.05, 0.1)))


def known_speeds():
    header(f"{COUNT:,} boats with each drive", "Comes back", "Refused", "Neither")
    for froudes in ((0.5, 1.25), (1.25, 2.5), (2.5, 3.5), (3.5, 7)):
        back, refused = [], []
        for seed, drive in enumerate(DRIVES):
            boats, _ = from_brochures(COUNT, seed)
            froude = np.random.default_rng(seed).uniform(*froudes, COUNT)
            known = froude * np.sqrt(G * np.cbrt(boats.load / (craft.SEA.density * G)))
            # The power is in step with the speed, as an owner's would be.
            engine = planing.drive(drive, power=0.18 * boats.load * known / 0.5)
            top = planing.top_speed(boats, drive=engine, known_speed=known)
            back.append(np.isclose(top.estimate, known, rtol=1e-3))
            refused.append(np.isnan(top.estimate) & (top.reason != ""))
        shares = np.mean(back), np.mean(refused), np.mean(~np.array(back) & ~np.array(refused))
        row("A known speed at F from {} to {}".format(*froudes), *(f"{s:.1%}" for s in shares))


def trends():
    kinks()
    powered_kinks()
    known_speeds()
