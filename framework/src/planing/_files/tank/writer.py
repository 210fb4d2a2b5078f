"""Runs as a table that the reader takes back."""

import re

import numpy as np

from ..._model.tank_table import COLUMNS, TankTable
from ...hooks import Column, Table


def tank_as_table(runs: TankTable) -> Table:
    """The runs under headers that `read_tank` reads back."""
    names = [name for name in COLUMNS if not np.isnan(getattr(runs, name)).all()]
    columns = [Column(name.removesuffix("_deg"), COLUMNS[name].kind) for name in names]
    texts = [name for name in ("origin", "note") if any(getattr(runs, name))]
    cells = [getattr(runs, name).tolist() for name in names + texts]
    labels = [re.fullmatch(r"run (.*) \(row \d+\)", str(run), re.DOTALL) for run in runs.run]
    if any(labels):  # the names that the user gave the runs
        texts.append("run")
        cells.append([label[1] if label else "" for label in labels])
    rows = zip(*cells, strict=True)
    return Table(runs.title, columns + list(map(Column, texts)), list(rows))
