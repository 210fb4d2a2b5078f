"""What the `waves` and `stability` hooks are asked, and what they answer."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType

import attrs
import numpy as np

from .._model.values import Array, Number, Texts, Value
from ._limit import Limit
from ._provenance import Basis


@attrs.frozen(eq=False, kw_only=True)
class Sea:
    """Deep-water head seas, in meters, with an element for each craft.

    Regular waves have a `height`, crest to trough, and a `wavelength`. Without a wavelength the
    sea is irregular, of Pierson and Moskowitz's spectrum, and `height` is its significant height.
    A simulation then meets about `encounters` waves, drawn from `seed`.
    """

    height: Array
    wavelength: Array | None = None
    seed: int = 0
    encounters: int = 300


@attrs.frozen(eq=False, repr=False, kw_only=True)
class History(Value):
    """A stretch of one simulated run. The `wave` is its elevation at the center of gravity."""

    time: Array
    wave: Array
    rise: Array
    trim_deg: Array
    cg_acceleration: Array
    bow_acceleration: Array

    def __repr__(self) -> str:
        return self._summary(f"{self.time[-1] - self.time[0]:.3g} s in {len(self.time)} steps")


@attrs.frozen(eq=False, kw_only=True)
class Motions:
    """A plugin's answer in waves, with an element for each craft. What it cannot give stays NaN.

    Attributes:
        heave_amplitude, pitch_amplitude_deg: half the mean height from crest to trough.
        cg_acceleration, bow_acceleration: the mean of the upward peaks, in g. The bow is at nine
            tenths of the length. `cg_tenth` and `bow_tenth` are the means of the highest tenth.
        added_drag: in N, beyond that in calm water.
        basis, note: what the numbers rest on.
        calibrated_on: the shipped runs in waves that it was fitted to, such as "Fridsma 1969".
        limits: those that hold in waves, on standard quantities of the craft or on `details`.
            One may concern `only` the "added_drag".
        reason: for each craft, why it has no numbers; empty where it has.
        history: a function from a craft's index to a `History`, or to None if it was not run.
    """

    basis: Basis
    note: str = ""
    calibrated_on: tuple[str, ...] = ()
    heave_amplitude: Number = math.nan
    pitch_amplitude_deg: Number = math.nan
    cg_acceleration: Number = math.nan
    bow_acceleration: Number = math.nan
    cg_tenth: Number = math.nan
    bow_tenth: Number = math.nan
    added_drag: Number = math.nan
    limits: tuple[Limit, ...] = ()
    details: Mapping[str, Number | Callable[[], Number]] = MappingProxyType({})
    reason: str | Texts = ""
    history: Callable[[int], History | None] | None = None


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Stability(Value):
    """The least damped oscillation in heave and pitch, and where that finding is in range.

    `frequency` is in Hz. `damping` is its ratio to the critical; below zero, the hull porpoises.
    """

    frequency: Number
    damping: Number
    in_range: Number

    def __repr__(self) -> str:
        least = np.fmin.reduce(self.damping, axis=None, initial=np.nan)
        return self._summary(f"least damping {least:.3g}")
