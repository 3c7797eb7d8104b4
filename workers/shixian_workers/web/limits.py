"""The service's limits, and the devices that keep them."""

import asyncio
import contextlib
import math
import time
from collections import OrderedDict
from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from typing import TypeVar

import anyio
from fastapi import Request

from shixian.basics.errors import ShixianError
from shixian_workers.web.refusals import RefusalError

Result = TypeVar("Result")

_MOST_CLIENTS = 10_000


@dataclass(frozen=True)
class Limits:
    body_bytes: int = 16_384
    #: A column of dates to convert: its body, and its rows.
    column_bytes: int = 262_144
    rows: int = 5000
    editions: int = 200
    #: Editions that may wait in the queue.
    queue: int = 1000
    #: For each client in a minute: requests of any kind, and those that build or compute.
    requests: int = 1200
    work: int = 120
    #: Years times places in one table, and years in one calendar.
    place_years: int = 100
    calendar_years: int = 10
    #: Seconds of computing: in one request, and for each client in a minute.
    request_seconds: float = 20
    client_seconds: float = 40
    #: Requests that may be computing or waiting their turn, and those of them that may be large.
    waiting: int = 100
    large: int = 8
    large_of_a_client: int = 3
    #: Pictures that may wait to be drawn.
    pictures: int = 1000
    #: Progress streams and requests for a PDF that may wait on builds at once.
    watchers: int = 200
    #: Seconds for which a request for a PDF waits on its build.
    patience: float = 120


class Rate:
    """A client may spend a minute's allowance at once. It then comes back evenly."""

    def __init__(self, per_minute: float, clock: Callable[[], float] = time.monotonic) -> None:
        self._per_minute = per_minute
        self._clock = clock
        self._clients: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def spend(self, client: str) -> None:
        """One request's worth, or a refusal."""
        if seconds := self.wait(client):
            error = ShixianError(
                "That is past the limit of {most} such requests a minute. "
                "Try again in {seconds} s.",
                most=self._per_minute,
                seconds=seconds,
            )
            raise RefusalError(429, error, {"Retry-After": str(seconds)})
        self.charge(client, 1)

    def charge(self, client: str, amount: float) -> None:
        self._clients[client] = (self._per_minute - self.used(client) - amount, self._clock())
        self._clients.move_to_end(client)
        if len(self._clients) > _MOST_CLIENTS:
            self._clients.popitem(last=False)

    def used(self, client: str) -> float:
        now = self._clock()
        left, then = self._clients.get(client, (self._per_minute, now))
        return max(0, self._per_minute - left - (now - then) * self._per_minute / 60)

    def wait(self, client: str) -> int:
        """Seconds until the client has one unit again."""
        short = self.used(client) + min(1, self._per_minute) - self._per_minute
        return max(0, math.ceil(short * 60 / self._per_minute))


class Lane:
    """Threads for one kind of slow work, so that it never holds up a stored book."""

    def __init__(self, threads: int, waiting: int) -> None:
        self._threads = anyio.CapacityLimiter(threads)
        self._room = threads + waiting

    async def run(self, work: Callable[[], Result]) -> Result:
        if self._room == 0:
            raise busy()
        self._room -= 1
        try:
            return await anyio.to_thread.run_sync(work, limiter=self._threads)
        finally:
            self._room += 1


def busy() -> RefusalError:
    error = ShixianError("The service is busy. Try again in a few seconds.")
    return RefusalError(503, error, {"Retry-After": "5"})


def gone() -> RefusalError:
    """For a client that has hung up, and will never read it."""
    return RefusalError(499, ShixianError("The client has gone."))


@contextlib.asynccontextmanager
async def hung_up(request: Request, then: Callable[[], None]) -> AsyncIterator[None]:
    """Calls `then` if the client goes meanwhile. The request's body must have been read."""

    async def watch() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        then()

    watcher = asyncio.create_task(watch())
    try:
        yield
    finally:
        watcher.cancel()
