"""One Celery worker, with the watch that it keeps over the ledger."""

import contextlib
import importlib
import os
import warnings
from collections.abc import Sequence
from socket import gethostname
from typing import Any

from celery import bootsteps, signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from kombu.transport.redis import Transport

from shixian_workers.queue.address import BrokerError
from shixian_workers.queue.app import VISIBILITY_SECONDS
from shixian_workers.queue.broker import Broker
from shixian_workers.start import start_quickly


class Watch(bootsteps.StartStopStep):
    """It runs in the consumer's own loop, so a worker counts as alive only while it takes work."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer = None

    def start(self, consumer: Any) -> None:
        # Celery warns that it lets a task finish when Redis restarts, which is what we want.
        warnings.simplefilter("ignore", CPendingDeprecationWarning)
        # At its very first start, Celery would give up over a dead process and not replace it.
        consumer.restart_count = consumer.restart_count or 1
        self.broker = Broker()
        self.timer = consumer.timer.call_repeatedly(1, self.look, (consumer,))

    def look(self, consumer: Any) -> None:
        with contextlib.suppress(BrokerError):
            self.broker.ledger.rehearse()
            if consumer.task_consumer.queues:
                self.broker.report_alive("worker", VISIBILITY_SECONDS)
            self.broker.ledger.resend()

    def stop(self, consumer: Any) -> None:
        if self.timer:
            self.timer.cancel()
            with contextlib.suppress(BrokerError):
                self.broker.report_alive("worker", 0)


def run_worker(broker: Broker, jobs: int, queues: Sequence[str], channels: bool) -> int:
    """Runs until SIGTERM or Ctrl-C, finishes the tasks in hand, and returns an exit status."""
    # Celery warns about root for fear of pickles, which this application does not accept.
    warnings.simplefilter("ignore", SecurityWarning)
    broker.ledger.app.conf.worker_enable_remote_control = channels
    worker = broker.ledger.app.Worker(
        hostname=f"shixian@{gethostname()}:{os.getpid()}",
        concurrency=jobs,
        queues=queues,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=not channels,
    )
    worker.start()
    return int(worker.exitcode or 0)


@signals.worker_init.connect
def _equip(sender: Any, **_: object) -> None:
    sender.app.steps["consumer"].add(Watch)
    # Kombu 5.7 raises this on using a connection that it has lost, which would end the worker.
    Transport.connection_errors += (AttributeError,)
    # The processes are the parallelism; threads in each would only contend for the same cores.
    for variable in ("POLARS_MAX_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")


@signals.worker_process_init.connect
def _warm_up(**_: object) -> None:
    # On a full machine the web server, the broker and the worker's own dispatcher come first.
    os.nice(5)
    start_quickly()
    importlib.import_module("shixian_workers.builds.stages")
