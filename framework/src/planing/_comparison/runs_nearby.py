"""Where tank runs lie among a craft's inputs, once they are scaled to its size."""

import numpy as np

from .._estimate.own_runs import Particulars, Place
from .._model.hull import hull_count
from .._model.state import State, at_points
from .._model.tank_table import TankTable
from .._model.values import Array, Number


@np.errstate(all="ignore")
def runs_on_axes(runs: TankTable, grid: State, axes: list[str]) -> dict[str, Array]:
    """Each run's value on each axis, by Froude's scaling.

    Left out are the runs that differ from the craft in any other input by so much that they would
    have no say in its estimate; and all of them, if an axis is nothing that a run has.
    """
    craft = at_points(grid, _middle_of(grid))
    own = _particulars(craft)
    scale = _scale(runs, own, axes)
    scaled = {
        "load": runs.load * scale**3 * own.density / runs.density,
        "deadrise_deg": runs.deadrise_deg,
        "trim_deg": runs.trim_deg,
        **{name: getattr(runs, name) * scale for name in ("beam", "length", "lcg", "vcg", "draft")},
    }
    # A run that was held at its trim would balance with its weight over its center of pressure.
    if "lcg" in axes:
        center = runs.completed().center_of_pressure * scale
        scaled["lcg"] = np.where(np.isnan(runs.lcg), center, scaled["lcg"])
    load = scaled["load"] if "load" in axes or np.isnan(own.load) else own.load
    scaled["speed"] = runs.speed * (load / own.density / (runs.load / runs.density)) ** (1 / 6)
    if not scaled.keys() >= set(axes):
        return {name: np.empty(0) for name in axes}

    there = own._replace(**{name: scaled[name] for name in axes if name in Particulars._fields})
    of_the_runs = Particulars(*(getattr(runs, name) for name in Particulars._fields))
    apart = (a - b for a, b in zip(Place.of(there), Place.of(of_the_runs), strict=True))
    is_near = sum(np.where(np.isnan(each), 0, each) ** 2 for each in apart) < 1
    is_near = is_near & ~runs.with_flaps & np.isfinite([scaled[name] for name in axes]).all(axis=0)
    scaled["load"] = scaled["load"] * hull_count(craft.hull)
    return {name: scaled[name][is_near] for name in axes}


def _middle_of(grid: State) -> int:
    return int(np.ravel_multi_index([size // 2 for size in grid.shape], grid.shape))


def _particulars(craft: State) -> Particulars:
    def known(value: Number) -> float:
        return np.nan if value is None else float(value)

    hull = craft.hull
    load = known(craft.load) / hull_count(hull)
    return Particulars(
        beam=known(hull.beam),
        deadrise_deg=known(hull.deadrise_deg),
        length=known(hull.length),
        density=known(craft.water.density),
        speed=known(craft.speed),
        load=load,
        lcg=known(craft.lcg),
        trim_deg=known(craft.trim_deg),
    )


def _scale(runs: TankTable, own: Particulars, axes: list[str]) -> Array:
    """The craft's size over each model's, by a measure that the map does not vary."""
    if "beam" not in axes:
        return np.asarray(own.beam / runs.beam)
    if "load" not in axes:
        return np.asarray(np.cbrt(own.load / own.density / (runs.load / runs.density)))
    return np.asarray(own.length / runs.length)
