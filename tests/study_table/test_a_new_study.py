"""A study takes its own code and one row. `draught.py` is one, as docs/development.md describes."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from serving import asked, serving

pytestmark = pytest.mark.slow

PROGRAM = str(Path(__file__).with_name("draught.py"))
BOX = {"hull": {"beam": 2, "deadrise": 0, "length": 5}, "water": {"density": 1000}}
BOX["state"] = {"load": "2000 kg"}


def ran(line):
    return subprocess.run([sys.executable, PROGRAM, *line.split()], capture_output=True, text=True)


def test_its_command_follows():
    flags = "--beam 2 --deadrise 0 --length 5 --density 1000 --weight"
    assert json.loads(ran(f"draught {flags} 2t --format json").stdout) == {"draft": approx(0.2)}
    assert "A box's draft." in ran("--help").stdout
    assert "Error: --load is -2" in ran(f"draught {flags}=-2t").stderr


def test_its_route_its_limit_and_its_view_follow():
    with serving(program=[PROGRAM]) as address:
        assert asked(address, "/api/draught", BOX) == (200, {"draft": approx(0.2)})
        (figure,) = asked(address, "/api/draught?format=page", BOX)[1]["figures"]
        assert (figure["key"], figure["value"]) == ("draft", approx(0.2))
        status, refusal = asked(address, "/api/draught", BOX | {"state": {"load": "1:20:1 t"}})
        assert (status, refusal["field"]) == (422, "state.load")
        assert "/api/draught" in asked(address, "/openapi.json")[1]["paths"]
        form = asked(address, "/api/page/form")[1]
        assert form["views"]["draught"] == {"title": "Draught", "route": "draught"}
