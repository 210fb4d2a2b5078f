"""The steady forces of a method or the estimate, in place of those of the unsteady theory."""

from typing import NamedTuple

import attrs
import numpy as np

from ..._estimate.assumed_trim import evaluate
from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator, sound_estimate
from ..._model.constants import G
from ..._model.errors import InputError
from ..._model.state import State, at_points
from ..._model.values import Array, Indices, Number, smooth_step
from ..._plugins.method import Method
from ..._records.validity import applicability
from ..._solver.prediction import Prediction
from ..._solver.whole_hull import has_the_afterbody_already
from ...hooks import Pose

# A steady method takes the hull as an endless prism, bow up, with its step in the water. Its
# share falls from the first of each pair to nothing at the second. All are our round figures.
_LOW_TRIMS, _HIGH_TRIMS = np.radians([1.5, 0.25]), np.radians([20, 35])
_KEEL_FRACTIONS = (1.2, 2.0)
_DRAFT_BEAMS = (0.02, 0.0)
_SPEED_COEFFICIENTS = (1.5, 0.5)


class SteadyForces(NamedTuple):
    """Rows of lift, drag and moment for all the hulls, and how far to follow them at each pose."""

    forces: Array
    share: Array


def can_give_steady_forces(method: Method) -> bool:
    """A method that works in load, or from a table of runs, has no answer at most poses."""
    description = method.description
    return (
        method.kind == "force"
        and description.works_in == "draft"
        and description.gives("drag")
        and description.gives("moment")
        and not has_the_afterbody_already(method)
    )


def require_steady_forces(method: Method, others: list[str], field: str) -> None:
    if not can_give_steady_forces(method):
        raise InputError(
            f"The method {method.name!r} does not give lift, drag and moment at any draft.",
            field=field,
            remedy=f"Choose from: {', '.join(others)}.",
        )


def captive(
    source: Method | Estimator, craft: State, pose: Pose, points: Indices
) -> Prediction | Estimate:
    """At some of the poses, which are in flat arrays, each with its trim and draft above zero."""
    state = attrs.evolve(
        at_points(craft, points) if craft.shape else craft,
        speed=pose.speed[points],
        trim_deg=np.degrees(pose.trim[points]),
        draft=pose.draft[points],
    )
    if isinstance(source, Method):
        return evaluate(source, state)
    return sound_estimate(source, state, at_any_speed=True)


def _fading(value: Number, ends: tuple[float, float] | Array) -> Number:
    whole, none = ends
    return smooth_step((value - none) / (whole - none))


def like_a_prism(craft: State, pose: Pose) -> Array:
    """1 at the attitudes that the steady methods are made for, falling smoothly to 0."""
    wetted_keel = pose.draft / np.sin(np.maximum(pose.trim, _LOW_TRIMS[1]))
    share: Array = np.nan_to_num(
        _fading(pose.trim, _LOW_TRIMS)
        * _fading(pose.trim, _HIGH_TRIMS)
        * _fading(wetted_keel / craft.hull.length, _KEEL_FRACTIONS)
        * _fading(pose.draft / craft.hull.beam, _DRAFT_BEAMS)
    )
    return share


def steady_forces(source: Method | Estimator, craft: State, pose: Pose) -> SteadyForces:
    planing = _fading(pose.speed / (G * craft.hull.beam) ** 0.5, _SPEED_COEFFICIENTS)
    share = np.where(np.isfinite(pose.speed), like_a_prism(craft, pose) * planing, 0)
    forces = np.zeros((3, len(share)))
    if (points := np.flatnonzero(share > 0)).size:
        found = captive(source, craft, pose, points)
        forces[:, points] = found.lift, found.drag, found.moment
        if isinstance(found, Prediction):
            share[points] *= applicability(found)
    answered = np.isfinite(forces).all(axis=0)
    return SteadyForces(np.where(answered, forces, 0), np.where(answered, share, 0))
