"""Records, computed once. A plugin may ship its own, good while its code and the runs stay."""

import functools
import hashlib
import inspect
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from .._model.errors import PlaningError
from .._model.shipped_runs import STORE, shipped_runs
from .._model.tank_table import TankTable
from .._model.values import Document
from .._plugins.method import Method, declared_options
from .._plugins.registry import methods
from .._version import __version__
from .record import Record, on_unseen_series, on_your_runs
from .scores import scores_of

MOST_RUNS_SCORED = 2000


def record_of(method: Method, yours: TankTable | None = None) -> Record:
    """The record on the shipped runs and on `yours`. A method that fails on them has none."""
    try:
        if (own := built_from_yours(method)) is not None:
            return _on_your_runs(method, own)
        record = Record(_shipped(method, "errors"))
        return record if yours is None else record | _on_your_runs(method, yours)
    except PlaningError:
        return Record()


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
    try:
        return _shipped(method, "drag") if own is None else _drag_score(method, own)
    except PlaningError:  # it ran on this case, so a fault on other runs only costs it its score
        return None


def _drag_score(method: Method, runs: TankTable) -> Document | None:
    keys = ("count", "bias", "mean_error", "test")
    inside = (score for score in scores_of(method.name, method, runs, ("drag",)) if score.in_range)
    return next(({key: getattr(score, key) for key in keys} for score in inside), None)


_PARTS: dict[str, Callable[[Method], object]] = {
    "errors": lambda method: on_unseen_series(method, shipped_runs()).sums,
    "drag": lambda method: _drag_score(method, shipped_runs()),
}


def stored_form(method: Method) -> tuple[Path, Document]:
    """Where a plugin keeps its record, and what belongs there."""
    return _path(method), {"of": _fingerprint(method)} | {n: f(method) for n, f in _PARTS.items()}


@functools.lru_cache(maxsize=64)
def _shipped(method: Method, part: str) -> Any:  # read from JSON, if the plugin ships it
    declared = declared_options(method.plugin)
    as_shipped = all(o.table or method.options[n] == o.default for n, o in declared.items())
    try:
        stored = json.loads(_path(method).read_text("utf-8"))
        if as_shipped and built_from_yours(method) is None and stored["of"] == _fingerprint(method):
            return stored[part]
    except (OSError, TypeError, ValueError, KeyError):
        pass
    return _PARTS[part](method)


@functools.lru_cache(maxsize=64)
def _on_your_runs(method: Method, runs: TankTable) -> Record:
    if runs.basis == "simulated table":
        return Record()
    runs = runs[~runs.misconverted]
    if len(runs) > MOST_RUNS_SCORED:
        runs = runs[np.random.default_rng(0).choice(len(runs), MOST_RUNS_SCORED, replace=False)]
    return on_your_runs(method, runs)


def _path(method: Method) -> Path:
    return Path(inspect.getfile(type(method.plugin))).with_name("record.json")


def _fingerprint(method: Method) -> str:
    beneath = method.description.builds_on
    folders = [
        _path(each).parent for each in (method, methods().get(beneath) if beneath else None) if each
    ]
    files = [
        path for f in folders for path in sorted(f.iterdir()) if path.suffix in (".py", ".csv")
    ]
    digest = hashlib.sha256(f"{__version__} {type(method.plugin).__qualname__}".encode())
    for path in (STORE, *files):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
