"""The details behind an answer: limits, provenance and assumptions."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.estimate import Estimate
from .._comparison.record_store import users_runs
from .._model.display import Units
from .._model.quantities import RESULTS
from .._plugins.method import Method
from .._solver.prediction import Prediction
from .inputs import described, span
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


def plugins_of(comparison: Comparison) -> list[Method]:
    addons = {each.name: each.method for each in comparison.state.addons}
    return [*(each.method for each in comparison.predictions.values()), *addons.values()]


def drag_parts(estimate: Estimate) -> dict[str, Any]:
    """The estimated total drag by its parts: the bare hull, the air and each add-on."""
    state, weights = estimate.state, estimate.weights("drag")
    parts = {"bare hull": estimate.drag}
    if state.air_drag is not None:
        parts["air"] = state.air_drag.force(state.speed + state.head_wind) + 0 * estimate.drag
    for label in state._labeled_addons():
        shares = (
            weights[n] * np.nan_to_num(p.addons[label].drag)
            for n, p in estimate._predictions.items()
        )
        parts[label] = sum(shares, 0 * estimate.drag)
    return parts


def breakdown(estimate: Estimate, units: Units) -> str:
    parts = drag_parts(estimate)
    if len(parts) < 2 or not np.isfinite(estimate.drag).any():
        return ""
    known = np.isfinite(estimate.drag)
    listed = ", ".join(
        f"{name} {described(np.extract(known, v), 'force', units)}" for name, v in parts.items()
    )
    return f"Drag by its parts: {listed}."


def addon_sections(estimate: Estimate, units: Units) -> list[Section]:
    sentences = [breakdown(estimate, units)]
    for label, addon in estimate.state._labeled_addons().items():
        entries = addon.method.description.provenance
        bases = (
            f"{', '.join(e.quantities)}: {e.basis}{f' ({e.note})' * bool(e.note)}" for e in entries
        )
        sentences.append(f"{label}. " + " ".join(f"{text[0].upper()}{text[1:]}." for text in bases))
    return [Section("Add-ons", sentences)] * bool(estimate.state.addons)


def stability_section(comparison: Comparison) -> Section:
    sentences, margin = [], comparison._margin(comparison.estimate)
    if margin is not None and np.any(margin.in_range):
        spare = span(np.extract(margin.in_range, margin.margin_deg), ("deg", 1.0), 2)
        sentences.append(f"By {margin.source}, the estimate's trim is {spare} below the limit.")
    elif margin is not None:
        sentences.append(f"The chart covers only {margin.range}, and does not reach this craft.")
    for label, each in comparison.stability.items():
        points = each.in_range if np.any(each.in_range) else np.isfinite(each.damping)
        if np.any(points):
            sentences.append(
                f"By {label}{'' if np.any(each.in_range) else ', out of its range'}, the "
                f"least damped "
                f"motion is at {span(np.extract(points, each.frequency), ('Hz', 1.0), 2)}, with a "
                f"damping of "
                f"{span(np.extract(points, each.damping), ('%', 0.01), 2)}. Below zero, it "
                f"porpoises."
            )
    return Section("Porpoising", sentences)
