"""Meshes whose steps, shelves and creases could be missed, or could pass for something else."""

import numpy as np
import pytest
import trimesh
from boats import surface, write_stl
from pytest import approx

import planing

LENGTH, BEAM = 10.0, 2.4


def hull(deadrise_deg=12, raised=lambda x, share: 0 * x):
    """A prism with a bow. `raised` lifts its bottom at x, and at a share of the half-beam."""
    x, share = np.meshgrid(np.linspace(0, LENGTH, 501), np.linspace(0, 1, 25), indexing="ij")
    bow = np.clip((x - 7) / 3, 0, 1)
    y = share * BEAM / 2 * (1 - bow**2.5)
    z = 0.6 * bow**3 + y * np.tan(np.radians(deadrise_deg)) + raised(x, share)
    bottom = np.stack([x, y, z], axis=2)
    sheer = bottom[:, -1:] * [1, 1.05, 0] + [0, 0, 1.4]
    grid = np.concatenate([bottom, sheer, sheer * [1, 0, 1]], axis=1)
    side = np.concatenate([surface(grid), surface(np.stack([grid[0], grid[0] * [1, 0, 1]]))])
    return np.concatenate([side, side * [1, -1, 1]])


def step(x, at, height, fairing=0.001):
    return height * np.clip((at - x) / fairing + 0.5, 0, 1)


def box(x, y, z):
    return trimesh.creation.box(bounds=np.array([x, y, z], float).T).triangles


def read(tmp_path, *parts, **how):
    path = write_stl(tmp_path / "boat.stl", np.concatenate(parts))
    return planing.read_hull(path, unit="m", **how)


@pytest.mark.parametrize("fairings", [(0.12, 0.12), (0.001, 0.12), (0.25, 0.06)])
def test_a_faired_step_is_found(fairings, tmp_path):
    stepped = hull(
        raised=lambda x, _: step(x, 4.1, 0.08, fairings[0]) + step(x, 5.85, 0.04, fairings[1])
    )
    with pytest.raises(planing.InputError, match=r"steps 4\.(1\d?|0[6-9]) m and 5\.(8\d?|9) m"):
        read(tmp_path, stepped)
    forebody = read(tmp_path, stepped, forebody=True)
    assert forebody.length == approx(LENGTH - 5.85, abs=0.06)
    assert np.degrees(forebody.lines.at(0.0).deadrise) == approx(12, abs=0.3)


@pytest.mark.parametrize("sweep", [0.15, 0.3])
def test_a_pointed_step_has_the_forebodys_dead_rise(sweep, tmp_path):
    pointed = hull(22, lambda x, share: step(x, 4 + sweep * share, 0.13))
    lines = read(tmp_path, pointed, forebody=True).lines
    assert np.degrees(lines.at(0.0).deadrise) == approx(22, abs=0.3)


@pytest.mark.parametrize("shelf", [0.8, 1.3])
def test_a_shelf_with_brackets_is_no_afterbody(shelf, tmp_path):
    brackets = [box((-shelf - 1.1, -shelf), y, (0, 0.9)) for y in ((0.55, 1), (-1, -0.55))]
    platform = box((-shelf, 0), (-1.05, 1.05), (0.15, 0.3))
    found = read(tmp_path, hull(8), platform, *brackets, up="+z")
    assert (found.length, found.deadrise_deg) == approx((LENGTH, 8), rel=0.01)


def test_a_crease_in_the_forefoot_is_no_skeg(tmp_path):
    def crease(x, share):
        return 0.12 * np.clip(1 - abs(x - 7.5) / 0.15, 0, 1) * np.clip(share / 0.12, 0, 1)

    assert read(tmp_path, hull(raised=crease)).lines.doubts == ()


def test_a_chine_that_rounds_into_a_bilge_is_named(tmp_path):
    def bilge(x, share):
        out = np.clip((share - 0.7) / 0.3, 0, 1)
        return np.clip((x - 3.2) / 1.2, 0, 1) * 0.45 * (1 - np.sqrt(1 - out**2))

    assert "rounds into a bilge" in " ".join(read(tmp_path, hull(16, bilge)).lines.doubts)


def test_a_very_tall_mast_and_a_pair_of_floats(tmp_path):
    masted = read(tmp_path, hull(), box((4, 4.08), (-0.04, 0.04), (1, 16)))
    assert (masted.length, masted.beam) == approx((LENGTH, BEAM), rel=0.01)
    pair = [hull() * [1, 0.35, 1] + [0, y, 0] for y in (-1.5, 1.5)]
    with pytest.raises(planing.InputError, match="catamaran"):
        read(tmp_path, *pair)


def test_a_mesh_floats_with_the_wetted_area_of_its_faces(tmp_path):
    """A V of 45° and 1 m², with 0.5 m of each upright side under water."""
    half = np.array([[0, 0], [1, 1], [1, 2.5], [0, 2.5]], float)
    grid = np.array([[(x, y, z) for y, z in half] for x in np.linspace(0, LENGTH, 21)])
    ends = [surface(np.stack([end, end * [1, 0, 1]])) for end in (grid[0], grid[-1])]
    side = np.concatenate([surface(grid), *ends])
    prism = read(tmp_path, side, side * [1, -1, 1], up="+z", forward="+x")
    water = planing.Water(density=1000, viscosity=1e-6)
    found = planing.hydrostatics(prism, water=water, load=20e3 * 9.80665, lcg=5, vcg=0.5)
    assert prism.lines.sections is not None
    assert (found.draft, found.wetted_area) == approx((1.5, 10 * (2 * 2**0.5 + 1)), rel=0.02)
