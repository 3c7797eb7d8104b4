"""Progress on a terminal, for whatever may take more than a moment."""

from __future__ import annotations

import contextlib
import sys
import threading
from collections.abc import Callable, Collection, Iterator
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from rich.progress import Progress

Item = TypeVar("Item")

#: Seconds before the bar appears, so that a quick command neither flickers nor loads Rich.
PATIENCE = 0.5
_open: list[_Bar] = []


def track(items: Collection[Item], label: str) -> Iterator[Item]:
    """The items, each counted as done when the next is asked for."""
    with meter(label, len(items)) as show:
        for done, item in enumerate(items, 1):
            yield item
            show(done)


@contextlib.contextmanager
def meter(label: str, total: int, *, patience: float = PATIENCE) -> Iterator[Callable[[int], None]]:
    """Gives a function to tell how many are done. The bar appears even within one long step."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    _open.append(bar := _Bar(label, total, patience))
    try:
        yield bar.show
    finally:
        bar.close()
        _open.remove(bar)


def make_way() -> None:
    """For data that begins to flow to the terminal, which is progress enough."""
    for bar in _open:
        bar.close()


class _Bar:
    def __init__(self, label: str, total: int, patience: float) -> None:
        self._label, self._total, self._done = label, total, 0
        self._shown: Progress | None = None
        self._timer = threading.Timer(patience, self._appear)
        self._timer.daemon = True
        self._timer.start()

    def show(self, done: int) -> None:
        self._done = done
        if shown := self._shown:
            shown.update(shown.task_ids[0], completed=done)

    def close(self) -> None:
        self._timer.cancel()
        self._timer.join()
        if shown := self._shown:
            self._shown = None
            shown.stop()

    def _appear(self) -> None:
        from rich import progress
        from rich.console import Console

        shown = progress.Progress(
            progress.SpinnerColumn(),
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            console=Console(stderr=True, soft_wrap=True),
            transient=True,
            redirect_stdout=sys.stdout.isatty(),
        )
        shown.add_task(self._label, total=self._total, completed=self._done)
        shown.start()
        self._shown = shown
