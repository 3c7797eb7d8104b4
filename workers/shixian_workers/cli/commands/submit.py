"""`shixian submit`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from shixian_workers.cli.requests import taking_request
from shixian_workers.cli.streams import print_result, say
from shixian_workers.language import _

if TYPE_CHECKING:
    from shixian_workers.builds.request import Request

#: Seconds for which --wait bears with a broker that is restarting.
_PATIENCE = 60


def register(app: typer.Typer) -> None:
    app.command("submit", help=_("Queue a build for the workers, and print its id."))(
        taking_request(submit)
    )


def submit(
    request: Request,
    queue: Annotated[
        str | None,
        typer.Option(
            "--queue",
            metavar="QUEUE",
            help=_("demand or bulk. Default: bulk for more than 20 editions."),
        ),
    ] = None,
    wait: Annotated[
        bool, typer.Option("--wait", help=_("Follow the build, and fail if it fails."))
    ] = False,
) -> None:
    from shixian_workers.cli.progress import watch
    from shixian_workers.queue.broker import Broker

    broker = Broker()
    build = broker.submit(request, queue)
    print_result(build)
    if not broker.health().workers:
        say(_("No worker is running. The build waits for `shixian worker`."))
    if wait:
        watch(request, Broker(patience=_PATIENCE).see_through(request, queue))
