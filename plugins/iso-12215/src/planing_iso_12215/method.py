"""ISO 12215-5:2008 on the planing hooks."""

import attrs
import numpy as np

from planing import InputError
from planing.hooks import (
    Array,
    Check,
    Description,
    Limit,
    Loading,
    Provenance,
    hookimpl,
    option,
    parameter,
)
from planing.physics import G

from . import __version__, equations

_SOURCE = "ISO 12215-5:2008"
_AN_ESTIMATE = f"An estimate by {_SOURCE}, and no finding of compliance."
_STATIONS = {
    "at the transom": 0.0,
    "at 20% of the waterline": 0.2,
    "at 40% of the waterline": 0.4,
    "from 60% forward": 0.6,
}
_KILOPASCAL, _KNOT = 1e3, 1852 / 3600


@attrs.frozen(kw_only=True)
class BottomLoads:
    category: str = option(
        "B",
        "The design category: A ocean, B offshore, C inshore or D sheltered.",
        choices=tuple(equations.CATEGORY_FACTORS),
    )
    panel_length: Array | None = parameter(
        "Of a panel of the bottom, between its supports. With no panel, the pressure is the peak.",
        "length",
        example=1.0,
        required=False,
        between=(0.02, 24),
    )
    panel_width: Array | None = parameter(
        "The panel's other side.", "length", example=0.35, required=False, between=(0.02, 24)
    )

    def __attrs_post_init__(self) -> None:
        if (self.panel_length is None) != (self.panel_width is None):
            raise InputError(
                "A panel has two sides.",
                field="panel_length" if self.panel_length is None else "panel_width",
                remedy="Give both its panel_length and its panel_width.",
            )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="iso-12215",
            version=__version__,
            summary="The design acceleration and the bottom's pressure, as estimates by the 2008 "
            "edition.",
            citation=f"{_SOURCE}, Small craft: hull construction and scantlings, part 5.",
            provenance=(
                Provenance("checks", "reconstructed", "from others' readings of the standard"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "length", 2.5, 24, label="length in meters", source=_SOURCE, why="that is its scope"
            ),
            Limit(
                "speed_length_ratio",
                low=5,
                label="knots / √(waterline in meters)",
                source=_SOURCE,
                why="a slower boat does not count as planing",
            ),
            Limit(
                "knots",
                high=50,
                label="speed in knots",
                source="the 2004 draft",
                why="its scope ends there",
            ),
            Limit(
                "hulls",
                high=1,
                label="number of hulls",
                source=_SOURCE,
                why="this part of the standard is for monohulls",
                remedy="Find the loads on twin hulls elsewhere.",
            ),
        ]

    @hookimpl
    def assess(self, loading: Loading) -> list[Check]:
        if loading.is_seaplane or loading.limits_only:
            return []
        hull, mass, knots = loading.hull, loading.load / G, loading.top_speed / _KNOT
        length = loading.at_rest.waterline_length
        beam, deadrise_deg = _section(loading, 0.4 * length)
        first = equations.first_load_factor(length, beam, deadrise_deg, knots, mass)
        second = equations.second_load_factor(knots, mass)
        load_factor = equations.design_load_factor(first, second)

        note = f"{_AN_ESTIMATE} It is n1 up to 3 g, then the lesser of n1 and n2, from 3 to 7 g."
        checks = [
            Check("design acceleration", load_factor, "acceleration", note=note),
            Check("acceleration n1", first, "acceleration", note=note),
            Check("acceleration n2", second, "acceleration", note=note),
        ]
        panel = "the smallest panel" if self.panel_length is None else "the panel given"
        note = f"{_AN_ESTIMATE} It is for design category {self.category}, on {panel}."
        for place, along in _STATIONS.items():
            pressure = self._pressure(mass, length, beam, load_factor, along)
            checks.append(Check(f"bottom pressure {place}", pressure, "pressure", note=note))
        details = {
            "length": hull.length,
            "knots": knots,
            "speed_length_ratio": knots / np.sqrt(length),
            "hulls": 1 if hull.hulls is None else hull.hulls,
        }
        return [attrs.evolve(each, speed=loading.top_speed, details=details) for each in checks]

    def _pressure(
        self, mass: Array, length: Array, beam: Array, load_factor: Array, along: float
    ) -> Array:
        category = equations.CATEGORY_FACTORS[self.category]
        planing = equations.planing_pressure(mass, length, beam, category, load_factor)
        displacing = equations.displacement_pressure(mass, category)
        if self.panel_length is not None and self.panel_width is not None:
            short_side = np.minimum(self.panel_length, self.panel_width)
            long_side = np.maximum(self.panel_length, self.panel_width)
            stiffness = equations.plating_stiffness(short_side)
            planing = planing * equations.area_factor(mass, long_side, short_side, np.array(1.0))
            displacing = displacing * equations.area_factor(mass, long_side, short_side, stiffness)
        by_place = np.maximum(planing, displacing) * equations.place_factor(load_factor, along)
        least = equations.least_pressure(mass, length, category)
        return np.asarray(np.maximum(by_place, least) * _KILOPASCAL)


def _section(loading: Loading, x: Array) -> tuple[Array, Array]:
    """The chine beam and the dead rise, so far forward of the transom."""
    hull = loading.hull
    if hull.lines is not None:
        station = hull.lines.at(x)
        return 2 * station.half_beam, np.degrees(station.deadrise)
    if hull.transom_deadrise_deg is None:
        return hull.beam, hull.deadrise_deg
    warp = hull.deadrise_deg - hull.transom_deadrise_deg
    return hull.beam, hull.transom_deadrise_deg + warp * x / (hull.length / 2)
