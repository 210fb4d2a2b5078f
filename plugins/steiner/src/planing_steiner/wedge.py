"""Equations 22 and 23 joined into one wedge, for planing and for landing."""

import attrs
import numpy as np

from planing.hooks import Array, Point
from planing.physics import at_least, at_most

from . import equations

# Eq. 23 starts up to 1.5% above where eq. 22 ends. That step is spread over this fraction of
# the chine draft, so that every load has a draft.
_BRIDGE = 0.002


@attrs.frozen(eq=False)
class Wedge:
    """What follows from draft and trim alone. Lengths are cut at still water."""

    chine_draft: Array
    chine_immersion: Array
    penetration: Array
    """How deep the step's section is, normal to the keel. It stops growing at the chine."""
    wetted_beam: Array
    keel_length: Array
    chine_length: Array
    end_loss: Array
    buoyancy: Array

    @classmethod
    def at(cls, point: Point) -> "Wedge":
        trim, deadrise, draft = point.trim, point.deadrise, point.draft
        sin, cos = np.sin(trim), np.cos(trim)
        depth = point.beam / 2 * np.tan(deadrise)
        chine_draft = depth * cos
        dry_draft, wet_draft = at_most(draft, chine_draft), at_least(draft, chine_draft)
        wet = at_most((wet_draft / chine_draft - 1) / _BRIDGE, 1.0)

        def joined(dry_value: Array, wet_value: Array) -> Array:
            value: Array = (1 - wet) * dry_value + wet * wet_value
            return value

        return cls(
            chine_draft=chine_draft,
            chine_immersion=wet_draft - chine_draft,
            penetration=dry_draft / cos,
            wetted_beam=point.beam * dry_draft / chine_draft,
            keel_length=draft / sin,
            chine_length=(wet_draft - chine_draft) / sin,
            end_loss=joined(
                equations.dry_end_loss(trim, deadrise),
                equations.wet_end_loss(wet_draft, depth, trim, deadrise),
            ),
            buoyancy=joined(
                equations.dry_buoyancy(draft, trim, deadrise, point.density),
                equations.wet_buoyancy(wet_draft, depth, trim, deadrise, point.density),
            ),
        )

    @property
    def slenderness(self) -> Array:
        """Her A: the keel length squared over the projected area."""
        area = self.wetted_beam * (self.keel_length + self.chine_length) / 2
        ratio: Array = self.keel_length**2 / area
        return ratio

    def section_mass(self, function: Array, density: Array) -> Array:
        """The added mass per length at the step, with end loss."""
        # A negative factor is refused by a limit; the floor only keeps the solver's lift rising.
        end_loss: Array = at_least(self.end_loss, 0.0)
        return equations.section_added_mass(self.penetration, function, density) * end_loss
