"""The HTTP interface. The page itself is driven by tests/browser."""

import concurrent.futures
import http.client
import json
import re
import shutil
import subprocess
import sys
import time
import tomllib
import urllib.error
import urllib.request
from pathlib import Path

import pytest
from boats import boat, write_stl
from serving import asked, serving

from planing._cases.loading import example_path, examples
from planing._study_table.rows import STUDIES

BOAT = {
    "hull": {"length": "19 ft", "overall_beam": "8 ft"},
    "state": {"load": "3000 lb", "speed": "25 kn"},
    "engine": {"power": "150 hp", "drive": "outboard"},
}
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@pytest.fixture
def ask(address):
    def ask(path, body=None, method=None, **headers):
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        request = urllib.request.Request(address + path, data, headers, method=method)
        try:
            response = _DIRECT.open(request)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            text = response.read().decode()
        is_json = text and "json" in response.headers.get("content-type", "")
        return response.status, json.loads(text) if is_json else text

    return ask


def changed(section, **values):
    return BOAT | {section: BOAT.get(section, {}) | values}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "example"),
    [
        ("compare", "runabout"),
        ("cruise", "outboard"),
        ("landing", "floatplane"),
        ("hull", "sport-cruiser"),
    ],
)
def test_a_study_returns_its_commands_json(ask, cli, command, example):
    _, case = ask(f"/api/examples/{example}")
    assert ask(f"/api/{command}", case) == (
        200,
        cli(f"{command} --example {example} --format json").data,
    )


@pytest.mark.parametrize(
    ("case", "field", "remedy"),
    [
        (changed("hull", length="19 kg"), "hull.length", "Use m, mm, in or ft."),
        (changed("hull", lenght=5), "hull.lenght", "Did you mean 'length'?"),
        (changed("hull", deadrise=95), "hull.deadrise", "Give"),
        (changed("state", load=-3), "state.load", "Give"),
        (changed("engine", drive="sail"), "engine.drive", "outboard"),
        (changed("engine", diameter="14 in", pitch="480 in", gear_ratio=2), "engine.pitch", "unit"),
        (changed("engine", power="1:90000:1 kW"), "engine.power", "larger steps"),
        (changed("addons", flaps={"chord": "9 kg"}), "addons.flaps.chord", "Use m"),
        ({"hull": BOAT["hull"], "state": BOAT["state"]}, "engine.power", "examples"),
        (BOAT | {"state": {}}, "state.load", "examples"),
        (changed("engine", fuel_capacity=45), "engine.fuel_capacity", "unit"),
        (BOAT | {"hull": {"overall_beam": 2}}, "hull.length", "hull.length"),
        (
            changed("addons", flaps={"chord": 0.2, "span": 9, "angle": 4}),
            "addons.flaps.span",
            "beam",
        ),
        (changed("air_drag", area=1, density=-1), "air_drag.density", "above zero"),
        (changed("engine", known_speed=-1), "engine.known_speed", "above zero"),
        (changed("engine", known_speed=20, known_weight=-1), "engine.known_weight", "above zero"),
        (BOAT | {"options": {"strip": {"fineness": 10**400}}}, "options.strip", "from"),
        (BOAT | {"methods": ["savitski"]}, "methods", "savitsky"),
        (BOAT | {"options": {"savitsky": {"foo": 1}}}, "options.savitsky", "friction"),
    ],
)
def test_bad_input_gets_its_field_and_remedy(ask, case, field, remedy):
    status, body = ask("/api/speed", case)
    assert (status, body["field"]) == (422, field)
    assert remedy in body["remedy"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[1]",
        b"\xff",
        b"[" * 5000,
        b'{"title": "' + b"]" * 900 + b'", "hull": ' + b"[" * 900 + b"]" * 900 + b"}",
        b'{"hull": 3}',
        b'{"hull": {"beam": null}}',
        b'{"tank": [1]}',
        b'{"addons": {"flaps": 1}}',
        b'{"hull": {"file": ["a"]}, "uploads": 4}',
        b'{"hull": {"beam": NaN}}',
    ],
    ids=lambda body: body[:20].hex(),
)
def test_a_malformed_body_is_refused(ask, body):
    assert ask("/api/compare", body)[0] == 422


def test_a_request_cannot_name_a_file(ask, tmp_path):
    path = str(shutil.copy(example_path("patrol-boat").with_suffix(".csv"), tmp_path))
    for case in (
        BOAT | {"hull": {"file": path}},
        BOAT | {"hull": {"file": "a.csv"}, "uploads": {"a.csv": path}},
        BOAT | {"tank": path},
        BOAT | {"tank": {"file": path}},
        BOAT | {"options": {"gott": {"tank": path}}},
    ):
        status, body = ask("/api/compare", case)
        assert (status, "has not been uploaded" in body["message"]) == (422, True)


def test_an_uploaded_hull_is_used(ask, tmp_path):
    data = write_stl(tmp_path / "boat.stl", boat()).read_bytes()
    _, upload = ask("/api/uploads?name=../boat.stl", data)
    case = {"hull": {"file": "boat.stl"}, "uploads": {"boat.stl": upload["id"]}}
    assert ask("/api/hull", case)[1]["field"] == "hull.unit"
    case["hull"]["unit"] = "m"
    assert ask("/api/hull", case)[1]["hull"]["beam"] == pytest.approx(2.4, rel=0.005)
    assert ask("/api/uploads?name=runs.csv", b"speed,trim,load,drag\n1,2,3,4")[1]["holds"] == "tank"


def test_a_case_file_comes_back_whole(ask):
    text = example_path("floatplane").read_text("utf-8")
    _, case = ask("/api/from-toml", text.encode())
    assert tomllib.loads(ask("/api/to-toml", case)[1]) == tomllib.loads(text)


def test_other_sites_are_refused(ask, address):
    assert ask("/", Host="boats.example")[0] == 403
    assert ask("/api/compare", BOAT, Origin="http://boats.example")[0] == 403
    assert ask("/api/compare", BOAT, Origin="null")[0] == 403
    assert ask("/", Origin=address)[0] == 200
    assert ask("/api/uploads?name=a.stl", b"x", **{"Content-Length": str(1 << 30)})[0] == 413
    with _DIRECT.open(address) as page:
        assert "script-src 'self';" in page.headers["content-security-policy"]


def test_a_long_run_tells_its_progress_and_can_be_stopped(ask):
    with concurrent.futures.ThreadPoolExecutor() as pool:
        long = pool.submit(ask, "/api/speed?ticket=a", changed("engine", power="100:299:0.1 kW"))
        while not ask("/api/tickets/a")[1]["progress"] and not long.done():
            time.sleep(0.02)
        ask("/api/tickets/a", method="DELETE")
        assert long.result()[0] == 409


def test_the_description_has_every_study(ask):
    paths = ask("/openapi.json")[1]["paths"]
    for name in ("compare", "sweep", "speed", "cruise", "hull", "waves", "takeoff", "landing"):
        schema = paths[f"/api/{name}"]["post"]["requestBody"]["content"]["application/json"][
            "schema"
        ]
        assert "overall_beam" in schema["properties"]["hull"]["properties"]


@pytest.mark.slow
@pytest.mark.parametrize("name", [study.name for study in STUDIES])
def test_each_described_example_gives_the_described_keys(ask, name):
    described = ask("/openapi.json")[1]["paths"][f"/api/{name}"]["post"]
    example = described["requestBody"]["content"]["application/json"]["example"]
    keys = described["responses"]["200"]["content"]["application/json"]["schema"]["properties"]
    status, result = ask(f"/api/{name}", example)
    assert (status, keys.keys()) == (200, result.keys())


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(set(examples()) - {"floatplane", "naca-11a"}))
def test_each_boat_among_the_examples_has_an_answer_and_curves(ask, name):
    _, case = ask(f"/api/examples/{name}")
    assert ask("/api/page/answer", case)[1]["figures"]
    assert any(ask("/api/page/curves", case)[1]["charts"]["total_drag"]["values"])


def test_a_file_of_another_kind_is_refused_when_it_is_sent(ask):
    status, body = ask("/api/uploads?name=photo.png", b"x")
    assert (status, "no hull file" in body["message"]) == (422, True)


def test_a_busy_port_is_named(address, cli):
    ran = cli(f"serve --no-browser --port {address.rpartition(':')[2]}")
    assert (ran.status, "cannot be used" in ran.err, "--port 0" in ran.err) == (2, True, True)


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_manuals_curl_example(address):
    page = (Path(__file__).parents[2] / "docs" / "workbench.md").read_text("utf-8")
    line = re.search(r"```console\n(curl .*?)```", page, re.DOTALL)[1]
    line = line.replace("http://127.0.0.1:8417", f"--noproxy 127.0.0.1 {address}")
    printed = subprocess.run(line, shell=True, check=True, capture_output=True).stdout
    assert 17 < json.loads(printed)["estimate"] < 24


def test_no_other_command_loads_the_workbench():
    code = "import sys, planing._cli; print({'fastapi', 'uvicorn', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_page_is_told_of_a_field_by_its_label(ask):
    case = BOAT | {"hull": {"overall_beam": 2}}
    assert ask("/api/page/answer", case)[1]["remedy"] == "Give “Length” too."


def test_brackets_in_a_text_are_no_nesting(ask):
    assert ask("/api/hull", BOAT | {"title": "[" * 50})[1]["title"] == "[" * 50


def test_lists_that_cannot_go_together_are_refused(ask):
    known = changed("engine", known_speed="36, 38, 40 kn")
    assert ask("/api/compare", known)[0] == 200
    known["state"] = known["state"] | {"speed": "20, 25 kn"}
    assert ask("/api/compare", known)[0] == 422
    status, body = ask("/api/page/answer", changed("thrust", angle="0:8:4"))
    assert (status, body["field"]) == (422, "thrust.angle")


def test_work_is_counted_before_it_is_built(ask):
    struts = {f"strut-{n}": {"chord": "0.1:0.2:0.00001", "depth": 0.3} for n in range(4000)}
    assert ask("/api/compare", BOAT | {"addons": struts})[1]["field"] == "addons"
    fine = {"waves": {"significant_height": 0.5, "encounters": 20_000}}
    fine["options"] = {"strip": {"fineness": 8}}
    assert ask("/api/waves", BOAT | fine)[1]["field"] == "waves.encounters"


@pytest.mark.slow
def test_work_stops_when_its_client_goes(ask, address):
    sea = {"significant_height": 0.3, "encounters": 20_000}
    client = http.client.HTTPConnection(address.removeprefix("http://"))
    client.request("POST", "/api/waves?ticket=gone", json.dumps(BOAT | {"waves": sea}))

    def is_running():
        return ask("/api/tickets/gone")[1]["progress"] is not None

    assert any(is_running() or time.sleep(0.05) for _ in range(200))
    client.close()
    assert any(not is_running() or time.sleep(0.05) for _ in range(100))


def test_the_description_has_every_status_and_format(ask):
    responses = ask("/openapi.json")[1]["paths"]["/api/speed"]["post"]["responses"]
    assert responses.keys() == {"200", "403", "409", "413", "422"}
    assert responses["200"]["content"].keys() == {"application/json", "text/csv", "text/html"}


@pytest.mark.slow
def test_a_gap_in_the_measurements_and_a_bad_backend_are_served(tmp_path, monkeypatch):
    (path := tmp_path / "gap.toml").write_text(
        "[hull]\nbeam = 2.4\ndeadrise = 18\nlength = 8\n[state]\nload = 30000\nspeed = [12, 14]\n"
        "[measured]\ndrag = [4500, nan]\n"
    )
    monkeypatch.setenv("MPLBACKEND", "missing")
    with serving(str(path)) as own:
        first = asked(own, "/api/page/form")[1]["first"]
        assert asked(own, "/api/compare", first)[1]["measured"] == {"drag": [4500, None]}
        assert asked(own, "/api/compare?format=page", first)[1]["pictures"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_uploads_are_deleted_however_it_is_stopped(name, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with serving("--example", "patrol-boat", stopped_by=name) as own:
        assert asked(own, "/api/page/form")[0] == 200
        assert list(tmp_path.rglob("patrol-boat.csv"))
    assert not list(tmp_path.glob("planing-*"))
