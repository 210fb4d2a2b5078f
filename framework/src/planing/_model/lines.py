"""The lines of a hard-chine hull: its keel and chine at stations."""

from typing import NamedTuple

import attrs
import numpy as np

from .errors import InputError
from .quantities import checking, within
from .sections import Sections
from .values import FINITE, NOT_NEGATIVE, Array, Number, Value


class Station(NamedTuple):
    """A section: the keel's height and the chine's half-beam in m, and the dead rise in radians."""

    keel: Array
    half_beam: Array
    deadrise: Array


@attrs.frozen(eq=False, repr=False, kw_only=True, field_transformer=checking)
class Lines(Value):
    """Stations in meters, from the transom at x = 0 to the bow. Lines run straight between them.

    `x` runs along the straight after part of the keel. `keel` and `chine` are heights above that
    line, and `half_beam` is the chine's distance from the center line. A section is straight from
    keel to chine, and upright above it. `notes` says what was assumed in finding the lines,
    and `doubts` what the user should check. `file_unit` is the unit of their file, in which
    commands answer.

    A mesh also gives its real `sections`, for the hydrostatics. With a `round_bilge`, the chine is
    where the sections slope at 50°.
    """

    x: Number = attrs.field(metadata=within(NOT_NEGATIVE, "length"))
    keel: Number = attrs.field(metadata=within(FINITE, "length"))
    half_beam: Number = attrs.field(metadata=within(NOT_NEGATIVE, "length"))
    chine: Number = attrs.field(metadata=within(FINITE, "length"))
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    file_unit: str = ""
    sections: Sections | None = None
    round_bilge: bool = False

    def __attrs_post_init__(self) -> None:
        shapes = {np.shape(each) for each in (self.x, self.keel, self.half_beam, self.chine)}
        if len(shapes) > 1 or np.ndim(self.x) != 1 or len(self.x) < 2:
            raise InputError(
                "The lines are incomplete.",
                remedy="Give x, keel, half_beam and chine at two stations or more.",
            )
        if self.x[0] != 0 or (np.diff(self.x) <= 0).any() or not self.half_beam.any():
            raise InputError(
                "The lines describe no hull.",
                remedy="Give an x that rises from 0 at the transom, and some breadth.",
            )
        if (self.chine < self.keel - 1e-6 * self.beam).any():
            raise InputError(
                "The chine is below the keel at some station.", remedy="Give heights, not depths."
            )

    @property
    def length(self) -> float:
        """From the transom to the last station, in m."""
        return float(self.x[-1])

    @property
    def beam(self) -> float:
        """The greatest beam between the chines, in m."""
        return 2 * float(self.half_beam.max())

    @property
    def bottom_area(self) -> float:
        """Projected, between the chines, in m²."""
        return 2 * float(np.trapezoid(self.half_beam, self.x))

    def at(self, x: Number) -> Station:
        """The keel's height, half-beam and dead rise in radians. Aft of 0, the transom's."""
        keel: Number = np.interp(x, self.x, self.keel)
        half_beam: Number = np.interp(x, self.x, self.half_beam)
        # At a pointed stem the section has no width, and takes the slope of the one just aft.
        near = np.minimum(x, self.length * (1 - 1e-6))
        rise, width = (np.interp(near, self.x, v) for v in (self.chine - self.keel, self.half_beam))
        return Station(keel, half_beam, np.arctan2(np.maximum(rise, 0), width))

    def __repr__(self) -> str:
        return self._summary(f"{len(self.x)} stations", f"{self.length:.4g} by {self.beam:.4g} m")

    def __hash__(self) -> int:
        return hash(self.half_beam.tobytes())
