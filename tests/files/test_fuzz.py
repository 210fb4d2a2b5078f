"""Whatever is typed or saved, the outcome is a value or a PlaningError."""

import contextlib
import tempfile
from pathlib import Path

import attrs
import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import planing
from planing._cases import loading
from planing._files.tank.writer import runs_as_csv
from planing._files.units import ranges
from planing._model.tank_table import COLUMNS

pytestmark = pytest.mark.slow

PIECES = [
    *[
        "0",
        "1",
        "-1",
        "9",
        "1e308",
        "1e-320",
        "nan",
        "inf",
        ".",
        ",",
        ";",
        ":",
        "**",
        "^",
        "/",
        "*",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "=",
        "#",
        "°",
        "²",
        "%",
        "_",
        "-",
        "e",
        "\\",
    ],
    *[
        "m",
        "in",
        "kn",
        "kN",
        "lb",
        "t",
        "ton",
        "deg",
        "degF",
        "beam",
        "to",
        "step",
        "true",
        "best",
        "1979-05-27",
        "[]",
        "[[1,2]]",
        "[[1,2],[3,4]]",
    ],
    *['"', "'", " ", "\n", "\t", "\0", "9" * 5000, '"1:5"', '""', "{a=1}"],
]
junk = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=5).map("".join)
TABLE = "beam [in],deadrise,trim,load [lb],speed [kn],drag [lb],draft [in],moment,note\n" + "".join(
    f"16,20,4,{load},{speed},{load / 5},{load / speed},{load},x\n"
    for load in (40, 60, 80)
    for speed in (12, 18, 24)
)


@st.composite
def spoiled(draw, text, separator):
    """The text with a few of its values replaced."""
    lines = [line.split(separator) for line in text.splitlines()]
    for _ in range(draw(st.integers(1, 2))):
        line = draw(st.sampled_from(lines))
        line[draw(st.integers(0, len(line) - 1))] = draw(st.sampled_from(PIECES) | junk)
    return "\n".join(separator.join(line) for line in lines).encode(errors="replace")


@contextlib.contextmanager
def saved(content):
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(planing.PlaningError):
        (path := Path(folder, "file")).write_bytes(content)
        yield path


@settings(max_examples=500)
@given(junk, st.sampled_from(["length", "speed", "force", "angle", "temperature", ""]))
def test_units(text, kind):
    with contextlib.suppress(planing.InputError):
        assert np.size(ranges.values("field", text, kind)) <= ranges.MOST_STATES


@settings(max_examples=300)
@given(
    st.sampled_from(list(loading.examples().values())).flatmap(
        lambda p: spoiled(p.read_text("utf-8"), " = ")
    )
    | st.binary()
)
def test_case_files(content):
    with saved(content) as path:
        case = planing.read_case(path)
        assert case.methods != []
        case = attrs.evolve(case, methods=["savitsky"], tank=None)
        assert case.compare().predictions
        assert case.takeoff().runs


@settings(max_examples=300)
@given(spoiled(TABLE, ",") | st.binary())
def test_tables(content):
    runs = None
    with saved(content) as path:
        runs = planing.read_tank(path)
    # Outside the guard: a table that was accepted must not break a method.
    for name in ("dtmb", "gott", "schroeder") if runs else ():
        assert len(planing.method(name, tank=runs).description.runs) <= len(runs)


_WORDS = [
    "=1+1",
    "'",
    "\r",
    "\n",
    '"',
    ",",
    ";",
    "# ",
    "mean",
    "-",
    "@x",
    "speed",
    "\x1b",
    "é",
    " ",
]
texts = st.lists(st.sampled_from(_WORDS) | st.text("ab1.", max_size=2), max_size=4).map(
    lambda words: "".join(words).strip()
)


@st.composite
def tables(draw):
    count = draw(st.integers(1, 4))

    def column(values):
        return draw(st.lists(values, min_size=count, max_size=count))

    sizes = st.floats(1e-6, 1e6)
    numbers = {name: column(sizes | st.just(np.nan)) for name in COLUMNS}
    numbers |= {name: column(sizes) for name in ("beam", "speed", "viscosity")}
    numbers |= {name: column(st.floats(0.1, 89)) for name in COLUMNS if name.endswith("_deg")}
    numbers["transom_ratio"] = column(st.floats(0, 1))
    numbers["density"] = column(st.floats(900, 1300))
    origins = st.sampled_from(["", "simulated by x", "converted by y, out of range: z"]) | texts
    return planing.TankTable(
        **numbers, note=column(texts), origin=column(origins), run=column(texts.filter(bool)),
        derived_draft=column(st.booleans()),
    )  # fmt: skip


@settings(max_examples=150, phases=[Phase.generate])  # shrinking so many columns takes minutes
@given(tables(), st.sampled_from(["si", "us"]))
def test_a_table_that_is_written_reads_back_whole(runs, units):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "runs.csv")).write_bytes(runs_as_csv(runs, units).encode())
        back = planing.read_tank(path)
    for name in COLUMNS:
        np.testing.assert_allclose(
            getattr(back, name), getattr(runs, name), rtol=1e-13, atol=1e-300
        )
    for name in ("note", "origin", "derived_draft", "misconverted"):
        assert getattr(back, name).tolist() == getattr(runs, name).tolist()
    assert all(
        new.startswith(f"run {old} (row") for old, new in zip(runs.run, back.run, strict=True)
    )
    assert back.basis == runs.basis
