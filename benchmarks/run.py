"""Time planing against OpenPlaning on the same seeded craft, and check the solver's robustness.

pip install . openplaning==0.4.9 "setuptools<80"
python benchmarks/run.py [speed] [scale] [methods] [agreement] [robustness]
"""

import contextlib
import os
import platform
import statistics
import subprocess
import sys
import time
import warnings

import attrs
import craft
import exhaustive
import numpy as np

import planing
from planing.physics import G


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def each_of(work, items):
    """Do the work and drop each result, as a simulator's loop does."""
    for item in items:
        work(item)


def alternating(works, rounds):
    """The median time of each, taken in turns so that drift in the machine hits all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def peer(beam, deadrise, speed, load, lcg, vcg):
    """OpenPlaning's boat: smooth, with the 1964 wetted lengths and thrust through the cg."""
    from openplaning import PlaningBoat

    return PlaningBoat(
        speed, load, beam, lcg, vcg, beam, deadrise, 0, vcg, lcg, ahr=0, wetted_lengths_type=2,
        rho=craft.SEA.density, nu=craft.SEA.viscosity, g=G,
    )  # fmt: skip


def peer_solved(row):
    boat = peer(*row)
    # Its solver switches warnings on, and printing them would count against its speed.
    with contextlib.suppress(Exception), warnings.catch_warnings(record=True):
        boat.get_steady_trim()
        return boat
    return None


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def speed():
    fleet = craft.boats(100_000)
    # Only boats that OpenPlaning solves, so that its failures do not count against its speed.
    pairs = [(each, boat) for each in craft.rows(craft.boats(300)) if (boat := peer_solved(each))]
    few, solved = zip(*pairs, strict=True)
    captive = []
    for each in few:
        p = planing.evaluate("savitsky", craft.state(*each))
        held = attrs.evolve(
            p.state, load=None, lcg=None, vcg=None, trim_deg=p.trim_deg, draft=p.draft
        )
        captive.append(held)
    times = alternating(
        [
            lambda: each_of(peer_solved, few),
            lambda: planing.evaluate("savitsky", fleet),
            lambda: each_of(lambda each: planing.evaluate("savitsky", craft.state(*each)), few),
            lambda: each_of(lambda boat: boat.get_forces(), solved * 10),
            lambda: each_of(lambda held: planing.evaluate("savitsky", held), captive * 10),
        ],
        rounds=15,
    )
    counts = len(few), 100_000, len(few), 10 * len(few), 10 * len(few)
    their_solve, batch, lone, their_forces, forces = 1e6 * np.divide(times, counts)

    def process(*arguments):
        return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    command, importing = alternating(
        [
            process("-m", "planing", "compare", "--example", "fridsma-b"),
            process("-c", "import openplaning"),
        ],
        rounds=9,
    )
    header("Work, by Savitsky's method", "planing", "OpenPlaning", "Ratio", "Target")
    for work, ours, theirs, unit, target in [
        ("100,000 free-to-trim boats in one call, each", batch, their_solve, "µs", 300),
        ("One free-to-trim boat, with its `State`", lone, their_solve, "µs", 2),
        ("One captive evaluation", forces, their_forces, "µs", 1),
        ("`planing compare --example fridsma-b`, against its import", command, importing, "s", 1),
    ]:
        row(
            work,
            f"{ours:.3g} {unit}",
            f"{theirs:.4g} {unit}",
            f"{float(f'{theirs / ours:.3g}'):g}",
            target,
        )


def measure_scale(count):
    import resource

    fleet = craft.at_fixed_trim(craft.at_20_degrees(craft.boats(count)))
    planing.methods()
    elapsed = min(seconds(lambda: planing.compare(fleet).consensus.drag) for _ in range(2))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
    print(elapsed / count * 1e6, peak / 1e9)


def scale():
    header("Fixed-trim states, all six methods", "Time a state", "Peak memory")
    for count in (100_000, 1_000_000):
        code = f"import run; run.measure_scale({count})"
        output = subprocess.check_output([sys.executable, "-c", code], cwd=sys.path[0], text=True)
        each, peak = map(float, output.split())
        row(f"{count:,}", f"{each:.3g} µs", f"{peak:.2f} GB")


class Counting:
    """Passes a method's hooks through, and counts the states at which forces are evaluated."""

    def __init__(self, name):
        self.inner, self.count = planing.method(name).plugin, 0

    def description(self):
        return self.inner.description()

    def validity_range(self):
        return self.inner.validity_range()

    def forces(self, point):
        self.count += np.size(point.speed)
        return self.inner.forces(point)

    def moment(self, point, forces):
        return self.inner.moment(point, forces)


def methods():
    free = craft.at_20_degrees(craft.boats(50_000))
    lone = [craft.state(*each) for each in craft.rows(free)[:100]]
    header(
        "Method",
        "Fixed trim, states/s",
        "Evaluations",
        "Free to trim, states/s",
        "Evaluations",
        "One free boat",
    )
    for name in planing.methods():
        cells = []
        for fleet in (craft.at_fixed_trim(free), free):
            counting = Counting(name)
            planing.evaluate(counting, fleet)
            (elapsed,) = alternating([lambda n=name, f=fleet: planing.evaluate(n, f)], 3)
            cells += [f"{float(f'{50_000 / elapsed:.2g}'):,.0f}", f"{counting.count / 50_000:.1f}"]
        one = statistics.median(seconds(lambda n=name, s=s: planing.evaluate(n, s)) for s in lone)
        row(name, *cells, f"{one * 1e3:.2g} ms")


def agreement():
    header(
        "1,000 craft",
        "OpenPlaning fails",
        "Wet chines",
        "Median gap in trim",
        "Largest",
        "Over 0.1°",
    )
    for kind, fleet in (("boats", craft.boats(1000)), ("floats", craft.floats(1000))):
        ours = planing.evaluate("savitsky", attrs.evolve(fleet, thrust=planing.Thrust()))
        theirs = [peer_solved(each) for each in craft.rows(fleet)]
        wet = np.array([each.basis == "published" for each in ours.provenance("drag")])
        gaps = abs(ours.trim_deg - [boat.tau if boat else np.nan for boat in theirs])
        gaps = gaps[wet & np.isfinite(gaps)]
        row(
            kind,
            theirs.count(None),
            len(gaps),
            f"{np.median(gaps):.3f}°",
            f"{gaps.max():.3f}°",
            (gaps > 0.1).sum(),
        )


def robustness():
    header(
        "10,000 craft",
        "Method",
        "Balanced",
        "Worst imbalance",
        "Not applicable",
        "No solution",
        "False reasons",
    )
    for kind, fleet in (("boats", craft.boats(10_000)), ("floats", craft.floats(10_000))):
        for name in planing.methods():
            refused = planing.evaluate(name, fleet).outcome == "not applicable"
            state = craft.at_20_degrees(fleet) if refused.mean() > 0.5 else fleet
            p = planing.evaluate(name, state)
            unsolved = np.flatnonzero(p.outcome == "no solution")
            false = 0
            if unsolved.size:
                left = craft.state(*np.array(craft.rows(state))[unsolved].T)
                columns = exhaustive.moments(name, left).T
                false = sum(
                    not exhaustive.reason_is_true(*each)
                    for each in zip(p.reason[unsolved], columns, strict=True)
                )
            worst = np.nanmax(np.abs(exhaustive.imbalance(p, state)))
            label = name + " at 20°" * (state is not fleet)
            row(
                kind,
                label,
                p.solved.sum(),
                f"{worst:.0e}",
                (p.outcome == "not applicable").sum(),
                len(unsolved),
                false,
            )


def main():
    parts = {part.__name__: part for part in (speed, scale, methods, agreement, robustness)}
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"Unknown part {', '.join(unknown)}. Choose from: {', '.join(parts)}.")
    warnings.simplefilter("ignore")
    machine = f"{platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, numpy {np.__version__}")
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
