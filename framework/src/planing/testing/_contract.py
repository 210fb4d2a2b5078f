"""The checks of the contract that need no drawn state."""

import pickle
from collections.abc import Callable

import numpy as np

from .._model.hull import Hull
from .._model.state import State
from .._model.water import Water
from .._plugins.method import Method
from .._solver.evaluate import evaluate
from ._laws import Broken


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
    by_load = method.description.works_in == "load"
    state = State(
        hull=Hull(beam=1, deadrise_deg=deadrise),
        water=Water.fresh(),
        speed=speed,
        trim_deg=trim,
        load=1e4 * level if by_load else None,
        draft=None if by_load else level,
    )
    for reason in np.ravel(evaluate(method, state).reason):
        if reason.startswith(("The method raised", "The method returned an infinite")):
            raise Broken(f"{reason}, at a trim from 0.05° to 45° and a tiny or huge draft or load")


CONTRACT: dict[str, Callable[[Method], None]] = {
    check.__name__: check for check in (picklable, answers_outside_its_range)
}
