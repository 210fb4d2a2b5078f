import json
import shlex

import attrs
import hypothesis
import matplotlib
import pytest
from serving import serving

from planing._cli import run

hypothesis.settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
hypothesis.settings.load_profile("seeded")
matplotlib.use("agg")


@attrs.frozen
class Ran:
    status: int
    out: str
    err: str

    @property
    def data(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=pytest.fail)

    @property
    def text(self):
        """The output on one line, so that a match does not depend on the wrapping."""
        assert self.status == 0, self.err
        return " ".join(self.out.split())


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")

    def cli(line):
        with pytest.raises(SystemExit) as stop:
            run(shlex.split(line))
        return Ran(stop.value.code, *capsys.readouterr())

    return cli


@pytest.fixture(scope="session")
def address():
    with serving() as found:
        yield found
