"""One plugin's motions in waves, with its limits applied."""

from collections.abc import Callable, Iterable

import attrs
import numpy as np

from ..._model.display import at_so_many, with_note
from ..._model.errors import PluginError
from ..._model.plain import document, plain
from ..._model.rules_of_thumb import GYRADII
from ..._model.values import Array, Document, Indices, Mask, Number, Text, Texts, Value, in_shape
from ..._plugins.method import Method
from ..._solver.broken_limit import NO_INTERFERENCE, BrokenLimit
from ..._solver.prediction import NOT_APPLICABLE, OUT_OF_RANGE, refusal
from ...hooks import Column, Craft, Forces, History, Limit, Motions
from ...hooks._limit import gauge, outside

RESPONSES = {
    "heave": Column("heave / wave height"),
    "pitch": Column("pitch / wave slope"),
    "heave_amplitude": Column("heave amplitude", "length"),
    "pitch_amplitude_deg": Column("pitch amplitude", "angle"),
    "cg_acceleration": Column("at the cg [g]"),
    "bow_acceleration": Column("at the bow [g]"),
    "cg_tenth": Column("highest tenth [g]"),
    "bow_tenth": Column("bow's highest tenth [g]"),
    "added_drag": Column("added drag", "force"),
}
_NO_PUSH = Limit(
    "added_drag",
    low=0,
    source="planing",
    why="it came out below zero, which no head sea gives, so none is shown",
    only="added_drag",
)
_MOTIONS = tuple(RESPONSES)[2:]  # those that a plugin gives; the two ratios follow from them
_ODD_GYRADIUS = Limit(
    "gyradius_ratio",
    *GYRADII,
    label="gyradius / length",
    source="planing",
    why="no craft has its mass spread so",
)


@attrs.frozen(eq=False, repr=False)
class Response(Value):
    """One plugin's motions, shaped like the state and the sea together. NaN is what it lacks.

    Attributes:
        heave, pitch: in regular waves, crest to trough over the wave height H, and over kH.
        heave_amplitude, pitch_amplitude_deg: half the mean height from crest to trough, in m
            and degrees.
        cg_acceleration, bow_acceleration: the mean of the upward peaks, in g. The bow is at nine
            tenths of the length. `cg_tenth` and `bow_tenth` are the means of the highest tenth.
        added_drag: in N. It may be out of range where the rest is not: see `drag_in_range`.
        reason: why a point has no numbers; empty where it has.
    """

    method: Method
    heave: Array
    pitch: Array
    heave_amplitude: Array
    pitch_amplitude_deg: Array
    cg_acceleration: Array
    bow_acceleration: Array
    cg_tenth: Array
    bow_tenth: Array
    added_drag: Array
    in_range: Mask
    drag_in_range: Mask
    reason: Text
    basis: str
    calibrated_on: tuple[str, ...]
    broken_limits: tuple[BrokenLimit, ...]
    _histories: Callable[[int], History | None] | None
    # For each point, its place among those that the plugin was asked about, or -1.
    _solved_rows: Indices

    def history(self, point: int = 0) -> History | None:
        """A stretch of the run at one point of the flattened arrays, if it was simulated."""
        row = self._solved_rows[point]
        return None if self._histories is None or row < 0 else self._histories(int(row))

    def notes(self) -> list[str]:
        """Sentences on each broken limit, and on each point that has no numbers."""
        notes = []
        for broken in self.broken_limits:
            if broken.limit.only:
                notes.append(f"{OUT_OF_RANGE} in added drag only: {broken}")
            elif not broken.limit.remedy:
                notes.append(f"{OUT_OF_RANGE}: {broken}")
        reasons = np.ravel(self.reason).tolist()
        for reason in filter(None, dict.fromkeys(reasons)):
            notes.append(f"no result{at_so_many(reasons.count(reason), len(reasons))}: {reason}")
        return notes

    def __repr__(self) -> str:
        return self._summary(
            self.method.name, f"{np.sum(self.in_range)} of {np.size(self.in_range)} in range"
        )


@plain.register
def _as_json(response: Response) -> Document:
    names = (*RESPONSES, "in_range", "drag_in_range", "reason", "basis")
    return document({name: getattr(response, name) for name in names}, {"notes": response.notes()})


@attrs.frozen(eq=False, kw_only=True)
class Runs:
    """Every craft in every sea, flattened. Only those `asked` have a balance in calm water."""

    shape: tuple[int, ...]
    height: Array
    wavelength: Array | None
    hulls: Array
    asked: Indices
    calm_reasons: Texts
    # The add-ons' limits that are broken in calm water, which the motions start from.
    inherited: list[BrokenLimit]

    def spread(self, values: Number, fill: float | bool = np.nan) -> Number:
        """The values of the runs that were asked about, among all the runs."""
        whole = np.full(len(self.height), fill)
        whole[self.asked] = values
        return whole


def response_of(method: Method, motions: Motions, craft: Craft, runs: Runs) -> Response:
    reasons = np.array(runs.calm_reasons, object)
    reasons[runs.asked] = motions.reason
    in_range, drag_in_range, has_drag = (runs.spread(True, fill=False) for _ in range(3))
    broken_limits = []
    for broken in _broken_limits(method, motions, craft, runs, reasons):
        where, limit = np.ravel(broken.where), broken.limit
        broken_limits.append(broken)
        drag_in_range[where] = False
        if not limit.only:
            in_range[where] = False
        if limit.remedy and limit.only:
            has_drag[where] = False
        elif limit.remedy:
            reasons[where] = f"{NOT_APPLICABLE}: {refusal(limit)}"

    answered = reasons == ""
    found = {n: np.where(answered, runs.spread(getattr(motions, n)), np.nan) for n in _MOTIONS}
    if (pushed := has_drag & (found["added_drag"] < 0)).any():
        values = found["added_drag"][pushed]
        broken_limits.append(
            BrokenLimit(_NO_PUSH, in_shape(pushed, runs.shape), values, np.zeros_like(values))
        )
    found["added_drag"] *= np.where(has_drag & ~pushed, runs.hulls, np.nan)
    if runs.wavelength is None:
        found["heave"] = found["pitch"] = np.full(len(reasons), np.nan)
    else:
        wave_slope = np.pi * runs.height / runs.wavelength
        found["heave"] = 2 * found["heave_amplitude"] / runs.height
        found["pitch"] = np.radians(found["pitch_amplitude_deg"]) / wave_slope
    return Response(
        method,
        **{name: in_shape(values, runs.shape) for name, values in found.items()},
        in_range=in_shape(in_range & answered, runs.shape),
        drag_in_range=in_shape(drag_in_range & np.isfinite(found["added_drag"]), runs.shape),
        reason=in_shape(reasons, runs.shape),
        basis=with_note(motions.basis, motions.note),
        calibrated_on=motions.calibrated_on,
        broken_limits=tuple(broken_limits),
        histories=motions.history,
        solved_rows=runs.spread(np.arange(len(runs.asked)), fill=-1),
    )


def _broken_limits(
    method: Method, motions: Motions, craft: Craft, runs: Runs, reasons: Texts
) -> Iterable[BrokenLimit]:
    """Refusals come first. `reasons` is read afresh for each, so a refused run breaks no more."""
    details = {
        **motions.details,
        NO_INTERFERENCE.quantity: runs.hulls[runs.asked] - 1,
        _ODD_GYRADIUS.quantity: craft.gyradius / craft.hull.length,
    }
    limits = (*motions.limits, NO_INTERFERENCE, _ODD_GYRADIUS)
    for limit in sorted(limits, key=lambda each: not each.remedy):
        try:
            _, value, low, high = gauge(limit)(craft, Forces(craft.load, details=details))
        except KeyError as error:
            raise PluginError(
                f"Method {method.name!r} limits {error}, which is not in its details."
            ) from None
        where = runs.spread(outside(value, low, high), fill=False) & (reasons == "")
        if where.any():
            bounds = runs.spread(np.where(value < low, low, high))[where]
            yield BrokenLimit(limit, in_shape(where, runs.shape), runs.spread(value)[where], bounds)
    yield from runs.inherited


def over_every_sea(broken: BrokenLimit, shape: tuple[int, ...]) -> BrokenLimit:
    """A limit that some craft break in calm water, for each of the seas that they meet."""
    where = np.broadcast_to(broken.where, shape)

    def spread(values: Array) -> Array:
        whole = np.full(np.shape(broken.where), np.nan)
        whole[broken.where] = values.squeeze()
        return np.asarray(np.broadcast_to(whole, shape)[where])

    return BrokenLimit(broken.limit, where[()], spread(broken.values), spread(broken.bounds))
