"""How a seaplane with an afterbody would run at each of many speeds and trims, by the estimate."""

from typing import NamedTuple

import numpy as np

from ..._comparison.afterbody import afterbody_at
from ..._comparison.porpoising import porpoising_margin
from ..._estimate.estimator import Estimator, sound_estimate
from ..._model.state import State
from ..._model.values import Array, Number
from .aircraft import Seaplane

# Of the weight. It keeps the hull in the water at a trim at which the wing would lift it off.
_LEAST_LOAD = 0.002


class Attitudes(NamedTuple):
    """A row for each speed, along which the trim rises. Forces are for the whole craft.

    Attributes:
        moment: of all but the elevator about the center of gravity, bow up, in N m.
        spare_thrust: what is left to accelerate it, in N.
        stern_clearance: the sternpost's height over the wake, in m.
        porpoising_deg: the lower limit at this load.
    """

    trim_deg: Array
    moment: Array
    water_drag: Array
    spare_thrust: Array
    stern_clearance: Array
    porpoising_deg: Array

    def joined(self, other: "Attitudes") -> "Attitudes":
        both = [np.hstack(pair) for pair in zip(self, other, strict=True)]
        order = both[0].argsort(axis=1)
        return Attitudes._make(np.take_along_axis(each, order, axis=1) for each in both)

    def at(self, values: Array, trim_deg: Array) -> Array:
        """One of its own columns, at a trim for each speed."""
        rows = zip(trim_deg, self.trim_deg, values, strict=True)
        return np.array([np.interp(*row) for row in rows])

    def where_it_falls_to_zero(self, values: Array) -> Array:
        """The lowest such trim at each speed; NaN if there is none."""
        each = np.arange(len(values))
        falls = (values[:, :-1] > 0) & (values[:, 1:] <= 0)
        before = falls.argmax(axis=1)
        above, below = values[each, before], values[each, before + 1]
        low, high = self.trim_deg[each, before], self.trim_deg[each, before + 1]
        with np.errstate(all="ignore"):
            crossing = low + (high - low) * above / (above - below)
        return np.where(falls.any(axis=1), crossing, np.nan)

    def balance(self, elevator: Number = 0.0) -> Array:
        """Its trim under this further moment; or the end of the table to which it is driven."""
        moment = self.moment + elevator
        trims = np.where(np.isfinite(moment), self.trim_deg, np.nan)
        lowest, highest = np.fmin.reduce(trims, axis=1), np.fmax.reduce(trims, axis=1)
        end = np.where((moment > 0).any(axis=1), highest, lowest)
        found = self.where_it_falls_to_zero(moment)
        return np.where(np.isnan(found), end, found)


def on_the_water(craft: Seaplane, speed: Array, thrust: Array, trim_deg: Array) -> State:
    """One float, with its share of what the wing and the thrust leave of the weight."""
    lifted = craft.wing_lift(speed, trim_deg) + thrust * np.sin(craft.thrust_tilt(trim_deg))
    load = np.maximum(craft.weight - lifted, _LEAST_LOAD * craft.weight) / craft.floats
    return State(hull=craft.hull, water=craft.water, speed=speed, trim_deg=trim_deg, load=load)


def attitudes(craft: Seaplane, speeds: Array, trim_deg: Array, estimator: Estimator) -> Attitudes:
    """`trim_deg` has a row for each speed."""
    speed, thrust = speeds[:, None], craft.thrust_at(speeds)[:, None]
    running = sound_estimate(estimator, on_the_water(craft, speed, thrust, trim_deg))
    sin, cos = np.sin(np.radians(trim_deg)), np.cos(np.radians(trim_deg))
    ahead, above = craft.lcg * cos - craft.vcg * sin, craft.lcg * sin + craft.vcg * cos
    of_the_water = running.moment - running.lift * ahead - running.drag * above
    water_drag = craft.floats * running.drag
    forward = thrust * np.cos(craft.thrust_tilt(trim_deg))
    margin = porpoising_margin(running, {})
    return Attitudes(
        trim_deg=trim_deg,
        moment=craft.floats * of_the_water + craft.applied_moment(speed, thrust, trim_deg),
        water_drag=water_drag,
        spare_thrust=forward - craft.air_drag_at(speed, trim_deg) - water_drag,
        stern_clearance=afterbody_at(running).stern_clearance,
        porpoising_deg=np.full_like(trim_deg, np.nan)
        if margin is None
        else margin.critical_trim_deg,
    )
