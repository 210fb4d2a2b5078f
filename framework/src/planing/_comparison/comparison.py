"""Several methods on one state."""

import functools
import html
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING

import attrs
import numpy as np

from .._estimate.estimate import Estimate
from .._estimate.estimator import Estimator
from .._estimate.shaft_power import Efficiency, EfficiencySource, shaft_power
from .._model.display import Units
from .._model.errors import Field, InputError, in_section, shown, suggestion
from .._model.notice import NO_CONTEXT, Context, Notice, warning
from .._model.plain import plain
from .._model.quantities import RESULTS, Axes, in_the_shape
from .._model.state import State, require_type, varying_axes
from .._model.tank_table import TankTable
from .._model.values import FINITE, Document, Domain, Number, checked, read_only
from .._plugins.citation import versions
from .._plugins.registry import Selection, afterbody_plugins
from .._solver import tabular
from .._solver.prediction import Prediction, columns_of
from .._solver.rereading import friction_of
from ..hooks import Stability
from .findings import findings
from .gaps import Gap, gap_between
from .notices import SteadyRun, steady_notices
from .porpoising import PorpoisingMargin, porpoising_margin, stabilities
from .statistics import Statistics

if TYPE_CHECKING:
    import pandas
    import xarray

_FINITE_OR_GAP = Domain("a finite number, or NaN for a gap", lambda x: ~np.isinf(x))


@attrs.frozen(eq=False, repr=False)
class Comparison(Statistics):
    """The predictions of several methods for one state, with their statistics and findings.

    `runs` are the user's own measurements of the hull, if any were given.
    """

    runs: TankTable | None = None
    _corrected: bool = True
    _context: Context = NO_CONTEXT
    # Of the craft's engine, if its case gives one.
    _efficiency: EfficiencySource | None = None

    @functools.cached_property
    def estimate(self) -> Estimate:
        """The mean of the methods weighted by their measured records, with its band."""
        return self._estimator.combined(self.state, self._predictions)

    @functools.cached_property
    def _estimator(self) -> Estimator:
        methods = {label: each.method for label, each in self._predictions.items()}
        return Estimator(methods, self._faults, self.runs, self._corrected)

    @functools.cached_property
    def _efficiency_here(self) -> Efficiency | None:
        return None if self._efficiency is None else self._efficiency.at(self.estimate)

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        stability = self.stability  # first, since it may add to the faults
        run = SteadyRun.of(self.estimate, self._predictions, stability, dict(self._faults))
        found = steady_notices(run, self._estimator, self._context.units)
        if self._efficiency_here is not None:
            text = "That is beyond the top speed on this engine."
            found.append(warning("beyond_top_speed", text, self._efficiency_here.beyond_the_engine))
        return self._context.gathered(found, self.state.shape)

    @functools.cached_property
    def friction(self) -> Mapping[str, Mapping[str, Number]]:
        """What is needed to check each method's friction by hand, for one hull.

        That is its `wetted_area` in m², `reynolds_number`, `friction_coefficient`, and
        `bottom_speed` in m/s. What a method does not have is NaN.
        """
        return {label: friction_of(each) for label, each in self._predictions.items()}

    @property
    def porpoising(self) -> Mapping[str, PorpoisingMargin]:
        """Each method's margin, if an installed method offers a porpoising limit."""
        margins = {label: self._margin(each) for label, each in self._predictions.items()}
        return MappingProxyType({label: each for label, each in margins.items() if each})

    @functools.cached_property
    def stability(self) -> Mapping[str, Stability]:
        """The frequency and damping of porpoising, by each method that has its own dynamics."""
        return MappingProxyType(stabilities(self._predictions, self._faults))

    def _margin(self, running: Prediction | Estimate) -> PorpoisingMargin | None:
        return porpoising_margin(running, self._predictions, self._faults)

    def gap(self, one: str, other: str, quantity: str = "drag") -> Gap:
        """How far one method's result is above another's, and how much of that is due to its lift,
        its center of pressure and its friction.

        `quantity` is "drag", "trim_deg" or "center_of_pressure". Neither method need be in range.
        """
        for name, label in (("one", one), ("other", other)):
            if label not in self._predictions:
                raise InputError(
                    f"No prediction is by {shown(label)}.",
                    field=name,
                    remedy=suggestion(label, self._predictions),
                )
        return gap_between(self._predictions[one], self._predictions[other], quantity)

    def findings(self, units: str | Units = "si") -> list[str]:
        """Sentences on how far the methods agree, and on the causes of the largest gaps."""
        return findings(self, axes_of(self), units)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI, with the inputs and every version."""
        margins = {"porpoising": plain(self._margin(self.estimate))}
        methods = [each.method for each in self._predictions.values()]
        data: Document = {
            "estimate": self.estimate.to_dict() | margins,
            "versions": versions([*methods, *afterbody_plugins(self.state)]),
            "units": tabular.units_of(self.state),
            "condition": self.state.condition,
            "state": plain(self.state),
            "measured": plain(self._measured),
            "predictions": {label: each.to_dict() for label, each in self._predictions.items()},
            "porpoising": plain(self.porpoising),
            "stability": plain(self.stability),
            "faults": dict(self._faults),
            "consensus": self.consensus.to_dict(),
            "spread": self.spread.to_dict(),
            "count": self.count.to_dict(),
            "deviations": {label: each.to_dict() for label, each in self.deviations.items()},
            "errors": {
                label: {quantity: plain(each[quantity]) for quantity in self._measured}
                for label, each in self.errors.items()
            },
            "findings": self.findings(),
            "friction": plain(self.friction),
            "notices": plain(self.notices),
        }
        if self._efficiency_here is not None:
            _add_shaft_power(data, self, self._efficiency_here)
        return data

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each method and point. The units are in `attrs["units"]`."""
        return tabular.data_frame(self.state, self._columns())

    def to_xarray(self) -> "xarray.Dataset":
        """A variable for each quantity, over `method_name` and the state's axes.

        The estimate's are over those axes alone, as `estimate_drag`, with the ends of its band as
        `estimate_low_drag` and `estimate_high_drag`.
        """
        estimate = self.estimate
        bands = {"estimate": estimate, "estimate_low": estimate.low, "estimate_high": estimate.high}
        shared: dict[str, dict[str, Number]] = {
            prefix: {name: results[name] for name in RESULTS} for prefix, results in bands.items()
        }
        shared["estimate"]["in_range"] = estimate.in_range
        return tabular.dataset(self.state, self._columns(), shared)

    def _columns(self) -> tabular.Columns:
        return {label: columns_of(each) for label, each in self._predictions.items()}

    def _repr_html_(self) -> str:
        warnings = [notice.text for notice in self.notices if notice.severity == "warning"]
        sentences = [*warnings, *self.findings()]
        items = "".join(f"<li>{html.escape(sentence)}</li>" for sentence in sentences)
        return f"{tabular.html_table(self.state, self._columns())}<ul>{items}</ul>"

    def __repr__(self) -> str:
        return "\n  ".join(["Comparison of", *map(repr, self._predictions.values())])


def axes_of(comparison: Comparison) -> Axes:
    """The inputs that differ from point to point: those that its case lists, if it has one."""
    listed = comparison._context.axes  # noqa: SLF001 (this module's own)
    if listed is None:
        return varying_axes(comparison.state)
    return in_the_shape(listed, comparison.state.shape)


def efficiency_of(comparison: Comparison) -> Efficiency | None:
    """At each point; None for a craft without an engine."""
    return comparison._efficiency_here  # noqa: SLF001 (this module's own)


def _add_shaft_power(data: Document, comparison: Comparison, efficiency: Efficiency) -> None:
    estimate, power = data["estimate"], shaft_power(comparison.estimate, efficiency)
    for part, values in zip((estimate, estimate["low"], estimate["high"]), power, strict=True):
        part["shaft_power"] = plain(values)
    for label, prediction in comparison.predictions.items():
        own = prediction.effective_power / efficiency.value
        data["predictions"][label]["shaft_power"] = plain(own)
    data["efficiency"], data["units"]["shaft_power"] = plain(efficiency.value), "W"


def compare(
    state: State,
    methods: Selection = None,
    *,
    measured: Mapping[str, Number] | None = None,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Comparison:
    """Run several methods on one state; by default, all that are installed.

    `methods` is a list of names, methods or objects with the hooks, or a mapping from labels to
    them. `measured` holds measurements in SI, such as `{"drag": 14.7}`. A method that fails is
    listed in `faults` and the rest carry on, unless it is the only one asked for.

    `runs` are your own measurements of this hull. They count in the estimate's weights, and take
    over its correction, as does any table given to a method as its option `tank`. Without
    `correction`, the estimate is the methods' plain weighted mean.
    """
    require_type("state", state, State)
    return comparison_by(Estimator.of(methods, runs, correction), state, measured)


def estimator_of(comparison: Comparison) -> Estimator:
    return comparison._estimator  # noqa: SLF001 (this module's own)


def comparison_by(
    estimator: Estimator, state: State, measured: Mapping[str, Number] | None = None
) -> Comparison:
    with in_section("measured"):
        measurements = {
            name: _measurement(name, value, state) for name, value in (measured or {}).items()
        }
    solved, predictions, sound = estimator.predictions(state)
    return Comparison(
        solved, predictions, dict(sound.faults), measurements, sound.runs, sound.correction
    )


def _measurement(name: str, value: Number, state: State) -> Number:
    if name not in RESULTS:
        raise InputError(
            f"measured has the unknown key {name!r}.", remedy=suggestion(name, RESULTS)
        )
    numbers = checked(
        Field(name, f"measured {name}"), value, _FINITE_OR_GAP if np.ndim(value) else FINITE
    )
    if np.shape(numbers) != state.shape and np.size(numbers) * np.prod(state.shape) != 1:
        raise InputError(
            f"measured {name} has shape {np.shape(numbers)}, and the state has shape "
            f"{state.shape}.",
            remedy="Give one measurement for each point.",
        )
    return read_only(np.reshape(numbers, state.shape)[()])
