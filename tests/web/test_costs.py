"""Work is limited by what it costs, stops when abandoned, and never holds up smaller work."""

import threading
import time
from types import SimpleNamespace

import anyio
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shixian import InputError
from shixian_workers.exports import chunks
from shixian_workers.web import computing, previews
from shixian_workers.web.computing import Computing
from shixian_workers.web.gallery import Gallery
from shixian_workers.web.limits import Limits
from shixian_workers.web.refusals import RefusalError
from shixian_workers.web.ring import Ring
from support.cluster import LONGEST_WAIT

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
    desk, begun, ends = Computing(Limits(large=3, large_of_a_client=2)), threading.Semaphore(0), []

    def endless(job):
        spend(1)
        job.pause()
        begun.release()
        while True:
            time.sleep(0.001)
            spend(1e-4)
            job.pause()

    async def ask(client, name):
        with pytest.raises(RefusalError) as refusal:
            await desk.run(client, name, endless)
        ends.append(refusal.value.status_code)

    async def main():
        clients = [Client() for _ in range(3)]
        async with anyio.create_task_group() as group:
            try:
                for client, name in zip(clients, "aab", strict=True):
                    if name == "b":
                        await ask(Client(), "a")  # There is room, but not for a third of its own.
                    group.start_soon(ask, client, name)
                    await anyio.to_thread.run_sync(begun.acquire)
                await ask(Client(), "c")
                assert await desk.run(Client(), "b", lambda job: "small") == "small"
            finally:
                for client in clients:
                    client.left.set()

    anyio.run(main)
    assert ends == [503, 503, 499, 499, 499]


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


def test_clients_take_turns_at_pictures(monkeypatch, tmp_path):
    (path := tmp_path / "book").touch()
    gallery, pdf, drawn, go_on = Gallery(10), previews.Pdf(path, ""), [], threading.Event()
    monkeypatch.setattr(
        previews, "draw", lambda _, n, __: go_on.wait() and (drawn.append(n) or b"1")
    )

    async def main():
        async with anyio.create_task_group() as group:
            for client, page in [*(("a", n) for n in range(1, 6)), ("b", 9)]:
                group.start_soon(gallery.picture, Client(), client, pdf, page, 400)
            await anyio.wait_all_tasks_blocked()
            go_on.set()

    anyio.run(main)
    assert drawn == [1, 9, 2, 3, 4, 5]


def test_the_wait_for_a_book_ends_when_its_client_leaves(client_with):
    app, sent = client_with(patience=3600).app, []
    scope = {"type": "http", "method": "GET", "path": "/editions/1799/jingshi/almanac.pdf"}
    scope |= {"query_string": b"", "headers": [(b"host", b"localhost")]}

    async def send(message):
        sent.append(message)

    async def main():
        (client := Client()).left.set()
        with anyio.fail_after(LONGEST_WAIT):
            await app(scope, client.receive, send)

    anyio.run(main)
    assert sent[0]["status"] == 499


def test_a_workbook_that_is_given_up_is_not_finished_and_leaves_no_file(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("xlsxwriter.Workbook.close", lambda _: pytest.fail("it was compressed"))
    writing = chunks([pl.DataFrame({"n": range(3000)})], "xlsx")
    assert next(writing) == b"" and list(tmp_path.iterdir())
    writing.close()
    assert list(tmp_path.iterdir()) == []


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
