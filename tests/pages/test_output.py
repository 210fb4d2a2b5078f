"""What a person is told by default."""

import re
from pathlib import Path

import pytest
from pytest import approx

import planing

BOAT = "--beam 2.8 --length 10 --deadrise 20 --load '6.5 t' --lcg 3.3 --water sea"
PORPOISING = (
    "--beam 6.5 --deadrise 6 --water sea --load '41 t' --lcg 4 --vcg 1.5 --methods savitsky"
)
GPPH = (
    "--beam 0.6274 --deadrise 17.2 --density 1000 --viscosity 1e-6 --speed 12.24 --load 995.8 "
    "--lcg 0.8439 --vcg 0.1379"
)
FLOATPLANE = """[hull]
beam = "27 in"
deadrise = 25
[aircraft]
weight = "2350 lbs"
floats = 2
getaway_speed = "50 kts"
[landing]
speed = "50 kts"
sink_speed = "200 fpm"
trim = 7
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "most"),
    [
        (f"compare {BOAT} --speed '24 kn'", 32),
        (f"compare {BOAT} --speed '12 kn' --lcg 4.8", 32),
        (f"compare {BOAT} --speed '10:40:2 kn'", 32),
        *(
            (f"compare --example {name}", 32)
            for name in ("fridsma-b", "floatplane", "towed-float", "savitsky-1964")
        ),
        ("takeoff --example floatplane", 32),
        *(
            (f"sweep --example {name}", 48)
            for name in ("floatplane", "savitsky-1964", "towed-float")
        ),
    ],
)
def test_the_default_fits_one_screen_and_details_has_every_method(cli, line, most):
    assert len(cli(line).out.splitlines()) <= most
    details = cli(f"{line} --details").text
    assert all(name in details for name in planing.methods())
    assert "What the numbers rest on" in details


def test_the_answer_is_in_the_units_typed(cli):
    data = cli(f"compare {BOAT} --speed '24 kn' --format json").data["estimate"]
    text = cli(f"compare {BOAT} --speed '24 kn'").text
    drag, low, high = map(
        float, re.search(r"Total drag (\S+) kN \(likely (\S+) to (\S+)\)", text).groups()
    )
    assert [drag, low, high] == approx(
        [each["total_drag"] / 1e3 for each in (data, data["low"], data["high"])], rel=0.005
    )
    assert all(each in text for each in ("speed 24 kn", "load 6.5 t", " kW", "A vcg of a quarter"))
    us = cli(
        """compare --beam "8'6" --deadrise 20 --load '2,500 lbs' --lcg '7 ft' --speed '35 mph'"""
    ).text
    assert all(
        each in us for each in ("beam 8.5 ft", "speed 35 mph", "load 2500 lb", " lbf", " hp")
    )
    assert "speed [m/s]" in cli(f"compare {BOAT} --speed '24 kn' --format csv").out


def test_a_volume_and_a_percentage(cli):
    state = cli(
        f"compare {BOAT} --speed 12 --load '1.2 m3' --lcg 35% --water salt --format json"
    ).data["state"]
    assert (state["load"], state["lcg"], state["vcg"]) == approx(
        (1.2 * 1026.021 * 9.80665, 3.5, 0.7)
    )
    assert "Give --length" in cli("compare --beam 2 --deadrise 9 --speed 9 --load 9 --lcg 35%").err
    assert (
        "extrapolated"
        in cli(f"compare {BOAT} --speed 12 --water seawater --temperature '88 degF'").text
    )


def test_porpoising_is_said_wherever_it_applies(cli):
    assert "the trim is 1.4° over the limit" in cli(f"compare {PORPOISING} --speed '36 kn'").text
    swept = cli(f"sweep {PORPOISING} --speed '36, 40 kn' --details").text
    assert "Porpoising" in swept
    assert re.search(r"\d\.\dp ", swept)
    assert "No cross-check" in swept


def test_a_wet_bow_is_said(cli):
    assert "Wet bow" in cli(f"compare {BOAT} --speed '16 kn' --lcg 4.8").text
    assert "Wet bow" not in cli(f"compare {BOAT} --speed '30 kn'").text


def test_air_drag_is_in_the_total(cli):
    text = cli(f"compare {GPPH} --set air_drag.area=0.168 --methods savitsky --no-correction").text
    assert "Total drag 222 N" in text
    assert "Effective power 2.71 kW" in text


def test_no_part_of_a_case_is_ignored_silently(cli):
    Path("plane.toml").write_text(FLOATPLANE)
    line = "sweep plane.toml --speed '40 kn, 45 kn' --trim 7 --load '1175 lb'"
    assert "No wing lifts" in cli(line).text
    assert "Not used here: [aircraft], [landing]." in cli(f"{line} --details").text
    resting = cli("compare plane.toml --speed 0 --trim 7 --load '1175 lb' --details").text
    assert "floats more than it planes" in resting
    assert "e+" not in resting


def test_landing_says_which_lift_it_used_and_when_no_method_can(cli):
    Path("plane.toml").write_text(FLOATPLANE)
    assert "The wing lifts 100% of the weight" in cli("landing plane.toml").text
    flat = cli("landing plane.toml --set hull.deadrise=0").text
    assert "No installed method can" in flat
    assert "Use a method" not in flat


def test_a_hint_has_the_right_meaning_or_is_left_out(cli):
    assert "Did you mean" not in cli("takeoff --example floatplane --set aircraft.tail_area=1").err


def test_hull_fields_can_be_swept(cli):
    data = cli(f"sweep {BOAT} --speed 14 --deadrise '10, 30' --beam '2.5, 3' --format json").data
    assert data["axes"] == {"beam": [2.5, 3], "deadrise_deg": [10, 30]}
    lone = cli(f"compare {BOAT} --speed 14 --deadrise 30 --beam 2.5 --format json").data
    assert data["estimate"]["drag"][0][1] == approx(lone["estimate"]["drag"])


def test_a_program_runs_a_case_as_the_command_does(cli):
    cli("examples floatplane --output plane.toml")
    case = planing.read_case("plane.toml")
    assert (
        case.compare().estimate.drag
        == cli("compare plane.toml --format json").data["estimate"]["drag"]
    )
    assert (
        case.takeoff().estimate.time
        == cli("takeoff plane.toml --format json").data["estimate"]["time"]
    )
    assert case.state.hull.beam == 0.9


def test_check_as_json(cli):
    data = cli("check savitsky --examples 2 --format json").data
    assert data["passed"]
    assert {"name": "picklable", "status": "passed"}.items() <= data["checks"]["savitsky"][
        0
    ].items()


def test_runs_without_a_trim_are_scored_free(cli):
    rows = "".join(f"{v},{r},243.4,0.66,0.099\n" for v, r in ((6.2, 46), (8.1, 60), (10.1, 80)))
    Path("runs.csv").write_text("Vm (m/s),RT (N),load [N],lcg [m],vcg [m]\n" + rows)
    scores = cli(
        "validate runs.csv --beam 0.46 --deadrise 22.5 --methods savitsky --format json"
    ).data["scores"]
    assert sum(score["count"] for score in scores) == 3
    assert max(score["mean_error"] for score in scores) < 0.01
