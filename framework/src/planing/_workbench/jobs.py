"""The work in hand: how far each piece has got, and stopping one that nobody wants any more."""

from collections.abc import Callable
from typing import TypeVar

from .._model.progress import listener

Result = TypeVar("Result")


class Stopped(Exception):
    """The work was called off."""


class _Interruption(BaseException):
    """It is no `Exception`, so that nothing mistakes it for a plugin's fault."""


class Jobs:
    """A request may name a ticket, by which its sender asks after it."""

    def __init__(self) -> None:
        self._progress: dict[object, float] = {}

    def start(self, key: object) -> None:
        """From now on it can be stopped, even while it waits for a thread."""
        self._progress[key] = 0.0

    def run(self, key: object, work: Callable[[], Result]) -> Result:
        def report(fraction: float) -> None:
            if key not in self._progress:
                raise _Interruption
            self._progress[key] = fraction

        token = listener.set(report)
        try:
            report(0.0)
            return work()
        except _Interruption:
            raise Stopped from None
        finally:
            listener.reset(token)
            self.stop(key)

    def progress(self, ticket: str) -> float | None:
        return self._progress.get(ticket)

    def stop(self, ticket: object) -> None:
        self._progress.pop(ticket, None)

    def stop_all(self) -> None:
        self._progress.clear()
