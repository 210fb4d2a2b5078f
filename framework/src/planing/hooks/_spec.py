"""The hook specification."""

from collections.abc import Callable, Mapping, Sequence

import pluggy

from .._model.hull import Hull
from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Array, Number
from ._addon import AddedForce, Running
from ._craft import Craft, Resistance
from ._criterion import Check, Loading
from ._description import Description
from ._drive import Calibration, Inflow, Installation, MatchedRun, Propulsion
from ._dynamics import Pose, PoseForces
from ._forces import Forces, Point
from ._limit import Limit
from ._optional import Impact, Porpoising, Reduction
from ._seaway import Motions, Sea, Stability

hookspec = pluggy.HookspecMarker("planing")
hookimpl = pluggy.HookimplMarker("planing")


class PlaningMethod:
    """The hooks of a method. Implement them on a class of your own; do not inherit from this.

    `description` and `validity_range` are required, with `forces` for a force method,
    `resistance` for a whole-craft method, `added_force` for an add-on, `full_throttle` and
    `part_throttle` for a drive, or `assess` for a criterion. A hook may leave out arguments that
    it does not use.
    """

    @hookspec
    def description(self) -> Description:
        """The method's name, version, citation and provenance."""
        raise NotImplementedError

    @hookspec
    def validity_range(self) -> Sequence[Limit]:
        """Its limits."""
        raise NotImplementedError

    @hookspec
    def forces(self, point: Point) -> Forces:
        """Lift and drag at `point`. The solver also calls this far outside the range."""
        raise NotImplementedError

    @hookspec
    def moment(self, point: Point, forces: Forces) -> Array:
        """The moment in N m about the keel at the step, bow-up positive. Free trim needs it."""
        raise NotImplementedError

    @hookspec
    def resistance(self, craft: Craft) -> Resistance:
        """The drag, and perhaps the trim, of a free-running craft straight from its particulars."""
        raise NotImplementedError

    @hookspec
    def added_force(self, running: Running) -> AddedForce:
        """A further force on the hull. The solver also calls this far outside the range."""
        raise NotImplementedError

    @hookspec
    def fit(self, hull: Hull) -> Number:
        """How far an add-on lengthens the bottom aft, in m. Raise `InputError` if it cannot fit."""
        raise NotImplementedError

    @hookspec
    def full_throttle(self, inflow: Inflow) -> Propulsion:
        """The most that a drive gives. Its parameter `power` is that of all its engines, in W."""
        raise NotImplementedError

    @hookspec
    def part_throttle(self, inflow: Inflow, thrust: Number) -> Propulsion:
        """What a `thrust` in N costs. Go on smoothly past full throttle."""
        raise NotImplementedError

    @hookspec
    def installation(self, state: State) -> Installation:
        """The drive's appendages and thrust line on this boat; `InputError` if it cannot fit."""
        raise NotImplementedError

    @hookspec
    def calibration(self, state: State) -> Calibration:
        """The drive's record on real boats like this one."""
        raise NotImplementedError

    @hookspec
    def matched_to_run(self, inflow: Inflow, rpm: Number, thrust: Number) -> MatchedRun:
        """For a known top speed. `rpm` may be None; `thrust` is what such a boat usually needs."""
        raise NotImplementedError

    @hookspec
    def assess(self, loading: Loading) -> Sequence[Check]:
        """A criterion's checks of these craft. For a kind of craft that it is not for, none."""
        raise NotImplementedError

    @hookspec
    def landing_load_factor(self, loading: Loading) -> Number:
        """A rule's load factor for a seaplane's step landing, to stand beside `landing`'s own."""
        raise NotImplementedError

    @hookspec
    def reduce_tank(self) -> Reduction:
        """The method's tank runs as curves and tables, for `planing tank reduce`."""
        raise NotImplementedError

    @hookspec
    def convert_tank(
        self, tank: TankTable, schedule: Callable[[Array], Array] | None, scale: float
    ) -> TankTable:
        """The runs carried to another size, then to another load against speed."""
        raise NotImplementedError

    @hookspec
    def impact(self, point: Point) -> Mapping[str, Impact]:
        """Added mass for a step landing, for each named set of coefficients on offer."""
        raise NotImplementedError

    @hookspec
    def porpoising(self, point: Point) -> Porpoising:
        """The porpoising limit at the point's speed and `load`."""
        raise NotImplementedError

    @hookspec
    def stability(self, craft: Craft) -> Stability:
        """The oscillation about the method's own balance, which is the craft's trim and draft."""
        raise NotImplementedError

    @hookspec
    def dynamics(self, point: Point) -> Callable[[Pose], PoseForces]:
        """A function that gives finite and continuous forces at any pose of this hull.

        The point has the hull, with a length, and the water; its speed and attitude are NaN.
        An afterbody's plugin is given a `Running`. Work out here all that no pose changes.
        """
        raise NotImplementedError

    @hookspec
    def waves(self, craft: Craft, sea: Sea) -> Motions | None:
        """The motions in head seas; None for a kind of sea that it does not offer.

        The craft's trim and draft are those in calm water: a method's own, and for an add-on
        the estimate's.
        """
        raise NotImplementedError
