"""Refresh what the product writes for itself: `python docs/generate.py`.

That is the shipped runs in SI, each plugin's record, and parts of the docs.
"""

import contextlib
import functools
import io
import os
import re
import shlex
import sys
from pathlib import Path
from unittest import mock

import planing
from planing._cli import run
from planing._files.units.typed import as_asked
from planing._model.display import Units
from planing._model.shipped_runs import STORE
from planing._pages.methods import consequence
from planing._pages.seaplane_scores import seaplane_scores_page
from planing._pages.trials import trials_page
from planing._pages.validation import validation_page, wave_validation_page
from planing._plugins.registry import plugin
from planing._records.store import stored_form
from planing._validation.seaplanes import STORE as SEAPLANE_STORE
from planing._validation.trials import STORE as TRIAL_STORE
from planing._validation.wave_scores import STORE as WAVE_STORE

ROOT = Path(__file__).parents[1]
_GENERATED = re.compile(r"(<!-- generated: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


_OUTPUT = re.compile(
    r"(<!-- output -->\n```sh\nplaning ([^\n]+)\n```\n\n```text\n).*?(```)", re.DOTALL
)


def printed(line):
    """What a command prints on a terminal of 80 columns."""
    with (
        mock.patch.dict(os.environ, COLUMNS="80"),
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.suppress(SystemExit),
    ):
        run(shlex.split(line))
    return "".join(f"{row.rstrip()}\n" for row in out.getvalue().splitlines())


def table(header, rows):
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def tables_of(page):
    return "\n".join(
        f"### {shown.table.title}\n\n"
        + table([c.name for c in shown.table.columns], shown.cells(page.units))
        for shown in page.tables
    )


def limits(name):
    rows = [
        [
            limit.label,
            limit.bounds,
            limit.source,
            consequence(limit),
        ]
        for limit in plugin(name).limits
    ]
    return table(["Quantity", "Range", "Source", "Outside it"], rows)


@functools.cache
def validation():
    return planing.validate()


def band_by_series():
    drags = [each for each in validation().series if each.quantity == "drag"]
    rows = [[each.series, f"{each.bias:+.0%}", f"{each.held} of {each.count}"] for each in drags]
    return table(["Series", "Bias in drag", "The band held"], rows)


def records():
    """Each plugin's record, which spares every command from scoring it afresh."""
    forms = (stored_form(method, ours=True) for method in planing.methods().values())
    return {path: text for path, text in forms if ROOT in path.parents}


def refreshed(waves=True):
    """The text that each page with a generated part should have. The waves take half a minute."""

    def fill(match):
        if match[2] == "accuracy":
            page = validation_page(validation(), Units())
            bands = "".join(f"{each}\n" for each in page.answer if "series" in each)
            text = f"{bands}\n{tables_of(page)}"
        elif match[2] == "band":
            text = band_by_series()
        elif match[2] == "trials":
            page = trials_page(planing.validate_trials(), Units())
            text = f"{page.answer[0]}\n\n{tables_of(page)}"
        elif match[2] == "seaplanes":
            page = seaplane_scores_page(planing.validate_seaplanes(), as_asked("kg", Units()))
            text = tables_of(page)
        elif match[2] != "waves":
            text = limits(match[2])
        elif waves:
            text = tables_of(wave_validation_page(planing.validate_waves()))
        else:
            return match[0]
        return match[1] + text + match[3]

    def filled(page):
        text = _GENERATED.sub(fill, page.read_text("utf-8"))
        return _OUTPUT.sub(lambda match: match[1] + printed(match[2]) + match[3], text)

    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("plugins/*/README.md")]
    return {page: filled(page) for page in sorted(pages)}


def alike(one, other):
    """But for 2 points in a percentage, since slamming magnifies a machine's own rounding."""
    ones, others = (re.split(r"([-+]?[\d.]+)%", text) for text in (one, other))
    gaps = (abs(float(a) - float(b)) for a, b in zip(ones[1::2], others[1::2], strict=True))
    return ones[::2] == others[::2] and all(gap <= 2 for gap in gaps)


if __name__ == "__main__":
    sys.path.append(str(ROOT / "data"))
    from refit_drives import refit
    from store import stored_runs, stored_seaplanes, stored_trials, stored_wave_runs

    if sys.argv[1:] == ["--check"]:
        stale = [
            page.name
            for page, text in refreshed().items()
            if not alike(page.read_text("utf-8"), text)
        ]
        sys.exit(f"{', '.join(stale)} is stale. Run: python docs/generate.py" if stale else 0)
    STORE.write_text(stored_runs(), "utf-8")
    WAVE_STORE.write_text(stored_wave_runs(), "utf-8")
    SEAPLANE_STORE.write_text(stored_seaplanes(), "utf-8")
    TRIAL_STORE.write_text(stored_trials(), "utf-8")
    for path, text in records().items():
        path.write_text(text, "utf-8")
    refit()
    for page, text in refreshed().items():
        page.write_text(text, "utf-8")
