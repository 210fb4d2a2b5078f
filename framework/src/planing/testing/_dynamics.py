"""The checks of the `dynamics` hook. Each raises `Broken` if it fails."""

import pickle
from collections.abc import Callable

import attrs
import numpy as np

from .._estimate.assumed_trim import evaluate
from .._model.afterbody import Afterbody
from .._model.hull import Hull
from .._model.state import State
from .._model.values import Array
from .._model.water import Water
from .._plugins.addon import gives_the_afterbody
from .._plugins.method import Method
from .._studies.dynamics.body import STEEPEST_DEG, prepared
from ..hooks import Pose
from ._laws import Broken, require

_HULL = Hull(beam=1.0, deadrise_deg=20.0, length=5.0)
_AFTERBODY = Afterbody(length=3.0, step_height=0.05, keel_angle_deg=6.0, stern_beam=0.3)
_WATER = Water(density=1000.0, viscosity=1e-6)
_WETTED_LENGTH = 2.0
# Rows of speed, trim, draft, sink rate and pitch rate, at which both forebody and afterbody plane.
_PLANING = np.array([[9, 11, 12], np.radians([10, 12, 14]), [0.45, 0.4, 0.4], [0] * 3, [0] * 3])


def _craft(method: Method) -> State:
    hull = attrs.evolve(_HULL, afterbody=_AFTERBODY) if gives_the_afterbody(method) else _HULL
    return State(hull=hull, water=_WATER, speed=0, trim_deg=0, draft=0)


def _answering(method: Method) -> Callable[[Array], Array]:
    """From rows of poses to rows of lift, drag, moment and the three added masses."""
    function = prepared(method, _craft(method))

    @np.errstate(all="ignore")
    def answer(poses: Array) -> Array:
        speed, trim, draft, sink_rate, pitch_rate = poses
        found = function(Pose(speed, trim, draft, sink_rate, pitch_rate, _WETTED_LENGTH))
        return np.array(np.broadcast_arrays(*found[:6], speed)[:6])

    return answer


def _any_poses() -> Array:
    steepest = np.radians(STEEPEST_DEG)
    axes = [0, 0.1, 10, 100], [-steepest, -0.1, 0, 0.1, steepest], [-0.2, 0, 0.3, 10], [-5, 0, 5]
    return np.reshape(np.meshgrid(*axes, [-2, 0, 2]), (5, -1))


def _in_words(pose: Array) -> str:
    return f"at Pose({', '.join(f'{each:.6g}' for each in pose)})"


def finite_at_any_pose(method: Method) -> None:
    """Its forces are finite at rest, bow-down, and deep in the water."""
    poses = _any_poses()
    finite = np.isfinite(_answering(method)(poses)).all(axis=0)
    require(finite.all(), f"they are not, {_in_words(poses[:, finite.argmin()])}")


def nothing_in_the_air(method: Method) -> None:
    """Clear of the water, it has no force and no added mass."""
    poses = _any_poses()
    poses[2] = -2 * _HULL.length
    felt = _answering(method)(poses).any(axis=0)
    require(not felt.any(), f"it has some {_in_words(poses[:, felt.argmax()])}")


def continuous_between_poses(method: Method) -> None:
    """Its forces have no jump, as the hull enters the water or turns bow-down."""
    answer, random = _answering(method), np.random.default_rng(0)
    least, most = np.array([[0, -0.2, -0.3, -1, -0.5], [15, 0.3, 0.6, 1, 0.5]])[:, :, None]
    one, other = random.uniform(least, most, (2, 5, 100))
    size = np.maximum(abs(answer(one)), abs(answer(other))).mean(axis=1, keepdims=True) + 1e-300

    def change(start: Array, end: Array) -> Array:
        return np.asarray((abs(answer(end) - answer(start)) / size).sum(axis=0))

    # A jump stays whole in the half that changes more, and any smooth change shrinks to nothing.
    for _ in range(30):
        middle = (one + other) / 2
        in_the_first = change(one, middle) > change(middle, other)
        one, other = np.where(in_the_first, one, middle), np.where(in_the_first, middle, other)
    jumps = change(one, other)
    require(jumps.max() < 1e-3, f"they jump {_in_words(one[:, jumps.argmax()])}")


def added_mass_is_positive(method: Method) -> None:
    """Its added mass resists every acceleration in heave and pitch."""
    poses = _any_poses()
    mass, moment, inertia = _answering(method)(poses)[3:]
    sound = (mass >= 0) & (inertia >= 0) & (moment * moment <= mass * inertia * (1 + 1e-9))
    require(sound.all(), f"it does not, {_in_words(poses[:, sound.argmin()])}")


def sinking_adds_lift(method: Method) -> None:
    """Planing, it is damped in heave."""
    answer, sinking = _answering(method), np.array([0, 0, 0, 0.1, 0])[:, None]
    gain = answer(_PLANING + sinking)[0] - answer(_PLANING)[0]
    require((gain > 0).all(), f"it gains no lift {_in_words(_PLANING[:, gain.argmin()])}")


def one_pose_matches_many(method: Method) -> None:
    """A lone pose gives what it does in an array, and the function can be sent to a worker."""
    answer = _answering(method)
    alone, among = answer(_PLANING[:, 0]), answer(_PLANING)[:, 0]
    require(alone.shape == among.shape, "it gives arrays for a lone pose")
    require(np.allclose(alone, among, 1e-9, 0), f"it gives {alone} alone, and {among} in an array")
    try:
        pickle.loads(pickle.dumps(prepared(method, _craft(method))))
    except Exception as error:
        raise Broken(f"{error}. Return an object of a class, or a functools.partial") from error


def steady_pose_matches_forces(method: Method) -> None:
    """With no rates, its lift is that of its own steady forces."""
    speed, trim, draft, *_ = _PLANING
    held = attrs.evolve(_craft(method), speed=speed, trim_deg=np.degrees(trim), draft=draft)
    steady, posed = evaluate(method, held).lift, _answering(method)(_PLANING)[0]
    # A method that declines this hull gives NaN, which differs from nothing.
    differs = abs(posed - steady) > 0.02 * abs(steady)
    require(not differs.any(), f"it lifts {posed} N at poses, and {steady} N when held steady")


def dynamics_checks(method: Method) -> dict[str, Callable[[Method], None]]:
    if not method.implements("dynamics"):
        return {}
    checks = [
        finite_at_any_pose,
        nothing_in_the_air,
        continuous_between_poses,
        added_mass_is_positive,
        sinking_adds_lift,
        one_pose_matches_many,
    ]
    if method.kind == "force":
        checks.append(steady_pose_matches_forces)
    return {check.__name__: check for check in checks}
