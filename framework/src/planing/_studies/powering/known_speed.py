"""Matching a boat's thrust to a top speed that it has really made."""

from collections.abc import Callable, Iterator

import attrs
import numpy as np

from ..._estimate.shaft_power import Efficiency
from ..._model.errors import InputError
from ..._model.hull import hull_count
from ..._model.notice import SUSPECT_INPUT, Notice, assumption, warning
from ..._model.prism import volume_froude
from ..._model.rules_of_thumb import (
    FARTHEST_FROM_A_SLOW_KNOWN_SPEED,
    OVER_THE_HUMP_FROUDE,
    POSSIBLE_EFFICIENCIES,
)
from ..._model.state import State
from ..._model.values import Number
from ..._plugins.registry import drive as find_drive
from .powering import KnownSpeed, Powering
from .propulsor import Propulsor


def with_known_speed(
    powering: Powering, known: KnownSpeed, drag_of: Callable[[State], Number]
) -> Powering:
    """With the one factor on its thrust that reproduces the known speed."""
    state = powering.state
    load = state.load if known.load is None else known.load
    power = powering.power if known.power is None else known.power
    drag = drag_of(attrs.evolve(state, speed=known.speed, load=load))
    if powering.efficiency is None:
        then = Propulsor.of(find_drive(powering.drive, power=power), state, 1.0)
        running = then.full_throttle(known.speed, known.speed)
        thrust, delivered = running.thrust, running.shaft_power
    else:
        thrust, delivered = power / known.speed, power
    notices = [each for each in powering.notices if each.kind not in ("calibration", "efficiency")]

    # One speed was made by one boat. Fitted to each of several, it would hide their differences.
    is_one_speed = np.broadcast(known.speed, known.power, known.load).size == 1
    if is_one_speed and (np.unique(drag).size > 1 or np.unique(thrust).size > 1):
        each = np.broadcast_arrays(drag, thrust, delivered, load, power)
        drag, thrust, delivered, load, power = (values.flat[0] for values in each)
        notices.append(
            assumption("known_boat", "The known speed is that of the first boat listed.")
        )
    _require_a_balance(drag, thrust)
    notices += _implausible(drag * known.speed / delivered, held_back=delivered < 0.99 * power)

    has_planed = _froude(known.speed, load, state) > OVER_THE_HUMP_FROUDE
    planes_still = has_planed & (powering.power >= power) & (state.load <= load)
    powering = attrs.evolve(
        powering,
        known=known,
        least_hump_margin=np.where(planes_still, -np.inf, powering.least_hump_margin),
        notices=tuple(notices),
    )
    if powering.efficiency is not None:
        return attrs.evolve(powering, efficiency=Efficiency(drag / thrust, assumed=False))
    assert powering.propulsor is not None
    return attrs.evolve(powering, propulsor=attrs.evolve(powering.propulsor, factor=drag / thrust))


def carried_too_far(powering: Powering, top_speed: Number) -> Iterator[Notice]:
    if (known := powering.known) is None:
        return
    load = powering.state.load if known.load is None else known.load
    off_the_plane = _froude(known.speed, load, powering.state) < OVER_THE_HUMP_FROUDE
    yield warning(
        "known_speed_too_slow",
        "The known speed is below planing, and says little of this one. Leave it out.",
        off_the_plane & (top_speed > FARTHEST_FROM_A_SLOW_KNOWN_SPEED * known.speed),
    )


def _froude(speed: Number, load: Number, state: State) -> Number:
    return volume_froude(speed, load / hull_count(state.hull), state.water.density)


def _require_a_balance(drag: Number, thrust: Number) -> None:
    if np.isnan(drag).any():
        raise InputError(
            "No method gives a drag at the known speed.",
            field="known_speed",
            remedy="Check it, and the known weight.",
        )
    if np.any(thrust <= 0):
        raise InputError(
            "The propeller cannot reach the known speed at the engine's rpm.",
            field="known_speed",
            remedy="Check its pitch, the gear ratio and the rated rpm.",
        )


def _implausible(efficiency: Number, held_back: Number) -> Iterator[Notice]:
    """An engine is `held_back` where its propeller does not take all its power."""
    least, most = POSSIBLE_EFFICIENCIES
    if np.any(high := efficiency > most):
        question = "Is it in other units, or was the boat lighter?"
        if np.any(high & held_back):
            question = "Are the pitch, the gear ratio and the rated rpm right?"
        text = (
            f"Check the known speed: it implies an efficiency of {np.max(efficiency):.2f}, which "
            f"is impossible. {question}"
        )
        yield warning(SUSPECT_INPUT, text, high)
    if np.any(low := efficiency < least):
        text = (
            f"Check the known speed: it implies an efficiency of only {np.min(efficiency):.2f}. "
            "Was the throttle open, the bottom clean and the propeller right?"
        )
        yield warning(SUSPECT_INPUT, text, low)
