"""Asking a whole-craft method, which needs no balance but that of the vertical loads."""

import attrs
import numpy as np

from .._model.errors import PluginError, shown
from .._model.hull import Hull
from .._model.values import Array, Number, read_only
from .._plugins.method import Method, wiring_of
from ..hooks import Craft, Forces, Resistance
from ..hooks._limit import Measured
from .balance import gross_load, shaped
from .broken_limit import FEELS_NO_MOMENT, UNIVERSAL
from .inputs import Inputs
from .other_loads import other_loads, roughness_allowance
from .prediction import Prediction
from .solved_point import Reading, given_point, reading

# Each pass cuts the error in the load by drag/lift × the slope of the line: ten times or more.
_MOST_PASSES = 30
_UNBALANCED = 1e-6


def read_craft(method: Method, inputs: Inputs, hull: Hull) -> Reading:
    """`hull` has the particulars of the same points as `inputs`."""
    extension: Number = 0.0
    if (fittings := inputs.fittings) is not None:
        # It knows only the bare hull, so a longer bottom is one more moment that it cannot feel.
        extension = fittings.extension
        allowance = roughness_allowance(inputs, inputs.blank, inputs.blank)
        inputs = inputs._replace(
            length=inputs.length - extension,
            lcg=inputs.lcg - extension,
            roughness_allowance=allowance,
            fittings=fittings._replace(extension=np.zeros_like(extension)),
        )
    load = gross_load(inputs)
    last_load = last_rest = inputs.blank
    for _ in range(_MOST_PASSES):
        craft, answer, forces, trim_deg = _asked(method, inputs, hull, load)
        others = other_loads(inputs, attrs.evolve(craft, trim_deg=trim_deg), forces)
        rest = inputs.load - others.lift
        moving = (abs(rest / load - 1) > 1e-12) & (rest > 0)
        if not moving.any():
            break
        # A secant through the last two passes saves most of the rest.
        slope = np.clip(np.nan_to_num((rest - last_rest) / (load - last_load)), -0.3, 0.3)
        last_load, last_rest = load, rest
        load = np.where(moving, load + (rest - load) / (1 - slope), load)
    # Far outside a method's range, the line may lift more than the weight or never settle.
    unbalanced = abs(rest / craft.load - 1) > _UNBALANCED
    forces = attrs.evolve(forces, lift=np.where(unbalanced, np.nan, forces.lift))
    draft = _at_every_point("draft", answer.draft, load)
    solved = attrs.evolve(craft, trim_deg=trim_deg, draft=draft)
    found = reading(method, inputs, solved, forces, np.nan)
    if inputs.applied is not None:
        unfelt = (abs(others.moment) / load + extension) / inputs.beam
        found.limits.append((FEELS_NO_MOMENT, unfelt, 0.0, 0.0))
    found.limits.extend(_inherited(answer.based_on, load))
    return found


def _at_every_point(name: str, value: Number, like: Array) -> Array:
    return np.full(like.shape, shaped(name, value, like), float)


def _asked(
    method: Method, inputs: Inputs, hull: Hull, load: Array
) -> tuple[Craft, Resistance, Forces, Number]:
    point = attrs.astuple(given_point(inputs._replace(load=read_only(load))), recurse=False)
    craft = Craft(*point, hull=hull, lcg=inputs.lcg, vcg=inputs.vcg)
    answer = wiring_of(method).hooks["resistance"](craft)
    if not isinstance(answer, Resistance):
        raise PluginError(f"returned {shown(answer)} from resistance. Return a Resistance.")
    drag = shaped("drag", answer.drag, load, constant=False)
    forces = Forces(
        lift=np.where(np.isnan(drag), np.nan, load),
        drag=drag,
        wetted_length=answer.wetted_length,
        components=answer.components,
        details=answer.details,
        keel_length=answer.keel_length,
    )
    return craft, answer, forces, _at_every_point("trim_deg", answer.trim_deg, load)


def _inherited(prediction: object, like: Array) -> list[Measured]:
    if prediction is None:
        return []
    if not isinstance(prediction, Prediction) or np.shape(prediction.lift) != like.shape:
        raise PluginError(f"is based on {shown(prediction)}. Give a Prediction of craft.state.")
    limits: list[Measured] = []
    for broken in prediction.broken_limits:
        if broken.limit not in UNIVERSAL:
            values, bounds = np.full((2, len(like)), np.nan)
            values[broken.where], bounds[broken.where] = broken.values, broken.bounds
            limits.append((broken.limit, values, bounds, bounds))
    return limits
