"""Refit the lost gravity correction to her Tables III and IV: `python -m planing_steiner.fit`.

The errors are on the runs that are fitted, so they are calibration, not validation.
"""

import numpy as np
from scipy.optimize import minimize_scalar

import planing
from planing.hooks import Array

from .equations import GRAVITY_SLOPE
from .method import Steiner

TABLES = {"Table III": "Steiner 1948", "Table IV": "Sottorf 1934"}


def draft_errors(slope: float, *sources: str) -> Array:
    """Predicted / measured draft − 1 on shipped runs, with `slope` as k."""
    runs = planing.shipped_runs(*sources)
    state = planing.State(
        hull=planing.Hull(beam=runs.beam, deadrise_deg=runs.deadrise_deg),
        water=planing.Water(density=runs.density, viscosity=runs.viscosity),
        speed=runs.speed,
        trim_deg=runs.trim_deg,
        load=runs.load,
    )
    return np.asarray(planing.evaluate(Steiner(gravity_slope=slope), state).draft / runs.draft - 1)


def fitted_slope() -> float:
    """The k with the least squared relative error in draft over both tables."""
    best = minimize_scalar(
        lambda slope: float(np.sum(draft_errors(float(slope), *TABLES.values()) ** 2)),
        bounds=(0, 6),
        method="bounded",
    )
    return float(best.x)


def main() -> None:
    print("Mean error in draft (calibration):")
    for label, slope in (
        ("C_g = 1", 0.0),
        ("shipped", GRAVITY_SLOPE),
        ("refitted", fitted_slope()),
    ):
        errors = [f"{name} {abs(draft_errors(slope, s)).mean():5.1%}" for name, s in TABLES.items()]
        print(f"{label:9} k = {slope:.2f}  {'  '.join(errors)}")


if __name__ == "__main__":
    main()
