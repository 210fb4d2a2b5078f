"""Runs as CSV that the reader takes back whole."""

import re

import numpy as np

from ..._model.display import Units
from ..._model.tank_table import COLUMNS, TankTable
from ...hooks import Column, Table
from ..csv_text import csv_text


def runs_as_csv(runs: TankTable, units: str | Units) -> str:
    known = [n for n in COLUMNS if n == "load" or not np.isnan(getattr(runs, n)).all()]
    # Beside an lcg, a plain "moment" could be about the center of gravity.
    headings = {"moment": "moment about the step"} if "lcg" in known else {}
    columns = {
        Column(headings.get(name, name.removesuffix("_deg")), COLUMNS[name].kind): getattr(
            runs, name
        )
        for name in known
    }
    if runs.derived_draft.any():
        columns[Column("derived_draft")] = runs.derived_draft.astype(int)
    texts = {
        "origin": runs.origin,
        "note": runs.note,
        "run": np.array(list(map(_name, runs.run)), object),
    }
    columns |= {Column(name): values for name, values in texts.items() if any(values)}
    rows = list(zip(*(values.tolist() for values in columns.values()), strict=True))
    return csv_text(Table(runs.title, list(columns), rows), units, digits=15)


def _name(label: object) -> str:
    """The name that the user gave a run, without what the reader or the table added."""
    match = re.fullmatch(r"run (.*) \(row \d+\)|(?:row|run) \d+", str(label), re.DOTALL)
    return (match[1] or "") if match else str(label)
