import csv
import io
from pathlib import Path

import pytest
from pytest import approx

import planing

SIX = ["dtmb", "gott", "savitsky", "schroeder", "sokolov", "steiner"]
FLAGS = "compare --beam '16 in' --deadrise 20 --speed '18 kn' --trim 4 --load '80 lb'"


def rows(ran):
    assert ran.status == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def test_every_force_method_gives_a_drag_on_fridsma_b(cli):
    data = cli("compare --example fridsma-b --format json").data
    assert list(data["predictions"]) == list(planing.methods())
    assert set(data["versions"]) >= {"planing", *SIX}
    assert data["measured"]["drag"] == approx(14.679, abs=1e-3)
    for name in [*SIX, "brown", "strip"]:
        each = data["predictions"][name]
        assert data["errors"][name]["drag"] == approx(each["drag"] / 14.6791 - 1, abs=1e-4)
        assert each["provenance"]["drag"][0]["basis"]
    assert [name for name in SIX if not data["predictions"][name]["in_range"]] == ["sokolov"]
    # His like runs differ by 6 to 8%.
    assert data["consensus"]["drag"] == approx(14.679, rel=0.08)
    assert any("behind dtmb" in each and "calibration" in each for each in data["findings"])


@pytest.mark.slow
def test_record_is_the_validation_score(cli):
    records = cli("compare --example fridsma-b --format json").data["drag_records"]
    scores = [
        s
        for s in reversed(cli("validate --format json").data["scores"])
        if s["quantity"] == "drag" and s["in_range"] and s["method"] != "estimate"
    ]
    assert {s["method"]: s["mean_error"] for s in scores} == approx(
        {n: r["mean_error"] for n, r in records.items() if r}
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "compare --example fridsma-b",
        "compare --example savitsky-1964",
        "compare --example towed-float --units us --speed '20, 30 kn'",
        "sweep --example savitsky-1964",
        "takeoff --example floatplane",
        "landing --example floatplane",
        "speed --example runabout --methods savitsky,radojcic",
        "hull --example patrol-boat",
        "waves --example patrol-boat --height 0.3 --wavelength 45",
        "validate --methods savitsky,brown",
        "methods",
        "tank reduce --method gott",
    ],
)
def test_output_fits_80_columns_and_has_the_other_formats(cli, line):
    ran = cli(line)
    assert (ran.status, ran.err) == (0, "")
    assert max(map(len, ran.out.splitlines())) <= 80
    assert "planing" in cli(f"{line} --format json").data["versions"]
    assert rows(cli(f"{line} --format csv"))


def test_flags_alone_with_a_range_in_us_units(cli):
    table = rows(
        cli(f"{FLAGS} --speed '10:20:5 kn' --methods steiner,savitsky --units us --format csv")
    )
    assert [(row["method"], row["speed [kn]"]) for row in table[2:4]] == [
        ("steiner", "20"),
        ("savitsky", "10"),
    ]
    assert float(table[0]["lift [lbf]"]) == approx(80)
    assert "Assumed - Fresh water at 15 °C" in cli(FLAGS).text


def test_flags_override_a_copied_example(cli):
    assert cli("examples fridsma-b --output mine.toml").status == 0
    assert cli("compare mine.toml --format json").data["measured"]
    data = cli("compare mine.toml --lcg '17.1 in' --vcg 0.067 --format json").data
    assert data["condition"] == "free to trim"
    assert data["measured"] == {}
    assert "measurements no longer apply" in " ".join(data["assumptions"])
    assert cli("examples towed-float --output mine.toml").status == 2
    assert "Fridsma" in Path("mine.toml").read_text()


def test_options_from_the_file_and_the_flags(cli):
    text = cli("examples fridsma-b").out + "[options.sokolov]\nfriction = 0.003\nwave_rise = 1.1\n"
    Path("case.toml").write_bytes(text.encode("utf-16"))
    data = cli("compare case.toml --option sokolov.wave_rise=1.2 --format json").data
    options = data["predictions"]["sokolov"]["options"]
    assert (options["friction"], options["wave_rise"]) == (0.003, 1.2)


def test_a_temperature_flag_keeps_the_cases_density(cli):
    data = cli("compare --example savitsky-1964 --temperature 10 --format json").data
    assert data["state"]["water"] == approx({"density": 999.835, "viscosity": 1.3063e-6})
    assert "viscosity went unused" in data["assumptions"][0]


def test_towline_adds_its_pull_to_the_load(cli):
    data = cli("compare --example towed-float --format json").data
    assert data["predictions"]["dtmb"]["lift"] == approx(6000 * 4.44822)


def test_porpoising_margin_of_savitskys_example(cli):
    data = cli("sweep --example savitsky-1964 --speed '20, 40, 60 kn' --format json").data
    margin = data["porpoising"]["savitsky"]
    assert margin["in_range"] == [False, True, False]
    assert margin["critical_trim_deg"][1] == approx(4.5, abs=0.15)
    assert margin["margin_deg"][1] == approx(4.5 - 2.24, abs=0.15)


def test_takeoff_says_when_it_is_stuck(cli):
    text = cli("takeoff --example floatplane --thrust '1.5 kN' --methods steiner").text
    assert "cannot pass the hump: the seaplane is stuck at" in text
    assert "bridged" in text
    assert "Porpoising" not in text


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{FLAGS} --load -5", "load is -5"),
        (f"{FLAGS} --speed nan", "speed is nan"),
        (f"{FLAGS} --beam '3 kg'", "beam is '3 kg': 'kg' is not a unit of length"),
        (f"{FLAGS} --draft 0.1", "over-specified"),
        ("compare --beam 1 --deadrise 0 --speed 5 --trim 4", "under-specified"),
        (f"{FLAGS} --speed '1, 2, 3' --trim '4, 5'", "do not broadcast"),
        (f"{FLAGS} --methods stiener", "Did you mean 'steiner'"),
        (f"{FLAGS} --option sokolov.frction=1", "Did you mean 'friction'"),
        (f"{FLAGS} --option sokolv.friction=0", "Did you mean 'sokolov'"),
        (f"{FLAGS} --set hull.baem=1", "Did you mean 'beam'"),
        (f"{FLAGS} --water brackish", "fresh, sea"),
        (f"{FLAGS} --plot out.jpg", ".png, .svg or .pdf"),
        (f"{FLAGS} --report nowhere/out.html", "does not exist"),
        (f"{FLAGS} --tank missing.csv", "no such file"),
        ("takeoff --example floatplane --set wing.getaway_speed=20", "would have no effect"),
        ("tank reduce x.csv --method gott --beam 1 --constant beam=2", "both --beam and"),
        ("compare", "--beam"),
        ("compare --example fridsma", "Did you mean 'fridsma-b'"),
        ("sweep --example fridsma-b", "one or more axes"),
        ("sweep --example savitsky-1964 --speed 1:1000:1 --lcg 1:1000:1", "limit is 100,000"),
        ("takeoff --example fridsma-b", "no weight"),
        ("takeoff --example floatplane --head-wind '60 kn'", "below the get-away speed"),
        ("landing --example floatplane --sink-speed 50", "--sink-speed is 50"),
        ("tank reduce --method savitsky", "dtmb, gott, schroeder"),
        ("new-plugin ../up", "lower-case"),
        ("new-plugin steiner", "installed already"),
        ("check stiener", "Did you mean 'steiner'"),
    ],
)
def test_bad_input(cli, line, message):
    ran = cli(line)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[hull]\nbaem = 1", "Did you mean 'beam'"),
        ("[hul]", "Did you mean 'hull'"),
        ("beam = 1", "belongs under [hull]"),
        ("[hull]\nbeam = 16 in", "line 2"),
        ("format = 2", "Upgrade"),
    ],
)
def test_bad_case_file(cli, text, message):
    Path("case.toml").write_text(text)
    ran = cli("compare case.toml")
    assert ran.status == 2
    assert "case.toml" in ran.err
    assert message in ran.err


def test_new_plugin_never_overwrites(cli):
    Path("planing-mine").mkdir()
    assert cli("new-plugin mine").status == 2
    assert not list(Path("planing-mine").iterdir())
