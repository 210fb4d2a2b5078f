"""Reducing, converting and simulating tank tests, through the methods' hooks."""

from collections.abc import Callable

import numpy as np

from .._estimate.assumed_trim import evaluate
from .._model.errors import InputError, PluginError
from .._model.state import State, require_type
from .._model.tank_table import TankTable
from .._model.values import POSITIVE, Array, Number, single
from .._plugins.method import Method, call_hook
from .._plugins.registry import MethodLike, methods
from .._plugins.registry import method as find_method
from ..hooks import Origin, Reduction


def method_with_hook(method: MethodLike | None, hook: str, work: str) -> Method:
    found = None if method is None else find_method(method)
    if found is not None and found.implements(hook):
        return found
    able = [name for name, each in methods().items() if each.implements(hook)]
    if found is None and len(able) == 1:
        return find_method(able[0])
    problem = f"Method {found.name!r} cannot {work}" if found else f"Name a method to {work}"
    raise InputError(
        f"{problem}.", remedy=f"Installed methods that can: {', '.join(able) or 'none'}."
    )


def reduce_tank(method: MethodLike, tank: TankTable | None = None) -> Reduction:
    """A method's curves from `tank`, or from the runs that it already has."""
    found = method_with_hook(method, "reduce_tank", "reduce a tank table")
    if tank is not None:
        found = find_method(found, tank=tank)
    if found.description.unavailable:
        raise InputError(
            f"Method {found.name!r} cannot reduce these runs.",
            field="tank",
            remedy=found.description.unavailable,
        )
    with np.errstate(all="ignore"):
        reduction: Reduction = call_hook(found, "reduce_tank", Reduction)
    if not reduction.tables:
        raise PluginError(f"Method {found.name!r} returned no table from reduce_tank.")
    return reduction


def convert_tank(
    tank: TankTable,
    schedule: Callable[[Array], Array] | None = None,
    *,
    scale: float = 1.0,
    method: MethodLike | None = None,
) -> TankTable:
    """Carry runs to a hull `scale` times the size, then to another load.

    `schedule` gives the new load in N at each speed: a `planing.hooks.LoadSchedule`, or any
    function. `method` may be left out while only one installed method converts.
    """
    require_type("tank", tank, TankTable)
    found = method_with_hook(method, "convert_tank", "convert a tank table")
    with np.errstate(all="ignore"):
        converted: TankTable = call_hook(
            found, "convert_tank", TankTable, tank, schedule, single("scale", scale, POSITIVE)
        )
    return converted


def simulate_tank(method: MethodLike, state: State) -> TankTable:
    """A virtual test with a run for each solved point of `state`, marked as simulated."""
    prediction = evaluate(method, state)
    solved = np.ravel(prediction.solved)
    if not solved.any():
        reasons = " ".join(dict.fromkeys(np.ravel(prediction.reason)))
        raise InputError(
            f"Method {prediction.method.name!r} solves none of the runs.", remedy=reasons
        )

    def column(values: object) -> Number:
        return np.broadcast_to(np.asarray(values, float), state.shape).reshape(-1)[solved]

    name, skipped = f"{prediction.method.name} {prediction.method.version}", int((~solved).sum())
    results = ("trim_deg", "drag", "draft", "wetted_length", "moment")
    notes = (f"{skipped} runs have no solution and are left out.",) if skipped else ()
    return TankTable(
        beam=column(state.hull.beam),
        deadrise_deg=column(state.hull.deadrise_deg),
        length=column(state.hull.length),
        density=column(state.water.density),
        viscosity=column(state.water.viscosity),
        speed=column(state.speed),
        load=column(prediction.lift),
        **{result: column(getattr(prediction, result)) for result in results},
        source=name,
        origin=Origin.simulated_by(name),
        note=np.where(np.ravel(prediction.in_range)[solved], "", "outside the method's range"),
        assumptions=notes,
    )
