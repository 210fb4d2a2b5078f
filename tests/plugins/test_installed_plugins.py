"""Discovery, in a new process with faulty plugins installed beside ours."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import planing

pytestmark = pytest.mark.slow

TOY = Path(__file__).parents[2] / "framework" / "tests"
PLUGINS = {
    "unimportable": ("unimportable", "import no_such_module"),
    "quitter": ("quitter", "raise SystemExit(3)"),
    "namesake": ("steiner", "Plugin = Toy('steiner')"),
    "impostor": ("impostor", "Plugin = Toy('savitsky')"),
    "raiser": (
        "raiser",
        "class Plugin(Toy):\n  description = lambda s: Toy('raiser').description()\n  lift = "
        "lambda s, p: 1 / 0",
    ),
    "wrong": ("wrong", "Plugin = Toy('wrong', friction=-0.01)"),
    "chatty": ("chatty", "print('hello'); Plugin = Toy('chatty')"),
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    for module, (name, code) in PLUGINS.items():
        (site / f"{module}.py").write_text(f"from toy import Toy\n{code}\n")
        (info := site / f"a_{module}-1.dist-info").mkdir()
        (info / "METADATA").write_text(f"Name: a-{module}\nVersion: 1\n")
        (info / "entry_points.txt").write_text(f"[planing]\n{name} = {module}:Plugin\n")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(site), str(TOY)])}
    return lambda line: subprocess.run(
        [sys.executable, "-m", "planing", *line.split()],
        env=environment,
        cwd=site,
        capture_output=True,
        encoding="utf-8",
    )


def test_faults_are_named_and_the_rest_carry_on(run):
    ran = run("compare --example fridsma-b --format json")
    assert ran.returncode == 0, ran.stderr
    data = json.loads(ran.stdout)
    assert len(data["predictions"]) == len(planing.methods()) + 2
    assert "Steiner" in data["predictions"]["steiner"]["citation"]
    causes = {
        "unimportable": "no_such_module",
        "quitter": "SystemExit",
        "steiner (a-namesake)": "takes the name 'steiner'",
        "impostor": "takes the name 'savitsky'",
        "raiser": "ZeroDivisionError",
    }
    assert data["faults"].keys() == causes.keys()
    assert all(cause in data["faults"][name] for name, cause in causes.items())


@pytest.mark.parametrize(
    ("line", "status", "text"),
    [
        ("compare --example fridsma-b --methods unimportable", 2, "no_such_module"),
        ("compare --example fridsma-b --option gott.hydrostatics=computed", 0, "a-namesake"),
        ("methods", 0, "no_such_module"),
        ("validate --methods raiser,chatty", 0, "ZeroDivisionError"),
        ("check wrong --examples 3", 1, "state = planing.State("),
        ("check unimportable", 1, "no_such_module"),
    ],
)
def test_commands(run, line, status, text):
    ran = run(line)
    assert ran.returncode == status, ran.stderr
    assert text in ran.stdout + ran.stderr
    assert "Traceback" not in ran.stderr


FIRST_BY_NAME = """
import attrs
from planing.hooks import Porpoising
from toy import Toy

class Plugin(Toy):
    def description(self):
        return attrs.evolve(Toy("aaa").description(), carries_on=True)

    def porpoising(self, point):
        return Porpoising(0 * point.speed + 0.1, point.speed > 0, "everywhere", "a guess")
"""


def test_a_method_with_no_vote_moves_nothing(tmp_path, cli):
    (tmp_path / "aaa.py").write_text(FIRST_BY_NAME)
    (info := tmp_path / "aaa-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: aaa\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[planing]\naaa = aaa:Plugin\n")
    line = "speed --example outboard --format json"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(TOY)])}
    command = [sys.executable, "-m", "planing", *line.split()]
    beside, alone = json.loads(subprocess.check_output(command, env=environment)), cli(line).data
    assert "aaa" in beside["speeds"]
    assert (beside["estimate"], beside["hump_margin"]) == (alone["estimate"], alone["hump_margin"])
    assert [each for each in beside["notices"] if each["kind"] != "no_vote"] == alone["notices"]
