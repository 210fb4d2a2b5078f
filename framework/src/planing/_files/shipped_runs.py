"""The published runs that ship with planing."""

import functools
from pathlib import Path

import attrs

from .._errors import InputError
from .._tank.table import TankTable
from .tank_reader import read_tank

_SHIPPED = {
    "chambliss-boyd-1953": "Chambliss and Boyd 1953",
    "fridsma-1969": "Fridsma 1969",
    "shoemaker-1934": "Shoemaker 1934",
    "sottorf-1934-via-steiner-table-4": "Sottorf 1934",
    "steiner-1948-table-3": "Steiner 1948",
}


@functools.cache
def shipped_runs(*sources: str) -> TankTable:
    """The published runs that ship with planing: all, or those of sources such as "Fridsma 1969".

    docs/tank-tables.md credits them and gives their weaknesses.
    """
    files = {source: file for file, source in _SHIPPED.items()}
    for source in sources:
        if source not in files:
            raise InputError(f"No shipped runs are from {source!r}. Choose from {list(files)}.")
    return TankTable.joined([_shipped(files[source]) for source in sources or files])


@functools.cache
def _shipped(file: str) -> TankTable:
    table = read_tank(Path(__file__).with_name("shipped") / f"{file}.csv", name=_SHIPPED[file])
    if file.startswith("sottorf"):
        caution = f"{_SHIPPED[file]}: The load, speed and density are inferred, not printed."
        return attrs.evolve(table, assumptions=(*table.assumptions, caution))
    return table
