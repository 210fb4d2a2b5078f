"""The air that a seaplane takes off in."""

from .constants import AIR_DENSITY
from .values import Domain

ALTITUDES = Domain("a height from -500 to 6000 m", lambda h: (h >= -500) & (h <= 6000))
AIR_TEMPERATURES = Domain(
    '-40 to 55 °C (write "88 degF" for Fahrenheit)', lambda t: (t >= -40) & (t <= 55)
)
_SEA_LEVEL_KELVIN, _LAPSE_RATE, _PRESSURE_EXPONENT = 288.15, 0.0065, 5.25588


def air_density(altitude: float, celsius: float | None = None) -> float:
    """In kg/m³, at the standard atmosphere's pressure for an altitude in m.

    Without a temperature, the standard one for that altitude holds.

    >>> round(air_density(3000), 3)
    0.909
    """
    standard_kelvin = _SEA_LEVEL_KELVIN - _LAPSE_RATE * altitude
    kelvin = standard_kelvin if celsius is None else celsius + 273.15
    pressure_ratio = (standard_kelvin / _SEA_LEVEL_KELVIN) ** _PRESSURE_EXPONENT
    return float(AIR_DENSITY * pressure_ratio * _SEA_LEVEL_KELVIN / kelvin)
