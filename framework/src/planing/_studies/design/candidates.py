"""Some hulls in all their loadings, as one flat list of boats."""

from collections.abc import Mapping

import attrs
import numpy as np

from ..._model.hull import warp_deg
from ..._model.state import State, with_numbers
from ..._model.values import Array, Number, Value
from .brief import Brief


@attrs.frozen(eq=False)
class Candidates(Value):
    """`state` has each hull's loadings one after another, at the required speed."""

    state: State
    loadings: int

    def by_hull(self, values: Number) -> Array:
        """With a row for each hull, and a column for each loading."""
        return np.broadcast_to(values, self.state.shape).reshape(-1, self.loadings)

    def greatest(self, values: Number) -> Array:
        """For each boat, the greatest among its hull's loadings."""
        return np.repeat(self.by_hull(values).max(axis=1), self.loadings)


def candidates_of(brief: Brief, hulls: Mapping[str, Number]) -> Candidates:
    """`hulls` has a number, or a list, for any of `VARIABLE`. The rest are the boat's own."""
    boat, weights = brief.boat, list(brief.loadings.values())
    count = max(map(np.size, hulls.values()), default=1)
    changes: dict[str, Number] = {
        name: values if count == 1 else np.repeat(values, len(weights))
        for name, values in ((name, np.squeeze(values)[()]) for name, values in hulls.items())
    }
    load, lcg, vcg = np.tile([attrs.astuple(each) for each in weights], (count, 1)).T

    if "lcg" in changes:
        lcg = lcg - boat.lcg + changes["lcg"]
        boat = attrs.evolve(boat, lcg_assumed=False)
    elif "length" in changes and (brief.lcg_follows_length or boat.lcg_assumed):
        lcg = lcg * changes["length"] / boat.hull.length
    if "length" in changes and boat.gyradius is not None:
        changes["gyradius"] = boat.gyradius * changes["length"] / boat.hull.length
    if "deadrise_deg" in changes and boat.hull.transom_deadrise_deg is not None:
        at_the_transom = changes["deadrise_deg"] - warp_deg(boat.hull)
        changes["transom_deadrise_deg"] = np.maximum(at_the_transom, 0)

    changes |= {"load": load, "lcg": lcg, "vcg": vcg, "speed": brief.requirements.speed}
    return Candidates(with_numbers(boat, changes), len(weights))
