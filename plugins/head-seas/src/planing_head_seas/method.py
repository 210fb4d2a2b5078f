"""The head-sea equations on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import (
    AddedForce,
    Array,
    Craft,
    Description,
    Limit,
    Motions,
    Provenance,
    Running,
    Sea,
    hookimpl,
    parameter,
)

from . import __version__, equations
from .encounter import NEAR_THE_POLE, Encounter

_SOURCE = "Savitsky and Brown 1976"
_FITTED = "fitted to Fridsma's models of 1971"
_RANGES = tuple(
    Limit(quantity, low, high, label=label, source=_SOURCE, why="they rule out extrapolation")
    for quantity, low, high, label in [
        ("height_ratio", 0.2, 0.7, "significant height / beam"),
        ("speed_length_ratio", 2, 6, "knots / √(length in feet)"),
        ("length_ratio", 3, 5, "length / beam"),
        ("slenderness", 4.85, 6.59, "length / ∛volume"),
        ("calm_trim_deg", 3, 7, "trim"),
        ("hull_deadrise_deg", 10, 30, "dead rise"),
    ]
)
_FAR_BEYOND = Limit(
    "height_ratio",
    high=1.4,
    label="significant height / beam",
    source="this plugin",
    why="that is twice the highest sea tested, and the formulas no longer grow with it",
    remedy="Give a lower significant height.",
)
_NEAR_POLE = Limit(
    "near_pole",
    low=NEAR_THE_POLE,
    label="denominator of eq. 24",
    source="this plugin",
    why="above 4 knots / √feet, the added drag nears a pole of its formula and may be too large",
)
_PAST_POLE = Limit(
    "past_pole",
    low=0,
    label="margin to the pole of eq. 24",
    source=f"{_SOURCE}, eq. 24",
    why="above 4 knots / √feet, the formula gives no added drag for so heavy a hull in this sea",
    remedy="Give a lower speed, load or significant height.",
    fade=0.25,
)


@attrs.frozen
class HeadSeas:
    significant_height: Array = parameter(
        "The mean of the highest third of the waves, crest to trough.", "length", example=0.6
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="head-seas",
            version=__version__,
            summary="Added drag and accelerations in irregular head seas.",
            citation="D. Savitsky and P. W. Brown, Procedures for Hydrodynamic Evaluation of "
            "Planing Hulls in Smooth and Rough Water, Marine Technology 13(4), 381-400, 1976.",
            provenance=(Provenance("drag", "published", f"eq. 22 to 24, {_FITTED}"),),
            needs=("length",),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [*_RANGES, _FAR_BEYOND, _NEAR_POLE, _PAST_POLE]

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        encounter = Encounter.of(running, running.load, running.length, self.significant_height)
        return AddedForce(drag=encounter.added_drag(), details=encounter.details())

    @hookimpl
    def waves(self, craft: Craft, sea: Sea) -> Motions | None:
        if sea.wavelength is not None:
            return None
        weight = np.where(np.isnan(craft.weight), craft.load, craft.weight)
        # The hull's own length, since the craft's includes any flap.
        encounter = Encounter.of(craft, weight, craft.hull.length, sea.height)
        at_cg, at_bow = encounter.accelerations()
        # The pole takes only the drag away. The accelerations stand.
        poles = (attrs.evolve(limit, only=("added_drag",)) for limit in (_NEAR_POLE, _PAST_POLE))
        return Motions(
            basis="published",
            note=_FITTED,
            calibrated_on=("Fridsma 1971",),
            cg_acceleration=at_cg,
            bow_acceleration=at_bow,
            cg_tenth=equations.highest(at_cg, 10),
            bow_tenth=equations.highest(at_bow, 10),
            added_drag=encounter.added_drag(),
            limits=(*_RANGES, _FAR_BEYOND, *poles),
            details=encounter.details(),
        )
