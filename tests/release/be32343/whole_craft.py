"""A whole-craft method, as its author would have written it for this release."""

import attrs
import numpy as np

import planing
from planing import hooks


@attrs.frozen
class Allowance:
    """Savitsky's drag, with an allowance."""

    factor: float = hooks.option(1.1, "On the drag.", between=(1, 2))

    @hooks.hookimpl
    def description(self):
        return hooks.Description(
            name="allowance",
            version="1.0",
            citation="None.",
            provenance=[hooks.Provenance("drag trim_deg draft", "derived")],
            needs=["length"],
            builds_on="savitsky",
        )

    @hooks.hookimpl
    def validity_range(self):
        return [
            hooks.Limit("volume_froude", 1, source="none", why="it floats", remedy="Go faster."),
            hooks.Limit("slenderness", 4, 8, source="none", why="it was made so"),
        ]

    @hooks.hookimpl
    def resistance(self, craft):
        base = planing.evaluate("savitsky", craft.state)
        return hooks.Resistance(
            drag=self.factor * base.drag,
            trim_deg=base.trim_deg,
            draft=base.draft,
            details={"slenderness": craft.hull.length / np.cbrt(craft.volume)},
            based_on=base,
        )

    @hooks.hookimpl
    def stability(self, craft):
        one = np.ones_like(craft.speed)
        return hooks.Stability(frequency=one / craft.gyradius, damping=0.2 * one, in_range=one > 0)
