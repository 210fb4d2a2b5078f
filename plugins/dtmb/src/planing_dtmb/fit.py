"""R-80's procedure: reduce each run, set the anomalous ones aside, and fair the rest."""

import attrs
import numpy as np

from planing import TankTable
from planing.hooks import Array, Point

from .equations import Curves, lift_coefficient, loading

NEEDS = "speed, load, trim, drag, and a center of pressure, moment or lcg"
# Below this C_V buoyancy breaks the collapse: the shipped runs at 2.7 triple the scatter.
PURE_PLANING = 3.5
_PLANING_BEGINS = 1.5
_LEAST_RUNS = 4
_SAME_DEADRISE_DEG = 0.5


@attrs.frozen(eq=False)
class Fit:
    """The runs used, their reduced values, and the curves; or else the `problem`."""

    runs: TankTable
    left_out: list[tuple[str, str]]
    curves: Curves | None
    problem: str = ""

    @property
    def arm_ratio(self) -> Array:
        return np.asarray(self.runs.center_of_pressure / self.runs.beam)

    @property
    def lift_coefficient(self) -> Array:
        runs = self.runs
        return lift_coefficient(
            runs.load, runs.density, runs.center_of_pressure, runs.beam, runs.speed
        )

    def scatter(self, curves: Curves) -> tuple[float, float]:
        """The rms relative errors of the curves on these runs, in C_L and in L/D."""
        where = self.runs.trim_deg, self.arm_ratio, self.runs.deadrise_deg
        lift = curves.lift_coefficient(*where) / self.lift_coefficient
        ratio = self.runs.drag / self.runs.load / curves.drag_over_lift(*where)
        return float(np.mean((lift - 1) ** 2) ** 0.5), float(np.mean((ratio - 1) ** 2) ** 0.5)

    def errors(self, points: Point, without: float | None) -> dict[str, Array]:
        """In drag and center of pressure, at each run's load and trim. `without` is a dead rise."""
        runs, curves = self.runs, self.curves
        if without is not None:
            curves = fit(runs[abs(runs.deadrise_deg - without) > _SAME_DEADRISE_DEG], 0).curves
        if curves is None:
            return dict.fromkeys(("drag", "moment"), np.full(len(runs), np.nan))
        carried = loading(points.load, points.dynamic_pressure, points.beam)
        arm_ratio = curves.arm_ratio(points.trim_deg, carried, points.deadrise_deg)
        drag = runs.load * curves.drag_over_lift(points.trim_deg, arm_ratio, points.deadrise_deg)
        return {"drag": drag / runs.drag - 1, "moment": arm_ratio / self.arm_ratio - 1}

    @property
    def one_deadrise(self) -> bool:
        return bool(np.ptp(self.runs.deadrise_deg) <= _SAME_DEADRISE_DEG)


def fit(table: TankTable, least_speed_coefficient: float | None) -> Fit:
    runs = table.completed()
    with np.errstate(all="ignore"):
        runs, left_out = runs.sift(
            {
                "no load, trim or speed": ~(
                    (runs.load > 0) & (runs.trim_deg > 0) & (runs.speed > 0)
                ),
                "converted out of range": runs.misconverted,
                "no drag": np.isnan(runs.drag),
                "no center of pressure forward of the stern": ~(runs.center_of_pressure > 0),
                "anomalous: the center of pressure is ahead of the wetted length": (
                    runs.center_of_pressure > runs.wetted_length
                ),
                "drag/load is not above tan(trim)": (
                    runs.drag <= runs.load * np.tan(np.radians(runs.trim_deg))
                ),
            }
        )
    least = least_speed_coefficient
    if least is None:
        enough = (runs.speed_coefficient >= PURE_PLANING).sum() >= 2 * _LEAST_RUNS
        least = PURE_PLANING if enough else _PLANING_BEGINS
    runs, slow = runs.sift({f"C_V is below {least:g}": runs.speed_coefficient < least})
    reduced = Fit(runs, left_out + slow, None)
    if len(runs) < _LEAST_RUNS or np.ptp(np.log(reduced.arm_ratio)) < 0.05:
        problem = (
            f"{len(runs)} of {table.title} can be used. Supply at least {_LEAST_RUNS} planing "
            f"runs at different centers of pressure, with {NEEDS}."
        )
        return attrs.evolve(reduced, problem=problem)
    curves = _faired(reduced)
    if curves is None:
        problem = (
            f"In {table.title}, the lift does not rise with both trim and a/b, or the two cannot "
            "be told apart. Supply runs that vary the load or speed at each trim."
        )
        return attrs.evolve(reduced, problem=problem)
    return attrs.evolve(reduced, curves=curves)


def _faired(reduced: Fit) -> Curves | None:
    runs, lift = reduced.runs, reduced.lift_coefficient
    log_trim, log_arm = np.log(runs.trim_deg), np.log(reduced.arm_ratio)
    deadrise = None if reduced.one_deadrise else runs.deadrise_deg
    ones = np.ones(len(runs))
    if np.ptp(log_trim) > 0.05:
        c = _least_squares(np.log(lift), [ones, log_trim, log_arm, deadrise])
    else:
        # One trim cannot give its own exponent. Linear theory's stands in, and is flagged if used.
        c = _least_squares(np.log(lift) - log_trim, [ones, None, log_arm, deadrise])
        c = c and (c[0], 1.0, *c[2:])
    share = 1 - np.tan(np.radians(runs.trim_deg)) * runs.load / runs.drag
    # Where friction is a sliver of the drag, its logarithm is mostly error, and counts for less.
    weights = np.minimum(share / 0.3, 1)
    d = _least_squares(
        np.log(share * runs.drag / runs.load * lift), [ones, log_arm, deadrise], weights
    )
    return Curves(c, d) if c and d and c[1] > 0 and c[2] > -0.95 else None


def _least_squares(
    values: Array, terms: list[Array | None], weights: Array | float = 1.0
) -> tuple[float, ...] | None:
    """A coefficient for each term, and zero for None. None if the terms are not independent."""
    present = [term * weights for term in terms if term is not None]
    solution, _, rank, _ = np.linalg.lstsq(np.column_stack(present), values * weights, rcond=1e-7)
    found = iter(solution.tolist())
    return tuple(0.0 if t is None else next(found) for t in terms) if rank == len(present) else None
