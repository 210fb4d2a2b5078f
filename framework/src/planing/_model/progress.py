"""Progress of long work. The library reports it to nobody unless the command line listens."""

from collections.abc import Callable, Collection, Iterator
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

listener: ContextVar[Callable[[float], None] | None] = ContextVar("listener", default=None)


def track(items: Collection[Item]) -> Iterator[Item]:
    """Yield the items, reporting the fraction done. Loops inside it share out their own step."""
    report = listener.get()
    if report is None:
        yield from items
        return
    try:
        for done, item in enumerate(items):
            listener.set(_within(report, done, len(items)))
            yield item
            report((done + 1) / len(items))
    finally:
        listener.set(report)


def _within(report: Callable[[float], None], done: int, total: int) -> Callable[[float], None]:
    return lambda fraction: report((done + fraction) / total)
