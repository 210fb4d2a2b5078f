import re

import numpy as np
import pytest
from matplotlib.figure import Figure

import planing
from planing import plots

KNOT = 1852 / 3600
HULL = planing.Hull(beam=2.4, deadrise_deg=20, length=11)
BOAT = planing.State(hull=HULL, water=planing.Water.sea(), speed=18, load=70e3, lcg=4.2, vcg=0.6)
SPEEDS, LCGS = np.linspace(4, 24, 9), np.linspace(3.2, 5.2, 5)


@pytest.fixture(scope="module")
def swept():
    return planing.sweep(BOAT, speed=SPEEDS, lcg=LCGS)


def line(ax, label):
    (found,) = (each for each in ax.lines if each.get_label() == label)
    return found.get_xydata()


def test_the_map_is_shaded_by_the_spread_of_the_methods_in_range(swept):
    ax = plots.disagreement(swept, ax=Figure().subplots())
    shading = ax.collections[-1].get_array().filled(np.nan).T
    assert np.isfinite(shading).sum() > 10
    for place in np.ndindex(shading.shape):
        drags = [
            each.drag[place]
            for each in swept.comparison.predictions.values()
            if each.in_range_for("drag")[place] and np.isfinite(each.drag[place])
        ]
        expected = 100 * np.ptp(drags) / np.median(drags) if len(drags) > 1 else np.nan
        assert shading[place] == pytest.approx(expected, nan_ok=True)


def test_the_map_marks_the_craft_and_like_runs_in_its_units(swept):
    ax = plots.disagreement(swept, ax=Figure().subplots(), units="us")
    assert line(ax, "this craft")[0] == pytest.approx([18 / KNOT, 4.2 / 0.3048])
    assert len(line(ax, "published runs, to scale")) > 5


def test_a_models_own_run_is_scaled_to_the_craft():
    scale = 2.4 / 0.3
    runs = planing.read_tank(
        {
            "speed [m/s]": [5.0],
            "load [N]": [70e3 / scale**3],
            "lcg [m]": [0.5],
            "trim [deg]": [4.0],
            "drag [N]": [22.0],
        },
        beam=0.3,
        deadrise_deg=20,
        length=11 / scale,
        density=BOAT.water.density,
    )
    swept = planing.sweep(BOAT, ["savitsky", "brown"], runs=runs, speed=SPEEDS, lcg=LCGS)
    ax = plots.disagreement(swept, ax=Figure().subplots())
    assert line(ax, "your runs")[0] == pytest.approx([5 * scale**0.5, 0.5 * scale])


def test_a_map_needs_two_axes(cli, tmp_path):
    with pytest.raises(planing.InputError, match="two inputs"):
        plots.disagreement(planing.sweep(BOAT, ["savitsky"], speed=SPEEDS))
    ran = cli("sweep --example runabout --methods savitsky --map map.png")
    assert ran.status == 2
    assert "two inputs" in ran.err
    assert not list(tmp_path.iterdir())


def test_the_command_writes_the_map(cli, tmp_path):
    ranges = "--speed '15:35:10 kn' --lcg '30:40:5 %'"
    assert cli(f"sweep --example runabout {ranges} --map map.svg").status == 0
    drawn = (tmp_path / "map.svg").read_text()
    assert all(words in drawn for words in ("this craft", "savitsky", "speed [kn]"))


def test_bibtex_cites_each_work_once(cli):
    text = cli("methods --format bibtex").out
    keys = re.findall(r"^@\w+\{([^,]+),", text, flags=re.M)
    assert len(keys) == len(set(keys)) > 12
    assert text.count("{") == text.count("}")
    entry = re.search(r"@article\{savitsky1964,(.*?)\n\}", text, flags=re.S)[1]
    assert "author = {D. Savitsky}" in entry
    assert "journal = {Marine Technology}" in entry
