"""Hull files, against a boat whose lines are known."""

import re

import numpy as np
import pytest
from boats import BEAM, LENGTH, boat, lines_at, surface, write_stl
from pytest import approx

import planing

Y_UP = np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]])
BOW_ALONG_Y = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
MESHES = {
    "closed": boat(),
    "coarse": boat(stations=24),
    "fine": boat(stations=150, across=8),
    "half": boat(half=True),
    "port half": boat(half=True, deck=False) * [1, -1, 1],
    "open deck": boat(deck=False),
    "flipped normals": boat()[:, ::-1],
    "far from the origin": boat() + np.array([-30, 7, 100]),
    "bow to -x": boat() * [-1, 1, 1],
    "y up": boat() @ Y_UP,
    "bow along y": boat() @ BOW_ALONG_Y,
    "crowned deck": boat(crown=0.1),
    "y up, half": boat(half=True, deck=False) @ Y_UP,
    "transom leaning forward": boat(lean=0.2),
    "raked ends": boat(rake=0.25),
}


def assert_is_the_boat(hull, within=0.005):
    assert (hull.length, hull.beam) == approx((LENGTH, BEAM), rel=within)
    assert hull.deadrise_deg == approx(20, abs=0.15)
    x = np.linspace(0, 0.95 * LENGTH, 20)
    found = [
        np.interp(x, hull.lines.x, getattr(hull.lines, n)) for n in ("keel", "half_beam", "chine")
    ]
    assert np.array(found) == approx(np.array(lines_at(x)), abs=within * BEAM)


@pytest.mark.parametrize("name", MESHES)
def test_a_mesh_gives_the_boats_lines(name, tmp_path):
    path = write_stl(tmp_path / "boat.stl", 1000 * MESHES[name])
    assert_is_the_boat(planing.read_hull(path, unit="mm"))


def test_a_keel_that_slopes_in_the_file_is_the_base_line(tmp_path):
    sin, cos = np.sin(np.radians(2)), np.cos(np.radians(2))
    tilted = boat() @ np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
    hull = planing.read_hull(write_stl(tmp_path / "boat.stl", tilted), unit="m")
    assert_is_the_boat(hull, within=0.01)
    assert "slopes 2.0°" in " ".join(hull.lines.notes)


def test_a_flat_bottom_under_a_crowned_deck_is_the_right_way_up(tmp_path):
    triangles = boat(crown=0.1)
    keel, _, chine = lines_at(triangles[..., 0])
    triangles[..., 2] = np.where(triangles[..., 2] == chine, keel, triangles[..., 2])
    hull = planing.read_hull(write_stl(tmp_path / "boat.stl", triangles), unit="m")
    assert (hull.beam, hull.deadrise_deg) == approx((BEAM, 0), abs=0.01)


def test_a_bar_keel_is_left_out_with_a_doubt(tmp_path):
    x = np.linspace(0, 7, 30)
    rows = [np.column_stack([x, y + 0 * x, lines_at(x)[0] - z]) for y, z in ((0, 0.12), (0.01, 0))]
    bar = surface(np.array(rows))
    triangles = np.concatenate([boat(), bar, bar * [1, -1, 1]])
    hull = planing.read_hull(write_stl(tmp_path / "boat.stl", triangles), unit="m")
    assert hull.deadrise_deg == approx(20, abs=0.15)
    assert re.match(r"A skeg 0.1\d* m deep", hull.lines.doubts[0])


def test_a_chine_flat_counts_as_bottom(tmp_path):
    hull = planing.read_hull(write_stl(tmp_path / "boat.stl", boat(rail=0.06)), unit="m")
    assert (hull.beam, hull.deadrise_deg) == approx((BEAM, 20), rel=0.01)


def test_text_meshes(tmp_path):
    triangles = boat() / 0.3048
    points = [" ".join(map(str, point)) for point in triangles.reshape(-1, 3)]
    faces = [f"f {n + 1} {n + 2} {n + 3}" for n in range(0, len(points), 3)]
    (tmp_path / "boat.OBJ").write_text("\r\n".join(["# café", *(f"v {p}" for p in points), *faces]))
    facet = "facet normal 0 0 0\nouter loop\nvertex {}\nvertex {}\nvertex {}\nendloop\nendfacet\n"
    facets = "".join(facet.format(*points[n : n + 3]) for n in range(0, len(points), 3))
    (tmp_path / "boat.stl").write_text(f"solid boat\n{facets}endsolid boat\n")
    for name in ("boat.OBJ", "boat.stl"):
        assert_is_the_boat(planing.read_hull(tmp_path / name, unit="ft"))


@pytest.mark.parametrize(
    ("triangles", "unit", "words"),
    [
        (boat(), None, "does not say what unit"),
        (boat(), "mm", r"0.00[78]\d* m long. Check its unit"),
        (boat(), "kg", "kg"),
        (boat(step=0.08), "m", "step.* 2.[45][0-9]* m from the stern.*give forebody"),
        (np.concatenate([boat() + np.array([0, y, 0]) for y in (0, 3.5)]), "m", "twin"),
        (boat() * [1, 1, -1], "m", "axes are in doubt.*up as -z"),
        (boat()[:1], "m", "no surface"),
        (boat() * [1, 1, np.nan], "m", "Export"),
    ],
)
def test_what_is_not_a_hard_chine_hull_is_named(triangles, unit, words, tmp_path):
    with pytest.raises(planing.InputError, match=f"boat.stl: .*{words}"):
        planing.read_hull(write_stl(tmp_path / "boat.stl", triangles), unit=unit)


def test_a_damaged_mesh_is_refused(tmp_path):
    path = write_stl(tmp_path / "boat.stl", boat())
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(planing.InputError, match="Export"):
        planing.read_hull(path, unit="m")


def test_axes_that_are_given_are_used(tmp_path):
    path = write_stl(tmp_path / "boat.stl", (boat() * [-1, 1, 1]) @ Y_UP)
    assert_is_the_boat(planing.read_hull(path, unit="m", forward="-x", up="y"))
    with pytest.raises(planing.InputError):
        planing.read_hull(path, unit="m", forward="+x", up="y")


def offsets(tmp_path, header, *columns):
    rows = (",".join(f"{cell:.6f}" for cell in row) for row in zip(*columns, strict=True))
    (tmp_path / "boat.csv").write_text("\n".join([header, *rows]))
    return tmp_path / "boat.csv"


X = np.linspace(0, LENGTH, 33)
KEEL, HALF, CHINE = lines_at(X)
TABLES = {
    "distance from transom [m],keel height [m],chine half-breadth [m],chine height [m]": (
        X, KEEL, HALF, CHINE
    ),
    "distance from bow (in),keel depth (in),chine half-breadth (in),chine depth (in)": (
        np.array([LENGTH - X, 2 - KEEL, HALF, 2 - CHINE])[:, ::-1] / 0.0254
    ),
    ("x [mm],keel z [mm],chine y "
    "[mm],chine z [mm]"): 1000 * np.array([3 - X, KEEL - 1, HALF, CHINE - 1]),
    "x [m],keel height [m],chine beam [m],dead rise [deg]": (
        X, KEEL, 2 * HALF, 14 + 12 * X / LENGTH + 15 * np.clip(2 * X / LENGTH - 1, 0, 1) ** 2
    ),
}  # fmt: skip


@pytest.mark.parametrize("header", TABLES)
def test_offsets_give_the_boats_lines(header, tmp_path):
    assert_is_the_boat(planing.read_hull(offsets(tmp_path, header, *TABLES[header])))


@pytest.mark.parametrize(
    ("unit", "cells"),
    [("ft", "3-6-0, 1-3-2"), ("ft", "3'6\", 1' 3 1/4\""), ("in", "42, 15 1/4")],
)
def test_offsets_as_loftsmen_write_them(unit, cells, tmp_path):
    columns = ("half-breadth", "chine half-breadth", "chine height")
    header = ",".join(["x [m], keel height [m]", *(f"{name} [{unit}]" for name in columns)])
    (tmp_path / "boat.csv").write_text(f"{header}\n0, 0, 99, {cells}\n6, 0, 99, {cells}")
    lines = planing.read_hull(tmp_path / "boat.csv").lines
    assert (lines.half_beam[0], lines.chine[0]) == approx((42 * 0.0254, 15.25 * 0.0254))


def test_offsets_without_units_ask_for_one(tmp_path):
    path = offsets(tmp_path, "x,keel height,half-breadth,chine height", X, KEEL, HALF, CHINE)
    with pytest.raises(planing.InputError, match="'x' has no unit"):
        planing.read_hull(path)
    assert_is_the_boat(planing.read_hull(path, unit="m"))


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ((X, -KEEL, HALF, -CHINE), "row 2 has its chine below its keel"),
        ((X, KEEL, -HALF, CHINE), "row 2 has a negative breadth"),
        ((np.maximum(X, X[1]), KEEL, HALF, CHINE), "row 3 repeats a station"),
        ((X, KEEL + 0.1 * (X < 2), HALF, CHINE + 0.1 * (X < 2)), "step"),
        ((X, KEEL, HALF * np.where(X == 2, 1.5, 1), CHINE), "row 10 is far out of line"),
        ((X[::4], (KEEL + 0.05 * (X < 2))[::4], HALF[::4], CHINE[::4] + 0.05), "step"),
        ((LENGTH - X, KEEL, HALF, CHINE), "narrows to a point aft"),
    ],
)
def test_bad_offsets_are_named(columns, words, tmp_path):
    with pytest.raises(planing.InputError, match=words):
        planing.read_hull(offsets(tmp_path, next(iter(TABLES)), *columns))


def test_every_method_runs_from_the_file(tmp_path):
    hull = planing.read_hull(write_stl(tmp_path / "boat.stl", boat()), unit="m")
    assert hull.bottom_area == approx(2 * np.trapezoid(HALF, X), rel=0.005)
    state = planing.State(
        hull=hull, water=planing.Water.sea(), speed=[6, 14], load=33e3, lcg=3.0, vcg=0.7
    )
    for name, each in planing.compare(state).predictions.items():
        assert each.method.kind != "whole-craft" or each.solved[0], (name, each.reason)
