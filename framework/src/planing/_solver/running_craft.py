"""A craft at a solved attitude, for the hooks that go on from there."""

from typing import Any

import attrs
import numpy as np

from .._model.values import Indices
from ..hooks import Craft
from .inputs import flat_hull, flat_inputs, take
from .other_loads import roughness_allowance
from .solved_point import given_point

_USUAL_GYRADIUS = 0.25  # of the length
# For a hull held at a trim, or one of no stated length. The motions depend little on the vcg.
_USUAL_VCG, _USUAL_LENGTH = 0.25, 5.0  # in beams


def running_craft(running: Any, points: Indices) -> Craft:
    """One bare hull, towed level, that runs as a prediction or an estimate does at these points.

    Other loads are stood in for by the weight and lcg that give the same attitude.
    """
    state = running.state
    inputs = take(flat_inputs(state), points)
    hulls, extension = (
        (inputs.fittings.hulls, inputs.fittings.extension) if inputs.fittings else (1, 0)
    )
    lift, drag, moment = (
        np.ravel(getattr(running, n))[points] / hulls for n in ("lift", "drag", "moment")
    )
    trim_deg = np.ravel(running.trim_deg)[points]
    sin, cos = np.sin(np.radians(trim_deg)), np.cos(np.radians(trim_deg))
    vcg = np.where(np.isnan(inputs.vcg), _USUAL_VCG * inputs.beam, inputs.vcg)
    lcg = (moment + vcg * (lift * sin - drag * cos)) / (lift * cos + drag * sin) + extension
    draft = np.ravel(running.draft)[points] + extension * sin
    if inputs.fittings is not None:
        inputs = inputs._replace(roughness_allowance=roughness_allowance(inputs, draft, trim_deg))
    point = given_point(inputs._replace(trim_deg=trim_deg, draft=draft, load=lift))
    length = np.where(
        np.isnan(inputs.length), _USUAL_LENGTH * inputs.beam, inputs.length - extension
    )
    given = state.gyradius
    return Craft(
        *attrs.astuple(point, recurse=False),
        hull=flat_hull(state)(points),
        lcg=np.where(np.isnan(lcg), inputs.lcg, lcg),
        vcg=vcg,
        weight=np.where(np.isnan(inputs.load), lift, inputs.load),
        gyradius=_USUAL_GYRADIUS * length
        if given is None
        else np.broadcast_to(given, state.shape).flat[points],
    )
