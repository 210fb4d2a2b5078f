"""What a result tells its reader besides its numbers."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

import attrs
import numpy as np

from .display import Units
from .quantities import Axes
from .values import Number, Value, read_only

Severity: TypeAlias = Literal["warning", "assumption", "remark"]
_SEVERITIES: tuple[Severity, ...] = ("warning", "assumption", "remark")

SUSPECT_INPUT = "suspect_input"
"""The kind that comes first, since such an input is the cause of whatever follows."""


@attrs.frozen(eq=False, repr=False)
class Notice(Value):
    """A caution on a result. The manual's page on notices lists their kinds.

    Attributes:
        kind: a name that stays the same in later releases, such as "porpoising".
        severity: a "warning" could change a decision, an "assumption" was supplied for the user,
            and a "remark" is background.
        where: true at the points where it holds, and shaped like the result; or a lone truth
            value, if it holds throughout.
        text: a sentence or two for people. Its wording may change.
    """

    kind: str
    severity: Severity
    where: Number
    text: str
    _culprit: str = ""

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self._summary(f"{self.kind} ({self.severity})", self.text)


def culprit_of(notice: Notice) -> str:
    """The input that it asks the user to check, by its name as an argument; or nothing."""
    return notice._culprit  # noqa: SLF001 (this module's own)


def suspect(culprit: str, text: str, where: Number = True) -> Notice:
    return Notice(SUSPECT_INPUT, "warning", _mask(where), text, culprit)


def warning(kind: str, text: str, where: Number = True) -> Notice:
    return Notice(kind, "warning", _mask(where), text)


def assumption(kind: str, text: str, where: Number = True) -> Notice:
    return Notice(kind, "assumption", _mask(where), text)


def remark(kind: str, text: str, where: Number = True) -> Notice:
    return Notice(kind, "remark", _mask(where), text)


def _mask(where: Number) -> Number:
    return read_only(np.array(where, bool)[()])


def fault_notices(faults: Iterable[str]) -> list[Notice]:
    return [warning("plugin_fault", fault) for fault in faults]


def broadcast(notices: Iterable[Notice], shape: tuple[int, ...]) -> list[Notice]:
    """The notices, each with a `where` of this shape."""
    return [attrs.evolve(n, where=_mask(np.broadcast_to(n.where, shape))) for n in notices]


@attrs.frozen(eq=False)
class Context(Value):
    """What a result inherits from its case: the units that its notices speak in, and notices.

    `axes` are the inputs that the case lists, without whatever was assumed to suit each point.
    """

    units: Units = attrs.field(factory=Units)
    notices: tuple[Notice, ...] = ()
    axes: Axes | None = None

    def gathered(self, found: Iterable[Notice], shape: tuple[int, ...] = ()) -> tuple[Notice, ...]:
        """The case's notices and a study's own: each once, and the gravest first."""
        holding: dict[str, Notice] = {}
        for notice in broadcast([*self.notices, *found], shape):
            if not np.any(notice.where):
                continue
            if (earlier := holding.get(notice.text)) is not None:
                notice = attrs.evolve(notice, where=_mask(earlier.where | notice.where))
            holding[notice.text] = notice
        return tuple(sorted(holding.values(), key=_rank))


def _rank(notice: Notice) -> int:
    if notice.kind == SUSPECT_INPUT:
        return -1
    return _SEVERITIES.index(notice.severity)


NO_CONTEXT = Context()
