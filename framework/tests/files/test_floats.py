"""A seaplane's hull is read whole. The sizes expected are those from which each file is drawn."""

import attrs
import numpy as np
import pytest
from boats import surface, write_stl
from pytest import approx

import planing

BEAM, FOREBODY, AFTERBODY, STEP = 0.8, 3.2, 2.6, 0.05
TAN = np.tan(np.radians(22))


def sections(x, keel_angle_deg=7.0, stern_beam=0.25, fairing=1e-3):
    """The keel and half-beam at x, which runs forward from the step."""
    bow, aft = np.clip((x - 1.6) / 1.6, 0, 1), np.maximum(-x, 0)
    keel = 0.5 * bow**3 + STEP * np.clip(aft / fairing, 0, 1)
    keel += np.minimum(aft, AFTERBODY) * np.tan(np.radians(keel_angle_deg))
    keel += 0.9 * np.maximum(aft - AFTERBODY, 0) ** 0.6  # any tail rises steeply from the sternpost
    taper = 1 - np.minimum(aft / AFTERBODY, 1) * (1 - stern_beam / BEAM)
    return keel, BEAM / 2 * (1 - bow**2.5) * taper


def mesh(path, tail=0.0, tilt_deg=0.0, **shape):
    x = np.union1d(np.linspace(-AFTERBODY - tail, FOREBODY, 240), [-AFTERBODY, -1e-3, 0])
    keel, half_beam = sections(x, **shape)
    deck = np.maximum(0.75, keel + 0.2)
    outline = [(0 * x, keel), (half_beam, keel + half_beam * TAN), (half_beam, deck), (0 * x, deck)]
    grid = np.stack([np.column_stack([x, y, z]) for y, z in outline], axis=1)
    side = np.concatenate([surface(grid), surface(np.stack([grid[0], grid[0] * [1, 0, 1]]))])
    sin, cos = np.sin(np.radians(tilt_deg)), np.cos(np.radians(tilt_deg))
    tilted = np.concatenate([side, side * [1, -1, 1]]) @ [[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]]
    return write_stl(path / "float.stl", tilted)


def offsets(path, **shape):
    x = np.r_[np.linspace(-AFTERBODY, -1e-9, 6), np.linspace(0, FOREBODY, 17)]
    keel, half_beam = sections(x, fairing=1e-12, **shape)
    rows = np.column_stack([x + AFTERBODY, keel, half_beam, keel + half_beam * TAN])
    header = "distance from transom [m],keel height [m],chine half-breadth [m],chine height [m]"
    np.savetxt(path / "float.csv", rows, "%.5f", ",", header=header, comments="")
    return path / "float.csv"


@pytest.mark.parametrize(
    ("write", "how"),
    [
        (offsets, {}),
        (offsets, {"stern_beam": 0.0}),
        (mesh, {}),
        (mesh, {"stern_beam": 0.01}),
        (mesh, {"tail": 1.2}),
        (mesh, {"tilt_deg": -2.0}),
        (mesh, {"fairing": 0.1, "keel_angle_deg": 5.0}),
    ],
)
def test_a_float_is_read_step_and_all(write, how, tmp_path):
    hull = planing.read_hull(
        write(tmp_path, **how), unit="m", forward="+x" if "tail" in how else None
    )
    afterbody = hull.afterbody
    assert (hull.beam, hull.length) == approx((BEAM, FOREBODY), rel=0.025)
    assert afterbody.length == approx(AFTERBODY - how.get("fairing", 0) / 2, rel=0.025)
    assert afterbody.step_height == approx(STEP, abs=0.006)
    assert afterbody.keel_angle_deg == approx(how.get("keel_angle_deg", 7), abs=0.2)
    assert afterbody.stern_beam == approx(how.get("stern_beam", 0.25), abs=0.03)
    assert not hull.lines.doubts


@pytest.mark.parametrize("write", [offsets, mesh])
def test_it_floats_as_a_separate_sum_says(write, tmp_path):
    x, trim, draft, vcg = np.linspace(-AFTERBODY, FOREBODY, 20_001), np.radians(3), 0.33, 1.4
    keel, half_beam = sections(x)
    depth = np.maximum(draft / np.cos(trim) - x * np.tan(trim) - keel, 0)
    width = np.minimum(depth / TAN, half_beam)
    area = width * (2 * depth - width * TAN)
    upward = area * keel + width * (depth**2 - (width * TAN) ** 2 / 3)
    volume = np.trapezoid(area, x)
    forward, up = np.trapezoid(area * x, x) / volume, np.trapezoid(upward, x) / volume
    weight = {"load": 9806.65 * volume, "lcg": forward + (vcg - up) * np.tan(trim), "vcg": vcg}

    hull = planing.read_hull(write(tmp_path), unit="m")
    rest = planing.hydrostatics(hull, water=planing.Water(density=1000, viscosity=1e-6), **weight)
    assert (rest.trim_deg, rest.draft) == (approx(3, abs=0.15), approx(draft, rel=0.01))
    assert rest.waterline_length == approx(np.ptp(x[depth > 0]), rel=0.02)


@pytest.mark.parametrize("write", [offsets, mesh])
def test_the_forebody_can_still_be_had_alone(write, tmp_path):
    whole, alone = (planing.read_hull(write(tmp_path), unit="m", forebody=f) for f in (False, True))
    assert alone.afterbody is None
    assert attrs.evolve(alone.lines, notes=()) == attrs.evolve(whole.lines, notes=())


@pytest.mark.parametrize("write", [offsets, mesh])
@pytest.mark.parametrize("keel_angle_deg", [0, 2.5])
def test_a_stepped_powerboat_is_refused_and_told_why(write, keel_angle_deg, tmp_path):
    path = write(tmp_path, keel_angle_deg=keel_angle_deg, stern_beam=BEAM)
    with pytest.raises(planing.InputError, match=r"a step 2\.(6|59) m .* stepped powerboat"):
        planing.read_hull(path, unit="m")
