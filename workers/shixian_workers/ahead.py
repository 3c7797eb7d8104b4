"""Work that threads do a little ahead of whoever uses it."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Result = TypeVar("Result")


def worked_ahead(
    steps: Iterable[Callable[[], Result]], threads: int, lead: int
) -> Iterator[Result]:
    """Each step's result, in order. While one is used, at most `lead` later ones are in hand."""
    pool, begun = ThreadPoolExecutor(threads), deque[Future[Result]]()
    try:
        for step in steps:
            begun.append(pool.submit(step))
            if len(begun) > lead:
                yield begun.popleft().result()
        yield from (last.result() for last in begun)
    finally:
        pool.shutdown(cancel_futures=True)
