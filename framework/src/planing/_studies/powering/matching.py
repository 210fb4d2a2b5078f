"""Settling a craft's drive before any top speed is sought."""

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.errors import InputError
from ..._model.notice import assumption
from ..._model.state import State, require_no_step
from .calm_water import in_calm_water
from .known_speed import with_known_speed
from .powered_craft import PoweredCraft, as_described
from .powering import Engine


@np.errstate(all="ignore")
def powered_craft(state: State, engine: Engine, estimator: Estimator) -> PoweredCraft:
    """With the drive installed, matched to any known speed, and sized for calm water."""
    require_no_step(state)
    if state.condition == "captive":
        raise InputError(
            "A captive hull has no top speed.", field="draft", remedy="Give a load, lcg and vcg."
        )
    if engine.efficiency is not None and engine.known_speed is not None:
        raise InputError(
            "A known speed sets the efficiency.",
            field="efficiency",
            remedy="Give one or the other.",
        )
    if (known := engine.known) is None:
        powered = as_described(state, engine, estimator)
    else:
        powered = with_known_speed(state, engine, known, estimator)
    return _sized_for_calm_water(powered)


def _sized_for_calm_water(powered: PoweredCraft) -> PoweredCraft:
    """A boat meets the waves and the wind with the propeller that it has."""
    powering, calm = powered.powering, in_calm_water(powered.state)
    if calm is powered.state or powering.propulsor is None or powering.efficiency is not None:
        return powered
    if powering.parts_given:
        return powered
    in_calm = attrs.evolve(powered, state=calm)
    design_speed = in_calm.search(in_calm.drag).top_speed.reshape(calm.shape)
    note = assumption("sized_for_calm", "A drive that is sized for calm water and still air.")
    powering = attrs.evolve(
        powering,
        propulsor=attrs.evolve(powering.propulsor, design_speed=design_speed),
        notices=(*powering.notices, note),
    )
    return attrs.evolve(powered, powering=powering)
