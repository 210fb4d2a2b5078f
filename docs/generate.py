"""Refresh what the product writes for itself: `python docs/generate.py`.

That is the shipped runs in SI, and parts of the docs.
"""

import json
import re
import tomllib
from pathlib import Path

import numpy as np

import planing
from planing._model.shipped_runs import STORE
from planing._model.tank_table import COLUMNS
from planing._pages.tank import validation_page

ROOT = Path(__file__).parents[1]
_GENERATED = re.compile(r"(<!-- generated: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def stored_runs():
    """The tables of `data/` in SI, as JSON with a line for each column."""
    tables = []
    for source, about in tomllib.loads((ROOT / "data/sources.toml").read_text("utf-8")).items():
        runs = planing.read_tank(ROOT / "data" / about["file"], name=source)
        columns = {n: getattr(runs, n) for n in COLUMNS if not np.isnan(getattr(runs, n)).all()}
        columns = {n: [float(f"{x:.15g}") for x in values] for n, values in columns.items()}
        columns |= {"run": list(runs.run), "note": list(runs.note)}
        columns = {
            n: values[0] if len(set(values)) == 1 else values for n, values in columns.items()
        }
        cautions = [f"{source}: {caution}" for caution in about.get("cautions", [])]
        columns["assumptions"] = [*runs.assumptions, *cautions]
        lines = ",\n".join(f'  "{name}": {json.dumps(values)}' for name, values in columns.items())
        tables.append(f' "{source}": {{\n{lines}\n }}')
    return "{\n" + ",\n".join(tables) + "\n}\n"


def table(header, rows):
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def accuracy():
    page = validation_page(planing.validate(planing.shipped_runs()))
    return "\n".join(
        f"### {shown.table.title}\n\n"
        + table([c.name for c in shown.table.columns], shown.cells("si"))
        for shown in page.tables
    )


def limits(name):
    rows = [
        [
            limit.label,
            limit.bounds,
            limit.source,
            f"{'not applicable' if limit.remedy else 'flagged'}: {limit.why}",
        ]
        for limit in planing.method(name).limits
    ]
    return table(["Quantity", "Range", "Source", "Outside it"], rows)


def refreshed():
    """The text that each page with a generated part should have."""

    def fill(match):
        return match[1] + (accuracy() if match[2] == "accuracy" else limits(match[2])) + match[3]

    pages = [ROOT / "docs" / "accuracy.md", *sorted(ROOT.glob("plugins/*/README.md"))]
    return {page: _GENERATED.sub(fill, page.read_text("utf-8")) for page in pages}


if __name__ == "__main__":
    STORE.write_text(stored_runs(), "utf-8")
    for page, text in refreshed().items():
        page.write_text(text, "utf-8")
