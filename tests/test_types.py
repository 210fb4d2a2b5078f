"""A user's script gets real types."""

import re

import pytest

SCRIPT = """
import planing

def report(s: planing.State) -> float:
    e, top = planing.estimate(s), planing.top_speed(s, power=1e5)
    e.darg
    e.low.darg
    planing.compare(s).consensus.darg
    planing.evaluate("savitsky", s).drag.maen()
    top.estimate.maen()
    top.running.darg
    planing.estimat(s)
    return float(e.drag.mean() + e.high.trim_deg.max() + top.rpm.min())
"""


@pytest.mark.slow
def test_mypy_catches_a_misspelled_result(tmp_path):
    mypy = pytest.importorskip("mypy.api")
    (script := tmp_path / "script.py").write_text(SCRIPT)
    arguments = ["--strict", "--follow-imports=silent", "--config-file=", str(script)]
    report, _, _ = mypy.run([*arguments, "--cache-dir", str(tmp_path / "cache")])
    assert re.findall(r"script.py:(\d+): error", report) == [str(line) for line in range(6, 13)]
