"""Blount and Fox's factor on the planing hooks."""

import attrs
import numpy as np

import planing
from planing.hooks import Craft, Description, Limit, Provenance, Resistance, hookimpl, option

from . import __version__, equations

_SOURCE = "Blount and Fox 1976"
_BASE = "savitsky"
# K was chosen on Fridsma's runs. The flat plates are calibration for Savitsky, and so for this.
_CALIBRATION = ("Fridsma 1969", "Fridsma 1971", "Weinstein and Kapryan 1953")


@attrs.frozen
class BlountFox:
    k: float = option(
        0.5, "The share of the hump factor to apply: 1 is the 1976 form, 0 none.", between=(0, 1)
    )

    @hookimpl
    def description(self) -> Description:
        factor = "Savitsky's times the hump factor, which is taken from secondary sources"
        if self.k != 1:
            factor += f"; K = {self.k:g}, in a milder form whose publication is unconfirmed"
        return Description(
            name="blount-fox",
            version=__version__,
            summary="Savitsky's drag, corrected at the hump for a real boat.",
            citation="D. L. Blount and D. L. Fox, Small-Craft Power Prediction, "
            "Marine Technology 13(1), 14-45, 1976.",
            color="#004466",
            builds_on=_BASE,
            calibrated_on=planing.shipped_runs(*_CALIBRATION),
            exemptions={
                "power_rises_with_speed": "Savitsky's power is almost level for a heavy boat at a "
                "high trim, and the factor's decay past the hump can then make it fall slightly"
            },
            provenance=(
                Provenance("drag", "reconstructed", factor),
                Provenance("trim_deg draft wetted_length", "published", "Savitsky's, unchanged"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "volume_froude",
                low=1,
                source=_SOURCE,
                why="below it the factor soon turns negative",
                remedy="Give a higher speed.",
            ),
            Limit(
                "lcg_over_length",
                high=0.46,
                label="LCG / length",
                source=_SOURCE,
                why="the factor is not meant for a center of gravity farther forward",
            ),
        ]

    @hookimpl
    def resistance(self, craft: Craft) -> Resistance:
        base = planing.evaluate(_BASE, craft.state)
        # Slower points are refused. A negative drag there would upset the balance of a thrust.
        froude = np.maximum(craft.volume_froude, 1)
        factor = equations.hump_factor(craft.lcg / craft.beam, froude)
        length = np.nan if craft.hull.length is None else craft.hull.length
        return Resistance(
            drag=equations.softened(factor, self.k) * base.drag,
            trim_deg=base.trim_deg,
            draft=base.draft,
            wetted_length=base.wetted_length,
            keel_length=base.keel_length,
            details={"lcg_over_length": craft.lcg / length},
            based_on=base,
        )
