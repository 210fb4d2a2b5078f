"""A case in its head sea."""

import attrs
import numpy as np

from ..._plugins.registry import offering
from ..._studies.waves.head_seas import USUAL_ENCOUNTERS, SeaAsked, Waves, waves_by
from ..data import CaseData
from ..preparation import without_an_idle_wind
from ..selection import for_waves

_COST_OF_OPTIONS = 20


def waves_case(case: CaseData) -> Waves:
    sea, state = case.section("waves"), case.state()
    has_several = bool(state.shape or np.ndim(sea.get("height", 0)))
    if "height" in sea and "wavelength" not in sea and state.hull.length is not None:
        in_lengths = np.geomspace(1, 6, 20)
        sea["wavelength"] = (in_lengths[:, None] if has_several else in_lengths) * state.hull.length
    elif np.ndim(sea.get("wavelength", 0)) and has_several:
        sea["wavelength"] = sea["wavelength"][:, None]  # a curve for each craft or height
    # The methods that the case names are those for the motions, so calm water is by them all.
    estimator = attrs.evolve(case, methods=None).estimator()
    plugins = for_waves(case.methods, case.leave_out, case.options)
    result = waves_by(estimator, state, SeaAsked(**sea), plugins)
    context = without_an_idle_wind(case, state).context(axes=case.listed_axes(state))
    return attrs.evolve(result, context=context)


def simulated_waves(case: CaseData) -> int:
    """One run's work, in encounters. An option may multiply it, as finer steps do."""
    sea = case.given("waves")
    encounters: int = sea.get("encounters", USUAL_ENCOUNTERS if "significant_height" in sea else 0)
    has_options = any(name in case.options for name in offering("waves"))
    return encounters * (_COST_OF_OPTIONS if has_options else 1)
