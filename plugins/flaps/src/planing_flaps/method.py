"""The flap equations on the planing hooks."""

import attrs
import numpy as np

from planing import Hull, InputError
from planing.hooks import (
    AddedForce,
    Array,
    Description,
    Limit,
    Provenance,
    Running,
    hookimpl,
    parameter,
)

from . import __version__, equations

_SOURCE = "Savitsky and Brown 1976"
# A full-width flap may be typed in one unit and the beam in another.
_ROUNDING = 1e-6
_NO_SAVING = Limit(
    "volume_froude",
    high=2,
    source="Gaylo and Roske 2019",
    why="In a tank test of one heavy model, trim tabs saved no drag on average above a volume "
    "Froude number of 2, where these equations alone give a saving of 6 to 10%. The tabs saved up "
    "to 7% just above 2, and added up to 13% near 3.",
)


@attrs.frozen
class Flaps:
    chord: Array = parameter("From the hinge to the trailing edge.", "length", example=0.2)
    span: Array = parameter("Of all the flaps together.", "length", example=0.6)
    angle_deg: Array = parameter(
        "From the bottom, trailing edge down.", "angle", example=5, between=(0, 45)
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="flaps",
            version=__version__,
            summary="Trim flaps, tabs or wedges at the transom.",
            citation="D. Savitsky and P. W. Brown, Procedures for Hydrodynamic Evaluation of "
            "Planing Hulls in Smooth and Rough Water, Marine Technology 13(4), 381-400, 1976.",
            also_called=("trim tabs", "trim tab", "tabs", "trim flaps", "wedges"),
            cautions=(_NO_SAVING,),
            provenance=(
                Provenance("lift drag", "published", "eq. 5 and 6"),
                Provenance(
                    "moment",
                    "derived",
                    "eq. 7; the drag's height and a part-span flap's added bottom are ours",
                ),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        why = "the flap tests end there"
        return [
            Limit("chord_ratio", high=0.1, label="chord / wetted length", source=_SOURCE, why=why),
            Limit("angle_deg", high=15, source=_SOURCE, why=why),
            Limit("trim_deg", high=10, source=_SOURCE, why=why),
            Limit("speed_coefficient", 2, 7, source=_SOURCE, why=why),
        ]

    @hookimpl
    def fit(self, hull: Hull) -> Array:
        span, beam = np.broadcast_arrays(self.span, hull.beam)
        if (wide := span > beam * (1 + _ROUNDING)).any():
            raise InputError(
                f"The flaps span {span[wide][0]:g} m, which is wider than the hull's beam of "
                f"{beam[wide][0]:g} m.",
                field="span",
                remedy="Give their total span, at most the beam.",
            )
        if np.any(self.chord > hull.beam):
            raise InputError(
                "The flaps' chord is more than the hull's beam.",
                field="chord",
                remedy="Check its unit.",
            )
        return equations.extension(self.chord, self.span, hull.beam)

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        lift = equations.lift(self.chord, self.span, self.angle_deg, running.dynamic_pressure)
        own_drag = equations.drag(lift, running.trim_deg, self.angle_deg)
        return AddedForce(
            lift,
            # The paper's Δ tan τ takes the whole weight, and the bare hull's has only its share.
            own_drag + lift * np.tan(running.trim),
            forward=equations.center_of_lift(self.chord, self.span, running.beam),
            up=running.beam / 4 * np.tan(running.deadrise),  # the bottom's mean height
            details={
                "chord_ratio": lambda: self.chord / running.wetted_length,
                "angle_deg": self.angle_deg,
            },
        )
