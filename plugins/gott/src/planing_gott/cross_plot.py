"""The cross-plot: from the runs at one trim to straight lines in V² at constant drafts."""

from collections.abc import Callable, Iterator, Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import TankTable
from planing.fairing import Curve, clusters
from planing.hooks import Array
from planing.physics import G

Guide = Callable[[Array], Array] | None

FORCES = ("lift", "drag", "moment")
LEAST_POINTS = 3
_LINES = 20
# Settings this close, in their logarithm, were meant to be the same.
_SAME = 0.02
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
        """The rms of the residuals, each over its force."""
        return float(np.sqrt(np.mean((self.residuals / (abs(self.forces) + 1e-30)) ** 2)))

    @property
    def r_squared(self) -> float:
        """How straight the points lie: the square of their correlation."""
        (heads, both), (_, forces) = np.cov(self.heads, self.forces)
        return float(both**2 / (heads * forces + 1e-300))


def dimensionless(runs: TankTable) -> dict[str, Array]:
    weight = runs.density * G * runs.beam**3
    return {
        "draft": runs.draft / runs.beam,
        "head": runs.speed_coefficient**2 / 2,
        "lift": runs.load / weight,
        "drag": runs.drag / weight,
        "moment": runs.moment / (weight * runs.beam),
    }


def cross_plot(
    runs: TankTable,
    drafts: Sequence[float] | None = None,
    *,
    guide: Guide = None,
    weighted: bool = True,
) -> dict[str, list[Line]]:
    """The lines of lift, drag and moment through runs at one trim and dead rise.

    `drafts` are in beams. By default they span those that three series of runs reach. Runs held
    at constant drafts need no interpolation; runs at constant loads or speeds do. If a table can
    be read in several ways, his own, at constant loads, is taken unless it meets the runs badly.

    A `guide` is a rough H_L against draft, which serves only to interpolate along a series.
    `weighted` lines minimize relative error, so that fast runs do not swamp slow ones.
    """
    values = dimensionless(runs)
    plots = [list(_interpolated(values, held, drafts, guide)) for held in ("lift", "head")]
    if drafts is None:
        plots.append(list(_as_held(values)))
    candidates = [
        {force: list(_lines(plot, force, weighted)) for force in FORCES} for plot in plots
    ]
    usable = [lines for lines in candidates if len(lines["lift"]) >= (1 if drafts else 2)]
    errors = [misfit(lines["lift"], values) for lines in usable]
    # A reading that spans fewer runs meets them more easily, so a later one must be far better.
    good = (lines for lines, error in zip(usable, errors, strict=True) if error <= 3 * min(errors))
    return next(good, {force: [] for force in FORCES})


def misfit(lines: list[Line], values: dict[str, Array]) -> float:
    """The rms relative error in the lift of the runs that lie among the lines."""
    drafts, intercepts, slopes = np.array([(e.draft, e.intercept, e.slope) for e in lines]).T
    among = (values["draft"] > drafts[0] / (1 + _SAME)) & (
        values["draft"] < drafts[-1] * (1 + _SAME)
    )
    if not among.any():
        return np.inf
    at = values["draft"][among]
    slope = np.exp(Curve.through(np.log(drafts), np.log(slopes))(np.log(at)))
    lift = Curve.through(drafts, intercepts)(at) + slope * values["head"][among]
    return float(np.sqrt(np.mean((lift / values["lift"][among] - 1) ** 2)))


Points = tuple[float, dict[str, Array]]


def _held(setting: Array) -> list[NDArray[np.intp]]:
    """The series of runs at each value of a setting; none if it only repeats by chance."""
    groups = [rows for rows in clusters(np.log(setting), _SAME) if len(rows) >= LEAST_POINTS]
    return groups if sum(map(len, groups)) > 0.7 * len(setting) else []


def _as_held(values: dict[str, Array]) -> Iterator[Points]:
    for rows in _held(values["draft"]):
        yield float(values["draft"][rows].mean()), {n: v[rows] for n, v in values.items()}


def _interpolated(
    values: dict[str, Array], held: str, drafts: Sequence[float] | None, guide: Guide
) -> Iterator[Points]:
    groups = _held(values[held])
    if len(groups) < LEAST_POINTS:
        return
    if drafts is None:
        least = np.sort([values["draft"][rows].min() for rows in groups])[LEAST_POINTS - 1]
        greatest = np.sort([values["draft"][rows].max() for rows in groups])[-LEAST_POINTS]
        if greatest < 1.05 * least:
            return
        count = int(np.clip(np.log(greatest / least) / 0.1, 2, _LINES))
        drafts = np.geomspace(least, greatest, count).tolist()
    at = np.asarray(drafts, float)
    crossings = [_crossings({n: v[rows] for n, v in values.items()}, at, guide) for rows in groups]
    for index, draft in enumerate(at.tolist()):
        yield draft, {name: np.array([c[name][index] for c in crossings]) for name in crossings[0]}


def _crossings(run: dict[str, Array], drafts: Array, guide: Guide) -> dict[str, Array]:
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
    if guide is not None and (dynamic := run["lift"] - guide(run["draft"])).min() > 0:
        head = (lift - guide(drafts)) / np.exp(read(np.log(dynamic / run["head"])))
    else:
        head = read(run["head"] * run["draft"] / run["lift"]) * lift / drafts
    return {
        "head": head,
        "lift": lift,
        "drag": read(run["drag"] / run["lift"]) * lift,
        "moment": read(run["moment"] / (run["lift"] * run["draft"])) * lift * drafts,
    }


def _lines(points: list[Points], force: str, weighted: bool) -> Iterator[Line]:
    for draft, values in points:
        known = np.isfinite(values[force]) & (values["head"] > 0)
        heads, forces = values["head"][known], values[force][known]
        if len(heads) >= LEAST_POINTS and heads.max() > _LEAST_LEVERAGE * heads.min():
            weights = values["lift"][known] ** (-2 if weighted else 0)
            mean_head, mean_force = (weights @ each / weights.sum() for each in (heads, forces))
            offsets = weights * (heads - mean_head)
            slope = float(offsets @ forces / (offsets @ heads))
            if slope > 0 or force != "lift":
                yield Line(draft, heads, forces, float(mean_force - slope * mean_head), slope)
