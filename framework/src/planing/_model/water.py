"""The water that a hull runs on."""

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .quantities import checking, within
from .values import POSITIVE, Domain, Number, Value, checked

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
TABULATED = Domain(
    "1 to 30 °C, or else the density and viscosity themselves", lambda t: (t >= 1) & (t <= 30)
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
        """Fresh water at 1 to 30 °C, from the ITTC tables."""
        return _interpolated(temperature, *_FRESH)

    @classmethod
    def sea(cls, temperature: ArrayLike = 15.0) -> "Water":
        """Standard sea water at 1 to 30 °C, from the ITTC tables."""
        return _interpolated(temperature, *_SEA)


def _interpolated(temperature: ArrayLike, density: ArrayLike, viscosity: ArrayLike) -> Water:
    celsius = checked("temperature", temperature, TABULATED)
    return Water(
        density=np.interp(celsius, _CELSIUS, np.asarray(density, float)),
        viscosity=1e-6 * np.exp(np.interp(celsius, _CELSIUS, np.log(viscosity))),
    )
