"""Head seas in deep water, as sums of regular waves. Arrays have a row for each run."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array

# The band, in peak frequencies, holds 98.5% of the spectrum's variance.
_BAND, _COMPONENTS = (0.6, 3.0), 64
# Pierson and Moskowitz's S = 0.0081 g² ω⁻⁵ exp(−1.25 (ω_p/ω)⁴) has H = 4 √m₀ if ω_p² is this g/H.
_PEAK = 4 * (0.0081 / 5) ** 0.5

BLOCK = 32
"""The steps for which the surface is worked out at a time."""
# Steps in one product. BLAS gives larger ones to threads, which stall on a busy machine.
_PIECE = 8


class Train(NamedTuple):
    """η = Σ amplitude cos(κ (V t + X) + ω t + phase), with κ = ω² and X forward of the craft."""

    amplitude: Array
    frequency: Array
    phase: Array

    def encounter_frequency(self, speed: Array) -> Array:
        return self.frequency + self.frequency**2 * speed[:, None]

    def encounter_period(self, speed: Array) -> Array:
        """The mean time between the waves that are met (Rice's formula)."""
        energy = self.amplitude**2
        squared = (energy * self.encounter_frequency(speed) ** 2).sum(axis=1) / energy.sum(axis=1)
        period: Array = 2 * np.pi / np.sqrt(squared)
        return period

    def no_shorter_than(self, wavelength: Array) -> "Train":
        kept = self.frequency**2 * wavelength[:, None] <= 2 * np.pi
        return self._replace(amplitude=np.where(kept, self.amplitude, 0.0))


def regular(height: Array, wavelength: Array) -> Train:
    frequency = np.sqrt(2 * np.pi / wavelength)[:, None]
    return Train(height[:, None] / 2, frequency, np.zeros_like(frequency))


def peak_wavelength(significant_height: Array) -> Array:
    length: Array = 2 * np.pi * significant_height / _PEAK
    return length


def irregular(
    significant_height: Array, seed: int = 0, stretches: NDArray[np.intp] | None = None
) -> Train:
    """A Pierson–Moskowitz sea, with one wave from each of many narrow bands.

    A run's frequencies and phases follow from the seed and its number in `stretches` alone.
    Without those, each wave is at the middle of its band.
    """
    place, phase = np.full((2, len(significant_height), _COMPONENTS), 0.5)
    for row, stretch in enumerate(() if stretches is None else stretches):
        place[row], phase[row] = np.random.default_rng([seed, stretch]).random((2, _COMPONENTS))
    edges = np.linspace(*_BAND, _COMPONENTS + 1)
    variance = np.diff(np.exp(-1.25 / edges**4))
    height = significant_height[:, None]
    return Train(
        height / 4 * np.sqrt(2 * variance / variance.sum()),
        (edges[:-1] + place * np.diff(edges)) * np.sqrt(_PEAK / height),
        2 * np.pi * phase,
    )


def surfaces(
    train: Train, speed: Array, step: Array, ramp: Array, places: Array, orders: Array
) -> Iterator[Array]:
    """Blocks of steps, by place and run, as the sea rises from calm over the time `ramp`.

    `places` has a row of X for each of `orders`: 0 asks for η, 1 for w and 2 for a_w. Since they
    are fixed, a block is one product of matrices, where summing cosines would take most of the run.
    """
    frequency, met = train.frequency[:, None], train.encounter_frequency(speed)[:, None]
    phases = frequency**2 * places.T[:, :, None] + train.phase[:, None]
    waves = train.amplitude[:, None] * (1j * frequency) ** orders[:, None] * np.exp(1j * phases)
    # Single precision halves the time, and its error is a millionth of the wave's height.
    in_space = np.conj(waves).astype(np.complex64, order="C").view(np.float32).swapaxes(1, 2).copy()
    within = np.arange(BLOCK)[:, None] * step[:, None, None]
    turning = np.exp(1j * met * within).astype(np.complex64)
    start = np.zeros_like(within[:, :1])
    while True:
        in_time = (turning * np.exp(1j * met * start).astype(np.complex64)).view(np.float32)
        risen = np.sin(np.pi / 2 * np.minimum((start + within) / ramp[:, None, None], 1)) ** 2
        pieces = (in_time * risen.astype(np.float32)).reshape(
            len(step), BLOCK // _PIECE, _PIECE, -1
        )
        block = (pieces @ in_space[:, None]).reshape(len(step), BLOCK, -1)
        yield block.transpose(1, 2, 0).astype(float, order="C")
        start = start + BLOCK * step[:, None, None]
