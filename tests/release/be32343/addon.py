"""An add-on with every hook, as its author would have written it for this release."""

import attrs
import numpy as np

import planing
from planing import hooks


@attrs.frozen
class Interceptor:
    """lift = q × height × span at the transom, and a tenth of that as drag."""

    height: float = hooks.parameter("Below the bottom.", "length", example=0.01)
    span: float = hooks.parameter("Across it.", "length", example=1, default=1.0)

    @hooks.hookimpl
    def description(self):
        basis = hooks.Provenance("lift drag moment", "derived")
        return hooks.Description(
            name="interceptor", version="1.0", citation="None.", provenance=[basis], needs="length"
        )

    @hooks.hookimpl
    def validity_range(self):
        return [hooks.Limit("height_ratio", high=0.01, source="none", why="it is tall", fade=0.01)]

    @hooks.hookimpl
    def fit(self, hull):
        if np.any(self.span > hull.beam):
            raise planing.InputError("The interceptor is wider than the hull.")
        return 0.0

    @hooks.hookimpl
    def added_force(self, running):
        lift = running.dynamic_pressure * self.height * self.span
        details = {"height_ratio": lambda: self.height / running.wetted_length}
        return hooks.AddedForce(lift, 0.1 * lift, forward=0.0, up=0.0, details=details)

    @hooks.hookimpl
    def waves(self, craft, sea):
        return hooks.Motions(
            basis="derived", cg_acceleration=sea.height / craft.beam, added_drag=0.01 * craft.weight
        )
