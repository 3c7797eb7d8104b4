"""Work whose size a client chooses: small work never waits for large, and each pays for its own.

A cost is the processor time measured, so a new table or route needs no tariff.
"""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence

from fastapi import Request

from shixian.basics.errors import InputError, ShixianError
from shixian_workers.web.limits import Lane, Limits, Rate, Result, busy, gone, hung_up
from shixian_workers.web.refusals import RefusalError

#: Seconds of computing after which a job is large.
_SMALL = 0.5
#: How many small jobs, and how many large, run at once. Neither kind takes the other's turns.
_TURNS = {False: 2, True: 1}
#: Seconds of computing from which the whole is foretold.
_SAMPLE = 1.0


class Job:
    def __init__(self, turns: "_Turns", limits: Limits, client: str, arrears: float) -> None:
        self.client = client
        self.abandoned = False
        self.spent = 0.0
        #: Its place among small jobs: its arrival, put back by what its client has had lately.
        self.due = time.monotonic() + arrears
        self._turns = turns
        self._limit = limits.request_seconds
        self._start = 0.0

    @property
    def large(self) -> bool:
        return self.spent > _SMALL

    def run(self, work: Callable[["Job"], Result]) -> Result:
        self._start = time.thread_time()
        try:
            self.pause()
            return work(self)
        finally:
            self.spent = time.thread_time() - self._start
            self._turns.leave(self)

    def pause(self) -> None:
        """Lets smaller work go first. Raises if the client has gone, or the limit is spent."""
        self.add(0)
        self._turns.wait(self)
        self.add(0)

    def add(self, seconds: float) -> None:
        """Counts time spent in another process. Raises as `pause` does, but keeps the turn."""
        self._start -= seconds
        self.spent = time.thread_time() - self._start
        if self.spent > self._limit:
            raise self._too_costly(self.spent)
        if self.abandoned:
            raise gone()

    def grow_large(self) -> None:
        """Waits for a large job's turn, which is then its own until it pauses."""
        self.add(max(0, _SMALL + 0.001 - self.spent))
        self.pause()

    def each(self, steps: Sequence[Callable[[], Result]]) -> Iterator[Result]:
        """Takes steps of like size, and refuses early what would pass the limit in the end."""
        first = 0.0
        for done, step in enumerate(steps):
            yield step()
            self.pause()
            # The first step also loads the code.
            first = self.spent if done == 0 else first
            if self.spent - first > _SAMPLE:
                whole = (self.spent - first) / done * len(steps)
                if whole > self._limit:
                    raise self._too_costly(whole)

    def paced(self, items: Iterable[Result]) -> Iterator[Result]:
        for item in items:
            yield item
            self.pause()

    def _too_costly(self, seconds: float) -> InputError:
        return InputError(
            "That takes {seconds} s or more to compute, and the limit for one request is {most} s. "
            "Ask for less at a time, or use the command `shixian`.",
            seconds=math.ceil(seconds),
            most=f"{self._limit:g}",
        )


class _Turns:
    """A small job runs to its end, which keeps few in memory. Large ones take steps by turns."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._changed = threading.Condition()
        self._waiting: dict[bool, set[Job]] = {False: set(), True: set()}
        self._running: dict[bool, set[Job]] = {False: set(), True: set()}

    def wait(self, job: Job) -> None:
        large = job.large
        waiting, running = self._waiting[large], self._running[large]

        def is_next() -> bool:
            first = min(waiting, key=lambda other: other.spent if large else other.due)
            return first is job and len(running) < _TURNS[large]

        with self._changed:
            if job in running and not large:
                return
            self.leave(job)
            if large and self._is_full(waiting | running, job.client):
                raise busy()
            waiting.add(job)
            self._changed.wait_for(lambda: job.abandoned or is_next())
            waiting.remove(job)
            running.add(job)
            self._changed.notify_all()

    def leave(self, job: Job) -> None:
        with self._changed:
            for running in self._running.values():
                running.discard(job)
            self._changed.notify_all()

    def abandon(self, job: Job) -> None:
        with self._changed:
            job.abandoned = True
            self._changed.notify_all()

    def _is_full(self, large: set[Job], client: str) -> bool:
        own = sum(job.client == client for job in large)
        return len(large) >= self._limits.large or own >= self._limits.large_of_a_client


class Computing:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._turns = _Turns(limits)
        self._threads = Lane(limits.waiting, 0)
        self._seconds = Rate(limits.client_seconds)
        self._jobs: set[Job] = set()

    async def run(self, request: Request, client: str, work: Callable[[Job], Result]) -> Result:
        if seconds := self._seconds.wait(client):
            error = ShixianError(
                "That is past the limit of {most} s of computing a minute. "
                "Try again in {seconds} s.",
                most=f"{self._limits.client_seconds:g}",
                seconds=seconds,
            )
            raise RefusalError(429, error, {"Retry-After": str(seconds)})
        under_way = sum(other.client == client for other in self._jobs)
        arrears = self._seconds.used(client) + under_way * _SMALL
        self._jobs.add(job := Job(self._turns, self._limits, client, arrears))
        try:
            async with hung_up(request, lambda: self._turns.abandon(job)):
                return await self._threads.run(lambda: job.run(work))
        finally:
            self._turns.abandon(job)
            self._jobs.remove(job)
            self._seconds.charge(client, job.spent)
