"""The six coefficients at one trim and dead rise, by the cross-plot or by computed hydrostatics."""

import functools

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import TankTable
from planing.fairing import Curve
from planing.hooks import Array

from . import equations
from .cross_plot import FORCES, Line, cross_plot, dimensionless, misfit

# Beyond the lines, the hydrostatics are extrapolated; a run there serves only if they are small.
_MOST_EXTRAPOLATED_SHARE = 0.15
_WEDGE_LIKE = 0.02
_BEYOND = 1.05
# Lines may miss the runs by this factor more than a wedge does, unless they waste drags.
_LEEWAY = 1.5


@attrs.frozen(eq=False)
class Hydrostatics:
    """H against draft in beams: a wedge's, or the intercepts of the lines.

    Above the last line it grows as a wedge's does. Below the first it fades as draft².
    """

    force: str
    trim: float
    deadrise: float
    intercepts: Curve | None

    def __call__(self, draft: Array) -> Array:
        return self._computed(draft) + self.departure(draft)

    def departure(self, draft: Array) -> Array:
        """H less a wedge's."""
        if self.intercepts is None:
            return np.zeros_like(draft)
        least, greatest = self.intercepts.x[0], self.intercepts.x[-1]
        measured: Array = self.intercepts(draft) * np.minimum(draft / least, 1) ** 2
        return measured - self._computed(np.minimum(draft, greatest))

    def _computed(self, draft: Array) -> Array:
        angles = np.float64(self.trim), np.float64(self.deadrise)
        return equations.hydrostatic_coefficients(draft, *angles)[self.force]  # type: ignore[arg-type]


@attrs.frozen(eq=False)
class Analysis:
    """One series of runs, analyzed.

    `points` holds "draft", "head" and the C of each force: one element for each line of lift,
    then one for each run from which the hydrostatics were subtracted. `misfit` is the rms
    relative error in the lift of the runs.
    """

    deadrise_deg: float
    trim_deg: float
    runs: TankTable
    lines: dict[str, list[Line]]
    hydrostatics: dict[str, Hydrostatics]
    points: dict[str, Array]
    unused: NDArray[np.bool_]
    misfit: float

    @property
    def cross_plotted(self) -> bool:
        return bool(self.lines["lift"])


# Leaving one run out, for validation, changes one series and leaves the others as they were.
@functools.lru_cache(maxsize=8)
def analyzed(deadrise_deg: float, trim_deg: float, runs: TankTable, use_lines: bool) -> Analysis:
    trim, deadrise = float(np.radians(trim_deg)), float(np.radians(deadrise_deg))
    values = dimensionless(runs)
    lines: dict[str, list[Line]] = {force: [] for force in FORCES}
    wedge = Hydrostatics("lift", trim, deadrise, None)
    error = _misfit_as_a_wedge(values, wedge)
    if use_lines:
        found = cross_plot(runs, guide=wedge if error < _WEDGE_LIKE else None)
        found = _without_crossings(found, float(values["head"].min()))
        # Series too coarse to interpolate give lines that miss the very runs that they came from.
        if len(found["lift"]) > 1:
            allowed = _LEEWAY ** (-1 if _strands_drags(found, values, wedge) else 1) * error
            if (own := misfit(found["lift"], values)) <= max(0.005, allowed):
                lines = {force: each if len(each) > 1 else [] for force, each in found.items()}
                error = own

    def intercepts(force: str) -> Curve | None:
        # Without lines of its own, the drag is that of a simple form: H_D = H_L tan τ.
        own, factor = (
            (lines[force], 1.0)
            if lines[force] or force != "drag"
            else (lines["lift"], np.tan(trim))
        )
        if not own:
            return None
        drafts, values = np.array([(line.draft, line.intercept) for line in own]).T
        return Curve.through(drafts, factor * values, hold=True)

    hydrostatics = {
        force: Hydrostatics(force, trim, deadrise, intercepts(force)) for force in FORCES
    }
    drafts = values["draft"]
    subtracted = {
        force: (values[force] - hydrostatics[force](drafts)) / values["head"] for force in FORCES
    }
    usable = subtracted["lift"] > 0
    if lines["lift"]:
        covered = _within(drafts, lines["lift"])
        small = abs(hydrostatics["lift"](drafts)) < _MOST_EXTRAPOLATED_SHARE * values["lift"]
        usable &= covered | small

    points = {
        "draft": np.append([line.draft for line in lines["lift"]], drafts),
        "head": np.append([line.heads.mean() for line in lines["lift"]], values["head"]),
        # Every run keeps its own C_L here, since its friction and moment are taken against it.
        "own_lift": np.append([line.slope for line in lines["lift"]], subtracted["lift"]),
    }
    for force in FORCES:
        slopes = {line.draft: line.slope for line in lines[force]}
        needed = usable & ~_within(drafts, lines[force])
        points[force] = np.append(
            [slopes.get(line.draft, np.nan) for line in lines["lift"]],
            np.where(needed, subtracted[force], np.nan),
        )
    # A run beyond the lines still shapes them, as the end of its series.
    unused = ~usable & (not lines["lift"])
    return Analysis(deadrise_deg, trim_deg, runs, lines, hydrostatics, points, unused, error)


def _strands_drags(
    lines: dict[str, list[Line]], values: dict[str, Array], wedge: Hydrostatics
) -> bool:
    """Whether lines of lift alone would leave runs with a drag too far beyond them to use."""
    floating = wedge(values["draft"]) > _MOST_EXTRAPOLATED_SHARE * values["lift"]
    beyond = ~_within(values["draft"], lines["lift"])
    return not lines["drag"] and bool((floating & beyond & np.isfinite(values["drag"])).any())


def _misfit_as_a_wedge(values: dict[str, Array], hydrostatics: Hydrostatics) -> float:
    """The rms relative error in lift, with each run's C_L read between its neighbors in draft."""
    order = np.lexsort((values["head"], values["draft"]))
    drafts, heads, lifts = (values[name][order] for name in ("draft", "head", "lift"))
    if len(order) < 3:
        return np.nan
    static = hydrostatics(drafts)
    x, y = np.log(drafts), np.log(np.maximum(lifts - static, 0.01 * lifts) / heads)
    share = (x[1:-1] - x[:-2] + 1e-9) / (x[2:] - x[:-2] + 2e-9)
    read = static[1:-1] + heads[1:-1] * np.exp(y[:-2] + share * (y[2:] - y[:-2]))
    return float(np.sqrt(np.mean((read / lifts[1:-1] - 1) ** 2)))


def _without_crossings(lines: dict[str, list[Line]], least_head: float) -> dict[str, list[Line]]:
    """Drop a draft whose lift, by scatter, passes a deeper one's at a tested speed."""
    kept, ceiling = set(), np.inf
    for line in reversed(lines["lift"]):
        if (lift := line.intercept + line.slope * least_head) < ceiling:
            ceiling = lift
            kept.add(line.draft)
    return {force: [line for line in each if line.draft in kept] for force, each in lines.items()}


def _within(drafts: Array, lines: list[Line]) -> NDArray[np.bool_]:
    if not lines:
        return np.zeros(len(drafts), bool)
    return (drafts > lines[0].draft / _BEYOND) & (drafts < lines[-1].draft * _BEYOND)
