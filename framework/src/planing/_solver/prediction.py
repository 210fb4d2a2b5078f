"""What one method predicts for a state."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import attrs
import numpy as np
from numpy.typing import NDArray

from .._model.constants import DEGREE
from .._model.display import at_so_many, listed, with_note
from .._model.errors import InputError, suggestion
from .._model.plain import document
from .._model.quantities import RESULTS, result_column
from .._model.state import State
from .._model.values import Array, Document, Indices, Mask, Number, Text, Value
from .._plugins.citation import method_document
from .._plugins.method import Method
from ..hooks import AddedForce, Component, Limit, Provenance
from ..hooks._forces import KINDS
from . import tabular
from .broken_limit import BrokenLimit
from .whole_hull import has_the_afterbody_already

if TYPE_CHECKING:
    import pandas
    import xarray

IN_RANGE, OUT_OF_RANGE = "in range", "out of range"
NOT_APPLICABLE, NO_SOLUTION = "not applicable", "no solution"

SOLVED = ((IN_RANGE, ""),)
_FLAGS = ("solved", "in_range", "outcome", "reason")
_GIVEN = Provenance((), "given", "an input")


@attrs.frozen(eq=False, repr=False, slots=False)
class Prediction(Value):
    """One method's numbers in SI, shaped like the state. What it cannot give is NaN.

    `lift`, `drag` and `moment` are the water's on the bare hull, in N and N m. The moment is about
    the keel at the step, bow-up positive. `draft` and the wetted lengths are in m: `wetted_length`
    is the mean of keel and chine, with any flap. `partial_limits` are broken limits that flag only
    some results, such as a poorly derived moment at a fixed trim.
    """

    method: Method
    state: State
    lift: Array
    drag: Array
    moment: Array
    trim_deg: Array
    draft: Array
    wetted_length: Array
    keel_length: Array
    solved: Mask
    in_range: Mask
    broken_limits: tuple[BrokenLimit, ...]
    _parts: tuple[Component, ...]
    _conditions: dict[str, Number]
    # Zero where solved; elsewhere the place in `_causes` of the outcome and its reason.
    _codes: Number = 0
    _causes: tuple[tuple[str, str], ...] = SOLVED
    # Left by the solver, since the search costs thirty predictions and is seldom wanted.
    _trim_search: Callable[["Prediction", Indices], Array] | None = None
    partial_limits: tuple[BrokenLimit, ...] = ()
    _added: tuple[tuple[str, AddedForce], ...] = ()

    @property
    def addons(self) -> dict[str, AddedForce]:
        """The `lift` and `drag` of each add-on, in N."""
        return dict(self._added)

    def in_range_for(self, quantity: str) -> Mask:
        """Where one result is in range: `in_range`, less the `partial_limits` on it."""
        result_column(quantity)
        inside = self.in_range
        for broken in partial_limits_on(self, quantity):
            inside = inside & ~broken.where
        return inside

    @property
    def drag_over_lift(self) -> Array:
        """The bare hull's drag over its lift."""
        with np.errstate(all="ignore"):
            return np.where(self.lift == 0, np.nan, np.divide(self.drag, self.lift))[()]

    @property
    def center_of_pressure(self) -> Array:
        """Where the resultant crosses the keel, in m forward of the step."""
        trim = self.trim_deg * DEGREE
        with np.errstate(all="ignore"):
            normal = self.lift * np.cos(trim) + self.drag * np.sin(trim)
            return np.where(normal == 0, np.nan, self.moment / normal)[()]

    @property
    def total_drag(self) -> Array:
        """The drag of the bare hull, the air and the add-ons, in N."""
        state = self.state
        air = state.air_drag.force(state.speed + state.head_wind) if state.air_drag else 0.0
        total: Array = sum((each.drag for _, each in self._added), self.drag + air)
        return total

    @property
    def effective_power(self) -> Array:
        """Total drag times speed, in W."""
        power: Array = self.total_drag * self.state.speed
        return power

    @property
    def components(self) -> dict[str, Component]:
        """The parts of the lift and drag, under the method's own names."""
        return {part.name: part for part in self._parts}

    def component(self, kind: str) -> Component:
        """The "hydrostatic", "hydrodynamic" or "friction" part; NaN if the method has none."""
        if kind not in KINDS:
            raise InputError(
                f"No kind of component is named {kind!r}.", remedy=suggestion(kind, KINDS)
            )
        parts = [part for part in self._parts if part.kind == kind]
        if not parts:
            blank = np.full(self.state.shape, np.nan)[()]
            return Component(kind, kind, blank, blank)
        zero = np.where(self.solved, 0.0, np.nan)[()]
        lift, drag = sum((p.lift for p in parts), zero), sum((p.drag for p in parts), zero)
        return Component(kind, kind, lift, drag)

    @property
    def outcome(self) -> Text:
        """At each point: "in range", "out of range", "not applicable" or "no solution"."""
        names = np.array([*(outcome for outcome, _ in self._causes), OUT_OF_RANGE], object)
        return names[np.where(self.solved & ~self.in_range, -1, self._codes)]

    @property
    def reason(self) -> Text:
        """Why each unsolved point has no numbers, with the remedy. Empty where solved."""
        reasons: Text = np.array([reason for _, reason in self._causes], object)[self._codes]
        return reasons

    def provenance(self, quantity: str) -> Provenance | NDArray[np.object_] | None:
        """The `Provenance` of a quantity at each point; None where it is NaN."""
        result_column(quantity)
        found = np.full(self.state.shape, None, object)
        for entry, holds in self._sources(quantity):
            found[holds] = entry
        return found[()]

    def _sources(self, quantity: str) -> list[tuple[Provenance, Number]]:
        """Each provenance that the quantity has somewhere, with the points that have it."""
        open_points = np.asarray(np.isfinite(getattr(self, quantity)))
        given = "load" if quantity == "lift" else quantity
        if getattr(self.state, given, None) is not None:
            entries = [_GIVEN]
        else:
            description = self.method.description
            names = RESULTS[quantity].rests_on
            declared = next(filter(description.gives, names), "")
            entries = [entry for entry in description.provenance if declared in entry.quantities]
            if self.state.hull.afterbody and not has_the_afterbody_already(self.method):
                entries = list(map(_with_an_afterbody, entries))
        sources = []
        for entry in reversed(entries):
            holds = open_points & self._holds(entry)
            if holds.any():
                sources.append((entry, holds))
                open_points = open_points & ~holds
        return sources[::-1]

    @property
    def simulated(self) -> Mask:
        """Where the result rests on a simulated table, and so stays out of a consensus."""
        found = np.zeros(self.state.shape, bool)
        for entry in self.method.description.provenance:
            if entry.basis == "simulated table":
                found |= self._holds(entry)
        return (found & self.solved)[()]

    def _holds(self, entry: Provenance) -> Number:
        return self._conditions.get(entry.where, False) if entry.where else True

    def other_trims(self) -> Array:
        """Other trims in degrees at which a free hull balances, along an added last axis.

        The axis is as long as the most at any point, and padded with NaN. This searches every
        trim, at some thirty times the cost of the prediction itself.
        """
        return self._other_trims(np.arange(np.size(self.lift))).reshape(
            (*self.state.shape, -1) if np.size(self.lift) else (*self.state.shape, 0)
        )

    def _other_trims(self, points: Indices) -> Array:
        if self._trim_search is None or self.state.condition != "free to trim":
            return np.empty((len(points), 0))
        return self._trim_search(self, points)

    def notes(self) -> list[str]:
        """Sentences on each broken limit, each unsolved point and any other balance."""
        size = np.size(self.lift)
        notes = [
            f"{NOT_APPLICABLE if broken.limit.remedy else OUT_OF_RANGE}: {broken}"
            for broken in self.broken_limits
        ]
        for broken in self.partial_limits:
            only = listed([RESULTS[name].name for name in broken.limit.only if name in RESULTS])
            notes.append(f"{OUT_OF_RANGE} for the {only} only: {broken}")
        told = {refusal(broken.limit) for broken in self.broken_limits}
        counts = np.bincount(np.ravel(self._codes), minlength=len(self._causes))
        for (outcome, reason), count in zip(self._causes[1:], counts[1:], strict=True):
            if count and reason not in told:
                notes.append(f"{outcome}{at_so_many(count, size)}: {reason}")
        return notes + self._other_trim_notes()

    def _other_trim_notes(self) -> list[str]:
        size = np.size(self.lift)
        sample = np.unique(np.linspace(0, size - 1, min(size, 200)).astype(np.intp))
        try:
            others = self._other_trims(sample)
        except Exception:  # a method may raise at trims far from its answer
            return ["other balances could not be looked for: the method raised at some trim."]
        if not others.size:
            return []
        if size == 1:
            return [f"also balances at a trim of {', '.join(f'{t:.3g}°' for t in others[0])}."]
        return [
            f"also balances at other trims ({np.nanmin(others):.3g}° to {np.nanmax(others):.3g}°) "
            f"at {np.isfinite(others[:, 0]).sum()} of the {len(sample)} points searched."
        ]

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, with None for NaN, and the units."""
        components = {
            name: {"kind": part.kind, "lift": part.lift, "drag": part.drag}
            for name, part in self.components.items()
        }
        provenance = {
            name: [
                {"basis": entry.basis, "note": entry.note, "where": holds}
                for entry, holds in self._sources(name)
            ]
            for name in RESULTS
        }
        own = {
            **method_document(self.method),
            **columns_of(self),
            "simulated": self.simulated,
            "components": components,
            "addons": {n: {"lift": each.lift, "drag": each.drag} for n, each in self._added},
            "broken_limits": self.broken_limits,
            "partial_limits": self.partial_limits,
            "provenance": provenance,
            "units": {name: tabular.UNITS[name] for name in RESULTS},
        }
        return document(own)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each point. The units are in `attrs["units"]`."""
        return tabular.data_frame(self.state, {self.method.name: columns_of(self)})

    def to_xarray(self) -> "xarray.Dataset":
        """A variable for each quantity, with its `units` attribute."""
        return tabular.dataset(self.state, {self.method.name: columns_of(self)}).isel(method_name=0)

    def _repr_html_(self) -> str:
        return tabular.html_table(self.state, {self.method.name: columns_of(self)})

    def __repr__(self) -> str:
        if self.state.shape:
            return (
                f"<Prediction by {self.method.name}: shape {self.state.shape}, "
                f"{self.solved.sum()} solved, {self.in_range.sum()} in range>"
            )
        return (
            f"<Prediction by {self.method.name}, {self.outcome}: lift {self.lift:.4g} N, "
            f"drag {self.drag:.4g} N, trim {self.trim_deg:.3g}°, draft {self.draft:.4g} m>"
        )


def _with_an_afterbody(forebody: Provenance) -> Provenance:
    note = f"with an afterbody; the forebody's is {with_note(forebody.basis, forebody.note)}"
    return attrs.evolve(forebody, basis="derived", note=note)


def columns_of(prediction: Prediction) -> dict[str, Number]:
    """Its results and flags, as tables hold them."""
    return {name: getattr(prediction, name) for name in (*RESULTS, *_FLAGS)}


def partial_limits_on(prediction: Prediction, quantity: str) -> list[BrokenLimit]:
    """The broken limits that flag this result alone. An input has none."""
    if getattr(prediction.state, quantity, None) is not None:
        return []
    rests_on = set(RESULTS[quantity].rests_on)
    return [broken for broken in prediction.partial_limits if rests_on & set(broken.limit.only)]


def refusal(limit: Limit) -> str:
    """The reason given at a point that a limit makes not applicable."""
    return f"{limit.label} is outside its range ({limit.bounds}): {limit.why}. {limit.remedy}"
