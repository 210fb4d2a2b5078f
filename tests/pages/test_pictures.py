import io
import re
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from pytest import approx

import planing
from planing import plots
from planing._cli import emit


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "pictures"),
    [
        ("compare --example fridsma-b", 3),
        ("compare --example towed-float --speed 10:18:4", 4),
        ("sweep --example savitsky-1964 --lcg '26, 29 ft'", 8),
        ("takeoff --example floatplane --trim best --methods steiner,savitsky", 3),
        ("landing --example floatplane --sink-speed 4", 2),
        ("speed --example runabout --methods savitsky", 1),
        ("hull --example patrol-boat", 1),
        ("waves --example patrol-boat --encounters 20", 4),
        ("validate --methods savitsky", 5),
        ("tank reduce --method gott", 3),
        ("tank reduce --method dtmb", 6),
    ],
)
def test_report_is_one_self_contained_page(cli, line, pictures):
    assert cli(f"{line} --report page.html").status == 0
    page = Path("page.html").read_text("utf-8")
    assert page.count("<svg") == pictures
    assert not re.search(r"https?:|<script|src=|href=\"(?!#|data:image/png)", page)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert ("Methods and sources" in page) != line.startswith("hull")


def test_users_text_stays_text(cli):
    Path("case.toml").write_text(
        cli("examples fridsma-b").out.replace("Fridsma's run B", "<script>$x [/red]\\u001b[2J")
    )
    ran = cli("compare case.toml --methods savitsky --report page.html")
    assert ran.out.startswith(r"<script>$x [/red]\x1b[2J")
    assert "<script" not in Path("page.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_plot_replaces_only_its_own_kind(cli, suffix, start):
    path, line = (
        Path(f"out.{suffix}"),
        f"sweep --example towed-float --methods steiner --plot out.{suffix}",
    )
    path.write_text("precious")
    assert cli(line).status == 2
    assert path.read_text() == "precious"
    assert cli(f"{line} --force").status == cli(line).status == 0
    assert path.read_bytes().startswith(start)


def test_curves_are_dashed_out_of_range_in_the_methods_color():
    hull, water = planing.Hull(beam=1, deadrise_deg=15), planing.Water.sea()
    state = planing.State(hull=hull, water=water, speed=10, trim_deg=4, load=4000)
    result = planing.sweep(state, ["savitsky", "steiner"], trim_deg=np.arange(1.0, 8))
    ax = Figure().subplots()
    assert plots.curves(result, ax=ax, units="us") is ax
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("trim [deg]", "drag [lbf]")
    p = result.comparison.predictions["savitsky"]
    dashed, solid = (
        line for line in ax.lines if to_hex(line.get_color()) == p.method.description.color
    )
    assert solid.get_ydata() == approx(
        np.where(p.in_range, p.drag / 4.4482216, np.nan), nan_ok=True
    )
    assert dashed.get_linestyle() == "--"
    assert np.isfinite(dashed.get_ydata()[~p.in_range]).all()
    assert not p.in_range[0]


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, terminal):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(emit, "PATIENCE", 0)
    monkeypatch.setenv("TERM", "xterm")
    with emit.progress():
        for _ in range(500 * terminal):
            if "Working" not in stream.getvalue():
                time.sleep(0.01)
    assert ("Working" in stream.getvalue()) == terminal
