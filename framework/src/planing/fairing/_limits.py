"""Limits that bound each quantity alone. `Evidence` follows the runs more closely."""

import functools
from collections.abc import Callable, Sequence

import numpy as np

from .._model.tank_table import TankTable
from .._model.values import Array
from ..hooks import Limit
from ._fairing import Fairing
from ._series import SAME_DEADRISE_DEG, series

# Over this factor in Reynolds number, turbulent friction changes by about a quarter.
_REYNOLDS_FACTOR = 5
POSITIVE_FRICTION = Limit(
    "excess_drag",
    low=-1e-9,
    source="the runs used",
    why="the runs imply a negative friction, by scatter or by another datum for trim",
    fade=0.02,
)
SMOOTH_HULL = Limit(
    "roughness_allowance",
    high=0,
    source="the runs used",
    why="the model's friction is carried over without the allowance",
    fade=4e-4,  # the usual allowance, which adds about a sixth to a full-size hull's friction
)


def extent(
    fairings: Sequence[Fairing], deadrise_deg: Array, trim_deg: Array
) -> dict[str, Callable[[], Array]]:
    """Details for `run_limits`: the trims and abscissas that every one of the fairings covers."""

    def trims(end: int) -> list[Array]:
        return [each.trim_span(deadrise_deg)[end] for each in fairings]

    spans = functools.cache(lambda: [each.span(deadrise_deg, trim_deg) for each in fairings])
    return {
        "least_trim": lambda: functools.reduce(np.fmax, trims(0)),
        "greatest_trim": lambda: functools.reduce(np.fmin, trims(1)),
        "least_abscissa": lambda: functools.reduce(np.fmax, (low for low, _ in spans())),
        "greatest_abscissa": lambda: functools.reduce(np.fmin, (high for _, high in spans())),
    }


def run_limits(abscissa: str, label: str) -> tuple[Limit, ...]:
    """The limits that go with `extent`, for curves against the quantity `abscissa`."""
    source, ends = "the runs used", "the runs end there, for at least one measured quantity"
    return (
        Limit("trim_deg", "least_trim", "greatest_trim", source=source, why=ends),
        Limit(
            abscissa, "least_abscissa", "greatest_abscissa", label=label, source=source, why=ends
        ),
        POSITIVE_FRICTION,
    )


def deadrise_limit(runs: TankTable, needs: str) -> Limit:
    """Makes a method not applicable at an untested dead rise. `needs` names the columns."""
    return Limit(
        "deadrise_deg",
        near=tuple(dict.fromkeys(deadrise for deadrise, _, _ in series(runs))),
        tolerance=SAME_DEADRISE_DEG,
        source="the runs used",
        why="no runs fit this hull",
        remedy=f"Supply a tank table at this dead rise with {needs} (--tank, or the option tank).",
    )


def model_limits(runs: TankTable) -> tuple[Limit, Limit]:
    """The limits of a method that carries over a smooth model's friction as it is."""
    reynolds = runs.speed * runs.beam / runs.viscosity
    return (
        Limit(
            "beam_reynolds",
            float(reynolds.min()) / _REYNOLDS_FACTOR,
            float(reynolds.max()) * _REYNOLDS_FACTOR,
            source=f"the runs used, within a factor of {_REYNOLDS_FACTOR}",
            why="the model's friction is not rescaled, so a much larger hull gets too much drag",
        ),
        SMOOTH_HULL,
    )
