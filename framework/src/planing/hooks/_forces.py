"""What a method is asked, and what it answers."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Literal, TypeAlias

import attrs

from .._model.constants import DEGREE, G
from .._model.lines import Lines
from .._model.values import Array, Number, Value

Kind: TypeAlias = Literal["hydrostatic", "hydrodynamic", "friction"]
KINDS: tuple[Kind, ...] = ("hydrostatic", "hydrodynamic", "friction")


# These three are built for every evaluation, and a frozen class is built faster without slots.
@attrs.frozen(eq=False, slots=False)
class Point:
    """The states at which a method is evaluated, in SI.

    The fields are read-only arrays of one length, or numpy scalars for a lone state. A method
    reads `draft` or `load`, whichever its description names; the other is NaN. `length` is NaN
    too, unless the user gave one. All the points share any `lines`; a `length` beyond theirs is
    bottom that an add-on has added aft.
    """

    beam: Array
    deadrise_deg: Array
    roughness_allowance: Array
    density: Array
    viscosity: Array
    speed: Array
    trim_deg: Array
    draft: Array
    load: Array
    length: Number = math.nan
    lines: Lines | None = None

    @property
    def trim(self) -> Array:
        """Trim in radians."""
        return self.trim_deg * DEGREE

    @property
    def deadrise(self) -> Array:
        """Dead rise in radians."""
        return self.deadrise_deg * DEGREE

    @property
    def dynamic_pressure(self) -> Array:
        """½ρV², in Pa."""
        return 0.5 * self.density * self.speed * self.speed

    @property
    def speed_coefficient(self) -> Array:
        """C_V = V / √(g b)."""
        return self.speed / (G * self.beam) ** 0.5


@attrs.frozen(eq=False, slots=False)
class Component(Value):
    """One named part of the lift and drag, in N. Methods are compared by its `kind`."""

    name: str
    kind: Kind
    lift: Number
    drag: Number


@attrs.frozen(eq=False, slots=False)
class Forces:
    """A method's answer, in N and meters. What it cannot give stays NaN.

    `draft` is for a method that works in load. `keel_length` is the wetted length of the keel,
    if that is not draft / sin(trim). `details` holds named by-products for the `moment` hook,
    limits and provenance. A costly one may be a function of no arguments, which the solver
    calls only at the final state. Users are shown any "wetted_area" (m²), "reynolds_number",
    "friction_coefficient" and "bottom_speed" (m/s), so that they can check the friction by hand.
    """

    lift: Array
    drag: Number = math.nan
    wetted_length: Number = math.nan
    components: tuple[Component, ...] = ()
    details: Mapping[str, Number | Callable[[], Number]] = MappingProxyType({})
    draft: Number = math.nan
    keel_length: Number = None

    def detail(self, name: str) -> Number:
        """The value of one of `details`."""
        value = self.details[name]
        return value() if callable(value) else value
