"""Limits of validity, declared once for the checks, the listings and the docs."""

import math
from collections.abc import Callable
from typing import TypeAlias

import attrs
import numpy as np
from attrs.validators import deep_iterable, gt, in_, optional

from .._model.prism import volume_froude
from .._model.values import Number
from ..physics import G
from ._forces import Forces, Point

# Rounding must not push a point that sits on a bound, such as a tank run itself, outside it.
_SLACK = 1e-9


def names(text: str | tuple[str, ...]) -> tuple[str, ...]:
    return tuple(text.replace(",", " ").split() if isinstance(text, str) else text)


@attrs.frozen
class Standard:
    """A quantity that any limit may name. `of` takes the solved point and its forces."""

    label: str
    of: Callable[[Point, Forces], Number]


def _load(point: Point, forces: Forces) -> Number:
    return np.where(np.isnan(point.load), forces.lift, point.load)[()]


STANDARD = {
    "beam": Standard("beam in meters", lambda p, f: p.beam),
    "speed": Standard("speed in m/s", lambda p, f: p.speed),
    "deadrise_deg": Standard("dead rise", lambda p, f: p.deadrise_deg),
    "trim_deg": Standard("trim", lambda p, f: p.trim_deg),
    "roughness_allowance": Standard("roughness allowance", lambda p, f: p.roughness_allowance),
    "speed_coefficient": Standard("speed coefficient C_V", lambda p, f: p.speed_coefficient),
    "volume_froude": Standard(
        "volume Froude number", lambda p, f: volume_froude(p.speed, _load(p, f), p.density)
    ),
    "beam_reynolds": Standard(
        "Reynolds number on the beam", lambda p, f: p.speed * p.beam / p.viscosity
    ),
    "load_coefficient": Standard(
        "load coefficient C_Delta", lambda p, f: f.lift / (p.density * G * p.beam**3)
    ),
    "lift_coefficient": Standard(
        "lift coefficient C_L", lambda p, f: f.lift / (p.dynamic_pressure * p.beam**2)
    ),
    "excess_drag": Standard("drag/lift − tan(trim)", lambda p, f: f.drag / f.lift - np.tan(p.trim)),
    "draft_ratio": Standard("draft / beam", lambda p, f: p.draft / p.beam),
    "wetted_length_ratio": Standard("wetted length / beam", lambda p, f: f.wetted_length / p.beam),
}
# Known before the solver runs, so that a method is never asked about what it refuses.
INPUTS = frozenset({"beam", "speed", "deadrise_deg", "speed_coefficient", "beam_reynolds"})


@attrs.frozen
class Limit:
    """One limit of a method's range.

    `quantity` is a standard quantity or a key of `Forces.details`. A bound is a number, or the
    key of a detail if it varies from point to point. With `near`, the quantity must lie within
    `tolerance` of one of those values. A NaN quantity breaks nothing.

    Outside a limit the numbers are flagged out of range. If it has a `remedy`, they would mean
    nothing: the point is then not applicable, and the remedy says what to do.

    A limit that concerns `only` some of "moment", "draft", "wetted_length" and "trim_deg" flags
    those results. It flags the whole point where the balance rests on them, as a free trim does on
    the moment.

    `fade` is how far outside the limit, in its quantity's unit, the method's weight in the
    estimate has fallen to a quarter; with a remedy, how far inside the weight starts falling to
    nothing. By default it is 15% of the bound. Give one if a bound is zero, and keep the quantity
    continuous, or the estimate will jump with it.
    """

    quantity: str
    low: float | str = -math.inf
    high: float | str = math.inf
    source: str = attrs.field(kw_only=True)
    why: str = attrs.field(kw_only=True)
    label: str = attrs.field(kw_only=True)
    remedy: str = attrs.field(default="", kw_only=True)
    near: tuple[float, ...] = attrs.field(default=(), kw_only=True)
    tolerance: float = attrs.field(default=0.0, kw_only=True)
    only: tuple[str, ...] = attrs.field(
        default=(),
        kw_only=True,
        converter=names,
        validator=deep_iterable(
            in_(("moment", "draft", "wetted_length", "trim_deg", "added_drag"))
        ),
    )
    fade: float | None = attrs.field(default=None, kw_only=True, validator=optional(gt(0)))

    @label.default
    def _label(self) -> str:
        if self.quantity in STANDARD:
            return STANDARD[self.quantity].label
        return self.quantity.removesuffix("_deg").replace("_", " ")

    @property
    def bounds(self) -> str:
        """The allowed values in words, such as "2° to 15°"."""
        if self.near:
            return f"{', '.join(map(self.text, self.near))} (± {self.text(self.tolerance)})"
        if isinstance(self.low, str) or isinstance(self.high, str):
            return "varies from point to point"
        if self.low == self.high:
            return self.text(self.low)
        if self.low == -math.inf:
            return f"at most {self.text(self.high)}"
        if self.high == math.inf:
            return f"at least {self.text(self.low)}"
        return f"{self.text(self.low)} to {self.text(self.high)}"

    def text(self, value: float, digits: int = 3) -> str:
        """A value of the limited quantity, as messages show it."""
        return f"{value:.{digits}g}" + ("°" if self.quantity.endswith("_deg") else "")


# A limit, its quantity, and its low and high bounds.
Measured: TypeAlias = tuple[Limit, Number, Number, Number]
Gauge: TypeAlias = Callable[[Point, Forces], Measured]


def gauge(limit: Limit) -> Gauge:
    """A function that gives the limit, its quantity, and its low and high bounds at a point."""
    name = limit.quantity
    # A numpy scalar compares fastest with another float.
    low, high = (end if isinstance(end, str) else float(end) for end in (limit.low, limit.high))
    of = STANDARD[name].of if name in STANDARD else lambda _, forces: forces.detail(name)

    def nearest(point: Point, forces: Forces) -> Measured:
        value, near = of(point, forces), np.asarray(limit.near)
        center = near[np.abs(np.subtract.outer(value, near)).argmin(axis=-1)]
        return limit, value, center - limit.tolerance, center + limit.tolerance

    def varying(point: Point, forces: Forces) -> Measured:
        least, most = (forces.detail(end) if isinstance(end, str) else end for end in (low, high))
        return limit, of(point, forces), least, most

    def detailed(point: Point, forces: Forces) -> Measured:
        value = forces.details[name]
        return limit, value() if callable(value) else value, low, high

    if limit.near:
        return nearest
    if isinstance(low, str) or isinstance(high, str):
        return varying
    if name not in STANDARD:
        return detailed
    if name in attrs.fields_dict(Point):
        return lambda point, _: (limit, getattr(point, name), low, high)
    return lambda point, forces: (limit, of(point, forces), low, high)


def needs_no_solving(limit: Limit) -> bool:
    """Whether the inputs alone tell if a point is inside it."""
    varies = isinstance(limit.low, str) or isinstance(limit.high, str)
    return limit.quantity in INPUTS and not varies


def outside(value: Number, low: Number, high: Number) -> Number:
    return (value < low - _SLACK * abs(low)) | (value > high + _SLACK * abs(high))
