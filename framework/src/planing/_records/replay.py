"""Tank runs as states to predict, and methods refitted without the runs that they predict."""

from collections.abc import Iterable, Iterator

import attrs
import numpy as np

from .._model.hull import Hull
from .._model.hydrostatics import AT_REST
from .._model.progress import track
from .._model.shipped_runs import series_of
from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Array, Indices, Mask
from .._model.water import Water
from .._plugins.method import Method, with_options
from .duplicate_runs import duplicate_rows

QUANTITIES = ("drag", "draft", "wetted_length", "center_of_pressure", "trim_deg")
_PARTICULARS = ("length", "bottom_area", *AT_REST)
_MOST_FITS, _FOLDS = 40, 10


@attrs.frozen(eq=False)
class Replay:
    """Some rows of a table as one state, and the quantities that are read from it."""

    rows: Indices
    state: State
    quantities: tuple[str, ...]


def scorable(runs: TankTable) -> Mask:
    """The runs of a bare hull that can be replayed."""
    known = (runs.load > 0) & ((runs.trim_deg > 0) | np.isfinite(runs.lcg))
    return np.asarray(known & ~runs.with_flaps)


def measurements(runs: TankTable, quantities: Iterable[str] = QUANTITIES) -> dict[str, Array]:
    """What can be scored; NaN elsewhere."""
    # Statics turns a center of gravity into a center of pressure, but a derived draft is a guess.
    columns = {
        "center_of_pressure": runs.completed().center_of_pressure,
        "draft": np.where(runs.derived_draft, np.nan, runs.draft),
        "trim_deg": np.where(np.isnan(runs.lcg), np.nan, runs.trim_deg),
    }
    values = {name: columns.get(name, getattr(runs, name)) for name in quantities}
    return {name: np.where(scorable(runs) & (v != 0), v, np.nan) for name, v in values.items()}


def replays(
    runs: TankTable, measured: dict[str, Array], rows: Indices, *, can_trim: bool = True
) -> Iterator[Replay]:
    """A free run is replayed free to trim. Held at its trim, it gives the center of pressure."""
    ran_free, has_trim = np.isfinite(runs.lcg[rows]) & can_trim, runs.trim_deg[rows] > 0
    passes = [
        (True, ran_free, [name for name in measured if name != "center_of_pressure"]),
        (False, ran_free & has_trim, [name for name in measured if name == "center_of_pressure"]),
        (False, ~ran_free & has_trim, [name for name in measured if name != "trim_deg"]),
    ]
    for free, among, names in passes:
        wanted = among & np.isfinite([measured[name][rows] for name in names]).any(axis=0)
        for some in with_the_same_particulars(runs, rows[wanted]):
            yield Replay(some, state_of(runs, some, free=free), tuple(names))


def with_the_same_particulars(runs: TankTable, rows: Indices) -> list[Indices]:
    """The rows in groups, since a hull has each particular at all of its points or at none."""
    known = np.column_stack([getattr(runs, name)[rows] > 0 for name in _PARTICULARS])
    _, group = np.unique(known, axis=0, return_inverse=True)
    return [rows[group.ravel() == each] for each in np.unique(group)]


def finds_trim(method: Method) -> bool:
    return method.kind == "whole-craft" or method.description.gives("moment")


def state_of(runs: TankTable, rows: Indices, *, free: bool) -> State:
    """The bare hull of some runs that have the same particulars."""
    known = [name for name in _PARTICULARS if getattr(runs, name)[rows[0]] > 0]
    if len(rows) == 1:
        rows = rows[0]  # a lone state is solved several times faster
    condition = (
        {"lcg": runs.lcg[rows], "vcg": np.nan_to_num(runs.vcg[rows])}
        if free
        else {"trim_deg": runs.trim_deg[rows]}
    )
    particulars = {name: getattr(runs, name)[rows] for name in ("beam", "deadrise_deg", *known)}
    return State(
        hull=Hull(**particulars),
        water=Water(density=runs.density[rows], viscosity=runs.viscosity[rows]),
        speed=runs.speed[rows],
        load=runs.load[rows],
        **condition,
    )


def own_rows(method: Method, runs: TankTable) -> Indices:
    """Each run's duplicate among those that the method was built from, or -1."""
    used = method.description.runs
    return np.full(len(runs), -1) if used is None else duplicate_rows(runs, used)


def calibrated(method: Method, runs: TankTable) -> Mask:
    """The runs that the method has seen, and cannot be made to forget."""
    fitted_to = method.description.calibrated_on
    seen = np.zeros(len(runs), bool) if fitted_to is None else duplicate_rows(runs, fitted_to) >= 0
    return seen if "tank" in method.options else seen | (own_rows(method, runs) >= 0)


def leaving_out_runs(
    method: Method, runs: TankTable, rows: Indices
) -> Iterator[tuple[Method, Indices]]:
    """The method for each group of rows: refitted without one run at a time, or a tenth."""
    used = method.description.runs
    if used is None or "tank" not in method.options:
        yield method, rows
        return
    every, fitted = own_rows(method, runs), duplicate_rows(used, used)
    own, shared = every[rows], np.unique(every[every >= 0])
    yield method, rows[own < 0]
    count = len(shared) if len(shared) <= _MOST_FITS else _FOLDS
    # Shuffled, since every tenth run of a regular test could be all those at one speed.
    shuffled = np.random.default_rng(0).permutation(shared)
    for fold in track([shuffled[start::count] for start in range(count)]):
        if not np.isin(own, fold).any():
            continue
        refitted = with_options(method, {"tank": used[~np.isin(fitted, fitted[fold])]})
        yield refitted, rows[np.isin(own, fold)]


def without_series(method: Method, series: str, runs: TankTable) -> Method | None:
    """The method as if it had never seen a series, whose runs these are; None if none is left."""
    used = method.description.runs
    if used is None or "tank" not in method.options:
        return method
    kept = (series_of(used) != series) & (duplicate_rows(used, runs) < 0)
    if kept.all():
        return method
    return with_options(method, {"tank": used[kept]}) if kept.any() else None
