"""Radojcic's regression on the planing hooks."""

import attrs
import numpy as np

from planing.hooks import Craft, Description, Limit, Provenance, Resistance, hookimpl
from planing.physics import at_least, ittc_1957

from . import __version__, equations, guards, table
from .limits import LIMITS

_CAUTIONS = {
    "drag": "one copy of the coefficients, with a derived correction to the friction's scaling",
    "trim_deg": "its datum is unconfirmed",
    "wetted_length": "whether it is the keel's or the mean is unconfirmed",
}
_AREAS = {None: "the bottom area as given", "usual_area": "bottom area = length × beam / 1.21"}
_DATUM = Limit(
    "unknown_datum",
    high=0,
    label="datum of the trim",
    source="Fridsma's runs",
    why="his trim may be the change from rest, and is about a fifth low on tank prisms",
    only=("trim_deg",),
    fade=0.01,
)
# Keeps the friction line finite where the wetted length is not positive, and so is refused.
_LEAST_REYNOLDS = 1e3


@attrs.frozen
class Radojcic:
    @hookimpl
    def description(self) -> Description:
        return Description(
            name="radojcic",
            version=__version__,
            summary="Drag and trim through the hump, fitted to Series 62 and 65 hulls.",
            citation="D. Radojcic, An Approximate Method for Calculation of Resistance and Trim "
            "of the Planing Hulls, University of Southampton, Ship Science Report 23, 1985.",
            color="#8c510a",
            needs=("length",),
            provenance=[
                Provenance(quantity, "published", f"{area}; {caution}", where=where)
                for quantity, caution in _CAUTIONS.items()
                for where, area in _AREAS.items()
            ],
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [*LIMITS, _DATUM]

    @hookimpl
    def resistance(self, craft: Craft) -> Resistance:
        length, given = craft.hull.length, craft.hull.bottom_area
        volume, froude = craft.volume, craft.volume_froude
        area = equations.bottom_area(length, craft.beam) if given is None else given
        area_ratio, balance = area / np.cbrt(volume) ** 2, craft.lcg / length
        length_ratio = length * length / area

        variables = equations.variables(area_ratio, balance, length_ratio, craft.deadrise_deg)
        columns = table.bracket(equations.terms(*variables), froude)
        standard = columns.interpolated()

        wetted_length = standard.wetted_length_ratio * length
        reynolds = at_least(craft.speed * wetted_length / craft.viscosity, _LEAST_REYNOLDS)
        drag_over_load = standard.drag_over_load + equations.friction_correction(
            reynolds,
            equations.standard_reynolds(reynolds, craft.viscosity, volume),
            craft.roughness_allowance,
            standard.wetted_area_ratio,
            froude,
        )
        return Resistance(
            drag=drag_over_load * craft.load,
            trim_deg=standard.trim_deg,
            wetted_length=wetted_length,
            details={
                "usual_area": given is None,
                "unknown_datum": 1.0,
                "area_ratio": area_ratio,
                "lcg_over_length": balance,
                "length_over_mean_beam": length_ratio,
                "drag_over_load": np.minimum(drag_over_load, standard.drag_over_load),
                "wetted_area_ratio": standard.wetted_area_ratio,
                "wetted_length_over_length": standard.wetted_length_ratio,
                "bow_down_trim_deg": guards.bow_down_trim_deg(columns),
                "excess_wetted_length": guards.excess_wetted_length(columns),
                "missing_wetted_area": guards.missing_wetted_area(
                    columns, area_ratio, craft.deadrise
                ),
                "last_step_excess": guards.last_step_excess(columns),
                "wetted_area": lambda: standard.wetted_area_ratio * np.cbrt(volume) ** 2,
                "reynolds_number": reynolds,
                "friction_coefficient": lambda: ittc_1957(reynolds) + craft.roughness_allowance,
            },
        )
