"""Threads for array work. NumPy, Arrow and the compiled loops release the interpreter's lock."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from .progress import report

Item = TypeVar("Item")
Output = TypeVar("Output")

SPAN = 1 << 16  # Work on so many rows stays in the processor's cache.
_WORKERS = min(os.cpu_count() or 1, 4)


def in_order(work: Callable[[Item], Output], items: Iterable[Item]) -> Iterator[Output]:
    """Yield `work(item)` for each item. Only a few are in hand at a time, to bound the memory."""
    with ThreadPoolExecutor(_WORKERS) as pool:
        pending: deque[Future[Output]] = deque()
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > 2 * _WORKERS:
                yield pending.popleft().result()
                report()
        while pending:
            yield pending.popleft().result()
            report()


def spans_of(length: int, size: int = SPAN) -> list[slice]:
    """Cut an array into spans. The last may reach beyond its end."""
    return [slice(start, start + size) for start in range(0, length, size)]


def each_span(
    work: Callable[[slice], Output], length: int, size: int = SPAN, task: str = ""
) -> Iterator[Output]:
    """Yield what `work` gives for each span of an array, in their order."""
    spans = spans_of(length, size)
    if len(spans) < 2:
        yield from map(work, spans)
        return
    for done, output in enumerate(in_order(work, spans), start=1):
        yield output
        report(task, done / len(spans))


def over_spans(
    work: Callable[[slice], Output], length: int, size: int = SPAN, task: str = ""
) -> list[Output]:
    """Return what `work` gives for each span of an array, in their order."""
    return list(each_span(work, length, size, task))
