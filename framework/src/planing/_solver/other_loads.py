"""The loads on a hull besides its weight and the method's forces: a line, the air and add-ons."""

from typing import NamedTuple

import numpy as np

from .._model.afterbody import Afterbody
from .._model.constants import DEGREE
from .._model.prism import wetted_planform
from .._model.rules_of_thumb import USUAL_RUNNING_TRIM_DEG, USUAL_WETTED_BEAMS
from .._model.values import Number
from ..hooks import AddedForce, Forces, Point, Running
from ..physics import townsin
from .fittings import Fitted, added_forces
from .inputs import Inputs


class OtherLoads(NamedTuple):
    """Their lift, and their bow-up moment about the center of gravity over cos(trim)."""

    lift: Number
    moment: Number
    added: list[tuple[Fitted, AddedForce]]
    running: Running | None = None


NO_OTHERS = OtherLoads(0.0, 0.0, [])


def other_loads(
    inputs: Inputs, point: Point, forces: Forces, *, itemized: bool = False
) -> OtherLoads:
    """Unless they are to be `itemized`, add-ons that cannot affect the balance are skipped."""
    applied, fittings = inputs.applied, inputs.fittings
    if applied is None:
        return NO_OTHERS
    trim_deg = np.where(np.isnan(point.trim_deg), USUAL_RUNNING_TRIM_DEG, point.trim_deg)[()]
    tan = np.tan(trim_deg * DEGREE)

    def moment_of(lift: Number, drag: Number, forward: Number, up: Number) -> Number:
        return lift * (forward - up * tan) + drag * (forward * tan + up)

    lift, drag = 0.0, applied.air_drag
    moment = moment_of(0.0, applied.air_drag, applied.air_forward, applied.air_up)
    added, running = [], None
    addons = () if fittings is None else fittings.addons
    if fittings is not None and fittings.towed_level and not itemized:
        addons = tuple(each for each in addons if not each.addon.drag_only)
    if addons:
        running = running_hull(inputs, point, forces, trim_deg)
        added = list(added_forces(addons, running))
        for _, each in added:
            forward = 0.0 if each.forward is None else each.forward - running.lcg
            up = 0.0 if each.up is None else each.up - running.vcg
            lift, drag = lift + each.lift, drag + each.drag
            moment = moment + moment_of(each.lift, each.drag, forward, up)
            moment = moment + each.moment * (1 + tan * tan) ** 0.5
    pull = forces.drag + drag
    slope = np.tan((applied.line_angle_deg + applied.line_follows_trim * trim_deg) * DEGREE)
    # A level line lifts nothing, even where the method knows no drag.
    line_lift = np.where(slope == 0, 0.0, slope * pull) - applied.down_pull
    moment = moment + moment_of(line_lift, -pull, applied.line_forward, applied.line_up)
    return OtherLoads(lift + line_lift, moment, added, running)


def running_hull(
    inputs: Inputs,
    point: Point,
    forces: Forces,
    trim_deg: Number,
    afterbody: Afterbody | None = None,
) -> Running:
    """The hull as its owner measures it, from the transom and not from the end of a flap."""
    assert inputs.fittings is not None
    extension, wetted_length = inputs.fittings.extension, forces.wetted_length
    if np.isnan(wetted_length).any():
        wetted_length = np.where(
            np.isnan(wetted_length), rough_wetted_length(inputs), wetted_length
        )
    draft = point.draft - extension * np.sin(trim_deg * DEGREE) if extension.any() else point.draft
    return Running(
        point.beam, point.deadrise_deg, point.roughness_allowance, point.density, point.viscosity,
        point.speed, trim_deg, draft, inputs.load, inputs.length - extension, inputs.lines,
        hull_drag=forces.drag, wetted_length=wetted_length,
        lcg=inputs.lcg - extension, vcg=inputs.vcg, afterbody=afterbody,
    )  # fmt: skip


def rough_wetted_length(inputs: Inputs) -> Number:
    """With the pressure's resultant under the center of gravity, at 0.7 of the wetted length."""
    return np.where(inputs.lcg > 0, inputs.lcg / 0.7, USUAL_WETTED_BEAMS * inputs.beam)


def roughness_allowance(inputs: Inputs, draft: Number, trim_deg: Number) -> Number:
    """The hull's own allowance, or Townsin's for its roughness height."""
    assert inputs.fittings is not None
    height = inputs.fittings.roughness_height
    if np.isnan(height[:1]).all():
        return inputs.roughness_allowance
    trim, deadrise = trim_deg * DEGREE, inputs.deadrise_deg * DEGREE
    length = wetted_planform(draft / np.sin(trim), inputs.beam, trim, deadrise)[0]
    length = np.where(np.isnan(length), rough_wetted_length(inputs), length) + 1e-9
    return townsin(height, length, inputs.speed * length / inputs.viscosity)
