"""Some powered craft, flattened, as the search for their top speeds needs them.

`craft` is always an array of places among them, with a `speed` for each.
"""

import attrs
import numpy as np

from ..._comparison.notices import SteadyRun, steady_notices
from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import Efficiency
from ..._model.display import Units
from ..._model.hull import hull_count
from ..._model.notice import Notice
from ..._model.prism import volume_froude
from ..._model.rules_of_thumb import OVER_THE_HUMP_FROUDE
from ..._model.state import State, at_points, is_free_running_boat
from ..._model.values import Array, Indices, Number, Value, arguments
from .power_balance import TRIAL_FROUDES, Drag, Search, search
from .powering import Engine, Powering, powering_of
from .propulsor import shape_with


@attrs.frozen(eq=False)
class PoweredCraft(Value):
    """`state` has the results' shape. `unit_speed` is each craft's at volume Froude number 1."""

    state: State
    powering: Powering
    unit_speed: Array
    estimator: Estimator

    def at(self, craft: Indices, speed: Array) -> State:
        return attrs.evolve(at_points(self.state, craft), speed=speed)

    def all_at(self, speed: Array) -> State:
        """Every craft, in the results' shape. One that has no speed is put at its `unit_speed`."""
        known = np.where(np.isnan(speed), TRIAL_FROUDES[0] * self.unit_speed, speed)
        return attrs.evolve(self.state, speed=known.reshape(self.state.shape))

    def estimate(self, state: State) -> Estimate:
        """Only a boat has a drag of its own for low speeds. Others make do with the methods'."""
        return self.estimator.estimate(state, at_any_speed=not is_free_running_boat(state))

    def some(self, craft: Indices) -> "PoweredCraft":
        """Those at some places, in a flat list."""
        state = self.at(craft, np.ones(len(craft)))
        return PoweredCraft(state, self.powering_of(craft), self.unit_speed[craft], self.estimator)

    def with_factor(self, factor: Number) -> "PoweredCraft":
        """On its thrust. Without a drive to set that, the factor is its efficiency."""
        powering = self.powering
        if powering.efficiency is not None:
            powering = attrs.evolve(powering, efficiency=Efficiency(factor, assumed=False))
        else:
            assert powering.propulsor is not None
            propulsor = attrs.evolve(powering.propulsor, factor=factor)
            powering = attrs.evolve(powering, propulsor=propulsor)
        return attrs.evolve(self, powering=powering)

    def powering_of(self, craft: Indices) -> Powering:
        return self.powering.of_some(craft, self.state.shape)

    def drag(self, craft: Indices, speed: Array) -> Array:
        """The estimate of the total drag, in N."""
        return np.asarray(self.estimate(self.at(craft, speed)).total_drag)

    def notices(self, estimate: Estimate, units: Units, among: Number) -> list[Notice]:
        """Those of a comparison at the points `among`, without the methods that have no say."""
        return steady_notices(SteadyRun.by(self.estimator, estimate, among), self.estimator, units)

    @np.errstate(all="ignore")
    def search(self, drag: Drag, copies: int = 1) -> Search:
        """Where this drag meets the thrust.

        With several `copies` of the craft, one after another, `drag` may treat each differently.
        """

        def ratio(places: Indices, speed: Array) -> Array:
            craft = places % len(self.unit_speed)
            thrust = self.powering_of(craft).thrust_at_top_speed(speed)
            return np.asarray(drag(places, speed) / np.maximum(thrust, 1e-9))

        unit_speed = np.tile(self.unit_speed, copies)
        return search(ratio, unit_speed, off_the_plane_too=is_free_running_boat(self.state))


def as_described(state: State, engine: Engine, estimator: Estimator) -> PoweredCraft:
    """With the drive installed, but not yet matched to any known speed."""
    powering = powering_of(attrs.evolve(state, speed=1.0), engine)
    numbers = {"power": powering.power}
    if powering.efficiency is not None:
        numbers["efficiency"] = powering.efficiency.value
    if (known := engine.known) is not None:
        numbers |= {f"known {name}": value for name, value in arguments(known).items()}
    shape = shape_with(powering.state, powering.drive, **numbers)
    state = attrs.evolve(powering.state, speed=np.ones(shape))
    load = state.load / hull_count(state.hull)
    unit_speed = 1 / np.ravel(volume_froude(state.speed, load, state.water.density))
    return _without_broken_methods(PoweredCraft(state, powering, unit_speed, estimator))


def _without_broken_methods(powered: PoweredCraft) -> PoweredCraft:
    if not len(powered.unit_speed):
        return powered
    planing = powered.at(np.arange(1), OVER_THE_HUMP_FROUDE * powered.unit_speed[:1])
    return attrs.evolve(powered, estimator=powered.estimator.without_broken_methods(planing))
