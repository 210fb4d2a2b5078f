"""What lies aft of a step: a seaplane's afterbody, or a stepped powerboat's second bottom."""

import numpy as np

from ..._model.afterbody import Afterbody
from ..._model.display import listed
from ..._model.errors import Field, InputError
from ..._model.lines import Lines
from ..._model.rules_of_thumb import LEAST_AFTERBODY_KEEL_DEG
from ..._model.values import Array

# A powerboat's after keel may rise this much too, in degrees, but it then has a transom that is at
# least this share of its beam.
_STEEPEST_POWERBOAT_DEG, _NARROWEST_TRANSOM = 3.5, 0.8
_STEEPEST_DEG = 30.0


def forward_of_the_steps(places: list[str]) -> str:
    return f"The hull is taken forward of its step, {places[-1]} from the stern."


def with_its_afterbody(places: list[str]) -> str:
    return (
        f"It is taken as a seaplane's hull, with its step {places[-1]} from the stern. The "
        "length, lcg and draft are the step's."
    )


def refusal_of_steps(places: list[str], why: str) -> InputError:
    steps = "a step" if len(places) == 1 else "steps"
    return InputError(
        f"its bottom has {steps} {listed(places)} from the stern{why}",
        field="forebody",
        remedy=("For the hull forward of that alone, give ", Field("forebody"), "."),
    )


def require_one_step(places: list[str]) -> None:
    if len(places) > 1:
        raise refusal_of_steps(
            places, ". The methods take one planing surface, or a seaplane's hull with one step."
        )


def afterbody_from(
    stations: tuple[Array, Array, Array, Array],
    base_line: tuple[float, float],
    forebody: Lines,
    places: list[str],
    doubts: list[str],
) -> Afterbody:
    """From the x, keel, half-beam and chine at stations that rise from the sternpost to the step.

    The step is at x = 0. There the forebody's keel has the slope and height of its `base_line`.
    """
    x, keel, half_beam, chine = stations
    slope, height = base_line
    turned = (x + 1j * (keel - height)) * np.exp(-1j * np.arctan(slope))
    aft, length = -turned.real, float(-turned.real[0])
    has_a_keel = len(x) > 1 and np.ptp(aft) > 0
    rise, step_height = np.polyfit(aft, turned.imag, 1) if has_a_keel else (0.0, 0.0)
    keel_angle_deg = float(np.degrees(np.arctan(rise)))

    has_a_transom = 2 * half_beam[0] > _NARROWEST_TRANSOM * forebody.beam
    if keel_angle_deg < (_STEEPEST_POWERBOAT_DEG if has_a_transom else LEAST_AFTERBODY_KEEL_DEG):
        raise refusal_of_steps(
            places,
            f", and its keel rises only {max(keel_angle_deg, 0):.1f}° aft of that. It is a stepped "
            "powerboat, and no method here gets the trim of one right.",
        )
    if keel_angle_deg > _STEEPEST_DEG or not half_beam.any():
        raise refusal_of_steps(places, ", and what lies aft of that is no seaplane's afterbody.")
    if abs(turned.imag - step_height - rise * aft).max() > 0.02 * forebody.beam:
        doubts.append("The afterbody's keel is curved, and is taken as straight.")

    # The stations keep their spacing, and the last is carried on to the step.
    along = np.append((x[:-1] - x[0]) / -x[0], 1.0) * length
    straight = max(step_height, 0) + rise * (length - along)
    lines = Lines(
        x=along, keel=straight, half_beam=half_beam, chine=straight + np.maximum(chine - keel, 0)
    )
    return Afterbody(
        length=length,
        step_height=max(step_height, 0),
        keel_angle_deg=keel_angle_deg,
        stern_beam=2 * half_beam[0],
        lines=lines,
    )
