"""Draw the `sport-cruiser` example, as half a hull in OBJ: `python data/example_hull.py`.

The boat is imagined. It has a designer's features: warp, a fine bow, a chine flat and flare.
"""

from pathlib import Path

import numpy as np

OBJ = Path(__file__).parents[1] / "framework/src/planing/_cases/examples/sport-cruiser.obj"
CHINE_LENGTH, CHINE_BEAM, FLAT, STATIONS = 9.4, 2.9, 0.07, 41


def corners():
    """The keel, the flat's inner edge, the chine and the sheer, at each station, in meters."""
    along = np.sin(np.linspace(0, np.pi / 2, STATIONS)) ** 1.2
    bow, stern = np.clip((along - 0.35) / 0.65, 0, 1), np.clip(1 - along / 0.35, 0, 1)
    x = CHINE_LENGTH * along
    half_beam = CHINE_BEAM / 2 * (1 - bow**2.6) * (1 - 0.05 * stern**2)
    keel = 1.05 * np.clip((along - 0.55) / 0.45, 0, 1) ** 3.2
    inner = (1 - FLAT) * half_beam
    chine = keel + inner * np.tan(np.radians(16 + 12 * along + 22 * bow**2.5))
    sheer = 1.62 * (1 - bow**4) ** 0.8 * (1 - 0.05 * stern**2)
    return np.array(
        [
            (x, 0 * x, keel),
            (x, inner, chine),
            (x, half_beam, chine),
            (x + 0.9 * along**4, sheer, 1.45 + 0.5 * along**2),
        ]
    ).transpose(2, 0, 1)


def as_obj():
    points = corners()
    lines = ["# Half of an imagined 10 m sport cruiser, in meters. x is forward, and z is up."]
    lines += [f"v {x:.4f} {y:.4f} {z:.4f}" for x, y, z in points.reshape(-1, 3)]
    count = points.shape[1]
    for station in range(STATIONS - 1):
        for first in range(station * count + 1, (station + 1) * count):
            lines.append(f"f {first} {first + 1} {first + count + 1} {first + count}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    OBJ.write_text(as_obj(), "utf-8")
