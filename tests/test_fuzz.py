"""Whatever is typed or saved, the outcome is a value or a PlaningError."""

import contextlib
import tempfile
from pathlib import Path

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import planing
from planing._files.cases import loading
from planing._files.units import ranges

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
        case = loading.load_case(path, {})
        assert planing.compare(
            case.state(), ["savitsky"], measured=case.section("measured")
        ).predictions
        case.selection(), case.sweep_arguments()
        assert planing.takeoff(**case.takeoff_arguments(), methods=["savitsky"]).runs


@settings(max_examples=300)
@given(spoiled(TABLE, ",") | st.binary())
def test_tables(content):
    runs = None
    with saved(content) as path:
        runs = planing.read_tank(path)
    # Outside the guard: a table that was accepted must not break a method.
    for name in ("dtmb", "gott", "schroeder") if runs else ():
        assert len(planing.method(name, tank=runs).description.runs) <= len(runs)
