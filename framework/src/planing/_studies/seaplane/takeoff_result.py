"""The result of a take-off, for one craft or a list of them."""

import functools
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import cast

import attrs
import numpy as np

from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator
from ..._model.notice import NO_CONTEXT, Context, Notice
from ..._model.plain import document, fields_of
from ..._model.quantities import Axes
from ..._model.values import Array, Document, Number, Value, arguments, read_only
from ..._plugins.citation import versions
from ..._plugins.method import Method
from ..._plugins.registry import afterbody_plugins
from ..._solver.prediction import Prediction
from .run import TakeoffRun
from .takeoff_notices import Flight, takeoff_notices

_BAND = ("estimate", "low", "high")


@attrs.frozen(eq=False, repr=False)
class Takeoff(Value):
    """Thrust and air drag in N against the speed over the water in m/s, and each method's run.

    `estimate` is the `TakeoffRun` with the estimated drag. `low` and `high` are those with the
    drag at the ends of its band; with an afterbody and a usual `Propeller`, `high` also allows for
    the lower thrust of a fixed pitch. `inputs` has the arguments, in SI. `thrust` is its forward
    part.

    With an afterbody, `porpoising_trim_deg` is the lower limit at each speed, and
    `sternpost_trim_deg` the trim at which the sternpost meets the wake. Each is NaN where it is
    not met within 3° over the sternpost angle.
    For a list of craft, the arrays have the list's shape, and then the axis of speed.
    """

    speed: Array
    thrust: Array
    air_drag: Array
    planing_speed: float
    inputs: Document
    _runs: dict[str, TakeoffRun]
    _faults: dict[str, str]
    # The first release had no estimate, and its programs may build a result without one.
    estimate: TakeoffRun = None  # type: ignore[assignment]
    low: TakeoffRun = None  # type: ignore[assignment]
    high: TakeoffRun = None  # type: ignore[assignment]
    _context: Context = NO_CONTEXT
    _estimator: Estimator | None = None  # released; each flight has it too
    porpoising_trim_deg: Number = np.nan
    sternpost_trim_deg: Number = np.nan
    _flights: tuple[Flight, ...] = ()

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result.

        `where` goes with `speed`; or, for a list of craft, with the list.
        """
        units, shape = self._context.units, self.speed.shape[:-1]
        each = [takeoff_notices(flight, units) for flight in self._flights]
        if not shape:
            return self._context.gathered((n for own in each for n in own), self.speed.shape)
        places = np.arange(len(each)).reshape(shape)
        found = (
            attrs.evolve(notice, where=(places == place) & np.any(notice.where))
            for place, own in enumerate(each)
            for notice in own
        )
        return self._context.gathered(found, shape)

    @property
    def runs(self) -> Mapping[str, TakeoffRun]:
        """Each method's own run, by its label. With an afterbody, all have the estimate's trim."""
        return MappingProxyType(self._runs)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        runs = {
            label: _histories(run) | {"notes": _notes(run)} for label, run in self._runs.items()
        }
        own = {name: _histories(getattr(self, name)) for name in _BAND}
        return document(
            {"estimate": None, "versions": versions(plugins_behind(self))},
            fields_of(self) | own | {"runs": runs, "notices": self.notices},
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Takeoff):
            return NotImplemented
        return Value.__eq__(attrs.evolve(self, flights=()), attrs.evolve(other, flights=()))

    __hash__ = Value.__hash__

    def __repr__(self) -> str:
        if self.speed.ndim > 1:
            return self._summary(f"shape {self.speed.shape[:-1]}", *self._runs)
        return self._summary(f"to {self.speed[-1]:.3g} m/s", *self._runs)


def flights_of(result: Takeoff) -> tuple[Flight, ...]:
    return result._flights  # noqa: SLF001 (this module's own)


def lists_of(result: Takeoff) -> Axes:
    """The inputs that differ from craft to craft; none for a lone one."""
    return result._context.axes or {}  # noqa: SLF001 (this module's own)


def predictions_of(result: Takeoff) -> dict[str, Prediction]:
    """Each method's, for one float of the first craft."""
    return {label: cast(Prediction, _first(run)) for label, run in result.runs.items()}


def estimate_behind(result: Takeoff) -> Estimate:
    return cast(Estimate, _first(result.estimate))


def plugins_behind(result: Takeoff) -> list[Method]:
    methods = [each.method for each in predictions_of(result).values()]
    return [*methods, *afterbody_plugins(estimate_behind(result).state)]


def _first(run: TakeoffRun) -> Prediction | Estimate:
    return run.prediction[0] if isinstance(run.prediction, tuple) else run.prediction


def _notes(run: TakeoffRun) -> list[str]:
    each = run.prediction if isinstance(run.prediction, tuple) else (run.prediction,)
    return list(dict.fromkeys(note for one in each for note in cast(Prediction, one).notes()))


def _histories(run: TakeoffRun) -> Document:
    return {name: value for name, value in arguments(run).items() if name != "prediction"}


def together(results: Sequence[Takeoff], shape: tuple[int, ...], inputs: Document) -> Takeoff:
    """Those of a flattened list of craft, as one."""

    def stacked(values: Sequence[object]) -> Number:
        whole = np.array(values, object if isinstance(values[0], str) else None)
        return read_only(whole.reshape(*shape, *whole.shape[1:]))

    def column(name: str) -> Number:
        return stacked([getattr(each, name) for each in results])

    def run(each: Sequence[TakeoffRun]) -> TakeoffRun:
        fields = {
            name: stacked([getattr(one, name) for one in each]) for name in _histories(each[0])
        }
        return TakeoffRun(**fields, prediction=tuple(one.prediction for one in each))  # type: ignore[arg-type]

    faults = {label: fault for each in results for label, fault in each.faults.items()}
    labels = [label for label in results[0].runs if label not in faults]
    of_the_craft = ("speed", "thrust", "air_drag", "planing_speed")
    limits = ("porpoising_trim_deg", "sternpost_trim_deg")
    return attrs.evolve(
        results[0],
        inputs=inputs | {"getaway_speed": stacked([r.inputs["getaway_speed"] for r in results])},
        runs={label: run([each.runs[label] for each in results]) for label in labels},
        faults=faults,
        flights=tuple(flight for each in results for flight in flights_of(each)),
        **{name: column(name) for name in (*of_the_craft, *limits)},
        estimate=run([each.estimate for each in results]),
        low=run([each.low for each in results]),
        high=run([each.high for each in results]),
    )
