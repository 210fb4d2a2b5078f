"""How far a running trim lies from porpoising."""

from collections.abc import Iterable, Mapping

import attrs
import numpy as np

from .._estimate.estimate import Estimate
from .._model.errors import PluginError
from .._model.hull import hull_count
from .._model.rules_of_thumb import LEAST_SEAPLANE_TRIM_DEG
from .._model.values import Array, Mask, Value, in_shape, read_only
from .._plugins.method import Method, call_hook
from .._plugins.registry import methods as installed
from .._records.store import by_authority
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.running_craft import running_craft
from .._solver.solved_point import given_point
from ..hooks import Porpoising, Stability
from .afterbody import afterbody_at

_BLOCK = 4000


@attrs.frozen(eq=False, repr=False)
class PorpoisingMargin(Value):
    """The critical trim, and how far a method's trim lies below it. Negative means porpoising.

    `in_range` is that of the porpoising rule; the trim has the flags of its own prediction. A hull
    with an afterbody porpoises below its limit, so its margin is how far its trim lies above.
    """

    critical_trim_deg: Array
    margin_deg: Array
    in_range: Mask
    range: str
    source: str

    def __repr__(self) -> str:
        least = np.fmin.reduce(self.margin_deg, axis=None, initial=np.nan)
        inside = f"the rule in range at {np.sum(self.in_range)} of {np.size(self.in_range)} points"
        return self._summary(f"least {least:.2f}°", inside)


def porpoising_margin(
    running: Prediction | Estimate,
    predictions: Mapping[str, Prediction],
    faults: dict[str, str] | None = None,
) -> PorpoisingMargin | None:
    """By the first of these methods, or else of those installed, that offers a limit.

    It is None if none does, or if that one fails. The failure is then added to `faults`.
    """
    rule = _first_with_a_limit(each.method for each in predictions.values())
    rule = rule or _first_with_a_limit(installed().values())
    if rule is None:
        return None
    try:
        return _margin(rule, running)
    except PluginError as error:
        if faults is not None:
            faults[f"{rule.name} (porpoising)"] = str(error)
        return None


def _first_with_a_limit(methods: Iterable[Method]) -> Method | None:
    return next((each for each in by_authority(methods) if each.implements("porpoising")), None)


def _margin(rule: Method, running: Prediction | Estimate) -> PorpoisingMargin:
    state = running.state
    solved = flat_inputs(state)._replace(
        trim_deg=np.ravel(running.trim_deg),
        draft=np.ravel(running.draft),
        load=np.ravel(running.lift / hull_count(state.hull)),
    )
    with np.errstate(all="ignore"):
        limit: Porpoising = call_hook(rule, "porpoising", Porpoising, given_point(solved))
    known = np.isfinite(limit.trim_deg)
    critical = in_shape(np.where(known, limit.trim_deg, np.nan), state.shape)
    margin, in_range = critical - running.trim_deg, in_shape(limit.in_range & known, state.shape)
    if state.hull.afterbody is not None:
        # The limit is the forebody's alone, and says nothing while the afterbody steadies the hull.
        is_clear = afterbody_at(running).is_clear
        critical = read_only(np.maximum(critical, LEAST_SEAPLANE_TRIM_DEG))
        margin = np.where(is_clear, running.trim_deg - critical, np.nan)[()]
        in_range = read_only(in_range & is_clear)
    return PorpoisingMargin(
        critical_trim_deg=critical,
        margin_deg=read_only(margin),
        in_range=in_range,
        range=limit.range,
        source=limit.source,
    )


def stabilities(
    predictions: Mapping[str, Prediction], faults: dict[str, str]
) -> dict[str, Stability]:
    """By each method that has dynamics of its own. One that fails is added to `faults`."""
    found = {}
    for label, each in predictions.items():
        if each.state.hull.afterbody is not None:
            continue  # the hook knows of neither an afterbody nor a tail, which both damp it
        if each.method.implements("stability") and each.solved.any():
            try:
                found[label] = _stability_of(each)
            except PluginError as error:
                faults[f"{label} (stability)"] = str(error)
    return found


def _stability_of(prediction: Prediction) -> Stability:
    """By the method's `stability` hook, at each point that it has solved."""
    shape, solved = prediction.state.shape, np.flatnonzero(prediction.solved)
    frequency, damping = np.full((2, np.size(prediction.solved)), np.nan)
    in_range = np.zeros(len(damping), bool)
    for start in range(0, len(solved), _BLOCK):
        points = solved[start : start + _BLOCK]
        with np.errstate(all="ignore"):
            found = call_hook(
                prediction.method, "stability", Stability, running_craft(prediction, points)
            )
        frequency[points], damping[points] = found.frequency, found.damping
        in_range[points] = found.in_range
    return Stability(
        frequency=in_shape(frequency, shape),
        damping=in_shape(damping, shape),
        in_range=in_shape(in_range & np.isfinite(damping), shape),
    )
