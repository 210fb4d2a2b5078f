"""The analyzed series, faired into coefficients at any draft and trim."""

import functools
from collections.abc import Callable

import attrs
import numpy as np

from planing import TankTable
from planing.fairing import Curve, Fairing, series
from planing.hooks import Array
from planing.physics import G, schoenherr, wetted_planform

from . import equations
from .cross_plot import FORCES
from .series import Analysis, Hydrostatics, analyzed

NEEDS = "draft or wetted length at several speeds or loads for a fixed trim"
MOST_MISFIT = 0.15
PLANING_BEGINS = 1.5
"""The C_V below which the wetted surface still changes with speed (8 ft/s on his models)."""
_TRIM_SCALINGS: dict[str, Callable[[Array], Array]] = {
    "lift": np.tan,
    "drag": np.ones_like,
    "moment": lambda trim: np.sin(trim) ** 2,
}


def planform(draft: Array, trim: Array, deadrise: Array) -> tuple[Array, Array]:
    """A prism's mean wetted length and bottom area, in beams: the yardsticks of the fairings."""
    length, width = wetted_planform(draft / np.sin(trim), np.ones_like(draft), trim, deadrise)
    return length, length * width / np.cos(deadrise)


def trim_scaling(force: str, trim: Array) -> Array:
    """What makes a wedge's H nearly the same at every trim."""
    return _TRIM_SCALINGS[force](trim)


@attrs.frozen(eq=False)
class Model:
    """Fairings against draft over beam, each scaled to depend little on trim.

    Attributes:
        departures: H of each force less a wedge's, times `trim_scaling`; none without lines.
        lift: C_L / sin τ.
        friction: the V² force along the keel, as a coefficient on a prism's wetted area.
        form_factor: `friction` over Schoenherr's coefficient at each run's Reynolds number.
        arm: C_M / C_L, over a prism's wetted length.
        wetted_length: the measured one over a prism's.
        cross_plotted: 1 at a cross-plotted trim, and 0 where the hydrostatics are computed.
        misfit: that of a series of three or four runs, and otherwise 0.
    """

    runs: TankTable
    left_out: list[tuple[str, str]]
    analyses: list[Analysis]
    departures: dict[str, Fairing]
    lift: Fairing
    friction: Fairing
    form_factor: Fairing
    arm: Fairing
    wetted_length: Fairing
    cross_plotted: Fairing
    misfit: Fairing

    def without(self, deadrise_deg: float | None) -> "Model":
        """The model with one tested dead rise left out, or none."""
        fields = attrs.asdict(self, recurse=False).items()
        return attrs.evolve(
            self,
            departures={f: each.without(deadrise_deg) for f, each in self.departures.items()},
            **{n: each.without(deadrise_deg) for n, each in fields if isinstance(each, Fairing)},  # type: ignore[arg-type]
        )

    def departure(
        self, force: str, where: tuple[Array, Array, Array], trim: Array
    ) -> Array | float:
        """H_L, H_D or H_M less a wedge's, at a dead rise, trim and draft in beams."""
        if not self.departures:
            return 0.0
        return self.departures[force](*where) / trim_scaling(force, trim)


def fitted(table: TankTable, use_lines: bool) -> Model:
    runs = table.completed()
    runs, left_out = runs.sift(
        {
            "converted out of range": runs.misconverted,
            "no load or trim": ~((runs.load > 0) & (runs.trim_deg > 0)),
            "no draft or wetted length": ~(runs.draft > 0),
            f"not yet planing: C_V is below {PLANING_BEGINS}": runs.speed_coefficient
            < PLANING_BEGINS,
        }
    )
    groups = list(series(runs))
    every = [analyzed(hull, trim, runs[rows], use_lines) for hull, trim, rows in groups]
    curved = {each.deadrise_deg for each in every if _draft_range(each) > 0.05}
    floating, alone = np.zeros((2, len(runs)), bool)
    for each, (deadrise, _, rows) in zip(every, groups, strict=True):
        floating[rows], alone[rows] = each.unused, deadrise not in curved
    runs, more = runs.sift(
        {
            "the computed hydrostatic lift exceeds the load": floating,
            "no trim at this dead rise has runs at different drafts": alone,
        }
    )
    analyses = [each for each in every if each.deadrise_deg in curved and not each.unused.all()]

    def through(
        values: Callable[[Analysis], tuple[Array, Array]], trend: float | None = None
    ) -> Fairing:
        points = {(each.deadrise_deg, each.trim_deg): values(each) for each in analyses}
        if trend is None:  # a ratio that is nearly constant
            return Fairing.through(points, hold=True, blend=True, smooth=True)
        return Fairing.through(points, trend=trend, trim_power=0, blend=True, smooth=True)

    return Model(
        runs=runs,
        left_out=left_out + more,
        analyses=analyses,
        departures={force: _departures(analyses, force) for force in FORCES}
        if any(each.cross_plotted for each in analyses)
        else {},
        lift=through(lambda a: (a.points["draft"], a.points["lift"] / np.sin(_angles(a)[0])), 1.0),
        friction=through(_friction),
        form_factor=through(_form_factor),
        arm=through(_arm),
        wetted_length=through(_wetted_length),
        cross_plotted=_by_series(analyses, lambda each: _level(each.cross_plotted)),
        misfit=_by_series(analyses, lambda each: _level(_hidden_misfit(each))),
    )


def _hidden_misfit(analysis: Analysis) -> float:
    """A curve passes through so few runs, so `Evidence` sees no scatter in them."""
    return float(np.nan_to_num(analysis.misfit)) if len(analysis.runs) < 5 else 0.0


def _level(value: float) -> Callable[[Array], Array]:
    return functools.partial(np.full_like, fill_value=value)


def _by_series(
    analyses: list[Analysis], curve: Callable[[Analysis], Callable[[Array], Array]]
) -> Fairing:
    return Fairing({(a.deadrise_deg, a.trim_deg): (curve(a), 1, 1) for a in analyses}, blend=True)


def _draft_range(analysis: Analysis) -> float:
    drafts = analysis.points["draft"][np.isfinite(analysis.points["lift"])]
    return float(np.ptp(np.log(drafts))) if drafts.size else 0.0


def _angles(analysis: Analysis) -> tuple[Array, Array]:
    trim, deadrise = np.radians([analysis.trim_deg, analysis.deadrise_deg])
    return trim, deadrise


def _friction(analysis: Analysis, yardstick: Array | float = 1.0) -> tuple[Array, Array]:
    points, angles = analysis.points, _angles(analysis)
    force = equations.along_keel(points["own_lift"], points["drag"], angles[0])
    drafts, force = _filled_in(analysis, force / yardstick)
    return drafts, force / planform(drafts, *angles)[1]


def _form_factor(analysis: Analysis) -> tuple[Array, Array]:
    points, runs = analysis.points, analysis.runs
    per_run = np.sqrt(2 * G * runs.beam**3) / runs.viscosity
    scale = np.append(np.full(len(analysis.lines["lift"]), per_run.mean()), per_run)
    length = planform(points["draft"], *_angles(analysis))[0]
    return _friction(analysis, schoenherr(scale * np.sqrt(points["head"]) * length))


def _arm(analysis: Analysis) -> tuple[Array, Array]:
    drafts, arm = _filled_in(analysis, analysis.points["moment"] / analysis.points["own_lift"])
    return drafts, arm / planform(drafts, *_angles(analysis))[0]


def _filled_in(analysis: Analysis, values: Array) -> tuple[Array, Array]:
    """Add points between the lines, so that a prism's shape is not forced on another hull's."""
    drafts = analysis.points["draft"]
    lines = np.flatnonzero(np.isfinite(values[: len(analysis.lines["lift"])]))
    if len(lines) < 2:
        return drafts, values
    known = np.log(drafts[lines])
    between = np.arange(known[0], known[-1], 0.07)
    between = between[abs(between[:, None] - known).min(axis=1) > 0.065]
    curve = Curve.through(known, values[lines] / drafts[lines])
    return np.append(drafts, np.exp(between)), np.append(values, curve(between) * np.exp(between))


def _wetted_length(analysis: Analysis) -> tuple[Array, Array]:
    runs = analysis.runs
    drafts = runs.draft / runs.beam
    return drafts, runs.wetted_length / runs.beam / planform(drafts, *_angles(analysis))[0]


@attrs.frozen(eq=False)
class _Scaled:
    hydrostatics: Hydrostatics

    def __call__(self, log_draft: Array) -> Array:
        own = self.hydrostatics
        return own.departure(np.exp(log_draft)) * trim_scaling(own.force, np.asarray(own.trim))


def _departures(analyses: list[Analysis], force: str) -> Fairing:
    return _by_series(analyses, lambda each: _Scaled(each.hydrostatics[force]))
