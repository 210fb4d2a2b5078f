"""The part of a seaplane's hull or float that lies aft of its step."""

from collections.abc import Callable

import attrs
import numpy as np

from .errors import Field, InputError, shown
from .lines import Lines, Station
from .quantities import checking, within
from .values import NOT_NEGATIVE, POSITIVE, Domain, Number, Value

_LENGTHS = ("length", "step_height", "stern_beam")
_KEEL_ANGLE = Domain("an angle from 0° to 30°, such as 7", lambda x: (x >= 0) & (x <= 30))


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Afterbody(Value):
    """From the step to the sternpost, in meters, for `Hull(afterbody=...)`.

    Its keel starts `step_height` above the forebody's, and rises straight aft at `keel_angle_deg`
    to that one. It has the dead rise of the step, and its chines run straight from there to the
    `stern_beam`. One that is read from a file has `lines`, from the sternpost forward. They give
    its chines and dead rise, stretched to its `length`.
    """

    length: Number = attrs.field(
        metadata=within(
            POSITIVE,
            "length",
            "afterbody's length",
            help="From a seaplane's step to its sternpost.",
            called="afterbody length",
        )
    )
    step_height: Number = attrs.field(
        metadata=within(NOT_NEGATIVE, "length", help="At the keel. 5% of the beam is usual.")
    )
    keel_angle_deg: Number = attrs.field(
        metadata=within(
            _KEEL_ANGLE,
            "angle",
            "afterbody's keel angle",
            help="Of the afterbody's keel to the forebody's, in degrees. 7 is usual.",
        )
    )
    stern_beam: Number = attrs.field(
        default=0.0,
        metadata=within(NOT_NEGATIVE, "length", help="At the sternpost. By default it is pointed."),
    )
    lines: Lines | None = None

    def __attrs_post_init__(self) -> None:
        if self.lines is None:
            return
        if not isinstance(self.lines, Lines):
            raise InputError(
                Field("lines"), f" is {shown(self.lines)}.", remedy="Give a planing.Lines."
            )
        of_the_lines = 2 * self.lines.half_beam[0]
        if np.any(abs(self.stern_beam - of_the_lines) > 1e-6 * self.lines.beam):
            raise InputError(
                f"The afterbody's lines set its stern beam, {of_the_lines:.4g} m.",
                field="stern_beam",
                remedy="Give no other.",
            )

    @property
    def sternpost_angle_deg(self) -> Number:
        """Between the forebody's keel and a line from the tip of the step to the sternpost."""
        rise = self.step_height / self.length + np.tan(np.radians(self.keel_angle_deg))
        return np.degrees(np.arctan(rise))

    def at(self, share: Number, step: Station) -> Station:
        """Its section at a `share` of the way aft, behind a forebody that ends in this `step`."""
        keel = self.step_height + share * (self.length * np.tan(np.radians(self.keel_angle_deg)))
        if self.lines is not None:
            # At a pointed stern the section has no width, and takes the slope of the next.
            _, half_beam, deadrise = self.lines.at(np.maximum(1 - share, 1e-6) * self.lines.length)
            return Station(keel, half_beam, deadrise)
        half_beam = step.half_beam + share * (self.stern_beam / 2 - step.half_beam)
        return Station(keel, half_beam, step.deadrise)


def at_some_points(afterbody: Afterbody, change: Callable[[Number], Number]) -> Afterbody:
    """With each of its numbers selected or reshaped. They need no second check, which is slow."""
    some = object.__new__(Afterbody)
    object.__setattr__(some, "lines", afterbody.lines)
    for name in (*_LENGTHS, "keel_angle_deg"):
        object.__setattr__(some, name, change(getattr(afterbody, name)))
    return some


def in_beams(afterbody: Afterbody, beam: Number) -> Afterbody:
    """Its particulars on a hull of unit beam. Of an array of hulls, it takes their medians."""
    lengths = {name: np.median(getattr(afterbody, name) / beam) for name in _LENGTHS}
    return Afterbody(**lengths, keel_angle_deg=np.median(afterbody.keel_angle_deg))


def on_a_beam(afterbody: Afterbody, beam: Number) -> Afterbody:
    """The inverse of `in_beams`."""
    return attrs.evolve(afterbody, **{name: beam * getattr(afterbody, name) for name in _LENGTHS})


def step_section(beam: Number, deadrise: Number, lines: Lines | None) -> Station:
    """Where a forebody ends aft. Without `lines` it has this beam, and dead rise in radians."""
    if lines is None:
        return Station(0 * beam, beam / 2, deadrise)
    return lines.at(0.0)
