"""The integrals over a bottom that runs steadily in calm water."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planing.hooks import Array
from planing.physics import at_least, at_most

from . import equations
from .stations import Bottom, taken
from .strips import middles, strips

_BOW_CELLS, _HULL_CELLS = 12, 120
# Cells at a time: few enough to stay in the processor's cache.
_BLOCK = 12_000
# Gauss's five points on 0 to 1, with their weights.
_NODES = 0.5 + 0.5 * np.array([-0.906179845939, -0.538469310106, 0, 0.538469310106, 0.906179845939])
_WEIGHTS = 0.5 * np.array(
    [0.236926885056, 0.478628670499, 128 / 225, 0.478628670499, 0.236926885056]
)
# In relief lengths: r bends within this distance of the transom, and is nearly 1 beyond.
_RELIEVED = 3.0


class Integrals(NamedTuple):
    """Over x. The first three are the parts of ∫f, and the next three those of ∫f z′."""

    momentum: Array
    cross_flow: Array
    buoyancy: Array
    momentum_aft: float | Array
    cross_flow_aft: float | Array
    buoyancy_aft: float | Array
    moment: Array
    """∫f x."""
    half_planform: Array
    """∫c."""
    area: Array
    """S."""
    area_moment: Array
    """S z_f."""
    chine_length: Array
    """Wetted. While the transom's chines are dry, it is less the length that they lack."""
    widest: Array
    """The greatest c."""


def integrals(bottom: Bottom, speed: Array, trim: Array, draft: Array) -> Integrals:
    tan = np.tan(trim)
    cos = (1 + tan * tan) ** -0.5
    depth = draft / cos
    aft = _over_prism(bottom, speed, tan, cos, depth - bottom.keel)
    wet = np.flatnonzero((depth > bottom.prism_length * tan) | (not bottom.assumed))
    if not wet.size:
        return aft
    totals = np.array(np.broadcast_arrays(*aft)).reshape(len(aft), -1)
    count = _BOW_CELLS if bottom.assumed else _HULL_CELLS
    for start in range(0, len(wet), _BLOCK // count):
        some = wet[start : start + _BLOCK // count]
        flow = (taken(each, some) for each in (speed, tan, cos, depth))
        *sums, widest = _over_forebody(bottom.take(some), count, *flow)
        totals[:-1, some] += sums
        totals[-1, some] = np.maximum(totals[-1, some], widest)
    return Integrals._make(totals.reshape(len(aft), *np.shape(depth)))


def prism_reaches(bottom: Bottom, tan: Array, depth: Array) -> tuple[Array, Array]:
    """How far along the prism its chine and its keel are wet, given h at the transom."""
    chine = (depth - bottom.transom.half_beam / bottom.transom.spread) / tan
    return (
        at_most(at_least(chine, 0.0), bottom.prism_length),
        at_most(at_least(depth / tan, 0.0), bottom.prism_length),
    )


def _over_prism(bottom: Bottom, speed: Array, tan: Array, cos: Array, depth: Array) -> Integrals:
    """In closed form: c is constant as far as the chine is wet, and falls linearly from there."""
    shape, (chine, keel) = bottom.transom, prism_reaches(bottom, tan, depth)
    wide, narrow = (
        equations.wetted_half_beam(at_least(each, 0.0), shape)
        for each in (depth, depth - keel * tan)
    )
    dry = keel - chine
    planform = wide * chine + dry * (wide + narrow) / 2
    planform_moment = (
        wide * chine * chine + dry * (chine * (wide + narrow) + dry * (wide + 2 * narrow) / 3)
    ) / 2
    squared = wide * wide * chine + dry * (wide * wide + wide * narrow + narrow * narrow) / 3

    # Here Dm/Dt = −U dm/dx, so the force is U W Δm, and its moment follows by parts.
    along, entry = speed * cos, speed * cos * tan
    momentum = along * entry * shape.inertia
    buoyancy, buoyancy_moment = _prism_buoyancy(bottom, speed, tan, depth, keel)
    return Integrals(
        momentum * (wide * wide - narrow * narrow),
        equations.cross_flow(planform, entry, shape),
        buoyancy,
        # A prism's keel has no slope z′, so no part of its force acts along the keel.
        momentum_aft=0.0,
        cross_flow_aft=0.0,
        buoyancy_aft=0.0,
        moment=momentum * (squared - narrow * narrow * keel)
        + equations.cross_flow(planform_moment, entry, shape)
        + buoyancy_moment,
        half_planform=planform,
        area=2 * planform / shape.cos,
        area_moment=(2 * planform * bottom.keel + squared * shape.tan) / shape.cos,
        chine_length=chine + at_most(depth - shape.half_beam / shape.spread, 0.0) / tan,
        widest=wide,
    )


def _prism_buoyancy(
    bottom: Bottom, speed: Array, tan: Array, depth: Array, keel: Array
) -> tuple[Array, Array]:
    """∫r A and ∫r A x. With r they have no closed form, so Gauss's rule takes each smooth piece."""
    shape = bottom.transom
    knuckle = at_most(at_least((depth - shape.half_beam * shape.tan) / tan, 0.0), keel)
    relieved = at_most(_RELIEVED * equations.relief_length(speed), keel)
    ends: list[Array | float] = [0.0, at_most(knuckle, relieved), at_least(knuckle, relieved), keel]
    forces: list[Array] = []
    moments: list[Array] = []
    for start, end in pairwise(ends):
        x = start + np.multiply.outer(_NODES, end - start)
        lift = equations.transom_relief(x, speed) * equations.immersed_area(depth - x * tan, shape)
        forces.append((end - start) * np.einsum("n,n...", _WEIGHTS, lift))
        moments.append((end - start) * np.einsum("n,n...", _WEIGHTS, lift * x))
    return forces[0] + forces[1] + forces[2], moments[0] + moments[1] + moments[2]


def _over_forebody(
    bottom: Bottom, count: int, speed: Array, tan: Array, cos: Array, depth: Array
) -> Integrals:
    cells = bottom.forebody(count)
    x, shape = middles(cells.x), cells.middle
    relief = equations.transom_relief(x, speed)
    along = speed * cos
    momentum, cross_flow, buoyancy, _, wet = strips(
        cells, depth - cells.x * tan - cells.keel, along, along * tan, 0, relief
    )
    length = 1 / cells.per_length[:, 0]

    def total(values: Array, weight: Array = length) -> Array:
        summed: Array = np.einsum("c,cr->r", weight, values)
        return summed

    forces = momentum, cross_flow, buoyancy
    girth = 2 * wet.half_beam / shape.cos
    return Integrals._make(
        [
            *(total(each) for each in forces),
            *(total(each, length * cells.slope[:, 0]) for each in forces),
            total((momentum + cross_flow + buoyancy) * x),
            total(wet.half_beam),
            total(girth),
            total(girth * middles(cells.keel) + wet.squared * (shape.tan / shape.cos)),
            total(wet.wet_chine),
            wet.widest.max(axis=0),
        ]
    )
