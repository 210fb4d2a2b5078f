"""What a whole-craft method is asked, and what it answers."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType

import attrs

from .._model.constants import G
from .._model.hull import Hull
from .._model.prism import volume_froude
from .._model.state import State
from .._model.values import Array, Number
from .._model.water import Water
from ._forces import Component, Point


@attrs.frozen(eq=False, slots=False, kw_only=True)
class Craft(Point):
    """Bare hulls running free, in SI. The numbers are read-only arrays of one length.

    `load` is the part of the weight that the hull carries; `trim_deg` and `draft` are NaN
    unless a hook's docstring says otherwise. `hull` has every particular that the user gave, and
    None for the others. For `waves` and `stability`, `weight` is this hull's share of the whole
    weight, and so gives its mass: flaps, a wing or a line may carry the rest of it.
    """

    hull: Hull
    lcg: Array
    vcg: Array
    gyradius: Number = math.nan
    weight: Number = math.nan

    @property
    def volume(self) -> Array:
        """The volume displaced at rest, in m³."""
        return self.load / (self.density * G)

    @property
    def volume_froude(self) -> Array:
        """F = V / √(g ∛volume)."""
        return volume_froude(self.speed, self.load, self.density)

    @property
    def state(self) -> State:
        """The same craft for `planing.evaluate`, towed level through the center of gravity."""
        water = Water(density=self.density, viscosity=self.viscosity)
        return State(
            hull=self.hull,
            water=water,
            speed=self.speed,
            load=self.load,
            lcg=self.lcg,
            vcg=self.vcg,
        )


@attrs.frozen(eq=False, slots=False)
class Resistance:
    """A whole-craft method's answer, in N, degrees and meters. What it cannot give stays NaN.

    `details` is as in `Forces`. A method that builds on another passes that one's `Prediction`
    of the craft as `based_on`, and its flags are carried over.
    """

    drag: Array
    trim_deg: Number = math.nan
    wetted_length: Number = math.nan
    components: tuple[Component, ...] = ()
    details: Mapping[str, Number | Callable[[], Number]] = MappingProxyType({})
    draft: Number = math.nan
    keel_length: Number = math.nan
    based_on: object = None
