"""All that an estimate rests on besides the craft. Every study takes one of these."""

import functools
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import attrs

from .._model.errors import PluginError
from .._model.rules_of_thumb import LEAST_FROUDE
from .._model.state import State, require_type
from .._model.tank_table import TankTable
from .._model.values import Value
from .._plugins.method import Method
from .._plugins.registry import Selection, run_guarded, select
from .._records.store import ships_with_planing
from .._solver.allowances import allowances_of
from .._solver.prediction import Prediction
from .assumed_trim import evaluate, with_usual_trim
from .ensemble import Ensemble, ensemble_of, for_the_hull
from .estimate import Estimate

Result = TypeVar("Result")


@attrs.frozen(eq=False, slots=False)
class Estimator(Value):
    """The methods by label, the user's runs, and whether the tanks' correction is made.

    Attributes:
        faults: the methods that were asked for and cannot be run, with the causes.
        alone: one method was asked for, so its fault is raised and not listed.
        blind_ensemble: for scoring on a series, the ensemble as it would be without that series.
    """

    methods: dict[str, Method]
    faults: dict[str, str] = attrs.field(factory=dict)
    runs: TankTable | None = None
    correction: bool = True
    alone: bool = False
    blind_ensemble: Ensemble | None = None

    @classmethod
    def of(
        cls, methods: Selection = None, runs: TankTable | None = None, correction: bool = True
    ) -> "Estimator":
        """From the arguments that the public functions share."""
        if runs is not None:
            require_type("runs", runs, TankTable)
        chosen, faults = select(methods)
        alone = methods is not None and len(chosen) + len(faults) == 1
        return cls(chosen, faults, runs, correction, alone)

    @functools.cached_property
    def ensemble(self) -> Ensemble:
        return self.blind_ensemble or ensemble_of(self.methods, self.runs)

    def estimate(self, state: State, *, at_any_speed: bool = False) -> Estimate:
        """With any assumed trim, which its `state` then has. Nothing is solved until it is read.

        `at_any_speed` asks the methods even where the hull is too slow to plane.
        """
        return self.combined(with_usual_trim(state), {}, at_any_speed=at_any_speed)

    def prediction(self, label: str, state: State) -> Prediction:
        """One method's, with any assumed trim."""
        return evaluate(self.methods[label], with_usual_trim(state))

    def predictions(self, state: State) -> "Predictions":
        """Every method's, with any assumed trim."""
        state = with_usual_trim(state)

        def predicted(_: str, method: Method) -> Prediction:
            prediction = evaluate(method, state)
            allowances_of(prediction)  # so that a fault in one is met here, and not in the estimate
            return prediction

        found, sound = self.run_each(predicted)
        return Predictions(state, found, sound)

    def without_broken_methods(self, state: State) -> "Estimator":
        """As in a comparison, one that fails here is left out, unless it is the only one."""
        # Methods of planing's own are sound, and trying them would cost a tenth of a top speed.
        if all(map(ships_with_planing, self.methods.values())):
            return self
        return self.predictions(state).estimator

    def combined(
        self, state: State, predictions: dict[str, Prediction], *, at_any_speed: bool = False
    ) -> Estimate:
        """The estimate from predictions that have been made for this very state."""
        # With an afterbody, the forces themselves hold down to rest.
        least_froude = 0 if at_any_speed or state.hull.afterbody is not None else LEAST_FROUDE
        ensemble = for_the_hull(self.ensemble, state.hull)
        return Estimate(state, predictions, ensemble, least_froude, self.correction)

    def run_each(
        self, work: Callable[[str, Method], Result]
    ) -> tuple[dict[str, Result], "Estimator"]:
        """The work of each method, and the estimator without those that failed at it."""
        results, faults = run_guarded(self.methods, work, alone=self.alone)
        if not faults:
            return results, self
        sound = {label: self.methods[label] for label in results}
        return results, attrs.evolve(self, methods=sound, faults=self.faults | faults)


class Predictions(NamedTuple):
    """The state as it was solved, each method's prediction, and the estimator of those methods."""

    state: State
    by_label: dict[str, Prediction]
    estimator: Estimator


def estimate(
    state: State,
    methods: Selection = None,
    *,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Estimate:
    """The numbers of `compare(state).estimate`, several times sooner.

    A method with no vote is solved only if `in_range` or `independent` is read. The arguments are
    those of `compare`, which also gives the notices and each method's own answer.
    """
    require_type("state", state, State)
    return sound_estimate(Estimator.of(methods, runs, correction), state)


def sound_estimate(estimator: Estimator, state: State, *, at_any_speed: bool = False) -> Estimate:
    """As in a comparison, a broken method is left out, unless it is the only one."""
    found = estimator.estimate(state, at_any_speed=at_any_speed)
    try:
        found["drag"]
    except PluginError:
        return estimator.predictions(state).estimator.estimate(state, at_any_speed=at_any_speed)
    return found
