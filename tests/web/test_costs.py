"""Work is limited by what it costs, stops when abandoned, and never holds up smaller work."""

import threading
import time
from types import SimpleNamespace

import anyio
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shixian import InputError
from shixian_workers.web import computing
from shixian_workers.web.computing import Computing
from shixian_workers.web.limits import Limits
from shixian_workers.web.refusals import RefusalError
from shixian_workers.web.ring import Ring

LARGE = "/data/1800-1899/jingshi/province_daylight.csv?canon=modern"


@pytest.fixture
def spend(monkeypatch):
    """Stands in for the processor's clock, so that no test depends on the machine's speed."""
    own = threading.local()
    clock = SimpleNamespace(
        thread_time=lambda: getattr(own, "seconds", 0), monotonic=time.monotonic
    )
    monkeypatch.setattr(computing, "time", clock)
    return lambda seconds: setattr(own, "seconds", clock.thread_time() + seconds)


class Client:
    def __init__(self):
        self.left = anyio.Event()

    async def receive(self):
        await self.left.wait()
        return {"type": "http.disconnect"}


def test_small_work_passes_large_work_which_stops_when_its_client_leaves(spend):
    desk, begun, ends = Computing(Limits(large=3)), threading.Semaphore(0), []

    def endless(job):
        spend(1)
        job.pause()
        begun.release()
        while True:
            time.sleep(0.001)
            spend(1e-4)
            job.pause()

    async def ask(client):
        with pytest.raises(RefusalError) as refusal:
            await desk.run(client, "a", endless)
        ends.append(refusal.value.status_code)

    async def main():
        clients = [Client() for _ in range(3)]
        async with anyio.create_task_group() as group:
            try:
                for client in clients:
                    group.start_soon(ask, client)
                    await anyio.to_thread.run_sync(begun.acquire)
                await ask(Client())
                assert await desk.run(Client(), "b", lambda job: "small") == "small"
            finally:
                for client in clients:
                    client.left.set()

    anyio.run(main)
    assert ends == [503, 499, 499, 499]


def test_costly_work_is_refused_early_and_counts_against_its_client(spend):
    desk, taken = Computing(Limits(client_seconds=3)), []

    def costly(job):
        return list(job.each([lambda: taken.append(spend(0.9))] * 100))

    async def main():
        with pytest.raises(InputError, match=r"takes 9\d s .* limit for one request is 20 s"):
            await desk.run(Client(), "a", costly)
        assert len(taken) == 3
        with pytest.raises(RefusalError) as refusal:
            await desk.run(Client(), "a", lambda job: None)
        assert refusal.value.status_code == 429
        assert await desk.run(Client(), "b", lambda job: 1) == 1

    anyio.run(main)


def test_the_routes_count_cost(client_with):
    refusal = client_with(request_seconds=0.05).get(LARGE)
    assert (refusal.status_code, "to compute" in refusal.json()["detail"]) == (422, True)


def test_the_feed_takes_kinds_a_script_and_local_months(served):
    query = "years=2027&events=days&events=terms&all_day=true&script=hans&local_months=true"
    text = served.client.get(f"/calendar/Seoul.ics?{query}").text
    assert "SUMMARY:正月初一 春节\r\nDTSTART;VALUE=DATE:20270207" in text
    assert "SUMMARY:惊蛰\r\nDTSTART;VALUE=DATE:20270306" in text


@given(st.lists(st.tuples(st.integers(0, 9), st.binary(min_size=1, max_size=30)), max_size=40))
def test_the_ring_gives_back_the_last_value_or_none(puts):
    ring, last = Ring(100), {}
    for key, content in puts:
        ring.put(key, content)
        last[key] = content
        assert ring.get(key) == content
        assert all(ring.get(key) in (None, content) for key, content in last.items())
