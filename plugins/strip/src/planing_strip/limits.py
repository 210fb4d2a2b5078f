"""Where the theory has been tested: in calm water, for porpoising, and in waves."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, Limit
from planing.physics import NEARLY_FLAT_DEG

from .stations import BOW_LENGTH

_RUNS = "Fridsma 1969"
_TESTED = "the planing runs that it was checked on end there"

CALM = (
    Limit(
        "deadrise_deg",
        low=NEARLY_FLAT_DEG,
        source="derived",
        why="a flat bottom has no wedge to enter the water",
        remedy="Use a method for flat plates.",
        fade=4,
    ),
    Limit(
        "bow_room",
        low=BOW_LENGTH,
        label="length / beam, with an assumed bow",
        source=_RUNS,
        why="his bow is one beam long",
        remedy="Give the hull's lines, or no length.",
    ),
    Limit("deadrise_deg", 10, 30, source=_RUNS, why=_TESTED),
    Limit("speed_coefficient", 2.37, 4, source=_RUNS, why=_TESTED),
    Limit("load_coefficient", 0.6, 0.92, source=_RUNS, why=_TESTED),
    Limit(
        "trim_deg", 3.8, 6, source=_RUNS, why="his runs were at 4° to 6°, and it puts one at 3.8°"
    ),
    Limit(
        "chine_length_ratio",
        low=1.4,
        label="wetted chine / beam",
        source=f"{_RUNS}; Shoemaker 1934",
        why="with shorter chines its lift is far too high",
        fade=0.1,
    ),
    Limit(
        "warp_deg",
        high=1,
        label="change of dead rise aft of the bow",
        source="derived",
        why="warp is untested, and the slope of the buttocks is left out",
        fade=4,
    ),
    Limit(
        "taper",
        high=0.02,
        label="change of beam aft of the bow / beam",
        source="derived",
        why="a varying beam is untested",
        fade=0.15,
    ),
)

_CHART, _COMPARED = "Day and Haag's chart", "it was compared with the chart this far"
PORPOISING = (
    Limit("deadrise_deg", 10, 20, source=_CHART, why=_COMPARED),
    Limit("lift_coefficient", 2 * 0.13**2, 2 * 0.3**2, source=_CHART, why=_COMPARED),
    Limit("keel_fraction", high=1, source="planing", why="the bow is in the water"),
)

_IN_WAVES = "the runs in regular waves that it was checked on end there"
WAVES = (
    Limit(
        "height_ratio",
        high=0.334,
        label="wave height / beam",
        source="Fridsma 1969 and 1971",
        why="the runs in regular waves end there, and in higher irregular seas its accelerations "
        "are about 1.5 to 2 times the measured",
    ),
    Limit("wavelength_ratio", 1, 6, label="wavelength / length", source=_RUNS, why=_IN_WAVES),
    Limit("length_ratio", 4, 6, label="length / beam", source=_RUNS, why=_IN_WAVES),
    Limit(
        "damping",
        low=0,
        label="damping ratio in calm water",
        source="derived",
        why="the hull is unstable without any waves",
    ),
    Limit(
        "unevenness",
        high=0.1,
        label="span of the heave amplitudes / their mean",
        source="derived",
        why="the motion does not repeat from wave to wave, so its means are rough",
    ),
    Limit(
        "always",
        high=0,
        only=("added_drag",),
        source=_RUNS,
        why="the strip theory's added drag is about half the measured",
    ),
)


def within(
    limits: Iterable[Limit], values: Mapping[str, float | Array]
) -> np.bool_ | NDArray[np.bool_]:
    """Where no limit is broken. As in the framework, NaN breaks none, and nor does rounding."""
    broken: np.bool_ | NDArray[np.bool_] = np.False_
    for limit in limits:
        value = values[limit.quantity]
        low, high = float(limit.low), float(limit.high)  # no bound here names a detail
        slack = 1e-9 * np.abs(value)
        broken = broken | (value + slack < low) | (value - slack > high)
    return ~broken
