"""Input that people really give: it is read as meant, or its cause is named."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

KNOT, HORSEPOWER = 1852 / 3600, 745.69987
MODEL = "--length 360cm --beam 95cm --deadrise 20 --weight 310kg"
PATROL = "--example patrol-boat"
FLOATPLANE = """[hull]
beam = "27 in"
deadrise = 25
[aircraft]
weight = "2350 lbs"
floats = 2
power = "180 hp"
propeller_diameter = "80 in"
getaway_speed = "50 kts"
air_drag_area = "12 ft2"
[takeoff]
trim = 7
"""


def notices(ran):
    return json.loads(ran.out)["notices"]


@pytest.mark.parametrize(
    "line",
    [
        "compare --speed 14kn",
        "sweep --speed '14, 16 kn' --methods savitsky",
        "waves --speed 14kn --significant-height 0.2 --methods head-seas",
        "speed --power 15hp --methods savitsky",
    ],
)
def test_every_command_assumes_the_same(cli, line):
    data = cli(f"{line} {MODEL} --format json").data
    state = data.get("state") or data["comparison"]["state"]
    assert (state["lcg_assumed"], state["vcg"]) == (True, approx(0.95 / 4))
    assert any("lcg of 36%" in each for each in data["assumptions"])
    assumed = {each["kind"] for each in data["notices"] if each["severity"] == "assumption"}
    assert assumed >= {"lcg", "vcg", "water"}


def test_python_takes_the_same_boat_and_hears_the_same(cli):
    hull = {"length": "360 cm", "beam": "95 cm", "deadrise": 20}
    case = planing.read_case({"hull": hull, "state": {"load": "310 kg", "speed": "14 kn"}})
    assert case.compare().to_dict()["notices"] == notices(
        cli(f"compare {MODEL} --speed 14kn --format json")
    )
    assert case.hydrostatics().volume == approx(310 / 999.103)


@pytest.mark.parametrize(
    ("line", "quoted"),
    [
        (f"compare {MODEL} --speed 14kn --weight '-3 kg'", "load is -3 kg"),
        (f"compare {MODEL} --speed 14kn --trim 4 --draft 5cm", "draft = 5 cm, load = 310 kg"),
        ("takeoff --example floatplane --head-wind '60 kn'", "--head-wind is 60 kn"),
        (
            "landing --example floatplane --sink-speed '70 mph'",
            "below 55 kn",
        ),
        (
            """takeoff --example floatplane --set 'takeoff.thrust=[["20kn",4e3],["80kn",3e3]]'""",
            "covers 20 kn to 80 kn, but is needed from rest",
        ),
    ],
)
def test_errors_quote_what_was_typed(cli, line, quoted):
    assert quoted in cli(line).err


def test_a_small_input_does_not_set_the_unit_of_a_large_one(cli):
    boat = "--beam 1.6 --deadrise 20 --length 8 --load 29600 --lcg 3.28 --speed 13.11"
    text = cli(f"compare {boat} --roughness-height '150 um' --details").text
    assert all(each in text for each in ("beam 1.6 m", "150 µm", "(0.4 m)"))
    assert text.count("µm") == 1


def test_a_dead_rise_beside_a_hull_file(cli):
    ran = cli(f"waves {PATROL} --deadrise 10 --methods strip")
    assert (ran.status, "lines set its dead rise" in ran.err) == (2, True)
    # A stored case must still open, so there it is queried.
    cli("examples patrol-boat --output boat.toml")
    Path("boat.toml").write_text(
        Path("boat.toml").read_text().replace("[hull]", "[hull]\ndeadrise = 10")
    )
    assert "Check the dead rise" in planing.read_case("boat.toml").compare().notices[0].text


@pytest.mark.slow
def test_a_gyradius_as_a_share(cli):
    line = f"waves {PATROL} --methods strip --encounters 20 --format json --gyradius"
    meant, slip = (cli(f"{line} {each}").data for each in ("25%", "0.25"))
    assert meant["state"]["gyradius"] == approx(3.75)
    assert "suspect_input" not in [each["kind"] for each in meant["notices"]]
    assert "0.25 m is 2% of the length" in slip["notices"][0]["text"]
    assert [each["responses"]["strip"]["in_range"] for each in (meant, slip)] == [True, False]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (f"{PATROL} --lcg 38", "Check the lcg: 38 m is off the hull"),
        (f"{PATROL} --lcg -1", "Check the lcg"),
        (f"{PATROL} --vcg 90", "Check the vcg"),
        (f"{PATROL} --load '180 t'", "Check the load: 180 t would sink"),
        ("--length 2.4 --beam 8 --deadrise 20 --weight 1t --speed 12", "Check the beam"),
        (
            "--beam 6.5 --deadrise 6 --weight 41t --lcg 4 --speed 36kn --density 1.025",
            "Check the water: its density is 1.025",
        ),
    ],
)
def test_the_cause_is_named_first(cli, flags, cause):
    line = f"compare {flags} --methods savitsky"
    assert cli(line).out.split("\n\n")[1].startswith(f"! {cause}")
    assert notices(cli(f"{line} --format json"))[0]["kind"] == "suspect_input"


def test_no_ordinary_craft_is_suspected():
    import craft

    for fleet in (craft.boats(2000), craft.floats(2000)):
        kinds = [each.kind for each in planing.compare(fleet, ["savitsky"]).notices]
        assert "suspect_input" not in kinds


def test_waves_label_whatever_varies(cli):
    line = f"waves {MODEL} --speed 14kn --significant-height 0.3 --methods head-seas"
    line += " --deadrise '12, 20'"
    assert "roughest ride, at dead rise 12°" in cli(line).text
    header, first, second = cli(f"{line} --format csv").out.splitlines()
    assert [row.rpartition(",")[2] for row in (header, first, second)] == [
        "deadrise [deg]",
        "12",
        "20",
    ]


def test_top_speed_gives_one_verdict(cli):
    boat = "--length '19 ft' --beam '6.5 ft' --deadrise 12 --weight '2400 lbs' --power '9.4 kW'"
    ran = cli(f"speed {boat}")
    rows_in_range = [row for row in ran.out.splitlines() if row.rstrip().endswith("  in range")]
    assert bool(rows_in_range) != ("No method is in range" in ran.text)


@pytest.mark.parametrize("method", ["strip", "head-seas"])
def test_an_addons_flag_reaches_the_waves(cli, method):
    line = f"waves {PATROL} --encounters 20 --methods {method} --format json"
    data = cli(f"{line} --addon 'flaps: chord=0.05, span=0.3, angle=20'").data
    assert not data["responses"][method]["in_range"]
    assert any("flaps: angle" in note for note in data["responses"][method]["notes"])
    assert "addon_out_of_range" in [each["kind"] for each in data["notices"]]


def test_an_addon_that_stops_the_top_speed_gives_its_reason(cli):
    boat = "--length 10.8 --beam 2.4 --deadrise 20 --weight 10640kg --lcg 4.2 --water sea"
    ran = cli(f"speed {boat} --power 900kW --addon 'head-seas: significant_height=0.8 m'")
    assert ran.status == 1
    assert "Give a lower speed, load or significant height" in " ".join(ran.out.split())


@pytest.mark.parametrize(
    ("asked", "size"), [("mph", 0.44704), ("km/h", 1 / 3.6), ("us,mph", 0.44704)]
)
def test_speeds_in_the_unit_asked_for(cli, asked, size):
    line = "speed --example runabout --methods savitsky"
    top = cli(f"{line} --format json").data["estimate"]
    assert (
        f"Top speed {top / size:.1f} {asked.rpartition(',')[2]}"
        in cli(f"{line} --units {asked}").text
    )
    assert "Give si or us" in cli(f"{line} --units furlongs/kg").err


@pytest.mark.parametrize("power", ["2 x 60 hp", "2x60hp", "60 hp × 2"])
def test_several_engines(cli, power):
    data = cli(f"speed --example runabout --methods savitsky --power '{power}' --format json").data
    assert data["power"] == approx(120 * HORSEPOWER)


def test_a_size_is_no_product(cli):
    assert "only a power" in cli(f"compare {MODEL} --speed 9 --beam '2 x 12 in'").err


@pytest.mark.parametrize(
    ("typed", "name"),
    [("trim tabs: chord=0.2, span=1, angle=3", "flaps"), ("Gear case diameter=0.1", "gear-case")],
)
def test_an_addon_by_its_everyday_name(cli, typed, name):
    data = cli(f"compare {PATROL} --methods savitsky --addon '{typed}' --format json").data
    assert name in data["predictions"]["savitsky"]["addons"]


def test_a_flag_replaces_its_rival_in_the_file(cli):
    Path("rough.toml").write_text("[hull]\nroughness_allowance = 0.0004")
    hull = cli(f"compare rough.toml {MODEL} --speed 7 --roughness-height 150um --format json").data[
        "state"
    ]["hull"]
    assert (hull["roughness_allowance"], hull["roughness_height"]) == approx((0, 150e-6))
    line = "takeoff --example floatplane --methods steiner --power '160 hp' --format json"
    propeller = cli(line).data["inputs"]["propeller"]
    assert (propeller["power"], propeller["diameter"]) == approx(
        (160 * HORSEPOWER, 1.987), rel=1e-3
    )


def test_a_tilde_is_the_home_folder(cli, monkeypatch):
    Path("home").mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(Path("home").absolute()))
    assert cli("examples patrol-boat --output '~/boat.toml'").status == 0
    Path("case.toml").write_text('[hull]\nfile = "~/patrol-boat.csv"')
    assert (
        planing.read_case("case.toml").hull.beam == planing.read_case("~/boat.toml").hull.beam == 3
    )


@pytest.mark.parametrize("command", ["compare", "sweep --speed '30 kn'"])
def test_a_loads_number_can_be_swept(cli, command):
    line = f"{command} --example runabout --methods savitsky --set 'thrust.angle=-8, 0, 8'"
    data = cli(f"{line} --format json").data
    assert data["state"]["thrust"]["angle_deg"] == [-8, 0, 8]
    assert len(set(data["estimate"]["drag"])) == 3


@pytest.mark.parametrize(
    ("flags", "density"),
    [
        ("--set aircraft.density=0.905", 0.905),
        ("--altitude '10000 ft'", 0.9046),  # the standard atmosphere's table
        ("--air-temperature 35", 101325 / 287.053 / 308.15),
    ],
)
def test_thin_air_reaches_the_wing_the_propeller_and_the_air_drag(cli, flags, density):
    Path("plane.toml").write_text(FLOATPLANE)
    given = cli(f"takeoff plane.toml --methods steiner {flags} --format json").data["inputs"]
    assert given["getaway_speed"] == approx(50 * KNOT * (1.225 / density) ** 0.5, rel=1e-4)
    assert [given[part]["density"] for part in ("propeller", "air_drag")] == approx(
        [density] * 2, rel=1e-4
    )


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        (r'file = "sub\patrol.csv"', "backslash"),
        (r'file = "sub\new.csv"', "backslash"),
        ("beam = “3 m”", "straight quotes"),
        ("beam = 3\nbeam = 4", "only once"),
        ("beam 3", "key = value"),
    ],
)
def test_advice_fits_the_fault_in_a_case_file(cli, line, advice):
    Path("case.toml").write_text(f"[hull]\n{line}\n", "utf-8")
    assert advice in cli("compare case.toml").err


RUNS = "Vm (m/s),Trim (deg),RT (N)\n5,4,20.5\n6,4,22.25\n"


def table(text, **more):
    Path("runs.csv").write_text(text, "utf-8")
    return planing.read_tank("runs.csv", beam=0.3, deadrise=20, **more)


@pytest.mark.parametrize(
    "text",
    [
        f",Ship,Model\nDisplacement (kg),10197,10.1972\nLength (m),12,1.2\n\n{RUNS}",
        f",Model,Full scale\nDisplacement,10.1972,10197,kg\n\n{RUNS}",
        f"Ship\nDisplacement,10.197,t\nModel\nDisplacement,100,N\n\n{RUNS}",
        "Vs [m/s],Load [N],Trim [deg],Drag [N]\n5,100,4,20.5\n6,100,4,22.25\n",
        "Vs [kn],V [m/s],Load [N],Trim [deg],Drag [N]\n31,5,100,4,20.5\n37,6,100,4,22.25\n",
        "Speed (m/s),Δ (N),Trim (°),Rt/Delta\n5,100,4,0.205\n6,100,4,0.2225\n",
        "Speed (m/s),Δ (N),Trim (°),R/W [%]\n5,100,4,20.5\n6,100,4,22.25\n",
        "V (m/s),Fn,V (kn),Δ (N),Trim (°),RT (N)\n5,1.2,9.7,100,4,20.5\n6,1.2,11.7,100,4,22.25\n",
    ],
)
def test_tables_as_labs_print_them(cli, text):
    runs = table(text)
    assert np.array([runs.speed, runs.load, runs.drag]) == approx(
        np.array([[5, 6], [100, 100], [20.5, 22.25]]), rel=1e-5
    )


@pytest.mark.parametrize(
    ("text", "query"),
    [
        (f"Full scale particulars\nDisplacement,10.197,t\nScale,10\n\n{RUNS}", "is the ship's"),
        ("Speed (m/s),Δ (N),Trim (°),R/W\n5,100,4,20.5\n", "If it is in percent"),
        ("Scale,10\n\nVs [kn],Load [N],Trim [deg]\n31,100,4\n", "may be the ship's speed"),
        ("V (m/s),V (kn),Δ (N),Trim (°)\n5,31,100,4\n", "give the same quantity"),
        ("Fahrt [m/s],Load [N],Trim [deg]\n5,100,4\n", "'Fahrt .m/s.' is not used"),
    ],
)
def test_tables_in_doubt_are_queried(cli, text, query):
    with pytest.raises(planing.InputError, match=query):
        table(text)


def test_a_drag_out_of_all_proportion_is_queried(cli):
    assert "Check the drag and the load" in " ".join(table(RUNS, load="10 t").assumptions)


def test_the_whole_work_in_waves_is_limited(cli):
    ran = cli(f"waves {PATROL} --significant-height 0.3:1:0.0001 --encounters 100000")
    assert (ran.status, "encounters in all" in ran.err) == (2, True)


def test_no_answer_at_all_is_an_error(cli):
    ran = cli("compare --example fridsma-b --methods mercier --format json")
    assert (ran.status, notices(ran)[0]["kind"]) == (1, "no_estimate")


def test_lines_that_are_none():
    with pytest.raises(planing.InputError, match=r"planing\.Lines"):
        planing.Hull.from_lines(None)
    with pytest.raises(planing.InputError, match=r"planing\.Lines"):
        attrs.evolve(planing.Hull(beam=1, deadrise_deg=9), lines=3)


@pytest.mark.skipif(os.name == "nt", reason="it needs a POSIX shell")
def test_closed_output_gives_no_traceback():
    ran = subprocess.run(
        f'"{sys.executable}" -m planing examples >&-', shell=True, capture_output=True, text=True
    )
    assert (ran.returncode, "standard output is closed" in ran.stderr) == (2, True)


@pytest.mark.skipif(os.name == "nt", reason="it sends a POSIX signal")
def test_ctrl_c_while_numpy_loads_gives_no_traceback():
    program = f"""
import os, sys
def interrupt(event, arguments):
    if event == "import" and arguments[0] == "numpy":
        os.kill(os.getpid(), {signal.SIGINT})
sys.addaudithook(interrupt)
from planing.__main__ import main
main()
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (130, "")
