"""The cost of each method and study."""

import functools
import statistics
import subprocess
import sys

import craft
from reporting import alternating, header, row, seconds

import planing


def measure_scale(count):
    import resource

    fleet = craft.boats(count)
    craft.estimated(craft.boats(10))
    elapsed = seconds(lambda: craft.estimated(fleet))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(elapsed / count * 1e6, peak * (1 if sys.platform == "darwin" else 1024) / 1e9)


def scale():
    header("Boats, by `planing.estimate`", "Time a boat", "Peak memory")
    for count in (100_000, 400_000):
        code = f"import timings; timings.measure_scale({count})"
        output = subprocess.check_output([sys.executable, "-c", code], cwd=sys.path[0], text=True)
        each, peak = map(float, output.split())
        row(f"{count:,}", f"{each:.3g} µs", f"{peak:.2f} GB")


def methods():
    fleet = craft.boats(50_000)
    lone = [craft.state(*each) for each in craft.rows(craft.boats(100))]
    header("Method", "A boat among 50,000", "A boat alone")
    for name in planing.methods():
        evaluate = functools.partial(planing.evaluate, name)
        (elapsed,) = alternating([functools.partial(evaluate, fleet)], 3)
        one = statistics.median(seconds(functools.partial(evaluate, each)) for each in lone)
        row(name, f"{elapsed / 50_000 * 1e6:.2g} µs", f"{one * 1e3:.2g} ms")


def studies():
    fleet, boat = craft.boats(10_000), craft.state(3, 20, 15, 18, 180e3, 5.8, 0.9)
    power = planing.evaluate("savitsky", fleet).effective_power / 0.5
    wavelengths = [15 * 6 ** (step / 19) for step in range(20)]
    works = {
        "Top speeds of 10,000 boats, in one call": lambda: planing.top_speed(fleet, power=power),
        "20 wavelengths, for a 15 m boat": lambda: planing.waves(
            boat, height=0.4, wavelength=wavelengths
        ),
        "300 irregular encounters, for the same": lambda: planing.waves(
            boat, significant_height=0.8
        ),
    }
    header("Study, by every plugin", "Time")
    for name, work in works.items():
        row(name, f"{alternating([work], 3)[0]:.2g} s")
