"""No file is lost, and no input or output ends in a traceback."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import planing
from planing._model import errors

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit and /dev/full")
CASE = "compare --example fridsma-b --methods savitsky"
TABLE = "speed [m/s],load [N],trim [deg],drag [N],note\n"
HULL = "--beam 0.25 --deadrise 20"


def shell(line, **environment):
    line = line.replace("planing ", f"{sys.executable} -m planing ")
    ran = subprocess.run(
        ["sh", "-c", line], env=os.environ | environment, capture_output=True, text=True
    )
    assert "Traceback" not in ran.stderr
    return ran


@posix
@pytest.mark.parametrize(
    "line", [f"tank convert big.csv {HULL} --scale 2 --output big.csv --force", "new-plugin mine"]
)
def test_a_write_is_whole_or_absent(cli, line):
    Path("big.csv").write_text(text := TABLE + "5,100,4,20,\n" * 500)
    ran = shell(f"ulimit -f 1; planing {line}", PYTHONDONTWRITEBYTECODE="1")
    assert (ran.returncode, "cannot be written" in ran.stderr) == (2, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("big.csv", text)]


def test_only_what_is_plainly_ours_is_replaced(cli):
    assert cli(f"{CASE} --plot ours.svg --report ours.html").status == 0
    assert cli(f"{CASE} --plot ours.svg --report ours.html").status == 0
    embedding = f"<html><h1>My boat</h1>{Path('ours.svg').read_text('utf-8')}</html>"
    edited = Path("ours.html").read_text("utf-8").replace("<h1>", "<h1>My notes on ")
    for text in (embedding, edited):
        Path("mine.html").write_text(text, "utf-8")
        assert "exists already" in cli(f"{CASE} --report mine.html").err
        assert Path("mine.html").read_text("utf-8") == text


@posix
def test_a_link_and_the_files_mode_survive(cli):
    Path("real.toml").touch(0o640)
    Path("link.toml").symlink_to("real.toml")
    assert cli("examples fridsma-b --output link.toml").status == 0
    assert Path("link.toml").is_symlink()
    assert Path("real.toml").stat().st_mode & 0o777 == 0o640
    assert "Fridsma" in Path("real.toml").read_text()


@pytest.mark.parametrize(
    "text", ["a." * 2000 + "a = 1", "[" + '"a" . ' * 30_000 + "a]", "a = " + "[" * 30_000], ids=len
)
def test_deep_nesting_is_refused(cli, text):
    Path("case.toml").write_text(text)
    assert "not valid TOML" in cli("compare case.toml").err


@posix
def test_a_full_device_gets_a_message(cli):
    ran = shell(f"planing {CASE} >/dev/full")
    assert (ran.returncode, "No space left" in ran.stderr) == (2, True)


@posix
def test_reports_ignore_the_users_matplotlib_settings(cli):
    Path("matplotlibrc").write_text("text.usetex: True\n")
    assert shell(f"planing {CASE} --plot a.png", MPLBACKEND="missing").returncode == 0


def test_escape_codes_are_shown_as_text(cli):
    Path("runs.csv").write_bytes((TABLE + '5,100,4,20,"\x1b[2Jok\r=1+1"\n').encode())
    out = cli(f"tank convert runs.csv {HULL} --scale 2").out
    assert "\x1b" not in out
    Path("back.csv").write_bytes(out.encode())
    assert planing.read_tank("back.csv").note.tolist() == ["\\x1b[2Jok\r=1+1"]


def test_install_advice_names_this_environment(cli, monkeypatch):
    assert sys.executable in cli("new-plugin mine").err
    monkeypatch.setattr(errors.importlib.util, "find_spec", lambda name: None)
    monkeypatch.setattr(errors.shutil, "which", lambda name: name)
    assert (
        f"uv pip install --python {sys.executable} -e ./planing-yours"
        in cli("new-plugin yours").err
    )


@posix
@pytest.mark.parametrize("format", ["table", "json"])
def test_a_closed_pipe_ends_quietly(format):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "planing", "methods", "--format", format]
    ran = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (ran.returncode, ran.stderr) == (141, b"")


def test_a_report_under_another_suffix_is_said_to_be_html(cli):
    told = cli("hull --example outboard --report a.pdf").err
    assert ("an HTML page" in told, "print" in told) == (True, True)
