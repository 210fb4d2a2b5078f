"""Writing CSV and files without losing anything or letting text become a formula."""

import csv
import io
import math
import re
from pathlib import Path

import numpy as np

from .._display import heading, unit
from .._errors import InputError
from .._tank.table import DOMAINS, TankTable
from ..hooks import Column, Table
from .tank_headers import KINDS

SIGNATURE = "Made by planing"
_ASCII = str.maketrans({"²": "^2", "³": "^3"})


def _safe(text: str) -> str:
    return f"'{text}" if text.lstrip()[:1] in tuple("=+-@") or text[:1] in ("\t", "\r") else text


def _cell(value: object, size: float) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, float | np.floating):
        return f"{value / size:.12g}" if math.isfinite(value) else ""
    return str(value) if isinstance(value, int | np.integer) else _safe(str(value))


def csv_text(table: Table, units: str) -> str:
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_safe(heading(c.name, c.kind, units).translate(_ASCII)) for c in table.columns)
    sizes = [unit(column.kind, units)[1] for column in table.columns]
    writer.writerows(map(_cell, row, sizes) for row in table.rows)
    return output.getvalue()


def tank_as_table(runs: TankTable) -> Table:
    """The runs under headers that `read_tank` reads back."""
    names = [name for name in DOMAINS if not np.isnan(getattr(runs, name)).all()]
    columns = [Column(name.removesuffix("_deg"), KINDS[name] or "") for name in names]
    texts = [name for name in ("origin", "note") if any(getattr(runs, name))]
    cells = [getattr(runs, name).tolist() for name in names + texts]
    labels = [re.fullmatch(r"run (.*) \(row \d+\)", str(run), re.DOTALL) for run in runs.run]
    if any(labels):  # the names that the user gave the runs
        texts.append("run")
        cells.append([label[1] if label else "" for label in labels])
    rows = zip(*cells, strict=True)
    return Table(runs.title, columns + list(map(Column, texts)), list(rows))


def require_free(path: Path, force: bool, *, replaceable: bool = False) -> None:
    """Refuse to overwrite. A `replaceable` picture or page may take the place of one of ours."""
    try:
        if not path.parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist. Create it first.")
        if path.is_dir():
            raise InputError(f"{path}: is a folder. Give a file name.")
        if force or not path.is_file() or not path.stat().st_size:
            return
        if not (replaceable and SIGNATURE.encode() in path.read_bytes()):
            raise InputError(f"{path}: exists already. Choose another name, or add --force.")
    except OSError as error:
        raise InputError(
            f"{path}: cannot be used ({error.strerror}). Choose another name."
        ) from None


def write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Choose another name."
        ) from None
