"""The take-off of a hull that ends at its step. Its trim is held, since it finds none itself."""

import attrs
import numpy as np

from ..._estimate.assumed_trim import evaluate
from ..._estimate.estimator import Estimator
from ..._model.constants import G
from ..._model.errors import Amount, Field, InputError
from ..._model.hull import Hull
from ..._model.rules_of_thumb import PLANING_SPEED_COEFFICIENT
from ..._model.state import State
from ..._model.values import POSITIVE, read_only, single
from ..._plugins.method import Method
from ..._solver.prediction import Prediction
from ..best_trim import best_trim_with_the_bow_clear
from .aircraft import Seaplane
from .getaway import AskedTrim, getaway_speed_at
from .run import Passage, TrimLimits

_TAXIING_POINTS, _PLANING_POINTS = 60, 540
# The best trim is searched for at every so many speeds, and runs straight between them.
_SEARCHED_EVERY = 11


def usual_planing_speed(hull: Hull, fastest: float) -> float:
    """Where the methods take over, in a run that reaches `fastest`."""
    begins = PLANING_SPEED_COEFFICIENT * (G * single("beam", hull.beam, POSITIVE)) ** 0.5
    return float(min(begins, fastest / 2))


def passage_of_a_forebody(
    craft: Seaplane, trim: AskedTrim, planing_speed: float | None, estimator: Estimator
) -> Passage:
    lowest, steepest = trim.within
    # At the best trim, it lifts off at the steepest.
    last = getaway_speed_at(trim.schedule or (lambda speed: steepest), craft)
    if planing_speed is None:
        planing_speed = usual_planing_speed(craft.hull, last)
    first = single("planing_speed", planing_speed, POSITIVE)
    if first >= last:
        raise InputError(
            Field("planing_speed"),
            " is ",
            Amount(first, "planing_speed", "speed"),
            ".",
            remedy=("Give one below get-away, ", Amount(last, kind="speed"), "."),
        )
    planing = np.linspace(first, last, _PLANING_POINTS + 1)
    speed = read_only(np.append(np.linspace(0, first, _TAXIING_POINTS, endpoint=False), planing))
    thrust = read_only(craft.thrust_at(speed))

    # Each float carries its share of the weight, less its share of the wing's lift.
    wing, solved = craft.wing, planing[:-1]
    on_water = State(
        hull=craft.hull,
        water=craft.water,
        speed=solved,
        trim_deg=lowest if trim.schedule is None else trim.schedule(solved),
        load=craft.weight / craft.floats,
        wing=wing if wing.area is None else attrs.evolve(wing, area=wing.area / craft.floats),
        air_drag=craft.air_drag,
        head_wind=craft.head_wind,
    )

    def work(_: str, method: Method) -> Prediction:
        if trim.schedule is not None:
            return evaluate(method, on_water)
        searched = attrs.evolve(on_water, speed=solved[::_SEARCHED_EVERY])
        best = best_trim_with_the_bow_clear(method, searched, trim.within)
        trim_deg = np.interp(solved, searched.speed, best)
        return evaluate(method, attrs.evolve(on_water, trim_deg=trim_deg))

    predictions, estimator = estimator.run_each(work)
    # `planing_speed`, and not the estimate's own least speed, says where the methods take over.
    estimate = estimator.combined(on_water, predictions, at_any_speed=True)
    trim_deg = np.nan_to_num(np.pad(estimate.trim_deg, (_TAXIING_POINTS, 1), mode="edge"))
    none = read_only(np.full(speed.shape, np.nan))
    return Passage(
        speed=speed,
        thrust=thrust,
        air_drag=read_only(craft.air_drag_at(speed, trim_deg)),
        bridged=_TAXIING_POINTS,
        estimate=estimate,
        predictions=predictions,
        estimator=estimator,
        limits=TrimLimits(none, none, none, np.zeros(speed.shape, bool)),
    )
