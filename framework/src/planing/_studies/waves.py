"""A craft in head seas."""

import math
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike

from .._comparison.comparison import compare
from .._model.errors import InputError, PluginError, shown
from .._model.plain import plain
from .._model.state import State, require_type
from .._model.values import (
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Number,
    Value,
    checked,
    common_shape,
    read_only,
)
from .._plugins.citation import versions
from .._plugins.method import Method, call_hook
from .._plugins.registry import Selection, addon_method, is_addon_name, offering, run_each
from .._solver.broken_limit import NO_INTERFERENCE, BrokenLimit
from .._solver.evaluate import evaluate
from .._solver.prediction import NOT_APPLICABLE, OUT_OF_RANGE, refusal
from .._solver.running_craft import running_craft
from ..hooks import Column, Craft, Forces, History, Motions, Sea
from ..hooks._limit import gauge, outside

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
MOTIONS = tuple(RESPONSES)[2:]  # those that a plugin gives; the two ratios follow from them
_MOST_RUNS, _MOST_ENCOUNTERS = 20_000, 100_000


@attrs.frozen(eq=False, repr=False)
class Response(Value):
    """One plugin's motions, shaped like the state and the sea together. NaN is what it lacks.

    Attributes:
        heave, pitch: in regular waves, crest to trough over the wave height H, and over kH.
        heave_amplitude, pitch_amplitude_deg: half the mean height from crest to trough.
        cg_acceleration, bow_acceleration: the mean of the upward peaks, in g. The bow is at nine
            tenths of the length. `cg_tenth` and `bow_tenth` are the means of the highest tenth.
        added_drag: in N. It may be out of range where the rest is not: see `drag_in_range`.
        reason: why a point has no numbers; empty where it has.
    """

    method: Method
    heave: Number
    pitch: Number
    heave_amplitude: Number
    pitch_amplitude_deg: Number
    cg_acceleration: Number
    bow_acceleration: Number
    cg_tenth: Number
    bow_tenth: Number
    added_drag: Number
    in_range: Number
    drag_in_range: Number
    reason: Any
    basis: str
    calibrated_on: tuple[str, ...]
    broken_limits: tuple[BrokenLimit, ...]
    _histories: Callable[[int], History | None] | None
    _solved_rows: Any

    def history(self, point: int = 0) -> History | None:
        """A stretch of the run at one point of the flattened arrays, if it was simulated."""
        row = self._solved_rows[point]
        return None if self._histories is None or row < 0 else self._histories(int(row))

    def notes(self) -> list[str]:
        """Sentences on each broken limit, and on each point that has no numbers."""
        notes = [
            f"{OUT_OF_RANGE}{' in added drag only' * bool(each.limit.only)}: {each}"
            for each in self.broken_limits
            if each.limit.only or not each.limit.remedy
        ]
        reasons = np.ravel(self.reason).tolist()
        for reason in filter(None, dict.fromkeys(reasons)):
            where = f" at {reasons.count(reason)} of {len(reasons)} points" * (len(reasons) > 1)
            notes.append(f"no result{where}: {reason}")
        return notes

    def _document(self) -> dict[str, Any]:
        names = (*RESPONSES, "in_range", "drag_in_range", "reason", "basis")
        return {name: getattr(self, name) for name in names} | {"notes": self.notes()}

    def __repr__(self) -> str:
        return self._summary(
            self.method.name, f"{np.sum(self.in_range)} of {np.size(self.in_range)} in range"
        )


@attrs.frozen(eq=False, repr=False)
class Waves(Value):
    """The responses to one sea. Without a `wavelength`, `height` is the significant height."""

    state: State
    height: Number
    wavelength: Number
    seed: int
    encounters: int
    _responses: dict[str, Response]
    _not_applicable: dict[str, str]
    _faults: dict[str, str]

    @property
    def responses(self) -> Mapping[str, Response]:
        return MappingProxyType(self._responses)

    @property
    def not_applicable(self) -> Mapping[str, str]:
        """Each plugin that gives no motions in this sea, with the reason."""
        return MappingProxyType(self._not_applicable)

    @property
    def faults(self) -> Mapping[str, str]:
        return MappingProxyType(self._faults)

    def _inputs(self) -> dict[str, Array]:
        """What a curve may be drawn against, each shaped like the responses."""
        given = {"wavelength": self.wavelength, "height": self.height, "speed": self.state.speed}
        given = {name: value for name, value in given.items() if value is not None}
        shape = np.broadcast_shapes(self.state.shape, *map(np.shape, given.values()))
        return {name: np.broadcast_to(value, shape) for name, value in given.items()}

    def to_dict(self) -> dict[str, Any]:
        """Plain data that is strict JSON, in SI."""
        used = versions(each.method for each in self._responses.values())
        return dict(plain({"versions": used} | self._arguments()))

    def __repr__(self) -> str:
        return self._summary(
            "irregular" if self.wavelength is None else "regular", *self._responses
        )


def waves(
    state: State,
    *,
    height: ArrayLike | None = None,
    wavelength: ArrayLike | None = None,
    significant_height: ArrayLike | None = None,
    seed: int = 0,
    encounters: int = 300,
    methods: Selection = None,
) -> Waves:
    """Heave, pitch, accelerations and added drag in head seas, by every plugin that offers them.

    Give `height` and `wavelength` for regular waves, or `significant_height` for an irregular sea,
    in meters. They broadcast with the state, which must be free to trim and have a length. A
    simulated irregular sea has about `encounters` waves, drawn from `seed`.
    """
    require_type("state", state, State)
    if state.condition != "free to trim" or state.hull.length is None:
        raise InputError(
            "In waves a craft runs free, and its bow matters. Give a length, load, lcg and vcg."
        )
    sizes = _checked_sea(height, wavelength, significant_height)
    for name, value, most in (("seed", seed, 2**63), ("encounters", encounters, _MOST_ENCOUNTERS)):
        least = 20 * (name == "encounters")
        if (
            isinstance(value, bool)
            or not isinstance(value, int | np.integer)
            or not least <= value <= most
        ):
            raise InputError(
                f"{name} is {shown(value)}. Give a whole number from {least} to {most:,}."
            )
    shape = common_shape(
        {"the state": np.empty(state.shape)} | {n: np.asarray(v) for n, v in sizes.items()}
    )
    if math.prod(shape) > _MOST_RUNS:
        raise InputError(
            f"That is {math.prod(shape):,} runs, and the limit is {_MOST_RUNS:,}. Take fewer."
        )
    points = np.broadcast_to(np.arange(math.prod(state.shape)).reshape(state.shape), shape).ravel()
    flat = {name: np.broadcast_to(value, shape).ravel() for name, value in sizes.items()}

    def work(_: str, method: Method) -> Response | str:
        if not method.implements("waves"):
            return "It gives no motions in waves."
        calm = compare(state).estimate if method.kind == "add-on" else evaluate(method, state)
        rows = np.flatnonzero(np.isfinite(np.ravel(calm.trim_deg)[points]))
        reasons = np.ravel(calm.reason)[points]
        if not rows.size:
            return f"It has no balance in calm water. {' '.join(dict.fromkeys(reasons))}"
        with np.errstate(all="ignore"):
            craft = running_craft(calm, points[rows])
            sea = Sea(
                **{name: values[rows] for name, values in flat.items()},
                seed=int(seed),
                encounters=int(encounters),
            )
            motions = call_hook(method, "waves", Motions | None, craft, sea)
            if motions is None:
                return (
                    f"It is not for "
                    f"{'regular' if sea.wavelength is not None else 'irregular'} seas."
                )
            hulls = np.broadcast_to(state.hull._count, shape).ravel()
            return _response(method, motions, craft, flat, rows, reasons, hulls, shape)

    results, faults = run_each(_plugins(methods), work)
    return Waves(
        state,
        sizes["height"],
        sizes.get("wavelength"),
        int(seed),
        int(encounters),
        {label: each for label, each in results.items() if isinstance(each, Response)},
        {label: each for label, each in results.items() if isinstance(each, str)},
        faults,
    )


def _checked_sea(
    height: object, wavelength: object, significant_height: object
) -> dict[str, Number]:
    if significant_height is not None and height is None and wavelength is None:
        return {"height": checked("significant_height", significant_height, NOT_NEGATIVE)}
    if significant_height is not None or height is None or wavelength is None:
        raise InputError(
            "Give a height and a wavelength for regular waves, or a significant_height alone."
        )
    return {
        "height": checked("height", height, POSITIVE),
        "wavelength": checked("wavelength", wavelength, POSITIVE),
    }


def _plugins(methods: Selection) -> Selection:
    if methods is None:
        if not (installed := offering("waves")):
            raise InputError("No installed plugin gives motions in waves. Install planing-strip.")
        return installed
    if isinstance(methods, Mapping):
        return methods
    listed = [methods] if isinstance(methods, str | Method) else methods
    return [addon_method(m) if isinstance(m, str) and is_addon_name(m) else m for m in listed]


def _response(
    method: Method,
    motions: Motions,
    craft: Craft,
    sea: dict[str, Array],
    rows: Any,
    calm_reasons: Any,
    hulls: Array,
    shape: tuple[int, ...],
) -> Response:
    def spread(values: Any, fill: Any = np.nan) -> Any:
        whole = np.full(len(calm_reasons), fill)
        whole[rows] = values
        return whole

    reasons = np.array(calm_reasons, object)
    reasons[rows] = motions.reason
    in_range, drag_in_range, has_drag = (spread(True, False) for _ in range(3))
    broken = []
    details = {**motions.details, NO_INTERFERENCE.quantity: hulls[rows] - 1}
    for limit in sorted((*motions.limits, NO_INTERFERENCE), key=lambda each: not each.remedy):
        try:
            _, value, low, high = gauge(limit)(craft, Forces(craft.load, details=details))
        except KeyError as error:
            raise PluginError(
                f"Method {method.name!r} limits {error}, which is not in its details."
            ) from None
        where = spread(outside(value, low, high), False) & (reasons == "")
        if where.any():
            values, bounds = (
                spread(each)[where] for each in (value, np.where(value < low, low, high))
            )
            broken.append(BrokenLimit(limit, where.reshape(shape)[()], values, bounds))
            drag_in_range &= ~where
            in_range &= ~where | bool(limit.only)
            if limit.remedy and limit.only:
                has_drag &= ~where
            elif limit.remedy:
                reasons[where] = f"{NOT_APPLICABLE}: {refusal(limit)}"
    answered = reasons == ""
    found = {name: np.where(answered, spread(getattr(motions, name)), np.nan) for name in MOTIONS}
    found["added_drag"] *= np.where(has_drag, hulls, np.nan)
    slope = np.pi * sea["height"] / sea.get("wavelength", np.nan)
    ratios = (
        2 * found["heave_amplitude"] / sea["height"] + 0 * slope,
        np.radians(found["pitch_amplitude_deg"]) / slope,
    )
    flags = in_range & answered, drag_in_range & np.isfinite(found["added_drag"]), reasons
    shaped = [read_only(each.reshape(shape)[()]) for each in (*ratios, *found.values(), *flags)]
    basis = motions.basis + f" ({motions.note})" * bool(motions.note)
    places = spread(np.arange(len(rows)), -1)
    return Response(
        method, *shaped, basis, motions.calibrated_on, tuple(broken), motions.history, places
    )  # type: ignore[call-arg]
