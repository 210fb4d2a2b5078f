"""Hulls of known lines, and meshes of them."""

import numpy as np

import planing

LENGTH, BEAM = 8.0, 2.4


def lines_at(x):
    """The keel, half-beam and chine of a warped boat: 14° at the transom and 20° amidships."""
    bow = np.clip((x / LENGTH - 0.5) / 0.5, 0, 1)
    half_beam = BEAM / 2 * (1 - bow**2.5) * (1 - 0.08 * np.clip(1 - x / 3, 0, 1) ** 2)
    keel = 0.9 * bow**4
    return (
        keel,
        half_beam,
        keel + half_beam * np.tan(np.radians(14 + 12 * x / LENGTH + 15 * bow**2)),
    )


def surface(grid):
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return np.concatenate([np.stack(t, axis=2).reshape(-1, 3, 3) for t in ((a, b, c), (a, c, d))])


def boat(
    stations=60,
    across=1,
    half=False,
    deck=True,
    bilge=0.0,
    step=0.0,
    rake=0.0,
    rail=0.0,
    crown=0.0,
    lean=0.0,
):
    """Triangles in meters, with x forward and z up. `rake` leans the transom and stem outward."""
    x = np.linspace(0, LENGTH, stations)
    if step:
        x = np.sort([*x, 2.5, 2.5001])
    keel, y, chine = lines_at(x)
    keel, chine = keel + step * (x <= 2.5), chine + step * (x <= 2.5)
    sheer = 1.3 + 0 * x
    corners = [(0 * y, keel), (y - rail * y, chine), (y, chine), (1.12 * y, sheer)]
    corners = corners[:1] + corners[2 - bool(rail) :] + [(0 * y, sheer + crown * y)] * deck
    if bilge:
        turn = np.linspace(0, np.pi / 2, 24)
        corners = [(y * np.sin(t), sheer - (sheer - keel) * np.cos(t) ** bilge) for t in turn]
    coarse = np.array([np.column_stack([x, *each]) for each in corners])
    share = np.linspace(0, len(coarse) - 1, across * (len(coarse) - 1) + 1)
    low = np.minimum(share.astype(int), len(coarse) - 2)
    grid = coarse[low] + (share - low)[:, None, None] * (coarse[low + 1] - coarse[low])
    grid[:, :, 0] += (lean - rake) * grid[:, :, 2] * np.clip(1 - x, 0, 1)
    grid[:, :, 0] += 4 * rake * np.maximum(grid[:, :, 2] - chine, 0) * (x / LENGTH) ** 8
    transom = np.stack([grid[:, 0], grid[:, 0] * [1, 0, 1]])
    side = np.concatenate([surface(grid), surface(transom)])
    return side if half else np.concatenate([side, (side * [1, -1, 1])[:, ::-1]])


def write_stl(path, triangles):
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("at", "<f4", (3, 3)), ("", "<u2")])
    facets["at"] = triangles
    path.write_bytes(bytes(80) + len(triangles).to_bytes(4, "little") + facets.tobytes())
    return path


def fridsma_hull(length, deadrise_deg, beam=1.0):
    """His prism of so many beams, with its elliptic bow (R-1275)."""
    angle = np.linspace(0, np.pi / 2, 60)
    x, fullness = np.append(0, length - 1 + np.sin(angle)), np.append(1, np.cos(angle))
    keel = 0.597 * (1 - fullness)
    chine = keel + fullness / 2 * np.tan(np.radians(deadrise_deg))
    lines = {"x": x, "keel": keel, "half_beam": fullness / 2, "chine": chine}
    return planing.Hull.from_lines(planing.Lines(**{n: beam * v for n, v in lines.items()}))
