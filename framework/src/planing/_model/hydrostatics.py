"""A hull floating at rest."""

from typing import Any

import attrs
import numpy as np

from .constants import G
from .errors import InputError
from .hull import Hull
from .plain import plain
from .state import State
from .values import Array, Number, Value, read_only
from .water import Water

_STATIONS, _BLOCK, _MOST_STEPS = 240, 2000, 40
AT_REST = (
    "waterline_length",
    "waterline_beam",
    "rest_draft",
    "wetted_area",
    "entrance_angle_deg",
    "transom_ratio",
)


@attrs.frozen(eq=False, repr=False)
class Hydrostatics(Value):
    """A hull at rest, in SI; NaN where it finds no upright balance.

    `draft` is that of the origin, and `trim_deg` the keel's, bow up. The rest are the fields of
    `Hull` that depend on the load: `rest_draft` is the greatest, and the entrance angle is taken
    to where the waterline is a tenth of its beam from the center line.
    """

    volume: Number
    draft: Number
    trim_deg: Number
    waterline_length: Number
    waterline_beam: Number
    rest_draft: Number
    wetted_area: Number
    entrance_angle_deg: Number
    transom_ratio: Number

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI."""
        return dict(plain(self._arguments()))

    def __repr__(self) -> str:
        if np.ndim(self.volume):
            return self._summary(f"shape {np.shape(self.volume)}")
        return self._summary(
            f"{self.volume:.4g} m³", f"draft {self.draft:.4g} m", f"trim {self.trim_deg:.2f}°"
        )


def hydrostatics(
    hull: Hull, *, water: Water, load: Number, lcg: Number, vcg: Number
) -> Hydrostatics:
    """How a hull floats. One without lines is taken as a prism of its length, with a square bow."""
    shape = State(hull=hull, water=water, speed=0, load=load, lcg=lcg, vcg=vcg).shape
    if hull.length is None:
        raise InputError("Hydrostatics need the hull's length. Give it, or read a hull file.")
    volume = np.divide(load, water.density * G * hull._count)
    given = volume, lcg, vcg, hull.length, hull.beam, np.radians(hull.deadrise_deg)
    rows = np.column_stack([np.broadcast_to(each, shape).ravel() for each in given])
    # A sweep in speed has many points and one balance.
    different, places = np.unique(rows, axis=0, return_inverse=True)
    with np.errstate(all="ignore"):
        blocks = [
            _floating(hull, *different[start : start + _BLOCK, :, None].transpose(1, 0, 2))
            for start in range(0, len(different), _BLOCK)
        ]
    found = np.concatenate(blocks or [np.empty((9, 0))], axis=1)[:, places.ravel()]
    found[0] *= np.broadcast_to(hull._count, shape).ravel()
    return Hydrostatics(*(read_only(each.reshape(shape)[()]) for each in found))


def _floating(
    hull: Hull, volume: Array, lcg: Array, vcg: Array, length: Array, beam: Array, deadrise: Array
) -> Array:
    """The fields of `Hydrostatics`. The arguments are columns, with a row for each craft."""
    step = length / _STATIONS
    x = step * (np.arange(_STATIONS) + 0.5)
    keel, half_beam, slope = (
        (0 * x, beam / 2 + 0 * x, deadrise) if hull.lines is None else hull.lines.at(x)
    )
    tan = np.tan(slope) + 1e-12

    def sections(level: Array, tilt: Array) -> tuple[Array, Array, Array]:
        """The immersion, wetted half-beam and area, with the water at `level` − `tilt` x."""
        depth = np.maximum(level - tilt * x - keel, 0)
        width = np.minimum(depth / tan, half_beam)
        return depth, width, width * (2 * depth - width * tan)

    def errors(level: Array, tilt: Array) -> tuple[Array, Array]:
        depth, width, area = sections(level, tilt)
        displaced, along, up = (
            (each * step).sum(axis=1, keepdims=True)
            for each in (area, area * x, area * keel + width * (depth**2 - (width * tan) ** 2 / 3))
        )
        return displaced / volume - 1, (along - lcg * displaced - tilt * (up - vcg * displaced)) / (
            volume * length
        )

    level, tilt = volume / (0.6 * length * beam) + beam / 4 * np.tan(deadrise), 0 * volume
    for _ in range(_MOST_STEPS):
        (heave, pitch), small = errors(level, tilt), 1e-7 * beam
        (a, c), (b, d) = (
            [(moved - here) / size for moved, here in zip(errors(*at), (heave, pitch), strict=True)]
            for at, size in (((level + small, tilt), small), ((level, tilt + 1e-7), 1e-7))
        )
        turn = (a * pitch - c * heave) / (a * d - b * c)
        damping = np.minimum(1, 0.05 / abs(turn))
        level, tilt = level - damping * (heave - b * turn) / a, tilt - damping * turn
        if not (abs(heave) + abs(pitch) > 1e-10).any():
            break
    depth, width, area = sections(level, tilt)
    cos, widest = 1 / np.hypot(1, tilt), width.max(axis=1, keepdims=True)
    girth = 2 * (np.hypot(width, width * tan) + np.maximum(depth - width * tan, 0))
    entry, shoulder = (
        _last(level - tilt * x - keel, 0, x, length),
        _last(width, widest / 5, x, length),
    )
    found: Any = [
        volume,
        level * cos,
        np.degrees(np.arctan(tilt)),
        (entry - step * (depth > 0).argmax(axis=1, keepdims=True)) / cos,
        2 * widest,
        np.maximum(depth.max(axis=1, keepdims=True), level - keel[:, :1]) * cos,
        (girth * step).sum(axis=1, keepdims=True),
        np.minimum(np.degrees(np.arctan2(widest / 5, entry - shoulder)), 89.9),
        area[:, :1] / area.max(axis=1, keepdims=True),
    ]
    balanced = (np.abs(errors(level, tilt)).sum(axis=0) < 1e-8) & (abs(tilt) < 1)
    return np.where(balanced, found, np.nan)[..., 0]


def _last(values: Array, floor: Number, x: Array, length: Array) -> Array:
    """The foremost x at which `values` fall to `floor`, or the length if they never do."""
    place = _STATIONS - 1 - (values > floor)[:, ::-1].argmax(axis=1, keepdims=True)
    following = np.minimum(place + 1, _STATIONS - 1)
    here, there = (np.take_along_axis(values, each, axis=1) for each in (place, following))
    crossing = np.take_along_axis(x, place, axis=1) + length / _STATIONS * (here - floor) / (
        here - there
    )
    return np.where(place == following, length, crossing)
