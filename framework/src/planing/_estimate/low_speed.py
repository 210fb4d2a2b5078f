"""From rest to a volume Froude number of 1: an interpolation of our own, and no published method.

It is friction and the transom's drag, plus a remainder that grows as the cube of speed to meet the
estimate at F = 1. It has no humps or hollows of wave interference.
"""

import numpy as np

from .._model.hull import Hull, hull_count, warp_deg
from .._model.hydrostatics import hydrostatics
from .._model.rules_of_thumb import (
    TRANSOM_DRAG_AT_REST,
    TRANSOM_DRAG_FALL,
    USUAL_WATERPLANE_COEFFICIENT,
)
from .._model.state import State
from .._model.values import Array, Number
from ..physics import G, ittc_1957


def low_speed_drag(state: State, planing_speed: Array, planing_drag: Array) -> Array:
    """The bare hull's drag in N, given that at `planing_speed`, where F is 1."""
    hull, water = state.hull, state.water
    rest = hydrostatics(hull, water=water, load=state.load, lcg=state.lcg, vcg=state.vcg)
    transom_area = _immersed_transom(hull, rest.draft)

    def known_drag(speed: Array) -> Array:
        friction = ittc_1957(speed * rest.waterline_length / water.viscosity)
        depth = transom_area / (rest.waterline_beam * (1 + USUAL_WATERPLANE_COEFFICIENT))
        transom_froude = speed / np.sqrt(2 * G * depth + 1e-300)
        transom = np.maximum(TRANSOM_DRAG_AT_REST * (1 - TRANSOM_DRAG_FALL * transom_froude), 0)
        area = rest.wetted_area * (friction + hull.roughness_allowance) + transom_area * transom
        return np.asarray(hull_count(hull) * 0.5 * water.density * speed**2 * area)

    here, there = known_drag(state.speed), known_drag(planing_speed)
    remainder = planing_drag - there
    with_remainder = here + remainder * (state.speed / planing_speed) ** 3
    # Where those two terms alone exceed the estimate, they are scaled down to meet it.
    return np.where(remainder >= 0, with_remainder, here * planing_drag / there)


def _immersed_transom(hull: Hull, draft: Number) -> Number:
    prism = 0.0, hull.beam / 2, np.radians(hull.deadrise_deg - warp_deg(hull))
    keel, half_beam, deadrise = prism if hull.lines is None else hull.lines.at(0.0)
    depth, slope = np.maximum(draft - keel, 0), np.tan(deadrise) + 1e-12
    wetted = np.minimum(depth / slope, half_beam)
    return wetted * (2 * depth - wetted * slope)
