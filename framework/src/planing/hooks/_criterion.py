"""What a criterion is asked, and what it answers."""

import functools
import math
from collections.abc import Callable, Mapping

import attrs
import numpy as np
from attrs.validators import in_, instance_of

from .._model.hull import Hull
from .._model.hydrostatics import Hydrostatics, hydrostatics
from .._model.values import Array, Mask, Number
from .._model.water import Water

KINDS = (
    "", "length", "area", "volume", "angle", "speed", "force", "moment", "power", "pressure",
    "acceleration", "time", "percent", "distance", "range",
)  # fmt: skip


@attrs.frozen(eq=False, kw_only=True)
class CalmWater:
    """How a boat runs with its drive on, by the estimate, in degrees, N and m."""

    trim_deg: Array
    total_drag: Array
    keel_length: Array
    in_range: Mask


@attrs.frozen(eq=False, kw_only=True)
class Impacts:
    """Upward peaks in head seas, in g above gravity: their mean, and that of the highest tenth."""

    cg_acceleration: Array
    bow_acceleration: Array
    cg_tenth: Array
    bow_tenth: Array
    in_range: Mask


_NAN, _NOWHERE = np.array(math.nan), np.array(False)
_UNKNOWN_IN_CALM_WATER = CalmWater(
    trim_deg=_NAN, total_drag=_NAN, keel_length=_NAN, in_range=_NOWHERE
)
_UNKNOWN_IN_WAVES = Impacts(
    cg_acceleration=_NAN, bow_acceleration=_NAN, cg_tenth=_NAN, bow_tenth=_NAN, in_range=_NOWHERE
)


@attrs.frozen(eq=False, kw_only=True, slots=False)
class Loading:
    """Some craft, each in one loading, in SI. What is not known, or not required, is NaN.

    `load`, `lcg` and `vcg` are flat arrays with an element for each craft, and the other numbers
    broadcast with them. A search asks about hundreds of craft at once.

    Attributes:
        load: the whole weight in N, on all the hulls or floats.
        lcg_assumed: the user gave no lcg, so it is only a usual one.
        speed, cruise_speed, significant_height: those that are required of a boat.
        greatest_acceleration: the user's limit, in g.
        stall_speed, getaway_speed: a seaplane's, in this loading. The first is with landing flaps.
        limits_only: a search is asking, so any check that has no limit may be left out.
        running: a boat in calm water, as `running(speed)`. The speed broadcasts with the craft.
        impacts: a boat in irregular head seas, as `impacts(speed, significant_height)`.
    """

    hull: Hull
    water: Water
    load: Array
    lcg: Array
    vcg: Array
    lcg_assumed: bool = False
    is_seaplane: bool = False
    speed: float = math.nan
    cruise_speed: float = math.nan
    significant_height: float = math.nan
    greatest_acceleration: float = math.nan
    stall_speed: Number = math.nan
    getaway_speed: Number = math.nan
    limits_only: bool = False
    running: Callable[[Number], CalmWater] = lambda _: _UNKNOWN_IN_CALM_WATER
    impacts: Callable[[Number, Number], Impacts] = lambda _, __: _UNKNOWN_IN_WAVES
    _find_top_speed: Callable[[], Number] = lambda: math.nan

    @functools.cached_property
    def at_rest(self) -> Hydrostatics:
        """How each floats, as `planing.hydrostatics` gives it. A boat always has a length."""
        return hydrostatics(self.hull, water=self.water, load=self.load, lcg=self.lcg, vcg=self.vcg)

    @functools.cached_property
    def top_speed(self) -> Number:
        """A boat's at full throttle, on the power that was sized. It is slow to find."""
        return self._find_top_speed()


@attrs.frozen(eq=False)
class Check:
    """One figure for each craft of a `Loading`, with any limit on it, in SI.

    Give `at_least` or `at_most`, or neither for a figure that is only reported. A limit that is
    NaN sets none. A value that is NaN does not pass a limit.

    Attributes:
        name: what the figure is, in a few words. It must not depend on the craft. Two checks
            may share one only if they are in different seas.
        kind: chooses the unit in which it is shown: "length", "angle", "speed", "force",
            "pressure", "acceleration" (in g), "percent" (a fraction), and so on.
        scale: the margin is the distance from the limit over this. By default it is the limit
            itself, so give one where that may be zero. Keep the margin continuous, for the search.
        speed, significant_height: those at which the figure holds, to be shown beside it.
        note: a sentence on what the figure rests on, or on what to do if it fails.
        in_range: false where something that it rests on is beyond its evidence.
        details: quantities that the criterion's limits name. A limit concerns the checks that
            have its quantity.
    """

    name: str = attrs.field(validator=instance_of(str))
    value: Number
    kind: str = attrs.field(default="", validator=in_(KINDS))
    at_least: Number = attrs.field(default=None, kw_only=True)
    at_most: Number = attrs.field(default=None, kw_only=True)
    scale: Number = attrs.field(default=None, kw_only=True)
    speed: Number = attrs.field(default=math.nan, kw_only=True)
    significant_height: float = attrs.field(default=math.nan, kw_only=True)
    note: str = attrs.field(default="", kw_only=True, validator=instance_of(str))
    in_range: Number = attrs.field(default=True, kw_only=True)
    details: Mapping[str, Number] = attrs.field(factory=dict, kw_only=True)

    def __attrs_post_init__(self) -> None:
        if self.at_least is not None and self.at_most is not None:
            raise ValueError(f"The check {self.name!r} has two limits. Make it two checks.")
        if np.any(self._scale == 0):
            raise ValueError(f"The check {self.name!r} has a limit of zero. Give it a scale.")

    @property
    def limit(self) -> Number:
        """Whichever was given, or NaN."""
        if self.at_most is not None:
            return self.at_most
        return math.nan if self.at_least is None else self.at_least

    @property
    def margin(self) -> Number:
        """How far the value is inside its limit, as a fraction. It is negative where it fails."""
        excess = np.subtract(self.value, self.limit)
        return (excess if self.at_most is None else -excess) / self._scale

    @property
    def _scale(self) -> Number:
        return np.abs(self.limit if self.scale is None else self.scale)
