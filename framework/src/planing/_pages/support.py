"""The details behind an answer: limits, provenance and assumptions."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .._comparison.record_store import users_runs
from .._model.quantities import RESULTS
from .._plugins.method import Method
from .._solver.prediction import Prediction
from .page import Section


def limits_section(predictions: Mapping[str, Prediction]) -> Section:
    notes = [f"{label}, {note}" for label, each in predictions.items() for note in each.notes()]
    return Section("Limits", notes)


def provenance_section(predictions: Mapping[str, Prediction], quantities: Sequence[str]) -> Section:
    sentences = []
    for label, prediction in predictions.items():
        groups: dict[str, list[str]] = {}
        for quantity in quantities:
            for entry, holds in prediction._sources(quantity):
                if entry.basis != "given":
                    partly = " in part" * bool(holds.sum() < np.sum(prediction.solved))
                    basis = entry.basis + partly + f" ({entry.note})" * bool(entry.note)
                    groups.setdefault(basis, []).append(RESULTS[quantity].name)
        if groups:
            parts = (f"{', '.join(names)}: {basis}" for basis, names in groups.items())
            sentences.append(f"{label}. " + " ".join(f"{p[0].upper()}{p[1:]}." for p in parts))
    return Section("What the numbers rest on", sentences)


def table_assumptions(methods: Iterable[Method]) -> list[str]:
    """What was assumed in reading the user's own tank tables."""
    tables = [users_runs(each) for each in methods]
    return list(dict.fromkeys(note for table in tables if table for note in table.assumptions))
