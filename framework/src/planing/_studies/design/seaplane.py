"""A seaplane's design: its take-off and its loads, checked in each loading. Nothing is sized."""

from collections.abc import Iterable, Iterator, Mapping

import attrs
import numpy as np

from ..._comparison.porpoising import porpoising_margin
from ..._model.values import Array
from ..._plugins.criterion import assessed
from ..._plugins.method import Method
from ..._plugins.registry import afterbody_plugins, criterion_faults
from ...hooks import Check, Loading
from ..seaplane.takeoff_result import Takeoff, estimate_behind, predictions_of
from .brief import Weight
from .design import Criteria, checked_waivers, chosen_criteria
from .findings import findings, tightest_first
from .margins import by_criteria, without_waived_limits
from .result import Design

TAKEOFF, PORPOISING = "take-off", "porpoising"


def seaplane_design(
    takeoffs: Mapping[str, Takeoff], stall_speeds: Array, criteria: Criteria, waive: Iterable[str]
) -> Design:
    """`takeoffs` has one craft for each loading, by name, and `stall_speeds` goes with them."""
    names, runs = list(takeoffs), list(takeoffs.values())

    def given(name: str) -> Array:
        return np.array([each.inputs.get(name) for each in runs], float)

    first = runs[0].inputs
    loading = Loading(
        hull=attrs.evolve(first["hull"], hulls=first["floats"]),
        water=first["water"],
        load=given("weight"),
        lcg=given("lcg"),
        vcg=given("vcg"),
        is_seaplane=True,
        stall_speed=stall_speeds,
        getaway_speed=given("getaway_speed"),
    )
    chosen = chosen_criteria(criteria)
    of_criteria, faults = by_criteria(chosen, loading)
    own = [assessed(TAKEOFF, check, len(runs)) for check in _takeoff_checks(runs)]
    own.append(assessed(PORPOISING, _porpoising(runs), len(runs)))
    waived = checked_waivers(waive, [TAKEOFF, PORPOISING, *chosen])
    checks = without_waived_limits([*own, *of_criteria], waived)
    weights = np.column_stack([loading.load, loading.lcg, loading.vcg]).tolist()
    heard = {each.criterion for each in checks}
    rows = [r for r in findings(checks, names) if r.criterion != PORPOISING or r.value > 0]
    return Design(
        checks=tightest_first(rows),
        loadings={name: Weight(*row) for name, row in zip(names, weights, strict=True)},
        worst_loading=names[int(np.nan_to_num(own[0].value).argmin())],
        takeoffs=dict(takeoffs),
        plugins=(*_methods_behind(runs[0]), *(v for k, v in chosen.items() if k in heard)),
        assessed=tuple(checks),
        faults=criterion_faults() | faults,
    )


def _methods_behind(takeoff: Takeoff) -> list[Method]:
    """Those that have a say in its drag."""
    running = estimate_behind(takeoff)
    weights = running.weights("drag")
    heard = [p.method for label, p in predictions_of(takeoff).items() if np.any(weights[label] > 0)]
    return [*heard, *afterbody_plugins(running.state)]


def _takeoff_checks(runs: list[Takeoff]) -> Iterator[Check]:
    ratios, speeds = np.transpose([_least_thrust_over_drag(each) for each in runs])
    in_range = np.array([not each.estimate.share_out_of_range > 0.5 for each in runs])
    note = "The least from rest to get-away, against the drag of the water and the air."
    yield Check("thrust / drag", ratios, at_least=1.0, speed=speeds, note=note, in_range=in_range)
    for name, values, kind in (
        ("run", [each.estimate.distance for each in runs], "distance"),
        ("run at the unlucky end", [each.high.distance for each in runs], "distance"),
        ("time", [each.estimate.time for each in runs], "time"),
    ):
        yield Check(name, np.array(values), kind, in_range=in_range)


@np.errstate(all="ignore")
def _least_thrust_over_drag(takeoff: Takeoff) -> tuple[float, float]:
    """With its speed. It is not known for a run that fails for another cause than its thrust."""
    ratios = takeoff.thrust / (takeoff.estimate.water_drag + takeoff.air_drag)
    if takeoff.estimate.reason or not np.isfinite(ratios).any():
        return np.nan, np.nan
    least = np.nanargmin(ratios)
    return ratios[least], takeoff.speed[least]


def _porpoising(runs: list[Takeoff]) -> Check:
    """With an afterbody the limit is a lower one, and without it an upper one."""
    trim_deg, limit, speed = np.transpose([_nearest_to_porpoising(each) for each in runs])
    note = "It is the nearest to its limit on the way to get-away, where the chart reaches."
    if runs[0].inputs["hull"].afterbody is None:
        return Check("trim", trim_deg, "angle", at_most=limit, speed=speed, note=note)
    note += " This lower limit is only a guide, and skipping is not checked."
    return Check("trim", trim_deg, "angle", at_least=limit, speed=speed, note=note)


def _nearest_to_porpoising(takeoff: Takeoff) -> tuple[float, float, float]:
    """The trim, its limit and the speed there; NaN if the chart reaches no speed of the run."""
    running = estimate_behind(takeoff)
    if (found := porpoising_margin(running, {})) is None:
        return np.nan, np.nan, np.nan
    speeds = np.broadcast_to(running.state.speed, running.state.shape)
    counts = found.in_range & np.isfinite(found.margin_deg)
    counts &= ~(speeds > takeoff.estimate.stuck_speed)
    if not counts.any():
        return np.nan, np.nan, np.nan
    nearest = np.where(counts, found.margin_deg, np.inf).argmin()
    return running.trim_deg[nearest], found.critical_trim_deg[nearest], speeds[nearest]
