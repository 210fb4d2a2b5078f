"""Evaluating arrays block by block, so that one bad point never spoils the rest."""

import math
from collections import defaultdict
from functools import partial

import attrs
import numpy as np
from numpy.typing import NDArray

from .._model import hydrostatics
from .._model.display import listed
from .._model.errors import AddonError, InputError, PluginError, cause
from .._model.progress import track
from .._model.state import State
from .._model.values import Array, Indices, Mask, Number, in_shape, read_only
from .._plugins.kinds import FORCE
from .._plugins.method import Method, wiring_of
from ..hooks import AddedForce, Component, Limit
from ..hooks._forces import Kind
from ..hooks._limit import Measured, outside
from .balance import Balance, gross_load, shaped
from .broken_limit import AT_REST, STABLE, BrokenLimit, yes_or_no
from .fittings import further_addons
from .held_trim import TrimRule, solve_held, without_the_moment
from .inputs import Inputs, flat_hull, flat_inputs, take
from .other_trims import other_trims
from .prediction import IN_RANGE, NO_SOLUTION, NOT_APPLICABLE, Prediction, refusal
from .search import BLOCK, Verdict, explanation
from .solve import solve
from .solved_point import NUMBERS, Reading, decides, input_limits, read, water_limits
from .whole_craft import read_craft
from .whole_hull import has_the_afterbody_already

_PROBES = 32
_NO_ANSWER = {
    "force": "The method returned NaN for the lift.",
    "whole-craft": "The method gives no drag here, or none at which the vertical loads balance.",
}


def refusal_of_condition(method: Method, state: State) -> str:
    """Why the method can answer no point of this state, if that is so."""
    description = method.description
    by_load = description.works_in == "load"
    if (kind := wiring_of(method).kind).group != FORCE.group:
        raise InputError(
            f"{method.name!r} is {kind.with_its_article}, not a method.",
            field="methods",
            remedy=f"Give it where a craft takes its {kind.noun}s.",
        )
    if description.unavailable:
        return description.unavailable
    if state.hull.afterbody is not None:
        if method.implements("resistance"):
            return "It is for boats with no step, and this hull has an afterbody."
        if by_load and not (description.gives("draft") or has_the_afterbody_already(method)):
            return "It gives no draft, so it cannot tell how deep the afterbody lies."
    if method.implements("resistance"):
        if state.condition != "free to trim":
            return "It is for a craft that runs free to trim. Give a load, lcg and vcg."
        found = () if state.hull.lines is None else hydrostatics.AT_REST
        missing = [
            n for n in description.needs if getattr(state.hull, n) is None and n not in found
        ]
        if missing:
            names = listed([name.removesuffix("_deg") for name in missing])
            return (
                f"It needs the hull's {names}. Give {'them' if missing[1:] else 'it'} in the "
                f"hull, or a hull file."
            )
    elif state.condition == "free to trim":
        if not (method.implements("moment") and description.gives("moment")):
            return "It gives no moment, so it cannot find a trim. Give a trim and a load."
    elif state.condition == "captive" and by_load and not description.gives("draft"):
        return "It gives no draft, so it cannot be held at one. Give a load for the draft."
    return ""


def _as_slice(points: Indices) -> Indices | slice:
    """Rising indices, as a slice if they have no gap, since that copies nothing."""
    whole = points[-1] - points[0] == len(points) - 1
    return slice(points[0], points[-1] + 1) if whole else points


def _with_some_at_rest(reading: Reading, resting: Mask) -> Reading:
    """At rest there is no drag, and no limit but a refusal means anything.

    Pressure on the transom, which a moving hull loses, then cancels that on the bottom.
    """
    lift, drag, *others = reading.numbers
    parts = [attrs.evolve(part, drag=_zero_at_rest(part.drag, resting)) for part in reading.parts]
    limits = [
        (limit, value if limit.remedy else np.where(resting, np.nan, value), low, high)
        for limit, value, low, high in reading.limits
    ]
    return reading._replace(
        numbers=(lift, _zero_at_rest(drag, resting), *others),
        parts=parts,
        limits=[*limits, yes_or_no(AT_REST, resting)],
    )


def _zero_at_rest(drag: Number, resting: Mask) -> Array:
    """A method that gives no drag still gives none."""
    return np.where(resting & np.isfinite(drag), 0.0, drag)


class Batch:
    """Gathers one prediction. It lives for a single call of `predict`."""

    def __init__(self, method: Method, state: State, rule: TrimRule | None) -> None:
        self.method, self.state, self.rule = method, state, rule
        self.size = math.prod(state.shape)
        self.inputs, self.hull_at = flat_inputs(state), flat_hull(state)
        blank = partial(np.full, self.size, np.nan)
        self.numbers: dict[str, Array] = defaultdict(blank)
        # The lift and drag of each of the method's parts, and of each add-on.
        self.parts: dict[str, tuple[Array, Array]] = defaultdict(lambda: (blank(), blank()))
        self.added: dict[str, tuple[Array, Array]] = defaultdict(lambda: (blank(), blank()))
        self.conditions: dict[str, Mask] = defaultdict(partial(np.full, self.size, False))
        self.broken: dict[Limit, list[tuple[Indices, Array, Array]]] = defaultdict(list)
        self.kinds: dict[str, Kind] = {}
        self.codes = np.zeros(self.size, np.int32)
        self.causes = {(IN_RANGE, ""): 0}
        self.asked = self.faulty = 0
        self.fault = ""

    def run(self) -> Prediction:
        if reason := refusal_of_condition(self.method, self.state):
            self._fail(np.arange(self.size), NOT_APPLICABLE, reason)
            return self._prediction()
        try:
            for start in track(range(0, self.size, BLOCK)):
                points = self._admitted(np.arange(start, min(start + BLOCK, self.size)))
                self.asked += len(points)
                if points.size:
                    self._contained(points)
            if self.faulty and self.faulty == self.asked:
                raise PluginError(self.fault)
        except AddonError:
            raise
        except PluginError as error:
            raise PluginError(f"Method {self.method.name!r} {error}") from error.__cause__
        return self._prediction()

    def _admitted(self, points: Indices) -> Indices:
        inputs = take(self.inputs, _as_slice(points))
        self._fail(
            points[inputs.trim_deg == 0],
            NOT_APPLICABLE,
            "At zero trim a prism has no finite wetted length. Give a trim above zero.",
        )
        self._fail(
            points[gross_load(inputs) <= 0],
            NO_SOLUTION,
            "The wing or the line carries the whole load, so the hull is out of the water.",
        )
        self._apply_limits(points, input_limits(self.method, inputs))
        return np.compress(self.codes[points] == 0, points)

    def _contained(self, points: Indices) -> None:
        """Evaluate the points. If the method raises, halve them until the culprits stand alone."""
        error = self._attempt(points)
        if error is None:
            return
        if not self.fault:
            self._require_some_answer(error)
        if len(points) == 1:
            self._blame(points, f"raised {cause(error)}")
            return
        failed = self.faulty
        for half in np.array_split(points, 2):
            self._contained(half)
        if self.faulty == failed:
            raise PluginError(
                f"raised {cause(error)} on an array, but not on its parts. If it is written for "
                "scalars, mark its hooks with planing.hooks.pointwise."
            ) from error

    def _require_some_answer(self, error: Exception) -> None:
        """Stop at once for a method that raises everywhere, without trying a million points."""
        self.fault = f"raised {cause(error)}"
        if "Python scalars" in str(error):
            self.fault += ". If it uses math, mark its hooks with planing.hooks.pointwise."
        probe = Batch(self.method, self.state, self.rule)
        spread = np.unique(np.linspace(0, self.size - 1, _PROBES).astype(np.intp))
        points = probe._admitted(spread)
        if points.size and all(probe._attempt(point) for point in points[:, None]):
            raise PluginError(self.fault) from error

    def _attempt(self, points: Indices) -> Exception | None:
        try:
            self._evaluate(points)
        except PluginError:
            raise
        except Exception as error:
            return error
        return None

    def _evaluate(self, points: Indices) -> None:
        place = _as_slice(points)
        inputs = take(self.inputs, place)
        reading, verdict = self._solved(inputs, place)
        limits: list[Measured] = []
        for limit, *values in (*reading.limits, *water_limits(self.method, inputs)):
            value, low, high = (shaped(limit.quantity, each, points) for each in values)
            limits.append((limit, value, low, high))
        reading = reading._replace(limits=limits)
        if (resting := inputs.speed == 0).any():
            reading = _with_some_at_rest(reading, resting)

        self._store(reading, points)
        for unsolved in np.unique(verdict[verdict > Verdict.UNSTABLE]):
            reason = explanation(Verdict(unsolved), self.state.condition == "captive")
            self._fail(points[verdict == unsolved], NO_SOLUTION, reason)
        unstable = yes_or_no(STABLE, verdict == Verdict.UNSTABLE)
        self._apply_limits(points, [*reading.limits, unstable])
        no_lift = points[np.isnan(self.numbers["lift"][place])]
        self._fail(no_lift, NO_SOLUTION, _NO_ANSWER[self.method.kind])

    def _store(self, reading: Reading, points: Indices) -> None:
        place = _as_slice(points)
        for name, value in reading.conditions.items():
            self.conditions[name][place] = shaped(name, value, points)
        for label, force in reading.added.items():
            lift, drag = self.added[label]
            lift[place], drag[place] = force.lift, force.drag
        for part in reading.parts:
            self.kinds[part.name] = part.kind
            lift, drag = self.parts[part.name]
            lift[place] = shaped("component", part.lift, points)
            drag[place] = shaped("component", part.drag, points)
        for name, value in zip(NUMBERS, reading.numbers, strict=True):
            self.numbers[name][place] = value
            infinite = np.broadcast_to(np.isinf(value), points.shape)
            if infinite.any():
                self._blame(points[infinite], f"returned an infinite {name}")

    def _solved(self, inputs: Inputs, place: Indices | slice) -> tuple[Reading, Indices]:
        if self.method.kind == "whole-craft":
            balanced = np.zeros(len(inputs.speed), np.intp)
            return read_craft(self.method, inputs, self.hull_at(place)), balanced
        balance = Balance(self.method)
        if self.rule is not None:
            level, trim_deg, verdict = solve_held(balance, inputs, self.rule)
            reading = read(self.method, balance, inputs, level, trim_deg)
            limits = without_the_moment(reading.limits, inputs, self.rule)
            return reading._replace(limits=limits), verdict
        level, trim_deg, verdict = solve(balance, inputs, self.state.condition)
        return read(self.method, balance, inputs, level, trim_deg), verdict

    def _apply_limits(self, points: Indices, limits: list[Measured]) -> None:
        # Refusals first: a refused point has no numbers for another limit to flag.
        for limit, value, low, high in sorted(limits, key=lambda each: not each[0].remedy):
            beyond = outside(value, low, high)
            if not np.any(beyond):
                continue
            beyond = beyond & (self.codes[points] == 0)
            if not beyond.any():
                continue
            values = np.broadcast_to(value, beyond.shape)
            bounds: Array = np.broadcast_to(np.where(value < low, low, high), beyond.shape)
            self.broken[limit].append((points[beyond], values[beyond], bounds[beyond]))
            if limit.remedy:
                self._fail(points[beyond], NOT_APPLICABLE, refusal(limit))

    def _blame(self, points: Indices, fault: str) -> None:
        self.fault = self.fault or fault
        self.faulty += int((self.codes[points] == 0).sum())
        self._fail(points, NO_SOLUTION, f"The method {fault}")

    def _fail(self, points: Indices, outcome: str, reason: str) -> None:
        if points.size:
            code = self.causes.setdefault((outcome, reason), len(self.causes))
            self.codes[points[self.codes[points] == 0]] = code

    def _prediction(self) -> Prediction:
        solved = self.codes == 0
        unsolved = np.flatnonzero(~solved)

        def final(flat: NDArray[np.generic]) -> Number:
            return in_shape(read_only(flat), self.state.shape)

        def where_solved(flat: Array) -> Number:
            flat[unsolved] = np.nan
            return final(flat)

        in_range = solved.copy()
        broken: list[BrokenLimit] = []
        partial_limits: list[BrokenLimit] = []
        while self.broken:
            limit = next(iter(self.broken))
            points, values, bounds = map(np.concatenate, zip(*self.broken.pop(limit), strict=True))
            where = np.zeros(self.size, bool)
            where[points] = True
            found = BrokenLimit(limit, final(where), read_only(values), read_only(bounds))
            if decides(limit, self.method, self.state.condition):
                in_range[points] = False
                broken.append(found)
            else:
                partial_limits.append(found)
        added = {
            label: AddedForce(*map(where_solved, self.added[label]))
            for label in further_addons(self.state)
        }
        return Prediction(
            method=self.method,
            state=self.state,
            **{name: where_solved(self.numbers[name]) for name in NUMBERS},
            solved=final(solved),
            in_range=final(in_range),
            broken_limits=tuple(broken),
            parts=tuple(
                Component(name, kind, *map(where_solved, self.parts[name]))
                for name, kind in self.kinds.items()
            ),
            conditions={name: final(mask) for name, mask in self.conditions.items()},
            codes=final(self.codes),
            causes=tuple(self.causes),
            trim_search=other_trims if self.method.kind == "force" else None,
            partial_limits=tuple(partial_limits),
            added=tuple(added.items()),
        )
