"""Whatever a command warns of, Python hears too."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import planing

ROOT = Path(__file__).parents[2]
SEA = planing.Water.sea()
BOUNCING = planing.State(
    hull=planing.Hull(beam=6.5, deadrise_deg=6), water=SEA, speed=18.52, load=402e3, lcg=4, vcg=1.5
)


def kinds(result, severity="warning"):
    return {each.kind: each for each in result.notices if each.severity == severity}


def printed_warnings(ran):
    found = re.findall(r"^! (.*(?:\n  .*)*)", ran.out, re.MULTILINE)
    return [" ".join(each.split()).rpartition(" – ")[2] for each in found]


def test_a_bare_state_has_the_commands_warnings(cli):
    flags = "--beam 6.5 --deadrise 6 --water sea --load 402e3 --lcg 4 --vcg 1.5 --speed 18.52"
    comparison = planing.compare(BOUNCING, ["savitsky"])
    assert set(kinds(comparison)) == {"porpoising", "no_cross_check"}
    printed = printed_warnings(cli(f"compare {flags} --methods savitsky"))
    assert printed == [each.text for each in kinds(comparison).values()]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "example", "change"),
    [
        ("compare", "runabout", ('"30 kn"', '"4, 12, 30, 60 kn"')),
        ("sweep", "savitsky-1964", ("", "")),
        ("speed", "runabout", ("140 hp", "30 hp")),
        ("waves", "patrol-boat", ('"0.8 m"', '"2.5 m"\nencounters = 20')),
        ("hull", "patrol-boat", ("18 t", "90 t")),
        ("takeoff", "floatplane", ("6 deg", "9 deg")),
        ("landing", "floatplane", ("6 deg", "20 deg")),
    ],
)
def test_every_study_has_the_warnings_that_its_command_prints(cli, command, example, change):
    cli(f"examples {example} --output case.toml")
    Path("case.toml").write_text(Path("case.toml").read_text("utf-8").replace(*change), "utf-8")
    study = {"speed": "top_speed", "hull": "hydrostatics"}.get(command, command)
    result = getattr(planing.read_case("case.toml"), study)()
    warnings = [each.text for each in result.notices if each.severity == "warning"]
    assert warnings
    assert printed_warnings(cli(f"{command} case.toml")) == warnings
    assert [each["text"] for each in result.to_dict()["notices"]] == list(map(str, result.notices))
    assert pickle.loads(pickle.dumps(result)).notices == result.notices


def test_where_marks_the_points():
    hull = planing.Hull(beam=2.8, deadrise_deg=20, length=10)
    state = planing.State(
        hull=hull, water=SEA, speed=[2, 8.2, 15.4], load=63.7e3, lcg=[3.3, 4.8, 3.3], vcg=0.7
    )
    found = {notice.kind: notice for notice in planing.compare(state).notices}
    assert found["bridged"].where.tolist() == [True, False, False]
    assert found["wet_bow"].where.tolist() == [False, True, False]


def test_the_studies_agree_on_porpoising():
    hull = planing.Hull(beam=6.5, deadrise_deg=6, length=20)
    state = planing.State(hull=hull, water=SEA, speed=18.52, load=402e3, lcg=3.2, vcg=1.5)
    compared = planing.compare(state)
    top = planing.top_speed(state, power=compared.estimate.effective_power, efficiency=1)
    waves = planing.waves(state, significant_height=1.5, methods=["head-seas"])
    assert len({kinds(each)["porpoising"].text for each in (compared, top, waves)}) == 1


def test_the_manual_lists_every_kind():
    source = "".join(
        path.read_text("utf-8")
        for path in [*ROOT.glob("framework/src/**/*.py"), *ROOT.glob("plugins/*/src/**/*.py")]
    )
    used = set(
        re.findall(r'\b(?:warning|assumption|assumed|remark|_warn|Notice)\(\s*"([a-z_]+)"', source)
    )
    listed = set(re.findall(r"`([a-z_]+)`", (ROOT / "docs" / "notices.md").read_text("utf-8")))
    assert len(used) > 20
    assert used <= listed


def test_friction_can_be_checked_by_hand(cli):
    line = "compare --example savitsky-1964 --methods savitsky,brown"
    data = cli(f"{line} --format json").data
    own, prediction = data["friction"]["savitsky"], data["predictions"]["savitsky"]
    pressure = data["state"]["water"]["density"] / 2 * own["bottom_speed"] ** 2
    along_the_keel = pressure * own["wetted_area"] * own["friction_coefficient"]
    drag = prediction["components"]["friction"]["drag"]
    assert along_the_keel == approx(drag * np.cos(np.radians(prediction["trim_deg"])))
    assert data["friction"]["brown"]["bottom_speed"] is None
    header = cli(f"{line} --format csv").out.partition("\n")[0]
    assert "wetted_area [m^2],reynolds_number,friction_coefficient,bottom_speed [m/s]" in header
    assert "Friction, to check by hand" in cli(f"{line} --details").text
