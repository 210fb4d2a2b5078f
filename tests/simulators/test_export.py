"""`planing export`, and sweeps over three axes."""

import csv
import io
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas
import pytest
from pytest import approx
from scipy.interpolate import RegularGridInterpolator

import planing

SMALL = '--speed "8:14:2" --trim "3:6:1" --draft "-0.1:0.4:0.05"'
RUNABOUT = planing.Hull(length=5.6, beam=2, deadrise_deg=19), planing.Water.sea(15)


def table(text):
    return pandas.read_csv(io.StringIO(text), comment="#")


def test_a_methods_table_has_its_forces_their_slopes_and_its_sources(cli):
    ran = cli(f"export --example runabout --method savitsky {SMALL}")
    row = table(ran.out).set_index(["speed [m/s]", "trim [deg]", "draft [m]"]).loc[12, 4, 0.25]
    hull, water = RUNABOUT
    pose = {"speed": 12, "trim_deg": 4, "draft": 0.25}
    held = planing.evaluate("savitsky", planing.State(hull=hull, water=water, **pose))
    assert list(row[:3]) == approx([held.lift, held.drag, held.moment], rel=1e-5)
    assert row["in_range"] == held.in_range
    moving = planing.dynamics(hull, water, steady="savitsky").forces(
        **pose, sink_rate=0.002, pitch_rate=-0.001
    )
    linear = (2 * row["lift_per_sink_rate [N s/m]"] - row["lift_per_pitch_rate [N s/rad]"]) / 1000
    assert linear == approx(moving.lift - held.lift, rel=0.01)
    assert row["added_mass_coupling [kg m]"] == approx(moving.added_mass[0, 1], rel=1e-5)
    assert f"savitsky {held.method.version}" in ran.out
    assert held.method.description.citation in ran.out


@pytest.mark.slow
def test_the_chosen_grid_has_no_holes_and_errs_as_it_says(cli):
    ran = cli("export --example runabout --to csv --output forces.csv")
    found = table(Path("forces.csv").read_text("utf-8"))
    assert not found.isna().any(axis=None)
    axes = [found.iloc[:, column].unique() for column in range(3)]
    lift = found["lift [N]"].to_numpy().reshape([len(axis) for axis in axes])
    assert not lift[:, :, 0].any()
    assert axes[0][0] < 0 < 40 * 1852 / 3600 < axes[0][-1]

    poses = np.random.default_rng(0).uniform([1, 0.5, 0], [30, 14, 0.6], (4000, 3))
    true = planing.dynamics(*RUNABOUT, steady="estimate").forces(*poses.T).lift
    carried = (true > 0.5 * 13.2e3) & (true < 2 * 13.2e3)
    errors = abs(RegularGridInterpolator(axes, lift)(poses[carried]) / true[carried] - 1)
    said = re.search(r"errs by \S+% \((\S+)%\) in lift", ran.err)
    assert 0.2 < 100 * np.quantile(errors, 0.95) / float(said[1]) < 1


def test_twin_floats_have_twice_the_forces_and_other_units_convert(cli):
    line = f"export --example amphibian --method steiner {SMALL}"
    one, two = table(cli(line).out), table(cli(f"{line} --set aircraft.floats=2 --units us").out)
    assert two["lift [lbf]"].to_numpy() * 4.44822 == approx(2 * one["lift [N]"], rel=1e-4)
    assert two["added_mass_heave [kg]"].to_numpy() == approx(2 * one["added_mass_heave [kg]"], 1e-4)


def test_a_title_stays_text(cli):
    title = r'"a\n=1+1,=2;@x\",-- --> <b>\u0001"'
    Path("case.toml").write_text(f"format = 1\ntitle = {title}\n[hull]\nbeam = 2\ndeadrise = 20")
    written = cli(f"export case.toml {SMALL}").out
    for separator in ",;":
        cells = next(csv.reader(io.StringIO(written), delimiter=separator))
        assert not any(cell.lstrip().startswith(("=", "@", "-", "+")) for cell in cells)
    assert len(table(written)) == 4 * 4 * 11
    assert cli(f"export case.toml {SMALL} --output hull.xml").status == 0
    assert ElementTree.parse("hull.xml").getroot().tag == "external_reactions"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ('--speed "0:40:0.01"', "the limit is 250,000"),
        ("--trim 4", "two or more rising values of trim"),
        ('--draft "0.3, 0.2"', "two or more rising values of draft"),
        ('--beam "2, 3"', "a table is for one craft"),
        ("--method radojcic", "does not give lift, drag and moment"),
        ("--output taken.csv", "exists already"),
    ],
)
def test_what_cannot_be_written_is_refused(cli, flags, message):
    Path("taken.csv").write_text("mine")
    ran = cli(f"export --example runabout {flags}")
    assert (ran.status, ran.out, Path("taken.csv").read_text()) == (2, "", "mine")
    assert message in ran.err


def test_a_table_that_never_reaches_the_air_is_warned_of(cli):
    ran = cli('export --example runabout --speed "8, 9" --trim "3, 4" --draft "0.1, 0.3"')
    assert "still in the water" in ran.err


def test_a_sweep_over_three_axes_has_the_estimate_in_xarray():
    hull, water = RUNABOUT
    state = planing.State(hull=hull, water=water, speed=12, trim_deg=4, draft=0.25)
    swept = planing.sweep(state, speed=[10, 12], trim_deg=[3, 4, 5], draft=[0.2, 0.25, 0.3, 0.35])
    dataset, alone = swept.to_xarray(), planing.estimate(state)
    assert dataset.estimate_lift.dims == ("speed", "trim_deg", "draft")
    point = dataset.sel(speed=12, trim_deg=4, draft=0.25)
    assert float(point.estimate_drag) == approx(alone.drag)
    assert float(point.estimate_high_drag) == approx(alone.high.drag)
    assert bool(point.estimate_in_range) == alone.in_range


@pytest.mark.slow
def test_the_command_reports_a_sweep_over_three_axes(cli):
    axes = '--speed "8:28:4 kn" --lcg "1.8, 2.2" --beam "1.8, 2, 2.2"'
    ran = cli(f"sweep --example runabout {axes} --details --report sweep.html")
    assert ran.status == 0
    assert "of 36 points" in ran.out
    assert "at lcg 2.2 m and beam 2 m" in Path("sweep.html").read_text("utf-8")
