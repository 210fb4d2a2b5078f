"""The cautions on a steady answer. Every study draws on these, so that all say the same."""

from collections.abc import Iterable, Iterator, Mapping

import attrs
import numpy as np

from .._estimate.estimate import Estimate, allowances_in, has_no_cross_check, prediction_by
from .._estimate.estimator import Estimator
from .._model.display import Units, listed
from .._model.errors import plural
from .._model.hull import warp_deg
from .._model.hydrostatics import capsizing, lines_notices
from .._model.notice import Notice, assumption, fault_notices, remark, warning
from .._model.proportions import hull_proportions
from .._model.rules_of_thumb import (
    FLATTEST_TRIM_DEG,
    LEAST_WARP_DEG,
    SMALLEST_BOAT,
    USUAL_PORPOISING_EXCESS_DEG,
    WORST_DRAG_RATIO,
)
from .._model.state import State
from .._model.suspect_inputs import suspect_inputs
from .._model.values import Number
from .._plugins.addon import addons_of
from .._plugins.method import Method
from .._records.store import users_runs
from .._solver.broken_limit import (
    FEELS_NO_MOMENT,
    NO_INTERFERENCE,
    ON_THE_HULL,
    AddonLimit,
    AfterbodyLimit,
)
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.solved_point import given_point
from ..hooks import Forces, Limit, Stability
from ..hooks._limit import gauge, outside
from .afterbody import afterbody_at, afterbody_notices
from .estimate_notices import estimate_notices
from .porpoising import PorpoisingMargin, porpoising_margin, stabilities

PORPOISING, WET_BOW = "porpoising", "wet_bow"
OUT_OF_RANGE_KIND, NO_CROSS_CHECK = "out_of_range", "no_cross_check"
# The share of the vote that must find the bow wet.
_WET_BOW_VOTE = 0.25


def steady_notices(run: "SteadyRun", estimator: Estimator, units: Units) -> list[Notice]:
    """All that there is to say of an estimate."""
    state = run.estimate.state
    return [
        *input_notices(state, estimator.methods.values(), units),
        *run.notices(),
        *fault_notices(run.faults.values()),
        *estimate_notices(run.estimate, estimator),
        *_bare_hull_notices(state),
        *hull_proportions(state.hull),
    ]


def input_notices(state: State, methods: Iterable[Method], units: Units) -> list[Notice]:
    """On what was given: inputs that cannot be meant, the hull's file, and the user's runs."""
    return [
        *suspect_inputs(state, units),
        *capsizing(state, units),
        *lines_notices(state.hull),
        *table_notices(methods),
    ]


def table_notices(methods: Iterable[Method]) -> list[Notice]:
    """What was assumed in reading the user's own tank tables."""
    tables = filter(None, map(users_runs, methods))
    return [assumption("tank_table", note) for table in tables for note in table.assumptions]


def _bare_hull_notices(state: State) -> list[Notice]:
    """A real boat has more drag than its bare hull. A tank model needs no such word."""
    if state.condition != "free to trim" or state.towline is not None:
        return []
    missing = []
    if state.air_drag is None:
        missing.append("air")
    if not state.addons and state.hull.afterbody is None:
        missing.append("appendage")
    if not missing:
        return []
    text = f"No {' or '.join(missing)} drag is included, so a real boat has more."
    return [assumption("bare_hull", text, state.hull.beam >= SMALLEST_BOAT)]


@attrs.frozen(eq=False)
class SteadyRun:
    """An estimate, with what is needed to judge it. `among` marks the points that matter.

    Of the `predictions`, those of the methods that have no weight may be left out.
    """

    estimate: Estimate
    predictions: Mapping[str, Prediction]
    margin: PorpoisingMargin | None
    stabilities: Mapping[str, Stability]
    among: Number
    faults: Mapping[str, str]

    @classmethod
    def of(
        cls,
        estimate: Estimate,
        predictions: Mapping[str, Prediction],
        stabilities: Mapping[str, Stability],
        faults: dict[str, str],
        among: Number = np.True_,
    ) -> "SteadyRun":
        """If the rule for porpoising fails, that is added to `faults`."""
        margin = porpoising_margin(estimate, predictions, faults)
        return cls(estimate, predictions, margin, stabilities, among, faults)

    @classmethod
    def by(cls, estimator: Estimator, estimate: Estimate, among: Number = np.True_) -> "SteadyRun":
        """Without solving the methods that have nothing to say."""
        weights, faults = estimate.weights("drag"), dict(estimator.faults)
        predictions = {
            label: prediction_by(label, method, estimate)
            for label, method in estimator.methods.items()
            if np.any(weights[label] > 0)
            or method.implements("porpoising")
            or method.implements("stability")
        }
        return cls.of(estimate, predictions, stabilities(predictions, faults), faults, among)

    def notices(self) -> list[Notice]:
        return [*self.missing_answers(), *self.behavior(), *self.support()]

    def behavior(self) -> list[Notice]:
        """On how the craft and its fittings run."""
        if self.estimate.state.hull.afterbody is None:
            found = [*self._porpoising_by_the_chart(), *self._porpoising_by_dynamics()]
        else:
            found = [*self._porpoising_of_a_seaplane(), *self._of_the_afterbody()]
        return [*found, *self._wet_bow(), *self._warp(), *self._fittings(), *self._addon_cautions()]

    def missing_answers(self) -> Iterator[Notice]:
        reasons = np.asarray(self.estimate.reason, object)
        for reason in dict.fromkeys(reasons.flat):
            if reason:
                yield from self._warn("no_estimate", f"No estimate. {reason}", reasons == reason)

    def support(self) -> Iterator[Notice]:
        """On how many methods stand behind the estimate."""
        estimate = self.estimate
        if np.any(bridged := estimate.bridged & self.among):
            text = "Below planing speed, the drag is interpolated from rest. No method applies."
            yield assumption("bridged", text, bridged)
        none_in_range = (
            np.isfinite(estimate.drag) & ~estimate.in_range & ~estimate.bridged & self.among
        )
        for points in self._broken_by_fittings().values():
            none_in_range = none_in_range & ~points  # that is the cause, and has its own warning
        if none_in_range.any():
            text = (
                f"No method is in range, so there is no cross-check. {self._nearest(none_in_range)}"
            )
            yield warning(OUT_OF_RANGE_KIND, text.strip(), none_in_range)
        text = "No cross-check: only one independent method is in range."
        yield from self._warn(NO_CROSS_CHECK, text, has_no_cross_check(estimate))

    def _limits_broken_by_voters(self) -> Iterator[tuple[Limit, Number]]:
        """Each with the share of the vote that breaks it, at each point."""
        weights = self.estimate.weights("drag")
        for label, prediction in self.predictions.items():
            if np.any(weights[label] > 0):
                for broken in prediction.broken_limits:
                    yield broken.limit, np.where(broken.where, weights[label], 0)

    def _warn(self, kind: str, text: str, where: Number) -> Iterator[Notice]:
        if np.any(where & self.among):
            yield warning(kind, text, where & self.among)

    def _possible_porpoising(self, text: str, where: Number) -> Iterator[Notice]:
        """With a trim that was itself assumed, a rule out of its range is no cause to act."""
        notice = remark if self.estimate.state.lcg_assumed else warning
        if np.any(where & self.among):
            yield notice("porpoising_possible", text, where & self.among)

    def _over_the_limit(self) -> Number:
        """Where the chart reaches the craft, and finds that it porpoises."""
        if self.margin is None:
            return np.False_
        allowed = USUAL_PORPOISING_EXCESS_DEG if self.estimate.state.lcg_assumed else 0
        return self.margin.in_range & (self.margin.margin_deg < -allowed) & self.among

    def _porpoising_by_the_chart(self) -> Iterator[Notice]:
        if self.margin is None:
            return
        over = self._over_the_limit()
        beyond_the_chart = (self.margin.margin_deg < 0) & (self.margin.critical_trim_deg > 0)
        text = "Porpoising is possible: the trim is over a limit extended beyond its chart."
        if self.estimate.state.lcg_assumed:
            text = "Porpoising is possible: the assumed trim is at its limit, or over it."
        yield from self._possible_porpoising(text, beyond_the_chart & ~over)
        if not over.any():
            return
        excess = f"{-np.min(np.extract(over, self.margin.margin_deg)):.1f}°"
        if over.sum() > 1:
            excess = f"up to {excess}"
        free = self.estimate.state.condition == "free to trim"
        remedy = "Move weight forward." if free else "Hold less trim."
        text = f"Porpoising (a steady bouncing) is likely: the trim is {excess} over the limit."
        yield warning(PORPOISING, f"{text} {remedy}", over)

    def _porpoising_of_a_seaplane(self) -> Iterator[Notice]:
        if self.margin is None:
            return
        under, charted = self.margin.margin_deg < 0, self.margin.in_range
        free = self.estimate.state.condition == "free to trim"
        remedy = "Move weight aft, or hold the stick back." if free else "Hold more trim."
        text = "Porpoising (a steady bouncing) is likely: the trim is under the lower limit."
        yield from self._warn(PORPOISING, f"{text} {remedy}", under & charted)
        text = "Porpoising is possible: the trim is under a lower limit that is only a guide here."
        yield from self._warn("porpoising_possible", f"{text} {remedy}", under & ~charted)

    def _of_the_afterbody(self) -> Iterator[Notice]:
        for notice in afterbody_notices(self.estimate):
            yield attrs.evolve(notice, where=notice.where & self.among)

    def _porpoising_by_dynamics(self) -> Iterator[Notice]:
        """A method's own dynamics are quoted only where they differ from the chart."""
        over = self._over_the_limit()
        charted = np.False_ if self.margin is None else self.margin.in_range
        free = self.estimate.state.condition == "free to trim"
        for label, stability in self.stabilities.items():
            relevant = (stability.in_range | free) & self.among
            unstable = relevant & (stability.damping < 0) & ~over
            for points, kind, opening in (
                (unstable & stability.in_range, PORPOISING, f"likely by {label}"),
                (
                    unstable & ~stability.in_range,
                    "porpoising_possible",
                    f"possible by {label} (out of its range)",
                ),
            ):
                if points.any():
                    chart = "finds it steady" if (points & charted).any() else "does not reach here"
                    motion = _least_damped(stability, points)
                    text = f"Porpoising is {opening}, {motion}. The chart {chart}."
                    if kind == PORPOISING:
                        yield warning(kind, text, points)
                    else:
                        yield from self._possible_porpoising(text, points)
            steady = relevant & (stability.damping >= 0) & over
            if steady.any():
                who = label if stability.in_range[steady].all() else f"{label} (out of its range)"
                motion = _least_damped(stability, steady)
                text = f"Unlike the chart, {who} finds it steady, {motion}."
                yield warning("porpoising_disputed", text, steady)

    def _warp(self) -> Iterator[Notice]:
        state = self.estimate.state
        if state.condition != "free to trim" or (state.hull.lines and state.hull.lines.round_bilge):
            return
        if state.hull.afterbody is not None:
            return  # that sets the trim, and the float that it was checked on is warped
        text = (
            "The bottom is warped, so the trim is doubtful. The one such hull that was measured "
            "ran 2.4° or more flatter at the keel than predicted."
        )
        warped = warp_deg(state.hull) > LEAST_WARP_DEG
        yield from self._warn("warped", text, warped & np.isfinite(self.estimate.trim_deg))

    def _wet_bow(self) -> Iterator[Notice]:
        length = self.estimate.state.hull.length
        if length is None:
            return
        vote = np.zeros(self.estimate.state.shape)
        for limit, share in self._limits_broken_by_voters():
            if limit == ON_THE_HULL:
                vote += share
        wet = (vote > _WET_BOW_VOTE) | (self.estimate.keel_length > length)
        if self.estimate.state.hull.afterbody is not None:
            # Until it is on the step, a seaplane is meant to be wet from end to end.
            wet = wet & afterbody_at(self.estimate).is_clear
        text = (
            "The boat would not run so: it is all but level, and its drag is nearly all friction. "
            "Move the center of gravity aft, trim the drive out, or raise any flaps."
        )
        if self.estimate.state.hull.afterbody is not None:
            text = (
                "Running free, the hull dives, and these figures mean little. A real one needs its "
                "elevator here: hold a trim, or move the center of gravity aft."
            )
        too_flat = self._too_flat()
        yield from self._warn("too_flat", text, too_flat)
        text = "Wet bow: the water reaches the stem. Only a rough allowance is made for its drag."
        if not allowances_in(self.estimate):
            text = "Wet bow: the water reaches the stem, so the real drag may be higher."
        yield from self._warn(WET_BOW, text, wet & ~too_flat)

    def _too_flat(self) -> Number:
        """Where a free boat is so bow-down for its speed that anyone would retrim it."""
        estimate = self.estimate
        if estimate.state.condition != "free to trim":
            return np.False_
        return (estimate.trim_deg < FLATTEST_TRIM_DEG) & (
            estimate.drag_over_lift > WORST_DRAG_RATIO
        )

    def _broken_by_fittings(self) -> dict[Limit, Number]:
        """The limits of add-ons and twin hulls. They flag every method alike."""
        found: dict[Limit, Number] = {}
        for limit, share in self._limits_broken_by_voters():
            if limit == NO_INTERFERENCE or (isinstance(limit, AddonLimit) and not limit.remedy):
                found[limit] = found.get(limit, 0) + share
        return {limit: vote > 0.5 for limit, vote in found.items()}

    def _fittings(self) -> Iterator[Notice]:
        for limit, points in self._broken_by_fittings().items():
            if limit == NO_INTERFERENCE:
                yield from self._warn("twin_hulls", f"Out of range: {limit.why}.", points)
                continue
            text = f"Out of range in {limit.label} ({limit.bounds}): {limit.why}."
            if isinstance(limit, AfterbodyLimit):
                # Every take-off passes through these, as did the models that it was checked on.
                yield remark("addon_out_of_range", text, points & self.among)
            else:
                yield from self._warn("addon_out_of_range", text, points)

    def _addon_cautions(self) -> Iterator[Notice]:
        state = self.estimate.state
        point = given_point(flat_inputs(state))
        for addon in addons_of(state).values():
            for limit in addon.method.description.cautions:
                with np.errstate(all="ignore"):
                    _, value, low, high = gauge(limit)(point, Forces(point.load))
                beyond = np.reshape(outside(value, low, high), state.shape)
                yield from self._warn("addon_caution", limit.why, beyond)

    def _nearest(self, points: Number) -> str:
        weights = self.estimate.weights("drag")
        label = max(self.predictions, key=lambda name: np.sum(np.extract(points, weights[name])))
        broken = [b for b in self.predictions[label].broken_limits if b.limit != FEELS_NO_MOMENT]
        names = list(dict.fromkeys(b.limit.label for b in broken if (b.where & points).any()))[:2]
        if not names:
            return ""
        limits = plural("limit", len(names))
        return f"The nearest, {label}, is outside its {limits} on {listed(names)}."


def _least_damped(stability: Stability, points: Number) -> str:
    worst = np.argmin(np.where(points, stability.damping, np.inf))
    frequency, damping = np.ravel(stability.frequency)[worst], np.ravel(stability.damping)[worst]
    return f"at {frequency:.2g} Hz with a damping of {damping:.0%}"
