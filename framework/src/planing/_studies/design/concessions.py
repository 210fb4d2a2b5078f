"""What to give up, for a boat that does not pass: one requirement at a time, and by how much."""

from collections.abc import Callable, Iterator, Mapping

import attrs
import numpy as np

from ..._model.errors import InputError
from ..._model.quantities import declared
from ..._model.values import Value
from .brief import Requirements
from .candidates import candidates_of
from .search import is_the_hump, trials_of
from .sizing import ROUGH, Sized, sized

# The shares of a requirement that are tried. A limit is raised by as many times.
_SHARES = (0.93, 0.8, 0.65, 0.5, 0.3, 0.1)
_LEAST_SHARE_OF_A_SPEED = 0.5
_TOLERANCE, _MOST_STEPS = 0.004, 8
_IN_ORDER = ("greatest_acceleration", "significant_height", "cruise_speed", "range", "speed")


@attrs.frozen
class Concession(Value):
    """With the requirement of this `name` eased to `achievable`, the boat passes every check."""

    name: str
    required: float
    achievable: float

    @property
    def kind(self) -> str:
        return declared(Requirements)[self.name].kind


@np.errstate(all="ignore")
def concessions(boats: Sized, chosen: Mapping[str, float]) -> Iterator[Concession]:
    failing = {label: margin for label, margin in _margins(boats).items() if margin < 0}
    now = min(failing.values(), default=0.0)
    for name in _IN_ORDER:
        if (required := getattr(boats.brief.requirements, name)) is None:
            continue

        def margin(share: float, name: str = name) -> float:
            try:
                margins = _margins(_easing(boats, chosen, name, share))
            except InputError:
                return -1.0
            # A check that passes already may be at its limit, and is no guide to this one's.
            return min((m for label, m in margins.items() if label in failing or m < 0), default=1)

        shares = [share for share in _SHARES if share >= _least_share(boats, name)]
        if (share := _share_that_passes(margin, now, shares)) is not None:
            yield Concession(name, required, _eased(name, required, share))


def _least_share(boats: Sized, name: str) -> float:
    required = boats.brief.requirements
    if name == "speed" and required.cruise_speed is not None:
        return max(required.cruise_speed / boats.speed, _LEAST_SHARE_OF_A_SPEED)
    return _LEAST_SHARE_OF_A_SPEED if "speed" in name else 0.0


def _eased(name: str, required: float, share: float) -> float:
    return required / share if name == "greatest_acceleration" else required * share


def _easing(boats: Sized, chosen: Mapping[str, float], name: str, share: float) -> Sized:
    change = {name: _eased(name, getattr(boats.brief.requirements, name), share)}
    if name != "speed":
        return boats.requiring(**change)
    slower = boats.brief.requiring(**change)
    guess = boats.guess._replace(power=boats.power * share**2)
    return sized(slower, candidates_of(slower, chosen), guess, ROUGH)


def _margins(boats: Sized) -> dict[str, float]:
    """By label. The hump's is left out, since sizing keeps it at nothing or more."""
    trials = trials_of({}, boats)
    if np.isnan(trials.power[0]):
        return {"sizing": -1.0}
    return {label: float(m[0]) for label, m in trials.margins.items() if not is_the_hump(label)}


def _share_that_passes(
    margin: Callable[[float], float], now: float, shares: list[float]
) -> float | None:
    """The greatest, to within the tolerance. None if easing this requirement is not enough."""
    failing, failing_margin = 1.0, now
    for passing in shares:
        if (passing_margin := margin(passing)) >= 0:
            break
        if passing_margin <= failing_margin + 1e-6:
            return None
        failing, failing_margin = passing, passing_margin
    else:
        return None
    for _ in range(_MOST_STEPS):
        if passing_margin < _TOLERANCE or failing - passing < _TOLERANCE * passing:
            break
        # Along a straight line, aiming just inside the limit.
        along = (passing_margin - _TOLERANCE / 2) / (passing_margin - failing_margin)
        share = passing + (failing - passing) * float(np.clip(along, 0.05, 0.95))
        if (found := margin(share)) >= 0:
            passing, passing_margin = share, found
        else:
            failing, failing_margin = share, found
    return passing
