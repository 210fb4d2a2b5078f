"""Where the gaps between methods come from, as tables."""

import math

import numpy as np

from .._comparison.comparison import Comparison
from .._comparison.gaps import CAUSES, Gap, gaps_between, has_an_assumed_trim
from .._model.errors import PluginError
from .._model.quantities import RESULTS
from ..hooks import Column, Table
from .page import Shown

GAP_KEY = (
    "Lift: the wetted length that each needs to carry the load. Center of pressure: where along "
    "that length each carries it. Friction: on each meter of it. Other: what those leave, or what "
    "cannot be told apart."
)


def explained_in(comparison: Comparison) -> tuple[str, str]:
    """The drag, and what else the methods are free to differ in."""
    is_free = comparison.state.condition == "free to trim"
    return "drag", "trim_deg" if is_free else "center_of_pressure"


def by_weight(comparison: Comparison) -> list[str]:
    """The methods that give a drag for a lone state: in range first, then by their weight."""
    predictions, weights = comparison.predictions, comparison.estimate.weights("drag")
    labels = [label for label, each in predictions.items() if np.isfinite(each.drag).all()]

    def rank(label: str) -> tuple[bool, bool, float]:
        each = predictions[label]
        return not each.in_range.all(), has_an_assumed_trim(each), -np.sum(weights[label])

    return sorted(labels, key=rank)


def parts_of(gap: Gap) -> list[float]:
    """The total first. What is left of a part by rounding alone is nothing."""
    parts = [getattr(gap, name).item() for name in ("total", *CAUSES)]
    least = 1e-4 * max(map(abs, parts)) + 1e-9
    return [0.0 if abs(part) < least else part for part in parts]


def gap_tables(comparison: Comparison) -> list[Shown]:
    """Each method against the leading one, for a lone state."""
    if math.prod(comparison.state.shape) != 1 or len(labels := by_weight(comparison)) < 2:
        return []
    leader, predictions, gaps = labels[0], comparison.predictions, {}
    for label in labels[1:]:
        try:
            gaps[label] = gaps_between(predictions[label], predictions[leader])
        except PluginError:  # a method may fail at another's trim
            continue
    tables = []
    for quantity in explained_in(comparison):
        result = RESULTS[quantity]
        names = ("gap", *(f"by {words}" for words in list(CAUSES.values())[:-1]), "other")
        columns = [Column("method"), *(Column(name, result.kind) for name in names)]
        rows = [[label, *parts_of(each[quantity])] for label, each in gaps.items()]
        title = f"Why each {result.name} differs from {leader}'s"
        tables.append(Shown(Table(title, columns, rows), "" if quantity == "drag" else GAP_KEY))
    return tables
