"""Scoring methods against tank runs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType

import attrs

from .._model.errors import InputError, first_few, suggestion
from .._model.notice import NO_CONTEXT, Notice, assumption, fault_notices, remark, warning
from .._model.plain import plain
from .._model.shipped_runs import scored_runs
from .._model.state import require_type
from .._model.tank_table import DERIVED_DRAFTS, TankTable
from .._model.values import Document, Value
from .._plugins.citation import versions
from .._plugins.method import Method
from .._plugins.registry import Selection, run_each
from .._records.replay import QUANTITIES, scorable
from .._records.scores import SCORE_KEYS, Score, scores_of
from .change_scores import ChangeScore
from .estimate_scores import ESTIMATE, BandScore, EstimateDescription, SeriesScore, estimate_scores


@attrs.frozen(eq=False, repr=False)
class Validation(Value):
    """The scores of several methods on one table of runs.

    If the estimate was scored, `bands` has its band's scores, `series` its scores series by series,
    and `changes` those on what flaps changed.
    """

    runs: TankTable
    scores: tuple[Score, ...]
    notes: tuple[str, ...]
    _methods: dict[str, Method]
    _faults: dict[str, str]
    bands: tuple[BandScore, ...] = ()
    series: tuple[SeriesScore, ...] = ()
    changes: tuple[ChangeScore, ...] = ()

    @property
    def notices(self) -> tuple[Notice, ...]:
        """`notes` and `faults`, each with its kind."""
        found = [
            *_notices(self.runs, self._methods, self.scores),
            *fault_notices(self._faults.values()),
        ]
        return NO_CONTEXT.gathered(found)

    @property
    def methods(self) -> Mapping[str, Method]:
        """The methods that were scored, by label."""
        return MappingProxyType(self._methods)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON."""
        return {
            "versions": versions(self._methods.values()),
            "runs": self.runs.title,
            "basis": self.runs.basis,
            "scores": [{key: plain(getattr(s, key)) for key in SCORE_KEYS} for s in self.scores],
            "bands": plain(self.bands),
            "series": plain(self.series),
            "changes": plain(self.changes),
            "notes": list(self.notes),
            "notices": plain(self.notices),
            "faults": dict(self._faults),
        }

    def __repr__(self) -> str:
        return self._summary(
            f"{len(self.scores)} scores of {len(self._methods)} methods on {len(self.runs)} runs"
        )


def validate(
    runs: TankTable | None = None,
    methods: Selection = None,
    *,
    quantities: Iterable[str] = QUANTITIES,
    estimate: bool | None = None,
) -> Validation:
    """Score methods against runs; by default, every method on every shipped run that tests them.

    A run with a center of gravity is predicted free to trim, and any other at its measured trim.
    A method built from runs is refitted without the ones that it is to predict: one at a time up
    to 40 runs, and a tenth at a time beyond.

    With `estimate`, which is the default when no methods are named, their estimate is scored too.
    It has then never seen any run of the series that it predicts.
    """
    runs = scored_runs() if runs is None else runs
    require_type("runs", runs, TankTable)
    wanted = tuple(quantities)
    for quantity in wanted:
        if quantity not in QUANTITIES:
            raise InputError(
                f"{quantity!r} cannot be scored.", remedy=suggestion(quantity, QUANTITIES)
            )
    results, faults = run_each(
        methods, lambda label, method: (method, list(scores_of(label, method, runs, wanted)))
    )
    scores = tuple(score for _, own in results.values() for score in own)
    scored = {label: method for label, (method, _) in results.items()}
    notes = tuple(notice.text for notice in _notices(runs, scored, scores))
    if estimate is None:
        estimate = methods is None
    if not estimate or ESTIMATE in scored:
        return Validation(runs, scores, notes, scored, faults)
    own = estimate_scores(scored, runs, wanted)
    scored = {ESTIMATE: Method(EstimateDescription())} | scored
    return Validation(
        runs, own.scores + scores, notes, scored, faults, own.bands, own.series, own.changes
    )


def _notices(runs: TankTable, labels: Iterable[str], scores: Sequence[Score]) -> Iterator[Notice]:
    if runs.basis == "simulated table":
        text = "These runs are simulated: the scores compare methods, and validate none."
        yield warning("simulated_runs", text)
    # The shipped runs' own cautions are background; those of a user's table need reading.
    theirs = set(runs.assumptions) - set(scored_runs().assumptions)
    for note in runs.completed().assumptions:
        if note in theirs:
            yield assumption("tank_table", note)
        elif note != DERIVED_DRAFTS:
            yield remark("tank_table", note)
    usable = scorable(runs)
    if runs.with_flaps.any():
        text = f"The {runs.with_flaps.sum()} runs with flaps score only the change from a bare run."
        yield remark("partly_scored", text)
    if not (usable | runs.with_flaps).all():
        unusable = first_few(runs.run[~usable & ~runs.with_flaps].tolist())
        yield warning(
            "not_scored", f"Not scored, for want of a load, or a trim or lcg: {unusable}."
        )
    for label in labels:
        answered = {row for score in scores if score.method == label for row in score.rows.tolist()}
        if len(answered) < usable.sum():
            text = f"{label} gives a measured quantity on {len(answered)} of {usable.sum()} runs."
            yield remark("partly_scored", text)
