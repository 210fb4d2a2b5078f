"""A craft at a solved attitude, for the hooks that go on from there."""

from typing import Protocol

import attrs
import numpy as np

from .._model.rules_of_thumb import USUAL_GYRADIUS, USUAL_LENGTH, USUAL_VCG
from .._model.state import State
from .._model.values import Array, Indices, Number
from ..hooks import Craft
from .inputs import flat_hull, flat_inputs, take
from .other_loads import roughness_allowance
from .solved_point import given_point


class Attitude(Protocol):
    """How a hull runs, by a prediction or by an estimate."""

    @property
    def state(self) -> State: ...
    @property
    def lift(self) -> Number: ...
    @property
    def drag(self) -> Number: ...
    @property
    def moment(self) -> Number: ...
    @property
    def trim_deg(self) -> Number: ...
    @property
    def draft(self) -> Number: ...


def balancing_lcg(
    lift: Number, drag: Number, moment: Number, trim_deg: Number, vcg: Number
) -> Number:
    """Where the weight must be for a hull with these forces to run free, towed level."""
    sin, cos = np.sin(np.radians(trim_deg)), np.cos(np.radians(trim_deg))
    return (moment + vcg * (lift * sin - drag * cos)) / (lift * cos + drag * sin)


def running_craft(running: Attitude, points: Indices) -> Craft:
    """One bare hull, towed level, that runs as a prediction or an estimate does at these points.

    Other loads are stood in for by the weight and lcg that give the same attitude.
    """
    state = running.state
    inputs = take(flat_inputs(state), points)
    hulls, extension = 1.0, 0.0
    if inputs.fittings is not None:
        hulls, extension = inputs.fittings.hulls, inputs.fittings.extension

    def at_points(values: Number) -> Array:
        return np.broadcast_to(values, state.shape).flat[points]

    lift, drag = at_points(running.lift) / hulls, at_points(running.drag) / hulls
    moment, trim_deg = at_points(running.moment) / hulls, at_points(running.trim_deg)
    vcg = np.where(np.isnan(inputs.vcg), USUAL_VCG * inputs.beam, inputs.vcg)
    lcg = balancing_lcg(lift, drag, moment, trim_deg, vcg) + extension
    draft = at_points(running.draft) + extension * np.sin(np.radians(trim_deg))
    if inputs.fittings is not None:
        inputs = inputs._replace(roughness_allowance=roughness_allowance(inputs, draft, trim_deg))

    if state.gyradius is not None:
        gyradius = at_points(state.gyradius)
    elif state.hull.length is not None:
        gyradius = USUAL_GYRADIUS * at_points(state.hull.length)
    else:
        gyradius = USUAL_GYRADIUS * USUAL_LENGTH * inputs.beam
    point = given_point(inputs._replace(trim_deg=trim_deg, draft=draft, load=lift))
    return Craft(
        *attrs.astuple(point, recurse=False),
        hull=flat_hull(state)(points),
        lcg=np.where(np.isnan(lcg), inputs.lcg, lcg),
        vcg=vcg,
        weight=lift if state.load is None else at_points(state.load) / hulls,
        gyradius=gyradius,
    )
