"""Sweeps over a state's speed, attitude, weight or hull."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .._comparison.comparison import Comparison, axes_of, comparison_by
from .._comparison.porpoising import PorpoisingMargin, porpoising_margin
from .._estimate.estimate import Estimate
from .._estimate.estimator import Estimator
from .._model.errors import InputError, suggestion
from .._model.hull import Hull
from .._model.notice import NO_CONTEXT, Context, Notice
from .._model.plain import document
from .._model.quantities import declared
from .._model.state import State, input_columns, numbers, require_type, with_numbers
from .._model.tank_table import TankTable
from .._model.values import (
    FINITE,
    Array,
    Document,
    Indices,
    Mask,
    Number,
    Value,
    checked,
    read_only,
)
from .._plugins.registry import Selection, run_guarded
from .._solver.prediction import Prediction
from .best_trim import TRIM_RANGE_DEG, at_best_trim, checked_trim_range

if TYPE_CHECKING:
    import xarray

AXES = ("speed", "trim_deg", "load", "lcg", "vcg", "draft", *declared(Hull))
# A hump is a maximum from which the drag falls again by at least this fraction.
_PROMINENCE = 0.002


@attrs.frozen(eq=False)
class Hump(Value):
    """The highest local maximum of water drag among the speeds swept; NaN if there is none."""

    speed: Array
    drag: Array
    in_range: Mask


class Grid(NamedTuple):
    """A comparison over some axes. `craft` has the craft's own value on each, where it has one."""

    comparison: Comparison
    axes: dict[str, Array]
    craft: dict[str, float]


@attrs.frozen(eq=False, repr=False)
class Sweep(Value):
    """A comparison over one or more axes, in the order given, and what follows from it."""

    comparison: Comparison
    trim_range: tuple[float, float]
    _axes: dict[str, Array]
    _humps: dict[str, Hump]
    _best: dict[str, Prediction]
    _porpoising: dict[str, PorpoisingMargin]
    _context: Context = NO_CONTEXT  # released; the comparison has it too
    _craft: dict[str, float] = attrs.field(factory=dict)

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        return self.comparison.notices

    @property
    def axes(self) -> Mapping[str, Array]:
        """The values swept, in SI."""
        return MappingProxyType(self._axes)

    @property
    def least_drag(self) -> Mapping[str, Array] | None:
        """With speed and one more axis: at each speed, the value of that axis at which the
        estimated total drag is least, and that drag. A value in range is preferred to any other."""
        if len(self._axes) != 2 or "speed" not in self._axes:
            return None
        (name,) = (name for name in self._axes if name != "speed")
        points = least_drag_points(self)
        drag = self.comparison.estimate.total_drag.flat[points]
        values = axes_of(self.comparison)[name].values.flat[points]
        return {name: np.where(np.isnan(drag), np.nan, values), "total_drag": drag}

    @property
    def hump(self) -> Hump | None:
        """The hump of the estimate, if speed is swept."""
        return _hump(self.comparison.estimate, self._axes) if "speed" in self._axes else None

    @property
    def humps(self) -> Mapping[str, Hump]:
        """Each method's hump, if speed is swept; with other axes, one for each of their points."""
        return MappingProxyType(self._humps)

    @property
    def best(self) -> Mapping[str, Prediction]:
        """Each method at its trim of least drag within `trim_range`, for each speed and load."""
        return MappingProxyType(self._best)

    @property
    def porpoising(self) -> Mapping[str, PorpoisingMargin]:
        """Each method's margin, if an installed method offers a porpoising limit."""
        return MappingProxyType(self._porpoising)

    def to_dict(self) -> Document:
        """The comparison's data, with the axes, humps, best trims and porpoising margins."""
        best = {
            label: {
                "trim_deg": each.trim_deg,
                "drag": each.drag,
                "lift_over_drag": lift_over_drag(each),
                "in_range": each.in_range,
                "porpoising": porpoising_margin(each, self.comparison.predictions),
            }
            for label, each in self._best.items()
        }
        own = {
            "axes": self._axes,
            "humps": self._humps,
            "trim_range": self.trim_range,
            "best": best,
            "hump": self.hump,
            "least_drag": self.least_drag,
            "notices": self.notices,
        }
        return self.comparison.to_dict() | document(own)

    def to_xarray(self) -> "xarray.Dataset":
        """The comparison's, over the axes that were swept."""
        return self.comparison.to_xarray()

    def __repr__(self) -> str:
        return self._summary(
            " × ".join(f"{len(v)} of {name}" for name, v in self._axes.items()),
            *self.comparison.predictions,
        )


def grid_of(swept: Sweep) -> Grid:
    return Grid(swept.comparison, dict(swept.axes), swept._craft)  # noqa: SLF001 (this module's own)


def least_drag_points(swept: Sweep) -> Indices:
    """For each speed of a sweep over two axes, the flat place of the least total drag."""
    other_axis = 1 if next(iter(swept.axes)) == "speed" else 0
    drag = candidate_drags(swept.comparison.estimate, other_axis)
    least = drag.argmin(axis=other_axis, keepdims=True)
    return np.take_along_axis(np.arange(drag.size).reshape(drag.shape), least, other_axis).ravel()


def candidate_drags(estimate: Estimate, axis: int | None) -> Array:
    """The total drag; infinite if there is none, or if out of range while one on `axis` is in."""
    eligible = estimate.in_range | ~estimate.in_range.any(axis=axis, keepdims=True)
    return np.where(eligible & np.isfinite(estimate.total_drag), estimate.total_drag, np.inf)


def sweep(
    state: State,
    methods: Selection = None,
    *,
    trim_range: tuple[float, float] = TRIM_RANGE_DEG,
    correction: bool = True,
    runs: TankTable | None = None,
    **axes: ArrayLike,
) -> Sweep:
    """Vary one or more fields of a lone state, as in `sweep(state, speed=[10, 12, 14])`.

    An axis is `speed`, `trim_deg`, `load`, `lcg`, `vcg`, `draft`, a field of the hull, or a
    number of a load or an add-on, such as `thrust_angle_deg` or `flaps_angle_deg`. Its values are
    in SI, and rise. `runs` and `correction` are as in `compare`.
    """
    require_type("state", state, State)
    for name in axes:
        if name not in input_columns(state):
            raise InputError(
                f"{name!r} cannot be swept.",
                field=name,
                remedy=suggestion(name, input_columns(state)),
            )
    values = checked_axes(axes)
    if with_numbers(state, {name: axis[0] for name, axis in values.items()}).shape:
        raise InputError(
            "The state has arrays besides the axes.",
            field="state",
            remedy="Give single values for the rest.",
        )
    grid = with_numbers(state, as_a_grid(values))
    if "lcg" in values:
        grid = attrs.evolve(grid, lcg_assumed=False)
    comparison = comparison_by(Estimator.of(methods, runs, correction), grid)
    craft = {name: own for name, own in numbers(state) if name in values and isinstance(own, float)}
    return sweep_of(Grid(comparison, values, craft), trim_range)


def as_a_grid(axes: Mapping[str, Array]) -> dict[str, Array]:
    """Each along an axis of its own."""
    return dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True), strict=True))


def sweep_of(grid: Grid, trim_range: tuple[float, float] = TRIM_RANGE_DEG) -> Sweep:
    comparison, axes, craft = grid
    trims, state, predictions = (
        checked_trim_range(trim_range),
        comparison.state,
        comparison.predictions,
    )
    humps = {label: _hump(each, axes) for label, each in predictions.items() if "speed" in axes}
    able = {
        label: each.method
        for label, each in predictions.items()
        if state.load is not None
        and each.method.kind == "force"
        and each.method.description.gives("drag")
    }
    best, faults = run_guarded(
        able,
        lambda _, method: at_best_trim(method, state, trims),
        alone=len(predictions) == 1,
    )
    if faults:
        at_other_trims = {f"{label} (best trim)": fault for label, fault in faults.items()}
        comparison = attrs.evolve(comparison, faults={**comparison.faults, **at_other_trims})
    return Sweep(comparison, trims, axes, humps, best, dict(comparison.porpoising), craft=craft)


def checked_axes(axes: Mapping[str, ArrayLike]) -> dict[str, Array]:
    if not axes:
        raise InputError(
            "A sweep takes one or more axes, and has none.",
            remedy="Give a list or a range for any of speed, trim, load, lcg, vcg, draft, "
            "and the fields of the hull and the add-ons.",
        )
    values = {}
    for name, given in axes.items():
        axis = values[name] = checked(name, given, FINITE)
        if np.ndim(axis) != 1 or len(axis) < 2 or (np.diff(axis) <= 0).any():
            raise InputError(
                f"The axis {name} is {axis}.", field=name, remedy="Give two or more rising values."
            )
    return values


def _hump(prediction: Prediction | Estimate, axes: dict[str, Array]) -> Hump:
    along = list(axes).index("speed")
    drag, in_range = (
        np.moveaxis(each, along, 0) for each in (prediction.drag, prediction.in_range)
    )
    least_after = np.fmin.accumulate(drag[::-1])[::-1]
    peaks = np.zeros(drag.shape, bool)
    peaks[1:-1] = (drag[1:-1] > drag[:-2]) & (drag[1:-1] >= drag[2:])
    peaks &= least_after < (1 - _PROMINENCE) * drag
    place, found = np.where(peaks, drag, -np.inf).argmax(axis=0, keepdims=True), peaks.any(axis=0)
    return Hump(
        read_only(np.where(found, axes["speed"][place[0]], np.nan)[()]),
        read_only(np.where(found, np.take_along_axis(drag, place, 0)[0], np.nan)[()]),
        read_only(found & np.take_along_axis(in_range, place, 0)[0]),
    )


@np.errstate(divide="ignore")
def lift_over_drag(prediction: Prediction) -> Number:
    """Infinite at rest."""
    return 1 / prediction.drag_over_lift
