"""Pictures of pages: each drawn once, and then kept on disk, so that memory stays level."""

import asyncio
import threading
import weakref
from collections.abc import Hashable

import anyio
from fastapi import Request

from shixian_workers.web import previews
from shixian_workers.web.limits import busy, gone, hung_up
from shixian_workers.web.ring import Ring

#: In bytes: some two thousand pages.
_ROOM = 256 << 20


class Gallery:
    def __init__(self, waiting: int) -> None:
        self._kept = Ring(_ROOM)
        # One at a time: the largest takes some 50 MB while it is drawn.
        self._thread = anyio.CapacityLimiter(1)
        self._room = 1 + waiting
        self._locks: weakref.WeakValueDictionary[Hashable, asyncio.Lock]
        self._locks = weakref.WeakValueDictionary()

    async def picture(
        self, request: Request, client: str, pdf: previews.Pdf, page: int, width: int
    ) -> bytes:
        """One seen before waits for nothing. One that its reader has left is not drawn."""
        key, left = (pdf.sha256, page, width), threading.Event()

        def draw() -> bytes:
            if left.is_set():
                raise gone()
            self._kept.put(key, content := previews.draw(pdf.path.read_bytes(), page, width))
            return content

        if content := self._kept.get(key):
            return content
        if not self._room:
            raise busy()
        self._room -= 1
        try:
            # A client has one picture in line at a time, so that clients take turns.
            async with hung_up(request, left.set), self._lock(client), self._lock(key):
                return self._kept.get(key) or await anyio.to_thread.run_sync(
                    draw, limiter=self._thread
                )
        finally:
            self._room += 1

    def _lock(self, key: Hashable) -> asyncio.Lock:
        return self._locks.setdefault(key, asyncio.Lock())
