"""Hull files and tank tables as people make them, drawn from a fixed seed.

With a release installed, `python generated.py FOLDER` records how it reads each. Add new kinds at
the end, with seeds of their own: the files that have been recorded must stay as they are.
"""

import itertools
import json
import sys
import tempfile
from pathlib import Path

import numpy as np

import planing

UNITS = {"m": 1.0, "mm": 1e-3, "ft": 0.3048, "in": 0.0254}


def drawn_lines(random, stations, slenderest=4.5):
    """x, keel, half-beam and chine of a hard-chine boat, in m."""
    length = random.uniform(4, 20)
    beam = length / random.uniform(2.6, slenderest)
    x = np.linspace(0, length, stations)
    bow = np.clip((x / length - 0.5) / 0.5, 0, 1)
    half_beam = beam / 2 * (1 - random.choice([0.97, 1]) * bow ** random.uniform(2, 3.5))
    keel = random.uniform(0.1, 0.3) * beam * bow**3
    deadrise = random.uniform(5, 24) + random.uniform(0, 20) * bow**2
    return x, keel, half_beam, keel + half_beam * np.tan(np.radians(deadrise))


def mesh(seed):
    """An OBJ with upright or flared sides, and a sheer that is level or follows the keel."""
    random = np.random.default_rng([1, seed])
    x, keel, half_beam, chine = drawn_lines(random, random.choice([11, 21, 41]))
    deck_edge = half_beam * (1.0 if seed % 3 else random.uniform(1.03, 1.2))
    freeboard = random.uniform(0.5, 0.8) * half_beam.max()
    sheer = (chine if seed % 2 else np.full(len(x), chine.max())) + freeboard
    ring = [(0 * x, keel), (half_beam, chine), (deck_edge, sheer)]
    ring += [(-deck_edge, sheer), (-half_beam, chine)]
    unit = str(random.choice(list(UNITS)))
    points = np.array([np.column_stack([x, y, z]) for y, z in ring]).swapaxes(0, 1) / UNITS[unit]
    lines = [f"v {a:.4f} {b:.4f} {c:.4f}" for a, b, c in points.reshape(-1, 3)]
    for station, corner in itertools.product(range(len(x) - 1), range(5)):
        here, beside = 5 * station + corner + 1, 5 * station + (corner + 1) % 5 + 1
        lines += [f"f {here} {beside} {beside + 5}", f"f {here} {beside + 5} {here + 5}"]
    lines += ["f 1 2 3", "f 1 3 4", "f 1 4 5"]
    return f"mesh-{seed}.obj", "\n".join(lines), {"unit": unit}


def offsets(seed):
    random = np.random.default_rng([2, seed])
    x, keel, half_beam, chine = drawn_lines(random, random.choice([9, 11, 21]), slenderest=9)
    unit = str(random.choice(list(UNITS)))
    widths = [
        ("chine half-breadth", half_beam),
        ("chine width", 2 * half_beam),
        ("chine beam", 2 * half_beam),
        ("chine y", half_beam),
    ]
    places = [("distance from transom", x), ("distance from bow", x[-1] - x), ("x", x)]
    columns = [places[seed % 3], ("keel height", keel), widths[seed % 4], ("chine height", chine)]
    cells = {f"{name} [{unit}]": values / UNITS[unit] for name, values in columns}
    return f"offsets-{seed}.csv", delimited(cells, ",;\t"[seed % 5 % 3]), {}


# Columns that labs add, which a later release may come to know by name.
REMARKS = [
    ("entrance angle", "sharp"),
    ("tab angle", "none fitted"),
    ("flap chord", "short"),
    ("wetted area", "see photo"),
    ("spray", "heavy"),
    ("transom ratio", "full"),
    ("rest draft", "to the mark"),
    ("waterline length", "as drawn"),
    ("bottom area", "as drawn"),
    ("static trim", "level"),
    ("tab span", "both sides"),
    ("temp", "warm"),
    ("entrance angle", 120.0),
    ("tab angle", 95.0),
    ("transom ratio", 80.0),
    ("operator", "J"),
]


def runs(seed):
    random = np.random.default_rng([3, seed])
    speed = np.sort(random.uniform(3, 12, 5))
    load = random.uniform(40, 200)
    cells = {
        "speed [m/s]": speed,
        "load [N]": np.full(5, load),
        "trim [deg]": random.uniform(2, 8, 5),
        "drag [N]": load * random.uniform(0.12, 0.3, 5),
    }
    name, remark = REMARKS[seed % len(REMARKS)]
    text = delimited(cells | {name: [remark] * 5}, ",;\t"[seed % 3])
    return f"runs-{seed}.csv", text, {"beam": 0.25, "deadrise_deg": 15}


def delimited(columns, mark):
    def cell(value):
        return value if isinstance(value, str) else f"{value:.4f}"

    rows = (map(cell, row) for row in zip(*columns.values(), strict=True))
    return "\n".join(mark.join(row) for row in [columns, *rows])


FILES = {
    name: (text, arguments)
    for make, count in ((mesh, 48), (offsets, 36), (runs, 32))
    for name, text, arguments in map(make, range(count))
}


def reading(name, folder):
    """A hull's length, beam and dead rise; or a table's speeds, loads, trims and drags."""
    text, arguments = FILES[name]
    (path := Path(folder, name)).write_text(text, "utf-8")
    if name.startswith("runs"):
        table = planing.read_tank(path, **arguments)
        return np.concatenate([table.speed, table.load, table.trim_deg, table.drag]).tolist()
    hull = planing.read_hull(path, **arguments)
    return [hull.length, hull.beam, hull.deadrise_deg]


if __name__ == "__main__":
    found = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in FILES:
            if name.startswith("runs") or hasattr(planing, "read_hull"):
                try:
                    found.append(f'"{name}": {np.round(reading(name, scratch), 4).tolist()}')
                except planing.InputError as error:
                    print(error)
    text = "{\n" + ",\n".join(found) + "\n}\n"
    assert json.loads(text)
    Path(sys.argv[1], "readings.json").write_text(text, "utf-8")
