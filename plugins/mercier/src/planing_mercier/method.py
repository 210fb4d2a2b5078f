"""Mercier and Savitsky's regression on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import Craft, Description, Limit, Resistance, hookimpl
from planing.physics import schoenherr

from . import __version__, equations, families, particulars, table

_SOURCE = "Savitsky and Brown 1976"


@attrs.frozen
class Mercier:
    @hookimpl
    def description(self) -> Description:
        return Description(
            name="mercier",
            version=__version__,
            # Most of the hulls in its regression had round bilges.
            suits_a_round_bilge=True,
            summary="Drag before planing, fitted to 118 transom-stern hulls. It gives no trim.",
            citation="J. A. Mercier and D. Savitsky, Resistance of Transom-Stern Craft in the "
            "Pre-Planing Regime, Davidson Laboratory Report 1667, 1973.",
            color="#b2182b",
            needs=("length", "entrance_angle_deg", "transom_ratio"),
            provenance=particulars.provenance(),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "volume_froude",
                low=1,
                source=_SOURCE,
                why="its table starts there",
                remedy="Give a higher speed.",
            ),
            Limit(
                "volume_froude",
                high=2,
                source=_SOURCE,
                why="its table ends there",
                remedy="Use a planing method.",
                fade=0.3,
            ),
            Limit(
                "family_distance",
                high=0,
                label="distance from the tested forms",
                source=_SOURCE,
                why="the hull's proportions, entrance and transom fit neither the round-bilge "
                "series nor Series 62",
                fade=0.15,
            ),
            Limit(
                "lcg_over_length",
                0.425,
                0.503,
                label="LCG / waterline length",
                source=_SOURCE,
                why="it takes no LCG, and its hulls were balanced near their best",
            ),
            Limit(
                "drag_over_load",
                low=0,
                label="drag / load",
                source="this plugin",
                why="the regression has broken down for this hull",
                remedy="Check the entrance angle and the transom ratio, or use another method.",
                fade=0.01,
            ),
        ]

    @hookimpl
    def resistance(self, craft: Craft) -> Resistance:
        hull, volume, froude = craft.hull, craft.volume, craft.volume_froude
        rest, side = particulars.waterline(craft), np.cbrt(volume)
        form = families.Form(
            slenderness=rest.length / side,
            load_coefficient=volume / rest.beam**3,
            entrance_angle_deg=hull.entrance_angle_deg,
            length_over_beam=rest.length / rest.beam,
            beam_over_draft=rest.beam / rest.draft,
            transom_ratio=hull.transom_ratio,
        )
        variables = equations.variables(
            form.slenderness, form.load_coefficient, form.entrance_angle_deg, form.transom_ratio
        )
        standard = table.standard_drag_over_load(equations.terms(*variables), froude)

        if hull.wetted_area is None:
            area_ratio = equations.wetted_area_ratio(form.slenderness, form.beam_over_draft)
        else:
            area_ratio = hull.wetted_area / side**2
        reynolds = craft.speed * rest.length / craft.viscosity
        drag_over_load = standard + equations.friction_correction(
            reynolds,
            equations.standard_reynolds(form.slenderness, froude),
            craft.roughness_allowance,
            area_ratio,
            froude,
        )
        return Resistance(
            drag=drag_over_load * craft.load,
            details={
                "family_distance": families.distance_from_nearer(form),
                "lcg_over_length": craft.lcg / rest.length,
                "drag_over_load": np.minimum(drag_over_load, standard),
                "wetted_area": lambda: area_ratio * side**2,
                "reynolds_number": reynolds,
                "friction_coefficient": lambda: schoenherr(reynolds) + craft.roughness_allowance,
                **particulars.conditions(craft),
            },
        )
