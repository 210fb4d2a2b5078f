"""Several methods on one state."""

import functools
import html
from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING

import attrs
import numpy as np

from .._model.display import Units
from .._model.errors import InputError, suggestion
from .._model.notice import NO_CONTEXT, Context, Notice
from .._model.plain import plain
from .._model.quantities import RESULTS
from .._model.state import State, require_type
from .._model.tank_table import TankTable
from .._model.values import FINITE, Document, Domain, Number, checked, read_only
from .._plugins.citation import versions
from .._plugins.registry import Selection, run_each
from .._solver import tabular
from .._solver.evaluate import evaluate
from .._solver.prediction import Prediction, columns_of
from .._solver.rereading import friction_of
from ..hooks import Stability
from .estimate import Estimate
from .findings import findings
from .nearness import LEAST_FROUDE
from .notices import SteadyRun, steady_notices
from .panel import panel_of
from .porpoising import PorpoisingMargin, porpoising_margin, stabilities
from .statistics import Statistics
from .usual_lcg import with_usual_trim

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

    @functools.cached_property
    def estimate(self) -> Estimate:
        """The mean of the methods weighted by their measured records, with its band."""
        return estimate_of(self.state, self._predictions, self.runs, corrected=self._corrected)

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        found = comparison_notices(self, self._context.units)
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

    def findings(self, units: str | Units = "si") -> list[str]:
        """Sentences on how far the methods agree, and on the causes of the largest gaps."""
        return findings(self, units)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI, with the inputs and every version."""
        margins = {"porpoising": plain(self._margin(self.estimate))}
        return {
            "estimate": self.estimate.to_dict() | margins,
            "versions": versions(each.method for each in self._predictions.values()),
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

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each method and point. The units are in `attrs["units"]`."""
        return tabular.data_frame(self.state, self._columns())

    def to_xarray(self) -> "xarray.Dataset":
        """A variable for each quantity, over `method_name` and the state's axes."""
        return tabular.dataset(self.state, self._columns())

    def _columns(self) -> tabular.Columns:
        return {label: columns_of(each) for label, each in self._predictions.items()}

    def _repr_html_(self) -> str:
        warnings = [notice.text for notice in self.notices if notice.severity == "warning"]
        sentences = [*warnings, *self.findings()]
        items = "".join(f"<li>{html.escape(sentence)}</li>" for sentence in sentences)
        return f"{tabular.html_table(self.state, self._columns())}<ul>{items}</ul>"

    def __repr__(self) -> str:
        return "\n  ".join(["Comparison of", *map(repr, self._predictions.values())])


def comparison_notices(comparison: Comparison, units: Units) -> list[Notice]:
    stability, faults = comparison.stability, dict(comparison.faults)
    run = SteadyRun.of(comparison.estimate, comparison.predictions, stability, faults)
    methods = {label: each.method for label, each in comparison.predictions.items()}
    return steady_notices(run, methods, faults, comparison.runs, units)


def estimate_of(
    state: State,
    predictions: dict[str, Prediction],
    runs: TankTable | None = None,
    *,
    corrected: bool = True,
    least_froude: float = LEAST_FROUDE,
) -> Estimate:
    panel = panel_of({label: each.method for label, each in predictions.items()}, runs)
    return Estimate(state, predictions, panel, least_froude, corrected)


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
    if runs is not None:
        require_type("runs", runs, TankTable)
    state = with_usual_trim(state)
    measurements = {
        name: _measurement(name, value, state) for name, value in (measured or {}).items()
    }
    predictions, faults = run_each(methods, lambda _, method: evaluate(method, state))
    return Comparison(state, predictions, faults, measurements, runs, correction)


def _measurement(name: str, value: Number, state: State) -> Number:
    if name not in RESULTS:
        raise InputError(
            f"measured has the unknown key {name!r}.", remedy=suggestion(name, RESULTS)
        )
    numbers = checked(f"measured {name}", value, _FINITE_OR_GAP if np.ndim(value) else FINITE)
    if np.shape(numbers) != state.shape and np.size(numbers) * np.prod(state.shape) != 1:
        raise InputError(
            f"measured {name} has shape {np.shape(numbers)}, and the state has shape "
            f"{state.shape}.",
            remedy="Give one measurement for each point.",
        )
    return read_only(np.reshape(numbers, state.shape)[()])
