"""Propellers, jets, engines and fuel. Units are SI, and `turns` are a second."""

import numpy as np

from planing.hooks import Array
from planing.physics import G

_ATMOSPHERE, _VAPOR_PRESSURE = 101_325.0, 1700.0
# Leiderman's A, B and C. All are for car engines, since no marine engine's curve was found.
TORQUE_CURVES = {
    "classic": (1.0, 1.0, 1.0),
    "injected": (0.511, 1.618, 1.129),  # Szpica 2019
    "constant": (1.0, 0.0, 0.0),
}
DENSITIES = {"petrol": 740.0, "diesel": 840.0}  # kg/m³
# The fuel burned at full power, in m³ a joule, from g/kWh.
SPECIFIC_FUEL = {
    "petrol": 330 / DENSITIES["petrol"] / 3.6e9,
    "diesel": 215 / DENSITIES["diesel"] / 3.6e9,
}


def full_throttle_load(share_of_rpm: Array, curve: str) -> Array:
    """Power over rated power, at a share of the rated rpm: Leiderman's A x + B x² − C x³.

    >>> round(float(full_throttle_load(0.6, "classic") / 0.6), 2)
    1.24
    """
    a, b, c = TORQUE_CURVES[curve]
    return share_of_rpm * (a + share_of_rpm * (b - c * share_of_rpm))


def petrol_flow(load: Array, share_of_rpm: Array) -> Array:
    """Fuel flow over that at full power. It is our own line, fitted to one boat's log."""
    return 0.8 * load + 0.2 * share_of_rpm


def diesel_flow(load: Array) -> Array:
    """Fuel flow over that at full power (Fourth IMO Greenhouse Gas Study, 2020)."""
    return load * (0.455 * load**2 - 0.710 * load + 1.280) / 1.025


def pressure_above_vapor(density: Array, depth: Array) -> Array:
    """In Pa, at the depth of the shaft."""
    return _ATMOSPHERE + density * G * depth - _VAPOR_PRESSURE


def projected_area(diameter: Array, pitch_ratio: Array, area_ratio: Array) -> Array:
    """Of the blades, in m²."""
    return area_ratio * np.pi * diameter**2 / 4 * (1.067 - 0.229 * pitch_ratio)


def blade_pressure(density: Array, advance_speed: Array, turns: Array, diameter: Array) -> Array:
    """The dynamic pressure in Pa at seven tenths of the radius."""
    return 0.5 * density * (advance_speed**2 + (0.7 * np.pi * turns * diameter) ** 2)


def burrill_line(cavitation_number: Array) -> Array:
    """The thrust over blade pressure and projected area at which 10 to 15% of the back cavitates.

    >>> round(float(burrill_line(0.1110)), 4)
    0.0784
    """
    return np.asarray(0.43 * np.maximum(cavitation_number - 0.02, 0) ** 0.71)


def cavitating_thrust(pressure: Array, area: Array) -> Array:
    """The most that a propeller gives deep in cavitation, in N. The factor is our own."""
    return 1.1 * pressure * area


def with_cavitation(thrust: Array, onset: Array, ceiling: Array) -> Array:
    """The thrust in N, which falls short from its `onset` and never passes the ceiling. Our own.

    >>> [round(float(with_cavitation(each, 10.0, 16.0)), 1) for each in (9.0, 13.0, 99.0)]
    [9.0, 12.8, 16.0]
    """
    room = ceiling - onset
    return np.asarray(
        np.minimum(thrust, onset) + room * np.tanh(np.maximum(thrust - onset, 0) / room)
    )


def jet_power(jet_speed: Array, speed: Array, area: Array, density: Array, losses: Array) -> Array:
    """In W, for a nozzle at the waterline (Molland, Turnock and Hudson 2011, eq. 16.47)."""
    return density * area * jet_speed * 0.5 * ((1 + losses) * jet_speed**2 - speed**2)


def jet_thrust(jet_speed: Array, speed: Array, area: Array, density: Array) -> Array:
    """In N (eq. 16.48)."""
    return density * area * jet_speed * (jet_speed - speed)


def jet_speed_for_thrust(thrust: Array, speed: Array, area: Array, density: Array) -> Array:
    """In m/s: eq. 16.48, solved."""
    return np.asarray(speed / 2 + np.sqrt(speed**2 / 4 + thrust / (density * area)))
