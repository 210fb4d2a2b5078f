"""Scoring methods against tank runs."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any

import attrs
import numpy as np

from .._model.errors import InputError, suggestion
from .._model.hull import Hull
from .._model.plain import plain
from .._model.progress import track
from .._model.state import State, require_type
from .._model.tank_table import DERIVED_DRAFTS, TankTable
from .._model.values import Array, Indices, Mask, Value, read_only
from .._model.water import Water
from .._plugins.citation import versions
from .._plugins.method import Method, with_options
from .._plugins.registry import Selection, run_each
from .._solver.evaluate import evaluate
from .twins import twins

QUANTITIES = ("drag", "draft", "wetted_length", "center_of_pressure", "trim_deg")
INDEPENDENT, LEFT_OUT, CALIBRATION = "independent", "left out", "calibration"
_MOST_FITS, _FOLDS = 40, 10


@attrs.frozen(eq=False, repr=False)
class Score(Value):
    """One method's errors in one quantity, on the runs inside or outside its range.

    `test` is "independent" if the method never saw these runs, "left out" if it is built from
    runs and none was predicted by a fit that held it, and "calibration" if its constants were
    fitted to them. `rows` indexes the runs scored.
    """

    method: str
    quantity: str
    in_range: bool
    test: str
    rows: Indices
    predicted: Array
    measured: Array

    @property
    def count(self) -> int:
        return len(self.rows)

    @property
    def bias(self) -> float:
        """The mean of predicted / measured − 1."""
        return float(np.mean(self.predicted / self.measured - 1))

    @property
    def mean_error(self) -> float:
        """The mean size of predicted / measured − 1."""
        return float(np.mean(abs(self.predicted / self.measured - 1)))

    def __repr__(self) -> str:
        return self._summary(
            self.method,
            self.quantity,
            f"{self.count} runs {'in' if self.in_range else 'out of'} range",
            f"error {self.mean_error:.1%}",
            self.test,
        )


@attrs.frozen(eq=False, repr=False)
class Validation(Value):
    """The scores of several methods on one table of runs."""

    runs: TankTable
    scores: tuple[Score, ...]
    notes: tuple[str, ...]
    _methods: dict[str, Method]
    _faults: dict[str, str]

    @property
    def methods(self) -> Mapping[str, Method]:
        return MappingProxyType(self._methods)

    @property
    def faults(self) -> Mapping[str, str]:
        return MappingProxyType(self._faults)

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON."""
        keys = ("method", "quantity", "in_range", "test", "count", "bias", "mean_error")
        return {
            "versions": versions(self._methods.values()),
            "runs": self.runs.title,
            "basis": self.runs.basis,
            "scores": [{key: plain(getattr(s, key)) for key in keys} for s in self.scores],
            "notes": list(self.notes),
            "faults": dict(self._faults),
        }

    def __repr__(self) -> str:
        return self._summary(
            f"{len(self.scores)} scores of {len(self._methods)} methods on {len(self.runs)} runs"
        )


def validate(
    runs: TankTable, methods: Selection = None, *, quantities: Iterable[str] = QUANTITIES
) -> Validation:
    """Score methods against runs, such as `planing.shipped_runs()`; by default, every method.

    Each run is predicted at its measured trim and load. Trim is scored on the runs that were
    free to trim. A method built from runs is refitted without the ones that it is to predict:
    one at a time up to 40 runs, and a tenth at a time beyond.
    """
    require_type("runs", runs, TankTable)
    wanted = tuple(quantities)
    for quantity in wanted:
        if quantity not in QUANTITIES:
            raise InputError(f"{quantity!r} cannot be scored. {suggestion(quantity, QUANTITIES)}")
    # Statics turns a center of gravity into a center of pressure, but a derived draft is a guess.
    completed = attrs.evolve(runs.completed(), draft=runs.draft)
    scorable = (runs.load > 0) & (runs.trim_deg > 0)
    notes = [note for note in completed.assumptions if note != DERIVED_DRAFTS]
    if runs.basis == "simulated table":
        notes.insert(0, "These runs are simulated: the scores compare methods, and validate none.")
    if not scorable.all():
        notes.append(f"Not scored, for want of a load or a trim: {_named(runs, ~scorable)}.")
    results, faults = run_each(
        methods,
        lambda label, method: (method, list(_scores(label, method, completed, scorable, wanted))),
    )
    for label, (_, own) in results.items():
        answered = len({row for score in own for row in score.rows.tolist()})
        if answered < scorable.sum():
            notes.append(
                f"{label} gives a measured quantity on {answered} of {scorable.sum()} runs."
            )
    scores = tuple(score for _, own in results.values() for score in own)
    scored = {label: method for label, (method, _) in results.items()}
    return Validation(runs, scores, tuple(notes), scored, faults)


def _named(runs: TankTable, rows: Mask) -> str:
    return ", ".join(runs.run[rows][:20]) + f" and {rows.sum() - 20} more" * int(rows.sum() > 20)


def _scores(
    label: str, method: Method, runs: TankTable, scorable: Mask, quantities: tuple[str, ...]
) -> Iterator[Score]:
    measured = {quantity: getattr(runs, quantity) for quantity in quantities}
    if "trim_deg" in measured:
        measured["trim_deg"] = np.where(np.isnan(runs.lcg), np.nan, runs.trim_deg)
    known = {quantity: scorable & (abs(values) > 0) for quantity, values in measured.items()}
    predicted = {quantity: np.full(len(runs), np.nan) for quantity in quantities}
    in_range = {quantity: np.zeros(len(runs), bool) for quantity in quantities}
    needed = np.any([np.zeros(len(runs), bool), *known.values()], axis=0)
    description = method.description
    scored = np.full(len(runs), -1) if description.runs is None else twins(runs, description.runs)
    for fitted, rows in _without_their_runs(method, scored, needed):
        for free in (False, True):
            names = [quantity for quantity in quantities if (quantity == "trim_deg") == free]
            some = rows[known["trim_deg"][rows]] if free and names else rows
            if names and some.size:
                prediction = evaluate(fitted, _state(runs, some, free))
                for name in names:
                    predicted[name][some] = getattr(prediction, name)
                    in_range[name][some] = prediction.in_range

    calibrated, held_out = np.zeros(len(runs), bool), INDEPENDENT
    if description.calibrated_on is not None:
        calibrated = twins(runs, description.calibrated_on) >= 0
    if "tank" not in method.options:
        calibrated |= scored >= 0
    elif (scored >= 0).any():
        held_out = LEFT_OUT
    for quantity in quantities:
        for inside in (True, False):
            for test, tested in ((held_out, ~calibrated), (CALIBRATION, calibrated)):
                fit = known[quantity] & np.isfinite(predicted[quantity]) & tested
                rows = np.flatnonzero(fit & (in_range[quantity] == inside))
                if rows.size:
                    arrays = rows, predicted[quantity][rows], measured[quantity][rows]
                    yield Score(label, quantity, inside, test, *map(read_only, arrays))


def _without_their_runs(
    method: Method, scored: Indices, needed: Mask
) -> Iterator[tuple[Method, Indices]]:
    """The method for each group of runs, refitted where it had been built from them.

    `scored` gives each run's twin among the method's own runs, or -1.
    """
    used = method.description.runs
    if used is None or "tank" not in method.options:
        yield method, np.flatnonzero(needed)
        return
    fitted = twins(used, used)
    yield method, np.flatnonzero(needed & (scored < 0))
    shared = np.unique(scored[needed & (scored >= 0)])
    count = len(shared) if len(shared) <= _MOST_FITS else _FOLDS
    # Shuffled, since every tenth run of a regular test could be all those at one speed.
    shuffled = np.random.default_rng(0).permutation(shared)
    for fold in track([shuffled[start::count] for start in range(count)]):
        refitted = with_options(method, {"tank": used[~np.isin(fitted, fitted[fold])]})
        yield refitted, np.flatnonzero(needed & np.isin(scored, fold))


def _state(runs: TankTable, rows: Indices, free: bool) -> State:
    if len(rows) == 1:
        rows = rows[0]  # a lone state is solved several times faster
    length = runs.length[rows]
    condition = (
        {"lcg": runs.lcg[rows], "vcg": np.nan_to_num(runs.vcg[rows])}
        if free
        else {"trim_deg": runs.trim_deg[rows]}
    )
    return State(
        hull=Hull(
            beam=runs.beam[rows],
            deadrise_deg=runs.deadrise_deg[rows],
            length=np.where(np.isnan(length), np.finfo(float).max, length),
        ),
        water=Water(density=runs.density[rows], viscosity=runs.viscosity[rows]),
        speed=runs.speed[rows],
        load=runs.load[rows],
        **condition,
    )
