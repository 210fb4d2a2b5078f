"""The docs' examples run as written, and their generated parts are current."""

import importlib
import inspect
import json
import os
import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import example_hull
import generate
import pytest
import store
import surface

import planing

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?:<!-- file: ([^\n]+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


def blocks(page):
    """Each block to run, as (language, text). Blocks that are files are saved on the way."""
    for path, language, text in BLOCK.findall(page.read_text("utf-8")):
        if path:
            Path(path).write_text(text, "utf-8")
        else:
            yield language, text


@pytest.mark.slow
@pytest.mark.parametrize("page", [p for p in PAGES if p.stem != "tutorial"], ids=lambda p: p.stem)
def test_examples_run(page, cli):
    names = {"__name__": "__main__"}
    for language, text in blocks(page):
        if language == "python":
            exec(compile(text, page.name, "exec"), names)
        for line in re.findall(r"^planing (.*)", text, re.MULTILINE) if language == "sh" else ():
            ran = cli(line)
            assert ran.status == 0, f"{line}: {ran.err}"


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="the tutorial's commands are run by a POSIX shell")
def test_tutorial_word_for_word(tmp_path, monkeypatch):
    # A new environment that sees this one's packages, so that the plugin is installed only there.
    venv.create(tmp_path / "env", symlinks=True)
    python = tmp_path / "env" / "bin" / "python"
    (site,) = (tmp_path / "env").glob("lib/*/site-packages")
    (site / "outer.pth").write_text(
        f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})"
    )
    for command in ("pip", "planing", "pytest"):
        (script := python.with_name(command)).write_text(
            f'#!/bin/sh\nexec "{python}" -m {command} "$@"\n'
        )
        script.chmod(0o755)
    monkeypatch.setenv("PATH", f"{python.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PIP_NO_BUILD_ISOLATION", "0")  # pip reads this flag inverted
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")

    def shell(text):
        ran = subprocess.run(["sh", "-ec", text], capture_output=True, encoding="utf-8")
        assert ran.returncode == 0, ran.stdout + ran.stderr
        return ran.stdout

    outputs = []
    for _, text in blocks(ROOT / "docs" / "tutorial.md"):
        outputs.append(shell(text))
        if len(outputs) == 1:  # the plugin as generated must be sound too
            assert re.search(
                r"^wagner +independent",
                shell("pytest planing-wagner; planing validate --methods wagner"),
                re.M,
            )
    assert "No check failed" in outputs[1]
    assert re.search(r"^wagner +independent +[1-9]", outputs[3], re.MULTILINE)
    assert "foil angle" in outputs[-1]
    assert "wagner" not in planing.methods()


@pytest.mark.slow
def test_generated_parts_are_current():
    stale = [
        str(page)
        for page, text in generate.refreshed(waves=False).items()
        if page.read_text("utf-8") != text
    ]
    assert not stale, "Run: python docs/generate.py"


@pytest.mark.slow
def test_the_plugins_records_are_current():
    for path, text in generate.records().items():
        stored, fresh = json.loads(path.read_text("utf-8")), json.loads(text)
        assert stored["of"] == fresh["of"], "Run: python docs/generate.py"
        assert numbers(stored) == pytest.approx(numbers(fresh), abs=1e-4), path


def numbers(nested):
    if isinstance(nested, dict | list):
        items = nested.values() if isinstance(nested, dict) else nested
        return [number for each in items for number in numbers(each)]
    return [nested] if isinstance(nested, int | float) else []


def test_shipped_runs_are_those_in_data():
    assert generate.STORE.read_text("utf-8") == store.stored_runs(), "Run: python docs/generate.py"
    assert generate.TRIAL_STORE.read_text("utf-8") == store.stored_trials()
    assert generate.SEAPLANE_STORE.read_text("utf-8") == store.stored_seaplanes()
    assert generate.WAVE_STORE.read_text("utf-8") == store.stored_wave_runs()


def test_the_readme_shows_todays_figures(cli):
    readme, accuracy = (
        " ".join((ROOT / n).read_text("utf-8").split()) for n in ("README.md", "docs/accuracy.md")
    )
    shown = re.search("```text\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1]
    printed = cli("speed --example sport-cruiser").out
    assert set(shown.splitlines()) <= {line.rstrip() for line in printed.splitlines()}
    errors = re.search(r"the estimate is off by (\S+) in drag, and savitsky by (\S+)\.", accuracy)
    held = re.search(r"held (\d+ of \d+) measurements of drag", accuracy)[1]
    trials = re.search(r"top speed is off by (\S+), and Crouch's formula by (\S+)\.", accuracy)
    assert f"off by {trials[1]} against Crouch's {trials[2]}" in readme
    for words in (f"off by {errors[1]}", f"Savitsky's {errors[2]}", f"held {held}"):
        assert words in readme


def test_the_example_hull_is_the_one_that_its_script_draws():
    assert example_hull.OBJ.read_text("utf-8") == example_hull.as_obj()


def test_links_resolve():
    for page in [*PAGES, *ROOT.glob("plugins/*/README.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page}: {target}"


def public_things():
    for module in map(importlib.import_module, surface.FRAMEWORK):
        yield from (getattr(module, name) for name in module.__all__)
    for name, module in list(sys.modules.items()):
        if name.startswith("planing._"):
            found = (getattr(module, each) for each in surface.RESULTS if hasattr(module, each))
            yield from (each for each in found if each.__module__.startswith("planing."))


def test_every_public_name_has_a_docstring():
    things = [each for each in public_things() if inspect.isfunction(each) or type(each) is type]
    members = [
        member
        for each in filter(inspect.isclass, things)
        for name, member in vars(each).items()
        if name[0] != "_"
        and (inspect.isfunction(member) or isinstance(member, property | classmethod))
    ]
    assert len(members) > 50
    assert not [each for each in (*things, *members) if not each.__doc__]


def test_the_first_boats_decision_follows_from_its_numbers(cli):
    page = (ROOT / "docs" / "first-boat.md").read_text("utf-8")
    line = re.search(r'^planing (speed .*"70, 70, 115, 115 hp".*)', page, re.MULTILINE)[1]
    data, needed = cli(f"{line} --format json").data, 28 * 1852 / 3600
    assert data["estimate"][1] < needed < data["low"][3]
    assert data["hump_margin"][1] < 0.25
