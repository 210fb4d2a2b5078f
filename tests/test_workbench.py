"""The HTTP interface. The page itself is driven by tests/browser."""

import concurrent.futures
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
from serving import serving

from planing._cases.loading import example_path, examples
from planing._study_table.rows import STUDIES

BOAT = {
    "hull": {"length": "19 ft", "overall_beam": "8 ft"},
    "state": {"load": "3000 lb", "speed": "25 kn"},
    "engine": {"power": "150 hp", "drive": "outboard"},
}
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@pytest.fixture(scope="module")
def address():
    with serving() as found:
        yield found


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
    assert (status, keys.keys() - result.keys()) == (200, set())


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
    page = (Path(__file__).parents[1] / "docs" / "workbench.md").read_text("utf-8")
    line = re.search(r"```console\n(curl .*?)```", page, re.DOTALL)[1]
    line = line.replace("http://127.0.0.1:8417", f"--noproxy 127.0.0.1 {address}")
    printed = subprocess.run(line, shell=True, check=True, capture_output=True).stdout
    assert 17 < json.loads(printed)["estimate"] < 24


def test_no_other_command_loads_the_workbench():
    code = "import sys, planing._cli; print({'fastapi', 'uvicorn', 'plotly'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
