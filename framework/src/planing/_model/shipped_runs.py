"""The published runs that ship with planing.

`shipped_runs.json` holds them in SI, so that no file reader is needed to load them.
`docs/generate.py` writes it from `data/`, where they stand as their authors printed them.
"""

import functools
import json
from pathlib import Path

import numpy as np

from .errors import InputError
from .tank_table import TankTable
from .values import Document, Texts

STORE = Path(__file__).with_suffix(".json")


@functools.cache
def shipped_runs(*sources: str) -> TankTable:
    """The published runs of sources such as "Fridsma 1969"; by default, all those on prisms.

    The other hulls come only by name: "Gaylo and Roske 2019", "Hetharia 2021", and the flying boat
    of "Parkinson 1933". docs/tank-tables.md credits the runs and gives their weaknesses.
    """
    known = list(_stored())
    for source in sources:
        if source not in known:
            raise InputError(
                f"No shipped runs are from {source!r}.", remedy=f"Choose from {known}."
            )
    prisms = [source for source in known if _stored()[source]["prism"]]
    return TankTable.joined([_table(source) for source in sources or prisms])


def scored_runs() -> TankTable:
    """Every shipped run that is a test of the methods."""
    return shipped_runs(*(source for source, about in _stored().items() if about["scored"]))


def could_have_an_afterbody(runs: TankTable) -> bool:
    """Whether any is of a shipped hull that has one, or is the user's own."""
    return any(_stored().get(source, {}).get("afterbody", True) for source in set(runs.source))


def source_names() -> list[str]:
    return list(_stored())


def series_of(runs: TankTable) -> Texts:
    """For each run, a name shared by the sources that are not independent of each other."""
    names = {source: _stored().get(source, {}).get("series", source) for source in set(runs.source)}
    return np.array([names[source] for source in runs.source], object)


@functools.cache
def _stored() -> dict[str, Document]:
    return dict(json.loads(STORE.read_text("utf-8")))


@functools.cache
def _table(source: str) -> TankTable:
    standing = ("series", "prism", "scored", "afterbody")
    columns = {n: v for n, v in _stored()[source].items() if n not in standing}
    return TankTable(source=source, assumptions=tuple(columns.pop("assumptions")), **columns)
