"""Programs, plugins and files written for a release keep working.

Each folder, named for a commit, holds what that release recorded and wrote. Never edit it.
"""

import json
import runpy
from pathlib import Path

import attrs
import generated
import numpy as np
import pytest
import surface
from pytest import approx

import planing

RELEASES = ("9747c4e", "be32343", "8cdc33f")
STORED, SECOND, THIRD = (Path(__file__).with_name(release) for release in RELEASES)
FT, KNOT, G = 0.3048, 1852 / 3600, 9.80665
# A default may change only where it chose a wrong result: here, a model's friction at full size.
CORRECTED_DEFAULTS = ("rescale_friction",)


def recorded(release, part):
    return json.loads((Path(__file__).with_name(release) / f"{part}.json").read_text("utf-8"))


def still_accepts(now, then):
    """Every call that fitted `then` fits `now`, and means the same."""
    by_name = {each.split()[0]: each for each in now}
    for place, parameter in enumerate(then):
        name, kind, default = parameter.split(maxsplit=2)
        same = now[place : place + 1] if kind.startswith("POSITIONAL") else [by_name.get(name)]
        if not same or not same[0] or same[0].split()[:2] != [name, kind]:
            return False
        if default != "required" and same[0] != parameter and name not in CORRECTED_DEFAULTS:
            return False
    old = {each.split()[0] for each in then}
    return not any(
        e.endswith(" required") and "VAR" not in e for n, e in by_name.items() if n not in old
    )


@pytest.mark.parametrize("release", RELEASES)
def test_public_names_and_signatures(release):
    now = surface.names()
    broken = [
        name
        for name, then in recorded(release, "names").items()
        if name not in now or not still_accepts(now[name], then)
    ]
    assert not broken


@pytest.mark.parametrize(
    "now",
    [
        [],
        ["b POSITIONAL_OR_KEYWORD 0", "a POSITIONAL_OR_KEYWORD 1"],
        ["a POSITIONAL_OR_KEYWORD 2"],
        ["a KEYWORD_ONLY 1"],
        ["a POSITIONAL_OR_KEYWORD 1", "b KEYWORD_ONLY required"],
    ],
)
def test_a_changed_signature_is_noticed(now):
    assert not still_accepts(now, ["a POSITIONAL_OR_KEYWORD 1"])


@pytest.mark.parametrize("release", RELEASES)
def test_flags(release):
    now = surface.flags()
    for command, then in recorded(release, "flags").items():
        assert set(then) <= set(now[command]), command


@pytest.mark.slow
@pytest.mark.parametrize("line", recorded(RELEASES[-1], "outputs"))
def test_json_keys_and_csv_columns(line):
    data = json.loads(surface.printed(f"{line} --format json"))
    keys, empty = surface.keys(data), tuple(surface.empty_lists(data))
    header = surface.printed(f"{line} --format csv").partition("\n")[0].split(",")
    for release in RELEASES:
        if then := recorded(release, "outputs").get(line):
            assert not [
                key for key in then["json"] if key not in keys and not key.startswith(empty)
            ]
            assert header[: len(then["csv"])] == then["csv"]


def test_the_last_release_recorded_every_earlier_command():
    assert set(recorded(RELEASES[0], "outputs")) <= set(recorded(RELEASES[-1], "outputs"))


def test_a_plugin_runs_through_every_hook():
    method = planing.method(runpy.run_path(str(STORED / "plugin.py"))["Released"], slope=0.4)
    hull, water = planing.Hull(beam=0.1, deadrise_deg=20), planing.Water.fresh()
    state = planing.State(hull=hull, water=water, speed=18, trim_deg=4, load=100)
    p = planing.compare(state, [method, "savitsky"]).predictions["released"]
    assert p.draft == approx(100 / (0.4 * 0.5 * water.density * 18**2 * 0.1))
    assert p.in_range
    assert planing.evaluate(method, attrs.evolve(state, trim_deg=None, lcg=0.17, vcg=0)).solved
    swept = planing.sweep(state, [method], speed=[17, 18])
    assert swept.porpoising["released"].margin_deg == approx([1, 1])
    assert planing.reduce_tank(method).tables[0].rows == [[11]]
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    assert planing.convert_tank(runs, scale=2, method=method).misconverted.all()
    assert {score.test for score in planing.validate(runs, [method]).scores} == {"left out"}
    touchdown = {"weight": 100, "speed": 18, "trim_deg": 4, "sink_speed": 1}
    landed = planing.landing(hull=hull, water=water, **touchdown, methods=[method])
    assert landed.impacts["released"].peak_load_factor > 0


def test_a_case_file_gives_the_releases_answers(cli):
    def ran(command, method="savitsky"):
        return cli(f"{command} {STORED / 'case.toml'} --methods {method} --format json").data

    compared = ran("compare")
    assert compared["measured"] == {"drag": [1100, None]}
    assert compared["predictions"]["savitsky"]["drag"] == approx([852.058712, 832.848241])
    assert ran("sweep")["predictions"]["savitsky"]["trim_deg"] == approx(
        [7.482344, 5.083447, 3.511631]
    )
    run = ran("takeoff")["runs"]["savitsky"]
    assert (run["time"], run["distance"]) == approx((15.261644, 208.186739), rel=1e-5)
    assert ran("landing", "steiner")["impacts"]["steiner"]["peak_load_factor"] == approx(2.380165)
    assert "3 runs" in ran("compare", "schroeder")["predictions"]["schroeder"]["options"]["tank"]


def test_a_typed_table_opens_whole():
    runs = planing.read_tank(STORED / "typed.csv", beam="4 in", deadrise=20)
    beam = FT / 3
    assert runs.speed == approx(np.array([16.35, 18.45, 22.02]) * (G * beam) ** 0.5)
    assert runs.drag / runs.load == approx(np.array([2.74, 2.5, 2.42]) / 10.65)
    assert runs.center_of_pressure / beam == approx([2.76, 1.74, np.nan], nan_ok=True)
    assert list(runs.run) == ["run A (row 4)", "run B (row 5)", "run C (row 7)"]
    assert (runs.note[2], runs.basis) == ("doubtful", "measured table")


def test_written_tables_keep_their_numbers_and_origins():
    simulated = planing.read_tank(STORED / "simulated.csv")
    assert simulated.speed == approx([3, 6, 12])
    assert simulated.load == approx(600)
    assert simulated.basis == "simulated table"
    assert attrs.evolve(simulated, origin="").basis == "measured table"
    converted = planing.read_tank(STORED / "converted.csv")
    assert converted.title == "3 simulated converted runs of converted.csv"
    assert converted.misconverted.tolist() == [True, True, False]
    assert converted.origin[2] == "simulated by savitsky 0.1.0; converted by schroeder"


@pytest.mark.parametrize("release", [SECOND, THIRD], ids=lambda folder: folder.name)
def test_a_program_gives_the_releases_answers(release):
    answers = runpy.run_path(str(release / "program.py"))["ANSWERS"]
    for name, then in recorded(release.name, "answers").items():
        assert answers[name] == approx(then, rel=1e-5), name


def test_an_addon_and_a_whole_craft_method_run_through_every_hook():
    interceptor = runpy.run_path(str(SECOND / "addon.py"))["Interceptor"]
    allowance = runpy.run_path(str(SECOND / "whole_craft.py"))["Allowance"]
    hull, water = planing.Hull(beam=2, deadrise_deg=18, length=8), planing.Water.sea()
    bare = planing.State(hull=hull, water=water, speed=12, load=20e3, lcg=3, vcg=0.5)
    compared = planing.compare(bare, ["savitsky", planing.method(allowance, factor=1.2)])
    base, built = compared.predictions.values()
    assert (built.drag, built.in_range) == (approx(1.2 * base.drag), True)
    assert compared.stability["allowance"].frequency == approx(1 / 2)
    assert compared.estimate.independent == 1

    addon = planing.addon(interceptor(), height=0.01)
    fitted = planing.evaluate("savitsky", attrs.evolve(bare, addons=[addon]))
    assert fitted.addons["interceptor"].lift == approx(0.5 * water.density * 144 * 0.01)
    assert fitted.trim_deg < base.trim_deg
    with pytest.raises(planing.InputError, match="wider"):
        attrs.evolve(bare, addons=[planing.addon(addon, span=3)])
    response = planing.waves(bare, significant_height=1, methods=[addon.method]).responses
    assert response["interceptor"].added_drag == approx(200)


@pytest.mark.slow
@pytest.mark.parametrize("command", ["compare", "sweep", "speed", "hull", "waves"])
def test_a_boats_case_file_runs(cli, command):
    assert cli(f"{command} {SECOND / 'case.toml'} --format json").data["title"].startswith("Every")


@pytest.mark.parametrize("name", ["offsets.csv", "written-offsets.csv"])
def test_a_table_of_offsets_opens_whole(name):
    lines = planing.read_hull(SECOND / name).lines
    assert lines.x / FT == approx([0, 8, 14, 19, 22, 24], abs=1e-4)
    assert 2 * lines.half_beam / FT == approx([6.75, 7, 6.5, 5, 2.5, 0], abs=1e-4)
    assert lines.keel / FT * 12 == approx([0, 0, 0, 1.5, 10, 30], abs=1e-3)
    deadrise = np.arctan2(lines.chine - lines.keel, lines.half_beam)[:-1]
    assert np.degrees(deadrise) == approx([15, 18, 22, 30, 40], abs=1e-3)


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] if name.endswith(".obj") else [])
        for name in generated.FILES
    ],
)
def test_a_file_that_any_release_read_is_read_alike(name, tmp_path):
    readings = [recorded(release, "readings").get(name) for release in RELEASES]
    # A mesh's lines are found on a grid, which has changed. A table's are as they are written.
    close = {"rel": 0.02} if name.endswith(".obj") else {"abs": 1e-4}
    latest = next(filter(None, reversed(readings)))
    assert generated.reading(name, tmp_path) == approx(latest, **close)


def test_a_column_of_remarks_is_left_out_and_named(tmp_path):
    for seed in (0, 1, 11, 12):
        name, text, constants = generated.runs(seed)
        (path := tmp_path / name).write_text(text)
        heading = generated.REMARKS[seed][0]
        notes = planing.read_tank(path, **constants).assumptions
        assert any(f"Column {heading!r} is not used" in note for note in notes)


def test_a_drive_runs_through_every_hook():
    winch = runpy.run_path(str(THIRD / "drive.py"))["Winch"]
    hull, water = planing.Hull(beam=2, deadrise_deg=18, length=7), planing.Water.sea()
    boat = planing.State(hull=hull, water=water, speed=1, load=20e3, lcg=2.6, vcg=0.5)
    table = planing.cruise(boat, drive=planing.drive(winch, power=120e3), speed=[10])
    top = table.top
    assert top.running.effective_power == approx(0.9 * 0.6 * 120e3, rel=1e-4)
    assert (top.rpm, top.high) == approx((100 * top.estimate, top.estimate * np.exp(0.1645)))
    assert top.running.drag_parts.keys() >= {"skeg", "air"}
    assert table.fuel_flow == approx(1e-10 * table.total_drag * 10 / (0.9 * 0.6))
    said = {notice.text for notice in top.notices}
    assert said >= {"Mind the line.", "A skeg.", "Tried on a pond."}
    assert "drive_out_of_range" in {notice.kind for notice in top.notices}
    with pytest.raises(planing.InputError, match=r"too many winches\. Give up to four\.$"):
        planing.drive(winch, power=1e5, engines=5)


@pytest.mark.slow
@pytest.mark.parametrize("command", ["compare", "speed", "cruise", "hull"])
def test_a_case_that_the_workbench_saved_runs(cli, command):
    data = cli(f"{command} {THIRD / 'case.toml'} --format json").data
    assert data["title"] == "Our center console"


@pytest.mark.slow
def test_routes_keep_their_parameters_and_keys():
    now = surface.routes()
    for route, then in recorded(RELEASES[-1], "routes").items():
        assert set(then) <= set(now[route]), route
