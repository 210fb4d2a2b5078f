"""The geometry of a prismatic hull. Units are SI and angles are radians."""

import math

import numpy as np

from .constants import G
from .values import Array, Number, at_most


def volume_froude(speed: Array, load: Array, density: Array) -> Array:
    """F = V / √(g ∛volume), for the volume that `load` displaces at rest."""
    number: Array = speed / (G * np.cbrt(load / (density * G))) ** 0.5
    return number


def wedge_displacement(draft: Array, beam: Array, trim: Array, deadrise: Array) -> Array:
    """The volume of a prism below still water, in m³, with upright sides above the chines.

    >>> round(float(wedge_displacement(0.1, 1.0, np.radians(45), 0.0)), 4)
    0.01
    """
    depth = draft / np.cos(trim)  # of the step, normal to the keel
    chine = beam / 2 * np.tan(deadrise) + 1e-300
    in_the_vee = at_most(depth, chine)
    sections = in_the_vee / chine * (depth * (depth - in_the_vee) + in_the_vee**2 / 3)
    volume: Array = beam * sections / (2 * np.tan(trim))
    return volume


def wetted_planform(
    keel_length: Array, beam: Array, trim: Array, deadrise: Array
) -> tuple[Array, Array]:
    """Mean wetted length and wetted beam of a prism, with Wagner's wave rise.

    The chine is shorter than the keel by b tan β / (π tan τ) (Savitsky 1964, eq. 3). While the
    chines are dry, the planform is a triangle narrower than the hull.
    """
    lag = _chine_lag(beam, trim, deadrise) + 1e-300
    wetted_lag = at_most(lag, keel_length)
    return keel_length - 0.5 * wetted_lag, beam * (wetted_lag / lag)


def keel_length_from_mean(mean_length: Array, beam: Array, trim: Array, deadrise: Array) -> Array:
    """The inverse of `wetted_planform`: the wetted keel length that gives a mean wetted length."""
    keel_length: Array = mean_length + at_most(0.5 * _chine_lag(beam, trim, deadrise), mean_length)
    return keel_length


def _chine_lag(beam: Array, trim: Array, deadrise: Array) -> Array:
    return beam * np.tan(deadrise) / (math.pi * np.tan(trim))


def prism_metacenter(section_area: Number, beam: Number, deadrise: Number) -> Number:
    """The transverse metacenter's height above the keel, for a level prism with upright sides."""
    slope = np.maximum(np.tan(deadrise), 1e-9)
    half_beam = np.minimum(np.sqrt(section_area / slope), beam / 2)
    vee_height = half_beam * slope
    vee_area = half_beam * vee_height
    side_area = section_area - vee_area
    side_height = side_area / beam
    area_moment = vee_area * 2 / 3 * vee_height + side_area * (vee_height + side_height / 2)
    return (area_moment + 2 / 3 * half_beam**3) / section_area
