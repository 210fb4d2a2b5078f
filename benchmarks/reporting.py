"""Taking times, and printing tables."""

import statistics
import time


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def each_of(work, items):
    """Do the work and drop each result, as a simulator's loop does."""
    for item in items:
        work(item)


def alternating(works, rounds):
    """The median time of each, taken in turns so that drift in the machine hits all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    print("|" + "---|" * len(cells))
