"""The details behind an answer: limits, provenance, the parts of the drag, and porpoising."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from .._comparison.comparison import Comparison, axes_of
from .._comparison.porpoising import porpoising_margin
from .._estimate.estimate import Estimate, allowances_in
from .._model.display import Units, with_note
from .._model.quantities import RESULTS, Column
from .._model.state import State
from .._plugins.addon import addons_of
from .._plugins.method import Method
from .._plugins.registry import afterbody_plugins
from .._solver.prediction import Prediction
from .._solver.rereading import FRICTION
from ..hooks import Table
from .inputs import axis_columns, described, span
from .page import Section, Shown

_MOST_FRICTION_POINTS = 6

_LEAST_ALLOWANCE = 0.001  # of the drag; a smaller one is lost in the rounding of the rest


def limits_section(predictions: Mapping[str, Prediction]) -> Section:
    notes = [f"{label}, {note}" for label, each in predictions.items() for note in each.notes()]
    return Section("Limits", notes)


def provenance_section(predictions: Mapping[str, Prediction], quantities: Sequence[str]) -> Section:
    sentences = []
    for label, prediction in predictions.items():
        groups: dict[str, list[str]] = {}
        for quantity in quantities:
            entries = Counter(np.ravel(np.asarray(prediction.provenance(quantity))))
            for entry, count in entries.items():
                if entry is not None and entry.basis != "given":
                    basis = entry.basis
                    if count < np.sum(prediction.solved):
                        basis += " in part"
                    groups.setdefault(with_note(basis, entry.note), []).append(
                        RESULTS[quantity].name
                    )
        if groups:
            sentences.append(_bases(label, ((names, basis) for basis, names in groups.items())))
    return Section("What the numbers rest on", sentences)


def _bases(label: str, groups: Iterable[tuple[Sequence[str], str]]) -> str:
    """As in "flaps. Lift, drag: published. Moment: derived."."""
    parts = (f"{', '.join(names).capitalize()}: {basis}." for names, basis in groups)
    return f"{label}. {' '.join(parts)}"


def plugins_of(comparison: Comparison) -> list[Method]:
    methods = [each.method for each in comparison.predictions.values()]
    return [*methods, *addon_plugins(comparison.state)]


def addon_plugins(state: State) -> list[Method]:
    """One of each kind."""
    plugins = [*(each.method for each in addons_of(state).values()), *afterbody_plugins(state)]
    return list({each.name: each for each in plugins}.values())


def breakdown(estimate: Estimate, units: Units) -> list[str]:
    """A sentence on the parts of the drag, if there are more than the hull's."""
    parts, known = estimate.drag_parts, np.isfinite(estimate.drag)
    for each in allowances_in(estimate):
        if each.name in parts and not np.any(parts[each.name] > _LEAST_ALLOWANCE * estimate.drag):
            del parts[each.name]
    if parts.keys() == {"bare hull", "correction"} or not known.any():
        return []
    if not estimate.correction:
        del parts["correction"]
    words = (
        f"{name} {described(np.extract(known, drag), 'force', units)}"
        for name, drag in parts.items()
    )
    return [f"Drag by its parts: {', '.join(words)}."]


def addon_section(comparison: Comparison) -> Section:
    sentences = []
    for label, addon in addons_of(comparison.state).items():
        entries = addon.method.description.provenance
        sentences.append(
            _bases(label, ((e.quantities, with_note(e.basis, e.note)) for e in entries))
        )
    return Section("Add-ons", sentences)


def stability_section(comparison: Comparison) -> Section:
    sentences, margin = [], porpoising_margin(comparison.estimate, comparison.predictions)
    if margin is not None and np.any(margin.in_range):
        spare = span(np.extract(margin.in_range, margin.margin_deg), ("deg", 1.0), 2)
        side = "below the" if comparison.state.hull.afterbody is None else "above the lower"
        sentences.append(f"By {margin.source}, the estimate's trim is {spare} {side} limit.")
    elif margin is not None:
        sentences.append(f"The chart covers only {margin.range}, and does not reach this craft.")
    for label, each in comparison.stability.items():
        points = each.in_range if np.any(each.in_range) else np.isfinite(each.damping)
        if np.any(points):
            who = label if np.any(each.in_range) else f"{label}, out of its range"
            frequency = span(np.extract(points, each.frequency), ("Hz", 1.0), 2)
            damping = span(np.extract(points, each.damping), ("%", 0.01), 2)
            sentences.append(
                f"By {who}, the least damped motion is at {frequency}, with a damping of "
                f"{damping}. Below zero, it porpoises."
            )
    return Section("Porpoising", sentences)


def friction_tables(comparison: Comparison, units: Units) -> list[Shown]:
    """What is needed to check each method's friction by hand."""
    axes = axes_of(comparison)
    size = math.prod(comparison.state.shape)
    points = np.arange(0, size, math.ceil(size / _MOST_FRICTION_POINTS))
    places = axis_columns(axes, units, points)
    rows = []
    for label, details in comparison.friction.items():
        area, reynolds, coefficient, speed = (np.ravel(details[name])[points] for name in FRICTION)
        friction = np.ravel(comparison.predictions[label].component("friction").drag)[points]
        if np.any(np.isfinite(area) & (reynolds > 0)):
            numbers = area, reynolds / 1e6, coefficient * 1e3, speed, friction
            rows += [(label, *row) for row in zip(*places.values(), *numbers, strict=True)]
    if not rows:
        return []
    columns = [
        Column("method"),
        *places,
        FRICTION["wetted_area"],
        Column("Reynolds number\nmillions"),
        Column("friction coefficient\n× 1000"),
        FRICTION["bottom_speed"],
        Column("friction drag", "force"),
    ]
    key = (
        "Friction is ½ρV² × area × coefficient, with the bottom's speed as V where a method has "
        "one. The area is one hull's. Each method's page says how that becomes drag."
    )
    if len(points) < size:
        key += f" {len(points)} of {size} points; the CSV has all (--format csv)."
    return [Shown(Table("Friction, to check by hand", columns, rows), key, digits=4)]
