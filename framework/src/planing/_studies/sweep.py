"""Sweeps over speed, trim, load or the center of gravity."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .._comparison.comparison import Comparison
from .._model.errors import InputError, PluginError, suggestion
from .._model.plain import plain
from .._model.state import State, require_type
from .._model.values import FINITE, Array, Number, Value, checked, read_only
from .._plugins.method import Method, call_hook
from .._plugins.registry import Selection, run_each
from .._plugins.registry import methods as installed
from .._solver.evaluate import evaluate
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.solved_point import given_point
from ..hooks import Porpoising
from .best_trim import TRIM_RANGE_DEG, at_best_trim, checked_trim_range

AXES = ("speed", "trim_deg", "load", "lcg", "vcg", "draft")
# A hump is a maximum from which the drag falls again by at least this fraction.
_PROMINENCE = 0.002


@attrs.frozen(eq=False)
class Hump(Value):
    """The highest local maximum of water drag among the speeds swept; NaN if there is none."""

    speed: Number
    drag: Number
    in_range: Number


@attrs.frozen(eq=False, repr=False)
class PorpoisingMargin(Value):
    """The critical trim, and how far a method's trim lies below it. Negative means porpoising.

    `in_range` is that of the porpoising rule; the trim has the flags of its own prediction.
    """

    critical_trim_deg: Number
    margin_deg: Number
    in_range: Number
    range: str
    source: str

    def __repr__(self) -> str:
        return self._summary(
            f"least {np.fmin.reduce(self.margin_deg, axis=None, initial=np.nan):.2f}°",
            f"the rule in range at {np.sum(self.in_range)} of {np.size(self.in_range)} points",
        )


@attrs.frozen(eq=False, repr=False)
class Sweep(Value):
    """A comparison over one or two axes, in the order given, and what follows from it."""

    comparison: Comparison
    trim_range: tuple[float, float]
    _axes: dict[str, Array]
    _humps: dict[str, Hump]
    _best: dict[str, Prediction]
    _porpoising: dict[str, PorpoisingMargin]

    @property
    def axes(self) -> Mapping[str, Array]:
        return MappingProxyType(self._axes)

    @property
    def humps(self) -> Mapping[str, Hump]:
        """Each method's hump, if speed is swept; with two axes, one for each value of the other."""
        return MappingProxyType(self._humps)

    @property
    def best(self) -> Mapping[str, Prediction]:
        """Each method at its trim of least drag within `trim_range`, for each speed and load."""
        return MappingProxyType(self._best)

    @property
    def porpoising(self) -> Mapping[str, PorpoisingMargin]:
        """Each method's margin, if an installed method offers a porpoising limit."""
        return MappingProxyType(self._porpoising)

    def to_dict(self) -> dict[str, Any]:
        """The comparison's data, with the axes, humps, best trims and porpoising margins."""
        best = {
            label: {
                "trim_deg": each.trim_deg,
                "drag": each.drag,
                "lift_over_drag": 1 / each.drag_over_lift,
                "in_range": each.in_range,
            }
            for label, each in self._best.items()
        }
        own = {
            "axes": self._axes,
            "humps": self._humps,
            "trim_range": self.trim_range,
            "best": best,
            "porpoising": self._porpoising,
        }
        return self.comparison.to_dict() | dict(plain(own))

    def __repr__(self) -> str:
        return self._summary(
            " × ".join(f"{len(v)} of {name}" for name, v in self._axes.items()),
            *self.comparison.predictions,
        )


def sweep(
    state: State,
    methods: Selection = None,
    *,
    trim_range: tuple[float, float] = TRIM_RANGE_DEG,
    **axes: ArrayLike,
) -> Sweep:
    """Vary one or two fields of a lone state, as in `sweep(state, speed=[10, 12, 14])`.

    An axis is `speed`, `trim_deg`, `load`, `lcg`, `vcg` or `draft`, with rising values.
    """
    require_type("state", state, State)
    trims, values = checked_trim_range(trim_range), _checked_axes(axes)
    grids = np.meshgrid(*values.values(), indexing="ij", sparse=True)
    swept = attrs.evolve(state, **dict(zip(values, grids, strict=True)))  # type: ignore[arg-type]
    if attrs.evolve(state, **{name: axis[0] for name, axis in values.items()}).shape:
        raise InputError("The state has arrays besides the axes. Give single values for the rest.")

    def work(_: str, method: Method) -> tuple[Prediction, Prediction | None]:
        prediction = evaluate(method, swept)
        loaded = (
            swept.load is not None and method.description.gives("drag") and method.kind == "force"
        )
        return prediction, at_best_trim(method, swept, trims) if loaded else None

    results, faults = run_each(methods, work)
    predictions = {label: prediction for label, (prediction, _) in results.items()}
    humps = {label: _hump(each, values) for label, each in predictions.items() if "speed" in values}
    best = {label: each for label, (_, each) in results.items() if each is not None}
    margins = _margins(predictions, faults)
    return Sweep(Comparison(swept, predictions, faults, {}), trims, values, humps, best, margins)


def _checked_axes(axes: Mapping[str, ArrayLike]) -> dict[str, Array]:
    if not 1 <= len(axes) <= 2:
        raise InputError(
            f"A sweep takes one or two axes, and has {', '.join(axes) or 'none'}. Give a list or "
            "a range for one or two of speed, trim, load, lcg, vcg and draft."
        )
    values = {}
    for name, given in axes.items():
        if name not in AXES:
            raise InputError(f"{name!r} cannot be swept. {suggestion(name, AXES)}")
        axis = values[name] = checked(name, given, FINITE)
        if np.ndim(axis) != 1 or len(axis) < 2 or (np.diff(axis) <= 0).any():
            raise InputError(f"The axis {name} is {axis}. Give two or more rising values.")
    return values


def _hump(prediction: Prediction, axes: dict[str, Array]) -> Hump:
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


def _margins(
    predictions: dict[str, Prediction], faults: dict[str, str]
) -> dict[str, PorpoisingMargin]:
    candidates = [*(each.method for each in predictions.values()), *installed().values()]
    for rule in candidates:
        if rule.implements("porpoising"):
            try:
                return {label: _margin(rule, each) for label, each in predictions.items()}
            except PluginError as error:
                faults[f"{rule.name} (porpoising)"] = str(error)
    return {}


def _margin(rule: Method, prediction: Prediction) -> PorpoisingMargin:
    shape = prediction.state.shape
    solved = flat_inputs(prediction.state)._replace(
        trim_deg=prediction.trim_deg.ravel(),
        draft=prediction.draft.ravel(),
        load=prediction.lift.ravel(),
    )
    with np.errstate(all="ignore"):
        limit = call_hook(rule, "porpoising", Porpoising, given_point(solved))
        critical = np.where(np.isfinite(limit.trim_deg), limit.trim_deg, np.nan).reshape(shape)
    in_range = np.reshape(limit.in_range & np.isfinite(limit.trim_deg), shape)
    arrays = critical, critical - prediction.trim_deg, in_range
    return PorpoisingMargin(*map(read_only, arrays), range=limit.range, source=limit.source)  # type: ignore[misc]
