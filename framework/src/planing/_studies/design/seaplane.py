"""A seaplane's design: its take-off and its loads, checked in each loading. Nothing is sized."""

from collections.abc import Iterable, Iterator, Mapping

import attrs
import numpy as np

from ..._model.values import Array
from ..._plugins.criterion import assessed
from ..._plugins.registry import criterion_faults
from ...hooks import Check, Loading
from ..seaplane.takeoff_result import Takeoff, plugins_behind
from .brief import Weight
from .design import Criteria, checked_waivers, chosen_criteria
from .findings import findings, tightest_first
from .margins import by_criteria, without_waived_limits
from .result import Design

TAKEOFF = "take-off"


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
    checks = without_waived_limits([*own, *of_criteria], checked_waivers(waive, [TAKEOFF, *chosen]))
    weights = np.column_stack([loading.load, loading.lcg, loading.vcg]).tolist()
    heard = {each.criterion for each in checks}
    return Design(
        checks=tightest_first(findings(checks, names)),
        loadings={name: Weight(*row) for name, row in zip(names, weights, strict=True)},
        worst_loading=names[int(np.nan_to_num(own[0].value).argmin())],
        takeoffs=dict(takeoffs),
        plugins=(*plugins_behind(runs[0]), *(v for k, v in chosen.items() if k in heard)),
        assessed=tuple(checks),
        faults=criterion_faults() | faults,
    )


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
