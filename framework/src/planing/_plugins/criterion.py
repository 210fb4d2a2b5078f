"""Asking a criterion for its checks, and holding them to its range."""

from collections.abc import Iterable

import attrs
import numpy as np

from .._model.errors import InputError, PluginError, cause, shown
from .._model.values import Array, Mask, Number
from ..hooks import Check, Limit, Loading
from ..hooks._limit import outside
from .method import Method, wiring_of


@attrs.frozen(eq=False, kw_only=True)
class Assessed:
    """A check with an element for each craft. Where it does not apply, its numbers are NaN.

    `broken` has each limit of the criterion's range that some craft is outside, and which craft.
    """

    criterion: str
    check: Check
    value: Array
    limit: Array
    margin: Array
    in_range: Mask
    broken: tuple[tuple[Limit, Mask], ...] = ()

    @property
    def label(self) -> str:
        return f"{self.criterion}: {self.check.name}"


def assessed(criterion: str, check: Check, count: int, limits: Iterable[Limit] = ()) -> Assessed:
    def each(values: Number) -> Array:
        return np.broadcast_to(np.asarray(values, float), (count,))

    broken = []
    applies, in_range = np.ones(count, bool), each(check.in_range) != 0
    for limit in limits:
        if limit.quantity not in check.details:
            continue
        low, high = (
            check.details[end] if isinstance(end, str) else end for end in (limit.low, limit.high)
        )
        beyond = outside(each(check.details[limit.quantity]), low, high)
        if beyond.any():
            broken.append((limit, beyond))
        in_range = in_range & ~beyond
        if limit.remedy:
            applies &= ~beyond
    each(check.speed)  # so that a wrong shape is met here, as its criterion's fault
    return Assessed(
        criterion=criterion,
        check=check,
        value=np.where(applies, each(check.value), np.nan),
        limit=np.where(applies, each(check.limit), np.nan),
        margin=np.where(applies, each(check.margin), np.nan),
        in_range=in_range,
        broken=tuple(broken),
    )


@np.errstate(all="ignore")
def assess(criterion: Method, loading: Loading, label: str = "") -> list[Assessed]:
    called = f"The criterion {criterion.name!r}"
    try:
        answer = wiring_of(criterion).hooks["assess"](loading)
        checks = list(answer) if isinstance(answer, Iterable) else None
    except (InputError, PluginError):
        raise
    except Exception as error:
        raise PluginError(f"{called} raised {cause(error)} in assess") from error
    if checks is None or not all(isinstance(each, Check) for each in checks):
        raise PluginError(f"{called} returned {shown(answer)} from assess. Return a list of Check.")
    if len({(each.name, str(each.significant_height)) for each in checks}) < len(checks):
        raise PluginError(f"{called} gave two checks of one name. Give each its own.")
    count = len(loading.load)
    try:
        return [assessed(label or criterion.name, c, count, criterion.limits) for c in checks]
    except (KeyError, TypeError, ValueError) as error:
        raise PluginError(
            f"{called} gave a check that does not have one number for each craft: {cause(error)}"
        ) from error
