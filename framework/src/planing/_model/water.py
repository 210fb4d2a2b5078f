"""The water that a hull runs on."""

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .quantities import checking, within
from .values import POSITIVE, Array, Domain, Number, Value, checked

# ITTC 7.5-02-01-03 (2011): density in kg/m³, kinematic viscosity in 10⁻⁶ m²/s.
_CELSIUS = (1, 5, 10, 15, 20, 25, 30)
_FRESH = (
    (999.902, 999.967, 999.703, 999.103, 998.207, 997.048, 995.650),
    (1.7312, 1.5182, 1.3063, 1.1386, 1.0034, 0.8927, 0.8007),
)
_SEA = (
    (1028.094, 1027.723, 1027.000, 1026.021, 1024.810, 1023.387, 1021.769),
    (1.7926, 1.5762, 1.3604, 1.1892, 1.0508, 0.9371, 0.8425),
)
TABULATED = (_CELSIUS[0], _CELSIUS[-1])
TEMPERATURES = Domain(
    '0 to 40 °C (write "88 degF" for Fahrenheit), or else the density and viscosity themselves',
    lambda t: (t >= 0) & (t <= 40),
)


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Water(Value):
    """Density in kg/m³ and kinematic viscosity in m²/s."""

    density: Number = attrs.field(metadata=within(POSITIVE, "density", help="Of the water."))
    viscosity: Number = attrs.field(
        metadata=within(POSITIVE, "viscosity", help="Of the water; kinematic.")
    )

    @classmethod
    def fresh(cls, temperature: ArrayLike = 15.0) -> "Water":
        """Fresh water at 0 to 40 °C. The ITTC tables are extended beyond 1 to 30 °C."""
        return _interpolated(temperature, *_FRESH)

    @classmethod
    def sea(cls, temperature: ArrayLike = 15.0) -> "Water":
        """Standard sea water at 0 to 40 °C. The ITTC tables are extended beyond 1 to 30 °C."""
        return _interpolated(temperature, *_SEA)


def _interpolated(temperature: ArrayLike, density: ArrayLike, viscosity: ArrayLike) -> Water:
    celsius = checked("temperature", temperature, TEMPERATURES)
    inside = (celsius >= TABULATED[0]) & (celsius <= TABULATED[1])

    def read(values: Array) -> Number:
        tabulated = np.interp(celsius, _CELSIUS, values)
        if np.all(inside):
            return tabulated
        # Beyond each end, the parabola through the last three entries.
        cold, warm = (
            np.polyfit(_CELSIUS[end], values[end], 2) for end in (slice(3), slice(-3, None))
        )
        beyond = np.where(
            celsius < TABULATED[0], np.polyval(cold, celsius), np.polyval(warm, celsius)
        )
        return np.where(inside, tabulated, beyond)

    return Water(
        density=read(np.asarray(density)), viscosity=1e-6 * np.exp(read(np.log(viscosity)))
    )


def extrapolation_note(celsius: Number) -> list[str]:
    if np.any((celsius < TABULATED[0]) | (celsius > TABULATED[1])):
        return ["The water's properties are extrapolated from tables for 1 to 30 °C."]
    return []
