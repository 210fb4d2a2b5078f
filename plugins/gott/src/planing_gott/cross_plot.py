"""The cross-plot: from the runs at one trim to straight lines in V² at constant drafts."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from planing import TankTable
from planing.fairing import Curve, clusters
from planing.hooks import Array
from planing.physics import G

FORCES = ("lift", "drag", "moment")
LEAST_POINTS = 3
_LINES = 12
_SAME = 0.005
# With less range in V² than this, a line's intercept would be mostly scatter.
_LEAST_LEVERAGE = 1.5


@attrs.frozen(eq=False)
class Line:
    """force = intercept + slope × head at one draft: H and C, in the units of `equations`."""

    draft: float
    heads: Array
    forces: Array
    intercept: float
    slope: float

    @property
    def residuals(self) -> Array:
        return self.forces - self.intercept - self.slope * self.heads

    @property
    def scatter(self) -> float:
        """The rms residual over the rms force."""
        return float(np.linalg.norm(self.residuals) / (np.linalg.norm(self.forces) + 1e-300))

    @property
    def r_squared(self) -> float:
        return float(1 - np.var(self.residuals) / (np.var(self.forces) + 1e-300))


def dimensionless(runs: TankTable) -> dict[str, Array]:
    weight = runs.density * G * runs.beam**3
    return {
        "draft": runs.draft / runs.beam,
        "head": runs.speed_coefficient**2 / 2,
        "lift": runs.load / weight,
        "drag": runs.drag / weight,
        "moment": runs.moment / (weight * runs.beam),
    }


def cross_plot(runs: TankTable, drafts: Sequence[float] | None = None) -> dict[str, list[Line]]:
    """The lines of lift, drag and moment through runs at one trim and dead rise.

    `drafts` are in beams. By default they span those that three series of runs reach. Runs held
    at constant drafts need no interpolation; runs at constant loads, or else speeds, do.
    """
    values = dimensionless(runs)
    plots = [_interpolated(values, held, drafts) for held in ("lift", "head")]
    if drafts is None:
        plots.insert(0, _as_held(values))
    for plot in plots:
        points = list(plot)
        lines = {force: list(_lines(points, force)) for force in FORCES}
        if len(lines["lift"]) >= (1 if drafts else 2):
            return lines
    return {force: [] for force in FORCES}


Points = tuple[float, dict[str, Array]]


def _as_held(values: dict[str, Array]) -> Iterator[Points]:
    groups = clusters(np.log(values["draft"]), 1e-4)
    # Drafts of free runs repeat by chance too, but not nearly all of them.
    if sum(len(rows) for rows in groups if len(rows) >= LEAST_POINTS) > 0.8 * len(values["draft"]):
        for rows in groups:
            yield float(values["draft"][rows].mean()), {n: v[rows] for n, v in values.items()}


def _interpolated(
    values: dict[str, Array], held: str, drafts: Sequence[float] | None
) -> Iterator[Points]:
    groups = [
        rows
        for rows in clusters(np.log(values[held]), _SAME)
        if np.ptp(np.log(values["draft"][rows])) > _SAME
    ]
    if len(groups) < LEAST_POINTS:
        return
    if drafts is None:
        least = np.sort([values["draft"][rows].min() for rows in groups])[LEAST_POINTS - 1]
        greatest = np.sort([values["draft"][rows].max() for rows in groups])[-LEAST_POINTS]
        if greatest < 1.05 * least:
            return
        count = int(np.clip(np.log(greatest / least) / 0.05, 2, _LINES))
        drafts = np.geomspace(least, greatest, count).tolist()
    at = np.asarray(drafts, float)
    crossings = [_crossings({n: v[rows] for n, v in values.items()}, at) for rows in groups]
    for index, draft in enumerate(at.tolist()):
        yield draft, {name: np.array([c[name][index] for c in crossings]) for name in crossings[0]}


def _crossings(run: dict[str, Array], drafts: Array) -> dict[str, Array]:
    """One series of runs, read at `drafts`; NaN beyond its ends."""

    def read(values: Array) -> Array:
        known = np.isfinite(values)
        x, y = np.log(run["draft"][known]), values[known]
        repeats = clusters(x, _SAME)
        if len(repeats) < 2:
            return np.full(len(drafts), np.nan)
        curve = Curve.through(*(np.array([v[rows].mean() for rows in repeats]) for v in (x, y)))
        at = np.log(drafts)
        return np.where((at >= x.min() - 1e-9) & (at <= x.max() + 1e-9), curve(at), np.nan)

    # V² itself grows without bound toward small drafts; these groups vary gently.
    lift = np.exp(read(np.log(run["lift"])))
    return {
        "head": read(run["head"] * run["draft"] / run["lift"]) * lift / drafts,
        "lift": lift,
        "drag": read(run["drag"] / run["lift"]) * lift,
        "moment": read(run["moment"] / (run["lift"] * run["draft"])) * lift * drafts,
    }


def _lines(points: list[Points], force: str) -> Iterator[Line]:
    for draft, values in points:
        known = np.isfinite(values[force]) & (values["head"] > 0)
        heads, forces = values["head"][known], values[force][known]
        if len(heads) >= LEAST_POINTS and heads.max() > _LEAST_LEVERAGE * heads.min():
            offsets = heads - heads.mean()
            slope = float(offsets @ forces / (offsets @ offsets))
            if slope > 0 or force != "lift":
                yield Line(draft, heads, forces, float(forces.mean() - slope * heads.mean()), slope)
