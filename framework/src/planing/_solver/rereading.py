"""The values of a method's limits at a prediction's points, which keeps only the broken ones."""

from collections.abc import Iterator

import numpy as np

from .._model.values import Indices
from ..hooks._limit import Measured, gauge
from .balance import Balance
from .inputs import flat_hull, flat_inputs, take
from .prediction import Prediction
from .search import BLOCK
from .solved_point import read
from .whole_craft import read_craft


def limits_at(prediction: Prediction) -> Iterator[tuple[Indices, list[Measured]]]:
    """The solved points, block by block, with at least the limits that have a remedy."""
    method, state = prediction.method, prediction.state
    inputs, hull_at, solved = (
        flat_inputs(state),
        flat_hull(state),
        np.flatnonzero(prediction.solved),
    )
    draft = prediction.draft + state._extension * np.sin(np.radians(prediction.trim_deg))
    level = prediction.lift / state.hull._count if method.description.works_in == "load" else draft
    gauges = [gauge(limit) for limit in method.limits if limit.remedy]
    for start in range(0, len(solved), BLOCK):
        points = solved[start : start + BLOCK]
        some = take(inputs, points)
        if method.kind == "whole-craft":
            yield points, read_craft(method, some, hull_at(points))[3]
        else:
            attitude = np.ravel(level)[points], np.ravel(prediction.trim_deg)[points]
            yield points, read(method, Balance(method), some, *attitude, gauges)[3]
