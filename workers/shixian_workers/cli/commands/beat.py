"""`shixian beat`."""

from pathlib import Path
from typing import Annotated

import typer

from shixian_workers.cli.streams import say
from shixian_workers.language import _


def register(app: typer.Typer) -> None:
    app.command(help=_("Publish each coming year on schedule, until stopped."))(beat)


def beat(
    config: Annotated[
        Path | None,
        typer.Option(
            "--config",
            metavar="FILE",
            help=_("The schedule. Default: SHIXIAN_CONFIG, or schedule.toml in the store."),
        ),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help=_("Only check that a beat is alive on this host."))
    ] = False,
) -> None:
    from shixian_workers.queue.broker import Broker

    broker = Broker()
    if check:
        broker.check_alive_here("beat")
        return
    from shixian_workers.queue.beat import run_beat
    from shixian_workers.schedule import load_schedule

    schedule = load_schedule(broker.store, config)
    broker.ledger.rehearse()
    broker.store.prepare()
    if coming := schedule.next_build():
        when = coming.when.isoformat(" ", "minutes")
        say(_("{year} falls due on {when}.").format(year=coming.request.years[0], when=when))
    run_beat(broker, schedule)
