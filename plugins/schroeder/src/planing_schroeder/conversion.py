"""Carrying a whole table of runs to another size and load."""

from collections.abc import Callable

import attrs
import numpy as np

from planing import InputError, TankTable
from planing.hooks import Array

from . import equations
from .buoyancy import SMALL_SHARE, buoyant_share, estimated_draft_ratio

_FRICTION = "Friction is carried over as measured, not rescaled."
_VISCOSITY = " The viscosity is scaled, so that each run keeps the model's Reynolds number."
_NOT_AT_REST = "The particulars at rest are dropped where the load changes: they no longer hold."
_KINDS = {
    "length": "beam length draft wetted_length keel_length center_of_pressure lcg vcg "
    "waterline_length waterline_beam rest_draft flap_chord flap_span",
    "area": "bottom_area wetted_area",
    "speed": "speed",
    "force": "load drag",
    "moment": "moment",
}
# These follow from how the hull floats. The bottom's area and the flaps are the same at any load.
_AT_REST = (
    "waterline_length",
    "waterline_beam",
    "rest_draft",
    "wetted_area",
    "entrance_angle_deg",
    "transom_ratio",
)


def converted(
    runs: TankTable, schedule: Callable[[Array], Array] | None, scale: float
) -> TankTable:
    factors = equations.froude_factors(scale)
    assumption = _FRICTION
    if scale != 1:
        assumption += _VISCOSITY
    runs = attrs.evolve(
        runs,
        **{
            n: getattr(runs, n) * factors[kind]
            for kind, names in _KINDS.items()
            for n in names.split()
        },
        viscosity=runs.viscosity * scale**1.5,
        origin=[origin.converted_by("schroeder") for origin in runs.origin],
        assumptions=(*runs.assumptions, assumption),
    )
    if schedule is None:
        return runs
    ratio = equations.ratio_to_schedule(runs.speed, runs.load, schedule)
    kept, left_out = runs.sift(
        {
            "it has no load": ~(runs.load > 0),
            "no speed on the new schedule corresponds": np.isnan(ratio),
        }
    )
    if not len(kept):
        raise InputError(
            f"None of {runs.title} has a corresponding speed on the new load schedule.",
            remedy="Check that the head wind is below the get-away speed.",
        )
    ratio = ratio[(runs.load > 0) & ~np.isnan(ratio)]
    depth = estimated_draft_ratio(kept.completed())
    trim, deadrise = np.radians(kept.trim_deg), np.radians(kept.deadrise_deg)
    lighter = kept.load_coefficient * np.minimum(ratio, 1)
    buoyant = buoyant_share(depth, trim, deadrise, lighter) > SMALL_SHARE
    flag = "buoyancy is over a tenth of the load"
    notes = [f"Left out {run}: {reason}." for run, reason in left_out]
    if buoyant.any():
        notes.append(
            f"In {buoyant.sum()} of {len(kept)} runs {flag}, so the rule is out of range. "
            "They are marked, and no method is built from them."
        )
    reloaded = ~np.isclose(ratio, 1)
    if any(np.isfinite(getattr(kept, name)[reloaded]).any() for name in _AT_REST):
        notes.append(_NOT_AT_REST)
    return attrs.evolve(
        kept,
        **{name: np.where(reloaded, np.nan, getattr(kept, name)) for name in _AT_REST},
        speed=kept.speed * np.sqrt(ratio),
        load=kept.load * ratio,
        drag=kept.drag * ratio,
        moment=kept.moment * ratio,
        origin=[
            origin.converted_by("schroeder", out_of_range=flag) if over else origin
            for origin, over in zip(kept.origin, buoyant, strict=True)
        ],
        assumptions=(*kept.assumptions, *notes),
    )
