"""The published runs that ship with planing.

`shipped_runs.json` holds them in SI, so that no file reader is needed to load them.
`docs/generate.py` writes it from `data/`, where they stand as their authors printed them.
"""

import functools
import json
from pathlib import Path
from typing import Any

from .errors import InputError
from .tank_table import TankTable

STORE = Path(__file__).with_suffix(".json")


@functools.cache
def shipped_runs(*sources: str) -> TankTable:
    """The published runs that ship with planing: all, or those of sources such as "Fridsma 1969".

    docs/tank-tables.md credits them and gives their weaknesses.
    """
    known = list(_stored())
    for source in sources:
        if source not in known:
            raise InputError(f"No shipped runs are from {source!r}. Choose from {known}.")
    return TankTable.joined([_table(source) for source in sources or known])


@functools.cache
def _stored() -> dict[str, dict[str, Any]]:
    return dict(json.loads(STORE.read_text("utf-8")))


@functools.cache
def _table(source: str) -> TankTable:
    columns = dict(_stored()[source])
    return TankTable(source=source, assumptions=tuple(columns.pop("assumptions")), **columns)
