"""A comparison at the case's own speeds, or over a grid of its lists."""

import math
from collections.abc import Mapping

import attrs
import numpy as np

from ..._comparison.comparison import Comparison, comparison_by
from ..._files.units.ranges import MOST_STATES
from ..._model.display import amount, with_note
from ..._model.errors import Field, InputError
from ..._model.notice import assumption
from ..._model.quantities import Axes
from ..._model.state import PARTS, State, numbers
from ..._model.values import Array, Document, Number, common_shape, read_only
from ..._studies.best_trim import TRIM_RANGE_DEG
from ..._studies.sweep import Grid, Sweep, as_a_grid, checked_axes, sweep_of
from ..data import CaseData
from ..engine import with_its_drive
from ..preparation import from_a_brochure, with_a_usual_boat, without_an_idle_wind
from ..schema import SECTIONS, Relative
from .powering import top_speed_case


def compare_case(case: CaseData) -> Comparison:
    if "speed" not in case.given("state") and "power" in case.given("engine"):
        case = at_its_top_speed(case)
    boat = case.state()
    return _compared(case, boat, case.listed_axes(boat), case.section("measured"))


def at_its_top_speed(case: CaseData) -> CaseData:
    top = top_speed_case(case)
    if np.isnan(top.estimate).any():
        reason = next(filter(None, np.ravel(top.reason)))
        raise InputError(
            f"The case has no speed, and no top speed either. {reason}",
            field="state.speed",
            remedy=("Give ", Field("state.speed"), "."),
        )
    speed = top.estimate if np.ndim(top.estimate) else float(top.estimate)
    size = "" if np.ndim(speed) else amount(float(speed), "speed", case.units)
    note = assumption("top_speed", f"{with_note('It runs at its top speed', size)}.")
    return case.with_assumed("state", {"speed": speed}, note)


def _compared(case: CaseData, boat: State, axes: Axes, measured: Document) -> Comparison:
    estimator = case.estimator()
    shape = common_shape({name: axis.values for name, axis in axes.items()})
    state, notices, efficiency = with_its_drive(case, boat, estimator)
    if shape not in ((), state.shape):  # a list of engines that makes no difference to the hull
        state = attrs.evolve(state, speed=np.broadcast_to(state.speed, shape))
    context = without_an_idle_wind(case, state).context(*notices, axes=axes)
    comparison = comparison_by(estimator, state, measured)
    return attrs.evolve(comparison, context=context, efficiency=efficiency)


def with_a_grid(case: CaseData) -> CaseData:
    """Every list is an axis. What the case lacks is then assumed for each point by itself."""
    case = from_a_brochure(case)
    swept = case.given("sweep")
    for key in swept.keys() - {"trim_range"}:
        section, axis = "hull" if key in SECTIONS["hull"] else "state", {key: swept[key]}
        case = case.remembering({section: axis}).with_values(section, axis)
    lists = _lists(case)
    long = {place: values for place, values in lists.items() if values.size > 1}
    if (count := math.prod(map(len, long.values()))) > MOST_STATES:
        raise InputError(
            f"The sweep has {count:,} states, and the limit is {MOST_STATES:,}.",
            field=max(long, key=lambda place: len(long[place])),
            remedy="Take larger steps.",
        )
    grid = as_a_grid(checked_axes(long))
    for place, values in lists.items():
        case = _with_value(case, place, grid.get(place, values[0]))
    return with_a_usual_boat(case)


def _lists(case: CaseData) -> dict[str, Array]:
    """By place, in the order of the axes. A share of the length is listed as it was typed."""
    given: Document = {}
    for section in ("state", "hull", *PARTS):
        given |= {f"{section}.{key}": value for key, value in case.given(section).items()}
    for label, addon in zip(case.addons, case.built_addons(), strict=True):
        given |= {f"addons.{label}.{key}": value for key, value in addon.parameters.items()}
    given |= {f"engine.{key}": value for key, value in case.given("engine").items()}
    amounts = {p: v.amount if isinstance(v, Relative) else v for p, v in given.items()}
    return {place: values for place, values in amounts.items() if isinstance(values, np.ndarray)}


def _with_value(case: CaseData, place: str, value: Number) -> CaseData:
    section, _, key = place.rpartition(".")
    if section.startswith("addons."):
        return case.with_addon_value(section.removeprefix("addons."), key, value)
    if isinstance(typed := case.given(section)[key], Relative):
        value = attrs.evolve(typed, amount=value)
    return case.with_values(section, {key: value})


def sweep_case(case: CaseData) -> Sweep:
    trim_range = case.given("sweep").get("trim_range", TRIM_RANGE_DEG)
    return sweep_of(grid_case(case), trim_range)


def grid_case(case: CaseData) -> Grid:
    boat = case.state()
    listed = case.listed_axes(boat)
    own_shapes = dict(numbers(boat)) | {n: axis.values for n, axis in case.engine_inputs().items()}
    # What follows from an axis, as a share of the length does, comes later and is none itself.
    names: dict[int, str] = {}
    for name in listed:
        long = np.flatnonzero(np.array(np.shape(own_shapes[name])) > 1)
        if len(long) > 1:
            raise InputError(
                Field(name),
                " is a list of shares, and the length is swept too.",
                remedy="Give it as distances.",
            )
        names.setdefault(int(long[0]), name)
    axes = {names[place]: read_only(np.ravel(own_shapes[names[place]])) for place in sorted(names)}
    comparison = _compared(case, boat, {name: a for name, a in listed.items() if name in axes}, {})
    return Grid(comparison, axes, _own_values(case, axes))


def _own_values(case: CaseData, axes: Mapping[str, Array]) -> dict[str, float]:
    """Those that the craft had before it was swept, as the axes reckon them."""
    for place, value in case.before_the_sweep.items():
        section, _, key = place.partition(".")
        case = case.with_values(section, {key: value})
    own = {}
    for place in case.before_the_sweep:
        section, _, key = place.partition(".")
        name = f"{section}_{key}" if section in PARTS else key
        if name in axes and np.ndim(value := case.section(section)[key]) == 0:
            own[name] = float(value)
    return own
