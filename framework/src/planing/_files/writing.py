"""Writing CSV and files without losing anything or letting text become a formula."""

import csv
import io
import math
from pathlib import Path

import numpy as np

from .._model.display import heading, unit
from .._model.errors import InputError
from ..hooks import Table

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
