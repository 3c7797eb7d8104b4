"""`shixian worker`."""

import signal
import sys
import time
from typing import TYPE_CHECKING, Annotated

import typer

from shixian_workers.cli.streams import say
from shixian_workers.language import _, current_language, error_text

if TYPE_CHECKING:
    from shixian_workers.queue.broker import Broker


def register(app: typer.Typer) -> None:
    app.command(help=_("Work on the broker's queues until stopped."))(worker)


def worker(
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", metavar="N", help=_("Processes. Default: one for each core.")),
    ] = None,
    queue: Annotated[
        str | None,
        typer.Option("--queue", metavar="QUEUE", help=_("Only demand, or only bulk.")),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help=_("Only check that a worker is alive on this host."))
    ] = False,
) -> None:
    from shixian_workers.queue.app import QUEUES
    from shixian_workers.queue.broker import Broker, check_queue
    from shixian_workers.queue.jobs import check_jobs

    if check:
        Broker().check_alive_here("worker")
        return
    from shixian_workers.queue.worker import run_worker

    queues = QUEUES if queue is None else [check_queue(queue)]
    processes, broker = check_jobs(jobs), Broker()
    _wait_for(broker)
    broker.store.prepare()
    working = _("Working for {address}. Processes: {jobs}. Ctrl-C stops them.")
    say(working.format(address=broker.ledger.address.shown, jobs=processes))
    if not (channels := broker.ledger.has_channels()):
        say(_("Celery's tools cannot see this worker until the broker's ACL has allchannels."))
    raise typer.Exit(run_worker(broker, processes, queues, channels))


def _wait_for(broker: "Broker") -> None:
    """Until it answers. One that answers with a refusal is not waited for."""
    from shixian_workers.queue.connection import UnreachableError

    told, before = False, signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    while isinstance(error := broker.health(rehearse=True).error, UnreachableError):
        if not told:
            say(f"{error_text(error, current_language())} {_('Waiting for it.')}")
        told = True
        time.sleep(0.25)
    signal.signal(signal.SIGTERM, before)
    if error:
        raise error
