"""Records, computed once. A plugin ships its own, in a `record.json` beside its code.

Having one is what earns it a vote. The numbers in it serve while its code and the runs stay as
they were, and are otherwise worked out afresh.
"""

import functools
import hashlib
import inspect
import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from .._model.afterbody import Afterbody
from .._model.errors import InputError, PlaningError
from .._model.plain import plain
from .._model.shipped_runs import STORE, scored_runs
from .._model.tank_table import TankTable
from .._model.values import Document, arguments
from .._plugins.method import Method, declared_options
from .._plugins.registry import methods
from .._version import __version__
from .record import Record, RunErrors, on_unseen_series, on_your_runs
from .replay import QUANTITIES
from .scores import scores_of

MOST_RUNS_SCORED = 2000


def is_on_record(method: Method) -> bool:
    return _stored(_path(method)).get("class") == type(method.plugin).__qualname__


def ships_with_planing(method: Method) -> bool:
    return is_on_record(method) and bool(_stored(_path(method)).get("ships_with_planing"))


def by_authority(candidates: Iterable[Method]) -> list[Method]:
    """For a job that one method does: planing's own first, and then those with a vote."""

    def rank(method: Method) -> tuple[bool, bool]:
        return not ships_with_planing(method), not (is_on_record(method) or method.granted_a_vote)

    return sorted(candidates, key=rank)


@functools.lru_cache(maxsize=64)
def shipped_record(method: Method) -> Record:
    """On `scored_runs`. A method that fails on them, or is built from the user's, has none."""
    count = len(scored_runs())
    if built_from_yours(method) is not None:
        return Record.none(count)
    if (stored := _current(method)) is not None:
        return _record_in(stored, count)
    try:
        return on_unseen_series(method, scored_runs())
    except PlaningError:
        return Record.none(count)


@functools.lru_cache(maxsize=64)
def record_on(method: Method, yours: TankTable, afterbody: Afterbody | None) -> Record:
    try:
        return on_your_runs(method, yours, afterbody)
    except PlaningError:
        return Record.none(len(yours))


@functools.lru_cache(maxsize=8)
def as_evidence(runs: TankTable) -> TankTable | None:
    """Those of the user's runs that a record may rest on; None if there are none."""
    if runs.basis == "simulated table":
        return None
    runs = runs[~runs.misconverted & ~runs.with_flaps]
    if len(runs) > MOST_RUNS_SCORED:
        runs = runs[np.random.default_rng(0).choice(len(runs), MOST_RUNS_SCORED, replace=False)]
    return runs if len(runs) else None


def users_runs(method: Method) -> TankTable | None:
    tank = method.options.get("tank")
    return tank if isinstance(tank, TankTable) else None


def built_from_yours(method: Method) -> TankTable | None:
    """The user's runs, if the method's answers rest on them. Some take runs only to reduce them."""
    return None if method.description.runs is None else users_runs(method)


def drag_score(method: Method) -> Document | None:
    """The drag score of `validate` inside the method's range, on the user's runs if it has them."""
    own = built_from_yours(method)
    if own is not None and (own.basis == "simulated table" or len(own) > MOST_RUNS_SCORED):
        return None
    if own is None and (stored := _current(method)) is not None:
        score: Document | None = stored["drag"]
        return score
    try:
        return _drag_score(method, scored_runs() if own is None else own)
    except PlaningError:  # it ran on this case, so a fault on other runs only costs it its score
        return None


@functools.lru_cache(maxsize=64)
def _drag_score(method: Method, runs: TankTable) -> Document | None:
    keys = ("count", "bias", "mean_error", "test")
    inside = (score for score in scores_of(method.name, method, runs, ("drag",)) if score.in_range)
    return next(({key: getattr(score, key) for key in keys} for score in inside), None)


def stored_form(method: Method, *, ours: bool = False) -> tuple[Path, str]:
    """Where a plugin keeps its record, and the JSON that belongs there."""
    record, path = on_unseen_series(method, scored_runs()), _path(method)
    if path is None:
        raise InputError(
            f"{method.name!r} is in no file, so it can keep no record.", remedy="Install it."
        )
    form: Document = {
        "class": type(method.plugin).__qualname__,
        "ships_with_planing": ours,
        "of": _fingerprint(method),
        "drag": _drag_score(method, scored_runs()),
        "seen": np.flatnonzero(record.seen),
    }
    for quantity, errors in record.errors.items():
        rows = np.flatnonzero(np.isfinite(errors.error))
        columns = {name: values[rows] for name, values in arguments(errors).items()}
        form[f"{quantity} errors"] = {"rows": rows, **columns}
    lines = ",\n".join(f' "{key}": {json.dumps(plain(value))}' for key, value in form.items())
    return path, f"{{\n{lines}\n}}\n"


def _record_in(stored: Document, count: int) -> Record:
    errors = {}
    for quantity in QUANTITIES:
        if columns := stored.get(f"{quantity} errors"):
            errors[quantity] = RunErrors.none(count)
            for name, values in arguments(errors[quantity]).items():
                values[columns["rows"]] = columns[name]
    return Record(errors, np.isin(np.arange(count), stored["seen"]))


@functools.cache
def _stored(path: Path | None) -> Document:
    try:
        return dict(json.loads(path.read_text("utf-8"))) if path else {}
    except (OSError, TypeError, ValueError):
        return {}


def _current(method: Method) -> Document | None:
    """What the plugin has stored, if that is of this code with these options."""
    declared = declared_options(method.plugin)
    as_shipped = all(o.table or method.options[n] == o.default for n, o in declared.items())
    if not (as_shipped and is_on_record(method)):
        return None
    stored = _stored(_path(method))
    return stored if stored.get("of") == _fingerprint(method) else None


def _path(method: Method) -> Path | None:
    kind: type = type(method.plugin)
    return _path_beside(kind)


@functools.lru_cache(maxsize=256)
def _path_beside(kind: type) -> Path | None:
    try:
        return Path(inspect.getfile(kind)).with_name("record.json")
    except (OSError, TypeError):  # a class from a notebook or a prompt
        return None


def _fingerprint(method: Method) -> str:
    beneath = method.description.builds_on
    paths = [_path(each) for each in (method, methods().get(beneath)) if each]
    beside = [file for path in paths if path for file in sorted(path.parent.iterdir())]
    files = [file for file in beside if file.suffix in (".py", ".csv")]
    digest = hashlib.sha256(f"{__version__} {type(method.plugin).__qualname__}".encode())
    for path in (STORE, *files):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
