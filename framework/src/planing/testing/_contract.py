"""The checks of the contract that need no drawn state."""

import pickle
from collections.abc import Callable

import numpy as np

from .._estimate.assumed_trim import evaluate
from .._model.hull import Hull
from .._model.state import State
from .._model.values import Number
from .._model.water import Water
from .._plugins.method import Method
from ._laws import Broken
from ._states import boat


def picklable(method: Method) -> None:
    """It can be sent to a worker process."""
    try:
        pickle.loads(pickle.dumps(method))
    except Exception as error:
        raise Broken(f"{error}. Define its class at the top level of a module") from error


def answers_outside_its_range(method: Method) -> None:
    """Far outside its range it returns numbers or NaN, since the solver looks there."""
    deadrises = [0.0, 20.0, 60.0]
    deadrises += [
        value for each in method.limits if each.quantity == "deadrise_deg" for value in each.near
    ]
    deadrise, speed, trim, level = np.meshgrid(
        deadrises, [0.1, 10, 100], [0.05, 4, 45], [1e-6, 0.1, 100], sparse=True
    )
    hull = Hull(beam=1, deadrise_deg=deadrise)
    condition: dict[str, Number] = {"trim_deg": trim, "draft": level}
    if method.kind == "whole-craft":
        hull = boat(method, 1.0, deadrise, length=4.0, volume=0.3)
        condition = {"load": 1e4 * level, "lcg": trim / 2, "vcg": 0.3}
    elif method.description.works_in == "load":
        condition = {"trim_deg": trim, "load": 1e4 * level}
    state = State(hull=hull, water=Water.fresh(), speed=speed, **condition)
    for reason in np.ravel(evaluate(method, state).reason):
        if reason.startswith(("The method raised", "The method returned an infinite")):
            raise Broken(f"{reason}, at an extreme attitude, speed or load")


CONTRACT: dict[str, Callable[[Method], None]] = {
    check.__name__: check for check in (picklable, answers_outside_its_range)
}
