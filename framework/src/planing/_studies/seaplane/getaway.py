"""The trim that is asked for, and the speed at which the wing then takes the whole weight."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ..._model.errors import Amount, Field, InputError, shown
from ..._model.loads import force_at
from ..._model.values import ACUTE, FINITE, Array, Number, checked, single
from ..._solver.bracketing import End, find_roots
from .aircraft import Seaplane

FREE = "free"
_FASTEST = 400.0  # m/s; a wing that has not lifted the weight by then never will

Schedule: TypeAlias = Callable[[Array], Number]
Trim: TypeAlias = float | Sequence[tuple[float, float]] | Schedule | Literal["free"] | None


class AskedTrim(NamedTuple):
    """`given` is as results record it. With no `schedule` against speed, the hull is either
    free, or at the best trim `within` a range."""

    given: Trim | Array
    within: tuple[float, float]

    @property
    def schedule(self) -> Schedule | None:
        given = self.given
        if given is None or isinstance(given, str):
            return None
        if callable(given):
            return lambda speed: checked("trim_deg", force_at("trim_deg", given, speed), ACUTE)
        if isinstance(given, np.ndarray):
            return lambda speed: np.interp(speed, given[:, 0], given[:, 1])
        return lambda speed: given

    @property
    def is_free(self) -> bool:
        return isinstance(self.given, str)


def asked_trim(trim: Trim, within: tuple[float, float]) -> AskedTrim:
    if trim is None or callable(trim) or (isinstance(trim, str) and trim == FREE):
        return AskedTrim(trim, within)
    if isinstance(trim, str):
        raise InputError(
            Field("trim_deg"),
            f" is {shown(trim)}.",
            remedy='Give an angle in degrees, a schedule, or "free". Leave it out for the best.',
        )
    given = checked("trim_deg", trim, FINITE)
    if np.ndim(given) == 0:
        return AskedTrim(single("trim_deg", given, ACUTE), within)
    if given.shape[1:] != (2,) or (np.diff(given[:, 0]) <= 0).any():
        raise InputError(
            Field("trim_deg"),
            " is no schedule.",
            remedy="Give (speed, trim) pairs, from slow to fast.",
        )
    checked("trim_deg", given[:, 1], ACUTE)
    return AskedTrim(given, within)


def getaway_speed_at(schedule: Schedule, craft: Seaplane) -> float:
    """The least speed over the water at which the wing carries the weight."""
    if craft.wing.area is None:
        found = float(craft.wing.getaway_speed - craft.head_wind)
    else:
        found = _speed_of_full_lift(
            lambda speed: craft.wing_lift(speed, schedule(speed)) / craft.weight - 1
        )
    if found <= 0:
        given = Amount(craft.head_wind, "head_wind", "speed")
        raise InputError(
            Field("head_wind"), " is ", given, ".", remedy="Give one below the get-away speed."
        )
    return found


def _speed_of_full_lift(excess_lift: Callable[[Array], Array]) -> float:
    speeds = np.linspace(0, _FASTEST, 401)
    excess = excess_lift(speeds)
    if not (excess >= 0).any():
        raise InputError(
            "The wing never lifts the weight.",
            field="wing_area",
            remedy="Check its area and incidence, and the trim.",
        )
    flying = int(np.argmax(excess >= 0))
    if flying == 0:
        return 0.0
    slower, faster = (End(speeds[[place]], excess[[place]]) for place in (flying - 1, flying))
    return float(
        find_roots(lambda _, speed: excess_lift(speed), slower, faster, tolerance=1e-12).at[0]
    )
