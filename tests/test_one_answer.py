"""One boat has one answer: by any door, and beside any neighbors in an array."""

import json
import shlex
from pathlib import Path

import attrs
import numpy as np
import pytest
import tomli_w
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx
from serving import asked

import planing

G, INCH = 9.80665, 0.0254
IN_PYTHON = {
    "compare": planing.Case.compare,
    "sweep": planing.Case.sweep,
    "speed": planing.Case.top_speed,
    "cruise": planing.Case.cruise,
    "hull": planing.Case.hydrostatics,
    "waves": planing.Case.waves,
    "takeoff": planing.Case.takeoff,
    "landing": planing.Case.landing,
    "design": planing.Case.design,
}
# The command's fixture may serve every example, since each overwrites the one file.
FEW = settings(max_examples=3, suppress_health_check=[HealthCheck.function_scoped_fixture])


def seeded():
    """Hypothesis would make its few examples of the simplest numbers, so it draws only a seed."""
    return st.integers(0, 2**32).map(np.random.default_rng)


def boat(random):
    """An ordinary one, with whatever its owner happens to know of it."""
    length = random.uniform(5, 15)
    beam, mass = length / random.uniform(2.8, 3.8), 1000 * (length / random.uniform(5.2, 6.5)) ** 3
    case = {
        "hull": {"length": length, "beam": beam, "deadrise": random.uniform(12, 23)},
        "water": {"kind": str(random.choice(["fresh", "sea"]))},
        "state": {"load": G * mass, "speed": random.uniform(2.5, 4) * length**0.5},
        "engine": {"power": random.uniform(60, 110) * mass, "engines": int(random.integers(1, 3))},
    }
    if drive := random.choice(["", "outboard", "sterndrive", "shaft", "waterjet"]):
        case["engine"]["drive"] = str(drive)
    if random.random() < 0.5:
        case["state"]["lcg"] = f"{random.uniform(33, 42):.1f}%"
    if random.random() < 0.3:
        case["addons"] = {"flaps": {"chord": 0.02 * length, "span": 0.4 * beam, "angle": 3}}
    return case


def seaplane(random):
    beam = random.uniform(0.7, 1)
    afterbody = {"length": 3.5 * beam, "step_height": 0.06 * beam, "keel_angle": 7}
    return {
        **random.choice([{"afterbody": afterbody}, {}]),
        "methods": ["savitsky", "steiner"],
        "hull": {"beam": beam, "deadrise": random.uniform(18, 26), "length": 4.5 * beam},
        "aircraft": {
            "weight": G * random.uniform(700, 1100),
            "floats": 2,
            "getaway_speed": random.uniform(22, 27),
            "power": random.uniform(130e3, 190e3),
        },
        "takeoff": {"trim": random.uniform(5, 7)},
        "landing": {"speed": 24, "sink_speed": random.uniform(1, 2), "trim": 7},
    }


def with_value(case, place, value):
    section, key = place.split(".")
    return case | {section: case.get(section, {}) | {key: value}}


def case_for(command, random):
    if command in ("takeoff", "landing"):
        return seaplane(random)
    case = boat(random)
    if command == "sweep":
        return with_value(case, "hull.beam", [case["hull"]["beam"], 1.1 * case["hull"]["beam"]])
    if command == "design":
        return case | {"requirements": {"speed": case["state"]["speed"], "range": 2e5}}
    if command == "waves":
        return case | {"methods": ["head-seas"], "waves": {"significant_height": 0.3}}
    return case


def test_every_command_is_among_them():
    from planing._study_table.rows import STUDIES

    assert {study.name for study in STUDIES} == set(IN_PYTHON)


@pytest.mark.slow
@pytest.mark.parametrize("command", IN_PYTHON)
@FEW
@given(random=seeded())
def test_every_door_gives_the_same_numbers_and_notices(command, random, cli, address):
    case = {"title": "One boat"} | case_for(command, random)
    Path("boat.toml").write_text(tomli_w.dumps(case))
    printed = cli(f"{command} boat.toml --format json").data
    assert asked(address, f"/api/{command}", case) == (200, printed)
    own = json.loads(json.dumps(IN_PYTHON[command](planing.read_case(case)).to_dict()))
    printed = printed["hydrostatics"] if command == "hull" else printed
    assert own == {key: printed[key] for key in own}


@FEW
@given(random=seeded())
def test_flags_and_arguments_give_what_the_case_does(random, cli):
    case = boat(random)
    case.pop("addons", None)
    places = {
        f"{s}.{key}": value for s in ("hull", "state", "engine") for key, value in case[s].items()
    }
    del places["state.speed"]
    flags = " ".join(f"--{p.split('.')[1]} {shlex.quote(str(v))}" for p, v in places.items())
    printed = cli(f"speed {flags} --water {case['water']['kind']} --format json").data
    read, engine = planing.read_case(case), dict(case["engine"])
    top = planing.top_speed(read.state, drive=planing.drive(engine.pop("drive", "usual"), **engine))
    assert printed["estimate"] == read.top_speed().estimate == top.estimate
    at_top_speed = planing.read_case(with_value(case, "state.speed", float(top.estimate))).compare()
    assert at_top_speed.estimate.total_drag == approx(top.running.total_drag, rel=1e-9)
    assert at_top_speed.to_dict()["estimate"]["shaft_power"] == approx(engine["power"], rel=1e-3)


def said(result, point=()):
    return {(each.kind, each.severity) for each in result.notices if each.where[point]}


def steady(comparison, point=()):
    estimate = comparison.estimate
    power = np.array(comparison.to_dict()["estimate"]["shaft_power"], float)
    found = estimate.total_drag, estimate.high.total_drag, estimate.trim_deg, power
    return [each[point] for each in found]


@pytest.mark.slow
@pytest.mark.parametrize(
    "place", ["hull.beam", "hull.length", "state.load", "state.speed", "engine.power"]
)
@settings(max_examples=2)
@given(random=seeded())
def test_a_point_of_a_list_is_its_own_single_run(place, random):
    case = boat(random)
    section, key = place.split(".")
    values = (case[section][key] * np.array([0.7, 1, 1.3])).tolist()
    together = planing.read_case(with_value(case, place, values))
    compared, swept = together.compare(), together.sweep()
    top = None if key == "speed" else together.top_speed()
    for point, value in enumerate(values):
        alone = planing.read_case(with_value(case, place, value))
        own = alone.compare()
        assert steady(compared, point) == approx(steady(own), rel=1e-5, nan_ok=True)
        assert steady(swept.comparison, point) == approx(steady(own), rel=1e-5, nan_ok=True)
        assert said(compared, point) == said(swept, point) == said(own)
        if top is not None:
            own = alone.top_speed()
            for name in ("estimate", "low", "hump_margin", "rpm"):
                assert getattr(top, name)[point] == approx(getattr(own, name), 1e-4, nan_ok=True)
            assert said(top, point) == said(own)


OUTBOARD = {
    "hull": {"length": "19 ft", "overall_beam": "8 ft"},
    "state": {"load": "3000 lb"},
    "engine": {"power": "150 hp", "drive": "outboard", "diameter": "14.25 in", "gear_ratio": 2},
}


def test_a_pitch_is_the_same_beside_a_steep_one_and_speed_is_smooth_in_it():
    ratios = np.arange(1.3, 1.601, 0.01)
    pitches = [17 * INCH, *(14.25 * INCH * ratios).tolist()]
    together = planing.read_case(with_value(OUTBOARD, "engine.pitch", pitches)).top_speed()
    alone = planing.read_case(with_value(OUTBOARD, "engine.pitch", "17 in")).top_speed()
    assert together.estimate[0] == approx(alone.estimate, rel=1e-5)
    assert abs(np.diff(np.log(together.estimate[1:]), 2)).max() < 5e-4


def test_a_sweep_takes_a_list_of_powers_and_a_share_of_a_swept_length(cli):
    line = "sweep --length '6, 7' --beam 2.2 --deadrise 18 --weight 1.5t --lcg 38% --speed 14"
    data = cli(f"{line} --power '100, 150 kW' --format json").data
    assert data["axes"] == {"length": [6, 7], "power": [100e3, 150e3]}
    assert np.ravel(data["state"]["lcg"]) == approx([0.38 * 6, 0.38 * 7])
    assert "engine" in cli(f"{line} --power '100, 150 kW' --plot a.png").text


def test_every_study_uses_the_users_runs():
    runs = planing.shipped_runs("Gaylo and Roske 2019")
    row = int(np.argmax(~runs.with_flaps))
    hull = {name: float(getattr(runs, name)[row]) for name in ("beam", "deadrise_deg", "length")}
    model = {
        "methods": ["savitsky", "brown"],
        "tank": {"shipped": "Gaylo and Roske 2019"},
        "hull": hull,
        "state": {"load": float(runs.load[row]), "lcg": float(runs.lcg[row]), "speed": [4, 4.5]},
    }
    case = planing.read_case(model)
    compared = case.compare()
    without = planing.compare(case.state, model["methods"])
    assert compared.estimate.drag != approx(without.estimate.drag, rel=0.02)
    assert case.sweep().comparison.estimate.drag == approx(compared.estimate.drag)
    first = attrs.evolve(case.state, speed=4)
    swept = planing.sweep(first, model["methods"], runs=runs, speed=[4, 4.5])
    assert swept.comparison.estimate.drag == approx(compared.estimate.drag)

    plane = seaplane(np.random.default_rng(0)) | {"methods": model["methods"]}
    plane["hull"] = {"beam": 0.8, "deadrise": 20, "length": 4}  # of the model's shape
    plain, tested = (planing.read_case(each) for each in (plane, plane | {"tank": model["tank"]}))
    with_them, without = (each.takeoff().estimate.water_drag for each in (tested, plain))
    assert with_them != approx(without, rel=1e-3)
    assert tested.landing().runout.distance != approx(plain.landing().runout.distance)
    in_waves = model | {"methods": ["head-seas"], "waves": {"significant_height": 0.02}}
    for result in (tested.takeoff(), tested.landing(), planing.read_case(in_waves).waves()):
        assert "your_runs" in {notice.kind for notice in result.notices}
