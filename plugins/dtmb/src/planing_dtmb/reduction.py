"""The reduced runs and the characteristic chart."""

import numpy as np

from planing.fairing import clusters
from planing.hooks import Array, Chart, Column, Reduction, Series, Table

from .equations import Curves
from .fit import Fit

_TRIM, _DEADRISE = Column("trim", "angle"), Column("dead rise", "angle")
_MOST_HULLS = 4


def reduction(fit: Fit, curves: Curves) -> Reduction:
    runs, arms = fit.runs, fit.arm_ratio
    ratios = np.unique([float(f"{ratio:.2g}") for ratio in np.geomspace(arms.min(), arms.max(), 5)])
    hulls = clusters(runs.deadrise_deg, max(0.5, np.ptp(runs.deadrise_deg) / _MOST_HULLS))
    trims = np.unique(np.linspace(runs.trim_deg.min(), runs.trim_deg.max(), 33))
    rows: list[list[object]] = []
    charts = []
    for hull in hulls:
        deadrise = np.median(runs.deadrise_deg[hull])
        lift, efficiency = [], []
        for ratio in ratios:
            coefficient, lift_over_drag = _read(curves, trims, ratio, deadrise)
            lift.append(Series(f"a/b = {ratio:g}", trims, coefficient))
            efficiency.append(Series(f"a/b = {ratio:g}", trims, lift_over_drag))
            rows += [
                [deadrise, ratio, trims[i], coefficient[i], lift_over_drag[i]]
                for i in range(0, len(trims), 8)
            ]
        for name, lines, measured in (
            ("C_L", lift, fit.lift_coefficient),
            ("L/D", efficiency, runs.load / runs.drag),
        ):
            spots = Series("runs, at their own a/b", runs.trim_deg[hull], measured[hull], "points")
            title = f"{name} at {deadrise:g}° dead rise"
            charts.append(Chart(title, _TRIM, Column(name), [*lines, spots]))

    lift_scatter, ratio_scatter = fit.scatter(curves)
    spots_by_run = zip(
        (f"{source}, {run}" for source, run in zip(runs.source, runs.run, strict=True)),
        runs.deadrise_deg,
        runs.trim_deg,
        arms,
        fit.lift_coefficient,
        runs.load / runs.drag,
        strict=True,
    )
    values = [Column("C_L"), Column("L/D")]
    notes = [
        f"These curves are faired through {runs.title}. They are not the report's own.",
        "ln C_L = {:.3f} {:+.3f} ln(trim) {:+.3f} ln(a/b) {:+.4f} dead rise.".format(*curves.lift),
        "ln[(D/L − tan(trim)) C_L] = {:.3f} {:+.3f} ln(a/b) {:+.4f} dead rise.".format(
            *curves.friction
        ),
        f"The runs scatter about them by {lift_scatter:.1%} in C_L and "
        f"{ratio_scatter:.1%} in L/D (rms; calibration, not validation).",
    ]
    if np.isnan(runs.wetted_length).any():
        notes.append("Runs without a wetted length cannot be checked for the anomaly.")
    return Reduction(
        tables=[
            Table("Characteristic curves", [_DEADRISE, Column("a/b"), _TRIM, *values], rows),
            Table(
                "Reduced runs",
                [Column("run"), _DEADRISE, _TRIM, Column("a/b"), *values],
                list(spots_by_run),
            ),
        ],
        charts=charts,
        notes=[*notes, *runs.assumptions],
        left_out=fit.left_out,
    )


def _read(
    curves: Curves, trim_deg: Array, arm_ratio: Array, deadrise_deg: Array
) -> tuple[Array, Array]:
    return (
        curves.lift_coefficient(trim_deg, arm_ratio, deadrise_deg),
        1 / curves.drag_over_lift(trim_deg, arm_ratio, deadrise_deg),
    )
