"""The docs' examples run as written, and their generated parts are current."""

import os
import re
import subprocess
import sysconfig
import venv
from pathlib import Path

import generate
import pytest
import store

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


@pytest.mark.parametrize("page", [p for p in PAGES if p.stem != "tutorial"], ids=lambda p: p.stem)
def test_examples_run(page, cli):
    names = {"__name__": "__main__"}
    for language, text in blocks(page):
        if language == "python":
            exec(compile(text, page.name, "exec"), names)
        for line in re.findall(r"^planing (.*)", text, re.MULTILINE) if language == "sh" else ():
            ran = cli(line)
            assert ran.status == 0, f"{line}: {ran.err}"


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
                r"^wagner +independent", shell("pytest planing-wagner; planing validate"), re.M
            )
    assert "No check failed" in outputs[1]
    assert re.search(r"^wagner +independent +[1-9]", outputs[-1], re.MULTILINE)
    assert "wagner" not in planing.methods()


def test_generated_parts_are_current():
    stale = [
        str(page) for page, text in generate.refreshed().items() if page.read_text("utf-8") != text
    ]
    assert not stale, "Run: python docs/generate.py"


def test_shipped_runs_are_those_in_data():
    assert generate.STORE.read_text("utf-8") == store.stored_runs(), "Run: python docs/generate.py"


def test_readme_headline_is_the_validation_score():
    score = planing.validate(planing.shipped_runs(), ["savitsky"], quantities=["drag"]).scores[0]
    assert f"off by {score.mean_error:.1%}" in (ROOT / "README.md").read_text("utf-8")


def test_links_resolve():
    for page in [*PAGES, *ROOT.glob("plugins/*/README.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page}: {target}"
