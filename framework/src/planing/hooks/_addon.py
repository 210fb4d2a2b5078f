"""What an add-on is asked, and what it answers."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

import attrs

from .._model.afterbody import Afterbody, step_section
from .._model.lines import Station
from .._model.values import Array, Number, Value
from ._forces import Component, Point


@attrs.frozen(eq=False, slots=False, kw_only=True)
class Running(Point):
    """One hull at a trial attitude, in SI. The numbers are read-only arrays of one length.

    `load` is the weight that the hull and its add-ons carry together. `hull_drag` and
    `wetted_length` are the method's for the bare hull; where it gives no wetted length, a rough
    one stands in. `draft`, `length` and the center of gravity are NaN where they are not known.

    An add-on that `needs` the hull's `afterbody` is given it, with arrays for its numbers too.
    """

    hull_drag: Array
    wetted_length: Array
    lcg: Array
    vcg: Array
    afterbody: Afterbody | None = None

    @property
    def step(self) -> Station:
        """The section at the step or transom: its keel's height, half-beam and dead rise."""
        return step_section(self.beam, self.deadrise, self.lines)


@attrs.frozen(eq=False, slots=False)
class AddedForce(Value):
    """A force in N, up and aft, and a further bow-up `moment` in N m.

    It acts `forward` of the step and `up` from the keel, in meters. A coordinate left out is the
    center of gravity's; or for an afterbody's, the step's. `details` is as in `Forces`, and so are
    an afterbody's `components`.
    """

    lift: Number = 0.0
    drag: Number = 0.0
    forward: Number = None
    up: Number = None
    moment: Number = 0.0
    details: Mapping[str, Number | Callable[[], Number]] = MappingProxyType({})
    components: tuple[Component, ...] = ()
