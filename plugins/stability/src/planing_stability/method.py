"""A boat's stability on the planing hooks."""

import attrs
import numpy as np

from planing import Hull
from planing.hooks import Array, Check, Description, Limit, Loading, Provenance, hookimpl, parameter
from planing.physics import G

from . import __version__, equations

_USUAL_FULLNESS = 0.85  # a bottom's area over length × beam
_SLOWEST_CASE = 25 * 1852 / 3600 - 1e-9  # 25 kn, however it was rounded


@attrs.frozen(kw_only=True)
class Stability:
    least_metacentric_height: Array = parameter(
        "That you require at rest. By default, it need only stand upright.",
        "length",
        example=0.35,
        default=0.0,
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="stability",
            version=__version__,
            summary="The metacentric height at rest, and Blount and Codega's screen at speed.",
            citation="D. L. Blount and L. T. Codega, Dynamic Stability of Planing Boats, Marine "
            "Technology 29(1), 1992; as in O. M. Faltinsen, Hydrodynamics of High-Speed Marine "
            "Vehicles, 2005.",
            provenance=(
                Provenance("checks", "derived", "hydrostatics, and a screen read at second hand"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "hulls",
                high=1,
                label="number of hulls",
                source="this plugin",
                why="twin hulls stand on their spacing, which is not known",
                remedy="Check their stability elsewhere.",
            )
        ]

    @hookimpl
    def assess(self, loading: Loading) -> list[Check]:
        if loading.is_seaplane:
            return []
        details = {"hulls": 1 if loading.hull.hulls is None else loading.hull.hulls}
        checks = (self._upright(loading), *_at_speed(loading))
        return [attrs.evolve(check, details=details) for check in checks]

    def _upright(self, loading: Loading) -> Check:
        note = (
            "At rest and at small heel, with no free surfaces. The margin is a share of the beam."
        )
        if loading.hull.lines is None:
            note += " The bow is taken as square, which overstates it: give a hull file."
        return Check(
            "metacentric height",
            loading.at_rest.metacentric_height,
            "length",
            at_least=self.least_metacentric_height,
            scale=loading.hull.beam,
            note=note,
        )


def _at_speed(loading: Loading) -> list[Check]:
    area, centroid = _bottom(loading.hull)
    bottom_loading = equations.bottom_loading(area, loading.load / (loading.water.density * G))
    lead = equations.lead(centroid, loading.lcg, loading.hull.length)
    note = (
        "Boats that lost stability at over 25 kn had both an area / volume^⅔ of at most 5.8, and "
        "a lead of at most 0.03 (Blount and Codega). The screen shows the safer of the two. "
        "Passing it proves nothing."
    )
    if loading.hull.lines is None:
        note += " The bottom's plan is assumed."
    if loading.lcg_assumed:
        note += " The lcg is assumed, so the lead is a guess."
    figures = [
        Check("bottom's area / volume^⅔", bottom_loading, note=note),
        Check("lead: (bottom's centroid − lcg) / length", lead, note=note),
    ]
    if not loading.speed >= _SLOWEST_CASE:
        return figures
    # The lead is already a share of the length, so 1% is about as much to change in either.
    by_area = bottom_loading / equations.BOTTOM_LOADING - 1 > lead - equations.LEAD
    screen = Check(
        "Blount and Codega's screen",
        np.where(by_area, bottom_loading, lead),
        at_least=np.where(by_area, equations.BOTTOM_LOADING, equations.LEAD),
        scale=np.where(by_area, equations.BOTTOM_LOADING, 1),
        note=note,
    )
    return [screen, *figures]


def _bottom(hull: Hull) -> tuple[Array, Array]:
    """Its area in plan, and its centroid forward of the transom."""
    if (lines := hull.lines) is not None:
        x = np.linspace(0, lines.length, 401)
        half_beam = lines.at(x).half_beam
        centroid = np.trapezoid(half_beam * x, x) / np.trapezoid(half_beam, x)
        return np.asarray(lines.bottom_area), np.asarray(centroid)
    rectangle = hull.length * hull.beam
    area = _USUAL_FULLNESS * rectangle if hull.bottom_area is None else hull.bottom_area
    return area, equations.tapered_centroid(hull.length, np.clip(area / rectangle, 0.5, 1))
