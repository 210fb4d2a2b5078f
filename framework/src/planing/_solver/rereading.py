"""Asking a method again at a prediction's points, for what is too seldom wanted to be kept."""

from collections.abc import Iterator, Sequence

import numpy as np

from .._model.hull import hull_count
from .._model.quantities import Column
from .._model.state import extension_of
from .._model.values import Indices, Number, in_shape
from ..hooks._limit import Gauge
from .balance import Balance, shaped
from .inputs import flat_hull, flat_inputs, has_an_afterbody, take
from .prediction import Prediction
from .search import BLOCK
from .solve import solve
from .solved_point import Reading, read
from .whole_craft import read_craft
from .whole_hull import has_the_afterbody_already

# The details of a method's forces from which its friction can be checked by hand.
FRICTION = {
    "wetted_area": Column("wetted area", "area"),
    "reynolds_number": Column("Reynolds number"),
    "friction_coefficient": Column("friction coefficient"),
    "bottom_speed": Column("bottom speed", "speed"),
}


def reread(
    prediction: Prediction, gauges: Sequence[Gauge] | None = None
) -> Iterator[tuple[Indices, Reading]]:
    """The solved points, block by block. `gauges` may stand in for those of all its limits."""
    method, state = prediction.method, prediction.state
    inputs, hull_at = flat_inputs(state), flat_hull(state)
    if method.description.works_in == "load":
        level = prediction.lift / hull_count(state.hull)
    else:
        level = prediction.draft + extension_of(state) * np.sin(np.radians(prediction.trim_deg))
    solved = np.flatnonzero(prediction.solved)
    for start in range(0, len(solved), BLOCK):
        points = solved[start : start + BLOCK]
        some = take(inputs, points)
        if method.kind == "whole-craft":
            yield points, read_craft(method, some, hull_at(points))
        else:
            balance = Balance(method)
            own_level, trim_deg = np.ravel(level)[points], np.ravel(prediction.trim_deg)[points]
            if balance.by_load and has_an_afterbody(some) and not has_the_afterbody_already(method):
                # The forebody's own load is that which gives the draft.
                held = some._replace(trim_deg=trim_deg, draft=np.ravel(prediction.draft)[points])
                own_level, _, _ = solve(balance, held, "captive")
            yield points, read(method, balance, some, own_level, trim_deg, gauges)


@np.errstate(all="ignore")
def friction_of(prediction: Prediction) -> dict[str, Number]:
    """Each of `FRICTION`, for one hull; NaN where the method does not give it."""
    found = {name: np.full(np.size(prediction.lift), np.nan) for name in FRICTION}
    for points, reading in reread(prediction):
        for name in FRICTION.keys() & reading.forces.details.keys():
            found[name][points] = shaped(name, reading.forces.detail(name), points)
    return {name: in_shape(values, prediction.state.shape) for name, values in found.items()}
