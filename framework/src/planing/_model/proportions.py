"""A seaplane's hull beside the usual ones. The sources are second-hand, so these are remarks."""

from collections.abc import Iterator

import numpy as np

from .constants import G
from .hull import Hull
from .notice import Notice, assumption, remark, warning
from .rules_of_thumb import (
    HEAVIEST_BEAM_LOADING,
    TESTED_AFTERBODY_KEELS_DEG,
    USUAL_SEAPLANE_LENGTHS,
    USUAL_SEAPLANE_VCGS,
    USUAL_STEP_ANGLES_DEG,
    USUAL_STEP_HEIGHTS,
    USUAL_STERNPOST_ANGLES_DEG,
)
from .values import Number

PROPORTIONS = "proportions"


def usual_vcg(hull: Hull, floats: int) -> Number:
    return USUAL_SEAPLANE_VCGS[floats] * hull.beam


def usual_lcg(vcg: Number) -> Number:
    return vcg * np.tan(np.radians(np.mean(USUAL_STEP_ANGLES_DEG)))


def usual_center_notice(name: str, floats: int) -> Notice:
    """For an "lcg" or a "vcg" that was assumed."""
    if name == "vcg":
        return assumption(name, f"A vcg of {USUAL_SEAPLANE_VCGS[floats]:g} beams.")
    angle = np.mean(USUAL_STEP_ANGLES_DEG)
    return assumption(name, f"An lcg that has the step {angle:g}° behind the center of gravity.")


def hull_proportions(hull: Hull) -> Iterator[Notice]:
    """Nothing, for a hull with no afterbody."""
    if (afterbody := hull.afterbody) is None:
        return
    if hull.length is not None:
        beams = (hull.length + afterbody.length) / hull.beam
        yield _beside("The hull is {} beams long", beams, USUAL_SEAPLANE_LENGTHS, "")
    percent = 100 * afterbody.step_height / hull.beam
    yield _beside("The step is {} of the beam", percent, 100 * np.array(USUAL_STEP_HEIGHTS), "%")
    angle = afterbody.sternpost_angle_deg
    yield _beside("The sternpost angle is {}", angle, USUAL_STERNPOST_ANGLES_DEG, "°")
    angle = afterbody.keel_angle_deg
    yield _beside("The afterbody's keel rises {}", angle, TESTED_AFTERBODY_KEELS_DEG, "°")


def step_proportion(lcg: Number, vcg: Number) -> Notice:
    angle = np.degrees(np.arctan2(lcg, vcg))
    return _beside("The step is {} behind the center of gravity", angle, USUAL_STEP_ANGLES_DEG, "°")


def loading_proportions(hull: Hull, density: Number, load: Number) -> Iterator[Notice]:
    """`load` is one float's at rest."""
    loading = load / (density * G * hull.beam**3)
    text = (
        f"The beam loading is {_span(loading, 2)}. Most flying boats had under 1, and floats more."
    )
    if hull.length is not None:
        spray = loading / (hull.length / hull.beam) ** 2
        text += f" Spray grows with that over (forebody / beam)², which is {_span(spray, 2)}."
    yield remark(PROPORTIONS, text)
    yield warning(
        "narrow_hull",
        f"The hull is narrow for its weight: its beam loading is over {HEAVIEST_BEAM_LOADING:g}, "
        "the most that was checked. Expect heavy spray, and a worse hump than is given.",
        loading > HEAVIEST_BEAM_LOADING,
    )


def _beside(words: str, value: Number, usual: Number, unit: str) -> Notice:
    own = words.format(_span(value, 3 if np.max(abs(value)) >= 10 else 2) + unit)
    return remark(PROPORTIONS, f"{own}; {usual[0]:g} to {usual[1]:g}{unit} is usual.")


def _span(values: Number, digits: int) -> str:
    ends = (f"{end(values):.{digits}g}" for end in (np.min, np.max))
    return " to ".join(dict.fromkeys(ends))
