"""Some powered craft, flattened, as the search for their top speeds needs them.

`craft` is always an array of places among them, with a `speed` for each.
"""

import attrs
import numpy as np

from .._comparison.bridge import can_be_bridged
from .._comparison.comparison import Comparison
from .._comparison.estimate import Estimate, prediction_by
from .._comparison.nearness import LEAST_FROUDE
from .._comparison.notices import SteadyRun, steady_notices
from .._comparison.panel import panel_of
from .._comparison.porpoising import stabilities
from .._comparison.record_store import ships_with_planing
from .._comparison.usual_lcg import with_usual_trim
from .._model.display import Units
from .._model.errors import InputError
from .._model.hull import hull_count
from .._model.notice import Notice
from .._model.prism import volume_froude
from .._model.state import State, at_points
from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Number, Value, arguments
from .._plugins.drive import Drive
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each, select
from .._solver.evaluate import evaluate
from .known_speed import with_known_speed
from .power_balance import PLANING_FROUDE, TRIAL_FROUDES, Drag, Search, search
from .powering import KnownSpeed, Powering, powering_of
from .propulsor import shape_with


@attrs.frozen(eq=False)
class Fleet(Value):
    """`state` has the results' shape. `unit_speed` is each craft's at volume Froude number 1."""

    state: State
    powering: Powering
    unit_speed: Array
    methods: dict[str, Method]
    faults: dict[str, str]
    runs: TankTable | None
    correction: bool

    def at(self, craft: Indices, speed: Array) -> State:
        return with_usual_trim(attrs.evolve(at_points(self.state, craft), speed=speed))

    def all_at(self, speed: Array) -> State:
        """Every craft, in the results' shape. One that has no speed is put at its `unit_speed`."""
        known = np.where(np.isnan(speed), TRIAL_FROUDES[0] * self.unit_speed, speed)
        return with_usual_trim(attrs.evolve(self.state, speed=known.reshape(self.state.shape)))

    def estimate(self, state: State) -> Estimate:
        least_froude = LEAST_FROUDE if can_be_bridged(state) else 0
        return Estimate(state, {}, panel_of(self.methods, self.runs), least_froude, self.correction)

    def compared(self, state: State) -> Comparison:
        predictions = {label: evaluate(method, state) for label, method in self.methods.items()}
        return Comparison(state, predictions, dict(self.faults), {}, self.runs, self.correction)

    def powering_of(self, craft: Indices) -> Powering:
        return self.powering.of_some(craft, self.state.shape)

    def drag(self, craft: Indices, speed: Array) -> Array:
        """The estimate of the total drag, in N."""
        return np.asarray(self.estimate(self.at(craft, speed)).total_drag)

    def notices(self, estimate: Estimate, units: Units, among: Number) -> list[Notice]:
        """Those of a comparison at the points `among`, without the methods that have no say."""
        weights, faults = estimate.weights("drag"), dict(self.faults)
        predictions = {
            label: prediction_by(label, method, estimate)
            for label, method in self.methods.items()
            if np.any(weights[label] > 0)
            or method.implements("porpoising")
            or method.implements("stability")
        }
        run = SteadyRun.of(estimate, predictions, stabilities(predictions, faults), faults, among)
        return steady_notices(run, self.methods, faults, self.runs, units)

    @np.errstate(all="ignore")
    def search(self, drag: Drag, copies: int = 1) -> Search:
        """Where this drag meets the thrust.

        With several `copies` of the fleet, one after another, `drag` may treat each differently.
        """

        def ratio(places: Indices, speed: Array) -> Array:
            craft = places % len(self.unit_speed)
            thrust = self.powering_of(craft).thrust_at_top_speed(speed)
            return np.asarray(drag(places, speed) / np.maximum(thrust, 1e-9))

        unit_speed = np.tile(self.unit_speed, copies)
        return search(ratio, unit_speed, off_the_plane_too=can_be_bridged(self.state))


def fleet_of(
    state: State,
    *,
    power: object = None,
    efficiency: object = None,
    drive: Drive | None = None,
    known_speed: object = None,
    known_power: object = None,
    known_load: object = None,
    methods: Selection = None,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Fleet:
    """From the arguments of `top_speed`."""
    if efficiency is not None and known_speed is not None:
        raise InputError("A known speed sets the efficiency.", remedy="Give one or the other.")
    powering = powering_of(attrs.evolve(state, speed=1.0), power, efficiency, drive)
    known = KnownSpeed.checked(known_speed, known_power, known_load)
    numbers = {"power": powering.power}
    if powering.efficiency is not None:
        numbers["efficiency"] = powering.efficiency.value
    if known is not None:
        numbers |= {f"known {name}": value for name, value in arguments(known).items()}
    shape = shape_with(powering.state, powering.drive, **numbers)
    state = attrs.evolve(powering.state, speed=np.ones(shape))
    load = state.load / hull_count(state.hull)
    unit_speed = 1 / np.ravel(volume_froude(state.speed, load, state.water.density))
    selected, faults = select(methods)
    fleet = Fleet(state, powering, unit_speed, selected, faults, runs, correction)
    fleet = _without_broken_methods(fleet, methods)
    if known is None:
        return fleet
    powering = with_known_speed(
        powering, known, lambda then: fleet.estimate(with_usual_trim(then)).total_drag
    )
    return attrs.evolve(fleet, powering=powering)


def _without_broken_methods(fleet: Fleet, selection: Selection) -> Fleet:
    """As in a comparison, a broken method is left out, unless it is the only one."""
    # Methods of planing's own are sound, and trying them would cost a tenth of a search.
    if all(map(ships_with_planing, fleet.methods.values())) or not len(fleet.unit_speed):
        return fleet
    planing = fleet.at(np.arange(1), PLANING_FROUDE * fleet.unit_speed[:1])
    methods, faults = run_each(selection, lambda _, method: evaluate(method, planing).method)
    return attrs.evolve(fleet, methods=methods, faults=faults)
